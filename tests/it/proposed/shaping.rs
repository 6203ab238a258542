//! Samples and the `shape` command.

use serde_json::json;

use crate::support::{Exits, Folder, assert_has, picture::Picture};

#[test]
fn indic_syllables_are_reordered_split_and_joined() {
    let folder = Folder::with_invented_scripts();
    for (text, glyphs) in [
        ("11E03 11E11", "sign_i ka"),
        ("11E03 11E14", "sign_e ka sign_aa"),
        ("11E03 11E13 11E10", "sign_e ka sign_aa"),
        ("11E0C 11E16 11E05", "ga reph"),
        ("11E03 11E16 11E0E 11E11", "sign_i ka_sa"),
        ("11E0E 11E16 11E06 11E13 11E15", "sign_e sa ta.below anusvara"),
        ("11E0E 11E16 200C 11E06", "sa virama ta"),
    ] {
        assert_eq!(folder.shaped("kelavi", text), glyphs, "{text}");
    }
}

#[test]
fn letters_join_and_numbers_keep_their_direction() {
    let folder = Folder::with_invented_scripts();
    for (text, glyphs) in [
        ("1EA03 1EA0C 1EA09 1EA01", "bet.fina taw.medi vowel_i kaf.init"),
        ("1EA01 1EA02 1EA01", "bet dalet.fina bet.init"),
        ("1EA08 1EA04 1EA00", "lam_alef.fina sin.init"),
        ("200D 1EA01 200D", "bet.medi"),
        ("1EA01 200C 1EA01", "bet bet"),
        ("1EA01 0020 1EA11 1EA19 1EA18", "one nine eight space bet"),
    ] {
        assert_eq!(folder.shaped("oshmal", text), glyphs, "{text}");
    }
    folder.edit("oshmal/codechart.toml", "like = \"0660..0669\"", "bc = \"R\"");
    assert_eq!(folder.shaped("oshmal", "1EA01 0020 1EA11 1EA19"), "nine one space bet");
}

#[test]
fn marks_with_stated_classes_are_put_in_canonical_order_and_letters_are_composed() {
    let folder = Folder::with_invented_scripts();
    assert_ne!(folder.shaped("oshmal", "1EA01 1EA0B 1EA0C"), folder.shaped("oshmal", "1EA01 1EA0C 1EA0B"));
    let stated = "\n[[properties]]\ncodes = '1EA0B'\nccc = 230\n[[properties]]\ncodes = '1EA0C'\nccc = 220\n";
    folder.write("oshmal/codechart.toml", folder.text("oshmal/codechart.toml") + stated);
    assert_eq!(folder.shaped("oshmal", "1EA01 1EA0B 1EA0C"), folder.shaped("oshmal", "1EA01 1EA0C 1EA0B"));
    folder.edit("oshmal/names.txt", "LETTER TAW\n", "LETTER TAW\n\t: 1EA01 1EA0B\n");
    assert_eq!(folder.shaped("oshmal", "1EA01 1EA0C 1EA0B"), "vowel_i taw");
    // A loop of mappings must end.
    folder.edit("oshmal/names.txt", "LETTER BET\n", "LETTER BET\n\t: 1EA09 1EA0B\n");
    assert!(!folder.shaped("oshmal", "1EA01").is_empty());
}

#[test]
fn the_author_s_data_decides_over_the_font() {
    let folder = Folder::with_invented_scripts();
    folder.write("sides.txt", "11E11; Right\n11E10; Left\n");
    assert_eq!(folder.shaped("kelavi --ucd sides.txt", "11E03 11E11 11E03 11E10"), "ka sign_i sign_aa ka");
    folder.write("joining.txt", "1EA01; BET; R; No_Joining_Group\n1EA03; KAF; D; No_Joining_Group\n");
    assert_eq!(folder.shaped("oshmal --ucd joining.txt", "1EA03 1EA01 1EA03"), "kaf bet.fina kaf.init");
}

