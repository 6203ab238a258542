//! Finds the rows of a CSV file whose cells have slipped into other columns, as happens in a text editor.

use crate::{
    document::{Diagnostic, Rule},
    read::sheet::{cells::Row, columns::Column, table::Table},
};

pub(super) fn slipped_rows(table: &Table, separator: u8) -> Vec<Diagnostic> {
    let Some(header) = table.header else { return Vec::new() };
    let rows = Vec::from_iter(table.rows.iter().copied().filter(|row| table.prose_column(row).is_none()));
    let count = |fits: &dyn Fn(&Row) -> bool| rows.iter().filter(|row| fits(row)).count();
    // Some programs end each row but the header with a separator.
    let is_padded = |row: &Row| row.typed_cells > row.cells.len();
    let has_extra_ends =
        rows.len() > 1 && count(&|row| row.typed_cells == header.typed_cells + 1 && is_padded(row)) == rows.len();
    // Empty cells may be left off the end of a row. So a short row stands out only among rows that have them.
    let is_short = |row: &Row| row.typed_cells < header.typed_cells;
    let has_full_rows = rows.len() > 3 && count(&is_short) == 1 && count(&is_padded) > 1;
    let mark = match separator {
        b'\t' => "tab".into(),
        _ => format!("`{}`", char::from(separator)),
    };
    let slipped = |row: &&Row| {
        let is_free = |index: &usize| *index != table.key && *table.column(*index) != Column::Name;
        // These cells may each be the first part of a text.
        let mut starts =
            (0..row.cells.len()).filter(|at| *at != table.key && row.cell(*at).is_some() && row.cell(at + 1).is_some());
        let counts =
            format!("row {} has {} cells, and the header has {}", row.number, row.typed_cells, header.typed_cells);
        let cure = format!("if a comment or another text has a {mark} in it, put the text in quotation marks");
        let (index, message) = if row.typed_cells > header.typed_cells && !has_extra_ends {
            (starts.clone().find(is_free).or(starts.next())?, format!("{counts}; {cure}"))
        } else if has_full_rows && is_short(row) {
            let last = row.filled().map(|(index, _)| index).last().filter(is_free)?;
            (last, format!("{counts}, so this text may be in the wrong column; type a {mark} for each empty cell"))
        } else {
            // In prose, a space follows the comma. Some people type one after every separator.
            let is_spaced = |row: &Row, index: usize| row.cell(index).is_some_and(|cell| cell.effects.follows_space);
            let is_habit = is_spaced(row, 1) || header.filled().any(|(index, _)| is_spaced(header, index));
            let is_prose = |at: &usize| {
                table.column(*at).is_text() || matches!(table.column(*at), Column::CrossReferences | Column::Unused)
            };
            let start =
                starts.find(|at| b",;:".contains(&separator) && !is_habit && is_spaced(row, at + 1) && is_prose(at))?;
            (
                start,
                format!("a {mark} and a space end this cell of row {}; {cure}, or else delete the space", row.number),
            )
        };
        Some(Diagnostic::new(Rule::FieldCount, &table.sheet.location(row, index), message))
    };
    rows.iter()
        .filter_map(slipped)
        .chain(table.rows.windows(2).filter_map(|pair| wrapped(table, pair[0], pair[1])))
        .collect()
}

/// A line that is read as a subheader, but looks like the rest of the text that ends the line above it.
fn wrapped(table: &Table, above: &Row, row: &Row) -> Option<Diagnostic> {
    let is_open = above.typed_cells == above.cells.len() && table.column(above.cells.len() - 1).is_text();
    let is_rest = row.typed_cells == 1 && row.cell(0)?.text.starts_with(char::is_lowercase);
    let message =
        "this line was read as a subheader; if it continues the text above it, put that text in quotation marks";
    (is_open && is_rest && table.prose_column(row).is_some() && table.has_character_after(row))
        .then(|| Diagnostic::new(Rule::WrappedLine, &table.sheet.location(row, 0), message))
}
