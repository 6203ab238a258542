"""What the font scripts of Kelavi and Oshmal share. They draw with the pen of Ilvari's script."""

import runpy
from pathlib import Path

from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

Stroke = list[complex]
# A glyph's strokes and its advance, in hundreds of font units.
Drawing = tuple[list[Stroke], float]

PEN = runpy.run_path(str(Path(__file__).parent / "ilvari/make_font.py"))
UNIT = PEN["UNIT"]
DIGITS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]


def strokes(text: str, shift: complex = 0, scale: float = 1) -> list[Stroke]:
    """Reads strokes that are written as in Ilvari's script."""
    points = [[complex(*map(float, pair.split(","))) for pair in stroke.split()] for stroke in text.split("|")]
    return [[point * scale + shift for point in stroke] for stroke in points]


def width(text: str) -> float:
    return max(point.real for stroke in strokes(text) for point in stroke)


def spaced(text: str) -> Drawing:
    """A glyph that touches neither neighbour."""
    return strokes(text, 1), width(text) + 2


def save(path: Path, drawings: dict[str, Drawing], codes: dict[int, str], features: str) -> None:
    glyphs, metrics = {}, {}
    for name, (paths, advance) in ({".notdef": ([], 3.2), "space": ([], 3.2)} | drawings).items():
        contours = [PEN["outline"](PEN["spline"]([point * UNIT for point in path])) for path in paths]
        pen = TTGlyphPen(None)
        for contour in contours:
            pen.qCurveTo(*[(round(point.real), round(point.imag)) for point in contour], None)
            pen.closePath()
        left = min((round(point.real) for contour in contours for point in contour), default=0)
        glyphs[name], metrics[name] = pen.glyph(), (round(advance * UNIT), left)
    family = path.stem.title()
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({0x20: "space"} | codes)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=950, descent=-450)
    builder.setupNameTable({"familyName": f"{family} Draft", "styleName": "Regular", "psName": f"{family}Draft-Regular"})
    builder.setupOS2(sTypoAscender=950, sTypoDescender=-450, usWinAscent=950, usWinDescent=450, fsType=0)
    builder.setupPost()
    addOpenTypeFeaturesFromString(builder.font, features)
    # A fixed date and packer give the same bytes on every computer.
    builder.updateHead(created=3029529600, modified=3029529600)
    builder.font.recalcTimestamp = False
    builder.font.cfg["fontTools.ttLib.tables.otBase:USE_HARFBUZZ_REPACKER"] = False
    builder.save(path)
