//! Divides a page into boxes, which are ruled columns of characters, and draws their rules.

use super::content::SourceChart;
use crate::{
    frame::{Point, Rect, RegionKind, Role, Shape},
    layout::{
        context::Context,
        flow::PageBody,
        inline::{Align, DrawText},
    },
    template::Pt,
};

/// The glyphs in a row of the widest boxes. Only these boxes have fixed places.
const WIDEST_ROW: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct BoxFormat<'a> {
    pub box_count: usize,
    pub box_width: Pt,
    pub glyphs_per_row: usize,
    /// The sources that have fixed places, in their order. It is empty where sources are packed from the left.
    pub places: &'a [String],
    /// The distance from one glyph of a row to the next.
    pub pitch: Pt,
    pub first_centre: Pt,
    pub row_height: Pt,
    pub glyph_size: Pt,
    pub glyph_baseline: Pt,
    pub caption_baseline: Pt,
}

impl<'a> BoxFormat<'a> {
    /// The boxes that the template names for the block. Otherwise, the more sources there are, the wider the boxes.
    pub fn of(chart: &SourceChart<'a>) -> Self {
        /// A row may be too narrow for its last glyph by this share of a place.
        const SLACK: f32 = 0.2;
        let (template, block) = (chart.context.template, chart.block);
        let (measures, ivd) = (&template.sources, &template.ivd);
        let is_ivd = chart.script.is_none();
        let place_width = if is_ivd { *ivd.place_width } else { *measures.place_width };
        let boxes_for = |glyphs: usize| {
            let width = *measures.code_width + place_width * (glyphs as f32).max(1.0 + SLACK * 2.0);
            ((template.text_width() / width + SLACK / 4.0) as usize).max(1)
        };
        let chosen = measures.boxes.range(block.range.first..=block.range.last).next().filter(|_| !is_ivd);
        let box_count = chosen.map_or_else(|| boxes_for(usual_row(chart)), |(_, count)| count.0.min(boxes_for(1)));
        let box_width = template.text_width() / box_count as f32;
        let room = box_width - *measures.code_width;
        let glyphs_per_row = ((room / place_width + SLACK) as usize).clamp(1, WIDEST_ROW);
        let is_roomy = !is_ivd && room >= *measures.wide_place_width * glyphs_per_row as f32;
        let pitch = if is_roomy { *measures.wide_place_width } else { place_width.min(room / glyphs_per_row as f32) };
        let has_places = glyphs_per_row == WIDEST_ROW && !block.has_names;
        let (row_height, glyph_size, glyph_baseline, caption_baseline) = match is_ivd {
            true => (*ivd.row_height, *ivd.glyph_size, ivd.glyph_baseline, ivd.caption_baseline),
            false => (*measures.row_height, *measures.glyph_size, measures.glyph_baseline, measures.reference_baseline),
        };
        Self {
            box_count,
            box_width,
            glyphs_per_row,
            places: chart.script.as_ref().filter(|_| has_places).map_or(&[], |script| &script.style.places),
            pitch: pitch.max(Pt(1.0)),
            first_centre: *measures.code_width + place_width.min(pitch) / 2.0,
            row_height,
            glyph_size,
            glyph_baseline,
            caption_baseline,
        }
    }

    /// The top of a place, at its middle. Places are counted row by row.
    pub fn top_of(&self, place: usize) -> Point {
        let (row, column) = (place / self.glyphs_per_row, place % self.glyphs_per_row);
        Point::new(self.first_centre + self.pitch * column as f32, self.row_height * row as f32)
    }

    /// Where the entries start. Boxes with fixed places have a row of headings above that.
    pub fn content_top(&self, context: Context) -> Pt {
        context.template.text_top()
            + if self.places.is_empty() { Pt::ZERO } else { context.template.summary.title_baseline }
    }

    /// Draws the outlines and headings of the boxes on a page. Empty boxes are not drawn.
    pub fn draw(&self, context: Context, body: &mut PageBody) {
        /// The first heading stands over the middle one of China's three sources.
        const PLACES_WITH_HEADING: [usize; 4] = [1, 3, 4, 5];
        let (template, style, top) = (context.template, &context.text().grid_label, self.content_top(context));
        let (rule, colour) = (template.summary.rule, template.colours.rules);
        for left in (0..body.columns_used).map(|index| self.box_width * index as f32) {
            let rect = Rect::new(left, template.text_top(), self.box_width, template.text_height());
            body.frame.stroke(Shape::Rect(rect), rule, colour);
            if !self.places.is_empty() {
                body.frame.stroke(Shape::Line(Point::new(rect.left, top), Point::new(rect.right, top)), rule, colour);
                body.frame.region(Rect { bottom: top, ..rect }, RegionKind::Role(Role::Header));
                let over_places = PLACES_WITH_HEADING.map(|place| self.top_of(place).x);
                let centres = [*template.sources.code_width / 2.0].into_iter().chain(over_places);
                for (heading, centre) in template.strings.source_headings.iter().zip(centres) {
                    let at = Point::new(left + centre, (rect.top + top + style.size * 0.7) / 2.0);
                    body.frame.label(context, heading, style, at, Align::Centre, self.pitch);
                }
            }
        }
    }
}

/// How many glyphs a row should hold, by the average number of sources.
fn usual_row(chart: &SourceChart) -> usize {
    const IVD_ROW: usize = 4;
    let Some(script) = &chart.script else { return IVD_ROW };
    let counts = chart.block.range.codes().map(|code| chart.references(code).count()).filter(|count| *count > 0);
    let (sources, characters) = counts.fold((0, 0), |(sources, characters), count| (sources + count, characters + 1));
    match sources * 10 / characters.max(1) {
        // Names and annotations need the width.
        _ if chart.block.has_names => WIDEST_ROW,
        35.. => script.sources.len().min(WIDEST_ROW),
        20.. => 3,
        13.. => 2,
        _ => 1,
    }
}
