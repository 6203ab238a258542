//! What `check` finds in property data.

use crate::support::{
    Exits, Folder, assert_has,
    corpus::{corpus_file, official},
};

#[test]
fn a_list_and_data_that_disagree_are_reported() {
    let folder = Folder::with_font_cases("data/mismatch");
    let mut findings = folder.findings("names.txt --ucd UnicodeData.txt");
    findings.sort();
    assert_eq!(findings, ["2 data-name", "3 data-codes", "4 data-codes"]);
    assert_has(&folder.render("names.txt --ucd UnicodeData.txt").exits(1).stderr, "KHA in the list");
}

#[test]
fn impossible_values_are_reported_at_their_lines() {
    let folder = Folder::with_font_cases("data/impossible");
    let of_draft = [
        "2 mapping-target",
        "3 case-pair",
        "5 property-value",
        "5 invariant",
        "6 mark-property",
        "6 invariant",
        "7 mark-property",
        "8 digit-value",
        "9 property-value",
        "9 digit-value",
        "10 digit-value",
    ];
    assert_eq!(folder.findings("draft.txt --ucd ArabicShaping.txt"), of_draft);
    assert_eq!(folder.findings("draft.txt --ucd LineBreak.txt")[..2], ["1 property-value", "2 data-codes"]);
    assert_eq!(folder.derived("draft.txt --ucd ArabicShaping.txt", "1EA00", "jt"), "D");
}

#[test]
fn a_run_of_digits_that_a_stated_category_breaks_names_that_character() {
    let folder = Folder::with_samples(&["kelavi"]);
    let stated = "\n[[properties]]\ncodes = '11E20'\ngc = 'No'\n";
    folder.write("kelavi/codechart.toml", folder.text("kelavi/codechart.toml") + stated);
    let printed = folder.codechart("check kelavi").exits(1);
    assert!((printed.stdout + &printed.stderr).contains("11E20 has the category No, so give it Nd too"));
}

#[test]
fn a_model_does_not_pass_on_a_width_from_an_old_character_set() {
    let folder = Folder::with_list("1E700\tTOVA LETTER A\n1E701\tTOVA SIGN NASAL\n");
    for (model, width) in [("0303", "N"), ("0030", "N"), ("3099", "W")] {
        folder.write("p.toml", format!("inputs = ['list.txt']\n[[properties]]\ncodes = '1E701'\nlike = '{model}'"));
        assert_eq!(folder.derived("p.toml", "1E701", "ea"), width, "{model}");
    }
}

#[test]
fn each_fault_in_a_clean_export_is_found() {
    for (file, old, new, rule) in [
        ("UnicodeData", "DIGIT TWO;Nd;0;L;;2;2;2", "DIGIT TWO;Nd;0;L;;3;3;3", "digit-value"),
        ("UnicodeData", "DIGIT NINE;Nd;0;L;;9;9;9", "DIGIT NINE;No;0;L;;;;9", "digit-value"),
        ("UnicodeData", ";11E13 11E10;", ";11E13 11E1F;", "mapping-target"),
        ("UnicodeData", ";11E13 11E10;", ";<tall> 11E13;", "property-value"),
        ("UnicodeData", "SIGN AA;Mc;0;L", "SIGN AA;Mc;0;NSM", "mark-property"),
        ("UnicodeData", "LETTER KA;Lo;0;L;;;;;N;;;;;", "LETTER KA;Lu;0;L;;;;;N;;;;11E04;", "case-pair"),
        ("Blocks", "Kelavi", "Kelawi", "data-name"),
        ("IndicSyllabicCategory", "; Bindu", "; Bindoo", "property-value"),
        ("IndicPositionalCategory", "; Top", "; Above", "property-value"),
        ("IndicPositionalCategory", "11E15  ", "11E1F  ", "data-codes"),
        ("PropList", "; Diacritic", "; Diacritical", "unknown-property"),
    ] {
        let folder = Folder::with_invented_scripts();
        folder.codechart("export kelavi --to ucd -o ucd").exits(0);
        folder.edit(&format!("ucd/{file}.txt"), old, new);
        let findings = folder.findings("kelavi --ucd ucd --allow unused-property");
        assert!(!findings.is_empty() && findings.iter().all(|found| found.ends_with(rule)), "{new}: {findings:?}");
    }
}

#[test]
#[ignore = "needs the corpus and Debian's unicode-data"]
fn the_official_data_gives_no_finding() {
    let folder = Folder::new();
    let check = |list: &std::path::Path, data: &[&std::path::Path]| {
        // One comment of Debian's list has no space after its marker.
        let mut command = folder.codechart("check --strict --allow marker");
        data.iter().for_each(|path| _ = command.arg("--ucd").arg(path));
        command.arg(list).exits(0);
    };
    let [debian, list] = ["/usr/share/unicode", "/usr/share/unicode/NamesList.txt"].map(std::path::Path::new);
    check(list, &[debian]);
    check(&official("17.0"), &[&corpus_file("ucd/UnicodeData.txt"), &corpus_file("ucd/StandardizedVariants.txt")]);
    folder.write("draft.txt", "@@\t15800\tTova\t1580F\n15800\tTOVA LETTER KA\n");
    for name in "Blocks Scripts LineBreak PropList ArabicShaping IndicSyllabicCategory IndicPositionalCategory StandardizedVariants".split(' ') {
        // The official files say nothing about the draft's block.
        let mut command = folder.codechart("check draft.txt --strict --allow unused-data --ucd");
        command.arg(debian.join(format!("{name}.txt"))).exits(0);
    }
}
