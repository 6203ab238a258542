//! Reads lines of UnicodeData.txt and Blocks.txt, which may be mixed in one file.

use crate::{
    document::{Annotation, Block, Diagnostic, Entry, EntryKind, Item, Located, Mapping, Rule, SourceLocation},
    read::{
        bracketed_name::{BRACKETS_ADVICE, name_in_brackets},
        collected::Collected,
        text::{Source, explain_bad_code},
    },
    unicode::{CodePoint, CodeRange, Property, Scope, decomposition_tag, decomposition_type, parse_in_full},
};

const FIELD_COUNT: usize = 15;
/// The fields that are stored unchanged, each as its index and its property.
const PLAIN_FIELDS: [(usize, &str); 9] =
    [(2, "gc"), (3, "ccc"), (4, "bc"), (8, "nv"), (9, "Bidi_M"), (10, "na1"), (12, "suc"), (13, "slc"), (14, "stc")];

/// Whether the line starts with a code or a range and a semicolon.
fn is_data_line(line: &str) -> bool {
    line.split_once(';')
        .is_some_and(|(codes, _)| codes.len() < 32 && codes.trim().len() >= 4 && codes.parse::<CodeRange>().is_ok())
}

/// Whether more of the first lines look like UnicodeData or Blocks than like a names list.
pub(crate) fn is_data(source: &Source) -> bool {
    let is_names_list_line =
        |line: &str| line.starts_with(|c: char| "@XxYy".contains(c) || c.is_ascii_hexdigit()) && line.contains('\t');
    let vote = |line: &str| if is_data_line(line) { 1 } else { -i32::from(is_names_list_line(line)) };
    source.line_texts().take(500).map(vote).sum::<i32>() > 0
}

/// The fields of a line, as slices of it. A remark has none.
pub(crate) fn character_fields(line: &str) -> Vec<&str> {
    let text = line.split(" #").next().unwrap_or(line).trim();
    let is_remark = text.is_empty() || text.starts_with(['#', '@', ';']);
    text.split(';').map(str::trim).filter(|_| !is_remark).collect()
}

/// The index of a field, and what is wrong with it.
type FieldError = (usize, String);

