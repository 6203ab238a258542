//! The values of single cells: with their codes moved, and as a workbook's cells are written in CSV.

use crate::{
    document::{Rule, Severity, SourceLocation},
    edit::{
        mentions::{codes, in_line, in_name, in_prose, in_records, in_value},
        plan::Plan,
        splices::changed,
    },
    error::Result,
    read::{
        Column, ListLine, Row, Spreadsheet, Table, annotation_lines, guard_line, is_number_like, workbook_findings,
    },
    unicode::CodePoint,
    write::csv_file,
};

/// Each table of a workbook as a CSV file.
pub(crate) fn workbook_as_csv(workbook: &Spreadsheet) -> Result<Vec<String>> {
    let as_csv = |table: &Table| {
        let width = table.sheet.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(table.columns.len());
        let mut rows = Vec::new();
        for row in &table.sheet.rows {
            let cell = |index: usize| {
                let (column, Some(cell)) = (table.column(index), row.cell(index)) else { return String::new() };
                // Without an apostrophe, `0301` would be 301 when the file is next opened.
                let is_kept = |line: &str| is_number_like(line) && (column.is_text() || line.contains('/'));
                let guarded = |line: &str| if is_kept(line) { format!("'{line}") } else { guard_line(line).into() };
                match (table.code(row, index), table.property_text(row, index)) {
                    (Some(code), _) if *column != Column::Character => format!("U+{code}"),
                    (_, Some(Ok(value))) => guarded(&value),
                    _ => Vec::from_iter(cell.lines().map(guarded)).join("\n"),
                }
            };
            rows.resize(row.number as usize - 1, Vec::new());
            rows.push((0..width).map(cell).collect());
        }
        csv_file(rows)
    };
    Ok(Table::all_of(workbook)?.iter().map(as_csv).collect())
}

/// Notes what a workbook hides or has unused, since its CSV files will no longer tell. Fails if a cell cannot be read,
/// since its formula or its date would be lost.
pub(crate) fn check_conversion(workbook: &Spreadsheet, plan: &Plan) -> Result<()> {
    let findings = workbook_findings(workbook)?;
    if let Some(found) = findings.iter().find(|found| found.severity == Severity::Error) {
        return Err(found.to_error("\ncorrect this first, since an edit turns the workbook into CSV"));
    }
    // One note holds them all, since only the first few notes are shown.
    let lost = findings.iter().filter(|found| found.code != Rule::RecoveredCode.code());
    let lost = String::from_iter(lost.map(|found| format!("\n{}: {}", found.place(), found.message)));
    if !lost.is_empty() {
        let message = format!("please check these warnings now, since a CSV file may not bring them again:{lost}");
        plan.note(&SourceLocation::whole_file(&workbook.file), message);
    }
    Ok(())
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
    // The reader does not see odd spaces and invisible characters in codes and names, so a changed cell loses them.
    let is_cleaned = index == table.key || matches!(column, Column::CrossReferences | Column::Decomposition);
    let cleaned = (is_cleaned && !value.is_ascii()).then(|| cell.plain_text());
    let new = changed(cleaned.as_deref().unwrap_or(value), |value| match column {
        _ if index == table.key && *column != Column::Subheader => codes(value, plan, |code| Some(code) == own),
        Column::Glyph | Column::GlyphCode | Column::Character => codes(value, plan, follows),
        Column::Name => own.map(|code| in_name(value, code, plan)).unwrap_or_default(),
        Column::Property(property) if property.is_mapping() => codes(value, plan, |_| true),
        Column::Records(_) => in_records(value, plan),
        Column::OtherProperty(name) if !name.starts_with('k') || value.contains("U+") => in_value(value, plan),
        Column::Subheader => in_prose(value, &[], plan, &location),
        _ => {
            let typed = value.split(['\r', '\n']).filter(|line| !line.trim().is_empty());
            let lowered =
                cell.lines().filter(|line| !line.is_empty()).map(|line| annotation_lines(column, line, &plan.names));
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
