//! Two places that state different values, and data for codes that have no character.

use super::{TOVA, xml};
use crate::support::{Exits, Folder, assert_has};

/// The findings of `check`, each as `FILE:LINE rule: message`.
#[track_caller]
fn messages(folder: &Folder, arguments: &str) -> Vec<String> {
    let report = folder.codechart(&format!("check --no-system-fonts --format json {arguments}")).finishes().json();
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let all = report["diagnostics"].as_array().unwrap().iter();
    all.map(|one| format!("{}:{} {}: {}", text(&one["file"]), one["line"], text(&one["code"]), text(&one["message"])))
        .collect()
}

/// A file of each kind that gives 1E701 a line break class on its line 2.
fn line_break_files(stem: &str, class: &str) -> [(String, String); 3] {
    [
        (format!("LineBreak-{stem}.txt"), format!("1E700; AL\n1E701; {class}\n")),
        (format!("{stem}.csv"), format!("Code,lb\nU+1E701,{class}\n")),
        (format!("{stem}.xml"), xml(&format!("<char cp='1E701' lb='{class}'/>"))),
    ]
}

#[test]
fn each_pair_of_files_names_both_places_and_the_later_file_is_used() {
    let folder = Folder::with_list(TOVA);
    for (first, text) in line_break_files("a", "BA") {
        folder.write(&first, text);
        for (second, text) in line_break_files("b", "GL") {
            folder.write(&second, text);
            let arguments = format!("list.txt --ucd {first} --ucd {second}");
            let [found] = &messages(&folder, &arguments)[..] else { panic!("{:?}", messages(&folder, &arguments)) };
            assert_has(found, &format!("{first}:2 unused-property: the `lb` of 1E701 is BA here, but GL at {second}:"));
            assert_eq!(folder.derived(&arguments, "1E701", "lb"), "GL");
        }
        folder.project(&format!("ucd = ['{first}']\n[[properties]]\ncodes = '1E701'\nlb = 'GL'"));
        for selection in ["", "--block Tova"] {
            assert_has(
                &messages(&folder, selection).concat(),
                ":4 unused-property: the `lb` of 1E701 is GL here, but BA at ",
            );
        }
    }
}

#[test]
fn values_are_compared_whatever_the_spelling_and_the_property() {
    let folder = Folder::with_list(TOVA);
    for (file, line, same, other) in [
        ("Scripts.txt", "1E701; Greek", "sc='Grek'", "sc='Latn'"),
        ("PropList.txt", "1E701; Diacritic", "Dia='Y'", "Dia='N'"),
        ("PropList.txt", "1E701; Other_Alphabetic", "Alpha='Y'", "Alpha='N'"),
        ("PropList.txt", "1E701; Soft_Dotted", "SD='Y'", "SD='N'"),
        ("EastAsianWidth.txt", "1E701; Wide", "ea='W'", "ea='Na'"),
        ("ArabicShaping.txt", "1E701; BA; D; FARSI YEH", "jg='Farsi_Yeh'", "jg='Beh'"),
        ("Unihan.txt", "U+1E701\tkReading\tba", "kReading='ba'", "kReading='pa'"),
    ] {
        folder.write(file, line);
        for (attribute, count) in [(same, 0), (other, 1)] {
            folder.write("a.xml", xml(&format!("<char cp='1E701' {attribute}/>")));
            let found = messages(&folder, &format!("list.txt --ucd {file} --ucd a.xml --allow unused-data"));
            assert_eq!(found.len(), count, "{attribute}: {found:?}");
        }
    }
}

