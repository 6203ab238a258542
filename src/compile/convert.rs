//! Writes a chart's document back as text.

use super::{chart::LoadedChart, content::Content, format::OutputFormat};
use crate::{
    advice::Advice,
    error::{Error, Result},
    write::{document_json, names_list, spreadsheet, ucd_files, ucd_xml, unicode_data},
};

pub(crate) fn chart_as_text(chart: &LoadedChart, format: OutputFormat) -> Result<String> {
    let (Content { document, properties, .. }, blocks) = (&chart.content, chart.blocks());
    let property = |name: &str, code| properties.value(name, code);
    if format != OutputFormat::Json {
        refuse_other_charts(chart)?;
    }
    Ok(match format {
        OutputFormat::UcdXml => ucd_xml(document.title(), blocks, &properties.data, &property),
        OutputFormat::Nameslist => names_list(&document.title_page, blocks),
        OutputFormat::Unicodedata => unicode_data(blocks, &property),
        OutputFormat::Csv => spreadsheet(document, blocks, properties).ok_or_else(|| {
            let problem = "a spreadsheet has a row for each named character, and there are none; ";
            Error::settings(Advice::ExportAsJson.after(problem))
        })?,
        OutputFormat::Json => format!("{:#}\n", document_json(&document.title_page, blocks)),
        OutputFormat::Pdf | OutputFormat::Png | OutputFormat::Svg | OutputFormat::Ucd | OutputFormat::Font => {
            return Err(Error::output(format!("{format:?} is not a format for one text")));
        }
    })
}

/// The property files of the printed characters that the base lacks. A file that does not apply has no text.
pub(crate) fn chart_as_ucd(chart: &LoadedChart) -> Result<Vec<(&'static str, Option<String>)>> {
    refuse_other_charts(chart)?;
    Ok(ucd_files(chart.blocks(), &chart.content.properties, &|code| chart.is_proposed(code)))
}

fn refuse_other_charts(chart: &LoadedChart) -> Result<()> {
    let content = if chart.blocks().iter().any(|block| block.code_page.is_some()) {
        "the bytes of a charmap"
    } else if chart.blocks().iter().any(|block| !block.registered.is_empty()) {
        "the sequences of the IVD"
    } else {
        return Ok(());
    };
    Err(Error::settings(Advice::ExportAsJson.after(format!("that format has no place for {content}; "))))
}
