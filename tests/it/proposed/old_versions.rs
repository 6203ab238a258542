//! Data of earlier versions of the standard, whose values and files had other names and forms.

use super::{TOVA, xml};
use crate::support::{Exits, Folder, assert_has};

#[test]
fn a_retired_value_is_read_and_a_mistyped_one_is_an_error() {
    let repha = "<char cp='0041' gc='Lu' InSC='Other'/><char cp='0D4E' gc='Lo' InSC='Consonant_Repha' nv=''/>";
    let folder = Folder::with_list(xml(repha));
    for selection in ["", "--block 0041"] {
        assert_eq!(folder.findings(&format!("list.txt {selection}")), [""; 0]);
    }
    assert_has(&folder.exported("list.txt --strict", "ucd-xml"), "InSC=\"Consonant_Repha\"");
    assert_has(&folder.exported("list.txt --strict", "csv"), "Consonant_Repha");
    assert_has(&folder.codechart("export list.txt --to ucd -o ucd").exits(0).stderr, "Indic_Syllabic_Category of 0D4E");
    folder.write("list.txt", TOVA);
    for (attribute, rule) in [
        ("InSC='Consonant_Repha'", "2 unused-property"),
        ("InSC='Consonant_Refa'", "2 property-value"),
        ("ea='Q'", "2 property-value"),
        ("SD='maybe'", "2 property-value"),
    ] {
        folder.write("a.xml", xml(&format!("<char cp='1E701' lb='AL' {attribute}/>")));
        assert_eq!(folder.findings("list.txt --ucd a.xml"), [rule], "{attribute}");
    }
}

#[test]
fn text_files_of_earlier_versions_are_read() {
    let folder =
        Folder::with_list("@@\t0D00\tMalayalam\t0D7F\n0D4D\tMALAYALAM SIGN VIRAMA\n0D4E\tMALAYALAM LETTER DOT REPH\n");
    for (file, line, attribute) in [
        ("IndicSyllabicCategory", "0D4E ; Consonant_Repha", "InSC=\"Consonant_Repha\""),
        ("IndicMatraCategory", "0D4D ; Invisible", "InPC=\"Invisible\""),
        ("ArabicShaping", "0D4E; REPH; C; <no shaping>", "jt=\"C\""),
        ("Scripts", "0D4D..0D4E ; MALAYALAM", "sc=\"Mlym\""),
        ("PropList", "0D4E ; White_space", "WSpace=\"Y\""),
    ] {
        folder.write(&format!("ucd/{file}-4.0.0.txt"), line);
        assert_has(&folder.exported("list.txt --ucd ucd --strict", "ucd-xml"), attribute);
    }
    folder.write("old.txt", "0D00; 0D7F; Old Name\n0D4E;MALAYALAM LETTER DOT REPH;Lo;0;L;;;;;N;;;;;\n");
    assert_has(
        &folder.codechart("export old.txt --to nameslist --strict").exits(0).stdout,
        "@@\t0D00\tOld Name\t0D7F\n",
    );
}

#[test]
fn the_standards_own_old_lines_are_not_held_to_todays_rules() {
    // Unicode 2.0 gave these marks the bidi class L.
    let line = |code: u32| format!("{code:04X};<mark>;Mn;230;L;;;;;N;;;;;\n");
    let folder = Folder::with_list(TOVA);
    for (last, findings) in [(0x36F, 0), (0x301, 2)] {
        folder.write("UnicodeData.txt", String::from_iter((0x300..=last).map(line)));
        assert_eq!(folder.findings("list.txt --ucd UnicodeData.txt --allow unused-data").len(), findings);
    }
}
