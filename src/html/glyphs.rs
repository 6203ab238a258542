//! The glyphs of one page, and the fonts that hold them.
//!
//! A browser would shape marks and joining letters by its own rules, and knows nothing of proposed characters. So each
//! symbol is one finished glyph. It stands at its own code if every browser leaves that alone, and else at a private one.

use std::{collections::BTreeMap, fmt::Write, sync::Arc};

use base64::{Engine, prelude::BASE64_STANDARD};
use icu_properties::{
    CodePointSetData,
    props::{DefaultIgnorableCodePoint, Emoji},
};
use kurbo::{Affine, BezPath};

use super::{outline::outline_of, page::FOLDER};
use crate::{
    advice::Advice,
    error::{Error, Result},
    font::{Face, MissingGlyph, Outline, RepresentativeGlyph, woff_of_outlines},
    frame::{Book, Frame, Point},
    layout::{Context, Symbol, symbol_alone, word_alone},
    raster::svg_of,
    template::{Paper, Pt},
    unicode::{CodePoint, Property},
    write::escape_xml,
};

const EM: Pt = Pt(1000.0);

/// A path in the site, and its bytes.
pub(crate) type SiteFile = (String, Vec<u8>);

#[derive(Default)]
pub(crate) struct PageGlyphs {
    own: BTreeMap<CodePoint, Outline>,
    stand_ins: Vec<(CodePoint, Outline)>,
    pub faces: Vec<Arc<Face>>,
    pub missing: Vec<MissingGlyph>,
    /// The first thing that went wrong.
    failure: Option<Error>,
}

/// Whether a browser draws a lone `code` with the font's glyph for it, and with nothing else.
fn is_left_alone(code: CodePoint) -> bool {
    let is = |property: Property, values: &[&str]| {
        property.built_in(code).is_none_or(|value| values.iter().any(|start| value.starts_with(start)))
    };
    let is_equivalent = || {
        Property::DecompositionType.built_in(code).is_some_and(|kind| kind == "can")
            && Property::Decomposition.built_in(code).is_some_and(|parts| !parts.contains(' '))
    };
    is(Property::Category, &["L", "N", "P", "S", "Co", "Cn"])
        && Property::Syllabic
            .built_in(code)
            .is_none_or(|kind| ["Other", "Consonant", "Vowel_Independent", "Number"].contains(&&*kind))
        && is(Property::JoiningType, &["U"])
        && !is_equivalent()
        && !code.is_placeholder()
        && !CodePointSetData::new::<DefaultIgnorableCodePoint>().contains32(code.value())
        && (code.value() < 0x80 || !CodePointSetData::new::<Emoji>().contains32(code.value()))
}

/// The private-use code of planes 15 and 16 that has this index.
fn stand_in_code(index: usize) -> Option<CodePoint> {
    const PER_PLANE: usize = 0xFFFE;
    CodePoint::new(u32::try_from(0xF0000 + index / PER_PLANE * 0x10000 + index % PER_PLANE).ok()?)
}

impl PageGlyphs {
    /// The HTML that shows `symbol`. `text` is what a reader gets by copying it.
    pub(super) fn symbol(&mut self, context: Context, symbol: &Symbol, text: &[CodePoint]) -> String {
        const BEARING: Pt = Pt(50.0);
        let is_drawn = match symbol {
            Symbol::Reserved => return r#"<span class="reserved"></span>"#.into(),
            Symbol::Noncharacter => return r#"<span class="noncharacter"></span>"#.into(),
            Symbol::Character(_, RepresentativeGlyph::Absent) => return String::new(),
            Symbol::Character(_, glyph) => !matches!(glyph, RepresentativeGlyph::Missing),
            Symbol::Missing(_) | Symbol::MissingVariant(_) => false,
        };
        let frame = symbol_alone(context, symbol, EM);
        // The glyph keeps its place around the centre, which tells a left half from a right half.
        let half = frame.ink().map_or(Pt::ZERO, |ink| ink.left.abs().max(ink.right.abs())) + BEARING;
        let own_code = text
            .first()
            .copied()
            .filter(|code| is_drawn && text.len() == 1 && !self.own.contains_key(code) && is_left_alone(*code));
        let is_copied = |code: &&CodePoint| !code.is_placeholder() && !code.is_control() && !code.is_noncharacter();
        let text = String::from_iter(text.iter().filter(is_copied).filter_map(|code| code.to_char()));
        self.add(frame, half, half * 2.0, own_code, &text, if is_drawn { "s" } else { "s missing" })
    }

