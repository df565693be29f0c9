"""`graphmodel serve`, started on a free port of the loopback address, as its users reach it."""

import json
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import psutil
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.sweep

SLOW = 120_000
"""Milliseconds that a loaded machine may take over a page."""
PAGE = "/constraints/alldifferent.html"
MINE = Path(__file__).with_name("mine.py")
STUBBORN = """
import os, pathlib, time
from graphmodel import *

@parameter
def STUBBORN(graph):
    if len(graph) == 2:
        pathlib.Path("started").touch()
        time.sleep(3600)
    if len(graph) == 3:
        os._exit(1)
    return 1 // (len(graph) - 4)

ITEMS = collection("ITEMS", var=dvar)
graph = Graph(ITEMS, generator=SELF, properties=STUBBORN <= 9)
stubborn = Constraint("stubborn", arguments=[ITEMS], graph=graph)
"""


class Server:
    def __init__(self, process, folder):
        self.process, self.folder = process, folder
        self.url = process.stdout.readline().split()[1].removesuffix("/")
        self.port = urlsplit(self.url).port

    def ask(self, path, fields=None, **headers):
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=300)) as connection:
            body = None if fields is None else urlencode(fields)
            connection.request("GET" if body is None else "POST", path, body, headers)
            response = connection.getresponse()
            return response.status, response.read().decode()

    def check(self, instance, **headers):
        return self.ask(PAGE, {"instance": instance}, **headers)


@contextmanager
def serving(folder, *options):
    (folder / "stubborn.py").write_text(STUBBORN)
    command = [sys.executable, "-m", "graphmodel", "serve", "--port", "0", "--spec", "stubborn.py"]
    with (
        open(folder / "errors", "w") as errors,
        subprocess.Popen(
            [*command, *options], cwd=folder, stdout=subprocess.PIPE, stderr=errors, text=True
        ) as process,
    ):
        try:
            yield Server(process, folder)
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("served"), "--spec", MINE, "--time-limit", "120") as it:
        yield it


@pytest.fixture
def tab(browser, server):
    """A phone's tab; a script error, a dialog or a request to elsewhere fails the test."""
    context = browser.new_context(viewport={"width": 390, "height": 800}, base_url=server.url)
    context.set_default_timeout(SLOW)
    tab, faults = context.new_page(), []
    tab.on("console", lambda x: "status of 400" in x.text or faults.append(x.text))
    tab.on("pageerror", lambda error: faults.append(str(error)))
    tab.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    tab.on("request", lambda each: each.url.startswith(server.url) or faults.append(each.url))
    yield tab
    context.close()
    assert faults == []


def shows(tab, part, text):
    expect(tab.locator(part).first).to_contain_text(text, timeout=SLOW)


def figures(tab):
    """Return the addresses of the answer's figures, once they have loaded and fit the screen."""
    images = tab.locator("#answer img")
    images.evaluate_all("all => Promise.all(all.map(x => (x.loading = 'eager', x.decode())))")
    assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
    return images.evaluate_all("all => all.map(x => x.currentSrc)")


def test_an_edit_changes_the_verdict_and_the_figures_and_has_a_link(tab):
    tab.goto("/constraints/soft_same_var.html")
    shows(tab, "#answer", "✓ Solution")
    before = figures(tab)
    tab.fill("#instance", text := "soft_same_var(0, <1, 2>, <2, 3>)")
    shows(tab, "#answer", f"✗ Non-solution {text}")
    shows(tab, "#answer .reasons", "NSINK_NSOURCE")
    after = figures(tab)
    assert len(after) == 2 and not set(before) & set(after)
    link = tab.get_by_text("Link to this result").evaluate("link => link.href")
    assert link == f"{tab.url}#editor"
    tab.goto("about:blank")
    tab.goto(link)
    shows(tab, "#answer", f"✗ Non-solution {text}")
    assert (tab.input_value("#instance"), figures(tab)) == (text, after)
    tab.get_by_text("Start again").click()
    shows(tab, "#answer", "✓ Solution")


def test_a_slip_is_placed_and_text_stays_text(tab):
    tab.goto(f"{PAGE}?{urlencode({'instance': 'alldifferent(<1, x>)'})}")
    shows(tab, "#editor .problem", "line 1, column 18: ")
    markup = "<img src=x onerror=alert(1)>"
    tab.fill("#instance", json.dumps({"constraint": "alldifferent", "args": [[markup]]}))
    shows(tab, "#editor .problem", markup)
    tab.fill("#instance", "alldifferent(<1, 2>)")
    shows(tab, "#answer", "alldifferent(<1, 2>)")
    expect(tab.locator("#editor .problem")).to_be_empty()


