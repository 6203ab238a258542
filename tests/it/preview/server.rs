//! What the server answers, and what it refuses.

use std::net::TcpListener;

use serde_json::json;

use super::{Preview, character, first_page, ilvari, outline};
use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has};

#[test]
fn downloads_are_the_pdfs_that_render_makes() {
    let folder = Folder::with_list([GREEK, OGHAM].concat());
    let preview = Preview::of(&folder, "list.txt --paper a5");
    for (section, selection) in [(None, ""), (Some("1680"), "--block Ogham")] {
        folder.write("got.pdf", preview.ask(&json!({"ask": "pdf", "section": section})).body);
        folder.codechart(&format!("diff --footers got.pdf list.txt --paper a5 --no-system-fonts {selection}")).exits(0);
    }
}

#[test]
fn a_character_has_its_font_annotations_properties_and_source() {
    let folder = ilvari();
    let preview = Preview::of(&folder, "");
    let details = preview.json(character("1E710"));
    assert_eq!(details["name"], "ILVARI SIGN NASAL");
    assert_eq!(details["font"][0], "Ilvari Draft");
    assert_eq!((&details["font"][2]["id"], &details["font"][2]["name"]), (&json!(18), &json!("nasal")));
    assert_eq!(details["annotations"][0][1][0]["code"], "0306");
    assert_eq!(details["properties"][0], json!(["General category", "Mn"]));
    assert_eq!(details["source"][1], 28);
    assert_eq!(details["source"][2], "1E710\tILVARI SIGN NASAL\n\tx (combining breve - 0306)");
    for code in ["1E710", "1E71F", "0000", "D800", "10FFFF"] {
        assert_eq!(preview.json(character(code))["code"], code);
        assert_has(&preview.text(json!({"ask": "glyph", "code": code})), "<svg");
    }
}

#[test]
fn search_takes_codes_words_aliases_and_characters() {
    let folder = Folder::with_list(format!("0041\tLATIN CAPITAL LETTER A\n{GREEK}\t= tack\n{OGHAM}"));
    let preview = Preview::of(&folder, "list.txt");
    for (text, codes) in [
        ("1681", &["1681"][..]),
        ("u+371", &["0371"]),
        ("heta small", &["0371"]),
        ("ogh", &["1681", "1682"]),
        ("tack", &["0371"]),
        ("\u{1682}", &["1682"]),
        ("A", &["0041"]),
        ("runic", &[]),
        ("", &[]),
    ] {
        let found = preview.json(json!({"ask": "search", "text": text}));
        let found: Vec<_> = found["results"].as_array().unwrap().iter().map(|one| one["code"].clone()).collect();
        assert_eq!(found, codes, "{text}");
    }
}

#[test]
fn typed_text_is_shaped_through_the_mapping() {
    let folder = ilvari();
    let preview = Preview::of(&folder, "");
    let shaped = |text: &str| preview.text(json!({"ask": "shaped", "text": text}));
    let glyphs = |text: &str| shaped(text).matches("<use").count();
    assert_eq!(glyphs("1E705 1E706"), glyphs("1E705 1E705") + 1, "doubled TA is a ligature");
    assert_eq!(shaped("1E705 1E705"), shaped("\u{1E705}\u{1E705}"));
    assert_ne!(
        preview.text(json!({"ask": "shaped", "text": "1E705 1E706", "right_to_left": true})),
        shaped("1E705 1E706")
    );
    for odd in ["", "\0", "D800", "<script>", "110000"] {
        assert!(!shaped(odd).contains("<script"));
    }
}

#[test]
fn only_its_own_routes_are_served() {
    let folder = Folder::with_list(GREEK);
    let preview = Preview::of(&folder, "list.txt");
    assert_has(&preview.get("/").head, "content-security-policy: default-src 'self'");
    assert_has(&preview.text(first_page("0370")), "<svg");
    for path in ["/list.txt", "/../list.txt", "/api/list.txt"] {
        assert_eq!(preview.get(path).status, 404, "{path}");
    }
    for (request, status, said) in [
        (outline("../list.txt"), 422, "this section is no longer in the chart"),
        (outline("1680"), 422, "this section is no longer in the chart"),
        (outline("specimen"), 422, "this section is no longer in the chart"),
        (json!({"ask": "page", "section": "0370", "number": 0}), 422, "this page is no longer in the chart"),
        (json!({"ask": "page", "section": "0370", "number": 2}), 422, "this page is no longer in the chart"),
        (json!({"ask": "text", "path": "list.txt", "name": "list.txt"}), 422, "has no project to edit"),
        (character("110000"), 400, "110000"),
        (json!({"ask": "nothing"}), 400, "nothing"),
    ] {
        let response = preview.ask(&request);
        assert_eq!(response.status, status, "{request}");
        assert_has(&String::from_utf8(response.body).unwrap(), said);
    }
    assert_eq!(preview.get("/api").status, 400);
    assert_eq!(preview.request("POST /api", &preview.address).status, 405);
}

#[test]
fn another_host_is_refused() {
    let folder = Folder::with_list(GREEK);
    let preview = Preview::of(&folder, "list.txt");
    let named = |name: &str| preview.address.replace("127.0.0.1", name);
    for host in [named("charts.invalid"), named("localhost.invalid"), "127.0.0.1".into(), "127.0.0.1:1".into()] {
        for path in ["/", "/api", "/absent"] {
            assert_eq!(preview.request(&format!("GET {path}"), &host).status, 403, "{host}{path}");
        }
    }
    assert_eq!(preview.request("GET /", &named("localhost")).status, 200);
}

#[test]
fn a_port_in_use_or_a_missing_input_is_explained() {
    let (folder, taken) = (Folder::with_list(GREEK), TcpListener::bind("127.0.0.1:0").unwrap());
    let port = taken.local_addr().unwrap().port();
    let printed = folder.codechart(&format!("preview list.txt --no-open --port {port}")).exits(2);
    assert_has(&printed.stderr, &format!("port {port} is in use; choose another with --port"));
    assert_eq!(printed.stdout, "");
    assert_has(&folder.codechart("preview absent.txt --no-open --port 0").exits(2).stderr, "absent.txt: cannot read");
}

#[test]
#[cfg(unix)]
fn ctrl_c_ends_it_cleanly() {
    let folder = Folder::with_list(GREEK);
    assert_eq!(Preview::of(&folder, "list.txt").running.interrupt(), Some(0));
}

#[test]
fn an_encoded_character_has_its_age() {
    let details = Preview::of(&Folder::with_list(GREEK), "list.txt").json(character("0370"));
    assert!(details["properties"].as_array().unwrap().contains(&json!(["Age", "5.1"])), "{details}");
}

#[test]
fn two_charmaps_are_two_sections() {
    let folder = Folder::new();
    folder.write("one", "CHARMAP\n<U0041> /x41\nEND CHARMAP");
    folder.write("two", "CHARMAP\n<U0042> /x41\nEND CHARMAP");
    let preview = Preview::of(&folder, "one two");
    assert_eq!(preview.json(json!({"ask": "state"}))["sections"][1]["file"], "bytes-2.pdf");
    assert_has(&preview.text(outline("bytes-2")), "0042");
}