#[test]
fn one_file_or_one_project_can_contradict_itself() {
    let folder = Folder::with_list(TOVA);
    folder.write("LineBreak.txt", "1E700; BA\n1E701; BA\n1E702; BA\n1E701; GL\n");
    assert_eq!(folder.findings("list.txt --ucd LineBreak.txt"), ["2 unused-property"]);
    folder.write("a.csv", "Code,ea\nU+1E701,W\nU+1E701,Na\n");
    assert_eq!(folder.findings("list.txt a.csv"), ["2 unused-property"]);
    let table = |codes: &str, value: &str| format!("[[properties]]\ncodes = '{codes}'\n{value}\n");
    for (settings, wanted) in [
        (table("1E701", "lb = 'BA'") + &table("1E701", "lb = 'GL'"), &["3 unused-property"][..]),
        (table("1E701", "lb = 'BA'") + &table("1E700..1E702", "lb = 'GL'"), &["3 unused-property"]),
        (table("1E701", "like = '0041'") + &table("1E701", "like = '0915'"), &["3 unused-property"]),
        (table("1E701", "lb = 'BA'\nLine_Break = 'GL'"), &["3 unused-property"]),
        ("marks = ['1E701']\nnot_marks = ['1E701']".into(), &["3 unused-property"]),
        // An exception, and a repeat.
        (table("1E700..1E702", "lb = 'BA'") + &table("1E701", "lb = 'GL'"), &[]),
        (table("1E701", "lb = 'BA'") + &table("1E701", "lb = 'Break_After'"), &[]),
    ] {
        folder.project(&settings);
        assert_eq!(folder.findings(""), wanted, "{settings}");
    }
}

#[test]
fn the_decomposition_that_the_chart_prints_is_the_one_of_every_command() {
    let folder = Folder::with_list(format!("{TOVA}\t: 1E700 1E700\n"));
    folder.write("letters.csv", "Code,Name,Decomposition\nU+1E700,TOVA LETTER A,\nU+1E701,TOVA LETTER BA,\nU+1E702,TOVA LETTER KA,U+1E700 U+1E700\n");
    folder.write("a.xml", xml("<char cp='1E702' dm='1E700 1E701' dt='can'/>"));
    folder.write("b.xml", xml("<char cp='1E702' dm='1E700 1E700' dt='sup'/>"));
    folder.write("c.csv", "Code,Name,Decomposition\nU+1E702,TOVA LETTER KA,U+1E701\n");
    folder.write("d.txt", "1E702;TOVA LETTER KA;Lo;0;L;;;;;N;;;;;\n");
    for (list, settings) in [
        ("letters.csv", "[[properties]]\ncodes = '1E702'\ndm = '1E700 1E701'"),
        ("list.txt", "[[properties]]\ncodes = '1E702'\ndt = 'super'"),
        ("list.txt", "ucd = ['a.xml']"),
        ("list.txt", "ucd = ['b.xml']"),
        ("list.txt", "ucd = ['c.csv']"),
        ("list.txt", "ucd = ['d.txt']"),
    ] {
        folder.write("codechart.toml", format!("inputs = ['{list}']\n{settings}"));
        let [found] = &messages(&folder, "--allow data-codes")[..] else { panic!("{:?}", messages(&folder, "")) };
        assert_has(found, &format!("{list}:"));
        assert_eq!(folder.derived("", "1E702", "dt dm"), "can 1E700 1E700", "{settings}");
        assert_has(&folder.exported("", "unicodedata"), "KA;Lo;0;L;1E700 1E700;");
    }
    let twice = Folder::with_list(format!("{TOVA}\t: 1E700 1E700\n\t: 1E700 1E701\n"));
    assert_eq!(twice.findings("list.txt"), ["6 unused-property"]);
}

#[test]
fn blocks_and_variations_of_data_are_compared_with_the_list() {
    let folder = Folder::with_list(format!("{TOVA}\t~ 1E702 FE00 looped\n"));
    for (file, line, wanted) in [
        ("Blocks.txt", "1E700..1E70F; Tova", &[][..]),
        ("Blocks.txt", "1E700..1E70F; Tuva", &["1 data-name"]),
        ("Blocks.txt", "1E700..1E71F; Tova", &["1 unused-data"]),
        ("StandardizedVariants.txt", "1E702 FE00; looped;", &[]),
        ("StandardizedVariants.txt", "1E702 FE00; hooked;", &["1 unused-property"]),
    ] {
        folder.write(file, line);
        assert_eq!(folder.findings(&format!("list.txt --ucd {file}")), wanted, "{line}");
    }
    assert_eq!(folder.findings("list.txt Blocks.txt"), ["1 unused-data"]);
}

