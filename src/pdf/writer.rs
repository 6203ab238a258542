//! Writes a book as a PDF.

use std::num::NonZeroU32;

use krilla::{
    Document, SerializeSettings,
    embed::{AssociationKind, EmbeddedFile, MimeType},
    error::KrillaError,
    metadata::{DateTime, Metadata},
    page::{NumberingStyle, PageLabel, PageSettings},
};

use super::{
    fonts::draw_svg_glyph,
    marking::TaggedPage,
    navigation::{Navigation, bookmarks},
    paint::Painter,
    splice::{
        Objects, add_links, compacted, compressed_volume, run_in_parallel, splice_volumes, volume_count, volumes,
    },
    standards::{configuration, finish_archival},
    tags::Structure,
};
use crate::{
    error::{Error, Result},
    frame::{Book, Frame, PAGE_MAP_FILE, PageNumber, page_maps},
    template::PdfStandard,
};

/// Writes `book` on one thread, and calls `page_done` after each page.
pub(crate) fn write_pdf(mut book: Book, page_done: &(dyn Fn() + Sync)) -> Result<Vec<u8>> {
    /// With fewer objects, packing them gains little.
    const MIN_OBJECTS_TO_PACK: usize = 2000;
    let (size, drawings) = (page_size(&book)?, take_drawings(&mut book));
    let plain = write(Part::Whole(&book), drawings, &size, page_done)?;
    if book.standard == Some(PdfStandard::Archival) {
        let map = book.has_page_map.then(|| page_maps(&book)).transpose().map_err(Error::output)?;
        return finish_archival(&plain, map.as_deref()).ok_or_else(|| Error::output("cannot finish the PDF/A file"));
    }
    // If krilla's output cannot be taken apart, it is still a good PDF, only larger.
    let packed = Objects::of(&plain).filter(|objects| objects.bodies.len() >= MIN_OBJECTS_TO_PACK).and_then(compacted);
    Ok(packed.unwrap_or(plain))
}

/// Like [`write_pdf`], but a long book is drawn as volumes on several threads, and these are spliced.
/// Drawing consumes the book. If splicing fails, `lay_out_again` rebuilds it, and it is written as one volume.
pub(crate) fn write_in_volumes(
    book: Book,
    lay_out_again: &(dyn Fn() -> Result<Book> + Sync),
    page_done: &(dyn Fn() + Sync),
) -> Result<Vec<u8>> {
    write_and_splice(book, lay_out_again, page_done, splice_volumes)
}

fn write_and_splice(
    mut book: Book,
    lay_out_again: &dyn Fn() -> Result<Book>,
    page_done: &(dyn Fn() + Sync),
    splice: for<'a> fn(&'a [u8], Vec<Objects<'a>>) -> Option<Objects<'a>>,
) -> Result<Vec<u8>> {
    // Tags and colour profiles belong to a whole file.
    if volume_count(book.pages.len()) == 1 || book.standard.is_some() {
        return write_pdf(book, page_done);
    }
    let (size, volumes) = (page_size(&book)?, volumes(take_drawings(&mut book)));
    let (blank, drawn) = rayon::join(
        || write(Part::Binding(&book), vec![Frame::default(); book.pages.len()], &size, &|| {}),
        || run_in_parallel(volumes, |pages| Ok(compressed_volume(&write(Part::Volume, pages, &size, page_done)?))),
    );
    let (blank, drawn) = (blank?, drawn.into_iter().collect::<Result<Option<Vec<_>>>>()?);
    let mut spliced = drawn.and_then(|volumes| splice(&blank, volumes));
    let has_links = spliced.as_mut().and_then(|objects| add_links(objects, &book));
    drop(book);
    match has_links.and(spliced).and_then(compacted) {
        Some(pdf) => Ok(pdf),
        None => write_pdf(lay_out_again()?, &|| {}),
    }
}

fn page_size(book: &Book) -> Result<PageSettings> {
    if book.pages.is_empty() {
        return Err(Error::template(
            "there is nothing to print; turn on `grid` or `list` under [parts] in the template",
        ));
    }
    PageSettings::from_wh(book.paper.width.0, book.paper.height.0)
        .ok_or_else(|| Error::template("the page has no size"))
}

/// Moves the items out of the pages, so that each page's items can be freed once written. The links stay in `book`.
fn take_drawings(book: &mut Book) -> Vec<Frame> {
    book.pages.iter_mut().map(|page| page.frame.take_items()).collect()
}

