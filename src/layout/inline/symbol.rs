//! Draws a character's glyph, dashed box or marker, scaled and moved to fit its slot.

use std::sync::Arc;

use super::text::{Align, DrawText};
use crate::{
    document::Variation,
    font::{
        Bounds, Cluster, Face, MissingGlyph, PlacedGlyph, RepresentativeGlyph, TextGlyph, representative_glyph,
        shape_sequence, variant_glyph,
    },
    frame::{Frame, FrameItem, PagePart, Point, Rect, RegionKind, Shape},
    layout::context::Context,
    template::{PdfStandard, Pt},
    unicode::CodePoint,
};

/// A character's glyph, or the sign that is drawn in place of a glyph.
pub(crate) enum Symbol {
    Character(CodePoint, RepresentativeGlyph),
    Reserved,
    Noncharacter,
    /// A variant of this character that the font lacks.
    MissingVariant(CodePoint),
    /// A question mark, in place of this glyph. `None` if not even the character is known.
    Missing(Option<MissingGlyph>),
}

/// Where a symbol goes: centred on `origin`, which is on its baseline, and inside `bounds`.
#[derive(Clone, Copy)]
pub(crate) struct GlyphSlot {
    pub origin: Point,
    pub size: Pt,
    pub bounds: Rect,
}

impl GlyphSlot {
    /// The slot for a glyph in the names list, on the baseline y = 0. It has no width until `between` gives it one.
    pub fn in_list(context: Context) -> Self {
        let (list, scale) = (&context.template.list, context.template.list_scale());
        let (top, bottom) = (-*list.glyph_ascent * scale, list.glyph_descent * scale);
        let bounds = Rect { left: Pt::ZERO, right: Pt::ZERO, top, bottom };
        Self { origin: Point::default(), size: *list.glyph_size * scale, bounds }
    }

    /// This slot, moved and resized to reach from `left` to `right`.
    pub fn between(self, left: Pt, right: Pt) -> Self {
        let origin = Point { x: (left + right) / 2.0, ..self.origin };
        Self { origin, bounds: Rect { left, right, ..self.bounds }, ..self }
    }

    /// The font size and origin at which `ink` fits in the slot, with `centre` as near the slot's centre as possible.
    fn fit(self, ink: Bounds, centre: f32) -> (Pt, Point) {
        /// A glyph shrinks by up to this factor to stay on its baseline. If that is not enough, it leaves the baseline.
        const MIN_SCALE_ON_BASELINE: f32 = 0.88;
        let limit = |room: Pt, ems: f32| if ems > 0.0 { (room / ems).min(self.size) } else { self.size };
        let largest = limit(self.bounds.width(), ink.width()).min(limit(self.bounds.height(), ink.height()));
        let above = limit(self.origin.y - self.bounds.top, ink.top);
        let on_baseline = largest.min(above).min(limit(self.bounds.bottom - self.origin.y, -ink.bottom));
        let size = if on_baseline >= largest * MIN_SCALE_ON_BASELINE { on_baseline } else { largest }.max(Pt(0.1));
        let x = (self.origin.x - size * centre)
            .max(self.bounds.left - size * ink.left)
            .min(self.bounds.right - size * ink.right);
        let y = self.origin.y.max(self.bounds.top + size * ink.top).min(self.bounds.bottom + size * ink.bottom);
        (size, Point::new(x, y))
    }

    /// The square that a dashed box or a similar sign fills, and the font size that matches it.
    fn square(self, context: Context) -> (Rect, Pt) {
        let (side, drop) = (context.template.dashed_box.side.0, context.template.dashed_box.drop.0);
        let (size, at) = self.fit(Bounds { left: 0.0, right: side, bottom: -drop, top: side - drop }, side / 2.0);
        (Rect::new(at.x, at.y - size * (side - drop), size * side, size * side), size)
    }
}

impl Symbol {
    /// The symbol for `code` alone, as a cross reference shows it.
    pub fn cited(context: Context, code: CodePoint) -> Self {
        if code.is_noncharacter() {
            Self::Noncharacter
        } else {
            Self::Character(code, representative_glyph(context.fonts, code, context.properties))
        }
    }

    /// The symbol for a sequence of characters, which the font shapes together.
    pub fn sequence(context: Context, codes: &[CodePoint]) -> Self {
        let text: String = codes.iter().filter_map(|code| code.to_char()).collect();
        match codes {
            [] => Self::Missing(None),
            [code] => Self::cited(context, *code),
            [first, ..] => match shape_sequence(context.fonts, &text, context.properties) {
                Some(cluster) => Self::Character(*first, RepresentativeGlyph::Drawn(cluster)),
                _ => Self::Missing(Some(MissingGlyph::Sequence(*first))),
            },
        }
    }

