"""Compares `codechart shape` with HarfBuzz at random instances of variable fonts.

Usage: variable_fonts.py FONT...     It writes in the current folder."""

import random
import sys
from pathlib import Path

from fontTools import varLib
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.ttLib import TTFont
from made_fonts import make_font
from oracle import Tally, codechart, harfbuzz, open_font

INSTANCES = 3
TEXTS = ["AVATAR", "To.Yo,fi", "WaVy(f)", "x\u0323\u0302j\u0301Q\u0308", "r\u00e9T\u00f6", "7.4/$1", "AVAx\u0301VA"]


def made_font(path):
    """A font with kerning that is 0 at the default, anchors, version 2 of `avar`, and a left side that moves."""
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=400, default=400, maximum=900)
    space.addAxisDescriptor(name="Width", tag="wdth", minimum=50, default=100, maximum=100)
    space.addAxisMappingDescriptor(inputLocation={"Weight": 900}, outputLocation={"Weight": 800, "Width": 70})
    for step, location in enumerate([{}, {"Weight": 900}, {"Width": 50}]):
        glyphs = {name: (600 + 90 * step, (50, 0, 500 + 20 * step, 600)) for name in "AVx"}
        glyphs["acute"] = (0, (-200, 700, -100, 800))
        rules = f"""markClass acute <anchor {-150 + step} 650> @top;
            feature kern {{ pos A V {-70 * step}; }} kern;
            feature dist {{ pos V <{9 + step} {1 + step} {-30 - 40 * step} 0> A <0 0 {5 + step} 0>; }} dist;
            feature mark {{ pos base x <anchor {300 + 33 * step} {600 + 21 * step}> mark @top; }} mark;"""
        font = make_font(path, {0x41: "A", 0x56: "V", 0x78: "x", 0x301: "acute"}, glyphs, rules)
        font["hmtx"]["A"] = (600 + 90 * step, 50 - 25 * step)
        space.addSourceDescriptor(font=font, location={"Weight": 400, "Width": 100} | location)
    font, _, _ = varLib.build(space, exclude=["HVAR", "STAT"])
    assert font["avar"].majorVersion == 2
    font.save(path)
    return path


def main(*paths):
    # HarfBuzz rounds the distance between two anchors, and rustybuzz rounds each of them.
    tally, dice = Tally(tolerance=1), random.Random(1)
    Path("names.txt").write_text("@@\t0020\tBasic Latin\t002F\n0020\tSPACE\n")
    for path in [made_font("made.ttf"), *paths]:
        font = TTFont(path)
        if font.flavor:
            font.flavor, path = None, Path(path).stem + ".ttf"
            font.save(path)
        texts = [[ord(character) for character in text if ord(character) in font.getBestCmap()] for text in TEXTS]
        texts = [text for text in texts if text and text[0] != 0x301]
        for _ in range(INSTANCES):
            axes = {axis.axisTag: round(dice.uniform(axis.minValue, axis.maxValue), 1) for axis in font["fvar"].axes}
            choice, shaper = ",".join(f"{tag}={value}" for tag, value in axes.items()), open_font(path, axes)
            for text, ours in zip(texts, codechart(["names.txt", "--font", f"{path}#{choice}"], texts), strict=True):
                tally.add(Path(path).stem, text, ours, harfbuzz(shaper, text, "ltr"))
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
