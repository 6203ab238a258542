"""Jobs that an author does with the forms alone."""

import io
import re
import tomllib
from pathlib import Path

import pymupdf
from chromium import is_wider_than_its_window
from openpyxl import Workbook
from PIL import Image
from playwright.sync_api import Page, expect
from site_support import (
    CASES,
    ROOT,
    SAMPLES,
    Server,
    button,
    choose,
    click_cell,
    codechart,
    downloaded,
    drop,
    expect_block,
    expect_project,
    expect_stored,
    labelled,
    listed,
    more,
    move,
    open_files,
    open_sample,
    outlines,
    paste,
    rendered,
    show,
    type_after,
    unpacked_project,
    unzipped,
)

TELUGU = "0C0D\tTELUGU VOWEL SIGN TOVA\n"


def start_script(page: Page, font: Path) -> None:
    button(page, "New script").click()
    labelled(page, "Name of the script").fill("Tova")
    labelled(page, "First code").fill("11E00")
    choose(page, "Choose a font", font)
    button(page, "Start").click()
    expect_block(page, "11E00")


def shaped(page: Page, image: str) -> bytes:
    expect(page.locator(image)).not_to_have_js_property("naturalWidth", 0)
    return page.locator(image).screenshot()


def a_property_a_sample_and_a_table_have_controls(page: Page, _: Server) -> None:
    start_script(page, CASES / "Rovani.ttf")
    labelled(page, "Name of 11E00").fill("TOVA LETTER AH")
    page.evaluate("location.hash = 'U+11E11'")
    labelled(page, "Name of 11E11").fill("tova vowel sign i")
    show(page, "Properties")
    question = page.locator(".question[data-code='11E11'][data-property=InPC]")
    expect(question).to_contain_text("On which side of the consonant is it written?")
    question.get_by_role("button", name="Change").click()
    question.get_by_role("button", name="Above", exact=True).click()
    expect(question).to_have_class(re.compile("stated"))
    doubt = page.locator("#doubts li").first
    code, name = doubt.get_attribute("data-code"), doubt.get_attribute("data-property")
    doubt.get_by_role("button", name="Confirm").click()
    expect(page.locator(f"#doubts [data-code='{code}'][data-property={name}]")).to_have_count(0)

    show(page, "Samples")
    button(page, "Add a sample").click()
    for letter in ["TOVA LETTER KA", "TOVA VOWEL SIGN I", "Space", "TOVA LETTER GA", "TOVA LETTER GA", "Backspace"]:
        button(page, letter).click()
    labelled(page, "Caption of sample 1").fill("ki ga")
    shaped(page, ".sample .shaped")
    labelled(page, "Each consonant with each vowel sign").check()
    expect_block(page, "specimen")
    settings = tomllib.loads(Path(unpacked_project(page), "codechart.toml").read_text())
    assert settings["samples"] == [{"text": "11E03 11E11 0020 11E05", "caption": "ki ga"}]
    assert settings["tables"] == ["syllables"]
    stated = {(table["codes"], key): value for table in settings["properties"] for key, value in table.items()}
    assert stated["11E11", "InPC"] == "Top" and (code, name) in stated


def room_is_made_in_one_step(page: Page, _: Server) -> None:
    open_sample(page, "Kelavi", "11E00")
    font, names = outlines(more(page, "Font")), listed(page)["Kelavi"]
    button(page, "Insert a character before 11E03").click()
    labelled(page, "Name").fill("kelavi letter e")
    button(page, "Make room and add").click()
    expect(labelled(page, "Name of 11E04")).to_have_value("KELAVI LETTER KA")
    expect(labelled(page, "Name of 11E03")).to_have_value("KELAVI LETTER E")
    expect_project(page, "kelavi (sample)")
    assert outlines(more(page, "Font")) == {code + (0x11E03 <= code < 0x11E0F): points for code, points in font.items()}
    assert 'text = "11E04 11E13 11E0E' in Path(unpacked_project(page), "codechart.toml").read_text()
    button(page, "Undo the last change").click()
    assert listed(page)["Kelavi"] == names


