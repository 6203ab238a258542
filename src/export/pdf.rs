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
    navigation::Navigation,
    page_map::{PAGE_MAP_FILE, page_maps},
    paint::Painter,
};
use crate::{
    error::{Error, Result},
    layout::{Book, PageNumber},
};

/// Calls `page_done` after each page.
pub(crate) fn pdf(book: Book, page_done: &dyn Fn()) -> Result<Vec<u8>> {
    if book.pages.is_empty() {
        return Err(Error::new("there is nothing to print; turn on `grid` or `list` under [parts] in the template"));
    }
    let mut document =
        Document::new_with(SerializeSettings { enable_tagging: false, xmp_metadata: false, ..Default::default() });
    document.set_metadata(Metadata::new().title(book.title.clone()).creator("codechart".into()));
    if book.has_map {
        document.embed_file(EmbeddedFile {
            path: PAGE_MAP_FILE.into(),
            mime_type: MimeType::new("application/json"),
            description: Some("Where the cells and lines are, for codechart diff".into()),
            association_kind: AssociationKind::Supplement,
            data: page_maps(&book).map_err(|error| Error::new(error.to_string()))?.into(),
            modification_date: None,
            compress: Some(true),
            location: None,
        });
    }
    let navigation = Navigation::of(&book);
    navigation.register(&mut document, &book);
    let size = PageSettings::from_wh(book.paper.width.0, book.paper.height.0)
        .ok_or_else(|| Error::new("the page has no size"))?;
    let mut painter = Painter::default();
    for page in book.pages {
        let (style, number) = match page.number {
            PageNumber::Roman(number) => (NumberingStyle::LowerRoman, number),
            PageNumber::Arabic(number) => (NumberingStyle::Arabic, number),
        };
        let label = PageLabel::new(Some(style), None, NonZeroU32::new(number as u32));
        let mut sheet = document.start_page_with(size.clone().with_page_label(label));
        let mut surface = sheet.surface();
        painter.paint(&mut surface, &page.frame.marks)?;
        surface.finish();
        navigation.links(&page.frame).for_each(|link| sheet.add_annotation(link));
        sheet.finish();
        page_done();
    }
    drop(navigation);
    let plain = document.finish().map_err(|error| match error {
        KrillaError::Font(font, problem) => painter.damaged(&font, &problem),
        other => Error::new(format!("cannot make the PDF: {other:?}")),
    })?;
    Ok(super::compact::compacted(&plain).unwrap_or(plain))
}
