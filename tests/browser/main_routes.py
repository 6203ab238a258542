"""The three jobs of an author, from the first screen to the download. The arguments are a browser and a manner."""

import os
import sys
from pathlib import Path

from driving import Author, launch
from selenium.webdriver import Keys
from site_support import CASES, codechart, outlines, rendered, serving_site, unzipped

# The size of the window, whether it is dark, and whether only the keyboard is used.
MANNERS = {
    "desk": ((1366, 768), False, False),
    "dark_phone": ((360, 700), True, False),
    "keyboard": ((1100, 680), False, True),
}


def submitted(author: Author, folder: str) -> dict[str, bytes]:
    author.press("More downloads")
    author.audit("downloads")
    files = unzipped(author.download("Submission"))
    for name, content in files.items():
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder, name).write_bytes(content)
    assert author.download("Download PDF") == files["chart.pdf"] == rendered(f"{folder}/project")
    author.press("codechart: start screen")
    return files


def font_of(files: dict[str, bytes]) -> dict[int, tuple]:
    return outlines(next(content for name, content in files.items() if name.startswith("font/")))


def adding_a_character(author: Author) -> None:
    author.audit("start")
    author.press("Add characters")
    author.expect("#blocks a", "Telugu")
    author.audit("blocks")
    author.type("Filter blocks", "telugu" + Keys.ENTER)
    author.expect("#pages[data-section=unicode-0C00] img[src]")
    if author.by_keys:
        author.type("Search", "0C0D" + Keys.ENTER)
        author.press("Propose a character here")
    else:
        # Only a selected cell tells where it is.
        author.run("location.hash = 'U+0C0D'")
        cell = author.until(
            "the cell", lambda: author.run("return document.querySelector('.selected[data-kind=free]')")
        )
        author.expect("#character h2", "0C0D")
        author.click_at(cell)
    author.type("Name", "telugu vowel sign tova")
    author.audit("propose")
    author.keys(Keys.ENTER)
    author.expect("#pages[data-section='0C00']")
    field = "const field = document.querySelector('#new-row [name=name]');"
    is_ready = f"{field} return !field?.offsetParent || field === document.activeElement"
    author.until("the field for the next name", lambda: author.run(is_ready))
    author.pane("Edit")
    author.press("Properties…")
    author.expect("#doubts [data-property=InPC]", "On which side")
    author.audit("properties")
    author.press("Confirm")
    author.expect("#character-questions .stated")
    author.pane("Chart")
    author.press("1 problem")
    author.audit("problems")
    author.press("Choose the glyphs")
    author.choose("Add a font", CASES / "Rovani.ttf")
    author.press("Glyph sign_i")
    author.expect("#sheet .owner", "0C0D")
    author.audit("glyphs")
    author.press("Samples")
    author.press("Add a sample")
    author.type("Type sample 1", "క")
    author.press("TELUGU VOWEL SIGN TOVA")
    author.expect(".chip[title='U+0C0D']")
    author.expect(".sample .shaped[src]")
    author.audit("samples")
    files = submitted(author, "addition")
    assert files["properties/UnicodeData.txt"].count(b"0C0D;TELUGU VOWEL SIGN TOVA;M") == 1
    assert font_of(files)[0x0C0D] == outlines(CASES / "Rovani.ttf")[0xE011]
    assert b'text = "0C15 0C0D"' in files["project/codechart.toml"] and "repertoire.pdf" in files


def changing_a_character(author: Author) -> None:
    author.press("Change a character")
    author.type("Search", "latin capital letter eng")
    author.expect("#results [aria-selected=true]", "014A")
    author.audit("search")
    author.keys(Keys.ENTER)
    author.press("Change this character")
    author.type("Comments", "used in Tova")
    author.expect("#character .note", "used in Tova")
    author.audit("details")
    author.press("Change its glyph")
    author.choose("Add a font", CASES / "Three.ttf")
    author.press("Glyph ga")
    author.expect("#sheet .owner", "014A")
    files = submitted(author, "change")
    assert files["project/names.txt"].endswith(b"014A\tLATIN CAPITAL LETTER ENG\n\t* new glyph\n\t* used in Tova\n")
    assert "repertoire.pdf" in files
    codechart("check", "change/project")


def proposing_a_script(author: Author) -> None:
    author.press("New script")
    author.type("Name of the script", "Tova")
    author.choose("Choose a font or drawings", CASES / "Three.ttf")
    author.expect("dialog", "Three.ttf")
    author.audit("new-script")
    author.press("Start")
    author.pane("Edit")
    author.type("Name of E001", "tova letter go")
    author.type("Subheader of E000", "Consonants")
    author.type("Name of the new character", "tova letter no" + Keys.ENTER)
    author.expect("[data-code=E003] .name input", "TOVA LETTER NO")
    author.audit("characters")
    author.press("Remove E003")
    author.expect("#notice", "was removed")
    author.press("Undo the last change")
    author.expect("[data-code=E003]")
    author.press("Files")
    author.audit("files")
    author.press("Settings")
    for name, code in [
        ("First code to move", "E000"),
        ("Last code to move", "E003"),
        ("New first code", "11E00" + Keys.ENTER),
    ]:
        author.type(name, code)
    author.expect("#pages[data-section='11E00']")
    author.audit("settings")
    author.press("Text")
    author.expect(".cm-line", "TOVA LETTER GO")
    author.audit("text")
    author.press("Tova")
    author.audit("project")
    author.keys(Keys.ESCAPE)
    files = submitted(author, "script")
    assert files["project/names.txt"].endswith(
        b"@\t\tConsonants\n11E00\tTOVA LETTER KA\n11E01\tTOVA LETTER GO\n11E02\tTOVA LETTER TA\n11E03\tTOVA LETTER NO\n"
    )
    assert list(font_of(files).values()) == list(outlines(CASES / "Three.ttf").values())


def the_work_is_there_after_a_reload(author: Author) -> None:
    author.run("location.reload()")
    author.expect("[data-code='11E01'] .name input", "TOVA LETTER GO")


if __name__ == "__main__":
    # WebKitGTK cannot run without a screen.
    if sys.argv[1] == "webkit" and "DISPLAY" not in os.environ:
        os.execvp("xvfb-run", ["xvfb-run", "-a", "-s", "-screen 0 1500x1100x24", sys.executable, "-B", *sys.argv])
    size, is_dark, by_keys = MANNERS[sys.argv[2]]
    with serving_site() as server, launch(sys.argv[1], is_dark) as driver:
        author = Author(driver, server.url, size, by_keys)
        assert author.run("return matchMedia('(prefers-color-scheme: dark)').matches") == is_dark
        for route in [adding_a_character, changing_a_character, proposing_a_script, the_work_is_there_after_a_reload]:
            route(author)
        assert not author.faults, "\n".join(author.faults)
