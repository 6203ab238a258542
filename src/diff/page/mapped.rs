//! Reads a page that codechart made, using the page map that says where its parts are.

use hayro::kurbo::{Point, Rect};

use super::{
    digest::{DrawnGlyph, GlyphOwner, LineRole, PageStructure, ScannedLine},
    draw_op::DrawOp,
};
use crate::frame::{Area, PageMap, PagePart};

/// How far, in points, rounding may move a glyph out of its area.
const SLACK: f64 = 0.3;

/// Finds the rectangle that contains a point.
struct RectIndex {
    /// Each rectangle with the index of its area, sorted by top edge.
    rects: Vec<(Rect, usize)>,
    tallest: f64,
}

impl RectIndex {
    fn new(rects: impl Iterator<Item = (Rect, usize)>) -> Self {
        let mut rects: Vec<_> = rects.collect();
        rects.sort_by(|a, b| a.0.y0.total_cmp(&b.0.y0));
        Self { tallest: rects.iter().map(|(rect, _)| rect.height()).fold(0.0, f64::max), rects }
    }

    fn find(&self, point: Point, accepts: impl Fn(Rect) -> bool) -> Option<usize> {
        let above = self.rects[..self.rects.partition_point(|(rect, _)| rect.y0 <= point.y)].iter().rev();
        let mut near = above.take_while(|(rect, _)| rect.y0 + self.tallest >= point.y);
        near.find(|(rect, _)| rect.contains(point) && accepts(*rect)).map(|(_, index)| *index)
    }
}

pub(super) fn bounds(area: &Area) -> Rect {
    let rect = area.rect();
    Rect::new(rect.left.0.into(), rect.top.0.into(), rect.right.0.into(), rect.bottom.0.into())
}

