//! Reads the cells of an OpenDocument spreadsheet, which stores the text that each cell shows.
//!
//! calamine is not used here: it drops that text, and it expands repeated rows before any limit can stop it.

use std::collections::BTreeMap;

use quick_xml::{
    XmlVersion,
    escape::resolve_predefined_entity,
    events::{BytesStart, Event},
};

use super::number_format::general;
use crate::{
    error::{Error, Result},
    read::sheet::cells::{Area, Cell, CellKind, Effects, Loss, Sheet, Size},
};

/// Elements whose text is not that of a cell: notes, guides to reading, pictures and tracked changes.
const SKIPPED: [&str; 6] = ["annotation", "ruby-text", "frame", "shapes", "custom-shape", "tracked-changes"];

#[derive(Clone, Copy, Default)]
struct Style {
    /// Each is `None` if the style leaves it to the text around it.
    is_struck: Option<bool>,
    is_raised: Option<bool>,
    /// Whether it hides a sheet, a row or a column.
    is_hidden: bool,
    has_number_format: bool,
}

impl Style {
    fn over(self, outer: Effects) -> Effects {
        let is_struck = self.is_struck.unwrap_or(outer.is_struck);
        Effects { is_struck, is_raised: self.is_raised.unwrap_or(outer.is_raised), ..outer }
    }
}

/// The reader's place in the spreadsheet.
#[derive(Default)]
struct Cursor {
    sheets: Vec<Sheet>,
    size: Size,
    styles: BTreeMap<String, Style>,
    /// The name of the style that is being read.
    style: Option<String>,
    /// The style of the cells that name none: for each run of columns, with its end, and for this row.
    column_styles: Vec<(u64, Style)>,
    row_style: Option<Style>,
    row: u64,
    row_repeats: u64,
    /// The filled cells of this row, each with its first column and how often it is repeated.
    cells: Vec<(u64, u64, Cell)>,
    column: u64,
    column_repeats: u64,
    cell: StoredCell,
    /// The effects of the open paragraph and of each open span in it.
    spans: Vec<Effects>,
}

#[derive(Default)]
struct StoredCell {
    kind: CellKind,
    style: Style,
    /// The value, for a cell that shows nothing.
    value: Option<String>,
    has_formula: bool,
    /// The paragraphs. It is empty if there are none.
    text: String,
    effects: Effects,
}