def the_keys_of_the_font_work(page: Page, _: Server) -> None:
    Path("list.txt").write_text(
        "".join(f"{0x11E00 + at:X}\tTOVA LETTER {name}\n" for at, name in enumerate(["A", "I", "U", "KA"]))
    )
    open_files(page, "list", "list.txt", CASES / "Asciva.ttf")
    show(page, "Settings")
    for label, code in [
        ("First code in the font", "a"),
        ("Last code in the font", "z"),
        ("First proposed code", "11E00"),
    ]:
        labelled(page, label).fill(code)
    page.keyboard.press("Tab")
    expect_stored(page, "0061..007A=11E00")
    button(page, "Try text").click()
    pictures = []
    for text in ["11E03 11E00 11E01", "dab"]:
        page.locator("#sample").fill("")
        expect(page.locator("#shaped")).to_have_count(0)
        page.locator("#sample").fill(text)
        pictures.append(shaped(page, "#shaped"))
    assert pictures[0] == pictures[1]
    page.locator("#sample").fill("11E03 11EO0 11E01")
    expect(page.locator("#shaper .fault")).to_contain_text("11EO0")
    show(page, "Samples")
    button(page, "Add a sample").click()
    palette = page.locator("#palette").bounding_box()
    page.keyboard.type("dab c")
    shaped(page, ".sample .shaped")
    assert page.locator("#palette").bounding_box() == palette
    for key in ["ArrowLeft", "ArrowLeft", "Backspace", "d"]:
        page.keyboard.press(key)
    expect_stored(page, '"11E03 11E00 11E03 0020 11E02"')


def a_folder_is_chosen_with_a_button(page: Page, _: Server) -> None:
    choose(page, "Open a folder", SAMPLES / "tevani")
    expect_block(page, "XX00")
    assert downloaded(page) == rendered(SAMPLES / "tevani")


def all_of_unicode_is_searched(page: Page, _: Server) -> None:
    button(page, "Change a character").click()
    expect(page.locator("#search")).to_be_focused()
    cases = [
        ("byte order mark", "FEFF"),
        ("U+0394 GREEK CAPITAL LETTER DELTA", "0394"),
        ("hangul syllable gag", "AC01"),
        ("0x394", "0394"),
    ]
    for text, code in cases:
        page.locator("#search").fill(text)
        expect(page.locator("#results [aria-selected=true]")).to_have_id(f"result-{code}")
    page.keyboard.press("Enter")
    expect_block(page, "unicode-0370")
    expect(page.locator("#character h2")).to_contain_text("GREEK CAPITAL LETTER DELTA")


def the_report_works_in_its_frame(page: Page, _: Server) -> None:
    open_sample(page)
    Path("old.pdf").write_bytes(downloaded(page))
    labelled(page, "Name of 1E703").fill("ILVARI LETTER KAH")
    Path("new.pdf").write_bytes(downloaded(page))
    move(page, "1E700", "1E71F", "1E740")
    expect_block(page, "1E740")
    page.emulate_media(color_scheme="dark")
    report = page.frame_locator("#report iframe")
    for is_cleared in [False, True]:
        page.locator("#project").click()
        button(page, "Compare PDFs").click()
        choose(page, "Old PDF", "old.pdf")
        choose(page, "New PDF", "new.pdf")
        if is_cleared:
            button(page, "Clear: New PDF").click()
        button(page, "Compare").click()
        character = report.locator("article.character")
        expect(character).to_contain_text(["U+1E743" if is_cleared else "U+1E703"])
        expect(character.locator("ins")).to_have_text("KAH")
        expect(report.locator("body")).to_have_css("background-color", "rgb(17, 19, 23)")
        expect(page.locator("#report iframe")).to_be_focused()
        page.keyboard.press("j")
        expect(report.locator("article").first).to_be_focused()
        if is_cleared:
            report.locator("summary").first.click()
            report.get_by_role("link").first.click()
            expect(character).to_be_focused()
        button(page, "Close").click()


def pieces_are_of_one_block_and_cropped(page: Page, _: Server) -> None:
    Path("list.txt").write_text(
        "@@\t0030\tDigits\t003F\n0030\tDIGIT ZERO\n\t~ 0030 FE00 short\n"
        "@@\t0370\tGreek\t037F\n0370\tGREEK CAPITAL LETTER HETA\n"
    )
    open_files(page, "list", "list.txt")
    expect_block(page, "0030")
    piece = more(page, "Pieces", Kind="The grid", Block_of_the_pieces="Greek", Format="PNG", Resolution="600 dpi")
    codechart("render", "list.txt", "--only", "grid", "--block", "0370", "--dpi", "600", "-o", "grid.png")
    assert Image.open(io.BytesIO(piece)).size == Image.open("grid-001.png").size
    sheets = pymupdf.open(stream=more(page, "Pieces", Kind="The names", Block_of_the_pieces="Digits", Format="PDF"))
    assert "FE00" in sheets[-1].get_text() and all(
        sheet.rect.height < 120 and sheet.rect.width < 300 for sheet in sheets
    )


