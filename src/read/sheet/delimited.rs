//! Reads CSV and TSV, and tells them from the other text formats.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::{
    cells::{Cell, CellKind, Loss, Sheet, Size},
    columns::{Header, headerless_columns},
    typing::is_formula,
};
use crate::{
    error::Result,
    read::text::{Source, count_lines, lines_of},
    unicode::{CodeRange, Sequence},
};

const SEPARATORS: [u8; 6] = *b",;\t|: ";

/// A row of the syntax tree of a CSV file.
pub(crate) struct Record<'a> {
    /// The number of the row, counted from 1.
    pub number: u32,
    /// The row as it was typed, without its line end.
    pub text: &'a str,
    /// Each cell as it was typed, with its quotes, and its value.
    pub cells: Vec<(&'a str, String)>,
}

/// The separator that a first line such as `sep=;` names.
fn declared_separator(text: &str) -> Option<u8> {
    lines_of(text).next()?.trim_start_matches('"').strip_prefix("sep=")?.bytes().next().filter(u8::is_ascii)
}

/// The separator of `source`, or `None` if the text is of another format.
pub(crate) fn separator_of(source: &Source) -> Option<u8> {
    /// The header is looked for in this many lines.
    const SAMPLE_LINES: usize = 200;
    let (file, text) = (&*source.name, source.text.as_str());
    if let Some(separator) = declared_separator(text) {
        return Some(separator);
    }
    let sample = || lines_of(text).take(SAMPLE_LINES);
    let start = &text[..source.span(sample().last()?).end];
    // In a names list or a data file, the words of a name or a comment may look like headers.
    let is_of_list = |line: &str| {
        let (field, rest) = line.split_once(['\t', ';']).unwrap_or_default();
        let is_code = field.len() >= 4 && (field.parse::<CodeRange>().is_ok() || field.parse::<Sequence>().is_ok());
        field.starts_with('@') || (is_code && rest.contains(char::is_alphanumeric))
    };
    let first = sample().find(|line| !line.trim().is_empty() && !line.starts_with(['#', ';']));
    if first.is_some_and(is_of_list) {
        // A sort may have moved the header of a sheet down among its rows.
        let has_header = |separator: &u8| {
            let is_header = |line: &&str| {
                line.starts_with(char::is_alphabetic) && !line.bytes().take(6).any(|byte| byte.is_ascii_digit())
            };
            let is_clear = |line| {
                let sheet = sheet_of(file, records(line, *separator)).unwrap_or_default();
                Header::find(&sheet.rows).is_some_and(|header| header.is_clear())
            };
            first.is_some_and(|line| !line.starts_with('@') && line.as_bytes().contains(separator))
                && lines_of(text).filter(is_header).take(SAMPLE_LINES).any(is_clear)
        };
        return b"\t;".iter().copied().find(has_header);
    }
    let is_table = |separator: &u8| {
        // Lines without a header are a names list if they have tabs, and UnicodeData if they have semicolons.
        let may_lack_header = b",|".contains(separator) || (text.starts_with('"') && b";\t".contains(separator));
        // If a row is past a limit, the header alone decides, so that the limit is reported.
        let parse = |count| sheet_of(file, records(start, *separator).take(count));
        parse(SAMPLE_LINES).or_else(|_| parse(1)).is_ok_and(|sheet| {
            // Prose has spaces and colons too, so with those the header must be beyond doubt.
            let is_clear = |header: &Header| !b": ".contains(separator) || header.is_clear();
            Header::find(&sheet.rows).is_some_and(|header| is_clear(&header) && header.fits(&sheet.rows))
                || (may_lack_header && headerless_columns(&sheet.rows).is_some())
        })
    };
    SEPARATORS.into_iter().find(is_table)
}

/// The rows of `text` that are not empty lines.
pub(crate) fn records(text: &str, separator: u8) -> impl Iterator<Item = Record<'_>> {
    // Excel does not count the line that names the separator as a row.
    let mut at = declared_separator(text).and(lines_of(text).next()).map_or(0, str::len);
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (separator, mut number) = (char::from(separator), 0);
    std::iter::from_fn(move || {
        // Empty lines are rows in a spreadsheet too.
        let start = at + text[at..].find(|c| c != '\r' && c != '\n')?;
        number += count_lines(&text[at..start]) as u32 + u32::from(at == 0);
        let mut cells = Vec::new();
        at = start;
        loop {
            let (typed, value) = first_cell(&mut reader, &text[at..], separator);
            at += typed.len();
            cells.push((typed, value));
            if !text[at..].starts_with(separator) {
                return Some(Record { number, text: &text[start..at], cells });
            }
            at += 1;
        }
    })
}

/// The cell that `text` starts with, as it was typed, and its value.
fn first_cell<'a>(reader: &mut Reader, text: &'a str, separator: char) -> (&'a str, String) {
    // People type a space after the separator, also before a quotation mark.
    let indent = if separator == ' ' { 0 } else { text.len() - text.trim_start_matches(' ').len() };
    let as_typed = |end: usize| (&text[..end], text[..end].to_owned());
    let unquoted = || as_typed(text.find([separator, '\r', '\n']).unwrap_or(text.len()));
    if !text[indent..].starts_with('"') {
        return unquoted();
    }
    let (mut at, mut value, mut buffer) = (indent, Vec::new(), [0; 256]);
    reader.reset();
    let end = loop {
        let (result, read, written) = reader.read_field(&text.as_bytes()[at..], &mut buffer);
        at += read;
        value.extend(&buffer[..written]);
        if !matches!(result, ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull) {
            // The reader has also taken the separator or the line end, unless the text is over.
            break at - read.min(1);
        }
    };
    let marks = text[indent + 1..end].replace("\"\"", "");
    // Text after the closing mark shows that the marks are the author's own: `"ox" in the primers`.
    match marks.split_once('"').map(|(_, after)| after.trim().is_empty()) {
        // Many programs write TSV with no quoting at all.
        Some(false) | None if separator == '\t' => unquoted(),
        Some(false) => as_typed(end),
        None if !marks.trim_end().contains(['\r', '\n']) => unquoted(),
        _ => (&text[..end], String::from_utf8_lossy(&value).into()),
    }
}

pub(super) fn sheet_of<'a>(file: &str, records: impl Iterator<Item = Record<'a>>) -> Result<Sheet> {
    let (mut sheet, mut size) = (Sheet::new(file, None, false), Size::default());
    for record in records {
        for (column, (typed, value)) in (0..).zip(&record.cells) {
            let mut cell = Cell::new(value, CellKind::Text);
            if is_formula(&cell.text) {
                cell.kind = CellKind::Lost(Loss::Unsaved);
            }
            cell.effects.follows_space = typed.starts_with(' ') && typed == value;
            sheet.put(u64::from(record.number - 1), column, cell, &mut size)?;
        }
        if let Some(row) = sheet.rows.last_mut().filter(|row| row.number == record.number) {
            row.typed_cells = record.cells.len();
        }
    }
    Ok(sheet)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn what_the_csv_crate_writes_reads_back(
            rows in prop::collection::vec(prop::collection::vec("[a é,;\t\"\r\n]{0,5}", 3), 1..5),
            separator in prop::sample::select(&SEPARATORS[..]),
        ) {
            let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            let values = |record: Record| Vec::from_iter(record.cells.into_iter().map(|(_, value)| value));
            prop_assert_eq!(Vec::from_iter(records(&text, separator).map(values)), rows);
        }
    }
}
