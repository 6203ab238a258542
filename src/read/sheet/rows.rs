//! Turns the rows of a table into the lines of a names list, properties and references to glyphs.

use rustc_hash::FxHashMap;

use super::{
    annotations::{annotation_lines, printed_as_text},
    cells::{Cell, Row},
    code_cells::{number_in, typed_code},
    columns::Column,
    names::{Names, read_name},
    remarks::remarks_on,
    spreadsheet::Spreadsheet,
    table::{Table, character_in},
};
use crate::{
    document::{Diagnostic, GlyphReference, Located, Rule, SourceLocation},
    error::Result,
    read::ucd::state_records,
    read::{collected::Collected, nameslist::read_lines, text::Source, ucd::unicodedata},
    unicode::{CodePoint, CodeRange, Property, name_key, unicode_block},
};

/// Reads the tables of `spreadsheet`. Returns their texts for messages, with a tab between the cells.
pub(crate) fn read_spreadsheet(spreadsheet: Spreadsheet, collected: &mut Collected) -> Result<Vec<Source>> {
    let tables = Table::all_of(&spreadsheet)?;
    collected.diagnostics.extend(remarks_on(&spreadsheet, &tables));
    let names = tables.iter().flat_map(names_of).collect();
    let read = |table: &Table| {
        if table.is_unicode_data {
            return read_unicode_data(table, collected);
        }
        let mut reader = RowReader {
            table,
            names: &names,
            collected,
            lines: Vec::new(),
            block: String::new(),
            subheader: String::new(),
            blocks: block_ranges(table),
            above: None,
            section_start: None,
        };
        table.rows.iter().for_each(|row| reader.read_row(row));
        let lines = reader.lines;
        read_lines(lines.iter().map(|(location, line)| (location.clone(), line.as_str())), collected);
        table.sheet.source(|row| Vec::from_iter(row.cells.iter().map(Cell::one_line)).join("\t"))
    };
    Ok(tables.iter().map(read).collect())
}

/// What a workbook shows or hides, and the cells that cannot be read. CSV cannot hold all the causes of these findings.
pub(crate) fn workbook_findings(workbook: &Spreadsheet) -> Result<Vec<Diagnostic>> {
    Ok(remarks_on(workbook, &Table::all_of(workbook)?))
}

fn names_of<'a>(table: &'a Table) -> impl Iterator<Item = (CodePoint, String)> + 'a {
    let named = |row: &&'a Row| {
        let code = table.code(row, table.key)?;
        Some((code, read_name(code, table.find(row, &Column::Name)?.1).0))
    };
    table.rows.iter().filter_map(named)
}

fn read_unicode_data(table: &Table, collected: &mut Collected) -> Source {
    let source = table.sheet.source(|row| {
        let mut fields = vec![String::new(); row.cells.len().max(table.columns.len())];
        for (index, cell) in row.filled() {
            fields[index] = match table.codes.get(&(row.number, index)) {
                Some(Ok(code)) => code.to_string(),
                // The cell has been reported, and its digits must not pass for a code.
                Some(Err(_)) => return String::new(),
                None if cell.is_lost() => return String::new(),
                None => table.property_text(row, index).and_then(|text| text.ok()).unwrap_or_else(|| cell.one_line()),
            };
        }
        fields.join(";")
    });
    unicodedata::read(&source, collected);
    source
}

/// The range of each block that is given by its name alone: that of the standard, or the columns of its rows.
fn block_ranges(table: &Table) -> FxHashMap<String, CodeRange> {
    let (mut ranges, mut name) = (FxHashMap::<String, CodeRange>::default(), None);
    for row in &table.rows {
        name = table.find(row, &Column::Block).map(|(_, cell)| cell.one_line()).or(name);
        let Some((name, code)) = name.as_ref().zip(table.code(row, table.key)) else { continue };
        let standard = unicode_block(code).filter(|(_, own)| name_key(own) == name_key(name));
        let own = standard.map_or(CodeRange::single(code).whole_columns(), |(range, _)| range);
        let range = ranges.entry(name.clone()).or_insert(own);
        *range = range.hull(own);
    }
    ranges
}

struct RowReader<'a> {
    table: &'a Table<'a>,
    /// The name of each character of the spreadsheet.
    names: &'a Names,
    collected: &'a mut Collected,
    lines: Vec<(SourceLocation, String)>,
    /// The block and the subheader of the last row. An empty cell continues them, as a merged cell does.
    block: String,
    subheader: String,
    /// The blocks whose header has not been written yet.
    blocks: FxHashMap<String, CodeRange>,
    /// The character of the last row. A row with only annotations continues it.
    above: Option<CodePoint>,
    /// The first character under the current subheader.
    section_start: Option<CodePoint>,
}

