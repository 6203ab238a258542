//! The fonts that are built into the program. A font is opened only when a page needs it, because the browser edition
//! must first fetch it.

use std::sync::{Arc, LazyLock, OnceLock};

use codechart_fonts::{FontSummary, SUMMARIES};

use super::face_info::FaceInfo;
use crate::{
    font::face::{CharMap, Face, lookup_keys},
    unicode::{CodePoint, CodeRange, name_key},
    world::SharedBytes,
};

pub(crate) const FONTS_ARE_FETCHED: bool = cfg!(all(feature = "fetched-fonts", target_family = "wasm"));
const ARE_SOUND: &str = "bundled fonts are sound";

/// Gives the file of a bundled font by its name, in a build that leaves the files out.
pub(crate) static FETCH_FONT: OnceLock<fn(&str) -> Vec<u8>> = OnceLock::new();

pub(crate) fn fetch_font(name: &str) -> Vec<u8> {
    FETCH_FONT.get().expect("the browser edition has started")(name)
}

pub(crate) struct BundledFace {
    summary: &'static FontSummary,
    index: usize,
    char_map: CharMap,
    name_keys: OnceLock<Vec<String>>,
    face: OnceLock<Arc<Face>>,
}

static FACES: LazyLock<Vec<BundledFace>> = LazyLock::new(|| {
    let unopened = |(index, summary): (usize, &'static FontSummary)| {
        let char_map = CharMap::new(Arc::new(summary.cmap), 0..summary.cmap.len()).expect(ARE_SOUND);
        BundledFace { summary, index, char_map, name_keys: OnceLock::new(), face: OnceLock::new() }
    };
    SUMMARIES.iter().enumerate().map(unopened).collect()
});

impl BundledFace {
    pub fn open(&self) -> &Arc<Face> {
        self.face.get_or_init(|| Arc::new(Face::new(self.file(), 0, self.summary.name.into()).expect(ARE_SOUND)))
    }

    fn file(&self) -> SharedBytes {
        if FONTS_ARE_FETCHED {
            Arc::new(fetch_font(self.summary.name))
        } else {
            Arc::new(codechart_fonts::FONTS[self.index].data)
        }
    }

    /// The face, if it has a glyph for `code`.
    pub fn open_for(&self, code: CodePoint) -> Option<&Arc<Face>> {
        self.char_map.glyph(code).map(|_| self.open())
    }

    pub fn count_in(&self, range: CodeRange) -> usize {
        let codes = self.char_map.ranges(range).into_iter().flat_map(CodeRange::codes);
        codes.filter_map(|code| self.char_map.glyph(code)).count()
    }

    pub(super) fn info(&self) -> FaceInfo {
        FaceInfo::read(0, self.summary.names, self.summary.os2).expect(ARE_SOUND)
    }
}

pub(super) fn all() -> impl Iterator<Item = &'static BundledFace> {
    FACES.iter()
}

pub(crate) fn is_bundled(face: &Arc<Face>) -> bool {
    all().filter_map(|own| own.face.get()).any(|own| Arc::ptr_eq(own, face))
}

/// The faces that have `name` as their family, full name or PostScript name.
pub(super) fn named(name: &str) -> impl Iterator<Item = &'static BundledFace> + use<> {
    let key = name_key(name);
    // A spare face is a small part of a font, and must not hide the whole font if that is installed.
    let whole = all().filter(|face| !face.summary.is_spare);
    whole.filter(move |face| face.name_keys.get_or_init(|| lookup_keys(face.summary.names)).contains(&key))
}

/// The families that [`named`] finds.
pub(super) fn families() -> impl Iterator<Item = String> {
    all().filter(|face| !face.summary.is_spare).filter_map(|face| face.info().families.into_iter().next())
}

/// The faces for chart glyphs, in order of preference.
pub(crate) fn for_charts() -> impl Iterator<Item = &'static BundledFace> {
    all().filter(|face| face.summary.for_charts && !face.summary.is_spare)
}

/// The faces that come after the installed fonts. Charts that an installed font drew stay the same when one is added.
pub(super) fn spares() -> impl Iterator<Item = &'static BundledFace> {
    all().filter(|face| face.summary.is_spare)
}

/// All the faces for chart glyphs, and the text faces with these names.
#[cfg(test)]
pub(crate) fn bundled_faces(also: &[&str]) -> impl Iterator<Item = &'static Arc<Face>> {
    all().filter(|face| face.summary.for_charts || also.contains(&face.summary.name)).map(BundledFace::open)
}

/// Prepares the shapers of the bundled text fonts in the background, while the inputs are read. Every chart needs them.
pub(crate) fn prepare_bundled_fonts() {
    if !FONTS_ARE_FETCHED {
        rayon::spawn(|| all().filter(|face| !face.summary.for_charts).for_each(|face| _ = face.open().shaper()));
    }
}

#[cfg(test)]
mod tests {
    use crate::unicode::{CodePoint, CodeRange};

    #[test]
    fn a_summary_says_what_its_font_does() {
        for bundled in super::all() {
            let (face, info) = (bundled.open(), bundled.info());
            assert_eq!((&*info.families[0], info.style), (face.family(), face.style()));
            assert_eq!(bundled.count_in(CodeRange::ALL), face.codes().count());
            let is_found = super::named(&face.full_name()).any(|found| found.index == bundled.index);
            assert_eq!(is_found, !bundled.summary.is_spare);
        }
    }

    #[test]
    fn no_bundled_glyph_stands_in_for_many_characters() {
        for face in super::all().map(super::BundledFace::open) {
            let mut glyphs = face.codes().filter_map(|code| face.glyph(code));
            assert!(!glyphs.any(|glyph| face.coverage().is_placeholder(glyph)), "{}", face.origin);
        }
    }

    #[test]
    fn the_cmap_ranges_within_a_range_hold_all_its_glyphs_and_nothing_outside() {
        let mut found = 0;
        for face in super::all().map(super::BundledFace::open) {
            let codes: Vec<CodePoint> = face.codes().collect();
            for range in codes.iter().step_by(37).map(|code| CodeRange::new(code.step(-20), code.step(20))) {
                let cmap = face.cmap_ranges(range);
                assert!(cmap.iter().all(|mapped| mapped.overlap(range) == Some(*mapped)));
                for code in range.codes().filter(|code| face.glyph(*code).is_some()) {
                    assert!(CodeRange::single(code).overlaps_any(&cmap), "{code} of {}", face.origin);
                    found += 1;
                }
            }
        }
        assert!(found > 20_000);
    }
}
