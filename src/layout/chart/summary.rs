//! Lays out the summaries of a block's variation sequences and alternate glyphs.

use std::collections::{BTreeMap, BTreeSet};

use super::list::heading_groups;
use crate::{
    document::{Block, Selector, Summary, SummaryKind, Variation},
    frame::{Frame, Point, Rect, RegionKind, Role, Shape},
    layout::{
        context::Context,
        flow::{ColumnSet, Line, LineGroup, PageBody, columns_at, flow},
        inline::{Align, DrawGlyphs, DrawText, GlyphSlot, Paragraph, Symbol},
    },
    template::Pt,
    unicode::CodePoint,
};

/// The summaries to print for `block`: those that the names list asks for,
/// and an automatic one for each kind of variant that the list does not mention.
fn summaries(block: &Block) -> Vec<Summary> {
    let is_mentioned =
        |kind: &SummaryKind| block.summaries.iter().any(|summary| [*kind, SummaryKind::Mixed].contains(&summary.kind));
    let automatic = [SummaryKind::Alternates, SummaryKind::Variations].into_iter().filter(|kind| !is_mentioned(kind));
    let all = block.summaries.iter().cloned().chain(automatic.map(Summary::automatic));
    all.filter(|summary| !summary.suppressed).collect()
}

pub(super) fn pages(context: Context, block: &Block) -> Vec<PageBody> {
    let (template, measures) = (context.template, &context.template.summary);
    let count = template.list_columns().0;
    let box_width = template.text_width() / count as f32;
    let width = (box_width - measures.padding * 2.0).max(box_width / 2.0);
    let lefts = (0..count).map(|index| box_width * index as f32 + (box_width - width) / 2.0);
    let columns =
        ColumnSet { bottom: template.text_bottom() - measures.padding / 2.0, ..columns_at(context, lefts, width) };
    let others = block.other_variations.iter().filter(|variation| block.shown.contains(variation.base));
    let standardized = block.standardized.range(block.shown.first..=block.shown.last);
    let standardized = standardized.flat_map(|(code, all)| all.iter().filter(move |own| own.base != *code));
    let mut unlisted: BTreeMap<CodePoint, Vec<&Variation>> = BTreeMap::new();
    for variation in others.chain(standardized) {
        unlisted.entry(variation.base).or_default().push(variation);
    }
    let mut groups = Vec::new();
    for summary in summaries(block) {
        let hidden = BTreeSet::from_iter(&summary.hidden_selectors);
        let is_shown = |variation: &&Variation| {
            let is_hidden = matches!(variation.selector, Selector::Code(code) if hidden.contains(&code));
            summary.kind.takes(variation.selector) && !is_hidden
        };
        let listed = block
            .entries()
            .map(|entry| (entry.code, Some(&entry.name), Vec::from_iter(entry.variations().filter(is_shown))));
        let others = unlisted.iter().map(|(code, all)| (*code, None, all.iter().copied().filter(is_shown).collect()));
        let bases: Vec<_> = listed.chain(others).filter(|(.., variants)| !variants.is_empty()).collect();
        if !bases.is_empty() || !summary.items.is_empty() {
            groups.push(title(context, &summary, width));
            groups.extend(heading_groups(context, &summary.items, width));
            let mut distance = *measures.after_title;
            for (code, name, variants) in bases {
                let name = name.cloned().or_else(|| context.properties.name(code)).unwrap_or_default();
                groups.push(item(context, code, &name, &variants, width, &mut distance));
            }
        }
    }
    let mut bodies = flow(groups, &columns);
    for body in &mut bodies {
        let ink = body.frame.ink().filter(|_| template.is_for_pieces);
        let height = ink.map_or(template.text_height(), |ink| ink.bottom + measures.padding - template.text_top());
        for index in (0..count).take_while(|index| ink.is_none_or(|ink| ink.right > box_width * *index as f32)) {
            let rect = Rect::new(box_width * index as f32, template.text_top(), box_width, height);
            body.frame.stroke(Shape::Rect(rect), measures.rule, template.colours.rules);
        }
    }
    bodies
}

