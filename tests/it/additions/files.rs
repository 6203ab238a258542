//! `export --to ucd` writes each new or changed line, and reads it back.

use std::collections::BTreeSet;

use super::{ENG, Exported};
use crate::support::{Exits, Folder, corpus::corpus_file, repository};

const STOP: &str = "2E3C\tSTENOGRAPHIC FULL STOP\n";
const LOOP: &str = "A7E5\tLATIN SMALL LETTER Q WITH LOOP\n";

fn without_blocks(mut files: Exported) -> Vec<String> {
    files.remove("Blocks");
    files.into_iter().flat_map(|(file, lines)| lines.into_iter().map(move |line| format!("{file} {line}"))).collect()
}

#[test]
fn a_change_gives_its_line_and_no_other_with_or_without_a_base() {
    let line = "2E3C;STENOGRAPHIC FULL STOP;Po;0;L;;;;;N;;;;;";
    for (list, data, expected) in [
        ("2207\tNABLA\n\t~ 2207 FE00 with a curled tip\n", "", "StandardizedVariants 2207 FE00;with a curled tip;"),
        (ENG, "2207 FE00; with a curled tip; #", "StandardizedVariants 2207 FE00;with a curled tip;"),
        (
            "014B\tLATIN SMALL LETTER ENG\n\t% LATIN SMALL LETTER AGMA\n",
            "",
            "NameAliases 014B;LATIN SMALL LETTER AGMA;correction",
        ),
        (STOP, "2E3C; EX", "LineBreak 2E3C;EX"),
        (STOP, line, &format!("UnicodeData {line}")),
        (STOP, "2E3C; W", "EastAsianWidth 2E3C;W"),
        (STOP, "2E3C; Dupl Latn", "ScriptExtensions 2E3C;Dupl Latn"),
        (STOP, "2E3C; Quotation_Mark", "PropList 2E3C;Quotation_Mark"),
    ] {
        for base in ["", "--base base.txt"] {
            let folder = Folder::with_base(list);
            folder.write(
                "base.txt",
                format!("{}@@\t2E00\tSupplemental Punctuation\t2E7F\n2E3B\tTHREE-EM DASH\n{STOP}", super::BASE),
            );
            folder.write("data.txt", format!("{data}\n"));
            let arguments = format!("list.txt {base} {}", if data.is_empty() { "" } else { "--ucd data.txt" });
            let mut files = without_blocks(folder.ucd(&arguments, "out"));
            // Without a base, a list that asks nothing of its own character is an excerpt, and is written whole.
            files.retain(|line| !line.contains(" 014B") || list != ENG || !base.is_empty());
            assert_eq!(files, [expected], "{arguments}");
            assert_eq!(folder.ucd(&format!("list.txt {base} --ucd out"), "again"), folder.ucd(&arguments, "out"));
        }
    }
}

#[test]
fn a_project_or_a_sheet_changes_an_encoded_character_and_a_flag_can_be_taken_away() {
    let expected = ["LineBreak 2E3C;EX", "PropList -2E3C;Sentence_Terminal"];
    let folder = Folder::with_list(STOP);
    folder.project("[[properties]]\ncodes = '2E3C'\nlb = 'EX'\nSTerm = false");
    folder.write("sheet.csv", "Code,Name,Line break,Sentence terminal\nU+2E3C,STENOGRAPHIC FULL STOP,EX,no\n");
    assert_eq!(folder.findings(""), [""; 0]);
    folder.write("back.csv", folder.exported("", "csv"));
    for arguments in ["", "sheet.csv", "back.csv", "list.txt --ucd out"] {
        let to = if arguments.is_empty() { "out" } else { "again" };
        assert_eq!(without_blocks(folder.ucd(arguments, to)), expected, "{arguments}");
    }
}

