//! Reports the sheets, columns and cells that were not used, could not be read, or had their code recovered.

use std::collections::BTreeSet;

use super::{
    appearance::appearance,
    listing::{listed, subject},
    row_lengths::slipped_rows,
};
use crate::{
    advice::count_of,
    document::{Diagnostic, Rule, column_letters},
    read::sheet::{
        cells::{Cell, CellKind, Loss, Row},
        code_cells::{UNSAVED, may_be_code, number_in, read_code, typed_code},
        columns::Column,
        spreadsheet::Spreadsheet,
        table::Table,
    },
};

pub(crate) fn remarks_on(spreadsheet: &Spreadsheet, tables: &[Table]) -> Vec<Diagnostic> {
    let (used, mut found) =
        (BTreeSet::from_iter(tables.iter().map(|table| std::ptr::from_ref(table.sheet))), Vec::new());
    for sheet in spreadsheet.sheets.iter().filter(|sheet| !used.contains(&std::ptr::from_ref(*sheet))) {
        let reason =
            if sheet.is_hidden { "it is hidden" } else { "it has no row of headers such as `Code` and `Name`" };
        let message = format!("this sheet was not used, because {reason}");
        found
            .extend(sheet.rows.first().map(|row| Diagnostic::new(Rule::UnusedCells, &sheet.location(row, 0), message)));
    }
    for table in tables {
        found.extend([unused_rows(table), unused_columns(table), recovered_codes(table)].into_iter().flatten());
        found.extend(
            spreadsheet.separator.map_or_else(|| appearance(table), |separator| slipped_rows(table, separator)),
        );
        found.extend(codes_as_comments(table));
        for row in table.header.iter().chain(table.rows.iter().filter(|row| table.prose_column(row).is_none())) {
            let unreadable = |(index, _)| unreadable_cell(table, row, index, spreadsheet.separator);
            found.extend(row.filled().filter_map(unreadable));
        }
    }
    found
}

/// The rows above the header that are neither plain titles nor clearly characters.
fn unused_rows(table: &Table) -> Option<Diagnostic> {
    let name = table.columns.iter().position(|column| *column == Column::Name);
    let is_doubtful = |row: &&Row| {
        let name = name.and_then(|index| row.cell(index)).map(|cell| &cell.text);
        let has_name = name.is_some_and(|name| name.contains(' ') && !name.contains(char::is_lowercase));
        let code =
            row.cell(table.key).filter(|cell| may_be_code(cell) && cell.text.contains(|c: char| c.is_ascii_digit()));
        // A number alone may be a year.
        let is_alone = row.filled().nth(1).is_none();
        code.is_some_and(|cell| !is_alone || number_in(cell).is_none())
            || (has_name
                && !is_alone
                && row.cell(table.key).is_none_or(|cell| cell.text.contains(|c: char| c.is_ascii_digit())))
    };
    let rows = Vec::from_iter(table.titles.iter().filter(is_doubtful));
    let numbers = rows.iter().map(|row| row.number.to_string()).collect();
    let message = format!("{} above the header, and not used; move the header to the top", subject("row", numbers));
    Some(Diagnostic::new(Rule::UnusedCells, &table.sheet.location(rows.first()?, table.key), message))
}

/// The comments that are only a number, which the program may have made of a code of this list: `110` of `11E01`.
fn codes_as_comments(table: &Table) -> Vec<Diagnostic> {
    let (codes, mut found) = (BTreeSet::from_iter(table.codes.values().flatten().copied()), Vec::new());
    let zero = codes.iter().copied().find(|code| code.to_string().parse() == Ok(0.0));
    for row in &table.rows {
        let numbers = row.filled().filter(|(index, cell)| table.column(*index).is_text() && number_in(cell).is_some());
        for (index, cell) in numbers.filter(|(_, cell)| !cell.text.contains("E+")) {
            let Ok(reading) = read_code(cell) else { continue };
            let mut choices = reading.choices.iter().copied().chain(zero.filter(|zero| reading.allows(*zero)));
            let Some(code) = choices.find(|code| codes.contains(code) && code.to_string() != cell.text) else {
                continue;
            };
            let message = format!(
                "this cell is printed as the number {0}, which the spreadsheet may have made of the code {code}; type U+{code}, or '{0} for the number",
                cell.text
            );
            found.push(Diagnostic::new(Rule::RecoveredCode, &table.sheet.location(row, index), message));
        }
    }
    found
}

