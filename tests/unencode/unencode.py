#!/usr/bin/env python3
"""Turns an encoded script back into a draft, so that there is a known right answer for it.

  unencode make Tirhuta NotoSansTirhuta-Regular.ttf DIR [--seed N]
  unencode score DIR... [--codechart PROGRAM] [--verbose]

`make` writes a project in DIR: the script's names under another name at unassigned codes, and its font with the glyphs
parked in private use, no glyph names, and its rules under the script tag DFLT. DIR/truth holds its real properties at
the new codes. DIR/words.json holds generated words, and how HarfBuzz sets them in the real script with the real font.

`score` prints JSON: how many words `codechart shape` sets as HarfBuzz does, with the real properties and without, and
for how many characters `codechart export --to ucd` derives each property rightly from the names and the font alone.

Needs fonttools, uharfbuzz and the Unicode Character Database as text files (Debian's unicode-data).
"""
import argparse
import functools
import json
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import uharfbuzz as hb
from fontTools import unicodedata
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

NAME = "TOVA"
PARKED, LEFT_TO_RIGHT, RIGHT_TO_LEFT = 0xE000, 0x15800, 0x1EA00
KEPT = (0x20, 0xA0, 0x200C, 0x200D, 0x25CC)
RANGE_FILES = ("IndicSyllabicCategory", "IndicPositionalCategory", "LineBreak")
Rows = dict[int, list[str]]
Glyphs = list[list[int]]


@functools.cache
def read_rows(path: Path) -> Rows:
    """The fields after the code, for each code of a UCD file. A missing file has none."""
    rows: Rows = {}
    for line in path.read_text("utf-8").splitlines() if path.exists() else []:
        fields = [field.strip() for field in line.split("#")[0].split(";")]
        if len(fields) > 1:
            first, _, last = fields[0].partition("..")
            rows.update((code, fields[1:]) for code in range(int(first, 16), int(last or first, 16) + 1))
    return rows


@functools.cache
def values(path: Path, column: int = 0) -> dict[int, str]:
    return {code: fields[column] for code, fields in read_rows(path).items()}


def spell(codes: list[int]) -> str:
    return " ".join(f"{code:04X}" for code in codes)


def park_font(source: Path, script: str, moves: dict[int, int], target: Path) -> None:
    font = TTFont(source)
    tags = unicodedata.ot_tags_from_script(unicodedata.script_code(script))
    old = font.getBestCmap()
    table = CmapSubtable.newSubtable(4)
    table.platformID, table.platEncID, table.language = 3, 1, 0
    table.cmap = {moves.get(code, code): glyph for code, glyph in old.items() if code in moves or code in KEPT}
    font["cmap"].tables = [table]
    for tag in ("GSUB", "GPOS"):
        scripts = font[tag].table.ScriptList if tag in font else None
        if scripts and scripts.ScriptRecord:
            own = min(scripts.ScriptRecord, key=lambda record: (record.ScriptTag not in tags, record.ScriptTag != "DFLT"))
            own.ScriptTag = "DFLT"
            scripts.ScriptRecord = [own]
    font["post"].formatType = 3.0
    font.save(target)


def generate_words(data: Rows, syllabic: dict[int, str], seed: int) -> list[list[int]]:
    """Syllables of consonants, conjuncts and signs if the script is Indic; else letters with a mark now and then."""
    dice = random.Random(seed)

    def having(*kinds: str) -> list[int]:
        return [code for code in data if syllabic.get(code) in kinds]

    def maybe(codes: list[int], chance: float) -> list[int]:
        return [dice.choice(codes)] if codes and dice.random() < chance else []

    consonants, viramas = having("Consonant"), having("Virama", "Invisible_Stacker")
    letters = [code for code in data if data[code][1] in ("Lo", "Lu", "Ll")]
    marks = [code for code in data if data[code][1] == "Mn"]

    def syllable() -> list[int]:
        if not consonants:
            return maybe(letters, 1) + maybe(marks, 0.2)
        joined = maybe(viramas, 0.4)
        return (maybe(consonants, 1) + maybe(having("Nukta"), 0.1) + (joined and joined + maybe(consonants, 1))
                + maybe(having("Vowel_Dependent"), 0.7) + maybe(having("Bindu", "Visarga"), 0.2))

    return [[code for _ in range(dice.randint(1, 3) + (not consonants)) for code in syllable()] for _ in range(60)]


