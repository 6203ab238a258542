//! Draws one character of a source chart: its code, its radical and strokes, and its glyphs with their references.

use super::{
    boxes::BoxFormat,
    content::{SourceChart, SourceItem},
};
use crate::{
    font::RepresentativeGlyph,
    frame::{Frame, PagePart, Point, Rect, RegionKind},
    layout::{
        context::Context,
        flow::{Line, LineGroup},
        inline::{Align, DrawGlyphs, DrawText, GlyphSlot, Symbol},
    },
    template::Pt,
    unicode::CodePoint,
};

/// The distance between two lines of captions, in ems.
const LEADING: f32 = 1.1;

/// Where an item stands: the top of its place, and the baseline of its first caption.
struct Position {
    top: Point,
    baseline: Pt,
}

/// Places the items, and returns the height of the entry. A source without a font has only a reference, and that starts
/// no row: such references are stacked in a free place, or else follow on a short line.
fn arrange(format: &BoxFormat, items: &[SourceItem], leading: Pt) -> (Vec<Position>, Pt) {
    let per_row = format.glyphs_per_row;
    let is_taken =
        |place: &usize| format.places.get(*place).is_some_and(|name| items.iter().any(|item| item.name == name));
    let (mut free, mut places) = ((0..).filter(|place| !is_taken(place)), Vec::new());
    for item in items {
        let fixed = format.places.iter().position(|name| name == item.name);
        places.push(match fixed {
            _ if item.glyph.is_none() && item.captions.len() == 1 => fixed.filter(|place| *place < per_row),
            Some(_) => fixed,
            // A source that the template does not know must not stand under another's heading.
            None => free.find(|place| item.name.is_empty() || *place >= format.places.len()),
        });
    }
    let last_row = places.iter().flatten().max().map_or(0, |place| place / per_row);
    let is_filled = |item: &SourceItem| item.glyph.is_some() || item.captions.len() > 1;
    let has_glyph = |place: &usize| places.iter().zip(items).any(|(own, item)| *own == Some(*place) && is_filled(item));
    let mut open = Vec::from_iter((last_row * per_row..(last_row + 1) * per_row).filter(|place| !has_glyph(place)));
    if !format.places.is_empty() {
        // The last places are furthest from the headings of China and Japan, whose references these are not.
        open.reverse();
    }
    let lines = ((format.caption_baseline / leading) as usize).max(1);
    let mut spots = Vec::from_iter(open.into_iter().flat_map(|place| {
        // The lowest line of a fixed place is for the source in its heading.
        let lowest_free = usize::from(place < format.places.len() || places.contains(&Some(place)));
        (lowest_free..lines).map(move |line| (place, line))
    }));
    if format.places.is_empty() {
        spots.sort_by_key(|(_, line)| *line);
    }
    let mut stacked = spots.into_iter().map(|(place, line)| Position {
        top: format.top_of(place),
        baseline: format.caption_baseline - leading * line as f32,
    });
    let (mut height, mut short_count) = (format.row_height * (last_row + 1) as f32, 0);
    let position = |place: &Option<usize>| {
        let own = place.map(|place| Position { top: format.top_of(place), baseline: format.caption_baseline });
        own.or_else(|| stacked.next()).unwrap_or_else(|| {
            if short_count % per_row == 0 {
                height += leading;
            }
            short_count += 1;
            let top = Point { y: height - format.row_height, ..format.top_of((short_count - 1) % per_row) };
            Position { top, baseline: format.caption_baseline }
        })
    };
    (Vec::from_iter(places.iter().map(position)), height)
}

/// Lays out a character, and returns whether a font lacks its glyph. One that is taller than a box has several parts.
pub(super) fn entry(chart: &SourceChart, format: &BoxFormat, code: CodePoint) -> (LineGroup, bool) {
    let (items, mut strokes) = (chart.items(code), chart.strokes(code));
    let usual_captions = if chart.is_ivd() { 3 } else { 1 };
    let more_captions = items.iter().map(|item| item.captions.len().saturating_sub(usual_captions)).max().unwrap_or(0);
    let extra = chart.context.text().cell_code.size * LEADING * more_captions as f32;
    let format = &BoxFormat { row_height: format.row_height + extra, ..*format };
    let rows =
        ((chart.context.template.text_bottom() - format.content_top(chart.context)) / format.row_height) as usize;
    let per_part = (rows * format.glyphs_per_row).saturating_sub(format.places.len()).max(1);
    let parts = items.chunks(per_part).chain(items.is_empty().then_some(&[][..]));
    let lines = parts.map(|items| entry_part(chart, format, code, items, &std::mem::take(&mut strokes))).collect();
    let lacks_glyph = items.iter().any(|item| matches!(item.glyph, Some(RepresentativeGlyph::Missing)));
    (LineGroup { code: Some(code), ..LineGroup::of(lines) }, lacks_glyph)
}

