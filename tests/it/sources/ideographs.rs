//! Charts of ideographs with their sources.

use std::fs;

use serde_json::json;

use super::{assert_picture, changes};
use crate::support::{Exits, Folder, assert_documented, assert_has, corpus::corpus_file, draft::encoded_font};

const SOURCES: &str = "ideographs/sources.txt";

/// The sample, and two fonts that differ in their glyph for 9AAA.
fn sample() -> Folder {
    let folder = Folder::with_samples(&["ideographs"]);
    folder.write("a.ttf", encoded_font(&[(0x9AA8, 2), (0x9AA9, 3), (0x9AAA, 4)]));
    folder.write("b.ttf", encoded_font(&[(0x9AA8, 2), (0x9AA9, 3), (0x9AAA, 5)]));
    folder
}

#[test]
fn each_source_has_its_place_under_its_heading() {
    let page = sample().pages(&format!("render {SOURCES}")).remove(0);
    let centre = |text: &str| page.word(text).left + page.word(text).width / 2.0;
    for (heading, reference) in [("C", "H9-0001"), ("J", "J9-0005"), ("K", "K9-0003"), ("V", "V9-0001")] {
        assert!((centre(heading) - centre(reference)).abs() < 0.5, "{reference}");
    }
    assert_has(&page.text(), "188.2");
}

#[test]
fn only_a_source_with_a_font_starts_a_second_row() {
    let below = |options: &str| {
        let page = sample().pages(&format!("render {SOURCES} {options}")).remove(0);
        page.word("KP9-0006").baseline - page.word("K9-0006").baseline
    };
    assert!((below("--source-font KP=a.ttf") - 31.8).abs() < 0.05);
    assert!(below("") < 0.0, "the lowest line of a place is for the source in its heading");
}

#[test]
fn the_parts_of_an_entry_stand_at_the_measured_offsets() {
    let lines = "U+20000\tkIRG_GSource\tG-1\nU+20000\tkIRG_TSource\tT-1\nU+20000\tkRSUnicode\t1.1\nU+20001\tkIRG_GSource\tG-2\n";
    let page = Folder::with_list(lines).pages("render list.txt --range 20000..20001").remove(0);
    let in_box = |text| page.words.iter().find(|word| word.text == text && word.baseline > 77.0).unwrap();
    let code = in_box("20000");
    for (text, part, x, y) in
        [("1.1", 0.0, 14.5, 9.0), ("G-1", 0.5, 50.0, 20.0), ("T-1", 0.5, 85.0, 20.0), ("20001", 0.0, 0.0, 32.0)]
    {
        let word = in_box(text);
        let offset = (word.left + word.width * part - code.left, word.baseline - code.baseline);
        assert!((offset.0 - x).abs() < 1.0 && (offset.1 - y).abs() < 1.0, "{text} is at {offset:?}");
    }
}

#[test]
fn the_template_chooses_the_boxes_and_extension_c_has_four() {
    let folder = Folder::with_list(String::from_iter(
        (0x2A700..0x2A7A0).map(|code| format!("U+{code:X}\tkIRG_GSource\tG-{code}\n")),
    ));
    let on_first_page = |options| folder.pages(&format!("render list.txt {options}"))[0].text().matches("G-").count();
    assert_eq!(on_first_page(""), 80);
    folder.write("t.toml", "sources.boxes.2A700 = 3");
    assert_eq!(on_first_page("--template t.toml"), 60);
}

#[test]
fn a_simplified_radical_has_its_own_form() {
    let folder = Folder::with_list("U+7EA0\tkIRG_GSource\tG-1\nU+7EA0\tkRSUnicode\t120'.2 120.2\n");
    assert_has(&folder.printed("render list.txt --range 7EA0").replace(' ', ""), "\u{2EB0}\u{2F77}");
}

#[test]
#[ignore = "needs the corpus"]
fn every_radical_of_the_ucd_is_shown_by_its_character() {
    let text = fs::read_to_string(corpus_file("ucd/CJKRadicals.txt")).unwrap();
    let template: toml::Table = include_str!("../../../templates/unicode.toml").parse().unwrap();
    let forms = template["sources"]["scripts"]["IRG"]["radical_forms"].as_table().unwrap();
    let rows =
        text.lines().map(|line| Vec::from_iter(line.split(';').map(str::trim))).filter(|row| row[0].ends_with('\''));
    let rows = Vec::from_iter(rows.filter(|row| !row[0].starts_with('#')));
    assert_eq!(rows.len(), forms.len());
    for row in rows {
        assert_eq!(forms[row[0]].as_str(), Some(if row[1].is_empty() { row[2] } else { row[1] }));
    }
}

#[test]
fn a_file_of_one_property_gives_what_its_lines_give_in_unihan() {
    let folder = sample();
    let text = folder.text(SOURCES);
    let (own, others): (Vec<&str>, Vec<&str>) = text.lines().partition(|line| line.contains("kIRG_VSource"));
    folder.write("others.txt", others.join("\n"));
    folder.write("kIRG_VSource.txt", own.join("\n").replace("U+", "").replace("\tkIRG_VSource", ""));
    assert!(folder.page("others.txt --ucd kIRG_VSource.txt", 1) == folder.page(SOURCES, 1));
    assert!(folder.page("others.txt", 1) != folder.page(SOURCES, 1));
}

