//! Source charts of scripts other than Han.

use std::{collections::HashSet, fs};

use serde_json::json;

use super::{assert_picture, changes};
use crate::support::{
    Exits, Folder, GREEK, assert_has,
    corpus::{corpus_file, official},
    draft::{NA, pinched_font, sample_file},
};

/// The references are invented.
const TANGUT: &str = "U+17000\tkTGT_MergedSrc\tL9-0008\nU+17000\tkTGT_RSUnicode\t1.6\n\
    U+17001\tkTGT_MergedSrc\tL9-0030\nU+17001\tkTGT_RSUnicode\t2.7\n";

/// The worked sample, with two sources for one letter and one for another.
fn proposal() -> Folder {
    let folder = Folder::new();
    for name in ["codechart.toml", "names.txt", "ilvari.ttf"] {
        folder.write(name, sample_file(name));
    }
    folder.write("dotless.ttf", pinched_font(NA));
    folder
        .write("src.txt", "U+1E707\tkILV_StoneSrc\tS-12\nU+1E707\tkILV_BookSrc\tB-3.4\nU+1E708\tkILV_BookSrc\tB-3.5\n");
    folder
}

#[test]
fn tangut_has_one_glyph_with_its_reference_and_its_component() {
    let folder = Folder::with_list(TANGUT);
    let text = folder.printed("render list.txt --range 17000..17001");
    ["\u{17000}", "L9-0008", "1.6", "\u{18800}", "\u{18801}"].iter().for_each(|part| assert_has(&text, part));
    assert_picture(&folder, "source_tangut", "list.txt --range 17000..17003");
}

#[test]
fn the_old_names_of_properties_give_the_same_chart() {
    let folder = Folder::with_list(TANGUT);
    folder.write("old.txt", TANGUT.replace("kTGT_RSUnicode", "kRSTUnicode"));
    assert!(folder.page("old.txt --range 17000..17001", 1) == folder.page("list.txt --range 17000..17001", 1));
}

#[test]
fn seal_sources_keep_their_order_and_the_radical_is_named_by_its_code() {
    let lines =
        ["kSEAL_DYCSrc\tD-1", "kSEAL_THXSrc\tT-1", "kSEAL_CCZSrc\tC-1", "kSEAL_QJZSrc\tK-1", "kSEAL_Rad\t1.3D000"];
    let folder = Folder::with_list(lines.map(|line| format!("U+3D000\t{line}\n")).concat());
    folder.write(
        "seal/3D000.svg",
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><path d='M1 3h7v1H1z'/></svg>",
    );
    let fonts = ["THX", "CCZ", "QJZ", "DYC"].map(|name| format!("--source-font {name}=seal")).join(" ");
    let page = folder.pages(&format!("render list.txt --range 3D000 {fonts}")).remove(0);
    assert!(["T-1", "C-1", "K-1", "D-1"].map(|text| page.word(text).left).is_sorted());
    assert_eq!(page.text().matches('\u{3D000}').count(), 4, "{}", page.text());
    assert!(!page.text().contains("1.3D000"));
}

#[test]
fn a_proposed_script_has_sources_of_its_own_and_keeps_its_names() {
    let folder = proposal();
    let text = folder.printed("render --ucd src.txt");
    ["S-12", "B-3.4", "B-3.5", "ILVARI LETTER NA", "ILVARI LETTER KA"].iter().for_each(|part| assert_has(&text, part));
    assert_has(&folder.render("--ucd src.txt").exits(0).stderr, "no font for the sources Book, Stone");
}

#[test]
fn diff_finds_the_changes_of_a_script_with_one_source() {
    let folder = Folder::with_list(TANGUT);
    folder.write("new.txt", TANGUT.replace("0030", "0031").replace("1.6", "1.7"));
    let expected =
        json!([{"code": "17000", "changes": ["annotations"]}, {"code": "17001", "changes": ["annotations"]}]);
    assert_eq!(changes(&folder, "list.txt new.txt --range 17000..17003"), expected);
    for name in ["list", "new"] {
        folder.render(&format!("{name}.txt --range 17000..17003")).exits(0);
    }
    assert_eq!(changes(&folder, "list.pdf new.pdf"), expected);
}

#[test]
fn data_that_has_no_effect_is_reported() {
    let folder = Folder::with_list(GREEK);
    folder.write("tangut.txt", TANGUT);
    folder.write("readings.txt", "U+0370\tkReading\tha\n");
    folder.write("t.toml", "list.properties = ['kReading']");
    assert_has(&folder.render("list.txt --ucd tangut.txt").exits(0).stderr, "none of its codes is in a block");
    assert_has(&folder.render("list.txt --ucd readings.txt").exits(0).stderr, "such as kReading");
    assert!(!folder.render("list.txt --ucd readings.txt --template t.toml").exits(0).stderr.contains("warning"));
}

