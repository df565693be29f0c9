import os
import shutil
import sys
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

from graphmodel import lookup
from graphmodel.site.build import build_site
from graphmodel.site.snippets import origins
from graphmodel.specs import load_bindings

SPEC = Path(__file__).with_name("mine.py")
INSTALLED = (
    "alldifferent",
    "cumulative",
    "global_cardinality",
    "min_nvalue",
    "nvalue",
    "same",
    "soft_same_var",
    "sum_ctr",
)
ADDRESSES = ("href", "src", "srcset", "action")
QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


class Document(HTMLParser):
    """The ids and addresses in a page, and its Python."""

    def __init__(self, file):
        super().__init__()
        self.ids, self.addresses, self.python, self.in_python = set(), [], "", False
        self.feed(file.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        self.ids.add(found.get("id"))
        self.addresses += [found[name] for name in ADDRESSES if name in found]
        self.in_python |= tag == "pre" and "python" in self.ids

    def handle_endtag(self, tag):
        self.in_python &= tag != "pre"

    def handle_data(self, data):
        self.python += data * self.in_python


class Site:
    def __init__(self, folder):
        self.folder = folder
        self.documents = {file: Document(file) for file in folder.rglob("*.html")}

    def url(self, page):
        return f"{self.folder.as_uri()}/{page}"

    def check_links(self):
        """Every address leads to a file of the site, and every file is led to."""
        reached, outside = set(), set()
        for file, document in self.documents.items():
            for address in map(urlsplit, document.addresses):
                if address.scheme:
                    outside.add(address.geturl())
                    continue
                target = Path(os.path.normpath(file.parent / unquote(address.path or file.name)))
                reached.add(target)
                assert not address.fragment or address.fragment in self.documents[target].ids
        assert reached == set(self.folder.rglob("[!.]*.*"))
        entries = {each for each in outside if each.startswith("https://sofdem.github.io/gccat/")}
        assert outside - entries == {"https://github.com/sofdem/gccat"}

    def run_python(self):
        """Run what each page offers to copy, in the current folder, and return it."""
        programs = {file: each.python for file, each in self.documents.items() if each.python}
        for file, program in programs.items():
            exec(compile(program, file.name, "exec"), {})
        return list(programs.values())


@pytest.fixture(scope="session")
def read_site():
    return Site


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """A few installed constraints and the user's, with the `entries` that were built."""
    folder = tmp_path_factory.mktemp("around") / "a site #1"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "path", list(sys.path))
        own = load_bindings([SPEC])
    entries = build_site(folder, [*map(lookup, INSTALLED), *own], origins(own))
    built = Site(folder)
    built.entries = {entry.name: entry for entry in entries}
    built.markup = next(name for name in built.entries if name.startswith("<"))
    return built


@pytest.fixture
def beside_spec(tmp_path, monkeypatch):
    """Work in a folder that holds the user's file."""
    shutil.copy(SPEC, tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    digits = sys.get_int_max_str_digits()
    yield tmp_path
    sys.modules.pop("mine", None)
    sys.set_int_max_str_digits(digits)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET.split())


@pytest.fixture
def page(browser):
    """An offline tab; an error, a dialog or a request off the disk fails the test."""
    context = browser.new_context(offline=True)
    tab, faults = context.new_page(), []
    tab.on("console", lambda message: faults.append(message.text))
    tab.on("pageerror", lambda error: faults.append(str(error)))
    tab.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    tab.on("request", lambda each: each.url.startswith("file:") or faults.append(each.url))
    yield tab
    context.close()
    assert faults == []
