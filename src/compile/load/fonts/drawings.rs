//! Fits a folder of drawings to the list: gives each drawing its character, and makes marks of some.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    compile::{content::Log, settings::FontChoice},
    derive::Derivation,
    document::{Annotation, Document, Entry},
    error::{Error, Result},
    font::{Bounds, CmapRemap, Drawings, Face, GlyphId, code_in_file_name, remap_cmap},
    unicode::{CodePoint, CodeRange, Property, Sequence},
};

const DOTTED_CIRCLE: char = '\u{25CC}';

/// A folder of drawings, with the character of each file.
pub(super) struct NamedDrawings {
    drawings: Arc<Drawings>,
    codes: BTreeMap<Sequence, GlyphId>,
    /// Those of the characters that the list neither has nor refers to.
    unlisted: FxHashSet<CodePoint>,
}

impl NamedDrawings {
    pub fn new(drawings: Arc<Drawings>, document: &Document, log: &mut Log) -> Self {
        let (codes, findings) = drawings.codes(document);
        log.diagnostics.extend(findings);
        let characters = codes.keys().filter_map(|codes| codes.0.first().copied());
        let is_listed = |code: &CodePoint| {
            document.blocks.is_empty() || document.has_character(*code) || *code == DOTTED_CIRCLE.into()
        };
        let mut unlisted = FxHashSet::from_iter(characters.filter(|code| !is_listed(code)));
        for annotation in document.entries().flat_map(Entry::annotation_values) {
            match annotation {
                Annotation::CrossReference { target, .. } => _ = unlisted.remove(target),
                Annotation::Decomposition(mapping) | Annotation::Compatibility(mapping) if !unlisted.is_empty() => {
                    mapping.parts().0.iter().for_each(|code| _ = unlisted.remove(code));
                }
                _ => {}
            }
        }
        Self { drawings, codes, unlisted }
    }

    pub fn face(&self, choice: &FontChoice, marks: &BTreeSet<GlyphId>) -> Result<Arc<Face>> {
        let face = Face::of_drawings(&self.drawings, &self.codes, marks, choice.scale);
        face.map(Arc::new).map_err(|problem| Error::font(problem).in_file(&self.drawings.folder))
    }

    /// Takes its code from each drawing that `remap` gives to another character, as a mapping does to a font's glyph.
    pub fn release_codes(&mut self, remap: &CmapRemap) {
        let assigned = remap.names.iter().filter_map(|(to, name)| Some((to, name, self.drawings.glyph_of_file(name)?)));
        let assigned = Vec::from_iter(assigned);
        let glyphs = FxHashSet::from_iter(assigned.iter().map(|(.., glyph)| *glyph));
        let with_codes = assigned.iter().filter(|(_, name, _)| code_in_file_name(name).is_some());
        let with_codes = FxHashSet::from_iter(with_codes.map(|(.., glyph)| *glyph));
        // Where one file's number is not its character's code, the files are numbered as in a catalogue.
        let is_catalogue = assigned
            .iter()
            .any(|(to, _, glyph)| self.drawings.doubtful_code(*glyph).is_some_and(|code| !to.0.contains(&code)));
        let sources = CodeRange::merged(remap.maps.iter().map(|map| map.from));
        self.codes.retain(|codes, glyph| {
            let is_unlisted = codes.0.first().is_some_and(|code| self.unlisted.contains(code));
            let is_number = self.drawings.doubtful_code(*glyph).is_some_and(|code| {
                code.is_encoded() && (is_catalogue || is_unlisted) && !CodeRange::single(code).overlaps_any(&sources)
            });
            !(is_number || with_codes.contains(glyph) || (is_unlisted && glyphs.contains(glyph)))
        });
    }

    /// The face in which the nonspacing marks take no space. `derivations` know no font.
    pub fn finished_face(
        &self,
        choice: &FontChoice,
        remap: &CmapRemap,
        document: &Document,
        derivations: &[Derivation],
        log: &mut Log,
    ) -> Result<Arc<Face>> {
        let mapped = remap_cmap(&self.face(choice, &BTreeSet::new())?, remap)
            .map_err(|problem| Error::font(problem).in_file(&self.drawings.folder))?;
        let glyphs = Vec::from_iter(mapped.codes().filter_map(|code| Some((code, mapped.glyph(code)?))));
        let is_wanted =
            |code: &CodePoint| document.blocks.is_empty() || code.is_encoded() || document.has_character(*code);
        let variants = Vec::from_iter(mapped.variant_glyphs().into_values().flatten());
        let all_glyphs = || glyphs.iter().chain(&variants).copied();
        let used = FxHashSet::from_iter(all_glyphs().filter(|(code, _)| is_wanted(code)).map(|(_, glyph)| glyph));
        log.diagnostics.extend(self.drawings.findings(choice.scale, &|glyph| used.contains(&glyph)));
        let derivations = FxHashMap::from_iter(derivations.iter().map(|one| (one.code, one)));
        let mut by_height = Vec::from_iter(glyphs.iter().filter_map(|(_, glyph)| mapped.ink(*glyph)));
        by_height.sort_by(|a, b| a.height().total_cmp(&b.height()));
        let letter = by_height.get(by_height.len() * 2 / 3).copied().unwrap_or_default();
        let is_mark = |(code, glyph): &(CodePoint, GlyphId)| {
            let name = document.entry(*code).map_or("", |entry| &entry.name);
            let derivation = derivations.get(code).copied();
            mapped.ink(*glyph).is_some_and(|ink| is_nonspacing(*code, name, derivation, ink, letter))
        };
        let marks = BTreeSet::from_iter(all_glyphs().filter(is_mark).map(|(_, glyph)| glyph));
        self.face(choice, &marks)
    }
}

/// Whether a drawing is of a nonspacing mark. Unless the author or the standard says so, it is one if its name is that
/// of a mark, and it is drawn above or below a usual `letter`.
fn is_nonspacing(code: CodePoint, name: &str, derivation: Option<&Derivation>, ink: Bounds, letter: Bounds) -> bool {
    use icu_properties::props::GeneralCategory::{EnclosingMark, NonspacingMark};
    let Some(category) = derivation.and_then(|one| one.get(Property::Category)) else {
        return [NonspacingMark, EnclosingMark].contains(&code.category());
    };
    let quarter = letter.height() / 4.0;
    let is_off_line = ink.bottom > letter.top - quarter || ink.top < letter.bottom + quarter;
    match &*category.value {
        "Mn" | "Me" if category.is_stated || name.contains("COMBINING") => true,
        value => value.starts_with('M') && !category.is_stated && is_off_line,
    }
}
