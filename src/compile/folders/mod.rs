//! Makes the outputs that have a file for each block: PDFs with an index page, and a web site.

mod saved;
mod site;
mod split;

pub(crate) use saved::SavedFolder;
pub(crate) use site::web_site;
pub(crate) use split::split_pdfs;
