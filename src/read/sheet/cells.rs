//! The cells of one sheet, whatever its file format.

use std::{collections::BTreeMap, ops::Range, sync::Arc};

use super::typing::{BREAK_CONTROLS, is_error_value, is_invisible, is_number_like, needs_guard, plain};
use crate::{
    document::SourceLocation,
    error::{Error, Result},
    read::text::{MAX_TEXT_BYTES, Source},
};

/// The limits of Excel and LibreOffice.
const MAX_ROWS: u64 = 1 << 20;
const MAX_COLUMNS: u64 = 1 << 14;
const MAX_CELLS: u64 = 5_000_000;

/// A row and a column, counted from 0.
pub(super) type Position = (u64, u64);

/// Rows and columns, counted from 0.
pub(super) struct Area {
    pub rows: Range<u64>,
    pub columns: Range<u64>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Cell {
    /// The text that the cell shows.
    pub text: String,
    pub(super) kind: CellKind,
    pub(super) effects: Effects,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) enum CellKind {
    #[default]
    Text,
    Number(f64),
    Boolean(bool),
    /// What the author meant is not in the file. The text is only for messages.
    Lost(Loss),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Loss {
    Date,
    Error,
    /// A formula without its result.
    Unsaved,
}

/// What the look of a cell has beside its text.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Effects {
    pub is_struck: bool,
    /// Whether some of the text is a superscript or a subscript.
    pub is_raised: bool,
    /// Whether the format shows nothing, so that the text is the value.
    pub is_blanked: bool,
    /// Whether we could not apply the number format.
    pub lacks_format: bool,
    /// In CSV, whether a space stands between the separator and the text, which has no quotes.
    pub follows_space: bool,
}

impl Effects {
    pub fn with(self, other: Self) -> Self {
        Self {
            is_struck: self.is_struck | other.is_struck,
            is_raised: self.is_raised | other.is_raised,
            is_blanked: self.is_blanked | other.is_blanked,
            lacks_format: self.lacks_format | other.lacks_format,
            follows_space: self.follows_space | other.follows_space,
        }
    }
}

impl Cell {
    pub(super) fn new(text: &str, kind: CellKind) -> Self {
        let text = text.replace("\r\n", "\n").replace(['\r', '\u{B}', '\u{2028}', '\u{2029}'], "\n");
        let text = text.replace(|c: char| (c.is_control() && !"\t\n".contains(c)) || c == '\u{FEFF}', "");
        // Some programs write `="0041"` to keep a cell as text.
        let quoted = text.trim().strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        let text = quoted.filter(|inner| kind == CellKind::Text && !inner.contains('"')).unwrap_or(text.trim());
        // An error is plain text in CSV, and after it was pasted as a value.
        let kind = if kind == CellKind::Text && is_error_value(text) { CellKind::Lost(Loss::Error) } else { kind };
        Self { text: text.into(), kind, effects: Effects::default() }
    }

    /// A cell whose format makes `shown` of `value`.
    pub(super) fn showing(shown: &str, value: &str, kind: CellKind) -> Self {
        match Self::new(shown, kind) {
            cell if cell.text.is_empty() => Self::new(value, kind).with(Effects { is_blanked: true, ..cell.effects }),
            cell => cell,
        }
    }

    pub(super) fn boolean(shown: &str, value: bool) -> Self {
        let usual = if value { "TRUE" } else { "FALSE" };
        Self::new(if shown.trim().is_empty() { usual } else { shown }, CellKind::Boolean(value))
    }

    pub(super) fn unsaved() -> Self {
        Self::new("=…", CellKind::Lost(Loss::Unsaved))
    }

    pub(super) fn with(self, effects: Effects) -> Self {
        Self { effects: self.effects.with(effects), ..self }
    }

    pub(super) fn is_lost(&self) -> bool {
        matches!(self.kind, CellKind::Lost(_))
    }

    /// The lines of the cell, each without the apostrophe that guards it.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines().map(|line| {
            let line =
                line.trim_matches(|c: char| c.is_whitespace() || (BREAK_CONTROLS.contains(&c) && line.len() > 3));
            line.strip_prefix('\'').filter(|rest| needs_guard(rest) || is_number_like(rest)).unwrap_or(line)
        })
    }

    /// The text with ordinary spaces, and without invisible characters.
    pub fn plain_text(&self) -> String {
        Vec::from_iter(self.text.lines().map(plain)).join("\n")
    }

    /// The text of the cell on one line, with ordinary spaces and without invisible characters.
    pub fn one_line(&self) -> String {
        plain(&Vec::from_iter(self.lines().filter(|line| !line.is_empty())).join(" "))
    }
}

/// A row that is not empty.
#[derive(Debug, Clone)]
pub(crate) struct Row {
    /// Counted from 1.
    pub number: u32,
    pub cells: Vec<Cell>,
    /// In CSV, how many cells the row has with the empty ones at its end.
    pub(super) typed_cells: usize,
}

