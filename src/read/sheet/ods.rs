//! Reads the cells of an OpenDocument spreadsheet.
//!
//! calamine is not used here: it drops the text that a number shows, which tells `11000` from `11E03`, and it expands
//! repeated rows before any limit can stop it.

use quick_xml::{
    XmlVersion,
    escape::resolve_predefined_entity,
    events::{BytesStart, Event},
};

use super::cells::{Cell, CellKind, Sheet, Size};
use crate::error::{Error, Result};

/// Elements whose text is not that of a cell: remarks, pictures and tracked changes.
const SKIPPED: [&str; 5] = ["annotation", "frame", "shapes", "custom-shape", "tracked-changes"];

/// The reader's place in the spreadsheet.
#[derive(Default)]
struct Cursor {
    sheets: Vec<Sheet>,
    size: Size,
    /// The name of the last style, and those of the styles that hide a sheet.
    style: String,
    hiding_styles: Vec<String>,
    row: u64,
    row_repeats: u64,
    /// The filled cells of this row, each with its first column and how often it is repeated.
    cells: Vec<(u64, u64, Cell)>,
    column: u64,
    column_repeats: u64,
    kind: CellKind,
    text: String,
    is_in_paragraph: bool,
}

/// Reads `content.xml`, or a flat `.fods` file.
pub(super) fn read_ods(file: &str, xml: &[u8]) -> Result<Vec<Sheet>> {
    let damaged = |error: quick_xml::Error| {
        Error::input(format!("{file}: this spreadsheet cannot be read ({error}); open and save it again"))
    };
    let (mut reader, mut cursor, mut is_whole) = (quick_xml::Reader::from_reader(xml), Cursor::default(), false);
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) if SKIPPED.contains(&element.local_name().as_ref()) => {
                reader.read_to_end(element.name()).map_err(damaged)?;
            }
            Event::Start(element) => cursor.open(file, &element),
            Event::End(element) => {
                is_whole |= element.local_name().as_ref() == "spreadsheet";
                cursor.close(element.local_name().as_ref())?;
            }
            Event::Text(text) if cursor.is_in_paragraph => cursor.text += &text.xml10_content(),
            Event::CData(text) if cursor.is_in_paragraph => cursor.text += &text.xml10_content(),
            Event::GeneralRef(reference) if cursor.is_in_paragraph => {
                cursor.text.extend(reference.resolve_char_ref().map_err(damaged)?);
                cursor.text.extend(resolve_predefined_entity(&reference.xml10_content()));
            }
            Event::Eof if is_whole => return Ok(cursor.sheets),
            Event::Eof => return Err(Error::input(format!("{file}: this spreadsheet is cut short; save it again"))),
            _ => {}
        }
    }
}

impl Cursor {
    fn open(&mut self, file: &str, element: &BytesStart) {
        let attribute = |name: &str| {
            let mut all = element.attributes();
            let found = all.with_checks(false).flatten().find(|own| own.key.0 == name)?;
            Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
        };
        let count = |name: &str| attribute(name).and_then(|count| count.parse::<u32>().ok()).map_or(1, u64::from);
        match element.local_name().as_ref() {
            "style" => self.style = attribute("style:name").unwrap_or_default(),
            "table-properties" if attribute("table:display").is_some_and(|shown| shown == "false") => {
                self.hiding_styles.push(self.style.clone())
            }
            "table" => {
                let is_hidden = attribute("table:style-name").is_some_and(|style| self.hiding_styles.contains(&style));
                self.sheets.push(Sheet::new(file, Some(&attribute("table:name").unwrap_or_default()), is_hidden));
                self.row = 0;
            }
            "table-row" => (self.row_repeats, self.column) = (count("table:number-rows-repeated"), 0),
            "table-cell" | "covered-table-cell" => {
                self.column_repeats = count("table:number-columns-repeated");
                self.text.clear();
                if let (Some(sheet), rows @ 2..) = (self.sheets.last_mut(), count("table:number-rows-spanned")) {
                    sheet.merged.push((self.column as usize, self.row + 1..=self.row + rows));
                }
                let number = || attribute("office:value")?.parse().ok().map(CellKind::Number);
                self.kind = match attribute("office:value-type").as_deref() {
                    _ if attribute("calcext:value-type").is_some_and(|kind| kind == "error") => {
                        CellKind::Lost("an error")
                    }
                    Some("date" | "time") => CellKind::Lost("a date"),
                    Some("float") => number().unwrap_or_default(),
                    _ => CellKind::Text,
                };
            }
            "p" => self.is_in_paragraph = true,
            // A run of spaces is cut short, so that a few bytes cannot ask for a huge text.
            "s" => self.text.extend((0..count("text:c").min(16)).map(|_| ' ')),
            "tab" => self.text.push('\t'),
            "line-break" => self.text.push('\n'),
            _ => {}
        }
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            "p" => {
                self.is_in_paragraph = false;
                self.text.push('\n');
            }
            "table-cell" | "covered-table-cell" => {
                if let (CellKind::Number(value), "") = (self.kind, self.text.trim()) {
                    self.text = value.to_string();
                }
                let cell = Cell::new(&self.text, self.kind);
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
