//! Lists as people save and type them.

use crate::support::{Exits, Folder, assert_has};

const CLEAN: &str = "; charset=UTF-8\n@@\t0370\tGreek and Coptic\t03FF\n@\t\tLetters\n\
    @+\t\tThese letters are “old” ones, from the café.\n037B\tGREEK SMALL REVERSED LUNATE SIGMA SYMBOL\n\
    \t= antisigma\n\t* compare 0391 with it\n\tx (latin small letter open o - 0254)\n\
    0386\tGREEK CAPITAL LETTER ALPHA WITH TONOS\n\t% GREEK ALPHA TONOS\n\t: 0391 0301\n\
    03D0\tGREEK BETA SYMBOL\n\t# 03B2\n";

fn pdf(list: impl AsRef<[u8]>) -> Vec<u8> {
    let folder = Folder::with_list(list);
    folder.render("list.txt").exits(0);
    folder.read("list.pdf")
}

/// Each must give the clean file's PDF, and be warned of by exactly these rules.
fn assert_read_as_clean(drafts: &[(&str, Vec<u8>, &[&str])]) {
    let clean = pdf(CLEAN);
    for (way, bytes, rules) in drafts {
        assert!(bytes != CLEAN.as_bytes(), "{way} changes nothing");
        assert!(pdf(bytes) == clean, "{way} gives another chart");
        let findings = Folder::with_list(bytes).findings("list.txt");
        let mut found: Vec<&str> = findings.iter().map(|found| found.split_once(' ').unwrap().1).collect();
        found.sort_unstable();
        found.dedup();
        assert_eq!(found, *rules, "{way}");
    }
}

fn with(changes: &[(&str, &str)]) -> Vec<u8> {
    changes.iter().fold(CLEAN.to_owned(), |text, (from, to)| text.replace(from, to)).into()
}

#[test]
fn every_way_of_saving_gives_the_same_chart() {
    let bare = CLEAN.split_once('\n').unwrap().1;
    let marked = format!("\u{FEFF}{bare}");
    let legacy = |text| encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    let wide = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    assert_read_as_clean(&[
        ("undeclared UTF-8", bare.into(), &["encoding"]),
        ("a byte order mark", marked.clone().into(), &[]),
        ("UTF-16LE", wide(&marked, u16::to_le_bytes), &[]),
        ("UTF-16BE", wide(&marked, u16::to_be_bytes), &[]),
        ("Windows-1252", legacy(bare), &["encoding"]),
        ("a false declaration", legacy(CLEAN), &["encoding"]),
        ("CR", with(&[("\n", "\r")]), &[]),
        ("CRLF", with(&[("\n", "\r\n")]), &[]),
        ("no final newline", CLEAN.trim_end().into(), &[]),
        ("blank lines and trailing blanks", with(&[("\n", " \t\n\n")]), &[]),
    ]);
}

#[test]
fn every_way_of_typing_gives_the_same_chart() {
    let printed = [("\t* ", "\t• "), ("\tx ", "\t→ "), ("\t: ", "\t≡ "), ("\t# ", "\t≈ "), ("\t% ", "\t※ ")];
    let copied = [
        ("* compare 0391", "• compare 0391 Α"),
        ("x (latin small letter open o - 0254)", "→ 0254 ɔ latin small letter open o"),
        (": 0391 0301", "≡ 0391 Α 0301 ◌\u{301}"),
        ("03D0\t", "03D0\tϐ\t"),
    ];
    let beta = "03D0\tGREEK BETA SYMBOL\n\t# 03B2\n";
    assert_read_as_clean(&[
        ("spaces", with(&[("\t", "   ")]), &["separator"]),
        ("one space", with(&[("\t\t", " "), ("\t", " ")]), &["separator"]),
        ("no-break spaces for tabs", with(&[("\t", "\u{A0}")]), &["separator"]),
        ("no-break spaces throughout", with(&[(" ", "\u{A0}")]), &["separator"]),
        ("no space after a marker", with(&[("\t= ", "\t="), ("\t* ", "\t*"), ("\tx ", "\tx")]), &["marker"]),
        ("a wrapped notice", with(&[("letters are ", "letters\nare\n\t")]), &["wrapped-line"]),
        ("lowercase and U+", with(&[("037B", "037b"), ("0386", "U+0386"), ("03B2", "u+03b2")]), &["code-form"]),
        ("printed markers", with(&printed), &["marker"]),
        ("lines copied from a chart", with(&copied), &["marker"]),
        ("no block header", with(&[("@@\t0370\tGreek and Coptic\t03FF\n", "")]), &[]),
        ("disorder", with(&[(beta, ""), ("0386\t", &format!("{beta}0386\t"))]), &["out-of-order"]),
    ]);
}