#[derive(Clone, Copy)]
enum Part<'a> {
    Whole(&'a Book),
    /// The page numbers, bookmarks and page map of a book, without its links.
    Binding(&'a Book),
    /// Pages alone, and not compressed.
    Volume,
}

fn write(part: Part, pages: Vec<Frame>, size: &PageSettings, page_done: &dyn Fn()) -> Result<Vec<u8>> {
    let (book, navigation) = match part {
        Part::Whole(book) => (Some(book), Navigation::of(book)),
        Part::Binding(book) => (Some(book), Navigation::default()),
        Part::Volume => (None, Navigation::default()),
    };
    let standard = book.and_then(|book| book.standard);
    let tagged = book.filter(|_| standard == Some(PdfStandard::Accessible));
    let mut document = Document::new_with(SerializeSettings {
        compress_content_streams: book.is_some(),
        enable_tagging: tagged.is_some(),
        xmp_metadata: standard.is_some(),
        configuration: configuration(standard),
        render_svg_glyph_fn: draw_svg_glyph,
        ..Default::default()
    });
    if let Some(book) = book {
        add_metadata_and_map(&mut document, book)?;
        navigation.register(&mut document);
        document.set_outline(bookmarks(book));
    }
    let (mut painter, mut structure) = (Painter::default(), Structure::default());
    for (index, items) in pages.into_iter().enumerate() {
        let page = book.and_then(|book| book.pages.get(index));
        let label = page.map(|page| label(page.number)).unwrap_or_default();
        let cropped =
            page.and_then(|page| page.cropped).and_then(|paper| PageSettings::from_wh(paper.width.0, paper.height.0));
        let mut pdf_page = document.start_page_with(cropped.unwrap_or(size.clone()).with_page_label(label));
        if let Some(book) = tagged {
            let page = TaggedPage { book, index, navigation: &navigation };
            page.draw(&mut pdf_page, items.unpacked_items(), &mut painter, &mut structure)?;
        } else {
            let mut surface = pdf_page.surface();
            painter.paint(&mut surface, &items.unpacked_items())?;
            surface.finish();
            let links = page.into_iter().flat_map(|page| navigation.links(&page.frame));
            links.filter_map(|link| link.annotation(book?)).for_each(|link| pdf_page.add_annotation(link));
        }
        pdf_page.finish();
        page_done();
    }
    drop(navigation);
    if let Some(book) = tagged {
        document.set_tag_tree(structure.finish(&book.language));
    }
    document.finish().map_err(|error| match error {
        KrillaError::Font(font, problem) => painter.fonts.embedding_error(&font, &problem),
        KrillaError::Validation(faults) => {
            let standard = standard.map(|standard| standard.to_string()).unwrap_or_default();
            let faults = Vec::from_iter(faults.into_iter().map(|(fault, _)| fault));
            faults
                .first()
                .map_or(Error::output("cannot make the PDF"), |fault| painter.fonts.broken_rule(fault, &standard))
        }
        other => Error::output(format!("cannot make the PDF: {other:?}")),
    })
}

fn add_metadata_and_map(document: &mut Document, book: &Book) -> Result<()> {
    let metadata = Metadata::new().title(book.title.clone()).creator("codechart".into());
    document.set_metadata(match book.standard {
        // `finish_archival` removes this date again.
        Some(PdfStandard::Archival) => metadata.creation_date(DateTime::new(2000)),
        Some(PdfStandard::Accessible) => metadata.language(book.language.clone()),
        None => metadata,
    });
    if book.has_page_map && book.standard != Some(PdfStandard::Archival) {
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

#[cfg(test)]
mod tests {
    use hayro::hayro_syntax::Pdf;

    use super::*;
    use crate::frame::{Page, Rect, Shape};
    use crate::template::{Colour, Pt};

    /// A book that is long enough for two volumes. Each page has a bar of a different width.
    fn long_book() -> Result<Book> {
        let page = |number: usize| {
            let mut frame = Frame::default();
            frame.stroke(
                Shape::Rounded(Rect::new(Pt(9.0), Pt(9.0), Pt(number as f32), Pt(9.0)), Pt(0.1)),
                Pt(1.0),
                Colour([0; 3]),
            );
            Page { frame, number: PageNumber::Arabic(number), left: Pt::ZERO, block: None, cropped: None }
        };
        Ok(Book { pages: (1..=100).map(page).collect(), ..Book::loose(Frame::default(), "a5".parse().unwrap()) })
    }

    fn page_streams(pdf: Vec<u8>) -> Vec<Vec<u8>> {
        Pdf::new(pdf).unwrap().pages().iter().map(|page| page.page_stream().unwrap().to_vec()).collect()
    }

    #[test]
    fn volumes_of_the_pinned_krilla_are_spliced_into_the_same_pages() {
        let spliced = write_in_volumes(long_book().unwrap(), &|| panic!("splicing failed"), &|| {}).unwrap();
        let plain = write_pdf(long_book().unwrap(), &|| {}).unwrap();
        assert_ne!(spliced, plain);
        assert_eq!(page_streams(spliced), page_streams(plain));
    }

    #[test]
    fn volumes_that_cannot_be_spliced_give_way_to_one_volume() {
        let pdf = write_and_splice(long_book().unwrap(), &long_book, &|| {}, |blank, volumes| {
            splice_volumes(&blank[..blank.len() / 2], volumes)
        });
        let pdf = pdf.unwrap();
        assert_eq!(pdf, write_pdf(long_book().unwrap(), &|| {}).unwrap());
    }
}