def test_seek_leads_to_the_page_of_a_match(tab):
    tab.goto("/seek.html")
    shows(tab, ".matches", "nvalue(2, <5, 5, 1, 5>)")
    # Two arguments, so that the stubborn constraint is no candidate.
    tab.fill("#solutions", "<3, 9, 3>, <9, 3, 3>\n<7, 2, 5, 8>, <5, 8, 7, 2>\n<1, 6, 4>, <6, 4, 1>")
    tab.fill("#non-solutions", "<1, 1, 2>, <1, 2, 2>")
    tab.get_by_role("link", name=(call := "same(<3, 9, 3>, <9, 3, 3>)"), exact=True).click()
    shows(tab, "#answer", f"✓ Solution {call}")


def test_it_serves_the_pages_of_the_static_site_and_nothing_else(server):
    for path, text in {
        "/": 'src="thumbnails/first_is_unique.svg"',
        "/thumbnails/same.svg": "<ellipse",
        "/thumbnails/bare.svg": "<svg",
        "/generators/grid.html": "In use",
        "/constraints/bare.html": ">bare(VARIABLES)</textarea>",
    }.items():
        status, content = server.ask(path)
        assert status == 200 and text in content, path
    for path in ("/stubborn.py", "/static/../pages.py", "/figures/0.svg", "/constraints/no.html"):
        assert server.ask(path) == (404, "There is no such page."), path
    assert server.ask("/index.html", {})[0] == 404


@pytest.mark.parametrize(
    ("page", "instance", "verdict"),
    [
        ("leq", "leq(3, 5)", "✓ Solution"),
        ("first_is_unique", "first_is_unique(<1, 1>)", "✗ Non-solution"),
        ("alldifferent", f"alldifferent({list(range(900))})", "900 vertices are more than"),
    ],
    ids=["a ceded name", "the user's own", "too large to draw"],
)
def test_an_instance_gets_its_verdict(server, page, instance, verdict):
    status, content = server.ask(f"/constraints/{page}.html", {"instance": instance})
    assert status == 200 and verdict in content and "olution</span>" in content


def test_it_listens_on_the_loopback_address_for_its_own_pages(server):
    connections = psutil.Process(server.process.pid).net_connections()
    assert [x.laddr.ip for x in connections if x.status == "LISTEN"] == ["127.0.0.1"]
    text, local = "alldifferent(<1>)", f"localhost:{server.port}"
    assert server.check(text, Host=local, Origin=f"http://{local}")[0] == 200
    assert server.ask("/static/site.js", Host="other.example")[0] == 403
    for origin in ("http://other.example", "null", "http://127.0.0.1:1"):
        assert server.check(text, Origin=origin)[0] == 403


def test_a_request_names_no_file_and_runs_no_python(server):
    (server.folder / "mine.csv").write_text("var\n31415\n")
    (server.folder / "mine.txt").write_text("alldifferent(<31415>)")
    for text in (
        "mine.txt",
        "@mine.csv",
        "alldifferent(@mine.csv)",
        '{"constraint": "alldifferent", "args": ["@mine.csv"]}',
        "alldifferent([open('made', 'w').write('1')])",
    ):
        for status, content in (server.check(text), server.ask("/seek.html", {"solutions": text})):
            assert status == 400 and "31415" not in content, text
    assert not (server.folder / "made").exists()


def test_a_form_is_capped_in_size_and_in_instances(server):
    assert server.check("1" * 50_000)[0] == 413
    status, message = server.check("alldifferent(<1>)\n" * 5)
    assert status == 400 and "line 5" in message


def test_a_declaration_that_raises_gets_a_message(server):
    status, message = server.check("stubborn(<1, 2, 3, 4>)")
    assert status >= 400 and "zero" in message


def test_it_carries_on_after_a_crash(server):
    assert server.check("stubborn(<1, 2, 3>)")[0] == 503
    assert [server.check("stubborn(<1>)")[0] for _ in range(2)] == [200, 200]


def test_it_answers_beside_a_heavy_instance_and_stops_on_ctrl_c(tmp_path):
    with serving(tmp_path, "--time-limit", "3600") as server, ThreadPoolExecutor() as pool:
        heavy = pool.submit(server.check, "stubborn(<1, 2>)")
        while not (heavy.done() or (tmp_path / "started").exists()):
            assert server.check("stubborn(<1>)")[0] == 200
        assert server.check("stubborn(<1>)")[0] == 200
        children = psutil.Process(server.process.pid).children()
        server.process.send_signal(signal.SIGINT)
        assert (server.process.wait(120), heavy.result()[0]) == (130, 503)
        _, left = psutil.wait_procs(children, 5)
        assert [each for each in left if each.status() != psutil.STATUS_ZOMBIE] == []
    assert (tmp_path / "errors").read_text() == ""
