//! Small projects of `tests/cases/renumber`, each of which stands for a kind of loss.

use serde_json::json;

use super::{drafts::files_in, state::State};
use crate::support::{Exits, Folder, assert_has, page::Page, repository};

fn case(name: &str) -> Folder {
    let folder = Folder::new();
    files_in(&repository("tests/cases/renumber").join(name)).iter().for_each(|(name, bytes)| folder.write(name, bytes));
    folder
}

/// Runs `renumber`, which must have nothing to warn of.
#[track_caller]
fn renumber(folder: &Folder, arguments: &str) {
    assert_eq!(folder.codechart(&format!("renumber {arguments}")).exits(0).stderr, "");
}

fn state(folder: &Folder, project: &str) -> State {
    let mut files = files_in(&folder.path(project));
    files.retain(|name, _| !name.contains('/'));
    State::of(&mut Page::with(files))
}

fn glyphs(folder: &Folder, project: &str) -> Vec<(String, Option<String>)> {
    let mut page = Page::with(files_in(&folder.path(project)));
    let name = |code: String| {
        let name = page.ask(json!({"ask": "character", "code": code}), Vec::new()).0["font"][2]["name"]
            .as_str()
            .map(Into::into);
        (code, name)
    };
    state(folder, project).characters.into_keys().map(name).collect()
}

fn named(first: u32, names: [&str; 4]) -> Vec<(String, Option<String>)> {
    (first..).zip(names).map(|(code, name)| (format!("{code:X}"), Some(name.into()))).collect()
}

#[test]
fn a_range_of_xml_is_split() {
    let folder = case("xml-range");
    renumber(&folder, "draft.xml --move 1E702..1E703=1E709 -o out");
    let element = |first: &str, last: &str| {
        format!("    <char first-cp=\"{first}\" last-cp=\"{last}\" na=\"TOVA SIGN-#\" gc=\"Lo\"/>\n")
    };
    let split = element("1E700", "1E701") + &element("1E709", "1E70A");
    assert_eq!(folder.text("out/draft.xml"), folder.text("draft.xml").replace(&element("1E700", "1E703"), &split));
}

#[test]
fn a_tint_follows_its_character_however_the_set_is_written() {
    let folder = case("highlight");
    let project = folder.text("codechart.toml");
    folder.write("set.txt", "1E700..1E702 the first three\n");
    for (number, set) in [
        r"[\x{1E700}-\x{1E702}]",
        r"[\U0001E700-\U0001E702]",
        "[\u{1E700}-\u{1E702}]",
        r"[[\x{1E700}-\x{1E70F}] - [\x{1E703}-\x{1E70F}]]",
        r"[^\x{1E703}-\x{10FFFF}]",
        r"[{\x{1E700}\x{1E701}} \x{1E702}]",
        r"[[:Cn:] - [\x{1E703}]]",
        "1E700..1E702",
        "1E700, 1E701 1E702",
        "set.txt",
    ]
    .into_iter()
    .enumerate()
    {
        folder.write("codechart.toml", project.replace(r"[\x{1E700}-\x{1E702}]", set));
        for (change, wanted) in [
            ("1E701=1E709", "1E700 1E702 1E709"),
            ("1E702..1E703=E000", "1E700 1E701 E000"),
            ("1E701=1E703 1E703=1E701", "1E700 1E702 1E703"),
        ] {
            let output = format!("out/{number}-{}", change.replace(' ', ""));
            renumber(&folder, &format!(". --move {change} -o {output}"));
            let tinted = state(&folder, &output).characters.into_iter().filter(|(_, own)| own.tint != Some([255; 3]));
            assert_eq!(Vec::from_iter(tinted.map(|(code, _)| code)).join(" "), wanted, "{set} {change}");
        }
    }
}

#[test]
fn moves_in_two_steps_give_the_blocks_of_one_step() {
    for (second, last) in [("1E710", "1E71F"), ("1E702", "1E70F"), ("1E730", "1E73F")] {
        let folder = case("two-blocks");
        renumber(&folder, "names.txt --move E000..E001=1E700 -o one");
        renumber(&folder, &format!("one/names.txt --move E002..E003={second} -o two"));
        renumber(&folder, &format!("names.txt --move E000..E001=1E700 E002..E003={second} -o both"));
        assert!(folder.text("two/names.txt").starts_with(&format!("@@\t1E700\tTova\t{last}\n1E700\t")));
        assert_eq!(folder.text("two/names.txt"), folder.text("both/names.txt"));
        assert_eq!(folder.text("two/names.txt").matches("@@").count(), 1);
    }
}

