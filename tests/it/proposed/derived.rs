//! The properties that are derived from names, annotations, fonts and the project.

use crate::support::{Exits, Folder, assert_has, repository};

fn list(lines: &[&str]) -> Folder {
    let numbered = lines.iter().enumerate().map(|(index, name)| format!("{:X}\t{name}\n", 0x15800 + index));
    Folder::with_list(format!("@@\t15800\tTova\t1583F\n{}", String::from_iter(numbered)))
}

#[test]
fn names_alone_give_what_an_editor_would_write() {
    let exported =
        Folder::new().exported(&repository("tests/cases/lists/guesses.txt").to_string_lossy(), "unicodedata");
    let expected = [
        "1EA00;PULAAR CAPITAL LETTER ALIF;Lu;0;R;;;;;N;;;;1EA01;",
        "1EA01;PULAAR SMALL LETTER ALIF;Ll;0;R;;;;;N;;;1EA00;;1EA00",
        "1EA02;PULAAR NUMBER TEN;No;0;R;;;;10;N;;;;;",
        "1EA03;PULAAR QUESTION MARK;Po;0;R;;;;;N;;;;;",
        "1EA04;PULAAR ABBREVIATION SIGN;Po;0;R;;;;;N;;;;;",
        "1EA05;PULAAR SIGN VIRAMA;Mn;9;NSM;;;;;N;;;;;",
        "1EA06;PULAAR COMBINING DOT ABOVE;Mn;230;NSM;;;;;N;;;;;",
        "1EA07;PULAAR FRACTION ONE HALF;No;0;R;;;;1/2;N;;;;;",
        "1EA08;PULAAR SECTION MARK;Po;0;R;;;;;N;;;;;",
        "1EA09;PULAAR FULL STOP;Po;0;R;;;;;N;;;;;",
        "1EA0A;PULAAR DANDA;Po;0;R;;;;;N;;;;;",
    ];
    assert_eq!(Vec::from_iter(exported.lines()), expected);
}

#[test]
fn the_font_shows_positions_and_joining_types() {
    let folder = Folder::with_invented_scripts();
    for (script, code, values) in [
        ("kelavi", "11E10", "Mc 0 Right U"),
        ("kelavi", "11E11", "Mc 0 Left U"),
        ("kelavi", "11E12", "Mn 0 Bottom T"),
        ("kelavi", "11E13", "Mc 0 Left U"),
        ("kelavi", "11E14", "Mc 0 Left_And_Right U"),
        ("oshmal", "1EA00", "Lo 0 NA R"),
        ("oshmal", "1EA01", "Lo 0 NA D"),
        ("oshmal", "1EA0B", "Mn 230 NA T"),
        ("oshmal", "1EA0C", "Mn 220 NA T"),
    ] {
        assert_eq!(folder.derived(script, code, "gc ccc InPC jt"), values, "{code}");
    }
}

#[test]
fn the_font_shows_a_virama_with_a_local_name_and_the_parts_of_a_split_vowel() {
    let folder = Folder::with_invented_scripts();
    folder.edit("kelavi/names.txt", "SIGN VIRAMA", "SIGN TORUK");
    folder.edit("kelavi/names.txt", "\t: 11E13 11E10\n", "");
    let arguments = "kelavi/names.txt --font kelavi/kelavi.ttf --map E000..E02F=11E00";
    assert_eq!(folder.derived(arguments, "11E16", "InSC ccc"), "Virama 9");
    assert_eq!(folder.derived(arguments, "11E14", "dm"), "11E13 11E10?");
    assert_eq!(folder.shaped(arguments, "11E03 11E16 11E05 11E14"), "sign_e ka ga.below sign_aa");
}

#[test]
fn annotations_count_as_evidence() {
    let folder = list(&[
        "TOVA LETTER KA\n\t* right-joining",
        "TOVA SIGN BULU\n\t= anusvara",
        "TOVA VOWEL SIGN AA\n\t* stands to the left of the consonant",
        "TOVA CAPITAL LETTER HOOK\n\t* lowercase is 15804",
        "TOVA SMALL LETTER CURL\n\t# <super> 15800",
    ]);
    assert_eq!(folder.derived("list.txt", "15800", "jt"), "R");
    assert_eq!(folder.derived("list.txt", "15801", "InSC"), "Bindu");
    assert_eq!(folder.derived("list.txt", "15802", "InPC"), "Left");
    assert_eq!(folder.derived("list.txt", "15803", "slc"), "15804");
    assert_eq!(folder.derived("list.txt", "15804", "dt dm"), "sup 15800");
}

