"""Makes the files of tests/cases/sheets/saved/ in the current folder: openpyxl fills them, LibreOffice saves them."""

import shutil
from datetime import date, time
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet
from programs import libreoffice

# Comma, quotation mark, UTF-8, and each cell as it is shown.
AS_SHOWN = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true"
VALUES = [0, 7, 301, 0.25, 2.675, 2.5, -3.75, 1234567.891]
NUMBER_FORMATS = r"""
General
0
0000
0.00
0.0#
00.000
#,##0
#,##0.00
#,##0,
0.0,,"M"
0%
0.0%
0 %
# ?/?
# ??/??
?/4
# ?/8" in"
"no. "General
General" mm"
"U+"0000
\(0\)
000\-000
0" of "0
"$"#,##0.00
#,##0.00\ [$€-1]
[$£-809]#,##0
0;\(0\);"nil"
0.0;[Red]0.0
[Blue]0.0;"minus "0.0
[>100]"many";[<0]"less";0
[=7]"seven";[<0]"less";General
_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)
@
""".strip().splitlines()
TEXT_FORMATS = ["General", "@", '"cf. "@', '@" (old)"', '0;0;0;"["@"]"', "0.00"]


def new_sheet(*headers: str) -> tuple[Workbook, Worksheet]:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Letters"
    sheet.append(["Code", "Name", *headers])
    return book, sheet


def add(sheet: Worksheet, *values: object, number_format: str = "General") -> int:
    """Adds the next character, and returns its row. The format is that of the last value."""
    index = sheet.max_row - 1
    sheet.append([f"U+{0x3A500 + index:X}", f"TOVA LETTER-{index}", *values])
    sheet.cell(sheet.max_row, 2 + len(values)).number_format = number_format
    return sheet.max_row


def formats() -> Workbook:
    book, sheet = new_sheet("Aliases")
    for code in NUMBER_FORMATS:
        for value in VALUES[:-1] if "/" in code else VALUES:
            add(sheet, value, number_format=code)
    for code in TEXT_FORMATS:
        add(sheet, "ox", number_format=code)
    for value in [True, False, "=0.1+0.2", '="made from "&B2', '=""', "two\nlines", "a_x005F_x0041_b"]:
        add(sheet, value)
    return book


def values() -> Workbook:
    book, sheet = new_sheet("Mirrored", "ccc", "Numeric value")
    fractions = [(0.25, "# ?/?"), (0.25, "General"), (1 / 3, "0.00"), (1.5, "# ?/?"), (0.5, "?/12"), (0.75, "0%")]
    for value, code in [*fractions, (10000, "#,##0"), (1e12, "0.00E+00"), ("⅛", "General"), ("=1/320", "General")]:
        row = add(sheet, False, 0, value, number_format=code)
        sheet.cell(row, 4).number_format = "0.0"
    sheet["A2"], sheet["A3"] = 500, 501
    sheet["A2"].number_format, sheet["A3"].number_format = '"U+3A"000', '"3A"000'
    return book


def hidden() -> Workbook:
    book, sheet = new_sheet("Aliases", "Comments", "Notes")
    for _ in range(16):
        add(sheet, None)
    sheet.row_dimensions[3].hidden = True
    sheet.row_dimensions[4].height = 0.75
    sheet.row_dimensions.group(6, 7, hidden=True)
    sheet["D2"] = "in a hidden column"
    sheet.column_dimensions["D"].hidden = True
    sheet["B8"].font = Font(strike=True)
    sheet["C9"] = CellRichText("the ", TextBlock(InlineFont(strike=True), "old"), " ox")
    sheet["C10"] = CellRichText("k", TextBlock(InlineFont(vertAlign="superscript"), "h"))
    sheet["C11"] = CellRichText("only ", TextBlock(InlineFont(b=True), "bold"))
    sheet["B12"].comment = Comment("ask the elders", "")
    sheet["C13"], sheet["C14"] = "unseen", 5
    sheet["C13"].number_format = sheet["C14"].number_format = ";;;"
    sheet["E15"] = "merged"
    sheet.merge_cells("E15:E16")
    sheet.auto_filter.ref = "B1:B17"
    sheet.auto_filter.add_filter_column(0, [f"TOVA LETTER-{index}" for index in range(15)])
    sheet.row_dimensions[17].hidden = True
    return book


def faults() -> Workbook:
    book, sheet = new_sheet("Aliases", "Numeric value")
    for value in ["=nosuchname", "=1/0", "=NA()", "=SQRT(-1)", '=MID("a",-1,1)']:
        add(sheet, value)
    add(sheet, date(2020, 1, 2), number_format="d-mmm")
    add(sheet, time(3, 16), number_format="h:mm")
    add(sheet, None, 0.25, number_format="0")
    return book


def formulas() -> Workbook:
    book, sheet = new_sheet("Aliases")
    add(sheet, "=LOWER(B2)")
    add(sheet, ArrayFormula("C3:C4", "=LOWER(B3:B4)"))
    add(sheet, None)
    return book


def main() -> None:
    Path("script").mkdir(exist_ok=True)
    makers = [formats, values, hidden, faults, formulas]
    for make in makers:
        make().save(f"script/{make.__name__}.xlsx")
    paths = [f"script/{make.__name__}.xlsx" for make in makers]
    libreoffice("xlsx", ".", *paths)
    libreoffice("ods", ".", *paths)
    libreoffice("fods", ".", "script/hidden.xlsx")
    libreoffice(AS_SHOWN, ".", "script/formats.xlsx", "script/faults.xlsx")
    for name in ["formats", "values", "faults"]:
        Path(f"script/{name}.xlsx").unlink()
    shutil.rmtree("profile")


if __name__ == "__main__":
    main()
