"""Makes fonts of boxes, in which each glyph has a size of its own."""

from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen


def box(left, bottom, right, top):
    pen = TTGlyphPen(None)
    pen.moveTo((left, bottom))
    for corner in ((left, top), (right, top), (right, bottom)):
        pen.lineTo(corner)
    pen.closePath()
    return pen.glyph()


def make_font(path, codes, glyphs, rules=""):
    """`codes` gives the name of each code's glyph. `glyphs` gives each glyph's advance and the sides of its box."""
    glyphs = {".notdef": (500, (0, 0, 400, 600)), **glyphs}
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(codes)
    outlines = {sides: box(*sides) for sides in {sides for _, sides in glyphs.values()}}
    builder.setupGlyf({name: outlines[sides] for name, (_, sides) in glyphs.items()}, calcGlyphBounds=False)
    for outline in outlines.values():
        outline.recalcBounds(None)
    builder.font.recalcBBoxes = False
    builder.setupHorizontalMetrics({name: (advance, sides[0]) for name, (advance, sides) in glyphs.items()})
    builder.setupHorizontalHeader(ascent=900, descent=-300)
    builder.setupNameTable({"familyName": "Boxes", "styleName": "Regular"})
    builder.setupOS2(fsType=0, xAvgCharWidth=500, ulUnicodeRange1=0)
    builder.setupPost(keepGlyphNames=False)
    if rules:
        addOpenTypeFeaturesFromString(builder.font, rules)
    builder.save(path)
    return builder.font
