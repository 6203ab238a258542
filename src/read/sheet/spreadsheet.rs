//! Opens a spreadsheet of any format.

use super::{
    cells::{Sheet, Size},
    columns::{Column, Header, key_column},
    delimited::{records, sheet_of},
    workbook::read_workbook,
};
use crate::{error::Result, read::text::Source};

pub(crate) struct Spreadsheet {
    pub file: String,
    pub sheets: Vec<Sheet>,
    /// The separator of a CSV or TSV file. A workbook has none.
    pub separator: Option<u8>,
}

impl Spreadsheet {
    pub fn of_workbook(file: &str, bytes: &[u8]) -> Result<Self> {
        Self::new(file, read_workbook(file, bytes)?, None)
    }

    /// Reads CSV or TSV.
    pub fn of_text(source: &Source, separator: u8) -> Result<Self> {
        Self::new(&source.name, vec![sheet_of(&source.name, records(&source.text, separator))?], Some(separator))
    }

    fn new(file: &str, mut sheets: Vec<Sheet>, separator: Option<u8>) -> Result<Self> {
        let mut size = Size::default();
        for sheet in &mut sheets {
            let columns = Header::find(&sheet.rows).map_or(Vec::new(), |header| header.columns);
            sheet.clear_invisible(|index| matches!(columns.get(index), Some(Column::Character | Column::Glyph)));
            sheet.apply_merges(key_column(&columns).unwrap_or(0), &mut size)?;
        }
        Ok(Self { file: file.into(), sheets, separator })
    }
}
