//! The order of text in two directions, and graphemes. Hebrew letters are written here as capitals, from A for alef.

use std::sync::Arc;

use crate::{
    compile::{Input, LoadedChart, Settings, load_chart},
    frame::{Book, Frame, FrameItem},
    layout::{
        Sample,
        inline::{Align, DrawText, Paragraph, annotation_paragraph},
        sample_swatch,
    },
    template::Pt,
    world::{MemoryWorld, ProjectWorld},
};

/// A chart whose font has glyphs from E000 on, and for the brackets 2E62 and 2E63. `data` holds lines of UnicodeData.
fn chart(list: &str, data: &str) -> LoadedChart {
    let font = codechart_fonts::FONTS.iter().find(|font| font.name == "NotoSerifHebrew").unwrap().data;
    let project = "inputs = ['list.txt']\nucd = ['data.txt']\n[[fonts]]\nfont = 'draft.ttf'\n\
        map = ['05D0..05D9=E000', '05E0..05E1=2E62']";
    let data = format!("0041;LATIN CAPITAL LETTER A;Lu;0;L;;;;;N;;;;0061;\n{data}");
    let files = MemoryWorld::new().file("list.txt", list).file("data.txt", data).file("draft.ttf", font);
    let mut settings = Settings::default();
    settings.lists.inputs.push(Input::File("codechart.toml".into()));
    let world = ProjectWorld::new(Arc::new(files.file("codechart.toml", project)), MemoryWorld::new());
    load_chart(&world, &settings).unwrap().0
}

fn plain_chart() -> LoadedChart {
    chart("0041\tLATIN CAPITAL LETTER A\n", "")
}

fn hebrew(text: &str) -> String {
    text.chars().map(|c| if ('G'..='Z').contains(&c) || !c.is_ascii_uppercase() { c } else { letter(c) }).collect()
}

fn letter(capital: char) -> char {
    char::from_u32(0x5D0 + u32::from(capital) - u32::from('A')).unwrap()
}

/// What the glyphs of `size` or more show, from left to right. The glyph decides, so a mirrored bracket reads as drawn.
fn seen(frame: &Frame, size: Pt) -> String {
    let mut text = String::new();
    for item in &frame.items {
        let FrameItem::Text(run) = item else { continue };
        for glyph in run.glyphs.iter().filter(|_| run.size >= size) {
            let shown = "()[]\u{2E62}\u{2E63}"
                .chars()
                .chain(run.text.chars())
                .find(|c| run.face.glyph((*c).into()) == Some(glyph.id));
            text.push(shown.map_or('?', |c| ('A'..='F').find(|capital| letter(*capital) == c).unwrap_or(c)));
        }
    }
    text
}

fn lines(chart: &LoadedChart, text: &str, width: f32) -> Vec<String> {
    let paragraph = Paragraph::of(chart.context(), &hebrew(text), &chart.context().text().notice);
    paragraph.lines(Pt(width), Pt::ZERO).iter().map(|line| seen(&line.frame, Pt::ZERO)).collect()
}

fn annotations(list: &str) -> Vec<String> {
    let chart = chart(list, "");
    let all = chart.blocks()[0].entries().flat_map(|entry| &entry.annotations);
    let paragraphs =
        all.map(|each| annotation_paragraph(chart.context(), &each.value, &chart.context().text().annotation));
    paragraphs.map(|paragraph| seen(&paragraph.lines(Pt(500.0), Pt::ZERO)[0].frame, Pt::ZERO)).collect()
}

fn swatch(chart: &LoadedChart, text: &str, right_to_left: Option<bool>) -> Book {
    let sample =
        Sample { text: hebrew(text), caption: None, right_to_left, features: Vec::new(), location: Default::default() };
    sample_swatch(chart.context(), &sample)
}

/// What a sample shows, without its spaces, which may have no glyph.
fn sample(chart: &LoadedChart, text: &str, right_to_left: Option<bool>) -> String {
    seen(&swatch(chart, text, right_to_left).pages[0].frame, Pt(20.0)).replace(' ', "")
}

#[test]
fn words_around_a_number_or_a_comma_are_in_order() {
    let list = include_str!("../../../tests/cases/lists/right-to-left.txt");
    assert_eq!(annotations(list), ["• see FED 12 CBA here", "• see FED CBA here", "• see FED ,CBA here"]);
}

#[test]
fn running_text_follows_the_algorithm() {
    let chart = plain_chart();
    for (typed, drawn) in [
        ("see ABC (DE) F.", "see F (ED) CBA."),
        ("see ABC[D]E, or", "see E[D]CBA, or"),
        ("see ABC (here)", "see CBA (here)"),
        ("see AB-CD 1.5% E", "see E 1.5% DC-BA"),
        ("see AB1982CD", "see DC1982BA"),
        ("see ١٩٨٢ or ۱۹۸۲", "see ١٩٨٢ or ۱۹۸۲"),
        ("see ۱۹۸۲", "see ۱۹۸۲"),
        ("see \u{202E}xyz\u{202C} here", "see zyx here"),
        ("ABC means this.", "CBA means this."),
        ("ABC xy DEF.", ".FED xy CBA"),
        ("\u{200E}ABC xy DEF.", "CBA xy FED."),
    ] {
        assert_eq!(lines(&chart, typed, 500.0), [drawn]);
    }
}