/// Reads the page's lines and glyphs. `None` if `map` does not fit this page, as after pages were added or moved.
pub(super) fn read(map: &PageMap, ops: &[DrawOp]) -> Option<PageStructure> {
    let rect_of = |index: usize| bounds(&map.areas[index]);
    let index_of = |is_wanted: fn(&PagePart) -> bool| {
        let wanted = (0..map.areas.len()).filter(|index| is_wanted(&map.areas[*index].0));
        RectIndex::new(wanted.map(|index| (rect_of(index).inflate(SLACK, SLACK), index)))
    };
    let symbols = index_of(|part| *part == PagePart::Symbol);
    let holders = index_of(|part| ![PagePart::Symbol, PagePart::Footer].contains(part));
    let mut texts = vec![String::new(); map.areas.len()];
    let mut drawn: Vec<Vec<&DrawOp>> = vec![Vec::new(); map.areas.len()];
    let labels = map.labels.as_deref().unwrap_or_default();
    let of_text = (0..labels.len()).filter(|index| matches!(labels[*index].0, PagePart::Text(_)));
    let marks = RectIndex::new(of_text.map(|index| (bounds(&labels[index]).inflate(SLACK, SLACK), index)));
    let mut last_mark = None;
    // A symbol that is drawn as paths is followed by blank glyphs, which carry its text.
    let mut follows_paths = false;
    for op in ops {
        let mark = op.ink.and_then(|ink| marks.find(ink.center(), |rect| rect.contains_rect(ink)));
        if let Some(label) = mark.filter(|_| mark != last_mark).map(|at| &labels[at])
            && let PagePart::Text(code) = label.0
        {
            let rect = bounds(label);
            let near_baseline = Point::new(rect.center().x, rect.y1 - rect.height() * 0.15);
            holders.find(near_baseline, |_| true).into_iter().for_each(|index| texts[index].extend(code.to_char()));
            last_mark = mark;
        }
        if let Some(index) = op.ink.and_then(|ink| symbols.find(ink.center(), |rect| rect.contains_rect(ink))) {
            drawn[index].push(op);
            follows_paths = op.text.is_none();
            continue;
        }
        follows_paths &= op.ink.is_none() && op.text.as_deref() != Some(" ");
        if let (Some(text), None, false) = (&op.text, mark, follows_paths)
            && let Some(index) = holders.find(op.origin(), |_| true)
        {
            texts[index].push_str(text);
        }
    }
    let mut structure =
        PageStructure { is_mapped: true, left: map.left.into(), block: map.block.clone(), ..PageStructure::default() };
    let (mut holder, mut is_variation) = (None, false);
    let (mut expected, mut found, mut ideograph) = (0, 0, Rect::ZERO);
    let mut sources = labels.iter().filter(|label| matches!(label.0, PagePart::Source(_))).peekable();
    for (index, (area, text)) in map.areas.iter().zip(texts).enumerate() {
        let mut text = text.as_str();
        if let Some(code) = area.0.code() {
            let rest = text.split_once(&code.to_string()).map(|(_, rest)| rest);
            (expected, found, text) = (expected + 1, found + usize::from(rest.is_some()), rest.unwrap_or(text));
        }
        let line = structure.lines.len();
        is_variation =
            area.0 == PagePart::Variation || (is_variation && matches!(area.0, PagePart::Continued | PagePart::Symbol));
        let name = |code, is_character| Some(LineRole::Name { code, is_character });
        let (role, owner) = match area.0 {
            PagePart::Footer => {
                structure.footers.push(rect_of(index));
                continue;
            }
            PagePart::Symbol => {
                // Summaries, headers and reserved codes have symbols too. Those do not belong to the part before them.
                let holds = |rect: Rect| rect.overlaps(rect_of(index)) && rect_of(index).center().y < rect.y1;
                if let Some((owner, _)) = holder.filter(|(_, rect)| holds(*rect)) {
                    let mut glyph = DrawnGlyph { owner, area: rect_of(index), ops: Vec::new() };
                    drawn[index].iter().for_each(|op| glyph.add(op));
                    structure.glyphs.push(glyph);
                }
                continue;
            }
            PagePart::Cell(code) => (None, Some(GlyphOwner::Cell(code))),
            PagePart::Name(code) => (name(code, true), Some(GlyphOwner::NameLine(line))),
            PagePart::Reserved(code) => (name(code, false), None),
            PagePart::Ideograph(code) => {
                ideograph = rect_of(index);
                (name(code, true), Some(GlyphOwner::Cell(code)))
            }
            PagePart::Form(ref codes) => (None, Some(GlyphOwner::Form(**codes))),
            PagePart::Aside | PagePart::Text(_) | PagePart::Source(_) | PagePart::Subtitle(_) => (None, None),
            PagePart::Note if ideograph.contains(rect_of(index).center()) => (Some(LineRole::Caption), None),
            PagePart::Note => (Some(LineRole::Note), None),
            PagePart::Variation => (Some(LineRole::Note), Some(GlyphOwner::VariationLine(line))),
            PagePart::Continued => (Some(LineRole::Continued), is_variation.then_some(GlyphOwner::VariationLine(line))),
            PagePart::Subheader => (Some(LineRole::Subheader), None),
            PagePart::Notice => (Some(LineRole::Notice), None),
        };
        holder = owner.map(|owner| (owner, rect_of(index)));
        let source = match sources.next_if(|label| bounds(label) == rect_of(index)).map(|label| &label.0) {
            Some(PagePart::Source(name)) => Some(name.as_str().into()),
            _ => None,
        };
        let line = |role| ScannedLine { role, text: Vec::from_iter(text.split_whitespace()).join(" "), source };
        structure.lines.extend(role.map(line));
    }
    for label in labels {
        match &label.0 {
            PagePart::Text(code) if !structure.footers.iter().any(|area| area.contains(bounds(label).center())) => {
                structure.unprinted.extend(code.to_char())
            }
            PagePart::Subtitle(text) => structure.subtitle = Some(text.to_string()),
            _ => {}
        }
    }
    (found * 10 >= expected * 9).then_some(structure)
}
