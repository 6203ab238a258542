//! Draws the pages of a book side by side, and writes their objects. Those that have colour glyphs come from krilla.

use std::ops::Range;

use hayro::hayro_syntax::Pdf;
use pdf_writer::{
    Name, Rect, Ref,
    writers::{Page, Pages},
};
use rayon::prelude::*;

use super::{content::PageContent, fonts::OBJECTS_PER_FONT, subsets::Subsets};
use crate::{
    error::Result,
    frame::{Book, Frame, FrameItem},
    pdf::{
        copying::{Copier, has_type, read_object, unreadable},
        file::FileBuilder,
        objects::{reference, stream, value},
        with_krilla::draw_loose_pages,
    },
    template::Paper,
};

/// What the pages draw, sorted by who can draw it.
pub(super) struct Drawings {
    /// For each page, its drawing and size. `None` stands for the next of `in_colour`.
    plain: Vec<Option<(Frame, Paper)>>,
    in_colour: Vec<(Frame, Paper)>,
}

pub(super) struct DrawnPages {
    /// `None` stands for the next page of `in_colour`.
    plain: Vec<Option<PlainPage>>,
    in_colour: Option<Pdf>,
}

struct PlainPage {
    paper: Paper,
    fonts: Vec<Ref>,
    content: Vec<u8>,
}

fn has_colour_glyph(drawing: &Frame) -> bool {
    let is_in_colour = |item: &FrameItem| matches!(item, FrameItem::Text(run) if run.glyphs.iter().any(|glyph| !run.face.art().is_plain(glyph.id)));
    drawing.faces().any(|face| face.art().may_have_colour()) && drawing.all_items().any(|item| is_in_colour(&item))
}

impl Drawings {
    pub fn take_from(book: &mut Book) -> Self {
        let mut sorted = Self { plain: Vec::new(), in_colour: Vec::new() };
        for (drawing, page) in book.take_drawings().into_iter().zip(&book.pages) {
            let mut own = Some((drawing, page.cropped.unwrap_or(book.paper)));
            sorted.in_colour.extend(own.take_if(|(drawing, _)| has_colour_glyph(drawing)));
            sorted.plain.push(own);
        }
        sorted
    }

    pub fn subsets(&self) -> Result<Subsets> {
        Subsets::of(&Vec::from_iter(self.plain.iter().flatten().map(|(drawing, _)| drawing)))
    }

    /// `first_font` is the number of the first object of the first of `subsets`.
    pub fn draw(self, subsets: &Subsets, first_font: usize, page_done: &(dyn Fn() + Sync)) -> Result<DrawnPages> {
        let draw_plain = |(drawing, paper): (Frame, Paper)| {
            let content = PageContent::of(&drawing, paper.height, subsets)?;
            let fonts = content.fonts.iter().map(|subset| reference(first_font + subset * OBJECTS_PER_FONT)).collect();
            page_done();
            Ok(PlainPage { paper, fonts, content: stream(&content.operators, |_| {})? })
        };
        let draw_any = |page: Option<(Frame, Paper)>| page.map(draw_plain).transpose();
        let (in_colour, plain) = rayon::join(
            || (!self.in_colour.is_empty()).then(|| draw_loose_pages(self.in_colour, page_done)).transpose(),
            || self.plain.into_par_iter().with_max_len(8).map(draw_any).collect::<Result<_>>(),
        );
        Ok(DrawnPages { in_colour: in_colour?, plain: plain? })
    }
}

impl DrawnPages {
    /// The pages get the numbers from `first` on, and each has the links with the given numbers.
    pub fn write(self, file: &mut FileBuilder, tree: usize, first: usize, links: Vec<Range<usize>>) -> Result<()> {
        let (count, kids) = (self.plain.len() as i32, (first..first + self.plain.len()).map(reference));
        file.set(tree, value(|obj| _ = obj.start::<Pages>().count(count).kids(kids)));
        let copier = self.in_colour.as_ref().map(|pdf| copy_resources(pdf, file)).transpose()?;
        let mut in_colour = self.in_colour.iter().flat_map(|pdf| pdf.pages().iter());
        for ((number, plain), links) in (first..).zip(self.plain).zip(links) {
            let copied = plain.is_none().then(|| copier.zip(in_colour.next()).ok_or_else(unreadable)).transpose()?;
            let object = value(|obj| {
                let mut page: Page = obj.start();
                page.parent(reference(tree));
                if let Some(PlainPage { paper, fonts, content }) = plain {
                    page.media_box(Rect::new(0.0, 0.0, paper.width.0, paper.height.0)).contents(file.add(content));
                    let names = Vec::from_iter((0..fonts.len()).map(|index| format!("f{index}")));
                    page.resources().fonts().pairs(names.iter().map(|name| Name(name.as_bytes())).zip(fonts));
                } else if let Some((copier, original)) = copied {
                    copier.entries(original.raw(), &["Type", "Parent"], &mut page);
                }
                if !links.is_empty() {
                    page.annotations(links.map(reference));
                }
            });
            file.set(number, object);
        }
        Ok(())
    }
}

/// Copies what the pages of `pdf` are drawn from.
fn copy_resources(pdf: &Pdf, file: &mut FileBuilder) -> Result<Copier> {
    let copier = Copier { offset: file.reserve(pdf.len()).start - 1 };
    for number in 1..=pdf.len() {
        let object = read_object(pdf, number)?;
        if !has_type(&object, &["Catalog", "Pages", "Page"]) {
            file.set(number + copier.offset, copier.object(object));
        }
    }
    Ok(copier)
}