#[test]
fn brackets_that_are_newer_than_the_shaper_are_mirrored() {
    let (chart, typed, drawn) = (plain_chart(), "A\u{2E62}B\u{2E63}C", "C\u{2E62}B\u{2E63}A");
    assert_eq!([lines(&chart, typed, 500.0).concat(), sample(&chart, typed, None)], [drawn; 2]);
}

#[test]
fn lines_are_broken_before_they_are_ordered() {
    let chart = plain_chart();
    assert_eq!(lines(&chart, "xyzxyzxyzx AAA BBB CCC (DDD) EEE", 90.0), ["xyzxyzxyzx CCC BBB AAA", "EEE (DDD)"]);
    let broken = lines(&chart, "ABCDEF(ABCDEF)", 20.0);
    assert!(broken.len() > 2);
    assert_eq!(String::from_iter(broken.into_iter().rev()), "(FEDCBA)FEDCBA");
}

#[test]
fn a_cited_code_and_its_glyph_are_one_neutral_object() {
    let comments = ["see 05D0 05D1 12", "see AB 0078 CD here", "see AB 05D2 12 here", "AB 0078 CD."];
    let list = comments.map(|text| format!("\t* {}\n", hebrew(text).replace("05ד", "05D"))).concat();
    let drawn = annotations(&format!("\u{FEFF}0041\tLATIN CAPITAL LETTER A\n{list}"));
    let words = Vec::from_iter(drawn.iter().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")));
    assert_eq!(
        words,
        ["• see 05D0 A 05D1 B 12", "• see DC 0078 x BA here", "• see 12 05D2 C BA here", "• .DC 0078 x BA"]
    );
}

#[test]
fn headers_and_labels_are_ordered_too() {
    let chart = plain_chart();
    let (context, text) = (chart.context(), hebrew("ABC (12) DEF"));
    let mut label = Frame::default();
    label.label(context, &text, &context.text().name, Default::default(), Align::Left, Pt(500.0));
    let header = |room| seen(&Paragraph::single_line(context, &text, &context.text().name, Pt(room)).frame, Pt::ZERO);
    assert_eq!([seen(&label, Pt::ZERO), header(500.0)], ["FED (12) CBA"; 2]);
    assert!(header(20.0).starts_with('…') && header(20.0).ends_with('A'));
}

#[test]
fn samples_follow_the_algorithm() {
    let chart = plain_chart();
    for (typed, right_to_left, drawn) in [
        ("ABC 1982", None, "1982 CBA"),
        ("1982", Some(true), "1982"),
        ("ABC (DE) xy.", None, ".xy (ED) CBA"),
        ("xy ABC, DE.", None, "xy ED ,CBA."),
        ("ABC xy.", Some(false), "CBA xy."),
        ("\u{202E}xyz", Some(true), "zyx"),
        ("\u{E000}\u{E001} 1982", Some(true), "1982 \u{E001}\u{E000}"),
        ("\u{E000}\u{E001} 1982", None, "\u{E000}\u{E001} 1982"),
    ] {
        assert_eq!(sample(&chart, typed, right_to_left), drawn.replace(' ', ""), "{typed}");
    }
}

#[test]
fn proposed_characters_have_the_classes_of_the_user_s_data() {
    let line = |(code, class)| format!("{code};DRAFT SIGN-{code};Lo;0;{class};;;;;N;;;;;\n");
    let data = [("E000", "R"), ("E001", "R"), ("E002", "AN"), ("E003", "AN"), ("E004", "FSI")].map(line).concat();
    let (chart, typed) = (chart("E000\tDRAFT SIGN-E000\n", &data), "\u{E000}\u{E001} \u{E002}\u{E003}");
    let drawn = "\u{E002}\u{E003} \u{E001}\u{E000}";
    for right_to_left in [None, Some(true)] {
        assert_eq!(sample(&chart, typed, right_to_left), drawn.replace(' ', ""));
    }
    assert_eq!(lines(&chart, &format!("x\u{E004} {typed}"), 500.0), [format!("x\u{E004} {drawn}")]);
}

#[test]
fn a_joiner_at_the_start_of_a_word_joins() {
    // A joined form is not the glyph of the character map, and so reads as `?`.
    let chart = plain_chart();
    assert_eq!(lines(&chart, "see د \u{200D}د or \u{200D}د", 500.0), ["see ? د or ?"]);
    assert_eq!(sample(&chart, "x \u{200D}د", None), "x?");
    assert_eq!(sample(&chart, "A \u{200D}د", None), "?A");
}

#[test]
fn a_wide_word_is_never_broken_inside_a_grapheme() {
    let chart = chart("E001\tDRAFT COMBINING DOT\n", "");
    for grapheme in ["क्षि", "👍🏽", "\u{1100}\u{1161}\u{11A8}", "\u{600}١", "x\u{E001}"] {
        assert_eq!(lines(&chart, &grapheme.repeat(3), 1.0).len(), 3, "{grapheme}");
    }
}