def harfbuzz(font: hb.Font, codes: list[int], right_to_left: bool) -> Glyphs:
    """[glyph id, x, y] in font units, from left to right."""
    buffer = hb.Buffer()
    buffer.add_codepoints(codes)
    buffer.direction = "rtl" if right_to_left else "ltr"
    buffer.guess_segment_properties()
    hb.shape(font, buffer)
    glyphs, pen = [], 0
    for info, position in zip(buffer.glyph_infos, buffer.glyph_positions):
        glyphs.append([info.codepoint, pen + position.x_offset, position.y_offset])
        pen += position.x_advance
    return glyphs


def make(script: str, font_path: Path, folder: Path, ucd: Path, seed: int) -> None:
    scripts, covered = values(ucd / "Scripts.txt"), TTFont(font_path).getBestCmap()
    data = {code: row for code, row in read_rows(ucd / "UnicodeData.txt").items()
            if scripts.get(code) == script and code in covered}
    if not data:
        sys.exit(f"{font_path} has no character of the script {script}")
    data = {code: row for code, row in data.items() if code < min(data) + 0x100}
    origin = min(data) & ~0xF
    start = RIGHT_TO_LEFT if any(row[3] in ("R", "AL") for row in data.values()) else LEFT_TO_RIGHT
    moved = {code: code - origin + start for code in data}
    last = max(moved.values()) | 0xF

    def move(field: str) -> str:
        return re.sub(r"\b[0-9A-F]{4,6}\b", lambda m: f"{moved.get(int(m[0], 16), int(m[0], 16)):04X}", field)

    words_in_name = len(script.split("_"))
    names = {code: " ".join([NAME, *row[0].split()[words_in_name:]]) for code, row in data.items()}
    truth = folder / "truth"
    truth.mkdir(parents=True, exist_ok=True)
    (folder / "names.txt").write_text(f"@@\t{start:04X}\t{NAME.title()}\t{last:04X}\n"
                                      + "".join(f"{moved[code]:04X}\t{names[code]}\n" for code in data))
    (folder / "codechart.toml").write_text(
        'format = 1\ninputs = ["names.txt"]\nsystem_fonts = false\n\n[[fonts]]\nfont = "draft.ttf"\n'
        f'map = ["{PARKED:04X}..{PARKED + last - start:04X}={start:04X}"]\n')
    park_font(font_path, script, {code: code - origin + PARKED for code in data}, folder / "draft.ttf")

    (truth / "UnicodeData.txt").write_text("".join(
        ";".join([f"{moved[code]:04X}", names[code], *row[1:4], move(row[4]), *row[5:9], "", "", *map(move, row[11:])]) + "\n"
        for code, row in data.items()))
    files = {name: values(ucd / f"{name}.txt") for name in RANGE_FILES}
    files["ArabicShaping"] = {code: f"{names[code]}; {kind}; No_Joining_Group"
                              for code, kind in values(ucd / "ArabicShaping.txt", 1).items() if code in data}
    for name, table in files.items():
        lines = [f"{moved[code]:04X}; {table[code]}\n" for code in data if code in table]
        if lines:
            (truth / f"{name}.txt").write_text("".join(lines))

    font = hb.Font(hb.Face(hb.Blob.from_file_path(str(font_path))))
    words = [{"text": spell([moved[code] for code in word]), "glyphs": harfbuzz(font, word, start == RIGHT_TO_LEFT)}
             for word in generate_words(data, files["IndicSyllabicCategory"], seed)]
    (folder / "words.json").write_text("[\n" + ",\n".join(map(json.dumps, words)) + "\n]\n")


