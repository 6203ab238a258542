//! Reads CSV and TSV, and tells them from the other text formats.

use csv_core::ReadFieldResult;

use super::{
    cells::{Cell, CellKind, Sheet, Size},
    columns::{Column, Header, headerless_columns},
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
    if sample().find(|line| !line.trim().is_empty() && !line.starts_with(['#', ';'])).is_some_and(is_of_list) {
        return None;
    }
    let is_table = |separator: &u8| {
        // Lines without a header are a names list if they have tabs, and UnicodeData if they have semicolons.
        let may_lack_header = b",|".contains(separator) || (text.starts_with('"') && b";\t".contains(separator));
        // If a row is past a limit, the header alone decides, so that the limit is reported.
        let parse = |count| sheet_of(file, records(start, *separator).take(count));
        parse(SAMPLE_LINES).or_else(|_| parse(1)).is_ok_and(|sheet| {
            // Prose has spaces and colons too, so with those the header must be beyond doubt.
            let is_clear = |header: &Header| {
                !b": ".contains(separator)
                    || [Column::Code, Column::Name].iter().all(|column| header.columns.contains(column))
            };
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
    let (mut reader, mut number) = (csv_core::ReaderBuilder::new().delimiter(separator).build(), 0);
    let mut buffer = vec![0; 4096];
    std::iter::from_fn(move || {
        // The reader would skip empty lines, but they are rows in a spreadsheet.
        let start = at + text[at..].find(|c| c != '\r' && c != '\n')?;
        number += count_lines(&text[at..start]) as u32 + u32::from(at == 0);
        let (mut cells, mut value, mut cell_start) = (Vec::new(), Vec::new(), start);
        at = start;
        loop {
            let (result, read, written) = reader.read_field(&text.as_bytes()[at..], &mut buffer);
            at += read;
            value.extend(&buffer[..written]);
            let is_last = match result {
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => continue,
                ReadFieldResult::Field { record_end } => record_end,
                ReadFieldResult::End => return None,
            };
            // The reader has also taken the separator or the line end, unless the text is over.
            let end = at - read.min(1);
            cells.push((&text[cell_start..end], String::from_utf8(std::mem::take(&mut value)).ok()?));
            cell_start = at;
            if is_last {
                at = end;
                return Some(Record { number, text: &text[start..end], cells });
            }
        }
    })
}

pub(super) fn sheet_of<'a>(file: &str, records: impl Iterator<Item = Record<'a>>) -> Result<Sheet> {
    let (mut sheet, mut size) = (Sheet::new(file, None, false), Size::default());
    for record in records {
        for (column, (_, value)) in (0..).zip(&record.cells) {
            sheet.put(u64::from(record.number - 1), column, Cell::new(value, CellKind::Text), &mut size)?;
        }
    }
    Ok(sheet)
}
