//! What the forms ask of the core, without a browser.

use std::fs;

use serde_json::{Value, json};

use crate::support::{assert_has, page::Page, repository};

const DRAWING: &str =
    r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 700 1000"><path d="M90 200h400v600z"/></svg>"#;

fn font(name: &str) -> Vec<u8> {
    fs::read(repository("tests/cases/browser").join(name)).unwrap()
}

#[track_caller]
fn change(page: &mut Page, request: Value) {
    let reply = page.change(request, Vec::new());
    assert_eq!(reply["is"], "changes", "{reply}");
}

fn ask(page: &mut Page, request: Value) -> Value {
    page.ask(request, Vec::new()).0
}

fn empty_proposal() -> Page {
    let mut page = Page::new();
    change(&mut page, json!({"ask": "start", "paths": []}));
    page
}

/// The file and the name of the glyph.
fn glyph(page: &mut Page, code: &str) -> String {
    let font = &ask(page, json!({"ask": "character", "code": code}))["font"];
    format!("{} {}", font[1].as_str().unwrap_or("").trim_start_matches("./"), font[2]["name"].as_str().unwrap_or(""))
}

#[test]
fn several_edits_do_what_they_do_one_by_one() {
    let lists = [
        ("a.txt", "@@\tE000\tTova\tE00F\nE000\tTOVA LETTER A\n\tx (tova letter ka - E001)\nE001\tTOVA LETTER KA\n"),
        ("a.csv", "Code,Name,See also\nU+E000,TOVA LETTER A,TOVA LETTER KA\nU+E001,TOVA LETTER KA,\n"),
    ];
    let each = |edit: &dyn Fn(&str) -> Value| ["E000", "E001", "E002", "E011"].map(edit);
    let add =
        ["E011", "E002"].map(|code| json!({"add_character": {"code": code, "name": format!("TOVA SIGN-{code}")}}));
    let edits = [
        &add[..],
        &each(&|code| json!({"rename_character": {"code": code, "name": format!("TOVA LETTER X{code}")}})),
        &each(&|code| json!({"set_subheader": {"code": code, "title": format!("From {code}")}})),
        &each(&|code| json!({"set_annotations": {"code": code, "kind": "comment", "texts": ["one", code]}})),
        &each(&|code| json!({"set_glyph": {"code": code, "font": 0, "glyph": "ga"}})),
        &each(&|code| json!({"set_property": {"code": code, "property": "lb", "value": "BB"}})),
        &[json!({"set_title": "Tova"})],
    ]
    .concat();
    for (name, list) in lists {
        let [mut together, mut singly] = [(); 2].map(|()| Page::new());
        for page in [&mut together, &mut singly] {
            page.open("open", &[(name, list.as_bytes()), ("a.ttf", &font("Three.ttf"))]);
        }
        change(&mut together, json!({"ask": "edit", "edit": {"several": edits}}));
        edits.iter().for_each(|edit| change(&mut singly, json!({"ask": "edit", "edit": edit})));
        let printed = String::from_utf8(together.download("nameslist")).unwrap();
        assert_has(&printed, "@@@\tTova\n");
        assert_has(&printed, "x (tova letter xe001 - E001)");
        assert!(printed.as_bytes() == singly.download("nameslist") && together.pdf() == singly.pdf(), "{name}");

        let before = together.files.clone();
        let half = json!({"several": [{"remove_character": {"code": "E002"}}, {"make_room": "E009"}]});
        assert!(together.edit(half)["is"] == "failure" && together.files == before);
    }
}

#[test]
fn a_proposal_may_be_empty_but_is_not_printed_so() {
    let mut page = empty_proposal();
    change(&mut page, json!({"ask": "edit", "edit": {"add_character": {"code": "0378", "name": "GREEK LETTER NEW"}}}));
    assert_eq!(ask(&mut page, json!({"ask": "rows"}))["next"], "0379");
    assert_has(page.edit(json!({"move": ["0378=0377"]}))["error"].as_str().unwrap(), "PAMPHYLIAN DIGAMMA already");
    assert_has(page.edit(json!({"add_character": {"code": "0391", "name": "A"}}))["error"].as_str().unwrap(), "ALPHA");
    change(&mut page, json!({"ask": "edit", "edit": {"remove_character": {"code": "0378"}}}));
    assert_eq!(ask(&mut page, json!({"ask": "rows"}))["rows"], json!([]));
    assert_eq!(ask(&mut page, json!({"ask": "download", "name": "x", "format": "pdf"}))["is"], "failure");
}

