//! The fonts inside the program.

use std::sync::{Arc, LazyLock};

use codechart_fonts::{BundledFont, FONTS};

use super::face::Face;

static FACES: LazyLock<Vec<(bool, Arc<Face>)>> = LazyLock::new(|| {
    let load = |file: &BundledFont| {
        let mut face = Face::new(Arc::new(file.data), 0, file.name.into()).expect("bundled fonts are sound");
        face.has_no_shared_glyphs = true;
        face
    };
    FONTS.iter().map(|file| (file.for_charts, Arc::new(load(file)))).collect()
});

pub(super) fn all() -> impl Iterator<Item = &'static Arc<Face>> {
    FACES.iter().map(|(_, face)| face)
}

/// The faces for chart glyphs, in order of preference.
pub(super) fn for_charts() -> impl Iterator<Item = &'static Arc<Face>> {
    FACES.iter().filter(|(for_charts, _)| *for_charts).map(|(_, face)| face)
}

/// Starts on what every chart needs of them, so that it is ready once the inputs are read.
pub(crate) fn prepare_bundled_fonts() {
    rayon::spawn(|| FACES.iter().filter(|(for_charts, _)| !for_charts).for_each(|(_, face)| _ = face.shaper()));
}

#[cfg(test)]
mod tests {
    use crate::unicode::CodeRange;

    #[test]
    fn no_bundled_glyph_stands_in_for_many_characters() {
        for face in super::all() {
            let cmap = crate::font::claims::cmap_ranges(face.font().raw_face(), CodeRange::ALL);
            let mapped = cmap.into_iter().flat_map(CodeRange::codes).filter(|code| face.glyph(*code).is_some());
            assert!(mapped.eq(face.codes()), "{}", face.origin);
        }
    }
}
