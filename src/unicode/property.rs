//! The properties that a proposal must give for each character, and their legal values.

use icu_properties::{
    CodePointMapData, PropertyParser,
    props::{self, NamedEnumeratedProperty, ParseableEnumeratedProperty},
};

use super::{
    built_in::built_in_value,
    code::{CodePoint, Sequence, parse_in_full},
    database::{Database, is_value},
    decomposition::{decomposition_tag, decomposition_type},
    loose::matches_loosely,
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

// The order matters: the sparse properties start at Width, and end with the flags from Exclusion on.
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
    Width "ea" "East_Asian_Width",
    Orientation "vo" "Vertical_Orientation",
    ScriptExtensions "scx" "Script_Extensions",
    MirroringGlyph "bmg" "Bidi_Mirroring_Glyph",
    PairedBracket "bpb" "Bidi_Paired_Bracket",
    BracketType "bpt" "Bidi_Paired_Bracket_Type",
    Folding "scf" "Simple_Case_Folding",
    FullFolding "cf" "Case_Folding",
    Exclusion "CE" "Composition_Exclusion",
    WhiteSpace "WSpace" "White_Space",
    BidiControl "Bidi_C" "Bidi_Control",
    JoinControl "Join_C" "Join_Control",
    Dash "Dash" "Dash",
    Hyphen "Hyphen" "Hyphen",
    QuotationMark "QMark" "Quotation_Mark",
    TerminalPunctuation "Term" "Terminal_Punctuation",
    OtherMath "OMath" "Other_Math",
    HexDigit "Hex" "Hex_Digit",
    AsciiHexDigit "AHex" "ASCII_Hex_Digit",
    Ideographic "Ideo" "Ideographic",
    OtherLowercase "OLower" "Other_Lowercase",
    OtherUppercase "OUpper" "Other_Uppercase",
    Noncharacter "NChar" "Noncharacter_Code_Point",
    OtherGraphemeExtend "OGr_Ext" "Other_Grapheme_Extend",
    IdsBinary "IDSB" "IDS_Binary_Operator",
    IdsTrinary "IDST" "IDS_Trinary_Operator",
    IdsUnary "IDSU" "IDS_Unary_Operator",
    Radical "Radical" "Radical",
    UnifiedIdeograph "UIdeo" "Unified_Ideograph",
    OtherIgnorable "ODI" "Other_Default_Ignorable_Code_Point",
    Deprecated "Dep" "Deprecated",
    SoftDotted "SD" "Soft_Dotted",
    LogicalOrderException "LOE" "Logical_Order_Exception",
    OtherIdStart "OIDS" "Other_ID_Start",
    OtherIdContinue "OIDC" "Other_ID_Continue",
    MathIdContinue "ID_Compat_Math_Continue" "ID_Compat_Math_Continue",
    MathIdStart "ID_Compat_Math_Start" "ID_Compat_Math_Start",
    SentenceTerminal "STerm" "Sentence_Terminal",
    VariationSelector "VS" "Variation_Selector",
    PatternWhiteSpace "Pat_WS" "Pattern_White_Space",
    PatternSyntax "Pat_Syn" "Pattern_Syntax",
    PrependedMark "PCM" "Prepended_Concatenation_Mark",
    RegionalIndicator "RI" "Regional_Indicator",
    ModifierMark "MCM" "Modifier_Combining_Mark",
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

    /// Whether nearly all characters have the default, which therefore goes unsaid.
    pub fn is_sparse(self) -> bool {
        self >= Self::Width
    }

    /// Whether PropList.txt gives it.
    pub fn is_in_prop_list(self) -> bool {
        self > Self::Exclusion || matches!(self, Self::Alphabetic | Self::Diacritic | Self::Extender)
    }

    /// The value that says that the property does not apply. It is empty if every character needs a value.
    pub fn default_value(self) -> &'static str {
        match self {
            Self::Category | Self::CombiningClass | Self::BidiClass | Self::Script | Self::LineBreak => "",
            _ if self.is_mapping() => "#",
            Self::Orientation => "R",
            Self::ScriptExtensions => "<script>",
            Self::BracketType => "n",
            Self::DecompositionType => "none",
            Self::NumericType => "None",
            Self::NumericValue => "NaN",
            Self::Syllabic => "Other",
            Self::Positional => "NA",
            Self::JoiningType => "U",
            Self::JoiningGroup => "No_Joining_Group",
            _ => "N",
        }
    }

    /// Whether `value` says that the property does not apply. The UCD's text files have no line for such a value.
    pub fn is_default(self, value: &str) -> bool {
        match self {
            Self::Category | Self::CombiningClass | Self::BidiClass => false,
            Self::JoiningType | Self::Orientation | Self::ScriptExtensions | Self::BracketType => {
                value == self.default_value()
            }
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
            Self::Width => short_name::<props::EastAsianWidth>(typed, "a width: N, Na, A, W, F or H"),
            Self::Orientation => short_name::<props::VerticalOrientation>(typed, "an orientation: R, U, Tr or Tu"),
            Self::ScriptExtensions if typed == self.default_value() => Ok(typed.into()),
            Self::ScriptExtensions => {
                let name =
                    |word: &str| short_name::<props::Script>(word, "").or_else(|_| Self::Script.spelt(word)).ok();
                let names = typed.split([' ', ',']).filter(|word| !word.is_empty()).map(name);
                let mut names = names.collect::<Option<Vec<_>>>().unwrap_or_default();
                names.sort_unstable();
                names.dedup();
                (!names.is_empty()).then(|| names.join(" ")).ok_or_else(|| wanted("scripts, such as Copt Grek"))
            }
            Self::BracketType => match typed.to_ascii_lowercase().as_str() {
                word @ ("o" | "open" | "c" | "close" | "n" | "none") => Ok(word[..1].into()),
                _ => Err(wanted("o for an opening bracket, c for a closing one, or n")),
            },
            _ if self.default_value() == "N" => match typed.to_ascii_lowercase().as_str() {
                "y" | "yes" | "true" => Ok("Y".into()),
                "n" | "no" | "false" => Ok("N".into()),
                _ => Err(wanted("Y or N")),
            },
            Self::DecompositionType if typed.eq_ignore_ascii_case("none") => Ok("none".into()),
            Self::DecompositionType => (decomposition_tag(typed).map(|tag| decomposition_type(tag).into()))
                .ok_or_else(|| wanted("a decomposition type, such as can, compat or super")),
            _ if !is_value(typed) => Ok(typed.into()),
            Self::Decomposition | Self::FullFolding => {
                typed.parse().map(|codes: Sequence| codes.to_string()).map_err(|_| wanted("codes, such as 0041 0301"))
            }
            Self::NumericValue => {
                let (numerator, denominator) = typed.split_once('/').unwrap_or((typed, "1"));
                let is_number = numerator.parse::<i64>().is_ok() && denominator.parse::<u64>().is_ok_and(|by| by > 0);
                is_number.then(|| typed.into()).ok_or_else(|| wanted("a whole number or a fraction, such as 7 or 1/2"))
            }
            _ => parse_in_full(typed)
                .map(|code: CodePoint| code.to_string())
                .map_err(|_| wanted("one code, such as 0041")),
        }
    }

    /// Whether the values are codes.
    pub fn is_mapping(self) -> bool {
        use Property::*;
        matches!(
            self,
            Decomposition | Uppercase | Lowercase | Titlecase | Folding | FullFolding | MirroringGlyph | PairedBracket
        )
    }

    /// The name under which `data` has this property for `code`, and the value. PropList.txt gives Alphabetic by another.
    pub fn in_data(self, data: &Database, code: CodePoint) -> Option<(&'static str, &str)> {
        let under = |name: &'static str| Some((name, data.get(name, code)?));
        let other = || under("OAlpha").filter(|(_, value)| *value == "Y");
        under(self.short()).or_else(|| if self == Self::Alphabetic { other() } else { None })
    }

    /// The value in the standard. `None` for a number or a mapping that the character does not have.
    pub fn built_in(self, code: CodePoint) -> Option<String> {
        built_in_value(self.short(), code)
    }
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
        for code in (0..0x20000).filter_map(CodePoint::new).filter(|code| code.is_encoded()).step_by(7) {
            for property in Property::ALL {
                if let Some(value) = property.built_in(code) {
                    assert_eq!(property.spelt(&value), Ok(value), "{property:?} of {code}");
                }
            }
        }
    }
}
