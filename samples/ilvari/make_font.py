#!/usr/bin/env python3
"""Draws ilvari.ttf, beside this file. Needs fontTools, and gives the same bytes every time."""

import math
from pathlib import Path

from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables._g_l_y_f import Glyph

# A point is a complex number, so that turning it is a multiplication.
Point = complex

UNIT = 100
BEARING = 55
NIB_WIDTH, NIB_THICKNESS = 54, 19
NIB_TURN = complex(math.cos(math.radians(35)), math.sin(math.radians(35)))

# Each glyph is pen strokes, parted by `|`, through points on a grid of UNITs.
LETTERS = {
    "a": "2.2,3 1.3,3.3 1.5,4.4 2.9,4.6 3.8,3 3.3,0.9 1.7,0.3 0.2,1.6 0,3.8 1,5.7 3,6.2",
    "i": "0,5.2 0.9,6.1 1.5,5.2 1,2.8 0.9,0.9 1.6,0.3 2.4,1",
    "u": "0,5.6 0.6,6.1 0.9,5 0.5,2.2 1.1,0.5 2.7,0.5 3.9,2.4 4,4.8 3.2,6 2.4,5.2 2.9,4 4.8,3.6",
    "ka": "0,5 1.2,6.1 2.9,5.8 3,4.3 1.4,3.3 | 1.4,3.3 3.1,3 3.7,1.6 2.8,0.4 1.2,0.4 0.2,1.4 | 3.1,3 4.4,3.9 4.9,5.6",
    "ga": "3.6,5.4 2.2,6.1 0.5,5.1 0,2.8 0.8,0.7 2.4,0.4 3.5,1.6 3,2.9 1.9,2.8 | 3.4,1.2 3.7,-0.4 4.6,-1.2",
    "ta": "0,5.3 1,6.1 3,5.7 4.5,6.1 | 2.4,5.8 1.2,3.8 0.8,1.6 1.8,0.3 3.3,0.8 3.6,2.2 2.6,2.9",
    "da": "0.4,6.1 2.4,5.4 3.7,3.4 3.4,1.1 1.8,0.3 0.3,1.1 0.3,2.8 1.8,3.6 3.4,3.6 4.8,4.6",
    "na": "0.9,0.3 0,1.8 0.2,4.6 1.8,6.1 3.4,5 3.6,2.4 3.7,0.7 4.6,0.5 | 1.85,3.2 1.95,3",
    "pa": "0,5.4 0.8,6.1 1.1,4.8 0.8,2.4 0.8,0.3 | 0.9,3 2.2,4.2 3.5,3.7 3.6,2 2.7,0.9 3.1,0.3 4.3,0.6",
    "ma": "0.8,0.3 0,2 0.3,4.8 1.6,6.1 2.6,4.9 2.5,2.4 | 2.6,4.4 3.7,5.4 4.9,4.4 4.9,1.9 3.7,0.3",
    "ya": "0,6 0.2,3.9 1.5,2.9 3,3.8 3.6,6.1 | 3.6,6.1 3.5,2.6 2.7,-0.2 1.2,-1.2 0.2,-0.4 0.8,0.8",
    "ra": "0.2,4.8 1,6 2.6,5.9 2.9,4.5 1.4,2.8 0.3,1.3 0.9,0.4 2.4,0.5 3.7,1.3",
    "la": "0,0.5 1.6,1.8 2.9,4.2 2.7,5.9 1.6,6 1,4.4 1.5,1.8 2.8,0.3 4.2,1",
    "va": "0,5.6 0.8,5.9 1.4,3.4 2,0.3 | 2,0.3 3.6,2.2 4.2,4.6 3.6,6 2.7,5.4 | 0,2.6 1.5,2.7",
    "sa": "3.4,5.3 2.3,6.1 0.8,5.6 0.8,4.1 2.6,3.2 3.5,1.8 2.6,0.4 0.9,0.4 0,1.6 0.9,2.8 2.6,3.7 4.4,3.7",
    "ha": "0,0.6 0.8,0.5 1.1,3 1.3,5.4 2,6.1 | 2.3,0.6 3.1,0.5 3.4,3 3.6,5.4 4.3,6.1 | 0,3 1.6,3.4 3,3 4.5,3.4",
}
MARKS = {"nasal": "-1,8.3 -0.6,7.4 0.4,7.3 1.1,8.2", "long": "-1.3,-1.3 -0.6,-0.9 0.6,-1.4 1.3,-1"}
SIGNS = {
    "zero": "1.5,4.4 0.2,3.4 0.1,1.3 1.4,0.3 2.7,1.3 2.8,3.4 1.5,4.4",
    "one": "0,3.7 0.9,4.4 1.4,3.2 1.1,0.3",
    "two": "0,4.4 0.3,2.9 1.3,2.7 2.2,4.4 | 2.2,4.4 2.2,2.2 1.9,0.3",
    "three": "0,4.4 0.2,3 1,2.9 1.6,4.4 | 1.6,4.4 1.8,3 2.6,2.9 3.2,4.4 | 3.2,4.4 3.2,2.2 2.9,0.3",
    "four": "0,0.4 1.8,1.8 2.4,3.5 1.5,4.4 0.6,3.5 1.2,1.8 3,0.4",
    "stop": "0,4.4 0.9,3.2 0,2 | 1.3,4.4 2.2,3.2 1.3,2",
}
UNENCODED = {
    "ra.looped": "0.2,4.8 1,6 2.6,5.9 3,4.2 2,1.6 0.9,0.3 0,0.9 0.5,2 2,1.6 3.1,0.4 4,0.9",
    "ta_ta": "0,5.3 1,6.1 4,5.7 7.6,6.1 | 2.4,5.9 1.2,3.8 0.8,1.6 1.8,0.3 3.2,0.9 4.2,2.6"
    " | 5.6,5.8 4.4,3.8 4.1,1.6 5,0.3 6.5,0.8 6.8,2.2 5.8,2.9",
}
CODES = {
    0x20: "space",
    **dict(enumerate([*LETTERS, *MARKS], 0xE000)),
    **dict(enumerate(SIGNS, 0xE018)),
}


