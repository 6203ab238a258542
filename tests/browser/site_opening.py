"""Tests of what the browser edition opens and downloads. The command line is the oracle."""

import shutil
import zipfile
from pathlib import Path

from openpyxl import Workbook
from playwright.sync_api import Page, expect
from site_support import (
    ROOT,
    SITE,
    Server,
    button,
    codechart,
    downloaded,
    editor,
    expect_block,
    gzipped_size,
    more,
    open_files,
    rendered,
    type_after,
    unzipped,
)

SAMPLES = ROOT / "samples"
ILVARI = SAMPLES / "ilvari"


def files_in(folder: str) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def unpacked_project(page: Page) -> str:
    shutil.rmtree("project", ignore_errors=True)
    Path("project.zip").write_bytes(more(page, "Project"))
    shutil.unpack_archive("project.zip", "project")
    return "project"


def the_first_pdf_needs_under_five_megabytes(page: Page, server: Server) -> None:
    assert downloaded(page) == rendered(ILVARI)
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
        button(page, name).click()
        expect_block(page, section)
        assert downloaded(page) == rendered(SAMPLES / path), name


def the_other_downloads_are_those_of_the_command_line(page: Page, _: Server) -> None:
    button(page, "Kelavi").click()
    expect_block(page, "11E00")
    kelavi = SAMPLES / "kelavi"
    codechart("export", kelavi, "--to", "ucd", "-o", "ucd")
    assert unzipped(more(page, "Property files")) == files_in("ucd")
    codechart("export", kelavi, "--to", "font", "-o", "font.ttf")
    assert more(page, "Font") == Path("font.ttf").read_bytes()
    assert more(page, "Spreadsheet") == codechart("export", kelavi, "--to", "csv")
    assert more(page, "Names list") == codechart("export", kelavi, "--to", "nameslist")
    codechart("render", kelavi, "--only", "glyphs", "-o", "glyphs")
    assert unzipped(more(page, "Pieces", kind="glyphs", format="pdf")) == files_in("glyphs")
    for ending in ["svg", "png"]:
        codechart("render", kelavi, "--only", "grid", "-o", f"grid.{ending}")
        piece = more(page, "Pieces", kind="grid", format=ending)
        if ending == "svg":
            assert piece == Path("grid-001.svg").read_bytes()
        else:
            # Smoothing depends on the processor, so only the size is the same.
            assert piece[:24] == Path("grid-001.png").read_bytes()[:24]
    assert more(page, "Block PDF").startswith(b"%PDF")
    type_after(page, "KELAVI LETTER KA", " EDITED")
    assert downloaded(page) == rendered(unpacked_project(page)) != rendered(kelavi)


def a_font_alone_starts_a_proposal(page: Page, _: Server) -> None:
    open_files(page, "ilvari", ILVARI / "ilvari.ttf")
    expect_block(page, "E000")
    codechart("new", "ilvari", "--font", ILVARI / "ilvari.ttf")
    assert downloaded(page) == rendered("ilvari")
    page.get_by_role("tab", name="Settings").click()
    for label, code in [("First code to move", "E000"), ("Last code to move", "E01F"), ("New first code", "1E700")]:
        page.get_by_label(label).fill(code)
    button(page, "Move").click()
    expect_block(page, "1E700")
    codechart("renumber", "ilvari", "--move", "E000..E01F=1E700", "-o", "moved")
    assert downloaded(page) == rendered("moved")


def settings_need_no_toml(page: Page, _: Server) -> None:
    shutil.copy(ILVARI / "names.txt", "draft.txt")
    open_files(page, "draft", "draft.txt")
    page.get_by_label("Open files").set_input_files(ILVARI / "ilvari.ttf")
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
    page.get_by_label("Choose a file").set_input_files("old.txt")
    expect(page.get_by_label("Base")).to_have_value("old.txt")
    options = ["--font", ILVARI / "ilvari.ttf", "--map", "E000..E01F=1E700", "--template", "iso", "--paper", "a5"]
    assert downloaded(page) == rendered("draft.txt", "--base", "old.txt", *options)
    page.get_by_role("tab", name="codechart.toml").click()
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

    drop = """([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.querySelector(".cm-content").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
    }"""
    page.evaluate(drop, ["ogham.txt", "@@\t1680\tOgham\t169F\n1681\tOGHAM LETTER BEITH\n"])
    button(page, "New project").click()
    expect_block(page, "1680")
    page.get_by_label("Project", exact=True).last.select_option(label="letters")
    expect_block(page, "XX00")
    expect(editor(page)).not_to_contain_text("OGHAM")

    Path("letter.rtf").write_text("{\\rtf1 Dear committee}")
    page.get_by_label("Open files").set_input_files("letter.rtf")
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
    expect(page.locator("#editor-lock")).to_contain_text("its own program")
    expect(page.locator(".cm-lintRange-error").first).to_contain_text("1682")
    type_after(page, "1681", "X")
    expect(editor(page)).not_to_contain_text("BEITHX")
    save("OGHAM LETTER BEITH", "OGHAM LETTER LUIS")
    page.get_by_label("Open files").set_input_files("letters.xlsx")
    expect(editor(page)).to_contain_text("LUIS")
    assert downloaded(page) == rendered("letters.xlsx")
    button(page, "Ilvari").click()
    expect(page.locator("#projects option")).to_have_text(["ilvari (sample)", "letters"])


def two_pdfs_are_compared(page: Page, _: Server) -> None:
    Path("old.pdf").write_bytes(downloaded(page))
    type_after(page, "ILVARI LETTER KA", "H")
    Path("new.pdf").write_bytes(downloaded(page))
    report = page.frame_locator("#report iframe")
    for new in [["new.pdf"], []]:
        button(page, "Compare PDFs").click()
        page.get_by_label("Old PDF").set_input_files("old.pdf")
        page.get_by_label("New PDF").set_input_files(new)
        button(page, "Compare").click()
        expect(report.locator("article.character")).to_contain_text(["U+1E703"])
        expect(report.locator("article.character ins")).to_have_text("KAH")
        expect(report.locator("article.character img")).not_to_have_js_property("naturalWidth", 0)
        report.get_by_label("Filter").fill("no such thing")
        expect(report.locator("#shown")).to_contain_text("0 of")
        page.locator("#report-dialog").get_by_role("button", name="Close").click()


def the_whole_standard_opens_and_prints(page: Page, _: Server) -> None:
    open_files(page, "NamesList", "NamesList.txt")
    page.locator("#search").fill("tibetan letter kha")
    page.keyboard.press("Enter")
    expect_block(page, "0F00")
    expect(page.locator(".cm-activeLine")).to_contain_text("TIBETAN LETTER KHA")
    with page.expect_download(timeout=600_000) as download:
        button(page, "Download PDF").click()
        expect(page.locator("#progress progress[value]")).to_be_visible()
        # The pages still answer meanwhile.
        page.locator("#pages").press("]")
        expect_block(page, "1000")
        expected = rendered("NamesList.txt")
    assert Path(download.value.path()).read_bytes() == expected
