//! Reads the UCD text files that give properties but no names: Unihan, and property files such as Scripts.txt.

use crate::{
    document::{Diagnostic, Located, Rule, SourceLocation},
    read::{collected::Collected, text::Source},
    unicode::{CodeRange, unicode_block},
};

/// Each file name with the property that the file gives. An empty property means that each line names a binary one.
pub(crate) const PROPERTY_FILES: [(&str, &str); 9] = [
    ("DerivedAge", "age"),
    ("Scripts", "sc"),
    ("EastAsianWidth", "ea"),
    ("LineBreak", "lb"),
    ("IndicSyllabicCategory", "InSC"),
    ("IndicPositionalCategory", "InPC"),
    ("VerticalOrientation", "vo"),
    ("PropList", ""),
    ("DerivedCoreProperties", ""),
];

/// The property that `source` gives, if it is one of `PROPERTY_FILES`. These files look like Blocks.txt, so only the
/// file name or the first line identifies them.
pub(crate) fn property_of(source: &Source) -> Option<&'static str> {
    let file = source.name.rsplit(['/', '\\']).next().unwrap_or_default();
    let names = [file, source.text.strip_prefix("# ").unwrap_or_default()];
    let is_named =
        |stem: &str| names.iter().any(|name| name.strip_prefix(stem).is_some_and(|rest| rest.starts_with(['.', '-'])));
    PROPERTY_FILES.iter().find(|(stem, _)| is_named(stem)).map(|(_, property)| *property)
}

fn data_lines(source: &Source) -> impl Iterator<Item = (SourceLocation, &str)> {
    source
        .lines()
        .map(|(location, line)| (location, line.trim()))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

pub(crate) fn read_property(source: &Source, property: &str, collected: &mut Collected) {
    for (location, line) in data_lines(source) {
        let mut fields = line.split('#').next().unwrap_or(line).split(';').map(str::trim);
        match (fields.next().unwrap_or_default().parse::<CodeRange>(), fields.next(), property) {
            (Ok(range), Some(name), "") => collected.data.set_long_form(name, range, fields.next().unwrap_or("Y")),
            (Ok(range), Some(value), "sc") => collected.data.set_long_form(property, range, value),
            (Ok(range), Some(value), _) => collected.data.set(property, range, value),
            _ => collected.diagnostics.push(Diagnostic::new(
                Rule::Syntax,
                &location,
                "write this line as `FIRST..LAST; value`",
            )),
        }
    }
}

pub(crate) fn is_unihan(source: &Source) -> bool {
    data_lines(source)
        .next()
        .is_some_and(|(_, line)| line.starts_with("U+") && line.split_whitespace().nth(1).is_some_and(is_unihan_field))
}

fn is_unihan_field(word: &str) -> bool {
    word.strip_prefix('k').is_some_and(|rest| rest.starts_with(char::is_uppercase))
}

pub(crate) fn read_unihan(source: &Source, collected: &mut Collected) {
    for (location, line) in data_lines(source) {
        let mut fields = line.splitn(3, ['\t', ' ']);
        let (Some(Ok(code)), Some(property), Some(value)) =
            (fields.next().map(str::parse), fields.next().filter(|word| is_unihan_field(word)), fields.next())
        else {
            collected.diagnostics.push(Diagnostic::new(
                Rule::Syntax,
                &location,
                "write this line as `U+4E00<tab>kProperty<tab>value`",
            ));
            continue;
        };
        collected.data.set(property, CodeRange::single(code), value.trim());
        if !code.is_encoded() && collected.data.get("gc", code).is_none() {
            // A proposed ideograph would otherwise count as unassigned.
            collected.data.set("gc", CodeRange::single(code), "Lo");
        }
        // Record the ranges of the ideographs, so that a Unihan file that is the only input still gives blocks.
        match collected.unnamed_ranges.last_mut().map(|last| &mut last.value.0) {
            Some(last) if last.contains(code) => {}
            Some(last) if last.last.step(1) == code && code != code.column_start() => last.last = code,
            Some(last)
                if last.last < code
                    && unicode_block(last.first)
                        .map_or(last.last.step(1) == code, |(block, _)| block.contains(code)) =>
            {
                last.last = code
            }
            _ => collected
                .unnamed_ranges
                .push(Located { value: (CodeRange::single(code), collected.block_names.ideographs.clone()), location }),
        }
    }
}
