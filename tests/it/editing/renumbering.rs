//! `codechart renumber`.

use crate::support::{Exits, Folder, assert_has};

fn renumbered(list: impl AsRef<[u8]>, arguments: &str) -> String {
    let folder = Folder::with_list(list);
    folder.codechart(&format!("renumber list.txt {arguments} -o new")).exits(0);
    folder.text("new/list.txt")
}

/// The summary of `diff` for the characters of two projects.
fn changes(folder: &Folder, old: &str, new: &str) -> String {
    let summary = folder.codechart(&format!("diff --no-system-fonts {old} {new}")).exits(1).stdout;
    Vec::from_iter(summary.lines().filter(|line| line.starts_with("characters") || line.starts_with("sequences")))
        .concat()
}

#[test]
fn codes_change_wherever_they_are_codes_and_nowhere_else() {
    let list = |[a, b, end]: [&str; 3]| {
        format!(
            "; was at 15900\r\n@@\t{a}\tX\t{end}\r\n@+\t\tSee {a}-{b}.\r\n{a}\tX CHARACTER-{a}\r\n\t* not ISO 15901, but {b} and 0041\r\n\
             \t; 15901 is doubtful\r\n\t~ {a} FE00 round\r\n\r\n{b}\tX LETTER B\r\n\tx (x character-{a} - {a})\r\n\t: {a} 0301\r\n"
        )
    };
    assert_eq!(
        renumbered(list(["15900", "15901", "1591F"]), "--move 15900..1591F=1E700"),
        list(["1E700", "1E701", "1E71F"])
    );
    assert_eq!(
        renumbered(list(["15900", "15901", "1591F"]), "--move 15900..15901=XX00..XX01"),
        list(["XX00", "XX01", "XX1F"])
    );
}

#[test]
fn a_gap_opens_up_to_the_next_free_code_and_the_block_grows() {
    let list = "@@\t1E700\tX\t1E70F\n1E700\tX A\n1E701\tX B\n@\t\tSigns\n1E703\tX C\n1E70F\tX D\n";
    assert_eq!(renumbered(list, "--insert 1E701"), list.replace("1E701", "1E702"));
    assert_eq!(renumbered(list, "--insert 1E70F"), list.replace("X\t1E70F", "X\t1E71F").replace("1E70F", "1E710"));
}

#[test]
fn moved_lines_go_to_their_new_place_with_their_subheader_and_remarks() {
    let (letters, digits) = ("@\t\tLetters\n1E704\tX A\n; ask\n1E705\tX B\n\t* b\n", "@\t\tDigits\n1E708\tX C\n");
    let list = format!("@@\t1E700\tX\t1E70F\n{letters}{digits}@@\t1E740\tY\t1E74F\n1E741\tY A\n");
    let moved = |code: &str| digits.replace("1E708", code);
    assert_eq!(
        renumbered(&list, "--move 1E708=1E700"),
        list.replace(digits, "").replace(letters, &(moved("1E700") + letters))
    );
    assert_eq!(renumbered(&list, "--move 1E708=1E742"), list.replace(digits, "") + &moved("1E742"));
    assert_eq!(
        renumbered(&list, "--move 1E708=15800"),
        format!("@@\t15800\tX\t1580F\n{}{}", moved("15800"), list.replace(digits, ""))
    );
    assert_eq!(
        renumbered(&list, "--move 1E740..1E74F=15800"),
        "@@\t15800\tY\t1580F\n15801\tY A\n".to_owned() + list.split("@@\t1E740").next().unwrap()
    );
    assert_has(
        &renumbered(&list, "--move 1E704=1E705 --move 1E705=1E704"),
        "Letters\n; ask\n1E704\tX B\n\t* b\n1E705\tX A\n",
    );
}

#[test]
fn a_list_keeps_its_encoding() {
    let list = |code: &str| format!("@@\t{code}0\tX\t{code}F\n{code}0\tX A\n\t* été\n");
    let latin_1: fn(String) -> Vec<u8> = |text| text.chars().map(|c| c as u8).collect();
    let utf_16: fn(String) -> Vec<u8> =
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    for encode in [latin_1, utf_16] {
        let folder = Folder::with_list(encode(list("1E70")));
        folder.codechart("renumber list.txt --move 1E700=15800 -o new").exits(0);
        assert_eq!(folder.read("new/list.txt"), encode(list("1580")));
    }
}

