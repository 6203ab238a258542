//! A sheet whose columns are known, and whose codes have been read.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    cells::{Cell, CellKind, Loss, Row, Sheet},
    code_cells::{Reading, UNSAVED, may_be_code, narrow_by_neighbours, number_in, read_code, typed_code},
    columns::{Column, Header, header_key, headerless_columns, is_unicode_data, key_column},
    numbers::property_text,
    spreadsheet::Spreadsheet,
    typing::is_invisible,
};
use crate::{
    error::{Error, Result},
    unicode::{CodePoint, CodeRange, Property},
};

/// A cell's code, or what is wrong with the cell.
pub(super) type CodeOrProblem = std::result::Result<CodePoint, String>;

pub(crate) struct Table<'a> {
    pub sheet: &'a Sheet,
    pub header: Option<&'a Row>,
    pub columns: Vec<Column>,
    /// The rows from the first character or the header on, without the header and its repeats.
    pub rows: Vec<&'a Row>,
    /// The rows above those.
    pub(super) titles: &'a [Row],
    /// The column that says which character a row is about.
    pub key: usize,
    /// Whether the rows are those of UnicodeData.txt.
    pub is_unicode_data: bool,
    /// By row and column: the code of each cell of the key column, and of each number in a column of codes.
    pub codes: BTreeMap<(u32, usize), CodeOrProblem>,
    /// The number of the last row that has a code.
    last_character: u32,
}

