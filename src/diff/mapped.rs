//! Reads one of our own pages, with the map that says where its parts are.

use hayro::kurbo::{Point, Rect};

use super::{
    facts::{Drawn, Findings, Line, Owner, Role},
    piece::Piece,
};
use crate::{
    export::{Area, PageMap},
    layout::Part,
};

/// How far a glyph may stray out of its place through rounding.
const SLACK: f64 = 0.3;

/// Rectangles that can be found by a point in them.
struct Index {
    /// By their top edge.
    rects: Vec<(Rect, usize)>,
    tallest: f64,
}

impl Index {
    fn new(rects: impl Iterator<Item = (Rect, usize)>) -> Self {
        let mut rects: Vec<_> = rects.collect();
        rects.sort_by(|a, b| a.0.y0.total_cmp(&b.0.y0));
        Self { tallest: rects.iter().map(|(rect, _)| rect.height()).fold(0.0, f64::max), rects }
    }

    fn find(&self, point: Point, accepts: impl Fn(Rect) -> bool) -> Option<usize> {
        let above = self.rects[..self.rects.partition_point(|(rect, _)| rect.y0 <= point.y)].iter().rev();
        above
            .take_while(|(rect, _)| rect.y0 + self.tallest >= point.y)
            .find(|(rect, _)| rect.contains(point) && accepts(*rect))
            .map(|(_, index)| *index)
    }
}

pub(super) fn bounds(area: &Area) -> Rect {
    let rect = area.rect();
    Rect::new(rect.left.0.into(), rect.top.0.into(), rect.right.0.into(), rect.bottom.0.into())
}

/// `None` if the map is not of this page, as after pages were added or moved.
pub(super) fn read(map: &PageMap, pieces: &[Piece]) -> Option<Findings> {
    let rect_of = |index: usize| bounds(&map.areas[index]);
    let index_of = |is_wanted: fn(Part) -> bool| {
        let wanted = (0..map.areas.len()).filter(|index| is_wanted(map.areas[*index].0));
        Index::new(wanted.map(|index| (rect_of(index).inflate(SLACK, SLACK), index)))
    };
    let (symbols, holders) =
        (index_of(|part| part == Part::Symbol), index_of(|part| ![Part::Symbol, Part::Furniture].contains(&part)));
    let mut texts = vec![String::new(); map.areas.len()];
    let mut drawn: Vec<Vec<&Piece>> = vec![Vec::new(); map.areas.len()];
    for piece in pieces {
        if let Some(index) = piece.ink.and_then(|ink| symbols.find(ink.center(), |rect| rect.contains_rect(ink))) {
            drawn[index].push(piece);
        } else if let Some((text, index)) =
            piece.text.as_ref().and_then(|text| Some((text, holders.find(piece.origin(), |_| true)?)))
        {
            texts[index].push_str(text);
        }
    }
    let mut findings =
        Findings { is_mapped: true, left: map.left.into(), block: map.block.clone(), ..Findings::default() };
    let (mut holder, mut is_variation) = (None, false);
    let (mut expected, mut found) = (0, 0);
    for (index, (area, text)) in map.areas.iter().zip(texts).enumerate() {
        let mut text = text.as_str();
        if let Some(code) = area.0.code() {
            let rest = text.split_once(&code.to_string()).map(|(_, rest)| rest);
            (expected, found, text) = (expected + 1, found + usize::from(rest.is_some()), rest.unwrap_or(text));
        }
        let line = findings.lines.len();
        is_variation = area.0 == Part::Variation || (is_variation && matches!(area.0, Part::Continued | Part::Symbol));
        let (role, owner) = match area.0 {
            Part::Furniture => {
                findings.furniture.push(rect_of(index));
                continue;
            }
            Part::Symbol => {
                // Summaries and headers have symbols too, which belong to nothing above them.
                if let Some((owner, _)) = holder.filter(|(_, rect): &(Owner, Rect)| rect.overlaps(rect_of(index))) {
                    let mut glyph = Drawn { owner, area: rect_of(index), pieces: Vec::new() };
                    drawn[index].iter().for_each(|piece| glyph.add(piece));
                    findings.glyphs.push(glyph);
                }
                continue;
            }
            Part::Cell(code) => (None, Some(Owner::Cell(code))),
            Part::Name(code) => (Some(Role::Name { code, is_character: true }), Some(Owner::NameLine(line))),
            Part::Reserved(code) => (Some(Role::Name { code, is_character: false }), None),
            Part::Ideograph(code) => (Some(Role::Name { code, is_character: true }), Some(Owner::Cell(code))),
            Part::Aside => (None, None),
            Part::Note => (Some(Role::Note), None),
            Part::Variation => (Some(Role::Note), Some(Owner::VariationLine(line))),
            Part::Continued => (Some(Role::Continued), is_variation.then_some(Owner::VariationLine(line))),
            Part::Subheader => (Some(Role::Subheader), None),
            Part::Notice => (Some(Role::Notice), None),
        };
        holder = owner.map(|owner| (owner, rect_of(index)));
        findings
            .lines
            .extend(role.map(|role| Line { role, text: text.split_whitespace().collect::<Vec<_>>().join(" ") }));
    }
    (found * 10 >= expected * 9).then_some(findings)
}
