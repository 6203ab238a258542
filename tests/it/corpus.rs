//! The official lists, and the published charts.

use std::{
    collections::{BTreeSet, HashSet},
    fs,
    process::Command,
};

use crate::support::{
    Exits, Folder, assert_documented, assert_has,
    corpus::{corpus_files, official},
    repository,
};

fn chartcheck(folder: &Folder) -> Command {
    let mut command = folder.tool("python3", "");
    command.arg(repository("tests/fidelity/chartcheck"));
    command
}

#[test]
#[ignore = "needs the corpus and qpdf"]
fn every_official_list_gives_a_sound_pdf() {
    for list in corpus_files("official") {
        let folder = Folder::new();
        folder.render("-o x.pdf").arg(&list).exits(0);
        // qpdf is slow, so only the oldest and the newest list get its check of every page's content.
        let is_checked_fully = [official("3.0"), official("17.0")].contains(&list);
        folder.tool("qpdf", if is_checked_fully { "--check x.pdf" } else { "--show-pages x.pdf" }).exits(0);
    }
}

fn audit(version: &str) {
    let folder = Folder::new();
    folder.render("-o x.pdf").arg(official(version)).exits(0);
    let printed = chartcheck(&folder).arg("audit").arg(official(version)).arg("x.pdf").exits(0);
    print!("{version}: {}", printed.stdout);
    let counts = Vec::from_iter(printed.stdout.split_whitespace().filter(|word| word.parse::<u32>().is_ok()));
    assert_has(&printed.stdout, ", 0 faults");
    assert_documented("docs/fidelity.md", &format!("| {version} | {} |", counts.join(" | ")));
}

#[test]
#[ignore = "needs the corpus and PyMuPDF"]
fn all_of_17_0_is_printed() {
    audit("17.0");
}

#[test]
#[ignore = "needs the corpus and PyMuPDF"]
fn all_of_12_1_is_printed() {
    audit("12.1");
}

#[test]
#[ignore = "needs the corpus and PyMuPDF"]
fn pages_match_the_published_charts() {
    let published = fs::read_dir(repository("tests/fidelity/published")).unwrap();
    let (mut charts, mut exact) = (0, 0);
    for facts in BTreeSet::from_iter(published.map(|entry| entry.unwrap().path())) {
        let folder = Folder::new();
        let (start, version) = facts.file_stem().unwrap().to_str().unwrap().split_once('-').unwrap();
        folder.render(&format!("--block {start} -o x.pdf")).arg(official(version)).exits(0);
        let printed = chartcheck(&folder).args(["compare", "x.pdf"]).arg(&facts).exits(0);
        print!("{start} {version}: {}", printed.stdout);
        let result = printed.json();
        let pair = |key: &str, between: &str| format!("{}{between}{}", result[key][0], result[key][1]);
        let figures = [pair("pages", ", "), pair("cells_in_place", " of "), pair("entries_in_same_column", " of ")];
        assert_documented("docs/fidelity.md", &format!("| {version} | {} |", figures.join(" | ")));
        charts += 1;
        exact += usize::from(result["entries_in_same_column"][0] == result["entries_in_same_column"][1]);
    }
    assert_eq!((exact, charts), (8, 9), "README.md says that eight of nine charts are matched exactly");
}

#[test]
#[ignore = "needs the corpus and PyMuPDF"]
fn line_breaks_match_the_published_charts_as_documented() {
    for line_breaks in ["unkerned", "kerned"] {
        let (mut same, mut all, mut exact) = (0, 0, 0);
        for published in fs::read_dir(repository("tests/fidelity/published")).unwrap() {
            let (folder, positions) = (Folder::new(), published.unwrap().path());
            let (start, version) = positions.file_stem().unwrap().to_str().unwrap().split_once('-').unwrap();
            folder.write("t.toml", format!("list.line_breaks = '{line_breaks}'"));
            folder.render(&format!("--block {start} --template t.toml -o x.pdf")).arg(official(version)).exits(0);
            let result = chartcheck(&folder).args(["compare", "x.pdf"]).arg(&positions).exits(0).json();
            let [in_place, entries] = [0, 1].map(|index| result["entries_in_same_column"][index].as_u64().unwrap());
            (same, all, exact) = (same + in_place, all + entries, exact + u64::from(in_place == entries));
        }
        assert_documented("docs/fidelity.md", &format!("| `\"{line_breaks}\"` | {same} of {all} | {exact} of 9 |"));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_bundled_fonts_draw_most_named_characters() {
    let list = fs::read_to_string(official("17.0")).unwrap();
    let fields = list.lines().filter_map(|line| line.split_once('\t'));
    let named: HashSet<&str> = fields
        .filter(|(code, name)| u32::from_str_radix(code, 16).is_ok() && !name.starts_with('<'))
        .map(|(code, _)| code)
        .collect();
    let survey = Folder::new().codechart("fonts --no-system-fonts --format json").arg(official("17.0")).exits(0).json();
    let characters = survey["characters"].as_array().unwrap().iter();
    let fonts: Vec<&str> = characters
        .filter(|character| named.contains(character["code"].as_str().unwrap()))
        .filter_map(|character| character["font"].as_str())
        .collect();
    let boxes = fonts.iter().filter(|font| **font == "drawn").count();
    let (all, glyphs) = (named.len(), fonts.len() - boxes);
    println!("of {all} named characters, {glyphs} have a glyph and {boxes} a dashed box");
    assert_documented("docs/fonts.md", &format!("Of the {all} named characters"));
    assert_documented("docs/fonts.md", &format!("have glyphs for {glyphs}, and {boxes} more are dashed boxes"));
    assert_documented("docs/fonts.md", &format!("That leaves {} without a glyph", all - fonts.len()));
    assert!(glyphs * 10 > all * 9, "README.md says that over nine in ten are drawn");
    assert!(all - fonts.len() < 1100, "the bundled fonts have lost glyphs");
}

#[test]
#[ignore = "needs the corpus"]
fn greek_is_printed_with_no_missing_glyph() {
    let folder = Folder::new();
    let printed = folder.render("--block 0370 -o x.pdf").arg(official("17.0")).exits(0);
    assert!(!printed.stderr.contains("missing-glyph"), "{}", printed.stderr);
}
