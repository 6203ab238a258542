//! What each kind of file gets from an edit, and routes of several edits.

use std::io::Write;

use serde_json::json;

use super::{
    drafts::{files_in, project_of, sample},
    state::State,
};
use crate::support::{Exits, Folder, assert_has, page::Page};

const LIST: &str = "@@\t1E700\tTova\t1E70F\n1E700\tTOVA LETTER A\n1E701\tTOVA LETTER BA\n1E702\tTOVA LETTER KA\n";

#[track_caller]
fn edited(project: &str, files: &[(&str, &[u8])], edit: serde_json::Value) -> Page {
    let mut page = Page::with(project_of(&[&[("codechart.toml", project.as_bytes())], files].concat()));
    let reply = page.edit(edit);
    assert!(reply["error"].is_null(), "{reply}");
    page
}

#[test]
fn the_unread_files_of_a_data_folder_follow() {
    let files = |[a, b]: [&str; 2]| {
        [
            ("LineBreak.txt", format!("{a}; BA\n")),
            ("CaseFolding.txt", format!("# CaseFolding\n{a}; C; {b}; # 1E700\n")),
            ("NamedSequences.txt", format!("TOVA SYLLABLE AB;{a} {b}\n")),
            ("NameAliases.txt", format!("{a};TOVA LETTER AA;correction\n")),
            ("CompositionExclusions.txt", format!("{b}    # TOVA LETTER BA\n")),
            ("DerivedNormalizationProps.txt", format!("{a}..{b} ; NFKC_CF; {b} 0301\n")),
            ("DoNotEmit.txt", format!("{a} 0301; {b}; Precomposed_Form\n")),
            ("Index.txt", format!("BA, TOVA LETTER\t{b}\n")),
            ("extracted/DerivedNumericValues.txt", format!("{a} ; 15901.0 ; ; 15901\n")),
            (
                "Unihan_Variants.txt",
                format!("U+{a}\tkSemanticVariant\tU+{b}<kMatthews\nU+{b}\tkPrimaryNumeric\t15901\n"),
            ),
        ]
    };
    let folder = Folder::with_list(LIST.replace("1E70", "1590"));
    folder.project("ucd = ['ucd']");
    files(["15900", "15901"]).iter().for_each(|(name, text)| folder.write(&format!("ucd/{name}"), text));
    folder.codechart("renumber --move 15900..1590F=1E740 -o new").exits(0);
    files(["1E740", "1E741"])
        .iter()
        .for_each(|(name, text)| assert_eq!(folder.text(&format!("new/ucd/{name}")), *text));
}

#[test]
fn every_attribute_of_xml_that_holds_codes_follows() {
    let xml = |[a, b]: [&str; 2]| {
        format!(
            "<?xml version='1.0' encoding='ISO-8859-1'?><ucd><repertoire><group gc='Lo' NFKC_CF = '{b} #'>\n\
             <char cp='{a}' na='X SIGN-{a}' nv='15901' NFKC_SCF='{b}' FC_NFKC='{b}' EqUIdeo='{b}' kZVariant='U+{b}' scf='{b}'/>\n\
             <char cp=\"{b}\" na='X B' uc='{a} 0301'><name-alias alias='X BB' type='correction'/></char></group></repertoire>\n\
             <named-sequences><named-sequence cps='{a} {b}' name='X AB'/></named-sequences><!-- 15900 --></ucd>"
        )
    };
    let page = edited(
        "inputs = ['a.xml']",
        &[("a.xml", xml(["15900", "15901"]).as_bytes())],
        json!({"move": ["15900..15901=1E740"]}),
    );
    assert_eq!(page.file("a.xml"), xml(["1E740", "1E741"]));
}

#[test]
fn a_packed_list_is_unpacked() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(LIST.as_bytes()).unwrap();
    let page = edited(
        "inputs = ['a.txt.gz']",
        &[("a.txt.gz", &packed.finish().unwrap())],
        json!({"move": ["1E700..1E70F=1E740"]}),
    );
    assert_eq!((page.text(), page.file("a.txt")), ("inputs = [\"a.txt\"]".into(), LIST.replace("1E70", "1E74")));
}

#[test]
fn a_font_of_a_folder_or_of_a_font_list_follows_and_leaves_the_gap_empty() {
    let font = sample("ilvari")["ilvari.ttf"].clone();
    let (list, mapped) = (LIST.replace("1E70", "E00"), "Ilvari Draft,22 /Q=1E700 /R=E000-E01F ; mine\n");
    for (list, gap, key, fonts) in [
        (&*list, "E001", "", ""),
        (&list, "E001", "font_lists = ['a.cfl']", "Ilvari Draft,22\n"),
        (LIST, "1E701", "font_lists = ['a.cfl']", mapped),
    ] {
        let project = format!("inputs = ['a.txt']\nfont_dirs = ['fonts']\n{key}\n");
        let mut page = Page::with(project_of(&[
            ("codechart.toml", project.as_bytes()),
            ("a.txt", list.as_bytes()),
            ("fonts/a.ttf", &font),
            ("a.cfl", fonts.as_bytes()),
        ]));
        let glyphs = |page: &mut Page| Vec::from_iter(State::of(page).characters.into_values().map(|own| own.glyph));
        let mut wanted = glyphs(&mut page);
        assert!(wanted.iter().all(Option::is_some), "{fonts}");
        assert_eq!(page.edit(json!({"make_room": gap}))["error"], json!(null), "{fonts}");
        page.edit(json!({"add_character": {"code": gap, "name": "TOVA LETTER NEW"}}));
        wanted.insert(1, None);
        assert_eq!(glyphs(&mut page), wanted, "{}{}", page.text(), page.file("a.cfl"));
    }
}

