//! Lays out the specimen: sample words, the sort order, and each proposed glyph at a large size with its metrics.

use std::ops::Range;

use super::sort_order::add_sort_order;
use crate::{
    collation::SortOrder,
    document::{Entry, SourceLocation},
    font::{
        Feature, Metrics, MissingGlyph, PlacedGlyph, RepresentativeGlyph, SamplePart, SampleText, representative_glyph,
    },
    frame::{Frame, FrameItem, Point, Rect, Shape},
    layout::{
        context::Context,
        flow::{Flow, Line, LineGroup, PageBody, columns_across, prose},
        inline::{DrawGlyphs, DrawText, Paragraph},
    },
    template::Pt,
    unicode::{CodePoint, Sequence},
};

#[derive(Debug, Clone)]
pub(crate) struct Sample {
    pub text: String,
    pub caption: Option<String>,
    /// The direction of the text. If it is `None`, the characters decide the direction.
    pub right_to_left: Option<bool>,
    pub features: Vec<Feature>,
    pub location: SourceLocation,
}

impl Sample {
    pub fn shaped<'a>(&'a self, context: Context<'a>) -> SampleText<'a> {
        SampleText::new(context.fonts, &self.text, self.right_to_left, context.properties).with_features(&self.features)
    }
}

pub(crate) fn specimen_pages(
    context: Context,
    samples: &[Sample],
    order: &SortOrder,
    proposed: &[&Entry],
) -> Vec<PageBody> {
    let (template, heading) = (context.template, &context.text().subheader);
    let title = |text: &str| prose(context, text, heading, heading.size * 1.5).kept_with_next();
    let columns = columns_across(context, (1, template.text_width()));
    let mut flow = Flow::new(&columns);
    if !samples.is_empty() {
        flow.push(title(&template.strings.samples));
        flow.extend(samples.iter().map(|sample| sample_lines(context, sample)));
    }
    add_sort_order(&mut flow, context, order);
    if !proposed.is_empty() {
        flow.push(title(&template.strings.metrics));
        let (count, width) = template.columns_near(*template.specimen.glyph_size * 1.6);
        let mut above = heading.size * 0.7;
        for row in proposed.chunks(count) {
            let mut frame = Frame::default();
            let mut depth = Pt::ZERO;
            for (index, entry) in row.iter().enumerate() {
                let (card, height) = card(context, entry, width);
                frame.place(card, Point::new((width + template.list.column_gap) * index as f32, Pt::ZERO));
                depth = depth.max(height);
            }
            flow.push(LineGroup::of(vec![Line { depth, ..Line::new(frame, above, Pt::ZERO) }]));
            above = depth + heading.size * 1.2;
        }
    }
    flow.finish()
}

/// The sample text, wrapped into lines, with its caption and code points under it.
pub(super) fn sample_lines(context: Context, sample: &Sample) -> LineGroup {
    let (size, width, styles) = (*context.template.specimen.sample_size, context.template.text_width(), context.text());
    let text = sample.shaped(context);
    let right_to_left = text.is_right_to_left();
    let width_in_ems = |parts: &[SamplePart]| parts.iter().map(SamplePart::advance).sum::<f32>();
    let (mut rows, mut row) = (Vec::new(), 0..0);
    for word in sample.text.split_inclusive(' ') {
        if !row.is_empty() && size * width_in_ems(&text.line(row.start..row.end + word.len())) > width {
            rows.push(row.clone());
            row.start = row.end;
        }
        row.end += word.len();
    }
    rows.push(row);
    let trimmed = |row: Range<usize>| row.start..row.start + sample.text[row].trim_end().len();
    let (mut lines, mut below) = (Vec::new(), size * 0.2);
    for parts in rows.into_iter().map(|row| text.line(trimmed(row))) {
        let size = size.min(width / width_in_ems(&parts).max(0.1));
        let inks = || parts.iter().filter_map(|part| Some(part.cluster()?.ink));
        let (top, bottom) =
            (inks().map(|ink| ink.top).fold(0.8, f32::max), inks().map(|ink| -ink.bottom).fold(0.2, f32::max));
        let mut frame = Frame::default();
        let x = if right_to_left { width - size * width_in_ems(&parts) } else { Pt::ZERO };
        draw_parts(&mut frame, context, &parts, size, Point::new(x, Pt::ZERO));
        lines.push(Line::new(frame, below + size * (top + 0.15), size * top));
        below = size * bottom;
    }
    let codes = Sequence(sample.text.chars().map(CodePoint::from).collect()).to_string();
    let caption = sample.caption.iter().map(|caption| (caption, &styles.notice));
    for (text, style) in caption.chain([(&codes, &styles.legend)]) {
        for line in Paragraph::of(context, text, style).lines(width, Pt::ZERO) {
            let mut frame = line.frame;
            frame.shift(Point::new(if right_to_left { width - line.width } else { Pt::ZERO }, Pt::ZERO));
            lines.push(Line::new(frame, std::mem::take(&mut below) + style.line_height(), style.size));
        }
    }
    LineGroup::of(lines)
}

