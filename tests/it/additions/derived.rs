//! An addition gets the properties of its closest kin.

use crate::support::{Exits, Folder, assert_has};

/// A case, more arguments, a file, and lines that the file must have. A line may be cut short.
#[rustfmt::skip]
const LINES: &[(&str, &str, &str, &[&str])] = &[
    ("invented-script", "", "Scripts", &["2E70..2E71;Common", "1CED5..1CED6;Common", "1DB80..1DB81;Common"]),
    ("invented-script", "", "UnicodeData", &["2E70;DOUBLE WEDGE MARK;Po;0;ON", "1CED5;ALCHEMICAL SYMBOL FOR MOON DEW;So;0;ON", "1DB80;LEIBNIZIAN LOOPED PLUS SIGN;Sm;0;ON"]),
    ("super", "", "PropList", &["1DFA0;Other_Lowercase"]),
    ("brackets", "", "BidiMirroring", &["2E70;2E71", "2E71;2E70"]),
    ("brackets", "", "BidiBrackets", &["2E70;2E71;o", "2E71;2E70;c"]),
    ("case-partner", "", "UnicodeData", &["01BA;LATIN SMALL LETTER EZH WITH TAIL;Ll;0;L;;;;;N;LATIN SMALL LETTER YOGH WITH TAIL;;A7E5;;A7E5"]),
    ("case-partner", "", "CaseFolding", &["A7E5;C;01BA;"]),
    ("precomposed", "", "CompositionExclusions", &["A7E5"]),
    ("spacing-accent", "", "UnicodeData", &["20CF;TOVA SIGN;Sc;0;ET", "A7E5;MODIFIER LETTER WAVY TONE BAR;Sk", "A7E6;DOUBLE GRAVE ACCENT;Sk", "1DB80;CIRCLED LOOP OPERATOR;Sm"]),
    ("spacing-accent", "", "Scripts", &["A7E5..A7E6;Common"]),
    ("hebrew-point", "", "UnicodeData", &["05CF;HEBREW POINT LOOP;Mn"]),
    ("only-virama", "", "IndicSyllabicCategory", &["114C8;Pure_Killer"]),
    ("repha-conjoiner", "--font draft.ttf", "IndicSyllabicCategory", &["114C8;Consonant_Preceding_Repha", "114C9;Invisible_Stacker"]),
    ("repha-conjoiner", "--font draft.ttf", "UnicodeData", &["114C8;TIRHUTA SIGN REPHA;Lo;0;L", "114C9;TIRHUTA CONJOINER;Mn;9;NSM"]),
    ("placeholder-existing", "", "UnicodeData", &["XX00;HEBREW LETTER LOOPED NUN;Lo;0;R"]),
];

#[test]
fn the_cases_get_their_lines() {
    for (case, arguments, file, wanted) in LINES {
        let files = Folder::with_addition(case).ucd(&format!("draft.txt {arguments}"), "out");
        for line in *wanted {
            assert!(files[*file].iter().any(|own| own.starts_with(line)), "{case}: no {line} in {:?}", files[*file]);
        }
    }
}

#[test]
fn a_reason_names_the_kin_and_is_doubtful_if_they_disagree() {
    let folder = Folder::with_list("0C49\tTELUGU VOWEL SIGN CANDRA O\n20CF\tTOVA SIGN\n");
    let report = folder.codechart("check list.txt --no-system-fonts --explain --format json").exits(0).json();
    let value = |code: &str, property: &str| {
        report["properties"]
            .as_array()
            .unwrap()
            .iter()
            .find(|own| own["code"] == code && own["property"] == property)
            .unwrap()
    };
    let (category, line_break) = (value("20CF", "gc"), value("20CF", "lb"));
    assert_has(category["reason"].as_str().unwrap(), &format!("like U+{} ", category["like"].as_str().unwrap()));
    assert_eq!((&category["doubtful"], &line_break["doubtful"]), (&false.into(), &true.into()));
    assert_has(line_break["reason"].as_str().unwrap(), "but unlike U+20");
    assert_has(value("0C49", "InSC")["reason"].as_str().unwrap(), "TELUGU VOWEL SIGN");
}

