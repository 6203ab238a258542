//! Sheets as people type, paste and sort them.

use serde_json::json;

use super::{
    sheets_as_saved::{assert_finds, case, entries, fields},
    spreadsheets::xlsx,
};
use crate::support::{Exits, Folder, assert_has, page::Page};

/// The annotations of a character that has `cell` under `header`. Nothing may be reported.
#[track_caller]
fn read(header: &str, cell: &str) -> String {
    let folder = Folder::with_list(format!("Code\tName\t{header}\n1E700\tX A\t{cell}\n1E701\tX B-A\t\n"));
    assert_finds(&folder, &[]);
    entries(&folder, "list.txt").replace("1E700\tX A\n", "").replace("1E701\tX B-A\n", "")
}

#[test]
fn rows_above_the_header_are_read_and_titles_are_not() {
    assert_eq!(fields(&case("rows-above-header.csv"), 0), "1E700 1E701 1E702");
    for separator in [",", ";", "\t"] {
        let rows = String::from_iter((0..300).map(|index| format!("3A{index:03X},X A-{index},note\n")));
        let sorted = Folder::with_list(format!("{rows}Code,Name,Notes\n").replace(',', separator));
        assert_eq!(sorted.exported("list.txt --strict", "nameslist").matches("* note").count(), 300);
    }
    let table = "Code,Name\n1E702,X C\n";
    let titled = Folder::with_list(format!("TOVA SCRIPT\n2024\nAuthor,A. N. OTHER\nRange,1E700..1E70F\n{table}"));
    assert_finds(&titled, &[]);
    assert_eq!(fields(&titled, 0), "1E702");
    let doubtful = Folder::with_list(format!("1E700,x a\n1E7O1,X B\n{table}"));
    assert_finds(&doubtful, &["A1 unused-cells: rows 1, 2 are above the header, and not used"]);
}

#[test]
fn a_repeated_header_is_skipped_and_another_one_is_an_error() {
    let rows = "Code,Name,Block\n1E700,X A,Tova\nCODE,name\nCode,Name,Block\n1E711,X B,\n";
    assert_has(&Folder::with_list(rows).exported("list.txt --strict", "nameslist"), "@@\t1E700\tTova\t1E71F\n");
    let other = Folder::with_list("Code,Name,Aliases\n1E700,X A,a\nCode,Name,Comments\n1E701,X B,b\n");
    assert_finds(&other, &["A3 syntax: this is a second header"]);
}

#[test]
fn a_name_in_brackets_is_no_reserved_code_in_silence() {
    let folder = case("name-angle.csv");
    assert_finds(&folder, &["B3 name-syntax: this was read as a character's name; remove the angle brackets"]);
    assert_eq!(fields(&folder, 1), "TOVA LETTER A TOVA LETTER BA");
    let labels = Folder::with_list("Code,Name\n1E700,X A\n1E701,<reserved>\n1E702,<RESERVED>\n1E703,<ba>\n");
    assert_finds(&labels, &["B5 unused-cells: 1E703 is shown as reserved, because `<ba>` is in brackets"]);
}

#[test]
fn a_code_page_is_told_from_its_letters_and_named() {
    let folder = case("csv-code-page.csv");
    assert_finds(&folder, &["list.txt encoding: read as windows-1250"]);
    assert_has(&entries(&folder, "list.txt"), "Dvořák and Čech");
}

#[test]
fn error_values_of_any_language_are_never_printed() {
    assert_finds(&case("sheet-errors.csv"), &["C2 syntax: this cell shows the error `#NAME?`", "D3 syntax"]);
    let errors = "#NV|#WERT!|#¿NOMBRE?|#¡DIV/0!|#NOM ?|#ИМЯ?|#Н/Д|#N/D!|#DĚLENÍ_NULOU!|#SPILL!|Err:508|Fehler:502|Err :511|#####";
    let rows = errors
        .split('|')
        .chain(["=A2", "=LOWER(B2)"])
        .zip(0..)
        .map(|(error, at)| format!("1E7A{at:X},X A-{at},{error}\n"));
    let folder = Folder::with_list(format!("Code,Name,Notes\n{}", String::from_iter(rows)));
    assert_finds(
        &folder,
        &(2..18).map(|row| format!("C{row} syntax")).collect::<Vec<_>>().iter().map(String::as_str).collect::<Vec<_>>(),
    );
    assert!(!entries(&folder, "list.txt").contains('*'));
    let others = Folder::with_list("Code,Name,Subheader,Block\n1E700,X A,#REF!,#REF!\n1E701,#N/A,,\n#REF!,X C,,\n");
    assert_finds(&others, &["C2 syntax", "D2 syntax", "B3 syntax", "A4 syntax"]);
    assert!(!others.codechart("export list.txt --to nameslist").exits(1).stdout.contains('#'));
    for text in ["#_V", "#C/V", "#1 in frequency", "Smith:512", "=ox"] {
        assert_eq!(read("Notes", text), format!("\t* {text}\n"));
    }
    let list = Folder::with_list("1E700\tX A\n\t= #NAME?\n");
    list.write("list.csv", list.exported("list.txt", "csv"));
    assert_eq!(entries(&list, "list.csv --strict"), "1E700\tX A\n\t= #NAME?\n");
}

