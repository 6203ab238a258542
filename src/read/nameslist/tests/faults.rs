//! Lines that are wrong: where they are reported, and what is still read.

use proptest::prelude::*;

use super::*;
use crate::document::Severity;

/// A small list that has `line` as its fourth line.
fn list_with(line: &str) -> String {
    format!("; charset=UTF-8\n{HEADER}0041\tA\n{line}\n0050\tP\n")
}

#[test]
fn an_error_has_its_place_and_advice_and_the_rest_is_read() {
    for (line, rule, column, advice) in [
        ("OO42\tB", "syntax", 1, "write 0042"),
        ("042\tB", "syntax", 1, "write 0042"),
        ("Fs20D\tB", "syntax", 1, "`s` is not a hex digit"),
        ("110000\tB", "syntax", 1, "codes end at 10FFFF"),
        ("0042", "syntax", 5, "has no name"),
        ("0042 - 0045 LETTERS", "syntax", 5, "no ranges"),
        ("\tx 061 latin small letter a", "syntax", 4, "write 0061"),
        ("\tx latin small letter a", "syntax", 4, "has no code"),
        ("\t~ 041 FE00 form", "syntax", 4, "write 0041"),
        ("bare prose", "syntax", 1, "no marker"),
        ("\t=", "syntax", 2, "nothing follows"),
        ("\tx (no code)", "syntax", 4, "has no code"),
        ("\tx (é à - 00G2)", "syntax", 11, "`G` is not a hex digit"),
        ("\tx (b - 0062", "syntax", 13, "ends with `)`"),
        ("\t~ 0041 FEOO form", "syntax", 9, "write FE00"),
        ("\t~ 0041 ALT0 form", "syntax", 9, "ALT1 to ALT9"),
        ("@~\t!{FE0E", "syntax", 5, "not closed"),
        ("@@\t0100\tNo End", "syntax", 12, "a block header is"),
        ("@@\t0180\tBackwards\t0100", "syntax", 19, "swap"),
        ("@@@@\tToo many", "syntax", 1, "unknown marker"),
        ("@@@\tLate title", "misplaced-line", 1, "before the first block"),
    ] {
        let (document, diagnostics) = parse(list_with(line));
        assert_eq!(findings(list_with(line)), [(rule, 4, column)], "{line:?}");
        assert_eq!((diagnostics[0].severity, diagnostics[0].file.as_str()), (Severity::Error, "test.txt"));
        assert!(diagnostics[0].message.contains(advice), "{line:?}: {}", diagnostics[0].message);
        assert_eq!(document.entries().map(|entry| entry.code).collect::<Vec<_>>(), [code("0041"), code("0050")]);
        let kept = format!("{:?}", Annotation::Unreadable(line.trim_start().into()));
        assert!(format!("{document:?}").contains(&kept), "{line:?} is not kept for printing");
    }
}

#[test]
fn a_slip_is_read_as_it_was_meant_with_a_warning() {
    for (typed, meant, rule, column) in [
        ("0042    B", "0042\tB", "separator", 5),
        ("0042 - B", "0042\tB", "separator", 5),
        ("0042\t—\tB", "0042\tB", "separator", 5),
        ("0042 : B", "0042\tB", "separator", 5),
        ("\t#0042", "\t# 0042", "marker", 3),
        ("  0042\tB", "0042\tB", "separator", 1),
        ("@ Letters", "@\tLetters", "separator", 2),
        (" * comment", "\t* comment", "separator", 1),
        ("U+0042\tB", "0042\tB", "code-form", 1),
        ("\tx (j - 006a)", "\tx (j - 006A)", "code-form", 9),
        ("\t*comment", "\t* comment", "marker", 3),
        ("\t→ 0042", "\tx 0042", "marker", 2),
        ("@@+\tnotice", "@+\tnotice", "marker", 1),
    ] {
        let (document, diagnostics) = parse(list_with(typed));
        assert_eq!(findings(list_with(typed)), [(rule, 4, column)], "{typed:?}");
        assert_eq!(diagnostics[0].severity, Severity::Warning);
        assert_eq!(document, clean(list_with(meant)), "{typed:?}");
    }
}

#[test]
fn dashes_around_the_name_of_a_block_are_separators() {
    let typed = "@@\tE000\t- Tova-Veno -\tE00F\n";
    assert_eq!(findings(typed), [("separator", 1, 8)]);
    assert_eq!(parse(typed).0, clean("@@\tE000\tTova-Veno\tE00F\n"));
}

#[test]
fn a_comment_may_start_like_a_marker_if_no_code_follows() {
    for text in [
        "#1 in frequency",
        "#10 in frequency",
        "#12th in order",
        ":-) is a face",
        "~5 percent of texts",
        "~ 100 texts",
        "≈ 5 percent",
        "→ see above",
        "%age of texts",
        "x is a variable",
        "x 10 is the factor",
        "x faded in print",
        "x (horizontal) axis",
    ] {
        let document = clean(list_with(&format!("\t{text}")));
        let wanted = Annotation::Comment { bulleted: false, text: text.into() };
        assert_eq!(annotations(document.entries().next().unwrap()), [wanted]);
    }
}

#[test]
fn a_wrapped_notice_is_joined() {
    let wrapped = list_with("@+\tone\ntwo");
    assert_eq!(findings(&wrapped), [("wrapped-line", 5, 1)]);
    assert_eq!(parse(&wrapped).0, clean(list_with("@+\tone two")));
}

#[test]
fn an_annotation_needs_a_name_above_it() {
    assert_eq!(findings(list_with("@\tPart\n\t= alias")), [("misplaced-line", 5, 2)]);
}

#[test]
fn the_notes_of_an_unreadable_name_do_not_go_to_the_character_above() {
    let (document, diagnostics) = parse(list_with("OO42\tB\n\t= bee"));
    assert_eq!(diagnostics.len(), 1);
    assert!(document.entries().all(|entry| entry.annotations.is_empty()));
}

#[test]
fn entries_out_of_order_are_sorted() {
    let list = format!("{HEADER}0042\tB\n\t= bee\n0041\tA\n");
    assert_eq!(findings(&list), [("out-of-order", 4, 1)]);
    assert_eq!(parse(&list).0.blocks, [block("0041\tA\n0042\tB\n\t= bee")]);
}

#[test]
fn an_entry_outside_any_block_gets_one() {
    for (list, line, range, name) in [
        (format!("{HEADER}0394\tDELTA\n"), 2, "0370..03FF", "Greek and Coptic"),
        ("E000\tOLD RIVER LETTER A\nE011\tOLD RIVER LETTER B\n".into(), 1, "E000..E01F", "Old River"),
    ] {
        assert_eq!(findings(&list), [("outside-block", line, 1)]);
        let block = parse(&list).0.blocks.pop().unwrap();
        assert_eq!((block.range.to_string().as_str(), block.name.as_str()), (range, name));
    }
}

proptest! {
    #[test]
    fn no_line_takes_its_neighbours_with_it(line in "(@|@@|~|\\+|\t| |;|x|\\*|#|:|\\(|\\)|-|<|>|!|\\{|\\}|é|→|0042|FE00|ALT1|B){0,9}") {
        let (document, diagnostics) = parse(list_with(&line));
        for wanted in [code("0041"), code("0050")] {
            prop_assert!(document.entries().any(|entry| entry.code == wanted));
        }
        for found in diagnostics.iter().filter(|found| found.severity == Severity::Error) {
            prop_assert_eq!(found.line, 4);
            prop_assert!((1..=line.chars().count() + 1).contains(&(found.column as usize)));
        }
    }
}
