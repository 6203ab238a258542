"""Routes on which work must not be lost, and the chart must not be wrong in silence."""

import base64
import json
import shutil
import threading
from pathlib import Path

import pymupdf
from openpyxl import Workbook
from playwright.sync_api import Page, expect
from site_support import (
    CASES,
    ROOT,
    SAMPLES,
    SITE,
    Server,
    button,
    choose,
    click_cell,
    codechart,
    downloaded,
    expect_block,
    expect_project,
    expect_stored,
    go_to_start,
    labelled,
    listed,
    more,
    move,
    open_files,
    open_sample,
    outlines,
    rendered,
    show,
    type_after,
    unpacked_project,
    unzipped,
)

SHEET = "Code,Name\nU+E000,TOVA LETTER A\nU+E001,TOVA LETTER KA\nU+E002,TOVA LETTER GA\n"
GREEK = "@@\t0370\tGreek and Coptic\t03FF\n0370\tGREEK CAPITAL LETTER HETA\n0371\tGREEK SMALL LETTER HETA\n"
KANNADA = "@@\t0C80\tKannada\t0CFF\n0C80\tKANNADA SIGN SPACING CANDRABINDU\n"


def draw(folder: str, *codes: str) -> None:
    Path(folder).mkdir(exist_ok=True)
    for code in codes:
        shutil.copy(sorted((SAMPLES / "tevani/drawings").glob("*letter*"))[int(code[-1])], f"{folder}/{code}.svg")


def expect_glyphs(page: Page, drawn: int, lacking: int = 0) -> None:
    show(page, "Characters")
    expect(page.locator(".picture:not(.lacking)")).to_have_count(drawn)
    expect(page.locator(".picture.lacking")).to_have_count(lacking)


def add_mapping(page: Page, row: int, *codes: str) -> None:
    show(page, "Settings")
    if row:
        button(page, "Add a mapping").click()
    for label, code in zip(
        ["First code in the font", "Last code in the font", "First proposed code"], codes, strict=True
    ):
        labelled(page, label).nth(row).fill(code)
    page.keyboard.press("Tab")


def choose_base(page: Page, text: str) -> None:
    Path("base.txt").write_text(text)
    show(page, "Settings")
    choose(page, "Choose a file", "base.txt")
    expect(labelled(page, "Base")).to_have_value("base.txt")


def open_three_at(page: Page, code: str) -> None:
    open_files(page, "Three", CASES / "Three.ttf")
    move(page, "E000", "E002", code)
    expect_block(page, "0370")


def a_mapping_and_then_a_move_keep_the_glyphs(page: Page, _: Server) -> None:
    open_files(page, "Rovani", CASES / "Rovani.ttf")
    add_mapping(page, 0, "E000", "E02F", "11E00")
    expect_stored(page, "E02F=11E00")
    move(page, "E000", "E02F", "11E00")
    expect_block(page, "11E00")
    font = outlines(CASES / "Rovani.ttf")
    assert outlines(more(page, "Font")) == {code - 0xE000 + 0x11E00: points for code, points in font.items()}
    assert len(listed(page)["Rovani"]) == len(font) == 35


def three_moves_make_one_block(page: Page, _: Server) -> None:
    open_files(page, "Asciva", CASES / "Asciva.ttf")
    font, wanted = outlines(CASES / "Asciva.ttf"), {}
    for first, last, to in [(0x61, 0x6F, 0x11E00), (0x41, 0x47, 0x11E10), (0x30, 0x39, 0x11E20), (0x2E, 0x2E, 0x11E17)]:
        move(page, f"{first:04X}", f"{last:04X}", f"{to:X}")
        expect_stored(page, f"{to:X}\t")
        wanted |= {to + code - first: font[code] for code in range(first, last + 1)}
    expect(page.locator("#blocks a")).to_have_text(["11E00Asciva"])
    expect_project(page, "Asciva")
    assert outlines(more(page, "Font")) == wanted


