//! The UCD in XML: as an input, as `--ucd`, and exported.

use std::{collections::BTreeMap, fs, io::Write};

use crate::support::{Exits, Folder, GREEK, assert_has, corpus::corpus_file};

fn sample() -> Folder {
    Folder::with_samples(&["ucd-xml", "ilvari"])
}

/// `list.txt` has these elements from its line 2 on, and a private block.
fn with_repertoire(elements: &str) -> Folder {
    Folder::with_list(format!(
        "<ucd xmlns='http://www.unicode.org/ns/2003/ucd/1.0' xmlns:p='urn:example:p'><repertoire>\n{elements}\n\
        </repertoire><blocks><block first-cp='E000' last-cp='E00F' name='Mine'/></blocks></ucd>"
    ))
}

#[test]
fn a_draft_prints_its_inherited_and_private_properties() {
    let folder = sample();
    assert_eq!(folder.findings("ucd-xml"), [""; 0]);
    let text = folder.printed("render ucd-xml");
    assert_has(&text, "ILVARI LETTER U Category: Lo Sound: u & o Status: attested");
    assert_has(&text, "ILVARI LETTER KHA Category: Lo Sound: k Status: doubtful");
    assert_has(&text, "ILVARI SIGN-1E709 Category: So Status: attested");
    let list = folder.exported("ucd-xml", "nameslist");
    for lines in [
        "@@@\tIlvari, a draft in XML\n",
        "KHA\n\t% ILVARI LETTER KA\n",
        "AI\n\t# 1E700 1E701\n",
        "\t~ 1E70B FE00 looped form\n",
    ] {
        assert_has(&list, lines);
    }
}

#[test]
fn the_glyph_of_a_named_sequence_is_centred_before_its_name() {
    let page = sample().pages("render ucd-xml").remove(0);
    let (heading, name) = (page.word("Named sequences"), page.word("ILVARI SYLLABLE KU"));
    let glyph = page.word("\u{1E703}\u{1E702}");
    let (before, after) = (glyph.left - heading.left, name.left - glyph.left - glyph.width);
    assert!((before - after).abs() < 2.0, "{before} before it, and {after} after");
}

#[test]
fn a_template_prints_built_in_properties_by_any_of_their_names() {
    let folder = Folder::with_list(format!("{GREEK}0378\tGREEK LETTER NEW\n"));
    folder.write("t.toml", "list.properties = ['age', 'Script', 'lb', 'uppercase']");
    let text = folder.printed("render list.txt --template t.toml");
    assert_has(&text, "SMALL LETTER HETA age: 5.1 Script: Grek lb: AL uppercase: N");
    assert_eq!(text.matches("Script:").count(), 2, "nothing is known of the new letter");
    folder.write("data.xml", "<ucd><repertoire><char cp='0378' sc='Copt' Upper='Y'/></repertoire></ucd>");
    assert_has(&folder.printed("render list.txt --template t.toml --ucd data.xml"), "NEW Script: Copt uppercase: Y");
}

#[test]
fn exported_xml_reads_back_the_same_also_when_packed() {
    let folder = sample();
    let provisional = "<provisional-named-sequences>\n    <named-sequence cps=\"1E700 1E700\" name=\"ILVARI AA\"/>";
    let draft = folder.text("ucd-xml/draft.xml");
    folder.write("draft.xml", draft.replace("</ucd>", &format!("{provisional}</provisional-named-sequences></ucd>")));
    assert_has(&folder.printed("render draft.xml"), "Provisional named sequences");
    let xml = folder.exported("draft.xml", "ucd-xml");
    for part in [provisional, "xmlns:d=\"urn:example:ilvari\"", "d:sound=\"u &#38; o\""] {
        assert_has(&xml, part);
    }
    let mut zip = zip::ZipWriter::new(fs::File::create(folder.path("again.zip")).unwrap());
    zip.start_file("again.xml", zip::write::SimpleFileOptions::default()).unwrap();
    zip.write_all(xml.as_bytes()).unwrap();
    zip.finish().unwrap();
    assert_eq!(folder.exported("again.zip", "ucd-xml"), xml);
}

