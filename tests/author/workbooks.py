"""Types the codes of a real names list into spreadsheets, which make numbers of them, and reads them back.

With their real names, all must be recovered. With other names, as in a proposal, each must be right or be refused.
"""

import csv
import json
import re
import sys
from pathlib import Path

import openpyxl
from programs import codechart, libreoffice

Rows = list[tuple[str, str]]
# Comma, quotation mark, UTF-8, from the first line, in English, and detecting numbers as typing does.
AS_TYPED = "--infilter=CSV:44,34,76,1,,1033,false,true"


def is_number(code: str) -> bool:
    return bool(re.fullmatch(r"\d+(E\d+)?", code)) and float(code) < float("inf")


def read(path: str) -> tuple[dict[str, str], set[int]]:
    """The code of each name, and the rows that are refused."""
    blocks = json.loads(codechart("export", path, "--to", "json", statuses=(0, 1)))["blocks"]
    codes = {item["name"]: item["code"] for block in blocks for item in block["items"] if "code" in item}
    found = json.loads(codechart("check", path, "--format", "json", "--range", "0041", statuses=(0, 1)))
    return codes, {one["line"] for one in found["diagnostics"] if one["code"] == "syntax" and one["cell"][0] == "A"}


def count_refused(path: str, rows: Rows) -> int:
    codes, refused = read(path)
    wrong = [(code, codes.get(name)) for row, (code, name) in enumerate(rows, 2) if row not in refused and codes.get(name) != code]
    assert not wrong, (path, len(wrong), wrong[:20])
    return len(refused)


def main() -> None:
    real: Rows = re.findall(r"^([0-9A-F]{4,5})\t([A-Z].*?)(?: \(.*| \*)?$", Path(sys.argv[1]).read_text("utf-8"), re.MULTILINE)
    lists = {"real": real, "draft": [(code, f"DRAFT LETTER-{index}") for index, (code, _) in enumerate(real)]}
    for name, rows in lists.items():
        with open(f"{name}.csv", "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([("Code", "Name"), *rows])
    for target in ["xlsx", "ods"]:
        libreoffice(target, "saved", AS_TYPED, "real.csv", "draft.csv")
    libreoffice("csv:Text - txt - csv (StarCalc):59,34,65535", "saved", "saved/real.ods", "saved/draft.ods")
    stored = openpyxl.load_workbook("saved/draft.xlsx", read_only=True).active
    numbers = sum(not isinstance(code, str) for code, _ in stored.iter_rows(values_only=True))
    # A script writes numbers with no format, so nothing shows that they were typed with an exponent.
    book = openpyxl.Workbook()
    for code, name in [("Code", "Name"), *lists["draft"]]:
        book.active.append([float(code) if is_number(code) else code, name])
    book.save("script.xlsx")
    assert [count_refused(f"saved/real.{ending}", real) for ending in ["xlsx", "ods", "csv"]] == [0, 0, 0]
    paths = ["saved/draft.xlsx", "saved/draft.ods", "saved/draft.csv", "script.xlsx"]
    refused = max(count_refused(path, lists["draft"]) for path in paths)
    print(f"LibreOffice makes numbers of {numbers:,} of the {len(real):,} codes. With the real names, all are recovered.")
    print(f"With made-up names, at most {refused} are refused, and none is misread.")


if __name__ == "__main__":
    main()
