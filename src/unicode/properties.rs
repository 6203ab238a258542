//! Looks up character properties in the user's data first, and then in the built-in data.

use std::{borrow::Cow, collections::BTreeMap};

use icu_properties::{
    CodePointSetData, PropertyParser,
    props::{CanonicalCombiningClass, DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup},
};
use rustc_hash::FxHashMap;

use super::{
    binary::binary_named,
    code::{CodePoint, CodeRange},
    database::{DataLine, Database, Scope, is_value},
    enumerated::enumerated_named,
    property::Property,
    query::name_in_data,
    spelling::{is_built_in_value, short_name},
    standard::{encoded_script, standard_aliases},
};

/// A value that the author states, and that is in force.
pub(crate) struct Statement<'a> {
    /// The property's short name.
    pub name: &'a str,
    pub codes: CodeRange,
    pub value: &'a str,
}

/// The built-in Unicode data, overridden by the data of the inputs.
#[derive(Debug, Clone, Default)]
pub(crate) struct Properties {
    pub data: Database,
    /// What the project says. Beside the properties, it has `like`, and `mark` for `marks` and `not_marks`.
    pub project: Database,
    /// The properties of the proposed characters, whether derived or stated. Default values are left out.
    /// An encoded character has those that the project sets, and those that follow from a new partner.
    pub derived: Database,
    /// Those of them that the author states, but not by a line of data. Default values are kept.
    pub stated: Database,
    /// The encoded characters that the author changes, with the properties that are no longer the standard's.
    pub changed: BTreeMap<CodePoint, Vec<Property>>,
    /// Whether the list's names are in another language than the standard's.
    pub is_translated: bool,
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
        let (name, value) = property.in_data(&self.data, code)?;
        self.describes(name, code, value, || self.data.line_of(name, code)).then_some(value)
    }

    /// Whether a value of data says anything about the character that is now at `code`.
    fn describes<'a>(&self, name: &str, code: CodePoint, value: &str, line: impl Fn() -> Option<&'a DataLine>) -> bool {
        let is_unknown = ["XX", "Zzzz", "Unknown"].contains(&value) && ["lb", "sc"].contains(&name);
        let is_of_standard = self.is_of_standard(code);
        let is_borrowed = code.is_encoded() && self.draft_names.contains_key(&code);
        if !is_unknown && !is_of_standard && !is_borrowed {
            return true;
        }
        let is_built_in = || is_built_in_value(name, code, value).unwrap_or(true);
        line().is_some_and(|line| match line.scope {
            Scope::Reserved => false,
            _ if line.is_standard => !is_unknown && !is_of_standard && !is_built_in(),
            Scope::Property(_) if name != "gc" => true,
            // A whole line may be a copy of the standard's.
            _ => !is_unknown && (!is_of_standard || !is_built_in()) && (name != "gc" || !["Cn", "Co"].contains(&value)),
        })
    }

    /// Whether the author stated a value of data. A file of the standard may have the author's lines among its own.
    pub fn is_authors(&self, name: &str, code: CodePoint, value: &str, line: &DataLine) -> bool {
        match self.draft_names.contains_key(&code) {
            true if !self.describes(name, code, value, || Some(line)) => false,
            true if line.is_standard && line.codes.count() > 1 => is_built_in_value(name, code, value) == Some(false),
            true => true,
            false => !line.is_standard,
        }
    }

    /// The value that the author's data gives, with its line.
    pub fn in_own_data(&self, name: &str, code: CodePoint) -> Option<(&str, &DataLine)> {
        let name = if name == "Alpha" { Property::Alphabetic.in_data(&self.data, code)?.0 } else { name };
        let (value, line) = (self.data.get(name, code)?, self.data.line_of(name, code)?);
        self.is_authors(name, code, value, line).then_some((value, line))
    }

    /// The proposed characters, in code order.
    pub fn draft_codes(&self) -> Vec<CodePoint> {
        let mut codes = Vec::from_iter(self.draft_names.keys().copied());
        codes.sort_unstable();
        codes
    }

    /// All that the author states, by property and then by code. What only repeats the standard is left out.
    pub fn statements(&self) -> Vec<Statement<'_>> {
        /// A longer range is judged by its start.
        const MAX_COMPARED: usize = 256;
        let (drafts, mut all) = (self.draft_codes(), Vec::<Statement>::new());
        let within = |range: CodeRange| {
            &drafts
                [drafts.partition_point(|code| *code < range.first)..drafts.partition_point(|code| *code <= range.last)]
        };
        let is_news = |name: &str, code, value: &str| {
            !is_built_in_value(name, code, value).unwrap_or_else(|| !is_value(value) || ["N", "n"].contains(&value))
        };
        for name in self.stated.properties() {
            all.extend(self.stated.runs(name).map(|(codes, value)| Statement { name, codes, value }));
        }
        for stored in self.data.properties().into_iter().filter(|name| !["na", "blk", "range"].contains(name)) {
            let name = if stored == "OAlpha" { "Alpha" } else { stored };
            let property = Property::with_short_name(name);
            let is_in_force = |code: &&CodePoint| {
                let given = self.in_own_data(name, **code).filter(|_| self.stated.get(name, **code).is_none());
                given.is_some_and(|(value, _)| {
                    !value.is_empty()
                        && (property.is_some_and(|own| self.is_worth_stating(own, **code, value))
                            || (property.is_none() && is_news(name, **code, value)))
                        && (stored == name || self.data.get(name, **code).is_none())
                })
            };
            for (range, value) in self.data.runs(stored).filter(|_| !drafts.is_empty()) {
                let codes = CodeRange::of_codes(within(range).iter().filter(is_in_force).copied());
                all.extend(codes.into_iter().map(|codes| Statement { name, codes, value }));
            }
            for (range, value) in self.data.own_runs(stored).filter(|(_, value)| stored == name || *value == "Y") {
                let others = CodeRange::without(&[range], &CodeRange::of_codes(within(range).iter().copied()));
                let differs =
                    |codes: &CodeRange| codes.codes().take(MAX_COMPARED).any(|code| is_news(name, code, value));
                let others = others.into_iter().filter(|_| !value.is_empty()).filter(differs);
                all.extend(others.map(|codes| Statement { name, codes, value }));
            }
        }
        all.sort_by_key(|statement| (statement.name, statement.codes));
        all
    }

    /// False for the default of a sparse property, which the character would get anyway.
    pub fn is_worth_stating(&self, property: Property, code: CodePoint, value: &str) -> bool {
        !property.is_sparse() || !property.is_default(value) || self.defies_rules(property, code)
    }

    /// Whether the author gave the value of a proposed character: in the list, in the project or in data.
    pub fn is_stated(&self, property: Property, code: CodePoint) -> bool {
        self.stated.get(property.short(), code).or_else(|| self.given(property, code)).is_some()
    }

    /// Whether text is shaped by the character's combining class. The font of a new script may expect its marks as
    /// they are typed, so there a class counts only if it is stated.
    pub fn has_class_in_force(&self, code: CodePoint) -> bool {
        let is_known = |script: &str| script == "Inherited" || encoded_script(script).is_some();
        !self.is_draft(code)
            || self.is_stated(Property::CombiningClass, code)
            || self.derived.get("sc", code).is_some_and(is_known)
    }

    /// Whether the author gives a proposed character the default, where the rules would give it another value.
    pub fn defies_rules(&self, property: Property, code: CodePoint) -> bool {
        self.derived.get("defiant", code).is_some_and(|names| names.split(' ').any(|name| name == property.short()))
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

    /// Like [`Self::get`], with the default for no value.
    pub fn get_or_default(&self, property: Property, code: CodePoint) -> String {
        self.get(property, code).filter(|value| is_value(value)).unwrap_or_else(|| property.default_value().into())
    }

    /// Whether the author gives an encoded character another value, beyond those that follow from a new partner.
    pub fn is_changed_by_author(&self, code: CodePoint) -> bool {
        let is_stated = |property: &Property| match self.derived.get(property.short(), code) {
            Some(_) => self.stated.get(property.short(), code).is_some(),
            None => {
                !property.is_mapping()
                    || !self
                        .get(*property, code)
                        .and_then(|own| CodePoint::from_hex(&own))
                        .is_some_and(|other| self.is_draft(other))
            }
        };
        self.changed.get(&code).is_some_and(|all| all.iter().any(is_stated))
    }

    /// The aliases of the data that the standard does not have, as (type, alias).
    pub fn new_aliases(&self, code: CodePoint) -> impl Iterator<Item = (&str, &str)> {
        self.data.aliases(code).filter(move |(_, alias)| standard_aliases(code).all(|(_, known)| known != *alias))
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
        let changed = self.changed.get(&code).and_then(|_| self.derived.get("gc", code));
        changed.or_else(|| self.data.get("gc", code)).and_then(parse).filter(is_known).or_else(otherwise)
    }

    pub fn combining_class(&self, code: CodePoint) -> CanonicalCombiningClass {
        let class = self.get(Property::CombiningClass, code).and_then(|class| class.parse().ok());
        CanonicalCombiningClass(class.unwrap_or(0))
    }

    /// Whether the user declared `code` to be a combining mark, or not to be one.
    pub fn declared_mark(&self, code: CodePoint) -> Option<bool> {
        self.project.get("mark", code).map(|value| value == "Y")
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
        let given = || self.data.get(name, code).map(Into::into);
        if let Some(changed) = self.changed.get(&code).and_then(|_| self.derived.get(name, code)) {
            return Some(changed.into());
        }
        match (Property::with_short_name(name), self.draft_names.contains_key(&code)) {
            (Some(property), true) => {
                let stated = self.stated.get(name, code).or_else(|| self.given(property, code));
                stated.or_else(|| self.derived.get(name, code)).map(Into::into)
            }
            (None, true) => given(),
            (Some(Property::Script) | None, false) => {
                given().or_else(|| (enumerated_named(name).filter(|_| ["sc", "age"].contains(&name))?.value)(code))
            }
            (Some(property), false) => {
                property.in_data(&self.data, code).map(|(_, value)| value.into()).or_else(|| property.built_in(code))
            }
        }
    }

    /// These properties with what the list and the project state among the data, where sets look for it.
    pub fn with_stated(&self) -> Cow<'_, Self> {
        let mut all = Cow::Borrowed(self);
        if !self.stated.properties().is_empty() {
            all.to_mut().data.override_with(self.stated.clone());
        }
        all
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
        let short = short_name(name).unwrap_or(name);
        let given = match Property::with_short_name(short).filter(|_| self.draft_names.contains_key(&code)) {
            Some(property) => self.stated.get(short, code).or_else(|| self.given(property, code)),
            None => (self.stated.get(short, code).or_else(|| self.data.get(name, code)))
                .or_else(|| self.data.get(name_in_data(name, &self.data)?, code)),
        };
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