impl<'a> RowReader<'a> {
    fn read_row(&mut self, row: &'a Row) {
        let table = self.table;
        match table.prose_column(row) {
            Some(index) if table.has_character_after(row) => return self.start_subheader(row, index),
            Some(index) => {
                return self.report(Rule::UnusedCells, row, index, "this text under the table was not used".into());
            }
            None => {}
        }
        self.add_cells(row, &[Column::TitlePage]);
        table.find(row, &Column::Block).into_iter().for_each(|(index, _)| self.start_block(row, index));
        self.add_cells(row, &[Column::LinesBefore]);
        table.find(row, &Column::Subheader).into_iter().for_each(|(index, _)| self.start_subheader(row, index));
        self.add_cells(row, &[Column::Notices]);
        let (code, name) = (table.code(row, table.key), table.find(row, &Column::Name));
        let has_name = row.filled().any(|(index, _)| *table.column(index) == Column::Name);
        let is_continued = row.cell(table.key).is_none() && !has_name;
        match code {
            Some(code) => self.start_entry(row, code, name),
            None if is_continued => {}
            None => self.above = None,
        }
        if row.cell(table.key).is_none() && (self.above.is_none() && self.details(row).next().is_some()) {
            let message = "this row has no code; add one, or a placeholder such as XX00".into();
            self.report(Rule::Syntax, row, table.key, message);
        }
        let Some(code) = self.above else { return };
        if table.columns.contains(&Column::Name) {
            self.add_cells(row, &Column::ANNOTATIONS);
        }
        for (index, cell) in row.filled().filter(|(index, _)| *index != table.key) {
            if let Some(text) = self.text(row, index, cell) {
                self.add_property(row, index, code, &text);
                self.add_glyph(row, index, code, &text);
            }
        }
    }

