//! Blank glyphs that carry a text.

use std::{
    ops::Range,
    sync::{Arc, LazyLock},
};

use icu_properties::{
    CodePointMapData,
    props::{BidiClass, GeneralCategory},
};
use skrifa::{raw::tables::glyf::CurvePoint, string::StringId};
use write_fonts::{
    FontBuilder,
    tables::{
        cmap::{Cmap, CmapSubtable, EncodingRecord, PlatformId},
        glyf::{GlyfLocaBuilder, SimpleGlyph},
        head::Head,
        hhea::Hhea,
        hmtx::{Hmtx, LongMetric},
        maxp::Maxp,
        name::{Name, NameRecord},
        post::Post,
    },
};

use crate::{
    error::{Error, Result},
    font::{Face, GlyphId, TextGlyph},
    frame::TextRun,
    template::Pt,
    unicode::CodePoint,
};

const GLYPH_COUNT: u16 = 3 * 2048 + 3;
/// The glyphs have these advances in turn, in ems: that of a letter, of a last mark and of a space.
/// pdf.js takes the room of a last mark for a space, and cuts a phrase at a wide space.
const ADVANCES: [f32; 3] = [1.0, 0.02, 0.3];

static FONT: LazyLock<Option<Arc<Face>>> =
    LazyLock::new(|| Face::new(Arc::new(font_file()?), 0, "codechart".into()).ok().map(Arc::new));

fn font_file() -> Option<Vec<u8>> {
    const EM: i16 = 1000;
    let (mut outlines, mut metrics) = (GlyfLocaBuilder::new(), Vec::new());
    for id in 0..GLYPH_COUNT {
        let advance = (ADVANCES[usize::from(id % 3)] * f32::from(EM)).round() as i16;
        // PDFium skips a glyph that has no extent. Two lone points give it one, and draw nothing.
        let points = [CurvePoint::on_curve(0, 0), CurvePoint::on_curve(advance, 700)];
        let mut glyph = SimpleGlyph { contours: points.map(|point| vec![point].into()).into(), ..Default::default() };
        glyph.recompute_bounding_box();
        outlines.add_glyph(&glyph).ok()?;
        metrics.push(LongMetric::new(advance.unsigned_abs(), 0));
    }
    let (glyf, loca, format) = outlines.build();
    let names = [StringId::FAMILY_NAME, StringId::POSTSCRIPT_NAME];
    let names = names.map(|id| NameRecord::new(3, 1, 0x409, id, String::from("Blank").into()));
    let (ascender, descender) = (800.into(), (-200).into());
    let hhea = Hhea { ascender, descender, number_of_h_metrics: GLYPH_COUNT, ..Hhea::default() };
    let head = Head {
        units_per_em: EM.unsigned_abs(),
        x_max: EM,
        y_max: 700,
        index_to_loc_format: format as i16,
        ..Head::default()
    };
    let mut builder = FontBuilder::new();
    builder.add_table(&head).ok()?.add_table(&hhea).ok()?.add_table(&Maxp::new(GLYPH_COUNT)).ok()?;
    builder.add_table(&Name::new(names.into())).ok()?.add_table(&Post::default()).ok()?;
    builder.add_table(&glyf).ok()?.add_table(&loca).ok()?.add_table(&Hmtx::new(metrics, Vec::new())).ok()?;
    let no_codes = EncodingRecord::new(PlatformId::Windows, 10, CmapSubtable::format_12(0, Vec::new()));
    Some(builder.add_table(&Cmap::new(vec![no_codes])).ok()?.build())
}

pub(super) fn is_right_to_left(character: char) -> bool {
    let class = CodePointMapData::<BidiClass>::new().get(character);
    class == BidiClass::RightToLeft || class == BidiClass::ArabicLetter
}

/// Whether viewers expect `text` from its end to its start. Only MuPDF knows the direction of a script above FFFF.
pub(super) fn is_turned_by_viewers(text: &str) -> bool {
    text.chars().any(|character| character <= '\u{FFFF}' && is_right_to_left(character))
}

pub(super) fn has_category(character: char, category: GeneralCategory) -> bool {
    CodePoint::from(character).category() == category
}

pub(super) fn is_nonspacing(character: char) -> bool {
    has_category(character, GeneralCategory::NonspacingMark)
}

/// The parts of `text` that get one glyph each, from left to right.
pub(super) fn parts(text: &str) -> Vec<Range<usize>> {
    /// Poppler takes no longer text for one glyph.
    const MAX_CHARACTERS: usize = 30;
    let characters = Vec::from_iter(text.char_indices());
    let bytes =
        |part: &[(usize, char)]| part[0].0..part[0].0 + part.iter().map(|(_, own)| own.len_utf8()).sum::<usize>();
    if is_turned_by_viewers(text) {
        characters.chunks(1).rev().map(bytes).collect()
    } else if text.chars().any(is_right_to_left) {
        // MuPDF would turn these glyphs round, and the other viewers would not. None looks into the text of one glyph.
        characters.chunks(MAX_CHARACTERS).map(bytes).collect()
    } else {
        // pdf.js drops a glyph whose text ends with a joiner.
        let is_joiner = |character| has_category(character, GeneralCategory::Format);
        characters
            .chunk_by(|(_, a), (_, b)| is_joiner(*a) || (is_nonspacing(*a) && is_nonspacing(*b)))
            .map(bytes)
            .collect()
    }
}

/// Blank glyphs for `text`, which start where `over` does and fill `width`.
pub(super) fn carriers(over: &TextRun, text: &str, width: Pt) -> Result<TextRun> {
    let (mut shown, mut glyphs) = (String::new(), Vec::new());
    for part in parts(text).into_iter().map(|bytes| &text[bytes]) {
        let is_last_mark = shown.len() + part.len() == text.len() && part.chars().all(is_nonspacing);
        let kind = if is_last_mark { 1 } else { 2 * u16::from(part == " ") };
        // Two texts that get the same glyph only need another copy of the font.
        let hash = part.chars().fold(0_u32, |hash, own| hash.wrapping_mul(31).wrapping_add(own.into()));
        let id = GlyphId(((hash % u32::from(GLYPH_COUNT / 3 - 1)) as u16 + 1) * 3 + kind);
        let bytes = shown.len() as u32..(shown.len() + part.len()) as u32;
        glyphs.push(TextGlyph::plain(id, ADVANCES[usize::from(kind)], bytes));
        shown.push_str(part);
    }
    let ems: f32 = glyphs.iter().map(|glyph| glyph.advance).sum();
    let face = FONT.clone().ok_or_else(|| Error::output("cannot make the font that carries the text of the PDF"))?;
    let stretch = (width / (over.size * ems.max(ADVANCES[1]))).max(0.01);
    let TextRun { size, colour, origin, .. } = *over;
    Ok(TextRun { face, size, stretch, colour, text: shown, glyphs, origin, width })
}
