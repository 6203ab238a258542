//! Spreadsheets as the list, and `export --to csv`.

use std::io::{Cursor, Write};

use super::{assert_start_with, findings, oracle};
use crate::support::{Exits, Folder, assert_documented, assert_has, corpus::official, draft::sample_file};

const LIST: &str = "; charset=UTF-8\n@@\t1E700\tVideha\t1E70F\n@\t\tLetters\n1E700\tVIDEHA LETTER KA\n\t= k, or \"q\"\n\
    1E701\tVIDEHA LETTER KHA\n\t* é; first\n\t* second\n\tx (videha letter ka - 1E700)\n\tx (latin capital letter a - 0041)\n";
const CSV: &str = "Code,Name,Subheader,Aliases,Comments,Cross references\n1E700,VIDEHA LETTER KA,Letters,\"k, or \"\"q\"\"\",,\n\
    1E701,VIDEHA LETTER KHA,,,\"é; first\nsecond\",\"1E700, U+0041\"\n";

pub fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workbook with a sheet called Letters. Cells are separated by `|`. `#41` is a number, `~1e6` one in scientific
/// format, and `@5` a date.
pub fn xlsx(rows: &str) -> Vec<u8> {
    let cell = |text: &str| match text.split_at_checked(1).and_then(|(kind, value)| Some(("#~@".find(kind)?, value))) {
        Some((style, value)) => format!("<c s='{style}'><v>{value}</v></c>"),
        None => format!("<c t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    let rows: String =
        rows.lines().map(|row| format!("<row>{}</row>", String::from_iter(row.split('|').map(cell)))).collect();
    xlsx_of(&format!("<sheetData>{rows}</sheetData>"), "")
}

/// A workbook with these elements in its one sheet, and after its list of sheets.
pub fn xlsx_of(sheet: &str, after_sheets: &str) -> Vec<u8> {
    let link = |kind: &str, target: &str| {
        format!(
            "<Relationships><Relationship Id='r' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}' Target='{target}'/></Relationships>"
        )
    };
    zipped(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            &format!(
                "<workbook xmlns:r='r'><sheets><sheet name='Letters' sheetId='1' r:id='r'/></sheets>{after_sheets}</workbook>"
            ),
        ),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/sheet1.xml")),
        (
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='11'/><xf numFmtId='14'/><xf numFmtId='59'/></cellXfs></styleSheet>",
        ),
        ("xl/worksheets/sheet1.xml", &format!("<worksheet>{sheet}</worksheet>")),
    ])
}

pub fn ods(tables: &str) -> Vec<u8> {
    let content =
        format!("<office:document-content><office:spreadsheet>{tables}</office:spreadsheet></office:document-content>");
    zipped(&[("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", &content)])
}

