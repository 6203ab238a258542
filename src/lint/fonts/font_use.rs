//! Reports where a chart does not show what the user's fonts were meant to show.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::{
    advice::{Advice, Message},
    document::{Block, Diagnostic, Rule, SourceLocation},
    font::{Face, FontSet, MissingGlyph, NoInk, is_meant_blank},
    unicode::{CodePoint, CodeRange, Properties},
};

/// Reports, for each block, the characters that the user's fonts map but do not draw, those that get a placeholder,
/// and those that are borrowed from other fonts. `is_proposed` is false for a character of the base.
pub(crate) fn stand_ins(
    blocks: &[Block],
    is_proposed: &(dyn Fn(CodePoint) -> bool + Sync),
    fonts: &FontSet,
    properties: &Properties,
) -> Vec<Diagnostic> {
    let of_block = |block: &Block| {
        let (mut uses_given, mut findings) = (false, BTreeMap::<Finding, Vec<CodePoint>>::new());
        let codes: Vec<CodePoint> = match &block.code_page {
            Some(page) => page.codes().collect(),
            None if block.has_names => block.characters().map(|entry| entry.code).collect(),
            None => block.unnamed_codes().filter(|code| code.is_encoded() || fonts.is_given(*code)).collect(),
        };
        if !codes.iter().any(|code| fonts.is_given(*code)) {
            return Vec::new();
        }
        for code in codes.into_iter().filter(|code| !properties.is_invisible(*code)) {
            let finding = finding_for(code, fonts, properties);
            uses_given |= fonts.is_given(code) && !matches!(finding, Some(Finding::Undrawn(..)));
            if let Some(finding) =
                finding.filter(|finding| is_proposed(code) || !matches!(finding, Finding::Borrowed(_)))
            {
                findings.entry(finding).or_default().push(code);
            }
        }
        findings.retain(|finding, _| uses_given || !matches!(finding, Finding::Borrowed(_)));
        findings.into_iter().map(|(finding, codes)| finding.report(block, &codes)).collect()
    };
    let blocks = if fonts.given.is_empty() { &[] } else { blocks };
    blocks.par_iter().flat_map(of_block).collect()
}

/// Each variant holds the font's name for messages.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Finding {
    Undrawn(String, NoInk),
    Placeholder(String),
    Borrowed(String),
}

fn finding_for(code: CodePoint, fonts: &FontSet, properties: &Properties) -> Option<Finding> {
    let Some(own) = fonts.given.iter().find_map(|font| font.glyph_match(code)) else {
        let drawn = fonts.search(code, |found| found.face.ink(found.glyph).map(|_| found))?;
        return (!drawn.given).then(|| Finding::Borrowed(drawn.face.family().into()));
    };
    match own.face.art().ink(own.glyph) {
        Ok(_) => own.face.coverage().is_placeholder(own.glyph).then(|| Finding::Placeholder(own.face.origin.clone())),
        Err(NoInk::Empty) if is_meant_blank(code, properties) => None,
        Err(reason) => Some(Finding::Undrawn(own.face.origin.clone(), reason)),
    }
}

impl Finding {
    fn report(self, block: &Block, codes: &[CodePoint]) -> Diagnostic {
        let location =
            codes.first().and_then(|code| block.entry(*code)).map_or(&block.location, |entry| &entry.location);
        let codes = list_codes(codes);
        let (rule, message) = match self {
            Self::Undrawn(font, reason) => (
                Rule::UndrawnGlyph,
                describe_undrawn(&font, &codes, &reason)
                    + ", so another font or a question mark is used instead; correct the font",
            ),
            Self::Placeholder(font) => (
                Rule::PlaceholderGlyph,
                format!(
                    "{font} draws {codes} with a glyph that it uses for many characters; check that it is not a placeholder"
                ),
            ),
            Self::Borrowed(family) => (
                Rule::BorrowedGlyph,
                format!(
                    "your fonts cover only part of {}, so {family} draws {codes}; add those glyphs, or correct the mapping",
                    block.name
                ),
            ),
        };
        Diagnostic::new(rule, location, message)
    }
}

/// Says why `font` draws nothing for `codes`.
pub(crate) fn describe_undrawn(font: &str, codes: &str, reason: &NoInk) -> String {
    let reason = if let NoInk::Undrawable(reason) = reason { reason } else { "is empty" };
    format!("in {font}, the glyph of {codes} {reason}")
}

/// The first few ranges of `codes`, and how many codes are left out.
pub(crate) fn list_codes(codes: &[CodePoint]) -> String {
    const MAX_RANGES: usize = 8;
    let ranges = CodeRange::of_codes(codes.iter().copied());
    let (named, others) = ranges.split_at(ranges.len().min(MAX_RANGES));
    let text = Vec::from_iter(named.iter().map(CodeRange::to_string)).join(", ");
    match others.iter().map(|range| range.count()).sum() {
        0_usize => text,
        count => format!("{text} and {count} more"),
    }
}

/// Reports a font that the user named, and that draws nothing on any page.
pub(crate) fn unused_font(face: &Face, location: &SourceLocation) -> Diagnostic {
    let codes = list_codes(&Vec::from_iter(face.codes().filter(|code| code.value() > 0x20)));
    let has = if codes.is_empty() { "it maps no character".into() } else { format!("its glyphs are at {codes}") };
    let message = Advice::MapGlyph
        .after(format!("{} draws nothing in this chart: {has}; if they stand for other codes, ", face.origin));
    Diagnostic::new(Rule::UnusedFont, location, message)
}

/// Reports a font whose `fsType` restricts embedding.
pub(crate) fn restricted_font(face: &Face) -> Option<Diagnostic> {
    let message = format!(
        "this font's `fsType` forbids {}, which the chart does; ask the font's owner before you share the chart, or \
         allow embedding in your font editor",
        face.embedding_restriction()?
    );
    Some(Diagnostic::new(Rule::RestrictedFont, &SourceLocation::whole_file(&face.origin), message))
}

/// One warning for each kind of `missing` glyph. Each glyph comes with the number of its first page.
pub(crate) fn missing_on_pages(missing: &BTreeMap<MissingGlyph, String>, file: &str) -> Vec<Diagnostic> {
    let mut by_kind: BTreeMap<&str, (Vec<CodePoint>, &str, Message)> = BTreeMap::new();
    for (glyph, page) in missing {
        let (code, kind, advice) = match *glyph {
            MissingGlyph::Character(code) => (code, "", Advice::AddFont.into()),
            MissingGlyph::Sequence(code) => {
                (code, "a sequence that starts with ", "add one font that has all its characters".into())
            }
            MissingGlyph::Variant(code) => (code, "a variant of ", Advice::DrawVariant.into()),
        };
        by_kind.entry(kind).or_insert((Vec::new(), page, advice)).0.push(code);
    }
    let report = |(kind, (codes, page, advice)): (&str, (Vec<CodePoint>, &str, Message))| {
        let message = advice
            .after(format!("no glyph for {kind}{}, so a grey box is printed, as on page {page}; ", list_codes(&codes)));
        Diagnostic::new(Rule::MissingGlyph, &SourceLocation::whole_file(file), message)
    };
    by_kind.into_iter().map(report).collect()
}
