//! No other font and no box stands in for a glyph in silence.

use std::fs;

use crate::support::{
    Exits, Folder, GREEK, OGHAM, assert_has, bundled_font,
    draft::{NA, encoded_font, sample_file},
    repository,
};

#[test]
fn a_glyph_that_is_borrowed_from_another_font_is_named() {
    let folder = Folder::with_font_cases("fonts");
    let warning = folder.render("a-and-b.txt --font only-a.ttf --strict").exits(1).stderr;
    assert_has(&warning, "borrowed-glyph");
    assert_has(&warning, "Noto Serif draws 0042;");
    assert_has(&warning, "a-and-b.txt:3");
}

#[test]
fn the_characters_of_a_base_and_of_other_blocks_may_be_borrowed() {
    let folder = Folder::with_font_cases("fonts");
    folder.write("a.txt", format!("@@\t0040\tSample\t004F\n0041\tLATIN CAPITAL LETTER A\n{GREEK}"));
    folder.write("b.txt", "@@\t0040\tSample\t004F\n0042\tLATIN CAPITAL LETTER B\n");
    folder.render("a.txt --base b.txt --font only-a.ttf --strict").exits(0);
}

#[test]
fn an_empty_glyph_is_called_empty() {
    let folder = Folder::with_font_cases("fonts");
    let warning = folder.render("a-and-b.txt --font empty-glyph.ttf --strict").exits(1).stderr;
    assert_has(&warning, "the glyph of 0042 is empty");
    assert!(!warning.contains("no glyph"), "{warning}");
    assert_eq!(folder.findings("a-and-b.txt --font empty-glyph.ttf"), ["3 undrawn-glyph"]);
    assert_eq!(
        folder.proof_summary("empty-glyph.ttf --names"),
        "1 of the 95 characters of 1 block, and 0 other codes; 1 empty glyph"
    );
}

#[test]
fn a_broken_glyph_is_called_broken() {
    let mut font = sample_file("ilvari.ttf");
    let word = |font: &[u8], at: usize| usize::from(u16::from_be_bytes([font[at], font[at + 1]]));
    let table = |font: &[u8], tag: &[u8]| word(font, font.windows(4).position(|own| own == tag).unwrap() + 10);
    let glyph = table(&font, b"glyf") + 2 * word(&font, table(&font, b"loca") + 2 * usize::from(NA));
    font[glyph] = 0x7F;
    let folder = Folder::with_list("@@\tE000\tDraft\tE00F\nE006\tDRAFT DA\nE007\tDRAFT NA\n");
    folder.write("x.ttf", font);
    for command in ["render list.txt --font x.ttf", "proof x.ttf"] {
        let warning = folder.codechart(&format!("{command} --no-system-fonts")).exits(0).stderr;
        assert_has(&warning, "the glyph of E007 has a broken outline");
        assert!(!warning.contains("no glyph"), "{warning}");
    }
}

#[test]
fn a_font_that_draws_nothing_is_named_unless_its_block_is_only_left_out() {
    let folder = Folder::with_draft(format!("{GREEK}{OGHAM}@@\tE000\tDraft\tE00F\nE000\tDRAFT A\n"));
    folder.write("ogham.ttf", bundled_font("NotoSansOgham"));
    folder.write("greek.txt", GREEK);
    let warning = folder.render("greek.txt --font draft.ttf --strict").exits(1).stderr;
    assert_has(&warning, "draft.ttf draws nothing in this chart: its glyphs are at E000..");
    folder.render("list.txt --font draft.ttf --font ogham.ttf --block Ogham --strict").exits(0);
    folder.render("list.txt --font draft.ttf --font ogham.ttf --block Greek --strict").exits(1);
}

#[test]
fn a_glyph_that_stands_for_many_characters_is_drawn_with_a_warning_and_proofed_as_it_is() {
    let folder = Folder::with_list("@@\tE000\tDraft\tE00F\nE000\tDRAFT A\n");
    folder.write("x.ttf", encoded_font(&Vec::from_iter((0xE000..0xE040).map(|code| (code, NA)))));
    assert_has(&folder.render("list.txt --font x.ttf").exits(0).stderr, "placeholder-glyph");
    assert!(folder.proof_summary("x.ttf").ends_with("64 other codes"));
}

#[test]
fn every_missing_glyph_on_a_page_gets_a_warning() {
    let cited = fs::read_to_string(repository("tests/cases/lists/cited-glyph.txt")).unwrap();
    let with_line = |line: &str| format!("; charset=UTF-8\n{}", cited.replace("\tx 6240", line));
    let caption = "[[samples]]\ntext = 'A'\ncaption = '所'";
    for (list, project, options) in [
        (cited.clone(), "", ""),
        (with_line("\t* like 所"), "", ""),
        (with_line("@\t\t所"), "", ""),
        (with_line(""), caption, ""),
        (with_line("").replace("Test", "所"), "", ""),
        (with_line("").replace("Test", "所"), "", "--split"),
        (with_line("").replace("@@\t", "@@@\t所\n@@\t"), "", ""),
    ] {
        let folder = Folder::with_list(&list);
        folder.project(project);
        let warning = folder.render(&format!("--strict {options}")).exits(1).stderr;
        assert!(warning.contains("no glyph for 6240,"), "{list}{project}{warning}");
    }
}
