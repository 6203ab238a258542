"""Spreadsheets for the benchmark, in which each row cites others by their names."""

import csv
from pathlib import Path

FIRST = 0x40000
# One row in this many also cites a name that no character has.
MISTYPED_EVERY = 10


def name_of(index: int) -> str:
    return "LARGE LETTER " + "".join("KGTDPBMNRS"[int(digit)] + "A" for digit in str(index))


def write_references(path: Path, count: int) -> Path:
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow(["Code", "Name", "Cross references"])
        for index in range(count):
            cited = [name_of(count - 1 - index)]
            if index % MISTYPED_EVERY == 0:
                cited.append(f"{name_of(index)} X")
            rows.writerow([f"U+{FIRST + index:X}", name_of(index), "\n".join(cited)])
    return path
