//! A set of characters that a project wants tinted.

use std::{
    path::{Path, PathBuf},
    str::FromStr,
};

use crate::{
    document::SourceLocation,
    template::Colour,
    unicode::{CodeRange, UnicodeSet},
};

#[derive(Debug, Clone, Default)]
pub(crate) struct HighlightChoice {
    /// A UnicodeSet, ranges of codes, or a file of them.
    pub set: String,
    /// The folder in which to look for the file, if `set` names one.
    pub folder: PathBuf,
    pub colour: Option<Colour>,
    pub label: Option<String>,
    pub location: Option<SourceLocation>,
}

impl HighlightChoice {
    /// What the key of the chart calls the set. A chart is shared, so it names no folder of its author.
    pub fn label(&self) -> &str {
        let is_codes = |word: &str| word.is_empty() || word.parse::<CodeRange>().is_ok();
        let is_file = !UnicodeSet::is_notation(&self.set) && !self.set.split([' ', '\t', ',']).all(is_codes);
        let name = self.set.rsplit(['/', '\\']).next().filter(|_| is_file);
        let stem = name.and_then(|name| Path::new(name).file_stem()?.to_str());
        self.label.as_deref().or(stem).unwrap_or(&self.set)
    }
}

/// Reads `SET` or `SET=COLOUR`.
impl FromStr for HighlightChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_whole = |set: &str| !UnicodeSet::is_notation(set) || set.trim_end().ends_with([']', '}']);
        let split = text.rsplit_once('=').filter(|(set, colour)| is_whole(set) && !colour.contains([']', '}']));
        let (set, colour) = split.map_or((text, None), |(set, colour)| (set, Some(colour)));
        let advise = |problem| match set.chars().all(char::is_alphabetic) {
            true => format!("{problem}; a property is written [:{text}:]"),
            false => problem,
        };
        Ok(Self { set: set.into(), colour: colour.map(str::parse).transpose().map_err(advise)?, ..Self::default() })
    }
}