impl<'a> Table<'a> {
    /// The sheets that are shown and have a header. If there are none, those whose rows start with a code and a name.
    pub fn all_of(spreadsheet: &'a Spreadsheet) -> Result<Vec<Self>> {
        let shown = || spreadsheet.sheets.iter().filter(|sheet| !sheet.is_hidden);
        let with_header = |sheet: &'a Sheet| {
            let Header { index, columns } = Header::find(&sheet.rows)?;
            // A sort moves the header down among the characters.
            let start = sheet.rows[..index].iter().position(|row| is_character(row, &columns)).unwrap_or(index);
            Some(Self::new(sheet, sheet.rows.get(index), columns, start))
        };
        let mut tables = Vec::from_iter(shown().filter_map(with_header));
        if tables.is_empty() {
            let headerless = |sheet| Some(Self::new(sheet, None, headerless_columns(&sheet.rows)?, 0));
            tables.extend(shown().filter_map(headerless));
        }
        if tables.is_empty() {
            let mut first_cells = shown().filter_map(|sheet| sheet.rows.first()?.cell(0));
            let is_unsaved = |(_, cell): &(usize, &Cell)| cell.kind == CellKind::Lost(Loss::Unsaved);
            let unsaved = |sheet: &Sheet| {
                sheet.rows.iter().find_map(|row| Some(sheet.location(row, row.filled().find(is_unsaved)?.0)))
            };
            let advice = match shown().find_map(unsaved) {
                Some(location) => format!("in {location}, {UNSAVED}"),
                None if first_cells.any(|cell| cell.text.starts_with("ï»¿")) => {
                    "it was made from a CSV file in the wrong encoding, so open that file again as UTF-8".into()
                }
                None => "put a row above the characters, with headers such as `Code` and `Name`".into(),
            };
            let problem = format!("{}: no sheet has a header that names its columns; {advice}", spreadsheet.file);
            return Err(Error::input(problem));
        }
        Ok(tables)
    }

    fn new(sheet: &'a Sheet, header: Option<&'a Row>, mut columns: Vec<Column>, start: usize) -> Self {
        let (titles, rows) = sheet.rows.split_at(start);
        let (key, is_unicode_data) =
            (key_column(&columns).unwrap_or_default(), header.is_none() && is_unicode_data(rows));
        if is_unicode_data {
            columns.resize(15, Column::Unused);
            columns[3] = Column::Property(Property::CombiningClass);
            columns[5] = Column::Decomposition;
            columns[6..9].fill(Column::Property(Property::NumericValue));
            columns.splice(12.., [Property::Uppercase, Property::Lowercase, Property::Titlecase].map(Column::Property));
        }
        let rows = rows.iter().filter(|row| header.is_none_or(|header| !repeats(header, row, key))).collect();
        let codes = BTreeMap::new();
        let mut table = Self { sheet, header, columns, rows, titles, key, is_unicode_data, codes, last_character: 0 };
        table.read_keys();
        table.last_character = table.codes.iter().rfind(|(_, code)| code.is_ok()).map_or(0, |((row, _), _)| *row);
        table.read_other_numbers();
        table
    }

    pub fn column(&self, index: usize) -> &Column {
        self.columns.get(index).unwrap_or(&Column::Unused)
    }

    /// The first cell of `row` that can be read in a column of this kind, with its index.
    pub fn find(&self, row: &'a Row, column: &Column) -> Option<(usize, &'a Cell)> {
        row.filled().find(|(index, cell)| self.column(*index) == column && !cell.is_lost())
    }

    /// The code that was read from this cell.
    pub fn code(&self, row: &Row, column: usize) -> Option<CodePoint> {
        self.codes.get(&(row.number, column))?.as_ref().ok().copied()
    }

    /// The value of a property's cell as the UCD writes it, or what is wrong with the cell. `None` in other columns.
    pub fn property_text(&self, row: &Row, index: usize) -> Option<std::result::Result<String, String>> {
        let Column::Property(property) = self.column(index) else { return None };
        row.cell(index).filter(|cell| !cell.is_lost()).map(|cell| property_text(*property, cell))
    }

    /// The range and the name in a cell such as `1E700..1E71F Tevani` or `Tevani (1E700–1E71F)`.
    pub fn split_block(text: &str) -> Option<(CodeRange, &str)> {
        let in_brackets = || {
            let (name, range) = text.strip_suffix(')')?.rsplit_once(" (")?;
            leading_range(range).filter(|(_, rest)| rest.is_empty()).map(|(range, _)| (range, name))
        };
        leading_range(text).filter(|(_, name)| !name.is_empty()).or_else(in_brackets)
    }

    /// Whether this cell is in a column that is read, or is a heading.
    pub(super) fn is_read(&self, row: &Row, index: usize) -> bool {
        self.is_unicode_data || *self.column(index) != Column::Unused || self.prose_column(row).is_some()
    }

    /// Whether the row with this index, counted from 0, is under the titles and is not the header.
    pub(super) fn is_in_body(&self, index: u64) -> bool {
        self.titles.last().is_none_or(|title| title.position(0).0 < index)
            && self.header.is_none_or(|header| header.position(0).0 != index)
    }

    /// The column of a text that has a row to itself: a heading such as "Vowels", or a remark under the table.
    pub fn prose_column(&self, row: &Row) -> Option<usize> {
        let [(index, cell)] = Vec::from_iter(row.filled().take(2))[..] else { return None };
        let is_leftmost = self.header?.filled().next()?.0 >= index
            && matches!(self.column(index), Column::Unused | Column::Name | Column::Character | Column::Glyph);
        let text = &cell.text;
        let is_prose = !matches!(cell.kind, CellKind::Lost(Loss::Error | Loss::Unsaved))
            && text.chars().count() > 2
            && text.contains(char::is_lowercase)
            && (text.contains(' ') || !text.contains(|c: char| c.is_ascii_digit()));
        let first_word = text.split(' ').next().unwrap_or_default();
        let starts_with_code = first_word.contains(|c: char| c.is_ascii_digit()) && typed_code(first_word).is_some();
        ((index == self.key || is_leftmost) && is_prose && !starts_with_code && self.code(row, index).is_none())
            .then_some(index)
    }

    /// Whether a character comes after `row`.
    pub fn has_character_after(&self, row: &Row) -> bool {
        row.number < self.last_character
    }

    fn read_keys(&mut self) {
        let (mut readings, mut cells) = (Vec::new(), Vec::new());
        for &row in &self.rows {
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
        let is_header = |(_, cell): &(usize, &Cell)| Column::named(&cell.one_line()) != Column::Unused;
        if cell.text.contains(|c: char| c.is_ascii_alphabetic())
            && cell.text.len() > 1
            && !cell.text.contains(|c: char| c.is_ascii_digit())
            && is_header(&(0, cell))
            && row.filled().filter(is_header).nth(1).is_some()
        {
            return Err("this is a second header, with other columns than the first; give its table a sheet or a file of its own".into());
        }
        if *self.column(self.key) == Column::Character && !cell.is_lost() {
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
        for row in &self.rows {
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

/// The range that `text` starts with, and the rest. A program may have corrected the dots.
fn leading_range(text: &str) -> Option<(CodeRange, &str)> {
    const JOINTS: [char; 6] = ['.', '…', '-', '–', '—', ' '];
    let (first, rest) = text.split_at(text.find(JOINTS)?);
    let (joint, rest) = rest.split_at(rest.find(|c| !JOINTS.contains(&c))?);
    let (last, rest) = rest.split_once(' ').unwrap_or((rest, ""));
    let (first, last) = (typed_code(first)?, typed_code(last.trim_end_matches([';', ':', ',']))?);
    Some((format!("{first}..{last}").parse().ok().filter(|_| joint != " ")?, rest.trim_start()))
}

/// Whether `row` is the header, or repeats it as in a sheet that is made for printing. It may lack the last columns.
fn repeats(header: &Row, row: &Row, key: usize) -> bool {
    let is_same = |(index, cell): (usize, &Cell)| {
        header.cell(index).is_some_and(|own| header_key(&own.text) == header_key(&cell.text))
    };
    row.cell(key).is_some_and(|cell| !may_be_code(cell)) && row.filled().all(is_same) && row.filled().nth(1).is_some()
}

/// Whether a row above the header is a character beyond doubt, and no title.
fn is_character(row: &Row, columns: &[Column]) -> bool {
    let in_column = |kind| row.cell(columns.iter().position(|column| *column == kind)?);
    let (code, name) = (in_column(Column::Code), in_column(Column::Name));
    let has_key = code.is_some_and(may_be_code) || in_column(Column::Character).and_then(character_in).is_some();
    let is_name = |cell: &Cell| cell.text.contains(char::is_uppercase) && !cell.text.contains(char::is_lowercase);
    let has_prefix = |cell: &Cell| cell.text.starts_with("U+") && typed_code(&cell.text).is_some();
    name.map_or(code.is_some_and(has_prefix) && row.filled().nth(1).is_some(), |name| has_key && is_name(name))
}

/// The one character that a cell holds, perhaps on a dotted circle or with a mark of direction.
pub(super) fn character_in(cell: &Cell) -> Option<CodePoint> {
    let text = cell.one_line();
    let bare = || text.replace(|c| c == '\u{25CC}' || is_invisible(c), "").trim().parse();
    let lone = cell.text.replace('\u{25CC}', "").parse::<char>().or(text.parse());
    lone.or_else(|_| bare()).ok().map(CodePoint::from)
}
