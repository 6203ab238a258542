//! Joins the pages of the blocks, the front matter and the back matter into a book, and numbers them.

use rayon::prelude::*;

use super::{
    changes,
    cover::cover_pages,
    front, index,
    page_numbers::PageNumbers,
    parts::BookParts,
    radicals::RadicalIndex,
    running::{RunningHeads, thumb_tab},
};
use crate::{
    document::Block,
    frame::{Book, MappedBlock, Page, PageNumber, Point, Section},
    layout::{chart::BlockPages, context::Context, flow::PageBody},
    template::Pt,
    unicode::CodeRange,
};

/// A page body with its number, section and block. A page with no section has no header or footer.
struct NumberedPage<'a> {
    body: PageBody,
    number: PageNumber,
    section: Option<&'a str>,
    block: Option<&'a Block>,
}

#[derive(Default)]
struct PageList<'a> {
    pages: Vec<NumberedPage<'a>>,
    sections: Vec<Section>,
}

impl<'a> PageList<'a> {
    fn add(
        &mut self,
        bodies: Vec<PageBody>,
        title: Option<&'a str>,
        block: Option<(usize, &'a Block)>,
        number: impl Fn(usize) -> PageNumber,
    ) {
        let (start, (index, block)) = (self.pages.len(), block.unzip());
        for body in bodies {
            self.pages.push(NumberedPage { body, number: number(self.pages.len()), section: title, block });
        }
        if let Some(title) = title.filter(|_| self.pages.len() > start) {
            self.sections.push(Section { title: title.into(), block: index, pages: start..self.pages.len() });
        }
    }

    /// Adds a blank page if the next would be a left-hand one.
    fn skip_to_right_page(&mut self, number: impl Fn(usize) -> PageNumber) {
        if !self.pages.is_empty() && is_even(number(self.pages.len())) {
            self.add(vec![PageBody::default()], None, None, number);
        }
    }
}

fn is_even(number: PageNumber) -> bool {
    let (PageNumber::Roman(number) | PageNumber::Arabic(number)) = number;
    number % 2 == 0
}

/// Makes the book. `laid_out` holds the pages of each of `blocks`, in the same order.
pub(crate) fn bind(context: Context, parts: &BookParts, blocks: &[Block], laid_out: Vec<BlockPages>) -> Book {
    let (template, setup) = (context.template, &context.template.page);
    let first_number = setup.first_number.0 + parts.pages_before;
    let arabic = |index| PageNumber::Arabic(first_number + index);
    let roman = |index| PageNumber::Roman(index + 1);
    let (mut body, mut first_pages) = (PageList::default(), Vec::new());
    for (index, (block, pages)) in blocks.iter().zip(laid_out).enumerate() {
        if setup.blocks_start_right && !pages.bodies.is_empty() {
            body.skip_to_right_page(arabic);
        }
        first_pages.push(first_number + body.pages.len());
        body.add(pages.bodies, Some(context.block_name(block)), Some((index, block)), arabic);
    }
    for (title, bodies) in parts.appendices {
        body.add(bodies.clone(), Some(title), None, arabic);
    }
    if parts.is_whole && (template.parts.index || template.parts.radical_index) {
        let numbers =
            PageNumbers::new((first_number..).zip(body.pages.iter().map(|page| &page.body)), blocks, &first_pages);
        let of_names = template.parts.index.then(|| index::pages(context, blocks, &numbers));
        let of_radicals = template.parts.radical_index.then(|| RadicalIndex::of(context, blocks).pages(&numbers));
        for (title, bodies) in [(&template.strings.index, of_names), (&template.strings.radical_index, of_radicals)] {
            let bodies = bodies.unwrap_or_default();
            if setup.blocks_start_right && !bodies.is_empty() {
                body.skip_to_right_page(arabic);
            }
            body.add(bodies, Some(title), None, arabic);
        }
    }
    let mut front = PageList::default();
    let is_two_sided = setup.mirror || setup.blocks_start_right;
    if let (Some(first), Some(last), true) = (blocks.first(), blocks.last(), template.parts.cover) {
        let name = parts.title.filter(|_| blocks.len() > 1).map_or_else(|| names_of(context, blocks), Into::into);
        let span = Some(CodeRange::new(first.shown.first, last.shown.last.max(first.shown.first)));
        let code_page = first.code_page.as_deref();
        let heads =
            RunningHeads { parts, section: &name, span, code_page, annex: &[], number: roman(0), is_left_page: false };
        front.add(cover_pages(context, &heads, blocks), None, None, roman);
    }
    if template.parts.title_page {
        front.add(front::title_pages(context, parts.title_page), None, None, roman);
    }
    if !parts.changes.is_empty() {
        front.add(
            changes::pages(context, blocks, parts.changes, &first_pages),
            Some(&template.strings.changes),
            None,
            roman,
        );
    }
    for (title, bodies) in parts.prefaces {
        front.add(bodies.clone(), Some(title), None, roman);
    }
    if parts.is_whole && template.parts.contents {
        if is_two_sided {
            front.skip_to_right_page(roman);
        }
        front.add(front::contents_pages(context, blocks, &first_pages), Some(&template.strings.contents), None, roman);
    }
    // Odd numbers must fall on right-hand pages.
    if is_two_sided && !front.pages.is_empty() && is_even(roman(front.pages.len())) != is_even(arabic(0)) {
        front.add(vec![PageBody::default()], None, None, roman);
    }
    let offset = front.pages.len();
    let moved =
        |section: Section| Section { pages: section.pages.start + offset..section.pages.end + offset, ..section };
    front.sections.extend(body.sections.into_iter().map(moved));
    front.pages.append(&mut body.pages);
    let title = match (parts.title, blocks) {
        (Some(title), [_]) => format!("{title}: {}", names_of(context, blocks)),
        (Some(title), _) => title.into(),
        (None, _) => names_of(context, blocks),
    };
    let pages = front.pages.into_par_iter().map(|numbered| finish_page(context, parts, numbered)).collect();
    Book {
        title,
        paper: setup.paper,
        pages,
        sections: front.sections,
        other_files: Default::default(),
        has_links: template.parts.links,
        has_page_map: template.parts.page_map,
        standard: template.pdf_standard,
        language: template.strings.language.clone(),
    }
}

/// The name of the only block, or those of the first and the last.
fn names_of(context: Context, blocks: &[Block]) -> String {
    match blocks {
        [first, .., last] => format!("{} – {}", context.block_name(first), context.block_name(last)),
        _ => blocks.first().map(|block| context.block_name(block)).unwrap_or_default().into(),
    }
}

/// Adds the header, footer, sidebars and thumb tab to a page, and moves it to its place on the paper.
fn finish_page(context: Context, parts: &BookParts, page: NumberedPage) -> Page {
    let NumberedPage { body, number, section, block } = page;
    let template = context.template;
    let is_left_page = is_even(number);
    let is_mirrored = is_left_page && template.page.mirror;
    let code_page = block.and_then(|block| block.code_page.as_deref());
    let ends_block = |block: &&Block| body.span.is_some_and(|span| span.contains(block.shown.last));
    let annex = &block.filter(ends_block).map(Block::placeholder_columns).unwrap_or_default();
    let running =
        section.map(|section| RunningHeads { parts, section, code_page, annex, span: body.span, number, is_left_page });
    let heads = running.map(|running| [running.header(context), running.footer(context)]);
    let [mut frame, mut footer] = heads.unwrap_or_default();
    frame.pack();
    footer.pack();
    frame.place(body.frame, Point::default());
    body.margins.draw(&mut frame, template, is_mirrored);
    frame.place(footer, Point::default());
    let margins = &template.page.margins;
    let left = if is_mirrored { margins.outer } else { margins.inner };
    frame.shift(Point::new(left, Pt::ZERO));
    let tabs_so_far = block.map_or(0, |block| parts.tabs.partition_point(|start| *start <= block.range.first));
    if template.parts.tabs && tabs_so_far > 0 {
        frame.place(thumb_tab(context, tabs_so_far - 1, parts.tabs[tabs_so_far - 1], is_mirrored), Point::default());
    }
    frame.shrink();
    let block = block.map(|block| MappedBlock {
        name: context.block_name(block).into(),
        first: block.shown.first,
        last: block.shown.last,
        has_names: block.has_names,
    });
    Page { frame, number, left, block, cropped: None }
}
