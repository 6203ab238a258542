"""Takes characters out of real fonts, proposes them at free codes, and compares mixed words with HarfBuzz.

Usage: additions.py FONT_FOLDER UNICODE_DATA. The drafts have only names: every property is derived.
"""

import sys
from pathlib import Path

from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from oracle import Tally, codechart, harfbuzz, open_font

# A font, its first free code, the characters to take out, and words in which _ stands for each of them.
DRAFTS = [
    ("SerifTelugu", 0xC70, "C3F C41 C4B", ["C15 _", "C2E _ C02", "C38 C4D C24 _", "C30 _ C32 C3E"]),
    ("SansTelugu", 0xC70, "C1D C22 C33", ["_ C3F", "C15 C4D _", "_ C4D C15 C41", "C05 _ C4B C02"]),
    ("SansKannada", 0xCF4, "CBE CC1 CBF", ["C95 _", "CB0 CCD C95 _", "CAE _ C82"]),
    ("SerifDevanagari", 0x11B10, "93F 941 947", ["915 _", "930 94D 915 _", "938 94D 924 _ 902", "915 93C _"]),
    ("SansDevanagari", 0x11B10, "91D 922 933", ["_ 93F", "930 94D _", "_ 94D 92F 93E", "915 94D _"]),
    ("SansBengali", 0x9CF, "9BF 9C1 9C0", ["995 _", "9B0 9CD 995 _", "9B8 9CD 9A4 _ 982"]),
    ("SansGujarati", 0xAD1, "ABF AC1 AC7", ["A95 _", "AB0 ACD A95 _", "AB8 ACD AA4 _ A82"]),
    ("SansTamil", 0xBD8, "BBF BC1 BC8", ["B95 _", "BAE _ BB2 BCD", "B95 BCD BB7 _"]),
    ("SansTirhuta", 0x114C8, "114B1 114B3 114B0", ["1148F _", "114A9 114C2 1148F _", "114A7 _ 114C0"]),
    ("SansKhmer", 0x17EA, "17B7 17BB 17C2", ["1780 _", "1780 17D2 179A _", "179F _ 17C6"]),
    ("NaskhArabic", 0x892, "69B 68A 6A4", ["628 _ 645", "_ 627", "644 _", "627 _ 64E 628", "_"]),
    ("SansArabic", 0x892, "657 656 65A", ["628 _", "645 628 _ 627", "628 651 _", "644 _ 627"]),
    ("SansSyriac", 0x86B, "71D 718 71C", ["712 _ 721", "_ 720", "720 _", "712 _ 730 721"]),
    ("SerifHebrew", 0x5CA, "5B8 5B6 5B9", ["5D1 _", "5D1 5BC _", "5D1 _ 5BC 5E8"]),
    ("Serif", 0x1AF8, "311 32A 33D", ["61 _", "48 _", "6F 323 _", "6F _ 323 301", "69 _", "3B1 _"]),
    ("Sans", 0xA7E4, "272 282 2A0", ["_ 301", "61 _ 323 62", "_ 32A 303"]),
]


def make_draft(source: Path, moves: dict[int, int], names: dict[int, str]) -> None:
    font = TTFont(source)
    table = CmapSubtable.newSubtable(12)
    table.platformID, table.platEncID, table.language = 3, 10, 0
    table.cmap = {moves.get(code, code): glyph for code, glyph in font.getBestCmap().items()}
    font["cmap"].tables = [table]
    # The names of the glyphs would give their real codes away.
    font["post"].formatType = 3.0
    font.save("draft.ttf")
    Path("draft.txt").write_text("".join(f"{new:04X}\t{names[old]}\n" for old, new in moves.items()))


def main(fonts: str, data: str) -> int:
    rows = (line.split(";") for line in Path(data).read_text().splitlines())
    known = {int(row[0], 16): row for row in rows}
    tally = Tally()
    for family, first, taken, patterns in DRAFTS:
        source = next(Path(fonts).rglob(f"Noto{family}-Regular.ttf"))
        moves = {int(code, 16): first + index for index, code in enumerate(taken.split())}
        assert known.keys().isdisjoint(moves.values()), family
        make_draft(source, moves, {code: known[code][1] for code in moves})
        words = [
            [int(part, 16) for part in word.replace("_", code).split()] for code in taken.split() for word in patterns
        ]
        arguments = ["draft.txt", "--font", "draft.ttf", "--allow", "duplicate-name"]
        shaped = codechart(arguments, [[moves.get(code, code) for code in word] for word in words])
        for word, ours in zip(words, shaped, strict=True):
            direction = "rtl" if known[word[0]][4] in ("R", "AL") else "ltr"
            tally.add(family, word, ours, harfbuzz(open_font(source), word, direction))
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
