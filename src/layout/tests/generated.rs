//! Property tests: rules that must hold for any document on any paper.

use proptest::{prelude::*, test_runner::RngSeed};

use super::*;
use crate::frame::PagePart;

/// A kind of line, and the lengths of its words.
type Line = (usize, Vec<usize>);

const OPENINGS: [&str; 9] =
    ["\t= ", "\t* ", "\t", "@+\t", "@+\t* ", "\t% ", "\tx 0041 ", "\t: 0041 0301 ", "\t# <font> 1F600 "];

/// Builds a names list in which each line starts with a unique word. Returns the list and those words.
fn list(entries: &[(u32, bool, Vec<Line>)]) -> (String, Vec<String>) {
    let (mut text, mut words, mut offset) = (header(64), Vec::new(), 0);
    let mut line = |opening: &str, lengths: &[usize]| {
        words.push(format!("Q{}Q", words.len()));
        let filler: String = lengths.iter().map(|length| format!(" {}", "W".repeat(*length))).collect();
        // The blank line keeps a plain comment from being read as the rest of a notice.
        text += &format!("\n{opening}{}{filler}\n", words[words.len() - 1]);
    };
    for (gap, has_subheader, annotations) in entries {
        offset += gap;
        if *has_subheader {
            line("@\t\t", &[9, 30, 7]);
        }
        line(&format!("{}\t", draft(offset)), annotations.first().map_or(&[], |(_, lengths)| lengths));
        annotations.iter().for_each(|(kind, lengths)| line(OPENINGS[*kind], lengths));
    }
    (text, words)
}

fn entries() -> impl Strategy<Value = Vec<(u32, bool, Vec<Line>)>> {
    let line = (0..OPENINGS.len(), prop::collection::vec(prop_oneof![9 => 1..12_usize, 1 => 12..70_usize], 0..12));
    let annotations =
        prop_oneof![12 => prop::collection::vec(line.clone(), 0..4), 1 => prop::collection::vec(line, 20..40)];
    prop::collection::vec((prop_oneof![5 => Just(1), 1 => 2..14_u32], prop::bool::weighted(0.2), annotations), 1..30)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_line_is_placed_once_inside_its_column_and_overlaps_nothing(
        entries in entries(),
        (paper, columns) in prop::sample::select(vec![("letter", 2), ("a4", 1), ("a5", 1), ("a3", 3), ("letter", 3)]),
    ) {
        let (list, words) = list(&entries);
        let margins = "page.margins = { top = 60, bottom = 60, inner = 50, outer = 50 }";
        let book = book(&list, &format!("{LIST_ONLY}\npage.paper = '{paper}'\nlist.columns = {columns}\n{margins}"));
        let all: String = frames(&book).flat_map(runs).map(|run| run.text.as_str()).collect();
        let places: Vec<Vec<usize>> = words.iter().map(|word| all.match_indices(word).map(|(at, _)| at).collect()).collect();
        prop_assert!(places.iter().all(|found| found.len() == 1) && places.is_sorted(), "{places:?}");
        let pitch = (book.paper.width - Pt(100.0) + Pt(6.72)) / columns as f32;
        for frame in frames(&book) {
            let body = runs(frame).filter(|run| run.origin.y > Pt(50.0) && run.origin.y < book.paper.height - Pt(50.0));
            let mut boxes = Vec::new();
            for run in body {
                let left = Pt(50.0) + pitch * ((run.origin.x - Pt(49.9)) / pitch).floor();
                prop_assert!(left >= Pt(50.0) && run.origin.x + run.width <= left + pitch - Pt(6.7), "{:?} is too wide", run.text);
                prop_assert!(run.origin.y > Pt(60.0) && run.origin.y <= book.paper.height - Pt(59.0), "{:?} is outside", run.text);
                // Chart glyphs are judged by their slots below; a mark is meant to lie over its circle.
                if run.text.is_ascii() && run.size == Pt(9.0) {
                    boxes.push(Rect::new(run.origin.x, run.origin.y - run.size * 0.7, run.width, run.size * 0.9));
                }
            }
            let slots = frame.regions().filter(|region| region.kind == RegionKind::Part(PagePart::Symbol));
            boxes.extend(slots.map(|slot| Rect { top: slot.rect.top + Pt(2.0), bottom: slot.rect.bottom - Pt(0.6), ..slot.rect }));
            for (index, a) in boxes.iter().enumerate() {
                let overlaps = |b: &&Rect| a.right.min(b.right) - a.left.max(b.left) > Pt(0.05) && a.bottom.min(b.bottom) - a.top.max(b.top) > Pt(0.05);
                prop_assert_eq!(boxes[..index].iter().find(overlaps), None, "{:?}", a);
            }
        }
    }
}
