//! The properties that a proposal must give for each character, and their legal values.

use icu_properties::{
    CodePointMapData, CodePointSetData, PropertyParser,
    props::{self, BinaryProperty, EnumeratedProperty, NamedEnumeratedProperty, ParseableEnumeratedProperty},
};

use super::{
    code::{CodePoint, Sequence, parse_in_full},
    database::{Database, is_value},
    decomposition::{decomposition_tag, decomposition_type},
    loose::matches_loosely,
    standard::{Case, decomposition, indic_position, numeric_value, simple_case},
};
use crate::advice::did_you_mean;

macro_rules! properties {
    ($($property:ident $short:literal $long:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Property { $($property),* }

        impl Property {
            pub const ALL: &[Self] = &[$(Self::$property),*];

            pub fn short(self) -> &'static str {
                match self { $(Self::$property => $short),* }
            }

            pub fn long(self) -> &'static str {
                match self { $(Self::$property => $long),* }
            }
        }
    };
}

properties! {
    Category "gc" "General_Category",
    CombiningClass "ccc" "Canonical_Combining_Class",
    BidiClass "bc" "Bidi_Class",
    Mirrored "Bidi_M" "Bidi_Mirrored",
    DecompositionType "dt" "Decomposition_Type",
    Decomposition "dm" "Decomposition_Mapping",
    NumericType "nt" "Numeric_Type",
    NumericValue "nv" "Numeric_Value",
    Uppercase "suc" "Simple_Uppercase_Mapping",
    Lowercase "slc" "Simple_Lowercase_Mapping",
    Titlecase "stc" "Simple_Titlecase_Mapping",
    Script "sc" "Script",
    LineBreak "lb" "Line_Break",
    Syllabic "InSC" "Indic_Syllabic_Category",
    Positional "InPC" "Indic_Positional_Category",
    JoiningType "jt" "Joining_Type",
    JoiningGroup "jg" "Joining_Group",
    Alphabetic "Alpha" "Alphabetic",
    Diacritic "Dia" "Diacritic",
    Extender "Ext" "Extender",
}

#[rustfmt::skip]
const POSITIONS: [&str; 16] = [
    "NA", "Bottom", "Bottom_And_Left", "Bottom_And_Right", "Left", "Left_And_Right", "Overstruck", "Right", "Top",
    "Top_And_Bottom", "Top_And_Bottom_And_Left", "Top_And_Bottom_And_Right", "Top_And_Left", "Top_And_Left_And_Right",
    "Top_And_Right", "Visual_Order_Left",
];

impl Property {
    pub fn named(name: &str) -> Option<Self> {
        let is_named = |own: &&Self| matches_loosely(own.short(), name) || matches_loosely(own.long(), name);
        Self::ALL.iter().find(is_named).copied()
    }

