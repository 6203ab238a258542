//! The rule for each property.

mod bidi;
mod binary;
mod category;
mod combining;
mod ink;
mod joining;
mod kin_category;
mod line_break;
mod mappings;
mod numbers;
mod place;
mod position;
mod syllabic;

pub(super) use binary::flag;
pub(crate) use numbers::number_in_name;

use super::{
    derived::Derived,
    script::ProposedScript,
    subject::{Decider, Subject},
};
use crate::unicode::{Properties, Property};

#[derive(Clone, Copy)]
pub(super) enum Rule {
    /// Gives one character its value, or `None` if the property does not apply to it.
    Direct(fn(&ProposedScript, &Subject) -> Option<Derived>),
    /// First looks at the whole script, and then decides for each character.
    Prepared(for<'a> fn(&'a ProposedScript, &'a Properties) -> Decider<'a>),
    /// The rule of [`flag`], which serves all the binary properties.
    Flag,
}

/// Each property with its rule. It comes after those that the rule reads.
pub(super) fn order() -> impl Iterator<Item = (Property, Rule)> {
    // What ends a sentence is also terminal punctuation.
    let first = Property::SentenceTerminal;
    let others = Property::ALL
        .iter()
        .copied()
        .filter(move |own| (own.is_in_prop_list() || *own == Property::Exclusion) && *own != first);
    ORDER.into_iter().chain([first].into_iter().chain(others).map(|property| (property, Rule::Flag)))
}

/// Corrects the earlier values that the new ones of `property` contradict. Returns a property to derive again.
pub(super) fn reconcile(script: &mut ProposedScript, property: Property) -> Option<Property> {
    let mut is_outdated = false;
    for subject in &mut script.subjects {
        match property {
            Property::Category => place::reconcile_script(subject),
            Property::MirroringGlyph => bidi::reconcile_mirrored(subject),
            Property::Positional => is_outdated |= position::reconcile_category(subject),
            _ => break,
        }
    }
    is_outdated.then_some(Property::BidiClass)
}

const ORDER: [(Property, Rule); 24] = [
    (Property::Category, Rule::Prepared(kin_category::category)),
    (Property::NumericValue, Rule::Direct(numbers::numeric_value)),
    (Property::NumericType, Rule::Direct(numbers::numeric_type)),
    (Property::Uppercase, Rule::Prepared(mappings::uppercase)),
    (Property::Lowercase, Rule::Prepared(mappings::lowercase)),
    (Property::Titlecase, Rule::Direct(mappings::titlecase)),
    (Property::BidiClass, Rule::Prepared(bidi::bidi_class)),
    (Property::Folding, Rule::Direct(mappings::folding)),
    // Only the author knows of a folding into several characters.
    (Property::FullFolding, Rule::Direct(|_, _| None)),
    (Property::Mirrored, Rule::Direct(bidi::mirrored)),
    (Property::MirroringGlyph, Rule::Direct(bidi::mirroring_glyph)),
    (Property::PairedBracket, Rule::Direct(bidi::paired_bracket)),
    (Property::BracketType, Rule::Direct(bidi::bracket_type)),
    (Property::Syllabic, Rule::Prepared(syllabic::syllabic_category)),
    (Property::Positional, Rule::Prepared(position::positional_category)),
    (Property::Decomposition, Rule::Direct(mappings::decomposition)),
    (Property::DecompositionType, Rule::Direct(mappings::decomposition_type)),
    (Property::CombiningClass, Rule::Prepared(combining::combining_class)),
    (Property::JoiningType, Rule::Prepared(joining::joining_type)),
    (Property::JoiningGroup, Rule::Direct(joining::joining_group)),
    (Property::Width, Rule::Direct(place::width)),
    (Property::LineBreak, Rule::Direct(line_break::line_break)),
    (Property::Orientation, Rule::Direct(place::orientation)),
    (Property::ScriptExtensions, Rule::Direct(place::script_extensions)),
];
