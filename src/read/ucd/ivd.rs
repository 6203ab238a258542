//! Reads the sequences of the Ideographic Variation Database.

use rustc_hash::FxHashMap;

use super::{
    property_files::{data_lines, fields_of},
    unihan::note_ranges,
};
use crate::{
    document::{RegisteredSequence, Rule},
    read::{collected::Collected, text::Source},
    unicode::{CodePoint, CodeRange, Sequence},
};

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
    let (mut ranges, mut identifiers) = (Vec::new(), FxHashMap::default());
    for (location, line) in data_lines(source) {
        let Some((base, sequence)) = registered(line) else {
            let message =
                "write this line as `3402 E0100; Collection; Identifier`, with a selector from E0100 to E01EF";
            collected.report(Rule::Syntax, &location, message);
            continue;
        };
        let earlier =
            identifiers.insert((base, sequence.selector, sequence.collection.clone()), sequence.identifier.clone());
        if let Some(earlier) = earlier.filter(|earlier| *earlier != sequence.identifier) {
            let collection = &sequence.collection;
            let message =
                format!("{collection} already has this sequence, as {earlier}; give one of them another selector");
            collected.report(Rule::DuplicateCode, &location, message);
        }
        collected.registered.push((base, sequence));
        ranges.push((CodeRange::single(base), location));
    }
    note_ranges(ranges, collected);
}