#[test]
fn a_locale_tints_and_annotates_the_same_characters() {
    let locale = |[a, c]: [char; 2]| {
        format!(
            "<ldml><characters><exemplarCharacters>[{a}-{c} \\&amp;]</exemplarCharacters></characters><annotations><annotation cp='{a}' type='tts'>a</annotation></annotations></ldml>"
        )
    };
    let project = "inputs = ['a.txt']\nhighlight_ldml = ['qaa.xml']\nannotations = ['qaa.xml']";
    let files = [("a.txt", LIST.as_bytes()), ("qaa.xml", &locale(['\u{1E700}', '\u{1E702}']).into_bytes())];
    let page = edited(project, &files, json!({"move": ["1E700..1E70F=E000"]}));
    assert_has(&page.file("qaa.xml"), "cp='\u{E000}'");
    assert_has(&page.file("qaa.xml"), "\\uE000-\\uE002");
}

#[test]
fn a_project_file_takes_an_edit_however_its_tables_are_written() {
    let font = sample("ilvari")["ilvari.ttf"].clone();
    for project in [
        "inputs = ['a.txt']\nfonts = [{ font = 'a.ttf', map = ['E000..E002=1E700'] }]\nproperties = [{ codes = '1E700..1E702', lb = 'ID' }]\nsamples = []",
        "inputs = [\n  'a.txt', # the list\n]\n\n[[fonts]]\n  font = 'a.ttf'\n  glyphs.1E700 = 'a'\n  map = [\n    'E001=1E701', # BA\n    'E002=1E702',\n  ]\n\n[[properties]]\ncodes = '1E700..1E702' # all\nlb = 'ID'",
        "inputs = ['a.txt']\r\n[[properties]]\r\nlb = 'ID'\ncodes = '1E700..1E702'\r\n[[fonts]]\r\nfont = 'a.ttf'\r\nmap = ['E000..E002=1E700']\r\n[fonts.glyphs]\r\n[[fonts.ranges]]\r\ncodes = '1E701'\r\nsize = 9\r\n",
    ] {
        let mut page = Page::with(project_of(&[
            ("codechart.toml", project.as_bytes()),
            ("a.txt", LIST.as_bytes()),
            ("a.ttf", &font),
        ]));
        let old = State::of(&mut page).characters;
        for edit in [
            json!({"move": ["1E700=1E70A", "1E701=1E700"]}),
            json!({"set_glyph": {"code": "1E702", "font": 0, "glyph": "i"}}),
            json!({"set_property": {"code": "1E702", "property": "Line_Break", "value": "BA"}}),
            json!({"set_sample": {"index": 0, "text": "1E700", "caption": "first"}}),
            json!({"set_sample": {"index": 1, "text": "1E70A", "caption": ""}}),
            json!({"set_sample": {"index": 0, "text": "", "caption": ""}}),
            json!({"set_paper": "a4"}),
        ] {
            assert_eq!(page.edit(edit.clone())["error"], json!(null), "{edit}\n{}", page.text());
        }
        let new = State::of(&mut page).characters;
        assert_eq!((&new["1E70A"], &new["1E700"]), (&old["1E700"], &old["1E701"]), "{}", page.text());
        assert_eq!((&new["1E702"].glyph, &*new["1E702"].properties["Line Break"]), (&old["1E701"].glyph, "BA"));
        assert_eq!((&page.project()["samples"], &page.project()["paper"]), (&json!([{"text": "1E70A"}]), &json!("a4")));
        project.match_indices("# ").for_each(|(at, _)| assert_has(&page.text(), project[at..].lines().next().unwrap()));
    }
}

#[test]
fn text_that_an_encoding_lacks_makes_the_file_utf_8_and_stray_characters_stay() {
    let list = |comment: &str| format!("\u{7}{LIST}\t* été\u{B}1E703\tTOVA\u{1B} LETTER DA\n{comment}\u{1A}");
    let latin_1 = |text: String| Vec::from_iter(text.chars().map(|c| c as u8));
    let with_comment = |text: &str| {
        let edit = json!({"set_annotations": {"code": "1E703", "kind": "comment", "texts": [text]}});
        edited("inputs = ['a.txt']", &[("a.txt", &latin_1(list("")))], edit).files["a.txt"].clone()
    };
    assert_eq!(with_comment("à"), latin_1(list("\t* à\n")));
    assert_eq!(with_comment("ə"), format!("\u{FEFF}{}", list("\t* ə\n")).into_bytes());
}

