"""Tests that the page's own controls lose no work."""

import shutil
from pathlib import Path

from playwright.sync_api import Page, expect
from site_support import ROOT, SITE, Server, button, editor, expect_block, expect_stored, open_files, type_after


def no_step_loses_work_and_each_can_be_undone(page: Page, _: Server) -> None:
    Path("list.txt").write_text("0378\tGREEK LETTER ONE\n")
    open_files(page, "list", "list.txt", ROOT / "samples/ilvari/ilvari.ttf")
    expect_block(page, "0370")
    undo, redo = button(page, "Undo the last change"), button(page, "Redo the change")
    expect(undo).to_be_disabled()
    type_after(page, "LETTER ONE", "R")

    Path("list.txt").write_text("0379\tGREEK LETTER TWO\n")
    page.get_by_label("Open files").set_input_files("list.txt")
    expect(page.locator("#where-question")).to_contain_text("list.txt")
    button(page, "Replace").click()
    expect(editor(page)).to_contain_text("TWO")
    undo.click()
    expect(editor(page)).to_contain_text("ONER")
    undo.click()
    expect(editor(page)).not_to_contain_text("ONER")
    redo.click()
    expect(editor(page)).to_contain_text("ONER")

    page.get_by_role("tab", name="Settings").click()
    for index, (first, to) in enumerate([("E000", "ZZZ"), ("E001", "0378"), ("E002", "0378")]):
        if index:
            button(page, "Add a mapping").click()
        page.get_by_label("First code in the font").nth(index).fill(first)
        page.get_by_label("First proposed code").nth(index).fill(to)
        page.keyboard.press("Tab")
    page.get_by_label("Paper").select_option("a5")
    expect_stored(page, '["E001=0378"]')
    expect(page.locator("#mappings [aria-invalid=true]")).to_have_count(6)

    Path("base.txt").write_text("@@\t0370\tGreek and Coptic\t03FF\n0370\tGREEK CAPITAL LETTER HETA\n")
    page.get_by_label("Choose a file").set_input_files("base.txt")
    expect(page.get_by_label("Base", exact=True)).to_have_value("base.txt")
    page.get_by_role("tab", name="Files", exact=True).click()
    button(page, "base.txt").click()
    expect(page.locator("#editor-lock")).to_contain_text("never edited")
    type_after(page, "HETA", "X")
    expect(editor(page)).not_to_contain_text("HETAX")

    page.get_by_role("tab", name="Files", exact=True).click()
    rows = page.locator("#file-list li")
    expect(rows).to_have_count(4)
    button(page, "Remove ilvari.ttf").click()
    expect(rows).to_have_count(3)
    # The second click of a double click falls on the next file.
    button(page, "Remove list.txt").dispatch_event("click", {"detail": 2})
    undo.click()
    expect(rows).to_have_count(4)
    expect(redo).to_be_enabled()


def it_starts_offline_after_an_update(page: Page, server: Server) -> None:
    page.wait_for_function("() => navigator.serviceWorker.controller")
    server.site = Path(shutil.copytree(SITE, "newer")).resolve()
    for old in [*server.site.glob("boot-*"), *server.site.glob("style-*")]:
        new = old.rename(old.with_stem(old.stem + "0"))
        for user in [server.site / "index.html", server.site / "offline.js"]:
            user.write_text(user.read_text().replace(old.name, new.name))
    page.reload()
    update = """async () => {
        const registration = await (await navigator.serviceWorker.ready).update();
        while (registration.installing) await new Promise(resume => setTimeout(resume, 50));
    }"""
    page.evaluate(update)
    server.is_up = False
    page.reload()
    expect(page.locator("script[src]")).to_have_attribute("src", next(server.site.glob("boot-*")).name)
    expect_block(page, "1E700")
