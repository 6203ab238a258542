//! Draws the pages of a book side by side, and writes their objects.

use std::ops::Range;

use rayon::prelude::*;

use super::{
    catalogue::PAGE_TREE,
    colour_pages::{copy_pages, has_colour_glyph},
    content::PageContent,
    fonts::OBJECTS_PER_FONT,
    subsets::Subsets,
    syntax::references,
};
use crate::{
    error::{Error, Result},
    frame::{Book, Frame},
    pdf::{
        file::{FileBuilder, stream},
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
    /// For each page, the start of its dictionary and its content stream. `None` stands for krilla's next page.
    plain: Vec<Option<(String, Vec<u8>)>>,
    krillas_pdf: Option<Vec<u8>>,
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

    pub fn subsets(&self) -> Subsets {
        Subsets::of(&Vec::from_iter(self.plain.iter().flatten().map(|(drawing, _)| drawing)))
    }

    /// `first_font` is the number of the first object of the first of `subsets`.
    pub fn draw(self, subsets: &Subsets, first_font: usize, page_done: &(dyn Fn() + Sync)) -> Result<DrawnPages> {
        let draw_plain = |(drawing, Paper { width, height }): (Frame, Paper)| {
            let content = PageContent::of(&drawing, height, subsets)?;
            let font =
                |(name, subset): (usize, &usize)| format!("/f{name} {} 0 R", first_font + subset * OBJECTS_PER_FONT);
            let dictionary = format!(
                "<</Type/Page/Parent {PAGE_TREE} 0 R/MediaBox[0 0 {} {}]/Resources<</Font<<{}>>>>",
                width.0,
                height.0,
                String::from_iter(content.fonts.iter().enumerate().map(font))
            );
            page_done();
            Ok((dictionary, stream("", &content.operators)?))
        };
        let draw_any = |page: Option<(Frame, Paper)>| page.map(draw_plain).transpose();
        let (krillas_pdf, plain) = rayon::join(
            || (!self.in_colour.is_empty()).then(|| draw_loose_pages(self.in_colour, page_done)).transpose(),
            || self.plain.into_par_iter().with_max_len(8).map(draw_any).collect::<Result<_>>(),
        );
        Ok(DrawnPages { krillas_pdf: krillas_pdf?, plain: plain? })
    }
}

impl DrawnPages {
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        let plain = self.plain.iter().flatten().map(|(dictionary, content)| dictionary.len() + content.len());
        plain.chain(self.krillas_pdf.as_ref().map(Vec::len))
    }

    /// Writes the tree of pages. They get the numbers from `first` on, and each has the links with the given numbers.
    pub fn write(self, file: &mut FileBuilder, first: usize, links: &[Range<usize>]) -> Result<()> {
        let (count, kids) = (self.plain.len(), references(first..first + self.plain.len()));
        file.write(PAGE_TREE, format!("<</Type/Pages/Count {count}/Kids[{kids}]>>").as_bytes());
        let mut copied = self.krillas_pdf.and_then(|pdf| copy_pages(&pdf, file, PAGE_TREE)).into_iter().flatten();
        for ((number, page), links) in (first..).zip(self.plain).zip(links) {
            let mut dictionary = match page {
                Some((start, content)) => format!("{start}/Contents {} 0 R", file.add(&content)).into_bytes(),
                None => copied.next().ok_or_else(|| Error::output("cannot copy a page that has colour glyphs"))?,
            };
            if !links.is_empty() {
                dictionary.extend(format!("/Annots[{}]", references(links.clone())).bytes());
            }
            dictionary.extend(b">>");
            file.write(number, &dictionary);
        }
        Ok(())
    }
}
