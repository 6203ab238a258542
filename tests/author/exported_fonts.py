"""Exports fonts from the samples, and from real fonts: a few of each kind under each folder that the arguments name.

Each must pass the OpenType Sanitizer and have no failure in fontbakery that the original lacks. In HarfBuzz, it must
draw and shape at the new codes as the original did at the old ones. `FONTS_OF_EACH_KIND` widens the sweep.
"""

import itertools
import json
import os
import shutil
import sys
from pathlib import Path

import uharfbuzz
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont
from programs import codechart, run

FIRST = 0x15800
FONTS_OF_EACH_KIND = int(os.environ.get("FONTS_OF_EACH_KIND", "1"))
MAX_BYTES = 400_000 * FONTS_OF_EACH_KIND
WEIGHT = 650
# fontbakery takes the style from the name of the file, and skips some checks without it.
OLD, NEW = "old/{}-Regular.ttf", "new/{}-Regular.ttf"


def opened(path: str) -> uharfbuzz.Font:
    font = uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob.from_file_path(path)))
    font.set_variations({"wght": WEIGHT})
    return font


def shaped(font: uharfbuzz.Font, codes: tuple[int, ...], script: str = "") -> list[tuple[int, ...]]:
    buffer = uharfbuzz.Buffer()
    buffer.add_codepoints(list(codes))
    buffer.guess_segment_properties()
    if script:
        buffer.set_script_from_ot_tag(script)
    uharfbuzz.shape(font, buffer)
    places = zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
    return [(glyph.codepoint, place.x_advance, place.x_offset, place.y_offset) for glyph, place in places]


def are_close(old: list[tuple[int, ...]], new: list[tuple[int, ...]], tolerance: float) -> bool:
    pairs = zip(itertools.chain(*old), itertools.chain(*new), strict=False)
    return len(old) == len(new) and all(abs(a - b) <= tolerance for a, b in pairs)


def export(name: str, *arguments: str | Path) -> TTFont:
    codechart("export", *arguments, "--to", "font", "-o", NEW.format(name))
    run("ots-sanitize", NEW.format(name))
    font = TTFont(NEW.format(name))
    assert {table.format for table in font["cmap"].tables} >= {4, 12}
    assert all("Proposal" in font["name"].getDebugName(number) for number in [1, 3, 4, 6])
    assert font["name"].getDebugName(16) is None
    assert font["OS/2"].usWinAscent >= font["head"].yMax
    assert font["OS/2"].usWinDescent >= -font["head"].yMin
    return font


def check_real_font(name: str, path: Path, source: TTFont) -> None:
    """Moves some letters, of which many have kerning or ligatures, and a mark."""
    glyphs = source.getBestCmap()
    codes = [code for code in map(ord, "AVTWYPLafiloy") if code in glyphs]
    has_latin = len(codes) > 8
    codes = codes if has_latin else [code for code in glyphs if chr(code).isalnum() or code > 0xE000][:12]
    moves = {code: FIRST + index for index, code in enumerate(codes)}
    Path("list.txt").write_text("".join(f"{new:X}\tX LETTER-{new:X}\n" for new in moves.values()))
    has_weights = "fvar" in source and any(axis.axisTag == "wght" for axis in source["fvar"].axes)
    given = f"{path}#wght={WEIGHT}" if has_weights else path
    result = export(name, "list.txt", "--font", given, *[f"--map={old:04X}={new:X}" for old, new in moves.items()])
    assert (
        result["name"].getDebugName(0) == source["name"].getDebugName(0) or not source["name"].getDebugName(0).strip()
    )
    original = TTFont(path, lazy=True, recalcBBoxes=False)
    original.flavor = None
    original.save(OLD.format(name), reorderTables=None)
    old, new = opened(OLD.format(name)), opened(NEW.format(name))

    def bounds(font: uharfbuzz.Font, code: int) -> tuple[int, ...]:
        return tuple(font.get_glyph_extents(font.get_nominal_glyph(code)))

    if "COLR" not in source:
        tolerance = source["head"].unitsPerEm / 100
        assert are_close(
            [bounds(old, code) for code in moves], [bounds(new, code) for code in moves.values()], tolerance
        ), path
    if "glyf" not in source:
        pen = AreaPen(result.getGlyphSet())
        result.getGlyphSet()[result.getBestCmap()[FIRST]].draw(pen)
        assert pen.value <= 0, f"{path} has outer contours that go anticlockwise"
    marks = [(code, 0x301) for code in moves if 0x301 in glyphs and chr(code) in "VTf"]
    for pair in [*itertools.product(moves, moves), *marks] if has_latin else []:
        after = shaped(new, tuple(moves.get(code, code) for code in pair))
        before = [shaped(old, pair, script) for script in ["latn", "cyrl", "grek", "DFLT"]]
        assert any(are_close(one, after, 1) and one[0][0] == after[0][0] for one in before), (path, pair, before, after)