#[test]
#[ignore = "needs the corpus and poppler"]
fn every_reference_of_tangut_and_jurchen_is_printed() {
    for (name, property, count) in [("Tangut", "kTGT_MergedSrc", 6_175), ("Jurchen", "kJURC_Src", 914)] {
        let (folder, path) = (Folder::new(), corpus_file(&format!("ucd/{name}Sources.txt")));
        folder.render("-o x.pdf").arg(&path).exits(0);
        let printed = folder.tool("pdftotext", "-raw x.pdf -").exits(0).stdout;
        let (words, data) = (HashSet::<&str>::from_iter(printed.split_whitespace()), fs::read_to_string(path).unwrap());
        let rows =
            data.lines().map(|line| Vec::from_iter(line.split('\t'))).filter(|row| row.get(1) == Some(&property));
        let rows = Vec::from_iter(rows.filter(|row| row[0].starts_with("U+")));
        assert_eq!(rows.len(), count);
        for row in rows {
            assert!(words.contains(&row[0][2..]) && row[2].split(' ').all(|word| words.contains(word)), "{row:?}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn nushu_keeps_its_grid_and_says_so() {
    let folder = Folder::new();
    let render = |name: &str| {
        let mut command = folder.render(&format!("--block Nushu -o {name}"));
        command.arg(official("17.0"));
        command
    };
    render("a.pdf").exits(0);
    assert_has(&render("b.pdf").arg("--ucd").arg(corpus_file("ucd/NushuSources.txt")).exits(0).stderr, "unused-data");
    folder.codechart("diff a.pdf b.pdf").exits(0);
}

#[test]
fn two_values_for_one_source_are_reported() {
    let folder =
        Folder::with_list(format!("{TANGUT}U+17001\tkTGT_MergedSrc\tL9-0030\nU+17000\tkTGT_MergedSrc\tL9-1\n"));
    assert_eq!(folder.findings("list.txt"), ["6 duplicate-code"]);
}

#[test]
fn slips_in_the_data_of_a_proposal_are_reported() {
    let folder = proposal();
    let good = folder.text("src.txt");
    for (slip, finding) in [
        ("U+1E709\tkILV_Booksrc\tB-1", "did you mean kILV_BookSrc?"),
        ("U+1E709\tkILV_BookScr\tB-1", "did you mean kILV_BookSrc?"),
        ("U+1E709\tkIVL_BookSrc\tB-1", "did you mean kILV_BookSrc?"),
        ("U+1E709\tkILV_RSunicode\t1.1", "did you mean kILV_RSUnicode?"),
        ("U+1E715\tkILV_BookSrc\tB-1", "a reference for 1E715, where the list has no character"),
        ("U+1F701\tkILV_BookSrc\tB-1", "a reference for 1F701, where the list has no character"),
    ] {
        folder.write("src.txt", format!("{good}{slip}\n"));
        assert_has(&folder.render("--ucd src.txt").exits(0).stderr, finding);
    }
    folder.write("ivd.txt", "3402 E0100; A; 1\n3402 E0100; B; 1\n3402 E0100; A; 2\n");
    assert_eq!(folder.findings("ivd.txt"), ["3 duplicate-code"]);
}

#[test]
fn references_alone_make_one_block_in_any_order() {
    let folder = Folder::with_list("U+1E703\tkILV_Src\tS-3\nU+1E700\tkILV_Src\tS-1\nU+1E701\tkILV_Src\tS-2\n");
    let pages = folder.pages("render list.txt");
    assert_eq!(pages.len(), 1);
    assert!(["S-1", "S-2", "S-3"].map(|text| pages[0].word(text).baseline).is_sorted());
}

#[test]
fn a_long_reference_is_broken_into_lines_that_push_the_next_entry_down() {
    let folder = Folder::with_list(TANGUT.replace("L9-0008", "Dictionary-1923-page-412 Stone-7"));
    let page = folder.pages("render list.txt").remove(0);
    let lines = ["Dictionary-1923-", "page-412", "Stone-7", "L9-0030"].map(|text| page.word(text).baseline);
    assert!(lines.is_sorted() && lines[3] - lines[2] > 31.0, "{lines:?}");
}

/// A project whose sources are drawn by a font in private use, a font at the proposed codes, and drawings.
fn with_source_fonts() -> Folder {
    let folder = proposal();
    folder.codechart("export --to font -o real.ttf").exits(0);
    for name in ["1E707", "ilvari-letter-pa"] {
        folder.write(
            &format!("leaf/{name}.svg"),
            format!(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 30 30'><path d='M3 4h{}v20H3z'/></svg>",
                name.len()
            ),
        );
    }
    let lines = ["1E707", "1E708"]
        .map(|code| ["Stone", "Book", "Leaf"].map(|name| format!("U+{code}\tkILV_{name}Src\t{name}-{}\n", &code[4..])));
    folder.write("src.txt", lines.concat().concat() + "U+1E710\tkILV_BookSrc\tBook-10\n");
    let fonts = "[source_fonts]\nStone = { font = 'dotless.ttf', map = ['E000..E01F=1E700'] }\nBook = 'real.ttf' # new\nLeaf = 'leaf'\n";
    folder.write("codechart.toml", format!("ucd = ['src.txt']\n{}\n{fonts}", folder.text("codechart.toml")));
    folder
}

#[test]
fn the_font_of_a_source_may_be_mapped_or_drawn_and_puts_a_mark_on_a_circle() {
    let folder = with_source_fonts();
    folder.render("--strict -o x.pdf").exits(0);
    let text = folder.printed("render --range 1E707..1E710").replace(' ', "");
    ["\u{1E707}Stone-7", "\u{1E708}Leaf-8", "\u{25CC}\u{1E710}Book-10"].iter().for_each(|part| assert_has(&text, part));
}

#[test]
fn renumbering_keeps_each_glyph_of_a_source_over_its_reference() {
    let folder = with_source_fonts();
    folder.write("names.txt", folder.text("names.txt").replace("written as 1E710", "silent"));
    folder.codechart("renumber --insert 1E701 -o new").exits(0);
    assert_has(&folder.text("new/codechart.toml"), "] } # new");
    assert_eq!(folder.names_in("new/leaf"), ["1E708.svg", "ilvari-letter-pa.svg"]);
    folder.write("t.toml", "header = { left = '', right = '' }\ntext.grid_label.colour = 'white'");
    let picture = |arguments: &str| folder.page(&format!("{arguments} --template t.toml"), 1);
    assert!(picture(". --range 1E707..1E708") == picture("new --range 1E708..1E709"));
}
