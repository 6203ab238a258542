//! Text with `{fields}` to fill in.

use std::str::FromStr;

use crate::{advice::did_you_mean, from_str::deserialize_from_str};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Field {
    Title,
    Subtitle,
    Block,
    First,
    Last,
    Page,
    Date,
}

const FIELDS: [(&str, Field); 7] = [
    ("title", Field::Title),
    ("subtitle", Field::Subtitle),
    ("block", Field::Block),
    ("first", Field::First),
    ("last", Field::Last),
    ("page", Field::Page),
    ("date", Field::Date),
];

/// A text with fields, stored as pieces of literal text, each with the field that follows it.
#[derive(Debug, Clone)]
pub(crate) struct Pattern(Vec<(String, Option<Field>)>);

impl Pattern {
    pub fn fill(&self, value: impl Fn(Field) -> String) -> String {
        self.0.iter().map(|(text, field)| text.clone() + &field.map(&value).unwrap_or_default()).collect()
    }

    pub fn uses(&self, field: Field) -> bool {
        self.0.iter().any(|(_, used)| *used == Some(field))
    }
}

impl FromStr for Pattern {
    type Err = String;

    fn from_str(mut rest: &str) -> Result<Self, String> {
        let mut parts = Vec::new();
        while let Some((text, after)) = rest.split_once('{') {
            let text = text.replace("}}", "}");
            if let Some(after) = after.strip_prefix('{') {
                parts.push((text + "{", None));
                rest = after;
                continue;
            }
            let (name, after) = after.split_once('}').ok_or("a `{` is not closed; write `{{` for the brace itself")?;
            let (_, field) = FIELDS.iter().find(|(known, _)| *known == name).ok_or_else(|| {
                let names = FIELDS.map(|(name, _)| name);
                format!("`{{{name}}}` is not one of the fields {}{}", names.join(", "), did_you_mean(name, names))
            })?;
            parts.push((text, Some(*field)));
            rest = after;
        }
        parts.push((rest.replace("}}", "}"), None));
        Ok(Self(parts))
    }
}

deserialize_from_str!(Pattern);
