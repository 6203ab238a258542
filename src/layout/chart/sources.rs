//! Lays out tables of ideographs, with a glyph and a reference for each source of an ideograph.

use rayon::prelude::*;

use super::list::{entry_text_lines, heading_groups, property_lines};
use crate::{
    document::{Block, Item},
    font::{RepresentativeGlyph, source_glyph},
    frame::{Frame, PagePart, Point, Rect, RegionKind, Shape},
    layout::{
        context::Context,
        flow::{ColumnSet, Line, LineGroup, PageBody, columns_at, flow},
        inline::{Align, DrawGlyphs, DrawText, GlyphSlot, Symbol},
    },
    template::Pt,
    unicode::CodePoint,
};

/// The number of sources that have a fixed place in a row. The first three are China's.
const FIXED_PLACES: usize = 6;

/// How a page is divided into boxes, which are ruled columns of ideographs.
struct BoxFormat {
    box_count: usize,
    box_width: Pt,
    /// The number of glyphs in one row of a box.
    glyphs_per_row: usize,
    has_fixed_places: bool,
}

impl BoxFormat {
    /// Chooses the format for `block`. The more sources its ideographs have on average, the wider the boxes are.
    fn of(context: Context, block: &Block) -> Self {
        let (template, measures) = (context.template, &context.template.sources);
        let counts =
            block.range.codes().map(|code| context.properties.sources(code).count()).filter(|count| *count > 0);
        let (sources, ideographs) =
            counts.fold((0, 0), |(sources, ideographs), count| (sources + count, ideographs + 1));
        let wanted = match sources * 10 / ideographs.max(1) {
            _ if block.has_names => FIXED_PLACES,
            35.. => FIXED_PLACES,
            20.. => 3,
            13.. => 2,
            _ => 1,
        };
        let width_for = |glyphs_per_row: usize| *measures.code_width + *measures.place_width * glyphs_per_row as f32;
        let box_count = ((template.text_width() / width_for(wanted).max(width_for(1) * 1.15) + 0.02) as usize).max(1);
        let box_width = template.text_width() / box_count as f32;
        let glyphs_per_row =
            (((box_width - *measures.code_width) / *measures.place_width + 0.2) as usize).clamp(1, wanted);
        Self {
            box_count,
            box_width,
            glyphs_per_row,
            has_fixed_places: glyphs_per_row == FIXED_PLACES && !block.has_names,
        }
    }

    /// The horizontal distance from one glyph of a row to the next.
    fn pitch(&self, context: Context) -> Pt {
        let measures = &context.template.sources;
        ((self.box_width - *measures.code_width) / self.glyphs_per_row as f32)
            .min(*measures.place_width * 1.2)
            .max(Pt(1.0))
    }

    fn centre(&self, context: Context, place: usize) -> Pt {
        *context.template.sources.code_width + self.pitch(context) * (place as f32 + 0.5)
    }
}

/// Returns the pages of `block`, and the ideographs whose glyph is missing from the font of one of their sources.
pub(super) fn pages(context: Context, block: &Block) -> (Vec<PageBody>, Vec<CodePoint>) {
    let (template, box_format) = (context.template, BoxFormat::of(context, block));
    let padding = template.summary.padding;
    let text = |items: &[Item]| {
        let mut groups = heading_groups(context, items, box_format.box_width - padding * 2.0);
        for line in groups.iter_mut().flat_map(|group| &mut group.lines) {
            line.frame.shift(Point::new(padding, Pt::ZERO));
            line.from_top += padding;
        }
        groups
    };
    let (mut groups, mut missing) = (Vec::new(), Vec::new());
    let mut add = |groups: &mut Vec<LineGroup>, (code, (group, lacks_glyph)): (CodePoint, (LineGroup, bool))| {
        groups.push(group);
        missing.extend(lacks_glyph.then_some(code));
    };
    let with_text = |code: CodePoint, mut lines: Vec<Line>| {
        let (mut group, lacks_glyph) = ideograph(context, &box_format, code);
        lines.iter_mut().take(1).for_each(|line| line.distance = line.from_top);
        group.lines.append(&mut lines);
        (code, (group, lacks_glyph))
    };
    for run in block.items.chunk_by(|a, b| a.entry().is_none() && b.entry().is_none()) {
        let Some(entry) = run[0].entry() else {
            groups.extend(text(run));
            continue;
        };
        add(&mut groups, with_text(entry.code, entry_text_lines(context, entry, box_format.box_width - padding)));
    }
    if !block.has_names {
        let is_ideograph = |code: &CodePoint| code.is_encoded() || context.properties.sources(*code).next().is_some();
        let codes: Vec<CodePoint> = block.shown.codes().filter(is_ideograph).collect();
        let built: Vec<_> = codes
            .into_par_iter()
            .map(|code| with_text(code, property_lines(context, code, box_format.box_width - padding)))
            .collect();
        built.into_iter().for_each(|built_ideograph| add(&mut groups, built_ideograph));
    }
    let top =
        template.text_top() + if box_format.has_fixed_places { template.summary.title_baseline } else { Pt::ZERO };
    let lefts = (0..box_format.box_count).map(|index| box_format.box_width * index as f32);
    let mut bodies = flow(groups, &ColumnSet { top, ..columns_at(context, lefts, box_format.box_width) });
    bodies.iter_mut().for_each(|body| draw_boxes(context, &box_format, body, top));
    (bodies, missing)
}

