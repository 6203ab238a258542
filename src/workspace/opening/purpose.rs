//! Decides what a project should use a file for. The command line has an option for each use, and the page has none.

use std::path::Path;

use crate::{
    error::{Error, Result},
    font::open_face,
    read::{InputKind, Locale, Reader},
    unicode::SourceProperty,
    world::{World, read_file},
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Project,
    Template,
    /// A names list, a spreadsheet or a charmap.
    List,
    /// A list with as many blocks as a version of the standard has.
    Standard,
    /// UnicodeData lines, UCD XML or source references. They can be charted, or give the properties of another list.
    NamedData,
    /// Properties without names.
    Data,
    Font,
    Drawing,
    FontList,
    Exemplars,
    Annotations,
    /// Text in which no character could be read, such as a licence.
    Prose,
}

impl Purpose {
    /// An error says why the file cannot be used.
    pub fn of(world: &dyn World, name: &str) -> Result<Self> {
        let path = Path::new(name);
        let bytes = read_file(world, path)?;
        Ok(match InputKind::of(name, &bytes) {
            Some(InputKind::Drawing) => Self::Drawing,
            Some(InputKind::Font) => open_face(world, path).map(|_| Self::Font)?,
            Some(InputKind::Pdf) => {
                return Err(Error::input("a PDF cannot be edited; open its list, or use Compare PDFs").in_file(path));
            }
            Some(InputKind::FontList) => Self::FontList,
            Some(InputKind::Project) => Self::Project,
            Some(InputKind::Template) => Self::Template,
            Some(InputKind::Locale) if Locale::open(world, path)?.has_annotations => Self::Annotations,
            Some(InputKind::Locale) => Self::Exemplars,
            _ => Self::of_input(world, name, bytes)?,
        })
    }

    fn of_input(world: &dyn World, name: &str, bytes: Vec<u8>) -> Result<Self> {
        /// Every version of Unicode has more blocks than this.
        const MIN_STANDARD_BLOCKS: usize = 60;
        let mut reader = Reader::new(world);
        reader.read(name, bytes)?;
        let data = reader.take_data();
        let has_properties = !data.properties().is_empty();
        let has_sources = data.properties().into_iter().any(|name| SourceProperty::parse(name).is_some());
        let has_data = has_properties || reader.collected.has_property_file || !reader.collected.data_blocks.is_empty();
        let (document, _) = reader.finish();
        let first = document.entries().next();
        Ok(match first {
            Some(entry) if has_data && !entry.location.is_cell() => Self::NamedData,
            None if has_sources => Self::NamedData,
            None if has_data => Self::Data,
            None if document.blocks.is_empty() => Self::Prose,
            _ if document.blocks.len() >= MIN_STANDARD_BLOCKS => Self::Standard,
            _ => Self::List,
        })
    }

    pub fn has_names(self) -> bool {
        matches!(self, Self::List | Self::Standard | Self::NamedData)
    }

    pub fn has_glyphs(self) -> bool {
        matches!(self, Self::Font | Self::Drawing)
    }
}
