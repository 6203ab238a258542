//! Tells from a file's content what it is for. The command line has an option for each kind, and the page has none.

use std::path::Path;

use crate::{
    compile::{is_project, is_template},
    error::{Error, Result},
    font::{is_drawing, open_face},
    read::{Locale, Reader, is_font, is_xml},
    unicode::SourceProperty,
    world::{World, decode_utf8, has_font_extension, read_file},
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum FileKind {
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

impl FileKind {
    /// An error says why the file cannot be used.
    pub fn of(world: &dyn World, name: &str) -> Result<Self> {
        let path = Path::new(name);
        let bytes = read_file(world, path)?;
        let has_extension = |wanted: &str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(wanted));
        let starts_with_tag =
            |tag: &str| memchr::memmem::find(&bytes[..bytes.len().min(4096)], tag.as_bytes()).is_some();
        Ok(if is_drawing(path) {
            Self::Drawing
        } else if is_font(&bytes)
            || has_font_extension(path)
            || ["sfd", "glyphs", "vfc", "vfb"].into_iter().any(has_extension)
        {
            open_face(world, path).map(|_| Self::Font)?
        } else if bytes.starts_with(b"%PDF") {
            return Err(Error::input("a PDF cannot be edited; open its list, or use Compare PDFs").in_file(path));
        } else if has_extension("cfl") {
            Self::FontList
        } else if is_project(path, &bytes) {
            let table = decode_utf8(path, &bytes)?.parse::<toml::Table>();
            if table.is_ok_and(|table| is_template(&table)) { Self::Template } else { Self::Project }
        } else if is_xml(&bytes) && starts_with_tag("<ldml") {
            if Locale::open(world, path)?.has_annotations() { Self::Annotations } else { Self::Exemplars }
        } else {
            Self::of_input(world, name, bytes)?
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
        let has_data = has_properties || reader.has_property_file || !reader.data_blocks().is_empty();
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