#[test]
fn the_wide_boxes_look_right() {
    let folder = sample();
    let fonts = ["G", "T", "K", "KP"].map(|source| format!("--source-font {source}=a.ttf")).join(" ");
    assert_picture(&folder, "source_places", &format!("{SOURCES} {fonts}"));
}

#[test]
fn a_source_with_no_font_never_borrows_a_glyph() {
    let folder = sample();
    let options = format!("{SOURCES} --range 9AA8..9AAA --source-font G=a.ttf");
    assert_has(&folder.render(&options).exits(0).stderr, "no font for the sources H, J, K, T, V, so");
    assert!(folder.page(&options, 1) == folder.page(&format!("{options} --font b.ttf"), 1));
    assert!(folder.page(&options, 1) != folder.page(&format!("{options} --source-font T=b.ttf"), 1));
    assert_has(&folder.render(&format!("{SOURCES} --source-font X=a.ttf")).exits(2).stderr, "use one of G, H, J");
}

#[test]
fn diff_finds_one_changed_glyph_or_reference_and_nothing_else() {
    let folder = sample();
    for font in ["a", "b"] {
        folder.write(
            &format!("{font}.toml"),
            format!("inputs = ['{SOURCES}']\n[source_fonts]\nG = 'a.ttf'\nK = '{font}.ttf'"),
        );
        folder.render(&format!("{font}.toml -o {font}.pdf")).exits(0);
    }
    for pair in ["a.toml b.toml", "a.pdf b.pdf"] {
        assert_eq!(changes(&folder, pair), json!([{"code": "9AAA", "changes": ["glyph"]}]));
    }
    folder.write("new.txt", folder.text(SOURCES).replace("T9-0004", "T9-0044"));
    assert_eq!(changes(&folder, &format!("{SOURCES} new.txt")), json!([{"code": "9AAB", "changes": ["annotations"]}]));
}

#[test]
fn sources_may_be_split_shuffled_or_in_xml() {
    let folder = sample();
    let whole = folder.page(SOURCES, 1);
    let text = folder.text(SOURCES);
    let (first, second): (Vec<&str>, Vec<&str>) = text.lines().skip(1).partition(|line| !line.contains("VSource"));
    folder.write("1.txt", first.into_iter().rev().collect::<Vec<_>>().join("\n"));
    folder.write("2.txt", second.join("\n"));
    assert!(folder.page("1.txt 2.txt", 1) == whole);
    folder.write("sources.xml", folder.exported(SOURCES, "ucd-xml"));
    assert!(folder.page("sources.xml --range 9AA8..9AAD", 1) == whole);
}

#[test]
fn a_proposed_ideograph_is_exported() {
    let folder = Folder::with_list("U+3D000\tkIRG_GSource\tG9-0001\n");
    assert_has(&folder.exported("list.txt", "ucd-xml"), "kIRG_GSource=\"G9-0001\"");
}

#[test]
fn annotations_and_properties_stand_under_the_sources() {
    let folder = sample();
    let compatibility =
        "@@\tF900\tCJK Compatibility Ideographs\tFAFF\nF900\tCJK COMPATIBILITY IDEOGRAPH-F900\n\t: 8C48\n";
    folder.write("list.txt", format!("@@\t4E00\tCJK Unified Ideographs\t9FFF\n{compatibility}"));
    folder.write("more.txt", "U+9AA8\tkDefinition\tbone\nU+F900\tkIRG_KSource\tK9-0900\n");
    folder.write("t.toml", "list.properties = ['kDefinition']");
    let text =
        folder.printed(&format!("render list.txt --ucd {SOURCES} --ucd more.txt --template t.toml --range 9AA8..F900"));
    for part in ["kDefinition: bone", "K9-0900", "CJK COMPATIBILITY IDEOGRAPH-F900", "8C48"] {
        assert_has(&text, part);
    }
}

#[test]
#[ignore = "needs unicode-data, fonts-noto-cjk and poppler"]
fn the_whole_main_block_is_drawn_from_the_regional_faces() {
    let folder = Folder::new();
    folder
        .codechart("render /usr/share/unicode/NamesList.txt --ucd /usr/share/unicode --block 4E00 -o cjk.pdf")
        .exits(0);
    let text = folder.tool("pdftotext", "-raw cjk.pdf -").exits(0).stdout;
    assert_documented("docs/source-charts.md", &format!("takes {} pages", text.matches('\x0C').count()));
    let words: std::collections::HashSet<&str> = text.split_whitespace().collect();
    assert_eq!((0x4E00..=0x9FFF).find(|code| !words.contains(format!("{code:X}").as_str())), None);
    assert_has(&text, "G0-523B");
    let fonts = folder.tool("pdffonts", "cjk.pdf").exits(0).stdout;
    ["sc", "hk", "tc", "jp", "kr"].iter().for_each(|region| assert_has(&fonts, &format!("CJK{region}")));
}
