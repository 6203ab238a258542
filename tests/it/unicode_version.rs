//! The built-in Unicode data, as checks, charts and exports show it.

use std::{collections::BTreeMap, env, fs};

use crate::support::{
    Exits, Folder, assert_has,
    corpus::{corpus_file, official, specification},
    repository,
};

fn case(path: &str) -> Folder {
    Folder::with_list(fs::read(repository("tests/cases").join(path)).unwrap())
}

#[test]
fn the_version_names_that_of_unicode() {
    let wanted = format!("codechart {} (Unicode 18.0.0)\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(Folder::new().codechart("--version").exits(0).stdout, wanted);
}

#[test]
fn the_codes_and_names_of_the_newest_version_are_taken() {
    let wanted = [
        "2 code-assigned",
        "3 code-assigned",
        "4 duplicate-name",
        "5 reference-name",
        "6 reference-name",
        "7 duplicate-name",
        "9 code-assigned",
        "10 code-assigned",
    ];
    assert_eq!(case("lists/taken-in-18.txt").findings("list.txt"), wanted);
}

#[test]
fn each_character_has_its_own_age() {
    let folder = case("lists/currency.txt");
    folder.write("age.toml", include_str!("../cases/lists/age.toml"));
    let text = folder.printed("render list.txt --template age.toml");
    for part in ["SOM SIGN age: 14.0", "RIYAL SIGN age: 17.0", "RUFIYAA SIGN age: 18.0", "DIRHAM SIGN age: 18.0"] {
        assert_has(&text, part);
    }
}

#[test]
fn names_that_follow_from_a_rule_get_no_lines() {
    let folder = case("data/derived-names.xml");
    let list = folder.exported("list.txt", "nameslist");
    let ends = |line: &str| Vec::from_iter(line.split('\t').skip(1).step_by(2)).join("..");
    assert_eq!(Vec::from_iter(list.lines().skip(1).map(ends)), ["18E00..19191", "3D000..3FC3F"]);
    folder.write("again.txt", list);
    let xml = folder.exported("again.txt", "ucd-xml");
    assert_has(&xml, r#"<char first-cp="18E00" last-cp="19191" na="JURCHEN CHARACTER-#""#);
    assert_has(&xml, r#"<char first-cp="3D000" last-cp="3FC3F" na="SMALL SEAL CHARACTER-#""#);
}

#[test]
fn the_label_of_a_proposed_range_decides_its_names() {
    let range = |first, last, label| {
        format!("{first};<{label}, First>;Lo;0;L;;;;;N;;;;;\n{last};<{label}, Last>;Lo;0;L;;;;;N;;;;;\n")
    };
    let data = range("18E00", "18E0F", "Mine") + &range("38000", "3800F", "CJK Ideograph Extension Z");
    let xml = Folder::with_list(data).exported("list.txt", "ucd-xml");
    assert_has(&xml, r#"last-cp="18E0F" na="" "#);
    assert_has(&xml, r#"last-cp="3800F" na="CJK UNIFIED IDEOGRAPH-#""#);
}

#[test]
fn a_bare_list_is_exported_with_the_fields_of_the_standard() {
    let list = "00BD\tVULGAR FRACTION ONE HALF\n01C6\tLATIN SMALL LETTER DZ WITH CARON\n\
        @@\t4E00\tHan\t9FFF\n@@\tFFF80\tPrivate\tFFFFF\nFFFFE\t<not a character>\n";
    let wanted = "00BD;VULGAR FRACTION ONE HALF;No;0;ON;<fraction> 0031 2044 0032;;;1/2;N;;;;;\n\
        01C6;LATIN SMALL LETTER DZ WITH CARON;Ll;0;L;<compat> 0064 017E;;;;N;;;01C4;;01C5\n\
        4E00;<CJK Ideograph, First>;Lo;0;L;;;;;N;;;;;\n9FFF;<CJK Ideograph, Last>;Lo;0;L;;;;;N;;;;;\n\
        F0000;<Plane 15 Private Use, First>;Co;0;L;;;;;N;;;;;\nFFFFD;<Plane 15 Private Use, Last>;Co;0;L;;;;;N;;;;;\n";
    assert_eq!(Folder::with_list(list).exported("list.txt", "unicodedata"), wanted);
}

#[test]
fn a_titlecase_keeps_its_meaning_between_the_formats() {
    let data = "0061;LATIN SMALL LETTER A;Ll;0;L;;;;;N;;;0041;;\n";
    assert_eq!(Folder::with_list(data).exported("list.txt", "unicodedata"), data);
    assert_has(&Folder::with_list(data).exported("list.txt", "ucd-xml"), r#"stc="0041""#);
    let xml = "<ucd><repertoire><char cp='10D0' suc='1C90' stc='#'/></repertoire></ucd>";
    assert_has(&Folder::with_list(xml).exported("list.txt", "unicodedata"), ";1C90;;10D0\n");
}

#[test]
fn aliases_are_exported_with_their_types() {
    let list = "000A\t<control>\n\t= LINE FEED (LF)\n\t= my own word\n01A2\tLATIN CAPITAL LETTER OI\n\
        \t% LATIN CAPITAL LETTER GHA\nFEFF\tZERO WIDTH NO-BREAK SPACE\n\t% BYTE ORDER MARK\n";
    let xml = Folder::with_list(list).exported("list.txt", "ucd-xml");
    let aliases = xml.lines().filter_map(|line| line.trim().strip_prefix("<name-alias alias=\"")?.strip_suffix("\"/>"));
    assert_eq!(
        Vec::from_iter(aliases.map(|alias| alias.replace("\" type=\"", ": "))),
        [
            "LINE FEED: control",
            "LF: abbreviation",
            "LATIN CAPITAL LETTER GHA: correction",
            "BYTE ORDER MARK: alternate"
        ]
    );
}

#[test]
fn combining_class_255_is_refused() {
    let line = |class| format!("E000..E00F; Mine\nE000;MY MARK;Mn;{class};NSM;;;;;N;;;;;\n");
    assert_eq!(Folder::with_list(line(254)).findings("list.txt"), [""; 0]);
    assert_eq!(Folder::with_list(line(255)).findings("list.txt"), ["2 property-value"]);
}

/// The fields of each line by its code, less the old name and the comment.
fn fields_by_code(data: &str) -> BTreeMap<&str, Vec<&str>> {
    let fields = data.lines().map(|line| Vec::from_iter(line.split(';')));
    fields.map(|fields| (fields[0], [&fields[..10], fields.get(12..).unwrap_or_default()].concat())).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn the_list_of_17_0_is_exported_as_its_unicode_data() {
    let real = fs::read_to_string(corpus_file("ucd/UnicodeData.txt")).unwrap();
    let exported = Folder::new().exported(official("17.0").to_str().unwrap(), "unicodedata");
    let (real, ours) = (fields_by_code(&real), fields_by_code(&exported));
    assert_eq!(ours.len(), real.len());
    let differing = real.iter().filter(|(code, fields)| ours.get(*code) != Some(fields)).map(|(code, _)| *code);
    // Unicode 18.0 gave four of these a capital, and the three Balinese signs another category.
    assert_eq!(Vec::from_iter(differing), ["0277", "027C", "1B3A", "1B3C", "1B42", "AB4B", "AB4C"]);
}

#[test]
#[ignore = "needs Python with unicodedata2 18.0.0"]
fn names_and_properties_agree_with_unicodedata2() {
    let folder = Folder::new();
    let printed = folder.tool("python3", "").arg(repository("tests/unicodedata_oracle.py")).exits(0).stdout;
    let (version, lines) = printed.split_once('\n').unwrap();
    assert_has(&folder.codechart("--version").exits(0).stdout, &format!("(Unicode {version})"));
    let theirs = fields_by_code(lines);
    assert!(theirs.len() > 150_000);
    // An entry with only a name gets all other fields from the built-in data, and a wrong name gets a finding.
    let entries = lines.lines().map(|line| Vec::from_iter(line.split(';').take(2)).join("\t") + "\n");
    folder.write("list.txt", format!("@@\t0000\tAll\t10FFFF\n{}", String::from_iter(entries)));
    let exported = folder.codechart("export list.txt --no-system-fonts --to unicodedata").exits(0);
    assert_eq!(exported.stderr, "");
    let ours = fields_by_code(&exported.stdout);
    let number = |text: &str| {
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        Some(top.parse::<f64>().ok()? / bottom.parse::<f64>().ok()?)
    };
    for (code, theirs) in theirs {
        let own = &ours[code];
        assert_eq!((&own[..8], number(own[8]), own[9]), (&theirs[..8], number(theirs[8]), theirs[9]));
    }
}

#[test]
#[ignore = "needs the corpus, the text of UAX #42, Python and jing"]
fn exported_xml_is_valid_by_the_schema() {
    let folder = Folder::with_sample("every-line.txt");
    let schema =
        env::var_os("CODECHART_UCD_SCHEMA").map(|path| fs::read_to_string(path).unwrap()).unwrap_or_else(|| {
            let script = repository("tests/ucd_schema.py");
            folder.tool("python3", "").arg(script).arg(specification("uax42-ucd-xml.txt")).exits(0).stdout
        });
    folder.write("ucd.rnc", schema);
    let inputs = [
        folder.path("list.txt"),
        repository("samples/ilvari"),
        official("17.0"),
        corpus_file("ucd/UnicodeData.txt"),
        corpus_file("proposals/tengwar/tengwar-2001.txt"),
    ];
    let mut jing = folder.tool("jing", "-c ucd.rnc");
    for (index, input) in inputs.iter().enumerate() {
        folder.codechart(&format!("export --no-system-fonts --to ucd-xml -o {index}.xml")).arg(input).exits(0);
        jing.arg(format!("{index}.xml"));
    }
    jing.exits(0);
    folder.write("wrong.xml", folder.text("1.xml").replacen("gc=\"Lo\"", "gc=\"Xx\"", 1));
    assert_has(&folder.tool("jing", "-c ucd.rnc wrong.xml").exits(1).stdout, "\"gc\"");
}
