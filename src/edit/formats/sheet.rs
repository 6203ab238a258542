//! Edits a CSV file. Its rows keep their order, since a spreadsheet is read in any order.

use std::collections::BTreeMap;

use super::{list_order::OTHERS, sheet_cells::moved_cell};
use crate::{
    document::Item,
    edit::{
        intent::{AnnotationKind, Edit},
        plan::Plan,
        splices::Splices,
    },
    error::Result,
    read::{
        Cell, Column, ListLine, ParsedLine, Record, Row, Spreadsheet, Table, annotation_lines, guard_line,
        is_number_like, records,
    },
    unicode::{CodePoint, CodeRange, Property},
};

struct SheetEditor<'a> {
    table: &'a Table<'a>,
    plan: &'a Plan<'a>,
    /// The columns, with those that the edit adds.
    columns: Vec<Column>,
    /// Whether a character goes to another block.
    has_leavers: bool,
    /// The new values, by the number of the row and the index of the column. An empty row is removed.
    changes: BTreeMap<u32, BTreeMap<usize, String>>,
}

pub(crate) fn edit_sheet(text: &mut Splices, separator: u8, plan: &Plan) -> Result<()> {
    let (sheet, records) =
        (Spreadsheet::of_text(text.source, separator)?, Vec::from_iter(records(&text.source.text, separator)));
    let (tables, width) = (Table::all_of(&sheet)?, records.iter().map(|record| record.cells.len()).max().unwrap_or(0));
    let Some(table) = tables.first() else { return Ok(()) };
    let record_of =
        |number: u32| records.binary_search_by_key(&number, |record| record.number).ok().map(|index| &records[index]);
    let columns = (0..width).map(|index| table.column(index).clone()).collect();
    let changes_block = |(from, to)| plan.block_at(to).is_none_or(|new| new.is_made || !new.old.contains(from));
    let has_leavers = plan.blocks.iter().any(|block| block.is_made) || plan.moves.characters().any(changes_block);
    let mut editor = SheetEditor { table, plan, columns, has_leavers, changes: BTreeMap::new() };
    let body = &table.rows;
    let is_continued = |_: &&Row, row: &&Row| {
        [table.key].into_iter().chain(table.prose_column(row)).all(|index| row.cell(index).is_none())
    };
    let (mut last_block, mut above) =
        (None, records.last().filter(|_| plan.neighbour.is_none() && table.columns.contains(&Column::Name)));
    for rows in body.chunk_by(is_continued) {
        let code = table.code(rows[0], table.key);
        for (row, record) in rows.iter().filter_map(|row| Some((row, record_of(row.number)?))) {
            for (index, _) in row.filled() {
                let new = moved_cell(table, row, index, &record.cells[index].1, code, plan);
                new.into_iter().for_each(|new| editor.put(row.number, index, new));
            }
        }
        let Some(code) = code else { continue };
        editor.edit_block(rows[0], code, &mut last_block);
        if let Some(edit) = plan.edit_of(code) {
            editor.edit_character(
                edit,
                rows,
                &body[body.partition_point(|row| row.number <= rows[rows.len() - 1].number)..],
            );
        }
        if plan.neighbour == Some(code) {
            above = above.or(rows.last().and_then(|row| record_of(row.number)));
        }
    }
    if plan.edit.is_move() {
        editor.repeat_subheaders();
    } else if matches!(plan.edit, Edit::SetSubheader { .. }) {
        editor.set_subheaders();
    } else {
        editor.edit_headings(&text.source.name);
    }
    let separator = char::from(separator);
    for (record, cells) in editor.changes.iter().filter_map(|(number, cells)| Some((record_of(*number)?, cells))) {
        write_row(text, record, cells, separator);
    }
    for ((code, name), above) in plan.added_beside(plan.neighbour).into_iter().filter_map(|new| Some((new, above?))) {
        let block = plan.block_at(code).filter(|block| plan.neighbour.is_none_or(|near| !block.range.contains(near)));
        let cell = |(index, column): (usize, &Column)| match (column, block) {
            _ if index == table.key => format!("U+{code}"),
            (Column::Name, _) => quoted("", &guard_line(name), separator),
            (Column::Block, Some(block)) => quoted("", &format!("{} {}", block.ends(), block.name), separator),
            _ => String::new(),
        };
        let cells = Vec::from_iter(editor.columns.iter().enumerate().map(cell));
        text.insert_line_after(above.text, &cells.join(&separator.to_string()));
    }
    Ok(())
}

/// A cell as it is typed. It has quotes if it needs them, or if the `old` one had them.
fn quoted(old: &str, value: &str, separator: char) -> String {
    let has_quotes = (old.starts_with('"') && old.ends_with('"')) || value.contains([separator, '"', '\r', '\n']);
    if has_quotes { format!("\"{}\"", value.replace('"', "\"\"")) } else { value.into() }
}

