"""Tests of what the browser edition opens and downloads. The command line is the oracle."""

import re
import shutil
import zipfile
from pathlib import Path

from openpyxl import Workbook
from playwright.sync_api import Page, expect
from site_support import (
    SAMPLES,
    SITE,
    Server,
    button,
    choose,
    codechart,
    downloaded,
    drop,
    editor,
    expect_block,
    go_to_start,
    gzipped_size,
    labelled,
    more,
    move,
    open_files,
    open_sample,
    rendered,
    show,
    show_text,
    type_after,
    unpacked_project,
    unzipped,
)

ILVARI = SAMPLES / "ilvari"


def files_in(folder: str) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def the_first_pdf_needs_under_five_megabytes(page: Page, server: Server) -> None:
    open_sample(page)
    assert downloaded(page) == rendered(ILVARI)
    page.wait_for_function("() => navigator.serviceWorker.controller")
    assert gzipped_size(server.sent) <= 5_000_000, gzipped_size(server.sent)
    fonts = [path.name for path in server.sent if path.parent == SITE / "fonts"]
    assert len(fonts) == len(set(fonts)) < 12 and not any("Makasar" in name for name in fonts), fonts


def each_sample_gives_the_bytes_of_the_command_line(page: Page, _: Server) -> None:
    for name, path, section in [
        ("Kelavi", "kelavi", "11E00"),
        ("Oshmal", "oshmal", "1EA00"),
        ("Tevani", "tevani", "XX00"),
        ("Makasar", "proposal.txt", "11EE0"),
    ]:
        open_sample(page, name, section)
        assert downloaded(page) == rendered(SAMPLES / path), name


def the_other_downloads_are_those_of_the_command_line(page: Page, _: Server) -> None:
    open_sample(page, "Kelavi", "11E00")
    kelavi = SAMPLES / "kelavi"
    codechart("export", kelavi, "--to", "ucd", "-o", "ucd")
    assert unzipped(more(page, "Property files")) == files_in("ucd")
    codechart("export", kelavi, "--to", "font", "-o", "font.ttf")
    assert more(page, "Font") == Path("font.ttf").read_bytes()
    assert more(page, "Spreadsheet") == codechart("export", kelavi, "--to", "csv")
    assert more(page, "Names list") == codechart("export", kelavi, "--to", "nameslist")
    codechart("render", kelavi, "--only", "glyphs", "-o", "glyphs")
    assert unzipped(more(page, "Pieces", Kind="Each glyph", Format="PDF")) == files_in("glyphs")
    for ending in ["svg", "png"]:
        codechart("render", kelavi, "--only", "grid", "-o", f"grid.{ending}", *(["--dpi", "300"] if ending == "png" else []))
        piece = more(page, "Pieces", Kind="The grid", Format=ending.upper())
        if ending == "svg":
            assert piece == Path("grid-001.svg").read_bytes()
        else:
            # Smoothing depends on the processor, so only the size is the same.
            assert piece[:24] == Path("grid-001.png").read_bytes()[:24]
    whole = unzipped(more(page, "Submission"))
    assert whole["chart.pdf"] == rendered(kelavi) and whole["repertoire.pdf"] == rendered(kelavi, "--only", "repertoire")
    assert {name.removeprefix("properties/"): text for name, text in whole.items() if "properties/" in name} == files_in("ucd")
    assert [font for name, font in whole.items() if name.startswith("font/")] == [Path("font.ttf").read_bytes()]
    assert whole["pieces/grid/grid.svg"] == Path("grid-001.svg").read_bytes()
    assert {name.split("/")[1] for name in whole if "pieces/" in name} == {"grid", "names", "repertoire", "glyphs", "samples", "tables", "order"}
    assert whole["similar.pdf"] == rendered(kelavi, "--only", "similar")
    assert whole["project/kelavi.ttf"] == (kelavi / "kelavi.ttf").read_bytes()
    type_after(page, "KELAVI LETTER KA", " EDITED")
    assert downloaded(page) == rendered(unpacked_project(page)) != rendered(kelavi)


def a_font_alone_starts_a_proposal(page: Page, _: Server) -> None:
    open_files(page, "ilvari", ILVARI / "ilvari.ttf")
    expect_block(page, "E000")
    codechart("new", "ilvari", "--font", ILVARI / "ilvari.ttf")
    assert downloaded(page) == rendered("ilvari")
    move(page, "E000", "E01F", "1E700")
    expect_block(page, "1E700")
    codechart("renumber", "ilvari", "--move", "E000..E01F=1E700", "-o", "moved")
    assert downloaded(page) == rendered("moved")


