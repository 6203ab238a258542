//! The sort order, in the specimen and as rules.

use serde_json::json;

use super::{oracle, printed};
use crate::support::{
    Exits, Folder, assert_documented, assert_has,
    corpus::{corpus_file, official},
    page::Page,
    repository,
};

/// Debian's ICU is for its own Python.
const PYTHON: &str = "/usr/bin/python3";
const SCRIPT: &str = "@@\t11E00\tZoru\t11E0F\n11E00\tZORU CAPITAL LETTER A\n11E01\tZORU CAPITAL LETTER BA\n\
    11E02\tZORU SMALL LETTER A\n11E03\tZORU SMALL LETTER BA\n11E04\tZORU SMALL LETTER CA\n";

/// The rules on one line, with the code of each character.
fn in_codes(rules: &str) -> String {
    let lines = rules.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(|line| {
        let Some((rule, comment)) = line.split_once("\t# ") else { return line.to_owned() };
        let codes = comment.split(' ').take_while(|word| word.len() > 3 && word.chars().all(|c| c.is_ascii_hexdigit()));
        let sign = rule.find(']').map_or(rule.trim_end_matches(|c| !"&<=".contains(c)), |end| &rule[..=end]);
        format!("{sign}{}", Vec::from_iter(codes).join("+"))
    });
    Vec::from_iter(lines).join(" ")
}

fn order(list: &str, lines: &str) -> (String, String) {
    let folder = Folder::with_list(list);
    folder.write("codechart.toml", format!("inputs = ['list.txt']\nsort_order = [{lines}]"));
    let printed = folder.codechart("export --to collation --no-system-fonts").exits(0);
    (in_codes(&printed.stdout), printed.stderr)
}

#[test]
fn an_addition_sorts_beside_its_kin() {
    for (list, expected) in [
        ("A7E4\tLATIN CAPITAL LETTER Q WITH LOOP\nA7E5\tLATIN SMALL LETTER Q WITH LOOP", "&0071 <A7E5 <<<A7E4"),
        ("A7E4\tLATIN SMALL LETTER BARRED TURNED R\nA7E5\tLATIN LETTER SMALL CAPITAL X", "&0078 <A7E5 &0279 <A7E4"),
        ("A7E5\tLATIN CAPITAL LETTER TURNED R", "&0279 <<<A7E5"),
        ("A7E5\tMODIFIER LETTER SMALL ZORU\n\t# <super> 0261", "&0261 <<<A7E5"),
        ("1AFF\tCOMBINING TRIPLE CARON", "&030C <<1AFF"),
        ("1AFF\tCOMBINING LATIN SMALL LETTER Q", "&0071 <<<1AFF"),
        ("0C0D\tTELUGU LETTER ARCHAIC KA", "&0C15 <0C0D"),
        ("0C49\tTELUGU VOWEL SIGN CANDRA O", "&0C4A <0C49"),
    ] {
        assert_eq!(order(list, "").0, expected, "{list}");
    }
}

#[test]
fn a_script_sorts_as_its_list_until_the_author_corrects_it() {
    for (lines, expected) in [
        ("", "&[last regular] <11E02 <<<11E00 <11E03 <<<11E01 <11E04"),
        ("'11E04 < 11E02'", "&[last regular] <11E03 <<<11E01 <11E04 <11E02 <<<11E00"),
        ("'11E04 < 11E02', '11E02 < 11E04'", "&[last regular] <11E03 <<<11E01 <11E02 <<<11E00 <11E04"),
        ("'11E00 <<< 11E02'", "&[last regular] <11E00 <<<11E02 <11E03 <<<11E01 <11E04"),
        ("'11E02 < 11E03 11E04'", "&[last regular] <11E02 <<<11E00 <11E03+11E04 <11E03 <<<11E01 <11E04"),
        ("'11E04 < 11E03 < q'", "&[last regular] <11E02 <<<11E00 &[before 1]0071 <11E04 <11E03 <<<11E01"),
        ("'11E04 < 11E03 < 0301'", "&[last regular] <11E02 <<<11E00 &[before 2]0301 <<11E04 <<11E03 <<<11E01"),
        ("'Z < 11E01'", "&[last regular] <11E02 <<<11E00 <11E04 &005A <11E03 <<<11E01"),
        ("'0301 < 11E04'", "&[last regular] <11E02 <<<11E00 <11E03 <<<11E01 &0301 <<11E04"),
    ] {
        assert_eq!(order(SCRIPT, lines), (expected.into(), String::new()), "{lines}");
    }
}

#[test]
fn a_line_that_cannot_hold_is_reported_and_changes_nothing() {
    for (line, problem) in [
        ("q < 11E04 < r", "0071 and 0072 are both encoded"),
        ("11E04 < 11E02 < 11E0F", "there is no character 11E0F"),
        ("11E04 < 0591", "sorting ignores 0591"),
        ("11E04 <<< 11E02 = 0591", "sorting ignores 0591"),
        ("11E03 11E04 = 11E04", "would depend on itself"),
    ] {
        let (rules, warnings) = order(SCRIPT, &format!("'{line}'"));
        assert_eq!(rules, order(SCRIPT, "").0);
        assert_has(&warnings, "sort-order");
        assert!(warnings.contains(problem) && warnings.contains("codechart.toml:2"), "{warnings}");
    }
    let folder = Folder::with_list(SCRIPT);
    folder.write("codechart.toml", "inputs = ['list.txt']\nsort_order = ['11E04 > 11E02']");
    assert_has(&folder.codechart("check").exits(2).stderr, "codechart.toml:2");
}

#[test]
fn a_correction_is_printed_in_the_specimen_and_follows_moves_and_removals() {
    let mut page = Page::new();
    page.open("open", &[("list.txt", SCRIPT.as_bytes())]);
    page.edit(json!({"set_sort_order": ["11E04 < 11E03 < 11E02", "q<11E04", "11E04 = 11E01"]}));
    page.edit(json!({"move": ["11E00..11E0F=11E20"]}));
    let folder = Folder::new();
    page.files.iter().for_each(|(path, bytes)| folder.write(path, bytes));
    let specimen = printed(&folder, "").pop().unwrap();
    let order = Vec::from_iter(specimen.split(' ').filter(|word| word.starts_with("11E2") || *word == "0071"));
    assert_eq!(order, ["11E23", "11E22", "11E20", "0071", "11E24", "11E21"], "{specimen}");
    page.edit(json!({"remove_character": {"code": "11E24"}}));
    assert_eq!(page.project()["sort_order"], json!(["11E23 < 11E22"]));
}

#[test]
#[ignore = "needs python3-icu and poppler-utils"]
fn icu_sorts_as_the_specimen_says() {
    let folder = Folder::new();
    let samples = ["additions", "kelavi", "ilvari", "oshmal"].map(|name| repository("samples").join(name));
    oracle(&folder, PYTHON, "sorting_oracle.py").arg("project").args(samples).exits(0);
    oracle(&folder, PYTHON, "sorting_oracle.py").args(["random", "12"]).exits(0);
}

#[test]
#[ignore = "needs the corpus and python3-icu"]
fn additions_sort_near_their_real_place() {
    let files = [corpus_file("ucd-18.0.0/NamesList.txt"), official("15.1"), corpus_file("ucd-18.0.0/allkeys.txt")];
    let folder = Folder::new();
    let measured = oracle(&folder, PYTHON, "sorting_oracle.py").arg("history").args(files).exits(0);
    assert_documented("docs/reviewing.md", &measured.stdout);
}
