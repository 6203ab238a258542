//! Reads CSV and TSV, and tells them from the other text formats.

use super::{
    cells::{Cell, CellKind, Sheet, Size},
    columns::{Column, Header, headerless_columns},
};
use crate::{
    error::{Error, Result},
    read::text::lines_of,
    unicode::{CodeRange, Sequence},
};

const SEPARATORS: [u8; 6] = *b",;\t|: ";

/// The sheet in `text` and its separator, or `None` if the text is of another format.
pub(super) fn read_delimited(file: &str, text: &str) -> Result<Option<(Sheet, u8)>> {
    /// The header is looked for in this many lines.
    const SAMPLE_LINES: usize = 200;
    let first = lines_of(text).next().unwrap_or_default();
    if let Some(&[separator, ..]) = first.trim_start_matches('"').strip_prefix("sep=").map(str::as_bytes) {
        // Excel does not count this line as a row.
        return Ok(Some((parse(file, lines_of(text).skip(1), separator)?, separator)));
    }
    let sample = || lines_of(text).take(SAMPLE_LINES);
    // In a names list or a data file, the words of a name or a comment may look like headers.
    let is_of_list = |line: &str| {
        let (field, rest) = line.split_once(['\t', ';']).unwrap_or_default();
        let is_code = field.len() >= 4 && (field.parse::<CodeRange>().is_ok() || field.parse::<Sequence>().is_ok());
        field.starts_with('@') || (is_code && rest.contains(char::is_alphanumeric))
    };
    if sample().find(|line| !line.trim().is_empty() && !line.starts_with(['#', ';'])).is_some_and(is_of_list) {
        return Ok(None);
    }
    let is_table = |separator: &u8| {
        // Lines without a header are a names list if they have tabs, and UnicodeData if they have semicolons.
        let may_lack_header = b",|".contains(separator) || (first.starts_with('"') && b";\t".contains(separator));
        // If a row is past a limit, the header alone decides, so that the limit is reported.
        parse(file, sample(), *separator).or_else(|_| parse(file, sample().take(1), *separator)).is_ok_and(|sheet| {
            // Prose has spaces and colons too, so with those the header must be beyond doubt.
            let is_clear = |header: &Header| {
                !b": ".contains(separator)
                    || [Column::Code, Column::Name].iter().all(|column| header.columns.contains(column))
            };
            Header::find(&sheet.rows).is_some_and(|header| is_clear(&header) && header.fits(&sheet.rows))
                || (may_lack_header && headerless_columns(&sheet.rows).is_some())
        })
    };
    let separator = SEPARATORS.into_iter().find(is_table);
    separator.map(|separator| Ok((parse(file, lines_of(text), separator)?, separator))).transpose()
}

fn parse<'a>(file: &str, lines: impl Iterator<Item = &'a str>, separator: u8) -> Result<Sheet> {
    let text: String = lines.flat_map(|line| [line, "\n"]).collect();
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut sheet, mut size, mut row) = (Sheet::new(file, None, false), Size::default(), 0);
    for record in reader.byte_records() {
        let record = record.map_err(|error| Error::input(format!("{file}: this CSV cannot be read: {error}")))?;
        // The reader skips empty lines, but they are rows in a spreadsheet.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        row += text.bytes().skip(start).take_while(|byte| *byte == b'\n').count() as u64;
        for (column, field) in (0..).zip(&record) {
            sheet.put(row, column, Cell::new(&String::from_utf8_lossy(field), CellKind::Text), &mut size)?;
        }
        row += 1;
    }
    Ok(sheet)
}
