//! Opens the PDF files of one side of a comparison, and scans their pages.

mod fingerprint;
mod open;
mod pdf_set;

pub(crate) use pdf_set::{PdfFile, PdfSet, ScannedPage, ScannedSet};
