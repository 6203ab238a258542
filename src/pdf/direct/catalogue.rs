//! Writes what belongs to the whole book: the page map, the page labels, and the catalogue that leads to everything.

use std::io::BufWriter;

use flate2::write::ZlibEncoder;
use pdf_writer::{
    Array, Name, Ref, Str, TextStr,
    types::NumberingStyle,
    writers::{Catalog, FileSpec, NameTree, PageLabel},
};

use super::{bookmarks::add_bookmarks, links::Destinations};
use crate::{
    error::{Error, Result},
    frame::{Book, PAGE_MAP_DESCRIPTION, PAGE_MAP_FILE, PageNumber},
    pdf::{
        file::FileBuilder,
        navigation::Navigation,
        objects::{COMPRESSION, compressed_stream, value},
    },
};

pub(super) fn add_catalogue(
    file: &mut FileBuilder,
    book: &Book,
    navigation: &Navigation,
    destinations: Destinations,
    page_tree: Ref,
) -> Result<Ref> {
    let page_map = book.has_page_map.then(|| add_page_map(file, book)).transpose()?;
    let (leaves, bookmarks) = (destinations.add_names(file, navigation)?, add_bookmarks(file, book, destinations)?);
    let name_tree =
        (!leaves.is_empty()).then(|| file.add(value(|obj| _ = obj.start::<NameTree<Ref>>().kids().items(leaves))));
    Ok(file.add(value(|obj| {
        let mut catalogue: Catalog = obj.start();
        catalogue.pages(page_tree).pairs(bookmarks.map(|root| (Name(b"Outlines"), root)));
        write_page_labels(catalogue.insert(Name(b"PageLabels")).dict().insert(Name(b"Nums")).array(), book);
        let mut names = catalogue.names();
        names.pairs(name_tree.map(|root| (Name(b"Dests"), root)));
        if let Some(attachment) = page_map {
            names.embedded_files().names().insert(Str(PAGE_MAP_FILE.as_bytes()), attachment);
        }
    })))
}

/// The page map is compressed while it is written, since it is several times as large as its stream.
fn add_page_map(file: &mut FileBuilder, book: &Book) -> Result<Ref> {
    let mut encoder = ZlibEncoder::new(Vec::new(), COMPRESSION);
    book.write_page_maps(BufWriter::with_capacity(1 << 15, &mut encoder)).map_err(Error::output)?;
    let map = file.add(compressed_stream(&encoder.finish().map_err(Error::output)?, |dict| {
        dict.pair(Name(b"Type"), Name(b"EmbeddedFile")).pair(Name(b"Subtype"), Name(b"application/json"));
    }));
    Ok(file.add(value(|obj| {
        let mut attachment: FileSpec = obj.start();
        attachment.path(Str(PAGE_MAP_FILE.as_bytes())).unic_file(TextStr(PAGE_MAP_FILE));
        attachment.embedded_file_with_unicode(map).description(TextStr(PAGE_MAP_DESCRIPTION));
    })))
}

/// The printed page numbers. Each series of numbers has one entry.
fn write_page_labels(mut labels: Array, book: &Book) {
    let mut expected = None;
    for (index, page) in (0..).zip(&book.pages) {
        let (style, number) = match page.number {
            PageNumber::Roman(number) => (NumberingStyle::LowerRoman, number),
            PageNumber::Arabic(number) => (NumberingStyle::Arabic, number),
        };
        if expected.replace((style, number + 1)) != Some((style, number)) {
            labels.item::<i32>(index).push().start::<PageLabel>().style(style).pair(Name(b"St"), number as i32);
        }
    }
}
