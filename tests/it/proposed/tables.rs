//! Tables of joining forms, syllables and conjuncts, and their changes in `diff`.

use crate::support::{Exits, Folder, assert_has, draft::pinched};

/// What `diff` says of the sequences when one glyph of the sample's font is damaged.
fn changed_sequences(script: &str, text: &str, name: &str) -> (Vec<String>, Folder) {
    let folder = Folder::with_invented_scripts();
    let glyphs = folder.shaped_glyphs(script, text);
    let id = glyphs.iter().find(|glyph| glyph["name"] == name).unwrap()["id"].as_u64().unwrap();
    folder.write("new.ttf", pinched(folder.read(&format!("{script}/{script}.ttf")), id as u16));
    let report =
        folder.codechart(&format!("diff {script} {script} --new-font new.ttf --format json -o report")).exits(1).json();
    assert_eq!(report["characters"], serde_json::json!([]));
    let line =
        |one: &serde_json::Value| format!("{} {}", one["codes"].as_str().unwrap(), one["changes"][0].as_str().unwrap());
    (report["sequences"].as_array().unwrap().iter().map(line).collect(), folder)
}

#[test]
fn a_changed_joining_form_is_named_by_its_sequence() {
    let (sequences, folder) = changed_sequences("oshmal", "200D 1EA05 200D", "mim.medi");
    assert_eq!(sequences, ["200D 1EA05 200D glyph"]);
    let summary = folder.codechart("diff oshmal oshmal --new-font new.ttf").exits(1).stdout;
    assert_has(&summary, "200D 1EA05 200D  glyph  medial form of OSHMAL LETTER MIM");
    assert_has(&folder.text("report/index.html"), "medial form of OSHMAL LETTER MIM");
    assert_eq!(folder.names_in("report/glyphs").len(), 2);
}

#[test]
fn a_changed_conjunct_is_named_by_its_sequence() {
    assert_eq!(changed_sequences("kelavi", "11E03 11E16 11E0E", "ka_sa").0, ["11E03 11E16 11E0E glyph"]);
    // Every consonant but RA stacks with GA. RA becomes a reph.
    assert_eq!(changed_sequences("kelavi", "11E03 11E16 11E05", "ga.below").0.len(), 11);
}

#[test]
fn a_ligature_counts_as_a_conjunct_and_an_empty_table_is_reported() {
    let folder = Folder::with_samples(&["ilvari"]);
    folder.edit("ilvari/codechart.toml", "[[fonts]]", "tables = ['conjuncts', 'joining', 'syllables']\n[[fonts]]");
    let last = folder.pages("render ilvari").pop().unwrap().text();
    assert!(last.contains("TA + TA") && last.matches('+').count() == 1, "{last}");
    assert_eq!(folder.findings("ilvari"), ["7 empty-table", "7 empty-table"]);
}
