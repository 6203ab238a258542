//! Writes a document as a spreadsheet, with a row for each entry.
//!
//! What has no column of its own is written as lines of a names list, so that the file reads back as the same document.

use rustc_hash::FxHashMap;

use super::nameslist::{ListWriter, annotation_line, block_label};
use crate::{
    document::{Annotation, Block, Document, Entry, GlyphReference, Item},
    read::{Column, DO_NOT_EMIT, guard_line, is_number_like},
    unicode::{CodePoint, Properties, Property, is_retired_value, is_value, long_name, short_name},
};

/// One row, as its filled columns. A column comes once for each line of its cell.
type Row = Vec<(Column, String)>;

/// The CSV file for `blocks`, or `None` if they have no entry.
pub(crate) fn spreadsheet(document: &Document, blocks: &[Block], properties: &Properties) -> Option<String> {
    let glyphs = FxHashMap::from_iter(document.glyphs.iter().map(|glyph| (glyph.value.character, &glyph.value)));
    let mut others = Vec::from_iter(properties.statements().into_iter().map(|statement| statement.name));
    others.dedup();
    others.retain(|name| Property::with_short_name(name).is_none_or(|own| own == Property::Radical));
    let others = Vec::from_iter(others.into_iter().filter_map(|name| Some((name, other_column(name)?))));
    let mut rows: Vec<Row> = Vec::new();
    // The lines that follow the last row, or come before the first.
    let mut pending = ListWriter::default();
    pending.title_page(&document.title_page);
    for block in blocks {
        if !block.items.has_entries() {
            pending.block(block);
            continue;
        }
        let (mut start, mut subheader) = (0, "");
        for (index, entry) in block.items.iter().enumerate().filter_map(|(index, item)| Some((index, item.entry()?))) {
            let mut row =
                vec![(Column::Block, format!("{}..{} {}", block.range.first, block.range.last, block_label(block)))];
            match rows.last_mut() {
                Some(last) => add_lines(last, Column::OtherLines, std::mem::take(&mut pending)),
                None => add_lines(&mut row, Column::TitlePage, std::mem::take(&mut pending)),
            }
            add_headings(&mut row, Some(block).filter(|_| start == 0), &block.items[start..index], &mut subheader);
            add_entry(&mut row, entry);
            add_data(&mut row, entry.code, glyphs.get(&entry.code).copied(), properties);
            for (name, column) in others.iter().filter(|_| entry.is_character()) {
                let value = properties.in_own_data(name, entry.code).map(|(value, _)| value);
                let value = properties.stated.get(name, entry.code).or(value).filter(|value| !value.is_empty());
                row.extend(value.map(|value| (column.clone(), value.replace(['\n', '\r'], " "))));
            }
            let discouraged = properties.data.discouraged.iter().filter(|line| !line.is_standard);
            let own = discouraged.filter(|line| line.replacement.0.first() == Some(&entry.code));
            row.extend(own.map(|line| {
                (Column::Records(DO_NOT_EMIT), format!("{}; {}; {}", line.sequence, line.replacement, line.kind))
            }));
            rows.push(row);
            start = index + 1;
        }
        pending.items(&block.items[start..]);
        pending.summaries(block);
    }
    add_lines(rows.last_mut()?, Column::OtherLines, pending);
    let columns = columns_of(&rows, others.into_iter().map(|(_, column)| column).chain([Column::Records(DO_NOT_EMIT)]));
    let cell = |row: &Row, column: &Column| {
        Vec::from_iter(row.iter().filter(|(own, _)| own == column).map(|(_, line)| guarded(column, line))).join("\n")
    };
    let header = columns.iter().map(|column| column.header().into()).collect();
    let cells = rows.iter().map(|row| columns.iter().map(|column| cell(row, column)).collect());
    Some(csv_file([header].into_iter().chain(cells)))
}

/// The column for a property that codechart does not derive, if a header can name it.
pub(super) fn other_column(name: &str) -> Option<Column> {
    let is_own =
        |column: &Column| matches!(column, Column::OtherProperty(own) if short_name(own).unwrap_or(own) == name);
    [long_name(name), name].into_iter().map(Column::named).find(is_own)
}

