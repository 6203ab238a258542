//! Tells what a draft asks of the encoded blocks, and sets it among their built-in characters.
//!
//! A few lines for encoded characters may be an excerpt or a request. Without a base, a list counts as a proposal only
//! if something in it cannot have been copied from the standard.

use std::collections::BTreeSet;

use crate::{
    advice::Advice,
    compile::content::Content,
    document::{Annotation, Block, Diagnostic, DraftChanges, Entry, Request, Rule, declared_version},
    font::FontSet,
    unicode::{Age, CodePoint, CodeRange, Properties, standard_aliases},
};

/// A list of more encoded characters than this may be about them, and not about changing them.
const MAX_FEW: usize = 8;

/// The encoded blocks that the list gives only in part, whole though a selection may clip them.
fn partial_blocks(content: &Content) -> Vec<&Block> {
    let whole = |printed: &Block| {
        let block = content.document.blocks_over(printed.range).find(|own| own.range == printed.range)?;
        let is_partial = || !printed.left_out.is_empty() || block.entries().all(|entry| !entry.code.is_encoded());
        (block.has_names && is_partial() && block.in_standard().is_some()).then_some(block)
    };
    let mut blocks = Vec::from_iter(content.blocks().iter().filter_map(whole));
    blocks.dedup_by_key(|block| block.range);
    blocks
}

/// Whether the list is older than the standard: by its title, or since other characters now have its codes.
fn is_outdated(content: &Content) -> bool {
    const MAX_MISTAKES: usize = 2;
    let is_renamed = |entry: &Entry| {
        entry.is_character() && entry.code.standard_name().is_some_and(|own| !own.eq_ignore_ascii_case(&entry.name))
    };
    let entries = content.blocks().iter().flat_map(Block::entries);
    let renamed = Vec::from_iter(
        entries.filter(|entry| !content.properties.is_translated && is_renamed(entry)).take(MAX_MISTAKES + 1),
    );
    declared_version(&content.document).is_some_and(|version| version < Age::latest())
        || renamed.len() > MAX_MISTAKES
        || renamed.iter().any(|entry| CodePoint::named(&entry.name).is_some_and(|code| code != entry.code))
}

/// Finds the entries for encoded characters in a list that has no base. Returns whether it can be a proposal.
pub(super) fn find_listed(content: &mut Content) -> bool {
    let blocks = partial_blocks(content);
    let listed =
        Vec::from_iter(blocks.iter().flat_map(|block| block.entries()).filter(|entry| entry.code.is_encoded()));
    let is_current = blocks.is_empty() || content.changes.is_declared || !is_outdated(content);
    content.changes.listed = listed.into_iter().filter(|_| is_current).cloned().collect();
    content.changes.new = CodeRange::of_codes(content.properties.draft_codes());
    is_current
}

/// Whether the standard's own list cannot have this line.
fn is_evidently_new(annotation: &Annotation, code: CodePoint, properties: &Properties) -> bool {
    match annotation {
        Annotation::FormalAlias(alias) => {
            !properties.is_translated && standard_aliases(code).all(|(_, own)| own != alias)
        }
        Annotation::Variation(own) => own.printed_codes().contains(' ') && !own.is_published(),
        Annotation::CrossReference { target, .. } => properties.draft_names.contains_key(target),
        _ => annotation.request().is_some(),
    }
}

/// False for a mapping, which a line of UnicodeData also has.
fn is_remark(annotation: &Annotation, code: CodePoint) -> bool {
    !matches!(annotation, Annotation::Decomposition(_) | Annotation::Compatibility(_)) && !code.is_control()
}

fn has_new_data(code: CodePoint, content: &Content) -> bool {
    let properties = &content.properties;
    properties.is_changed_by_author(code)
        || properties.new_aliases(code).next().is_some()
        || content.changes.new_variations.iter().any(|own| own.base == code)
}

/// Whether the entry asks for nothing, unless it is for a glyph.
fn is_bare(entry: &Entry, content: &Content) -> bool {
    !entry.annotation_values().any(|own| is_remark(own, entry.code)) && !has_new_data(entry.code, content)
}

/// The listed characters that the user's fonts have a new glyph for. A font for running text draws many characters
/// that nobody wants to change, so for such a font the list must show which are meant.
fn redrawn_by_list(content: &Content, fonts: &FontSet) -> Vec<CodePoint> {
    let listed = &content.changes.listed;
    let codes = BTreeSet::from_iter(listed.iter().map(|entry| entry.code));
    let is_meant = |entry: &Entry| {
        let (font, block) =
            (fonts.given.iter().find(|font| font.has(entry.code))?, content.document.block_of(entry.code)?);
        let range = block.in_standard().map_or(block.range, |(range, _)| range);
        let mut others = range.codes().filter(|code| !content.properties.is_draft(*code) && !codes.contains(code));
        let has_additions = || block.characters().any(|own| content.properties.is_draft(own.code));
        let stands_alone = listed.len() <= MAX_FEW && is_bare(entry, content) && !has_additions();
        Some(
            wants_glyph(entry)
                || (stands_alone && !content.changes.is_declared)
                || !others.any(|code| font.has(code) && !content.properties.is_invisible(code)),
        )
    };
    let encoded = listed.iter().filter(|entry| entry.is_character() && !content.properties.is_draft(entry.code));
    encoded.filter(|entry| is_meant(entry) == Some(true)).map(|entry| entry.code).collect()
}

