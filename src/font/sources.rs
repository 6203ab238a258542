//! The sources of ideographs, each drawn from a font of its own.

use std::{path::Path, sync::Arc};

use super::{
    face::Face,
    figure::{Cluster, RepresentativeGlyph},
    library::{FontQuery, FontSet},
};
use crate::unicode::{CodePoint, SOURCES};

/// The Noto CJK faces that follow a source's conventions.
const NOTO_REGIONS: [(&str, &str); 5] = [("G", "SC"), ("H", "HK"), ("T", "TC"), ("J", "JP"), ("K", "KR")];

impl FontSet {
    /// The font of the source with this place in `SOURCES`: the user's, or else an installed Noto face.
    pub fn source_font(&self, source: usize) -> Option<&Arc<Face>> {
        let noto = || {
            let (_, region) = NOTO_REGIONS.iter().find(|(own, _)| *own == SOURCES[source].0)?;
            let families = ["Serif CJK", "Sans CJK", "Serif", "Sans"].map(|style| format!("Noto {style} {region}"));
            families.iter().find_map(|family| self.find_installed(FontQuery::regular(Path::new(family))))
        };
        self.sources[source].get_or_init(noto).as_ref()
    }

    pub fn set_source_font(&mut self, source: usize, face: Arc<Face>) {
        self.sources[source] = Some(face).into();
    }

    /// No other font ever stands in, since its glyph would be another region's.
    pub fn source_glyph(&self, source: usize, code: CodePoint) -> RepresentativeGlyph {
        let cluster = || {
            let face = self.source_font(source)?;
            Cluster::single(code.to_char()?.into(), face, face.glyph(code)?)
        };
        cluster().map_or(RepresentativeGlyph::Missing, RepresentativeGlyph::Drawn)
    }
}
