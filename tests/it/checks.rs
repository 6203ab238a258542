//! The rules of `codechart check`.

use std::fs;

use serde_json::json;

use crate::support::{Exits, Folder, GREEK, assert_has, repository};

/// Two lines that no rule objects to.
const START: &str = "@@\t1E700\tIlvari\t1E70F\n1E701\tILVARI LETTER A\n";

/// A rule, the line that it must point at, and the lines after `START` that break it.
const FAULTS: &[(&str, u32, &str)] = &[
    ("syntax", 3, "1E70s\tILVARI LETTER I"),
    ("misplaced-line", 4, "@\tLetters\n\t= alias"),
    ("encoding", 3, "\t* café"),
    ("control-character", 3, "\t* a\u{7}b"),
    ("separator", 3, "1E702 ILVARI LETTER I"),
    ("marker", 3, "\t*comment"),
    ("code-form", 3, "U+1E702\tILVARI LETTER I"),
    ("wrapped-line", 4, "@+\tA notice\ngoes on."),
    ("outside-block", 3, "1E720\tILVARI LETTER I"),
    ("out-of-order", 3, "1E700\tILVARI LETTER I"),
    ("block-overlap", 3, "@@\t1E700\tOther\t1E71F\n1E710\tOTHER LETTER A"),
    ("block-boundary", 3, "@@\t1E710\tOther\t1E714\n1E710\tOTHER LETTER A"),
    ("empty-block", 3, "@@\t1E740\tOther\t1E75F"),
    ("duplicate-code", 3, "1E701\tILVARI LETTER I"),
    ("unusable-code", 4, "@@\t1FFF0\tOther\t1FFFF\n1FFFE\tOTHER LETTER A"),
    ("code-assigned", 4, "@@\t1E900\tOther\t1E90F\n1E900\tOTHER LETTER A"),
    ("name-syntax", 3, "1E702\tIlvari Letter I"),
    ("name-syntax", 3, "1E702\tILVARI NUMBER 2"),
    ("duplicate-name", 3, "1E702\tILVARI LETTER-A"),
    ("unnamed", 3, "1E702\tILVARI LETTER-1E702"),
    ("duplicate-name", 3, "1E702\tOGHAM LETTERBEITH"),
    ("duplicate-name", 4, "1E702\tILVARI LETTER I\n\t% ILVARI LETTER A"),
    ("duplicate-name", 3, "1E702\tLAO LETTER FO FON"),
    ("translated-name", 5, "@@\t1E900\tAdlam\t1E90F\n1E900\tLETTRE ALIF\n1E901\tLETTRE-ALIF"),
    ("reference-name", 3, "\tx (latin small letter b - 0061)"),
    ("reference-name", 3, "\t# 0061 latin small letter b"),
    ("reference-target", 3, "\tx 1E70F"),
    ("reference-target", 3, "\t: 1E70F 0301"),
    ("variation-selector", 3, "\t~ 1E701 FE20 looped"),
    ("variation-selector", 3, "\t~ 0041 FE00 looped"),
    ("accidental-code", 3, "\t* first printed in 1923"),
    ("accidental-code", 3, "\t* Smith 1923, p. 4"),
    ("accidental-code", 3, "\t* used 1923"),
    ("accidental-code", 3, "\t* shown by the 1905 primer"),
    ("accidental-code", 3, "\t* its value is 2000"),
    ("accidental-code", 3, "\t* stands for 10000"),
    ("unclear-comment", 2, "\t* its tail looks right-joining"),
];

/// The same for faults that need other files: what `other` holds, and the arguments.
const FAULTS_BESIDE: &[(&str, u32, &str, &str)] = &[
    ("field-count", 2, "# data\n1E701;ILVARI LETTER A;Lo;0;L", "--ucd other"),
    ("property-value", 1, "1E701;ILVARI LETTER A;Xx;0;L;;;;;N;;;;;", "--ucd other"),
    ("unknown-property", 0, "list.properties = ['age', 'sound']", "--template ./other"),
    ("charmap", 3, "CHARMAP\n<U0041> /x41\n<U0042> /x41\nEND CHARMAP", "other"),
    ("unused-data", 0, "U+1E701\tkReading\ta", "--ucd other"),
    ("unused-data", 0, "", "--highlight 1E800..1E80F"),
    ("missing-glyph", 2, "", "--font draft.ttf"),
    ("unused-glyph", 1, "", "--font draft.ttf --map E000..E01F=1E701 --range 1E700..1E702"),
    ("empty-map", 0, "", "--font draft.ttf --map E100=1E701 --allow missing-glyph,unused-glyph"),
    ("font-list", 2, "; fonts\nNo Such Family,22", "--font-list other"),
    (
        "font-list",
        1,
        "Ilvari Draft,22 /Q=1E701 /R=E000-E000 /Z=1",
        "--font-list other --font-dir . --allow unusable-font",
    ),
    ("unusable-font", 0, "", "--font-dir fonts"),
];