def failures(paths: list[Path]) -> dict[str, set[tuple[str, str]]]:
    """The checks that fail for each file, with their reasons. The files are no family, so those checks are left out."""
    command = [sys.executable, "-m", "fontbakery", "check-opentype", "--skip-network", "-x", "opentype/family/", "-n"]
    run(*command, "-x", "STAT", "-x", "family_axis_ranges", "--json", "report.json", *paths, statuses=(0, 1))
    found: dict[str, set[tuple[str, str]]] = {}
    for check in (
        check for section in json.loads(Path("report.json").read_text())["sections"] for check in section["checks"]
    ):
        bad = [log for log in check["logs"] if log["status"] in ["FAIL", "FATAL", "ERROR"]]
        found.setdefault(check.get("filename") or "", set()).update(
            (check["key"][1], log["message"]["code"]) for log in bad
        )
    assert found.keys() >= {path.name for path in paths}, found.keys()
    return found


def check_samples() -> None:
    codechart("renumber", "tevani", "--move", "XX00..XX0F=1E700", "-o", "settled")
    for project, code in [("ilvari", 0x1E711), ("kelavi", 0x11E03), ("oshmal", 0x1EA00), ("settled", 0x1E70A)]:
        glyphs = export(project, project).getBestCmap()
        assert code in glyphs
        assert 0xE000 not in glyphs
        for original in Path(project).glob("*.ttf"):
            shutil.copy(original, OLD.format(project))
    # Kelavi's conjuncts come from features that HarfBuzz applies only to the scripts that it knows.
    font, text = opened(NEW.format("kelavi")), (0x11E03, 0x11E16, 0x11E0E)
    names = [font.glyph_to_string(glyph) for glyph, *_ in shaped(font, text)]
    line = codechart("shape", "kelavi", "--text", " ".join(f"{code:X}" for code in text))
    assert names == [glyph.split("=")[0] for glyph in line.strip("[]\n").split("|")], (names, line)
    assert len(names) < len(text)
    # One more letter, as a drawing, joins those of the font.
    Path("more").mkdir()
    Path("settled/drawings/tevani-letter-a.svg").rename("more/1E705.svg")
    assert "1E705" in export("joined", "ilvari", "--font", "more").getBestCmap()[0x1E705]
    shutil.copy(OLD.format("ilvari"), OLD.format("joined"))


def check_cases(folder: Path) -> None:
    export("tag", folder / "font-script-tag")
    shutil.copy(folder / "font-script-tag/draft.ttf", OLD.format("tag"))
    font = opened(NEW.format("tag"))
    assert len(shaped(font, (0x1E700, 0x1E701))) == 1
    assert shaped(font, (0x1E701, 0x1E700))[0][1] == shaped(font, (0x1E701,))[0][1] - 100
    export("tables", folder / "font-tables")


def main() -> None:
    for folder in ["old", "new"]:
        Path(folder).mkdir()
    check_samples()
    check_cases(Path(__file__).parent.parent / "cases/fonts")
    kinds: dict[tuple[str, ...], int] = {}
    for folder, path in sorted((top, path) for top in sys.argv[1:] for path in Path(top).rglob("*")):
        if path.suffix in [".ttf", ".otf", ".woff", ".woff2"] and path.is_file() and path.stat().st_size < MAX_BYTES:
            source = TTFont(path, lazy=True)
            kind = (folder, *[tag for tag in ["CFF ", "CFF2", "fvar", "COLR", "SVG ", "kern", "Silf"] if tag in source])
            has_outlines = any(tag in source for tag in ["glyf", "CFF ", "CFF2"])
            has_letters = any(chr(code).isalnum() or code > 0xE000 for code in source.getBestCmap() or [])
            if has_outlines and has_letters and kinds.get(kind, 0) < FONTS_OF_EACH_KIND:
                kinds[kind] = kinds.get(kind, 0) + 1
                check_real_font(f"{sum(kinds.values())}{path.stem.replace('-', '')}", path, source)
    assert len(kinds) >= 6, kinds
    new = {name: found for name, found in failures(sorted(Path("new").iterdir())).items() if found}
    originals = [Path("old", name) for name in new if Path("old", name).is_file()]
    old = failures(originals) if originals else {}
    added = {name: found - old.get(name, set()) for name, found in new.items()}
    assert not any(added.values()), added
    print(sum(kinds.values()), "real fonts of", len(kinds), "kinds")


if __name__ == "__main__":
    main()
