//! Answers the page's requests about a chart. The preview's server and the browser edition both come here.

use super::{
    character::{character_details, glyph_svg, shaped_svg, similar, thumbnail_svg},
    live::Snapshot,
    protocol::{Reply, Request},
    search::search,
    typing::typed_codes,
};
use crate::{
    advice::Wording,
    compile::{OutputFormat, as_encoded, render_pdf},
    error::{Error, Result},
};

pub(crate) fn answer(snapshot: &Snapshot, request: Request, wording: Wording) -> Result<Reply> {
    let (shown, chart) = (&snapshot.shown, &snapshot.shown.chart);
    let svg = |text: String| Reply::file("picture", OutputFormat::Svg, text, Vec::new());
    let pdf = |bytes: Vec<u8>| Reply::file("chart", OutputFormat::Pdf, bytes, Vec::new());
    Ok(match request {
        Request::State { .. } => snapshot.state(),
        Request::Problems => Reply::Problems(snapshot.problems(wording)),
        Request::Search { text } => search(Some(chart), &text, false),
        Request::Typed { text } => Reply::Typed { codes: typed_codes(chart, &text)? },
        Request::Outline { section } => Reply::Outline(shown.section(&section)?.outline.clone()),
        Request::Page { section, number } => svg(shown.section(&section)?.svg(number)?),
        Request::Pdf { section: Some(section) } => pdf(shown.section(&section)?.pdf(chart)?),
        Request::Pdf { section: None } => pdf(render_pdf(chart, &())?.bytes),
        Request::Character { code } => Reply::Character(Box::new(character_details(chart, code))),
        Request::Glyph { code } => svg(glyph_svg(chart, code)?),
        Request::Thumbnail { code } => svg(thumbnail_svg(chart.context(), code)?),
        Request::Similar { code } => similar(chart, code),
        Request::Encoded { code } => svg(thumbnail_svg(as_encoded(chart, &Default::default(), code), code)?),
        Request::Shaped { text, right_to_left } => svg(shaped_svg(chart, &text, right_to_left)?),
        _ => {
            return Err(Error::input("the preview shows a chart, and has no project to edit; use the browser edition"));
        }
    })
}
