//! Reads lines of UnicodeData.txt and Blocks.txt, which may be mixed in one file.

use icu_properties::{
    PropertyParser,
    props::{BidiClass, GeneralCategory},
};

use crate::{
    document::{Annotation, Block, Diagnostic, Entry, EntryKind, Item, Located, Mapping, Rule, SourceLocation},
    read::{
        collected::Collected,
        text::{Source, explain_bad_code},
    },
    unicode::{CodePoint, CodeRange, decomposition_type, parse_in_full},
};

const FIELD_COUNT: usize = 15;
/// The fields that are stored unchanged, each as its index and its property.
const PLAIN_FIELDS: [(usize, &str); 9] =
    [(2, "gc"), (3, "ccc"), (4, "bc"), (8, "nv"), (9, "Bidi_M"), (10, "na1"), (12, "suc"), (13, "slc"), (14, "stc")];

/// Whether the line starts with a code or a range and a semicolon.
pub(crate) fn is_data_line(line: &str) -> bool {
    line.split_once(';')
        .is_some_and(|(codes, _)| codes.len() < 32 && codes.trim().len() >= 4 && codes.parse::<CodeRange>().is_ok())
}

/// The index of a field, and what is wrong with it.
type FieldError = (usize, String);

pub(crate) fn read(source: &Source, collected: &mut Collected) {
    collected.headerless_files.push(source.name.clone());
    let mut range_start: Option<(CodePoint, SourceLocation)> = None;
    for (location, line) in source.lines() {
        let text = line.split(" #").next().unwrap_or(line).trim();
        if text.is_empty() || text.starts_with(['#', '@', ';']) {
            continue;
        }
        let fields: Vec<&str> = text.split(';').map(str::trim).collect();
        let outcome = if fields[0].contains("..") {
            block(&fields, &location, collected)
        } else {
            character(&fields, &location, &mut range_start, collected)
        };
        if let Err((field, message)) = outcome {
            let column = line.split_inclusive(';').take(field).map(|field| field.chars().count()).sum::<usize>() + 1;
            collected.diagnostics.push(Diagnostic::new(Rule::Syntax, &location, message).at_column(column as u32));
            collected.unplaced.push(Item::Annotation(Located { value: Annotation::Unreadable(text.into()), location }));
        }
    }
    if let Some((_, location)) = range_start {
        collected.diagnostics.push(Diagnostic::new(
            Rule::Syntax,
            &location,
            "this range never ends; add its `<..., Last>` line",
        ));
    }
}

fn block(fields: &[&str], location: &SourceLocation, collected: &mut Collected) -> Result<(), FieldError> {
    let range: CodeRange = fields[0].parse().map_err(|problem| (0, problem))?;
    let ([_, name] | [_, name, ""]) = fields else { return Err((1, "a block is written `FIRST..LAST; Name`".into())) };
    if name.is_empty() {
        return Err((1, "this block has no name; add it after the semicolon".into()));
    }
    collected.data_blocks.push(Block::new(range, (*name).into(), location.clone()));
    Ok(())
}