#[test]
fn features_are_switched_and_an_unknown_one_is_reported() {
    let folder = Folder::with_invented_scripts();
    assert_eq!(folder.shaped("kelavi --features +ss01,-akhn", "11E0D 11E03 11E16 11E0E"), "la.round ka sa.below");
    assert_eq!(folder.shaped("oshmal --features=-rlig", "1EA04 1EA00"), "alef.fina lam.init");
    let warning = folder.codechart("shape kelavi --text 11E0D --features ss02 --strict").exits(1).stderr;
    assert_has(
        &warning,
        "[unknown-feature]: the font has no feature `ss02`, so this setting does nothing; it has akhn,",
    );
    assert_has(&folder.codechart("shape kelavi --text 11E0D --features ss1").exits(2).stderr, "write its four letters");
}

#[test]
fn a_sign_out_of_place_is_reported_even_if_the_font_has_no_circle() {
    let folder = Folder::with_invented_scripts();
    let mut shape = folder.codechart("shape kelavi --strict");
    assert_has(&shape.args(["--text", "11E03 11E15 11E11"]).exits(1).stderr, "[broken-syllable]: 11E11 cannot stand");
}

#[test]
fn glyphs_are_printed_in_font_units_as_text_or_json() {
    let folder = Folder::with_invented_scripts();
    let printed = folder.codechart("shape kelavi --text 11E03,11E11,11E15 --text 11E03").exits(0).stdout;
    assert_eq!(printed, "[sign_i=0+180|ka=0+580|anusvara=0@-261,0+0]\n[ka=0+580]\n");
    let glyphs = folder.shaped_glyphs("kelavi", "11E03 11E11 11E15");
    let places = Vec::from_iter(glyphs.iter().map(|glyph| json!([glyph["id"], glyph["x"], glyph["y"]])));
    assert_eq!(places, [json!([20, 0, 0]), json!([5, 180, 0]), json!([24, 499, 0])]);
}

#[test]
fn the_text_is_drawn_in_one_cropped_file() {
    let folder = Folder::with_invented_scripts();
    for name in ["x.png", "x.svg", "x.pdf"] {
        assert_eq!(
            folder.codechart(&format!("shape kelavi --text 11E03,11E11 --dpi 72 -o {name}")).exits(0).stdout,
            format!("wrote {name}\n")
        );
    }
    let picture = Picture::decode(&folder.read("x.png"));
    assert!((30..50).contains(&picture.width) && picture.pixels.contains(&[0; 3]), "{}", picture.width);
    assert_has(&folder.text("x.svg"), "\u{11E03}\u{11E11}");
    assert!(folder.read("x.pdf").starts_with(b"%PDF"));
}

#[test]
fn a_character_that_no_font_has_is_reported() {
    let folder = Folder::with_invented_scripts();
    let printed = folder.codechart("shape kelavi --text 11E03,11E2F --format json --strict").exits(1);
    assert_has(&printed.stderr, "no font has a glyph for 11E2F");
    assert_eq!(printed.json()["runs"][0]["glyphs"][1].get("font"), Some(&json!(null)));
}

#[test]
fn a_mistyped_code_in_a_sample_is_reported() {
    let folder = Folder::with_invented_scripts();
    let shape = |text: &str| folder.codechart("shape kelavi --no-system-fonts").args(["--text", text]).exits(0).stderr;
    for (text, message) in [
        ("11E03 20 11E04", "printed as it is typed, since `20` is not a code point"),
        ("\u{E003} \u{E004}", "the keys of your font, and not your characters; write `11E03 0020 11E04`"),
        ("11E03 + 11E11", "printed as it is typed"),
        ("11E03 1E11", "1E11 is a letter of the script Latin"),
    ] {
        assert_has(&shape(text), message);
    }
    for text in ["11E03 0020 1E11", "11E03 0964", "11E03 002D 0061"] {
        assert_eq!(shape(text), "", "{text}");
    }
}