def settings_need_no_toml(page: Page, _: Server) -> None:
    shutil.copy(ILVARI / "names.txt", "draft.txt")
    open_files(page, "draft", "draft.txt")
    choose(page, "Open files", ILVARI / "ilvari.ttf")
    expect(page.locator("#notice")).to_contain_text("Added to “draft”")
    assert downloaded(page) == rendered("draft.txt", "--font", ILVARI / "ilvari.ttf")
    expect(page.locator("#notice")).to_contain_text("please check")

    page.get_by_role("tab", name="Settings").click()
    page.get_by_label("First code in the font").click()
    for code in ["E000", "E01F", "ZZZ"]:
        page.keyboard.type(code)
        page.keyboard.press("Tab")
    expect(page.locator("#mappings .fault")).to_contain_text("ZZZ")
    page.get_by_label("First proposed code").fill("1E700")
    page.keyboard.press("Enter")
    expect(button(page, "No problems")).to_be_visible()
    page.get_by_label("Template").select_option("iso")
    page.get_by_label("Paper").select_option("a5")
    Path("old.txt").write_text("@@\t1E700\tIlvari\t1E71F\n1E700\tILVARI LETTER A\n")
    choose(page, "Choose a file", "old.txt")
    expect(page.get_by_label("Base")).to_have_value("old.txt")
    options = ["--font", ILVARI / "ilvari.ttf", "--map", "E000..E01F=1E700", "--template", "iso", "--paper", "a5"]
    assert downloaded(page) == rendered("draft.txt", "--base", "old.txt", *options)
    show_text(page, "codechart.toml")
    expect(editor(page)).to_contain_text('paper = "a5"')


def projects_open_from_a_zip_and_from_loose_files(page: Page, _: Server) -> None:
    tevani = SAMPLES / "tevani"
    with zipfile.ZipFile("my script.zip", "w") as archive:
        archive.writestr("__MACOSX/tevani/._codechart.toml", "junk")
        for path in filter(Path.is_file, tevani.rglob("*")):
            archive.write(path, path.relative_to(SAMPLES))
    open_files(page, "my script", "my script.zip")
    assert downloaded(page) == rendered(tevani)
    open_files(page, "letters", *filter(Path.is_file, tevani.rglob("*")))
    assert downloaded(page) == rendered(tevani)

    show(page, "Text")
    drop(page, ".cm-content", "ogham.txt", "@@\t1680\tOgham\t169F\n1681\tOGHAM LETTER BEITH\n")
    button(page, "New project").click()
    expect_block(page, "1680")
    go_to_start(page)
    button(page, "letters").click()
    expect_block(page, "XX00")
    show(page, "Text")
    expect(editor(page)).to_contain_text("TEVANI")
    expect(editor(page)).not_to_contain_text("OGHAM")

    Path("letter.rtf").write_text("{\\rtf1 Dear committee}")
    choose(page, "Open files", "letter.rtf")
    expect(page.get_by_role("alert")).to_contain_text("letter.rtf: this is a Rich Text")
    expect_block(page, "XX00")


def a_workbook_is_shown_and_can_be_replaced(page: Page, _: Server) -> None:
    def save(*names: str) -> None:
        workbook = Workbook()
        for row in [("Code", "Name"), *zip(["1681", "1682"], names)]:
            workbook.worksheets[0].append(row)
        workbook.save("letters.xlsx")

    save("OGHAM LETTER BEITH", "OGHAM LETTER L*IS")
    open_files(page, "letters", "letters.xlsx")
    show(page, "Text")
    expect(page.locator("#editor-lock")).to_contain_text("its own program")
    expect(page.locator(".cm-lintRange-error").first).to_contain_text("1682")
    type_after(page, "1681", "X")
    expect(editor(page)).not_to_contain_text("BEITHX")
    save("OGHAM LETTER BEITH", "OGHAM LETTER LUIS")
    choose(page, "Open files", "letters.xlsx")
    expect(editor(page)).to_contain_text("LUIS")
    assert downloaded(page) == rendered("letters.xlsx")


def the_whole_standard_opens_and_prints(page: Page, _: Server) -> None:
    open_files(page, "NamesList", "NamesList.txt")
    page.locator("#search").fill("tibetan letter kha")
    page.keyboard.press("Enter")
    expect_block(page, "0F00")
    expect(labelled(page, "Name of 0F41")).to_be_in_viewport()
    show(page, "Text")
    expect(page.locator(".cm-activeLine")).to_contain_text("TIBETAN LETTER KHA")
    expect(page.locator("#toggle-problems")).not_to_have_text(re.compile("^(Checking…|No problems)$"))
    with page.expect_download(timeout=600_000) as download:
        button(page, "Download PDF").click()
        expect(page.locator("#progress progress[value]")).to_be_visible()
        # The pages still answer meanwhile.
        page.locator("#pages").press("]")
        expect_block(page, "1000")
        expected = rendered("NamesList.txt")
    assert Path(download.value.path()).read_bytes() == expected
