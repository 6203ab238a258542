"""Tests of editing in the browser edition, and of keeping the work."""

import re
from pathlib import Path

from chromium import is_wider_than_its_window
from playwright.sync_api import Page, expect
from site_support import (
    Server,
    button,
    downloaded,
    editor,
    expect_block,
    expect_stored,
    more,
    open_files,
    rendered,
    type_after,
    unzipped,
)

OGHAM = "@@\t1680\tOgham\t169F\r\n1681\tOGHAM LETTER BEITH\r\n\t= caf\xe9\r\n"


def expect_name(page: Page, name: str) -> None:
    expect(page.locator("#character h2")).to_contain_text(name)


def lines_and_cells_lead_to_each_other(page: Page, _: Server) -> None:
    type_after(page, "ILVARI LETTER KA", "\n")
    page.keyboard.press("Tab")
    page.keyboard.type("* typed here")
    expect_name(page, "ILVARI LETTER KA")
    expect(page.locator("#character .note")).to_have_text("• typed here")
    expect(page.locator(".selected").first).to_have_attribute("data-code", "1E703")
    assert b"KA\n\t* typed here\n" in unzipped(more(page, "Project"))["names.txt"]

    cell = page.locator(".selected[data-kind=cell]").bounding_box()
    assert cell
    page.mouse.click(cell["x"] + cell["width"] / 2, cell["y"] + cell["height"] * 1.5)
    expect(page.locator(".cm-activeLine")).to_contain_text("ILVARI LETTER GA")
    button(page, "Try").click()
    expect(page.locator("#shaped")).not_to_have_js_property("naturalWidth", 0)
    expect(page.locator(".derived")).to_contain_text("its name has LETTER")


def findings_are_marked_on_their_lines(page: Page, _: Server) -> None:
    type_after(page, "ILVARI LETTER GA", "")
    page.keyboard.press("Backspace")
    page.keyboard.press("Backspace")
    page.keyboard.type("KA")
    expect(page.locator(".cm-lintRange-error").first).to_contain_text("1E704")
    page.get_by_role("tab", name="codechart.toml").click()
    page.locator("#toggle-problems").click()
    page.locator("#problems button").first.click()
    expect(editor(page)).to_be_focused()
    expect(page.locator(".cm-activeLine")).to_contain_text("1E704")
    for _key in "GAKA":
        page.keyboard.press("Control+z")
    expect(button(page, "No problems")).to_be_visible()

    page.get_by_role("tab", name="codechart.toml").click()
    type_after(page, "template", " oops")
    expect(page.locator(".cm-lintRange-error").first).to_contain_text("template")
    expect(page.locator("#status")).to_contain_text("still the chart from before")
    button(page, "Download PDF").click()
    expect(page.locator("#notice")).to_contain_text("codechart.toml:3: this is not valid TOML")
    expect_stored(page, "oops")
    page.reload()
    expect(page.locator("#status")).to_contain_text("no chart yet")
    type_after(page, "template", "")
    for _key in " oops":
        page.keyboard.press("Backspace")
    expect_block(page, "1E700")


def an_edit_keeps_the_encoding_and_line_ends(page: Page, _: Server) -> None:
    def leave_project() -> None:
        # Else the next list, which has the same names, would count as a new version.
        button(page, "Ilvari").click()
        expect_block(page, "1E700")

    for encoding in ["utf-16", "latin-1", "utf-8-sig"]:
        Path(f"{encoding}.txt").write_bytes(OGHAM.encode(encoding))
        leave_project()
        open_files(page, encoding, f"{encoding}.txt")
        type_after(page, "café", "ŋ")
        expect(page.locator("#character .note")).to_have_text("= caféŋ")
        assert unzipped(more(page, "Project"))[f"{encoding}.txt"] == OGHAM.replace("é", "éŋ").encode("utf-8-sig")
    Path("russian.txt").write_bytes(OGHAM.replace("café", "берёза").encode("cp1251"))
    leave_project()
    open_files(page, "russian", "russian.txt")
    expect(page.locator("#editor-lock")).to_contain_text("is a guess")


