//! Reports the sheets, columns and cells that were not used, could not be read, or had their code recovered.

use super::{
    cells::{CellKind, Row},
    code_cells::{number_in, typed_code},
    columns::Column,
    spreadsheet::Spreadsheet,
    table::Table,
};
use crate::{
    advice::count_of,
    document::{Diagnostic, Rule, column_letters},
};

/// A message lists this many columns or cells, and counts the rest.
const MAX_LISTED: usize = 12;

pub(super) fn report_remarks(spreadsheet: &Spreadsheet, tables: &[Table], diagnostics: &mut Vec<Diagnostic>) {
    for sheet in spreadsheet.sheets.iter().filter(|sheet| tables.iter().all(|table| !std::ptr::eq(table.sheet, *sheet)))
    {
        let reason =
            if sheet.is_hidden { "it is hidden" } else { "it has no row of headers such as `Code` and `Name`" };
        let message = format!("this sheet was not used, because {reason}");
        diagnostics
            .extend(sheet.rows.first().map(|row| Diagnostic::new(Rule::UnusedCells, &sheet.location(row, 0), message)));
    }
    for table in tables {
        diagnostics.extend(unused_columns(table).into_iter().chain(recovered_codes(table)));
        for row in table.rows.iter().filter(|row| !table.is_repeated_header(row) && table.prose_column(row).is_none()) {
            let unreadable = |(index, _)| unreadable_cell(table, row, index, spreadsheet.separator);
            diagnostics.extend(row.filled().filter_map(unreadable));
        }
    }
}

fn listed(mut items: Vec<String>) -> String {
    let more = items.split_off(items.len().min(MAX_LISTED)).len();
    items.join(", ") + &if more > 0 { format!(" and {more} more") } else { String::new() }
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
    let location = table.sheet.location(table.header.or(table.rows.first())?, *unused.first()?);
    let message = format!(
        "not used: column {}; to use a column, give it a header such as Name, Subheader, Aliases, Comments, Cross references, Glyph or a property",
        listed(unused.iter().map(describe).collect())
    );
    Some(Diagnostic::new(Rule::UnusedCells, &location, message))
}

/// One warning for all the cells whose code differs from what they show.
fn recovered_codes(table: &Table) -> Option<Diagnostic> {
    let mut recovered = Vec::new();
    for row in table.rows {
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
        _ if separator.is_some_and(|separator| cell.lines().any(|line| is_whole_row(table, line, separator))) => {
            "a quotation mark opens this cell and is not closed, so the cell holds the next rows too; close it".into()
        }
        (Some(Err(problem)), _) => problem.clone(),
        (None, _) if table.column(index).is_text() && cell.text.contains("E+") && number_in(cell).is_some() => {
            "the spreadsheet made a number of this cell; format it as text, and type it again".into()
        }
        (_, CellKind::Lost(what)) if *table.column(index) != Column::Unused => {
            format!("the spreadsheet made {what} of this cell; format it as text, and type it again")
        }
        _ => return None,
    };
    Some(Diagnostic::new(Rule::Syntax, &table.sheet.location(row, index), message))
}

/// Whether `line` has a code and a name in capitals, in the places where a row of the table has them.
fn is_whole_row(table: &Table, line: &str, separator: u8) -> bool {
    let field = |index: usize| line.split(char::from(separator)).nth(index).map(|field| field.trim_matches('"'));
    let name = table.columns.iter().position(|column| *column == Column::Name).and_then(field).unwrap_or_default();
    let is_name = name.starts_with(|c: char| c.is_ascii_uppercase()) && !name.contains(char::is_lowercase);
    is_name && separator != b' ' && typed_code(name).is_none() && field(table.key).and_then(typed_code).is_some()
}
