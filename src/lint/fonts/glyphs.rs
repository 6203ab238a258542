//! Reports characters that have no glyph, and glyphs that have no character.

use rustc_hash::FxHashSet;

use crate::{
    advice::{Advice, count_of},
    document::{Block, Diagnostic, Document, Entry, Rule, SourceLocation},
    font::{FontSet, GivenFont},
    unicode::{CodePoint, CodeRange, Properties},
};

fn has_ink(font: &GivenFont, code: CodePoint) -> bool {
    font.has(code) && font.face.glyph(code).and_then(|glyph| font.face.ink(glyph)).is_some()
}

/// Reports the `proposed` characters that the user's fonts lack. `mapped` holds the ranges that glyphs were moved to.
pub(crate) fn lacking_glyphs(
    proposed: &[&Entry],
    mapped: &[CodeRange],
    fonts: &FontSet,
    properties: &Properties,
) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    if fonts.given.is_empty() {
        return diagnostics;
    }
    let is_drawn = |entry: &Entry| fonts.given.iter().any(|font| has_ink(font, entry.code));
    let advice = if mapped.is_empty() && !proposed.iter().any(|entry| is_drawn(entry)) {
        Advice::MapGlyph.after("if it is at another code, ")
    } else {
        Advice::DrawGlyph.into()
    };
    for entry in proposed.iter().filter(|entry| !fonts.is_given(entry.code) && !properties.is_invisible(entry.code)) {
        let message = advice.clone().after(format!("your fonts have no glyph for {} {}; ", entry.code, entry.name));
        diagnostics.push(Diagnostic::new(Rule::MissingGlyph, &entry.location, message));
    }
    diagnostics
}

/// Reports the glyphs in the user's fonts that the list does not name. An old list or an excerpt rightly leaves out
/// encoded characters, so these count only if they are mapped, or `with_encoded` is set.
pub(crate) fn unused_glyphs(
    blocks: &[Block],
    document: &Document,
    mapped: &[CodeRange],
    fonts: &FontSet,
    with_encoded: bool,
) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let named = blocks.iter().filter(|block| block.has_names).map(|block| block.shown);
    let is_whole = blocks.iter().all(|block| block.shown == block.range);
    let checked_ranges = CodeRange::merged(named.chain(mapped.iter().copied().filter(|_| is_whole)));
    let mapped = CodeRange::merged(mapped.iter().copied());
    let is_unlisted = |code: &CodePoint| {
        !document.has_character(*code)
            && (with_encoded || !code.is_encoded() || CodeRange::single(*code).overlaps_any(&mapped))
    };
    for font in &fonts.given {
        // If glyphs were mapped, any that remain in private use were probably left out of the mapping by mistake.
        let is_checked = |code: &CodePoint| {
            CodeRange::single(*code).overlaps_any(&checked_ranges) || (!mapped.is_empty() && code.is_private_use())
        };
        let unused = font.face.codes().filter(is_checked).filter(is_unlisted).filter(|code| has_ink(font, *code));
        for range in CodeRange::of_codes(unused) {
            let location = document
                .block_of(range.first)
                .map_or(SourceLocation::whole_file(&font.face.origin), |block| block.location.clone());
            let message = format!(
                "{} has {} at {range} that the list does not name; ",
                font.face.family(),
                count_of(range.count(), "glyph")
            );
            diagnostics.push(Diagnostic::new(Rule::UnusedGlyph, &location, Advice::NameGlyphs.after(message)));
        }
    }
    diagnostics
}

/// One warning for all missing glyphs. `missing` holds the missing codes of each block in `blocks`. `with_sources`
/// holds the blocks that print a glyph for each ideograph source.
pub(crate) fn missing_glyphs(
    blocks: &[Block],
    missing: &[Vec<CodePoint>],
    with_sources: &[&Block],
) -> Option<Diagnostic> {
    const MAX_NAMED: usize = 6;
    let mut lacking: Vec<(&Block, &Vec<CodePoint>)> =
        blocks.iter().zip(missing).filter(|(_, codes)| !codes.is_empty()).collect();
    let location = SourceLocation::whole_file(&lacking.first()?.0.location.file);
    lacking.sort_by_key(|(_, codes)| std::cmp::Reverse(codes.len()));
    let describe = |(block, codes): &(&Block, &Vec<CodePoint>)| match codes[..] {
        [only] => format!("{} ({only})", block.name),
        _ => format!("{} ({})", block.name, codes.len()),
    };
    let mut block_names = lacking.iter().take(MAX_NAMED).map(describe).collect::<Vec<_>>().join(", ");
    if lacking.len() > MAX_NAMED {
        block_names += &format!(" and {}", count_of(lacking.len() - MAX_NAMED, "other block"));
    }
    let total = count_of(lacking.iter().map(|(_, codes)| codes.len()).sum(), "character");
    let with_sources: FxHashSet<CodeRange> = with_sources.iter().map(|block| block.range).collect();
    let of_sources = lacking.iter().filter(|(block, _)| with_sources.contains(&block.range));
    let for_sources = Advice::GiveFullerSourceFont.after("where a source's glyph is missing, ");
    let advice = match of_sources.count() {
        0 => Advice::AddFont.into(),
        count if count == lacking.len() => for_sources,
        _ => for_sources.after("; ").after(Advice::AddFont),
    };
    let message = advice.after(format!("no glyph for {total}, in {block_names}; "));
    Some(Diagnostic::new(Rule::MissingGlyph, &location, message))
}

/// One warning for the sources and collections that have no font. `file` is the list that uses them.
pub(crate) fn sources_without_fonts(names: &[&str], file: &str) -> Option<Diagnostic> {
    let message = Advice::GiveSourceFonts
        .after(format!("no font for the sources {}, so only their references are printed; ", names.join(", ")));
    (!names.is_empty()).then(|| Diagnostic::new(Rule::MissingGlyph, &SourceLocation::whole_file(file), message))
}