const OWN_LINES: [(&str, &str); 11] = [
    ("PropList", "A7E5;Soft_Dotted"),
    ("EastAsianWidth", "A7E5;W"),
    ("VerticalOrientation", "A7E5;U"),
    ("ScriptExtensions", "A7E5;Copt Latn"),
    ("BidiMirroring", "2E70;2E72\n2E72;2E70"),
    ("BidiBrackets", "2E70;2E72;o\n2E72;2E70;c"),
    ("CaseFolding", "A7E5;F;0071 0322;"),
    ("CompositionExclusions", "A7E6 # an excluded letter"),
    ("NameAliases", "A7E5;QLOOP;abbreviation"),
    ("NamedSequences", "LATIN SMALL LETTER Q WITH LOOP AND ACUTE;A7E5 0301"),
    ("DoNotEmit", "0071 0322;A7E5;Precomposed_Form"),
];

fn with_many_kinds() -> Folder {
    Folder::with_list(format!(
        "2E70\tLEFT LOOP BRACKET\n2E72\tRIGHT CURL BRACKET\n{LOOP}A7E6\tLATIN SMALL LETTER Q WITH CARON\n\t: 0071 030C\n"
    ))
}

#[track_caller]
fn assert_has_lines(files: &Exported, stem: &str, lines: &str) {
    for line in lines.lines().map(|line| line.split(" #").next().unwrap()) {
        assert!(
            files.get(stem).is_some_and(|own| own.iter().any(|own| own == line)),
            "no {line} in {stem}: {files:#?}"
        );
    }
}

#[test]
fn each_file_is_known_by_its_name_or_by_its_lines_alone() {
    let folder = with_many_kinds();
    folder.write("pair.txt", OWN_LINES[4].1);
    for (stem, lines) in OWN_LINES {
        folder.write(&format!("data/{stem}.txt"), lines);
        folder.write("mine.txt", lines);
        assert_has_lines(&folder.ucd("list.txt --ucd pair.txt --ucd mine.txt", "out"), stem, lines);
    }
    let files = folder.ucd("list.txt --ucd data --strict", "out");
    OWN_LINES.iter().for_each(|(stem, lines)| assert_has_lines(&files, stem, lines));
    assert_eq!(folder.ucd("list.txt --ucd out --strict", "again"), files);
}

#[test]
fn a_project_and_a_sheet_can_state_them_and_they_follow_a_move() {
    let folder = with_many_kinds();
    folder.project(
        "[[properties]]\ncodes = 'A7E5'\nSD = true\nea = 'Wide'\nvo = 'U'\nscx = 'Latin, Coptic'\ncf = '0071 0322'\n\
         Name_Alias = 'QLOOP; abbreviation'\nDo_Not_Emit = ['0071 0322; Precomposed_Form']\n\
         Named_Sequence = 'LATIN SMALL LETTER Q WITH LOOP AND ACUTE; A7E5 0301'\n\
         [[properties]]\ncodes = '2E70'\nbmg = '2E72'\n[[properties]]\ncodes = '2E72'\nbmg = '2E70'\n[[properties]]\ncodes = 'A7E6'\nCE = true",
    );
    let files = folder.ucd("--strict", "out");
    OWN_LINES.iter().for_each(|(stem, lines)| assert_has_lines(&files, stem, lines));
    folder.write(
        "sheet.csv",
        "Code,Name,Soft dotted,East Asian width,vo,Script extensions,Case folding,Named sequences,Do not emit\n\
         U+A7E5,LATIN SMALL LETTER Q WITH LOOP,Y,W,U,Copt Latn,U+0071 0322,LATIN SMALL LETTER Q WITH LOOP AND ACUTE; A7E5 0301,0071 0322; A7E5; Precomposed_Form\n",
    );
    let of_sheet = folder.ucd("sheet.csv --strict", "of-sheet");
    [0, 1, 2, 3, 6, 9, 10]
        .map(|index| OWN_LINES[index])
        .iter()
        .for_each(|(stem, lines)| assert_has_lines(&of_sheet, stem, lines));
    folder.write("data.toml", "inputs = ['list.txt']\nucd = ['out']");
    for (input, copy, old) in
        [("codechart.toml", "a", &files), ("sheet.csv", "b", &of_sheet), ("data.toml", "c", &files)]
    {
        folder.codechart(&format!("renumber {input} --move A7E5=A7E4 -o {copy}")).exits(0);
        let moved = folder.ucd(&format!("{copy}/{input}"), "moved");
        for stem in ["NamedSequences", "DoNotEmit", "CaseFolding", "ScriptExtensions"] {
            assert_eq!(moved[stem].join("\n"), old[stem].join("\n").replace("A7E5", "A7E4"), "{input}");
        }
    }
}