fn title(context: Context, summary: &Summary, width: Pt) -> LineGroup {
    let (strings, measures) = (&context.template.strings, &context.template.summary);
    let title = summary.title.as_ref().unwrap_or(match summary.kind {
        SummaryKind::Variations => &strings.variations,
        SummaryKind::Alternates => &strings.alternates,
        SummaryKind::Mixed => &strings.mixed,
    });
    let lines = Paragraph::of(context, title, &context.text().subheader).lines(width, Pt::ZERO);
    let lines =
        lines.into_iter().map(|line| Line::new(line.frame, *measures.leading, measures.title_baseline)).collect();
    let region = Some(RegionKind::Heading(title.clone()));
    LineGroup { starts_column: true, region, ..LineGroup::of(lines).kept_with_next() }
}

/// The baselines in one row of a summary, measured down from the top of the row.
struct RowBaselines {
    text: Pt,
    glyph: Pt,
    code: Pt,
}

/// The lines for one base character and its variants.
/// `distance` is the distance from the line above to this item. It is updated for the next item.
fn item(
    context: Context,
    code: CodePoint,
    name: &str,
    variants: &[&Variation],
    width: Pt,
    distance: &mut Pt,
) -> LineGroup {
    let measures = &context.template.summary;
    let base = RowBaselines {
        text: measures.name_baseline,
        glyph: measures.base_glyph_baseline,
        code: measures.base_code_baseline,
    };
    let variant = RowBaselines {
        text: measures.variant_text_baseline,
        glyph: measures.variant_glyph_baseline,
        code: *measures.variant_code_baseline,
    };
    let mut frame = Frame::default();
    let room = (measures.glyph_centre - *measures.glyph_size).max(Pt(1.0));
    frame.label(context, &code.to_string(), &context.text().grid_label, Point::default(), Align::Left, room);
    let mut lines = vec![Line::new(frame, *distance, measures.first_baseline)];
    let name = context.template.strings.name(name).to_owned();
    let mut rows = vec![(&base, Symbol::cited(context, code), code.to_string(), name)];
    rows.extend(variants.iter().map(|variation| {
        (&variant, Symbol::variant(context, variation), variation.printed_codes(), variation.description())
    }));
    let mut above = Pt::ZERO;
    for (row, symbol, codes, text) in rows {
        let (frame, depth) = draw_row(context, row, &symbol, &codes, &text, width);
        lines.push(Line { depth, ..Line::new(frame, above, measures.first_baseline) });
        above = depth;
    }
    *distance = above + *measures.after_item;
    LineGroup { code: Some(code), region: Some(RegionKind::Role(Role::ListItem)), ..LineGroup::of(lines) }
}

/// Draws one row, and returns it with its height.
fn draw_row(context: Context, row: &RowBaselines, symbol: &Symbol, codes: &str, text: &str, width: Pt) -> (Frame, Pt) {
    let (measures, styles) = (&context.template.summary, context.text());
    let indent = (measures.text_indent - measures.padding).min(width * 0.6);
    let centre = (measures.glyph_centre - measures.padding).min(indent * 0.75);
    let (half, size) = (indent - centre - context.template.list.gap, *measures.glyph_size);
    let (top, bottom) = (row.glyph - size * 0.85, row.code - styles.cell_code.size);
    let bounds = Rect { left: centre - half, right: centre + half, top, bottom };
    let mut frame = Frame::default();
    frame.symbol(context, symbol, GlyphSlot { origin: Point::new(centre, row.glyph), size, bounds });
    frame.label(context, codes, &styles.cell_code, Point::new(centre, row.code), Align::Centre, half * 3.0);
    let lines = Paragraph::of(context, text, &styles.name).lines(width - indent, Pt::ZERO);
    let mut baseline = row.text - if lines.len() > 1 { *measures.leading / 4.0 } else { Pt::ZERO } - *measures.leading;
    for line in lines {
        baseline += *measures.leading;
        frame.place(line.frame, Point::new(indent, baseline));
    }
    (frame, row.code.max(baseline))
}