pub(crate) fn read(source: &Source, collected: &mut Collected) {
    collected.headerless_files.push(source.name.clone());
    let mut range_start: Option<(CodePoint, SourceLocation)> = None;
    for (location, line) in source.lines() {
        let fields = character_fields(line);
        let Some(codes) = fields.first() else { continue };
        let outcome = if codes.contains("..") {
            block(&fields, &location, collected)
        } else if let [first, last, name] = fields[..]
            && last.len() == 4
            && CodePoint::from_standard_hex(last).is_some()
            && name.contains(char::is_lowercase)
            && name.len() > 2
        {
            // The form of Blocks.txt up to Unicode 3.0.
            block(&[&format!("{first}..{last}"), name], &location, collected)
        } else {
            character(&fields, &location, &mut range_start, collected)
        };
        if let Err((field, message)) = outcome {
            let column = line.split_inclusive(';').take(field).map(|field| field.chars().count()).sum::<usize>() + 1;
            collected.diagnostics.push(Diagnostic::new(Rule::Syntax, &location, message).at_column(column as u32));
            let unreadable = Located { value: Annotation::Unreadable(line.trim().into()), location };
            collected.unplaced.push(Item::Annotation(unreadable));
        }
    }
    if let Some((_, location)) = range_start {
        collected.report(Rule::Syntax, &location, "this range never ends; add its `<..., Last>` line");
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
    let bare = name_in_brackets(code, fields[1]);
    let name = bare.unwrap_or(fields[1]);
    if name.is_empty() {
        return Err((1, format!("{code} has no name; add it after the first semicolon")));
    }
    let mapping = decomposition(fields[5])?;
    let mut report = |rule, message: String| collected.report(rule, location, message);
    bare.inspect(|_| report(Rule::NameSyntax, BRACKETS_ADVICE.into()));
    if typed.len() != FIELD_COUNT {
        let message =
            format!("this line has {} fields, and UnicodeData has {FIELD_COUNT}; count the semicolons", typed.len());
        report(Rule::FieldCount, message);
    }
    for (index, property) in PLAIN_FIELDS {
        if let Some(wanted) = expected_if_invalid(property, fields[index]).filter(|_| !fields[index].is_empty()) {
            report(Rule::PropertyValue, format!("field {} is `{}`; write {wanted}", index + 1, fields[index]));
            fields[index] = "";
        }
    }
    for index in [6, 7].into_iter().filter(|index| !fields[*index].is_empty() && fields[*index] != fields[8]) {
        if !fields[8].is_empty() || typed.get(8).is_none_or(|value| value.is_empty()) {
            let message = format!("field {} differs from field 9; give the digit's value in both", index + 1);
            report(Rule::PropertyValue, message);
        }
    }
    if !fields[6].is_empty() && fields[7].is_empty() {
        report(Rule::PropertyValue, "field 8 is empty; a decimal digit has its value in fields 7, 8 and 9".into());
    }
    let tag = mapping.as_ref().and_then(|own| own.tag.as_deref());
    if let Some(tag) = tag.filter(|tag| decomposition_tag(tag).is_none()) {
        report(Rule::PropertyValue, format!("there is no tag `<{tag}>`; write one such as <compat> or <super>"));
    }
    if name.ends_with(", First>") {
        return match range_start.replace((code, location.clone())) {
            Some((open, _)) => Err((1, format!("the range from {open} has not ended; add its `<..., Last>` line"))),
            None => Ok(()),
        };
    }
    if let Some(label) = name.strip_prefix('<').and_then(|name| name.strip_suffix(", Last>")) {
        let Some((first, _)) = range_start.take().filter(|(first, _)| *first <= code) else {
            return Err((1, "this range has no start; put its `<..., First>` line above".into()));
        };
        let range = CodeRange::new(first, code);
        collected.note_line(Scope::Any, range, location);
        collected.data.set("range", range, label);
        store_properties(range, &fields, collected);
        collected.unnamed_ranges.push(Located::new((range, label.into()), location));
        return Ok(());
    }
    let range = CodeRange::single(code);
    collected.note_line(Scope::Character, range, location);
    store_properties(range, &fields, collected);
    collected.data.set("na", range, if name.starts_with('<') { "" } else { name });
    collected.data.set("dt", range, if mapping.is_some() { decomposition_type(tag) } else { "none" });
    collected.data.set("dm", range, mapping.as_ref().map_or("#", |mapping| &mapping.text));
    let kind = EntryKind::of(code, name);
    let old_name = (kind == EntryKind::Control && !fields[10].is_empty()).then(|| Annotation::Alias(fields[10].into()));
    let annotations = old_name.into_iter().chain(mapping.map(Mapping::into_annotation));
    let annotations = annotations.map(|value| Located::new(value, location)).collect();
    let iso_comment = (!fields[11].is_empty()).then(|| format!("({})", fields[11]));
    let entry = Entry { iso_comment, annotations, ..Entry::new(code, name.into(), kind, location) };
    collected.unplaced.push(Item::Entry(entry));
    Ok(())
}

/// If `value` is invalid for the property with this short name, describes a valid value.
pub(super) fn expected_if_invalid(name: &str, value: &str) -> Option<String> {
    // In XML, a mapping may hold `#` for the character itself, and a number may be a list.
    let is_plain = || !value.contains(['#', ' ']) || !name.ends_with(['m', 'v']);
    let property = Property::with_short_name(name).filter(|_| is_plain())?;
    match property.spelt(value) {
        Ok(own) if own != value && ["gc", "bc", "Bidi_M"].contains(&name) => Some(own),
        Ok(_) => None,
        Err(wanted) => Some(wanted),
    }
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
    if !fields[11].is_empty() {
        collected.data.set("isc", range, fields[11]);
    }
    if fields[8].is_empty() {
        collected.data.set("nv", range, "NaN");
    }
    let numeric_type = [(6, "De"), (7, "Di"), (8, "Nu")].into_iter().find(|(index, _)| !fields[*index].is_empty());
    collected.data.set("nt", range, numeric_type.map_or("None", |(_, name)| name));
}

fn decomposition(field: &str) -> Result<Option<Mapping>, FieldError> {
    let tagged = field.strip_prefix('<').and_then(|rest| rest.split_once('>'));
    let (tag, codes) = tagged.map_or((None, field), |(tag, codes)| (Some(tag), codes));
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
