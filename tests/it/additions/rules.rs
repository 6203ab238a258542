//! `check` keeps the rules between properties, and the stability policies.

use super::ENG;
use crate::support::{Folder, assert_has};

/// A name for A7E5 or a whole list, what the project sets for its first character, the rule, and a part of the message.
#[rustfmt::skip]
const BROKEN: &[(&str, &str, &str, &str)] = &[
    ("2E70\tTOVA DANDA", "STerm = false", "invariant", "must be Sentence_Terminal"),
    ("2E70\tTOVA STOP", "STerm = true\nTerm = false", "invariant", "must be Terminal_Punctuation"),
    ("2E70\tTOVA DASH", "gc = 'Pd'\nDash = false", "invariant", "must be Dash"),
    ("2E70\tTOVA PLUS", "gc = 'Sm'\nOMath = true", "invariant", "must not be Other_Math"),
    ("2E70\tTOVA STOP", "bc = 'R'", "invariant", "in an area for L"),
    ("2E70\tTOVA STOP", "sc = 'Inherited'", "invariant", "cannot be Inherited"),
    ("2E70\tTOVA STOP", "bmg = '0028'\nBidi_M = false", "invariant", "is not mirrored"),
    ("2E70\tLEFT TOVA BRACKET", "Bidi_M = true", "invariant", "has no partner"),
    ("2E70\tLEFT TOVA BRACKET", "lb = 'AL'", "unusual-value", "line break class OP"),
    ("2E70\tTOVA STOP", "gc = 'No'", "digit-value", "needs a numeric value"),
    ("1AFF\tCOMBINING LOOP ABOVE", "sc = 'Common'", "invariant", "cannot be Common"),
    ("1AFF\tCOMBINING LOOP ABOVE", "jt = 'D'", "invariant", "write T"),
    ("1AFF\tCOMBINING ENCLOSING LOOP", "ccc = 230", "mark-property", "write 0"),
    ("1DFA0\tMODIFIER LETTER SMALL LOOP", "gc = 'Lm'\nOLower = false", "invariant", "must be Other_Lowercase"),
    ("114C8\tTIRHUTA VOWEL SIGN LOOP", "gc = 'Mn'\nInPC = 'Left'", "invariant", "must be Mc, Lo or Lm"),
    ("114C8\tTIRHUTA VOWEL SIGN LOOP", "gc = 'Mc'\nInPC = 'Top'", "invariant", "must be Mn"),
    ("114C8\tTIRHUTA VOWEL SIGN LOOP", "gc = 'Mn'\nbc = 'L'", "unusual-value", "check that L is right"),
    ("114C8\tTIRHUTA VOWEL SIGN LOOP", "Alpha = false", "unusual-value", "should be Alphabetic"),
    ("114C8\tTIRHUTA SIGN LOOPED VIRAMA", "Dia = false", "invariant", "must be Diacritic"),
    ("114C8\tTIRHUTA SIGN LOOPED VIRAMA", "gc = 'Mc'\nOGr_Ext = false", "invariant", "must be Other_Grapheme_Extend"),
    ("A7E5\tLATIN SMALL LETTER Q WITH CARON\n\t: 0071 030C", "", "unusual-value", "CompositionExclusions.txt"),
    ("A7E5\tLATIN SMALL LETTER Q WITH CARON\n\t: 0071 030C", "CE = false", "invariant", "must be Composition_Exclusion"),
    ("A7E5\tLATIN SMALL LETTER Q WITH MARKS\n\t: 0071 030C 0301", "", "invariant", "more than two parts"),
    ("A7E5\tLATIN CAPITAL LETTER LOOP\n\t* lowercase is 01BA", "scf = '#'", "case-pair", "has a case folding"),
    ("A7E5\tLATIN SMALL LETTER LOOP", "Name_Alias = 'HOUSE'", "duplicate-name", "2302"),
    ("A7E5\tLATIN CAPITAL LETTER ROUND OMEGA\n\t* lowercase is 0277", "", "unusual-value", "A7DD"),
    ("A7E5\tLATIN CAPITAL LETTER J WITH CARON", "", "unusual-value", "006A 030C"),
    ("1DFB2\tMODIFIER LETTER SMALL THORN\n\t# 00FE", "", "unusual-value", "<super> 00FE"),
    ("0301\tCOMBINING ACUTE ACCENT", "ccc = 220", "stability", "Normalization Stability Policy"),
    ("01BA\tLATIN SMALL LETTER EZH WITH TAIL", "scf = '0292'", "stability", "Case Folding Stability Policy"),
    ("0041\tLATIN CAPITAL LETTER A", "slc = '#'", "stability", "Case Pair Stability Policy"),
    ("01BB\tLATIN LETTER TWO WITH STROKE", "gc = 'So'", "stability", "Identifier Stability Policy"),
    ("2302\tHOUSE", "Pat_Syn = false", "stability", "Property Value Stability Policy"),
];

#[test]
fn each_broken_rule_is_one_finding() {
    for (list, values, rule, message) in BROKEN {
        let (folder, code) = (Folder::with_list(format!("{list}\n")), list.split('\t').next().unwrap());
        folder.project(&format!("[[properties]]\ncodes = '{code}'\n{values}"));
        assert_has(&folder.only_finding("", rule), message);
    }
}

#[test]
fn data_is_checked_as_a_project_is() {
    let folder = Folder::with_addition("ucd-unchecked");
    assert_eq!(folder.findings("draft.txt --ucd IndicPositionalCategory.txt"), ["1 invariant"]);
    folder.write("IndicPositionalCategory.txt", "114C8; Top\n");
    assert_eq!(folder.findings("draft.txt --ucd IndicPositionalCategory.txt"), [""; 0]);
    assert_eq!(Folder::with_addition("mn-bidi-l").findings("draft.txt"), ["1 unusual-value"]);
    assert_eq!(Folder::with_list("@@\t4E00\tCJK Unified Ideographs\t9FFF\n").findings("list.txt"), [""; 0]);
}

#[test]
fn a_forbidden_line_of_the_list_names_its_policy() {
    for (list, policy) in [
        ("014B\tLATIN SMALL LETTER AGMA\n".into(), "Name"),
        ("014B\tVELAR NASAL\n".into(), "Name"),
        ("0377\t<reserved>\n0379\tGREEK LETTER NEW\n".into(), "Encoding"),
        (format!("{ENG}\t: 006E 0327\n"), "Normalization"),
        ("0148\tLATIN SMALL LETTER N WITH CARON\n\tremove: : 006E 030C\n".into(), "Normalization"),
        ("01A2\tLATIN CAPITAL LETTER OI\n\tremove: LATIN CAPITAL LETTER GHA\n".into(), "Formal Name Alias"),
    ] {
        for base in ["", "--base base.txt"] {
            let message = Folder::with_base(&list).only_finding(&format!("list.txt {base}"), "stability");
            assert_has(&message, &format!("the {policy} Stability Policy"));
        }
    }
}