    /// The cells of `row` that describe a character.
    fn details(&self, row: &'a Row) -> impl Iterator<Item = usize> + use<'a> {
        use Column::*;
        let table = self.table;
        let is_detail = move |index: &usize| {
            !matches!(table.column(*index), Unused | Block | Subheader | Notices | TitlePage | LinesBefore)
        };
        row.filled().map(|(index, _)| index).filter(move |index| *index != table.key).filter(is_detail)
    }

    /// The text of a cell, with its code recovered. `None` for a cell that has been reported as unreadable.
    fn text(&self, row: &Row, index: usize, cell: &Cell) -> Option<String> {
        match self.table.codes.get(&(row.number, index)) {
            Some(code) => code.as_ref().ok().map(|code| format!("U+{code}")),
            None if cell.is_lost() => None,
            None => self.table.property_text(row, index).map_or_else(|| Some(cell.one_line()), |text| text.ok()),
        }
    }

    fn add_line(&mut self, row: &Row, index: usize, line: String) {
        if let Some(title) = line.strip_prefix('@').filter(|rest| rest.starts_with(char::is_whitespace)) {
            (self.subheader, self.section_start) = (title.trim().into(), None);
        }
        self.lines.push((self.table.sheet.location(row, index), line));
    }

    /// Adds the lines of the cells in `columns`, in that order.
    fn add_cells(&mut self, row: &'a Row, columns: &[Column]) {
        for column in columns {
            for (index, cell) in row.filled().filter(|(index, _)| self.table.column(*index) == column) {
                let Some(text) = self.text(row, index, cell) else { continue };
                let lines =
                    if self.table.code(row, index).is_some() { vec![text.as_str()] } else { cell.lines().collect() };
                for typed in lines {
                    if let Some((rule, message)) = printed_as_text(column, typed, self.names) {
                        self.report(rule, row, index, message);
                    }
                    annotation_lines(column, typed, self.names)
                        .into_iter()
                        .for_each(|line| self.add_line(row, index, line));
                }
            }
        }
    }

    fn start_block(&mut self, row: &Row, index: usize) {
        let text = row.cells[index].one_line();
        if let Some(own) = self.blocks.remove(&text) {
            let (range, name) = Table::split_block(&text).unwrap_or((own, &text));
            if name.contains("..") {
                let message = format!(
                    "`{text}` was read as a name; write the first code, the last code and the name, as in `1E700..1E71F Tevani`"
                );
                self.report(Rule::UnusedCells, row, index, message);
            }
            self.add_line(row, index, format!("@@\t{}\t{name}\t{}", range.first, range.last));
        }
        if self.block != text {
            (self.block, self.subheader) = (text, String::new());
        }
    }

    fn start_subheader(&mut self, row: &Row, index: usize) {
        let title = row.cells[index].one_line();
        if title != self.subheader {
            self.add_line(row, index, format!("@\t\t{title}"));
            self.above = None;
        }
    }

    fn start_entry(&mut self, row: &'a Row, code: CodePoint, name: Option<(usize, &Cell)>) {
        self.above = Some(code);
        let is_inherited = !self.subheader.is_empty() && self.table.find(row, &Column::Subheader).is_none();
        let start = *self.section_start.get_or_insert(code);
        let is_nearer =
            |(below, _): (&CodePoint, _)| code.value() - below.value() < start.value().saturating_sub(code.value());
        let is_apart = self.names.by_code.range(code..start.max(code)).nth(1).is_some()
            || self.names.by_code.range(..code).next_back().is_some_and(is_nearer);
        if is_inherited && is_apart {
            let message = format!(
                "{code} is printed under `{}`, the subheader of the rows above it, though its code is before theirs; give it a subheader, or move the row",
                self.subheader
            );
            self.report(Rule::OutOfOrder, row, self.table.key, message);
        }
        let Some(column) = self.table.columns.iter().position(|column| *column == Column::Name) else { return };
        let (name, remark) = name.map(|(_, cell)| read_name(code, cell)).unzip();
        remark.flatten().into_iter().for_each(|(rule, message)| self.report(rule, row, column, message));
        match name.or_else(|| code.standard_name()) {
            Some(name) => self.add_line(row, column, format!("{code}\t{name}")),
            // The cell cannot be read, and has been reported.
            None if row.cell(column).is_some() => self.above = None,
            None => {
                self.above = None;
                if self.details(row).next().is_some() {
                    return self.report(Rule::Syntax, row, column, format!("{code} has no name; add it here"));
                }
                let message =
                    format!("{code} has no name, so its cell is shown as reserved; add a name, or delete the row");
                self.report(Rule::UnusedCells, row, column, message);
            }
        }
    }

    fn add_property(&mut self, row: &Row, index: usize, code: CodePoint, text: &str) {
        let (range, text) = (CodeRange::single(code), text.trim_start_matches('\''));
        let location = self.table.sheet.location(row, index);
        let property = match self.table.column(index) {
            Column::Property(property) => *property,
            Column::Decomposition if !self.table.columns.contains(&Column::Name) => Property::Decomposition,
            Column::Records(kind) => {
                let lines = Vec::from_iter(row.cells[index].lines()).join("\n");
                return state_records(kind, code, &lines, &location, self.collected);
            }
            Column::OtherProperty(name) => return self.collected.state(name, range, text, &location),
            _ => return,
        };
        let is_case = [Property::Uppercase, Property::Lowercase, Property::Titlecase].contains(&property);
        let partner = character_in(&row.cells[index])
            .filter(|code| is_case && code.to_char().is_some_and(|c| !c.is_ascii() || c.is_alphabetic()));
        let text = partner.map_or(text.into(), |partner| partner.to_string());
        self.collected.state(property.short(), range, &text, &location);
    }

    fn add_glyph(&mut self, row: &Row, index: usize, character: CodePoint, text: &str) {
        let typed = character_in(&row.cells[index]);
        let code = typed_code(text).or(typed);
        let (name, code) = match self.table.column(index) {
            Column::Glyph if number_in(&row.cells[index]).is_none() && !text.starts_with("U+") => (Some(text), code),
            Column::Glyph => (None, code),
            Column::GlyphName => (Some(text), None),
            Column::GlyphCode if code.is_some() => (None, code),
            Column::GlyphCode => {
                let message = format!("`{text}` is not a code; write one such as U+E000");
                return self.report(Rule::Syntax, row, index, message);
            }
            // An author types the characters with the codes that the draft font has.
            Column::Character if typed.is_some_and(CodePoint::is_private_use) => (None, typed),
            Column::Character if code != Some(character) => {
                let message = format!(
                    "`{text}` is not the character {character}, so this cell was not used; correct one of them, or call the column `Glyph` if your font has the glyph there"
                );
                return self.report(Rule::UnusedCells, row, index, message);
            }
            _ => return,
        };
        if code != Some(character) {
            let (value, location) =
                (GlyphReference { character, name: name.map(Into::into), code }, self.table.sheet.location(row, index));
            self.collected.document.glyphs.push(Located { value, location });
        }
    }

    fn report(&mut self, rule: Rule, row: &Row, index: usize, message: String) {
        self.collected.report(rule, &self.table.sheet.location(row, index), message);
    }
}
