//! The properties that the author states: in the list, then in data files, and then in the project.

use super::{
    derived::{Derived, sure},
    required::SHARED_FLAGS,
    subject::Subject,
};
use crate::{
    document::{Entry, SourceLocation},
    unicode::{CodePoint, CodeRange, Database, Properties, Property, Scope, decomposition_type},
};

/// What a project says of some proposed characters.
#[derive(Debug, Clone)]
pub(crate) struct PropertyChoice {
    pub codes: CodeRange,
    /// The encoded characters that they are like: one for all, or one for each.
    pub like: Option<CodeRange>,
    pub values: Vec<(Property, String)>,
    /// Name aliases, named sequences and lines of DoNotEmit.txt, each with its kind.
    pub records: Vec<(&'static str, String)>,
    pub location: SourceLocation,
}

impl PropertyChoice {
    /// Adds this to `Properties::project`. A range of models is stored as the distance to them.
    pub fn add_to(&self, project: &mut Database) {
        project.lines.push(self.location.data_line(Scope::Any, self.codes));
        self.values.iter().for_each(|(property, value)| project.set(property.short(), self.codes, value));
        let distance = |like: CodeRange| like.first.value() as i32 - self.codes.first.value() as i32;
        match self.like {
            Some(like) if like.count() == 1 => project.set("like", self.codes, &like.first.to_string()),
            Some(like) => project.set("like", self.codes, &format!("{:+}", distance(like))),
            None => {}
        }
    }
}

/// The encoded character that `code` is like, by a value of `like` in `Properties::project`.
pub(crate) fn model_of(code: CodePoint, like: &str) -> Option<CodePoint> {
    if like.starts_with(['+', '-']) { like.parse().ok().map(|by| code.step(by)) } else { CodePoint::from_hex(like) }
}

/// The value that the entry's mapping line gives. The chart prints that line, so it comes before all other values.
pub(crate) fn listed_value(property: Property, entry: &Entry) -> Option<String> {
    match property {
        Property::Decomposition => Some(entry.decomposition()?.text),
        Property::DecompositionType => Some(decomposition_type(entry.decomposition()?.tag.as_deref()).into()),
        _ => None,
    }
}

pub(super) struct Statements<'a> {
    properties: &'a Properties,
    /// The files of one property that the author gave, as `PROPERTY_FILES` names them.
    own_files: Vec<&'static str>,
}

impl<'a> Statements<'a> {
    pub fn new(properties: &'a Properties) -> Self {
        let own = properties.data.lines.iter().filter(|line| !line.is_standard);
        let own_files = own.filter_map(|line| if let Scope::File(property) = line.scope { property } else { None });
        Self { properties, own_files: own_files.collect() }
    }

    pub fn of_entry(&self, property: Property, entry: &Entry) -> Option<Derived> {
        let listed = listed_value(property, entry).map(|value| sure(value, "its mapping line in the list gives it"));
        let stated = listed.map(|derived| Derived { is_stated: true, ..derived });
        stated.or_else(|| self.value(property, entry.code)).or_else(|| {
            let has_none = property == Property::Decomposition
                && self.value(Property::DecompositionType, entry.code)?.value == "none";
            has_none.then(|| sure("#", "its decomposition type is none"))
        })
    }

    /// The value from a data file, or else the one that the project sets. The standard's default yields to the project.
    pub fn value(&self, property: Property, code: CodePoint) -> Option<Derived> {
        let (properties, name) = (self.properties, property.short());
        let set = properties.project.get(name, code).filter(|_| properties.in_own_data(name, code).is_none());
        let given = || Some(sure(property.spelt(properties.given(property, code)?).ok()?, "your data gives it"));
        let stated = set.map(|value| sure(value.to_owned(), "the project sets it")).or_else(given);
        stated.map(|derived| Derived { is_stated: true, ..derived })
    }

    /// The encoded character that the project says `code` is like.
    pub fn model(&self, code: CodePoint) -> Option<CodePoint> {
        model_of(code, self.properties.project.get("like", code)?)
    }

    /// The value of the subject's model. The script and the mappings belong to the model alone.
    pub fn like(&self, property: Property, subject: &Subject) -> Option<Derived> {
        use Property::*;
        let model = self.model(subject.code())?;
        let is_same_script = || Script.built_in(model).is_some_and(|script| script == subject.get(Script));
        let value = match property {
            Script | Uppercase | Lowercase | Titlecase | Decomposition | DecompositionType => None,
            JoiningGroup | ScriptExtensions if !is_same_script() => None,
            // The other widths come from old East Asian character sets, which no new character is in.
            Width => property.built_in(model).filter(|width| ["N", "W"].contains(&width.as_str())),
            // Only the European digits are read as such. Those of a script follow its letters.
            BidiClass => property.built_in(model).filter(|class| class != "EN" || is_same_script()),
            Orientation | ScriptExtensions => property.built_in(model),
            _ if property.is_sparse() && !SHARED_FLAGS.contains(&property) => None,
            _ => property.built_in(model),
        };
        let reason = format!("the project says that it is like {model} {}", model.standard_name().unwrap_or_default());
        Some(Derived { is_stated: true, model: Some(model), ..sure(value?, reason) })
    }

    /// Whether a data file has `property` for some of `subjects`. It then means the default for those that it leaves out.
    pub fn has_file_for(&self, property: Property, subjects: &[Subject]) -> bool {
        use Property::*;
        let (file, in_same_file) = match property {
            _ if property.is_in_prop_list() => {
                ("", Vec::from_iter(Property::ALL.iter().copied().filter(|own| own.is_in_prop_list())))
            }
            Syllabic | Positional | JoiningType | ScriptExtensions => (property.short(), vec![property]),
            _ => return false,
        };
        // An empty cell of a spreadsheet says nothing.
        let is_in_file = |property: Property, subject: &Subject| {
            let given = self.properties.given(property, subject.code()).filter(|value| !property.is_default(value));
            let line = given.and_then(|_| self.properties.in_own_data(property.short(), subject.code()));
            line.is_some_and(|(_, line)| line.column == 0)
        };
        // Beside a Scripts.txt that has the script, a file speaks of it even if every value is the default.
        let is_complete = self.own_files.contains(&file) && self.own_files.contains(&"sc");
        let speaks_of = |subject: &Subject| {
            in_same_file.iter().any(|property| is_in_file(*property, subject))
                || (is_complete && is_in_file(Script, subject))
        };
        !self.properties.data.lines.is_empty() && subjects.iter().any(speaks_of)
    }
}
