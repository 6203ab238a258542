//! `codechart.toml`, and `codechart new`.

use std::fs;

use crate::support::{
    Exits, Folder, GREEK, assert_has, bundled_font,
    draft::{encoded_font, parked_font, sample_file},
    picture::Picture,
    repository,
};

#[test]
fn a_project_of_format_1_with_every_key_still_opens() {
    let folder = Folder::new();
    folder.write("p/codechart.toml", fs::read(repository("tests/format-1/codechart.toml")).unwrap());
    let ilvari = "@@\t1E700\tIlvari\t1E70F\n1E700\tILVARI LETTER A\n\t~ 1E700 FE00 looped\n1E701\tILVARI LETTER I\n";
    folder.write("p/list.txt", format!("@@\t0370\tGreek\t037F\n0378\tGREEK LETTER NEW\n{ilvari}"));
    folder.write("p/base.txt", GREEK);
    folder.write("p/data.txt", "0378;GREEK LETTER NEW;Lm;0;L;;;;;N;;;;;\n");
    folder.write("p/fonts/draft.ttf", sample_file("ilvari.ttf"));
    folder.write("p/fonts.cfl", "Ilvari Draft,22 /X=0000-10FFFF\n");
    let locale =
        "<ldml><exemplarCharacters>[a]</exemplarCharacters><annotation cp='Ͱ' type='tts'>heta</annotation></ldml>";
    folder.write("p/qaa.xml", locale);
    assert_eq!(folder.codechart("render p").exits(0).stderr, "");
    let page = Picture::decode(&folder.read("p/out/chart-003.png"));
    assert_eq!(page.width, 210);
    assert!(page.pixels.contains(&[0xCC, 0xFF, 0xCC]));
    assert_has(&folder.exported("p", "nameslist"), "HETA\n\t= heta\n");
    let data = folder.exported("p", "unicodedata");
    let categories: Vec<&str> = data.lines().map(|line| line.split(';').nth(2).unwrap()).collect();
    assert_eq!(categories, ["Lu", "Ll", "Lm", "Lo", "Mc"]);
}

#[test]
fn a_bare_render_builds_the_project_and_options_overrule_it() {
    let folder = Folder::with_list(GREEK);
    folder.project("template = 'iso'\noutput = 'out/greek.pdf'");
    folder.render("").exits(0);
    folder.render("list.txt --template iso").exits(0);
    assert!(folder.read("out/greek.pdf") == folder.read("list.pdf"));
    assert!(folder.page("--template unicode", 1) == folder.page("list.txt", 1));
}

#[test]
fn a_fault_in_a_project_is_told_with_its_line_and_a_remedy() {
    let folder = Folder::with_draft(GREEK);
    for (settings, line, advice) in [
        ("templat = 'iso'", 3, "did you mean `template`?"),
        ("base = 'lost.txt'", 3, "a path starts at the folder of this project file"),
        ("ucd = 'list.txt'", 3, "put it in square brackets"),
        ("[fonts]\nfont = 'draft.ttf'", 3, "write `[[fonts]]`"),
        ("base = \"C:\\Users\\list.txt\"", 3, "put it in single quotes"),
        ("base = “list.txt”", 3, "straight quotes"),
        ("template = 'isoo'", 3, "did you mean `iso`?"),
        ("blocks = ['Grek']", 3, "did you mean `Greek`?"),
        ("ranges = ['0400']", 3, "check the range"),
        ("[[fonts]]\nfont = 'draft.ttf'\ntemplate = 'iso'", 5, "move its line to the top"),
        ("base = \"lists\\new.txt\"", 3, "write the path with `/`"),
        ("fonts = ['draft.ttf']", 3, "write `[[fonts]]`"),
        ("allow = ['seperator']", 3, "did you mean `separator`?"),
        ("[[fonts]]\nfont = 'draft.ttf'\nmap = ['E000']", 5, "write it as E000..E03F="),
        ("[[fonts]]\nfont = 'draft.ttf'\nglyphs.1E700 = 'kaa'", 3, "did you mean `ka`?"),
    ] {
        folder.project(settings);
        let message = folder.render("").exits(2).stderr;
        assert_has(&message, &format!("codechart.toml:{line}:"));
        assert_has(&message, advice);
    }
    folder.write("codechart.toml", "format = 2");
    assert_has(&folder.render("").exits(2).stderr, "update codechart");
    std::fs::rename(folder.path("codechart.toml"), folder.path("codechart.toml.txt")).unwrap();
    for input in ["", "."] {
        assert_has(&folder.render(input).exits(2).stderr, "an editor has added .txt");
    }
    folder.write("t.toml", "[page]\nextends = 'iso'");
    assert_has(
        &folder.render("list.txt --template t.toml").exits(2).stderr,
        "t.toml:2: `page.extends`: this key does not",
    );
}

