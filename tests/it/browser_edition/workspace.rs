//! What the core makes of the files that a user opens.

use std::{
    fs,
    io::{Cursor, Write},
};

use serde_json::json;

use crate::support::{
    Exits, Folder, GREEK, OGHAM, assert_has,
    draft::{NA, pinched_font},
    page::Page,
    repository,
};

fn sample(path: &str) -> Vec<u8> {
    fs::read(repository("samples").join(path)).unwrap()
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        zip.start_file(path.to_string(), zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn rendered(sample: &str) -> Vec<u8> {
    let folder = Folder::new();
    folder.render("-o x.pdf").arg(repository("samples").join(sample)).exits(0);
    folder.read("x.pdf")
}

#[test]
fn each_kind_of_file_gets_its_key_and_the_rest_is_named() {
    let standard =
        String::from_iter((0..100).map(|n| format!("@@\tF{n:02X}00\tBlock {n}\tF{n:02X}0F\nF{n:02X}00\tSIGN N{n}\n")));
    let mut page = Page::new();
    let reply = page.open(
        "open",
        &[
            ("a.txt", standard.as_bytes()),
            ("draft.txt", &sample("ilvari/names.txt")),
            ("font", &sample("ilvari/ilvari.ttf")),
            ("1E71E.svg", &sample("tevani/drawings/tevani-letter-a.svg")),
            ("data.txt", b"1E700;ILVARI LETTER A;Lo;0;L;;;;;N;;;;;\n"),
            ("LineBreak.txt", b"1E700;AL\n"),
            ("mine.toml", b"extends = 'iso'\n"),
            ("qaa.xml", &sample("highlights/main/qaa.xml")),
            ("words.xml", &sample("highlights/annotations.xml")),
            ("README.md", b"Read me first.\n"),
            ("old.pdf", b"%PDF-1.7"),
        ],
    );
    let expected = json!({"format": 1, "system_fonts": false, "inputs": ["draft.txt"], "base": "a.txt",
        "ucd": ["LineBreak.txt", "data.txt"], "template": "mine.toml", "highlight_ldml": ["qaa.xml"],
        "annotations": ["words.xml"], "fonts": [{"font": "drawings"}, {"font": "font"}]});
    assert_eq!((page.project(), &reply["new_project"]), (expected, &json!("draft")));
    for note in ["Left out README.md", "Left out old.pdf", "a.txt is used as the base"] {
        assert_has(&reply["notes"].to_string(), note);
    }
    assert!(page.pdf().starts_with(b"%PDF"));
}

#[test]
fn unicode_data_without_a_list_is_charted() {
    let mut page = Page::new();
    page.open(
        "open",
        &[("UnicodeData.txt", b"1681;OGHAM LETTER BEITH;Lo;0;L;;;;;N;;;;;\n"), ("Blocks.txt", b"1680..169F; Ogham\n")],
    );
    assert_eq!(page.project()["inputs"], json!(["Blocks.txt", "UnicodeData.txt"]));
    assert!(page.pdf().starts_with(b"%PDF"));
}

#[test]
fn a_project_finds_its_files_under_other_folders_and_spellings() {
    let project = String::from_utf8(sample("ilvari/codechart.toml")).unwrap();
    let project =
        project.replace("\"ilvari.ttf\"", r"'C:\Fonts\Ílvari.TTF' # mine").replace("names.txt", "../names.txt");
    let mut page = Page::new();
    let reply = page.open("open", &[("my.toml", project.as_bytes()), ("names.txt", &sample("ilvari/names.txt"))]);
    assert_has(&reply["notes"].to_string(), "named ../names.txt, and now names names.txt");
    let (failure, _) = page.ask(json!({"ask": "problems"}), Vec::new());
    assert_has(failure["failure"].as_str().unwrap(), "add it under Files");
    assert!(!page.starts_project("open", "i\u{301}lvari.ttf", &sample("ilvari/ilvari.ttf")));
    assert_has(&page.text(), "# mine");
    assert_eq!(page.pdf(), rendered("ilvari"));
}

#[test]
fn a_zip_keeps_its_folders_and_cannot_leave_them() {
    let project =
        String::from_utf8(sample("ilvari/codechart.toml")).unwrap().replace("\"ilvari.ttf", "\"../fonts/a.ttf");
    let zip = zipped(&[
        (r"top\chart\codechart.toml", project.as_bytes()),
        ("top/chart/names.txt", &sample("ilvari/names.txt")),
        ("../top/fonts/a.ttf", &sample("ilvari/ilvari.ttf")),
        ("top/.DS_Store", b"x"),
    ]);
    let mut page = Page::new();
    assert_eq!(page.open("open", &[("work.zip", &zip)])["new_project"], "work");
    assert_eq!(Vec::from_iter(page.files.keys()), ["chart/codechart.toml", "chart/names.txt", "fonts/a.ttf"]);
    assert_eq!(page.pdf(), rendered("ilvari"));
    assert_eq!(page.edit(json!({"move": ["1E700..1E71F=1E740"]}))["notes"], json!([]));
    assert_has(&String::from_utf8_lossy(&page.files["chart/names.txt"]), "1E743\tILVARI LETTER KA");
}

#[test]
fn a_zip_past_the_limit_is_refused() {
    let names = Vec::from_iter((0..=40_000).map(|number| number.to_string()));
    let zip = zipped(&Vec::from_iter(names.iter().map(|name| (name.as_str(), &b""[..]))));
    assert_has(Page::new().open("open", &[("many.zip", &zip)])["error"].as_str().unwrap(), "limit of 40000 files");
}

#[test]
fn a_font_joins_a_list_that_has_none_and_other_files_start_a_project() {
    let (font, mut page) = (sample("ilvari/ilvari.ttf"), Page::new());
    let mut is_new = |intent, name, bytes: &[u8]| page.starts_project(intent, name, bytes);
    assert!(is_new("open", "list.txt", GREEK.as_bytes()));
    assert!(is_new("open", "other.txt", OGHAM.as_bytes()));
    assert!(!is_new("add", "other.txt", GREEK.as_bytes()));
    assert!(!is_new("open", "a.ttf", &font), "the list had no font");
    assert!(!is_new("open", "a.ttf", &font), "this is a newer version");
    assert!(is_new("open", "b.ttf", &sample("kelavi/kelavi.ttf")));
    assert!(is_new("leave-sample", "b.ttf", &font));
    assert!(!is_new("leave-sample", "LineBreak.txt", b"E000;AL\n"));
}

#[test]
fn drawings_alone_start_a_proposal_and_later_ones_join_them() {
    let mut page = Page::new();
    page.open("open", &[("my script/E000.svg", &sample("tevani/drawings/tevani-letter-a.svg"))]);
    assert_has(&String::from_utf8_lossy(&page.files["names.txt"]), "E000\tMY SCRIPT LETTER");
    page.open("open", &[("E001.svg", &sample("tevani/drawings/tevani-letter-ka.svg"))]);
    assert!(page.files.contains_key("my script/E001.svg") && page.files.contains_key("my script/E000.svg"));
    assert_eq!(page.project()["fonts"].as_array().unwrap().len(), 1);
}

#[test]
fn a_list_that_replaces_the_first_one_keeps_only_the_mappings_that_it_needs() {
    let sheet = |code| format!("Code,Name,Glyph\n{code},TOVA LETTER A,U+E000\n");
    for (code, maps) in [("1E740", json!(null)), ("1E700", json!(["E000..E01D=1E700"]))] {
        let mut page = Page::new();
        let start = json!({"ask": "start", "script": "Tova", "at": "1E700", "paths": ["a.ttf"]});
        page.change(start, vec![sample("ilvari/ilvari.ttf")]);
        let reply = page.open("replace", &[("mine.csv", sheet(code).as_bytes())]);
        assert_eq!(reply["notes"].to_string().contains("are removed: E000..E01D=1E700"), maps.is_null());
        assert_eq!(page.project()["fonts"][0]["map"], maps);
    }
}

#[test]
fn the_form_changes_one_value_and_refuses_a_wrong_one() {
    let text = "# Mine.\r\ninputs = ['a.txt']\r\npaper = 'a4' # for the printer\r\n\r\n[[fonts]]\r\nfont = 'a.ttf'\r\nsize = 20\r\n";
    let mut page = Page::new();
    page.open(
        "open",
        &[("codechart.toml", text.as_bytes()), ("a.txt", OGHAM.as_bytes()), ("a.ttf", &sample("ilvari/ilvari.ttf"))],
    );
    page.edit(json!({"set_paper": "letter"}));
    assert_eq!(page.text(), text.replace("'a4'", "\"letter\""));
    let letter = page.pdf();
    page.edit(json!({"set_paper": "locale"}));
    assert_eq!(page.pdf(), letter);
    assert_has(page.edit(json!({"set_maps": {"font": 0, "maps": ["E000=ZZ"]}}))["error"].as_str().unwrap(), "ZZ");
    page.edit(json!({"set_maps": {"font": 0, "maps": ["E000=1681"]}}));
    page.edit(json!({"set_template": "iso"}));
    let expected = json!({"inputs": ["a.txt"], "paper": "locale", "template": "iso",
        "fonts": [{"font": "a.ttf", "size": 20, "map": ["E000=1681"]}]});
    assert_eq!(page.project(), expected);
    page.edit(json!({"remove_file": "a.ttf"}));
    assert!(page.project()["fonts"].is_null() && page.text().starts_with("# Mine.\r\n"));
}

#[test]
fn a_new_version_takes_the_place_of_a_font_under_any_name_and_a_text_is_kept() {
    let mut page = Page::new();
    let names = ["codechart.toml", "names.txt", "ilvari.ttf"];
    let files = names.map(|name| sample(&format!("ilvari/{name}")));
    page.open("open", &Vec::from_iter(names.into_iter().zip(files.iter().map(Vec::as_slice))));
    for (intent, glyph) in [("open", NA), ("add", NA + 1)] {
        page.open(intent, &[("ilvari (1).ttf", &pinched_font(glyph))]);
        assert!(page.files.len() == 3 && page.files["ilvari.ttf"] == pinched_font(glyph));
    }
    page.open("add", &[("names.txt", GREEK.as_bytes())]);
    assert!(page.files["earlier-1-names.txt"] == files[1] && page.files["codechart.toml"] == files[0]);
}

#[test]
fn a_draft_without_a_font_has_a_problem_before_any_download() {
    let mut page = Page::new();
    page.open("open", &[("names.txt", &sample("oshmal/names.txt"))]);
    let (reply, _) = page.ask(json!({"ask": "problems"}), Vec::new());
    assert_has(
        reply["problems"][0]["diagnostic"]["message"].as_str().unwrap(),
        "no glyph for 24 characters, in Oshmal (24); add a font or choose the glyphs",
    );
}

#[test]
fn sources_variants_and_ivd_sequences_open_as_on_the_command_line() {
    let mongolian = "@@\t1800\tMongolian\t18AF\n1820\tMONGOLIAN LETTER A\n";
    for (files, arguments) in [
        (&[("a.txt", mongolian), ("b.txt", "1820 180B; second form; medial\n")][..], "a.txt --ucd b.txt"),
        (&[("a.txt", mongolian), ("b.txt", "U+1820\tkMON_Src\tM-1\n")], "a.txt --ucd b.txt"),
        (&[("a.txt", "3402 E0100; Mine; M-1\n")], "a.txt"),
        (&[("a.txt", "U+18D00\tkTGT_MergedSrc\tL-1\n")], "a.txt"),
    ] {
        let (mut page, folder) = (Page::new(), Folder::new());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        let reply = page.open("open", &Vec::from_iter(files.iter().map(|(name, text)| (*name, text.as_bytes()))));
        assert!(reply["new_project"].is_string(), "{files:?}: {reply}");
        folder.render(arguments).exits(0);
        folder.write("page.pdf", page.pdf());
        folder.codechart("diff a.pdf page.pdf").exits(0);
    }
}

#[test]
fn an_error_that_stops_the_chart_is_marked_on_its_line_in_the_words_of_the_page() {
    let mut page = Page::new();
    let project = "inputs = ['a.txt']\n\n[[fonts]]\nfont = 'Zzyzx Qq'\n";
    page.open("open", &[("codechart.toml", project.as_bytes()), ("a.txt", OGHAM.as_bytes())]);
    let (reply, _) = page.ask(json!({"ask": "marks"}), Vec::new());
    let message = "there is no font file or family `Zzyzx Qq`; \
        add its file under Files, since a browser cannot use installed fonts";
    let mark = json!({"name": "codechart.toml", "line": 3, "column": 1, "severity": "error", "message": message});
    assert_eq!(reply["marks"], json!([mark]));
}

#[test]
fn each_download_has_its_name_and_type_and_the_bytes_of_the_command_line() {
    let (folder, mut page) = (Folder::with_samples(&["ilvari"]), Page::new());
    let files = ["codechart.toml", "names.txt", "ilvari.ttf"].map(|name| (name, sample(&format!("ilvari/{name}"))));
    page.open("open", &Vec::from_iter(files.iter().map(|(name, bytes)| (*name, &bytes[..]))));
    for (format, only, name, media_type, command, written) in [
        ("csv", None, "x.csv", "text/plain", "export --to csv -o a.csv", "a.csv"),
        ("nameslist", None, "x.txt", "text/plain", "export --to nameslist -o a.txt", "a.txt"),
        ("font", None, "Ilvari Proposal.ttf", "font/ttf", "export --to font -o a.ttf", "a.ttf"),
        ("pdf", Some("grid"), "x-grid.pdf", "application/pdf", "render --only grid -o a.pdf", "a.pdf"),
        ("png", Some("grid"), "x-grid.png", "image/png", "render --only grid -o a.png", "a-001.png"),
        ("svg", Some("grid"), "x-grid.svg", "image/svg+xml", "render --only grid -o a.svg", "a-001.svg"),
    ] {
        let (reply, parts) =
            page.ask(json!({"ask": "download", "name": "x", "format": format, "only": only}), Vec::new());
        assert_eq!((&reply["name"], &reply["media_type"]), (&json!(name), &json!(media_type)), "{reply}");
        folder.codechart(&format!("{command} ilvari --no-system-fonts")).exits(0);
        assert!(parts == [folder.read(written)], "{name}");
    }
    for (format, only) in [("csv", Some("grid")), ("png", None)] {
        let (reply, _) = page.ask(json!({"ask": "download", "name": "x", "format": format, "only": only}), Vec::new());
        assert_has(reply["error"].as_str().unwrap(), "is not a format for");
    }
}
