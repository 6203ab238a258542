//! Reads the data of large scripts: files in Unihan's format, its files of one property each, and the IVD's sequences.

use super::property_files::{data_lines, fields_of};
use crate::{
    document::{Diagnostic, Located, RegisteredSequence, Rule, SourceLocation},
    read::{collected::Collected, text::Source},
    unicode::{CodePoint, CodeRange, Sequence, is_tagged_property, parse_in_full, unicode_block},
};

/// The property of a file such as `kIRG_MSource.txt`, whose lines have only a code and a value.
fn only_property(source: &Source) -> Option<&str> {
    let stem = source.name.rsplit(['/', '\\']).next()?.split(['.', '-', ' ']).next()?;
    Some(stem).filter(|stem| is_tagged_property(stem) && !has_three_fields(source))
}

fn has_three_fields(source: &Source) -> bool {
    let names_property = |line: &str| line.split_whitespace().nth(1).is_some_and(is_tagged_property);
    data_lines(source).next().is_some_and(|(_, line)| line.starts_with("U+") && names_property(line))
}

pub(crate) fn is_unihan(source: &Source) -> bool {
    // A names list may have such a file name by chance, but it would have a header.
    has_three_fields(source)
        || (only_property(source).is_some() && !source.line_texts().any(|line| line.starts_with('@')))
}

pub(crate) fn read_unihan(source: &Source, collected: &mut Collected) {
    let only = only_property(source);
    for (location, line) in data_lines(source) {
        let Some((codes, property, value)) = fields_of_line(line, only) else {
            let form = if only.is_some() { "4E00<tab>value" } else { "U+4E00<tab>kProperty<tab>value" };
            collected.diagnostics.push(Diagnostic::new(
                Rule::Syntax,
                &location,
                format!("write this line as `{form}`"),
            ));
            continue;
        };
        collected.data.set(property, codes, value.trim());
        note_codes(codes, location, collected);
    }
}

fn fields_of_line<'a>(line: &'a str, only: Option<&'a str>) -> Option<(CodeRange, &'a str, &'a str)> {
    let (codes, rest) = line.split_once(['\t', ' ', ';'])?;
    let (property, value) = match only {
        Some(property) => (property, rest.trim_start().trim_start_matches(';')),
        None => rest.split_once(['\t', ' ']).filter(|(property, _)| is_tagged_property(property))?,
    };
    Some((parse_in_full(codes).ok()?, property, value))
}

/// Records the ranges of the characters, so that a file that is the only input still gives blocks.
fn note_codes(codes: CodeRange, location: SourceLocation, collected: &mut Collected) {
    let continues = |last: CodeRange| match unicode_block(last.first) {
        Some((block, _)) => block.contains(codes.last),
        None => last.last.step(1) >= codes.first,
    };
    match collected.unnamed_ranges.last_mut().map(|last| &mut last.value.0) {
        Some(last) if last.first <= codes.first && continues(*last) => last.last = last.last.max(codes.last),
        _ => collected
            .unnamed_ranges
            .push(Located { value: (codes, collected.block_names.ideographs.clone()), location }),
    }
}

/// Reads `3402 E0100; Adobe-Japan1; CID+13698`.
fn registered(line: &str) -> Option<(CodePoint, RegisteredSequence)> {
    const FIRST_SELECTOR: u32 = 0xE0100;
    let [codes, collection, identifier] = fields_of(line)[..] else { return None };
    let [base, selector] = codes.parse::<Sequence>().ok()?.0[..] else { return None };
    let is_word = |text: &str| !text.is_empty() && !text.contains(' ');
    let is_sound = (FIRST_SELECTOR..FIRST_SELECTOR + 240).contains(&selector.value())
        && is_word(collection)
        && is_word(identifier);
    is_sound
        .then(|| (base, RegisteredSequence { selector, collection: collection.into(), identifier: identifier.into() }))
}

pub(crate) fn is_ivd(source: &Source) -> bool {
    let sample = || data_lines(source).take(20);
    sample().filter(|(_, line)| registered(line).is_some()).count() * 2 > sample().count()
}

pub(crate) fn read_ivd(source: &Source, collected: &mut Collected) {
    for (location, line) in data_lines(source) {
        let Some((base, sequence)) = registered(line) else {
            let message =
                "write this line as `3402 E0100; Collection; Identifier`, with a selector from E0100 to E01EF";
            collected.diagnostics.push(Diagnostic::new(Rule::Syntax, &location, message));
            continue;
        };
        collected.registered.push((base, sequence));
        note_codes(CodeRange::single(base), location, collected);
    }
}
