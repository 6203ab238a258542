"""Exports fonts from the samples, and from the real fonts under the folder that the argument names.

Each must pass the OpenType Sanitizer, have a name of its own, and draw at the new codes what it drew at the old ones.
"""

import sys
from pathlib import Path

import uharfbuzz
from fontTools.ttLib import TTFont
from programs import codechart, run

FIRST = 0x15800
FONTS_OF_EACH_KIND = 3


def extents(path: Path, codes: list[int]) -> list[tuple[int, ...]]:
    """The bounds and the advance of each character, by HarfBuzz, at the regular weight."""
    font = uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob.from_file_path(str(path))))
    font.set_variations({"wght": 400})
    glyphs = [font.get_nominal_glyph(code) for code in codes]
    return [(*font.get_glyph_extents(glyph), font.get_glyph_h_advance(glyph)) for glyph in glyphs]


def export(*arguments: str | Path) -> TTFont:
    codechart("export", *arguments, "--to", "font", "-o", "new.ttf")
    run("ots-sanitize", "new.ttf")
    font = TTFont("new.ttf")
    assert {table.format for table in font["cmap"].tables} >= {4, 12}
    assert all("Proposal" in font["name"].getDebugName(number) for number in [1, 3, 4, 6])
    assert font["name"].getDebugName(16) is None
    return font


def check_real_font(path: Path, source: TTFont) -> None:
    codes = [code for code in source.getBestCmap() if chr(code).isalnum() or code > 0xE000][:16]
    Path("list.txt").write_text("".join(f"{FIRST + index:X}\tX LETTER-{index}\n" for index in range(len(codes))))
    maps = [f"--map={code:04X}={FIRST + index:X}" for index, code in enumerate(codes)]
    assert export("list.txt", "--font", path, *maps)["name"].getDebugName(0) == source["name"].getDebugName(0)
    source.flavor = None
    source.save("old.ttf", reorderTables=None)
    old, new = extents(Path("old.ttf"), codes), extents(Path("new.ttf"), [FIRST + index for index in range(len(codes))])
    tolerance = source["head"].unitsPerEm / 100
    assert all(abs(a - b) <= tolerance for pair in zip(old, new) for a, b in zip(*pair)), (path, old, new)


def main() -> None:
    codechart("renumber", "tevani", "--move", "XX00..XX0F=1E700", "-o", "settled")
    for project, code in [("ilvari", 0x1E711), ("kelavi", 0x11E03), ("oshmal", 0x1EA00), ("settled", 0x1E70A)]:
        glyphs = export(project).getBestCmap()
        assert code in glyphs and 0xE000 not in glyphs
    # One more letter, as a drawing, joins those of the font.
    Path("more").mkdir()
    Path("settled/drawings/tevani-letter-a.svg").rename("more/1E705.svg")
    assert "1E705" in export("ilvari", "--font", "more").getBestCmap()[0x1E705]
    kinds: dict[tuple[str, ...], int] = {}
    for path in sorted(Path(sys.argv[1]).rglob("*")):
        if path.suffix in [".ttf", ".otf", ".woff", ".woff2"] and path.is_file() and path.stat().st_size < 1 << 20:
            source = TTFont(path, lazy=True, recalcBBoxes=False)
            kind = (path.suffix, *[tag for tag in ["CFF ", "CFF2", "fvar", "COLR", "SVG ", "kern", "hdmx"] if tag in source])
            is_usable = any(tag in source for tag in ["glyf", "CFF ", "CFF2"]) and any(chr(code).isalnum() for code in source.getBestCmap() or [])
            if is_usable and kinds.get(kind, 0) < FONTS_OF_EACH_KIND:
                kinds[kind] = kinds.get(kind, 0) + 1
                check_real_font(path, source)
    assert len(kinds) >= 6, kinds
    print(sum(kinds.values()), "real fonts of", len(kinds), "kinds")


if __name__ == "__main__":
    main()
