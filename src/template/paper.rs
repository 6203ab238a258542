//! Paper sizes.

use std::str::FromStr;

use super::{locale_paper::locale_paper, values::Pt};
use crate::{advice::did_you_mean, from_str::deserialize_from_str};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Paper {
    pub width: Pt,
    pub height: Pt,
}

const NAMED: [(&str, &str); 6] = [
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
        let typed = if text == "locale" { locale_paper() } else { text.trim().to_lowercase() };
        let measures = NAMED.iter().find(|(name, _)| *name == typed).map_or(typed.as_str(), |(_, measures)| measures);
        let parse = || {
            let (numbers, unit) = Pt::split_unit(measures)?;
            let (width, height) = numbers.split_once(['x', '×'])?;
            Some(Self { width: unit * width.trim().parse().ok()?, height: unit * height.trim().parse().ok()? })
        };
        let paper = parse().ok_or_else(|| {
            let names = NAMED.map(|(name, _)| name);
            let hint = did_you_mean(&typed, names);
            format!("`{text}` is not a paper size: use {}, locale or a size such as 170x240mm{hint}", names.join(", "))
        })?;
        if [paper.width, paper.height].iter().all(|side| (Pt(1.0)..=Pt::MAX).contains(side)) {
            Ok(paper)
        } else {
            Err(format!("a page cannot be {text}; give sides from 1 to 5080 mm"))
        }
    }
}

deserialize_from_str!(Paper);
