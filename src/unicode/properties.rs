//! Looks up character properties in the user's data first, and then in the built-in data.

use icu_properties::{
    CodePointMapData, CodePointSetData, PropertyParser,
    props::{BidiMirrored, CanonicalCombiningClass, DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup},
};
use rustc_hash::FxHashMap;

use super::{
    binary::binary_named,
    code::{CodePoint, CodeRange},
    database::{Database, is_value},
    decomposition::decomposition_type,
    enumerated::enumerated_named,
    ideograph::IDEOGRAPH_SOURCES,
    query::name_in_data,
    standard::{Case, decomposition, numeric_value, simple_case},
};

/// The built-in Unicode data, overridden by the data of the inputs.
#[derive(Debug, Clone, Default)]
pub(crate) struct Properties {
    pub data: Database,
    /// Whether the list's names are in another language than the standard's.
    pub is_translated: bool,
    /// Ranges that the user declared to be marks (`true`) or not marks. The last range that contains a code wins.
    pub declared_marks: Vec<(CodeRange, bool)>,
    /// The names of proposed characters. The built-in data has no character, or a different one, at these codes.
    pub draft_names: FxHashMap<CodePoint, String>,
}

/// Words in a character name that suggest a combining mark.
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

    /// Whether `code` counts as proposed: the standard has no character there, or the input has a different one.
    pub fn is_draft(&self, code: CodePoint) -> bool {
        !code.is_encoded() || self.draft_names.contains_key(&code)
    }

    /// The general category of `code`, or `None` if it is unknown. `is_user_glyph` means that the glyph is from the
    /// user's font, which may have a new character at a code that the standard has already assigned.
    pub fn category(&self, code: CodePoint, is_user_glyph: bool) -> Option<GeneralCategory> {
        let given = self.data.get("gc", code).and_then(|name| PropertyParser::<GeneralCategory>::new().get_loose(name));
        let built_in = || (code.is_encoded() && !(is_user_glyph && self.is_draft(code))).then(|| code.category());
        given
            .filter(|category| ![GeneralCategory::Unassigned, GeneralCategory::PrivateUse].contains(category))
            .or_else(built_in)
    }

    pub fn combining_class(&self, code: CodePoint) -> CanonicalCombiningClass {
        let given = self.data.get("ccc", code).and_then(|class| class.parse().ok()).map(CanonicalCombiningClass);
        given.unwrap_or_else(|| CodePointMapData::<CanonicalCombiningClass>::new().get32(code.value()))
    }

    /// Whether `code` is a combining mark, by the user's declaration, else its category, else its name. `None` means
    /// that only the font can decide.
    pub fn is_mark(&self, code: CodePoint, is_user_glyph: bool) -> Option<bool> {
        let declared = self.declared_marks.iter().rfind(|(range, _)| range.contains(code)).map(|(_, is_mark)| *is_mark);
        declared
            .or_else(|| {
                self.category(code, is_user_glyph).map(|category| GeneralCategoryGroup::Mark.contains(category))
            })
            .or_else(|| {
                let name = format!(" {} ", self.draft_names.get(&code)?);
                let is_letter_with_mark = name.contains(" WITH ") && !name.contains(" COMBINING ");
                (MARK_WORDS.iter().any(|word| name.contains(word)) && !is_letter_with_mark).then_some(true)
            })
    }

    /// Whether the first strongly directional character of `text` is right-to-left.
    pub fn is_right_to_left(&self, text: &str) -> bool {
        let mut classes = text.chars().filter_map(|character| self.value("bc", character.into()));
        classes.find(|class| ["L", "R", "AL"].contains(&class.as_str())).is_some_and(|class| class != "L")
    }

    /// The value of `property` (a short name) from the inputs. Falls back to the built-in data only for the few
    /// properties that exports and the preview need.
    pub fn value(&self, property: &str, code: CodePoint) -> Option<String> {
        if let Some(value) = self.data.get(property, code) {
            return Some(value.into());
        }
        let case = |case| simple_case(code, case).map(|other| other.to_string());
        match property {
            "gc" | "ccc" | "bc" | "sc" | "age" => (enumerated_named(property)?.value)(code),
            "Bidi_M" => {
                Some(if CodePointSetData::new::<BidiMirrored>().contains32(code.value()) { "Y" } else { "N" }.into())
            }
            "nt" => numeric_value(code).and_then(|_| (enumerated_named(property)?.value)(code)),
            "nv" => numeric_value(code),
            "suc" => case(Case::Upper),
            "slc" => case(Case::Lower),
            "stc" => case(Case::Title),
            "dt" => decomposition(code).map(|(tag, _)| decomposition_type(tag).into()),
            "dm" => decomposition(code).map(|(_, codes)| codes),
            _ => None,
        }
    }

    /// Whether `code` is a control, a space, a format character or a default ignorable such as a variation selector.
    pub fn is_invisible(&self, code: CodePoint) -> bool {
        use GeneralCategory::*;
        matches!(
            self.category(code, false),
            Some(Control | Format | SpaceSeparator | LineSeparator | ParagraphSeparator)
        ) || (code.is_encoded() && CodePointSetData::new::<DefaultIgnorableCodePoint>().contains32(code.value()))
    }

    /// The value of property `name` to print for `code`, if any. The built-in data is not used for a proposed
    /// character.
    pub fn printed(&self, name: &str, code: CodePoint) -> Option<String> {
        let given = self.data.get(name, code).or_else(|| self.data.get(name_in_data(name, &self.data)?, code));
        let built_in = || match enumerated_named(name) {
            _ if self.is_draft(code) => None,
            Some(property) => (property.value)(code),
            None => binary_named(name)
                .map(|binary| if binary.set.contains32(code.value()) { "Y" } else { "N" }.into())
                .or_else(|| self.value(name, code)),
        };
        given.map(Into::into).or_else(built_in).filter(|value: &String| is_value(value))
    }

    /// The sources of an ideograph, each as its index in `IDEOGRAPH_SOURCES` and its source reference.
    pub fn sources(&self, code: CodePoint) -> impl Iterator<Item = (usize, &str)> {
        let reference = move |(index, (_, property)): (usize, &(&str, &str))| {
            Some((index, self.data.get(property, code).filter(|text| !text.is_empty())?))
        };
        IDEOGRAPH_SOURCES.iter().enumerate().filter_map(reference)
    }
}
