//! Draws a book's pages into a krilla document, and finishes its file.

use std::num::NonZeroU32;

use hayro::hayro_syntax::Pdf;
use krilla::{
    Document, SerializeSettings,
    embed::{AssociationKind, EmbeddedFile, MimeType},
    error::KrillaError,
    metadata::{DateTime, Metadata},
    page::{NumberingStyle, PageLabel, PageSettings},
};

use super::{
    compact::compacted,
    fonts::{EmbeddedFonts, draw_svg_glyph},
    links::{add_names_and_bookmarks, annotation},
    marking::TaggedPage,
    paint::paint,
    standards::{archival_metadata, configuration},
    tags::Structure,
};
use crate::{
    error::{Error, Result},
    frame::{Book, Frame, PAGE_MAP_DESCRIPTION, PAGE_MAP_FILE, PAGE_MAP_KEY, PageNumber},
    pdf::{
        copying::unreadable,
        embedding::cannot_embed,
        file::{CREATOR, PdfParts},
        navigation::Navigation,
        objects::stream,
    },
    template::{Paper, PdfStandard},
};

pub(crate) fn write_book(mut book: Book, standard: PdfStandard, page_done: &dyn Fn()) -> Result<PdfParts> {
    let drawings = book.take_drawings();
    let pdf = draw_book(&book, standard, drawings, page_done)?;
    let mut additions = Vec::new();
    if standard == PdfStandard::Archival {
        additions.push(("Metadata", archival_metadata(&book.title)));
        // PDF/A-2 allows no attachments.
        if book.has_page_map {
            additions.push((PAGE_MAP_KEY, stream(&page_map_json(&book)?, |_| {})?));
        }
    }
    let (file, catalogue) = compacted(pdf, additions)?;
    file.finish(catalogue, &book.title)
}

/// A PDF that has only these drawings, each on a page of its size.
pub(crate) fn draw_loose_pages(pages: Vec<(Frame, Paper)>, page_done: &dyn Fn()) -> Result<Pdf> {
    let (mut document, mut fonts) = (Document::new_with(plain_settings()), EmbeddedFonts::default());
    for (drawing, paper) in pages {
        paint(&mut document.start_page_with(page_size(paper)?).surface(), &mut fonts, &drawing.unpacked_items())?;
        page_done();
    }
    finish(document, &fonts, "PDF")
}

fn plain_settings() -> SerializeSettings {
    SerializeSettings {
        enable_tagging: false,
        xmp_metadata: false,
        render_svg_glyph_fn: draw_svg_glyph,
        ..SerializeSettings::default()
    }
}

fn page_size(paper: Paper) -> Result<PageSettings> {
    PageSettings::from_wh(paper.width.0, paper.height.0).ok_or_else(|| Error::template("the page has no size"))
}

fn draw_book(book: &Book, standard: PdfStandard, drawings: Vec<Frame>, page_done: &dyn Fn()) -> Result<Pdf> {
    let (navigation, is_tagged) = (&Navigation::of(book), standard == PdfStandard::Accessible);
    let mut document = Document::new_with(SerializeSettings {
        enable_tagging: is_tagged,
        xmp_metadata: true,
        configuration: configuration(standard),
        ..plain_settings()
    });
    add_metadata_and_map(&mut document, book, standard)?;
    add_names_and_bookmarks(&mut document, book, navigation);
    let (mut fonts, mut structure) = (EmbeddedFonts::default(), Structure::default());
    for (index, (page, drawing)) in book.pages.iter().zip(drawings).enumerate() {
        let size = page_size(page.cropped.unwrap_or(book.paper))?;
        let mut pdf_page = document.start_page_with(size.with_page_label(label(page.number)));
        if is_tagged {
            let page = TaggedPage { book, index, navigation };
            page.draw(&mut pdf_page, drawing.unpacked_items(), &mut fonts, &mut structure)?;
        } else {
            paint(&mut pdf_page.surface(), &mut fonts, &drawing.unpacked_items())?;
            let links = navigation.links(&page.frame).filter_map(|link| annotation(&link, book));
            links.for_each(|link| pdf_page.add_annotation(link));
        }
        pdf_page.finish();
        page_done();
    }
    if is_tagged {
        document.set_tag_tree(structure.finish(&book.language));
    }
    finish(document, &fonts, &standard.to_string())
}

/// `standard` is the name of the rules that the document follows.
fn finish(document: Document, fonts: &EmbeddedFonts, standard: &str) -> Result<Pdf> {
    let bytes = document.finish().map_err(|error| match error {
        KrillaError::Font(font, problem) => match fonts.face_of(&font) {
            Some(face) => cannot_embed(face, problem),
            None => Error::font(format!("cannot embed a font: {problem}")),
        },
        KrillaError::Validation(faults) if !faults.is_empty() => fonts.broken_rule(&faults[0].0, standard),
        other => Error::output(format!("cannot make the PDF: {other:?}")),
    })?;
    Pdf::new(bytes).map_err(|_| unreadable())
}

fn add_metadata_and_map(document: &mut Document, book: &Book, standard: PdfStandard) -> Result<()> {
    let metadata = Metadata::new().title(book.title.clone()).creator(CREATOR.into());
    document.set_metadata(match standard {
        // krilla insists on a date. It does not reach the file, which must not depend on the clock.
        PdfStandard::Archival => metadata.creation_date(DateTime::new(2000)),
        PdfStandard::Accessible => metadata.language(book.language.clone()),
    });
    if book.has_page_map && standard != PdfStandard::Archival {
        document.embed_file(EmbeddedFile {
            path: PAGE_MAP_FILE.into(),
            mime_type: MimeType::new("application/json"),
            description: Some(PAGE_MAP_DESCRIPTION.into()),
            association_kind: AssociationKind::Supplement,
            data: page_map_json(book)?.into(),
            modification_date: None,
            compress: Some(true),
            location: None,
        });
    }
    Ok(())
}

fn page_map_json(book: &Book) -> Result<Vec<u8>> {
    let mut json = Vec::new();
    book.write_page_maps(&mut json).map_err(Error::output)?;
    Ok(json)
}

fn label(number: PageNumber) -> PageLabel {
    let (style, number) = match number {
        PageNumber::Roman(number) => (NumberingStyle::LowerRoman, number),
        PageNumber::Arabic(number) => (NumberingStyle::Arabic, number),
    };
    PageLabel::new(Some(style), None, NonZeroU32::new(number as u32))
}
