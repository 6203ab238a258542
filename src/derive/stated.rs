//! The properties that the author states: in data files, and then in the project.

use super::subject::{Derived, Subject, sure};
use crate::{
    document::{Diagnostic, Rule, SourceLocation},
    unicode::{CodePoint, CodeRange, Properties, Property},
};

/// What a project says of some proposed characters.
#[derive(Debug, Clone)]
pub(crate) struct PropertyChoice {
    pub codes: CodeRange,
    /// The encoded characters that they are like: one for all, or one for each.
    pub like: Option<CodeRange>,
    pub values: Vec<(Property, String)>,
    pub location: SourceLocation,
}

impl PropertyChoice {
    /// Reports a choice that has no effect.
    pub fn findings(&self, properties: &Properties) -> Vec<Diagnostic> {
        let proposed = Vec::from_iter(self.codes.codes().filter(|code| properties.draft_names.contains_key(code)));
        let overruled = self.values.iter().filter_map(|(property, value)| {
            let differs = |code: &&CodePoint| from_data(properties, *property, **code).is_some_and(|own| own != *value);
            let (code, name) = (proposed.iter().find(differs)?, property.short());
            Some(format!("your data gives {code} another `{name}`, and data comes first; change it there"))
        });
        let unused =
            proposed.is_empty().then(|| format!("the list proposes no character in {}; correct the codes", self.codes));
        overruled.chain(unused).map(|message| Diagnostic::new(Rule::UnusedProperty, &self.location, message)).collect()
    }
}

fn from_data(properties: &Properties, property: Property, code: CodePoint) -> Option<String> {
    property.spelt(properties.given(property, code)?).ok()
}

#[derive(Clone, Copy)]
pub(super) struct Statements<'a> {
    pub properties: &'a Properties,
    /// If several speak of one character, the last wins.
    pub choices: &'a [PropertyChoice],
}

impl Statements<'_> {
    /// The value from a data file, or else the one that the project sets.
    pub fn value(self, property: Property, code: CodePoint) -> Option<Derived> {
        let set = || {
            let choices = self.choices.iter().rev().filter(|choice| choice.codes.contains(code));
            let (_, value) = choices.flat_map(|choice| &choice.values).find(|(own, _)| *own == property)?;
            Some(sure(value.clone(), "the project sets it"))
        };
        let given = from_data(self.properties, property, code).map(|value| sure(value, "your data gives it"));
        given.or_else(set).map(|derived| Derived { is_stated: true, ..derived })
    }

    /// The encoded character that the project says `code` is like.
    pub fn model(self, code: CodePoint) -> Option<CodePoint> {
        let mut choices = self.choices.iter().rev().filter(|choice| choice.codes.contains(code));
        choices.find_map(|choice| match choice.like? {
            like if like.count() == 1 => Some(like.first),
            like => like.codes().nth((code.value() - choice.codes.first.value()) as usize),
        })
    }

    /// The value of the subject's model. The script and the mappings belong to the model alone.
    pub fn like(self, property: Property, subject: &Subject) -> Option<Derived> {
        use Property::*;
        let model = self.model(subject.code())?;
        let is_same_script = || Script.built_in(model).is_some_and(|script| script == subject.get(Script));
        let value = match property {
            Script | Uppercase | Lowercase | Titlecase | Decomposition | DecompositionType => None,
            JoiningGroup if !is_same_script() => None,
            _ => property.built_in(model),
        };
        let reason = format!("the project says that it is like {model} {}", model.standard_name().unwrap_or_default());
        Some(Derived { is_stated: true, ..sure(value?, reason) })
    }

    /// Whether a data file has `property` for some of `subjects`. It then means the default for those that it leaves out.
    pub fn has_file_for(self, property: Property, subjects: &[Subject]) -> bool {
        use Property::*;
        let in_same_file: &[Property] = match property {
            Alphabetic | Diacritic | Extender => &[Alphabetic, Diacritic, Extender],
            Syllabic | Positional | JoiningType => &[property],
            _ => &[],
        };
        let is_given = |property: &Property| {
            let given = |subject: &Subject| self.properties.given(*property, subject.code());
            subjects.iter().filter_map(given).any(|value| !property.is_default(value))
        };
        // An empty cell of a spreadsheet says nothing.
        let is_in_sheet = |property: &Property| {
            self.properties.data.lines.iter().any(|line| line.column > 0 && line.property == property.short())
        };
        in_same_file.iter().any(|property| is_given(property) && !is_in_sheet(property))
    }
}
