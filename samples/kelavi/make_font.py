#!/usr/bin/env python3
"""Draws kelavi.ttf, beside this file. Needs fontTools."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from draft_font import DIGITS, Drawing, save, spaced, strokes, width  # noqa: E402

VOWELS = {
    "a": "3.8,4.4 2.6,4.8 2,3.8 3,2.9 | 3,2.9 1.8,2.2 2.2,0.9 4,1.3 | 2,2.8 0,2.9 | 0,6 0,0.3",
    "i": "0.8,6 0.8,4.7 2.6,4.2 2.3,3 0.3,2.7 0.3,1.3 2.2,1 2.7,0.2 1.4,0 0,-0.6",
    "u": "1.8,6 0.6,5 0.8,3.8 2,3.4 | 2,3.4 0.2,2.8 0,1.2 1.6,0.3 3.2,1.6",
}
CONSONANTS = {
    "ka": "2,6 2,0.3 | 2,3.6 3.2,4 4,3 3.2,2 2,2.8 0.8,3.8 0,2.9 0.3,1.4",
    "kha": "3.2,6 3,4.4 4,3.6 3.2,1.6 1.6,0.6 0,1.4 | 0,6 0,0.3 | 0,4 1.2,4.2 1.5,3 0,2.6",
    "ga": "2.2,6 2.1,3 2.7,1.8 3.2,2.6 2.2,3.4 | 0,6 0,0.3",
    "ta": "0,6 0,0.3 | 0,3.8 2,3.9 3.3,2.6 3,1.2 2,0.3",
    "da": "0.8,6 0.8,4.6 2.5,4 2.9,2.4 1.6,1.4 0.2,1.8 0.6,2.6 0.8,1.4 0,0",
    "na": "0,6 0,0.3 | 0,3.4 2.6,3.6 3.6,3 3.1,2 2.4,2.6 2.6,3.6",
    "pa": "3,6 3,3.6 2.1,2.3 0,2.9 | 0,6 0,0.3",
    "ma": "2.7,6 2.7,2.4 3.1,1.4 3.6,2.2 2.6,2.6 0,2.5 | 0,6 0,0.3",
    "ya": "3.1,6 2.3,4.8 3.6,3.6 2.9,2 1.3,1.8 0,2.9 | 0,6 0,0.3",
    "ra": "0.7,6 0.6,4.4 1.6,3.3 2.6,3.6 1.8,2.4 0,0.3",
    "la": "2.8,0.3 4,1.8 3.8,3.4 2.6,3.7 1.9,2.6 | 1.9,2.6 1.2,3.7 0,3.6 | 0,6 0,0.3",
    "sa": "2.6,6 2.5,4.4 3.2,3.3 4,3.5 3.3,2.2 2.1,0.4 | 2.7,3.4 1.4,2.8 0,3.2 | 0,6 0,0.3",
}
UNENCODED = {
    "ka_sa": "2.4,6 3.6,5 3.2,4 2,4.4 2.4,5.4 | 3.2,4 4.4,2.6 3.6,1.2 2.2,1.6 3,2.3 2,0 | 2.6,3.6 0,3.4 | 0,6 0,0.3",
    "la.round": "1.8,6 1.8,4.4 | 2.8,0.3 4,1.8 3.4,3.8 1.8,4.4 0.2,3.6 0,1.6 1.2,0.4 2,1.4 1.2,2.4",
}
NUMERALS = [
    "1.2,0.7 2.5,1.7 2.3,3.4 1.2,3.9 0,3.1 0,1.5 1.2,0.7",
    "0.4,1.8 1.7,1.3 1.2,0.1 0,0.7 0.6,2.3 1.2,3.3 0,4.4",
    "2.4,0.7 1.2,0.1 0.2,1.1 1,2.5 2.2,2.7 | 1.6,2.7 0,4.4",
    "2.2,0.4 0.6,0.1 0.3,1.1 1.4,1.7 | 1.4,1.7 0.1,2.3 0.6,3.3 1.9,3.3 | 1.2,3.4 0,4.7",
    "2.6,0.1 0.6,2.9 1.3,4.3 2,2.9 0,0.1",
    "2.3,0.1 2.4,1.7 1.5,2.5 0.5,1.8 | 0.5,0.5 0.6,2.9 0,4.4",
    "0.4,0.1 1.9,0.3 2,1.4 0.9,1.8 | 0.9,1.8 2.2,2.5 1.8,3.6 0.3,3.5 | 0.6,3.5 0,4.7",
    "2.8,0.3 2.4,3.1 1.2,4.2 0,2.9 0.4,1.1 1.3,1.5 0.8,2.5 0,2.3",
    "0.8,0.1 2.4,2.5 2,4.1 0,3.9",
    "1.2,1.8 2.1,0.9 1.2,0.1 0.4,0.9 1.2,1.8 0,3.3 1,4.4",
]
AA = "0.7,6 0.7,0.3 | 0,6 1.8,6"
E = "2.4,6 1,5 0.5,2.8 1,0.8 2,0.4 2.2,1.3 1.4,1.5 | 0,6 3,6"
SIGNS: dict[str, Drawing] = {
    "sign_aa": (strokes(AA), 1.8),
    "sign_i": (strokes("1,0.3 1,6 | 1,6 1.2,7.6 3,8.2 4.8,6.8 | 0,6 1.8,6"), 1.8),
    "sign_u": (strokes("0,-0.4 0.6,-1.2 -0.2,-2 -1.8,-1.2"), 0),
    "sign_e": (strokes(E), 3),
    "sign_o": (strokes(E) + strokes(AA, 8.4), 10.2),
    "anusvara": (strokes("-0.1,7.7 0.1,7.5"), 0),
    "virama": (strokes("-0.2,-0.6 1,-1.8"), 0),
}
REPH: Drawing = (strokes("0,6.4 -0.5,7.6 0.2,8.5 1.1,8.3"), 0)


def under_headline(text: str) -> Drawing:
    advance = width(text) + 1.8
    return strokes(text, 0.9) + strokes(f"0,6 {advance},6"), advance


def main() -> None:
    letters = {name: under_headline(text) for name, text in (VOWELS | CONSONANTS | UNENCODED).items()}
    below = {f"{name}.below": (strokes(text, -width(text) * 0.3 - 3.8j, 0.6), 0) for name, text in CONSONANTS.items()}
    others = {"danda": spaced("0.3,6 0.3,0.3")} | {name: spaced(text) for name, text in zip(DIGITS, NUMERALS)}
    anchors = "\n".join(
        f"pos base {name} <anchor {round(advance * 55)} 650> mark @above <anchor {round(advance * 60)} 0> mark @below;"
        for name, (_, advance) in letters.items()
    )
    marks = " ".join(["sign_u virama anusvara reph", *below])
    features = f"""
        languagesystem DFLT dflt;
        markClass [anusvara reph] <anchor 0 650> @above;
        markClass [sign_u virama {" ".join(below)}] <anchor 0 0> @below;
        table GDEF {{ GlyphClassDef [{" ".join(letters)}], , [{marks}], ; }} GDEF;
        feature akhn {{ sub ka virama sa by ka_sa; }} akhn;
        feature rphf {{ sub ra virama by reph; }} rphf;
        feature blwf {{ {" ".join(f"sub virama {name} by {name}.below;" for name in CONSONANTS)} }} blwf;
        feature ss01 {{ sub la by la.round; }} ss01;
        feature mark {{ {anchors} }} mark;
        feature mkmk {{ pos mark [{" ".join(below)}] <anchor 40 -360> mark @below; }} mkmk;
    """
    encoded = [*enumerate([*VOWELS, *CONSONANTS], 0xE000), *enumerate([*SIGNS, "danda"], 0xE010), *enumerate(DIGITS, 0xE020)]
    save(Path(__file__).with_name("kelavi.ttf"), letters | SIGNS | others | below | {"reph": REPH}, dict(encoded), features)


if __name__ == "__main__":
    main()
