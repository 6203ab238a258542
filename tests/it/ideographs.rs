//! Charts of ideographs with their sources.

use serde_json::{Value, json};

use crate::support::{Exits, Folder, assert_has, draft::encoded_font};

const SOURCES: &str = "ideographs/sources.txt";

/// The sample, and two fonts that differ in their glyph for 9AAA.
fn sample() -> Folder {
    let folder = Folder::with_samples(&["ideographs"]);
    folder.write("a.ttf", encoded_font(&[(0x9AA8, 2), (0x9AA9, 3), (0x9AAA, 4)]));
    folder.write("b.ttf", encoded_font(&[(0x9AA8, 2), (0x9AA9, 3), (0x9AAA, 5)]));
    folder
}

fn changes(folder: &Folder, arguments: &str) -> Value {
    let report = folder.codechart(&format!("diff --no-system-fonts --format json {arguments}")).exits(1).json();
    report["characters"]
        .as_array()
        .unwrap()
        .iter()
        .map(|one| json!({"code": one["code"], "changes": one["changes"]}))
        .collect()
}

#[test]
fn each_source_has_its_place_under_its_heading() {
    let page = sample().pages(&format!("render {SOURCES}")).remove(0);
    let centre = |text: &str| page.word(text).left + page.word(text).width / 2.0;
    for (heading, reference) in [("C", "H9-0001"), ("J", "J9-0005"), ("K", "K9-0003"), ("V", "V9-0001")] {
        assert!((centre(heading) - centre(reference)).abs() < 0.5, "{reference}");
    }
    assert!(page.word("KP9-0006").baseline > page.word("K9-0006").baseline + 20.0);
    assert_has(&page.text(), "188.2");
}

#[test]
fn a_source_with_no_font_never_borrows_a_glyph() {
    let folder = sample();
    let options = format!("{SOURCES} --range 9AA8..9AAA --source-font G=a.ttf");
    assert_has(&folder.render(&options).exits(0).stderr, "no font for the ideograph sources H, T, J, K, V;");
    assert!(folder.page(&options, 1) == folder.page(&format!("{options} --font b.ttf"), 1));
    assert!(folder.page(&options, 1) != folder.page(&format!("{options} --source-font T=b.ttf"), 1));
    assert_has(&folder.render(&format!("{SOURCES} --source-font X=a.ttf")).exits(2).stderr, "use one of G, H, T");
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
    let words: std::collections::HashSet<&str> = text.split_whitespace().collect();
    assert_eq!((0x4E00..=0x9FFF).find(|code| !words.contains(format!("{code:X}").as_str())), None);
    assert_has(&text, "G0-523B");
    let fonts = folder.tool("pdffonts", "cjk.pdf").exits(0).stdout;
    ["sc", "hk", "tc", "jp", "kr"].iter().for_each(|region| assert_has(&fonts, &format!("CJK{region}")));
}