def markup_stays_text(page: Page, _: Server) -> None:
    markup = "<img src=x onerror=alert(1)>"
    Path(f"{markup}.txt").write_text(f"@@\t1680\t{markup}\t169F\n1681\t{markup}\n\t* {markup}\n{markup}\n")
    open_files(page, markup, f"{markup}.txt")
    expect_block(page, "1680")
    type_after(page, "1681", "")
    expect(page.locator("#character .note").first).to_contain_text(markup)
    downloaded(page)
    expect(page.locator("#notice")).to_contain_text(markup)
    page.get_by_role("tab", name="Files", exact=True).click()
    expect(page.locator("#file-list")).to_contain_text(markup)
    assert page.locator("img[src=x]").count() == 0


def work_survives_a_reload_and_a_crash(page: Page, _: Server) -> None:
    type_after(page, "ILVARI LETTER KA", " ONE")
    expect_name(page, "KA ONE")
    expect_stored(page, "KA ONE")
    page.reload()
    expect_name(page, "KA ONE")
    trap = "host.reportProgress = TextDecoder.prototype.decode = () => { throw new WebAssembly.RuntimeError('trap') }"
    for word, crash in [("TWO", "self.close()"), ("THREE", "void setTimeout(() => { throw 1 })"), ("FOUR", f"void ({trap})")]:
        page.workers[-1].evaluate(crash)
        type_after(page, "ILVARI LETTER KA", f" {word}")
        expect_name(page, word)
    expect_name(page, "KA ONE TWO THREE FOUR")
    expect(page.locator("#status")).to_be_hidden()


def two_tabs_lose_nothing(page: Page, server: Server) -> None:
    other = page.context.new_page()
    other.goto(server.url)
    expect_block(other, "1E700")
    type_after(page, "ILVARI LETTER KA", " ONE")
    expect(editor(other)).to_contain_text("KA ONE")
    type_after(other, "ILVARI LETTER GA", " TWO")
    expect(editor(page)).to_contain_text("GA TWO")
    expect(editor(page)).to_contain_text("KA ONE")

    # From here on, the first tab hears nothing of the other.
    other.evaluate("void (BroadcastChannel.prototype.postMessage = () => {})")
    page.evaluate("addEventListener('visibilitychange', event => event.stopPropagation(), true)")
    type_after(other, "ILVARI LETTER GA", " THREE")
    expect_stored(other, "TWO THREE")
    type_after(page, "ILVARI LETTER KA", " FOUR")
    expect(page.locator("#notice")).to_contain_text("Another tab")
    expect_stored(page, "ONE FOUR")
    expect_stored(page, "TWO THREE")


def stored_work_of_format_1_opens_and_a_later_format_is_left_alone(page: Page, _: Server) -> None:
    store = """([format, id, text]) => new Promise(resolve => {
        indexedDB.open("codechart", 1).onsuccess = ({target: {result}}) => {
            const transaction = result.transaction(["projects", "files"], "readwrite");
            transaction.objectStore("projects").put({format, id, name: id, revision: 3});
            for (const [path, content] of [["codechart.toml", 'inputs = ["a.txt"]'], ["a.txt", text]]) {
                transaction.objectStore("files").put({project: id, path, bytes: new TextEncoder().encode(content), revision: 3});
            }
            localStorage["codechart project"] = sessionStorage["codechart project"] = id;
            transaction.oncomplete = () => resolve(result.close());
        };
    })"""
    page.evaluate(store, [1, "kept", OGHAM])
    page.reload()
    expect_block(page, "1680")
    page.evaluate(store, [2, "later", "from the future"])
    page.reload()
    expect(page.locator("#notice")).to_contain_text("A newer codechart")
    type_after(page, "ILVARI LETTER KA", " ONE")
    expect_stored(page, "KA ONE")
    expect_stored(page, "from the future")