/// Draws a shaped line from `at` on.
pub(super) fn draw_parts(frame: &mut Frame, context: Context, parts: &[SamplePart], size: Pt, mut at: Point) {
    for part in parts {
        match part {
            SamplePart::Drawn(cluster) => {
                frame.glyphs(context, &cluster.face, &cluster.glyphs, &cluster.text, size, at);
                if let Some(FrameItem::Text(run)) = frame.items.last_mut() {
                    let added = run.glyphs.iter_mut().rev().take(cluster.glyphs.len());
                    added.for_each(|glyph| glyph.is_reversed = cluster.is_reversed);
                }
            }
            SamplePart::Missing(text) => {
                let glyph = text.chars().next().map(|first| MissingGlyph::Character(first.into()));
                frame.missing(context, glyph, Point { x: at.x + size / 2.0, ..at }, size)
            }
        }
        at.x += size * part.advance();
    }
}

/// Draws a card with the large glyph of `entry` and its captions, with its top at y = 0. Also returns the height.
fn card(context: Context, entry: &Entry, width: Pt) -> (Frame, Pt) {
    let (template, styles) = (context.template, context.text());
    let mut frame = Frame::default();
    let height = (*template.specimen.glyph_size * 1.5).min(template.text_height() / 2.0);
    let area = Rect::new(Pt::ZERO, Pt::ZERO, width, height);
    let mut captions =
        vec![(format!("{} {}", entry.code, context.template.strings.name(&entry.name)), styles.legend.clone())];
    if let Some(metrics) = measured_glyph(&mut frame, context, entry.code, area, *template.specimen.glyph_size) {
        let is_mark = matches!(representative_glyph(context.fonts, entry.code, context.properties), RepresentativeGlyph::Drawn(cluster) if cluster.circle.is_some());
        let [advance_word, bearings_word, height_word, mark_word] = &template.strings.measures;
        let (ink, metrics_style) = (metrics.ink, styles.annotation.sized(styles.legend.size));
        let name = metrics.name.unwrap_or_else(|| format!("#{}", metrics.id));
        captions.extend([
            (if is_mark { format!("{name} ({mark_word})") } else { name }, metrics_style.clone()),
            (format!("{advance_word} {:.0}/{:.0}", metrics.advance, metrics.units_per_em), metrics_style.clone()),
            (format!("{bearings_word} {:.0}, {:.0}", ink.left, metrics.advance - ink.right), metrics_style.clone()),
            (format!("{height_word} {:.0} … {:.0}", ink.bottom, ink.top), metrics_style),
        ]);
    }
    let mut y = area.bottom;
    for (text, style) in &captions {
        for line in Paragraph::of(context, text, style).lines(width, Pt::ZERO) {
            y += style.line_height();
            frame.place(line.frame, Point::new(Pt::ZERO, y));
        }
    }
    (frame, y)
}

/// Draws a glyph in `area` at up to `size`, with guide lines for its baseline, advance and bounds.
/// Returns the glyph's metrics, or `None` if no font has it.
pub(super) fn measured_glyph(
    frame: &mut Frame,
    context: Context,
    code: CodePoint,
    area: Rect,
    size: Pt,
) -> Option<Metrics> {
    let template = context.template;
    frame.stroke(Shape::Rect(area), template.grid.thin_rule, template.colours.rules);
    let (face, id) = context.fonts.plain_glyph(code)?;
    let metrics = face.metrics(id);
    let (ink, advance) = (metrics.ink.scaled(1.0 / metrics.units_per_em), metrics.advance / metrics.units_per_em);
    let (left, right, top, bottom) =
        (ink.left.min(0.0), ink.right.max(advance), ink.top.max(1.0), ink.bottom.min(-0.35));
    let size = size.min(area.width() * 0.9 / (right - left).max(0.1)).min(area.height() * 0.92 / (top - bottom));
    let origin =
        Point::new(area.centre().x - size * ((left + right) / 2.0), area.centre().y + size * ((top + bottom) / 2.0));
    let (thin, colour) = (template.grid.thin_rule * 1.6, template.colours.guides);
    frame.stroke(Shape::Line(Point { x: area.left, ..origin }, Point { x: area.right, ..origin }), thin, colour);
    for x in [origin.x, origin.x + size * advance] {
        frame.stroke(Shape::Line(Point::new(x, area.top), Point::new(x, area.bottom)), thin, colour);
    }
    let bounds =
        Rect::new(origin.x + size * ink.left, origin.y - size * ink.top, size * ink.width(), size * ink.height());
    let (shape, dash) = (Shape::Rect(bounds), Some(thin * 6.0));
    frame.items.push(FrameItem::Stroke { shape, width: thin, colour: template.colours.missing, dash });
    let text = String::from_iter(code.to_char());
    frame.glyphs(context, &face, &[PlacedGlyph { id, x: 0.0, y: 0.0 }], &text, size, origin);
    Some(metrics)
}
