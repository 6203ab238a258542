"""A large invented script for the benchmark, as a project with a font and as a workbook. Needs fontTools and openpyxl."""

from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from openpyxl import Workbook

FIRST = 0x40000
# One character in this many is a vowel sign.
SIGN_EVERY = 3


def is_sign(index: int) -> bool:
    return index % SIGN_EVERY == SIGN_EVERY - 1


def name_of(index: int) -> str:
    syllables = "".join("KGTDPBMNRS"[int(digit)] + "A" for digit in str(index))
    return f"LARGE VOWEL SIGN {syllables}" if is_sign(index) else f"LARGE LETTER {syllables}"


def write_font(path: Path, count: int) -> None:
    glyphs, metrics = {}, {}
    for index in range(-1, count):
        left, bottom, advance = (-400, 750, 0) if is_sign(index) else (50, 0, 600)
        pen = TTGlyphPen(None)
        pen.moveTo((left, bottom))
        pen.lineTo((left + index % 300, bottom + (150 if is_sign(index) else 650)))
        pen.lineTo((left + 300, bottom))
        pen.closePath()
        name = f"g{index}" if index >= 0 else ".notdef"
        glyphs[name], metrics[name] = pen.glyph(), (advance, left)
    font = FontBuilder(1000)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({FIRST + index: f"g{index}" for index in range(count)})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(metrics)
    font.setupHorizontalHeader(ascent=900, descent=-200)
    font.setupNameTable({"familyName": "Large", "styleName": "Regular"})
    font.setupPost(keepGlyphNames=False)
    font.save(path)


def write_project(folder: Path, count: int) -> Path:
    """A list, a font, and a sample word for each ten characters."""
    folder.mkdir(exist_ok=True)
    write_font(folder / "large.ttf", count)
    lines = "".join(f"{FIRST + index:X}\t{name_of(index)}\n" for index in range(count))
    (folder / "names.txt").write_text(f"@@\t{FIRST:X}\tLarge\t{FIRST + count - 1 | 15:X}\n{lines}")
    starts = (start - start % SIGN_EVERY for start in range(0, count - 6, 10))
    words = (" ".join(f"{FIRST + start + step:X}" for step in range(6)) for start in starts)
    samples = "".join(f'[[samples]]\ntext = "{word}"\n' for word in words)
    (folder / "codechart.toml").write_text(f'inputs = ["names.txt"]\n[[fonts]]\nfont = "large.ttf"\n{samples}')
    return folder


def write_workbook(path: Path, count: int) -> Path:
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet()
    sheet.append(["Code", "Name", "Block", "Aliases", "Comments"])
    for index in range(count):
        sheet.append([f"U+{FIRST + index:X}", name_of(index), "Large", f"alias {index}x", "a short comment"])
    workbook.save(path)
    return path
