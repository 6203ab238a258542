//! Reading an exported list gives the tree that was exported.

use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed},
};

use super::names_list;
use crate::{document::Severity, read::parse};

const TEXT: &str = r#"[a-zé"(][a-zA-Z0-9é'"*=x:;<>()\\ -]{0,12}"#;
const NAME: &str = r"[A-Z]{1,6}([ -][A-Z]{1,4})?( \([a-z]{1,4}\))?( \*)?|<reserved>|<control>|<not a character>";
const CODE: &str = "[1-9]?[0-9A-F]{4}";

/// A line that matches one of `patterns`. In them, `_` is a tab or a mistyped tab, `§` is text and `¤` is a code.
fn line(patterns: &[&str]) -> impl Strategy<Value = String> + use<> {
    let whole = format!("({})\n", patterns.join("|"));
    let pattern = whole.replace('_', "(\t|\t\t|  )").replace('§', TEXT).replace('¤', CODE);
    proptest::string::string_regex(&pattern).unwrap()
}

fn lines(patterns: &[&str]) -> impl Strategy<Value = String> + use<> {
    vec(line(patterns), 0..4).prop_map(|lines| lines.concat())
}

fn entry(start: u32) -> impl Strategy<Value = String> {
    let annotations = lines(&[
        "_[=%*•] §",
        "\t[a-w]§",
        r"@\+_(\* )?§",
        r"_x (¤|\([a-z]{1,5} - ¤\)|¤ [g-z]{1,5}|see ¤)",
        "_[:#] (<font> )?¤( ¤)?( [g-z]{1,5})?",
        r"_~ ¤ (FE0[0-9A-F]|ALT[1-9])( [a-z]{1,5})?( \(medial\))?",
        ";; §",
    ]);
    // Some codes are outside the block, and the codes come in any order.
    (lines(&["@_§", r"@_§\n@\+_§", "@@", ""]), start..start + 0x24, NAME, annotations)
        .prop_map(|(lead, code, name, annotations)| format!("{lead}{code:04X}\t{name}\n{annotations}"))
}

fn block(start: u32) -> impl Strategy<Value = String> {
    let summaries = lines(&[r"@{1,3}~(\t(!|!\{FE0E FE0F\} )?[A-Z][a-z]{0,5})?(\n@\+\t§)?"]);
    (r"[A-Z][a-z]{1,6}( \([a-z]{1,4}\))?", lines(&[r"@@\+", r"@\+_§", "_x ¤"]), vec(entry(start), 0..5), summaries)
        .prop_map(move |(name, opening, entries, summaries)| {
            format!("@@\t{start:04X}\t{name}\t{:04X}\n{opening}{}{summaries}", start + 0x1F, entries.concat())
        })
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn an_exported_list_reads_as_the_same_tree(
        title in lines(&["@@@_§", r"@@@\+_§", "@_§", r"@\+_§", "\t[a-w]§", "@@"]),
        blocks in (block(0x0370), block(0x1E700)),
    ) {
        let (document, findings) = parse(format!("; charset=UTF-8\n{title}{}{}", blocks.0, blocks.1));
        prop_assume!(findings.iter().all(|found| found.severity != Severity::Error));
        let (again, findings) = parse(names_list(&document.title_page, &document.blocks));
        prop_assert_eq!(again.without_locations(), document.without_locations());
        prop_assert_eq!(findings, []);
    }
}
