//! Finds the header row of a sheet, and tells what each column holds.

use super::{
    cells::{Cell, Row},
    code_cells::{may_be_code, number_in, typed_code},
};
use crate::{
    read::ucd::record_named,
    unicode::{Database, Property, is_known_property, is_property_header},
};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Column {
    Code,
    Character,
    Name,
    Block,
    Subheader,
    Notices,
    Aliases,
    FormalAliases,
    Comments,
    CrossReferences,
    Decomposition,
    Variations,
    /// A glyph's name or its code in the font.
    Glyph,
    GlyphName,
    GlyphCode,
    /// Lines in the syntax of a names list: at the very start, before the subheader, or after the annotations.
    TitlePage,
    LinesBefore,
    OtherLines,
    Property(Property),
    /// Named sequences, or lines of DoNotEmit.txt.
    Records(&'static str),
    /// Another property of the UCD, by the name in the header.
    OtherProperty(String),
    Unused,
}

/// The headers of each column, separated by commas. `export` writes the first. Case, spaces and a final `s` are ignored.
#[rustfmt::skip]
const HEADERS: [(Column, &str); 30] = [
    (Column::Code, "Code,Code point,CP,Hex,Hex code,Code hex,Code point hex,Unicode,Unicode value,Unicode code point,USV,UCS,U+,Proposed code,Proposed code point,Code position"),
    (Column::Character, "Character,Char,Letter,Sign,Symbol"),
    (Column::Name, "Name,na,Character name,Char name,Unicode name,Proposed name,Proposed character name"),
    (Column::Block, "Block,Block name,blk"),
    (Column::Subheader, "Subheader,Subhead,Subheading,Heading,Section,Group"),
    (Column::Notices, "Notices"),
    (Column::Aliases, "Aliases,Alias,Informative aliases,Informative alias,Other names,Alternative names"),
    (Column::FormalAliases, "Formal aliases,Formal alias,Name alias"),
    (Column::Comments, "Comments,Notes,Annotations,Informative notes"),
    (Column::CrossReferences, "Cross references,Cross refs,Xrefs,See also,See"),
    (Column::Decomposition, "Decomposition,Decomposition mapping,dm"),
    (Column::Variations, "Variations,Variation sequences"),
    (Column::Glyph, "Glyph,Font glyph,Glyph in font"),
    (Column::GlyphName, "Glyph name,Name in font,Drawing,SVG"),
    (Column::GlyphCode, "Glyph code,Font code,Code in font,Font code point,PUA,PUA code,PUA code point,Private use"),
    (Column::TitlePage, "Title page"),
    (Column::LinesBefore, "Lines before"),
    (Column::OtherLines, "Other lines"),
    (Column::Property(Property::CombiningClass), "Combining class"),
    (Column::Property(Property::BidiClass), "Bidi,Bidi category"),
    (Column::Property(Property::Mirrored), "Mirrored"),
    (Column::Property(Property::NumericValue), "Numeric,Digit value"),
    (Column::Property(Property::Uppercase), "Uppercase,Uppercase mapping"),
    (Column::Property(Property::Lowercase), "Lowercase,Lowercase mapping"),
    (Column::Property(Property::Titlecase), "Titlecase,Titlecase mapping"),
    (Column::Property(Property::LineBreak), "Line breaking,Line break class"),
    (Column::Property(Property::Syllabic), "Syllabic category"),
    (Column::Property(Property::Positional), "Positional category"),
    (Column::Property(Property::JoiningType), "Joining"),
    (Column::Property(Property::Category), "Category"),
];

pub(super) fn header_key(text: &str) -> String {
    let key: String = text.chars().filter(|c| c.is_alphanumeric() || *c == '+').flat_map(char::to_lowercase).collect();
    key.strip_suffix('s').filter(|stem| stem.len() > 2).unwrap_or(&key).into()
}

impl Column {
    /// The columns of a character's annotations, in the order in which a chart prints them.
    pub const ANNOTATIONS: [Self; 7] = [
        Self::FormalAliases,
        Self::Aliases,
        Self::Comments,
        Self::CrossReferences,
        Self::Decomposition,
        Self::Variations,
        Self::OtherLines,
    ];

    pub fn named(header: &str) -> Self {
        const MAX_BYTES: usize = 60;
        // A header may explain itself, as in "Code (hex)". A decimal code is not read.
        let explained = header.split_once('(').filter(|(_, rest)| !rest.to_lowercase().contains("dec"));
        let bare = explained.map_or(header, |(bare, _)| bare);
        let known = |text: &str| {
            let key = header_key(text);
            let listed = HEADERS.iter().find(|(_, names)| names.split(',').any(|name| header_key(name) == key));
            // These short words more often head the author's own notes.
            let property = || Property::named(text.trim()).filter(|_| !["radical", "cf", "ce"].contains(&&*key));
            let record = || Some(Self::Records(record_named(text)?));
            listed.map(|(column, _)| column.clone()).or_else(|| property().map(Self::Property)).or_else(record)
        };
        let other = || {
            (is_known_property(header, &Database::default()) || is_property_header(header))
                .then(|| Self::OtherProperty(header.replace(' ', "_")))
        };
        let is_short = (1..=MAX_BYTES).contains(&header.len());
        is_short.then(|| known(header).or_else(|| known(bare)).or_else(other)).flatten().unwrap_or(Self::Unused)
    }

    /// The header that `export` writes for this column.
    pub fn header(&self) -> &str {
        match self {
            Self::Property(property) => property.long(),
            Self::OtherProperty(name) => name,
            Self::Records(name) => name,
            _ => HEADERS.iter().find_map(|(own, names)| names.split(',').next().filter(|_| own == self)).unwrap_or(""),
        }
    }

    /// Whether the cells of this column are printed as they are.
    pub fn is_text(&self) -> bool {
        matches!(self, Self::Subheader | Self::Notices | Self::Aliases | Self::Comments | Self::OtherLines)
    }

    /// Whether a sheet may have several columns of this kind.
    fn may_repeat(&self) -> bool {
        matches!(self, Self::Aliases | Self::FormalAliases | Self::Comments | Self::CrossReferences | Self::Variations)
    }
}

pub(super) struct Header {
    /// The index of the header among the rows that are not empty.
    pub index: usize,
    pub columns: Vec<Column>,
}

impl Header {
    /// The first row that names a column for the code or the character, and one that says something about it.
    pub fn find(rows: &[Row]) -> Option<Self> {
        const MAX_TITLE_ROWS: usize = 30;
        // After a sort, any number of characters may stand above the header.
        let has_code =
            |row: &Row| row.cells.iter().any(|cell| cell.text.split("..").next().and_then(typed_code).is_some());
        let has_number = |row: &Row| row.cells.iter().any(|cell| number_in(cell).is_some());
        let candidates = rows
            .iter()
            .enumerate()
            .filter(|(index, row)| !has_code(row) && (*index < MAX_TITLE_ROWS || !has_number(row)));
        candidates.take(2 * MAX_TITLE_ROWS).find_map(|(index, row)| {
            // A remark in a names list or a data file may also name the fields.
            let is_remark =
                row.cell(0).is_some_and(|cell| cell.text.len() > 1 && cell.text.starts_with(['#', ';', '@']));
            let columns = (!is_remark && row.cells.len() > 1)
                .then(|| columns_of(row, if index + 1 < rows.len() { &rows[index + 1..] } else { rows }))?;
            let used = columns.iter().filter(|column| **column != Column::Unused).count();
            (key_column(&columns).is_some() && used > 1).then_some(Self { index, columns })
        })
    }

    /// Whether it names both the code and the name.
    pub fn is_clear(&self) -> bool {
        [Column::Code, Column::Name].iter().all(|column| self.columns.contains(column))
    }

    /// Whether the rows around the header have codes or characters where it says.
    pub fn fits(&self, rows: &[Row]) -> bool {
        let key = key_column(&self.columns).unwrap_or_default();
        let is_code = |row: &Row| row.cell(key).is_some_and(|cell| typed_code(&cell.text).is_some());
        let rows = &rows[rows[..self.index].iter().position(is_code).unwrap_or(self.index + 1)..];
        let is_key = |cell: &Cell| may_be_code(cell) || cell.is_lost() || cell.text.chars().count() <= 2;
        let is_plain_header = self.index == 0 && self.columns.starts_with(&[Column::Code, Column::Name]);
        is_plain_header || rows.iter().filter(|row| row.cell(key).is_some_and(is_key)).count() * 3 >= rows.len().max(1)
    }
}

/// The column that says which character a row is about.
pub(super) fn key_column(columns: &[Column]) -> Option<usize> {
    [Column::Code, Column::Character].iter().find_map(|key| columns.iter().position(|column| column == key))
}

fn columns_of(header: &Row, rows: &[Row]) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    let is_taken = |columns: &[Column], column: &Column| *column != Column::Unused && columns.contains(column);
    for (index, cell) in header.cells.iter().enumerate() {
        let text = cell.one_line();
        // "Comment 2" is one more column of comments.
        let unnumbered =
            || Some(Column::named(text.trim_end_matches(|c: char| c.is_ascii_digit()))).filter(Column::may_repeat);
        let column = match Column::named(&text) {
            Column::Unused => unnumbered().unwrap_or(Column::Unused),
            // In many sheets, the categories are groups such as "Vowels".
            Column::Property(Property::Category) if header_key(&text) == "category" && !has_categories(rows, index) => {
                Column::Unused
            }
            column => column,
        };
        columns.push(if is_taken(&columns, &column) && !column.may_repeat() { Column::Unused } else { column });
    }
    // Without codes, a column of glyphs can only hold the characters themselves.
    let glyph = columns.iter().position(|column| *column == Column::Glyph);
    if let Some(glyph) = glyph.filter(|_| key_column(&columns).is_none()) {
        columns[glyph] = Column::Character;
    }
    columns
}