def spline(points: list[Point]) -> list[Point]:
    """Close points on a smooth curve through `points`."""
    steps = 6
    ends = [2 * points[0] - points[1], *points, 2 * points[-1] - points[-2]]
    curve = []
    for a, b, c, d in zip(ends, ends[1:], ends[2:], ends[3:]):
        leaving, arriving = b + (c - a) / 5.4, c - (d - b) / 5.4
        for t in (step / steps for step in range(steps)):
            s = 1 - t
            curve.append(s**3 * b + 3 * s * s * t * leaving + 3 * s * t * t * arriving + t**3 * c)
    return [*curve, points[-1]]


def nib_edge(direction: Point) -> Point:
    """The point of the oval nib that lies furthest in `direction`."""
    own = direction / NIB_TURN
    x, y = own.real * NIB_WIDTH, own.imag * NIB_THICKNESS
    return complex(x * NIB_WIDTH, y * NIB_THICKNESS) / math.hypot(x, y) * NIB_TURN


def outline(path: list[Point]) -> list[Point]:
    """Clockwise round the ink that the nib leaves along `path`."""
    contour = []
    for side in (path, path[::-1]):
        headings = [after - before for before, after in zip([side[0], *side], [*side[1:], side[-1]])]
        contour += [point + nib_edge(heading * 1j) for point, heading in zip(side, headings)]
        contour += [side[-1] + nib_edge(headings[-1] * 1j ** (1 - step / 6)) for step in range(1, 12)]
    return contour


def draw(strokes: str, is_mark: bool) -> tuple[Glyph, tuple[int, int]]:
    """The glyph, with its advance and left bearing. A mark is centred on its origin."""
    paths = [[complex(*map(float, pair.split(","))) * UNIT for pair in stroke.split()] for stroke in strokes.split("|")]
    contours = [outline(spline(path)) for path in paths]
    xs = [round(point.real) for contour in contours for point in contour]
    shift = 0 if is_mark else BEARING - min(xs)
    pen = TTGlyphPen(None)
    for contour in contours:
        pen.qCurveTo(*[(round(point.real) + shift, round(point.imag)) for point in contour], None)
        pen.closePath()
    return pen.glyph(), (0 if is_mark else max(xs) + shift + BEARING, min(xs) + shift)


def features(advances: dict[str, int]) -> str:
    bases = [*LETTERS, *UNENCODED]
    anchors = "\n".join(
        f"pos base {name} <anchor {advances[name] // 2} 650> mark @above"
        f" <anchor {advances[name] // 2} {-150 if name in ('ga', 'ya') else 0}> mark @below;"
        for name in bases
    )
    return f"""
        languagesystem DFLT dflt;
        markClass nasal <anchor 0 650> @above;
        markClass long <anchor 0 0> @below;
        table GDEF {{ GlyphClassDef [{" ".join([*bases, *SIGNS])}], , [{" ".join(MARKS)}], ; }} GDEF;
        feature liga {{ sub ta ta by ta_ta; }} liga;
        feature mark {{ {anchors} }} mark;
    """


def main() -> None:
    drawn = {name: draw(strokes, name in MARKS) for name, strokes in (LETTERS | MARKS | SIGNS | UNENCODED).items()}
    glyphs = {name: (TTGlyphPen(None).glyph(), (320, 0)) for name in (".notdef", "space")} | drawn
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    ra = next(code for code, name in CODES.items() if name == "ra")
    builder.setupCharacterMap(CODES, uvs=[(ra, 0xFE00, "ra.looped")])
    builder.setupGlyf({name: glyph for name, (glyph, _) in glyphs.items()})
    builder.setupHorizontalMetrics({name: metrics for name, (_, metrics) in glyphs.items()})
    builder.setupHorizontalHeader(ascent=950, descent=-350)
    builder.setupNameTable({"familyName": "Ilvari Draft", "styleName": "Regular", "psName": "IlvariDraft-Regular"})
    builder.setupOS2(sTypoAscender=950, sTypoDescender=-350, usWinAscent=950, usWinDescent=350, fsType=0)
    builder.setupPost()
    addOpenTypeFeaturesFromString(builder.font, features({name: metrics[0] for name, (_, metrics) in glyphs.items()}))
    # The start of 2000, in the seconds since 1904 that fonts count.
    builder.updateHead(created=3029529600, modified=3029529600)
    builder.font.recalcTimestamp = False
    # fontTools would otherwise pack the rules differently where uharfbuzz is installed.
    builder.font.cfg["fontTools.ttLib.tables.otBase:USE_HARFBUZZ_REPACKER"] = False
    builder.save(Path(__file__).with_name("ilvari.ttf"))


if __name__ == "__main__":
    main()