def a_corrected_list_keeps_the_drawings(page: Page, _: Server) -> None:
    draw("tova", "E000", "E001", "E002")
    Path("tova/tova.csv").write_text(SHEET)
    choose(page, "Open a folder", "tova")
    expect_glyphs(page, 3)
    Path("tova.csv").write_text(SHEET.replace("GA", "GHA"))
    workbook = Workbook()
    for line in SHEET.replace("GA", "NGA").splitlines():
        workbook.active.append(line.split(","))
    workbook.save("final.xlsx")
    for name, last in [("tova.csv", "GHA"), ("final.xlsx", "NGA")]:
        open_files(page, "tova", name)
        expect(labelled(page, "Name of E002")).to_have_value(f"TOVA LETTER {last}")
        expect_glyphs(page, 3)


def a_font_and_then_its_list_are_one_project(page: Page, _: Server) -> None:
    Path("tova.csv").write_text(SHEET)
    open_files(page, "Three", CASES / "Three.ttf")
    open_files(page, "Three", "tova.csv")
    expect(labelled(page, "Name of E000")).to_have_value("TOVA LETTER A")
    expect_glyphs(page, 3)


def a_file_of_the_same_name_is_asked_about(page: Page, _: Server) -> None:
    shutil.copy(CASES / "Three.ttf", "font.ttf")
    open_files(page, "font", "font.ttf")
    shutil.copy(SAMPLES / "ilvari/ilvari.ttf", "font.ttf")
    old, new = (CASES / "Three.ttf").read_bytes(), Path("font.ttf").read_bytes()
    for answer, fonts in [("Replace", [new]), ("Add", [old, new])]:
        choose(page, "Open files", "font.ttf")
        expect(page.locator("#where-question")).to_contain_text("font.ttf")
        page.get_by_role("dialog").get_by_role("button", name=answer, exact=True).click()
        expect(button(page, "Undo the last change")).to_be_enabled()
        assert sorted(content for name, content in unzipped(more(page, "Project")).items() if ".ttf" in name) == sorted(
            fonts
        )
        button(page, "Undo the last change").click()
    choose(page, "Open files", "font.ttf")
    button(page, "New project").click()
    expect_project(page, "font-2")
    page.locator("#project").click()
    labelled(page, "Name of the project").fill("Ilvari é")
    button(page, "Rename").click()
    page.locator("#project").click()
    button(page, "Make a copy").click()
    expect_project(page, "Ilvari é copy")
    go_to_start(page)
    expect(page.locator("#projects button")).to_have_text(["Ilvari é copy", "font", "Ilvari é"])
    button(page, "font").click()
    assert unzipped(more(page, "Project"))["font.ttf"] == old


def a_double_click_removes_one_file(page: Page, _: Server) -> None:
    open_sample(page)
    before = unzipped(more(page, "Project"))
    show(page, "Files")
    rows = page.locator("#file-list li")
    button(page, "Remove ilvari.ttf").click()
    expect(rows).to_have_count(2)
    # The second click of a double click falls on the next file.
    button(page, "Remove names.txt").dispatch_event("click", {"detail": 2})
    assert "names.txt" in unzipped(more(page, "Project"))
    button(page, "Remove names.txt").click()
    expect(rows).to_have_count(1)
    for key, count in [("Control+z", 2), ("Control+z", 3), ("Control+Shift+z", 2), ("Control+z", 3)]:
        page.keyboard.press(key)
        expect(rows).to_have_count(count)
    assert unzipped(more(page, "Project")) == before


