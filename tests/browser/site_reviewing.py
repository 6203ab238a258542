"""Look-alikes, the sort order, indexes and web pages, in the browser edition."""

import json
from pathlib import Path

import pymupdf
from playwright.sync_api import Page, expect
from site_support import (
    SAMPLES,
    Server,
    button,
    click_cell,
    codechart,
    downloaded,
    expect_block,
    expect_stored,
    go_to_start,
    labelled,
    more,
    open_files,
    open_sample,
    show,
    unpacked_project,
    unzipped,
)


def look_alikes_are_found_chosen_and_printed(page: Page, server: Server) -> None:
    folder = SAMPLES / "additions"
    open_files(page, "additions", folder / "names.txt", folder / "additions.ttf")
    click_cell(page, "A7E5")
    found = json.loads(codechart("similar", folder, "--range", "A7E5", "--format", "json"))["characters"][0]
    for title, key in [("Closest in shape", "by_shape"), ("Closest in name", "by_name")]:
        expect(page.get_by_role("list", name=title).get_by_role("link")).to_have_text(found[key])
    first = page.locator("#look-alikes img").first
    first.scroll_into_view_if_needed()
    expect(first).not_to_have_js_property("naturalWidth", 0)
    assert len({path for path in server.sent if path.parent.name == "fonts"}) < 30
    button(page, "Untick all").click()
    expect(page.locator("#look-alikes :checked")).to_have_count(0)
    labelled(page, "Show 051B in the table").check()
    labelled(page, "Another look-alike").fill("9")
    button(page, "Show it").click()
    expect(page.get_by_role("list", name="Your other choices")).to_contain_text("DIGIT NINE")
    table = more(page, "Look-alikes")
    codechart("similar", unpacked_project(page), "-o", "expected.pdf")
    assert table == Path("expected.pdf").read_bytes()
    last_row = pymupdf.open(stream=table)[-1].get_text().split("A7E5")[1]
    assert "051B" in last_row and "0039" in last_row and "0071" not in last_row
    Path("bare.txt").write_text("A7E6\tLATIN CAPITAL LETTER U WITH LOOP\n")
    go_to_start(page)
    open_files(page, "bare", Path("bare.txt"))
    click_cell(page, "A7E6")
    expect(page.get_by_role("list", name="Closest in name")).to_be_visible()
    expect(page.locator("#look-alikes input")).to_have_count(0)


def the_sort_order_is_corrected_and_the_site_is_downloaded(page: Page, _: Server) -> None:
    open_sample(page)
    show(page, "Samples")
    letters = page.locator(".sort-chain").first.locator(".grows .code")

    def expect_order(*lasts: str) -> None:
        for index, last in enumerate(lasts):
            expect(letters.nth(index)).to_have_text(f"1E70{last}")

    expect_order(*"0123")
    for name, order in [("0 later", "1023"), ("0 later", "1203"), ("2 earlier", "2103"), ("3 earlier", "2130")]:
        button(page, f"Sort 1E70{name}").click()
        expect_order(*order)
    expect_block(page, "specimen")
    labelled(page, "Character to sort").select_option("1E704")
    labelled(page, "How it sorts").select_option(label="sorts before")
    labelled(page, "The other character").fill("1E702")
    button(page, "Sort so").click()
    expect_order(*"42130")
    show(page, "Settings")
    labelled(page, "End the PDF with an index of names").check()
    expect_stored(page, "indexes")
    assert "KA, ILVARI LETTER" in pymupdf.open(stream=downloaded(page))[-1].get_text()
    project = unpacked_project(page)
    assert more(page, "Sort rules") == codechart("export", project, "--to", "collation")
    for label, command in [("Web pages", ["export", "--to", "html"]), ("All blocks", ["render", "--split"])]:
        codechart(*command, project, "-o", label)
        files = {path.relative_to(label).as_posix(): path.read_bytes() for path in Path(label).rglob("*.*")}
        assert unzipped(more(page, label)) == files
