#!/usr/bin/env python3
"""Turns encoded scripts back into drafts, and prints our scores as the rows of the table in docs/properties.md.

Usage: score_scripts.py PROGRAM FONT_FOLDER [--all] [--verbose]     FONT_FOLDER holds Debian's fonts-noto-core.
The script under test is left out of the rules. Needs what unencode.py needs."""

import re
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import unencode

UCD = Path("/usr/share/unicode")
# A proposal of today is like the scripts of this version and later, and seldom has more characters than this.
OLDEST_VERSION, MAX_CHARACTERS = 5.0, 128
# A font for one of these relies on a shaper of its own, which no new script gets.
OWN_SHAPERS = """Arabic Bengali Devanagari Gujarati Gurmukhi Hebrew Kannada Khmer Lao Malayalam Myanmar Oriya Syriac Tamil
    Telugu Thai""".split()
ROWS = {
    "words_with_properties": "Words, with the real properties",
    "words_from_names": "Words, from names and font alone",
    "unicode_data": "Lines of UnicodeData",
    "IndicSyllabicCategory": "Syllabic category",
    "IndicPositionalCategory": "Positional category",
    "LineBreak": "Line break class",
    "ArabicShaping": "Joining type",
}


def scripts_with_fonts(folder: Path, wants_all: bool) -> dict[str, Path]:
    scripts, ages = unencode.values(UCD / "Scripts.txt"), unencode.values(UCD / "DerivedAge.txt")
    named, sizes = unencode.read_rows(UCD / "UnicodeData.txt"), Counter(scripts.values())
    old = {script for code, script in scripts.items() if float(ages[code]) < OLDEST_VERSION}
    unnamed = {script for code, script in scripts.items() if code not in named or named[code][0].endswith(f"-{code:X}")}
    paths = sorted(folder.rglob("Noto*-Regular.ttf"), reverse=True)
    fonts = {re.sub("^noto(sans|serif)?|-regular$", "", path.stem.lower()): path for path in paths}
    usual = {script for script, size in sizes.items() if size <= MAX_CHARACTERS} - old
    wanted = (set(sizes) if wants_all else usual) - unnamed - set(OWN_SHAPERS)
    return {script: fonts[key] for script in sorted(wanted) if (key := script.replace("_", "").lower()) in fonts}


def score(program: str, is_verbose: bool, script: str, font: Path) -> dict[str, list[int]]:
    with tempfile.TemporaryDirectory() as scratch:
        unencode.make(script, font, folder := Path(scratch) / script, UCD, seed=1)
        return unencode.score(folder, program, is_verbose, ("--without-script", script))


def main(program: str, folder: str, *options: str) -> None:
    fonts = scripts_with_fonts(Path(folder), "--all" in options)
    with ProcessPoolExecutor() as pool:
        scores = list(pool.map(partial(score, program, "--verbose" in options), fonts, fonts.values()))
    print(f"{len(fonts)} scripts")
    for key, label in ROWS.items():
        right, total = (sum(one[key][side] for one in scores) for side in (0, 1))
        print(f"| {label} | {right:,} of {total:,} | {right * 1000 // total / 10}% |")


if __name__ == "__main__":
    main(*sys.argv[1:])
