"""Sets texts with HarfBuzz and with `codechart shape`, and reports where the two differ."""

import json
import os
import subprocess
from collections import Counter

import uharfbuzz as hb


def spell(codes):
    return " ".join(f"{code:04X}" for code in codes)


def open_font(path, variations=None):
    font = hb.Font(hb.Face(hb.Blob.from_file_path(str(path))))
    font.set_variations(variations or {})
    return font


def harfbuzz(font, codes, direction):
    """Each glyph's id, place and advance, from left to right."""
    buffer = hb.Buffer()
    buffer.add_codepoints(list(codes))
    buffer.direction = direction
    buffer.flags = hb.BufferFlags.REMOVE_DEFAULT_IGNORABLES
    buffer.guess_segment_properties()
    hb.shape(font, buffer)
    glyphs, pen = [], 0
    for info, position in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        glyphs.append((info.codepoint, pen + position.x_offset, position.y_offset, position.x_advance))
        pen += position.x_advance
    return glyphs


def codechart(arguments, texts):
    """The same for each of `texts`."""
    options = [part for text in texts for part in ("--text", spell(text))]
    command = [
        os.environ["CODECHART"],
        "shape",
        "--no-system-fonts",
        "--format",
        "json",
        *map(str, arguments),
        *options,
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr[-2000:]
    runs = json.loads(done.stdout)["runs"]
    return [[(glyph["id"], glyph["x"], glyph["y"], glyph["advance"]) for glyph in run["glyphs"]] for run in runs]


class Tally:
    def __init__(self, tolerance=0):
        """`tolerance` is in font units, for the places of glyphs."""
        self.tolerance = tolerance
        self.tried, self.wrong = Counter(), Counter()

    def add(self, kind, text, ours, theirs):
        self.tried[kind] += 1
        pairs = list(zip(ours, theirs, strict=False))
        is_near = all(a[0] == b[0] and abs(a[n] - b[n]) <= self.tolerance for a, b in pairs for n in (1, 2, 3))
        if len(ours) != len(theirs) or not is_near:
            self.wrong[kind] += 1
            if self.wrong[kind] <= int(os.environ.get("SHOWN", "1")):
                print(f"{kind}: {spell(text)}\n  codechart {ours}\n  HarfBuzz  {theirs}")

    def finish(self):
        """Prints the counts, and returns the exit status."""
        for kind, count in self.wrong.items():
            print(f"{kind}: {count} of {self.tried[kind]} differ")
        print(f"{self.tried.total() - self.wrong.total()} of {self.tried.total()} texts agree")
        return int(bool(self.wrong) or not self.tried)
