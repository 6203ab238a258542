#!/usr/bin/env python3
"""Writes a COLR font: A is a blue square on a red one (version 0), B a gradient (version 1)."""
import sys

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables._g_l_y_f import Glyph
from fontTools.ttLib.tables.otTables import PaintFormat

RED, BLUE = 0, 1


def square(low: int, high: int) -> Glyph:
    pen = TTGlyphPen(None)
    pen.moveTo((low, low))
    for corner in [(low, high), (high, high), (high, low)]:
        pen.lineTo(corner)
    pen.closePath()
    return pen.glyph()


def main(path: str) -> None:
    glyphs = {name: TTGlyphPen(None).glyph() for name in [".notdef", "A", "B"]}
    glyphs |= {"large": square(0, 800), "small": square(200, 600)}
    gradient = {
        "Format": PaintFormat.PaintLinearGradient,
        "ColorLine": {"ColorStop": [(0, RED), (1, BLUE)]},
        "x0": 0, "y0": 0, "x1": 800, "y1": 0, "x2": 0, "y2": 800,
    }
    font = FontBuilder(1000)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({ord(name): name for name in "AB"})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics({name: (800, getattr(glyph, "xMin", 0)) for name, glyph in glyphs.items()})
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Squares", "styleName": "Regular", "psName": "Squares"})
    font.setupOS2()
    font.setupPost()
    font.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 1)]])
    font.setupCOLR({
        "A": [("large", RED), ("small", BLUE)],
        "B": {"Format": PaintFormat.PaintGlyph, "Glyph": "large", "Paint": gradient},
    })
    font.save(path)


if __name__ == "__main__":
    main(sys.argv[1])
