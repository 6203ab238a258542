//! The cover: the name and range of the blocks, the legend of their tints, and the template's own text.

use super::{legend::draw_legend, running::RunningHeads};
use crate::{
    document::Block,
    frame::{Frame, PagePart, Rect, RegionKind},
    layout::{
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow, prose},
        inline::Align,
    },
    template::{Field, Pattern, Pt},
};

pub(super) fn cover_pages(context: Context, heads: &RunningHeads, blocks: &[Block]) -> Vec<PageBody> {
    let (template, styles, width) = (context.template, context.text(), context.template.text_width());
    let (cover, body) = (&template.cover, &styles.name);
    let mut title = prose(context, heads.section, &styles.header, Pt::ZERO);
    let mut range = prose(context, &heads.fill(&template.strings.range), &styles.subheader, Pt::ZERO);
    title.lines.iter_mut().take(1).for_each(|line| line.from_top = cover.title_baseline);
    title.region = Some(RegionKind::Title(heads.section.to_owned()));
    range.lines.iter_mut().take(1).for_each(|line| line.distance = cover.range_baseline - cover.title_baseline);
    let mut legend = Frame::default();
    draw_legend(
        &mut legend,
        context,
        &Vec::from_iter(blocks.iter().flat_map(|block| block.printed())),
        Pt::ZERO,
        Align::Left,
    );
    let legend = (!legend.items.is_empty()).then(|| LineGroup::of(vec![Line::new(legend, body.size * 2.2, body.size)]));
    let paragraph = |pattern: &Pattern| {
        let text = Some(heads.fill(pattern)).filter(|text| !text.is_empty())?;
        let mut group = prose(context, &text, body, body.size);
        // A date does not make two covers differ.
        let area = Rect::new(-body.size, -body.size * 0.9, width + body.size * 2.0, body.size * 1.2);
        let dated = group.lines.iter_mut().filter(|_| pattern.uses(Field::Date));
        dated.for_each(|line| line.frame.region(area, RegionKind::Part(PagePart::Footer)));
        Some(group)
    };
    let text = cover.text.iter().chain([&template.strings.copyright]).filter_map(paragraph);
    flow([title, range].into_iter().chain(legend).chain(text).collect(), &columns_across(context, (1, width)))
}