#[test]
fn a_comment_is_taken_at_its_word_only_if_it_is_plain() {
    for (comment, position, is_warned) in [
        ("written to the left", "Left", false),
        ("this vowel sign is placed on the left, not on the right", "Left", false),
        ("never written to the left", "Bottom", false),
        ("isn't drawn on the left", "Bottom", false),
        ("the tail curls to the left", "Bottom?", true),
        ("drawn to the left in some manuscripts only", "Bottom?", true),
        ("written to the left; stands on the right", "Bottom?", true),
    ] {
        let folder = list(&["TOVA LETTER KA", &format!("TOVA VOWEL SIGN U BELOW\n\t* {comment}")]);
        assert_eq!(folder.derived("list.txt", "15801", "InPC"), position, "{comment}");
        assert_eq!(folder.render("list.txt").exits(0).stderr.contains("unclear-comment"), is_warned, "{comment}");
    }
    assert_eq!(list(&["TOVA LETTER KA\n\t* not right-joining"]).derived("list.txt", "15800", "jt"), "U");
}

#[test]
fn a_notice_gives_the_direction_only_if_it_is_plainly_about_the_letters() {
    for (first, notice, class, is_warned) in [
        ("F0000", "Tova is written from right to left.", "R", false),
        ("F0000", "It runs right-to-left, but numbers run left to right.", "R", false),
        ("F0000", "Unlike Arabic, it is not written right to left.", "L", false),
        ("F0000", "Numbers are written right to left.", "L", false),
        ("F0000", "Its ancestor was written right to left.", "R?", true),
        ("F0000", "It is written left to right or right to left.", "R?", true),
        ("1E970", "Digits are written left to right.", "R", false),
        ("1E970", "Modern copies run left to right.", "R?", true),
    ] {
        let folder =
            Folder::with_list(format!("@@\t{first}\tTova\t{}F\n@+\t{notice}\n{first}\tTOVA LETTER KA\n", &first[..4]));
        assert_eq!(folder.derived("list.txt", first, "bc"), class, "{notice}");
        assert_eq!(folder.findings("list.txt"), ["3 unclear-comment"][..usize::from(is_warned)], "{notice}");
        folder.project(&format!("[[properties]]\ncodes = '{first}'\nbc = 'R'"));
        assert_eq!(folder.findings(""), [""; 0], "{notice}");
    }
}

#[test]
fn an_addition_has_the_script_and_the_habits_of_its_encoded_neighbours() {
    let folder = list(&[
        "ARABIC LETTER DAL WITH FIVE DOTS",
        "THAI CHARACTER NO NOVA",
        "COMBINING STAR BELOW",
        "LATIN SMALL LETTER KO",
    ]);
    assert_eq!(folder.derived("list.txt", "15800", "sc bc jt jg"), "Arabic AL R Dal");
    assert_eq!(folder.derived("list.txt", "15801", "sc lb InSC"), "Thai SA Consonant");
    assert_eq!(folder.derived("list.txt", "15802", "sc gc ccc Dia"), "Inherited Mn 220 Y?");
    assert_eq!(folder.derived("list.txt", "15803", "sc gc Alpha"), "Latin Ll Y");
}

#[test]
fn digits_are_decimal_only_in_a_run_of_ten() {
    let names = "ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE".split(' ').map(|word| format!("TOVA DIGIT {word}"));
    let names = Vec::from_iter(names);
    let names = Vec::from_iter(names.iter().map(String::as_str));
    assert_eq!(list(&names).derived("list.txt", "15807", "gc nt nv lb"), "Nd De 7 NU");
    assert_eq!(list(&names[1..]).derived("list.txt", "15806", "gc nt nv"), "No? Nu 7");
}

