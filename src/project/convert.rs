//! Writes a chart's document back as text.

use super::chart::Chart;
use crate::{
    error::{Error, Result},
    export,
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
            return Err(Error::new("that format has no place for the bytes of a charmap; export it with --to json"));
        }
        Ok(match format {
            TextFormat::UcdXml => {
                export::ucd_xml(self.document.title(), blocks, &self.properties.data, &|name, code| {
                    self.property(name, code)
                })
            }
            TextFormat::Nameslist => export::names_list(title_page, blocks),
            TextFormat::Unicodedata => export::unicode_data(blocks, &|name, code| self.property(name, code)),
            TextFormat::Json => format!("{:#}\n", export::document_json(title_page, blocks)),
        })
    }
}