#[test]
fn a_private_agreement_keeps_its_nameless_characters_and_only_its_own_elements() {
    let folder = with_repertoire(
        "<group na='X-#' dt='can' dm='# 0301'><char cp='E000'/></group>\
        <char first-cp='E001' last-cp='E002' gc='Co' p:use='tally'/>\
        <p:char cp='E003' na='FOREIGN'/><p:notes><char cp='E004' na='QUOTED'/></p:notes>\
        <char xmlns='urn:example:other' cp='E005' na='OTHER'/><char cp='E006' na='LAST'/>",
    );
    let list = folder.exported("list.txt --allow reference-target", "nameslist");
    let wanted = "Mine\tE00F\nE000\tX-E000\n\t: E000 0301\nE001\t<no name>\nE002\t<no name>\nE006\tLAST\n";
    assert!(list.ends_with(wanted), "{list}");
    assert_eq!(folder.exported("list.txt", "ucd-xml").matches("p:use=\"tally\"").count(), 2);
}

#[test]
fn the_root_may_have_a_prefix() {
    let xml = "<u:ucd xmlns:u='http://www.unicode.org/ns/2003/ucd/1.0'><u:repertoire><u:char cp='0041'/></u:repertoire></u:ucd>";
    assert_has(&Folder::with_list(xml).exported("list.txt", "nameslist"), "0041\tLATIN CAPITAL LETTER A\n");
}

#[test]
fn a_faulty_element_is_reported_at_its_line() {
    for (element, rule) in [
        ("<chr cp='E001' na='B'/>", "syntax"),
        ("<char na='B'/>", "syntax"),
        ("<char first-cp='E002' last-cp='E001'/>", "syntax"),
        ("<char cp='E001' na='B' q:x='1'/>", "syntax"),
        ("<char first-cp='E001' last-cp='E002' na='B-#'><name-alias alias='C'/></char>", "syntax"),
        ("<char cp='E001' na='B' gc='Letter'/>", "property-value"),
    ] {
        let folder = with_repertoire(&format!("<char cp='E000' na='A'/>\n{element}"));
        assert_eq!(folder.findings("list.txt"), [format!("3 {rule}")], "{element}");
    }
    let twice = with_repertoire("<char cp='E000' na='A' na='B'/>").render("list.txt").exits(2).stderr;
    assert_has(&twice, "list.txt:2: `na` is given twice");
}

#[test]
fn entities_are_never_read() {
    for content in ["<description>&e;</description>", "<repertoire><char cp='E000' na='&e;'/></repertoire>"] {
        let folder =
            Folder::with_list(format!("<!DOCTYPE ucd [<!ENTITY e SYSTEM 'other.txt'>]>\n<ucd>{content}</ucd>"));
        folder.write("other.txt", "OTHER");
        assert_has(&folder.render("list.txt").exits(2).stderr, "list.txt:2: entities such as `&e;` are never read");
    }
}

/// The name and the decomposition of each character that has a name line.
fn names_and_decompositions(path: &str) -> BTreeMap<String, (String, String)> {
    let data =
        Folder::new().codechart("export --no-system-fonts --to unicodedata").arg(corpus_file(path)).exits(0).stdout;
    let lines =
        data.lines().map(|line| line.split(';').collect::<Vec<_>>()).filter(|fields| !fields[1].ends_with("st>"));
    lines.map(|fields| (fields[0].into(), (fields[1].into(), fields[5].into()))).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn the_xml_of_12_1_agrees_with_its_names_list() {
    let xml = names_and_decompositions("xml/ucd-12.1.0.nounihan.flat.zip");
    let list = names_and_decompositions("official/NamesList-12.1.0.txt");
    assert!(list.len() > 30_000);
    assert_eq!(Vec::from_iter(xml.keys().filter(|code| !list.contains_key(*code))), [""; 0]);
    let differs = |(code, own): &(&String, &(String, String))| xml.get(*code) != Some(own);
    assert_eq!(Vec::from_iter(list.iter().filter(differs).map(|(code, own)| (code, own, xml.get(code)))), []);
}

#[test]
#[ignore = "needs the corpus"]
fn grouped_xml_is_exported_flat_and_reads_back_the_same() {
    let (folder, grouped) = (Folder::new(), corpus_file("xml/ucd-8.0.0.nounihan.grouped.xml"));
    folder.codechart("export --no-system-fonts --to ucd-xml --range 0000..2FFF -o flat.xml").arg(grouped).exits(0);
    let flat = folder.text("flat.xml");
    let buhid = flat.lines().find(|line| line.contains("<char cp=\"1752\"")).unwrap();
    ["na=\"BUHID VOWEL SIGN I\"", "gc=\"Mn\"", "age=\"3.2\"", "sc=\"Buhd\""]
        .iter()
        .for_each(|part| assert_has(buhid, part));
    assert!(folder.exported("flat.xml", "ucd-xml") == flat);
}