def undo_never_drops_later_typing(page: Page, _: Server) -> None:
    Path("LineBreak.txt").write_text("1E700;AL\n")
    page.get_by_role("tab", name="codechart.toml").click()
    for is_typed in [False, True]:
        page.get_by_label("Open files").set_input_files("LineBreak.txt")
        expect(editor(page)).to_contain_text("LineBreak.txt")
        if is_typed:
            type_after(page, "template", " # mine")
        button(page, "Undo").click()
        expect(page.locator(".cm-line", has_text="LineBreak.txt")).to_have_count(int(is_typed))
    expect(page.locator("#notice")).to_contain_text("cannot be undone")
    expect(editor(page)).to_contain_text("# mine")


def a_full_store_is_reported(page: Page, _: Server) -> None:
    page.evaluate("void (IDBObjectStore.prototype.put = () => { throw new DOMException('no room') })")
    type_after(page, "ILVARI LETTER KA", " ONE")
    expect(page.locator("#storage-fault")).to_contain_text("cannot keep your work (no room)")
    assert b"KA ONE" in unzipped(more(page, "Project"))["names.txt"]


def it_works_offline(page: Page, server: Server) -> None:
    page.wait_for_function("() => navigator.serviceWorker.controller")
    server.is_up = False
    page.reload()
    type_after(page, "ILVARI LETTER KA", " ONE")
    expect_name(page, "KA ONE")
    assert downloaded(page).startswith(b"%PDF")
    button(page, "Oshmal").click()
    expect_block(page, "1EA00")
    # A font that was never fetched must not give way to another in silence.
    button(page, "Makasar").click()
    expect(page.locator("#status")).to_contain_text(re.compile("needs the font Noto.*Go online"))
    expect(page.locator(".page")).to_have_count(0)
    server.is_up = True
    page.get_by_role("tab", name="Files", exact=True).click()
    page.get_by_role("button", name="Keep all fonts").click()
    expect(page.locator("#kept-fonts")).to_have_text("All the fonts are kept.")
    server.is_up = False
    page.reload()
    expect_block(page, "11EE0")
    Path("list.txt").write_bytes(OGHAM.encode("latin-1"))
    open_files(page, "list", "list.txt")
    assert downloaded(page) == rendered("list.txt")


def the_keyboard_reaches_everything(page: Page, _: Server) -> None:
    def back_to(name: str) -> None:
        for _step in range(40):
            page.keyboard.press("Shift+Tab")
            if page.evaluate("name => document.activeElement.matches(name)", name):
                return
        raise AssertionError(f"the keyboard does not reach {name}")

    back_to(".cm-content")
    page.keyboard.press("End")
    page.keyboard.type(" / [b] t?")
    expect(editor(page)).to_contain_text("UTF-8 / [b] t?")
    page.keyboard.press("Escape")
    page.keyboard.press("ArrowDown")
    expect_name(page, "ILVARI LETTER A")
    back_to("[role=tab]")
    for name in ["codechart.toml", "Settings"]:
        page.keyboard.press("ArrowRight")
        expect(page.get_by_role("tab", name=name)).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.get_by_label("Template")).to_be_focused()
    back_to("#download-pdf")
    with page.expect_download():
        page.keyboard.press("Enter")
    back_to("#open-files")


def it_fits_a_phone_in_light_and_dark(page: Page, _: Server) -> None:
    page.set_viewport_size({"width": 340, "height": 640})
    backgrounds = set()
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        backgrounds.add(page.evaluate("getComputedStyle(document.body).backgroundColor"))
        expect(page.locator(".page").first).to_have_css("background-color", "rgb(255, 255, 255)")
    assert len(backgrounds) == 2
    assert not is_wider_than_its_window(page)
    button(page, "Edit").click()
    for tab in ["Settings", "Files", "names.txt"]:
        page.get_by_role("tab", name=tab, exact=True).click()
        assert not is_wider_than_its_window(page)
    type_after(page, "ILVARI LETTER KA", " ONE")
    expect_name(page, "KA ONE")
    button(page, "Chart").click()
    expect(page.locator(".selected").first).to_be_in_viewport()
    expect(page.locator(".page img").first).not_to_have_js_property("naturalWidth", 0)
