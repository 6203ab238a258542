//! The table of each proposed glyph beside the encoded ones that look like it.

use crate::{
    frame::{Frame, Point, Rect, RegionKind, Role, Shape},
    layout::{
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow, prose},
        inline::{Align, DrawText, Paragraph, Symbol, draw_cell},
    },
    template::{Colour, Pt},
    unicode::{CodePoint, Property},
};

pub(crate) struct LookAlikeRow<'a> {
    pub code: CodePoint,
    pub name: &'a str,
    /// Each with the fonts and the properties that show it as it is encoded.
    pub look_alikes: Vec<(CodePoint, Context<'a>)>,
}

pub(crate) fn look_alike_pages(context: Context, rows: &[LookAlikeRow]) -> Vec<PageBody> {
    let (template, header) = (context.template, &context.text().header);
    let (count, width) = template.columns_near(*template.grid.glyph_size * 3.3);
    let (pitch, gap) = (width + template.list.column_gap, header.size * 0.7);
    let title = template.strings.look_alikes.clone();
    let heading = prose(context, &title, header, Pt::ZERO).kept_with_next();
    let (mut groups, mut above) = (vec![LineGroup { region: Some(RegionKind::Heading(title)), ..heading }], gap);
    for row in rows {
        let (mut frame, mut depth) = card(context, row.code, row.name, width, Some(template.colours.new));
        let rule = Shape::Line(Point::new(Pt::ZERO, -gap), Point::new(template.text_width(), -gap));
        frame.stroke(rule, template.grid.thin_rule * 2.0, template.colours.rules);
        if row.look_alikes.is_empty() {
            let (none, at) = (&template.strings.no_look_alikes, Point::new(pitch, *template.grid.glyph_size));
            frame.place(
                Paragraph::single_line(context, none, &context.text().notice, template.text_width() / 2.0).frame,
                at,
            );
        }
        let (mut lines, mut distance) = (Vec::new(), above + gap);
        for part in row.look_alikes.chunks((count - 1).max(1)).chain(row.look_alikes.is_empty().then_some(&[][..])) {
            for (column, (code, own)) in (1..).zip(part) {
                let (card, height) = card(*own, *code, &own.properties.name(*code).unwrap_or_default(), width, None);
                frame.place(card, Point::new(pitch * column as f32, Pt::ZERO));
                depth = depth.max(height);
            }
            lines.push(Line { depth, ..Line::new(std::mem::take(&mut frame), distance, gap) });
            distance = std::mem::take(&mut depth) + gap;
        }
        groups.push(LineGroup { region: Some(RegionKind::Role(Role::ListItem)), ..LineGroup::of(lines) });
        above = distance;
    }
    flow(groups, &columns_across(context, (1, template.text_width())))
}

/// A glyph with its code, its name and its script under it. Also returns the height.
fn card(context: Context, code: CodePoint, name: &str, width: Pt, tint: Option<Colour>) -> (Frame, Pt) {
    let (styles, size, mut frame) = (context.text(), *context.template.grid.glyph_size * 1.2, Frame::default());
    let cell = Rect::new(Pt::ZERO, Pt::ZERO, width.min(size * 1.7), size * 1.6);
    draw_cell(&mut frame, context, &Symbol::cited(context, code), cell, size, tint);
    let mut y = cell.bottom + styles.entry_code.line_height();
    frame.label(context, &code.to_string(), &styles.entry_code, Point::new(Pt::ZERO, y), Align::Left, width);
    let script = context.properties.get(Property::Script, code).unwrap_or_default().replace('_', " ");
    for (text, style) in [(name, &styles.index), (&script, &styles.notice.sized(styles.index.size))] {
        for line in Paragraph::of(context, text, style).lines(width, Pt::ZERO) {
            y += styles.index.line_height();
            frame.place(line.frame, Point::new(Pt::ZERO, y));
        }
    }
    (frame, y)
}
