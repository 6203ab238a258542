"""Proposes the glyphs of fonts under false names, and counts how often `similar` finds them.

Usage: score_look_alikes.py CONFUSABLES COUNT FONT...
"""

import json
import os
import random
import subprocess
import sys
from pathlib import Path

import unicodedata2 as unicodedata
from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

FIRST = 0xE000
confusables, count, *fonts = sys.argv[1:]
rows = (line.split("#")[0].split(";") for line in Path(confusables).read_text(encoding="utf-8-sig").splitlines())
prototypes = {chr(int(row[0], 16)): "".join(chr(int(code, 16)) for code in row[1].split()) for row in rows if row[1:]}


def skeleton(code):
    """As UTS #39 defines it."""
    decomposed = unicodedata.normalize("NFD", chr(code))
    return unicodedata.normalize("NFD", "".join(prototypes.get(character, character) for character in decomposed))


def tries(path):
    """For each try, the place at which the character was found, or None."""
    font = TTFont(path)
    glyphs = font.getBestCmap()
    codes = [code for code in sorted(glyphs) if unicodedata.category(chr(code))[0] in "LS"]
    codes = random.Random(Path(path).name).sample(codes, int(count))
    # The font keeps no other glyph and no code that could give a character away.
    subsetter = subset.Subsetter(subset.Options(layout_features=[], drop_tables=["FFTM", "MATH", "GSUB"]))
    subsetter.populate(glyphs=[glyphs[code] for code in codes])
    subsetter.subset(font)
    table = CmapSubtable.newSubtable(4)
    table.platformID, table.platEncID, table.language = 3, 1, 0
    table.cmap = {FIRST + index: glyphs[code] for index, code in enumerate(codes)}
    font["cmap"].tables = [table]
    font.save("draft.otf")
    names = (f"{FIRST + index:04X}\tZORU SIGN N{index}\n" for index in range(len(codes)))
    Path("draft.txt").write_text("@@\tE000\tZoru\tEFFF\n" + "".join(names))
    command = [os.environ["CODECHART"], "similar", "draft.txt", "--font", "draft.otf", "--format", "json"]
    found = json.loads(subprocess.run([*command, "--no-system-fonts"], check=True, capture_output=True).stdout)
    for code, own in zip(codes, found["characters"], strict=True):
        assert len(own["by_shape"]) in (0, 10), own
        places = (place for place, other in enumerate(own["by_shape"]) if skeleton(int(other, 16)) == skeleton(code))
        yield next(places, None)


def row(name, places):
    shares = (sum(place is not None and place < limit for place in places) / len(places) for limit in (10, 1))
    return f"| {name} | " + " | ".join(f"{share:.1%}" for share in shares) + " |"


every = []
for path in fonts:
    places = list(tries(path))
    every += places
    print(row(TTFont(path)["name"].getBestFamilyName(), places))
print(row("All", every))
