//! The annotations of encoded characters, and the patch for the editor.

use super::{BASE, ENG};
use crate::support::{Exits, Folder, assert_has, corpus::corpus_file};

const OVER: &str = "list.txt --base base.txt";

/// The lines that the patch removes and adds.
fn patched(folder: &Folder) -> Vec<String> {
    let patch = folder.exported(OVER, "patch");
    assert!(patch.starts_with("--- base.txt\n+++ base.txt\n@@"), "{patch}");
    patch.lines().skip(2).filter(|line| line.starts_with(['+', '-'])).map(|line| line.replace('\t', " ")).collect()
}

#[test]
fn an_annotation_joins_those_of_its_kind_and_a_repeated_one_stays_single() {
    let folder =
        Folder::with_base(&format!("{ENG}\tx 0272\n\t* also used in Tova\n\t* velar nasal\n\t= agma\n\tx 019E\n"));
    let entry = "\t= engma, angma\n\t= agma\n\t* Sami, Mende\n\t* velar nasal\n\t* also used in Tova\n\tx (latin small letter n with long right leg - 019E)\n\tx 0272\n";
    assert_has(&folder.exported(OVER, "nameslist"), &format!("{ENG}{entry}"));
    assert_eq!(patched(&folder), ["+ = agma", "+ * also used in Tova", "+ x 0272"]);
}

#[test]
fn an_annotation_is_removed_or_replaced_in_plain_words() {
    for (request, expected) in [
        ("remove: velar nasal", &["- * velar nasal"][..]),
        ("* Remove: = engma, angma", &["- = engma, angma"]),
        ("remove: 019E", &["- x (latin small letter n with long right leg - 019E)"]),
        ("replace: Sami with: Sami, Mende, Tova", &["- * Sami, Mende", "+ * Sami, Mende, Tova"]),
        ("replace: Mende with: Tova", &["- * Sami, Mende", "+ * Sami, Tova"]),
        ("replace: VELAR with: back", &["- * velar nasal", "+ * back nasal"]),
        ("remove: angma", &["- = engma, angma", "+ = engma"]),
        ("remove: velar", &["- * velar nasal"]),
        ("replace: engma with: * called engma", &["- = engma, angma", "+ * called engma"]),
    ] {
        let folder = Folder::with_base(&format!("{ENG}\t{request}\n"));
        assert_eq!(
            (patched(&folder), folder.findings(OVER)),
            (expected.iter().map(|line| line.to_string()).collect(), vec![])
        );
        assert_eq!(folder.findings("list.txt"), [""; 0]);
    }
    let folder = Folder::with_base("Code,Name,Comments\nU+014B,LATIN SMALL LETTER ENG,remove: velar nasal\n");
    assert_eq!(patched(&folder), ["- * velar nasal"]);
    for (request, advice) in
        [("remove: palatal", "copy one of these: `= engma, angma`"), ("replace: Sami", "with: NEW TEXT")]
    {
        assert_has(&Folder::with_base(&format!("{ENG}\t{request}\n")).only_finding(OVER, "unknown-annotation"), advice);
    }
    for request in ["delete: velar nasal", "replace \"engma\" with \"agma\""] {
        assert_has(
            &Folder::with_base(&format!("{ENG}\t{request}\n")).only_finding(OVER, "unclear-comment"),
            "`remove:",
        );
    }
}

#[test]
fn additions_take_their_places_and_nothing_else_is_touched() {
    let list = "@@\t0370\tGreek\t03FF\n0378\tGREEK LETTER NEW\n\t* a comment\n@\t\tMore\n0380\tGREEK LETTER LAST\n\
        @@\t2FE0\tTova\t2FEF\n2FE0\tTOVA LETTER A\n";
    let expected = [
        "-0378 <reserved>",
        "- x 0377",
        "+0378 GREEK LETTER NEW",
        "+ * a comment",
        "+@  More",
        "+0380 GREEK LETTER LAST",
        "+@@ 2FE0 Tova 2FEF",
        "+2FE0 TOVA LETTER A",
    ];
    let folder = Folder::with_base(list);
    assert_eq!(patched(&folder), expected);
    folder.write("base.txt", BASE.replace('\n', "\r\n"));
    assert_has(&folder.exported(OVER, "patch"), "\n+0378\tGREEK LETTER NEW\r\n");
}

#[test]
fn a_patch_that_cannot_be_made_says_why() {
    for (list, arguments, reason) in [
        (ENG, "list.txt", "give --base a names list"),
        (ENG, OVER, "changes no line"),
        ("XX00\tGREEK LETTER NEW\n", OVER, "renumber it first"),
    ] {
        assert_has(
            &Folder::with_base(list).codechart(&format!("export --to patch {arguments}")).exits(2).stderr,
            reason,
        );
    }
}

#[test]
#[ignore = "needs the corpus and patch"]
fn patch_applies_it_to_the_published_list_and_gives_the_merged_blocks() {
    let list = format!(
        "{ENG}\t* also used in Tova\n\tremove: engma, angma\n0C49\tTELUGU VOWEL SIGN CANDRA O\n2207\tNABLA\n\t~ 2207 FE00 curled\n2E70\tTRIPLE WEDGE\n"
    );
    let folder = Folder::with_list(list + "@@\t15800\tTova\t1580F\n15800\tTOVA LETTER A\n");
    folder.write("base.txt", std::fs::read(corpus_file("ucd-18.0.0/NamesList.txt")).unwrap());
    let (merged, before) = (folder.exported(OVER, "nameslist"), folder.text("base.txt").lines().count());
    folder.write("draft.patch", folder.exported(OVER, "patch"));
    folder.tool("patch", "--fuzz=0 -p0 -i draft.patch").exits(0);
    assert_eq!(folder.text("base.txt").lines().count(), before + 5);
    let blocks = "--block 0100 --block 0C00 --block 2200 --block 2E00 --block 15800";
    let patched = folder.exported(&format!("base.txt {blocks}"), "nameslist");
    assert_eq!(patched[patched.find("\n@@\t").unwrap()..], merged[merged.find("\n@@\t").unwrap()..]);
}
