//! Routes of several steps on which work must not be lost.

use std::fs;

use serde_json::{Value, json};

use crate::support::{GREEK, OGHAM, assert_has, page::Page, repository};

fn sample(path: &str) -> Vec<u8> {
    fs::read(repository("samples").join(path)).unwrap()
}

fn has_glyph(page: &mut Page, code: &str) -> bool {
    page.ask(json!({"ask": "character", "code": code}), Vec::new()).0["font"][1]
        .as_str()
        .is_some_and(|file| page.files.keys().any(|path| path.starts_with(file.trim_start_matches("./"))))
}

const SHEET: &str = "Code,Name\nU+E000,TOVA LETTER A\nU+E001,TOVA LETTER KA\nU+E002,TOVA LETTER GA\n";

#[test]
fn a_corrected_list_and_more_drawings_keep_the_earlier_drawings() {
    let (mut page, drawing) = (Page::new(), sample("tevani/drawings/tevani-letter-a.svg"));
    page.open("open", &[("tova.csv", SHEET.as_bytes()), ("art/E000.svg", &drawing)]);
    for (name, last) in [("tova.csv", "GHA"), ("tova final.csv", "NGA")] {
        assert!(!page.starts_project("open", name, SHEET.replace("GA", last).as_bytes()));
        assert_eq!(page.project()["inputs"], json!([name]));
        assert_has(&String::from_utf8(page.download("nameslist")).unwrap(), last);
    }
    assert!(page.file("earlier-1-tova.csv") == SHEET && page.file("tova.csv").contains("GHA"));
    assert!(!page.starts_project("open", "more/E001.svg", &drawing));
    assert!(page.open("open", &[("art/E000.svg", &drawing), ("art/E002.svg", &drawing)])["new_project"].is_null());
    assert_eq!(["E000", "E001", "E002"].map(|code| has_glyph(&mut page, code)), [true; 3]);
}

#[test]
fn a_list_joins_its_font_and_the_page_asks_once_the_first_list_was_edited() {
    for is_edited in [false, true] {
        let mut page = Page::new();
        page.open("open", &[("ilvari.ttf", &sample("ilvari/ilvari.ttf"))]);
        if is_edited {
            page.edit(json!({"rename_character": {"code": "E000", "name": "ILVARI LETTER MINE"}}));
            assert_eq!(page.open("open", &[("tova.csv", SHEET.as_bytes())])["is"], "question");
        }
        assert!(!page.starts_project(if is_edited { "replace" } else { "open" }, "tova.csv", SHEET.as_bytes()));
        assert!(page.project()["inputs"] == json!(["tova.csv"]) && has_glyph(&mut page, "E000"));
        assert_eq!(page.file("names.txt").contains("MINE"), is_edited);
    }
}

#[test]
fn another_script_s_file_of_the_same_name_goes_where_the_user_says() {
    let (font, other) = (sample("ilvari/ilvari.ttf"), sample("kelavi/kelavi.ttf"));
    for (name, bytes, key) in [("a.txt", OGHAM.as_bytes(), "inputs"), ("a.ttf", &other[..], "fonts")] {
        for (answer, count, is_kept) in [("beside", 2, true), ("replace", 1, false)] {
            let mut page = Page::new();
            page.open("open", &[("a.txt", GREEK.as_bytes()), ("a.ttf", &font)]);
            let before = page.files.clone();
            assert_has(page.open("open", &[(name, bytes)])["text"].as_str().unwrap(), name);
            assert!(page.files == before && !page.starts_project(answer, name, bytes));
            assert_eq!(
                (page.project()[key].as_array().unwrap().len(), page.files[name] == before[name]),
                (count, is_kept)
            );
        }
    }
}

#[test]
fn a_move_keeps_the_glyphs_and_the_name_of_an_encoded_block_and_takes_no_encoded_code() {
    let mut page = Page::new();
    page.open("open", &[("tova.csv", SHEET.as_bytes()), ("a.ttf", &sample("ilvari/ilvari.ttf"))]);
    assert_eq!(page.edit(json!({"move": ["E000..E002=0380"]}))["error"], Value::Null);
    assert!(has_glyph(&mut page, "0382"));
    assert_has(&String::from_utf8(page.download("nameslist")).unwrap(), "Greek and Coptic");
    page.open("base", &[("base.txt", OGHAM.as_bytes())]);
    assert_eq!(page.ask(json!({"ask": "tabs"}), Vec::new()).0["base"], "base.txt");
    assert_has(page.edit(json!({"move": ["0380..0381=1681"]}))["error"].as_str().unwrap(), "would both be at 1681");
    let maps = json!({"set_maps": {"font": 0, "maps": ["E000..E002=0380", "E005..E006=0382"]}});
    assert_has(page.edit(maps)["error"].as_str().unwrap(), "a glyph to 0382");
}

#[test]
fn search_takes_codes_as_they_are_pasted_and_names_that_have_no_entry() {
    let mut page = Page::new();
    page.open("open", &[("a.txt", b"0378\tGREEK LETTER NEW\n@@\tAC00\tHangul Syllables\tD7A3\n")]);
    for (text, code) in [
        ("0x394", "0394"),
        ("U+0394 GREEK CAPITAL LETTER DELTA", "0394"),
        ("greek capital letter delta", "0394"),
        ("hangul syllable gag", "AC01"),
    ] {
        assert_eq!(
            page.ask(json!({"ask": "search", "text": text}), Vec::new()).0["results"][0]["code"],
            code,
            "{text}"
        );
    }
}