    pub fn variant(context: Context, variation: &Variation) -> Self {
        match variant_glyph(context.fonts, variation, context.properties) {
            RepresentativeGlyph::Missing => Self::MissingVariant(variation.base),
            representative => Self::Character(variation.base, representative),
        }
    }

    /// What a screen reader says in place of the symbol.
    fn in_words(&self, context: Context) -> String {
        let strings = &context.template.strings;
        let name = |code: CodePoint| {
            context.properties.name(code).filter(|name| !name.is_empty()).unwrap_or(format!("U+{code}"))
        };
        match self {
            Self::Character(_, RepresentativeGlyph::Drawn(cluster)) if cluster.text.chars().nth(1).is_some() => {
                Vec::from_iter(cluster.text.chars().map(|character| name(character.into()))).join(", ")
            }
            Self::Character(code, _) | Self::MissingVariant(code) => name(*code),
            Self::Reserved => strings.reserved.clone(),
            Self::Noncharacter => strings.noncharacter.clone(),
            Self::Missing(_) => strings.missing_glyph.clone(),
        }
    }

    /// The width of the symbol in a line of text.
    pub fn inline_width(&self, context: Context) -> Pt {
        const MAX_EMS: f32 = 3.0;
        let slot = GlyphSlot::in_list(context);
        let Self::Character(_, RepresentativeGlyph::Drawn(cluster)) = self else { return slot.size };
        let (size, _) =
            GlyphSlot { size: slot.size * cluster.placement.scale, ..slot.between(Pt::ZERO, slot.size * MAX_EMS) }
                .fit(cluster.ink, 0.0);
        (size * (cluster.advance.max(cluster.ink.right) - cluster.ink.left.min(0.0))).min(slot.size * MAX_EMS)
    }
}

/// Draws chart glyphs into a frame.
pub(crate) trait DrawGlyphs {
    fn symbol(&mut self, context: Context, symbol: &Symbol, slot: GlyphSlot);

    /// Draws `glyphs` as one cluster. Copying the cluster from the PDF gives `text`.
    fn glyphs(&mut self, context: Context, face: &Arc<Face>, glyphs: &[PlacedGlyph], text: &str, size: Pt, at: Point);
}

impl DrawGlyphs for Frame {
    fn symbol(&mut self, context: Context, symbol: &Symbol, slot: GlyphSlot) {
        self.region(slot.bounds, RegionKind::Part(PagePart::Symbol));
        if context.template.pdf_standard == Some(PdfStandard::Accessible) {
            self.region(slot.bounds, RegionKind::Glyph(symbol.in_words(context)));
        }
        let (square, size) = slot.square(context);
        let (colours, grid) = (&context.template.colours, &context.template.grid);
        let centre = Point { x: square.centre().x, ..slot.origin };
        match symbol {
            Symbol::Character(_, RepresentativeGlyph::Drawn(cluster)) => draw_cluster(self, context, cluster, slot),
            Symbol::Character(code, RepresentativeGlyph::Boxed(shape)) => {
                draw_dashed_box(self, context, square, size);
                let inside = square.inset(size * 0.09);
                match shape {
                    Some(cluster) => {
                        draw_cluster(self, context, cluster, GlyphSlot { bounds: inside, size: size * 0.8, ..slot })
                    }
                    None => {
                        self.box_label(context, &abbreviation(context, *code), &context.text().box_label, inside, size)
                    }
                }
            }
            Symbol::Character(_, RepresentativeGlyph::Absent) => {}
            Symbol::Character(code, RepresentativeGlyph::Missing) => {
                self.missing(context, Some(MissingGlyph::Character(*code)), centre, size)
            }
            Symbol::Missing(glyph) => self.missing(context, *glyph, centre, size),
            Symbol::Reserved => {
                let shape = Shape::Rounded(square.inset(size * 0.02), size * 0.16);
                let (width, spacing) = (grid.hatch_width, *grid.hatch_spacing * 0.65);
                self.items.push(FrameItem::Hatch { shape, width, spacing, colour: colours.hatching });
                self.stroke(shape, width, colours.hatching);
            }
            Symbol::Noncharacter => self.fill(Shape::Rect(square.inset(size * 0.06)), colours.noncharacter),
            Symbol::MissingVariant(base) => {
                self.region(square, RegionKind::Missing(MissingGlyph::Variant(*base)));
                let (text, style) =
                    (&context.template.strings.missing_variant, context.text().grid_label.sized(size * 0.7));
                let at = Point::new(square.centre().x, square.centre().y + size * 0.21);
                self.label(context, text, &style, at, Align::Centre, square.width());
            }
        }
    }

