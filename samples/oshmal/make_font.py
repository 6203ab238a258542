#!/usr/bin/env python3
"""Draws oshmal.ttf, beside this file. Needs fontTools."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from draft_font import DIGITS, Drawing, save, spaced, strokes, width  # noqa: E402

# Each letter stands on the line that joins it to its neighbours.
LETTERS = {
    "alef": "0.9,0.3 0.6,3.4 0.2,6.4 | 0.2,6.4 1.2,5.6",
    "bet": "0.2,3.4 1.8,3.6 2.6,2.4 2.4,0.3",
    "dalet": "0,3.8 2.4,3.8 | 1.9,3.8 1.6,2 2,0.3",
    "kaf": "2.8,6 0.6,4.4 1.8,3 2.4,1.4 1.6,0.3",
    "lam": "0,6.6 1,3.4 1.8,0.3",
    "mim": "0.4,0.3 0.2,2 1.4,3.2 2.7,2 2.4,0.3",
    "nun": "0.2,2.8 0.8,1.6 0.7,0.3",
    "resh": "0,3.4 1.3,3.2 1.8,1.6 1.6,0.3 | 1.6,0.3 1.2,-1.2 0,-2",
    "sin": "0,2.8 0.4,0.3 | 1.5,3.2 1.7,0.3 | 3.1,3.6 3,0.3",
    "taw": "0.2,0.3 0.8,3 0.8,5.6 | 0.8,2.8 2.2,3.2 3,2 2.8,0.3",
    "yod": "0.4,0.3 1,-1.4 2,-1.6 2.2,0.3",
}
RIGHT_JOINING = ["alef", "dalet", "resh"]
MARKS = {"vowel_a": "-0.9,7.2 0.9,7.9", "vowel_i": "-0.1,-1.2 0.1,-1.4"}
NUMERALS = [
    "0.2,2.4 0,2.6",
    "0.5,0.3 0,2.3 0,4.4",
    "2.2,0.3 1.4,2.3 1.4,4.4 | 1.8,1.2 0.6,1.3 0,0.3",
    "2.4,0.3 1.6,2.3 1.6,4.4 | 2,1.2 0.8,1.3 0.2,0.3 | 1.6,2.5 0.6,2.6 0,1.7",
    "2.2,0.3 0,4.4 | 0,0.3 2.2,4.4",
    "1.2,0.3 2.4,3.1 1.2,4.4 0,3.1 1.2,0.3",
    "2.4,0.5 0.4,0.7 | 0.4,0.7 0.4,2.7 0,4.4",
    "2.4,0.3 1.2,4.4 | 1.2,4.4 0,0.3",
    "2.4,4.4 1.2,0.3 | 1.2,0.3 0,4.4",
    "0.2,1.7 1.6,2.1 2.2,1.1 1.2,0.3 0.2,1.1 0,4.4",
]
LAM_ALEF = "0,6.4 2.6,0.3 | 3,6.4 0.6,0.3"
TAIL = "2.6,0.3 1.4,0.1 0.6,0.9 0.7,2"


def form(text: str, joins_right: bool, joins_left: bool, has_tail: bool) -> Drawing:
    """A word ends on the left, where a dual-joining letter has its tail."""
    start = 3 if has_tail else 1
    advance = start + width(text) + 1
    line = f"{0 if joins_left else start - 0.4},0.3 {advance if joins_right else advance - 1},0.3"
    return strokes(text, start) + strokes(line) + (strokes(TAIL) if has_tail else []), advance


def main() -> None:
    letters: dict[str, Drawing] = {}
    for name, text in (LETTERS | {"lam_alef": LAM_ALEF}).items():
        is_dual = name not in [*RIGHT_JOINING, "lam_alef"]
        letters[name], letters[f"{name}.fina"] = (form(text, joins, False, is_dual) for joins in (False, True))
        if is_dual:
            letters[f"{name}.init"], letters[f"{name}.medi"] = (form(text, joins, True, False) for joins in (False, True))
    marks: dict[str, Drawing] = {name: (strokes(text), 0) for name, text in MARKS.items()}
    others = {"stop": spaced("0,0.4 0.2,0.2 | 0,2.4 0.2,2.2")} | {name: spaced(text) for name, text in zip(DIGITS, NUMERALS)}

    def substitutions(tag: str) -> str:
        rules = " ".join(f"sub {name} by {name}.{tag};" for name in LETTERS if f"{name}.{tag}" in letters)
        return f"feature {tag} {{ {rules} }} {tag};"

    def anchors(name: str, drawing: Drawing) -> str:
        heights = [point.imag * 100 for stroke in drawing[0] for point in stroke]
        x, top, bottom = round(drawing[1] * 100 - 200), round(max(heights)) + 30, round(min(heights)) - 30
        return f"pos base {name} <anchor {x} {top}> mark @above <anchor {x} {bottom}> mark @below;"

    features = f"""
        languagesystem DFLT dflt;
        markClass vowel_a <anchor 0 620> @above;
        markClass vowel_i <anchor 0 0> @below;
        table GDEF {{ GlyphClassDef [{" ".join(letters)}], , [{" ".join(marks)}], ; }} GDEF;
        {" ".join(map(substitutions, ["init", "medi", "fina"]))}
        feature rlig {{ sub lam.init alef.fina by lam_alef; sub lam.medi alef.fina by lam_alef.fina; }} rlig;
        feature mark {{ {" ".join(anchors(*item) for item in letters.items())} }} mark;
    """
    encoded = [*enumerate([*LETTERS, *MARKS, "stop"], 0xE000), *enumerate(DIGITS, 0xE010)]
    save(Path(__file__).with_name("oshmal.ttf"), letters | marks | others, dict(encoded), features)


if __name__ == "__main__":
    main()