def properties(folder: Path) -> dict[str, dict[int, object]]:
    data = read_rows(folder / "UnicodeData.txt")
    joining = values(folder / "ArabicShaping.txt", 1)
    return {
        # Names cannot tell the two kinds of right-to-left letter apart, nor say what decomposes.
        "unicode_data": {code: [row[1], row[2], row[3].replace("AL", "R"), *row[5:8], *row[11:13]] for code, row in data.items()},
        **{name: dict(values(folder / f"{name}.txt")) for name in RANGE_FILES},
        "ArabicShaping": {code: kind for code, kind in joining.items() if kind not in "UT"},
    }


def score(folder: Path, program: str, verbose: bool) -> dict[str, list[int]]:
    def run(*args: object) -> str:
        result = subprocess.run([program, *map(str, args)], capture_output=True, text=True)
        if result.returncode not in (0, 1):
            sys.exit(f"{folder}: `{args[0]}` ended with status {result.returncode}\n{result.stderr}")
        return result.stdout

    texts = [part for word in json.loads((folder / "words.json").read_text()) for part in ("--text", word["text"])]
    runs = {what: json.loads(run("shape", folder, *given, *texts, "--format", "json"))["runs"]
            for what, given in [("words_with_properties", ["--ucd", folder / "truth"]), ("words_from_names", [])]}
    with tempfile.TemporaryDirectory() as scratch:
        run("export", folder, "--to", "ucd", "-o", scratch)
        return compare(folder, runs, Path(scratch), verbose)


def compare(folder: Path, runs: dict[str, list[dict]], exported: Path, verbose: bool) -> dict[str, list[int]]:
    """How many of the shaped words and exported properties agree with the draft's truth, and how many there are."""

    def agreeing(what: str, wanted: dict, got: dict) -> list[int]:
        wrong = [key for key in wanted.keys() | got.keys() if wanted.get(key) != got.get(key)]
        for key in sorted(wrong) if verbose else []:
            label = f"{key:04X}" if isinstance(key, int) else key
            print(f"{folder.name} {what} {label}: {got.get(key)}, not {wanted.get(key)}", file=sys.stderr)
        total = len(wanted.keys() | got.keys())
        return [total - len(wrong), total]

    words = json.loads((folder / "words.json").read_text())
    scores = {}
    for what, shaped in runs.items():
        got = {word["text"]: [[g["id"], g["x"], g["y"]] for g in one["glyphs"]] for word, one in zip(words, shaped)}
        scores[what] = agreeing(what, {word["text"]: word["glyphs"] for word in words}, got)
    derived = properties(exported)
    return scores | {name: agreeing(name, wanted, derived[name]) for name, wanted in properties(folder / "truth").items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(dest="command", required=True)
    maker = commands.add_parser("make")
    maker.add_argument("script", help="as in Scripts.txt")
    maker.add_argument("font", type=Path)
    maker.add_argument("folder", type=Path)
    maker.add_argument("--ucd", type=Path, default=Path("/usr/share/unicode"))
    maker.add_argument("--seed", type=int, default=1)
    scorer = commands.add_parser("score")
    scorer.add_argument("folders", type=Path, nargs="+")
    scorer.add_argument("--codechart", default="codechart")
    scorer.add_argument("--verbose", action="store_true", help="list each miss on standard error")
    args = parser.parse_args()
    if args.command == "make":
        return make(args.script, args.font, args.folder, args.ucd, args.seed)
    right: Counter[str] = Counter()
    total: Counter[str] = Counter()
    for folder in args.folders:
        for what, (good, count) in score(folder, args.codechart, args.verbose).items():
            right[what] += good
            total[what] += count
    print(json.dumps({what: [right[what], total[what]] for what in total}))


if __name__ == "__main__":
    main()