#[test]
fn quotation_marks_of_the_author_are_kept() {
    assert_has(&entries(&case("tsv-quotes.tsv"), "list.txt --strict"), "* \"ox\" in the old primers\n");
    for text in ["\"ox\" or \"cow\"", "\"ox", "an \"ox\"", "\"", "\"\"ox\"\" too"] {
        assert_eq!(read("Notes", text), format!("\t* {text}\n"));
    }
    assert_has(&entries(&Folder::with_list("Code,Name,Notes\n1E700,X A,\"ox\n"), "list.txt --strict"), "* \"ox\n");
    let folder = Folder::with_list("Code, Name, Notes, Aliases\n1E700, X A, \"ox, cow\" in primers, \"a, b\" \n");
    assert_eq!(entries(&folder, "list.txt --strict"), "1E700\tX A\n\t= a, b\n\t* \"ox, cow\" in primers\n");
    folder.codechart("renumber list.txt --move 1E700=1E701 -o out").exits(0);
    assert_eq!(folder.text("out/list.txt"), folder.text("list.txt").replace("1E700", "U+1E701"));
}

#[test]
fn numbers_of_properties_are_read_however_they_are_written() {
    assert_eq!(fields(&case("fraction-cell.csv"), 3), "0 220");
    let folder = |values: &str| {
        let rows = values.split('|').zip(0..).map(|(value, at)| format!("1E7A{at:X};X A-{at};{value}\n"));
        Folder::with_list(format!("Code;Name;nv\n{}", String::from_iter(rows)))
    };
    let clear = folder("0.25|0,5|7.0|½|1½|1 1/2|−1/2|6/12|0.125|0.333333333|1,000,000|10 000|1.00E+12|１２");
    assert_finds(&clear, &[]);
    assert_eq!(fields(&clear, 8), "1/4 1/2 7 1/2 3/2 3/2 -1/2 6/12 1/8 1/3 1000000 10000 1000000000000 12");
    let doubtful = ["C2", "C3", "C4", "C5", "C6"].map(|cell| format!("{cell} property-value"));
    assert_finds(&folder("0.33|1,000|1.500|4-Jan|1/0"), &doubtful.each_ref().map(String::as_str));
}

#[test]
fn odd_spaces_and_invisible_characters_change_nothing() {
    assert_has(&entries(&case("csv-nbsp.csv"), "list.txt --strict"), "x (tova letter ba - 1E701)");
    let clean = "Code|Name|Block|Subheader|General category|Formal alias|See also|Decomposition|Variations|Notes\n\
        ^U+1E700^|^X LETTER A^|^1E700..1E71F Old Tova^|^Plain letters^|^So^|^X SIGN A^|^X LETTER B^|^1E701 1E701^|^1E700 FE00 looped^|^\n\
        1E7^01|X LET^TER B|^|^|^|^|^latin small letter a, 1E700^|^|^|^\n^|^|^\n";
    let export = |text: &str| {
        let folder = Folder::with_list(xlsx(text));
        ["nameslist", "unicodedata"].map(|format| folder.exported("list.txt --strict", format))
    };
    let expected = export(&clean.replace('^', ""));
    for (space, unseen) in
        [("\u{A0}", "\u{200B}"), ("\u{202F}", "\u{200E}"), ("\u{3000}", "\u{AD}"), ("\u{2009}", "\u{2060}")]
    {
        assert_eq!(export(&clean.replace(' ', space).replace('^', unseen)), expected, "{space:?}");
    }
    assert_eq!(entries(&Folder::with_list("Code,Name\n1E700,X  B\u{2011}A\n"), "list.txt --strict"), "1E700\tX B-A\n");
    assert_eq!(read("Notes", "•\u{A0}نامه\u{200C}ها p.\u{A0}4"), "\t* نامه\u{200C}ها p.\u{A0}4\n");
    let characters = Folder::with_list("Character,Name\n\u{200B},\n\u{AD},\n\u{200F}א\u{200E},\n");
    assert_eq!(fields(&characters, 0), "00AD 05D0 200B");
}

