from io import BytesIO

import pytest
from PIL import Image, ImageStat
from playwright.sync_api import expect

LOADED_AND_FITS = """async () => {
  for (const each of document.querySelectorAll("details")) each.open = true;
  for (const image of document.images) image.loading = "eager";
  await Promise.all([...document.images].map((image) => image.decode()));
  return document.documentElement.scrollWidth <= innerWidth;
}"""


def found(page):
    return page.locator("#results h3").all_text_contents()


def test_search_answers_by_name_synonym_and_keyword_as_one_types(site, page):
    page.goto(site.url("index.html"))
    assert sorted(found(page)) == sorted(site.entries)
    answers = {
        "nvalue": ["nvalue", "min_nvalue"],
        "Min NValue": ["min_nvalue"],
        "gcc": ["global_cardinality"],
        "scheduling": ["cumulative"],
        "relaxation soft": ["soft_same_var"],
        "rarest": ["min_nvalue"],
        "aggoun": ["cumulative"],
        "choco cumulativeMax": ["cumulative"],
        "(.*": [],
    }
    for query, names in answers.items():
        page.fill("[name=q]", query)
        assert found(page) == names, query
    expect(page.locator("output")).to_have_text("No constraint matches.")
    page.get_by_text("Show all").click()
    expect(page.locator(".theme .card:visible")).to_have_count(len(site.entries))


def test_the_index_goes_by_theme_with_the_users_own_first(site, page):
    page.goto(site.url("constraints/same.html"))
    page.click(".eyebrow a")
    expect(page.locator(":target h3")).to_have_text(["same", "soft_same_var"])
    themes = ["Your own", "Arithmetic", "Counting", "Distinct", "Multisets", "Scheduling"]
    expect(page.locator(".theme h2")).to_have_text(themes)
    page.fill("[name=q]", "same")
    expect(page.locator(".theme:visible")).to_have_count(0)


def test_filters_combine_and_survive_going_back(site, page):
    page.goto(site.url("index.html"))
    page.select_option("[name=generator]", "clique")
    assert found(page) == ["alldifferent", "min_nvalue", "nvalue"]
    page.select_option("[name=parameter]", "min_nscc")
    assert found(page) == ["min_nvalue"]
    page.click("#results .card")
    expect(page.locator("h1")).to_have_text("min_nvalue(MIN, VARIABLES)")
    page.go_back()
    expect(page.locator("#results h3")).to_have_text(["min_nvalue"])


def test_links_lead_from_a_constraint_to_its_terms_relatives_and_keywords(site, page):
    page.goto(site.url("constraints/cumulative.html"))
    page.click("#model >> a:text-is('sum_ctr')")
    page.click("#related >> a:text-is('cumulative')")
    page.click("#model >> a:text-is('PRODUCT')")
    users = ["cumulative", "same", "soft_same_var"]
    expect(page.locator("#users h3")).to_have_text(users)
    page.get_by_text("Search among them").click()
    expect(page.locator("#results h3")).to_have_text(users)
    page.goto(site.url("constraints/cumulative.html"))
    page.click(".chips >> text=scheduling constraint")
    expect(page.locator("#results h3")).to_have_text(["cumulative"])


def test_the_keyboard_alone_gets_from_one_constraint_to_another(site, page):
    page.goto(site.url("constraints/same.html"))
    page.keyboard.type("/alldiff\n")
    expect(page.locator("#results h3")).to_have_text(["alldifferent"])
    page.keyboard.type("/\n")
    expect(page.locator("h1")).to_have_text("alldifferent(VARIABLES)")


def test_the_button_copies_the_python(site, page):
    page.goto(site.url("constraints/nvalue.html"))
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.click("#python .copy")
    expect(page.locator("#python .copy")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == site.entries["nvalue"].python + "\n"


def test_users_text_stays_text(site, page):
    page.goto(site.url("index.html"))
    page.select_option("[name=keyword]", site.markup)
    page.fill("[name=q]", site.markup)
    assert found(page) == [site.markup]
    page.click("#results .card")
    expect(page.locator("h1")).to_have_text(f"{site.markup}(VARIABLES)")
    for part in (".lead", ".chips", ".witnesses >> nth=0", ".specimen figcaption", "#origin"):
        expect(page.locator(part)).to_contain_text(site.markup)
    expect(page.locator("#declaration")).to_contain_text("<script>alert(1)</script>")
    assert page.title().startswith(site.markup)
    page.click(".zoom >> nth=0")
    expect(page.locator("svg")).to_be_visible()
    page.goto(site.url(site.entries["first_is_unique"].terms[0].page))
    expect(page.locator(".lead")).to_have_text("From the first item to each <b>other</b>.")


def test_pages_fit_a_small_phone_with_every_picture_loaded(site, page):
    page.set_viewport_size({"width": 320, "height": 640})
    listings = ["index.html", "generators.html", "parameters.html"]
    terms = ["generators/path.html", "parameters/path_from_to.html"]
    for address in [*listings, *terms, *(each.page for each in site.entries.values())]:
        page.goto(site.url(address))
        assert page.evaluate(LOADED_AND_FITS), address


@pytest.mark.parametrize("width", [390, 1280])
def test_figures_are_laid_out_for_the_column_and_not_shrunk(site, page, width):
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(site.url("constraints/cumulative.html"))
    page.evaluate(LOADED_AND_FITS)
    sizes = page.locator(".specimen img").evaluate_all(
        "all => all.map(x => [x.width / x.naturalWidth, x.closest('a').clientWidth - x.width])"
    )
    assert len(sizes) >= 4
    assert all(scale >= 0.8 and spare >= 0 for scale, spare in sizes), sizes


@pytest.mark.parametrize(("scheme", "low", "high"), [("light", 200, 255), ("dark", 0, 60)])
def test_figures_follow_the_colour_scheme(site, page, scheme, low, high):
    page.emulate_media(color_scheme=scheme)
    page.goto(site.url("constraints/same.html"))
    page.evaluate(LOADED_AND_FITS)
    for shot in (page.screenshot(), page.locator(".specimen img").first.screenshot()):
        grey = ImageStat.Stat(Image.open(BytesIO(shot)).convert("L"))
        darkest, lightest = grey.extrema[0]
        assert low <= grey.mean[0] <= high
        assert lightest - darkest > 150


@pytest.mark.sweep
def test_the_whole_catalogue(page, read_site, beside_spec, capsys):
    """It builds with no warning; its links, its Python and its pages all work."""
    from graphmodel.cli import run
    from graphmodel.registry import INSTALLED

    assert run(["site", "out"]) == 0
    assert capsys.readouterr().err == ""
    whole, total = read_site(beside_spec / "out"), len(list(INSTALLED))
    whole.check_links()
    programs = whole.run_python()
    assert len(programs) == total
    for step in (".holds(", "Explain a violation"):
        assert sum(step in program for program in programs) == total, step
    assert sum(".count(" not in program for program in programs) <= 4, "these have no small table"
    for file in (*whole.folder.glob("generators/*"), *whole.folder.glob("parameters/*")):
        assert "<figure" in file.read_text("utf-8"), file.name
    page.set_viewport_size({"width": 360, "height": 640})
    for file in sorted(whole.documents)[::20]:
        page.goto(file.as_uri())
        assert page.evaluate(LOADED_AND_FITS), file.name
    page.goto(whole.url("index.html?q=cycle"))
    assert found(page)[0] == "cycle"
