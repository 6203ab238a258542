//! Stores a page's items in a tenth of the memory while they wait to be written.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    geometry::{Point, Rect, Shape},
    item::{FrameItem, TextRun},
};
use crate::{
    font::{Face, GlyphId, TextGlyph},
    template::{Colour, Pt},
};

#[derive(Clone)]
pub(crate) struct PackedItems {
    /// How far the items have been moved since they were packed.
    pub(super) offset: Point,
    pub(super) faces: Box<[Arc<Face>]>,
    /// What a `Packer` wrote, compressed with LZ4.
    bytes: Box<[u8]>,
}

// The first byte of an item.
const TEXT: u8 = 0;
const FILL: u8 = 1;
const STROKE: u8 = 2;
const HATCH: u8 = 3;

// The first byte of a shape.
const LINE: u8 = 0;
const RECT: u8 = 1;
const ROUNDED: u8 = 2;
const TRIANGLE: u8 = 3;

/// In place of the length of a glyph's text: its offsets and the range of its text follow.
const UNUSUAL_GLYPH: u8 = u8::MAX;

impl PackedItems {
    pub fn new(items: &[FrameItem]) -> Self {
        let mut packer = Packer { bytes: Vec::with_capacity(items.len() * 128), ..Packer::default() };
        items.iter().for_each(|item| packer.item(item));
        let bytes = lz4_flex::compress_prepend_size(&packer.bytes).as_slice().into();
        Self { offset: Point::default(), faces: packer.faces.as_slice().into(), bytes }
    }

    /// Visits the items in painting order.
    pub fn for_each(&self, mut visit: impl FnMut(&FrameItem)) {
        const ARE_SOUND: &str = "packed items are read as they were written";
        let bytes = lz4_flex::decompress_size_prepended(&self.bytes).expect(ARE_SOUND);
        let mut unpacker = Unpacker { rest: &bytes, faces: &self.faces, spare: Default::default() };
        while !unpacker.rest.is_empty() {
            let mut item = unpacker.item().expect(ARE_SOUND);
            item.shift(self.offset);
            visit(&item);
            if let FrameItem::Text(run) = item {
                unpacker.spare = (run.text, run.glyphs);
            }
        }
    }
}

#[derive(Default)]
struct Packer {
    bytes: Vec<u8>,
    faces: Vec<Arc<Face>>,
    face_indices: FxHashMap<*const Face, u32>,
}

impl Packer {
    fn item(&mut self, item: &FrameItem) {
        match *item {
            FrameItem::Text(ref run) => self.text(run),
            FrameItem::Fill { shape, colour } => self.painted(FILL, colour, [Pt::ZERO; 2], shape),
            FrameItem::Stroke { shape, width, colour, dash } => {
                self.painted(STROKE, colour, [width, dash.unwrap_or(Pt(f32::NAN))], shape)
            }
            FrameItem::Hatch { shape, width, spacing, colour } => self.painted(HATCH, colour, [width, spacing], shape),
        }
    }

    /// What repeats from item to item stands together at the start, so that it compresses well.
    fn start(&mut self, kind: u8, Colour([red, green, blue]): Colour, lengths: [Pt; 2]) {
        self.bytes.extend([kind, red, green, blue]);
        self.lengths(lengths);
    }

    fn painted(&mut self, kind: u8, colour: Colour, lengths: [Pt; 2], shape: Shape) {
        self.start(kind, colour, lengths);
        let (kind, lengths): (_, &[Pt]) = match shape {
            Shape::Line(from, to) => (LINE, &[from.x, from.y, to.x, to.y]),
            Shape::Rect(rect) => (RECT, &[rect.left, rect.top, rect.right, rect.bottom]),
            Shape::Rounded(rect, radius) => (ROUNDED, &[radius, rect.left, rect.top, rect.right, rect.bottom]),
            Shape::Triangle([a, b, c]) => (TRIANGLE, &[a.x, a.y, b.x, b.y, c.x, c.y]),
        };
        self.bytes.push(kind);
        self.lengths(lengths.iter().copied());
    }

    fn text(&mut self, run: &TextRun) {
        let face = *self.face_indices.entry(Arc::as_ptr(&run.face)).or_insert_with(|| {
            self.faces.push(run.face.clone());
            self.faces.len() as u32 - 1
        });
        self.start(TEXT, run.colour, [run.size, Pt(run.stretch)]);
        self.counts([face, run.text.len() as u32, run.glyphs.len() as u32]);
        self.bytes.extend(run.text.as_bytes());
        let mut end = 0;
        for TextGlyph { id, advance, x_offset, y_offset, text } in &run.glyphs {
            let is_usual = text.start == end && [*x_offset, *y_offset] == [0.0; 2];
            let length = u8::try_from(text.len()).ok().filter(|_| is_usual).unwrap_or(UNUSUAL_GLYPH);
            let ([a, b], [c, d, e, f]) = (id.0.to_le_bytes(), advance.to_le_bytes());
            self.bytes.extend([a, b, c, d, e, f, length]);
            if length == UNUSUAL_GLYPH {
                self.counts([x_offset.to_bits(), y_offset.to_bits(), text.start, text.end]);
            }
            end = text.end;
        }
        self.lengths([run.width, run.origin.x, run.origin.y]);
    }

    fn lengths(&mut self, lengths: impl IntoIterator<Item = Pt>) {
        self.counts(lengths.into_iter().map(|length| length.0.to_bits()));
    }

    fn counts(&mut self, counts: impl IntoIterator<Item = u32>) {
        counts.into_iter().for_each(|count| self.bytes.extend(count.to_le_bytes()));
    }
}

