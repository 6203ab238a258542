//! Workbooks as programs save them: formats, formulas, errors and hidden cells.
//!
//! LibreOffice saved the files of `tests/cases/sheets/saved/`, except those in `script/`.

use std::{fs, path::Path};

use serde_json::json;

use super::{
    assert_start_with, findings, oracle,
    spreadsheets::{ods, ods_row, xlsx, xlsx_of, zipped},
};
use crate::support::{Exits, Folder, assert_has, page::Page, repository};

fn opened(path: &Path) -> Folder {
    Folder::with_list(fs::read(path).unwrap())
}

pub fn case(name: &str) -> Folder {
    opened(&repository("tests/cases/sheets").join(name))
}

/// The entries with their annotations, whatever is reported.
pub fn entries(folder: &Folder, input: &str) -> String {
    let list = folder.codechart(&format!("export {input} --no-system-fonts --to nameslist")).finishes().stdout;
    list.lines().filter(|line| !line.starts_with(['@', ';'])).flat_map(|line| [line, "\n"]).collect()
}

#[track_caller]
pub fn assert_finds(folder: &Folder, starts: &[&str]) {
    let found = findings(folder, "list.txt --allow missing-glyph");
    assert_start_with(&Vec::from_iter(found.iter().map(|found| found.replacen("Letters!", "", 1))), starts);
}

/// One field of each line of UnicodeData.
pub fn fields(folder: &Folder, index: usize) -> String {
    let data = folder.codechart("export list.txt --no-system-fonts --to unicodedata").finishes().stdout;
    Vec::from_iter(data.lines().map(|line| line.split(';').nth(index).unwrap())).join(" ")
}

const HIDDEN: [&str; 6] = [
    "D2 hidden-cells: column D is hidden, but read",
    "A3 hidden-cells: rows 3, 4, 6, 7, 17 are hidden, but read",
    "B8 hidden-cells: cells B8, C9 are struck out",
    "C10 unused-cells: cell C10 is printed without superscripts",
    "B12 unused-cells: cell B12 is read without the attached note",
    "C13 hidden-cells: cells C13, C14 are formatted to show nothing",
];

fn assert_read_as_shown(saved: &Path) {
    let open = |name: &str| opened(&saved.join(name));
    // A fraction is padded with spaces, to line up with those above it.
    let words = |name: &str| Vec::from_iter(entries(&open(name), "list.txt --strict").split_whitespace()).join(" ");
    let shown = words("formats.csv");
    ["= 0301 ", "= 25% ", "= 2 1/2 ", "= cf. ox ", "= a_x0041_b"].iter().for_each(|part| assert_has(&shown, part));
    let errors = (2..=6).map(|row| format!("C{row} syntax: this cell shows the error"));
    let mut faults = Vec::from_iter(errors);
    assert_finds(&open("faults.csv"), &Vec::from_iter(faults.iter().map(String::as_str)));
    faults.extend(["C7", "C8"].map(|cell| format!("{cell} syntax: the spreadsheet made a date or a time")));
    faults.push("D9 property-value: this cell shows 0, but holds 1/4".into());
    for ending in ["xlsx", "ods"] {
        assert_eq!(words(&format!("formats.{ending}")), shown, "{ending}");
        let [values, faulty, formulas] = ["values", "faults", "formulas"].map(|name| open(&format!("{name}.{ending}")));
        assert_finds(&values, &[]);
        assert_eq!(fields(&values, 8), "1/4 1/4 1/3 3/2 6/12 3/4 10000 1000000000000 1/8 1/320");
        assert!(fields(&values, 0).starts_with("3A500 3A501 3A502 "));
        assert_finds(&faulty, &Vec::from_iter(faults.iter().map(String::as_str)));
        assert!(!entries(&faulty, "list.txt").contains('='));
        assert_finds(&formulas, &[]);
        assert!(entries(&formulas, "list.txt").ends_with("LETTER-2\n\t= tova letter-2\n"));
    }
    let unsaved = ["C2", "C3", "C4"].map(|cell| format!("{cell} syntax: this formula has no saved result; open"));
    assert_finds(&open("script/formulas.xlsx"), &unsaved.each_ref().map(String::as_str));
    for name in ["script/hidden.xlsx", "hidden.xlsx", "hidden.ods", "hidden.fods"] {
        let folder = open(name);
        assert_finds(&folder, &HIDDEN);
        let list = entries(&folder, "list.txt");
        assert_eq!(list.matches("TOVA").count(), 16);
        for part in ["* in a hidden column", "= the old ox", "= only bold", "= unseen", "= 5", "LETTER-14\n\t* merged"]
        {
            assert_has(&list, part);
        }
    }
}

