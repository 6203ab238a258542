#!/usr/bin/env python3
"""Compares `codechart shape` with HarfBuzz on the kinds of draft that unencode.py does not make.

Usage: other_drafts.py PROGRAM FONT_FOLDER     FONT_FOLDER holds Debian's fonts-noto-core."""

import copy
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import uharfbuzz as hb
import unencode
from fontTools.ttLib import TTFont

UCD = Path("/usr/share/unicode")
DATA = unencode.read_rows(UCD / "UnicodeData.txt")
SYLLABIC = unencode.values(UCD / "IndicSyllabicCategory.txt")
# A name, the arguments of `shape`, and the glyphs that each text must get.
Case = tuple[str, list[str], dict[str, unencode.Glyphs]]

# The script, its codes, and the characters that are proposed again at other codes.
ADDITIONS = [
    ("Devanagari", range(0x900, 0x950), [0x915, 0x924, 0x93F, 0x941, 0x902]),
    ("Bengali", range(0x980, 0x9CE), [0x995, 0x9B8, 0x9BF, 0x9C1]),
    ("Tamil", range(0xB82, 0xBCE), [0xB95, 0xBC8, 0xBBF]),
    ("Khmer", range(0x1780, 0x17D3), [0x1780, 0x178F, 0x17C2, 0x17B7]),
    ("Myanmar", range(0x1000, 0x103B), [0x1000, 0x1031, 0x102D]),
    ("Arabic", range(0x627, 0x653), [0x628, 0x62F, 0x645, 0x64E]),
    ("Hebrew", range(0x5B0, 0x5EB), [0x5D1, 0x5B8]),
    ("Tirhuta", range(0x11480, 0x114C4), [0x1148F, 0x114B1, 0x114B3]),
]


def expected(font: Path, words: list[list[int]], moved: dict[int, int], is_rtl: bool) -> dict[str, unencode.Glyphs]:
    shaper = hb.Font(hb.Face(hb.Blob.from_file_path(str(font))))
    return {unencode.spell([moved.get(c, c) for c in word]): unencode.harfbuzz(shaper, word, is_rtl) for word in words}


def words_of(codes: range, font: Path) -> list[list[int]]:
    covered = TTFont(font).getBestCmap()
    data = {code: DATA[code] for code in codes if code in DATA and code in covered}
    return [word for seed in range(4) for word in unencode.generate_words(data, SYLLABIC, seed)]


def additions(fonts: Path, folder: Path) -> Iterator[Case]:
    """Some characters of an encoded script, proposed again among its other letters."""
    for script, codes, proposed in ADDITIONS:
        font, is_rtl = next(fonts.rglob(f"NotoSans{script}-Regular.ttf")), script in ("Arabic", "Hebrew")
        start = unencode.RIGHT_TO_LEFT if is_rtl else unencode.LEFT_TO_RIGHT
        moved = {code: start + index for index, code in enumerate(proposed)}
        names = "".join(f"{new:X}\t{DATA[code][0]} TWO\n" for code, new in moved.items())
        (folder / "names.txt").write_text(f"@@\t{start:X}\t{script} Extended-Z\t{start + 15:X}\n{names}")
        glyphs, cmap = TTFont(font), TTFont(font).getBestCmap()
        parked = {unencode.PARKED + index: cmap[code] for index, code in enumerate(proposed)}
        for table in glyphs["cmap"].tables:
            table.cmap = table.cmap | parked if table.isUnicode() and table.format != 14 else table.cmap
        glyphs.save(folder / "draft.ttf")
        likes = "".join(f'[[properties]]\ncodes = "{new:X}"\nlike = "{code:04X}"\n' for code, new in moved.items())
        (folder / "like.toml").write_text(f'inputs = ["names.txt"]\n{likes}')
        words = [word for word in words_of(codes, font) if set(word) & set(proposed)]
        options = ["--font", str(folder / "draft.ttf"), "--map", f"E000..E00F={start:X}"]
        yield f"additions to {script}", [str(folder / "like.toml"), *options], expected(font, words, moved, is_rtl)


def other_tags(fonts: Path, folder: Path) -> Iterator[Case]:
    """The rules stand under a tag of the font's own or of an encoded script, beside an empty DFLT."""
    for script in ("Tirhuta", "Adlam"):
        unencode.make(script, next(fonts.rglob(f"NotoSans{script}-Regular.ttf")), folder, UCD, seed=2)
        words = {word["text"]: word["glyphs"] for word in json.loads((folder / "words.json").read_text())}
        for tag in ("tova", "latn", "dev2", "arab"):
            font = TTFont(folder / "draft.ttf")
            for table in ("GSUB", "GPOS"):
                records = font[table].table.ScriptList.ScriptRecord
                empty = copy.deepcopy(records[-1])
                empty.ScriptTag, empty.Script.DefaultLangSys.FeatureIndex = "DFLT", []
                records[-1].ScriptTag = tag
                records[:] = [empty, records[-1]]
            font.save(folder / "draft.ttf")
            yield f"{script} under {tag}", [str(folder), "--ucd", str(folder / "truth")], words


def built_on_encoded_codes(fonts: Path, folder: Path) -> Iterator[Case]:
    """A font for a new script that was made on the codes and rules of Devanagari."""
    font, codes = next(fonts.rglob("NotoSansDevanagari-Regular.ttf")), range(0x901, 0x94E)
    moved = {code: code - 0x900 + unencode.LEFT_TO_RIGHT for code in codes}
    names = "".join(f"{new:X}\t{DATA[code][0].replace('DEVANAGARI', 'TOVA')}\n" for code, new in moved.items())
    (folder / "names.txt").write_text(f"@@\t15800\tTova\t1584F\n{names}")
    arguments = [str(folder / "names.txt"), "--font", str(font), "--map", "0901..094D=15801"]
    yield "built on Devanagari", arguments, expected(font, words_of(codes, font), moved, False)


def new_in_unicode(fonts: Path, folder: Path) -> Iterator[Case]:
    """A vowel sign of Unicode 17.0, which HarfBuzz knows and rustybuzz does not."""
    font = TTFont(next(fonts.rglob("NotoSansSharada-Regular.ttf")))
    for table in font["cmap"].tables:
        if table.format == 12:
            table.cmap[0x11B60] = table.cmap[0x111BC]
    font.save(folder / "new.ttf")
    (folder / "names.txt").write_text("@@\t11B60\tSharada Supplement\t11B7F\n11B60\tSHARADA VOWEL SIGN OE\n")
    words = [[0x11191, 0x111C0, second, 0x11B60, 0x11181] for second in range(0x11191, 0x111B3)]
    yield "new in 17.0", [str(folder / "names.txt"), "--font", str(folder / "new.ttf")], expected(folder / "new.ttf", words, {}, False)


def main(program: str, fonts: str) -> int:
    status = 0
    for kind in (additions, other_tags, built_on_encoded_codes, new_in_unicode):
        with tempfile.TemporaryDirectory() as scratch:
            for name, arguments, words in kind(Path(fonts), Path(scratch)):
                texts = [part for text in words for part in ("--text", text)]
                command = [program, "shape", "--no-system-fonts", "--format", "json", *arguments, *texts]
                runs = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["runs"]
                got = [[[glyph["id"], glyph["x"], glyph["y"]] for glyph in run["glyphs"]] for run in runs]
                wrong = [(text, ours, theirs) for (text, theirs), ours in zip(words.items(), got, strict=True) if ours != theirs]
                print(f"{name}: {len(words) - len(wrong)} of {len(words)}", *wrong[:1])
                status |= len(wrong) > len(words) * 0.02 or len(words) < 20
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