    fn glyphs(&mut self, context: Context, face: &Arc<Face>, glyphs: &[PlacedGlyph], text: &str, size: Pt, at: Point) {
        let Some(first) = glyphs.first() else { return };
        // The text of a word stays on the baseline, even if its first glyph is a raised mark.
        let rise = if glyphs.len() == 1 { first.y } else { 0.0 };
        let at = Point::new(at.x + size * first.x, at.y - size * rise);
        let Some(run) = self.run_at(face, size, 1.0, context.template.colours.glyphs, at) else { return };
        let bytes = run.text.len() as u32..(run.text.len() + text.len()) as u32;
        run.text.push_str(text);
        for (index, glyph) in glyphs.iter().enumerate() {
            let advance = glyphs.get(index + 1).map_or_else(|| face.advance(glyph.id), |next| next.x - glyph.x);
            let y_offset = glyph.y - rise;
            run.glyphs.push(TextGlyph { y_offset, ..TextGlyph::plain(glyph.id, advance, bytes.clone()) });
            run.width += size * advance;
        }
    }
}

fn draw_cluster(frame: &mut Frame, context: Context, cluster: &Cluster, slot: GlyphSlot) {
    let circle_centre = cluster.circle.as_ref().map(|(face, circle)| circle.x + face.advance(circle.id) / 2.0);
    // A glyph that mostly overhangs its advance, as joining letters may, is centred by its ink.
    let overhang = (cluster.ink.right - cluster.advance).max(-cluster.ink.left);
    let glyph_centre = if overhang < cluster.advance / 2.0 { cluster.advance / 2.0 } else { cluster.ink.centre_x() };
    let slot = GlyphSlot { size: slot.size * cluster.placement.scale, ..slot };
    let slot =
        GlyphSlot { origin: Point { y: slot.origin.y + slot.size * cluster.placement.drop, ..slot.origin }, ..slot };
    let (size, at) = slot.fit(cluster.ink, circle_centre.unwrap_or(glyph_centre));
    if let Some((face, circle)) = &cluster.circle {
        frame.glyphs(context, face, &[*circle], "\u{25CC}", size, at);
    }
    frame.glyphs(context, &cluster.face, &cluster.glyphs, &cluster.text, size, at);
}

fn draw_dashed_box(frame: &mut Frame, context: Context, square: Rect, size: Pt) {
    let style = &context.template.dashed_box;
    let width = size * style.stroke.0;
    let outline = square.inset(width / 2.0);
    let dash = Some(outline.width() / style.dashes.0.saturating_sub(1).max(1) as f32);
    let colour = context.template.colours.glyphs;
    frame.items.push(FrameItem::Stroke { shape: Shape::Rect(outline), width, colour, dash });
}

/// The label in a character's dashed box: the template's abbreviation, the ASCII character of a tag,
/// or else the initials of the character's name.
fn abbreviation(context: Context, code: CodePoint) -> String {
    const TAGS: u32 = 0xE0000;
    if let Some(label) = context.template.abbreviations.get(&code) {
        return label.clone();
    }
    if let Some(tagged) = code.value().checked_sub(TAGS).and_then(char::from_u32).filter(char::is_ascii_graphic) {
        return tagged.into();
    }
    let name = context.properties.name(code).unwrap_or_else(|| code.to_string());
    let (words, number) = name.rsplit_once('-').filter(|(_, last)| last.parse::<u16>().is_ok()).unwrap_or((&name, ""));
    // Skip the first words that the neighbouring characters' names share. They are usually the script's name.
    let words_shared_with = |step| {
        let neighbour = context.properties.name(code.step(step))?;
        Some(neighbour.split(' ').zip(words.split(' ')).take_while(|(a, b)| a == b).count())
    };
    let shared = [-1, 1].into_iter().filter_map(words_shared_with).min().unwrap_or(0);
    let own_words = words.split([' ', '-']).skip(shared.min(words.split(' ').count().saturating_sub(2)));
    let initials: Vec<char> = own_words.filter(|word| *word != "OF").filter_map(|word| word.chars().next()).collect();
    let initials = &initials[initials.len().saturating_sub(6)..];
    let per_line = if initials.len() > 3 { initials.len().div_ceil(2) } else { 3 };
    let lines: Vec<String> = initials.chunks(per_line).map(String::from_iter).collect();
    format!("{} {number}", lines.join(" ")).trim_end().into()
}
