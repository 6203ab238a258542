//! The values of single cells: with their codes moved, and as a workbook's cells are written in CSV.

use std::collections::BTreeMap;

use crate::{
    edit::{
        mentions::{codes, in_line, in_name, in_prose, in_value},
        plan::Plan,
        splices::changed,
    },
    error::Result,
    read::{Column, ListLine, Row, Spreadsheet, Table, annotation_lines, guard_line, is_number_like},
    unicode::CodePoint,
    write::csv_file,
};

/// Each table of a workbook as a CSV file.
pub(crate) fn workbook_as_csv(workbook: &Spreadsheet) -> Result<Vec<String>> {
    let as_csv = |table: &Table| {
        let mut rows = Vec::new();
        for row in &table.sheet.rows {
            let cell = |index: usize| match table.code(row, index).filter(|_| *table.column(index) != Column::Character)
            {
                Some(code) => format!("U+{code}"),
                None => row
                    .cell(index)
                    .map_or(String::new(), |cell| Vec::from_iter(cell.lines().map(guard_line)).join("\n")),
            };
            rows.resize(row.number as usize - 1, Vec::new());
            rows.push((0..row.cells.len().max(table.columns.len())).map(cell).collect());
        }
        csv_file(rows)
    };
    Ok(Table::all_of(workbook)?.iter().map(as_csv).collect())
}

/// The new value of a cell that mentions a moved or renamed character. `own` is the character of its row.
pub(super) fn moved_cell(
    table: &Table,
    row: &Row,
    index: usize,
    value: &str,
    own: Option<CodePoint>,
    plan: &Plan,
) -> Option<String> {
    let (cell, location) = (&row.cells[index], table.sheet.location(row, index));
    // Only a reference by name needs the names, and only a new name changes it.
    let names =
        &BTreeMap::from_iter(plan.edit.character().and_then(|code| Some((code, plan.entry(code)?.name.clone()))));
    let column = if table.prose_column(row).is_some() { &Column::Subheader } else { table.column(index) };
    let is_of_font = matches!(column, Column::Glyph | Column::GlyphName | Column::GlyphCode | Column::Character)
        && index != table.key;
    // Without the font, a private-use code of a glyph can only be the font's.
    let is_fonts_code =
        |code: CodePoint| code.is_private_use() && plan.chart.fonts.given.is_empty() && *column != Column::Character;
    let follows = |code: CodePoint| !is_of_font || (Some(code) == own && !is_fonts_code(code));
    let recovered = table.code(row, index).filter(|code| {
        plan.edit.is_move()
            && *column != Column::Character
            && is_number_like(&cell.text)
            && cell.text != code.to_string()
    });
    if let Some(name) = plan.drawings.get(&cell.text).filter(|_| is_of_font) {
        return Some(name.clone());
    } else if let Some(code) = recovered.filter(|_| cell.text.replace(',', ".").parse::<f64>().is_ok()) {
        // It was recovered from the rows around it, which may have moved.
        return Some(format!("U+{}", if follows(code) { plan.moves.apply(code) } else { code }));
    }
    let is_code_column = is_of_font
        || index == table.key
        || matches!(column, Column::CrossReferences | Column::Decomposition | Column::Property(_));
    let new = changed(value, |value| match column {
        _ if index == table.key && *column != Column::Subheader => codes(value, plan, |code| Some(code) == own),
        Column::Glyph | Column::GlyphCode | Column::Character => codes(value, plan, follows),
        Column::Name => own.map(|code| in_name(value, code, plan)).unwrap_or_default(),
        Column::Property(property) if property.is_mapping() => codes(value, plan, |_| true),
        Column::OtherProperty(name) if !name.starts_with('k') || value.contains("U+") => in_value(value, plan),
        Column::Subheader => in_prose(value, &[], plan, &location),
        _ => {
            let typed = value.split(['\r', '\n']).filter(|line| !line.trim().is_empty());
            let lowered =
                cell.lines().filter(|line| !line.is_empty()).map(|line| annotation_lines(column, line, names));
            let lines = typed.zip(lowered).flat_map(|(typed, lines)| lines.into_iter().map(move |line| (typed, line)));
            lines.flat_map(|(typed, line)| in_line(typed, &ListLine::parse((location.clone(), &line)), plan)).collect()
        }
    })?;
    // A spreadsheet program would make numbers of some codes in such a column.
    let bare = CodePoint::from_hex(new.trim())
        .filter(|code| new.len() > 3 && code.column_start().to_string().parse::<f64>().is_ok());
    let unseen = new
        .parse::<char>()
        .ok()
        .map(CodePoint::from)
        .filter(|code| code.is_placeholder() || new.trim().is_empty() || new.is_ascii());
    Some(match bare.or(unseen) {
        Some(code) if is_code_column => format!("U+{code}"),
        Some(_) if bare.is_some() => format!("'{new}"),
        _ => new,
    })
}