#[test]
fn whole_projects_keep_their_glyphs_samples_properties_and_forms() {
    for (sample, change, count) in [
        ("ilvari", "--move 1E700..1E71F=15800", 24),
        ("ilvari", "--insert 1E705", 13),
        ("kelavi", "--insert 11E04", 11),
        ("oshmal", "--move 1EA00..1EA1F=XX00", 24),
        ("oshmal", "--move 1EA02..1EA03=1EA1C", 2),
        ("tevani", "--insert XX02", 10),
    ] {
        let folder = Folder::with_samples(&[sample]);
        assert_eq!(folder.codechart(&format!("renumber {sample} {change} -o new")).exits(0).stderr, "");
        assert_eq!(changes(&folder, sample, "new"), format!("characters: {count} moved"), "{sample} {change}");
        folder.codechart("check new --strict --no-system-fonts").exits(0);
        let samples = |project: &str| {
            folder.render(&format!("{project} --only samples -o {project}-samples/s.png")).exits(0);
            let names = folder.names_in(&format!("{project}-samples"));
            std::collections::BTreeSet::from_iter(
                names.iter().map(|name| folder.read(&format!("{project}-samples/{name}"))),
            )
        };
        assert!(samples(sample) == samples("new"), "{sample} {change}");
    }
}

#[test]
fn data_files_fonts_at_their_codes_and_drawings_follow() {
    let folder = Folder::with_samples(&["kelavi"]);
    folder.exported("kelavi -o kelavi/coded.ttf", "font");
    folder.exported("kelavi -o data", "ucd");
    folder.write(
        "art/11E03.svg",
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><circle cx='4' cy='4' r='3'/></svg>",
    );
    let project = "inputs = ['names.txt'] # the list at 11E00\nucd = ['../data']\n\n[[fonts]]\nfont = '../art'\n\n[[fonts]]\nfont = 'coded.ttf'\n";
    folder.write("kelavi/codechart.toml", project);
    folder.codechart("renumber kelavi --move 11E00..11E2F=15800 -o out/new").exits(0);
    assert!(changes(&folder, "kelavi", "out/new").ends_with(" moved"));
    assert_has(&folder.text("out/new/codechart.toml"), "# the list at 11E00\nucd = [\"data\"]");
    assert_eq!(folder.names_in("out/new/art"), ["15803.svg"]);
    assert_has(&folder.text("out/new/data/Blocks.txt"), "15800..1582F; Kelavi");
    assert_has(&folder.text("out/new/data/UnicodeData.txt"), "15814;KELAVI VOWEL SIGN O;Mc;0;L;15813 15810;");
    assert!(
        folder
            .names_in("out/new/data")
            .iter()
            .all(|name| !folder.text(&format!("out/new/data/{name}")).contains("11E"))
    );
}

#[test]
fn a_range_of_data_is_split_and_a_torn_range_in_a_comment_is_reported() {
    let folder =
        Folder::with_list("@@\t1E700\tX\t1E70F\n1E700\tX A\n\t* one of 1E700..1E702\n1E701\tX B\n1E702\tX C\n");
    folder.write("LineBreak.txt", "# 1E701\n1E700..1E702; BA # Lo\n");
    folder.project("ucd = ['LineBreak.txt']\nmarks = ['1E700..1E701']\n[[properties]]\ncodes = '1E700..1E702'\nlike = '0041..0043'\n");
    assert_has(
        &folder.codechart("renumber --insert 1E701 -o new").exits(0).stderr,
        "only a part of the range 1E700..1E702",
    );
    assert_eq!(folder.text("new/LineBreak.txt"), "# 1E701\n1E700; BA # Lo\n1E702..1E703; BA # Lo\n");
    let project = folder.text("new/codechart.toml");
    ["[\"1E700\", \"1E702\"]", "codes = \"1E700\"\nlike = \"0041\"", "codes = \"1E702..1E703\"\nlike = \"0042..0043\""]
        .iter()
        .for_each(|part| assert_has(&project, part));
}

