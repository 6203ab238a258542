//! `export --to ucd`, and reading its files back.

use std::{collections::BTreeSet, fs};

use crate::support::{Exits, Folder, assert_has};

const ALWAYS: [&str; 7] = [
    "Blocks.txt",
    "EastAsianWidth.txt",
    "VerticalOrientation.txt",
    "LineBreak.txt",
    "PropList.txt",
    "Scripts.txt",
    "UnicodeData.txt",
];

#[test]
fn the_files_that_apply_are_written_and_read_back_unchanged() {
    let folder = Folder::with_samples(&["kelavi", "oshmal", "ilvari"]);
    for (script, others) in [
        ("kelavi", &["IndicPositionalCategory.txt", "IndicSyllabicCategory.txt"][..]),
        ("oshmal", &["ArabicShaping.txt"]),
        ("ilvari", &["StandardizedVariants.txt"]),
    ] {
        // One folder serves all three, so the files that no longer apply must go.
        folder.codechart(&format!("export {script} --to ucd -o first --strict")).exits(0);
        let names = folder.names_in("first");
        assert_eq!(
            BTreeSet::from_iter(names.iter().map(String::as_str)),
            ALWAYS.iter().chain(others).copied().collect()
        );
        assert_eq!(folder.codechart(&format!("check {script} --ucd first --strict")).exits(0).stderr, "");
        // Without the font, the data alone must give every value.
        folder.codechart(&format!("export {script}/names.txt --ucd first --to ucd -o second --strict")).exits(0);
        for name in names {
            assert_eq!(folder.text(&format!("first/{name}")), folder.text(&format!("second/{name}")), "{script}");
            // A file is known by its lines too.
            folder.write(
                "lines.txt",
                folder
                    .text(&format!("first/{name}"))
                    .split_once("\n\n")
                    .map_or(folder.text("first/UnicodeData.txt"), |(_, lines)| lines.into())
                    + "\n#",
            );
            folder.codechart(&format!("check {script} --ucd first/{name} --strict")).exits(0);
            if !folder.text("lines.txt").trim_start().starts_with('#') {
                folder.codechart(&format!("check {script} --ucd lines.txt --strict")).exits(0);
            }
        }
    }
}

#[test]
fn lines_are_spelt_as_in_the_ucd() {
    let folder = Folder::with_samples(&["kelavi", "oshmal", "ilvari"]);
    for (script, file, line) in [
        ("kelavi", "Blocks", "11E00..11E2F; Kelavi"),
        ("kelavi", "Scripts", "11E00..11E0E  ; Kelavi # Lo  [15] KELAVI LETTER A..KELAVI LETTER SA"),
        ("kelavi", "LineBreak", "11E17          ; BA # Po         KELAVI DANDA"),
        ("kelavi", "PropList", "11E16         ; Diacritic # Mn       KELAVI SIGN VIRAMA"),
        ("kelavi", "IndicPositionalCategory", "11E14         ; Left_And_Right # Mc       KELAVI VOWEL SIGN O"),
        ("kelavi", "UnicodeData", "11E14;KELAVI VOWEL SIGN O;Mc;0;L;11E13 11E10;;;;N;;;;;"),
        ("oshmal", "ArabicShaping", "1EA02; OSHMAL DALET; R; No_Joining_Group"),
        ("ilvari", "StandardizedVariants", "1E70B FE00; looped form; # ILVARI LETTER RA"),
    ] {
        folder.codechart(&format!("export {script} --to ucd -o {script}-ucd")).exits(0);
        assert_has(&folder.text(&format!("{script}-ucd/{file}.txt")), &format!("\n{line}\n"));
    }
}

#[test]
fn over_a_base_only_the_new_characters_are_written_and_no_other_file_is_lost() {
    let folder = Folder::with_list("@@\t0370\tGreek and Coptic\t03FF\n0380\tGREEK SMALL LETTER NOVA\n");
    folder.write("base.txt", "@@\t0370\tGreek and Coptic\t03FF\n0370\tGREEK CAPITAL LETTER HETA\n");
    folder.write("ucd/ArabicShaping.txt", "# mine\n");
    assert_has(&folder.codechart("export list.txt --base base.txt --to ucd -o ucd").exits(0).stderr, "did not write");
    assert_eq!(folder.text("ucd/UnicodeData.txt"), "0380;GREEK SMALL LETTER NOVA;Ll;0;L;;;;;N;;;;;\n");
    assert_eq!(folder.text("ucd/ArabicShaping.txt"), "# mine\n");
    assert_has(&folder.codechart("export list.txt --to ucd").exits(2).stderr, "give their folder with -o");
    assert_has(&folder.codechart("export list.txt --ucd ucd --to ucd -o ucd").exits(2).stderr, "never overwritten");
}

#[test]
#[ignore = "needs Debian's unicode-data"]
fn the_lines_of_encoded_scripts_are_those_of_the_official_files() {
    let folder = Folder::new();
    let blocks = "--block Tirhuta --block Adlam --block Javanese --block Deseret --block Phags-pa";
    folder
        .codechart(&format!(
            "export /usr/share/unicode/NamesList.txt --ucd /usr/share/unicode {blocks} --to ucd -o ucd"
        ))
        .exits(0);
    for name in
        ["UnicodeData", "Blocks", "Scripts", "IndicSyllabicCategory", "IndicPositionalCategory", "StandardizedVariants"]
    {
        let (ours, theirs) = (
            folder.text(&format!("ucd/{name}.txt")),
            fs::read_to_string(format!("/usr/share/unicode/{name}.txt")).unwrap(),
        );
        let lines = Vec::from_iter(ours.lines().filter(|line| !line.is_empty() && !line.starts_with('#')));
        assert!(lines.len() > 4, "{name}");
        assert_eq!(lines.into_iter().find(|line| !theirs.lines().any(|own| own == *line)), None, "{name}");
    }
}
