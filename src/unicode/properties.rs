//! What kind of character a code point is.

use icu_properties::{
    CodePointMapData, CodePointSetData, PropertyParser,
    props::{BidiMirrored, CanonicalCombiningClass, DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup},
};
use rustc_hash::FxHashMap;

use super::{
    binary::binary_named,
    code_point::CodePoint,
    database::{Database, is_value},
    enumerated::enumerated_named,
    ideograph::SOURCES,
    query::name_in_data,
    range::CodeRange,
};

/// The built-in Unicode data, with what the inputs say laid over it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Properties {
    pub data: Database,
    /// Whether the list's names are in another language than the standard's.
    pub is_translated: bool,
    /// The user's word on which characters are marks; the last that applies counts.
    pub declared_marks: Vec<(CodeRange, bool)>,
    /// Characters that the built-in data lacks, or has something else for.
    pub draft_names: FxHashMap<CodePoint, String>,
}

/// Words in the names of marks.
const MARK_WORDS: [&str; 12] = [
    " COMBINING ",
    " VOWEL SIGN ",
    " CONSONANT SIGN ",
    " SUBJOINED ",
    " SIGN VIRAMA ",
    " SIGN ANUSVARA ",
    " SIGN VISARGA ",
    " SIGN CANDRABINDU ",
    " NUKTA ",
    " LENGTH MARK ",
    " NASALIZATION MARK ",
    " GEMINATION MARK ",
];

impl Properties {
    pub fn name(&self, code: CodePoint) -> Option<String> {
        let given = || {
            self.data.get("na", code).filter(|name| !name.is_empty()).map(|name| name.replace('#', &code.to_string()))
        };
        self.draft_names.get(&code).cloned().or_else(given).or_else(|| code.standard_name())
    }

    /// Whether the input puts a character here that the standard does not have here.
    pub fn is_draft(&self, code: CodePoint) -> bool {
        !code.is_standard() || self.draft_names.contains_key(&code)
    }

    /// `None` if nothing says. `is_users` tells that the glyph is from the user's font, which
    /// may have a new character where the standard has an old one.
    pub fn category(&self, code: CodePoint, is_users: bool) -> Option<GeneralCategory> {
        let given = self.data.get("gc", code).and_then(|name| PropertyParser::<GeneralCategory>::new().get_loose(name));
        let built_in = || (code.is_standard() && !(is_users && self.is_draft(code))).then(|| code.category());
        given
            .filter(|category| ![GeneralCategory::Unassigned, GeneralCategory::PrivateUse].contains(category))
            .or_else(built_in)
    }

    pub fn combining_class(&self, code: CodePoint) -> CanonicalCombiningClass {
        let given = self.data.get("ccc", code).and_then(|class| class.parse().ok()).map(CanonicalCombiningClass);
        given.unwrap_or_else(|| CodePointMapData::<CanonicalCombiningClass>::new().get32(code.value()))
    }

    /// `None` if only the font can tell.
    pub fn is_mark(&self, code: CodePoint, is_users: bool) -> Option<bool> {
        let declared = self.declared_marks.iter().rfind(|(range, _)| range.contains(code)).map(|(_, is_mark)| *is_mark);
        declared
            .or_else(|| self.category(code, is_users).map(|category| GeneralCategoryGroup::Mark.contains(category)))
            .or_else(|| {
                let name = format!(" {} ", self.draft_names.get(&code)?);
                let is_letter_with_mark = name.contains(" WITH ") && !name.contains(" COMBINING ");
                (MARK_WORDS.iter().any(|word| name.contains(word)) && !is_letter_with_mark).then_some(true)
            })
    }

    /// By the first character that has a direction.
    pub fn is_right_to_left(&self, text: &str) -> bool {
        let mut classes = text.chars().filter_map(|character| self.value("bc", character.into()));
        classes.find(|class| ["L", "R", "AL"].contains(&class.as_str())).is_some_and(|class| class != "L")
    }

    /// A property by its short name: from the inputs, or else one of the few that exports and the preview need.
    pub fn value(&self, property: &str, code: CodePoint) -> Option<String> {
        if let Some(value) = self.data.get(property, code) {
            return Some(value.into());
        }
        let case = |mapped: Vec<char>| match mapped[..] {
            [other] if CodePoint::from(other) != code => Some(CodePoint::from(other).to_string()),
            _ => None,
        };
        let is_digit = |code: CodePoint| code.category() == GeneralCategory::DecimalNumber;
        match property {
            "gc" | "ccc" | "bc" | "sc" | "age" => (enumerated_named(property)?.value)(code),
            "Bidi_M" => {
                Some(if CodePointSetData::new::<BidiMirrored>().contains32(code.value()) { "Y" } else { "N" }.into())
            }
            "nt" => is_digit(code).then(|| "De".into()),
            // Decimal digits are encoded in runs from zero to nine.
            "nv" => {
                is_digit(code).then(|| ((1..).take_while(|back| is_digit(code.step(-back))).count() % 10).to_string())
            }
            "suc" | "stc" => case(code.to_char()?.to_uppercase().collect()),
            "slc" => case(code.to_char()?.to_lowercase().collect()),
            _ => None,
        }
    }

    /// Controls, spaces, format characters and variation selectors.
    pub fn is_invisible(&self, code: CodePoint) -> bool {
        use GeneralCategory::*;
        matches!(
            self.category(code, false),
            Some(Control | Format | SpaceSeparator | LineSeparator | ParagraphSeparator)
        ) || (code.is_standard() && CodePointSetData::new::<DefaultIgnorableCodePoint>().contains32(code.value()))
    }

    /// The value to print, if there is one. The built-in data has nothing to say of a proposed character.
    pub fn printed(&self, name: &str, code: CodePoint) -> Option<String> {
        let given = self.data.get(name, code).or_else(|| self.data.get(name_in_data(name, &self.data)?, code));
        let built_in = || match enumerated_named(name) {
            _ if self.is_draft(code) => None,
            Some(own) => (own.value)(code),
            None => binary_named(name)
                .map(|flag| if flag.set.contains32(code.value()) { "Y" } else { "N" }.into())
                .or_else(|| self.value(name, code)),
        };
        given.map(Into::into).or_else(built_in).filter(|value: &String| is_value(value))
    }

    /// Each by its place in `SOURCES`, with its reference.
    pub fn sources(&self, code: CodePoint) -> impl Iterator<Item = (usize, &str)> {
        let reference = move |(index, (_, property)): (usize, &(&str, &str))| {
            Some((index, self.data.get(property, code).filter(|text| !text.is_empty())?))
        };
        SOURCES.iter().enumerate().filter_map(reference)
    }
}