    pub fn with_short_name(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|own| own.short() == name).copied()
    }

    /// The value that says that the property does not apply. It is empty if every character needs a value.
    pub fn default_value(self) -> &'static str {
        match self {
            Self::Category | Self::CombiningClass | Self::BidiClass | Self::Script | Self::LineBreak => "",
            Self::Mirrored | Self::Alphabetic | Self::Diacritic | Self::Extender => "N",
            Self::Decomposition | Self::Uppercase | Self::Lowercase | Self::Titlecase => "#",
            Self::DecompositionType => "none",
            Self::NumericType => "None",
            Self::NumericValue => "NaN",
            Self::Syllabic => "Other",
            Self::Positional => "NA",
            Self::JoiningType => "U",
            Self::JoiningGroup => "No_Joining_Group",
        }
    }

    /// Whether `value` says that the property does not apply. The UCD's text files have no line for such a value.
    pub fn is_default(self, value: &str) -> bool {
        match self {
            Self::Category | Self::CombiningClass | Self::BidiClass => false,
            Self::JoiningType => value == "U",
            _ => !is_value(value) || ["N", "NA", "none", "None", "Other", "No_Joining_Group", "XX"].contains(&value),
        }
    }

    /// `typed` as the UCD's text files spell it. An error completes the advice "write ...".
    pub fn spelt(self, typed: &str) -> Result<String, String> {
        let wanted = |text: &str| text.to_owned();
        match self {
            Self::Category => short_name::<props::GeneralCategory>(typed, "a general category, such as Lo or Mn"),
            Self::BidiClass => short_name::<props::BidiClass>(typed, "a bidi class, such as L, R or NSM"),
            Self::LineBreak => short_name::<props::LineBreak>(typed, "a line break class, such as AL, CM or BA"),
            Self::JoiningType => short_name::<props::JoiningType>(typed, "a joining type: D, R, L, C, T or U"),
            Self::NumericType => short_name::<props::NumericType>(typed, "De, Di, Nu or None"),
            Self::CombiningClass => {
                (typed.parse::<u8>().ok().filter(|class| *class < u8::MAX).map(|class| class.to_string()))
                    .ok_or_else(|| wanted("a combining class from 0 to 254"))
            }
            Self::Syllabic => {
                let known = PropertyParser::<props::IndicSyllabicCategory>::new().get_loose(typed);
                known.map(|value| value.long_name().into()).ok_or_else(|| {
                    let all = CodePointMapData::<props::IndicSyllabicCategory>::new().iter_ranges();
                    let hint = did_you_mean(typed, all.map(|range| range.value.long_name()));
                    format!("a syllabic category, such as Consonant or Vowel_Dependent{hint}")
                })
            }
            Self::Positional if matches_loosely(typed, "Not_Applicable") => Ok("NA".into()),
            Self::Positional => {
                POSITIONS.into_iter().find(|own| matches_loosely(own, typed)).map(Into::into).ok_or_else(|| {
                    format!("a position, such as Left, Top or Left_And_Right{}", did_you_mean(typed, POSITIONS))
                })
            }
            // A proposal may bring a new script or joining group, so any name is taken.
            Self::Script | Self::JoiningGroup => {
                let is_name = typed.starts_with(|c: char| c.is_ascii_alphabetic())
                    && typed.chars().all(|c| c.is_ascii_alphanumeric() || " _-".contains(c));
                let known = match self {
                    Self::Script => long_name::<props::Script>(typed),
                    _ => long_name::<props::JoiningGroup>(typed),
                };
                let name = known.or_else(|| is_name.then(|| typed.replace([' ', '-'], "_")));
                name.ok_or_else(|| wanted("a name in the letters A to Z, such as Old_Permic"))
            }
            Self::Mirrored | Self::Alphabetic | Self::Diacritic | Self::Extender => {
                match typed.to_ascii_lowercase().as_str() {
                    "y" | "yes" | "true" => Ok("Y".into()),
                    "n" | "no" | "false" => Ok("N".into()),
                    _ => Err(wanted("Y or N")),
                }
            }
            Self::DecompositionType if typed.eq_ignore_ascii_case("none") => Ok("none".into()),
            Self::DecompositionType => (decomposition_tag(typed).map(|tag| decomposition_type(tag).into()))
                .ok_or_else(|| wanted("a decomposition type, such as can, compat or super")),
            _ if !is_value(typed) => Ok(typed.into()),
            Self::Decomposition => {
                typed.parse().map(|codes: Sequence| codes.to_string()).map_err(|_| wanted("codes, such as 0041 0301"))
            }
            Self::Uppercase | Self::Lowercase | Self::Titlecase => parse_in_full(typed)
                .map(|code: CodePoint| code.to_string())
                .map_err(|_| wanted("one code, such as 0041")),
            Self::NumericValue => {
                let (numerator, denominator) = typed.split_once('/').unwrap_or((typed, "1"));
                let is_number = numerator.parse::<i64>().is_ok() && denominator.parse::<u64>().is_ok_and(|by| by > 0);
                is_number.then(|| typed.into()).ok_or_else(|| wanted("a whole number or a fraction, such as 7 or 1/2"))
            }
        }
    }

    /// Whether the values are codes.
    pub fn is_mapping(self) -> bool {
        matches!(self, Self::Decomposition | Self::Uppercase | Self::Lowercase | Self::Titlecase)
    }

    /// The name under which `data` has this property for `code`, and the value. PropList.txt gives Alphabetic by another.
    pub fn in_data(self, data: &Database, code: CodePoint) -> Option<(&'static str, &str)> {
        let under = |name: &'static str| Some((name, data.get(name, code)?));
        let other = || under("OAlpha").filter(|(_, value)| *value == "Y");
        under(self.short()).or_else(|| if self == Self::Alphabetic { other() } else { None })
    }

    /// The value in the standard. `None` for a number or a mapping that the character does not have.
    pub fn built_in(self, code: CodePoint) -> Option<String> {
        let case = |case| simple_case(code, case).map(|other| other.to_string());
        let text = match self {
            Self::Category => code.category().short_name(),
            Self::CombiningClass => return Some(value::<props::CanonicalCombiningClass>(code).0.to_string()),
            Self::BidiClass => value::<props::BidiClass>(code).short_name(),
            Self::Mirrored => yes_or_no::<props::BidiMirrored>(code),
            Self::DecompositionType => decomposition_type(decomposition(code)?.0),
            Self::Decomposition => return Some(decomposition(code)?.1),
            Self::NumericType => numeric_value(code).map(|_| value::<props::NumericType>(code).short_name())?,
            Self::NumericValue => return numeric_value(code),
            Self::Uppercase => return case(Case::Upper),
            Self::Lowercase => return case(Case::Lower),
            Self::Titlecase => return case(Case::Title),
            Self::Script => value::<props::Script>(code).long_name(),
            Self::LineBreak => value::<props::LineBreak>(code).short_name(),
            Self::Syllabic => value::<props::IndicSyllabicCategory>(code).long_name(),
            Self::Positional => indic_position(code).unwrap_or("NA"),
            Self::JoiningType => value::<props::JoiningType>(code).short_name(),
            Self::JoiningGroup => value::<props::JoiningGroup>(code).long_name(),
            Self::Alphabetic => yes_or_no::<props::Alphabetic>(code),
            Self::Diacritic => yes_or_no::<props::Diacritic>(code),
            Self::Extender => yes_or_no::<props::Extender>(code),
        };
        Some(text.into())
    }
}

fn value<P: EnumeratedProperty>(code: CodePoint) -> P {
    CodePointMapData::<P>::new().get32(code.value())
}

fn yes_or_no<P: BinaryProperty>(code: CodePoint) -> &'static str {
    if CodePointSetData::new::<P>().contains32(code.value()) { "Y" } else { "N" }
}

fn short_name<P: ParseableEnumeratedProperty + NamedEnumeratedProperty>(
    typed: &str,
    wanted: &str,
) -> Result<String, String> {
    PropertyParser::<P>::new().get_loose(typed).map(|value| value.short_name().into()).ok_or_else(|| wanted.into())
}

fn long_name<P: ParseableEnumeratedProperty + NamedEnumeratedProperty>(typed: &str) -> Option<String> {
    PropertyParser::<P>::new().get_loose(typed).map(|value| value.long_name().into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_value_is_legal_and_spelt_as_it_is() {
        for code in (0..0x20000).filter_map(CodePoint::new).filter(|code| code.is_encoded()).step_by(3) {
            for property in Property::ALL {
                if let Some(value) = property.built_in(code) {
                    assert_eq!(property.spelt(&value), Ok(value), "{property:?} of {code}");
                }
            }
        }
    }
}
