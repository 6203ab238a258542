"""Tests of the diff report in report/, which tests/it/diff/report.rs makes. The argument names one."""

import sys
from pathlib import Path

from chromium import is_wider_than_its_window, open_page
from playwright.sync_api import Page, expect

SHOWN = "article:not([hidden])"
LOADED = "[...document.images].filter(image => image.naturalWidth > 0).length"


def small(page: Page) -> None:
    counts = ["2 added", "1 removed", "1 renamed", "1 annotations", "1 glyph"]
    expect(page.get_by_role("group", name="Characters").get_by_role("button")).to_have_text(counts)
    expect(page.locator("[id='U+1E705'] .words")).to_contain_text("onerror=alert(1)></script>")
    expect(page.locator("h3").first).to_have_text('"><b>')
    everything = page.locator(SHOWN).count()

    page.get_by_role("button", name="1 glyph").press("Enter")
    expect(page.locator(f"{SHOWN} figcaption")).to_have_text(["old", "new", "both", "close-up"])
    expect(page.locator(f"{SHOWN} img").last).not_to_have_js_property("naturalWidth", 0)
    page.keyboard.press("Space")
    expect(page.locator(SHOWN)).to_have_count(everything)

    page.keyboard.type("/ogham letter\n")
    expect(page.locator(SHOWN)).to_have_count(2)
    expect(page.locator(":focus")).to_have_id("U+1681")
    page.keyboard.press("j")
    expect(page.locator(":focus")).to_have_id("U+1682")
    page.keyboard.press("k")
    expect(page.locator(":focus")).to_have_id("U+1681")

    page.keyboard.type("/page changed\n")
    pair = page.locator(".pair").first
    expect(pair.locator(".new i").first).to_be_visible()
    old, new = pair.locator("span.old"), pair.locator("span.new")
    assert old.bounding_box() != new.bounding_box()
    page.keyboard.press("2")
    expect(new).to_have_css("mix-blend-mode", "multiply")
    assert old.bounding_box() == new.bounding_box()
    for key in ["3", "Tab", "End"]:
        page.keyboard.press(key)
    expect(new).to_have_css("clip-path", "inset(0px 0px 0px 100%)")

    page.locator("#filter").fill("")
    page.set_viewport_size({"width": 380, "height": 700})
    assert not is_wider_than_its_window(page)


def large(page: Page) -> None:
    expect(page.locator("article.character")).to_have_count(5000)
    page.wait_for_function(f"{LOADED} > 0")
    assert page.evaluate(LOADED) < 200
    last = page.locator("[id='U+18387'] h4")
    assert not last.evaluate("element => element.checkVisibility({contentVisibilityAuto: true})")
    page.keyboard.type("/u+18387\n")
    expect(page.locator(SHOWN)).to_have_count(1)
    expect(last).to_be_in_viewport()
    page.keyboard.type("/u+173e7\n")
    expect(page.locator(f"{SHOWN} img")).not_to_have_js_property("naturalWidth", 0)


if __name__ == "__main__":
    with open_page() as opened:
        opened.goto(Path("report/index.html").resolve().as_uri())
        globals()[sys.argv[1]](opened)
