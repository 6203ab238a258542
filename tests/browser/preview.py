"""Tests of the preview, in a folder that tests/it/preview/browser.rs fills. The argument names one."""

import re
import sys
from pathlib import Path

from chromium import is_wider_than_its_window, open_page, serving
from playwright.sync_api import Locator, Page, expect

LIST = Path("names.txt")
# Marks fade, so they are noted as they come.
NOTE_MARKS = """window.marked = new Set();
new MutationObserver(() => document.querySelectorAll(".changed").forEach(mark => marked.add(mark.dataset.code)))
  .observe(document.body, {childList: true, subtree: true})"""


def save(path: Path, content: bytes) -> None:
    Path("saving~").write_bytes(content)
    Path("saving~").replace(path)


def edit(old: str, new: str) -> None:
    assert old.encode() in LIST.read_bytes()
    save(LIST, LIST.read_bytes().replace(old.encode(), new.encode()))


def expect_block(page: Page, first: str) -> None:
    expect(page.locator("#pages")).to_have_attribute("data-section", first)
    expect(page.locator(".page img").first).not_to_have_js_property("naturalWidth", 0)


def expect_character(page: Page, code: str) -> None:
    expect(page).to_have_url(re.compile(f"#U\\+{code}$"))
    expect(page.locator("#character h2")).to_contain_text(f"U+{code}")
    expect(page.locator(".selected").first).to_have_attribute("data-code", code)


def go_to(page: Page, code: str) -> None:
    page.goto(f"{page.url.split('#')[0]}#U+{code}")
    expect_character(page, code)


def click_on_page(page: Page, section: str, kind: str, code: str) -> None:
    outline = page.evaluate("request => fetch(`/api?request=${JSON.stringify(request)}`).then(answer => answer.json())",
                            {"ask": "outline", "section": section})
    left, top, width, height = next(target[2:] for target in outline["pages"][0] if target[:2] == [kind, code])
    sheet = page.locator(".page").first
    scale = sheet.evaluate("sheet => sheet.clientWidth") / outline["width"]
    sheet.click(position={"x": (left + width / 2) * scale, "y": (top + height / 2) * scale})


def scroll_of(page: Page) -> float:
    return float(page.locator("#pages").evaluate("view => view.scrollTop"))


def expect_marks(page: Page, codes: list[str]) -> None:
    for code in codes:
        expect(page.locator(f".changed[data-code='{code}']").first).to_be_attached()
    expect(page.locator(".changed")).to_have_count(0)
    assert page.evaluate("[...marked]") == codes


def button(page: Page, name: str) -> Locator:
    return page.get_by_role("button", name=name, exact=True)


def opening(page: Page) -> None:
    expect(page.locator("#title")).to_have_text("Proposal to encode Ilvari")
    expect(page.locator("#blocks a")).to_have_text(["0370Greek", "1680Ogham", "1E700Ilvari", "Specimen"])
    asked = page.evaluate("""performance.getEntriesByType('resource')
        .map(entry => JSON.parse(new URL(entry.name).searchParams.get('request'))?.section)""")
    assert set(filter(None, asked)) == {"0370"}, asked
    page.get_by_role("link", name="Specimen").click()
    expect_block(page, "specimen")
    page.go_back()
    expect_block(page, "0370")


def searching(page: Page) -> None:
    for typed, code in [("letter luis", "1682"), ("U+1E707", "1E707"), ("\u0371", "0371"), ("wa", "1E70D")]:
        page.locator("#search").fill(typed)
        page.keyboard.press("Enter")
        expect_character(page, code)
    page.locator("#search").fill("ogham")
    page.get_by_role("option", name="BEITH").click()
    expect_character(page, "1681")
    page.locator("#search").fill("no such name")
    expect(page.locator("#results")).to_have_text("Nothing found")

    # Finding the selected character again brings it back into view.
    page.locator("#pages").evaluate("view => view.scrollTo(0, view.scrollHeight)")
    expect(page.locator(".selected").first).not_to_be_in_viewport()
    page.locator("#search").fill("beith")
    page.keyboard.press("Enter")
    expect(page.locator(".selected").first).to_be_in_viewport()


def selecting(page: Page) -> None:
    page.get_by_role("link", name="Ilvari").click()
    expect_block(page, "1E700")
    for kind, code in [("entry", "1E703"), ("cell", "1E705")]:
        click_on_page(page, "1E700", kind, code)
        expect_character(page, code)
    for fact in ["ILVARI LETTER TA", "forms a ligature", "Ilvari Draft", "ta (#7)", "Advance", "names.txt:19"]:
        expect(page.locator("#character")).to_contain_text(fact)
    expect(page.locator("#character img").first).not_to_have_js_property("naturalWidth", 0)
    for name, copied in [("Copy character", "\U0001e705"), ("Copy code", "U+1E705")]:
        button(page, name).click()
        expect(button(page, name)).to_have_count(0)
        assert page.evaluate("navigator.clipboard.readText()") == copied
    button(page, "Try").click()
    expect(page.locator("#sample")).to_have_value("1E705")
    expect(page.locator("#shaped")).to_be_visible()
    page.reload()
    expect_character(page, "1E705")


def following_a_cross_reference(page: Page) -> None:
    go_to(page, "0371")
    page.locator("#character").get_by_role("link", name="1682").click()
    expect_character(page, "1682")
    expect_block(page, "1680")
    page.go_back()
    expect_character(page, "0371")
    click_on_page(page, "0370", "link", "1682")
    expect_character(page, "1682")

    go_to(page, "1E710")
    page.locator("#character").get_by_role("link", name="0306").click()
    expect(page.locator("#character")).to_contain_text("Not in this chart")
    expect_block(page, "1E700")


