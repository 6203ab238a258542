#!/usr/bin/env python3
"""Writes fonts with rare tables into a folder. Usage: odd_fonts.py FOLDER

Each `cmap-NAME.ttf` comes with `cmap-NAME.txt`: the codes that it maps, as Python's codecs decode them.
Each `red-NAME.*` draws a red box for A, and each `black-NAME.*` a black one."""

import struct
import sys
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.S_V_G_ import SVGDocument

GLYPHS = [".notdef", "A", "box", "blank"]
# The platform, encoding, language and format of a subtable, its codec, and the characters that it maps.
LEGACY = {
    "roman": (1, 0, 0, 0, "mac_roman", "AÄ∑ﬁ"),
    "icelandic": (1, 0, 16, 6, "mac_iceland", "AÐþ"),
    "turkish": (1, 0, 18, 6, "mac_turkish", "AĞş"),
    "romanian": (1, 0, 38, 6, "mac_romanian", "AĂș"),
    "greek": (1, 6, 0, 6, "mac_greek", "AΩλ"),
    "cyrillic": (1, 7, 0, 0, "mac_cyrillic", "AЖя"),
    "central": (1, 29, 0, 6, "mac_latin2", "AŁő"),
    "mac-japanese": (1, 1, 0, 2, "shift_jis", "Aｱあ漢"),
    "shift-jis": (3, 2, 0, 2, "shift_jis", "Aあ漢"),
    "gbk": (3, 3, 0, 2, "gbk", "A汉丂"),
    "big5": (3, 4, 0, 4, "big5", "A漢"),
    "wansung": (3, 5, 0, 2, "euc_kr", "A한"),
}
SVG_BOX = '<rect x="100" y="{}" width="500" height="700" fill="{}"/>'
SVG_DOCUMENTS = {
    "root": f'<svg xmlns="http://www.w3.org/2000/svg" id="glyph1">{SVG_BOX.format(-700, "red")}</svg>',
    "view-box": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 100 100 100">'
    '<rect id="glyph1" x="10" y="30" width="50" height="70" fill="red"/></svg>',
    "shared": '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">'
    f'<defs><g id="b">{SVG_BOX.format(-700, "var(--color0, rgb(255, 0, 0))")}</g></defs>'
    f'<use id="glyph1" xlink:href="#b"/><g id="glyph2">{SVG_BOX.format(-700, "blue")}</g></svg>',
}


def new_font(inked: str, program: list[int | str] | None = None) -> FontBuilder:
    """A font in which only the glyph `inked` has an outline: a box, or with `program` that CFF charstring."""
    builder = FontBuilder(1000, isTTF=program is None)
    builder.setupGlyphOrder(GLYPHS)
    builder.setupCharacterMap({0x41: "A"})
    if program is None:
        pen = TTGlyphPen(None)
        pen.moveTo((100, 0))
        for corner in [(100, 700), (600, 700), (600, 0)]:
            pen.lineTo(corner)
        pen.closePath()
        builder.setupGlyf({name: TTGlyphPen(None).glyph() for name in GLYPHS} | {inked: pen.glyph()})
    else:
        programs = {name: T2CharString(program=program if name == inked else ["endchar"]) for name in GLYPHS}
        builder.setupCFF("Odd", {}, programs, {"defaultWidthX": 700})
    builder.setupHorizontalMetrics({name: (700, 100 if name == inked else 0) for name in GLYPHS})
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Odd", "styleName": "Regular", "psName": "Odd"})
    builder.setupOS2(fsType=0)
    builder.setupPost()
    return builder


def save_with_codes(builder: FontBuilder, path: Path, characters: str) -> None:
    builder.save(path)
    path.with_suffix(".txt").write_text(" ".join(f"{code:04X}" for code in sorted(map(ord, characters))))


def main(folder: Path) -> None:
    for name, (platform, encoding, language, form, codec, characters) in LEGACY.items():
        builder, table = new_font("A"), CmapSubtable.newSubtable(form)
        table.platformID, table.platEncID, table.language = platform, encoding, language
        table.cmap = {int.from_bytes(character.encode(codec), "big"): "A" for character in characters}
        builder.font["cmap"].tables = [table]
        save_with_codes(builder, folder / f"cmap-{name}.ttf", characters)
    # fontTools does not write formats 8 and 10.
    for name, body, characters in [
        ("8", bytes(8192) + struct.pack(">7L", 2, 0x41, 0x41, 1, 0xD800DF30, 0xD800DF30, 1), "A\U00010330"),
        ("10", struct.pack(">2L2H", 0x10330, 2, 1, 1), "\U00010330\U00010331"),
    ]:
        builder, table = new_font("A"), DefaultTable("cmap")
        table.data = struct.pack(">4HL2H2L", 0, 1, 0, 4, 12, int(name), 0, 12 + len(body), 0) + body
        builder.font["OS/2"].compile(builder.font)
        builder.font["OS/2"].updateFirstAndLastCharIndex = lambda _: None
        builder.font["cmap"] = table
        save_with_codes(builder, folder / f"cmap-{name}.ttf", characters)
    for name, document in SVG_DOCUMENTS.items():
        builder, table = new_font("box"), newTable("SVG ")
        table.docList = [SVGDocument(document, 1, 2, compressed=name == "shared")]
        builder.font["SVG "] = table
        builder.save(folder / f"red-svg-{name}.ttf")
    builder = new_font("box")
    builder.setupCOLR({"A": [("blank", 0), ("box", 0)]})
    builder.setupCPAL([[(1.0, 0.0, 0.0, 1.0)]])
    builder.save(folder / "red-empty-layer.ttf")
    box: list[int | str] = [100, 0, "rmoveto", "ignore", 500, 700, -500, "hlineto", "endchar"]
    new_font("A", box).save(folder / "black-dotsection.otf")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
