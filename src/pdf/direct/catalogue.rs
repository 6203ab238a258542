//! Writes what belongs to the whole book: the page map, the page labels, and the catalogue that leads to everything.

use std::{fmt::Write, io::BufWriter, ops::Range};

use flate2::write::ZlibEncoder;

use super::syntax::{references, text_string};
use crate::{
    error::{Error, Result},
    frame::{Book, PAGE_MAP_DESCRIPTION, PAGE_MAP_FILE, PageNumber, write_page_maps},
    pdf::file::{COMPRESSION, FileBuilder, compressed_stream},
};

pub(super) const PAGE_TREE: usize = 1;

pub(super) struct Catalogue {
    pub title: String,
    pub page_labels: String,
    /// The number of the root of the bookmarks.
    pub bookmarks: Option<usize>,
    pub name_leaves: Range<usize>,
    pub page_map: Option<Vec<u8>>,
}

impl Catalogue {
    /// Writes the catalogue, and ends the file.
    pub fn finish(self, mut file: FileBuilder) -> Result<Vec<u8>> {
        let mut entries = format!("/Pages {PAGE_TREE} 0 R/PageLabels<</Nums[{}]>>", self.page_labels);
        entries.extend(self.bookmarks.map(|root| format!("/Outlines {root} 0 R")));
        let names = add_name_trees(&mut file, self.name_leaves, self.page_map);
        let root = file.add(format!("<</Type/Catalog{entries}/Names<<{names}>>>>").as_bytes());
        let info = file.add(format!("<</Title{}/Creator(codechart)>>", text_string(&self.title)).as_bytes());
        file.finish(&format!("/Root {root} 0 R/Info {info} 0 R"))
    }
}

/// The page map as a stream. It is compressed while it is written, since it is several times as large as its stream.
pub(super) fn page_map(book: &Book) -> Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), COMPRESSION);
    write_page_maps(book, BufWriter::with_capacity(1 << 15, &mut encoder)).map_err(Error::output)?;
    Ok(compressed_stream("/Type/EmbeddedFile/Subtype/application#2Fjson", &encoder.finish().map_err(Error::output)?))
}

/// The printed page numbers. Each series of numbers has one entry.
pub(super) fn page_labels(book: &Book) -> String {
    let (mut labels, mut expected) = (String::new(), None);
    for (index, page) in book.pages.iter().enumerate() {
        let (style, number) = match page.number {
            PageNumber::Roman(number) => ("r", number),
            PageNumber::Arabic(number) => ("D", number),
        };
        if expected.replace((style, number + 1)) != Some((style, number)) {
            _ = write!(labels, "{index}<</S/{style}/St {number}>>");
        }
    }
    labels
}

/// Adds the root of the named destinations and the attachment, and returns their entries for the catalogue.
fn add_name_trees(file: &mut FileBuilder, leaves: Range<usize>, page_map: Option<Vec<u8>>) -> String {
    let mut entries = String::new();
    if !leaves.is_empty() {
        _ = write!(entries, "/Dests {} 0 R", file.add(format!("<</Kids[{}]>>", references(leaves)).as_bytes()));
    }
    if let Some(map) = page_map {
        let (name, map) = (text_string(PAGE_MAP_FILE), file.add(&map));
        let description = text_string(PAGE_MAP_DESCRIPTION);
        let attachment =
            format!("<</Type/Filespec/F{name}/UF{name}/EF<</F {map} 0 R/UF {map} 0 R>>/Desc{description}>>");
        _ = write!(entries, "/EmbeddedFiles<</Names[{name}{} 0 R]>>", file.add(attachment.as_bytes()));
    }
    entries
}
