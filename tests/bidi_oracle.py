"""Prints random lines in two directions, and compares the order of their glyphs with FriBidi's.

Usage: bidi_oracle.py PROGRAM COUNT. It writes its files into the current folder.
"""

import ctypes
import json
import math
import random
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from statistics import mean
from xml.etree import ElementTree

FRIBIDI = ctypes.CDLL("libfribidi.so.0")
LEFT_TO_RIGHT, RIGHT_TO_LEFT, FIRST_LETTER = 0x110, 0x111, 0x40
# None of the Arabic letters joins the next one, so each character keeps one glyph.
CHARACTERS = "xyz" + "אבגד" + "درو" + "19" + "١٩" + "۲۸" + ".,:+%!" + "()[]<>"
TEMPLATE = """parts.grid = false
list.columns = 1
specimen.sample_size = 14
text.annotation = { colour = '#ff0000', stretch = 1.0 }
colours.glyphs = '#0000ff'
"""
RED, BLUE = "1 0 0", "0 0 1"
# The middle and the spread of the points of an outline, in ems. A glyph may be in the PDF as text or as a path.
Glyph = tuple[float, ...]


def by_fribidi(text: str, direction: int) -> str:
    """The characters from left to right, mirrored where they are drawn so, and without spaces."""
    logical, visual = (ctypes.c_uint32 * len(text))(*map(ord, text)), (ctypes.c_uint32 * len(text))()
    FRIBIDI.fribidi_log2vis(logical, len(text), ctypes.byref(ctypes.c_uint32(direction)), visual, None, None, None)
    nominal = {0xFEA9: "د", 0xFEAD: "ر", 0xFEED: "و", 0x20: ""}
    return "".join(nominal.get(code, chr(code)) for code in visual)


def printed(program: str, names: str, samples: str, colour: str, size: float) -> list[list[Glyph]]:
    """The glyphs of each line in this colour and size, from left to right."""
    Path("list.txt").write_text(f"; charset=UTF-8\n@@\t0000\tTest\t007F\n{names}", encoding="utf-8")
    Path("look.toml").write_text(TEMPLATE, encoding="utf-8")
    Path("codechart.toml").write_text(f"inputs = ['list.txt']\ntemplate = 'look.toml'\n{samples}", encoding="utf-8")
    subprocess.run([program, "render", "--no-system-fonts"], check=True, capture_output=True)
    rows: dict[tuple[int, int], list[tuple[float, Glyph]]] = defaultdict(list)
    # SVG has every glyph as a path.
    for old in Path().glob("page*.svg"):
        old.unlink()
    subprocess.run(["mutool", "draw", "-o", "page%03d.svg", "list.pdf"], check=True, capture_output=True)
    for number, page in enumerate(sorted(Path().glob("page*.svg"))):
        trace = subprocess.run(["mutool", "trace", page], check=True, capture_output=True).stdout
        for path in ElementTree.fromstring(trace).iterfind(f".//fill_path[@color='{colour}']"):
            _, _, _, scale, x, y = map(float, path.attrib["transform"].split())
            em = next((em for em in (1, 1000) if abs(abs(scale) * em - size) < 0.01), None)
            ends = [[float(step.get(axis + "3", step.get(axis))) / (em or 1) for axis in "xy"] for step in path if step.attrib]
            axes = list(zip(*{(round(across, 3), round(up, 3)) for across, up in ends}))
            # The blank glyphs that carry text have two points.
            if em and len(ends) > 2:
                row = next(((number, round(y) + step) for step in (-1, 1) if (number, round(y) + step) in rows), (number, round(y)))
                rows[row].append((x, tuple(measure(axis) for axis in axes for measure in (min, max, mean))))
    return [[glyph for _, glyph in sorted(rows[row])] for row in sorted(rows)]


def faults(kind: str, rows: list[list[Glyph]], cases: list[tuple[str, int]]) -> int:
    """The first rows show one character each, and so tell which glyph is which."""
    known = {row[-1]: character for row, character in zip(rows, CHARACTERS)}
    assert len(known) == len(CHARACTERS), known
    wrong = 0
    for row, (text, direction) in zip(rows[len(CHARACTERS) :], cases, strict=True):
        nearest = [min((math.dist(glyph, own), character) for own, character in known.items()) for glyph in row]
        drawn = "".join(character for distance, character in nearest if distance < 0.03)
        expected = by_fribidi(text, direction)
        if drawn != expected:
            wrong += 1
            print(kind, hex(direction), ascii(text), "gives", ascii(drawn), "and not", ascii(expected))
    print(f"{kind}: {wrong} of {len(cases)} differ")
    return wrong


def main(program: str, count: int) -> int:
    chance = random.Random(9)
    words = ["".join(chance.choices(CHARACTERS, k=chance.randint(1, 3))) for _ in range(count * 5)]
    texts = [" ".join(words[start : start + 5]) for start in range(0, len(words), 5)]
    # The start of a line of running text sets its direction.
    prose = [(f"x {text}", LEFT_TO_RIGHT) for text in texts] + [(f"{'א' * 16} {text}", RIGHT_TO_LEFT) for text in texts]
    samples = [(text, direction) for text in texts for direction in (LEFT_TO_RIGHT, RIGHT_TO_LEFT, FIRST_LETTER)]
    alone = [(character, LEFT_TO_RIGHT) for character in CHARACTERS]
    entry = "0041\tLATIN CAPITAL LETTER A\n"
    # A sample of hex digits alone would be read as codes, so all are written as codes.
    keys = {LEFT_TO_RIGHT: "direction = 'ltr'", RIGHT_TO_LEFT: "direction = 'rtl'", FIRST_LETTER: ""}
    codes = [(" ".join(f"{ord(c):04X}" for c in text), keys[direction]) for text, direction in alone + samples]
    tables = "".join(f"[[samples]]\ntext = {json.dumps(text)}\n{key}\n" for text, key in codes)
    comments = "".join(f"\t* {text}\n" for text, _ in alone + prose)
    wrong = faults("comments", printed(program, entry + comments, "", RED, 9), prose)
    return wrong + faults("samples", printed(program, entry, tables, BLUE, 14), samples)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2])) > 0)
