//! `codechart similar`.

use std::fs;

use serde_json::{Value, json};

use super::{oracle, texts_of};
use crate::support::{
    Exits, Folder, GREEK, assert_documented, assert_has, bundled_font, corpus::corpus_file, repository,
};

fn similar(folder: &Folder, arguments: &str) -> Value {
    folder.codechart(&format!("similar --no-system-fonts --format json {arguments}")).exits(0).json()["characters"]
        .take()
}

fn codes(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|code| code.as_str().unwrap()).collect()
}

#[test]
fn a_letter_under_a_false_name_is_found_once_and_not_in_all_its_styles() {
    let folder = Folder::with_list("E000\tZORU SIGN ONE\nE001\tZORU SIGN TWO\nE002\tHEBREW LETTER ALEPH\n");
    // This sans-serif face is not among those that are searched.
    folder.write("sans.ttf", bundled_font("CodechartLabel-Regular"));
    folder.write("math.ttf", bundled_font("NotoSansMath"));
    let found = similar(&folder, "list.txt --font sans.ttf --map 0052=E000");
    let of_r = codes(&found[0]["by_shape"]);
    assert_eq!((&found[0]["code"], of_r.len(), of_r[0]), (&json!("E000"), 10, "0052"));
    assert!(
        of_r.iter().all(|code| !code.starts_with("1D5") && !code.starts_with("1D6") && *code != "FF32"),
        "{of_r:?}"
    );
    assert_eq!((&found[2]["by_shape"], codes(&found[2]["by_name"])[0]), (&json!([]), "05D0"));
    // A style that looks different is what the author has drawn.
    let found = similar(&folder, "list.txt --font math.ttf --map 1D504=E001 --top 1");
    assert_eq!(found[1]["by_shape"], json!(["1D504"]));
}

#[test]
fn a_given_font_is_searched_but_not_for_the_proposed_glyph_itself() {
    let folder = Folder::with_samples(&["ilvari", "kelavi"]);
    folder.write("list.txt", "15800\tZORU LETTER KA\n");
    let project = "inputs = ['list.txt']\n[[fonts]]\nfont = 'ilvari/ilvari.ttf'\nmap = ['E003=4E00']\nglyphs = { 15800 = 'U+E003' }\n";
    folder.write(
        "same.toml",
        project.replace("glyphs = { 15800 = 'U+E003' }", "").replace("'E003=4E00'", "'E003=4E00', 'E003=15800'"),
    );
    assert!(!codes(&similar(&folder, "same.toml")[0]["by_shape"]).contains(&"4E00"));
    folder.write("copy.ttf", folder.read("ilvari/ilvari.ttf"));
    folder.write(
        "two.toml",
        project.replace("glyphs = { 15800 = 'U+E003' }", "[[fonts]]\nfont = 'copy.ttf'\nmap = ['E003=15800']"),
    );
    assert_eq!(codes(&similar(&folder, "two.toml")[0]["by_shape"])[0], "4E00");
}

#[test]
fn a_character_without_a_glyph_is_reported_and_a_list_without_new_ones_has_no_items() {
    let folder = Folder::with_list("A7E5\tLATIN SMALL LETTER Q WITH LOOP\n");
    let printed = folder.codechart("similar list.txt --no-system-fonts --strict").exits(1);
    assert_has(&printed.stderr, "A7E5 has no glyph, so only its name was compared");
    assert_has(&printed.stdout, "By shape: none\n  By name\n");
    assert_has(&printed.stdout, "\n    02A0   LATIN SMALL LETTER Q WITH HOOK (Latin)");
    folder.write("greek.txt", GREEK);
    assert_eq!(similar(&folder, "greek.txt"), json!([]));
    assert_has(&folder.codechart("similar greek.txt -o x.pdf").exits(2).stderr, "proposes no new character");
}

#[test]
fn the_table_shows_the_choice_of_the_author_which_follows_a_move() {
    let folder = Folder::with_samples(&["additions"]);
    let choices = "\n[[look_alikes]]\ncode = 'A7E5'\nshow = '051B'\n\n[[look_alikes]]\ncode = '2E70'\nshow = ''\n";
    folder.write("additions/codechart.toml", folder.text("additions/codechart.toml") + choices);
    let table = |arguments: &str| {
        let printed = folder.codechart(&format!("similar {arguments} -o x.svg")).exits(0);
        (texts_of(&folder.text("x.svg")), printed.stderr)
    };
    let (text, _) = table("additions --top 1");
    for part in ["20AE TUGRIK SIGN Common", "None", "051B CYRILLIC SMALL LETTER QA Cyrillic"] {
        assert_has(&text, part);
    }
    let (text, warnings) = table("additions --show A7E5=0071,0378 --show 20CF= --show A7E6=0071");
    assert!(
        text.contains("0071 LATIN SMALL LETTER Q Latin") && !text.contains("051B") && !text.contains("20AE"),
        "{text}"
    );
    assert_has(&warnings, "look-alike]");
    assert_has(&warnings, "0378 is not an encoded character");
    assert_has(&warnings, "A7E6 is not a proposed character");
    folder.codechart("renumber additions --move A7E5=A7E6 -o moved").finishes();
    let (text, warnings) = table("moved --show 20CF=");
    assert!(text.contains("A7E6") && text.contains("051B") && warnings.is_empty(), "{text}{warnings}");
}

#[test]
#[ignore = "needs Noto Color Emoji"]
fn a_colour_glyph_is_compared_by_its_picture() {
    let folder = Folder::with_list("E000\tZORU SIGN ONE\n");
    let found = similar(
        &folder,
        "list.txt --font /usr/share/fonts/truetype/noto/NotoColorEmoji.ttf --map 2795=E000 --range E000",
    );
    let first = codes(&found[0]["by_shape"]);
    assert!(first.iter().any(|code| ["2795", "271A", "002B"].contains(code)), "{first:?}");
}

#[test]
#[ignore = "needs the corpus, fontTools and the fonts that .ci/sweep_fonts unpacks"]
fn glyphs_of_other_fonts_are_found() {
    let names = "DejaVuSerif.ttf FreeSerif.ttf STIXGeneral-Regular.otf C059-Roman.otf DejaVuSans.ttf FreeSans.ttf NimbusSans-Regular.otf URWGothic-Book.otf";
    let (mut waiting, mut files) =
        (vec![repository("target/sweep-fonts"), repository("target/free-fonts")], Vec::new());
    while let Some(path) = waiting.pop() {
        match fs::read_dir(&path) {
            Ok(entries) => waiting.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => files.push(path),
        }
    }
    let fonts = names.split(' ').map(|name| files.iter().find(|file| file.ends_with(name)).expect(name));
    let folder = Folder::new();
    let mut script = oracle(&folder, "python3", "score_look_alikes.py");
    script.arg(corpus_file("ucd-18.0.0/confusables.txt")).arg("200").args(fonts);
    assert_documented("docs/reviewing.md", &script.exits(0).stdout);
}
