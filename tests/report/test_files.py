"""The page in a browser, and the workbook in another library."""

import shutil

import numpy as np
import pytest

from glpk_adv import Problem, report

NAMES = [
    "=1+1",
    "<img src=x onerror=alert(1)>",
    "<r><t>x</t></r>",
    "http://a.b/" + "c" * 80,
    "{=A1}",
]
VALUES = [20_000, 3, 1e6, 0.5, 100]


def shop():
    return Problem(np.ones(5), np.eye(5), VALUES, col_names=NAMES)


def test_the_workbook_has_numbers_as_numbers_and_names_as_text(tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    pytest.importorskip("xlsxwriter")
    report(shop(), tmp_path / "shop.xlsx", title="=2+2")
    book = openpyxl.load_workbook(tmp_path / "shop.xlsx")
    assert book.sheetnames == ["Summary", "Decisions", "Limits that bind"]
    sheet = book["Decisions"]
    heading, *lines = sheet.values
    assert dict(line[:2] for line in lines) == dict(zip(NAMES, VALUES, strict=True))
    assert (heading[-1], lines[0][-1], sheet.freeze_panes) == ("Plan holds to", "no limit", "B2")
    assert sheet.column_dimensions["A"].width > 50
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None), ("n", None)}
    assert "1,020,104, the least possible" in book["Summary"]["A4"].value


def test_the_page_holds_names_as_text_and_all_that_it_needs(tmp_path):
    report(shop(), tmp_path / "shop.html", title="</title><img>")
    page = (tmp_path / "shop.html").read_text("utf-8")
    assert "&lt;img src=x" in page
    assert not any(word in page for word in ("<img", "<link", "<script src", "url(", "@import"))


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("there is no chromium on the PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


def opened(browser, path, width):
    page, events = browser.new_page(viewport={"width": width, "height": 800}), []
    for event in ("request", "console", "pageerror", "dialog"):
        page.on(event, lambda happening: events.append(getattr(happening, "url", happening)))
    page.goto(path.as_uri())
    assert events == [path.as_uri()]
    return page


@pytest.mark.slow
def test_tables_sort_and_filter(browser, tmp_path):
    report(shop(), tmp_path / "shop.html")
    section = opened(browser, tmp_path / "shop.html", 1200).locator("section").nth(1)
    names = section.locator("tbody tr:visible td:first-child")
    rising = [NAMES[j] for j in np.argsort(VALUES)]
    for expected in (rising, rising[::-1]):
        section.get_by_role("button", name="Value").click()
        assert names.all_text_contents() == expected
    section.get_by_role("searchbox").fill("IMG alert")
    assert names.all_text_contents() == [NAMES[1]]
    bars = [bar.bounding_box()["width"] for bar in section.locator("rect").all()]
    assert bars[1] / bars[0] == pytest.approx(0.02, rel=0.01)


@pytest.mark.slow
def test_the_page_fits_a_phone_and_a_sheet_of_paper(browser, tmp_path):
    names = [f"{'long_' * 20}{j}" for j in range(60)]
    report(Problem(np.ones(60), np.eye(60), 1, col_names=names), tmp_path / "long.html")
    page = opened(browser, tmp_path / "long.html", 360)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.set_viewport_size({"width": 700, "height": 1000})
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") == 700
    assert page.locator("table").first.locator("tbody tr:visible").count() == 40
    assert page.locator("input:visible").count() == 0
