//! Each export gives a stated value back, or says that it has no place for it.

use std::collections::BTreeMap;

use super::{TOVA, xml};
use crate::support::{Exits, Folder, assert_has};

const LIST: &str = "@@\t1E700\tTova\t1E70F\n1E700\tTOVA LETTER A\n1E701\tTOVA LETTER BA\n1E702\tTOVA SIGN VIRAMA\n\
    1E703\tTOVA CAPITAL LETTER O\n1E704\tTOVA SMALL LETTER O\n1E705\tTOVA VOWEL SIGN I ABOVE\n1E706\tTOVA NUMBER TEN\n";

/// A value of each property that the rules would not give.
const VALUES: &[(&str, &str)] = &[
    ("1E700", "gc=Lu slc=1E701 bc=R Bidi_M=Y sc=Greek Ext=Y"),
    ("1E701", "gc=Ll suc=1E700 stc=1E701 jt=R jg=Reh lb=BA dm=1E700 dt=sup Dia=Y"),
    ("1E702", "ccc=7 InSC=Nukta InPC=Left Alpha=Y"),
    ("1E706", "nv=10 nt=Di"),
];
/// Defaults that the rules would not give. Files of the UCD say these by silence.
const DEFAULTS: &[(&str, &str)] = &[
    ("1E700", "InSC=Other"),
    ("1E701", "InSC=Other"),
    ("1E702", "InSC=Other InPC=NA Dia=N ccc=0"),
    ("1E703", "slc=#"),
    ("1E704", "suc=#"),
    ("1E705", "InSC=Other InPC=NA Alpha=N Dia=N"),
];

fn pairs(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split(' ').map(|pair| pair.split_once('=').unwrap())
}

/// The value of each property of each character. A default that a format leaves out counts as `-`.
fn explained(folder: &Folder, arguments: &str) -> BTreeMap<(String, String), String> {
    let report =
        folder.codechart(&format!("check --no-system-fonts --explain --format json {arguments}")).finishes().json();
    let all = report["properties"].as_array().unwrap().iter();
    let texts = all.map(|one| ["code", "property", "value"].map(|key| one[key].as_str().unwrap().to_owned()));
    texts.map(|[code, property, value]| ((code, property), value)).collect()
}

/// Projects that state `values`: in tables, in a sheet and in XML.
fn projects(values: &[(&str, &str)]) -> [Folder; 3] {
    let each =
        |line: &dyn Fn(&str, &str) -> String| String::from_iter(values.iter().map(|(code, text)| line(code, text)));
    let keys =
        |text: &str, end: &str| String::from_iter(pairs(text).map(|(key, value)| format!("{key}='{value}'{end}")));
    let mut names = Vec::from_iter(values.iter().flat_map(|(_, text)| pairs(text)).map(|(name, _)| name));
    names.sort_unstable();
    names.dedup();
    let cell = |text, name: &str| match pairs(text).find(|(own, _)| *own == name) {
        Some((_, value)) if value.starts_with("1E7") => format!(",U+{value}"),
        found => format!(",{}", found.map_or("", |(_, value)| value)),
    };
    let rows = values
        .iter()
        .map(|(code, text)| format!("U+{code}{}\n", String::from_iter(names.iter().map(|name| cell(text, name)))));
    [
        (each(&|code, text| format!("[[properties]]\ncodes='{code}'\n{}", keys(text, "\n"))), String::new()),
        ("ucd = ['data']".into(), format!("Code,{}\n{}", names.join(","), String::from_iter(rows))),
        ("ucd = ['data']".into(), xml(&each(&|code, text| format!("<char cp='{code}' {}/>", keys(text, " "))))),
    ]
    .map(|(settings, data)| {
        let folder = Folder::with_list(LIST);
        folder.write("data", data);
        folder.project(&settings);
        folder
    })
}

