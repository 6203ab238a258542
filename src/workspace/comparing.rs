//! Compares two PDFs or projects, and makes their report into one file.

use base64::{Engine, engine::general_purpose::STANDARD};
use rustc_hash::FxHashMap;

use super::{files::Files, opening::open};
use crate::{
    compile::{LoadedChart, OutputFormat},
    diff::{Comparison, PdfSet, REPORT_PAGE, make_report},
    error::{Error, Result},
    progress::Progress,
    viewer::protocol::{Intent, Reply},
    world::has_extension,
};

/// Compares the first of `given` with the second, or with the present chart if there is no second.
pub(super) fn compare(files: &Files, given: Vec<(String, Vec<u8>)>, progress: &dyn Progress) -> Result<Reply> {
    let mut sides = given.into_iter().map(|(name, bytes)| open_side(files, name, bytes, progress));
    let (old, old_chart) = sides.next().ok_or_else(|| Error::input("choose the old PDF"))??;
    let (new, new_chart) = sides.next().unwrap_or_else(|| rendered("the open project".into(), files, progress))?;
    let charts = old_chart.as_ref().zip(new_chart.as_ref()).map(Into::into);
    let mut comparison = Comparison::of([&old, &new], charts, false, progress)?;
    comparison.fold_blocks();
    let report = make_report(&comparison, false, &|name, bytes| Ok((name.to_owned(), bytes.to_vec())), progress)?;
    let content = with_pictures_inside(report.into_iter().collect()).into();
    Ok(Reply::named_file("report.html".into(), "text/html", content, Vec::new()))
}

/// A side's pages, and its chart unless it is a PDF.
type Side = (PdfSet, Option<LoadedChart>);

/// Opens a PDF, a list, or the zip of a project.
fn open_side(present: &Files, name: String, bytes: Vec<u8>, progress: &dyn Progress) -> Result<Side> {
    if bytes.starts_with(b"%PDF-") || has_extension(name.as_ref(), &["pdf"]) {
        return Ok((PdfSet::of_file(name, bytes)?, None));
    }
    let mut files = present.emptied();
    if let Reply::Changes { paths, contents, .. } = open(&files, vec![(name.clone(), bytes)], Intent::LeaveSample)? {
        paths.into_iter().zip(contents).for_each(|(path, bytes)| files.put(path, bytes));
    }
    rendered(name, &files, progress)
}

fn rendered(name: String, files: &Files, progress: &dyn Progress) -> Result<Side> {
    let (chart, _) = files.load(None)?;
    Ok((PdfSet::of_chart(name, &chart, progress)?.0, Some(chart)))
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
