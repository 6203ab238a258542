//! What charts take from locales: exemplars, quotation marks, annotations and paper.

use std::{collections::HashSet, fs};

use serde_json::{Value, json};

use crate::support::{Exits, Folder, GREEK, assert_has, draft::encoded_font, picture::Picture, words::WHITE};

const CLDR: &str = "/usr/share/unicode/cldr/common";

fn exemplars(folder: &Folder, arguments: &str) -> Value {
    folder.codechart(&format!("fonts --no-system-fonts --format json {arguments}")).exits(0).json()["exemplars"].take()
}

#[test]
fn each_kind_of_exemplar_has_its_own_tint_and_is_inherited() {
    let folder = Folder::with_samples(&["highlights"]);
    // Main, auxiliary, punctuation, numbers, index, the project's own set, and none.
    let tints = folder.tints("render highlights", 1, ["0061", "0077", "0021", "0035", "0041", "002B", "0071"]);
    assert_eq!((HashSet::from(tints).len(), tints[6]), (7, WHITE));
    assert_eq!(folder.tints("render highlights", 1, ["0063"]), [tints[0]], "c is in a sequence");
    assert_has(&folder.printed("render highlights"), "Operators qaa_XA: main (ch) qaa_XA: auxiliary");
}

#[test]
fn a_listed_parent_replaces_the_shorter_name() {
    let folder = Folder::with_samples(&["highlights"]);
    folder.write("highlights/main/qab.xml", "<ldml><exemplarCharacters>[xy]</exemplarCharacters></ldml>");
    assert_eq!(exemplars(&folder, "highlights")[0]["count"], 16);
    let parents = "<supplementalData><parentLocales><parentLocale parent='qab' locales='qac qaa_XA'/></parentLocales></supplementalData>";
    folder.write("highlights/supplemental/supplementalData.xml", parents);
    assert_eq!(exemplars(&folder, "highlights")[0]["count"], 2);
}

#[test]
fn fonts_says_which_exemplars_a_font_lacks() {
    let folder = Folder::with_list(GREEK);
    folder.write("ac.ttf", encoded_font(&[(0x61, 2), (0x63, 3)]));
    folder.write("qaa.xml", "<ldml><exemplarCharacters>[a b {ac} {ch}]</exemplarCharacters></ldml>");
    let arguments = "list.txt --font ac.ttf --highlight-ldml qaa.xml";
    assert_eq!(
        exemplars(&folder, arguments),
        json!([{"locale": "qaa", "kind": "main", "count": 4, "missing": ["0062", "0063 0068"]}])
    );
    let text = folder.codechart(&format!("fonts --no-system-fonts --strict {arguments}")).exits(1).stdout;
    assert_has(&text, "qaa main: 4 exemplars, 2 missing: 0062, 0063 0068");
    folder.write("qaa.xml", "<ldml>\n<exemplarCharacters>[b-a]</exemplarCharacters></ldml>");
    assert_has(&folder.render(arguments).exits(2).stderr, "qaa.xml:2:");
}

#[test]
fn a_template_takes_its_quotation_marks_from_a_locale() {
    let folder = Folder::with_samples(&["highlights"]);
    folder.write("list.txt", format!("{GREEK}\t* called \"heta\"\n"));
    folder.write("highlights/t.toml", "strings.quotes_from = 'main/qaa_XA.xml'");
    assert_has(&folder.printed("render list.txt --template highlights/t.toml"), "called «heta»");
}

#[test]
fn a_project_adds_short_names_and_keywords() {
    let list = Folder::with_samples(&["highlights"]).exported("highlights", "nameslist");
    assert_has(&list, "0026\tAMPERSAND\n\t= and sign\n@+\t* and, ligature\n0027");
}

#[test]
fn paper_follows_the_definition_of_the_locale_or_else_its_territory() {
    let folder = Folder::with_list(GREEK);
    folder.write("i18n/locales/qaa_US", "LC_PAPER\ncopy \"qab\"\nEND LC_PAPER\n");
    folder.write("i18n/locales/qab", "LC_PAPER\nheight 254\nwidth  127 % five inches\nEND LC_PAPER\n");
    for (all, paper, width) in
        [("", "qaa_US.UTF-8", 360), ("", "qac_US", 612), ("", "qac_FR", 595), ("C", "qac_US", 595), ("", "", 612)]
    {
        let variables = [("I18NPATH", "i18n"), ("LC_ALL", all), ("LC_PAPER", paper), ("LANG", "qac_CA")];
        folder.render("list.txt --paper locale --dpi 72 -o p.png").envs(variables).exits(0);
        assert_eq!(Picture::decode(&folder.read("p-001.png")).width, width, "{variables:?}");
    }
}

#[test]
#[ignore = "needs unicode-cldr-core"]
fn every_exemplar_set_of_cldr_is_read() {
    let folder = Folder::with_list(GREEK);
    let files = Vec::from_iter(fs::read_dir(format!("{CLDR}/main")).unwrap().map(|entry| entry.unwrap().path()));
    let options: String = files.iter().map(|file| format!(" --highlight-ldml {}", file.display())).collect();
    let all = exemplars(&folder, &format!("list.txt {options}"));
    let main = |locale: &str| {
        let found = all.as_array().unwrap().iter().find(|one| one["locale"] == locale && one["kind"] == "main");
        found.expect(locale)["count"].clone()
    };
    assert!(files.len() > 700);
    assert_eq!([main("en_AU"), main("de_CH"), main("root")], [26, 29, 0]);
    // Only `parentLocales` says that these have nothing of their own but what Norwegian and Hong Kong have.
    assert_eq!([main("nb"), main("zh_Hant_MO")], [main("no"), main("zh_Hant_HK")]);
}

#[test]
#[ignore = "needs unicode-cldr-core"]
fn french_gets_its_guillemets_and_annotations_from_cldr() {
    let folder = Folder::with_list("@@\t2600\tSymbols\t260F\n2602\tUMBRELLA\n\t* dit \"pépin\"\n");
    folder.write("t.toml", format!("strings.quotes_from = '{CLDR}/main/fr_BE.xml'"));
    folder.project(&format!("template = 't.toml'\nannotations = ['{CLDR}/annotations/fr.xml']"));
    let text = folder.printed("render");
    assert_has(&text, "dit «pépin»");
    assert_has(&text, "parapluie ouvert");
}
