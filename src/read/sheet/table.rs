//! A sheet whose columns are known, and whose codes have been read.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    cells::{Cell, Row, Sheet},
    code_cells::{Reading, narrow_by_neighbours, number_in, read_code, typed_code},
    columns::{Column, Header, headerless_columns, is_unicode_data, key_column},
    spreadsheet::Spreadsheet,
};
use crate::{
    error::{Error, Result},
    unicode::{CodePoint, Property},
};

/// A cell's code, or what is wrong with the cell.
pub(super) type CodeOrProblem = std::result::Result<CodePoint, String>;

pub(crate) struct Table<'a> {
    pub sheet: &'a Sheet,
    pub header: Option<&'a Row>,
    pub columns: Vec<Column>,
    /// The rows under the header.
    pub rows: &'a [Row],
    /// The column that says which character a row is about.
    pub key: usize,
    /// Whether the rows are those of UnicodeData.txt.
    pub is_unicode_data: bool,
    /// By row and column: the code of each cell of the key column, and of each number in a column of codes.
    pub codes: BTreeMap<(u32, usize), CodeOrProblem>,
}

impl<'a> Table<'a> {
    /// The sheets that are shown and have a header. If there are none, those whose rows start with a code and a name.
    pub fn all_of(spreadsheet: &'a Spreadsheet) -> Result<Vec<Self>> {
        let shown = || spreadsheet.sheets.iter().filter(|sheet| !sheet.is_hidden);
        let with_header = |sheet: &'a Sheet| {
            let Header { index, columns } = Header::find(&sheet.rows)?;
            Some(Self::new(sheet, sheet.rows.get(index), columns, &sheet.rows[index + 1..]))
        };
        let mut tables = Vec::from_iter(shown().filter_map(with_header));
        if tables.is_empty() {
            let headerless = |sheet| Some(Self::new(sheet, None, headerless_columns(&sheet.rows)?, &sheet.rows));
            tables.extend(shown().filter_map(headerless));
        }
        if tables.is_empty() {
            let mut first_cells = shown().filter_map(|sheet| sheet.rows.first()?.cell(0));
            let advice = match first_cells.any(|cell| cell.text.starts_with("ï»¿")) {
                true => "it was made from a CSV file in the wrong encoding, so open that file again as UTF-8",
                false => "put a row above the characters, with headers such as `Code` and `Name`",
            };
            let problem = format!("{}: no sheet has a header that names its columns; {advice}", spreadsheet.file);
            return Err(Error::input(problem));
        }
        Ok(tables)
    }

    fn new(sheet: &'a Sheet, header: Option<&'a Row>, mut columns: Vec<Column>, rows: &'a [Row]) -> Self {
        let (key, is_unicode_data) =
            (key_column(&columns).unwrap_or_default(), header.is_none() && is_unicode_data(rows));
        if is_unicode_data {
            columns.resize(15, Column::Unused);
            columns[5] = Column::Decomposition;
            columns.splice(12.., [Property::Uppercase, Property::Lowercase, Property::Titlecase].map(Column::Property));
        }
        let mut table = Self { sheet, header, columns, rows, key, is_unicode_data, codes: BTreeMap::new() };
        table.read_keys();
        table.read_other_numbers();
        table
    }

    pub fn column(&self, index: usize) -> &Column {
        self.columns.get(index).unwrap_or(&Column::Unused)
    }

    /// The first filled cell of `row` in a column of this kind, with its index.
    pub fn find(&self, row: &'a Row, column: &Column) -> Option<(usize, &'a Cell)> {
        row.filled().find(|(index, _)| self.column(*index) == column)
    }

    /// The code that was read from this cell.
    pub fn code(&self, row: &Row, column: usize) -> Option<CodePoint> {
        self.codes.get(&(row.number, column))?.as_ref().ok().copied()
    }

    /// Whether `row` repeats the header, as it does in a sheet that is made for printing.
    pub fn is_repeated_header(&self, row: &Row) -> bool {
        self.header.is_some_and(|header| header.cells == row.cells)
    }

    /// The column of a text that has a row to itself: a heading such as "Vowels", or a remark under the table.
    pub fn prose_column(&self, row: &Row) -> Option<usize> {
        let [(index, cell)] = Vec::from_iter(row.filled().take(2))[..] else { return None };
        let is_leftmost = self.header?.filled().next()?.0 >= index
            && matches!(self.column(index), Column::Unused | Column::Name | Column::Character | Column::Glyph);
        let text = &cell.text;
        let is_prose = text.chars().count() > 2
            && text.contains(char::is_lowercase)
            && (text.contains(' ') || !text.contains(|c: char| c.is_ascii_digit()));
        let first_word = text.split(' ').next().unwrap_or_default();
        let starts_with_code = first_word.contains(|c: char| c.is_ascii_digit()) && typed_code(first_word).is_some();
        ((index == self.key || is_leftmost) && is_prose && !starts_with_code && self.code(row, index).is_none())
            .then_some(index)
    }

    /// Whether a character comes after `row`.
    pub fn has_character_after(&self, row: &Row) -> bool {
        self.codes.range((row.number + 1, 0)..).any(|(_, code)| code.is_ok())
    }

    fn read_keys(&mut self) {
        let (mut readings, mut cells) = (Vec::new(), Vec::new());
        for row in self.rows {
            let Some(cell) = row.cell(self.key) else { continue };
            match self.read_key(row, cell) {
                Ok(reading) => {
                    readings.push(reading);
                    cells.push((row.number, cell));
                }
                Err(problem) => _ = self.codes.insert((row.number, self.key), Err(problem)),
            }
        }
        narrow_by_neighbours(&mut readings);
        let decided =
            cells.into_iter().zip(readings).map(|((row, cell), reading)| ((row, self.key), reading.decided(cell)));
        self.codes.extend(decided);
    }

    fn read_key(&self, row: &'a Row, cell: &Cell) -> std::result::Result<Reading, String> {
        let name = || self.find(row, &Column::Name).map(|(_, cell)| cell);
        if *self.column(self.key) == Column::Character {
            return match character_in(cell) {
                // Excel writes this for every character that the encoding of a CSV file lacks.
                Some(code) if code == '?'.into() && name().is_some_and(|name| !name.text.contains("QUESTION")) => {
                    Err("this character was lost when the file was saved; save it as CSV UTF-8, or as .xlsx".into())
                }
                Some(code) => Ok(Reading::certain(code)),
                None => read_code(cell)
                    .map_err(|_| format!("`{}` is not one character; write one, or its code", cell.one_line())),
            };
        }
        let mut reading = read_code(cell)?;
        if reading.code().is_none() {
            let character = self.find(row, &Column::Character).and_then(|(_, cell)| character_in(cell));
            reading.prefer(character);
            reading.prefer(name().and_then(|name| CodePoint::named(&name.one_line())));
        }
        Ok(reading)
    }

    /// Reads the numbers in the other columns of codes. Such a code is often that of another row.
    fn read_other_numbers(&mut self) {
        use Property::{Lowercase, Titlecase, Uppercase};
        let listed: BTreeSet<CodePoint> = self.codes.values().flatten().copied().collect();
        for row in self.rows {
            for (index, cell) in row.filled().filter(|(_, cell)| number_in(cell).is_some()) {
                let is_of_list = match self.column(index) {
                    Column::CrossReferences
                    | Column::Decomposition
                    | Column::Property(Uppercase | Lowercase | Titlecase) => true,
                    Column::GlyphCode => false,
                    Column::Glyph if cell.text.len() > 1 => false,
                    _ => continue,
                };
                let code = read_code(cell).and_then(|mut reading| {
                    let shown = reading.shown;
                    reading.narrow(|code| Some(code) == shown || (is_of_list && listed.contains(&code)));
                    reading.decided(cell)
                });
                self.codes.insert((row.number, index), code);
            }
        }
    }
}

/// The one character that a cell holds, perhaps on a dotted circle.
pub(super) fn character_in(cell: &Cell) -> Option<CodePoint> {
    let text = cell.one_line();
    text.parse::<char>().or_else(|_| text.replace('\u{25CC}', "").trim().parse()).ok().map(CodePoint::from)
}
