#!/usr/bin/env python3
"""Writes versions of the letters and digits of a TrueType font: `same-*` look like `original.ttf`, `changed-*` do not,
and `spacing-*` differ only in spacing. Usage: font_pairs.py FONT FOLDER"""

import string
import sys
from collections.abc import Callable
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.pointInsidePen import PointInsidePen
from fontTools.pens.pointPen import PointToSegmentPen, SegmentToPointPen
from fontTools.pens.qu2cuPen import Qu2CuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen, RecordingPen, RecordingPointPen
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

# A point is x, y and whether it is on the curve. Lengths are in thousandths of an em.
Point = tuple[float, float, bool]
Contour = list[Point]
Glyph = tuple[list[Contour], float]


def read_glyphs(path: str) -> dict[str, Glyph]:
    font = TTFont(path)
    glyph_set, cmap, scale = font.getGlyphSet(), font.getBestCmap(), 1000 / font["head"].unitsPerEm
    glyphs = {}
    for character in string.ascii_letters + string.digits:
        segments, points = DecomposingRecordingPen(glyph_set), RecordingPointPen()
        glyph_set[cmap[ord(character)]].draw(segments)
        segments.replay(SegmentToPointPen(points))
        contours: list[Contour] = []
        for operation, arguments, _ in points.value:
            if operation == "beginPath":
                contours.append([])
            elif operation == "addPoint":
                (x, y), kind = arguments[:2]
                contours[-1].append((x * scale, y * scale, kind is not None))
        glyphs[character] = (contours, glyph_set[cmap[ord(character)]].width * scale)
    return glyphs


def as_segments(contours: list[Contour], scale: float) -> RecordingPen:
    segments = RecordingPen()
    pen = PointToSegmentPen(segments)
    for contour in contours:
        pen.beginPath()
        for index, (x, y, is_on) in enumerate(contour):
            pen.addPoint((x * scale, y * scale), ("line" if contour[index - 1][2] else "qcurve") if is_on else None)
        pen.endPath()
    return segments


def write_font(path: Path, glyphs: dict[str, Glyph], units_per_em: int = 1000, is_refitted: bool = False) -> None:
    """An .otf gets cubic curves. With `is_refitted`, a .ttf gets quadratic curves that are made from those again."""
    is_cff, scale = path.suffix == ".otf", units_per_em / 1000
    builder = FontBuilder(units_per_em, isTTF=not is_cff)
    named = {".notdef": ([], 500.0)} | {f"uni{ord(character):04X}": glyph for character, glyph in glyphs.items()}
    builder.setupGlyphOrder(list(named))
    builder.setupCharacterMap({ord(character): f"uni{ord(character):04X}" for character in glyphs})
    drawn = {}
    for name, (contours, advance) in named.items():
        pen = T2CharStringPen(round(advance * scale), None) if is_cff else TTGlyphPen(None)
        cubic = Qu2CuPen(pen if is_cff else Cu2QuPen(pen, 1.0), 0.5, all_cubic=True)
        as_segments(contours, scale).replay(cubic if is_cff or is_refitted else pen)
        drawn[name] = pen.getCharString() if is_cff else pen.glyph()
    if is_cff:
        builder.setupCFF("Pairs", {}, drawn, {})
    else:
        builder.setupGlyf(drawn)
    builder.setupHorizontalMetrics(
        {name: (round(named[name][1] * scale), getattr(glyph, "xMin", 0)) for name, glyph in drawn.items()}
    )
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Pairs", "styleName": "Regular", "psName": "Pairs"})
    builder.setupOS2(fsType=0)
    builder.setupPost()
    builder.save(path)


def restarted(contour: Contour) -> Contour:
    start = max((index for index, point in enumerate(contour) if point[2]), default=1)
    return contour[start:] + contour[:start]


def bolder(contour: Contour, distance: float) -> Contour:
    """Moves each point outwards, at right angles to the line between its neighbours."""
    moved = []
    for index, (x, y, is_on) in enumerate(contour):
        (x0, y0, _), (x1, y1, _) = contour[index - 1], contour[(index + 1) % len(contour)]
        length = abs(complex(x1 - x0, y1 - y0)) or 1
        moved.append((x - (y1 - y0) / length * distance, y + (x1 - x0) / length * distance, is_on))
    return moved


def with_dot(contours: list[Contour], is_filled: Callable[[float, float], bool]) -> list[Contour]:
    """Adds a square of 12 units at an empty place inside the glyph's bounds, or else above it."""
    xs, ys = ([point[axis] for contour in contours for point in contour] for axis in (0, 1))
    grid = [(x, y) for x in range(int(min(xs)) + 9, int(max(xs)) - 21, 20) for y in range(9, int(max(ys)) - 21, 20)]
    free = (at for at in grid if not any(is_filled(at[0] + dx, at[1] + dy) for dx in (-9, 21) for dy in (-9, 21)))
    x, y = next(free, (min(xs), max(ys) + 30))
    return [*contours, [(x, y, True), (x, y + 12, True), (x + 12, y + 12, True), (x + 12, y, True)]]


def fill_test(contours: list[Contour]) -> Callable[[float, float], bool]:
    segments = as_segments(contours, 1)

    def is_filled(x: float, y: float) -> bool:
        segments.replay(pen := PointInsidePen(None, (x, y)))
        return pen.getResult()

    return is_filled


def main(font: str, folder: Path) -> None:
    glyphs = read_glyphs(font)

    def each(change: Callable[[list[Contour]], list[Contour]], wider: float = 0) -> dict[str, Glyph]:
        return {character: (change(contours), advance + wider) for character, (contours, advance) in glyphs.items()}

    def shifted(dx: float, dy: float) -> dict[str, Glyph]:
        return each(lambda contours: [[(x + dx, y + dy, is_on) for x, y, is_on in one] for one in contours])

    write_font(folder / "original.ttf", glyphs)
    write_font(folder / "same-cubic.otf", glyphs)
    write_font(folder / "same-refitted.ttf", glyphs, is_refitted=True)
    write_font(folder / "same-2048.ttf", glyphs, 2048)
    write_font(folder / "same-reordered.ttf", each(lambda contours: contours[::-1]))
    write_font(folder / "same-restarted.ttf", each(lambda contours: [restarted(one) for one in contours]))
    write_font(folder / "same-reversed.ttf", each(lambda contours: [one[::-1] for one in contours]))
    write_font(folder / "changed-dot.ttf", each(lambda contours: with_dot(contours, fill_test(contours))))
    write_font(folder / "changed-weight.ttf", each(lambda contours: [bolder(one, 2) for one in contours]))
    write_font(folder / "changed-raised.ttf", shifted(0, 10))
    write_font(folder / "spacing-advance.ttf", each(lambda contours: contours, wider=4))
    write_font(folder / "spacing-bearing.otf", shifted(10, 0))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