#[test]
fn the_folder_of_unihan_is_read() {
    let folder = Folder::with_addition("unihan-folder");
    folder.render("draft.txt --ucd data -o x.svg").exits(0);
    assert!(folder.text("x-001.svg").contains("G0-523B"));
}

/// Each code of each line, with the rest of that line.
fn facts(text: &str) -> BTreeSet<(u32, String)> {
    let lines = text.lines().map(|line| Vec::from_iter(line.split('#').next().unwrap().split(';').map(str::trim)));
    let of_line = |fields: Vec<&str>| {
        let ends = Vec::from_iter(fields[0].split("..").map(|code| u32::from_str_radix(code, 16).unwrap()));
        let rest = fields[1..].join(";");
        (ends[0]..=ends[ends.len() - 1]).map(move |code| (code, rest.clone()))
    };
    lines.filter(|fields| !fields[0].is_empty()).flat_map(of_line).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn the_files_of_the_standard_come_out_as_published_and_are_read_without_a_finding() {
    let (folder, list) = (Folder::with_list(LOOP), corpus_file("ucd-18.0.0/NamesList.txt"));
    let ranges = "--range 0000..33FF --range A000..ABFF --range FB00..FFFD --range 10000..11FFF --range 1D000..1FBFF";
    folder.codechart(&format!("export --no-system-fonts --to ucd -o out {ranges}")).arg(&list).exits(0);
    let characters = BTreeSet::from_iter(facts(&folder.text("out/Scripts.txt")).into_iter().map(|(code, _)| code));
    assert!(characters.len() > 25_000);
    for (stem, _) in OWN_LINES.into_iter().filter(|(stem, _)| !["NamedSequences", "DoNotEmit"].contains(stem)) {
        let mut published = facts(&std::fs::read_to_string(corpus_file(&format!("ucd-18.0.0/{stem}.txt"))).unwrap());
        published.retain(|(code, rest)| characters.contains(code) && !rest.starts_with("T;"));
        let ours = facts(&folder.text(&format!("out/{stem}.txt")));
        let differences = Vec::from_iter(ours.symmetric_difference(&published).take(9));
        assert!(differences.is_empty(), "{stem}: {differences:?}");
    }
    let mut export = folder.codechart("export list.txt --no-system-fonts --strict --to ucd -o with --ucd");
    export.arg(list.parent().unwrap()).exits(0);
    for (stem, _) in OWN_LINES {
        let mut check = folder.codechart("check list.txt --no-system-fonts --strict --allow unused-data --ucd");
        check.arg(corpus_file(&format!("ucd-18.0.0/{stem}.txt"))).exits(0);
    }
    folder.ucd("list.txt", "without");
    assert_eq!(folder.names_in("with"), folder.names_in("without"));
    folder
        .names_in("with")
        .iter()
        .for_each(|name| assert_eq!(folder.text(&format!("with/{name}")), folder.text(&format!("without/{name}"))));
}

#[test]
#[ignore = "needs the corpus and Python"]
fn the_exports_of_the_samples_and_the_cases_keep_the_rules_of_the_standard() {
    let samples = ["additions", "changes", "ilvari", "kelavi", "oshmal"];
    let (folder, mut python) = (Folder::with_samples(&samples), std::process::Command::new("python3"));
    python
        .arg("-B")
        .arg(repository("tests/unencode/invariants.py"))
        .arg(corpus_file("ucd-18.0.0/PropList.txt").parent().unwrap());
    for sample in samples {
        folder.ucd(sample, &format!("of-{sample}"));
        python.arg(folder.path(&format!("of-{sample}")));
    }
    let cases = [
        "brackets",
        "case-partner",
        "hebrew-point",
        "invented-script",
        "only-virama",
        "precomposed",
        "spacing-accent",
        "super",
    ];
    for case in cases {
        folder.write("list.txt", Folder::with_addition(case).read("draft.txt"));
        folder.ucd("list.txt", case);
        python.arg(folder.path(case));
    }
    python.exits(0);
}
