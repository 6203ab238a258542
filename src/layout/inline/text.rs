//! Sets shaped words on a baseline.

use crate::{
    font::{MissingGlyph, TextGlyph, Word},
    frame::{Frame, FrameItem, Point, Rect, RegionKind, Shape},
    layout::{context::Context, style::Style},
    template::Pt,
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Align {
    Left,
    Centre,
    Right,
}

impl Align {
    /// The left edge of a text of `width` that is aligned at `anchor`.
    pub fn start(self, anchor: Pt, width: Pt) -> Pt {
        match self {
            Self::Left => anchor,
            Self::Centre => anchor - width / 2.0,
            Self::Right => anchor - width,
        }
    }
}

/// Draws text into a frame.
pub(crate) trait DrawText {
    /// Sets `word` to fill `width`, by spacing its letters or, if they would touch, by narrowing them.
    fn word(&mut self, context: Context, word: &Word, style: &Style, at: Point, width: Pt);

    /// Draws a short text such as a code or an axis label, made smaller if it is wider than `room`. Returns its width.
    fn label(&mut self, context: Context, text: &str, style: &Style, at: Point, align: Align, room: Pt) -> Pt;

    /// Draws `label` in the middle of `room`, with each word on its own line.
    fn box_label(&mut self, context: Context, label: &str, style: &Style, room: Rect, size: Pt);

    /// Draws the marker for a character that no font has, centred on `origin`.
    fn missing(&mut self, context: Context, glyph: Option<MissingGlyph>, origin: Point, size: Pt);

    /// Draws a dot leader on the baseline. It shows that a number belongs to this line and not to the next column.
    fn leader(&mut self, style: &Style, from: Pt, to: Pt);
}

impl DrawText for Frame {
    fn word(&mut self, context: Context, word: &Word, style: &Style, mut at: Point, width: Pt) {
        const MIN_TRACKING: f32 = 0.95;
        let natural_width = style.width_of(word);
        let ratio = if natural_width > Pt::ZERO { width / natural_width } else { 1.0 };
        let is_blank = word.runs.iter().all(|run| run.text == " ");
        let (stretch, tracking) =
            if ratio < MIN_TRACKING && !is_blank { (style.stretch * ratio, 1.0) } else { (style.stretch, ratio) };
        for part in &word.runs {
            let part_width = style.size * part.advance * stretch * tracking;
            match &part.face {
                None => {
                    let glyph = part.text.chars().next().map(|first| MissingGlyph::Character(first.into()));
                    self.missing(context, glyph, Point::new(at.x + part_width / 2.0, at.y), part_width.min(style.size))
                }
                Some(_) if part.glyphs.is_empty() => {}
                Some(face) => {
                    if let Some(run) = self.run_at(face, style.size, stretch, style.colour, at) {
                        let start = run.text.len() as u32;
                        run.text.push_str(&part.text);
                        run.glyphs.extend(part.glyphs.iter().map(|glyph| TextGlyph {
                            advance: glyph.advance * tracking,
                            text: glyph.text.start + start..glyph.text.end + start,
                            ..*glyph
                        }));
                        run.width += part_width;
                    }
                }
            }
            at.x += part_width;
        }
    }

    fn label(&mut self, context: Context, text: &str, style: &Style, at: Point, align: Align, room: Pt) -> Pt {
        let word = style.font.code(text);
        let natural_width = style.width_of(&word);
        let smaller;
        let style = if natural_width > room {
            smaller = style.sized(style.size * (room / natural_width).max(0.05));
            &smaller
        } else {
            style
        };
        let width = style.width_of(&word);
        self.word(context, &word, style, Point::new(align.start(at.x, width), at.y), width);
        width
    }

    fn box_label(&mut self, context: Context, label: &str, style: &Style, room: Rect, size: Pt) {
        const CAP_HEIGHT: f32 = 0.69;
        const LEADING: f32 = 0.9;
        const MIN_WIDTH_SHARE: f32 = 0.7;
        let words: Vec<_> = label.split(' ').map(|word| style.font.word(word)).collect();
        let height = CAP_HEIGHT + LEADING * (words.len() - 1) as f32;
        let widest = words.iter().map(|word| word.advance).fold(0.01, f32::max);
        let size = (size * context.template.dashed_box.label_size.0)
            .min(room.height() / height)
            .min(room.width() / (widest * MIN_WIDTH_SHARE));
        let style = style.sized(size);
        let mut y = room.centre().y + size * (CAP_HEIGHT - height / 2.0);
        for word in words {
            let width = style.width_of(&word).min(room.width());
            self.word(context, &word, &style, Point::new(Align::Centre.start(room.centre().x, width), y), width);
            y += size * LEADING;
        }
    }

    fn missing(&mut self, context: Context, glyph: Option<MissingGlyph>, origin: Point, size: Pt) {
        let colour = context.template.colours.missing;
        let square = Rect::new(origin.x - size * 0.33, origin.y - size * 0.66, size * 0.66, size * 0.72);
        if let Some(glyph) = glyph {
            self.region(square, RegionKind::Missing(glyph));
        }
        self.stroke(Shape::Rounded(square, size * 0.14), size * 0.03, colour);
        let (style, label) = (&context.text().grid_label, &context.template.strings.missing_glyph);
        // Skip the label if its own glyphs are missing, because each of them would need this marker again.
        if style.font.word(label).runs.iter().all(|run| run.face.is_some()) {
            self.box_label(context, label, &Style { colour, ..style.clone() }, square.inset(size * 0.08), size * 1.4);
        }
    }

    fn leader(&mut self, style: &Style, from: Pt, to: Pt) {
        let (from, to) = (from + style.size / 2.0, to - style.size / 2.0);
        if to - from > style.size {
            let shape = Shape::Line(Point::new(to, Pt::ZERO), Point::new(from, Pt::ZERO));
            let (width, dash) = (style.size * 0.04, Some(style.size * 0.2));
            self.items.push(FrameItem::Stroke { shape, width, colour: style.colour, dash });
        }
    }
}
