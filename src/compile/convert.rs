//! Writes a chart's document back as text.

use super::chart::LoadedChart;
use crate::{
    advice::Advice,
    error::{Error, Result},
    write::{document_json, names_list, ucd_xml, unicode_data},
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum TextFormat {
    Nameslist,
    Unicodedata,
    UcdXml,
    Json,
}

pub(crate) fn chart_as_text(chart: &LoadedChart, format: TextFormat) -> Result<String> {
    let (title_page, blocks) = (&chart.content.document.title_page, chart.blocks());
    if format != TextFormat::Json && blocks.iter().any(|block| block.code_page.is_some()) {
        return Err(Error::settings(format!(
            "that format has no place for the bytes of a charmap; {}",
            Advice::ExportAsJson
        )));
    }
    Ok(match format {
        TextFormat::UcdXml => {
            ucd_xml(chart.content.document.title(), blocks, &chart.content.properties.data, &|name, code| {
                chart.property(name, code)
            })
        }
        TextFormat::Nameslist => names_list(title_page, blocks),
        TextFormat::Unicodedata => unicode_data(blocks, &|name, code| chart.property(name, code)),
        TextFormat::Json => format!("{:#}\n", document_json(title_page, blocks)),
    })
}
