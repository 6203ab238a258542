//! Writes a book as a PDF.

use std::num::NonZeroU32;

use krilla::{
    Document, SerializeSettings,
    embed::{AssociationKind, EmbeddedFile, MimeType},
    error::KrillaError,
    metadata::Metadata,
    page::{NumberingStyle, PageLabel, PageSettings},
};

use super::{
    compact::compacted,
    navigation::Navigation,
    objects::Objects,
    paint::Painter,
    parallel::run_in_parallel,
    volumes::{filled, volumes},
};
use crate::{
    error::{Error, Result},
    frame::{Book, Frame, PAGE_MAP_FILE, PageNumber, page_maps},
};

/// Calls `page_done` after each page.
pub(crate) fn write_pdf(mut book: Book, page_done: &(dyn Fn() + Sync)) -> Result<Vec<u8>> {
    /// With fewer objects, packing them gains little.
    const MIN_TO_PACK: usize = 2000;
    if book.pages.is_empty() {
        return Err(Error::template(
            "there is nothing to print; turn on `grid` or `list` under [parts] in the template",
        ));
    }
    let size = PageSettings::from_wh(book.paper.width.0, book.paper.height.0)
        .ok_or_else(|| Error::output("the page has no size"))?;
    let items = book.pages.iter_mut().map(|page| page.frame.take_items()).collect();
    let packed = match <[_; 1]>::try_from(volumes(items)) {
        Ok([items]) => {
            let plain = write(Some(&book), items, &size, page_done)?;
            match Objects::of(&plain).filter(|objects| objects.bodies.len() >= MIN_TO_PACK) {
                Some(objects) => compacted(objects),
                None => Some(plain),
            }
        }
        Err(volumes) => {
            let blank = (Some(&book), vec![Frame::default(); book.pages.len()], &(|| {}) as &(dyn Fn() + Sync));
            let jobs = [blank].into_iter().chain(volumes.into_iter().map(|items| (None, items, page_done))).collect();
            let drawn = run_in_parallel(jobs, |(book, items, page_done)| write(book, items, &size, page_done));
            let drawn = drawn.into_iter().collect::<Result<Vec<_>>>()?;
            drawn.split_first().and_then(|(blank, volumes)| filled(blank, volumes)).and_then(compacted)
        }
    };
    packed.ok_or_else(|| Error::output("cannot put the PDF together"))
}

/// Draws `pages`. With a `book`, they get its numbers, links, bookmarks and map.
fn write(book: Option<&Book>, pages: Vec<Frame>, size: &PageSettings, page_done: &dyn Fn()) -> Result<Vec<u8>> {
    let mut document =
        Document::new_with(SerializeSettings { enable_tagging: false, xmp_metadata: false, ..Default::default() });
    let navigation = book.map(Navigation::of).unwrap_or_default();
    if let Some(book) = book {
        describe(&mut document, book)?;
        navigation.register(&mut document, book);
    }
    let mut painter = Painter::default();
    for (index, items) in pages.into_iter().enumerate() {
        let page = book.and_then(|book| book.pages.get(index));
        let label = page.map(|page| label(page.number)).unwrap_or_default();
        let mut sheet = document.start_page_with(size.clone().with_page_label(label));
        let mut surface = sheet.surface();
        painter.paint(&mut surface, &items.unpacked_items())?;
        surface.finish();
        page.iter().flat_map(|page| navigation.links(&page.frame)).for_each(|link| sheet.add_annotation(link));
        sheet.finish();
        page_done();
    }
    drop(navigation);
    document.finish().map_err(|error| match error {
        KrillaError::Font(font, problem) => painter.damaged(&font, &problem),
        other => Error::output(format!("cannot make the PDF: {other:?}")),
    })
}

fn describe(document: &mut Document, book: &Book) -> Result<()> {
    document.set_metadata(Metadata::new().title(book.title.clone()).creator("codechart".into()));
    if book.has_map {
        document.embed_file(EmbeddedFile {
            path: PAGE_MAP_FILE.into(),
            mime_type: MimeType::new("application/json"),
            description: Some("Where the cells and lines are, for codechart diff".into()),
            association_kind: AssociationKind::Supplement,
            data: page_maps(book).map_err(|error| Error::output(error.to_string()))?.into(),
            modification_date: None,
            compress: Some(true),
            location: None,
        });
    }
    Ok(())
}

fn label(number: PageNumber) -> PageLabel {
    let (style, number) = match number {
        PageNumber::Roman(number) => (NumberingStyle::LowerRoman, number),
        PageNumber::Arabic(number) => (NumberingStyle::Arabic, number),
    };
    PageLabel::new(Some(style), None, NonZeroU32::new(number as u32))
}