#[test]
fn saved_workbooks_are_read_as_libreoffice_shows_them() {
    assert_read_as_shown(&repository("tests/cases/sheets/saved"));
}

#[test]
#[ignore = "needs LibreOffice and openpyxl"]
fn the_installed_libreoffice_saves_workbooks_that_read_as_it_shows_them() {
    let folder = Folder::new();
    oracle(&folder, "saved_sheets.py", "");
    assert_read_as_shown(&folder.path(""));
}

#[test]
fn workbooks_of_scripts_have_their_formats_and_lack_their_results() {
    let numbers = entries(&case("xlsx-numbers.xlsx"), "list.txt --strict");
    assert_eq!(numbers, "1E700\tTOVA LETTER A\n\t* 0301\n1E701\tTOVA LETTER BA\n\t* 25%\n");
    assert_eq!(fields(&case("fraction-cell.xlsx"), 8), "1/4");
    assert_finds(
        &case("xlsx-formula.xlsx"),
        &["C3 syntax: this formula", "A4 syntax: this formula", "B4 syntax: this"],
    );
}

#[test]
fn a_hidden_row_is_read_with_a_warning_that_can_be_silenced() {
    let folder = case("xlsx-hidden.xlsx");
    assert_finds(&folder, &["A3 hidden-cells: row 3 is hidden, but read"]);
    folder.codechart("export list.txt --no-system-fonts --to json --strict").exits(1);
    assert_has(&folder.exported("list.txt --strict --allow hidden-cells", "nameslist"), "OLD BA");
}

/// A sheet of an xlsx file whose one character has this third cell, under this header.
fn with_cell(header: &str, cell: &str, after: &str) -> String {
    let text = |text: &str| format!("<c t='inlineStr'><is><t>{text}</t></is></c>");
    let [header, row] = [["Code", "Name", header], ["1E700", "X A", ""]].map(|row| row.map(text));
    format!("<sheetData><row>{}</row><row>{}{}{cell}</row></sheetData>{after}", header.concat(), row[0], row[1])
}

#[test]
fn what_only_other_programs_write_in_xlsx_is_read_or_reported() {
    let folder =
        |cell: &str, after: &str, book: &str| Folder::with_list(xlsx_of(&with_cell("Notes", cell, after), book));
    let guided = "<c t='inlineStr'><is><t>one_x000D_&#10;two</t><rPh><t>guide</t></rPh></is></c>";
    assert_eq!(entries(&folder(guided, "", ""), "list.txt --strict"), "1E700\tX A\n\t* one\n\t* two\n");
    let unsaved = ["C2 syntax: this formula has no saved result"];
    assert_finds(&folder("<c><f t='shared' si='0'/></c>", "", ""), &unsaved);
    // XlsxWriter stores 0 for each formula.
    assert_finds(&folder("<c><f>A2</f><v>0</v></c>", "", "<calcPr fullCalcOnLoad='1'/>"), &unsaved);
    assert_has(&entries(&folder("<c><f>1-1</f><v>0</v></c>", "", ""), "list.txt --strict"), "* 0\n");
    assert_finds(&folder("<c t='str'><f>T(0)</f><v/></c>", "", ""), &[]);
    let covered = folder("<c><v>5</v></c>", "<mergeCells><mergeCell ref='B2:C2'/></mergeCells>", "");
    assert_finds(&covered, &["C2 unused-cells: cell C2 is covered by a merged cell"]);
    assert_eq!(entries(&covered, "list.txt"), "1E700\tX A\n");
    assert_finds(&folder("<c s='3'><v>5</v></c>", "", ""), &["C2 unused-cells: cell C2 is printed without the number"]);
    let in_header = xlsx_of("<sheetData><row><c><f>B9</f></c><c><f>B8</f></c></row></sheetData>", "");
    assert_has(
        &Folder::with_list(in_header).render("list.txt").exits(2).stderr,
        "A1, this formula has no saved result",
    );
}

