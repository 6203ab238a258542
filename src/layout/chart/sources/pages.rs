//! Flows the characters of a source chart, with their names and notices, into boxes and pages.

use rayon::prelude::*;

use super::{boxes::BoxFormat, content::SourceChart, entry::entry};
use crate::{
    document::{Entry, Item},
    frame::{Point, RegionKind, Role},
    layout::{
        chart::list::{entry_text_lines, heading_groups, property_lines},
        flow::{ColumnSet, Flow, Line, LineGroup, PageBody, columns_at},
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
    let lefts = (0..format.box_count).map(|index| format.box_width * index as f32);
    let columns = ColumnSet { top: format.content_top(context), ..columns_at(context, lefts, format.box_width) };
    let (mut flow, mut missing) = (Flow::new(&columns), Vec::new());
    let mut add = |(group, lacks_glyph): (LineGroup, bool)| {
        missing.extend(group.code.filter(|_| lacks_glyph));
        flow.push(group);
    };
    let items = if chart.script.is_some() { &block.items[..] } else { &[] };
    for run in items.chunk_by(|a, b| a.entry().is_none() && b.entry().is_none()) {
        match run[0].entry() {
            Some(entry) => add(named(entry)),
            None => headings(run).for_each(&mut add),
        }
    }
    if !block.has_names || chart.script.is_none() {
        /// The result does not depend on this number.
        const CODES_AT_ONCE: usize = 1024;
        let unnamed = |code: &CodePoint| with_text(*code, property_lines(context, *code, format.box_width - padding));
        for codes in chart.codes().chunks(CODES_AT_ONCE) {
            codes.par_iter().map(unnamed).collect::<Vec<_>>().into_iter().for_each(&mut add);
        }
    }
    let mut bodies = flow.finish();
    bodies.iter_mut().for_each(|body| format.draw(context, body));
    (bodies, missing)
}
