//! Checks block ranges, duplicate or unusable codes, and variation lines.

use icu_properties::{CodePointSetData, props::VariationSelector};
use rustc_hash::FxHashSet;

use super::context::Lint;
use crate::{
    document::{Annotation, Block, Entry, EntryKind, Rule, Selector},
    unicode::{CodePoint, CodeRange, unicode_block},
};

pub(super) fn check(lint: &mut Lint, blocks: &[Block]) {
    let mut furthest: Option<&Block> = None;
    for block in lint.document.blocks.iter().filter(|block| block.code_page.is_none()) {
        if let Some(other) = furthest.filter(|other| other.range.last >= block.range.first) {
            let message =
                format!("block {} overlaps {} ({}); give each its own codes", block.range, other.name, other.range);
            lint.report(Rule::BlockOverlap, &block.location, message);
        }
        furthest = furthest.filter(|other| other.range.last > block.range.last).or(Some(block));
    }
    for block in blocks {
        let whole = block.range.whole_columns();
        if block.has_names && block.range != whole && block.location.line > 0 {
            let message =
                format!("block {} is not made of whole columns, and is drawn as {whole}; write that", block.range);
            lint.report(Rule::BlockBoundary, &block.location, message);
        }
        let is_new = unicode_block(block.range.first).is_none() && block.code_page.is_none();
        let has_data =
            || block.range.codes().any(|code| lint.properties.data.get("gc", code).is_some_and(|own| own != "Cn"));
        let is_plane_end = block.range.last.is_noncharacter();
        let is_nameless = block.range.first.is_private_use() || block.range.first.to_char().is_none();
        if is_new && !is_plane_end && !block.items.has_entries() && !is_nameless && !has_data() {
            let message =
                format!("the new block {} has no characters; list them under its header, or remove it", block.name);
            lint.report(Rule::EmptyBlock, &block.location, message);
        }
        let hidden = block.summaries.iter().flat_map(|summary| &summary.hidden_selectors);
        for selector in hidden.filter(|code| !is_selector(**code)) {
            let message =
                format!("this block's summary header hides {selector}, which is not a variation selector; remove it");
            lint.report(Rule::VariationSelector, &block.location, message);
        }
        let neighbours = block.entries().zip(block.entries().skip(1));
        for (previous, entry) in neighbours.filter(|(previous, entry)| previous.code == entry.code) {
            let message = format!(
                "{} is already {} ({}); give one of them another code",
                entry.code, previous.name, previous.location
            );
            lint.report(Rule::DuplicateCode, &entry.location, message);
        }
        for entry in block.entries() {
            let is_surrogate = entry.code.to_char().is_none();
            if entry.kind == EntryKind::Character && (is_surrogate || entry.code.is_noncharacter()) {
                let kind = if is_surrogate { "a surrogate" } else { "a noncharacter" };
                let message = format!("{} is {kind}, and can never be assigned; choose another code", entry.code);
                lint.report(Rule::UnusableCode, &entry.location, message);
            }
            if entry.kind == EntryKind::Reserved && CodeRange::single(entry.code).overlaps_any(&block.left_out) {
                let name = entry.code.standard_name().unwrap_or("a control character".into());
                let message =
                    format!("{} is not reserved, but assigned to {name}; correct or remove this line", entry.code);
                lint.report(Rule::CodeAssigned, &entry.location, message);
            }
            check_variations(lint, entry);
        }
    }
}

fn is_selector(code: CodePoint) -> bool {
    CodePointSetData::new::<VariationSelector>().contains32(code.value())
}

fn check_variations(lint: &mut Lint, entry: &Entry) {
    let mut seen = FxHashSet::default();
    for annotation in &entry.annotations {
        let Annotation::Variation(variation) = &annotation.value else { continue };
        let is_proposed_selector =
            |code| lint.entry(code).is_some_and(|entry| entry.name.contains("VARIATION SELECTOR"));
        let problem = match variation.selector {
            Selector::Code(code) if !is_selector(code) && !is_proposed_selector(code) => {
                format!("{code} is not a variation selector; use one of FE00..FE0F")
            }
            _ if variation.base != entry.code => format!(
                "this sequence is of {}, but stands under {}; correct the code or move the line",
                variation.base, entry.code
            ),
            Selector::Code(code) if !seen.insert((code, &variation.context)) => {
                format!("{} {code} is listed twice; use another selector", entry.code)
            }
            _ => continue,
        };
        lint.report(Rule::VariationSelector, &annotation.location, problem);
    }
}
