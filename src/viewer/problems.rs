//! The one list of a chart's problems, each with its character and its remedy.

use rustc_hash::FxHashMap;

use super::protocol::{Problem, Problems, Remedy};
use crate::{
    advice::{Advice, Wording},
    compile::{Checks, LoadedChart, free_codes_near_kin, make_book},
    document::{Annotation, Block, Diagnostic, Entry, Located, Rule},
    edit::{AnnotationKind, name_words},
    error::Error,
    read::LineFinder,
    unicode::{free_codes, unicode_block},
};

/// Whether all the pages can be laid out after each change.
pub(super) fn is_quickly_printed(chart: &LoadedChart) -> bool {
    const MAX_CODES: usize = 2500;
    chart.blocks().iter().map(|block| block.shown.count()).sum::<usize>() <= MAX_CODES
}

pub(super) fn find_problems(chart: &LoadedChart) -> Vec<Diagnostic> {
    let book = (is_quickly_printed(chart) && !chart.blocks().is_empty()).then(|| make_book(chart, &()).ok());
    chart.check_with(book.flatten().map(|(_, findings)| findings))
}

pub(crate) fn list_problems(
    chart: &LoadedChart,
    findings: &[Diagnostic],
    is_complete: bool,
    wording: Wording,
) -> Problems {
    const MAX_RESULTS: usize = 200;
    let shown = &findings[..findings.len().min(MAX_RESULTS)];
    let mut owners = FxHashMap::default();
    for entry in chart.blocks().iter().flat_map(Block::entries).take_while(|_| !shown.is_empty()) {
        let places = [&entry.location].into_iter().chain(entry.annotations.iter().map(|own| &own.location));
        owners.extend(places.map(|place| ((&*place.file, place.line), entry.code)));
    }
    let mut lines = LineFinder::new(&chart.log.sources);
    let problem = |found: &Diagnostic| {
        let file = found.source_name();
        let entry = owners.get(&(&*file, found.line)).and_then(|code| chart.own_entry(*code));
        Problem {
            diagnostic: found.worded(wording),
            source: lines.line(&file, found.line).map(|line| line.chars().take(300).collect()),
            code: entry.map(|entry| entry.code),
            remedy: entry.and_then(|entry| edit_for(found, entry, chart)).or_else(|| form_for(found)),
        }
    };
    let problems = shown.iter().map(problem).collect();
    Problems { failure: None, count: findings.len(), problems, is_complete, remedy: None }
}

/// The problems of a save that could not be loaded.
pub(crate) fn failure_as_problem(error: &Error, wording: Wording) -> Problems {
    let (failure, remedy) = (Some(error.message.worded(wording)), error.message.advice().and_then(form_of));
    Problems { failure, count: 0, problems: Vec::new(), is_complete: true, remedy }
}

/// The edit that mends a finding about `entry`, if there is little doubt about it.
fn edit_for(found: &Diagnostic, entry: &Entry, chart: &LoadedChart) -> Option<Remedy> {
    let (code, message) = (entry.code, found.to_message());
    if let Some((typed, right)) = message.correction() {
        // A row of a spreadsheet has several annotations on one line.
        let is_meant = |own: &Located<Annotation>| match &own.value {
            _ if own.location.line != found.line => false,
            Annotation::CrossReference { name, .. } => name.as_deref() == Some(typed),
            Annotation::Comment { .. } => found.code == Rule::AccidentalCode.code(),
            Annotation::Decomposition(_) | Annotation::Compatibility(_) => found.code == Rule::ReferenceName.code(),
            _ => false,
        };
        let texts =
            entry.annotations.iter().filter_map(|own| Some((is_meant(own), AnnotationKind::with_text(&own.value)?)));
        let corrected = |text: &str| match text.strip_prefix("U+").filter(|code| !code.contains(' ')) {
            // The text of a cross reference has no name, so the right one is added.
            Some(target) if found.code == Rule::ReferenceName.code() => Some(format!("({right} - {target})")),
            _ => (text.matches(typed).count() == 1 && !text.contains(right)).then(|| text.replace(typed, right)),
        };
        let mend = |is_meant: bool, text: &str| corrected(text).filter(|_| is_meant);
        let kind = texts.clone().find_map(|(is_meant, (kind, text))| mend(is_meant, &text).map(|_| kind))?;
        let texts = texts
            .filter(|(_, (own, _))| *own == kind)
            .map(|(is_meant, (_, text))| mend(is_meant, &text).unwrap_or(text));
        return Some(Remedy::Annotate { code, kind, texts: texts.collect(), right: right.into() });
    }
    let is_about_name = |rule: Rule| found.code == rule.code() && found.line == entry.location.line;
    if is_about_name(Rule::NameSyntax) {
        // Its own hyphens stay, since they are allowed.
        let parts = Vec::from_iter(entry.name.split('-').filter_map(|part| name_words(&format!("A {part}"))));
        let parts = Vec::from_iter(parts.iter().filter_map(|part| part.get(2..)));
        Some(parts.join("-"))
            .filter(|name| !name.is_empty() && *name != entry.name)
            .map(|name| Remedy::Rename { code, name })
    } else if is_about_name(Rule::CodeAssigned)
        || (is_about_name(Rule::Stability) && code.standard_name().is_some_and(|own| own != entry.name))
    {
        let near_kin = free_codes_near_kin(chart).into_iter().find(|own| own.code == code);
        let in_block = unicode_block(code).into_iter().flat_map(|(range, _)| free_codes(range));
        let nearest = in_block
            .filter(|own| !chart.content.document.has_character(*own))
            .min_by_key(|own| own.value().abs_diff(code.value()));
        Some(Remedy::Move { from: code, to: near_kin.and_then(|own| own.free.first().copied()).or(nearest)? })
    } else {
        None
    }
}

fn form_for(found: &Diagnostic) -> Option<Remedy> {
    let is_any = |rules: &[Rule]| rules.iter().any(|rule| rule.code() == found.code);
    if is_any(&[Rule::EmptyTable, Rule::BrokenSyllable]) {
        Some(Remedy::Samples)
    } else if is_any(&[Rule::CasePair, Rule::DigitValue, Rule::MarkProperty, Rule::Invariant, Rule::UnusualValue]) {
        Some(Remedy::Properties)
    } else if is_any(&[Rule::UndrawnGlyph, Rule::PlaceholderGlyph, Rule::EmptyMap, Rule::MapOverlap]) {
        Some(Remedy::Glyphs)
    } else {
        form_of(found.to_message().advice()?)
    }
}

fn form_of(advice: Advice) -> Option<Remedy> {
    use Advice::*;
    match advice {
        MapGlyph | AddFont | DrawGlyph | DrawVariant | NameGlyphs | GiveAsFont => Some(Remedy::Glyphs),
        StateProperty => Some(Remedy::Properties),
        CheckPath | GiveFontPath => Some(Remedy::Files),
        GiveBase | AddBase => Some(Remedy::Base),
        _ => None,
    }
}