fn unused_columns(table: &Table) -> Option<Diagnostic> {
    let has_names = table.columns.contains(&Column::Name);
    let is_unused = |index: &usize| match table.column(*index) {
        Column::Unused => !table.is_unicode_data,
        Column::Decomposition => false,
        column => !has_names && Column::ANNOTATIONS.contains(column),
    };
    let rows = table.rows.iter().filter(|row| table.prose_column(row).is_none());
    let mut unused = Vec::from_iter(rows.flat_map(|row| row.filled().map(|(index, _)| index)).filter(is_unused));
    unused.sort_unstable();
    unused.dedup();
    let describe = |index: &usize| {
        let header = table.header.and_then(|header| header.cell(*index)).map(|cell| format!(" `{}`", cell.one_line()));
        column_letters(*index as u16 + 1) + &header.unwrap_or_default()
    };
    let location = table.sheet.location(table.header.or(table.rows.first().copied())?, *unused.first()?);
    let message = format!(
        "not used: column {}; to use a column, give it a header such as Name, Subheader, Aliases, Comments, Cross references, Glyph or a property",
        listed(unused.iter().map(describe).collect())
    );
    Some(Diagnostic::new(Rule::UnusedCells, &location, message))
}

/// One warning for all the cells whose code differs from what they show.
fn recovered_codes(table: &Table) -> Option<Diagnostic> {
    let mut recovered = Vec::new();
    for row in &table.rows {
        let numbers = row.filled().filter(|(_, cell)| number_in(cell).is_some());
        for (index, cell) in numbers.filter(|(index, _)| *table.column(*index) != Column::Character) {
            let code = table.code(row, index).filter(|code| code.to_string() != cell.text);
            recovered.extend(code.map(|code| (table.sheet.location(row, index), code)));
        }
    }
    let cells = recovered.iter().map(|(location, code)| format!("{} as {code}", location.cell().unwrap_or_default()));
    let message = format!(
        "the spreadsheet program turned {} into numbers, and codechart read {}; type codes with U+ before them, which keeps them as text",
        count_of(recovered.len(), "code"),
        listed(cells.collect())
    );
    Some(Diagnostic::new(Rule::RecoveredCode, &recovered.first()?.0, message))
}

fn unreadable_cell(table: &Table, row: &Row, index: usize, separator: Option<u8>) -> Option<Diagnostic> {
    let cell = &row.cells[index];
    let message = match (table.codes.get(&(row.number, index)), cell.kind) {
        _ if separator
            .is_some_and(|separator| cell.text.lines().any(|line| is_whole_row(table, cell, line, separator))) =>
        {
            "a quotation mark opens this cell and is not closed, so the cell holds the next rows too; close it".into()
        }
        (Some(Err(problem)), _) => problem.clone(),
        (None, _) if table.column(index).is_text() && cell.text.contains("E+") && number_in(cell).is_some() => {
            "the spreadsheet made a number of this cell; format it as text, and type it again".into()
        }
        // A header that is a formula might name a column.
        (_, CellKind::Lost(Loss::Unsaved)) if table.header.is_some_and(|header| header.number == row.number) => {
            UNSAVED.into()
        }
        _ if !table.is_read(row, index) => return None,
        (_, CellKind::Lost(Loss::Unsaved)) => UNSAVED.into(),
        (_, CellKind::Lost(Loss::Date)) => {
            "the spreadsheet made a date or a time of this cell; format it as text, and type it again".into()
        }
        (_, CellKind::Lost(Loss::Error)) => format!(
            "this cell shows the error `{}`; correct its formula, or format it as text and type it again",
            cell.text
        ),
        _ => {
            let problem = table.property_text(row, index)?.err()?;
            return Some(Diagnostic::new(Rule::PropertyValue, &table.sheet.location(row, index), problem));
        }
    };
    Some(Diagnostic::new(Rule::Syntax, &table.sheet.location(row, index), message))
}

/// Whether this line of `cell` has a code and a name in capitals, in the places where a row of the table has them.
fn is_whole_row(table: &Table, cell: &Cell, line: &str, separator: u8) -> bool {
    let field = |index: usize| line.split(char::from(separator)).nth(index).map(|field| field.trim_matches('"'));
    let is_name = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_uppercase())
            && !name.contains(char::is_lowercase)
            && typed_code(name).is_none()
    };
    let has_name = match table.columns.iter().position(|column| *column == Column::Name) {
        Some(index) => field(index).is_some_and(is_name),
        None => line.len() < cell.text.len() && field(table.columns.len().max(2) - 1).is_some(),
    };
    let is_character = |key: &str| *table.column(table.key) == Column::Character && key.chars().count() == 1;
    has_name && separator != b' ' && field(table.key).is_some_and(|key| typed_code(key).is_some() || is_character(key))
}
