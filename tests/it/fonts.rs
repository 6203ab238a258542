//! Which font draws a character, and what is said when none can.

use serde_json::{Value, json};

use crate::support::{Exits, Folder, GREEK, assert_has, bundled_font};

const LETTER: &str = "@@\t0040\tLetters\t004F\n0041\tLATIN CAPITAL LETTER A\n";
const PRIVATE: &str = "@@\tE000\tDraft\tE00F\nE000\tDRAFT LETTER A\nE001\tDRAFT LETTER B\n";

fn characters(folder: &Folder, options: &str) -> Value {
    let arguments = format!("fonts list.txt --no-system-fonts --format json {options}");
    folder.codechart(&arguments).exits(0).json()["characters"].take()
}

#[test]
fn json_gives_a_family_or_drawn_or_null() {
    let folder = Folder::with_list(format!("@@\t0020\tSpace\t002F\n0020\tSPACE\n{LETTER}{PRIVATE}"));
    let expected = json!([
        {"code": "0020", "font": "drawn"},
        {"code": "0041", "font": "Noto Serif"},
        {"code": "E000", "font": null},
        {"code": "E001", "font": null},
    ]);
    assert_eq!(characters(&folder, ""), expected);
}

#[test]
fn text_sums_up_each_block() {
    let printed = Folder::with_list(format!("{GREEK}{PRIVATE}")).codechart("fonts list.txt --no-system-fonts").exits(0);
    assert_has(&printed.stdout, "2  Noto Serif: 0370..0371\n");
    assert_has(&printed.stdout, "2  MISSING: E000..E001\n");
    assert_has(&printed.stdout, "4 characters, 2 missing\n");
}

#[test]
fn the_first_given_font_that_has_the_glyph_wins() {
    let folder = Folder::with_list(LETTER);
    folder.write("ogham.ttf", bundled_font("NotoSansOgham"));
    folder.write("math.ttf", bundled_font("NotoSansMath"));
    folder.write("more/sans.ttf", bundled_font("SourceSans3-Regular"));
    for (options, family) in [
        ("--font ogham.ttf", "Noto Serif"),
        ("--font ogham.ttf --font math.ttf --font more/sans.ttf", "Noto Sans Math"),
        ("--font more/sans.ttf --font math.ttf", "Source Sans 3"),
        ("--font-dir more", "Source Sans 3"),
        ("--font-dir more --font math.ttf", "Noto Sans Math"),
    ] {
        assert_eq!(characters(&folder, options)[0]["font"], family, "{options}");
    }
}

#[test]
fn a_spare_font_draws_the_latin_lambda_that_greek_cites() {
    let list = "@@\t0370\tGreek\t03FF\n03BB\tGREEK SMALL LETTER LAMDA\n\tx (latin small letter lambda - A7DB)\n";
    let printed = Folder::with_list(list).render("list.txt").exits(0);
    assert!(!printed.stderr.contains("missing-glyph"), "{}", printed.stderr);
}

#[test]
fn missing_glyphs_get_one_warning() {
    let printed = Folder::with_list(PRIVATE).render("list.txt").exits(0);
    assert_eq!(printed.stderr.matches("warning[missing-glyph]").count(), 1);
    assert_has(&printed.stderr, "no glyph for 2 characters, in Draft (2); add a font with --font");
}

#[test]
fn a_damaged_font_is_named() {
    let (folder, font) = (Folder::with_list(GREEK), bundled_font("NotoSerif"));
    for damaged in [&font[..0], &font[..100], &font[..font.len() / 2], b"not a font at all"] {
        folder.write("draft.ttf", damaged);
        assert_has(&folder.render("list.txt --font draft.ttf").exits(2).stderr, "draft.ttf: ");
    }
}

#[test]
fn a_damaged_font_in_a_folder_is_named_and_passed_over() {
    let folder = Folder::with_list(GREEK);
    folder.write("more/sans.ttf", bundled_font("SourceSans3-Regular"));
    folder.write("more/broken.ttf", "not a font at all");
    assert_has(&folder.render("list.txt --font-dir more").exits(0).stderr, "broken.ttf");
}

#[test]
fn an_unknown_family_gets_a_suggestion() {
    let printed = Folder::with_list(GREEK).render("list.txt --font").arg("Noto Serfi").exits(2);
    assert_has(&printed.stderr, "did you mean `Noto Serif`?");
}