#[test]
fn every_property_comes_back_from_every_format_or_is_named() {
    let unaided = explained(&Folder::with_list(LIST), "list.txt");
    for values in [VALUES, DEFAULTS] {
        let stated = || {
            values.iter().flat_map(|(code, text)| {
                pairs(text).map(|(name, value)| (((*code).to_owned(), name.to_owned()), value))
            })
        };
        assert!(stated().filter(|(key, value)| unaided.get(key).is_none_or(|own| own != value)).count() >= 8);
        for (source, folder) in projects(values).iter().enumerate() {
            for (format, back) in [
                ("csv", "out-csv"),
                ("ucd-xml", "out-ucd-xml"),
                ("ucd", "out-ucd/UnicodeData.txt --ucd out-ucd"),
                ("unicodedata", "out-unicodedata"),
                ("nameslist", "out-nameslist"),
            ] {
                let said = folder
                    .codechart(&format!("export --no-system-fonts --to {format} -o out-{format}"))
                    .finishes()
                    .stderr;
                let found = explained(folder, back);
                let holds_all = ["csv", "ucd-xml", "ucd"].contains(&format);
                assert_eq!(said.contains("not-exported"), !holds_all, "{format} of source {source}: {said}");
                for (key, value) in stated() {
                    let is_named = said.contains(&format!("`{}` (of", key.1)) || said.contains("other properties");
                    let own = found.get(&key).map_or("#", String::as_str);
                    assert!(
                        own == value || is_named,
                        "{format} of source {source}: {key:?} is {own}, not {value}\n{said}"
                    );
                }
            }
            let json = folder.codechart("export --no-system-fonts --to json").finishes().json();
            for ((code, name), value) in stated() {
                let has = |one: &serde_json::Value| {
                    (one["first"].as_str()..=one["last"].as_str()).contains(&Some(&code))
                        && one["property"] == *name
                        && [value, "Grek"].iter().any(|own| one["value"] == *own)
                };
                assert!(json["properties"].as_array().unwrap().iter().any(has), "{name} of {code}, source {source}");
            }
        }
    }
}

#[test]
fn what_a_character_is_like_comes_back() {
    let folder = Folder::with_list(TOVA);
    folder.project("marks = ['1E702']\n[[properties]]\ncodes = '1E701'\nlike = '093F'");
    for format in ["csv", "ucd-xml"] {
        folder.exported("-o out --strict", format);
        assert_eq!(folder.derived("out", "1E701", "gc InSC InPC"), "Mc Vowel_Dependent Left", "{format}");
        assert!(folder.derived("out", "1E702", "gc").starts_with('M'), "{format}");
    }
}

#[test]
fn properties_that_are_not_derived_pass_from_text_files_through_csv_to_xml() {
    let folder = Folder::with_list(TOVA);
    folder.write("ucd/EastAsianWidth.txt", "1E701; W\n");
    folder.write("ucd/Scripts.txt", "1E701; Greek\n");
    folder.write("ucd/PropList.txt", "1E701; Soft_Dotted\n1E701; Other_Math\n1E701; Extender\n");
    folder.write("ucd/DerivedCoreProperties.txt", "1E701; Uppercase\n");
    folder.write("ucd/kReading.txt", "1E701\tba\n");
    folder.exported("list.txt --ucd ucd -o out.csv --strict", "csv");
    for input in ["list.txt --ucd ucd", "out.csv"] {
        let text = folder.exported(&format!("{input} --strict"), "ucd-xml");
        let element = text.lines().find(|line| line.contains("cp=\"1E701\"")).unwrap();
        for (name, value) in pairs("ea=W sc=Grek SD=Y OMath=Y Ext=Y Upper=Y kReading=ba") {
            assert_has(element, &format!(" {name}=\"{value}\""));
        }
    }
}

#[test]
fn a_loss_is_a_warning_only_where_the_format_is_made_for_properties() {
    let folder = Folder::with_list(format!("{TOVA}\t* a comment\n; to do\n"));
    folder.write("EastAsianWidth.txt", "1E700; N\n1E701; W\n");
    folder.write("own.txt", "# Readings\nU+1E701\tkReading\tba\n");
    let export = |more: &str| folder.codechart(&format!("export list.txt --ucd EastAsianWidth.txt --strict {more}"));
    let said = export("--to ucd -o ucd --ucd own.txt").exits(1).stderr;
    assert_has(&said, "warning[not-exported]: this export has no place for the kReading of 1E701");
    assert_has(&said, "own.txt");
    assert_has(&export("--to nameslist").exits(0).stderr, "no place for them: `ea` (of 1E701), remarks that");
    assert_has(&export("--to unicodedata").exits(0).stderr, "no place for them: `ea` (of 1E701), comments, remarks");
    for format in ["ucd -o ucd", "unicodedata"] {
        assert!(!export(&format!("--to {format} --allow not-exported")).exits(0).stderr.contains("not-exported"));
    }
    // The files cannot say that a letter is not alphabetic, or that there is a type without a mapping.
    for value in ["Alpha = 'N'", "dt = 'super'", "nt = 'Nu'"] {
        folder.project(&format!("[[properties]]\ncodes = '1E701'\n{value}"));
        assert_has(&folder.codechart("export --to ucd -o ucd").exits(0).stderr, "warning[not-exported]");
    }
}