#[test]
fn any_number_of_changes_are_in_the_repertoire_also_beside_a_row_that_asks_for_nothing() {
    let mut page = Page::new();
    page.open("open", &[("a.txt", b"A7E5\tLATIN SMALL LETTER Q WITH LOOP\n")]);
    for letter in 'A'..='K' {
        let code = format!("{:04X}", u32::from(letter));
        let add = json!({"add_character": {"code": code, "name": format!("LATIN CAPITAL LETTER {letter}")}});
        let texts = if letter == 'K' { vec![] } else { vec!["used in Tova"] };
        let note = json!({"set_annotations": {"code": code, "kind": "comment", "texts": texts}});
        change(&mut page, json!({"ask": "edit", "edit": {"several": [add, note]}}));
    }
    let request = json!({"ask": "download", "name": "x", "format": "svg", "only": "repertoire"});
    let table = String::from_utf8(page.ask(request, Vec::new()).1.remove(0)).unwrap();
    assert_eq!((table.matches("LATIN CAPITAL LETTER").count(), table.contains("LETTER K")), (10, false));
}

#[test]
fn a_picked_glyph_leaves_the_code_that_it_had_borrowed_and_keeps_its_key() {
    let mut page = empty_proposal();
    change(
        &mut page,
        json!({"ask": "paste", "text": "A7E5\tLATIN SMALL LETTER ONE\r\nA7E6\tLATIN SMALL LETTER TWO\r\n"}),
    );
    page.open("add", &[("a.ttf", &font("Asciva.ttf"))]);
    change(&mut page, json!({"ask": "pick", "font": 0, "glyphs": [["A7E5", "ka"], ["A7E6", "kha"]]}));
    assert_eq!(page.project()["fonts"][0]["map"], json!(["0064..0065=A7E5"]));
    change(&mut page, json!({"ask": "pick", "font": 0, "glyphs": [["A7E5", "U+0066"], ["A7E6", "ka"]]}));
    assert_eq!(["A7E5", "A7E6"].map(|code| glyph(&mut page, code)), ["a.ttf ga", "a.ttf ka"]);
    assert_eq!(ask(&mut page, json!({"ask": "typed", "text": "fdz"}))["codes"], json!(["A7E5", "A7E6", "007A"]));
}

#[test]
fn a_dropped_drawing_changes_no_other_glyph_and_gives_way_to_a_picked_one() {
    let mut page = Page::new();
    page.open("open", &[("a.ttf", &font("Three.ttf"))]);
    let draw =
        |page: &mut Page, code: &str, text: &str| page.change(json!({"ask": "draw", "code": code}), vec![text.into()]);
    draw(&mut page, "E000", DRAWING);
    let first = ask(&mut page, json!({"ask": "character", "code": "E000"}))["font"][2]["ink"].clone();
    draw(&mut page, "E001", &DRAWING.replace("700 1000", "1400 2000"));
    assert_eq!(ask(&mut page, json!({"ask": "character", "code": "E000"}))["font"][2]["ink"], first);
    assert!(glyph(&mut page, "E001").starts_with("drawings-2") && glyph(&mut page, "E002") == "a.ttf ta");
    let before = page.files.clone();
    for text in ["no drawing", "<svg xmlns='http://www.w3.org/2000/svg'/>"] {
        assert!(draw(&mut page, "E002", text)["is"] == "failure" && page.files == before);
    }
    change(&mut page, json!({"ask": "pick", "font": 2, "glyphs": [["E001", "ta"]]}));
    assert!(glyph(&mut page, "E001") == "a.ttf ta" && glyph(&mut page, "E000").starts_with("drawings"));
    assert_has(&page.file("earlier/1-E001.svg"), "1400 2000");
}

#[test]
fn a_script_that_is_pasted_beside_an_addition_gets_a_block_of_its_own() {
    let mut page = empty_proposal();
    for text in ["XX00\tLATIN SMALL LETTER NEW", "E000\tTOVA LETTER A\nE011\tTOVA LETTER KA", "0378\tGREEK LETTER NEW"]
    {
        change(&mut page, json!({"ask": "paste", "text": text}));
    }
    assert_eq!(ask(&mut page, json!({"ask": "rows"}))["scripts"], json!([["E000", "Tova", true]]));
    let problems = ask(&mut page, json!({"ask": "problems"}));
    assert!(problems["problems"].as_array().unwrap().iter().all(|own| own["remedy"]["by"] == "glyphs"), "{problems}");
}

