//! Keeps a page's items and regions in little memory while they wait to be written.

use std::{iter, sync::Arc};

use rustc_hash::FxHashMap;
use serde::{Serialize, de::DeserializeOwned};

use super::{geometry::Point, item::FrameItem, region::Region};
use crate::font::Face;

const ARE_SOUND: &str = "stored values are read as they were written";

/// Values in postcard's format, compressed with LZ4.
#[derive(Clone)]
struct Compressed(Box<[u8]>);

impl Compressed {
    fn of(values: impl ExactSizeIterator<Item = impl Serialize>, usual_size: usize) -> Self {
        let bytes = Vec::with_capacity(values.len() * usual_size);
        let bytes = values.fold(bytes, |bytes, value| postcard::to_extend(&value, bytes).expect(ARE_SOUND));
        Self(lz4_flex::compress_prepend_size(&bytes).as_slice().into())
    }

    fn values<T: DeserializeOwned>(&self) -> impl Iterator<Item = T> {
        let (bytes, mut start) = (lz4_flex::decompress_size_prepended(&self.0).expect(ARE_SOUND), 0);
        iter::from_fn(move || {
            let unread = Some(&bytes[start..]).filter(|unread| !unread.is_empty())?;
            let (value, rest) = postcard::take_from_bytes(unread).expect(ARE_SOUND);
            start = bytes.len() - rest.len();
            Some(value)
        })
    }
}

#[derive(Clone)]
pub(super) struct StoredRegions {
    /// Each move since they were stored. The sum of the moves would round differently.
    pub moves: Vec<Point>,
    regions: Compressed,
}

impl StoredRegions {
    pub fn new(regions: &[Region]) -> Self {
        Self { moves: Vec::new(), regions: Compressed::of(regions.iter(), 24) }
    }

    pub fn regions(&self) -> impl Iterator<Item = Region> {
        let moved = |own: Region| Region { rect: self.moves.iter().fold(own.rect, |rect, by| rect.moved(*by)), ..own };
        self.regions.values().map(moved)
    }
}

#[derive(Clone)]
pub(super) struct StoredItems {
    /// How far the items have been moved since they were stored.
    pub offset: Point,
    pub faces: Vec<Arc<Face>>,
    /// Each face is an index in `faces`. Each glyph counts its text from the end of that of the glyph before, so that
    /// a word has the same bytes wherever it stands.
    items: Compressed,
}

impl StoredItems {
    pub fn new(items: Vec<FrameItem>) -> Self {
        let (mut faces, mut indices) = (vec![], FxHashMap::default());
        let stored = |item: FrameItem| {
            item.map_text(|mut run| {
                let mut end = 0;
                for text in run.glyphs.iter_mut().map(|glyph| &mut glyph.text) {
                    (*text, end) = (text.start.wrapping_sub(end)..text.end.wrapping_sub(end), text.end);
                }
                let index = *indices.entry(Arc::as_ptr(&run.face)).or_insert_with(|| {
                    faces.push(run.face.clone());
                    faces.len() - 1
                });
                run.with_face(index)
            })
        };
        let items = Compressed::of(items.into_iter().map(stored), 256);
        Self { offset: Point::default(), faces, items }
    }

    pub fn items(&self) -> impl Iterator<Item = FrameItem> {
        self.items.values().map(|item: FrameItem<usize>| {
            let mut item = item.map_text(|mut run| {
                let mut end = 0;
                for text in run.glyphs.iter_mut().map(|glyph| &mut glyph.text) {
                    *text = text.start.wrapping_add(end)..text.end.wrapping_add(end);
                    end = text.end;
                }
                let face = self.faces[run.face].clone();
                run.with_face(face)
            });
            item.shift(self.offset);
            item
        })
    }
}

#[test]
fn packing_changes_neither_the_order_nor_the_place_of_regions() {
    use super::{Frame, PagePart, Rect, RegionKind};
    use crate::template::Pt;
    let page = |is_packed: bool| {
        let [mut page, mut body] = [Frame::default(), Frame::default()];
        let rect = Rect::new(Pt(0.1), Pt(0.7), Pt(3.3), Pt(9.9));
        body.region(rect, RegionKind::Heading("Letters".into()));
        body.region(rect, RegionKind::Part(PagePart::Name('\u{10FFFD}'.into())));
        if is_packed {
            body.pack();
        }
        body.shift(Point::new(Pt(77.7), Pt(0.3)));
        page.region(rect, RegionKind::Part(PagePart::Notice));
        page.place(body, Point::new(Pt(0.3), Pt(501.1)));
        page.region(rect, RegionKind::Part(PagePart::Footer));
        page.regions().collect::<Vec<_>>()
    };
    assert_eq!((page(true).len(), page(true)), (4, page(false)));
}

#[test]
fn text_comes_back_with_its_face_and_its_clusters() {
    use crate::font::{GlyphId, TextGlyph};
    let glyph =
        |text| TextGlyph { id: GlyphId(300), advance: 0.3, x_offset: 0.1, y_offset: 0.2, text, is_reversed: true };
    let glyphs = [4..260, 2..4, 2..4, 0..2, 260..261].map(glyph);
    let mut frame = super::Frame::default();
    for font in &codechart_fonts::FONTS[..2] {
        let face = Arc::new(Face::new(Arc::new(font.data), 0, String::new()).unwrap());
        let (size, colour) = (crate::template::Pt(9.0), crate::template::Colour([1, 2, 3]));
        frame.run_at(&face, size, 0.5, colour, Point::default()).unwrap().glyphs = glyphs.to_vec();
    }
    let stored = Vec::from_iter(StoredItems::new(frame.items.clone()).items());
    assert!(stored.iter().filter_map(FrameItem::face).map(Arc::as_ptr).eq(frame.faces().map(Arc::as_ptr)));
    assert!(stored.iter().all(|item| matches!(item, FrameItem::Text(run) if run.glyphs == glyphs)));
}
