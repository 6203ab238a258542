//! Each kind of line, well formed.

use super::*;
use crate::document::{EntryKind, Item, Located, Mapping, Selector, Summary, SummaryKind, TitleLine, Variation};

#[track_caller]
fn entry(lines: &str) -> Entry {
    block(lines).entries().next().unwrap().clone()
}

/// The annotation that `line` gives when it is under a name line.
#[track_caller]
fn annotation(line: &str) -> Annotation {
    let [annotation] = annotations(&entry(&format!("0041\tA\n{line}"))).try_into().unwrap();
    annotation
}

fn at<T>(value: T) -> Located<T> {
    Located { value, location: Default::default() }
}

fn comment(bulleted: bool, text: &str) -> Annotation {
    Annotation::Comment { bulleted, text: text.into() }
}

fn notice(bulleted: bool, text: &str) -> Annotation {
    Annotation::Notice { bulleted, text: text.into() }
}

fn reference(target: &str, name: Option<&str>) -> Annotation {
    Annotation::CrossReference { target: code(target), name: name.map(Into::into) }
}

fn mapping(tag: Option<&str>, text: &str) -> Mapping {
    Mapping { tag: tag.map(Into::into), text: text.into() }
}

#[test]
fn title_page() {
    let document =
        clean(format!("; remark\n@@@\tTitle\n@@@+\tSubtitle\n\tprose\n@\t\tPart\n@+\t* notice\n@@\n{HEADER}"));
    let expected = [
        TitleLine::Title("Title".into()),
        TitleLine::Subtitle("Subtitle".into()),
        TitleLine::Annotation(comment(false, "prose")),
        TitleLine::Subheader("Part".into()),
        TitleLine::Annotation(notice(true, "notice")),
        TitleLine::PageBreak,
    ];
    assert_eq!(document.title_page, expected.map(at));
}

#[test]
fn markers_mean_nothing_on_the_title_page() {
    for text in ["= sign", "x marks the spot", ": colon", "# 1", "~ about", "% share"] {
        assert_eq!(clean(format!("\t{text}\n{HEADER}")).title_page, [at(TitleLine::Annotation(comment(false, text)))]);
    }
}

#[test]
fn block_header() {
    let blocks = clean("@@\t0000\tControls and Latin (Latin)\t007F\n@@\t\t10FF80\tLast Plane\t10FFFF\n").blocks;
    let headers: Vec<_> =
        blocks.iter().map(|block| (block.range.to_string(), block.name.as_str(), block.iso_name.as_deref())).collect();
    let expected =
        [("0000..007F".into(), "Controls and Latin", Some("Latin")), ("10FF80..10FFFF".into(), "Last Plane", None)];
    assert_eq!(headers, expected);
}

#[test]
fn index_tab() {
    let blocks = clean(format!("{HEADER}@@\t0370\tGreek\t03FF\n@@+\n")).blocks;
    assert_eq!([blocks[0].index_tab, blocks[1].index_tab], [false, true]);
}

#[test]
fn a_block_names_its_characters_only_if_it_lists_one() {
    assert!(block("0041\tA").has_names);
    assert!(!block("@+\tnothing here").has_names);
    assert!(!clean("@@\t1FF80\tUnassigned\t1FFFF\n1FFFE\t<not a character>\n").blocks[0].has_names);
}

#[test]
fn notes_outside_an_entry_belong_to_the_block_or_subheader() {
    let items =
        block("@+\t\tof the block\n\t\tx 2400\n0041\tA\n@@\n@\t\tSmall\n@+\t\tof the part\n\tx (b - 0062)").items;
    assert_eq!(items[..2], [notice(false, "of the block"), reference("2400", None)].map(at).map(Item::Annotation));
    assert!(matches!(&items[2], Item::Entry(entry) if entry.annotations.is_empty()));
    assert_eq!(items[3..5], [Item::ColumnBreak, Item::Subheader(at("Small".into()))]);
    assert_eq!(items[5..], [notice(false, "of the part"), reference("0062", Some("b"))].map(at).map(Item::Annotation));
}

#[test]
fn name_lines() {
    for (line, kind) in [
        ("0041\tLATIN CAPITAL LETTER A", EntryKind::Character),
        ("0007\t<control>", EntryKind::Control),
        ("0378\t<reserved>", EntryKind::Reserved),
        ("FFFE\t<not a character>", EntryKind::Noncharacter),
        ("00E9\tLETTRE MINUSCULE LATINE É", EntryKind::Character),
        ("0007\t<commande>", EntryKind::Control),
        ("0378\t<réservé>", EntryKind::Reserved),
        ("FFFE\t<pas un caractère>", EntryKind::Noncharacter),
    ] {
        let document = clean(format!("; charset=UTF-8\n@@\t0000\tAll\tFFFF\n{line}\n"));
        let entry = document.entries().next().unwrap();
        assert_eq!((format!("{}\t{}", entry.code, entry.name).as_str(), entry.kind), (line, kind));
    }
}

#[test]
fn iso_comments() {
    for comment in [None, Some("(German)"), Some("*"), Some("(German) *")] {
        let entry = entry(&format!("00DF\tSHARP S {}", comment.unwrap_or_default()));
        assert_eq!((entry.name.as_str(), entry.iso_comment.as_deref()), ("SHARP S", comment));
    }
}

#[test]
fn aliases() {
    assert_eq!(annotation("\t= LINE FEED (LF)"), Annotation::Alias("LINE FEED (LF)".into()));
    assert_eq!(annotation("\t% LETTER GHA"), Annotation::FormalAlias("LETTER GHA".into()));
}

