//! Where in an input something was written.

use std::{fmt, sync::Arc};

use crate::{
    advice::Place,
    unicode::{CodeRange, DataLine, Scope},
};

/// The line of a file, or the cell of a spreadsheet, that something came from.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct SourceLocation {
    /// For a sheet of a workbook, this is `FILE[Sheet]`.
    pub file: Arc<str>,
    /// The line or row, counted from 1. It is 0 if the location is the whole file.
    pub line: u32,
    /// The column of a cell, counted from 1. It is 0 for a line of text.
    pub column: u16,
}

impl SourceLocation {
    pub fn new(file: Arc<str>, line: u32) -> Self {
        Self { file, line, column: 0 }
    }

    pub fn whole_file(name: &str) -> Self {
        Self::new(name.into(), 0)
    }

    /// This place, as the line of data that gives `scope` for `codes`.
    pub fn data_line(&self, scope: Scope, codes: CodeRange) -> DataLine {
        DataLine { scope, codes, file: self.file.clone(), line: self.line, column: self.column, is_standard: false }
    }

    pub fn is_cell(&self) -> bool {
        self.column > 0
    }

    /// The name of the cell, such as `B7`.
    pub fn cell(&self) -> Option<String> {
        self.is_cell().then(|| format!("{}{}", column_letters(self.column), self.line))
    }

    /// The file, and the sheet if this is a cell of a workbook.
    pub fn file_and_sheet(&self) -> (&str, Option<&str>) {
        let parts = self.file.strip_suffix(']').filter(|_| self.is_cell()).and_then(|name| name.rsplit_once('['));
        parts.map_or((&self.file, None), |(file, sheet)| (file, Some(sheet)))
    }
}

/// The letters of a spreadsheet's column, counted from 1: A to Z, and then AA.
pub(crate) fn column_letters(column: u16) -> String {
    column.checked_sub(1).map_or(String::new(), |index| {
        format!("{}{}", column_letters(index / 26), char::from(b'A' + (index % 26) as u8))
    })
}

impl From<&DataLine> for SourceLocation {
    fn from(line: &DataLine) -> Self {
        Self { file: line.file.clone(), line: line.line, column: line.column }
    }
}

impl From<&SourceLocation> for Place {
    fn from(location: &SourceLocation) -> Self {
        match location.is_cell() {
            true => location.to_string().into(),
            false => Self { name: location.file.to_string(), line: Some(location.line) },
        }
    }
}

impl fmt::Display for SourceLocation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.cell().unwrap_or_else(|| self.line.to_string()))
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Located<T> {
    pub value: T,
    pub location: SourceLocation,
}

impl<T> Located<T> {
    pub fn new(value: T, location: &SourceLocation) -> Self {
        Self { value, location: location.clone() }
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Located<U> {
        Located { value: change(self.value), location: self.location }
    }
}