#[track_caller]
fn assert_fires_and_can_be_silenced(folder: &Folder, arguments: &str, rule: &str, line: u32) {
    assert_eq!(folder.findings(&format!("list.txt {arguments}")), [format!("{line} {rule}")]);
    assert_eq!(folder.findings(&format!("list.txt {arguments} --allow {rule}")), [""; 0]);
}

#[test]
fn each_rule_of_a_list_fires_at_its_line_and_can_be_silenced() {
    assert_eq!(Folder::with_list(START).findings("list.txt"), [""; 0]);
    for (rule, line, fault) in FAULTS {
        assert_fires_and_can_be_silenced(&Folder::with_list(format!("{START}{fault}\n")), "", rule, *line);
    }
}

#[test]
fn each_rule_of_data_and_fonts_fires_at_its_line_and_can_be_silenced() {
    for (rule, line, other, arguments) in FAULTS_BESIDE {
        let folder = Folder::with_draft(START);
        folder.write("other", other);
        folder.write("fonts/broken.ttf", "no font");
        assert_fires_and_can_be_silenced(&folder, arguments, rule, *line);
    }
}

/// `manual::lists` holds that page to the program's own list of rules.
#[test]
fn every_documented_rule_is_tried() {
    let page = fs::read_to_string(repository("docs/checks.md")).unwrap();
    let rows = page.lines().skip_while(|row| *row != "## The rules").filter(|row| row.starts_with("- `"));
    let mut documented: Vec<&str> = rows.map(|row| row.split('`').nth(1).unwrap()).collect();
    let mut tried: Vec<&str> =
        FAULTS.iter().map(|case| case.0).chain(FAULTS_BESIDE.iter().map(|case| case.0)).collect();
    // `stand_ins.rs` and `font_formats.rs` try these.
    tried.extend(["borrowed-glyph", "placeholder-glyph", "restricted-font", "undrawn-glyph", "unused-font"]);
    // `proposed/` tries these.
    tried.extend([
        "broken-syllable",
        "case-pair",
        "data-codes",
        "data-name",
        "digit-value",
        "empty-table",
        "guessed-side",
    ]);
    tried.extend(["mapping-target", "mark-property", "not-exported", "unknown-feature", "unused-property"]);
    // `additions/` tries these.
    tried.extend(["invariant", "mixed-fonts", "stability", "unknown-annotation", "unusual-value"]);
    // `author/` tries these.
    tried.extend([
        "drawing",
        "exported-font",
        "hidden-cells",
        "not-renumbered",
        "recovered-code",
        "renumbering",
        "unused-cells",
    ]);
    // `right_by_default/` tries these.
    tried.extend(["map-overlap", "unused-rules"]);
    // `reviewing/` tries these.
    tried.extend(["look-alike", "radical-index", "sort-order"]);
    documented.sort_unstable();
    tried.sort_unstable();
    tried.dedup();
    assert_eq!(tried, documented);
}

#[test]
fn what_is_right_passes_in_silence() {
    let notes = "\t* first printed in \\1923, like 0041\n\t* See 1820\n\t* from U+1820, 11305 and 2019 right single quotation mark\n\
        \tx (latin capital letter gha - 01A2)\n\t~ 1E701 FE00 looped\n\
        \t# <compat> 0061 0301\n1E702\tILVARI LETTER -A\n\tx (ilvari letter a - 1E701)\n";
    assert_eq!(Folder::with_list(format!("{START}{notes}")).findings("list.txt"), [""; 0]);
}

#[test]
fn findings_are_the_result_as_text_or_json() {
    let folder = Folder::with_list(format!("{GREEK}\tx U+0041\n"));
    let message = "`U+0041` was read as 0041; write codes in capitals, without U+";
    let text = folder.codechart("check list.txt").exits(0).stdout;
    assert_has(&text, &format!("warning[code-form]: {message}\n --> list.txt:4:4"));
    let found = json!({"severity": "warning", "code": "code-form", "file": "list.txt", "line": 4, "column": 4, "message": message});
    assert_eq!(
        folder.codechart("check list.txt --strict --format json").exits(1).json(),
        json!({"diagnostics": [found]})
    );
}

#[test]
fn render_runs_the_rules_and_a_project_can_silence_them() {
    let folder = Folder::with_list(format!("{START}1E702\tILVARI LETTER A\n"));
    assert_has(&folder.render("list.txt").exits(1).stderr, "error[duplicate-name]");
    folder.project("allow = ['duplicate-name']");
    folder.render("").exits(0);
}
