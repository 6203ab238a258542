//! Reads the cells of an Excel workbook.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::cells::{Cell, CellKind, Sheet, Size};
use crate::error::{Error, Result};

pub(super) fn read_xlsx(file: &str, bytes: &[u8]) -> Result<Vec<Sheet>> {
    let damaged = |error: XlsxError| {
        Error::input(format!("{file}: this workbook cannot be read ({error}); open and save it again"))
    };
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut size) = (Vec::new(), Size::default());
    for listed in workbook.sheets_metadata().to_vec().iter().filter(|listed| listed.typ == SheetType::WorkSheet) {
        let mut sheet = Sheet::new(file, Some(&listed.name), listed.visible != SheetVisible::Visible);
        let merged = workbook.merge_cells_by_sheet_name(&listed.name).map_err(damaged)?;
        sheet.merged.extend(
            merged.iter().map(|area| (area.start.1 as usize, u64::from(area.start.0) + 1..=u64::from(area.end.0) + 1)),
        );
        // Cells are read one by one. A whole range would take memory for every empty cell before the last.
        let mut cells = workbook.worksheet_cells_reader(&listed.name).map_err(damaged)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            let is_scientific =
                format.is_some_and(|own| ["E+", "e+"].iter().any(|mark| own.format_code.contains(mark)));
            sheet.put(row.into(), column.into(), cell_of(cell.get_value(), is_scientific), &mut size)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn cell_of(value: &DataRef, is_scientific: bool) -> Cell {
    let number = |value: f64| {
        let has_exponent = is_scientific || value.abs() >= 1e15;
        let text = if has_exponent { format!("{value:E}").replace('E', "E+") } else { value.to_string() };
        Cell::new(&text, CellKind::Number(value))
    };
    match value {
        DataRef::Int(value) => number(*value as f64),
        DataRef::Float(value) => number(*value),
        DataRef::String(text) => Cell::new(text, CellKind::Text),
        DataRef::SharedString(text) => Cell::new(text, CellKind::Text),
        DataRef::Bool(value) => Cell::new(if *value { "TRUE" } else { "FALSE" }, CellKind::Text),
        DataRef::DateTime(date) => Cell::new(&date.as_f64().to_string(), CellKind::Lost("a date")),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::new(text, CellKind::Lost("a date")),
        DataRef::Error(error) => Cell::new(&error.to_string(), CellKind::Lost("an error")),
        DataRef::Empty => Cell::default(),
    }
}
