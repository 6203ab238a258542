"""A project file that grows with its list, for the benchmark."""

from pathlib import Path

FIRST = 0x40000
CLASSES = ("BA", "AL", "GL")


def write_tables(folder: Path, count: int) -> Path:
    """A list, and a `[[properties]]` table for each character. Neighbours differ, so no tables can be joined."""
    folder.mkdir(exist_ok=True)
    codes = range(FIRST, FIRST + count)
    lines = "".join(f"{code:X}\tLARGE LETTER N{code:X}\n" for code in codes)
    (folder / "names.txt").write_text(f"@@\t{FIRST:X}\tLarge\t{codes[-1] | 15:X}\n{lines}")
    tables = "".join(f'[[properties]]\ncodes = "{code:X}"\nlb = "{CLASSES[code % len(CLASSES)]}"\n' for code in codes)
    (folder / "codechart.toml").write_text(f'inputs = ["names.txt"]\n{tables}')
    return folder
