//! Reads what calamine does not tell of an Excel workbook: hidden rows, notes, the fonts of runs, and which cells have
//! a formula.

use std::{
    collections::BTreeMap,
    fmt::Display,
    io::{BufReader, Cursor},
};

use zip::ZipArchive;

use crate::{
    error::{Error, Result},
    read::{
        sheet::cells::{Area, Effects, Position, Sheet},
        text::{Attributes, Node, attribute, unreadable, xml::walk},
    },
};

pub(super) const WORKBOOK_PART: &str = "xl/workbook.xml";

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(super) fn damaged(file: &str, problem: &dyn Display) -> Error {
    Error::input(format!("{file}: this workbook cannot be read ({problem}); open and save it again"))
}

pub(super) struct Markup<'a> {
    package: Package<'a>,
    /// The part of each sheet.
    sheets: Vec<String>,
    /// The font of each style of cells.
    fonts: Vec<Effects>,
    /// The shared texts that have runs, by their indices.
    shared: BTreeMap<usize, Runs>,
    /// Whether the workbook asks the program that opens it to calculate all formulas.
    pub is_not_calculated: bool,
}

/// What a sheet says about single cells.
#[derive(Default)]
pub(super) struct Marks {
    /// An array formula has the cells that it fills.
    pub formulas: BTreeMap<Position, Option<Area>>,
    pub runs: BTreeMap<Position, Runs>,
    pub hides_zeros: bool,
}

impl<'a> Markup<'a> {
    pub fn open(file: &'a str, archive: Archive<'a>) -> Result<Self> {
        let index_of = |index| Some((archive.name_for_index(index)?.ok()?.to_lowercase().replace('\\', "/"), index));
        let mut package = Package { file, unread: (0..archive.len()).filter_map(index_of).collect(), archive };
        let (links, mut sheets, mut is_not_calculated) = (package.links(WORKBOOK_PART)?, Vec::new(), false);
        package.read(WORKBOOK_PART, &mut |node| match node {
            Node::Open("calcPr", attributes) => is_not_calculated = is_set(attributes, "fullCalcOnLoad"),
            Node::Open("sheet", attributes) => {
                let link = attributes.iter().find(|(key, _)| key.ends_with(":id")).and_then(|(_, id)| links.get(&**id));
                sheets.push(link.map_or(String::new(), |link| link.part.clone()));
            }
            _ => {}
        })?;
        let (mut shared, mut runs, mut count) = (BTreeMap::new(), Runs::default(), 0);
        package.read("xl/sharedStrings.xml", &mut |node| {
            runs.add(&node);
            if let Node::Close("si", _) = node {
                shared.extend(runs.take().map(|runs| (count, runs)));
                count += 1;
            }
        })?;
        Ok(Self { fonts: read_fonts(&mut package)?, package, sheets, shared, is_not_calculated })
    }

    /// The effects of a cell that has this style, and perhaps these runs.
    pub fn effects(&self, style: usize, runs: Option<&Runs>) -> Effects {
        let font = self.fonts.get(style).filter(|_| runs.is_none_or(|runs| runs.has_cell_font));
        font.copied().unwrap_or_default().with(runs.map(|runs| runs.effects).unwrap_or_default())
    }

    /// Gives the sheet with this index its hidden rows and columns, its merged cells and its notes.
    pub fn read_sheet(&mut self, index: usize, sheet: &mut Sheet) -> Result<Marks> {
        let part = self.sheets.get(index).filter(|part| self.package.unread.contains_key(&part.to_lowercase()));
        let part = part.ok_or_else(|| damaged(self.package.file, &format!("{} is missing", sheet.name)))?;
        let (mut marks, mut runs, mut is_shared) = (Marks::default(), Runs::default(), false);
        let (mut place, mut next): (Position, Position) = Default::default();
        // A row or a column that was dragged shut is as good as hidden.
        let is_hidden = |attributes: &Attributes, size: &str, least: f64| {
            let size = attribute(attributes, size).and_then(|size| size.parse::<f64>().ok());
            is_set(attributes, "hidden") || size.is_some_and(|size| size < least)
        };
        let index = |attributes: &Attributes, key| Some(u64::from(number(attributes, key)?.checked_sub(1)?));
        self.package.read(part, &mut |node| match node {
            Node::Open("sheetView", attributes) => {
                marks.hides_zeros = attribute(attributes, "showZeros").is_some() && !is_set(attributes, "showZeros")
            }
            Node::Open("col", attributes) if is_hidden(attributes, "width", 0.5) => {
                let ends = index(attributes, "min").zip(index(attributes, "max"));
                sheet.hidden_columns.extend(ends.map(|(first, last)| first..last + 1));
            }
            Node::Open("row", attributes) => {
                next = (index(attributes, "r").unwrap_or(next.0), 0);
                sheet.hidden_rows.extend(is_hidden(attributes, "ht", 2.0).then_some(next.0..next.0 + 1));
            }
            Node::Close("row", _) => next.0 += 1,
            Node::Open("c", attributes) => {
                place = attribute(attributes, "r").and_then(position).unwrap_or(next);
                (next.1, is_shared) = (place.1 + 1, attribute(attributes, "t") == Some("s"));
            }
            Node::Open("f", attributes) => {
                marks.formulas.insert(place, area(attributes).filter(|_| attribute(attributes, "t") == Some("array")));
            }
            Node::Close("v", index) if is_shared => {
                let runs = index.trim().parse().ok().and_then(|index| self.shared.get(&index));
                marks.runs.extend(runs.map(|runs| (place, *runs)));
            }
            Node::Close("is", _) => marks.runs.extend(runs.take().map(|runs| (place, runs))),
            Node::Open("mergeCell", attributes) => sheet.merged.extend(area(attributes)),
            _ => runs.add(&node),
        })?;
        for link in self.package.links(part)?.values().filter(|link| link.kind == "comments") {
            self.package.read(&link.part, &mut |node| {
                if let Node::Open("comment", attributes) = node {
                    sheet.notes.extend(attribute(attributes, "ref").and_then(position));
                }
            })?;
        }
        Ok(marks)
    }
}