struct Unpacker<'a> {
    rest: &'a [u8],
    faces: &'a [Arc<Face>],
    /// The buffers of the last run. The next run fills them again, which saves allocating its own.
    spare: (String, Vec<TextGlyph>),
}

impl Unpacker<'_> {
    fn item(&mut self) -> Option<FrameItem> {
        let ([kind, red, green, blue], first, second) = (self.bytes()?, self.length()?, self.length()?);
        let colour = Colour([red, green, blue]);
        Some(match kind {
            TEXT => FrameItem::Text(self.text(colour, first, second.0)?),
            FILL => FrameItem::Fill { shape: self.shape()?, colour },
            STROKE => {
                let dash = Some(second).filter(|dash| !dash.0.is_nan());
                FrameItem::Stroke { shape: self.shape()?, width: first, colour, dash }
            }
            _ => FrameItem::Hatch { shape: self.shape()?, width: first, spacing: second, colour },
        })
    }

    fn shape(&mut self) -> Option<Shape> {
        Some(match self.bytes()? {
            [LINE] => Shape::Line(self.point()?, self.point()?),
            [RECT] => Shape::Rect(self.rect()?),
            [ROUNDED] => {
                let radius = self.length()?;
                Shape::Rounded(self.rect()?, radius)
            }
            _ => Shape::Triangle([self.point()?, self.point()?, self.point()?]),
        })
    }

    fn text(&mut self, colour: Colour, size: Pt, stretch: f32) -> Option<TextRun> {
        let (face, text_length, glyph_count) = (self.count()?, self.count()?, self.count()?);
        let (mut text, mut glyphs) = std::mem::take(&mut self.spare);
        str::from_utf8(self.rest.split_off(..text_length as usize)?).ok()?.clone_into(&mut text);
        glyphs.clear();
        for _ in 0..glyph_count {
            let ([a, b, c, d, e, f, length], end) = (self.bytes()?, glyphs.last().map_or(0, |last| last.text.end));
            let (x_offset, y_offset, text) = match length {
                UNUSUAL_GLYPH => (self.length()?.0, self.length()?.0, self.count()?..self.count()?),
                _ => (0.0, 0.0, end..end + u32::from(length)),
            };
            let (id, advance) = (GlyphId(u16::from_le_bytes([a, b])), f32::from_le_bytes([c, d, e, f]));
            glyphs.push(TextGlyph { id, advance, x_offset, y_offset, text });
        }
        let (face, width, origin) = (self.faces.get(face as usize)?.clone(), self.length()?, self.point()?);
        Some(TextRun { face, size, stretch, colour, origin, width, text, glyphs })
    }

    fn rect(&mut self) -> Option<Rect> {
        Some(Rect { left: self.length()?, top: self.length()?, right: self.length()?, bottom: self.length()? })
    }

    fn point(&mut self) -> Option<Point> {
        Some(Point::new(self.length()?, self.length()?))
    }

    fn length(&mut self) -> Option<Pt> {
        self.bytes().map(f32::from_le_bytes).map(Pt)
    }

    fn count(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.rest.split_off(..N)?.try_into().ok()
    }
}

#[test]
fn every_kind_of_item_comes_back_as_it_was() {
    let face = Arc::new(Face::new(Arc::new(codechart_fonts::FONTS[0].data), 0, String::new()).unwrap());
    let (a, b, colour) = (Point::new(Pt(1.5), Pt(2.0)), Point::new(Pt(-3.0), Pt(4.25)), Colour([1, 2, 3]));
    let rect = Rect::new(Pt(1.0), Pt(2.0), Pt(3.0), Pt(4.0));
    let glyph = |y_offset, text| TextGlyph { id: GlyphId(300), advance: 0.3, x_offset: 0.0, y_offset, text };
    let glyphs = vec![glyph(0.0, 0..2), glyph(0.5, 2..4), glyph(0.0, 2..4), glyph(0.0, 4..259), glyph(0.0, 259..260)];
    let run =
        TextRun {
            face, size: Pt(9.0), stretch: 0.5, colour, origin: b, width: Pt(7.0), text: "é".repeat(130), glyphs
        };
    let items = [
        FrameItem::Text(run.clone()),
        FrameItem::Fill { shape: Shape::Triangle([a, b, Point::default()]), colour },
        FrameItem::Stroke { shape: Shape::Line(a, b), width: Pt(0.5), colour, dash: None },
        FrameItem::Stroke { shape: Shape::Rect(rect), width: Pt(0.5), colour, dash: Some(Pt(2.0)) },
        FrameItem::Hatch { shape: Shape::Rounded(rect, Pt(0.25)), width: Pt(0.5), spacing: Pt(3.0), colour },
        FrameItem::Text(TextRun { text: "a".into(), glyphs: vec![glyph(0.0, 0..1)], ..run }),
    ];
    let describe = |item: &FrameItem| match item {
        FrameItem::Text(own) => {
            format!(
                "{:?}",
                (
                    Arc::as_ptr(&own.face),
                    own.size,
                    own.stretch,
                    own.colour,
                    own.origin,
                    own.width,
                    &own.text,
                    &own.glyphs
                )
            )
        }
        FrameItem::Fill { shape, colour } => format!("{shape:?} {colour:?}"),
        FrameItem::Stroke { shape, width, colour, dash } => format!("{shape:?} {width:?} {colour:?} {dash:?}"),
        FrameItem::Hatch { shape, width, spacing, colour } => format!("{shape:?} {width:?} {spacing:?} {colour:?}"),
    };
    let mut found = Vec::new();
    PackedItems::new(&items).for_each(|item| found.push(describe(item)));
    assert_eq!(found, items.each_ref().map(describe));
}
