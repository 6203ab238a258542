//! The fonts that are built into the program.

use std::sync::{Arc, LazyLock};

use codechart_fonts::{BundledFont, FONTS};

use crate::font::face::Face;

/// Each bundled face, and whether it is for chart glyphs.
static FACES: LazyLock<Vec<(bool, Arc<Face>)>> = LazyLock::new(|| {
    let load =
        |file: &BundledFont| Face::new(Arc::new(file.data), 0, file.name.into()).expect("bundled fonts are sound");
    FONTS.iter().map(|file| (file.for_charts, Arc::new(load(file)))).collect()
});

pub(super) fn all() -> impl Iterator<Item = &'static Arc<Face>> {
    FACES.iter().map(|(_, face)| face)
}

/// The faces for chart glyphs, in order of preference.
pub(crate) fn for_charts() -> impl Iterator<Item = &'static Arc<Face>> {
    FACES.iter().filter(|(for_charts, _)| *for_charts).map(|(_, face)| face)
}

/// Prepares the shapers of the bundled text fonts in the background, while the inputs are read. Every chart needs them.
pub(crate) fn prepare_bundled_fonts() {
    rayon::spawn(|| FACES.iter().filter(|(for_charts, _)| !for_charts).for_each(|(_, face)| _ = face.shaper()));
}

#[cfg(test)]
mod tests {
    use crate::unicode::{CodePoint, CodeRange};

    #[test]
    fn no_bundled_glyph_stands_in_for_many_characters() {
        for face in super::all() {
            let mut glyphs = face.codes().filter_map(|code| face.glyph(code));
            assert!(!glyphs.any(|glyph| face.coverage().is_placeholder(glyph)), "{}", face.origin);
        }
    }

    #[test]
    fn the_cmap_ranges_within_a_range_hold_all_its_glyphs_and_nothing_outside() {
        let mut found = 0;
        for face in super::all() {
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
