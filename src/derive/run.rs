//! Runs the rules in their order, for all the proposed characters of a document.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::{
    precedents::Precedents,
    rules::{ORDER, Rule},
    script::{ProposedScript, sort_by_script},
    stated::Statements,
    subject::{Derived, Glyph, Subject, doubtful, sure},
};
use crate::{
    document::{Document, Entry, EntryKind, SourceLocation},
    font::FontSet,
    unicode::{CodePoint, CodeRange, Database, Properties, Property},
};

/// The properties of one proposed character, in the order of [`Property::ALL`].
#[derive(Clone)]
pub(crate) struct Derivation {
    pub code: CodePoint,
    pub location: SourceLocation,
    pub values: Vec<(Property, Derived)>,
}

impl Derivation {
    pub fn get(&self, property: Property) -> Option<&Derived> {
        self.values.iter().find(|(own, _)| *own == property).map(|(_, derived)| derived)
    }
}

/// All that the properties are derived from.
#[derive(Clone, Copy)]
pub(crate) struct Evidence<'a> {
    pub document: &'a Document,
    pub fonts: &'a FontSet,
    pub properties: &'a Properties,
    pub precedents: Precedents,
}

impl Evidence<'_> {
    /// Every value with its reason, in code order.
    pub fn derivations(self) -> Vec<Derivation> {
        self.for_each_subject(&[], |mut subject| {
            subject.values.sort_by_key(|(property, _)| *property);
            Derivation { code: subject.code(), location: subject.entry.location.clone(), values: subject.values }
        })
    }

    /// The values alone, for `Properties::derived`. A character's model is stored as the property `like`, and the
    /// names of the values that defy the rules as `defiant`.
    /// Also returns `Properties::stated` and, with their reasons, the guesses that change the chart.
    pub fn values(self) -> (Database, Database, Vec<Derivation>) {
        let (mut database, mut all_stated, mut guesses) = (Database::default(), Database::default(), Vec::new());
        let statements = Statements::new(self.properties);
        let kept = self.for_each_subject(&self.unlisted(), |subject| {
            // `into_iter` would keep the whole room of the reasons for the few values that are left.
            let values = subject.values.iter().map(|(property, derived)| (*property, derived.value.clone()));
            let is_kept = |(property, value): &(Property, _)| match property {
                Property::Mirrored | Property::JoiningType => true,
                _ => !property.is_default(AsRef::<str>::as_ref(value)),
            };
            let is_stated = |(property, derived): &&(Property, Derived)| {
                let given = || property.spelt(self.properties.given(*property, subject.code())?).ok();
                let is_declared =
                    *property == Property::Category && self.properties.declared_mark(subject.code()).is_some();
                (derived.is_stated || derived.defies_rules || is_declared)
                    && self.properties.draft_names.contains_key(&subject.code())
                    && given().as_deref() != Some(&*derived.value)
            };
            let stated = subject.values.iter().filter(is_stated).map(|(property, own)| (*property, own.value.clone()));
            let defiant =
                subject.values.iter().filter(|(_, derived)| derived.defies_rules).map(|(property, _)| *property);
            (
                subject.entry.code,
                Vec::from_iter(values.filter(is_kept)),
                Vec::from_iter(defiant),
                Vec::from_iter(stated),
                self.guesses(&subject),
            )
        });
        for (code, values, defiant, stated, guessed) in kept {
            if !defiant.is_empty() {
                let names = Vec::from_iter(defiant.into_iter().map(Property::short));
                database.set("defiant", CodeRange::single(code), &names.join(" "));
            }
            stated
                .iter()
                .for_each(|(property, value)| all_stated.set(property.short(), CodeRange::single(code), value));
            guesses.extend(guessed.map(|guessed| *guessed));
            values.iter().for_each(|(property, value)| database.set(property.short(), CodeRange::single(code), value));
            if let Some(model) = statements.model(code) {
                database.set("like", CodeRange::single(code), &model.to_string());
            }
        }
        (database, all_stated, guesses)
    }

    /// The subject's disputed values, and the side of a spacing sign if that is doubtful. Boxed, since few have any.
    fn guesses(self, subject: &Subject) -> Option<Box<Derivation>> {
        let (code, location) = (subject.code(), &subject.entry.location);
        let is_drawn_sign = || subject.category() == "Mc" && self.fonts.is_given(code);
        let is_guess = |(property, derived): &&(Property, Derived)| {
            derived.is_disputed || (derived.is_doubtful && *property == Property::Positional && is_drawn_sign())
        };
        let values = Vec::from_iter(subject.values.iter().filter(is_guess).cloned());
        (!values.is_empty() && self.properties.draft_names.contains_key(&code))
            .then(|| Box::new(Derivation { code, location: location.clone(), values }))
    }

    /// An entry without a name for each glyph of the user's fonts at a free code. A sample may use those too.
    fn unlisted(self) -> Vec<Entry> {
        let codes = self.fonts.given.iter().flat_map(|font| font.face.codes().filter(|code| font.has(*code)));
        let is_free = |code: &CodePoint| !code.is_encoded() && !self.properties.draft_names.contains_key(code);
        let entry = |code| {
            let (name, annotations, location) = Default::default();
            Entry { code, name, kind: EntryKind::Character, iso_comment: None, annotations, location }
        };
        BTreeSet::from_iter(codes.filter(is_free)).into_iter().map(entry).collect()
    }

    fn for_each_subject<T: Send>(self, unlisted: &[Entry], convert: impl Fn(Subject) -> T + Sync) -> Vec<T> {
        if self.properties.draft_names.is_empty() && unlisted.is_empty() {
            return Vec::new();
        }
        let statements = Statements::new(self.properties);
        let stated_script = |code| statements.value(Property::Script, code);
        let mut scripts = sort_by_script(&self.document.blocks, self.properties, stated_script, self.precedents);
        let is_right_to_left =
            |entry: &Entry| Property::BidiClass.built_in(entry.code).is_some_and(|class| class != "L");
        let areas = unlisted.chunk_by(|a, b| is_right_to_left(a) == is_right_to_left(b));
        scripts.extend(areas.map(|entries| ProposedScript::nameless(entries, self.precedents)));
        let derive = |mut script: ProposedScript| {
            for subject in &mut script.subjects {
                subject.glyph = Glyph::of(self.fonts, subject.code());
                subject.values.reserve_exact(ORDER.len());
            }
            for (property, rule) in ORDER {
                self.decide(&mut script, property, rule, &statements);
            }
            Vec::from_iter(script.subjects.into_iter().map(|subject| (subject.code(), convert(subject))))
        };
        let mut all: Vec<_> = scripts.into_par_iter().flat_map_iter(derive).collect();
        all.sort_by_key(|(code, _)| *code);
        all.into_iter().map(|(_, converted)| converted).collect()
    }

    /// Gives `property` to the characters of a script. What is stated is set first, so that the rule can build on it.
    fn decide(self, script: &mut ProposedScript, property: Property, rule: Rule, statements: &Statements) {
        // A digit that is like another digit keeps the value of its own name.
        let rule_comes_first = matches!(property, Property::NumericValue | Property::NumericType);
        for subject in &mut script.subjects {
            let like = || statements.like(property, subject).filter(|_| !rule_comes_first);
            let stated = statements.of_entry(property, subject.entry).or_else(like);
            subject.values.extend(stated.map(|derived| (property, derived)));
        }
        let has_file = statements.has_file_for(property, &script.subjects);
        let values = {
            let script = &*script;
            let derive = match rule {
                Rule::Direct(rule) => Box::new(move |subject: &Subject| rule(script, subject)),
                Rule::Prepared(rule) => rule(script, self.properties),
            };
            // An export must know whether a file is needed only to say that a value is the default.
            let has_own_file = matches!(property, Property::Syllabic | Property::Positional | Property::JoiningType);
            let value = |subject: &Subject| match subject.derived(property) {
                Some(stated) if has_own_file && property.is_default(&stated.value) => derive(subject),
                Some(_) => None,
                None => derive(subject).or_else(|| statements.like(property, subject)),
            };
            Vec::from_iter(script.subjects.iter().map(value))
        };
        for (subject, derived) in script.subjects.iter_mut().zip(values) {
            if let Some((_, stated)) = subject.values.iter_mut().find(|(own, _)| *own == property) {
                stated.defies_rules = derived.is_some_and(|derived| derived.value != stated.value);
                continue;
            }
            let derived = derived.map(|derived| if has_file { left_out(property, subject, derived) } else { derived });
            subject.values.extend(derived.map(|derived| (property, derived)));
        }
    }
}

/// The value of a character that the author's file for `property` has no line for. `derived` is what it would else get.
fn left_out(property: Property, subject: &Subject, derived: Derived) -> Derived {
    let default = match property {
        Property::Syllabic => "Other",
        Property::Positional => "NA",
        Property::JoiningType if ["Mn", "Me", "Cf"].contains(&subject.category()) => "T",
        Property::JoiningType => "U",
        Property::Alphabetic if subject.is_letter() || subject.category() == "Nl" => "Y",
        _ => "N",
    };
    if derived.value == default || derived.is_doubtful {
        Derived {
            is_stated: true,
            defies_rules: derived.value != default,
            ..sure(default, "your data has no line for it")
        }
    } else {
        let reason = format!("your data has no line for it; else it would be {}: {}", derived.value, derived.reason);
        Derived { defies_rules: true, ..doubtful(default, reason) }
    }
}
