//! The formats that a chart is written in.

use std::path::Path;

/// The values of `export --to` are those that hold no pages.
#[derive(Debug, Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum OutputFormat {
    #[cfg_attr(feature = "cli", value(skip))]
    Pdf,
    #[cfg_attr(feature = "cli", value(skip))]
    Png,
    #[cfg_attr(feature = "cli", value(skip))]
    Svg,
    Nameslist,
    Unicodedata,
    Ucd,
    UcdXml,
    Json,
    Csv,
    Font,
    Patch,
    Collation,
    Html,
}

impl OutputFormat {
    /// The format of pages that the name of `path` asks for.
    pub fn of_pages(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::Pdf, Self::Png, Self::Svg].into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Png => "png",
            Self::Svg => "svg",
            Self::Nameslist | Self::Unicodedata | Self::Ucd | Self::Collation => "txt",
            Self::Html => "html",
            Self::UcdXml => "xml",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Font => "ttf",
            Self::Patch => "patch",
        }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Pdf => "application/pdf",
            Self::Png => "image/png",
            Self::Svg => "image/svg+xml",
            Self::Nameslist
            | Self::Unicodedata
            | Self::Ucd
            | Self::UcdXml
            | Self::Csv
            | Self::Patch
            | Self::Collation => "text/plain",
            Self::Html => "text/html",
            Self::Json => "application/json",
            Self::Font => "font/ttf",
        }
    }
}