def problems_are_in_plain_words_and_have_buttons(page: Page, _: Server) -> None:
    faults = (
        "0378\tGreek letter one\n\t* as in the 1905 primer\n\tx (latin small letter b - 0061)\n0391\tTOVA LETTER TWO\n"
    )
    Path("list.txt").write_text(TELUGU + faults)
    open_files(page, "list", "list.txt", CASES / "Three.ttf")
    page.locator("#toggle-problems.error").click()
    problems = page.locator("#problems")
    assert not re.search(r"`|--[a-z]|\[\[|project file", problems.inner_text()), problems.inner_text()
    for label in ["Rename it GREEK LETTER ONE", "1905 is no code", "Write “latin small letter a”", "Move it to"]:
        problems.get_by_role("button", name=label).click()
        expect(problems.get_by_role("button", name=label)).to_have_count(0)
    problems.locator("li", has_text="0378").get_by_role("button", name="Choose its glyph").click()
    button(page, "A run").click()
    for glyph in ["ka", "ta"]:
        button(page, f"Glyph {glyph}").click()
    expect(problems.get_by_role("button", name="Choose its glyph")).to_have_count(0)
    font = outlines(more(page, "Font"))
    assert [font[code] for code in [0x0378, 0x0380, 0x0C0D]] == list(outlines(CASES / "Three.ttf").values())
    move(page, "0378", "", "ZZZ")
    notice, work = page.get_by_role("alert").bounding_box(), page.locator("#workbench").bounding_box()
    assert notice["y"] >= work["y"] + work["height"] - 1


def the_chart_keeps_most_of_a_small_window(page: Page, _: Server) -> None:
    open_sample(page)
    for width, height in [(1100, 680), (340, 640)]:
        page.set_viewport_size({"width": width, "height": height})
        for form in ["Glyphs", "Properties", "Samples", "Settings", "Files", "Text", "Characters"]:
            show(page, form)
            cut_off = """[...document.querySelectorAll("button, input, select, a")].filter(control => {
                const box = control.getBoundingClientRect();
                return box.width > 0 && (box.left < 0 || box.right > innerWidth);
            }).map(control => control.outerHTML)"""
            assert not is_wider_than_its_window(page) and not page.evaluate(cut_off), (form, page.evaluate(cut_off))
        if width < 700:
            button(page, "Chart").click()
        click_cell(page, "1E703")
        button(page, "Close the details").click()
        box = page.locator("#pages").bounding_box()
        assert box["height"] > height * 0.75 and box["width"] > width * 0.55, box


def rows_are_pasted_dragged_and_drawn(page: Page, _: Server) -> None:
    start_script(page, CASES / "Three.ttf")
    paste(page, "Name of 11E01", "tova letter go\nTOVA LETTER TO\nTOVA LETTER NO\n")
    expect(page.locator("#notice")).to_contain_text("Added 1 character, and renamed 2")
    paste(
        page,
        "Name of the new character",
        'Code\tName\tSubheader\tComments\nU+11E08\tTOVA DANDA\tPunctuation\t"ends a verse\nsee 11E01"\n',
    )
    expect(labelled(page, "Subheader of 11E08")).to_have_value("Punctuation")
    drop(
        page,
        "[data-code='11E03'].character",
        "any name.svg",
        (SAMPLES / "tevani/drawings/tevani-letter-a.svg").read_text(),
        "image/svg+xml",
    )
    expect(page.locator(".lacking")).to_have_count(1)
    button(page, "Move 11E01 with the arrow keys").drag_to(page.locator("[data-code='11E03'].character"))
    expect(labelled(page, "Name of 11E03")).to_have_value("TOVA LETTER GO")
    expect(page.get_by_label("Annotations of 11E08")).to_contain_text("see 11E03")
    button(page, "Move 11E02 with the arrow keys").press("ArrowUp")
    expect(button(page, "Move 11E01 with the arrow keys")).to_be_focused()
    expect(page.locator("#rows table")).to_have_attribute("aria-busy", "false")
    button(page, "Remove 11E08").click()
    show(page, "Settings")
    labelled(page, "Name of the script at 11E00").fill("Old Tova")
    button(page, "Rename").click()
    assert list(listed(page)["Old Tova"].values()) == [f"OLD TOVA LETTER {name}" for name in ["KA", "NO", "TO", "GO"]]
    assert "@@@\tProposal for Old Tova\n" in Path("project/names.txt").read_text()
    assert Path("project/drawings/11E01.svg").exists()
    show(page, "Characters")
    for code, glyph in [("11E00", "ka"), ("11E02", "ta"), ("11E03", "ga")]:
        page.get_by_label(f"Annotations of {code}").click()
        expect(page.locator("#character")).to_contain_text(f"Glyph{glyph} (#")


