//! Collects words, codes and glyphs, and breaks them into lines.

use unicode_segmentation::UnicodeSegmentation;

use super::{
    directions::{order_line, resolve_directions},
    item::{Content, InlineItem},
    symbol::{DrawGlyphs, GlyphSlot, Symbol},
    text::{Align, DrawText},
};
use crate::{
    document::{Span, expand},
    frame::{Frame, LinkTarget, PagePart, Point, Rect, RegionKind},
    layout::{context::Context, style::Style},
    template::{LineBreaks, Marker, Pt},
    unicode::{CodePoint, Properties},
};

pub(crate) struct Paragraph<'a> {
    context: Context<'a>,
    items: Vec<InlineItem<'a>>,
    /// The link target that new items get.
    link: Option<LinkTarget>,
}

/// One line of a paragraph, with its baseline at y = 0.
pub(crate) struct TextLine {
    pub frame: Frame,
    pub width: Pt,
    pub has_symbol: bool,
}

impl<'a> Paragraph<'a> {
    pub fn new(context: Context<'a>) -> Self {
        Self { context, items: Vec::new(), link: None }
    }

    pub fn of(context: Context<'a>, text: &str, style: &'a Style) -> Self {
        let mut paragraph = Self::new(context);
        paragraph.text(text, style);
        paragraph
    }

    fn push(&mut self, content: Content<'a>, width: Pt, may_break_after: bool) {
        self.items.push(InlineItem { content, width, may_break_after, link: self.link, is_cited: false, level: None });
    }

    fn push_word(&mut self, text: &str, style: &'a Style, may_break_after: bool) {
        self.items.push(InlineItem { may_break_after, link: self.link, ..InlineItem::word(text, style, None) });
    }

    /// Adds `text`. Lines may break at its spaces, and after its hyphens and dashes.
    pub fn text(&mut self, text: &str, style: &'a Style) {
        for (index, word) in text.split([' ', '\t']).enumerate() {
            if index > 0 {
                self.push(Content::Space(style), style.width_of(style.font.space()), true);
            }
            let mut start = 0;
            for (at, dash) in word.match_indices(['-', '–', '—']).filter(|(at, _)| *at > 0) {
                self.push_word(&word[start..at + dash.len()], style, true);
                start = at + dash.len();
            }
            if start < word.len() {
                self.push_word(&word[start..], style, false);
            }
        }
    }

    /// Adds a non-breaking space.
    fn gap(&mut self, style: &'a Style) {
        self.push(Content::Space(style), self.context.template.list.gap * self.context.template.list_scale(), false);
    }

    pub fn marker(&mut self, marker: &Marker, marker_style: &'a Style, style: &'a Style) {
        if !marker.text.is_empty() {
            let word = marker_style.font.word(&marker.text);
            let width = marker.width * self.context.template.list_scale();
            self.push(Content::Marker(word, marker_style, marker.scale.0), width, false);
            self.gap(style);
        }
    }

    pub fn code(&mut self, code: CodePoint, style: &'a Style) {
        let (digits, list) = (code.to_string(), &self.context.template.list);
        let width = *list.digit_width * (style.size / *list.for_size) * digits.len() as f32;
        let start = self.items.len();
        self.push(Content::Word(style.font.code(&digits), style), width, false);
        self.gap(style);
        self.items[start..].iter_mut().for_each(|item| item.is_cited = true);
    }

    fn symbol(&mut self, symbol: Symbol, quoted: Option<CodePoint>) {
        let width = symbol.inline_width(self.context);
        self.push(Content::Symbol(Box::new(symbol), quoted), width, false);
    }

    /// Adds a symbol and a non-breaking space after it.
    pub fn spaced_symbol(&mut self, symbol: Symbol, style: &'a Style) {
        self.symbol(symbol, None);
        self.gap(style);
    }

    /// Adds a code point and its glyph, which both link to the character.
    pub fn citation(&mut self, code: CodePoint, style: &'a Style) {
        self.link = Some(LinkTarget::Character(code));
        self.code(code, style);
        self.symbol(Symbol::cited(self.context, code), None);
        self.link = None;
        self.gap(style);
    }

    /// Adds `text` with the template's quotation marks, and with a glyph for each code point that it cites.
    pub fn expanded(&mut self, text: &str, style: &'a Style) {
        for span in expand(text, &self.context.template.strings.quotes) {
            match span {
                Span::Text(text) => self.text(&text, style),
                Span::Code(code) => self.citation(code, style),
                Span::Glyph(code) => self.symbol(Symbol::cited(self.context, code), Some(code)),
            }
        }
    }

    /// Sets `text` on one line. If it is wider than `room`, it is made smaller, and then cut short if necessary.
    pub fn single_line(context: Context, text: &str, style: &Style, room: Pt) -> TextLine {
        const MIN_SCALE: f32 = 0.6;
        let mut natural = Paragraph::of(context, text, style);
        resolve_directions(&mut natural.items, context.properties);
        let natural_width: Pt = natural.items.iter().map(|item| item.width).sum();
        let style = style.sized(style.size * (room / natural_width.max(Pt(0.01)) * 0.999).clamp(MIN_SCALE, 1.0));
        let mut paragraph = Paragraph::of(context, text, &style);
        let base = resolve_directions(&mut paragraph.items, context.properties);
        if natural_width * MIN_SCALE > room {
            paragraph.split_wide_words(room / 4.0);
            let mut width = style.size;
            let fits = |item: &&InlineItem| {
                width += item.width;
                width <= room
            };
            let kept = paragraph.items.iter().take_while(fits).count();
            paragraph.items.truncate(kept);
            paragraph.items.push(InlineItem::word("…", &style, base));
        }
        set_line(context, &mut paragraph.items)
    }

