//! The cells of one sheet, whatever its file format.

use std::{borrow::Cow, ops::RangeInclusive, sync::Arc};

use crate::{
    document::SourceLocation,
    error::{Error, Result},
    read::text::{MAX_TEXT_BYTES, Source},
};

/// The limits of Excel and LibreOffice.
const MAX_ROWS: u64 = 1 << 20;
const MAX_COLUMNS: u64 = 1 << 14;
const MAX_CELLS: u64 = 5_000_000;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Cell {
    /// The text that the cell shows.
    pub text: String,
    pub(super) kind: CellKind,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) enum CellKind {
    #[default]
    Text,
    Number(f64),
    /// What was typed is lost, because the program made a date or an error of it. This says which.
    Lost(&'static str),
}

impl Cell {
    pub(super) fn new(text: &str, kind: CellKind) -> Self {
        let text = text.replace("\r\n", "\n").replace(['\r', '\u{B}', '\u{2028}', '\u{2029}'], "\n");
        let text = text.replace(|c: char| (c.is_control() && !"\t\n".contains(c)) || c == '\u{FEFF}', "");
        // Some programs write `="0041"` to keep a cell as text.
        let quoted = text.trim().strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        Self { text: quoted.unwrap_or(text.trim()).into(), kind }
    }

    /// The lines of the cell, each without the guard that [`guard_line`] adds.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines().map(|line| {
            let line = line.trim();
            line.strip_prefix('\'').filter(|rest| needs_guard(rest) || is_number_like(rest)).unwrap_or(line)
        })
    }

    /// The text of the cell on one line.
    pub fn one_line(&self) -> String {
        Vec::from_iter(self.lines().filter(|line| !line.is_empty())).join(" ").replace(['\t', '\u{A0}'], " ")
    }
}

fn needs_guard(line: &str) -> bool {
    line.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '＝', '＋', '－', '＠'])
}

/// Whether a spreadsheet program may make a number or a date of this text.
pub(crate) fn is_number_like(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(|c: char| c.is_ascii_digit()) && !text.contains([' ', '\''])
}

/// Puts an apostrophe before a line that a spreadsheet program would take for a formula.
pub(crate) fn guard_line(line: &str) -> Cow<'_, str> {
    if needs_guard(line) { format!("'{line}").into() } else { line.into() }
}

/// A row that is not empty.
#[derive(Debug, Clone)]
pub(crate) struct Row {
    /// Counted from 1.
    pub number: u32,
    pub cells: Vec<Cell>,
}

impl Row {
    fn set(&mut self, column: usize, cell: Cell) {
        self.cells.resize(self.cells.len().max(column + 1), Cell::default());
        self.cells[column] = cell;
    }

    /// The cell in this column, unless it is empty.
    pub fn cell(&self, column: usize) -> Option<&Cell> {
        self.cells.get(column).filter(|cell| !cell.text.is_empty())
    }

    /// The cells that are not empty, each with its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &Cell)> {
        self.cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty())
    }
}

pub(crate) struct Sheet {
    /// The name of the file, with `[Sheet]` after it in a workbook.
    pub name: Arc<str>,
    pub is_hidden: bool,
    pub rows: Vec<Row>,
    /// The cells that are merged with those under them: the column, and the numbers of the rows.
    pub(super) merged: Vec<(usize, RangeInclusive<u64>)>,
}

impl Sheet {
    pub(super) fn new(file: &str, sheet: Option<&str>, is_hidden: bool) -> Self {
        let sheet = sheet.map(|sheet| sheet.replace(|c: char| c.is_control() || "[]".contains(c), " "));
        let name = sheet.map_or(file.into(), |sheet| format!("{file}[{sheet}]").into());
        Self { name, is_hidden, rows: Vec::new(), merged: Vec::new() }
    }

    /// Stores `cell`, unless it is empty. Both indices count from 0, and the rows must come in order.
    pub(super) fn put(&mut self, row: u64, column: u64, cell: Cell, size: &mut Size) -> Result<()> {
        if cell.text.is_empty() {
            return Ok(());
        }
        if row >= MAX_ROWS || column >= MAX_COLUMNS {
            return Err(too_large(&self.name, format!("{MAX_ROWS} rows or {MAX_COLUMNS} columns")));
        }
        let (number, column) = (row as u32 + 1, column as usize);
        let last = self.rows.last().filter(|last| last.number == number);
        size.add(&self.name, (column + 1).saturating_sub(last.map_or(0, |last| last.cells.len())), &cell)?;
        if let Some(last) = self.rows.last().map(|last| last.number).filter(|last| *last > number) {
            let problem = format!("{}: row {number} follows row {last}; open and save it again", self.name);
            return Err(Error::input(problem));
        }
        let mut own = self.rows.pop_if(|last| last.number == number).unwrap_or(Row { number, cells: Vec::new() });
        own.set(column, cell);
        self.rows.push(own);
        Ok(())
    }

    /// Copies each merged cell to the rows under it that have a character of their own in the column `key`.
    pub(super) fn fill_merged(&mut self, key: usize, size: &mut Size) -> Result<()> {
        for (column, numbers) in std::mem::take(&mut self.merged).into_iter().filter(|(column, _)| *column != key) {
            let start = self.rows.partition_point(|row| u64::from(row.number) < *numbers.start());
            let mut rows = self.rows[start..].iter_mut().take_while(|row| numbers.contains(&row.number.into()));
            let Some(cell) = rows.next().and_then(|top| top.cell(column).cloned()) else { continue };
            for row in rows {
                size.add(&self.name, (column + 1).saturating_sub(row.cells.len()), &cell)?;
                if row.cell(key).is_some() {
                    row.set(column, cell.clone());
                }
            }
        }
        Ok(())
    }

    pub fn location(&self, row: &Row, column: usize) -> SourceLocation {
        SourceLocation { file: self.name.clone(), line: row.number, column: column as u16 + 1 }
    }

    /// The sheet as text, with a line for each row. `line` makes the lines of the rows that are not empty.
    pub(super) fn source(&self, line: impl Fn(&Row) -> String) -> Source {
        let (mut text, mut written) = (String::new(), 0);
        for row in &self.rows {
            text.extend((written + 1..row.number).map(|_| '\n'));
            text += &(line(row) + "\n");
            written = row.number;
        }
        Source::new(self.name.clone(), text)
    }
}

/// How much has been read from one file. A small workbook can repeat a long text in many cells.
#[derive(Default)]
pub(super) struct Size {
    cells: u64,
    bytes: u64,
}

impl Size {
    /// Counts `cell`, with the empty cells before it.
    fn add(&mut self, sheet: &str, cells: usize, cell: &Cell) -> Result<()> {
        self.cells += cells.max(1) as u64;
        self.bytes += cell.text.len() as u64;
        if self.cells > MAX_CELLS || self.bytes > MAX_TEXT_BYTES {
            return Err(too_large(sheet, format!("{MAX_CELLS} cells or {} MiB of text", MAX_TEXT_BYTES >> 20)));
        }
        Ok(())
    }
}

fn too_large(sheet: &str, limit: String) -> Error {
    Error::limit(format!("{sheet}: this spreadsheet has more than the limit of {limit}; split it"))
}