/// Lays out an ideograph as one tall line, with the baseline at its bottom.
/// Also returns whether the font of one of its sources lacks the glyph.
fn ideograph(context: Context, box_format: &BoxFormat, code: CodePoint) -> (LineGroup, bool) {
    let (template, measures, styles) = (context.template, &context.template.sources, context.text());
    let sources: Vec<(usize, &str)> = context.properties.sources(code).collect();
    let mut free_places = if box_format.has_fixed_places { FIXED_PLACES.. } else { 0.. };
    let mut index_of = |source: usize| {
        if box_format.has_fixed_places && source < FIXED_PLACES {
            source
        } else {
            free_places.next().unwrap_or_default()
        }
    };
    let places: Vec<usize> = sources.iter().map(|(source, _)| index_of(*source)).collect();
    let (row_height, caption_style) = (*measures.row_height, &styles.cell_code);
    let height = row_height * (places.iter().max().unwrap_or(&0) / box_format.glyphs_per_row + 1) as f32;
    let area = Rect::new(Pt::ZERO, -height, box_format.box_width, height);
    let mut frame = Frame::default();
    frame.tint(area, &context.tints(code));
    frame.region(area, RegionKind::Entry(code));
    frame.region(area, RegionKind::Part(PagePart::Ideograph(code)));
    let (left, room) = (template.summary.padding, (*measures.code_width - template.summary.padding).max(Pt(1.0)));
    frame.label(
        context,
        &code.to_string(),
        &styles.grid_label,
        Point::new(left, area.top + row_height * 0.45),
        Align::Left,
        room,
    );
    let mut lacks_glyph = false;
    let corner = |place: usize| {
        Point::new(
            box_format.centre(context, place % box_format.glyphs_per_row),
            area.top + row_height * (place / box_format.glyphs_per_row) as f32,
        )
    };
    for ((source, _), at) in sources.iter().zip(places.iter().map(|place| corner(*place))) {
        let representative = source_glyph(context.fonts, *source, code);
        lacks_glyph |=
            matches!(representative, RepresentativeGlyph::Missing) && context.fonts.source_font(*source).is_some();
        let (half, bottom) =
            (box_format.pitch(context) / 2.0, (measures.reference_baseline - caption_style.size * 0.8).max(Pt(1.0)));
        let bounds = Rect::new(at.x - half, at.y + template.grid.padding, half * 2.0, bottom - template.grid.padding);
        frame.symbol(
            context,
            &Symbol::Character(code, representative),
            GlyphSlot { origin: Point::new(at.x, at.y + measures.glyph_baseline), size: *measures.glyph_size, bounds },
        );
    }
    let mut caption = |text: &str, at: Point, align: Align, room: Pt| {
        let width = frame.label(context, text, caption_style, at, align, room);
        frame.region(
            Rect::new(align.start(at.x, width), at.y - Pt(1.0), width, Pt(2.0)),
            RegionKind::Part(PagePart::Note),
        );
    };
    let strokes = context.properties.data.get("kRSUnicode", code).unwrap_or_default().split_whitespace().take(2);
    for (index, value) in strokes.enumerate() {
        caption(
            value,
            Point::new(
                left + caption_style.size * 1.3,
                area.top + row_height * 0.7 + caption_style.size * 1.1 * index as f32,
            ),
            Align::Left,
            room,
        );
    }
    for ((_, reference), at) in sources.iter().zip(places.iter().map(|place| corner(*place))) {
        caption(
            reference,
            Point::new(at.x, at.y + measures.reference_baseline),
            Align::Centre,
            box_format.pitch(context) - Pt(1.0),
        );
    }
    let radicals =
        context.properties.data.get("kRSUnicode", code).unwrap_or_default().split_whitespace().take(2).map(radical);
    for (index, radical) in radicals.enumerate().filter_map(|(index, radical)| Some((index, radical?))) {
        let origin = Point::new(
            left + caption_style.size / 2.0,
            area.top + row_height * 0.7 + caption_style.size * 1.1 * index as f32,
        );
        let bounds =
            Rect::new(left, origin.y - caption_style.size * 0.9, caption_style.size, caption_style.size * 1.05);
        frame.region(bounds, RegionKind::Part(PagePart::Aside));
        frame.symbol(context, &Symbol::cited(context, radical), GlyphSlot { origin, size: caption_style.size, bounds });
    }
    (LineGroup { code: Some(code), ..LineGroup::of(vec![Line::new(frame, height, height)]) }, lacks_glyph)
}

/// The Kangxi radical of a value such as `120.5` or `120'.5`.
fn radical(value: &str) -> Option<CodePoint> {
    let number: i32 = value.split(['.', '\'']).next()?.parse().ok().filter(|number| (1..=214).contains(number))?;
    Some(CodePoint::from('\u{2F00}').step(number - 1))
}

/// Draws the outlines and headings of the boxes on a page. Empty boxes are not drawn.
fn draw_boxes(context: Context, box_format: &BoxFormat, body: &mut PageBody, content_top: Pt) {
    let (template, style) = (context.template, &context.text().grid_label);
    let (rule, colour) = (template.summary.rule, template.colours.rules);
    for left in (0..body.columns_used).map(|index| box_format.box_width * index as f32) {
        let rect =
            Rect::new(left, template.text_top(), box_format.box_width, template.text_bottom() - template.text_top());
        body.frame.stroke(Shape::Rect(rect), rule, colour);
        if box_format.has_fixed_places {
            body.frame.stroke(
                Shape::Line(Point::new(rect.left, content_top), Point::new(rect.right, content_top)),
                rule,
                colour,
            );
            let centres = [*template.sources.code_width / 2.0]
                .into_iter()
                .chain([1, 3, 4, 5].map(|place| box_format.centre(context, place)));
            for (heading, centre) in template.strings.source_headings.iter().zip(centres) {
                let at = Point::new(left + centre, (rect.top + content_top + style.size * 0.7) / 2.0);
                body.frame.label(context, heading, style, at, Align::Centre, box_format.pitch(context));
            }
        }
    }
}
