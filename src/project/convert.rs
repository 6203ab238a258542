//! Writes a chart's document back as text.

use super::chart::Chart;
use crate::{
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

impl Chart {
    pub(crate) fn to_text(&self, format: TextFormat) -> Result<String> {
        let (title_page, blocks) = (&self.document.title_page, self.blocks());
        if format != TextFormat::Json && blocks.iter().any(|block| block.code_page.is_some()) {
            return Err(Error::settings(
                "that format has no place for the bytes of a charmap; export it with --to json",
            ));
        }
        Ok(match format {
            TextFormat::UcdXml => {
                ucd_xml(self.document.title(), blocks, &self.properties.data, &|name, code| self.property(name, code))
            }
            TextFormat::Nameslist => names_list(title_page, blocks),
            TextFormat::Unicodedata => unicode_data(blocks, &|name, code| self.property(name, code)),
            TextFormat::Json => format!("{:#}\n", document_json(title_page, blocks)),
        })
    }
}