#[test]
fn a_character_that_is_used_is_not_removed() {
    let mut page = empty_proposal();
    change(
        &mut page,
        json!({"ask": "paste", "text": "E000\tTOVA LETTER A\t\tsee E001\nE001\tTOVA LETTER KA\nE002\tTOVA LETTER GA"}),
    );
    page.edit(json!({"set_sample": {"index": 0, "text": "E001 E000", "caption": ""}}));
    let refusal = page.change(json!({"ask": "remove", "code": "E001"}), Vec::new());
    assert_has(refusal["error"].as_str().unwrap(), "in sample 1, and in the annotations of E000");
    change(&mut page, json!({"ask": "remove", "code": "E002"}));
}

#[test]
fn an_empty_cell_of_a_pasted_column_leaves_its_row_alone() {
    for text in ["TOVA X\r\n\r\nTOVA Z\r\n", "Name\nTOVA X\n\nTOVA Z"] {
        let mut page = Page::new();
        page.open("open", &[("a.ttf", &font("Three.ttf"))]);
        change(&mut page, json!({"ask": "paste", "text": text, "at": "E000"}));
        assert_has(&page.file("names.txt"), "E000\tTOVA X\nE001\tA LETTER GA\nE002\tTOVA Z\n");
    }
}

#[test]
fn a_variant_gets_a_glyph_from_a_font_that_lacks_its_character() {
    let mut page = empty_proposal();
    let variant = json!({"set_annotations": {"code": "014A", "kind": "variation", "texts": ["014A FE00 large"]}});
    page.edit(json!({"several": [{"add_character": {"code": "014A", "name": "LATIN CAPITAL LETTER ENG"}}, variant]}));
    page.open("add", &[("a.ttf", &font("Three.ttf"))]);
    assert_has(&ask(&mut page, json!({"ask": "problems"})).to_string(), "no glyph for a variant");
    change(&mut page, json!({"ask": "pick", "font": 0, "glyphs": [["014A", "ga"]], "selector": "FE00"}));
    assert_eq!(ask(&mut page, json!({"ask": "problems"}))["problems"], json!([]));
    assert!(!glyph(&mut page, "014A").starts_with("a.ttf") && !page.file("names.txt").contains("new glyph"));
}

#[test]
fn the_encoded_glyphs_of_a_font_are_no_problem_beside_an_addition() {
    let mut page = empty_proposal();
    change(&mut page, json!({"ask": "paste", "text": "20CF\tTOVA SIGN\n0041\tLATIN CAPITAL LETTER A\t\tused in Tova"}));
    page.open("add", &[("a.ttf", &fs::read(repository("samples/additions/additions.ttf")).unwrap())]);
    page.open("add", &[("b.ttf", &font("Asciva.ttf"))]);
    let problems = ask(&mut page, json!({"ask": "problems"})).to_string();
    assert!(!problems.contains("unused-glyph"), "{problems}");
}

#[test]
fn a_list_among_its_drawings_is_used() {
    let mut page = Page::new();
    page.open(
        "open",
        &[("tova/E000.svg", DRAWING.as_bytes()), ("tova/list.csv", b"Code,Name\nU+E000,TOVA LETTER A\n")],
    );
    assert!(glyph(&mut page, "E000").starts_with("tova"));
}

#[test]
fn each_block_of_the_standard_has_free_cells_only_where_no_character_is() {
    let mut page = empty_proposal();
    let sections = ask(&mut page, json!({"ask": "standard"}))["sections"].as_array().unwrap().clone();
    assert!(sections.len() > 330 && sections.iter().any(|own| own["name"] == "Tags"));
    let pages = ask(&mut page, json!({"ask": "outline", "section": "unicode-0370"}))["pages"].clone();
    let free =
        pages[0].as_array().unwrap().iter().filter(|area| area[0] == "free").map(|area| area[1].as_str().unwrap());
    assert_eq!(Vec::from_iter(free).join(" "), "0378 0379 0380 0381 0382 0383 038B 038D 03A2");
}
