//! Reports what a workbook shows or hides beside the text of its cells.

use std::collections::BTreeSet;

use super::listing::subject;
use crate::{
    document::{Diagnostic, Rule, column_letters},
    read::sheet::{
        cells::{Effects, Position, runs_contain},
        table::Table,
    },
};

/// One warning for each kind of thing. Only the cells that are read count.
pub(super) fn appearance(table: &Table) -> Vec<Diagnostic> {
    let (sheet, mut found) = (table.sheet, Vec::new());
    let mut report = |rule, noun, places: &[Position], name: fn(&Position) -> String, rest: &str| {
        let Some(first) = places.first() else { return };
        let mut seen = BTreeSet::new();
        let names = places.iter().map(name).filter(|name| seen.insert(name.clone())).collect();
        found.push(Diagnostic::new(rule, &sheet.location_at(*first), format!("{} {rest}", subject(noun, names))));
    };
    let read = |fits: &dyn Fn(Position, Effects, usize) -> bool| {
        let cells = table.rows.iter().flat_map(|row| row.filled().map(move |(index, cell)| (row, index, cell)));
        let fitting = cells.filter(|(row, index, cell)| {
            fits(row.position(*index), cell.effects, *index) && table.is_read(row, *index)
        });
        Vec::from_iter(fitting.map(|(row, index, _)| row.position(index)))
    };
    let row: fn(&Position) -> String = |(row, _)| (row + 1).to_string();
    let column: fn(&Position) -> String = |(_, column)| column_letters((*column as u16).saturating_add(1));
    let cell: fn(&Position) -> String =
        |(row, column)| format!("{}{}", column_letters((*column as u16).saturating_add(1)), row + 1);

    let hidden = "hidden, but read like the others; delete what you do not want in the chart, and show the rest";
    let [in_rows, in_columns] = [&sheet.hidden_rows, &sheet.hidden_columns].map(|runs| runs_contain(runs));
    report(Rule::HiddenCells, "row", &read(&|place, _, _| in_rows(place.0)), row, hidden);
    report(Rule::HiddenCells, "column", &read(&|place, _, _| in_columns(place.1)), column, hidden);
    let blanked = "formatted to show nothing, but read like the others; delete the value, or clear the format";
    report(Rule::HiddenCells, "cell", &read(&|_, effects, _| effects.is_blanked), cell, blanked);
    let struck = "struck out in whole or in part, but read in full; delete the text, or remove the line through it";
    report(Rule::HiddenCells, "cell", &read(&|_, effects, _| effects.is_struck), cell, struck);

    let raised = "printed without superscripts and subscripts; type characters such as ʰ or ₂ instead";
    report(Rule::UnusedCells, "cell", &read(&|_, effects, _| effects.is_raised), cell, raised);
    let unformatted = read(&|_, effects, index| effects.lacks_format && table.column(index).is_text());
    let plain = "printed without the number format, which codechart cannot apply; type the text that you want";
    report(Rule::UnusedCells, "cell", &unformatted, cell, plain);
    let covered = "covered by a merged cell, and not used; split the merged cell, and move or delete the text";
    report(Rule::UnusedCells, "cell", &sheet.covered, cell, covered);
    let notes = Vec::from_iter(sheet.notes.iter().copied().filter(|(row, _)| table.is_in_body(*row)));
    let noted = "read without the attached note; to print a note, put its text in the Comments column";
    report(Rule::UnusedCells, "cell", &notes, cell, noted);
    found
}