def two_tabs_follow_a_reset_and_a_deletion(page: Page, server: Server) -> None:
    def rename(tab: Page, code: str, name: str) -> None:
        labelled(tab, f"Name of {code}").fill(name)
        for own in (page, other):
            expect(labelled(own, f"Name of {code}")).to_have_value(name)

    open_sample(page)
    other = page.context.new_page()
    other.goto(server.url)
    rename(page, "1E703", "ILVARI LETTER ONE")
    other.locator("#project").click()
    button(other, "Reset").click()
    expect(labelled(page, "Name of 1E703")).to_have_value("ILVARI LETTER KA")
    rename(page, "1E704", "ILVARI LETTER TWO")
    rename(other, "1E705", "ILVARI LETTER THREE")
    names = listed(page)["Ilvari"]
    assert [names[code].split()[-1] for code in ["1E703", "1E704", "1E705"]] == ["KA", "TWO", "THREE"]

    page.locator("#project").click()
    button(page, "Make a copy").click()
    go_to_start(other)
    button(other, "ilvari copy").click()
    expect_project(other, "ilvari copy")
    page.locator("#project").click()
    button(page, "Delete").click()
    button(page, "Delete").click()
    expect(other.locator("#notice")).to_contain_text("deleted in another tab")
    expect(other.locator("#projects button")).to_have_text(["ilvari (sample)"])
    button(other, "Undo").click()
    expect(labelled(other, "Name of 1E705")).to_have_value("ILVARI LETTER THREE")


def drawings_of_several_folders_are_drawn(page: Page, _: Server) -> None:
    Path("tova.csv").write_text(SHEET)
    open_files(page, "tova", "tova.csv")
    for count, (folder, code) in enumerate([("art", "E000"), ("more", "E001"), ("art", "E002")], 1):
        draw(folder, code)
        show(page, "Files")
        choose(page, "Add a folder", folder)
        expect_glyphs(page, count, 3 - count)


def a_change_over_a_base_goes_into_the_draft(page: Page, _: Server) -> None:
    open_three_at(page, "0380")
    choose_base(page, GREEK + "\t* old words\n")
    show(page, "Files")
    button(page, "base.txt").click()
    expect(page.locator("#editor-lock")).to_contain_text("never edited")
    type_after(page, "CAPITAL LETTER HETA", "X")
    click_cell(page, "0371")
    button(page, "Change this character").click()
    labelled(page, "Comments").fill("new words")
    expect(page.locator("#character .note")).to_have_text(["• old words", "• new words"])
    page.get_by_text("Remove or replace a published").click()
    labelled(page, "Published text").fill("old words")
    button(page, "Ask for this").click()
    expect(page.locator("#character .note")).to_have_text(["• new words"])
    project = unpacked_project(page)
    assert Path(project, "base.txt").read_bytes() == Path("base.txt").read_bytes()
    assert b"-\t* old words\n+\t* new words\n" in codechart("export", project, "--to", "patch")
    assert "Changed" in "".join(sheet.get_text() for sheet in pymupdf.open(stream=downloaded(page)))


def an_encoded_block_keeps_its_name(page: Page, _: Server) -> None:
    open_three_at(page, "0380")
    choose_base(page, GREEK)
    assert list(listed(page)) == ["Greek and Coptic"]


def a_bad_mapping_stays_marked_and_costs_no_other(page: Page, _: Server) -> None:
    open_files(page, "Three", CASES / "Three.ttf")
    for row, codes in enumerate([("E000", "", "ZZZ"), ("E001", "", "0378"), ("E002", "", "0379")]):
        add_mapping(page, row, *codes)
    labelled(page, "Paper").select_option("a5")
    expect_stored(page, '"a5"')
    expect_stored(page, '["E001=0378", "E002=0379"]')
    expect(page.locator("#mappings [aria-invalid=true]")).to_have_count(3)
    expect(labelled(page, "First proposed code").first).to_have_value("ZZZ")


def an_overlapping_mapping_is_refused(page: Page, _: Server) -> None:
    open_sample(page)
    add_mapping(page, 1, "E000", "E001", "1E705")
    expect(page.locator("#mappings .fault")).to_contain_text("1E705..1E706")
    assert downloaded(page) == rendered(SAMPLES / "ilvari")


def a_move_onto_encoded_codes_is_refused(page: Page, _: Server) -> None:
    open_three_at(page, "0381")
    choose_base(page, GREEK + KANNADA)
    move(page, "0381", "0383", "0C80")
    expect(page.get_by_role("alert")).to_contain_text("KANNADA SIGN SPACING CANDRABINDU")
    assert "0381" in listed(page)["Greek and Coptic"]