fn character(
    typed: &[&str],
    location: &SourceLocation,
    range_start: &mut Option<(CodePoint, SourceLocation)>,
    collected: &mut Collected,
) -> Result<(), FieldError> {
    if typed.len() == 1 {
        return Err((0, "this is neither `CODE;NAME;...` nor `FIRST..LAST; Name`; start a remark with `#`".into()));
    }
    let code = parse_in_full::<CodePoint>(typed[0]).map_err(|_| (0, explain_bad_code(typed[0])))?;
    let mut fields = [""; FIELD_COUNT];
    fields.iter_mut().zip(typed).for_each(|(field, text)| *field = text);
    let name = fields[1];
    if name.is_empty() {
        return Err((1, format!("{code} has no name; add it after the first semicolon")));
    }
    let mapping = decomposition(fields[5])?;
    let mut report = |rule, message: String| collected.diagnostics.push(Diagnostic::new(rule, location, message));
    if typed.len() != FIELD_COUNT {
        report(
            Rule::FieldCount,
            format!("this line has {} fields, and UnicodeData has {FIELD_COUNT}; count the semicolons", typed.len()),
        );
    }
    for (index, property) in PLAIN_FIELDS {
        if let Some(wanted) = expected_if_invalid(property, fields[index]).filter(|_| !fields[index].is_empty()) {
            report(Rule::PropertyValue, format!("field {} is `{}`; write {wanted}", index + 1, fields[index]));
            fields[index] = "";
        }
    }
    if name.ends_with(", First>") {
        return match range_start.replace((code, location.clone())) {
            Some((open, _)) => Err((1, format!("the range from {open} has not ended; add its `<..., Last>` line"))),
            None => Ok(()),
        };
    }
    if let Some(label) = name.strip_prefix('<').and_then(|name| name.strip_suffix(", Last>")) {
        let (first, _) = range_start
            .take()
            .filter(|(first, _)| *first <= code)
            .ok_or((1, "this range has no start; put its `<..., First>` line above".into()))?;
        let range = CodeRange::new(first, code);
        collected.data.set("range", range, label);
        store_properties(range, &fields, collected);
        collected.unnamed_ranges.push(Located { value: (range, label.into()), location: location.clone() });
        return Ok(());
    }
    let range = CodeRange::single(code);
    store_properties(range, &fields, collected);
    collected.data.set("na", range, if name.starts_with('<') { "" } else { name });
    collected.data.set(
        "dt",
        range,
        mapping.as_ref().map_or("none", |mapping| decomposition_type(mapping.tag.as_deref())),
    );
    collected.data.set("dm", range, mapping.as_ref().map_or("#", |mapping| &mapping.text));
    let kind = EntryKind::of(code, name);
    let old_name = (kind == EntryKind::Control && !fields[10].is_empty()).then(|| Annotation::Alias(fields[10].into()));
    let annotations = old_name
        .into_iter()
        .chain(mapping.map(Mapping::into_annotation))
        .map(|value| Located { value, location: location.clone() })
        .collect();
    let iso_comment = (!fields[11].is_empty()).then(|| format!("({})", fields[11]));
    collected.unplaced.push(Item::Entry(Entry {
        code,
        name: name.into(),
        kind,
        iso_comment,
        annotations,
        location: location.clone(),
    }));
    Ok(())
}

/// If `value` is invalid for `property`, describes a valid value. Checks only the properties that affect drawing.
pub(super) fn expected_if_invalid(property: &str, value: &str) -> Option<&'static str> {
    let (is_good, wanted) = match property {
        "gc" => (
            PropertyParser::<GeneralCategory>::new().get_strict(value).is_some(),
            "a general category, such as Lo or Mn",
        ),
        "ccc" => (value.parse::<u8>().is_ok_and(|class| class < u8::MAX), "a combining class from 0 to 254"),
        "bc" => (PropertyParser::<BidiClass>::new().get_strict(value).is_some(), "a bidi class, such as L, R or NSM"),
        "Bidi_M" => (["Y", "N"].contains(&value), "Y or N"),
        _ => return None,
    };
    (!is_good).then_some(wanted)
}

fn store_properties(range: CodeRange, fields: &[&str; FIELD_COUNT], collected: &mut Collected) {
    for (index, property) in PLAIN_FIELDS.into_iter().filter(|(index, _)| !fields[*index].is_empty()) {
        collected.data.set(property, range, fields[index]);
    }
    // An empty case field means that there is no case mapping, even if a later Unicode version has one.
    for (_, property) in PLAIN_FIELDS.into_iter().filter(|(index, _)| *index >= 12 && fields[*index].is_empty()) {
        // An empty titlecase is the uppercase, so it is not stored as `#`, which is the character itself.
        collected.data.set(property, range, if property == "stc" && !fields[12].is_empty() { "" } else { "#" });
    }
    if fields[8].is_empty() {
        collected.data.set("nv", range, "NaN");
    }
    let numeric_type = [(6, "De"), (7, "Di"), (8, "Nu")].into_iter().find(|(index, _)| !fields[*index].is_empty());
    collected.data.set("nt", range, numeric_type.map_or("None", |(_, name)| name));
}

fn decomposition(field: &str) -> Result<Option<Mapping>, FieldError> {
    let (tag, codes) = field
        .strip_prefix('<')
        .and_then(|rest| rest.split_once('>'))
        .map_or((None, field), |(tag, codes)| (Some(tag), codes));
    let read = |word: &str| {
        parse_in_full(word).map(|code: CodePoint| code.to_string()).map_err(|_| (5, explain_bad_code(word)))
    };
    let codes = codes.split_whitespace().map(read).collect::<Result<Vec<_>, _>>()?;
    match (tag, codes.is_empty()) {
        (Some(_), true) => Err((5, "this mapping has a tag and no codes; add them".into())),
        (_, true) => Ok(None),
        _ => Ok(Some(Mapping { tag: tag.map(Into::into), text: codes.join(" ") })),
    }
}
