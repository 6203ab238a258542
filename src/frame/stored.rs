//! Keeps a page's items in little memory while they wait to be written.

use std::{iter, sync::Arc};

use rustc_hash::FxHashMap;

use super::{geometry::Point, item::FrameItem};
use crate::font::Face;

const ARE_SOUND: &str = "stored items are read as they were written";

#[derive(Clone)]
pub(super) struct StoredItems {
    /// How far the items have been moved since they were stored.
    pub offset: Point,
    pub faces: Vec<Arc<Face>>,
    /// The items in postcard's format, compressed with LZ4. Each face is an index in `faces`. Each glyph counts its
    /// text from the end of that of the glyph before, so that a word has the same bytes wherever it stands.
    bytes: Box<[u8]>,
}

impl StoredItems {
    pub fn new(items: Vec<FrameItem>) -> Self {
        let (mut bytes, mut faces, mut indices) = (Vec::with_capacity(items.len() * 256), vec![], FxHashMap::default());
        for item in items {
            let item = item.map_text(|mut run| {
                let mut end = 0;
                for text in run.glyphs.iter_mut().map(|glyph| &mut glyph.text) {
                    (*text, end) = (text.start.wrapping_sub(end)..text.end.wrapping_sub(end), text.end);
                }
                let index = *indices.entry(Arc::as_ptr(&run.face)).or_insert_with(|| {
                    faces.push(run.face.clone());
                    faces.len() - 1
                });
                run.with_face(index)
            });
            bytes = postcard::to_extend(&item, bytes).expect(ARE_SOUND);
        }
        Self { offset: Point::default(), faces, bytes: lz4_flex::compress_prepend_size(&bytes).as_slice().into() }
    }

    pub fn items(&self) -> impl Iterator<Item = FrameItem> {
        let (bytes, mut start) = (lz4_flex::decompress_size_prepended(&self.bytes).expect(ARE_SOUND), 0);
        iter::from_fn(move || {
            let unread = Some(&bytes[start..]).filter(|unread| !unread.is_empty())?;
            let (item, rest) = postcard::take_from_bytes::<FrameItem<usize>>(unread).expect(ARE_SOUND);
            start = bytes.len() - rest.len();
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
            Some(item)
        })
    }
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
