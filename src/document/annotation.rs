//! The lines under a name: aliases, comments, cross references, mappings and variations.

use std::fmt;

use crate::unicode::{CodePoint, standard_selectors};

/// One line of annotation. Text is kept as typed; see [`super::expand`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Annotation {
    Alias(String),
    FormalAlias(String),
    Comment {
        bulleted: bool,
        text: String,
    },
    Notice {
        bulleted: bool,
        text: String,
    },
    CrossReference {
        target: CodePoint,
        name: Option<String>,
    },
    /// A cross reference in free text. Version 3.0 of the format allows any expanded text after the `x`.
    FreeCrossReference(String),
    Decomposition(Mapping),
    Compatibility(Mapping),
    Variation(Variation),
    Sidebar(String),
    /// A line that could not be understood, printed as it was typed.
    Unreadable(String),
}

impl Annotation {
    /// What this line asks of an encoded character, if it is a comment in one of the forms of [`Request`].
    pub fn request(&self) -> Option<Request<'_>> {
        let Self::Comment { text, .. } = self else { return None };
        if text.trim_end_matches('.').eq_ignore_ascii_case("new glyph") {
            return Some(Request::NewGlyph);
        }
        let (word, rest) = text.split_once(':')?;
        if word.trim().eq_ignore_ascii_case("remove") {
            return Some(Request::Remove(rest.trim()));
        }
        word.trim().eq_ignore_ascii_case("replace").then_some(())?;
        let at = rest.to_ascii_lowercase().find(" with:");
        let (old, new) = at.map_or((rest, ""), |at| (&rest[..at], &rest[at + " with:".len()..]));
        Some(Request::Replace(old.trim(), new.trim()))
    }

    /// Whether this is the notice of a published names list that has the time at which it was generated.
    pub fn is_generation_date(&self) -> bool {
        matches!(self, Self::Notice { text, .. } if text.starts_with("Generation Date"))
    }
}

/// A change to an encoded character that no added line can express.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Request<'a> {
    /// `new glyph`
    NewGlyph,
    /// `remove: OLD`
    Remove(&'a str),
    /// `replace: OLD with: NEW`. The new text is empty if the line lacks it.
    Replace(&'a str, &'a str),
}

/// A decomposition or compatibility mapping: an optional `<tag>`, then codes, and sometimes a name.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Mapping {
    pub tag: Option<String>,
    pub text: String,
}

impl Mapping {
    /// Converts a mapping from UnicodeData's form to a names list annotation, which omits the `<compat>` tag.
    pub fn into_annotation(self) -> Annotation {
        match self.tag.as_deref() {
            None => Annotation::Decomposition(self),
            Some("compat") => Annotation::Compatibility(Self { tag: None, ..self }),
            Some(_) => Annotation::Compatibility(self),
        }
    }

    /// Splits the text into its leading codes and the name that may follow them.
    pub fn parts(&self) -> (Vec<CodePoint>, &str) {
        let (mut codes, mut rest) = (Vec::new(), self.text.as_str());
        loop {
            let (word, after) = rest.split_once(' ').unwrap_or((rest, ""));
            match CodePoint::from_standard_hex(word) {
                Some(code) => codes.push(code),
                None => return (codes, rest),
            }
            rest = after;
        }
    }
}

/// A variation sequence or an alternate glyph, from a `~` line.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Variation {
    pub base: CodePoint,
    pub selector: Selector,
    pub label: String,
    /// The joining position, such as `medial`.
    pub context: Option<String>,
}

impl Variation {
    pub fn description(&self) -> String {
        match &self.context {
            Some(context) => format!("{} ({context})", self.label),
            None => self.label.clone(),
        }
    }

    /// The compatibility ideograph that this sequence stands for, if its label is the name of one.
    pub fn ideograph(&self) -> Option<CodePoint> {
        CodePoint::from_standard_hex(self.label.strip_prefix("CJK COMPATIBILITY IDEOGRAPH-")?)
    }

    /// Whether the standard has a sequence of these codes.
    pub fn is_published(&self) -> bool {
        self.ideograph().is_some_and(CodePoint::is_encoded)
            || standard_selectors(self.base).any(|code| self.selector == Selector::Code(code))
    }

    /// The codes to print for this variation. An `ALTn` selector is never printed.
    pub fn printed_codes(&self) -> String {
        match self.selector {
            Selector::Code(selector) => format!("{} {selector}", self.base),
            Selector::Alternate(_) => self.base.to_string(),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Selector {
    Code(CodePoint),
    /// `ALT1` to `ALT9`.
    Alternate(u8),
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Code(code) => code.fmt(f),
            Self::Alternate(number) => write!(f, "ALT{number}"),
        }
    }
}
