//! Flows the characters of a source chart, with their names and notices, into boxes and pages.

use rayon::prelude::*;

use super::{boxes::BoxFormat, content::SourceChart, entry::entry};
use crate::{
    document::{Entry, Item},
    frame::{Point, RegionKind, Role},
    layout::{
        chart::list::{entry_text_lines, heading_groups, property_lines},
        flow::{ColumnSet, Line, LineGroup, PageBody, columns_at, flow},
    },
    template::Pt,
    unicode::CodePoint,
};

/// Returns the pages, and the characters whose glyph is missing from a font that should draw them.
pub(crate) fn source_pages(chart: &SourceChart) -> (Vec<PageBody>, Vec<CodePoint>) {
    let (context, block, format) = (chart.context, chart.block, BoxFormat::of(chart));
    let padding = context.template.summary.padding;
    let headings = |items: &[Item]| {
        let mut groups = heading_groups(context, items, format.box_width - padding * 2.0);
        for line in groups.iter_mut().flat_map(|group| &mut group.lines) {
            line.frame.shift(Point::new(padding, Pt::ZERO));
            line.from_top += padding;
        }
        groups.into_iter().map(|group| (group, false))
    };
    let with_text = |code: CodePoint, mut lines: Vec<Line>| {
        let (mut group, lacks_glyph) = entry(chart, &format, code);
        lines.iter_mut().take(1).for_each(|line| line.distance = line.from_top);
        // The lines are clear of the row below, which starts at their last baseline.
        let gap = (!lines.is_empty()).then(|| Line::new(Default::default(), padding / 2.0, Pt::ZERO));
        group.region = gap.as_ref().map(|_| RegionKind::Role(Role::EntryText));
        group.lines.extend(lines.into_iter().chain(gap));
        (group, lacks_glyph)
    };
    let named =
        |entry: &Entry| with_text(entry.code, entry_text_lines(context, block, entry, format.box_width - padding));
    let mut groups: Vec<(LineGroup, bool)> = Vec::new();
    let items = if chart.script.is_some() { &block.items[..] } else { &[] };
    for run in items.chunk_by(|a, b| a.entry().is_none() && b.entry().is_none()) {
        match run[0].entry() {
            Some(entry) => groups.push(named(entry)),
            None => groups.extend(headings(run)),
        }
    }
    if !block.has_names || chart.script.is_none() {
        let unnamed = |code| with_text(code, property_lines(context, code, format.box_width - padding));
        groups.par_extend(chart.codes().into_par_iter().map(unnamed));
    }
    let missing = groups.iter().filter(|(_, lacks_glyph)| *lacks_glyph).filter_map(|(group, _)| group.code).collect();
    let lefts = (0..format.box_count).map(|index| format.box_width * index as f32);
    let columns = ColumnSet { top: format.content_top(context), ..columns_at(context, lefts, format.box_width) };
    let mut bodies = flow(groups.into_iter().map(|(group, _)| group).collect(), &columns);
    bodies.iter_mut().for_each(|body| format.draw(context, body));
    (bodies, missing)
}
