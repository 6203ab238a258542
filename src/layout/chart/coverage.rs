//! A proof's table of how much of each block the font covers.

use crate::{
    frame::{Frame, LinkTarget, Point, Rect, RegionKind, Shape},
    layout::{
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow, prose},
        inline::{Align, DrawText, Paragraph},
        style::Style,
    },
    template::Pt,
};

#[derive(Debug, Clone, Default)]
pub(crate) struct CoverageRow {
    pub range: String,
    pub name: String,
    /// The number of the block's standard characters that the font has.
    pub covered: usize,
    /// The number of the block's standard characters that the font does not map.
    pub missing: usize,
    /// The number of mapped codes whose glyph draws nothing. They are not among `covered` or `others`.
    pub empty: usize,
    /// The number of standard characters in the block.
    pub assigned: usize,
    /// The number of glyphs at private-use and unassigned code points.
    pub others: usize,
    /// The numbers of new, changed and removed characters, if there is a font to compare with.
    pub changes: Option<[usize; 3]>,
    /// The number of glyphs of which only the spacing changed.
    pub respaced: usize,
}

/// The pages of the coverage table. The last of `rows` is the total, and the others are the printed blocks.
pub(crate) fn coverage_pages(context: Context, title: &str, subtitle: &str, rows: &[CoverageRow]) -> Vec<PageBody> {
    let (strings, styles) = (&context.template.strings, context.text());
    let mut groups =
        vec![prose(context, title, &styles.title, Pt::ZERO), prose(context, subtitle, &styles.subtitle, Pt::ZERO)];
    let [block, covered, missing, others] = &strings.coverage_headings;
    // The columns for empty and respaced glyphs are printed only if the font has any.
    let (has_empty, has_respaced) = rows.last().map_or((false, false), |total| (total.empty > 0, total.respaced > 0));
    let columns = |row: &CoverageRow| {
        let mut columns = vec![(covered, row.covered), (missing, row.missing), (others, row.others)];
        columns.extend(has_empty.then_some((&strings.empty, row.empty)));
        columns
            .extend([&strings.new, &strings.changed, &strings.gone].into_iter().zip(row.changes.into_iter().flatten()));
        columns.extend(has_respaced.then_some((&strings.respaced, row.respaced)));
        columns
    };
    let headings: Vec<String> = rows.last().into_iter().flat_map(columns).map(|(heading, _)| heading.clone()).collect();
    let heading = draw_row(context, ["", block], &headings, None, &styles.subheader);
    let heading = Line::new(heading, styles.subheader.size * 3.5, styles.subheader.size);
    groups.push(LineGroup::of(vec![heading]).kept_with_next());
    for (index, row) in rows.iter().enumerate() {
        let counts = columns(row).into_iter().map(|(_, count)| count);
        let counts: Vec<String> = counts.map(|count| if count == 0 { "–".into() } else { count.to_string() }).collect();
        let fraction = (row.assigned > 0).then(|| row.covered as f32 / row.assigned as f32);
        let is_total = index + 1 == rows.len();
        let style = if is_total { &styles.subheader } else { &styles.name };
        let mut frame = draw_row(context, [&row.range, &row.name], &counts, fraction, style);
        frame.region(style.line_area(context.template.text_width()), RegionKind::Link(LinkTarget::Block(index)));
        let distance = style.line_height() * if is_total { 1.6 } else { 1.1 };
        groups.push(LineGroup::of(vec![Line::new(frame, distance, style.size)]));
    }
    flow(groups, &columns_across(context, (1, context.template.text_width())))
}

fn draw_row(context: Context, labels: [&str; 2], counts: &[String], fraction: Option<f32>, style: &Style) -> Frame {
    let [range, name] = labels;
    let (template, width) = (context.template, context.template.text_width());
    let (range_width, bar_width) = (width * 0.13, width * 0.14);
    let count_width = width * if counts.len() > 4 { (0.498 / counts.len() as f32).min(0.083) } else { 0.1 };
    let counts_start = width - count_width * counts.len() as f32;
    let mut frame = Frame::default();
    let at = |x: Pt| Point::new(x, Pt::ZERO);
    frame.label(context, range, &context.text().entry_code, at(Pt::ZERO), Align::Left, range_width * 0.95);
    let (bar_start, bar_height) = (counts_start - bar_width, style.size * 0.62);
    let name = Paragraph::single_line(context, name, style, bar_start - range_width - style.size / 2.0);
    frame.place(name.frame, at(range_width));
    if let Some(fraction) = fraction {
        let bar = |share: f32| Shape::Rect(Rect::new(bar_start, -bar_height, bar_width * 0.62 * share, bar_height));
        frame.fill(bar(1.0), template.colours.absent);
        frame.fill(bar(fraction), template.colours.guides);
        // Round down, so that only a fully covered block shows 100%.
        let percentage = format!("{}%", (fraction * 100.0).floor());
        frame.label(context, &percentage, style, at(counts_start), Align::Right, bar_width * 0.36);
    }
    for (index, count) in counts.iter().enumerate() {
        let end = at(counts_start + count_width * (index + 1) as f32);
        frame.label(context, count, style, end, Align::Right, count_width * 0.92);
    }
    frame
}