#[test]
fn what_only_scripts_write_in_ods_is_read_or_reported() {
    let folder = |cell: &str| {
        let row = ods_row("", &["1E700", "X A"])
            .replace("</table:table-row>", &format!("<table:table-cell {cell}/></table:table-row>"));
        let header = ods_row("", &["Code", "Name", "Aliases"]);
        Folder::with_list(ods(&format!("<table:table table:name='Letters'>{header}{row}</table:table>")))
    };
    for (kind, value, shown) in [("string", "string-value='ox'", "ox"), ("float", "value='2.50'", "2.5")] {
        let list = entries(&folder(&format!("office:value-type='{kind}' office:{value}")), "list.txt --strict");
        assert_eq!(list, format!("1E700\tX A\n\t= {shown}\n"));
    }
    assert_finds(&folder("table:formula='of:=[.A2]'"), &["C2 syntax: this formula has no saved result"]);
    assert_finds(
        &folder("office:value-type='date' office:date-value='2020-01-02'"),
        &["C2 syntax: the spreadsheet made a date"],
    );
}

#[test]
fn a_damaged_workbook_is_refused() {
    let cut = xlsx_of("<sheetData><row><c>", "");
    for workbook in [cut, zipped(&[("xl/workbook.xml", "<workbook")])] {
        assert_has(&Folder::with_list(workbook).render("list.txt").exits(2).stderr, "this workbook cannot be read");
    }
}

#[test]
fn a_date_among_the_fields_of_unicode_data_is_no_number() {
    let folder = Folder::with_list(xlsx("1E7A0|X HALF|No|#0|L||||#0.5|N\n1E7A1|X QUARTER|No|#0|L||||@45000|N"));
    assert_finds(&folder, &["list.txt[Letters] outside-block", "I2 syntax: the spreadsheet made a date"]);
    assert_eq!(fields(&folder, 8), "1/2");
}

#[test]
fn a_comment_that_may_have_been_a_code_of_the_list_is_reported() {
    let folder = Folder::with_list(xlsx("Code|Name|Notes\nU+12E01|X A|#130\nU+12E02|X B|#120"));
    assert_finds(
        &folder,
        &[
            "C3 recovered-code: this cell is printed as the number 120, which the spreadsheet may have made of the code 12E01",
        ],
    );
}

#[test]
fn a_workbook_keeps_what_it_showed_when_it_becomes_csv() {
    for name in ["formats.xlsx", "values.xlsx", "values.ods", "hidden.xlsx"] {
        let folder = case(&format!("saved/{name}"));
        let notes = folder.codechart("renumber list.txt --move 3A500..3A6FF=3B500 -o out").exits(0).stderr;
        for format in ["nameslist", "unicodedata"] {
            let moved = folder.exported("list.txt", format).replace("3A5", "3B5").replace("3A6", "3B6");
            assert_eq!(folder.exported("out/list.csv --strict", format), moved, "{name}");
        }
        for warning in HIDDEN {
            assert_eq!(notes.contains(warning.split_once(": ").unwrap().1), name == "hidden.xlsx", "{notes}");
        }
    }
}

#[test]
fn a_date_in_a_column_of_the_author_stays_a_date_in_csv() {
    let folder = Folder::with_list(xlsx("Code|Name|Checked\n1E7A0|X A|@45000\n1E7A1|X B|@0.5"));
    folder.codechart("renumber list.txt --move 1E7A0=1E7A2 -o out").exits(0);
    ["\"2023-03-15\"", "\"12:00:00\""].iter().for_each(|date| assert_has(&folder.text("out/list.csv"), date));
}

#[test]
fn an_edit_in_the_browser_tells_of_hidden_rows_and_keeps_a_formula() {
    let rename = |name: &str| {
        let mut page = Page::new();
        page.starts_project("open", "letters.xlsx", &case(name).read("list.txt"));
        let reply = page.edit(json!({"rename_character": {"code": "1E700", "name": "TOVA LETTER O"}}));
        (reply.to_string(), page.files.contains_key("letters.csv"))
    };
    let (reply, is_edited) = rename("xlsx-hidden.xlsx");
    assert!(is_edited && reply.contains("row 3 is hidden"), "{reply}");
    let (reply, is_edited) = rename("xlsx-formula.xlsx");
    assert!(!is_edited && reply.contains("cell C3: this formula has no saved result"), "{reply}");
}