#[test]
fn xml_as_data_keeps_its_aliases_variants_sequences_and_reserved_codes() {
    let folder = Folder::with_list(TOVA);
    let elements = "<char cp='1E701' na='TOVA LETTER BA'><name-alias alias='TOVA LETTER PA' type='correction'/></char>\
        <reserved first-cp='1E708' last-cp='1E70F' bc='R'/>";
    let more = "<standardized-variants><standardized-variant cps='1E701 FE00' desc='looped' when=''/></standardized-variants>\
        <named-sequences><named-sequence cps='1E700 1E701' name='TOVA AB'/></named-sequences></ucd>";
    folder.write("a.xml", xml(elements).replace("</ucd>", more));
    for input in ["list.txt --ucd a.xml", "list.txt a.xml"] {
        let text = folder.exported(input, "ucd-xml");
        for part in ["TOVA LETTER PA", "looped", "TOVA AB", "<reserved first-cp=\"1E708\" last-cp=\"1E70F\" bc=\"R\"/>"]
        {
            assert_has(&text, part);
        }
        let list = folder.codechart(&format!("export {input} --to nameslist")).exits(0);
        assert_has(&list.stdout, "BA\n\t~ 1E701 FE00 looped\n\t% TOVA LETTER PA\n");
        assert_has(&list.stderr, "named sequences");
    }
}

#[test]
fn the_headings_of_a_names_list_become_the_blocks_of_the_ucd() {
    let headings = "@@\t1FF80\tUnassigned\t1FFFF\n1FFFE\t<not a character>\n\
        @@\tFFF80\tSupplementary Private Use Area-A\tFFFFF\nFFFFE\t<not a character>\n";
    let latin = "@@\t0000\tC0 Controls and Basic Latin\t007F\n0041\tLATIN CAPITAL LETTER A\n";
    let folder =
        Folder::with_list(format!("{latin}@@\t1680\tBorrowed\t169F\n1681\tBORROWED LETTER A\n{TOVA}{headings}"));
    let wanted = [
        ("0000", "007F", "Basic Latin"),
        ("1680", "169F", "Borrowed"),
        ("1E700", "1E70F", "Tova"),
        ("F0000", "FFFFF", "Supplementary Private Use Area-A"),
    ];
    folder.exported("list.txt -o ucd", "ucd");
    let lines = String::from_iter(wanted.map(|(first, last, name)| format!("{first}..{last}; {name}\n")));
    assert_eq!(folder.text("ucd/Blocks.txt").split_once("\n\n").unwrap().1, lines);
    let element =
        |(first, last, name)| format!("    <block first-cp=\"{first}\" last-cp=\"{last}\" name=\"{name}\"/>\n");
    assert_has(
        &folder.exported("list.txt", "ucd-xml"),
        &format!("<blocks>\n{}  </blocks>", wanted.map(element).concat()),
    );
}

#[test]
fn a_name_in_angle_brackets_is_a_character() {
    for list in [
        "1E700..1E70F; Tova\n1E701;<TOVA LETTER BA>;Lo;0;L;;;;;N;;;;;\n",
        "@@\t1E700\tTova\t1E70F\n1E701\t<TOVA LETTER BA>\n",
    ] {
        let printed = Folder::with_list(list).codechart("export list.txt --to unicodedata").exits(1);
        assert_eq!(printed.stdout, "1E701;TOVA LETTER BA;Lo;0;L;;;;;N;;;;;\n");
        assert_has(&printed.stderr, "remove the angle brackets");
    }
}
