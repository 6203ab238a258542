//! Looks up character properties in the user's data first, and then in the built-in data.

use icu_properties::{
    CodePointSetData, PropertyParser,
    props::{CanonicalCombiningClass, DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup},
};
use rustc_hash::FxHashMap;

use super::{
    binary::binary_named,
    code::{CodePoint, CodeRange},
    database::{Database, is_value},
    enumerated::enumerated_named,
    property::Property,
    query::name_in_data,
};

/// The built-in Unicode data, overridden by the data of the inputs.
#[derive(Debug, Clone, Default)]
pub(crate) struct Properties {
    pub data: Database,
    /// The properties of the proposed characters, whether derived or stated. Default values are left out.
    pub derived: Database,
    /// Those of them that the author states, but not by a line of data. Default values are kept.
    pub stated: Database,
    /// Whether the list's names are in another language than the standard's.
    pub is_translated: bool,
    /// Ranges that the user declared to be marks (`true`) or not marks. The last range that contains a code wins.
    pub declared_marks: Vec<(CodeRange, bool)>,
    /// The names of proposed characters. The built-in data has no character, or a different one, at these codes.
    pub draft_names: FxHashMap<CodePoint, String>,
}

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

    /// The value that the user's data gives for `code`. What the standard's data says of a code does not
    /// describe another character that is proposed there.
    pub fn given(&self, property: Property, code: CodePoint) -> Option<&str> {
        let (_, value) = property.in_data(&self.data, code)?;
        let is_unknown = ["XX", "Zzzz", "Unknown"].contains(&value);
        (!is_unknown && !self.is_of_standard(code)).then_some(value)
    }

    /// Whether the author gave the value of a proposed character: in the list, in the project or in data.
    pub fn is_stated(&self, property: Property, code: CodePoint) -> bool {
        self.stated.get(property.short(), code).or_else(|| self.given(property, code)).is_some()
    }

    /// Whether the data for `code` is the standard's, though another character is proposed there.
    pub fn is_of_standard(&self, code: CodePoint) -> bool {
        let has_its_name = |name: &str| code.standard_name().is_some_and(|own| own == name);
        self.is_draft(code)
            && (self.data.get("gc", code).is_some_and(|category| ["Cn", "Co"].contains(&category))
                || self.data.get("na", code).is_some_and(has_its_name))
    }

    /// The value of `property`: derived for a proposed character, and else from the data or from the standard.
    /// It is spelt as in the UCD's text files.
    pub fn get(&self, property: Property, code: CodePoint) -> Option<String> {
        if self.draft_names.contains_key(&code) {
            return self.derived.get(property.short(), code).or_else(|| self.given(property, code)).map(Into::into);
        }
        let derived = self.derived.get(property.short(), code).map(Into::into);
        derived.or_else(|| property.spelt(self.given(property, code)?).ok()).or_else(|| property.built_in(code))
    }

    /// The general category of `code`, or `None` if it is unknown. `is_user_glyph` means that the glyph is from the
    /// user's font, which may have a new character at a code that the standard has already assigned.
    pub fn category(&self, code: CodePoint, is_user_glyph: bool) -> Option<GeneralCategory> {
        let parse = |name: &str| PropertyParser::<GeneralCategory>::new().get_loose(name);
        let is_known =
            |category: &GeneralCategory| ![GeneralCategory::Unassigned, GeneralCategory::PrivateUse].contains(category);
        let otherwise = || match code.is_encoded() && !(is_user_glyph && self.is_draft(code)) {
            true => Some(code.category()),
            false => parse(self.derived.get("gc", code)?),
        };
        self.data.get("gc", code).and_then(parse).filter(is_known).or_else(otherwise)
    }

    pub fn combining_class(&self, code: CodePoint) -> CanonicalCombiningClass {
        let class = self.get(Property::CombiningClass, code).and_then(|class| class.parse().ok());
        CanonicalCombiningClass(class.unwrap_or(0))
    }

    /// Whether the user declared `code` to be a combining mark, or not to be one.
    pub fn declared_mark(&self, code: CodePoint) -> Option<bool> {
        self.declared_marks.iter().rfind(|(range, _)| range.contains(code)).map(|(_, is_mark)| *is_mark)
    }

    /// Whether `code` is a combining mark, by the user's declaration or else by its category. `None` means that only
    /// the font can decide.
    pub fn is_mark(&self, code: CodePoint, is_user_glyph: bool) -> Option<bool> {
        let by_category = || Some(GeneralCategoryGroup::Mark.contains(self.category(code, is_user_glyph)?));
        self.declared_mark(code).or_else(by_category)
    }

    /// Whether the first strongly directional character of `text` is right-to-left.
    pub fn is_right_to_left(&self, text: &str) -> bool {
        let mut classes = text.chars().filter_map(|character| self.get(Property::BidiClass, character.into()));
        classes.find(|class| ["L", "R", "AL"].contains(&class.as_str())).is_some_and(|class| class != "L")
    }

    /// The value of the property with this short name. The data's own spelling is kept.
    pub fn value(&self, name: &str, code: CodePoint) -> Option<String> {
        let property = Property::ALL.iter().copied().find(|property| property.short() == name);
        let given = self.data.get(name, code).map(Into::into);
        match property {
            Some(Property::Script) | None if !self.draft_names.contains_key(&code) => {
                given.or_else(|| (enumerated_named(name).filter(|_| ["sc", "age"].contains(&name))?.value)(code))
            }
            Some(property) if self.draft_names.contains_key(&code) => {
                self.given(property, code).or_else(|| self.derived.get(name, code)).map(Into::into)
            }
            _ => given.or_else(|| property?.built_in(code)),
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
}