/// CSV as Excel opens it rightly: with a byte order mark and CRLF. Every text is quoted, so that a program which
/// expects another separator does not start a cell in the middle of one.
pub(crate) fn csv_file(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |row: Vec<String>| {
        let mut writer = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new());
        // Writing to memory cannot fail.
        _ = (!row.is_empty()).then(|| writer.write_record(&row));
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).trim_end_matches('\n').to_owned() + "\r\n"
    };
    ["\u{FEFF}".into()].into_iter().chain(rows.into_iter().map(line)).collect()
}

/// `line` with an apostrophe before it, if a spreadsheet program would make a formula, a number or a date of it.
fn guarded(column: &Column, line: &str) -> String {
    let is_plain_value = matches!(column, Column::Property(_)) && line.parse::<u32>().is_ok();
    if is_number_like(line) && !is_plain_value { format!("'{line}") } else { guard_line(line).into() }
}

/// The columns that an author usually fills, and the others that `rows` need.
fn columns_of(rows: &[Row], other_properties: impl Iterator<Item = Column>) -> Vec<Column> {
    use Column::*;
    let mut columns = vec![Code, Name, Subheader, Aliases, Comments, CrossReferences];
    let rare = [Notices, FormalAliases, Decomposition, Variations, Glyph, GlyphName, GlyphCode].into_iter();
    let properties = crate::unicode::Property::ALL.iter().copied().map(Property);
    let others = rare.chain(properties).chain(other_properties).chain([Block, TitlePage, LinesBefore, OtherLines]);
    columns.extend(others.filter(|column| rows.iter().flatten().any(|(own, _)| own == column)));
    columns
}

/// Adds lines of a names list. The tab before an annotation is dropped, unless the line would then be a header.
fn add_lines(row: &mut Row, column: Column, lines: ListWriter) {
    let bare =
        |line: &str| line.strip_prefix('\t').filter(|rest| !rest.starts_with(['@', ';'])).unwrap_or(line).to_owned();
    row.extend(lines.text.lines().map(|line| (column.clone(), bare(line))));
}

/// Adds the `items` that come before an entry. `block` is given for its first entry, and `subheader` is the current one.
fn add_headings<'a>(row: &mut Row, block: Option<&Block>, items: &'a [Item], subheader: &mut &'a str) {
    let notice = |item: &Item| match item {
        Item::Annotation(annotation) => annotation_line(&annotation.value).strip_prefix("@+\t").map(str::to_owned),
        _ => None,
    };
    let title = |(index, item): (usize, &'a Item)| {
        if let Item::Subheader(title) = item { Some((index, title.value.as_str())) } else { None }
    };
    let mut titles = items.iter().enumerate().filter_map(title).rev();
    let (mut before, mut lines) = (items, ListWriter::default());
    if let Some((index, last)) = titles.next() {
        // The column can hold a subheader only if it differs from the one before it.
        let is_new = titles.next().map_or(*subheader, |(_, previous)| previous) != last;
        if let Some(notices) = items[index + 1..].iter().map(notice).collect::<Option<Vec<_>>>().filter(|_| is_new) {
            row.extend(notices.into_iter().map(|notice| (Column::Notices, notice)));
            before = &items[..index];
        }
        *subheader = last;
    }
    block.into_iter().for_each(|block| lines.index_tab(block));
    lines.items(before);
    add_lines(row, Column::LinesBefore, lines);
    row.push((Column::Subheader, (*subheader).into()));
}

fn add_entry(row: &mut Row, entry: &Entry) {
    let name = entry.iso_comment.as_ref().map_or(entry.name.clone(), |comment| format!("{} {comment}", entry.name));
    row.extend([(Column::Code, format!("U+{}", entry.code)), (Column::Name, name)]);
    // Columns are read in a fixed order, so an annotation that breaks it, and all after it, are written as lines.
    let (mut columns, mut others) = (&Column::ANNOTATIONS[..], ListWriter::default());
    for annotation in entry.annotation_values() {
        let cell = in_column(annotation).and_then(|cell| Some((columns.iter().position(|own| *own == cell.0)?, cell)));
        columns = cell.as_ref().map_or(&[], |(position, _)| &columns[*position..]);
        match cell {
            Some((_, cell)) => row.push(cell),
            None => others.annotation(annotation),
        }
    }
    add_lines(row, Column::OtherLines, others);
}