impl Row {
    fn set(&mut self, column: usize, cell: Cell) {
        self.cells.resize(self.cells.len().max(column + 1), Cell::default());
        self.cells[column] = cell;
    }

    pub(super) fn position(&self, column: usize) -> Position {
        (u64::from(self.number) - 1, column as u64)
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

#[derive(Default)]
pub(crate) struct Sheet {
    /// The name of the file, with `[Sheet]` after it in a workbook.
    pub name: Arc<str>,
    pub is_hidden: bool,
    pub rows: Vec<Row>,
    pub(super) merged: Vec<Area>,
    /// The cells that a merged cell covers, and that had a text of their own.
    pub(super) covered: Vec<Position>,
    /// The cells that have a note attached.
    pub(super) notes: Vec<Position>,
    /// Counted from 0.
    pub(super) hidden_rows: Vec<Range<u64>>,
    pub(super) hidden_columns: Vec<Range<u64>>,
}

impl Sheet {
    pub(super) fn new(file: &str, sheet: Option<&str>, is_hidden: bool) -> Self {
        let sheet = sheet.map(|sheet| sheet.replace(|c: char| c.is_control() || "[]".contains(c), " "));
        let name = sheet.map_or(file.into(), |sheet| format!("{file}[{sheet}]").into());
        Self { name, is_hidden, ..Self::default() }
    }

    /// Stores `cell`, unless it is empty. Both indices count from 0. If the rows come out of order, sort them afterwards.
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
        let new = Row { number, cells: Vec::new(), typed_cells: 0 };
        let mut own = self.rows.pop_if(|last| last.number == number).unwrap_or(new);
        own.set(column, cell);
        self.rows.push(own);
        Ok(())
    }

    /// Puts the rows in order. Of two cells in one place, the first stays.
    pub(super) fn sort_rows(&mut self) {
        let mut sorted = BTreeMap::<u32, Row>::new();
        for row in std::mem::take(&mut self.rows) {
            let Some(first) = sorted.get_mut(&row.number) else {
                sorted.insert(row.number, row);
                continue;
            };
            for (column, cell) in row.filled() {
                if first.cell(column).is_none() {
                    first.set(column, cell.clone());
                }
            }
        }
        self.rows.extend(sorted.into_values());
    }

    /// Empties the cells that look empty, unless their column may hold such a character.
    pub(super) fn clear_invisible(&mut self, holds_characters: impl Fn(usize) -> bool) {
        for (index, cell) in self.rows.iter_mut().flat_map(|row| row.cells.iter_mut().enumerate()) {
            if cell.text.chars().all(|c| c.is_whitespace() || is_invisible(c)) && !holds_characters(index) {
                cell.text.clear();
            }
        }
    }

    /// Empties the cells that a merged cell covers, and copies it to the rows that have a character of their own in the
    /// column `key`.
    pub(super) fn apply_merges(&mut self, key: usize, size: &mut Size) -> Result<()> {
        for Area { rows, columns } in std::mem::take(&mut self.merged) {
            let start = self.rows.partition_point(|row| row.position(0).0 < rows.start);
            let (column, corner) = (columns.start as usize, (rows.start, columns.start));
            let top = self.rows.get(start).filter(|row| row.position(column) == corner);
            let shown = top.and_then(|row| row.cell(column).cloned()).unwrap_or_default();
            for row in self.rows[start..].iter_mut().take_while(|row| row.position(0).0 < rows.end) {
                let end = row.cells.len().min(columns.end as usize);
                size.add(
                    &self.name,
                    (column + 1).saturating_sub(row.cells.len()) + end.saturating_sub(column),
                    &shown,
                )?;
                for index in column..end {
                    let place = row.position(index);
                    let old = if place == corner { continue } else { std::mem::take(&mut row.cells[index]) };
                    self.covered.extend((!old.text.is_empty() && old.text != shown.text).then_some(place));
                }
                if column != key && row.cell(key).is_some() && !shown.text.is_empty() {
                    row.set(column, shown.clone());
                }
            }
        }
        self.rows.retain(|row| row.filled().next().is_some());
        Ok(())
    }

    pub fn location(&self, row: &Row, column: usize) -> SourceLocation {
        self.location_at(row.position(column))
    }

    pub(super) fn location_at(&self, (row, column): Position) -> SourceLocation {
        let (line, column) = (row.min(MAX_ROWS) as u32 + 1, column.min(MAX_COLUMNS) as u16 + 1);
        SourceLocation { file: self.name.clone(), line, column }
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

/// Tells quickly whether one of `runs` holds a row or a column. The runs may come in any order.
pub(super) fn runs_contain(runs: &[Range<u64>]) -> impl Fn(u64) -> bool {
    let ends = BTreeMap::from_iter(runs.iter().map(|run| (run.start, run.end)));
    move |index| ends.range(..=index).next_back().is_some_and(|(_, end)| index < *end)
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
