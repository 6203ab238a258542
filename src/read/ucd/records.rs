//! Reads name aliases, named sequences and the lines of DoNotEmit.txt. A character may have several of each.

use crate::{
    document::{NamedSequence, Rule, SourceLocation},
    read::collected::Collected,
    unicode::{CodePoint, CodeRange, Discouraged, Scope, Sequence, name_key, parse_in_full},
};

pub(crate) const ALIAS: &str = "Name_Alias";
pub(crate) const SEQUENCE: &str = "Named_Sequence";
pub(super) const PROVISIONAL_SEQUENCE: &str = "Named_Sequence_Prov";
pub(crate) const DO_NOT_EMIT: &str = "Do_Not_Emit";

const ALIAS_TYPES: [&str; 5] = ["correction", "control", "alternate", "figment", "abbreviation"];

/// The kind of record that a column's header or a project's key names.
pub(crate) fn record_named(name: &str) -> Option<&'static str> {
    let key = name_key(name);
    let is_named = |own: &&str| ["", "s", "es"].iter().any(|plural| name_key(&format!("{own}{plural}")) == key);
    [ALIAS, SEQUENCE, DO_NOT_EMIT].into_iter().find(is_named)
}

fn sequence(text: &str) -> Option<Sequence> {
    text.parse::<Sequence>().ok().filter(|codes| !codes.0.is_empty())
}

/// The list of types grows with each version, so any name in their style is taken.
fn is_type(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_uppercase())
        && text.contains(|c: char| c.is_ascii_lowercase())
        && text.chars().all(|c| c.is_ascii_alphabetic() || c == '_')
}

/// Whether `fields` can only be a line of the file for this kind of record.
pub(super) fn is_record(kind: &str, fields: &[&str]) -> bool {
    match (kind, fields) {
        (ALIAS, [code, _, kind]) => parse_in_full::<CodePoint>(code).is_ok() && ALIAS_TYPES.contains(kind),
        (SEQUENCE, [name, codes]) => {
            name.starts_with(|c: char| c.is_ascii_uppercase())
                && !name.contains('\t')
                && sequence(name).is_none()
                && sequence(codes).is_some_and(|codes| codes.0.len() > 1)
        }
        (DO_NOT_EMIT, [old, new, kind]) => sequence(old).and(sequence(new)).is_some() && is_type(kind),
        _ => false,
    }
}

/// Reads the fields of one line of a file. An error is the form that the line should have.
pub(super) fn read_record(
    kind: &'static str,
    fields: &[&str],
    location: &SourceLocation,
    collected: &mut Collected,
) -> Result<(), &'static str> {
    let subject = match (kind, fields) {
        (ALIAS, _) => {
            const FORM: &str = "CODE;ALIAS;correction";
            let (code, alias, kind) = match fields {
                // Up to Unicode 6.0, every alias was a correction.
                [code, alias] => (code, alias, ALIAS_TYPES[0].to_owned()),
                [code, alias, kind] => (code, alias, kind.to_lowercase()),
                _ => return Err(FORM),
            };
            let code =
                parse_in_full(code).ok().filter(|_| !alias.is_empty() && ALIAS_TYPES.contains(&&*kind)).ok_or(FORM)?;
            collected.data.add_alias(code, &kind, alias);
            code
        }
        (DO_NOT_EMIT, _) => {
            const FORM: &str = "CODES TO AVOID; CODES TO USE; Precomposed_Form";
            let [old, new, kind] = fields else { return Err(FORM) };
            let (sequence, replacement) = sequence(old).zip(sequence(new)).filter(|_| is_type(kind)).ok_or(FORM)?;
            let code = replacement.0[0];
            collected.data.discouraged.push(Discouraged {
                sequence,
                replacement,
                kind: (*kind).into(),
                is_standard: false,
            });
            code
        }
        _ => {
            const FORM: &str = "NAME;CODE CODE";
            let [first, second] = fields else { return Err(FORM) };
            let named = |name: &str, codes| Some((name.to_owned(), sequence(codes).filter(|codes| codes.0.len() > 1)?));
            let (name, codes) = named(first, second).or_else(|| named(second, first)).ok_or(FORM)?;
            let (code, is_provisional) = (codes.0[0], kind == PROVISIONAL_SEQUENCE);
            collected.sequences.push(NamedSequence { codes, name, is_provisional, location: location.clone() });
            code
        }
    };
    collected.note_line(Scope::Property(kind.into()), CodeRange::single(subject), location);
    Ok(())
}

/// Reads what a cell or a project says about `code`: lines as in the file, in which its own field may be left out.
pub(crate) fn state_records(
    kind: &'static str,
    code: CodePoint,
    text: &str,
    location: &SourceLocation,
    collected: &mut Collected,
) {
    let own = code.to_string();
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        let mut fields = Vec::from_iter(line.split(';').map(str::trim));
        match kind {
            ALIAS if fields[0] != own => fields.insert(0, &own),
            DO_NOT_EMIT if fields.len() == 2 => fields.insert(1, &own),
            _ => {}
        }
        if let Err(form) = read_record(kind, &fields, location, collected) {
            collected.report(
                Rule::PropertyValue,
                location,
                format!("`{line}` is not a value of {kind}; write `{form}`"),
            );
        }
    }
}