#[test]
fn the_standards_word_on_a_free_code_does_not_hide_the_authors() {
    let folder = Folder::with_list(TOVA);
    folder.write("ucd.xml", xml("<reserved first-cp='1E700' last-cp='1E7DF' gc='Cn' lb='XX' jt='U'/>"));
    folder.write("LineBreak.txt", "1E701; BA\n");
    let arguments = "list.txt --ucd ucd.xml --ucd LineBreak.txt";
    assert_eq!((folder.derived(arguments, "1E701", "gc lb"), folder.findings(arguments)), ("Lo BA".into(), vec![]));
    let private = Folder::with_list("E000..E00F; Mine\nE000;MY LETTER A;Co;0;R;;;;;N;;;;;\n");
    assert_eq!(private.derived("list.txt", "E000", "gc bc"), "Lo R");
    assert_eq!(private.findings("list.txt"), ["2 unused-property"]);
}

#[test]
fn what_the_project_sets_is_printed_and_tinted() {
    let folder = Folder::with_list(TOVA);
    folder.write("t.toml", "list.properties = ['lb']");
    folder
        .project("template = 't.toml'\n[[properties]]\ncodes = '1E701'\nlb = 'GL'\n[[highlights]]\nset = '[:lb=GL:]'");
    assert_has(&folder.printed("render"), "TOVA LETTER BA lb: GL");
    // A highlight that tints nothing would be reported.
    assert_eq!(folder.findings(""), [""; 0]);
}

#[test]
fn every_kind_of_line_for_a_code_without_a_character_is_reported() {
    let folder = Folder::with_list(format!("{TOVA}@@\t1E710\tOther\t1E71F\n1E710\tOTHER LETTER A\n"));
    // In the chosen block, in the other block, and in none.
    for code in ["1E709", "1E719", "1E791"] {
        let files = [
            ("LineBreak.txt", format!("1E710; BA\n{code}; ID")),
            ("PropList.txt", format!("1E710; Diacritic\n{code}; Soft_Dotted")),
            ("EastAsianWidth.txt", format!("1E710; W\n{code}; N")),
            ("DerivedAge.txt", format!("1E710; 19.0\n{code}; 19.0")),
            ("ArabicShaping.txt", format!("1E710; A; D; BEH\n{code}; X; U; No_Joining_Group")),
            ("StandardizedVariants.txt", format!("1E710 FE00; a;\n{code} FE00; b;")),
            ("a.csv", format!("Code,vo,InSC\nU+{code},U,Other")),
            ("a.xml", xml(&format!("<char cp='{code}' bc='R'/>"))),
        ];
        files.iter().for_each(|(file, text)| folder.write(file, text));
        let options = String::from_iter(files.iter().map(|(file, _)| format!(" --ucd {file}")));
        assert_eq!(
            folder.findings(&format!("list.txt --block Tova --allow unused-data {options}")),
            ["2 data-codes"; 8]
        );
    }
    folder.write("UnicodeData.txt", "1E710;OTHER LETTER A;Lo;0;L;;;;;N;;;;;\n1E719;OTHER X;Lo;0;L;;;;;N;;;;;");
    assert_eq!(folder.findings("list.txt --block Tova --ucd UnicodeData.txt"), ["2 data-codes"]);
    folder.write("Scripts.txt", "1E700..1E704; Tova # Lo");
    assert_has(&folder.render("list.txt --ucd Scripts.txt").exits(0).stderr, "no character at 1E703..1E704");
    folder.write("Unihan.txt", "U+1E700\tkReading\ta\nU+1E709\tkReading\tb");
    assert_has(&messages(&folder, "list.txt --ucd Unihan.txt").concat(), "no character at 1E709");
    folder.project("[[properties]]\ncodes = '1E719'\nlb = 'BA'\n[[properties]]\ncodes = '1E710'\nlb = 'BA'");
    assert_eq!(folder.findings("--block Tova"), ["3 unused-property"]);
}

#[test]
fn a_file_of_the_authors_folder_that_is_not_read_is_named() {
    let folder = Folder::with_list(TOVA);
    folder.write("ucd/LineBreak.txt", "1E701; BA");
    folder.write("ucd/SpecialCasing.txt", "1E701; 1E702; 1E702; 1E702;");
    assert_has(&messages(&folder, "list.txt --ucd ucd").concat(), "SpecialCasing.txt:0 unused-data");
}
