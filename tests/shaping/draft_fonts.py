"""Compares `codechart shape` at the proposed codes with HarfBuzz at the font's own codes, which its maker sees.

Usage: draft_fonts.py CORPUS_FONT_AND_LIST...     It writes in the current folder."""

import itertools
import random
import re
import sys
from pathlib import Path

from fontTools.ttLib import TTFont
from made_fonts import make_font
from oracle import Tally, codechart, harfbuzz, open_font

PARKED = 0xE000
LETTER, ABOVE, BELOW = (600, (50, 0, 550, 600)), (0, (-120, 650, -20, 750)), (0, (-500, -200, -400, -100))
ALPHABET = {
    "LETTER KA": LETTER,
    "LETTER KHA": (700, (50, 0, 650, 800)),
    "COMBINING DOT ABOVE": ABOVE,
    "COMBINING DOT BELOW": BELOW,
    "COMBINING STROKE ABOVE": (150, (-200, 700, 140, 760)),
}
ABUGIDA = {
    "LETTER KA": LETTER,
    "LETTER KHA": LETTER,
    "LETTER GA": LETTER,
    "VOWEL SIGN U": BELOW,
    "SIGN ANUSVARA": (120, (-300, 700, 100, 800)),
    "SIGN VIRAMA": BELOW,
}
LEFT_SIGN = {"VOWEL SIGN E\n\t* written to the left of the consonant": (300, (40, 0, 260, 600))}
# Each draft has a script's name, its first code, its characters, and rules in which `g0` is the first of them.
DRAFTS = {
    "marks drawn in place": ("TOVA", 0x1E700, ALPHABET, ""),
    "marks drawn in place, right to left": ("TOVA", 0x1EA00, ALPHABET, ""),
    "signs drawn in place": ("TOVA", 0x1E700, ABUGIDA, ""),
    "ligatures with marks": ("TOVA", 0x1E700, ALPHABET, "feature ccmp { sub g0 g2 by x; sub g3 g4 by y; } ccmp;"),
    "kerning and no anchors": ("TOVA", 0x1E700, ALPHABET, "feature kern { pos g0 g1 -50; pos g1 g2 30; } kern;"),
    "a ligature with a left sign": ("TOVA", 0x1E700, ABUGIDA | LEFT_SIGN, "feature liga { sub g0 g6 by x; } liga;"),
    "a ligature of two syllables": ("TOVA", 0x1E700, ABUGIDA, "feature ccmp { sub g0 g1 by x; } ccmp;"),
    "a font that moves its left sign": (
        "TOVA",
        0x1E700,
        {"LETTER KA": LETTER} | LEFT_SIGN,
        "feature liga { lookup A { sub g0 g1 by x; } A; lookup B { sub x by g1 g0; } B; } liga;",
    ),
    "additions to Latin": ("LATIN", 0x1E700, ALPHABET, ""),
    "additions to Hebrew": ("HEBREW", 0x1EA00, ALPHABET, ""),
}


def words_of(names):
    letters = [index for index, name in enumerate(names) if name.startswith("LETTER")]
    marks = [index for index in range(len(names)) if index not in letters]
    if any("VOWEL" in name for name in names):
        vowels = [(mark,) for mark in marks if "ANUSVARA" not in names[mark]]
        tails = [(), *vowels, *((mark,) for mark in marks if "ANUSVARA" in names[mark])]
    else:
        tails = [tail for count in range(3) for tail in itertools.permutations(marks, count)]
    return [[first, *tail, second] for first in letters for tail in tails for second in letters]


def made_drafts(tally):
    for kind, (script, start, characters, rules) in DRAFTS.items():
        glyphs = {f"g{index}": glyph for index, glyph in enumerate(characters.values())} | {"x": LETTER, "y": ABOVE}
        make_font("draft.ttf", {PARKED + index: f"g{index}" for index in range(len(characters))}, glyphs, rules)
        names = "".join(f"{start + index:X}\t{script} {name}\n" for index, name in enumerate(characters))
        Path("names.txt").write_text(f"@@\t{start:X}\t{script.title()} Draft\t{start + 15:X}\n{names}")
        words, font = words_of(list(characters)), open_font("draft.ttf")
        options = ["names.txt", "--font", "draft.ttf", "--map", f"E000..E00F={start:X}"]
        for word, ours in zip(
            words, codechart(options, [[start + index for index in word] for word in words]), strict=True
        ):
            # In an encoded script, the combining classes put a mark below before one above.
            is_above = [index for index in word[1:-1] if "ABOVE" in list(characters)[index]]
            marks = sorted(word[1:-1], key=is_above.__contains__) if kind.startswith("additions") else word[1:-1]
            own = [PARKED + index for index in [word[0], *marks, word[-1]]]
            tally.add(kind, own, ours, harfbuzz(font, own, "rtl" if start == 0x1EA00 else "ltr"))


def real_draft(tally, font, names):
    """Random words in a font whose glyphs stand at the codes of its list."""
    lines = Path(names).read_text("utf-8", "replace").splitlines()
    fields = [line.replace(";", "\t").split("\t") for line in lines if re.match(r"[0-9A-F]+[;\t]", line)]
    covered, dice = TTFont(font).getBestCmap(), random.Random(1)
    codes = {int(code, 16): name for code, name, *_ in fields if int(code, 16) in covered and int(code, 16) >= PARKED}
    letters = [code for code, name in codes.items() if "LETTER" in name or "IDEOGRAPH" in name]
    words = [[code for _ in range(3) for code in (dice.choice(letters), dice.choice(list(codes)))] for _ in range(150)]
    shaper = open_font(font)
    for word, ours in zip(words, codechart([names, "--font", font, "--allow", "syntax"], words), strict=True):
        tally.add(Path(font).stem, word, ours, harfbuzz(shaper, word, "ltr"))


def main(*files):
    tally = Tally()
    made_drafts(tally)
    for font, names in zip(files[::2], files[1::2], strict=True):
        real_draft(tally, font, names)
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