#[test]
fn a_spreadsheet_keeps_its_title_separator_and_other_columns() {
    let csv = |[a, b]: [&str; 2]| {
        format!(
            "sep=;\r\nMy 1E7A0;;;;\r\n\r\nName;Code;Glyph;Mine;Xref\r\nX B;{b};E001;1E7A0;{a}\r\nX A;{a};E000;;\r\n"
        )
    };
    assert_eq!(renumbered(csv(["1E7A0", "1E7A1"]), "--move 1E7A0..1E7A1=11E00"), csv(["U+11E00", "U+11E01"]));
}

#[test]
fn what_would_lose_something_is_refused() {
    let folder = Folder::with_draft("@@\tE000\tX\tE00F\nE000\tX A\nE001\tX B\n");
    for (arguments, problem) in [
        ("--move E000=E001 -o new", "would both be at E001"),
        ("--move E005=E006 -o new", "has no character in E005"),
        ("--insert E002 -o new", "E002 is free already"),
        ("--insert E000 -o .", "this is an input"),
    ] {
        assert_has(&folder.codechart(&format!("renumber list.txt {arguments}")).exits(2).stderr, problem);
    }
    folder.write("taken/list.txt", "work");
    assert_has(&folder.codechart("renumber list.txt --insert E000 -o taken").exits(2).stderr, "this file exists");
}

#[test]
fn a_new_letter_in_the_gap_does_not_get_the_drawing_of_its_neighbour() {
    let folder = Folder::with_list("Code,Name,Drawing\nU+1E700,X LETTER A,1E700.svg\n");
    folder.write(
        "art/1E700.svg",
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><circle cx='4' cy='4' r='3'/></svg>",
    );
    folder.project("[[fonts]]\nfont = 'art'");
    folder.codechart("renumber --insert 1E700 -o new").exits(0);
    assert_eq!(folder.names_in("new/art"), ["1E701.svg"]);
    assert_has(&folder.text("new/list.txt"), "U+1E701,X LETTER A,1E701.svg");
    // The same holds when the author changes the codes by hand.
    folder.write("list.txt", "Code,Name,Drawing\nU+1E700,X LETTER NEW,\nU+1E701,X LETTER A,1E700.svg\n");
    assert_eq!(folder.findings(""), ["2 missing-glyph"]);
}

#[test]
fn a_copy_finds_the_files_outside_its_folder_and_takes_in_those_that_change() {
    let folder = Folder::with_samples(&["ucd-xml", "ilvari"]);
    let locale = |set: &str| format!("<ldml><characters>{set}</characters></ldml>");
    folder.write("main/qaa.xml", locale("<exemplarCharacters>[\\x{1E700}]</exemplarCharacters>"));
    folder.write("main/root.xml", locale("<exemplarCharacters type='punctuation'>[.]</exemplarCharacters>"));
    let project = folder.text("ucd-xml/codechart.toml");
    folder.write("ucd-xml/codechart.toml", format!("highlight_ldml = ['../main/qaa.xml']\n{project}"));
    folder.codechart("renumber ucd-xml --move 1E700..1E70F=1E740 -o out/new").exits(0);
    assert_eq!(folder.names_in("out/new"), ["codechart.toml", "draft.xml", "main", "properties.toml"]);
    assert_eq!(folder.names_in("out/new/main"), ["qaa.xml", "root.xml"]);
    assert_has(&folder.text("out/new/codechart.toml"), "font = \"../../ilvari/ilvari.ttf\"");
    assert_eq!(changes(&folder, "ucd-xml", "out/new").split(',').next(), Some("characters: 9 moved"));
}

#[test]
fn a_row_that_moves_before_its_subheader_keeps_it_without_a_warning() {
    let folder = Folder::with_list("Code,Name\nLetters\nU+E000,X A\nU+E001,X B\nU+E002,X C\nDigits\nU+E003,X ONE\n");
    assert_eq!(folder.codechart("renumber list.txt --move E000=E003 E003=E000 -o new").exits(0).stderr, "");
    assert_has(
        &folder.exported("new/list.txt", "nameslist"),
        "Digits\nE000\tX ONE\n@\t\tLetters\nE001\tX B\nE002\tX C\nE003\tX A\n",
    );
}