    /// The HTML for a word of running text that has proposed characters.
    pub(super) fn word(&mut self, context: Context, word: &str) -> String {
        /// A font has no room for a wider glyph.
        const MAX_EMS: f32 = 16.0;
        let (frame, width) = word_alone(context, word, EM, EM * MAX_EMS);
        self.add(frame, Pt::ZERO, width, None, word, "s word")
    }

    fn add(
        &mut self,
        mut frame: Frame,
        left: Pt,
        advance: Pt,
        own_code: Option<CodePoint>,
        text: &str,
        class: &str,
    ) -> String {
        for face in frame.faces() {
            if !self.faces.iter().any(|known| Arc::ptr_eq(known, face)) {
                self.faces.push(face.clone());
            }
        }
        self.missing.extend(frame.missing_glyphs());
        let text = escape_xml(text);
        let Some(mut path): Option<BezPath> = outline_of(&frame) else {
            frame.shift(Point::new(left, EM * 1.1));
            let svg = svg_of(Book::loose(frame, Paper { width: advance, height: EM * 1.45 }));
            let svg = svg.map_err(|error| self.failure.get_or_insert(error)).unwrap_or_default();
            return format!(
                r#"<img class="g" alt="{text}" src="data:image/svg+xml;base64,{}">"#,
                BASE64_STANDARD.encode(svg)
            );
        };
        path.apply_affine(Affine::translate((f64::from(left.0), 0.0)));
        let outline = Outline { path, advance: advance.0.into() };
        if let Some(code) = own_code {
            self.own.insert(code, outline);
            return format!(r#"<span class="g">{text}</span>"#);
        }
        let Some(code) = stand_in_code(self.stand_ins.len()) else {
            self.failure =
                Some(Error::limit(Advice::PrintInParts.after("a block has more glyphs than one web page can show; ")));
            return String::new();
        };
        self.stand_ins.push((code, outline));
        format!(r#"<span class="{class}" data-g="{}"><span>{text}</span></span>"#, String::from_iter(code.to_char()))
    }

    /// The font files of the page `stem` with their paths, and the style that uses them.
    pub(super) fn fonts(&mut self, stem: &str) -> Result<(Vec<SiteFile>, String)> {
        /// The start of a large block can then be read while the rest is still coming.
        const MAX_GLYPHS: usize = 4096;
        self.failure.take().map_or(Ok(()), Err)?;
        let (mut files, mut style, sources) =
            (Vec::new(), String::new(), Vec::from_iter(self.faces.iter().map(|face| &**face)));
        let own = Vec::from_iter(std::mem::take(&mut self.own));
        for (family, glyphs) in [("chart", own), ("chart-stand-ins", std::mem::take(&mut self.stand_ins))] {
            let mut glyphs = glyphs.into_iter().peekable();
            while let Some(&(first, _)) = glyphs.peek() {
                let part = Vec::from_iter(glyphs.by_ref().take(MAX_GLYPHS));
                let range = format!("U+{:X}-{:X}", first.value(), part.last().map_or(first, |(code, _)| *code).value());
                let font = woff_of_outlines(part, &sources)
                    .map_err(|error| Error::output(format!("cannot make a web font: {error}")))?;
                let (path, mut checksum) = (format!("{FOLDER}/{stem}-{}.woff", files.len() + 1), flate2::Crc::new());
                // A cached font of an earlier export would show other glyphs.
                checksum.update(&font);
                _ = writeln!(
                    style,
                    r#"@font-face {{ font-family: {family}; src: url("{path}?{:08x}"); unicode-range: {range}; font-display: block }}"#,
                    checksum.sum()
                );
                files.push((path, font));
            }
        }
        Ok((files, style))
    }
}