def a_refused_text_leaves_nothing_of_its_start(page: Page, _: Server) -> None:
    open_sample(page)
    page.get_by_label("Annotations of 1E703").click()
    labelled(page, "See also").press("d")
    expect_stored(page, "latin small letter d")
    page.keyboard.type("evanagari leter e")
    page.keyboard.press("Tab")
    expect(page.get_by_role("alert")).to_contain_text("No character has the name or code devanagari leter e")
    assert downloaded(page) == rendered(SAMPLES / "ilvari")


def columns_are_filled_as_in_a_spreadsheet(page: Page, _: Server) -> None:
    start_script(page, CASES / "Three.ttf")
    paste(page, "Subheader of 11E00", "Back\nBack\nFront\n")
    expect(labelled(page, "Subheader of 11E02")).to_have_value("Front")
    labelled(page, "Name of 11E00").press("Enter")
    page.keyboard.type("tova letter one\ntova letter two\ntova letter three\ntova letter four\n")
    expect(labelled(page, "Name of 11E04")).to_have_value("TOVA LETTER FOUR")
    lines = Path(unpacked_project(page), "names.txt").read_text().splitlines()[4:]
    assert [line.split()[-1] for line in lines] == ["Back", "KA", "ONE", "Front", "TWO", "THREE", "FOUR"]


def a_workbook_becomes_csv_at_its_first_edit(page: Page, _: Server) -> None:
    workbook = Workbook()
    for row in [("Code", "Name"), ("U+E000", "TOVA LETTER A")]:
        workbook.active.append(row)
    workbook.save("letters.xlsx")
    open_files(page, "letters", "letters.xlsx")
    labelled(page, "Name of E000").press("End")
    page.keyboard.type("h be")
    expect(page.locator("#notice")).to_contain_text("CSV")
    files = unzipped(more(page, "Project"))
    assert files["letters.xlsx"] == Path("letters.xlsx").read_bytes() and b"TOVA LETTER AH BE" in files["letters.csv"]
    show(page, "Text")
    type_after(page, "U+E000", "")
    page.keyboard.press("ArrowLeft")
    page.keyboard.type("T")
    show(page, "Characters")
    expect(labelled(page, "Name of E000")).to_have_value("TOVA LETTER AH BET")


def five_thousand_rows_are_pasted_and_edited(page: Page, _: Server) -> None:
    button(page, "Add characters").click()
    paste(
        page,
        "Name of the new character",
        "".join(f"U+{0x40000 + at:X}\tTOVA SIGN N{at}\tGroup {at // 100}\tnote\n" for at in range(5000)),
    )
    expect(page.locator("#notice")).to_contain_text("Added 5000 characters")
    expect(page.locator("#rows table")).to_have_attribute("aria-rowcount", "5001")
    page.locator("#search").fill("40FFF")
    page.keyboard.press("Enter")
    labelled(page, "Name of 40FFF").fill("TOVA SIGN LATE")
    expect(page.locator("#character h2")).to_contain_text("TOVA SIGN LATE")
    assert page.locator(".character").count() < 30
    expect(labelled(page, "Name of 40FFF")).to_be_in_viewport()
    page.locator("#toggle-problems").click()
    button(page, "Check the pages now").click()
    expect(page.locator("#problems")).not_to_contain_text("This chart is large")
    expect(page.locator("#problems")).to_contain_text("No glyph for 5000 characters")
    names = listed(page)["Tova"]
    assert len(names) == 5000 and names["40FFF"] == "TOVA SIGN LATE"


def each_link_of_the_help_leads_somewhere(page: Page, _: Server) -> None:
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Help").click()
    manual = opened.value
    expect(manual.get_by_role("heading", level=1)).to_have_text("The browser edition")
    sources = "".join(path.read_text() for path in (ROOT / "web/page").rglob("*.tsx"))
    topics = {
        topic.replace("#", "--")
        for link in re.findall(r"<Help to=(\{.*?\}|\S+)", sources)
        for topic in re.findall(r'"([a-z#-]+)"', link)
    }
    topics |= set(
        manual.locator("a[href^='#']").evaluate_all("links => links.map(link => decodeURI(link.hash.slice(1)))")
    )
    assert len(topics) > 50 and topics <= set(manual.locator("[id]").evaluate_all("all => all.map(one => one.id)"))
    manual.goto(manual.url.split("#")[0] + "#shaping--tables-of-forms")
    expect(manual.get_by_role("heading", name="Tables of forms")).to_be_in_viewport()