fn wants_glyph(entry: &Entry) -> bool {
    entry.annotation_values().any(|own| own.request() == Some(Request::NewGlyph))
}

/// Completes `content.changes`, once the fonts and the properties are known. `compared` holds the glyphs that differ
/// from those of an older font, if there is one. `may_propose` is false for a list that must be printed alone.
pub(super) fn settle(
    content: &mut Content,
    fonts: &FontSet,
    compared: Option<Vec<CodePoint>>,
    may_propose: bool,
) -> Vec<Diagnostic> {
    let is_compared = compared.is_some();
    content.changes.redrawn = CodeRange::of_codes(compared.unwrap_or_else(|| redrawn_by_list(content, fonts)));
    if content.base().is_none() {
        let is_evident = compare_with_standard(content, is_compared, fonts);
        content.changes.is_proposal = is_evident && may_propose;
        draw_whole_blocks(content);
    }
    let properties = &content.properties;
    let of_data = properties.changed.keys().copied().chain(properties.data.aliased_codes());
    let of_data = of_data.chain(content.changes.new_variations.iter().map(|own| own.base));
    let of_data = Vec::from_iter(of_data.filter(|code| !properties.is_draft(*code) && has_new_data(*code, content)));
    let DraftChanges { is_proposal, new, changed, redrawn, listed, .. } = &mut content.changes;
    let all = CodeRange::merged(changed.drain(..).chain(of_data.into_iter().map(CodeRange::single)));
    *changed = CodeRange::without(&all, new);
    if *is_proposal {
        *redrawn = CodeRange::without(redrawn, new);
    }
    let undrawn =
        listed.iter().filter(|entry| wants_glyph(entry) && !CodeRange::single(entry.code).overlaps_any(redrawn));
    let finding = |entry: &Entry| {
        let problem =
            if fonts.is_given(entry.code) { "it is the same in the older font" } else { "your fonts have none for it" };
        let message = Advice::DrawGlyph.after(format!("{} is to get a new glyph, but {problem}; ", entry.code));
        Diagnostic::new(Rule::MissingGlyph, &entry.location, message)
    };
    undrawn.map(finding).collect()
}

/// Records which listed characters change. Returns whether the list is evidently a proposal.
fn compare_with_standard(content: &mut Content, is_compared: bool, fonts: &FontSet) -> bool {
    let (properties, changes) = (&*content.properties, &content.changes);
    let is_redrawn = |entry: &Entry| CodeRange::single(entry.code).overlaps_any(&changes.redrawn);
    let (mut is_evident, mut annotations) = (false, Vec::new());
    for block in partial_blocks(content) {
        let listed = Vec::from_iter(block.characters().filter(|entry| !properties.is_draft(entry.code)));
        // Entries that ask for nothing were copied, and so the annotations of the others probably were too.
        let is_copied = !changes.is_declared
            && listed.iter().any(|entry| is_bare(entry, content) && !(is_redrawn(entry) && fonts.is_given(entry.code)));
        let is_brief = block.location.line == 0 && changes.listed.len() <= MAX_FEW;
        is_evident |= changes.is_declared || block.characters().any(|entry| !entry.code.is_encoded());
        for entry in listed {
            for (index, own) in entry.annotation_values().enumerate() {
                let is_new = is_evidently_new(own, entry.code, properties);
                is_evident |=
                    own.request().is_some() || (!is_copied && (is_new || (is_brief && is_remark(own, entry.code))));
                let is_added =
                    (is_new || (!is_copied && is_remark(own, entry.code))) && own.request() != Some(Request::NewGlyph);
                annotations.extend(is_added.then_some((entry.code, index)));
            }
            is_evident |=
                !is_copied && (has_new_data(entry.code, content) || (is_redrawn(entry) && (is_compared || is_brief)));
        }
    }
    content.changes.changed.extend(annotations.iter().map(|(code, _)| CodeRange::single(*code)));
    content.changes.new_annotations.extend(annotations);
    is_evident
}

/// Widens each partial block of a proposal to the standard's, and lets its grid draw the characters that it leaves out.
fn draw_whole_blocks(content: &mut Content) {
    let partial = Vec::from_iter(
        partial_blocks(content).into_iter().filter(|_| content.changes.is_proposal).map(|block| block.range),
    );
    let ranges = Vec::from_iter(content.document.blocks.iter().map(|block| block.range));
    let blocks = content.document.blocks.iter_mut().chain(content.selected.iter_mut().flatten());
    for block in blocks.filter(|block| partial.contains(&block.range)) {
        let Some((standard, _)) = block.in_standard() else { continue };
        // A list may give a block in several parts.
        let is_alone = ranges.iter().filter(|other| other.overlap(standard).is_some()).count() == 1;
        let range = if is_alone { block.range.hull(standard) } else { block.range };
        (block.shown, block.range) = (if block.shown == block.range { range } else { block.shown }, range);
        let encoded = range.codes().filter(|code| code.is_encoded());
        block.left_out =
            CodeRange::of_codes(encoded.filter(|code| block.entry(*code).is_none_or(|entry| !entry.is_character())));
        block.draws_left_out = true;
    }
}