/// Reads `styles.xml` and `content.xml`. A flat `.fods` file has both in `content`.
pub(super) fn read_ods(file: &str, styles: &[u8], content: &[u8]) -> Result<Vec<Sheet>> {
    let damaged = |error: quick_xml::Error| {
        Error::input(format!("{file}: this spreadsheet cannot be read ({error}); open and save it again"))
    };
    let (mut cursor, mut is_whole) = (Cursor::default(), false);
    for xml in [styles, content] {
        let mut reader = quick_xml::Reader::from_reader(xml);
        reader.config_mut().expand_empty_elements = true;
        loop {
            match reader.read_event().map_err(damaged)? {
                Event::Start(element) if SKIPPED.contains(&element.local_name().as_ref()) => {
                    let sheet = cursor.sheets.last_mut().filter(|_| element.local_name().as_ref() == SKIPPED[0]);
                    sheet.into_iter().for_each(|sheet| sheet.notes.push((cursor.row, cursor.column)));
                    reader.read_to_end(element.name()).map_err(damaged)?;
                }
                Event::Start(element) => cursor.open(file, &element),
                Event::End(element) => {
                    is_whole |= element.local_name().as_ref() == "spreadsheet";
                    cursor.close(element.local_name().as_ref())?;
                }
                Event::Text(text) => cursor.add_text(&text.xml10_content()),
                Event::CData(text) => cursor.add_text(&text.xml10_content()),
                Event::GeneralRef(reference) => {
                    cursor.add_text(&String::from_iter(reference.resolve_char_ref().map_err(damaged)?));
                    cursor.add_text(resolve_predefined_entity(&reference.xml10_content()).unwrap_or_default());
                }
                Event::Eof => break,
                _ => {}
            }
        }
    }
    let cut_short = || Error::input(format!("{file}: this spreadsheet is cut short; save it again"));
    is_whole.then_some(cursor.sheets).ok_or_else(cut_short)
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut all = element.attributes();
    let found = all.with_checks(false).flatten().find(|own| own.key.0 == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

/// Whether a row or a column of this size was dragged shut.
fn is_tiny(length: &str) -> bool {
    let points = [("in", 72.0), ("cm", 28.35), ("mm", 2.835), ("pt", 1.0)];
    points.iter().any(|(unit, points)| {
        length.strip_suffix(unit).and_then(|size| size.parse().ok()).is_some_and(|size: f64| size * points < 2.0)
    })
}

impl Cursor {
    fn add_text(&mut self, text: &str) {
        let Some(effects) = self.spans.last() else { return };
        self.cell.text += text;
        if !text.trim().is_empty() {
            self.cell.effects = self.cell.effects.with(*effects);
        }
    }

    fn open(&mut self, file: &str, element: &BytesStart) {
        let attribute = |name: &str| attribute(element, name);
        let count = |name: &str| attribute(name).and_then(|count| count.parse::<u32>().ok()).map_or(1, u64::from);
        let style = |name: &str| self.styles.get(&attribute(name)?).copied();
        let is_hidden = || {
            attribute("table:visibility").is_some_and(|shown| shown != "visible")
                || style("table:style-name").is_some_and(|style| style.is_hidden)
        };
        match element.local_name().as_ref() {
            // The styles of drawings may have the same names.
            "style" if attribute("style:family").is_none_or(|family| family != "graphic") => {
                let mut own = style("style:parent-style-name").unwrap_or_default();
                own.has_number_format |= attribute("style:data-style-name").is_some();
                self.style = attribute("style:name");
                self.styles.extend(self.style.clone().map(|name| (name, own)));
            }
            name if name.ends_with("-properties") => {
                let Some(style) = self.style.as_ref().and_then(|name| self.styles.get_mut(name)) else { return };
                let line = attribute("style:text-line-through-style").or(attribute("style:text-line-through-type"));
                style.is_struck = line.map(|line| line != "none").or(style.is_struck);
                let position = attribute("style:text-position");
                style.is_raised = position.map(|position| !position.starts_with("0%")).or(style.is_raised);
                style.is_hidden |= attribute("table:display").is_some_and(|shown| shown == "false")
                    || attribute("style:row-height")
                        .or(attribute("style:column-width"))
                        .is_some_and(|own| is_tiny(&own));
            }
            "table" => {
                self.sheets.push(Sheet::new(file, Some(&attribute("table:name").unwrap_or_default()), is_hidden()));
                (self.row, self.column_styles) = (0, Vec::new());
            }
            "table-column" => {
                let start = self.column_styles.last().map_or(0, |(end, _)| *end);
                let end = start + count("table:number-columns-repeated");
                self.column_styles.push((end, style("table:default-cell-style-name").unwrap_or_default()));
                if let Some(sheet) = self.sheets.last_mut().filter(|_| is_hidden()) {
                    sheet.hidden_columns.push(start..end);
                }
            }
            "table-row" => {
                (self.row_repeats, self.column) = (count("table:number-rows-repeated"), 0);
                self.row_style = style("table:default-cell-style-name");
                if let Some(sheet) = self.sheets.last_mut().filter(|_| is_hidden()) {
                    sheet.hidden_rows.push(self.row..self.row + self.row_repeats);
                }
            }
            "table-cell" | "covered-table-cell" => {
                self.column_repeats = count("table:number-columns-repeated");
                let [rows, columns] = ["table:number-rows-spanned", "table:number-columns-spanned"].map(count);
                if let Some(sheet) = self.sheets.last_mut().filter(|_| rows > 1 || columns > 1) {
                    sheet
                        .merged
                        .push(Area { rows: self.row..self.row + rows, columns: self.column..self.column + columns });
                }
                let of_column =
                    self.column_styles.get(self.column_styles.partition_point(|(end, _)| *end <= self.column));
                let style = style("table:style-name").or(self.row_style).or(of_column.map(|(_, style)| *style));
                self.cell = StoredCell::new(element, style.unwrap_or_default());
            }
            "p" | "span" => {
                let outer = self.spans.last().copied().unwrap_or(self.cell.style.over(Effects::default()));
                self.spans.push(style("text:style-name").unwrap_or_default().over(outer));
            }
            // A run of spaces is cut short, so that a few bytes cannot ask for a huge text.
            "s" => self.add_text(&" ".repeat(count("text:c").min(16) as usize)),
            "tab" => self.add_text("\t"),
            "line-break" => self.add_text("\n"),
            _ => {}
        }
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            "style" => self.style = None,
            "span" => _ = self.spans.pop(),
            "p" => {
                self.add_text("\n");
                self.spans.pop();
            }
            "table-cell" | "covered-table-cell" => {
                let cell = std::mem::take(&mut self.cell).shown();
                if !cell.text.is_empty() && self.column_repeats > 0 {
                    self.cells.push((self.column, self.column_repeats, cell));
                }
                self.column += self.column_repeats;
            }
            "table-row" => {
                let cells = std::mem::take(&mut self.cells);
                if let Some(sheet) = self.sheets.last_mut().filter(|_| !cells.is_empty()) {
                    for row in self.row..self.row + self.row_repeats {
                        for (first, repeats, cell) in &cells {
                            (*first..first + repeats)
                                .try_for_each(|column| sheet.put(row, column, cell.clone(), &mut self.size))?;
                        }
                    }
                }
                self.row += self.row_repeats;
            }
            _ => {}
        }
        Ok(())
    }
}

impl StoredCell {
    fn new(element: &BytesStart, style: Style) -> Self {
        let attribute = |name: &str| attribute(element, name);
        let kind = attribute("office:value-type").unwrap_or_default();
        let value = attribute(&format!("office:{kind}-value"));
        let number = || attribute("office:value")?.parse().ok();
        let (kind, value) = match &*kind {
            _ if attribute("calcext:value-type").is_some_and(|kind| kind == "error") => {
                (CellKind::Lost(Loss::Error), value)
            }
            "date" | "time" => (CellKind::Lost(Loss::Date), value),
            "boolean" => (CellKind::Boolean(value.as_deref() == Some("true")), value),
            "string" => (CellKind::Text, value),
            _ => number().map_or((CellKind::Text, None), |number| (CellKind::Number(number), Some(general(number)))),
        };
        Self { kind, style, value, has_formula: attribute("table:formula").is_some(), ..Self::default() }
    }

    fn shown(self) -> Cell {
        let cell = match (self.kind, &self.value, self.has_formula) {
            (CellKind::Boolean(value), ..) => Cell::boolean(&self.text, value),
            (kind, value, _) if !self.text.is_empty() => {
                Cell::showing(&self.text, value.as_deref().unwrap_or(""), kind)
            }
            // A script may store a value alone, and leave it to the program to apply the format.
            (kind, Some(value), _) => {
                let lacks_format = self.style.has_number_format && kind != CellKind::Text;
                Cell::new(value, kind).with(self.style.over(Effects { lacks_format, ..Effects::default() }))
            }
            (_, None, true) => Cell::unsaved(),
            _ => Cell::default(),
        };
        cell.with(self.effects)
    }
}