fn write_row(text: &mut Splices, record: &Record, cells: &BTreeMap<usize, String>, separator: char) {
    let mut count = record.cells.len();
    for (index, value) in cells {
        match record.cells.get(*index) {
            Some((typed, _)) => text.replace(typed, quoted(typed, value, separator)),
            None => {
                let separators = separator.to_string().repeat(index + 1 - std::mem::replace(&mut count, index + 1));
                text.replace(&record.text[record.text.len()..], separators + &quoted("", value, separator));
            }
        }
    }
    if cells.is_empty() {
        text.remove(record.text);
    }
}

impl SheetEditor<'_> {
    fn put(&mut self, row: u32, index: usize, value: String) {
        self.changes.entry(row).or_default().insert(index, value);
    }

    /// Sets the cell of `row` in the first such column, which is added if there is none.
    fn set(&mut self, row: &Row, column: &Column, lines: &[String]) {
        let guarded = |line: &String| if is_number_like(line) { format!("'{line}") } else { guard_line(line).into() };
        let index = self.columns.iter().position(|own| own == column).unwrap_or(self.columns.len());
        if index == self.columns.len() {
            let Some(header) = self.table.header.filter(|_| !lines.is_empty()) else { return };
            self.put(header.number, index, column.header().into());
            self.columns.push(column.clone());
        }
        self.put(row.number, index, Vec::from_iter(lines.iter().map(guarded)).join("\n"));
    }

    /// Writes the block of a character, if its cell or the cells above it no longer say that.
    fn edit_block(&mut self, row: &Row, code: CodePoint, last: &mut Option<CodeRange>) {
        let Some(index) = self.columns.iter().position(|own| *own == Column::Block) else { return };
        let Some(block) = self.plan.block_at(self.plan.moves.apply(code)) else { return };
        let is_next = last.replace(block.range) != Some(block.range);
        let old = row.cell(index).map(|cell| cell.one_line());
        let typed = old.as_deref().and_then(Table::split_block);
        let own = typed.filter(|(range, _)| !block.is_made && *range == block.old);
        let new = format!("{} {}", block.ends(), own.map_or(&*block.name, |(_, name)| name));
        let is_stale =
            (self.has_leavers && (is_next || old.is_some())) || (typed.is_some() && block.range != block.old);
        if is_stale && old != Some(new.clone()) {
            self.put(row.number, index, new);
        }
    }

    fn edit_headings(&mut self, file: &str) {
        let (table, plan) = (self.table, self.plan);
        for (number, row) in table.rows.iter().filter(|row| table.code(row, table.key).is_some()).enumerate() {
            match plan.edit {
                Edit::SetTitle(title) => {
                    let old = table.find(row, &Column::TitlePage).into_iter().flat_map(|(_, cell)| cell.lines());
                    let is_title = |line: &&str| {
                        matches!(ListLine::parse((Default::default(), line)).parsed(), Some(ParsedLine::Title(_)))
                    };
                    let (titles, others): (Vec<_>, Vec<_>) = old.partition(is_title);
                    if !titles.is_empty() || (number == 0 && plan.takes_first_title(file)) {
                        let new = (!title.is_empty()).then(|| format!("@@@\t{title}"));
                        self.set(
                            row,
                            &Column::TitlePage,
                            &Vec::from_iter(new.into_iter().chain(others.into_iter().map(Into::into))),
                        );
                    }
                }
                Edit::RenameBlock { code, name } => {
                    let block = table
                        .code(row, table.key)
                        .and_then(|own| plan.block_at(own))
                        .filter(|block| block.range.first == *code);
                    if let Some(((index, _), block)) = table.find(row, &Column::Block).zip(block) {
                        self.put(row.number, index, format!("{} {name}", block.ends()));
                    }
                }
                _ => return,
            }
        }
    }

    /// Edits the character of `rows`. The other rows of the table follow in `later`.
    fn edit_character(&mut self, edit: &Edit, rows: &[&Row], later: &[&Row]) {
        let (table, first, names) = (self.table, rows[0], self.plan.names.clone());
        match edit {
            Edit::RenameCharacter { name, .. } if self.columns.contains(&Column::Name) => {
                self.set(first, &Column::Name, std::slice::from_ref(name))
            }
            Edit::RemoveCharacter { .. } => rows.iter().for_each(|row| self.remove_row(row, later.first().copied())),
            Edit::SetProperty { property, value, .. } => {
                let column = Property::named(property).map(Column::Property);
                for (row, (index, _)) in rows.iter().filter_map(|row| Some((row, table.find(row, column.as_ref()?)?))) {
                    self.put(row.number, index, guard_line(value).into());
                }
            }
            Edit::SetAnnotations { kind, texts, .. } if self.columns.contains(&Column::Name) => {
                let is_of_kind = |line: &String| {
                    AnnotationKind::of_line(&ListLine::parse((Default::default(), line))) == Some(*kind)
                };
                for (row, (index, cell)) in rows.iter().flat_map(|row| row.filled().map(move |cell| (row, cell))) {
                    let is_kept = |line: &&str| {
                        !annotation_lines(table.column(index), line, &names).iter().any(is_of_kind)
                            && *table.column(index) != kind.column()
                    };
                    let kept = Vec::from_iter(cell.lines().filter(is_kept).map(guard_line));
                    if Column::ANNOTATIONS.contains(table.column(index)) && kept.len() < cell.lines().count() {
                        self.put(row.number, index, kept.join("\n"));
                    }
                }
                self.set(first, &kind.column(), texts);
            }
            _ => {}
        }
    }

    /// Writes the subheader of each row that has come to have a code before that of the row which it takes it from.
    fn repeat_subheaders(&mut self) {
        let (table, moves, mut title, mut first) = (self.table, &self.plan.moves, None, None);
        for row in &table.rows {
            let own = table.find(row, &Column::Subheader).map(|(index, _)| index).or(table.prose_column(row));
            let own = own.map(|index| row.cells[index].one_line());
            if own.is_some() && own != title {
                (title, first) = (own.clone(), None);
            }
            let Some(code) = table.code(row, table.key) else { continue };
            let first = *first.get_or_insert(code);
            if own.is_none() && code > first && moves.apply(code) < moves.apply(first) {
                self.set(row, &Column::Subheader, title.as_slice());
            }
        }
    }

    /// Gives each new title to the characters from its own to the next subheader. Their rows may stand anywhere, and a
    /// row without a subheader has that of the row above.
    fn set_subheaders(&mut self) {
        let (table, plan, mut wanted) = (self.table, self.plan, BTreeMap::new());
        let title_of =
            |code| if let Edit::SetSubheader { title, .. } = plan.edit_of(code)? { Some(&**title) } else { None };
        if !table.rows.iter().any(|row| table.code(row, table.key).and_then(title_of).is_some()) {
            return;
        }
        for block in &self.plan.document.blocks {
            let (mut current, mut earlier) = ("", "");
            for item in block.items.iter() {
                match item {
                    Item::Subheader(own) => current = &own.value,
                    Item::Entry(entry) => {
                        if let Some(title) = title_of(entry.code) {
                            current = if title.is_empty() { earlier } else { title };
                        }
                        earlier = wanted.entry(entry.code).or_insert(current);
                    }
                    _ => {}
                }
            }
        }
        let (mut above, mut block) = (String::new(), None);
        for (row, next) in table.rows.iter().zip(table.rows.iter().skip(1).map(Some).chain([None])) {
            let text_in = |column| table.find(row, column).map(|(_, cell)| cell.one_line());
            match (table.prose_column(row), next.and_then(|next| title_of(table.code(next, table.key)?))) {
                (Some(index), Some(title)) => {
                    self.put(row.number, index, guard_line(title).into());
                    above = if title.is_empty() { above } else { title.into() };
                }
                (Some(index), None) => above = row.cells[index].one_line(),
                _ if text_in(&Column::Block).is_some_and(|own| block.replace(own.clone()) != Some(own)) => {
                    above.clear()
                }
                _ => {}
            }
            let own = text_in(&Column::Subheader).unwrap_or(above.clone());
            let new = match table.code(row, table.key).and_then(|code| wanted.get(&code).copied()) {
                Some("") if !above.is_empty() => OTHERS.into(),
                new => new.map_or(own.clone(), Into::into),
            };
            if new != own {
                self.set(row, &Column::Subheader, (new != above).then(|| new.clone()).as_slice());
            }
            above = new;
        }
    }

    /// Removes a row, but not the cells that are about more than its character.
    fn remove_row(&mut self, row: &Row, next: Option<&Row>) {
        let has_notices =
            [Column::LinesBefore, Column::Notices].iter().any(|column| self.table.find(row, column).is_some());
        let is_inherited = |index: usize| has_notices || next.is_some_and(|next| next.cell(index).is_none());
        // The lines from a header on are those after the character.
        let is_own = |line: &&str| !line.starts_with('@') || line.starts_with("@+");
        let later = |cell: &Cell| Vec::from_iter(cell.lines().skip_while(is_own).map(guard_line)).join("\n");
        let kept = |(index, cell): (usize, &Cell)| match self.table.column(index) {
            Column::TitlePage | Column::LinesBefore | Column::Notices => None,
            Column::Block | Column::Subheader if is_inherited(index) => None,
            Column::OtherLines => Some((index, later(cell))),
            _ => Some((index, String::new())),
        };
        let cells = BTreeMap::from_iter(row.filled().filter_map(kept));
        let is_empty = cells.len() == row.filled().count() && cells.values().all(String::is_empty);
        self.changes.insert(row.number, if is_empty { BTreeMap::new() } else { cells });
    }
}
