//! The title page and the table of contents.

use crate::{
    document::{Annotation, Block, Located, TitleLine},
    frame::{Frame, LinkTarget, PagePart, Point, Rect, RegionKind, Shape},
    layout::{
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow, paragraph_lines, prose},
        inline::{Align, DrawText, Paragraph, TextLine, annotation_paragraph},
    },
    template::Pt,
};

pub(super) fn title_pages(context: Context, lines: &[Located<TitleLine>]) -> Vec<PageBody> {
    let (template, styles, width) = (context.template, context.text(), context.template.text_width());
    let body = &styles.front_matter;
    let (mut groups, mut starts_column, mut after_title) = (Vec::new(), false, false);
    for line in lines {
        let is_title = matches!(line.value, TitleLine::Title(_) | TitleLine::Subtitle(_));
        if std::mem::replace(&mut after_title, is_title) && !is_title {
            let mut rule = Frame::default();
            let across = Shape::Line(Point::default(), Point::new(width, Pt::ZERO));
            rule.stroke(across, template.grid.heavy_rule, template.colours.rules);
            let gap = Line::new(Frame::default(), body.size, Pt::ZERO);
            groups.push(LineGroup::of(vec![Line::new(rule, body.size * 1.6, Pt::ZERO), gap]));
        }
        let group = match &line.value {
            TitleLine::Title(text) => LineGroup {
                region: Some(RegionKind::Title(text.clone())),
                ..prose(context, text, &styles.title, Pt::ZERO)
            },
            TitleLine::Subtitle(text) => prose(context, text, &styles.subtitle, styles.subtitle.size / 2.0),
            TitleLine::Subheader(text) => {
                prose(context, text, &styles.subheader.sized(body.size), body.size).kept_with_next()
            }
            TitleLine::Annotation(annotation) => {
                let mut group = paragraph_lines(title_annotation(context, annotation), body, width, Pt::ZERO);
                if annotation.is_generation_date() {
                    let area = Rect::new(-body.size, -body.size * 0.9, width + body.size, body.size * 1.2);
                    group.lines.iter_mut().for_each(|line| line.frame.region(area, RegionKind::Part(PagePart::Footer)));
                }
                group
            }
            TitleLine::PageBreak => {
                starts_column = true;
                continue;
            }
        };
        groups.push(LineGroup { starts_column: std::mem::take(&mut starts_column), ..group });
    }
    if let Some(first) = groups.first_mut().and_then(|group| group.lines.first_mut()) {
        first.from_top += template.text_height() / 8.0;
    }
    flow(groups, &columns_across(context, (1, width)))
}

/// The paragraph for an annotation on the title page.
/// Numbers in a comment get no glyphs here, because they are often years and not code points.
fn title_annotation<'a>(context: Context<'a>, annotation: &Annotation) -> Paragraph<'a> {
    let style = &context.text().front_matter;
    match annotation {
        Annotation::Comment { bulleted, text } => {
            annotation_paragraph(context, &Annotation::Notice { bulleted: *bulleted, text: text.clone() }, style)
        }
        other => annotation_paragraph(context, other, style),
    }
}

/// The table of contents. `first_pages` holds the number of the first page of each block.
pub(super) fn contents_pages(context: Context, blocks: &[Block], first_pages: &[usize]) -> Vec<PageBody> {
    let (template, styles) = (context.template, context.text());
    let (count, width) = template.list_columns();
    let (code_style, style) = (&styles.entry_code, &styles.name);
    let (indent, number_width) = (code_style.size * 3.4, style.size * 3.6);
    let mut groups = Vec::new();
    for (index, (block, page)) in blocks.iter().zip(first_pages).enumerate() {
        let lines =
            Paragraph::of(context, context.block_name(block), style).lines(width - indent - number_width, Pt::ZERO);
        let last = lines.len() - 1;
        let to_line = |(row, text): (usize, TextLine)| {
            let mut frame = Frame::default();
            if row == 0 {
                frame.label(context, &block.shown.first.to_string(), code_style, Point::default(), Align::Left, indent);
            }
            frame.place(text.frame, Point::new(indent, Pt::ZERO));
            if row == last {
                let end = Point::new(width - style.size, Pt::ZERO);
                let label_width = frame.label(context, &page.to_string(), style, end, Align::Right, number_width);
                frame.leader(style, indent + text.width, end.x - label_width);
            }
            frame.region(style.line_area(width), RegionKind::Link(LinkTarget::Block(index)));
            Line::new(frame, style.line_height(), style.size)
        };
        groups.push(LineGroup::of(lines.into_iter().enumerate().map(to_line).collect()));
    }
    flow(groups, &columns_across(context, (count, width)))
}