/// The column and the text of an annotation that reads back from there unchanged.
fn in_column(annotation: &Annotation) -> Option<(Column, String)> {
    let line = annotation_line(annotation);
    let (marker, text) = line.trim_start().split_once(' ')?;
    let is_plain =
        |name: &str| name.chars().all(|c| c.is_ascii_lowercase() || " -".contains(c)) && name.contains(|c| c > 'f');
    let cell = match annotation {
        _ if line.contains("U+") || text.starts_with(['=', '%', '*', '•', '※', '~', ':', '≡', '#']) => {
            return None;
        }
        Annotation::Alias(_) => (Column::Aliases, text.into()),
        Annotation::FormalAlias(_) => (Column::FormalAliases, text.into()),
        Annotation::Comment { bulleted: true, .. } => (Column::Comments, text.into()),
        Annotation::CrossReference { target, name: Some(name) } if is_plain(name) => {
            (Column::CrossReferences, format!("U+{target} {name}"))
        }
        Annotation::CrossReference { .. } | Annotation::FreeCrossReference(_) => {
            (Column::CrossReferences, format!("x {text}"))
        }
        Annotation::Decomposition(mapping) if mapping.tag.is_none() && !mapping.parts().0.is_empty() => {
            (Column::Decomposition, format!("U+{text}"))
        }
        Annotation::Compatibility(mapping) if mapping.tag.as_ref().is_some_and(|tag| tag != "compat") => {
            (Column::Decomposition, text.into())
        }
        Annotation::Compatibility(_) => (Column::Decomposition, format!("{marker} {text}")),
        Annotation::Variation(_) => (Column::Variations, text.into()),
        _ => return None,
    };
    Some(cell)
}

/// Adds the glyph and the properties that the inputs state. Derived properties stay derived.
fn add_data(row: &mut Row, code: CodePoint, glyph: Option<&GlyphReference>, properties: &Properties) {
    row.extend(glyph.and_then(|glyph| match (&glyph.name, glyph.code) {
        (Some(name), Some(_)) => Some((Column::Glyph, name.clone())),
        (Some(name), None) => Some((Column::GlyphName, name.clone())),
        (None, code) => Some((Column::GlyphCode, format!("U+{}", code?))),
    }));
    let category = properties.value("gc", code).unwrap_or_default();
    // That a character has no such value is worth a cell only where one might be derived.
    let may_derive = |property| {
        properties.draft_names.contains_key(&code)
            && match property {
                Property::Uppercase | Property::Titlecase => category == "Ll",
                Property::Lowercase => category == "Lu",
                Property::NumericValue => category.starts_with('N'),
                Property::Decomposition => category.starts_with('M'),
                _ => false,
            }
    };
    // A column with the header Radical is read as text.
    for &property in Property::ALL.iter().filter(|property| **property != Property::Radical) {
        let stated = properties.stated.get(property.short(), code).or_else(|| properties.given(property, code));
        let is_changed = properties.changed.get(&code).is_some_and(|own| own.contains(&property));
        let is_wanted = |value: &&str| match properties.is_draft(code) || !property.is_sparse() {
            true => (is_value(value) || may_derive(property)) && properties.is_worth_stating(property, code, value),
            false => is_changed,
        };
        let Some(value) = stated.filter(is_wanted) else { continue };
        let (property, text) = match (property, property.spelt(value)) {
            (Property::Titlecase, _) if value.is_empty() => continue,
            (Property::DecompositionType, _) if value == "none" && may_derive(Property::Decomposition) => {
                (property, value.into())
            }
            (Property::Decomposition, _)
                if !is_value(value) && !properties.is_stated(Property::DecompositionType, code) =>
            {
                (Property::DecompositionType, "none".into())
            }
            _ if is_retired_value(property.short(), value) => (property, value.into()),
            // The entry has these.
            (Property::Decomposition | Property::DecompositionType, _) | (_, Err(_)) => continue,
            _ if !is_value(value) => (property, property.default_value().into()),
            (_, Ok(value)) if property.is_mapping() => (property, format!("U+{value}")),
            (_, Ok(value)) => (property, value),
        };
        row.push((Column::Property(property), text));
    }
}
