//! Answers the page's requests about a chart. The preview's server and the browser edition both come here.

use serde::Deserialize;
use serde_json::Value;

use super::{
    character::{character_details, glyph_svg, shaped_svg, thumbnail_svg},
    live::Snapshot,
    search::search,
};
use crate::{advice::Wording, compile::render_pdf, error::Error, unicode::CodePoint};

const JSON: &str = "application/json";
pub(crate) const PDF: &str = "application/pdf";
const SVG: &str = "image/svg+xml";

/// The query of a request.
#[derive(Deserialize, Default)]
#[serde(default)]
pub(crate) struct Parameters {
    pub after: Option<u64>,
    text: String,
    direction: String,
}

pub(crate) struct Answer {
    pub media_type: &'static str,
    pub body: Vec<u8>,
}

pub(crate) enum Refusal {
    NotFound,
    /// A code or a page number in the path cannot be read.
    Malformed(String),
    Failed(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Answers `api/PATH`.
pub(crate) fn answer(snapshot: &Snapshot, path: &str, query: &Parameters, wording: Wording) -> Result<Answer, Refusal> {
    let chart = &snapshot.shown.chart;
    let json = |value: &Value| Answer { media_type: JSON, body: value.to_string().into() };
    let svg = |text: String| Answer { media_type: SVG, body: text.into() };
    let section = |id: &str| Ok::<_, Refusal>(snapshot.shown.section(id).ok_or(Refusal::NotFound)??);
    let code = |text: &str| text.parse::<CodePoint>().map_err(Refusal::Malformed);
    Ok(match Vec::from_iter(path.split('/'))[..] {
        ["state"] => json(&snapshot.state()),
        ["diagnostics"] => json(&snapshot.diagnostics(wording)),
        ["search"] => json(&search(chart, &query.text)),
        ["sections", id] => json(&section(id)?.outline),
        ["sections", id, "pages", number] => {
            let number: usize = number.parse().map_err(|_| Refusal::Malformed("a page has a number".into()))?;
            let index = number.checked_sub(1).ok_or(Refusal::NotFound)?;
            svg(section(id)?.svg(index).ok_or(Refusal::NotFound)??)
        }
        ["sections", id, "pdf"] => Answer { media_type: PDF, body: section(id)?.pdf.to_vec() },
        ["pdf"] => Answer { media_type: PDF, body: render_pdf(chart, &())?.bytes },
        ["characters", text] => json(&character_details(chart, code(text)?)),
        ["characters", text, "glyph"] => svg(glyph_svg(chart, code(text)?)?),
        ["characters", text, "thumbnail"] => svg(thumbnail_svg(chart, code(text)?)?),
        ["shaped"] => {
            let right_to_left = ["ltr", "rtl"].iter().position(|name| *name == query.direction).map(|index| index == 1);
            svg(shaped_svg(chart, &query.text, right_to_left)?)
        }
        _ => return Err(Refusal::NotFound),
    })
}
