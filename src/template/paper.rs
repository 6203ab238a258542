//! Paper sizes.

use std::str::FromStr;

use super::values::Pt;
use crate::{advice::did_you_mean, error::Error, from_str::deserialize_from_str, world::World};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Paper {
    pub width: Pt,
    pub height: Pt,
}

const NAMED_PAPERS: [(&str, &str); 6] = [
    ("letter", "8.5x11in"),
    ("legal", "8.5x14in"),
    ("a3", "297x420mm"),
    ("a4", "210x297mm"),
    ("a5", "148x210mm"),
    ("b5", "176x250mm"),
];

impl FromStr for Paper {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let normalised = text.trim().to_lowercase();
        let named = NAMED_PAPERS.iter().find(|(name, _)| *name == normalised);
        let dimensions = named.map_or(normalised.as_str(), |(_, dimensions)| dimensions);
        let parse = || {
            let (numbers, unit) = Pt::split_unit(dimensions)?;
            let (width, height) = numbers.split_once(['x', '×'])?;
            Some(Self { width: unit * width.trim().parse().ok()?, height: unit * height.trim().parse().ok()? })
        };
        let paper = parse().ok_or_else(|| {
            let names = NAMED_PAPERS.map(|(name, _)| name);
            let hint = did_you_mean(&normalised, names);
            format!("`{text}` is not a paper size: use {}, locale or a size such as 170x240mm{hint}", names.join(", "))
        })?;
        if [paper.width, paper.height].iter().all(|side| (Pt(1.0)..=Pt::MAX).contains(side)) {
            Ok(paper)
        } else {
            Err(format!("a page cannot be {text}; give sides from 1 to 5080 mm"))
        }
    }
}

/// The paper name that means "the paper size of the user's locale".
pub(super) const LOCALE_PAPER: &str = "locale";

/// A paper that the user asks for, in place of the template's own.
#[derive(Debug, Clone, Copy)]
pub(crate) enum PaperChoice {
    Size(Paper),
    Locale,
}

impl PaperChoice {
    pub fn resolve(self, world: &dyn World) -> crate::error::Result<Paper> {
        let Self::Size(paper) = self else {
            return world
                .locale_paper()
                .parse()
                .map_err(|problem| Error::settings(format!("the locale's paper: {problem}")));
        };
        Ok(paper)
    }
}

impl FromStr for PaperChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text == LOCALE_PAPER { Ok(Self::Locale) } else { text.parse().map(Self::Size) }
    }
}

deserialize_from_str!(Paper, PaperChoice);

/// The usual paper of the territory in a locale's name, such as `es_MX` or `en-GB`.
pub(crate) fn paper_of_territory(locale: &str) -> &'static str {
    const WITH_LETTER: [&str; 14] =
        ["BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE"];
    if locale.split(['_', '-']).skip(1).any(|part| WITH_LETTER.contains(&part)) { "letter" } else { "a4" }
}

pub(crate) fn paper_names() -> impl Iterator<Item = &'static str> {
    NAMED_PAPERS.into_iter().map(|(name, _)| name)
}
