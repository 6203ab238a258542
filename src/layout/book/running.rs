//! Draws the parts that repeat on each page: header, footer, legend and thumb tab.

use super::{legend::draw_legend, parts::BookParts};
use crate::{
    document::CodePage,
    frame::{Frame, PageNumber, PagePart, Point, Rect, RegionKind, Role, Shape},
    layout::{
        context::Context,
        inline::{Align, DrawText, Paragraph},
        style::Style,
    },
    template::{Field, Pattern, Pt, RunningLine},
    unicode::{CodePoint, CodeRange},
};

/// The values that the header and footer of one page can show.
pub(crate) struct RunningHeads<'a> {
    pub parts: &'a BookParts<'a>,
    /// The block's name, or the title of another section such as the contents or the index.
    pub section: &'a str,
    pub span: Option<CodeRange>,
    /// The block's code page, if it has one. `span` then holds byte values, not code points.
    pub code_page: Option<&'a CodePage>,
    /// The placeholders that the page may show after the end of `span`.
    pub annex: &'a [CodeRange],
    pub number: PageNumber,
    pub is_left_page: bool,
}

impl RunningHeads<'_> {
    /// Draws the header and the legend. The text area starts at x = 0.
    pub fn header(&self, context: Context) -> Frame {
        let template = context.template;
        let mut frame = self.line(context, &template.header, &context.text().header, template.header.distance);
        // As in the published delta charts, a cover explains the tints for all the pages.
        if let Some(span) = self.span.filter(|_| !template.parts.cover) {
            let baseline = (template.header.distance + template.text_top() + context.text().legend.size) / 2.0;
            let codes = self
                .code_page
                .map_or([&[span], self.annex].concat(), |page| page.codes().map(CodeRange::single).collect());
            draw_legend(&mut frame, context, &codes, baseline, Align::Centre);
        }
        let area = Rect::new(Pt::ZERO, Pt::ZERO, template.text_width(), template.text_top());
        frame.region(area, RegionKind::Role(Role::Header));
        frame
    }

    pub fn footer(&self, context: Context) -> Frame {
        let template = context.template;
        let (baseline, style) = (template.page.paper.height - template.footer.distance, &context.text().footer);
        let mut frame = self.line(context, &template.footer, style, baseline);
        let area = |width: Pt, baseline| line_area(-style.size, width + style.size * 2.0, baseline, style);
        frame.region(area(template.text_width(), baseline), RegionKind::Part(PagePart::Footer));
        let copyright = self.fill(&template.strings.copyright);
        if !copyright.is_empty() {
            let baseline = baseline + style.line_height();
            let line = Paragraph::single_line(context, &copyright, style, template.text_width());
            frame.place(line.frame, Point::new(Pt::ZERO, baseline));
            frame.region(area(line.width, baseline), RegionKind::Part(PagePart::Footer));
        }
        let patterns = [&template.header, &template.footer].map(|line| [&line.left, &line.centre, &line.right]);
        if patterns.as_flattened().iter().chain([&&template.strings.copyright]).any(|own| own.uses(Field::Subtitle)) {
            let subtitle = PagePart::Subtitle(Box::new(self.value(Field::Subtitle)));
            frame.region(area(template.text_width(), baseline), RegionKind::Part(subtitle));
        }
        frame
    }

    pub fn fill(&self, pattern: &Pattern) -> String {
        pattern.fill(|field| self.value(field))
    }

    /// Formats one end of `span`: as a code point, or as bytes if the block is a code page.
    fn format_code(&self, code: CodePoint) -> String {
        self.code_page.map_or(code.to_string(), |page| page.bytes_in_hex(code.value() as u8))
    }

    fn value(&self, field: Field) -> String {
        match field {
            Field::Title => self.parts.title.unwrap_or_default().into(),
            Field::Subtitle => self.parts.subtitle.unwrap_or_default().into(),
            Field::Block => self.section.into(),
            Field::First => self.span.map(|span| self.format_code(span.first)).unwrap_or_default(),
            Field::Last => self.span.map(|span| self.format_code(span.last)).unwrap_or_default(),
            Field::Page => self.number.to_string(),
            Field::Date => self.parts.date.into(),
        }
    }

    fn line(&self, context: Context, patterns: &RunningLine, style: &Style, baseline: Pt) -> Frame {
        let width = context.template.text_width();
        let mut parts = [&patterns.left, &patterns.centre, &patterns.right];
        if patterns.mirror && self.is_left_page {
            parts.reverse();
        }
        let texts = parts.map(|pattern| self.fill(pattern));
        let set_part =
            |index: usize, room: Pt| Paragraph::single_line(context, &texts[index], style, room.max(style.size));
        let [left, centre, right] = [0, 1, 2].map(|index| set_part(index, width).width);
        // A long part gets the room that the other parts leave.
        let (left_room, right_room) = if centre > Pt::ZERO {
            let room = ((width - centre) / 2.0 - style.size).max(width / 4.0);
            (room, room)
        } else {
            (width - right.min(width / 2.0) - style.size, width - left.min(width / 2.0) - style.size)
        };
        let (left, right) = (set_part(0, left_room), set_part(2, right_room));
        let centre = set_part(1, width - (left.width.max(right.width) + style.size) * 2.0);
        let mut frame = Frame::default();
        let places =
            [(left, Pt::ZERO, Align::Left), (centre, width / 2.0, Align::Centre), (right, width, Align::Right)];
        for ((line, anchor, align), pattern) in places.into_iter().zip(parts) {
            let x = align.start(anchor, line.width);
            if patterns.mirror || pattern.uses(Field::Page) || pattern.uses(Field::Date) {
                let area = line_area(x - style.size / 2.0, line.width + style.size, baseline, style);
                frame.region(area, RegionKind::Part(PagePart::Footer));
            }
            if pattern.uses(Field::Block) {
                frame.region(line_area(x, line.width, baseline, style), RegionKind::Role(Role::SectionName));
            }
            frame.place(line.frame, Point::new(x, baseline));
        }
        frame
    }
}

fn line_area(left: Pt, width: Pt, baseline: Pt, style: &Style) -> Rect {
    Rect::new(left, baseline - style.size, width, style.size * 1.4)
}

/// Draws thumb tab number `index` at the paper's outer edge. When the edge is full, tabs start again at the top.
pub(crate) fn thumb_tab(context: Context, index: usize, code: CodePoint, is_left_page: bool) -> Frame {
    let (template, style) = (context.template, &context.text().tab);
    let (width, height) = (template.tabs.width.min(template.page.margins.outer * 0.4), *template.tabs.height);
    let tabs_per_edge = ((template.text_height() / height) as usize).max(1);
    let left = if is_left_page { Pt::ZERO } else { template.page.paper.width - width };
    let rect = Rect::new(left, template.text_top() + height * (index % tabs_per_edge) as f32, width, height);
    let mut frame = Frame::default();
    frame.fill(Shape::Rect(rect), template.colours.tabs);
    frame.region(rect.inset(Pt(-1.0)), RegionKind::Part(PagePart::Footer));
    let at = Point::new(rect.centre().x, rect.centre().y + style.size * 0.35);
    frame.label(context, &code.to_string(), style, at, Align::Centre, width * 0.85);
    frame
}
