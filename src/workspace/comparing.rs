//! Compares two PDFs, and makes their report into one file.

use base64::{Engine, engine::general_purpose::STANDARD};
use rustc_hash::FxHashMap;

use super::files::Files;
use crate::{
    compile::{OutputFormat, render_pdf},
    diff::{Comparison, PdfSet, REPORT_PAGE, make_report},
    error::{Error, Result},
    progress::Progress,
    viewer::protocol::Reply,
};

/// Compares the first of `pdfs` with the second, or with the present chart if there is no second.
pub(super) fn compare(files: &Files, pdfs: Vec<(String, Vec<u8>)>, progress: &dyn Progress) -> Result<Reply> {
    let mut sides = pdfs.into_iter().map(|(name, bytes)| PdfSet::of_file(name, bytes));
    let old = sides.next().ok_or_else(|| Error::input("choose the old PDF"))??;
    let present = || {
        let (mut chart, _) = files.load()?;
        chart.design.template.parts.page_map = true;
        PdfSet::of_file("the open project".into(), render_pdf(&chart, progress)?.bytes)
    };
    let new = sides.next().unwrap_or_else(present)?;
    let comparison = Comparison::of(&old, &new, false, progress)?;
    let report = make_report(&comparison, &|name, bytes| Ok((name.to_owned(), bytes.to_vec())), progress)?;
    let content = with_pictures_inside(report.into_iter().collect()).into();
    Ok(Reply::File { name: "report.html".into(), media_type: "text/html", content, notes: Vec::new() })
}

/// The report's page, with the content of each picture in place of its path.
fn with_pictures_inside(mut files: FxHashMap<String, Vec<u8>>) -> String {
    // A user's text cannot hold this, because its quotation marks are escaped.
    const SOURCE: &str = " src=\"";
    let page = files.remove(REPORT_PAGE).unwrap_or_default();
    let embed = |part: &str| {
        let (path, rest) = part.split_once('"')?;
        let bytes = files.get(&path.replace("&#x2f;", "/"))?;
        let media_type = OutputFormat::of_pages(path.as_ref())?.media_type();
        Some(format!("data:{media_type};base64,{}\"{rest}", STANDARD.encode(bytes)))
    };
    let page = String::from_utf8_lossy(&page);
    Vec::from_iter(page.split(SOURCE).map(|part| embed(part).unwrap_or_else(|| part.into()))).join(SOURCE)
}