    /// Breaks the paragraph into at least one line. The first line has `width` of room, and the others `hang` less.
    pub fn lines(mut self, width: Pt, hang: Pt) -> Vec<TextLine> {
        resolve_directions(&mut self.items, self.context.properties);
        self.split_wide_words(width - hang);
        let mut lines = Vec::new();
        let mut rest = &mut self.items[..];
        loop {
            let room = if lines.is_empty() { width } else { width - hang };
            let (line, after) = rest.split_at_mut(count_fitting(rest, room, self.context.template.list.line_breaks));
            lines.push(set_line(self.context, line));
            let spaces = after.iter().take_while(|item| matches!(item.content, Content::Space(_))).count();
            rest = &mut after[spaces..];
            if rest.is_empty() {
                return lines;
            }
        }
    }

    /// Splits words wider than `room` where Unicode allows a break, or else between graphemes.
    fn split_wide_words(&mut self, room: Pt) {
        if self.items.iter().all(|item| item.width <= room) {
            return;
        }
        for item in std::mem::take(&mut self.items) {
            let (Content::Word(word, style), true) = (&item.content, item.width > room) else {
                self.items.push(item);
                continue;
            };
            let piece = |text: &str| InlineItem { may_break_after: true, ..InlineItem::word(text, style, item.level) };
            let mut start = 0;
            for (end, _) in unicode_linebreak::linebreaks(&word.text) {
                let part = &word.text[std::mem::replace(&mut start, end)..end];
                match piece(part) {
                    whole if part.len() < word.text.len() && whole.width <= room => self.items.push(whole),
                    _ => self.items.extend(graphemes(part, self.context.properties).map(piece)),
                }
            }
        }
    }
}

/// The graphemes of `text`. A proposed mark stays with its letter too.
fn graphemes<'a>(text: &'a str, properties: &Properties) -> impl Iterator<Item = &'a str> {
    let is_mark = |character: char| properties.is_mark(character.into(), false) == Some(true);
    let starts = text.grapheme_indices(true).skip(1).filter(move |(_, grapheme)| !grapheme.starts_with(is_mark));
    let mut start = 0;
    starts.map(|(at, _)| at).chain([text.len()]).map(move |end| &text[std::mem::replace(&mut start, end)..end])
}

/// How many items go on a line of `room`. If there are any items, at least one does.
fn count_fitting(items: &[InlineItem], room: Pt, line_breaks: LineBreaks) -> usize {
    let (mut drawn, mut kerning_saves, mut last_break) = (Pt::ZERO, Pt::ZERO, None);
    for (index, item) in items.iter().enumerate() {
        drawn += item.width;
        if let (Content::Word(word, style), LineBreaks::Unkerned) = (&item.content, line_breaks) {
            kerning_saves += style.size * style.stretch * (word.unkerned - word.advance);
        }
        // Kerning can also widen a line, and the line must always fit as it is drawn.
        if drawn + kerning_saves.max(Pt::ZERO) > room && !matches!(item.content, Content::Space(_)) {
            return last_break.unwrap_or(index.max(1));
        }
        if item.may_break_after {
            last_break = Some(index + 1);
        }
    }
    items.len()
}

/// Draws `items` as one line, without the spaces at its end.
fn set_line(context: Context, items: &mut [InlineItem]) -> TextLine {
    let end = items.iter().rposition(|item| !matches!(item.content, Content::Space(_))).map_or(0, |last| last + 1);
    let items = &mut items[..end];
    order_line(items);
    let mut line = TextLine { frame: Frame::default(), width: Pt::ZERO, has_symbol: false };
    let slot = GlyphSlot::in_list(context);
    for linked in items.chunk_by(|a, b| a.link == b.link) {
        let start = line.width;
        for item in linked {
            let at = Point::new(line.width, Pt::ZERO);
            match &item.content {
                Content::Word(word, style) => line.frame.word(context, word, style, at, item.width),
                Content::Space(style) => line.frame.word(context, style.font.space(), style, at, item.width),
                Content::Marker(word, style, scale) => {
                    let width = style.width_of(word).min(item.width) * *scale;
                    let x = Align::Centre.start(at.x + item.width / 2.0, width);
                    // A larger marker grows around its middle.
                    let ink = word.runs.iter().find_map(|run| run.face.as_ref()?.ink(run.glyphs.first()?.id));
                    let y = at.y + style.size * (scale - 1.0) * ink.unwrap_or_default().centre_y();
                    line.frame.word(context, word, &style.sized(style.size * *scale), Point::new(x, y), width);
                }
                Content::Symbol(symbol, quoted) => {
                    let slot = slot.between(at.x, at.x + item.width);
                    line.frame.symbol(context, symbol, slot);
                    if let Some(code) = quoted {
                        line.frame.region(slot.bounds, RegionKind::Part(PagePart::Text(*code)));
                    }
                    line.has_symbol = true;
                }
            }
            line.width += item.width;
        }
        if let Some(target) = linked[0].link {
            line.frame.region(Rect { left: start, right: line.width, ..slot.bounds }, RegionKind::Link(target));
        }
    }
    line
}
