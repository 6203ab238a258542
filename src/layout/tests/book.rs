//! Tests of front matter, page numbers, and the effects of templates on pages.

use super::*;
use crate::frame::LinkTarget;

const LIST: &str = "@@@\tThe Title\n@@@+\tThe Subtitle\n\
    @@\t0030\tDigits (Figures)\t003F\n@@+\n;; a sidebar\n0030\tDIGIT ZERO (nought)\n\t~ 0030 FE00 slashed\n0032\tDIGIT TWO\n\
    @@\t0370\tGreek\t037F\n0370\tGREEK CAPITAL LETTER HETA\n\t* \"rough\"\n\tx 0030\n\
    @@\t1680\tOgham\t169F\n1681\tOGHAM LETTER BEITH\n";

fn numbers(book: &Book) -> String {
    book.pages.iter().map(|page| page.number.to_string()).collect::<Vec<_>>().join(" ")
}

fn footer(frame: &Frame) -> Vec<&str> {
    runs(frame).filter(|run| run.origin.y > AREA.bottom).map(|run| &*run.text).collect()
}

#[test]
fn the_title_page_comes_first_and_has_no_footer() {
    let book = book(LIST, "");
    assert_eq!((numbers(&book).as_str(), book.title.as_str()), ("i 1 2 3 4", "The Title"));
    assert_eq!(runs(&book.pages[0].frame).map(|run| &*run.text).collect::<Vec<_>>(), ["The Title", "The Subtitle"]);
    assert_eq!(footer(&book.pages[3].frame), ["The Title", "3"]);
}

#[test]
fn a_selection_leaves_the_title_page_out() {
    let mut settings = crate::compile::Settings::default();
    settings.lists.selection.blocks.push("Greek".into());
    let book = book_of(settings, LIST, "");
    assert_eq!((numbers(&book).as_str(), book.title.as_str()), ("1", "The Title: Greek"));
    assert_eq!(footer(&book.pages[0].frame), ["The Title", "1"]);
}

#[test]
fn each_part_has_a_switch() {
    type Test = fn(&Book) -> bool;
    let parts: [(&str, Test); 9] = [
        ("title_page", |book| !find(book, "The Subtitle").is_empty()),
        ("contents", |book| !find(book, "Contents").is_empty()),
        ("grid", |book| frames(book).any(|frame| !cells(frame).is_empty())),
        ("list", |book| !find(book, "rough").is_empty()),
        ("summaries", |book| !find(book, "Variation Sequences").is_empty()),
        ("sidebars", |book| !find(book, "a sidebar").is_empty()),
        ("tabs", |book| find(book, "0030").iter().any(|(_, run)| run.origin.x > AREA.right)),
        ("index", |book| !find(book, "Index of").is_empty()),
        ("links", |book| book.has_links),
    ];
    for (off, _) in parts {
        let switches: String = parts.iter().map(|(part, _)| format!("parts.{part} = {}\n", *part != off)).collect();
        let book = book(LIST, &switches);
        let absent: Vec<&str> = parts.iter().filter(|(_, is_there)| !is_there(&book)).map(|(part, _)| *part).collect();
        // Sidebars belong to lines of the list.
        assert_eq!(absent, if off == "list" { vec!["list", "sidebars"] } else { vec![off] });
    }
}

#[test]
fn numbering_starts_where_the_template_says() {
    let book = book(LIST, "page.first_number = 41");
    assert_eq!(numbers(&book), "i 41 42 43 44");
    assert_eq!(footer(&book.pages[1].frame), ["The Title", "41"]);
}

#[test]
fn blocks_can_start_on_right_hand_pages() {
    let book = book(LIST, "page.blocks_start_right = true");
    assert_eq!(numbers(&book), "i ii 1 2 3 4 5");
    assert_eq!(book.sections.iter().map(|section| section.pages.start).collect::<Vec<_>>(), [2, 4, 6]);
    assert!(book.pages[1].frame.items.is_empty() && book.pages[5].frame.items.is_empty());
}

#[test]
fn mirroring_swaps_margins_and_footers_on_left_hand_pages() {
    let book = book(LIST, "footer.mirror = true\npage = { mirror = true, margins = { inner = 100, outer = 60 } }");
    let left_edge = |page: usize| runs(&book.pages[page].frame).next().unwrap().origin.x;
    assert_eq!([left_edge(2), left_edge(3)], [Pt(100.0), Pt(60.0)]);
    assert_eq!([2, 3].map(|page| footer(&book.pages[page].frame)), [["The Title", "1"], ["2", "The Title"]]);
}

#[test]
fn patterns_are_filled_in() {
    let book = book(
        LIST,
        "footer = { left = '{title}/{subtitle}', centre = '{{{block}}}', right = '{first}-{last} p{page}' }",
    );
    assert_eq!(footer(&book.pages[3].frame), ["The Title/The Subtitle", "{Greek}", "0370-037F p3"]);
}