#[test]
fn a_new_block_of_symbols_is_no_script_and_a_new_script_of_signs_is_one() {
    for (block, names, script, category) in [
        ("Tova Signs", ["TOVAN LOOPED PLUS SIGN", "TOVAN CIRCLED OPERATOR", "TOVAN LOOPED INTEGRAL"], "Common", ";Sm;"),
        ("Weaving", ["WEAVING SYMBOL WARP", "WEAVING SYMBOL WEFT", "WEAVING SYMBOL KNOT"], "Common", ";So;"),
        ("Tova", ["TOVA KA", "TOVA GA", "TOVA MI"], "Tova", ";Lo;"),
    ] {
        let lines = String::from_iter(names.iter().enumerate().map(|(index, name)| format!("1580{index}\t{name}\n")));
        let files = Folder::with_list(format!("@@\t15800\t{block}\t1580F\n{lines}")).ucd("list.txt", "out");
        assert_eq!(files["Scripts"], [format!("15800..15802;{script}")]);
        files["UnicodeData"].iter().for_each(|line| assert_has(line, category));
    }
}

#[test]
fn a_new_small_letter_folds_to_its_encoded_capital() {
    let files = Folder::with_list("A7E5\tLATIN SMALL LETTER TOVA\n\t* uppercase is 2102\n").ucd("list.txt", "out");
    assert_eq!(files["CaseFolding"], ["A7E5;C;2102;"]);
    assert!(files["UnicodeData"][0].starts_with("2102;") && files["UnicodeData"][0].ends_with(";;A7E5;"), "{files:?}");
}

#[test]
fn a_split_vowel_and_a_danda_get_their_flags() {
    let files = Folder::with_samples(&["kelavi"]).ucd("kelavi", "out");
    for line in ["11E10;Other_Grapheme_Extend", "11E17;Sentence_Terminal", "11E17;Terminal_Punctuation"] {
        assert!(files["PropList"].iter().any(|own| own == line), "{line}");
    }
}

#[test]
fn the_kind_that_a_name_gives_outweighs_the_block() {
    for (name, line) in [
        ("11B0C\tDEVANAGARI SIGN DOUBLE NUKTA", "Mn;7;NSM;;"),
        ("11B0D\tDEVANAGARI SIGN INVERTED ANUSVARA", "Mn;0;NSM;;"),
        ("11B0E\tDEVANAGARI SIGN LONG VISARGA", "Mc;0;L;;"),
        ("11B0F\tDEVANAGARI SIGN LOOPED AVAGRAHA", "Lo;0;L;;"),
        ("0378\tGREEK LETTER ONER", "Ll;0;L;;"),
        ("1DFB3\tMODIFIER LETTER SMALL THORN", "Lm;0;L;<super> 00FE;"),
        ("1DFB1\tLATIN SUBSCRIPT SMALL LETTER B", "Lm;0;L;<sub> 0062;"),
    ] {
        let files = Folder::with_list(format!("{name}\n")).ucd("list.txt --strict", "out");
        assert_has(&files["UnicodeData"][0], &format!("{};{line}", name.replace('\t', ";")));
    }
}

#[test]
fn additions_go_from_placeholders_to_codes_and_their_export_is_given_back() {
    let folder = Folder::with_list("XX00\tLATIN SMALL LETTER LOOP\n2052\tCOMMERCIAL MINUS SIGN\n");
    folder.project("system_fonts = false\n[[properties]]\ncodes = '2052'\nlb = 'PR'");
    let said = folder.codechart("renumber . --move XX00=1DFB0 -o new").exits(0).stdout;
    assert!(!said.contains("is now"), "{said}");
    assert_has(&folder.codechart("diff codechart.toml new").exits(1).stdout, "characters: 1 moved\n");
    assert_eq!(folder.ucd("new --strict", "out"), folder.ucd("new --ucd out --strict", "again"));
}
