#!/usr/bin/env python3
"""Proofs each font, and checks the PDF against HarfBuzz: the same codes, and ink wherever HarfBuzz has ink.

Usage: font_sweep.py PROGRAM FONT_OR_FOLDER...     Needs uharfbuzz, fonttools, brotli and PyMuPDF.
MuPDF draws the pages, so neither side of the comparison uses our reader of fonts."""

import json
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import pymupdf
import uharfbuzz
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import woff2

# With these, the only ink in the place of a glyph is the glyph.
TEMPLATE = 'colours.empty = "#ffffff"\nparts.links = false'
PIXELS_PER_POINT = 1.0
MAP_UNITS_PER_POINT = 20
# A smaller glyph may fall between the pixels.
MIN_INK_EMS = 0.03


def harfbuzz_codes(path: Path) -> dict[int, bool]:
    """Each code that HarfBuzz has a glyph for, and whether that glyph has ink."""
    face = uharfbuzz.Face(uharfbuzz.Blob.from_file_path(str(path)))
    font = uharfbuzz.Font(face)
    font.set_variations({"wght": 400})
    listed = set(face.unicodes)
    if max(listed, default=0) < 0x100:
        # For a Mac subtable, HarfBuzz lists the bytes but looks up characters.
        listed |= set(map(ord, bytes(range(256)).decode("mac_roman")))
    codes = {}
    for code in listed:
        if 0 < (glyph := font.get_nominal_glyph(code) or 0) < face.glyph_count:
            box = font.get_glyph_extents(glyph)
            is_drawn = bool(font.get_glyph_color_png(glyph).data or len(face.get_glyph_color_svg(glyph)))
            # The extents of a TrueType glyph come from its header, which may be wrong about an empty one.
            font.draw_glyph_with_pen(glyph, outline := RecordingPen())
            has_shapes = outline.value or face.has_color_layers or face.has_color_paint
            codes[code] = is_drawn or bool(has_shapes and box and min(box.width, -box.height) > MIN_INK_EMS * face.upem)
    return codes


def proof_codes(pdf: Path) -> dict[int, bool]:
    """Each code whose cell holds a glyph, and whether MuPDF draws any ink there."""
    codes = {}
    with pymupdf.open(pdf) as document:
        for page, page_map in zip(document, json.loads(document.embfile_get("codechart-pages-1.json")), strict=True):
            picture = page.get_pixmap(dpi=round(72 * PIXELS_PER_POINT), colorspace=pymupdf.csGRAY)
            samples, areas = picture.samples, page_map["areas"]
            for (holder, *_), (part, *box) in zip(areas, areas[1:]):
                if part == "Symbol" and isinstance(holder, dict) and "Cell" in holder:
                    left, top, width, height = (side * PIXELS_PER_POINT / MAP_UNITS_PER_POINT for side in box)
                    starts = (y * picture.stride for y in range(round(top), round(top + height)))
                    rows = (samples[start + round(left) : start + round(left + width)] for start in starts)
                    codes[int(holder["Cell"], 16)] = min(map(min, rows)) < 253
    return codes


def check(program: str, font: Path) -> tuple[int, list[str]]:
    """The number of codes that were compared, and the faults."""
    with tempfile.TemporaryDirectory() as name:
        folder, file = Path(name), font
        if font.suffix == ".woff2":
            woff2.decompress(font, file := folder / "font.ttf")
        (folder / "plain.toml").write_text(TEMPLATE)
        options = ["--no-system-fonts", "--template", folder / "plain.toml", "-o", folder / "proof.pdf"]
        result = subprocess.run([program, "proof", font, *options], capture_output=True, text=True, check=False)
        if result.returncode != 0:
            return 0, [f"{font}: {result.stderr.strip()}"]
        theirs, ours = harfbuzz_codes(file), proof_codes(folder / "proof.pdf")
    # HarfBuzz draws a symbol font's F041 for 0041 too, and a proof shows each glyph at its own code.
    theirs = {code: ink for code, ink in theirs.items() if code in ours or code + 0xF000 not in ours}
    # Where a font has both kinds of subtable, HarfBuzz reads only the symbol one.
    is_symbol_font = any(code >> 8 == 0xF0 for code in theirs) and not any(0x20 < code < 0x7F for code in theirs)
    faults = {
        "lacks": theirs.keys() - ours.keys(),
        "adds": set() if is_symbol_font else ours.keys() - theirs.keys(),
        "has no ink at": {code for code, ink in theirs.items() if ink and ours.get(code) is False},
    }
    listed = {fault: " ".join(f"{code:04X}" for code in sorted(codes)[:9]) for fault, codes in faults.items() if codes}
    return len(theirs), [f"{font}: the proof {fault} {codes} ({len(faults[fault])})" for fault, codes in listed.items()]


def main(program: str, *places: str) -> int:
    paths = [path for place in map(Path, places) for path in ([place] if place.suffix else sorted(place.rglob("*")))]
    fonts = [path for path in paths if path.suffix.lower() in (".ttf", ".otf", ".ttc", ".woff2")]
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(partial(check, program), fonts))
    faults = [fault for _, faults in results for fault in faults]
    print(*faults, f"{len(fonts)} fonts, {sum(count for count, _ in results)} codes, {len(faults)} faults", sep="\n")
    return 1 if faults or not fonts else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