#[test]
fn iso_style_prints_the_other_block_name_and_the_comments() {
    let counts = |template| ["Digits", "Figures", "(nought)"].map(|text| find(&book(LIST, template), text).len());
    assert_eq!(counts(""), [2, 0, 0]);
    assert_eq!(counts("extends = 'iso'"), [0, 2, 1]);
}

#[test]
fn a_french_template_leaves_no_english() {
    let template = "extends = 'book'\n[strings]\nreserved = '<réservé>'\nvariations = 'Variantes normalisées'\n\
        contents = 'Table des matières'\nindex = 'Noms'\nquotes.double = ['«', '»']";
    let with_gap = "@@\t15800\tTova\t1580F\n15800\tTOVA LETTER A\n15802\tTOVA LETTER I\n";
    let book = book(&format!("{LIST}{with_gap}"), template);
    for french in ["<réservé>", "Variantes normalisées", "Table des matières", "Noms", "«rough»"] {
        only(&book, french);
    }
    for english in ["reserved", "Variation", "Contents", "Index", "“"] {
        assert!(find(&book, english).is_empty(), "{english}");
    }
}

#[test]
fn a_text_role_sets_font_size_and_colour() {
    let book = book(LIST, "text.name = { font = 'Noto Serif', size = 11, colour = '#102030' }");
    let run = only(&book, "DIGIT TWO").1;
    assert_eq!((run.face.family(), run.size, run.colour.0), ("Noto Serif", Pt(11.0), [0x10, 0x20, 0x30]));
}

/// The text of each linked line of a page.
fn linked_lines(frame: &Frame) -> Vec<(String, LinkTarget)> {
    let lines = frame.regions().filter_map(|region| {
        let RegionKind::Link(target) = region.kind else { return None };
        let inside = runs(frame).filter(|run| (region.rect.top..region.rect.bottom).contains(&run.origin.y));
        Some((inside.map(|run| &*run.text).collect::<Vec<_>>().join(" "), target))
    });
    lines.collect()
}

#[test]
fn the_contents_give_each_blocks_page() {
    let expected = [("0030 Digits 1", 0), ("0370 Greek 3", 1), ("1680 Ogham 4", 2)];
    let expected = expected.map(|(line, block)| (line.to_owned(), LinkTarget::Block(block)));
    assert_eq!(linked_lines(&book(LIST, "parts.contents = true").pages[1].frame), expected);
}

#[test]
fn the_index_is_alphabetical_and_gives_codes_and_pages() {
    let book = book(LIST, "parts.index = true");
    let lines: Vec<String> = linked_lines(&book.pages[5].frame).into_iter().map(|(line, _)| line).collect();
    let expected = [
        "BEITH, OGHAM LETTER 1681 4",
        "DIGIT TWO 0032 1",
        "DIGIT ZERO 0030 1",
        "GREEK CAPITAL LETTER HETA 0370 3",
        "HETA, GREEK CAPITAL LETTER 0370 3",
        "OGHAM LETTER BEITH 1681 4",
        "TWO, DIGIT 0032 1",
        "ZERO, DIGIT 0030 1",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn leaders_tie_names_to_their_numbers() {
    let book = book(LIST, "parts = { contents = true, index = true }");
    let is_leader = |item: &&FrameItem| matches!(item, FrameItem::Stroke { dash: Some(_), .. });
    let leaders = |page: usize| book.pages[page].frame.items.iter().filter(is_leader).count();
    assert_eq!([leaders(1), leaders(6)], [3, 8]);
}

#[test]
fn every_built_in_template_keeps_everything_on_every_paper() {
    let wide = header(20) + &entries(0..320, "");
    let list = include_str!("../../../samples/every-line.txt").replace("@@\tFE10", &format!("{wide}@@\tFE10"));
    for name in ["unicode", "iso", "proposal", "book"] {
        for paper in ["letter", "legal", "a3", "a4", "a5", "b5", "297x210mm"] {
            let book = book(&list, &format!("extends = '{name}'\npage.paper = '{paper}'"));
            assert_eq!(book.paper, paper.parse().unwrap());
            let codes = frames(&book).flat_map(cells).filter(|(code, _)| code.is_private_use());
            assert!(codes.map(|(code, _)| code).eq((0..320).map(draft)), "{name} on {paper}");
            assert!(find(&book, "DRAFT LETTER").len() >= 320, "{name} on {paper}");
            for run in frames(&book).flat_map(runs) {
                let is_across = Pt::ZERO < run.origin.x && run.origin.x + run.width < book.paper.width;
                let is_down = run.size < run.origin.y && run.origin.y < book.paper.height;
                assert!(is_across && is_down, "{name} on {paper}: {}", run.text);
            }
        }
    }
}
