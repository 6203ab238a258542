#!/usr/bin/env python3
"""Turns encoded scripts back into drafts, and prints our scores as the rows of the table in docs/properties.md.

Usage: score_scripts.py make|score FONT_FOLDER DRAFTS [--all] [--verbose]     FONT_FOLDER holds Debian's fonts-noto-core.
without_script.rs runs both steps, and between them writes each draft's results. Needs what unencode.py needs."""

import json
import re
import sys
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


def make(drafts: Path, script: str, font: Path) -> None:
    unencode.make(script, font, drafts / script, UCD, seed=1)


def score(draft: Path, is_verbose: bool) -> dict[str, list[int]]:
    runs = json.loads((draft / "results" / "runs.json").read_text())
    return unencode.compare(draft, runs, draft / "results", is_verbose)


def main(step: str, folder: str, drafts: str, *options: str) -> None:
    fonts = scripts_with_fonts(Path(folder), "--all" in options)
    if step == "make":
        with ProcessPoolExecutor() as pool:
            list(pool.map(partial(make, Path(drafts)), fonts, fonts.values()))
        return
    scores = [score(Path(drafts) / script, "--verbose" in options) for script in fonts]
    print(f"{len(fonts)} scripts")
    for key, label in ROWS.items():
        right, total = (sum(one[key][side] for one in scores) for side in (0, 1))
        print(f"| {label} | {right:,} of {total:,} | {right * 1000 // total / 10}% |")


if __name__ == "__main__":
    main(*sys.argv[1:])
