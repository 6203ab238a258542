"""Tests of editing in the browser edition, and of keeping the work."""

import re
from pathlib import Path

from playwright.sync_api import Page, expect
from site_support import (
    Server,
    button,
    choose,
    downloaded,
    editor,
    expect_block,
    expect_stored,
    go_to_start,
    labelled,
    more,
    open_files,
    open_sample,
    rendered,
    show,
    show_text,
    type_after,
    unzipped,
)

OGHAM = "@@\t1680\tOgham\t169F\r\n1681\tOGHAM LETTER BEITH\r\n\t= caf\xe9\r\n"


def expect_name(page: Page, name: str) -> None:
    # Only a wide window always shows the details.
    page.set_viewport_size({"width": 1600, "height": 900})
    expect(page.locator("#character h2")).to_contain_text(name)


def lines_and_cells_lead_to_each_other(page: Page, _: Server) -> None:
    open_sample(page)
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
    open_sample(page)
    type_after(page, "ILVARI LETTER GA", "")
    page.keyboard.press("Backspace")
    page.keyboard.press("Backspace")
    page.keyboard.type("KA")
    expect(page.locator(".cm-lintRange-error").first).to_contain_text("1E704")
    show_text(page, "codechart.toml")
    page.locator("#toggle-problems").click()
    page.locator("#problems .link").first.click()
    expect(editor(page)).to_be_focused()
    expect(page.locator(".cm-activeLine")).to_contain_text("1E704")
    while button(page, "Undo the last change").is_enabled():
        page.keyboard.press("Control+z")
    expect(button(page, "No problems")).to_be_visible()

    show_text(page, "codechart.toml")
    type_after(page, "template", " oops")
    expect(page.locator(".cm-lintRange-error").first).to_contain_text("template")
    expect(page.locator("#status")).to_contain_text("still the chart from before")
    button(page, "Download PDF").click()
    expect(page.locator("#notice")).to_contain_text("codechart.toml:3: this is not valid TOML")
    expect_stored(page, "oops")
    page.reload()
    expect(page.locator("#status")).to_contain_text("no chart yet")
    show_text(page, "codechart.toml")
    type_after(page, "template", "")
    for _key in " oops":
        page.keyboard.press("Backspace")
    expect_block(page, "1E700")


def an_edit_keeps_the_encoding_and_line_ends(page: Page, _: Server) -> None:
    for encoding in ["utf-16", "latin-1", "utf-8-sig"]:
        Path(f"{encoding}.txt").write_bytes(OGHAM.encode(encoding))
        go_to_start(page)
        open_files(page, encoding, f"{encoding}.txt")
        type_after(page, "café", "ŋ")
        expect_name(page, "BEITH")
        expect(page.locator("#character .note")).to_have_text("= caféŋ")
        assert unzipped(more(page, "Project"))[f"{encoding}.txt"] == OGHAM.replace("é", "éŋ").encode("utf-8-sig")
    Path("russian.txt").write_bytes(OGHAM.replace("café", "берёза").encode("cp1251"))
    go_to_start(page)
    open_files(page, "russian", "russian.txt")
    show(page, "Text")
    expect(page.locator("#editor-lock")).to_contain_text("is a guess")


def markup_stays_text(page: Page, _: Server) -> None:
    markup = "<img src=x onerror=alert(1)>"
    Path(f"{markup}.txt").write_text(f"@@\t1680\t{markup}\t169F\n1681\t{markup}\n\t* {markup}\n{markup}\n")
    open_files(page, markup, f"{markup}.txt")
    expect_block(page, "1680")
    type_after(page, "1681", "")
    expect_name(page, markup)
    expect(page.locator("#character .note").first).to_contain_text(markup)
    downloaded(page)
    expect(page.locator("#notice")).to_contain_text(markup)
    expect(page.locator("#problems")).to_contain_text(markup)
    show(page, "Characters")
    expect(page.get_by_label("Annotations of 1681")).to_contain_text(markup)
    show(page, "Files")
    expect(page.locator("#file-list")).to_contain_text(markup)
    assert page.locator("img[src=x]").count() == 0


def work_survives_a_reload_and_a_crash(page: Page, _: Server) -> None:
    open_sample(page)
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
    open_sample(page)
    other = page.context.new_page()
    other.goto(server.url)
    expect_block(other, "1E700")
    show(other, "Text")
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


def stored_work_of_a_later_format_is_left_alone(page: Page, _: Server) -> None:
    open_sample(page)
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
    page.evaluate(store, [2, "later", "from the future"])
    page.reload()
    expect(page.locator("#notice")).to_contain_text("A newer codechart")
    open_sample(page)
    type_after(page, "ILVARI LETTER KA", " ONE")
    expect_stored(page, "KA ONE")
    expect_stored(page, "from the future")


def one_undo_covers_typing_forms_and_files(page: Page, _: Server) -> None:
    open_sample(page)
    Path("LineBreak.txt").write_text("1E700;AL\n")
    states = [unzipped(more(page, "Project"))]
    for change in [
        lambda: labelled(page, "Name of 1E703").fill("ILVARI LETTER ONE"),
        lambda: (choose(page, "Open files", "LineBreak.txt"), expect_stored(page, "LineBreak.txt")),
        lambda: type_after(page, "ILVARI LETTER ONE", "R"),
    ]:
        change()
        states.append(unzipped(more(page, "Project")))
    for key, order in [("Control+z", states[-2::-1]), ("Control+y", states[1:])]:
        for state in order:
            editor(page).press(key)
            assert unzipped(more(page, "Project")) == state
            assert editor(page).inner_text().count("LETTER ONE") == state["names.txt"].count(b"LETTER ONE")


def a_full_store_is_reported(page: Page, _: Server) -> None:
    open_sample(page)
    page.evaluate("void (IDBObjectStore.prototype.put = () => { throw new DOMException('no room') })")
    type_after(page, "ILVARI LETTER KA", " ONE")
    expect(page.locator("#storage-fault")).to_contain_text("cannot keep your work (no room)")
    assert b"KA ONE" in unzipped(more(page, "Project"))["names.txt"]


def it_works_offline(page: Page, server: Server) -> None:
    open_sample(page)
    page.wait_for_function("() => navigator.serviceWorker.controller")
    server.is_up = False
    page.reload()
    type_after(page, "ILVARI LETTER KA", " ONE")
    expect_name(page, "KA ONE")
    assert downloaded(page).startswith(b"%PDF")
    with page.context.expect_page() as manual:
        page.locator("#bar").get_by_role("link", name="Help").click()
    expect(manual.value.get_by_role("heading", level=1)).to_have_text("The browser edition")
    open_sample(page, "Oshmal", "1EA00")
    # A font that was never fetched must not give way to another in silence.
    go_to_start(page)
    page.locator("#samples button", has_text="Makasar").click()
    expect(page.locator("#status")).to_contain_text(re.compile("needs the font Noto.*Go online"))
    expect(page.locator(".page")).to_have_count(0)
    server.is_up = True
    show(page, "Files")
    page.get_by_role("button", name="Keep all fonts").click()
    expect(page.locator("#kept-fonts")).to_have_text("All the fonts are kept.")
    server.is_up = False
    page.reload()
    expect_block(page, "11EE0")
    Path("list.txt").write_bytes(OGHAM.encode("latin-1"))
    open_files(page, "list", "list.txt")
    assert downloaded(page) == rendered("list.txt")
