//! Samples in which encoded and proposed characters stand side by side.

use serde_json::Value;

use crate::support::{
    Exits, Folder, assert_documented, assert_has,
    draft::{NA, encoded_font},
    repository,
};

/// Shapes `text` with a font that has only the proposed character. Also returns the warnings.
fn beside_bundled(code: u16, name: &str, text: &str) -> (Vec<Value>, String) {
    let folder = Folder::with_list(format!("{code:04X}\t{name}\n"));
    folder.write("draft.ttf", encoded_font(&[(code, NA)]));
    folder.project("system_fonts = false\n[[fonts]]\nfont = 'draft.ttf'");
    let printed = folder.codechart("shape --format json --text").arg(text).exits(0);
    (printed.json()["runs"][0]["glyphs"].as_array().unwrap().clone(), printed.stderr)
}

fn ids(glyphs: &[Value]) -> Vec<u64> {
    glyphs.iter().map(|glyph| glyph["id"].as_u64().unwrap()).collect()
}

#[test]
fn a_new_letter_joins_the_letters_of_another_font() {
    let shaped = |text| beside_bundled(0x892, "ARABIC LETTER SEEN WITH LOOP", text);
    let ((mixed, warnings), (encoded, _)) = (shaped("0645 0892 0645"), shaped("0645 069C 0645"));
    let ends = |glyphs: &[Value]| [ids(glyphs)[0], *ids(glyphs).last().unwrap()];
    assert_eq!((ends(&mixed), &*warnings), (ends(&encoded), ""));
    assert_ne!(ends(&mixed)[0], ends(&mixed)[1]);
}

#[test]
fn a_new_mark_stands_on_the_letter_of_another_font() {
    let shaped = |text| beside_bundled(0x1AFF, "COMBINING LOOP ABOVE", text);
    let [(on_small, warnings), (on_tall, _)] = ["006F 1AFF", "004F 1AFF"].map(shaped);
    assert_eq!((on_small.len(), &on_small[1]["advance"]), (2, &0.into()));
    assert!(on_tall[1]["y"].as_i64() > on_small[1]["y"].as_i64(), "{on_tall:?}");
    assert_has(&warnings, "[mixed-fonts]");
    let shaped = |text| beside_bundled(0x9C5, "BENGALI VOWEL SIGN LOOPED E\n\t* stands to the left", text).0;
    let (word, letters) = (ids(&shaped("09AE 0995 09C5 09B2")), ids(&shaped("09AE 0995 09B2")));
    assert_eq!([word[0], word[2], word[3]], letters[..]);
}

#[test]
#[ignore = "needs the corpus, uharfbuzz, fontTools and the fonts of `.ci/sweep_fonts`"]
fn characters_that_are_taken_out_of_real_fonts_are_shaped_as_documented() {
    let folder = Folder::new();
    let mut python = folder.tool("python3", "-B");
    python.arg(repository("tests/shaping/additions.py")).arg(repository("target/noto-fonts"));
    python.arg(crate::support::corpus::corpus_file("ucd-18.0.0/UnicodeData.txt"));
    let printed = python.env("CODECHART", env!("CARGO_BIN_EXE_codechart")).finishes();
    println!("{}{}", printed.stdout, printed.stderr);
    assert_documented("docs/shaping.md", printed.stdout.lines().last().unwrap());
}
