//! The standards for archives and for screen readers that a PDF can follow.

use std::{fmt, str::FromStr};

use crate::from_str::deserialize_from_str;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum PdfStandard {
    Archival,
    Accessible,
}

impl FromStr for PdfStandard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_lowercase().trim_start_matches("pdf/") {
            "a-2b" => Ok(Self::Archival),
            "ua-1" => Ok(Self::Accessible),
            _ => Err(format!("`{text}` is not a PDF standard that codechart writes; use a-2b or ua-1")),
        }
    }
}

impl fmt::Display for PdfStandard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if *self == Self::Archival { "PDF/A-2b" } else { "PDF/UA-1" })
    }
}

deserialize_from_str!(PdfStandard);
