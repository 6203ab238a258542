//! Ranks the encoded characters of the bundled and the given fonts by their shapes.

use std::sync::Arc;

use icu_properties::props::GeneralCategoryGroup;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{
    bundled::{Record, WEIGHTS, bundled_records, code_of, record, shape_of},
    ranking::{Shortlist, without_variants},
    shape::Shape,
};
use crate::{
    font::{FontSet, GlyphMatch},
    pdf::run_in_parallel,
    unicode::{CodePoint, CodeRange, Properties, Property},
};

pub(crate) struct EncodedShapes {
    /// The encoded characters of the user's fonts.
    given: Vec<Record>,
}

impl EncodedShapes {
    /// `proposed` has the glyphs that are looked for. A draft font may have them at encoded codes too, such as its keys.
    pub fn new(fonts: &FontSet, has_folders: bool, proposed: &[GlyphMatch], properties: &Properties) -> Self {
        let key = |found: &GlyphMatch| (Arc::as_ptr(&found.face).addr(), found.glyph);
        let proposed = FxHashSet::from_iter(proposed.iter().map(key));
        let of_fonts = fonts.given.iter().flat_map(|font| font.face.cmap_ranges(CodeRange::ALL));
        let codes = CodeRange::merged(of_fonts.chain(has_folders.then_some(CodeRange::ALL)))
            .into_iter()
            .flat_map(CodeRange::codes);
        let codes = Vec::from_iter(codes.filter(|code| !properties.is_draft(*code) && !properties.is_invisible(*code)));
        let find = |code| Some((code, fonts.search_given(code).filter(|found| !proposed.contains(&key(found)))?));
        let found = codes.into_par_iter().filter_map(find).collect();
        // A colour glyph is measured in a PDF.
        let records = run_in_parallel(found, |(code, found)| Some(record(code, &Shape::of(&found)?, &WEIGHTS)));
        Self { given: records.into_iter().flatten().collect() }
    }

    /// How many characters a search looks at.
    pub fn count(&self) -> usize {
        FxHashSet::from_iter(self.records().map(code_of)).len()
    }

    fn records(&self) -> impl Iterator<Item = &Record> {
        bundled_records().iter().chain(&self.given)
    }

    /// The `count` characters that look most like `glyph`, which is that of `code`. `None` if it draws nothing.
    pub fn closest(
        &self,
        code: CodePoint,
        glyph: &GlyphMatch,
        properties: &Properties,
        count: usize,
    ) -> Option<Vec<CodePoint>> {
        /// Two fonts' glyphs for one letter are about 20,000 apart.
        const OTHER_KIND: u32 = 8000;
        const OTHER_SCRIPT: u32 = 4000;
        const VARIANT_MARGIN: u32 = 12_000;
        let (key, mut shortlist) = (WEIGHTS.key(&Shape::of(glyph)?), Shortlist::new(count));
        for record in self.records() {
            if let Some(distance) = key.distance(shape_of(record), shortlist.limit()) {
                shortlist.offer(distance, code_of(record));
            }
        }
        let mut closest = shortlist.in_order();
        closest.retain(|(_, other)| *other != code || properties.is_draft(code));
        let (is_mark, script) = (glyph.is_mark(code, properties), properties.get(Property::Script, code));
        for (distance, other) in &mut closest {
            *distance += OTHER_KIND * u32::from(GeneralCategoryGroup::Mark.contains(other.category()) != is_mark);
            *distance += OTHER_SCRIPT * u32::from(Property::Script.built_in(*other) != script);
        }
        closest.sort_unstable();
        Some(without_variants(&closest, VARIANT_MARGIN, count))
    }
}
