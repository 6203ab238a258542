//! A chart as web pages. Each glyph is drawn as for the PDF, and then put into a font of its page.

mod block_page;
mod front;
mod glyphs;
mod grid;
mod list;
mod outline;
mod page;
mod site;
mod writer;

pub(crate) use block_page::block_page;
pub(crate) use front::{front_files, pdf_index};
pub(crate) use glyphs::SiteFile;
pub(crate) use page::{INDEX_PAGE, is_own_page};
pub(crate) use site::Site;