#[test]
fn a_range_of_data_follows_though_neither_end_is_a_character() {
    let folder = case("ucd-files");
    renumber(&folder, ". --move 1E700..1E70F=1E740 -o out");
    assert_eq!(folder.text("out/PropList.txt"), "1E740..1E74F ; Ideographic\n");
    assert_eq!(folder.text("out/VerticalOrientation.txt"), "1E740..1E74F ; U\n");
    let stderr = folder.codechart("renumber . --move 1E701..1E703=1E741 -o part").exits(0).stderr;
    assert_has(&stderr, "the list has no character at 1E700");
    assert_eq!(folder.text("part/VerticalOrientation.txt"), "1E700 ; U\n1E704..1E70F ; U\n1E741..1E743 ; U\n");
}

#[test]
fn a_sheet_in_a_code_page_keeps_its_bytes() {
    let folder = case("cp1252");
    folder.codechart("renumber letters.csv --move E000=1E700 -o out").exits(0);
    let old = folder.read("letters.csv");
    let at = old.windows(4).position(|bytes| bytes == b"E000").unwrap();
    assert_eq!(folder.read("out/letters.csv"), [&old[..at], b"1E700", &old[at + 4..]].concat());
    assert_has(
        &folder.codechart("export out/letters.csv --to nameslist").exits(0).stdout,
        "“šava” – the scribe’s form",
    );
}

#[test]
fn a_year_stays_and_is_reported() {
    let folder = case("year");
    let messages = folder.codechart("renumber names.txt --move 1920..192F=1E700 -o out").exits(0).stderr;
    let wanted = "@@\t1E700\tTova\t1E70F\n@+\t\tTova was first printed in 1920.\n@\t\tLetters of the 1921 primer\n1E700\tTOVA LETTER A\n\
        \t* dropped in the reform of 1921\n\tx (tova letter ba - 1E701)\n1E701\tTOVA LETTER BA\n";
    assert_eq!(folder.text("out/names.txt"), wanted);
    ["names.txt:2:", "names.txt:3:", "names.txt:5:", "1921 may be a year"]
        .iter()
        .for_each(|part| assert_has(&messages, part));
}

#[test]
fn every_form_of_a_code_that_a_cell_is_read_in_is_moved() {
    let folder = case("csv-cells");
    let sheet = folder.text("letters.csv");
    for (number, typed) in [
        "0x1E702",
        "\\u1E702",
        "u+1e702",
        "1e702",
        "\u{1E702}",
        "=\"1E702\"",
        "TOVA LETTER KA",
        "x (tova letter ka - 1E702)",
    ]
    .iter()
    .enumerate()
    {
        folder.write("letters.csv", sheet.replace("0x1E702", typed));
        renumber(&folder, &format!("letters.csv --insert 1E701 -o {number}"));
        assert_has(
            &folder.codechart(&format!("export {number}/letters.csv --to nameslist")).exits(0).stdout,
            "x (tova letter ka - 1E703)",
        );
    }
}

#[test]
fn a_code_in_small_letters_moves() {
    let folder = case("lowercase-code");
    renumber(&folder, ". --move EAA0..EAAF=1E700 -o out");
    assert_has(&folder.text("out/codechart.toml"), "text = \"1E709 1E70A\"");
    assert_has(&folder.text("out/names.txt"), "x (tova letter ba - 1E70A)");
}

#[test]
fn a_list_that_moves_to_its_mapped_glyphs_gets_them() {
    let folder = case("map-then-move");
    renumber(&folder, ". --move E000..E003=11E00 -o out");
    assert_eq!(folder.text("out/codechart.toml"), folder.text("codechart.toml"));
    assert_eq!(glyphs(&folder, "out"), named(0x11E00, ["a", "ba", "ka", "da"]));
}

#[test]
fn a_font_on_ascii_codes_keeps_its_glyphs_through_two_moves() {
    let folder = case("ascii-ranges");
    folder.codechart("renumber . --move 0061..0062=1E700 -o one").exits(0);
    renumber(&folder, "one --move 0041..0042=1E702 -o two");
    assert_eq!(glyphs(&folder, "two"), named(0x1E700, ["a", "ba", "ka", "da"]));
    assert_eq!(folder.text("two/names.txt").matches("@@").count(), 1);
}