def it_starts_offline_after_an_update(page: Page, server: Server) -> None:
    open_sample(page)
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
    for is_silent in [False, True]:
        if is_silent:
            server.held["/"] = threading.Event()
        page.reload()
        expect(page.locator("script[src]")).to_have_attribute("src", next(server.site.glob("boot-*")).name)
        expect_block(page, "1E700")


def a_slow_sample_does_not_take_over(page: Page, server: Server) -> None:
    font = server.held["makasar"] = threading.Event()
    page.evaluate("caches.keys().then(names => Promise.all(names.map(name => caches.delete(name))))")
    page.locator("#samples button", has_text="Makasar").click()
    open_files(page, "Three", CASES / "Three.ttf")
    with page.expect_response(lambda response: "makasar" in response.url):
        font.set()
    assert "Three" in listed(page)
    expect_project(page, "Three")


def block_pdf_is_of_the_chosen_block_and_has_its_warnings(page: Page, server: Server) -> None:
    Path("list.txt").write_text(GREEK + KANNADA + "0C8D\tKANNADA LETTER NEW\n")
    font = server.held["Kannada"] = threading.Event()
    open_files(page, "list", "list.txt")
    expect_block(page, "0370")
    page.evaluate("location.hash = 'block=0C80'")
    expect(page.locator("#blocks [aria-current=true]")).to_contain_text("Kannada")
    with page.expect_download() as download:
        button(page, "More downloads").click()
        button(page, "Block PDF").click()
        font.set()
    assert download.value.path().read_bytes() == rendered("list.txt", "--block", "0C80")
    expect(page.locator("#notice")).to_contain_text("no glyph for 1 character, in Kannada (0C8D)")


def the_download_has_the_same_problems_as_the_page(page: Page, _: Server) -> None:
    open_three_at(page, "0380")
    choose_base(page, GREEK + "\tx (cjk unified ideograph-20000 - 20000)\n")
    button(page, "1 problem").click()
    problems = page.locator("#problems li")
    expect(problems).to_contain_text(["20000"])
    before = problems.all_inner_texts()
    downloaded(page)
    expect(page.locator("#notice")).to_contain_text("It has 1 problem")
    assert problems.all_inner_texts() == before


def the_projects_of_an_earlier_build_open_whole(page: Page, server: Server) -> None:
    """The database is a dump of what the site of a2bd1c7 stored."""
    dump = json.loads((ROOT / "tests/format-1/browser-database.json").read_text())
    restore = """async ({name, version, stores, localStorage: keys}) => {
        const done = request => new Promise(resolve => request.onsuccess = () => resolve(request.result));
        await done(indexedDB.deleteDatabase(name));
        const request = indexedDB.open(name, version);
        request.onupgradeneeded = () => {
            for (const [title, {keyPath, records}] of Object.entries(stores)) {
                const store = request.result.createObjectStore(title, {keyPath});
                const decoded = text => Uint8Array.from(atob(text), letter => letter.charCodeAt());
                for (const one of records) store.put(one.bytes ? {...one, bytes: decoded(one.bytes)} : one);
            }
        };
        (await done(request)).close();
        Object.assign(localStorage, keys);
    }"""
    page.goto(server.url + "help.html")
    page.evaluate(restore, dump)
    page.goto(server.url)
    expect_block(page, "XX00")
    projects, files = (dump["stores"][name]["records"] for name in ["projects", "files"])
    assert len(projects) == 5
    for project in projects:
        name = project["name"] + " (sample)" * project["id"].startswith("sample-")
        go_to_start(page)
        button(page, name).click()
        expect_project(page, name)
        expect(page.locator(".character").first).to_be_visible()
        own = {file["path"]: base64.b64decode(file["bytes"]) for file in files if file["project"] == project["id"]}
        assert downloaded(page) == rendered(unpacked_project(page))
        assert unzipped(Path("project.zip").read_bytes()) == own
