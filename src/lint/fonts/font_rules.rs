//! Reports the shaping rules of a font that codechart does not run as other programs do.

use crate::{
    document::{Diagnostic, Rule, SourceLocation},
    font::{Face, ShapedGlyph},
    unicode::Properties,
};

/// The tables with rules that the shaper cannot run, each with the name of their kind.
const OTHER_RULES: [(&[u8; 4], &str); 3] = [(b"Silf", "Graphite"), (b"mort", "old Apple"), (b"Wasm", "WebAssembly")];

/// Reports such rules, unless the font has OpenType rules for the same characters.
pub(crate) fn unused_rules(face: &Face, properties: &Properties, location: &SourceLocation) -> Option<Diagnostic> {
    let (_, kind) = OTHER_RULES.into_iter().find(|(table, _)| face.has_table(table))?;
    // A draft is often added to a font that has OpenType rules for its Latin letters.
    let has_proposed = face.codes().any(|code| properties.draft_names.contains_key(&code));
    let own = face.mappings().filter(|(code, _)| !has_proposed || properties.draft_names.contains_key(code));
    let message = format!(
        "{} has {kind} rules, which codechart cannot run, so its ligatures, joining and marks may be wrong; add the \
         rules as OpenType features",
        face.origin
    );
    let has_own =
        face.has_table(b"morx") || face.shaper().rules().substitutes_any(&Vec::from_iter(own.map(|(_, glyph)| glyph)));
    (!has_own).then(|| Diagnostic::new(Rule::UnusedRules, location, message))
}

/// Whether the shaper may have copied one of `glyphs` over its neighbour, when it set `text` in `face`.
pub(super) fn has_doubled_glyph(face: &Face, text: &str, glyphs: &[ShapedGlyph]) -> bool {
    let is_doubled = |pair: &[ShapedGlyph]| {
        let end = glyphs.iter().map(|glyph| glyph.cluster).filter(|start| *start > pair[0].cluster).min();
        let typed = text.get(pair[0].cluster..end.unwrap_or(text.len())).unwrap_or_default();
        typed.chars().all(|character| typed.matches(character).count() == 1)
    };
    let mut pairs = glyphs.windows(2).filter(|pair| (pair[0].id, pair[0].cluster) == (pair[1].id, pair[1].cluster));
    pairs.any(is_doubled) && face.shaper().rules().steps_back()
}
