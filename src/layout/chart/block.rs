//! Lays out the pages of one block: grids, names list and summaries.

use rayon::prelude::*;

use super::{
    grid::{self, BlockGrid},
    list,
    sources::{SourceChart, source_pages},
    summary,
};
use crate::{
    document::Block,
    font::{Cell, Repertoire},
    frame::Point,
    layout::{
        context::{Context, describe_range},
        flow::{Flow, LineGroup, PageBody, UNPACKED_PAGES, columns_across, columns_at, flow, prose},
    },
    template::{Pt, Template},
    unicode::{CodePoint, CodeRange},
};

#[derive(Clone)]
pub(crate) struct BlockPages {
    pub bodies: Vec<PageBody>,
    /// The characters that no font has.
    pub missing: Vec<CodePoint>,
}

pub(crate) fn lay_out_block(context: Context, block: &Block) -> BlockPages {
    let charts = SourceChart::all_of(context, block);
    let (mut bodies, mut missing) = (Vec::new(), Vec::new());
    // IVD sequences follow the names of a block that has some.
    if charts.is_empty() || (block.has_names && charts.iter().all(SourceChart::is_ivd)) {
        let repertoire = Repertoire::of(block, context.fonts, context.properties);
        bodies = if repertoire.has_grid { chart(context, block, &repertoire) } else { range_page(context, block) };
        missing.extend(repertoire.missing());
    }
    for (pages, codes) in charts.iter().map(source_pages) {
        bodies.extend(pages);
        missing.extend(codes);
    }
    if context.template.parts.summaries {
        bodies.extend(summary::pages(context, block));
    }
    for body in &mut bodies {
        body.span.get_or_insert(block.shown);
    }
    BlockPages { bodies, missing }
}

/// The grid pages and list pages of a block.
fn chart(context: Context, block: &Block, repertoire: &Repertoire) -> Vec<PageBody> {
    let template = context.template;
    let (count, width) = template.list_columns();
    let columns = &columns_across(context, (count, width));
    let mut parts = if template.parts.grid { grid::split(template, block.shown) } else { Vec::new() };
    if !block.has_names && parts.len() > 1 {
        // A font for a few private-use characters should not print thousands of empty cells.
        parts.retain(|part| {
            part.codes().any(|code| {
                matches!(repertoire.cell(code), Cell::Character(_) | Cell::Noncharacter)
                    || block.entry(code).is_some()
                    || context.is_gone(code)
            })
        });
    }
    let grid = BlockGrid::new(context, block, repertoire);
    if parts.last().is_some_and(|last| grid.annex(*last).is_empty()) {
        parts.extend(block.placeholder_columns().into_iter().flat_map(|columns| grid::split(template, columns)));
    }
    let grid_page = |part: &CodeRange| {
        let mut frame = grid.draw(*part, template.text_width() / 2.0);
        if parts.len() > UNPACKED_PAGES {
            frame.pack();
        }
        PageBody { frame, span: Some(*part), ..PageBody::default() }
    };
    let grid_pages = || parts.par_iter().map(grid_page).collect::<Vec<_>>();
    let list_pages = || {
        let mut flow = Flow::new(columns);
        list::add_list(&mut flow, context, block, repertoire, width);
        flow.finish()
    };
    let (mut bodies, list) = match parts[..] {
        [part] if count > 1 && fits_beside_list(template, part, &grid) => {
            let mut groups = Vec::new();
            list::add_list(&mut groups, context, block, repertoire, width);
            if let Some(body) = shared_page(context, &grid, part, groups.clone()) {
                return vec![body];
            }
            (grid_pages(), flow(groups, columns))
        }
        _ => rayon::join(grid_pages, list_pages),
    };
    bodies.extend(list);
    bodies
}

/// The left edge of the list on a page that it shares with its grid.
fn left_of_list(template: &Template) -> Pt {
    template.text_width() - template.list_columns().1 - template.list.column_gap / 2.0
}

fn fits_beside_list(template: &Template, part: CodeRange, grid: &BlockGrid) -> bool {
    let columns = grid.annex(part).into_iter().chain([part]).map(CodeRange::count).sum::<usize>() / 16;
    let grid_width = grid::cell_width(template, columns) * (columns as f32 + 0.8);
    columns <= template.grid.most_columns_beside_list.0 && grid_width <= left_of_list(template)
}

/// One page with a narrow grid and its whole list beside it. Returns `None` unless the list fits in one column.
fn shared_page(context: Context, grid: &BlockGrid, part: CodeRange, groups: Vec<LineGroup>) -> Option<PageBody> {
    let (left, width) = (left_of_list(context.template), context.template.list_columns().1);
    let [mut body] = <[PageBody; 1]>::try_from(flow(groups, &columns_at(context, [left].into_iter(), width))).ok()?;
    let names = std::mem::replace(&mut body.frame, grid.draw(part, left / 2.0));
    body.frame.place(names, Point::default());
    Some(PageBody { span: Some(part), ..body })
}

/// The page for a block with neither names nor glyphs. It shows the block's range and notices.
fn range_page(context: Context, block: &Block) -> Vec<PageBody> {
    let (strings, styles, width) = (&context.template.strings, context.text(), context.template.text_width());
    let reason = if block.shown.first.is_encoded() { &strings.no_glyphs } else { &strings.no_characters };
    let mut groups = vec![
        prose(context, &describe_range(&strings.range, block.shown), &styles.subheader, Pt::ZERO),
        prose(context, reason, &styles.notice, styles.notice.size / 3.0),
    ];
    if context.template.parts.list {
        groups.extend(list::heading_groups(context, &block.items, width));
    }
    flow(groups, &columns_across(context, (1, width)))
}
