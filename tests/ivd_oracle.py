"""Checks an IVD chart of Adobe-Japan1 against HarfBuzz: ivd_oracle.py SEQUENCES CHART.pdf

Each glyph above a selector must have the outline that HarfBuzz gives that sequence in Noto Serif CJK JP.
"""

import re
import sys
from pathlib import Path

import pymupdf
import uharfbuzz as hb
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.svgLib.path import parse_path

FONT = "/usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc"
GLYPH_SIZE = 26
Outline = frozenset[tuple[int, int]]


def points(pen: RecordingPen) -> Outline:
    return frozenset((round(x), round(y)) for _, arguments in pen.value for x, y in arguments)


def is_same(a: Outline, b: Outline) -> bool:
    """MuPDF rounds its outlines, so a point may be two units away."""
    near = [(dx, dy) for dx in (0, -1, 1, -2, 2) for dy in (0, -1, 1, -2, 2)]
    return all(any((x + dx, y + dy) in other for dx, dy in near) for own, other in [(a, b), (b, a)] for x, y in own)


def expected(sequences: Path) -> list[Outline]:
    font = hb.Font(hb.Face(hb.Blob.from_file_path(FONT), 0))
    pairs = sorted(tuple(int(code, 16) for code in line.split(";")[0].split()) for line in sequences.open())
    outlines = []
    for base, selector in pairs:
        if glyph := font.get_variation_glyph(base, selector):
            pen = RecordingPen()
            font.draw_glyph_with_pen(glyph, pen)
            outlines.append(points(pen))
    return outlines


def printed(chart: Path) -> list[Outline]:
    """The outlines that MuPDF draws at the size of the chart's glyphs."""
    outlines = []
    for page in pymupdf.open(chart):
        svg = page.get_svg_image()
        paths = dict(re.findall(r'<path id="(\w+)" d="([^"]*)"', svg))
        for name in re.findall(rf'href="#(\w+)" transform="matrix\({GLYPH_SIZE},', svg):
            pen = RecordingPen()
            parse_path(paths[name], TransformPen(pen, (1000, 0, 0, 1000, 0, 0)))
            outlines.append(points(pen))
    return outlines


wanted, found = expected(Path(sys.argv[1])), printed(Path(sys.argv[2]))
wrong = sum(not is_same(a, b) for a, b in zip(wanted, found))
print(f"{len(wanted)} sequences in the font, {len(found)} glyphs printed, {wrong} differ")
sys.exit(len(wanted) != len(found) or wrong > 0 or not wanted)
