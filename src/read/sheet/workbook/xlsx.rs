//! Reads the cells of an Excel workbook.

use std::{collections::BTreeMap, io::Cursor};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::{
    number_format::CellFormat,
    xlsx_markup::{Archive, Markup, damaged},
};
use crate::{
    error::Result,
    read::sheet::cells::{Area, Cell, CellKind, Loss, Sheet, Size},
};

/// `archive` is `bytes`, opened.
pub(super) fn read_xlsx(file: &str, bytes: &[u8], archive: Archive) -> Result<Vec<Sheet>> {
    let damaged = |error: XlsxError| damaged(file, &error);
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut markup, mut formats) = (Markup::open(file, archive)?, BTreeMap::new());
    let (mut sheets, mut size) = (Vec::new(), Size::default());
    for (index, listed) in
        workbook.sheets_metadata().to_vec().iter().enumerate().filter(|(_, listed)| listed.typ == SheetType::WorkSheet)
    {
        let mut sheet = Sheet::new(file, Some(&listed.name), listed.visible != SheetVisible::Visible);
        let (marks, mut unsaved_arrays) = (markup.read_sheet(index, &mut sheet)?, Vec::new());
        // Cells are read one by one. A whole range would take memory for every empty cell before the last.
        let mut cells = workbook.worksheet_cells_reader(&listed.name).map_err(damaged)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let (place, value) = ((cell.get_position().0.into(), cell.get_position().1.into()), cell.get_value());
            let format = formats.entry(style).or_insert_with(|| {
                let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
                format.map(|own| CellFormat::new(&own.format_code, own.format_id)).unwrap_or_default()
            });
            let cell = match (marks.formulas.get(&place), value) {
                (Some(array), _) if is_unsaved(value, markup.is_not_calculated) => {
                    unsaved_arrays.extend(array);
                    Cell::unsaved()
                }
                (_, DataRef::Float(0.0)) if marks.hides_zeros => Cell::showing("", "0", CellKind::Number(0.0)),
                _ => cell_of(value, format),
            };
            sheet.put(place.0, place.1, cell.with(markup.effects(style, marks.runs.get(&place))), &mut size)?;
        }
        // Only the first cell of such an array is in the file.
        for Area { rows, columns } in unsaved_arrays {
            for row in rows.clone().take_while(|_| !columns.is_empty()) {
                columns.clone().try_for_each(|column| sheet.put(row, column, Cell::unsaved(), &mut size))?;
            }
        }
        sheet.sort_rows();
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// Whether this is no result of a formula. Some scripts store 0 or an empty text, and ask for a new calculation.
fn is_unsaved(value: &DataRef, is_not_calculated: bool) -> bool {
    match value {
        DataRef::Empty => true,
        DataRef::Float(0.0) => is_not_calculated,
        DataRef::String(text) => is_not_calculated && text.is_empty(),
        _ => false,
    }
}

/// A date as ISO 8601 writes it, for the columns that are not read but are kept in CSV. What Excel shows depends on the computer.
fn date_text(date: &ExcelDateTime) -> Option<String> {
    const END_OF_9999: f64 = 2_958_466.0;
    let days = Some(date.as_f64()).filter(|days| (0.0..END_OF_9999).contains(days))?;
    let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
    let day = (days >= 1.0).then(|| format!("{year}-{month:02}-{day:02}"));
    let time = (days < 1.0 || days.fract() > 0.0).then(|| format!("{hour:02}:{minute:02}:{second:02}"));
    Some(Vec::from_iter(day.into_iter().chain(time)).join(" "))
}

fn cell_of(value: &DataRef, format: &CellFormat) -> Cell {
    match value {
        DataRef::Int(value) => format.number(*value as f64),
        DataRef::Float(value) => format.number(*value),
        DataRef::DateTime(date) => match format.number(date.as_f64()) {
            cell if cell.is_lost() => Cell { text: date_text(date).unwrap_or(cell.text), ..cell },
            cell => cell,
        },
        DataRef::String(text) => format.text(text),
        DataRef::SharedString(text) => format.text(text),
        DataRef::Bool(value) => Cell::boolean("", *value),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::new(text, CellKind::Lost(Loss::Date)),
        DataRef::Error(error) => Cell::new(&error.to_string(), CellKind::Lost(Loss::Error)),
        DataRef::Empty => Cell::default(),
    }
}