#[test]
fn a_renamed_character_keeps_its_drawing_and_its_references() {
    let mut page = Page::with(sample("tevani"));
    page.edit(json!({"set_annotations": {"code": "XX00", "kind": "cross_reference", "texts": ["tevani letter ka"]}}));
    let glyph = State::of(&mut page).characters["XX01"].glyph.clone();
    page.edit(json!({"rename_character": {"code": "XX01", "name": "TEVANI LETTER QA"}}));
    assert!(glyph.is_some() && State::of(&mut page).characters["XX01"].glyph == glyph);
    assert!(
        page.files.contains_key("drawings/tevani-letter-qa.svg")
            && !page.files.contains_key("drawings/tevani-letter-ka.svg")
    );
    assert_has(&page.file("letters.csv"), "word,tevani letter qa,\nXX01,TEVANI LETTER QA,");
}

#[test]
fn additions_stay_in_the_blocks_of_the_standard() {
    let base = "@@\t0370\tGreek and Coptic\t03FF\n0370\tGREEK CAPITAL LETTER HETA\n@@\t0C80\tKannada\t0CFF\n0C80\tKANNADA SIGN SPACING CANDRABINDU\n";
    let files = [("a.txt", LIST.as_bytes()), ("base.txt", base.as_bytes())];
    let mut page = edited("inputs = ['a.txt']\nbase = 'base.txt'", &files, json!({"move": ["1E700..1E702=0380"]}));
    assert_eq!(
        page.file("a.txt"),
        LIST.replace("1E700\tTova\t1E70F", "0370\tGreek and Coptic\t03FF").replace("1E70", "038")
    );
    assert_has(page.edit(json!({"move": ["0381=0C80"]}))["error"].as_str().unwrap(), "would both be at 0C80");
    assert!(page.edit(json!({"rename_character": {"code": "0370", "name": "X"}}))["error"].is_string());
    page.edit(json!({"move": ["0380..0382=1E700"]}));
    assert_eq!((page.file("a.txt"), page.file("base.txt")), (LIST.into(), base.into()));
}

#[test]
fn an_edit_that_a_file_cannot_take_changes_nothing() {
    let files = project_of(&[
        ("codechart.toml", b"inputs = ['a.txt']\nucd = ['LineBreak.txt']"),
        ("a.txt", LIST.as_bytes()),
        ("LineBreak.txt", b"1E700; BA\n"),
    ]);
    for (edit, problem) in [
        (json!({"add_character": {"code": "1E700", "name": "X"}}), "is TOVA LETTER A already"),
        (json!({"add_character": {"code": "1E705", "name": "X\n1E706\tY"}}), "line end"),
        (json!({"rename_character": {"code": "1E700", "name": ""}}), "nothing was changed"),
        (json!({"remove_character": {"code": "1E705"}}), "no character 1E705"),
        (
            json!({"set_annotations": {"code": "1E700", "kind": "cross_reference", "texts": ["(nothing)"]}}),
            "nothing was changed",
        ),
        (json!({"set_property": {"code": "1E700", "property": "lb", "value": "AL"}}), "the data file itself"),
        (json!({"set_property": {"code": "1E701", "property": "lb", "value": "Wide"}}), "is not a value"),
        (json!({"set_glyph": {"code": "1E700", "font": 0, "glyph": "a"}}), "no such font"),
    ] {
        let mut page = Page::with(files.clone());
        assert_has(page.edit(edit.clone())["error"].as_str().unwrap_or_else(|| panic!("{edit}")), problem);
        assert!(page.files == files);
    }
}

#[test]
fn a_new_project_is_renumbered_twice_and_printed() {
    let folder = Folder::with_samples(&["ilvari"]);
    folder.codechart("new tova --font ilvari/ilvari.ttf").exits(0);
    folder.codechart("renumber tova --move E000..E01F=XX00 -o tova/open").exits(0);
    folder.codechart("renumber tova/open --move XX00..XX1F=E000 -o settled").exits(0);
    assert_eq!(files_in(&folder.path("settled"))["names.txt"], folder.read("tova/names.txt"));
    folder.codechart("diff --no-system-fonts tova settled").exits(0);
}

#[test]
fn a_property_is_changed_in_the_table_that_sets_it() {
    let tables = "[[properties]]\ncodes = '1E701'\nlb = 'GL'\n[[properties]]\ncodes = '1E700..1E702'\nbc = 'R'\n";
    let project = format!("inputs = ['a.txt']\n{tables}");
    let mut page = Page::with(project_of(&[("codechart.toml", project.as_bytes()), ("a.txt", LIST.as_bytes())]));
    page.edit(json!({"set_property": {"code": "1E701", "property": "lb", "value": "BA"}}));
    let wanted = json!([{"codes": "1E701", "lb": "BA"}, {"codes": "1E700..1E702", "bc": "R"}]);
    assert_eq!(page.project()["properties"], wanted);
}