#[test]
fn a_sorted_sheet_takes_a_move_and_a_new_column() {
    let mut page = Page::new();
    page.starts_project("open", "letters.csv", b"U+1E700,X A\nCode,Name\nU+1E701,X B\nCode,Name\nU+1E702,X C\n");
    page.edit(json!({"set_annotations": {"code": "1E700", "kind": "alias", "texts": ["ox"]}}));
    let folder = Folder::with_list(page.file("letters.csv"));
    folder.codechart("renumber list.txt --move 1E700=1E703 -o out").exits(0);
    assert_eq!(entries(&folder, "out/list.txt --strict"), "1E701\tX B\n1E702\tX C\n1E703\tX A\n\t= ox\n");
}

#[test]
fn a_code_with_an_invisible_character_is_renumbered() {
    let folder = Folder::with_list("Code,Name,See also\n1E7\u{AD}A0,X A,\n1E7A1,X B,1E7\u{200B}A0\n");
    folder.codechart("renumber list.txt --move 1E7A0=1E7A5 -o out").exits(0);
    assert_eq!(entries(&folder, "out/list.txt --strict"), "1E7A1\tX B\n\tx (x a - 1E7A5)\n1E7A5\tX A\n");
}

#[test]
fn what_a_program_corrected_is_read_as_it_was_meant() {
    for block in
        ["1E700…1E71F Tova", "1E700 – 1E71F Tova", "U+1E700-U+1E71F: Tova", "1E700...1E71F Tova", "Tova (1E700–1E71F)"]
    {
        let folder = Folder::with_list(format!("Code,Name,Block\n1E700,X A,{block}\n"));
        assert_has(&folder.exported("list.txt --strict", "nameslist"), "@@\t1E700\tTova\t1E71F\n");
    }
    assert_finds(
        &Folder::with_list("Code,Name,Block\n1E700,X A,1E700..1E71F\n"),
        &["C2 unused-cells: `1E700..1E71F` was read as a name"],
    );
    assert_eq!(read("See also", "→ X b–a"), "\tx (x b-a - 1E701)\n");
    for mapping in ["1E701, 0301", "U+1E701+U+0301", "0x1E701 + 0x301", "\u{1E701} ◌\u{301}"] {
        assert_eq!(read("Decomposition", mapping), "\t: 1E701 0301\n", "{mapping}");
    }
}

#[test]
fn a_reference_that_matches_no_name_is_reported() {
    let folder = Folder::with_list("Code,Name,See also\n1E700,X A,X BB\n1E701,X B,\"1E700, X AA\"\n");
    assert_finds(&folder, &["C2 reference-target: `X BB` is no code", "C3 reference-target: `X AA` is no code"]);
    let label = Folder::with_list("Code,Name,Variations\n1E700,X A,looped form\n");
    assert_finds(&label, &["C2 reference-target: `looped form` is no variation sequence"]);
}

#[test]
fn a_row_whose_cells_have_slipped_is_reported() {
    let split = "C3 field-count: row 3 has 5 cells, and the header has 4; if a comment or another text has a `,` in it, put the text in quotation marks";
    assert_finds(&case("comment-comma.csv"), &[split, "D3 reference-target"]);
    let finds = |rows: &str, found: &[&str]| {
        assert_finds(&Folder::with_list(format!("Code;Name;Notes;Aliases\n{rows}")), found)
    };
    finds("1E700;X A;made of wood; rare\n", &["C2 field-count: a `;` and a space end this cell"]);
    finds("1E700;X A;;a\n1E701;X B;;\n1E702;X C;c\n1E703;X D;;\n", &["C4 field-count: row 4 has 3 cells"]);
    finds("1E700;X A;wood;a\n1E701;X B\n1E702;X C;c\n1E703; X D; wood; d\n", &[]);
    finds("1E700;X A;made of\nold wood\n1E701;X B\n", &["A3 wrapped-line"]);
    finds("1E700;X A;wood;a;\n1E701;X B;;;\n", &[]);
}
