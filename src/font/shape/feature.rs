//! An OpenType feature that the user switches on or off.

use std::str::FromStr;

use crate::from_str::deserialize_from_str;

/// A feature tag and its value.
pub(crate) type FeatureSetting = ([u8; 4], u32);

/// A setting as it is typed: `ss01`, `+ss01`, `-liga` or `salt=2`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Feature(pub FeatureSetting);

impl FromStr for Feature {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (tag, value) = match text.trim().split_once('=') {
            Some((tag, value)) => (tag, value.parse::<u8>().ok()),
            None => (text.trim().trim_start_matches(['+', '-']), Some(u8::from(!text.trim().starts_with('-')))),
        };
        let tag = <[u8; 4]>::try_from(tag.as_bytes()).ok().filter(|tag| tag.iter().all(u8::is_ascii_alphanumeric));
        tag.zip(value).map(|(tag, value)| Self((tag, value.into()))).ok_or_else(|| {
            format!("`{text}` is not a feature; write its four letters, as in `+ss01`, `-liga` or `salt=2`")
        })
    }
}

deserialize_from_str!(Feature);
