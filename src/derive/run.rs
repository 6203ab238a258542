//! Runs the rules in their order, for all the proposed characters of a document.

use std::{borrow::Cow, collections::BTreeSet};

use rayon::prelude::*;

use super::{
    derived::{Derived, doubtful, like, sure},
    kin::Closeness,
    precedents::Precedents,
    rules::{Rule, flag, order, reconcile},
    script::{ProposedScript, sort_by_script},
    stated::Statements,
    subject::{Glyph, Subject},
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

    /// The encoded characters that its values are taken from, that of the category first.
    pub fn models(&self) -> impl Iterator<Item = CodePoint> {
        self.values.iter().filter_map(|(_, derived)| derived.model)
    }
}

/// The values of a character without their reasons. Its neighbours often have the same.
#[derive(PartialEq)]
struct Values {
    /// Those that are not the default.
    derived: Vec<(Property, Cow<'static, str>)>,
    /// Those that the author states, and that the data does not have already.
    stated: Vec<(Property, Cow<'static, str>)>,
    /// The properties whose values defy the rules.
    defiant: Vec<Property>,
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
        let derivation = |mut subject: Subject| {
            subject.values.sort_by_key(|(property, _)| *property);
            name_models(&mut subject);
            Derivation { code: subject.code(), location: subject.entry.location.clone(), values: subject.values }
        };
        let by_script = self.for_each_script(&[], |subjects| Vec::from_iter(subjects.into_iter().map(derivation)));
        let mut all = Vec::from_iter(by_script.into_iter().flatten());
        all.sort_by_key(|own| own.code);
        all
    }

    /// The values alone, for `Properties::derived`. A character's model is stored as the property `like`, and the
    /// names of the values that defy the rules as `defiant`.
    /// Also returns `Properties::stated` and, with their reasons, the guesses that change the chart.
    pub fn values(self) -> (Database, Database, Vec<Derivation>) {
        let by_script = self.for_each_script(&self.unlisted(), |subjects| {
            let mut runs: Vec<(CodeRange, Values)> = Vec::new();
            for (code, values) in subjects.iter().map(|subject| (subject.code(), self.values_of(subject))) {
                match runs.last_mut().filter(|(codes, last)| codes.last.step(1) == code && *last == values) {
                    Some((codes, _)) => codes.last = code,
                    None => runs.push((CodeRange::single(code), values)),
                }
            }
            (runs, Vec::from_iter(subjects.iter().filter_map(|subject| self.guesses(subject))))
        });
        let (mut runs, mut guesses) = (Vec::new(), Vec::new());
        for (own_runs, own_guesses) in by_script {
            runs.extend(own_runs);
            guesses.extend(own_guesses);
        }
        runs.sort_by_key(|(codes, _)| codes.first);
        guesses.sort_by_key(|own| own.code);
        let (mut database, mut all_stated) = (Database::default(), Database::default());
        let statements = Statements::new(self.properties);
        for (codes, Values { derived, stated, defiant }) in runs {
            if !defiant.is_empty() {
                database.set("defiant", codes, &Vec::from_iter(defiant.into_iter().map(Property::short)).join(" "));
            }
            stated.iter().for_each(|(property, value)| all_stated.set(property.short(), codes, value));
            derived.iter().for_each(|(property, value)| database.set(property.short(), codes, value));
            for (code, model) in codes.codes().filter_map(|code| Some((code, statements.model(code)?))) {
                database.set("like", CodeRange::single(code), &model.to_string());
            }
        }
        (database, all_stated, guesses)
    }

    fn values_of(self, subject: &Subject) -> Values {
        let is_kept = |(property, derived): &&(Property, Derived)| {
            matches!(property, Property::Mirrored | Property::JoiningType) || !property.is_default(&derived.value)
        };
        let is_stated = |(property, derived): &&(Property, Derived)| {
            let given = || property.spelt(self.properties.given(*property, subject.code())?).ok();
            let is_declared =
                *property == Property::Category && self.properties.declared_mark(subject.code()).is_some();
            (derived.is_stated || derived.defies_rules || is_declared)
                && self.properties.draft_names.contains_key(&subject.code())
                && given().as_deref() != Some(&*derived.value)
        };
        let (all, bare) =
            (subject.values.iter(), |(property, own): &(Property, Derived)| (*property, own.value.clone()));
        Values {
            derived: all.clone().filter(is_kept).map(bare).collect(),
            stated: all.clone().filter(is_stated).map(bare).collect(),
            defiant: all.filter(|(_, derived)| derived.defies_rules).map(|(property, _)| *property).collect(),
        }
    }

    /// The subject's disputed values, and the side of a spacing sign if that is doubtful.
    fn guesses(self, subject: &Subject) -> Option<Derivation> {
        let (code, location) = (subject.code(), &subject.entry.location);
        let is_drawn_sign = || subject.category() == "Mc" && self.fonts.is_given(code);
        let is_guess = |(property, derived): &&(Property, Derived)| {
            derived.is_disputed || (derived.is_doubtful && *property == Property::Positional && is_drawn_sign())
        };
        let values = Vec::from_iter(subject.values.iter().filter(is_guess).cloned());
        (!values.is_empty() && self.properties.draft_names.contains_key(&code)).then(|| Derivation {
            code,
            location: location.clone(),
            values,
        })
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

    /// `convert` gets the characters of each script with their values, in code order.
    fn for_each_script<T: Send>(self, unlisted: &[Entry], convert: impl Fn(Vec<Subject>) -> T + Sync) -> Vec<T> {
        let has_names = !self.properties.draft_names.is_empty();
        if !has_names && unlisted.is_empty() {
            return Vec::new();
        }
        let statements = Statements::new(self.properties);
        let stated_script = |code| statements.value(Property::Script, code);
        let named = sort_by_script(&self.document.blocks, self.properties, stated_script, self.precedents);
        let is_right_to_left =
            |entry: &Entry| Property::BidiClass.built_in(entry.code).is_some_and(|class| class != "L");
        let areas = unlisted.chunk_by(|a, b| is_right_to_left(a) == is_right_to_left(b));
        let scripts = named.chain(areas.map(|entries| ProposedScript::nameless(entries, self.precedents)));
        /// Most characters have no sparse properties but their width and orientation.
        const USUAL_COUNT: usize = 14;
        let derive = |mut script: ProposedScript| {
            script.find_kin();
            for subject in &mut script.subjects {
                subject.glyph = Glyph::of(self.fonts, subject.code(), self.precedents.knows(subject.code()));
                subject.values.reserve_exact(USUAL_COUNT);
            }
            let has_prop_list = statements.has_file_for(Property::Diacritic, &script.subjects);
            for (property, rule) in order() {
                let has_file = |script: &ProposedScript, property: Property| match property.is_in_prop_list() {
                    true => has_prop_list,
                    false => statements.has_file_for(property, &script.subjects),
                };
                let has_own_file = has_file(&script, property);
                self.decide(&mut script, property, rule, &statements, has_own_file);
                // A value that was derived from a corrected one is derived again.
                let outdated = reconcile(&mut script, property);
                if let Some((property, rule)) = outdated.and_then(|outdated| order().find(|(own, _)| *own == outdated))
                {
                    script.subjects.iter_mut().for_each(|subject| subject.values.retain(|(own, _)| *own != property));
                    self.decide(&mut script, property, rule, &statements, false);
                }
            }
            convert(script.subjects)
        };
        // `par_bridge` gives a thread one script at a time.
        let derive_all = || scripts.enumerate().par_bridge().map(|(index, script)| (index, derive(script))).collect();
        let (mut all, _): (Vec<_>, _) = rayon::join(derive_all, || has_names.then(Precedents::prepare));
        all.sort_by_key(|(index, _)| *index);
        all.into_iter().map(|(_, converted)| converted).collect()
    }

    /// Gives `property` to the characters of a script. What is stated is set first, so that the rule can build on it.
    fn decide(
        self,
        script: &mut ProposedScript,
        property: Property,
        rule: Rule,
        statements: &Statements,
        has_file: bool,
    ) {
        // A digit that is like another digit keeps the value of its own name.
        let rule_comes_first = matches!(property, Property::NumericValue | Property::NumericType);
        for subject in &mut script.subjects {
            let like = || statements.like(property, subject).filter(|_| !rule_comes_first);
            let stated = statements.of_entry(property, subject.entry).or_else(like);
            subject.values.extend(stated.map(|derived| (property, derived)));
        }
        let values = {
            let script = &*script;
            let derive = match rule {
                Rule::Direct(rule) => Box::new(move |subject: &Subject| rule(script, subject)),
                Rule::Prepared(rule) => rule(script, self.properties),
                Rule::Flag => flag(script, property),
            };
            // An export must know whether a file is needed only to say that a value is the default.
            let has_own_file = matches!(property, Property::Syllabic | Property::Positional | Property::JoiningType)
                || property.is_sparse();
            let value = |subject: &Subject| match subject.derived(property) {
                Some(stated) if has_own_file && property.is_default(&stated.value) => derive(subject),
                Some(_) => None,
                None => derive(subject).or_else(|| statements.like(property, subject)),
            };
            Vec::from_iter(script.subjects.iter().map(value))
        };
        for (subject, derived) in script.subjects.iter_mut().zip(values) {
            match subject.values.last_mut().filter(|(own, _)| *own == property) {
                Some((_, stated)) => stated.defies_rules = derived.is_some_and(|derived| derived.value != stated.value),
                None => {
                    // A file from an earlier export knows nothing of the sparse properties that others require.
                    let is_left_out = |derived: &Derived| has_file && !(derived.is_required && property.is_sparse());
                    let derived =
                        derived.map(|own| if is_left_out(&own) { left_out(property, subject, own) } else { own });
                    subject.values.extend(derived.map(|derived| (property, derived)));
                }
            }
            let goes_unsaid = |(own, derived): &mut (Property, Derived)| {
                let is_needed = !own.is_sparse() || matches!(own, Property::Width | Property::Orientation);
                !is_needed && own.is_default(&derived.value) && !derived.is_doubtful && !derived.defies_rules
            };
            subject.values.pop_if(goes_unsaid);
        }
    }
}

/// Adds to each reason from a rule the closest kin that has the same value.
fn name_models(subject: &mut Subject) {
    let (category, Some(kin)) = (subject.category().to_owned(), &subject.kin) else { return };
    let closest = kin.closest(Closeness::Name, |own| own.category() == category);
    for (property, derived) in subject.values.iter_mut().filter(|(_, own)| own.model.is_none() && !own.is_stated) {
        if let Some(model) = closest.iter().find(|own| own.get(*property) == *derived.value) {
            derived.reason = format!("{}, {}", derived.reason, like("", model.code).reason).into();
            derived.model = Some(model.code);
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
        _ => property.default_value(),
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
