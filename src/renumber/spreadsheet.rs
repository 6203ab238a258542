//! Renumbers a table of a spreadsheet. Its rows keep their order, since a spreadsheet is read in any order.

use super::{
    blocks::{NewBlocks, block_range},
    font_maps::renamed_reference,
    list_line::{doubt_in, renumber_line, replace_every_code, replace_in_name},
    moves::Moves,
};
use crate::{
    document::{Diagnostic, Rule},
    read::{Column, Row, Table, guard_line},
    unicode::{CodePoint, CodeRange, Property},
};

/// The new text of every cell of the table's sheet, by row. An empty row has no cells.
pub(super) fn renumber_table(table: &Table, moves: &Moves, notes: &mut Vec<Diagnostic>) -> Vec<Vec<String>> {
    let document = &moves.chart.content.document;
    let leaves_block = |code: &CodePoint| {
        moves.target(*code).is_some_and(|to| {
            document.block_of(*code).is_some_and(|block| !block_range(moves, block.range).contains(to))
        })
    };
    let leavers = Vec::from_iter(table.rows.iter().filter_map(|row| table.code(row, table.key)).filter(leaves_block));
    let block_column = table.columns.iter().position(|column| *column == Column::Block).filter(|_| !leavers.is_empty());
    let (new_blocks, mut rows) = (NewBlocks::new(moves, &leavers), Vec::new());
    for row in &table.sheet.rows {
        rows.resize(row.number as usize - 1, Vec::new());
        let is_body = table.rows.first().is_some_and(|first| row.number >= first.number);
        let mut cells = Vec::from_iter((0..row.cells.len()).map(|index| {
            if is_body { renumber_cell(table, row, index, moves, notes) } else { guarded(row.cells[index].lines()) }
        }));
        cells.resize(cells.len().max(table.columns.len()), String::new());
        // An empty cell would continue the block of the row above, which may now be another.
        if let Some((column, code)) = block_column.zip(table.code(row, table.key)) {
            let (range, name) = new_blocks.of(code);
            cells[column] = format!("{}..{} {name}", range.first, range.last);
        }
        rows.push(cells);
    }
    rows
}

fn guarded(lines: impl Iterator<Item = impl AsRef<str>>) -> String {
    Vec::from_iter(lines.map(|line| guard_line(line.as_ref()).into_owned())).join("\n")
}

fn renumber_cell(table: &Table, row: &Row, index: usize, moves: &Moves, notes: &mut Vec<Diagnostic>) -> String {
    use Property::{Lowercase, Titlecase, Uppercase};
    let (cell, column, own) = (&row.cells[index], table.column(index), table.code(row, table.key));
    let is_of_font = matches!(column, Column::Glyph | Column::GlyphName | Column::GlyphCode | Column::Character)
        && index != table.key;
    let is_character =
        |code: CodePoint| code.to_char().is_some_and(|own| cell.text.replace('\u{25CC}', "") == own.to_string());
    if let Some(code) = table.code(row, index).or(own.filter(|own| {
        is_of_font && *column != Column::GlyphName && (cell.text.parse() == Ok(*own) || is_character(*own))
    })) {
        let new = if is_of_font && Some(code) != own { code } else { moves.apply(code) };
        return match new.to_char().filter(|_| is_character(code) && *column != Column::Code && !new.is_placeholder()) {
            Some(character) => guard_line(&character.to_string()).into(),
            // Without `U+`, a spreadsheet program would make numbers of some codes in such a column.
            None if cell.text == code.to_string()
                && (new == code || new.column_start().to_string().parse::<f64>().is_err()) =>
            {
                new.to_string()
            }
            None => format!("U+{new}"),
        };
    }
    let renumber = |line: &str| match (column, own) {
        (_, Some(code)) if is_of_font => renamed_reference(line, code, moves).unwrap_or(line.into()),
        _ if is_of_font => line.into(),
        (Column::Name, Some(code)) => replace_in_name(line, code, moves),
        (Column::Block, _) => match line
            .split_once(' ')
            .and_then(|(range, name)| Some((range.parse::<CodeRange>().ok().filter(|_| range.contains(".."))?, name)))
        {
            Some((range, name)) => format!("{} {name}", block_range(moves, range)),
            None => line.into(),
        },
        (
            Column::CrossReferences
            | Column::Decomposition
            | Column::Variations
            | Column::Property(Uppercase | Lowercase | Titlecase),
            _,
        ) => replace_every_code(line, moves),
        (Column::TitlePage | Column::LinesBefore | Column::OtherLines, _) if line.starts_with(['@', ';']) => {
            renumber_line(line, moves)
        }
        (Column::Unused | Column::Property(_) | Column::OtherProperty(_), _) => line.into(),
        _ => {
            notes.extend(
                doubt_in(line, moves)
                    .map(|doubt| Diagnostic::new(Rule::Renumbering, &table.sheet.location(row, index), doubt)),
            );
            moves.in_text(line)
        }
    };
    let text = guarded(cell.lines().map(renumber));
    if text != cell.text && text.parse::<f64>().is_ok() { format!("'{text}") } else { text }
}