/// The runs of a text, which may each have a font of their own.
#[derive(Clone, Copy, Default)]
pub(super) struct Runs {
    effects: Effects,
    has_own_font: bool,
    has_cell_font: bool,
    /// The font of the run that is being read.
    font: Option<Effects>,
}

impl Runs {
    fn add(&mut self, node: &Node) {
        match *node {
            // A phonetic run is no part of the text.
            Node::Open("rPr" | "rPh", _) => self.font = Some(Effects::default()),
            Node::Open(name, attributes) => self.font.iter_mut().for_each(|font| style_font(font, name, attributes)),
            Node::Close("r" | "rPh", _) => self.font = None,
            Node::Close("t", text) if !text.trim().is_empty() => match self.font {
                Some(font) => (self.effects, self.has_own_font) = (self.effects.with(font), true),
                None => self.has_cell_font = true,
            },
            Node::Close(..) => {}
        }
    }

    /// Ends a text. `None` if all of it has the font of its cell.
    fn take(&mut self) -> Option<Self> {
        Some(std::mem::take(self)).filter(|runs| runs.has_own_font)
    }
}

/// Applies one element of a font's description.
fn style_font(font: &mut Effects, element: &str, attributes: &Attributes) {
    let is_on = || attribute(attributes, "val").is_none_or(|value| !["0", "false", "baseline"].contains(&value));
    match element {
        "strike" => font.is_struck = is_on(),
        "vertAlign" => font.is_raised = is_on(),
        _ => {}
    }
}

fn read_fonts(package: &mut Package) -> Result<Vec<Effects>> {
    // Other lists, such as that of conditional formats, have elements of the same names.
    let (mut list, mut fonts, mut styles) = (String::new(), Vec::new(), Vec::new());
    package.read("xl/styles.xml", &mut |node| match (&*list, node) {
        ("", Node::Open(name @ ("fonts" | "cellXfs"), _)) => list = name.into(),
        (own, Node::Close(name, _)) if name == own => list.clear(),
        ("fonts", Node::Open("font", _)) => fonts.push(Effects::default()),
        ("fonts", Node::Open(name, attributes)) => {
            fonts.last_mut().into_iter().for_each(|font| style_font(font, name, attributes))
        }
        ("cellXfs", Node::Open("xf", attributes)) => {
            styles.push(fonts.get(number(attributes, "fontId").unwrap_or(0) as usize).copied().unwrap_or_default())
        }
        _ => {}
    })?;
    Ok(styles)
}

fn is_set(attributes: &Attributes, name: &str) -> bool {
    matches!(attribute(attributes, name), Some("1" | "true"))
}

fn number(attributes: &Attributes, name: &str) -> Option<u32> {
    attribute(attributes, name)?.parse().ok()
}

/// The row and the column of a cell such as `B7`, counted from 0.
fn position(name: &str) -> Option<Position> {
    let (letters, row) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase()).filter(|at| *at <= 4)?);
    let column = letters.bytes().fold(0, |column, letter| column * 26 + u64::from(letter - b'A') + 1);
    Some((row.parse::<u32>().ok()?.checked_sub(1)?.into(), column.checked_sub(1)?))
}

fn area(attributes: &Attributes) -> Option<Area> {
    let (first, last) = attribute(attributes, "ref")?.split_once(':')?;
    let (first, last) = (position(first)?, position(last)?);
    Some(Area { rows: first.0..last.0 + 1, columns: first.1..last.1 + 1 })
}

struct Package<'a> {
    file: &'a str,
    archive: Archive<'a>,
    /// The index of each part by its name in small letters. No part is read twice, so the limit on size bounds the work.
    unread: BTreeMap<String, usize>,
}

/// What one part says about another.
struct Link {
    kind: String,
    part: String,
}

impl Package<'_> {
    /// Calls `visit` with the nodes of a part, if the workbook has it.
    fn read(&mut self, part: &str, visit: &mut dyn FnMut(Node)) -> Result<()> {
        let Some(index) = self.unread.remove(&part.to_lowercase()) else { return Ok(()) };
        let stream = self.archive.by_index(index).map_err(|error| unreadable(self.file, &error))?;
        let walked = walk(part, &mut BufReader::new(stream), |node, _| {
            visit(node);
            Ok(())
        });
        walked.map_err(|error| damaged(self.file, &error))
    }

    /// The links of a part, by their ids.
    fn links(&mut self, part: &str) -> Result<BTreeMap<String, Link>> {
        let ((folder, name), mut links) = (part.rsplit_once('/').unwrap_or(("", part)), BTreeMap::new());
        self.read(&format!("{folder}/_rels/{name}.rels"), &mut |node| {
            let Node::Open("Relationship", attributes) = node else { return };
            let [id, kind, target] = ["Id", "Type", "Target"].map(|key| attribute(attributes, key).unwrap_or_default());
            let mut steps = Vec::from_iter(folder.split('/').filter(|_| !target.starts_with('/')));
            for step in target.split('/').filter(|step| !["", "."].contains(step)) {
                if step == ".." { _ = steps.pop() } else { steps.push(step) }
            }
            let kind = kind.rsplit('/').next().unwrap_or_default().into();
            links.insert(id.into(), Link { kind, part: steps.join("/") });
        })?;
        Ok(links)
    }
}
