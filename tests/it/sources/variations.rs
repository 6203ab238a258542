//! `StandardizedVariants.txt` and `IVD_Sequences.txt`.

use std::{collections::BTreeSet, fs};

use serde_json::json;

use super::{assert_picture, changes};
use crate::support::{
    Exits, Folder, assert_has, bundled_font,
    corpus::{corpus_file, official},
    picture::Picture,
};

const COMPATIBILITY: &str = "@@\tF900\tCJK Compatibility Ideographs\tFAFF\n\
    F900\tCJK COMPATIBILITY IDEOGRAPH-F900\n\t: 8C48\nF901\tCJK COMPATIBILITY IDEOGRAPH-F901\n\t: 66F4\n\
    @@@~\tStandardized Variation Sequences\n";
const VARIANTS: &str = "8C48 FE00; CJK COMPATIBILITY IDEOGRAPH-F900;\n66F4 FE00; CJK COMPATIBILITY IDEOGRAPH-F901;\n";
/// The identifiers are invented.
const IVD: &str = "3402 E0100; Adobe-Japan1; CID+1\n3402 E0101; Mine; M-7\n3405 E0100; Adobe-Japan1; CID+2\n";

/// The codes whose cells differ between two pictures of a grid.
fn changed_cells(folder: &Folder, before: &str, after: &str) -> BTreeSet<String> {
    let page = folder.pages(&format!("render {after}")).remove(0);
    let [before, after] = [before, after].map(|arguments| {
        folder.render(&format!("{arguments} -o cells.png --dpi 72")).exits(0);
        Picture::decode(&folder.read("cells-001.png"))
    });
    let labels = page.words.iter().filter(|word| word.text.len() == 4 && word.baseline > 100.0);
    let differs = labels.filter(|word| {
        let (x, y) = ((word.left + word.width / 2.0) as usize, word.baseline as usize);
        (y - 37..y - 30)
            .flat_map(|y| (x + 10..x + 16).map(move |x| y * before.width + x))
            .any(|at| before.pixels[at] != after.pixels[at])
    });
    differs.map(|word| word.text.clone()).collect()
}

#[test]
fn a_standardized_sequence_gives_its_base_a_triangle_and_no_line() {
    let folder = Folder::with_list("@@\t1800\tMongolian\t18AF\n1820\tMONGOLIAN LETTER A\n1821\tMONGOLIAN LETTER E\n");
    folder.write("v.txt", "1820 180B; second form; isolate medial final # MONGOLIAN LETTER A\n");
    assert_eq!(Vec::from_iter(changed_cells(&folder, "list.txt", "list.txt --ucd v.txt")), ["1820"]);
    assert_eq!(folder.printed("render list.txt --ucd v.txt"), folder.printed("render list.txt"));
}

#[test]
#[ignore = "needs the corpus"]
fn mongolian_has_triangles_on_exactly_the_bases_of_the_file() {
    let folder = Folder::with_list(fs::read(official("17.0")).unwrap());
    folder.write("v.txt", fs::read(corpus_file("ucd/StandardizedVariants.txt")).unwrap());
    let text = folder.text("v.txt");
    let bases = BTreeSet::from_iter(
        text.lines()
            .filter_map(|line| line.split(' ').next())
            .filter(|code| code.len() == 4 && code.starts_with("18"))
            .map(String::from),
    );
    assert_eq!(bases.len(), 40);
    assert_eq!(changed_cells(&folder, "list.txt --block 1800", "list.txt --block 1800 --ucd v.txt"), bases);
}

#[test]
fn compatibility_ideographs_get_their_lines_and_their_summary() {
    let folder = Folder::with_list(COMPATIBILITY);
    folder.write("v.txt", VARIANTS);
    let (plain, text) = (folder.printed("render list.txt"), folder.printed("render list.txt --ucd v.txt"));
    assert!(!plain.contains("FE00"));
    assert_eq!((text.matches("8C48 FE00").count(), text.matches("66F4 FE00").count()), (2, 2), "{text}");
    assert_has(&text, "Standardized Variation Sequences");
    assert_picture(&folder, "compatibility_variants", "list.txt --ucd v.txt");
}

#[test]
fn diff_finds_a_changed_standardized_sequence() {
    let folder = Folder::with_list(COMPATIBILITY);
    for (name, variants) in [("a", VARIANTS.to_string()), ("b", VARIANTS.replace("66F4 FE00", "66F4 FE01"))] {
        folder.write(&format!("{name}.txt"), variants);
        folder.render(&format!("list.txt --ucd {name}.txt -o {name}.pdf")).exits(0);
    }
    assert_eq!(
        Vec::from_iter(changes(&folder, "a.pdf b.pdf").as_array().unwrap().iter().map(|one| &one["code"])),
        ["F901"]
    );
}

#[test]
fn an_ivd_chart_names_each_sequence_and_borrows_no_glyph() {
    let folder = Folder::with_list(IVD);
    let text = folder.printed("render list.txt");
    assert_has(&text, "3402 E0100 Adobe-Japan1 CID+1 E0101 Mine M-7 3405 E0100 Adobe-Japan1 CID+2");
    assert_has(&folder.render("list.txt").exits(0).stderr, "no font for the sources Adobe-Japan1, Mine");
    // This font has the base, but no such sequence.
    folder.write("list.txt", "F900 E0100; Mine; M-1\nF900 E0101; Other; O-1\n");
    folder.write("a.ttf", bundled_font("CodechartIdeographs-Regular"));
    assert_has(&folder.render("list.txt --source-font Mine=a.ttf").exits(0).stderr, "no glyph for 1 character");
    assert!(!folder.printed("render list.txt --source-font Mine=a.ttf").contains('\u{F900}'));
}

#[test]
fn an_ivd_chart_looks_right_and_diff_reads_it() {
    let folder = Folder::with_list(IVD);
    assert_picture(&folder, "ivd", "list.txt");
    folder.write("new.txt", IVD.replace("M-7", "M-8"));
    assert_eq!(changes(&folder, "list.txt new.txt"), json!([{"code": "3402", "changes": ["annotations"]}]));
}

#[test]
#[ignore = "needs the corpus, fonts-noto-cjk, PyMuPDF, fontTools and uharfbuzz"]
fn each_sequence_of_adobe_japan1_has_the_glyph_that_harfbuzz_finds() {
    let folder = Folder::new();
    let text = fs::read_to_string(corpus_file("ucd/IVD_Sequences.txt")).unwrap();
    folder.write("ivd.txt", Vec::from_iter(text.lines().filter(|line| line.contains("; Adobe-Japan1;"))).join("\n"));
    folder.codechart("render ivd.txt -o ivd.pdf").exits(0);
    let printed = folder
        .tool("python3", "")
        .arg(crate::support::repository("tests/ivd_oracle.py"))
        .args(["ivd.txt", "ivd.pdf"])
        .exits(0);
    println!("{}", printed.stdout);
}

#[test]
fn a_base_with_more_sequences_than_a_box_holds_goes_on_in_the_next() {
    let folder =
        Folder::with_list(String::from_iter((0..120).map(|index| format!("9089 E01{index:02X}; Mine; M-{index}\n"))));
    let pages = folder.pages("render list.txt");
    let words = Vec::from_iter(pages.iter().flat_map(|page| &page.words).filter(|word| word.text.starts_with("M-")));
    assert_eq!((pages.len(), words.len()), (2, 120));
    assert!(words.iter().all(|word| word.baseline < 733.0));
}