def using_only_the_keyboard(page: Page) -> None:
    for key, code in [("ArrowDown", "0370"), ("ArrowDown", "0371")]:
        page.keyboard.press(key)
        expect_character(page, code)
    page.keyboard.press("Enter")
    for _ in range(3):
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect_character(page, "1682")
    page.keyboard.press("]")
    expect_block(page, "1E700")
    for key, code in [("ArrowDown", "1E700"), ("ArrowRight", "1E710"), ("ArrowUp", "1E70F")]:
        page.keyboard.press(key)
        expect_character(page, code)
    page.keyboard.type("bogh\n")
    expect_block(page, "1680")
    page.keyboard.type("t1E705 1E705")
    expect(page.locator("#shaped")).to_be_visible()
    page.keyboard.press("Escape")
    page.keyboard.type("/heta")
    expect(page.locator("#results [role=option]")).to_have_count(2)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect_character(page, "0371")
    width = page.locator(".page").first.evaluate("sheet => sheet.clientWidth")
    page.keyboard.press("+")
    assert page.locator(".page").first.evaluate("sheet => sheet.clientWidth") > width
    page.keyboard.press("?")
    expect(page.get_by_role("dialog")).to_be_visible()


def downloading(page: Page) -> None:
    go_to(page, "1681")
    for label, name, pages in [("Block PDF", "U1680.pdf", 1), ("Whole PDF", "chart.pdf", 6)]:
        with page.expect_download() as download:
            page.get_by_role("link", name=label).click()
        assert download.value.suggested_filename == name
        assert f"/Type/Pages/Count {pages}/".encode() in download.value.path().read_bytes()


def editing_the_list(page: Page) -> None:
    go_to(page, "1E704")
    page.locator("#pages").evaluate("view => view.scrollTo(0, 333)")
    page.evaluate(NOTE_MARKS)
    edit("LETTER GA\n", "LETTER GHA\n\t* a new line\n")
    expect_marks(page, ["1E704"])
    expect(page.locator("#character h2")).to_contain_text("ILVARI LETTER GHA")
    assert scroll_of(page) == 333
    edit("Ogham", "Beith-luis")
    expect(page.locator("#blocks a").nth(1)).to_have_text("1680Beith-luis")
    expect(page.locator("#blocks [aria-current=true]")).to_have_text("1E700Ilvari")


def editing_the_font(page: Page) -> None:
    go_to(page, "1E707")
    button(page, "Try").click()
    expect(page.locator("#shaped")).to_be_visible()
    pictures = [page.locator(selector).first for selector in [".page img", "#character img", "#shaped"]]
    before = [picture.screenshot() for picture in pictures]
    page.evaluate(NOTE_MARKS)
    Path("ilvari.ttf").write_bytes(Path("dotless.ttf").read_bytes())
    expect_marks(page, ["1E707"])
    assert all(picture.screenshot() != old for picture, old in zip(pictures, before))


def recovering_from_a_broken_file(page: Page) -> None:
    go_to(page, "1E704")
    page.locator("#pages").evaluate("view => view.scrollTo(0, 222)")
    chart = page.locator("#pages").get_attribute("data-chart") or ""
    edit("1E704\tILVARI LETTER GA", "1E7O4\tILVARI LETTER GHA")
    expect(page.locator("#status")).to_contain_text("still the chart from before")
    expect(page.locator("#problems")).to_contain_text("names.txt:18")
    expect(page.locator("#problems pre").first).to_have_text("1E7O4\tILVARI LETTER GHA")
    expect(page.locator("#problems")).to_be_visible()
    expect(page.locator("#pages")).to_have_attribute("data-chart", chart)
    edit("1E7O4", "1E704")
    expect(page.locator("#character h2")).to_contain_text("ILVARI LETTER GHA")
    expect(page.locator("#status")).to_be_hidden()
    expect(page.locator("#problems")).to_be_hidden()
    assert scroll_of(page) == 222


def keeping_markup_as_text(page: Page) -> None:
    markup = "<img src=x onerror=alert(1)>"
    for old in ["Proposal to encode Ilvari", "Greek", "SMALL LETTER HETA", "ogham letter luis"]:
        edit(old, markup)
    go_to(page, "0371")
    page.locator("#search").fill("onerror")
    for place in ["#title", "#blocks", "#character h2", "#character .note", "#character pre", "#results", "#problems"]:
        expect(page.locator(place)).to_contain_text(markup, ignore_case=True)
    expect(page.locator("img[src=x]")).to_have_count(0)


def fitting_a_narrow_window(page: Page) -> None:
    page.set_viewport_size({"width": 380, "height": 700})
    expect(page.locator("#blocks")).to_be_hidden()
    button(page, "Blocks").click()
    page.get_by_role("link", name="Ilvari").click()
    expect(page.locator("#blocks")).to_be_hidden()
    go_to(page, "1E70F")
    expect(page.locator("#character h2")).to_be_in_viewport()
    expect(page.locator(".selected[data-kind=entry]")).to_be_in_viewport()
    assert not is_wider_than_its_window(page)
    button(page, "Close the details").click()
    expect(page.locator("#character")).to_be_hidden()


if __name__ == "__main__":
    with serving() as url, open_page() as opened:
        opened.goto(url)
        expect_block(opened, "0370")
        globals()[sys.argv[1]](opened)