#[test]
fn comments() {
    assert_eq!(annotation("\t* bulleted"), comment(true, "bulleted"));
    assert_eq!(annotation("\tplain"), comment(false, "plain"));
    assert_eq!(annotation("\txylophone"), comment(false, "xylophone"));
    assert_eq!(annotation("\t0042 IS PREFERRED"), comment(false, "0042 IS PREFERRED"));
}

#[test]
fn notices_of_a_character() {
    assert_eq!(annotation("@+\t* bulleted"), notice(true, "bulleted"));
    assert_eq!(annotation("@+\t\tplain"), notice(false, "plain"));
}

#[test]
fn cross_references() {
    assert_eq!(annotation("\tx (hyphen-minus - 002D)"), reference("002D", Some("hyphen-minus")));
    assert_eq!(annotation("\tx (tibetan letter -a - 0F60)"), reference("0F60", Some("tibetan letter -a")));
    assert_eq!(annotation("\tx (<not a character> - FFFE)"), reference("FFFE", Some("<not a character>")));
    assert_eq!(annotation("\tx 1F600 grinning face"), reference("1F600", Some("grinning face")));
    assert_eq!(annotation("\tx 4E00"), reference("4E00", None));
}

#[test]
fn decompositions_and_mappings() {
    assert_eq!(annotation("\t: 0041 0300"), Annotation::Decomposition(mapping(None, "0041 0300")));
    assert_eq!(annotation("\t: <sort> 0041"), Annotation::Decomposition(mapping(Some("sort"), "0041")));
    assert_eq!(annotation("\t# 0020 0308"), Annotation::Compatibility(mapping(None, "0020 0308")));
    let expected = Annotation::Compatibility(mapping(Some("noBreak"), "0020 space"));
    assert_eq!(annotation("\t# <noBreak> 0020 space"), expected);
    assert_eq!(annotation("\t# 263A face"), Annotation::Compatibility(mapping(None, "263A face")));
}

#[test]
fn variation_lines() {
    let variation = |selector, label: &str, context: Option<&str>| {
        let (label, context) = (label.into(), context.map(Into::into));
        Annotation::Variation(Variation { base: code("0041"), selector, label, context })
    };
    let first = Selector::Code(code("FE00"));
    assert_eq!(annotation("\t~ 0041 FE00 dotted form"), variation(first, "dotted form", None));
    assert_eq!(annotation("\t~ 0041 FE00 second form (medial)"), variation(first, "second form", Some("medial")));
    for number in 1..=9 {
        let expected = variation(Selector::Alternate(number), "other", None);
        assert_eq!(annotation(&format!("\t~ 0041 ALT{number} other")), expected);
    }
}

#[test]
fn summary_headers() {
    use SummaryKind::*;
    for (marker, kind) in [("@~", Variations), ("@@~", Alternates), ("@@@~", Mixed)] {
        let plain = Summary::automatic(kind);
        let titled = Summary { title: Some("Forms".into()), ..plain.clone() };
        for (rest, expected) in [
            ("", plain.clone()),
            ("\tForms", titled.clone()),
            ("\t!", Summary { suppressed: true, ..plain.clone() }),
            ("\t!{}", plain.clone()),
            ("\t!{FE0E FE0F} Forms", Summary { hidden_selectors: vec![code("FE0E"), code("FE0F")], ..titled.clone() }),
        ] {
            assert_eq!(block(&format!("0041\tA\n{marker}{rest}")).summaries, [expected]);
        }
    }
}

#[test]
fn a_notice_under_a_summary_header_belongs_to_the_summary() {
    let block = block("0041\tA\n@~\tForms\n@+\tabout them");
    assert_eq!(block.summaries[0].items, [Item::Annotation(at(notice(false, "about them")))]);
    assert_eq!(block.entries().next().unwrap().annotations, []);
}

#[test]
fn sidebars() {
    assert_eq!(block(";; before").items[..], [Item::Annotation(at(Annotation::Sidebar("before".into())))]);
    assert_eq!(annotation(";;within"), Annotation::Sidebar("within".into()));
}

#[test]
fn ignored_lines_do_not_end_an_entry() {
    let lines = "; remark\n\n\t; indented remark\n\t;; another\n \t \n\t= alias";
    assert_eq!(annotation(lines), Annotation::Alias("alias".into()));
}

#[test]
fn stray_blanks_of_the_published_lists_pass() {
    assert_eq!(block("0041\t\tA \t\n\t * one\n\t=  two \n@+\t \tthree"), block("0041\tA\n\t* one\n\t= two\n@+\tthree"));
}

#[test]
fn forms_of_versions_2_and_3() {
    assert_eq!(annotation("\t: 0049 + 0301"), annotation("\t: 0049 0301"));
    assert_eq!(annotation("\t# <noBreak> + 0020"), annotation("\t# <noBreak> 0020"));
    assert_eq!(annotation("\tx see 0042 and 0043"), Annotation::FreeCrossReference("see 0042 and 0043".into()));
    assert_eq!(entry("00000041\tA").code, code("0041"));
    assert_eq!(clean("@@\t9FA6\tUnassigned\tABFF\n").blocks[0].range.first, code("9FA6"));
}

#[test]
fn everything_keeps_its_line_number() {
    let block = reader::parse(format!("{HEADER}\n0041\tA\n; remark\n\t= alias\n")).0.blocks.remove(0);
    let entry = block.entries().next().unwrap();
    assert_eq!([block.location.line, entry.location.line, entry.annotations[0].location.line], [1, 3, 5]);
}