pub fn ods_row(attributes: &str, cells: &[&str]) -> String {
    let cells = cells.iter().map(|text| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>"));
    format!("<table:table-row {attributes}>{}</table:table-row>", String::from_iter(cells))
}

/// The codes of the entries, whatever is reported.
fn codes(folder: &Folder) -> String {
    let list = folder.codechart("export list.txt --no-system-fonts --to nameslist").finishes().stdout;
    Vec::from_iter(
        list.lines().filter(|line| !line.starts_with(['@', ';', '\t'])).filter_map(|line| line.split('\t').next()),
    )
    .join(" ")
}

#[test]
fn csv_reads_the_same_however_it_was_saved() {
    let tabs = "Name\tCODE POINT\tsee also\tNotes\talias\tSection\nVIDEHA LETTER KHA\tu+1e701\t\té; first\t\tLetters\n\
        \t\t1E700 0041\tsecond\n\nVIDEHA\u{A0}LETTER KA\t0x1E700\t\t\tk, or \"q\"\tLetters\n";
    let headings = "My script;;\n;;\nCode;Name;Alias;Comment 1;Comment 2;Xref\nLetters\n1E700;VIDEHA LETTER KA;k, or \"q\"\n\
        1E701;VIDEHA LETTER KHA;;\"é; first\";second;\"videha letter ka; A\"\n";
    let forms: [Vec<u8>; 7] = [
        CSV.into(),
        format!("\u{FEFF}sep=,\n{CSV}").replace('\n', "\r\n").into(),
        format!("Videha letters\n\n{CSV},,,,,\n").replace('\n', "\r").into(),
        CSV.replace("Code", "Character").replace("\n1E700", "\n\u{1E700}").replace("\n1E701", "\n\u{1E701}").into(),
        format!("\u{FEFF}{tabs}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        headings.into(),
        xlsx(
            "Title\n\nCode|Name|Subheader|Aliases|Comments|Cross references\n1E700|VIDEHA LETTER KA|Letters|k, or \"q\"\n1E701|VIDEHA LETTER KHA|||é; first&#10;second|1E700 0041",
        ),
    ];
    for (index, form) in forms.iter().enumerate() {
        let folder = Folder::with_list(form);
        assert_eq!(folder.exported("list.txt --strict", "nameslist"), LIST, "form {index}");
    }
    let latin_1 = Folder::with_list(Vec::from_iter(CSV.chars().map(|c| c as u8)));
    assert_eq!(latin_1.exported("list.txt --strict --allow encoding", "nameslist"), LIST);
}

#[test]
fn sheets_without_a_header_are_read_and_other_formats_keep_their_meaning() {
    for text in [
        "11E00,VIDEHA LETTER KA\n",
        "Code;Name\n11E00;VIDEHA LETTER KA\n",
        "sep=;\n11E00;VIDEHA LETTER KA;Lo;0;L;;;;;N;;;;;\n",
    ] {
        assert_has(&Folder::with_list(text).exported("list.txt", "nameslist"), "11E00\tVIDEHA LETTER KA\n");
    }
    let list = Folder::with_list("; Code; Name\n@@\t11E00\tVideha\t11E0F\n11E00\tVIDEHA LETTER KA\n");
    assert_start_with(&findings(&list, "list.txt --allow missing-glyph"), &[]);
    for comment in ["letter, name", "code name", "code: name"] {
        let list = format!("; charset=UTF-8\n@@\t11E00\tX\t11E0F\n11E00\tX A\n\t* {comment}\n");
        assert_eq!(Folder::with_list(&list).exported("list.txt", "nameslist"), list);
    }
    list.write(
        "PropList.txt",
        "# PropList.txt\n11E00 ; Diacritic # Lo VIDEHA SIGN A\n11E00 ; Extender # Lo VIDEHA SIGN A\n",
    );
    list.exported("list.txt --ucd PropList.txt --strict", "json");
    let data = Folder::with_list("# Code;Name;gc\n11E00..11E0F; Videha\n11E00;VIDEHA SIGN KA;So;0;ON;;;;;N;;;;;\n");
    assert_has(&data.exported("list.txt --strict", "unicodedata"), "KA;So;0;ON");
}

#[test]
fn a_code_that_became_a_number_is_recovered_where_that_is_certain() {
    for (rows, expected) in [
        ("#41|LATIN CAPITAL LETTER A\n~0|THAI CHARACTER KO KAI", "0041 0E01"),
        ("~110000|X LETTER A\n~1100000|X LETTER B\n11E0A|X LETTER C", "11E04 11E05 11E0A"),
        ("#11000|X LETTER A\n#110000|X LETTER B\n11E0A|X LETTER C", "11E03 11E04 11E0A"),
        ("#11000|X LETTER A\n#11001|X LETTER B", "11000 11001"),
        ("~1e123|X LETTER A", "1E123"),
        ("~1.79769313486232E+308|ADLAM CAPITAL LETTER ALIF", "1E900"),
    ] {
        let folder = Folder::with_list(xlsx(&format!("Code|Name\n{rows}")));
        assert_eq!(codes(&folder), expected);
        let is_reported =
            findings(&folder, "list.txt").iter().any(|found| found.starts_with("Letters!A2 recovered-code"));
        assert_eq!(is_reported, expected != "11000 11001");
    }
    let too_large = |count: usize| {
        let rows = (0..count).map(|index| format!("1.79769313486232E+308,X LETTER-{index}\n"));
        codes(&Folder::with_list(format!("Code,Name\n{}1E70A,X LETTER A\n", String::from_iter(rows))))
    };
    assert!(too_large(10).starts_with("1E700 1E701 ") && too_large(9) == "1E70A");
    assert_eq!(codes(&Folder::with_list("Code;Name\n1,10E+06;X LETTER A\n11E0A;X LETTER B\n")), "11E05 11E0A");
}

#[test]
fn a_code_that_is_not_certain_is_an_error_with_its_cell_and_the_cure() {
    let folder = Folder::with_list(xlsx(
        "Name|Code\nX LETTER A|~1100000\nX LETTER B|@45000\nX LETTER C|#1.5\nX LETTER D|1E7AA\nX LETTER E",
    ));
    let expected = [
        "Letters!B2 syntax: the spreadsheet made the number 1.10E+06 of this code, which may have been 11E5 or 110E4 or 11E05; type the code again with U+",
        "Letters!B3 syntax: the spreadsheet made a date",
        "Letters!B4 syntax: the spreadsheet made the number 1.5",
        "Letters!B6 syntax: this row has no code",
    ];
    assert_start_with(&findings(&folder, "list.txt --allow missing-glyph"), &expected);
    assert_eq!(codes(&folder), "1E7AA");
    assert_has(&folder.render("list.txt").exits(1).stderr, "list.txt, sheet Letters, cell B2");
}

#[test]
fn findings_point_to_their_cells_and_what_is_unused_is_named() {
    let csv = "Title\n\nCode,Name,IPA,gc,See also\n1E700,X LETTER A,a,Lo,\n\n1E701,x letter b,b,Letterr,1E7FF\n1E702,X LETTER C,,,\"\n1E703,X LETTER D\n";
    let expected = [
        "C3 unused-cells: not used: column C `IPA`;",
        "D6 property-value",
        "B6 name-syntax",
        "E6 reference-target",
        "E7 syntax",
    ];
    let mut found = findings(&Folder::with_list(csv), "list.txt --allow missing-glyph");
    found.dedup_by_key(|found| found[..2].to_owned());
    found.sort_by_key(|found| expected.iter().position(|start| found.starts_with(start)));
    assert_start_with(&found, &expected);
    let swallowed = Folder::with_list("Code,Name,Notes\n1E700,X LETTER A,\"open\n1E701,X LETTER B,\n");
    assert_start_with(&findings(&swallowed, "list.txt --allow missing-glyph")[..1], &["C2 syntax: a quotation mark"]);
}

#[test]
fn ods_has_spans_remarks_repeats_and_other_sheets() {
    let name = "X <text:span>LETTER</text:span><text:s/>A</text:p><office:annotation><text:p>ask</text:p></office:annotation><text:p>";
    let rows = ods_row("table:number-rows-repeated='3'", &[""])
        + &ods_row("", &["Code", "Name"])
        + &ods_row("", &["1E700", name])
        + &ods_row("table:number-rows-repeated='1048000'", &[""]);
    let notes = ods_row("", &["to do"]);
    let folder = Folder::with_list(ods(&format!(
        "<table:table table:name='Notes'>{notes}</table:table><table:table table:name='A'>{rows}</table:table>"
    )));
    assert_has(&folder.exported("list.txt", "nameslist"), "1E700\tX LETTER A\n");
    assert_start_with(
        &findings(&folder, "list.txt"),
        &[
            "Notes!A1 unused-cells: this sheet was not used",
            "A!B5 unused-cells: cell B5 is read without the attached note",
        ],
    );
}

#[test]
fn columns_give_properties_and_glyphs() {
    let csv = "Code,Name,Glyph,General category,InSC,Uppercase\n1E700,X LETTER A,na,So,Consonant,\n1E701,X LETTER B,E001,,,U+1E700\n1E702,X VOWEL SIGN E,\u{E010},,,\n";
    let folder = Folder::with_draft(csv);
    let data = folder.exported("list.txt --font draft.ttf", "unicodedata");
    assert_has(&data, "1E700;X LETTER A;So;");
    assert_has(&data, ";N;;;1E700;;1E700");
    // An empty cell leaves the value to be derived.
    assert_has(&folder.codechart("check list.txt --font draft.ttf --explain").finishes().stdout, "Vowel_Dependent");
    let shaped =
        |text: &str| folder.codechart(&format!("shape list.txt --font draft.ttf --text {text}")).exits(0).stdout;
    assert!(shaped("1E700").starts_with("[na=") && shaped("1E701").starts_with("[i="), "{}", shaped("1E701"));
    folder.write("list.txt", "Code,Name,Glyph\n1E700,X LETTER A,naa\n");
    assert_has(
        &findings(&folder, "list.txt --font draft.ttf").join("\n"),
        "C2 empty-map: 1E700 has no glyph in draft.ttf: it has no glyph named `naa`; did you mean `na`?",
    );
}

#[test]
fn exported_csv_reads_back_the_same_and_has_no_formula() {
    let hostile = "@@\t1E700\t=X\t1E70F\n@\t\t+1\n1E700\tX LETTER A\n\t= =SUM(A1)\n\t* -2\n\t* '@a\n\t* 11E05\n\t@b\n\t= '\n@\t\t+1\n1E701\tX LETTER B\n\t* 11E01\n\t: 0041\n";
    let lists = [hostile.into(), sample_file("names.txt"), Folder::with_sample("every-line.txt").read("list.txt")];
    for list in lists {
        let folder = Folder::with_list(list);
        let csv = folder.exported("list.txt", "csv");
        folder.write("list.csv", &csv);
        assert_eq!(folder.exported("list.csv", "nameslist"), folder.exported("list.txt", "nameslist"));
        for cell in csv::ReaderBuilder::new()
            .from_reader(csv.as_bytes())
            .records()
            .flat_map(|row| Vec::from_iter(row.unwrap().iter().map(String::from)))
        {
            assert!(!cell.starts_with(['=', '+', '-', '@', '\t', '\r']) && cell.parse::<f64>().is_err(), "{cell:?}");
        }
    }
}

#[test]
fn placeholders_print_as_typed() {
    for stem in ["XX", "1XX", "xx", "11X", "1X0"] {
        let list = format!(
            "; charset=UTF-8\n@@\t{stem}00\tVideha\t{stem}0F\n{stem}00\tVIDEHA LETTER KA\n{stem}01\tVIDEHA LETTER KHA\n\t* like {stem}00\n\tx (videha letter ka - {stem}00)\n"
        );
        let folder = Folder::with_draft(&list);
        assert_eq!(folder.exported("list.txt", "nameslist"), list);
        let options = format!("--font draft.ttf --map E000..E001={stem}00 --strict --allow unused-glyph");
        folder.render(&format!("list.txt {options} -o page.svg")).exits(0);
        let svg = folder.text("page-001.svg");
        [format!(">{stem}0<"), format!(">{stem}01<"), format!(">{stem}0F<")]
            .iter()
            .for_each(|label| assert_has(&svg, label));
        assert!(!svg.contains(">E2") && !svg.contains(">E7"));
    }
}

#[test]
#[ignore = "needs LibreOffice, openpyxl and the corpus"]
fn libreoffice_and_openpyxl_never_make_us_misread_a_code() {
    let measured = oracle(&Folder::new(), "workbooks.py", official("17.0").to_str().unwrap());
    assert_documented("docs/spreadsheets.md", &measured);
}

#[test]
fn a_merged_cell_counts_for_each_character_under_it() {
    let spanning = |text: &str| {
        format!(
            "<table:table-cell table:number-rows-spanned='2'><text:p>{text}</text:p></table:table-cell></table:table-row>"
        )
    };
    let first = ods_row("", &["1E700", "X LETTER A"]).replace("</table:table-row>", &spanning("rare"));
    let rows = ods_row("", &["Code", "Name", "Notes"])
        + &first
        + &ods_row("", &["1E701", "X LETTER B"])
        + &ods_row("", &["1E702", "X LETTER C"]);
    let list = Folder::with_list(ods(&format!("<table:table>{rows}</table:table>")))
        .exported("list.txt --strict", "nameslist");
    assert!(list.ends_with("A\n\t* rare\n1E701\tX LETTER B\n\t* rare\n1E702\tX LETTER C\n"), "{list}");
}

#[test]
fn headings_footers_late_rows_and_comments_that_became_numbers_are_not_passed_over() {
    let rows = "Code|Name|Notes\nLetters (see part 4)\n1E7A0|X A|~110\n1E7A2|X C\nDigits\n1E7A8|X ONE\n1E7A1|X B\nTotal: 4 characters";
    let folder = Folder::with_list(xlsx(rows));
    let expected = [
        "Letters!C3 syntax: the spreadsheet made a number",
        "Letters!A7 out-of-order: 1E7A1 is printed under `Digits`",
        "Letters!A8 unused-cells",
    ];
    assert_start_with(&findings(&folder, "list.txt"), &expected);
    let folder = Folder::with_list(xlsx("Code|Name\nLetters\n1E7A0|X A\nDigits\n1E7A8|X ONE\n1E7A1|X B"));
    assert_start_with(&findings(&folder, "list.txt"), &["Letters!A6 out-of-order: 1E7A1 is printed under `Digits`"]);
}

#[test]
fn rows_in_any_order_print_each_subheader_once() {
    let folder = Folder::with_list("Code,Name,Subheader\nE000,X A,Letters\nE002,X ONE,Digits\nE001,X B,Letters\n");
    assert_has(&folder.exported("list.txt", "nameslist"), "Letters\nE000\tX A\nE001\tX B\n@\t\tDigits\n");
}