/// Whether most cells of this column are short names of general categories.
fn has_categories(rows: &[Row], column: usize) -> bool {
    let cells = || rows.iter().filter_map(|row| row.cell(column)).filter(|cell| header_key(&cell.text) != "category");
    cells().filter(|cell| cell.text.len() == 2 && Property::Category.spelt(&cell.text).is_ok()).count() * 2
        > cells().count()
}

/// The columns of a sheet that has no header, if each of its first rows starts with a code and a name.
pub(super) fn headerless_columns(rows: &[Row]) -> Option<Vec<Column>> {
    let is_name =
        |cell: &Cell| cell.text.starts_with(|c: char| c.is_ascii_uppercase() || c == '<') && !may_be_code(cell);
    let is_entry = |row: &Row| row.cell(0).is_some_and(may_be_code) && row.cell(1).is_some_and(is_name);
    (!rows.is_empty() && rows.iter().take(3).all(is_entry)).then(|| vec![Column::Code, Column::Name])
}

/// Whether rows without a header have the fields of UnicodeData.txt.
pub(super) fn is_unicode_data(rows: &[Row]) -> bool {
    const MIRRORED_FIELD: usize = 9;
    let is_flag = |cell: &Cell| ["Y", "N"].contains(&cell.text.as_str());
    has_categories(rows, 2) && rows.first().and_then(|row| row.cell(MIRRORED_FIELD)).is_some_and(is_flag)
}