#[test]
fn data_comes_before_the_project_and_a_single_value_before_a_likeness() {
    let folder = list(&["TOVA ONE", "TOVA TWO", "TOVA THREE"]);
    folder.write("LineBreak.txt", "15800; GL\n");
    folder.project(
        "ucd = ['LineBreak.txt']\n[[properties]]\ncodes = '15800..15802'\nlike = '093E..0940'\nccc = 7\nlb = 'BA'",
    );
    assert_eq!(folder.derived("", "15800", "gc ccc InSC InPC lb sc"), "Mc 7 Vowel_Dependent Right GL Tova");
    assert_eq!(folder.derived("", "15801", "InPC lb"), "Left BA");
    assert_eq!(folder.findings("--allow unusual-value"), ["4 unused-property"]);
}

#[test]
fn a_faulty_table_of_properties_is_refused_with_its_line() {
    for (table, message) in [
        ("codes = '15800'\nInPC = 'Lefft'", "codechart.toml:5: `properties.InPC`: `Lefft` is not a value"),
        ("codes = '15800'\nInCP = 'Left'", "there is no property `InCP`"),
        ("codes = '15800'\nlike = '15801'", "15801 is not an encoded character"),
        ("codes = '15800..15802'\nlike = '0041..0042'", "give one code, or the same number of codes"),
        ("codes = 15800\ngc = 'Lo'", "in quotation marks"),
        ("gc = 'Lo'", "say which characters"),
    ] {
        let folder = list(&["TOVA LETTER A"]);
        folder.project(&format!("[[properties]]\n{table}"));
        assert_has(&folder.codechart("check").exits(2).stderr, message);
    }
}

#[test]
fn doubtful_values_are_listed_until_they_are_confirmed() {
    let folder = Folder::with_invented_scripts();
    folder.edit("kelavi/names.txt", "SIGN E\n", "SIGN TALUN\n");
    folder.edit("kelavi/names.txt", "11E14\tKELAVI VOWEL SIGN O\n\t: 11E13 11E10\n", "");
    folder.edit("kelavi/codechart.toml", "11E14", "11E10");
    let check = "check kelavi --allow unused-glyph --strict";
    let printed = folder.codechart(check).exits(1);
    assert_has(&printed.stderr, "11E13 KELAVI VOWEL SIGN TALUN\n  ? InPC    Right");
    assert_has(&printed.stdout, "[guessed-side]: 11E13");
    assert_has(&folder.render("kelavi -o x.pdf").exits(0).stderr, "[guessed-side]: 11E13");
    folder.edit(
        "kelavi/codechart.toml",
        "codes = \"11E16\"",
        "codes = \"11E13\"\nInPC = \"Left\"\n[[properties]]\ncodes = \"11E16\"",
    );
    assert_eq!(folder.codechart(check).exits(0).stderr, "");
    assert_has(
        &folder.codechart("check kelavi --explain").exits(0).stdout,
        "InPC    Left               the project sets it",
    );
}

#[test]
fn a_digit_that_is_like_a_european_one_has_the_direction_of_its_script() {
    let folder = list(&["TOVA DIGIT ZERO", "TOVA LETTER A"]);
    folder.project("[[properties]]\ncodes = '15800'\nlike = '0030'");
    assert_eq!(folder.derived("", "15800", "gc bc lb"), "Nd L NU");
}

#[test]
fn each_of_very_many_additions_to_a_script_gets_its_values() {
    let letters =
        |code: u32| String::from_iter([12, 8, 4, 0].map(|shift| char::from(b'A' + (code >> shift & 15) as u8)));
    let mut list = String::new();
    for (first, last) in [(0x40000, 0x4271F), (0x42720, 0x4272F)] {
        list += &format!("@@\t{first:X}\tOgham {}\t{last:X}\n", letters(first));
        list.extend((first..=last).map(|code| format!("{code:X}\tOGHAM LETTER Q{}\n", letters(code))));
    }
    let exported = Folder::with_list(list).exported("list.txt", "unicodedata");
    assert_eq!(exported.lines().filter(|line| line.ends_with(";Lo;0;L;;;;;N;;;;;")).count(), 0x2730);
}