#[test]
fn new_starts_a_clean_project_from_a_font() {
    for (font, map, line) in [
        (sample_file("ilvari.ttf"), "E000..E01D=1E700", "1E710\tMY SCRIPT COMBINING SIGN NASAL\n"),
        (parked_font(3, 1, 0x41), "0041..0050=1E700", "1E703\tMY SCRIPT LETTER KA\n"),
        (parked_font(3, 0, 0xF041), "F041..F050=1E700", "1E70F\tMY SCRIPT LETTER HA\n"),
        // Not the punctuation that it also has.
        (bundled_font("NotoSansAdlamUnjoined"), "1E900..1E95F=1E700", "@@\t1E700\tMy Script\t1E75F\n"),
    ] {
        let folder = Folder::new();
        folder.write("draft.ttf", font);
        folder.codechart("new my-script --font draft.ttf --at 1E700").exits(0);
        assert_has(&folder.text("my-script/codechart.toml"), &format!("font = \"../draft.ttf\"\nmap = [\"{map}\"]"));
        assert_has(&folder.text("my-script/names.txt"), line);
        let is_unnamed = folder.text("my-script/names.txt").contains("LETTER-1E700");
        assert_eq!(folder.findings("my-script"), Vec::from_iter(is_unnamed.then_some("6 unnamed")));
        folder.render("my-script --strict --allow unnamed").exits(0);
        assert!(folder.read("my-script/chart.pdf").starts_with(b"%PDF"));
    }
}

#[test]
fn new_warns_of_taken_codes_and_overwrites_nothing() {
    let folder = Folder::new();
    assert_has(&folder.codechart("new a --at 1E900").exits(0).stderr, "1E900 is already assigned");
    folder.write("a/names.txt", GREEK);
    assert_has(&folder.codechart("new a").exits(2).stderr, "exists");
    assert_eq!(folder.text("a/names.txt"), GREEK);
}

#[test]
fn new_names_a_script_without_the_accents_of_its_folder() {
    let folder = Folder::new();
    folder.codechart("new Ñandú").exits(0);
    assert_has(&folder.text("Ñandú/names.txt"), "\tNANDU LETTER A");
}

#[test]
fn a_slip_in_the_codes_of_a_sample_is_told() {
    let folder = Folder::with_list(GREEK);
    folder.project("[[samples]]\ntext = '03O1 0371'\n[[samples]]\ntext = 'in 1923'");
    assert_eq!(folder.findings(""), ["4 missing-glyph"]);
}

#[test]
fn paths_and_line_ends_of_other_systems_are_read() {
    let folder = Folder::with_list(GREEK);
    folder.write("sub/codes.txt", "# heta\r0370\rnone\r");
    folder.write("sub/base.toml", "text.name.font = 'fonts\\serif.ttf'");
    folder.write("sub/fonts/serif.ttf", crate::support::bundled_font("NotoSerif"));
    folder.write("mine.toml", "extends = 'sub\\base.toml'");
    folder.project("template = 'mine.toml'\n[[highlights]]\nset = 'sub\\codes.txt'");
    assert_has(&folder.render("").exits(2).stderr, "codes.txt:3: `none` is not a code point");
    folder.write("sub/codes.txt", "0370");
    folder.render("").exits(0);
    for end in ["\r", "\n", "\r\n"] {
        folder
            .write("a.xml", ["<ucd>", "<repertoire>", "<char cp='0041'/>", "<char/>", "</repertoire></ucd>"].join(end));
        assert_eq!(folder.findings("a.xml"), ["4 syntax"], "{end:?}");
    }
}

#[test]
fn new_names_digits_signs_and_punctuation_as_what_they_are() {
    let folder = Folder::with_samples(&["kelavi"]);
    folder.codechart("new k --font kelavi/kelavi.ttf --at 11E00").exits(0);
    for name in ["\tK DIGIT ONE\n", "\tK SIGN U\n", "\tK DANDA\n", "\tK LETTER KA\n"] {
        assert_has(&folder.text("k/names.txt"), name);
    }
}

#[test]
fn new_closes_the_gaps_between_keys_and_keeps_those_between_codes() {
    for (first, last) in [(0x41, "1E702"), (0xF041, "1E702"), (0xE000, "1E709")] {
        let folder = Folder::new();
        folder.write("draft.ttf", encoded_font(&[(first, 2), (first + 1, 3), (first + 9, 5)]));
        folder.codechart("new tova --font draft.ttf --at 1E700").exits(0);
        assert_has(&folder.text("tova/names.txt"), &format!("{last}\tTOVA LETTER KA\n"));
        folder.render("tova --strict").exits(0);
    }
}

#[test]
fn a_sample_that_is_typed_on_a_font_for_the_keyboard_is_reported() {
    for (font, map) in [(parked_font(3, 1, 0x41), "0041"), (encoded_font(&[(0xF041, 2)]), "F041")] {
        let folder = Folder::with_list("@@\t1E700\tTova\t1E70F\n1E700\tTOVA LETTER A\n");
        folder.write("draft.ttf", font);
        folder.project(&format!(
            "fonts = [{{ font = 'draft.ttf', map = ['{map}=1E700'] }}]\nsamples = [{{ text = 'A' }}]"
        ));
        assert_has(&folder.render("").exits(0).stderr, "the keys of your font, and not your characters; write `1E700`");
    }
}