#[test]
fn another_code_page_is_not_taken_for_latin_1_in_silence() {
    let list = "@@\t0400\tCyrillic\t04FF\n0410\tCYRILLIC CAPITAL LETTER A\n\t= азъ\n";
    assert_eq!(Folder::with_list(encoding_rs::WINDOWS_1251.encode(list).0).findings("list.txt"), ["3 encoding"]);
}

#[test]
fn a_block_is_inferred_on_column_boundaries() {
    let list =
        Folder::with_list("1E703\tILVARI LETTER KA\n1E712\tILVARI LETTER GA\n").exported("list.txt", "nameslist");
    assert_has(&list, "@@\t1E700\tIlvari\t1E71F\n1E703\t");
}

#[test]
fn a_line_that_is_not_understood_gets_a_likely_fix_and_is_still_printed() {
    for (line, advice) in [
        ("1E70s\tILVARI LETTER I", "`s` is not a hex digit"),
        ("\t~ 1E700 FEOO looped", "write FE00"),
        ("\t: 0061 03O1", "write 0301"),
        ("Some prose", "start a notice with"),
        ("1E701: ILVARI LETTER I", "write `1E701<tab>NAME`"),
        ("1E701..1E703\tILVARI LETTERS", "has no ranges"),
        ("1E701;ILVARI LETTER I;Lo;0;L;;;;;N;;;;;", "a UnicodeData line"),
    ] {
        let folder = Folder::with_list(format!("@@\t1E700\tIlvari\t1E70F\n1E700\tILVARI LETTER A\n{line}\n"));
        let printed = folder.render("list.txt -o x.svg").exits(1);
        assert_has(&printed.stderr, advice);
        assert_has(&printed.stderr, "list.txt:3:");
        assert_has(&folder.text("x-001.svg"), line.split_whitespace().last().unwrap());
    }
}

#[test]
fn a_file_of_another_kind_is_named_as_such() {
    let folder = Folder::with_draft(CLEAN);
    folder.write("a.docx", crate::author::spreadsheets::zipped(&[("[Content_Types].xml", "<Types/>")]));
    folder.write("b.pdf", "%PDF-1.7");
    folder.write("c.cfl", "Symbola,22");
    folder.project("");
    for (arguments, kind) in [
        ("a.docx", "a Word"),
        ("b.pdf", "a PDF"),
        ("draft.ttf", "a font,"),
        ("c.cfl", "a font list"),
        ("list.txt --base codechart.toml", "a project"),
    ] {
        assert_has(&folder.render(&format!("{arguments} -o x.pdf")).exits(2).stderr, &format!("this is {kind}"));
    }
}

#[test]
fn repeated_findings_are_summed_up() {
    let names: String = (0..64).map(|index| format!("{:X} ILVARI SIGN-{index}\n", 0x1E700 + index)).collect();
    let folder = Folder::with_list(format!("@@\t1E700\tIlvari\t1E73F\n{names}"));
    let messages = folder.render("list.txt").exits(0).stderr;
    assert_eq!(messages.matches("warning[separator]").count(), 5);
    assert_has(&messages, "59 more of `separator`");
    assert_eq!(folder.codechart("check list.txt --all").exits(0).stdout.matches("warning[separator]").count(), 64);
}
