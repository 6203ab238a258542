//! What can be compared, and what is refused.

use super::{assert_same, diff, pair};
use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has, pdf::Pdf, repository};

#[test]
fn folders_are_paired_by_name() {
    let runic = "@@\t16A0\tRunic\t16FF\n16A0\tRUNIC LETTER FEHU\n";
    let gothic = "@@\t10330\tGothic\t1034F\n10330\tGOTHIC LETTER AHSA\n";
    let folder = pair(&[GREEK, runic, gothic].concat(), &[OGHAM, runic, &gothic.replace("AHSA", "A")].concat(), "");
    for side in ["old", "new"] {
        folder.render(&format!("{side}.txt --split -o {side}")).exits(0);
    }
    folder.write("new/README.txt", "not a chart");
    let characters = ["0370 removed", "0371 removed", "1681 added", "1682 added", "10330 renamed"];
    assert_eq!(diff(&folder, "old new").characters, characters);
    let report = folder.codechart("diff old new --format json").exits(1).json();
    let pages = report["pages"].as_array().unwrap().iter();
    let pages: Vec<_> = pages.map(|page| [&page["file"], &page["status"]].map(|word| word.as_str().unwrap())).collect();
    assert_eq!(
        pages,
        [["U0370.pdf", "removed"], ["U1680.pdf", "added"], ["U16A0.pdf", "same"], ["U10330.pdf", "changed"]]
    );
    assert_same(&folder, "old old.pdf");
    assert_same(&folder, "new new.txt");
}

#[test]
fn a_project_is_the_same_as_its_pdf() {
    let (folder, sample) = (Folder::new(), repository("samples/ilvari"));
    folder.render("-o x.pdf").arg(&sample).exits(0);
    for project in [sample.join("codechart.toml"), sample] {
        assert_has(
            &folder.codechart("diff --footers x.pdf").arg(project).exits(0).stdout,
            "no differences in 4 pages\n",
        );
    }
}

#[test]
fn a_selected_block_may_be_on_one_side_only() {
    let folder = pair(GREEK, &(GREEK.replace("SMALL", "TINY") + OGHAM), "");
    assert_eq!(diff(&folder, "old.txt new.txt --block Ogham").characters, ["1681 added", "1682 added"]);
    assert_eq!(diff(&folder, "old.txt new.txt --block Greek").characters, ["0371 renamed"]);
    assert_has(&folder.codechart("diff old.txt new.txt --block Runic").exits(2).stderr, "Runic");
}

#[test]
fn the_summary_names_each_change() {
    let folder = pair(GREEK, &(GREEK.replace("SMALL", "TINY") + OGHAM), "");
    assert_eq!(
        folder.codechart("diff old.pdf new.pdf").exits(1).stdout,
        "U+0371   renamed      GREEK TINY LETTER HETA\n\
         U+1681   added        OGHAM LETTER BEITH\n\
         U+1682   added        OGHAM LETTER LUIS\n\
         Ogham: block added: 1680..169F Ogham\n\
         characters: 2 added, 1 renamed\n\
         pages: 1 changed, 1 added\n"
    );
}

#[test]
fn options_that_cannot_apply_are_refused() {
    let folder = pair(GREEK, GREEK, "");
    folder.write("empty/notes.txt", "");
    for (arguments, message) in [
        ("old.pdf new.pdf --block Greek", "--block and --range choose from lists"),
        ("old.pdf new.pdf --new-font x.ttf", "new.pdf: a PDF cannot be drawn with another font"),
        ("old.pdf absent.pdf", "absent.pdf: cannot read this file"),
        ("old.pdf empty", "empty: this folder holds no PDF"),
        ("old.pdf new.pdf -o old.txt", "cannot write this file"),
    ] {
        assert_has(&folder.codechart(&format!("diff {arguments}")).exits(2).stderr, message);
    }
    assert_has(&folder.codechart("diff old.pdf new.pdf --template iso").exits(0).stderr, "both sides are PDFs");
    assert_eq!(folder.codechart("diff old.pdf new.pdf --no-system-fonts").exits(0).stderr, "");
}

#[test]
fn a_damaged_pdf_is_named_and_is_not_even_the_same_as_itself() {
    let folder = pair(GREEK, GREEK, "");
    let whole = folder.read("old.pdf");
    let mut corrupt = whole.clone();
    corrupt[Pdf::new(whole.clone()).content_of(1).1 + 200] ^= 0x55;
    let replaced = |old: &[u8], new: &[u8]| {
        let at = whole.windows(old.len()).position(|part| part == old).unwrap();
        [&whole[..at], new, &whole[at + old.len()..]].concat()
    };
    for (fault, bytes) in [
        ("empty", Vec::new()),
        ("not a PDF", b"<html>Not found</html>".into()),
        ("half", whole[..whole.len() / 2].into()),
        ("no ending", whole[..whole.len() - 30].into()),
        ("no middle", [&whole[..whole.len() / 3], &whole[whole.len() * 2 / 3..]].concat()),
        ("corrupt stream", corrupt),
        ("lost page", replaced(b"/Pages/Count 1", b"/Pages/Count 2")),
        ("lost outlines", replaced(b"<</Type/FontDescriptor", b"??/Type/FontDescriptor")),
        ("lost font", replaced(b"<</Type/Font/Subtype/Type0", b"??/Type/Font/Subtype/Type0")),
    ] {
        folder.write("bad.pdf", bytes);
        for arguments in ["diff old.pdf bad.pdf", "diff bad.pdf bad.pdf -o report"] {
            let output = folder.codechart(arguments).output().unwrap();
            assert_eq!(output.status.code(), Some(2), "{fault}: {output:?}");
            assert_has(&String::from_utf8_lossy(&output.stderr), "bad.pdf: this PDF is damaged");
        }
    }
    assert!(!folder.path("report").exists());
}

#[test]
#[ignore = "needs qpdf"]
fn only_a_password_keeps_an_encrypted_pdf_shut() {
    let folder = pair(GREEK, &GREEK.replace("SMALL", "TINY"), "");
    for strength in ["40", "128 --use-aes=y", "256"] {
        for (password, name) in [("", "open.pdf"), ("secret", "shut.pdf")] {
            let mut qpdf = folder.tool("qpdf", "--allow-weak-crypto new.pdf --encrypt");
            qpdf.args([password, "owner"]).args(strength.split(' ')).args(["--", name]).exits(0);
        }
        assert_eq!(diff(&folder, "old.pdf open.pdf").characters, ["0371 renamed"], "{strength}");
        assert_has(&folder.codechart("diff shut.pdf shut.pdf").exits(2).stderr, "shut.pdf: this PDF is encrypted");
    }
}
