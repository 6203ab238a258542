//! Finds the glyphs that a spreadsheet names in the user's fonts.

use std::sync::Arc;

use crate::{
    advice::Advice,
    document::{Diagnostic, GlyphReference, Located, Rule},
    font::{CmapRemap, Face, has_glyphs_in},
    unicode::{CodeMap, CodeRange, Sequence},
};

/// Adds each reference to the mappings of the first font that has its glyph. Reports those that no font has.
pub(super) fn map_references(
    references: &[Located<GlyphReference>],
    fonts: &mut [(&Arc<Face>, &mut CmapRemap)],
) -> Vec<Diagnostic> {
    let Some(first) = references.first() else { return Vec::new() };
    if fonts.is_empty() {
        let message = Advice::GiveAsFont
            .after("this column says where a font has the glyphs, and there is no font; if you have one, ");
        return vec![Diagnostic::new(Rule::UnusedCells, &first.location, message)];
    }
    let codes = Vec::from_iter(fonts.iter().map(|(face, _)| face.codes_by_glyph()));
    let mut findings = Vec::new();
    for Located { value: GlyphReference { character, name, code }, location } in references {
        let is_mapped = fonts.iter_mut().zip(&codes).any(|((face, remap), codes)| {
            let named = name.as_ref().and_then(|name| Some((name, face.find_glyph(name)?)));
            // A glyph that has a code is moved, so that it no longer stands for the character whose code it borrowed.
            let from = match named {
                Some((_, glyph)) => codes.get(&glyph).copied().filter(|_| face.drawings.is_none()),
                None => code.filter(|code| has_glyphs_in(face, CodeRange::single(*code))),
            };
            match (from, named) {
                (Some(from), _) => {
                    remap.maps.push(CodeMap { from: CodeRange::single(from), to: CodeRange::single(*character) })
                }
                (None, Some((name, _))) => _ = remap.names.entry(Sequence(vec![*character])).or_insert(name.clone()),
                (None, None) => return false,
            }
            true
        });
        if !is_mapped {
            let by_name = name.as_ref().filter(|_| code.is_none()).and_then(|name| fonts[0].0.glyph_named(name).err());
            let problem = by_name
                .unwrap_or_else(|| format!("it has no glyph at {}; correct this cell", code.unwrap_or(*character)));
            let message = format!("{character} has no glyph in {}: {problem}", fonts[0].0.origin);
            findings.push(Diagnostic::new(Rule::EmptyMap, location, message));
        }
    }
    findings
}