/// The code with these items, as one tall line that has its baseline at the bottom.
fn entry_part(
    chart: &SourceChart,
    format: &BoxFormat,
    code: CodePoint,
    items: &[SourceItem],
    strokes: &[&str],
) -> Line {
    let context = chart.context;
    let (template, measures, caption_size) =
        (context.template, &context.template.sources, context.text().cell_code.size);
    let leading = caption_size * LEADING;
    let (positions, height) = arrange(format, items, leading);
    let height = height.max(measures.strokes_baseline + leading * strokes.len() as f32 - caption_size / 2.0);
    let (area, mut frame) = (Rect::new(Pt::ZERO, Pt::ZERO, format.box_width, height), Frame::default());
    frame.tint(area, &context.tints(code));
    frame.region(area, RegionKind::Entry(code));
    frame.region(area, RegionKind::Part(PagePart::Ideograph(code)));
    let (left, room) = (template.summary.padding, (*measures.code_width - template.summary.padding).max(Pt(1.0)));
    let at = Point::new(left, measures.code_baseline);
    frame.label(context, &code.to_string(), &context.text().grid_label, at, Align::Left, room);
    let radicals = Vec::from_iter(strokes.iter().map(|value| radical_and_caption(chart, value)));
    let stroke_line = |index: usize| measures.strokes_baseline + leading * index as f32;
    // The page map needs the glyphs before all captions, but a reader needs each caption with its glyph.
    let mut captions = Vec::new();
    for (index, (_, text)) in radicals.iter().enumerate() {
        let at = Point::new(left + measures.strokes_indent, stroke_line(index));
        let room = (room - measures.strokes_indent).max(Pt(1.0));
        captions.push(caption(&mut frame, context, text, at, Align::Left, room));
    }
    for (item, Position { top, baseline }) in items.iter().zip(&positions) {
        if let Some(glyph) = item.glyph.clone() {
            let (padding, bottom) =
                (template.grid.padding, (format.caption_baseline - caption_size * 0.8).max(Pt(1.0)));
            let bounds = Rect::new(top.x - format.pitch / 2.0, top.y + padding, format.pitch, bottom - padding);
            let origin = Point::new(top.x, top.y + format.glyph_baseline);
            let slot = GlyphSlot { origin, size: format.glyph_size, bounds };
            frame.symbol(context, &Symbol::Character(code, glyph), slot);
        }
        for (index, text) in item.captions.iter().enumerate() {
            let at = Point::new(top.x, top.y + *baseline + leading * index as f32);
            let area = caption(&mut frame, context, text, at, Align::Centre, format.pitch - Pt(1.0));
            captions.push(area);
            if !chart.is_ivd() {
                frame.region(area, RegionKind::Part(PagePart::Source(Box::new(item.name.into()))));
            }
        }
    }
    captions.into_iter().for_each(|area| frame.region(area, RegionKind::Part(PagePart::Note)));
    for (index, radical) in radicals.iter().enumerate().filter_map(|(index, (radical, _))| Some((index, (*radical)?))) {
        let (origin, symbol) =
            (Point::new(left + measures.radical_centre, stroke_line(index)), Symbol::cited(context, radical));
        let (left, top) = (origin.x - caption_size * 0.55, origin.y - caption_size * 0.9);
        let bounds = Rect::new(left, top, caption_size * 1.1, caption_size * 1.05);
        // The number already names the radical, so a question mark would tell nothing.
        if !matches!(symbol, Symbol::Character(_, RepresentativeGlyph::Missing)) {
            frame.region(bounds, RegionKind::Part(PagePart::Aside));
            frame.symbol(context, &symbol, GlyphSlot { origin, size: caption_size, bounds });
        }
    }
    frame.shift(Point::new(Pt::ZERO, -height));
    Line::new(frame, height, height)
}

/// The radical's character and the text for a value such as `120'.5`. In `22.3D374`, the value itself names the character.
fn radical_and_caption<'a>(chart: &SourceChart, value: &'a str) -> (Option<CodePoint>, &'a str) {
    let (number, rest) = value.split_once('.').unwrap_or((value, ""));
    match CodePoint::from_standard_hex(rest) {
        Some(code) => (Some(code), number),
        None => (chart.script.as_ref().and_then(|script| script.style.radical(number)), value),
    }
}

/// Draws a caption, and returns the area around its baseline.
fn caption(frame: &mut Frame, context: Context, text: &str, at: Point, align: Align, room: Pt) -> Rect {
    let width = frame.label(context, text, &context.text().cell_code, at, align, room);
    Rect::new(align.start(at.x, width), at.y - Pt(1.0), width, Pt(2.0))
}
