//! The rule for each property.

mod bidi;
mod binary;
mod category;
mod combining;
mod ink;
mod joining;
mod line_break;
mod mappings;
mod numbers;
mod position;
mod syllabic;

pub(crate) use numbers::number_in_name;

use super::{
    script::ProposedScript,
    subject::{Decider, Derived, Subject},
};
use crate::unicode::{Properties, Property};

pub(super) enum Rule {
    /// Gives one character its value, or `None` if the property does not apply to it.
    Direct(fn(&ProposedScript, &Subject) -> Option<Derived>),
    /// First looks at the whole script, and then decides for each character.
    Prepared(for<'a> fn(&'a ProposedScript, &'a Properties) -> Decider<'a>),
}

/// Each property comes after those that its rule reads.
pub(super) const ORDER: [(Property, Rule); 19] = [
    (Property::Category, Rule::Prepared(category::category)),
    (Property::NumericValue, Rule::Direct(numbers::numeric_value)),
    (Property::NumericType, Rule::Direct(numbers::numeric_type)),
    (Property::Uppercase, Rule::Prepared(mappings::uppercase)),
    (Property::Lowercase, Rule::Prepared(mappings::lowercase)),
    (Property::Titlecase, Rule::Direct(mappings::titlecase)),
    (Property::BidiClass, Rule::Prepared(bidi::bidi_class)),
    (Property::Mirrored, Rule::Direct(bidi::mirrored)),
    (Property::Syllabic, Rule::Prepared(syllabic::syllabic_category)),
    (Property::Positional, Rule::Prepared(position::positional_category)),
    (Property::Decomposition, Rule::Direct(mappings::decomposition)),
    (Property::DecompositionType, Rule::Direct(mappings::decomposition_type)),
    (Property::CombiningClass, Rule::Prepared(combining::combining_class)),
    (Property::JoiningType, Rule::Prepared(joining::joining_type)),
    (Property::JoiningGroup, Rule::Direct(joining::joining_group)),
    (Property::LineBreak, Rule::Direct(line_break::line_break)),
    (Property::Alphabetic, Rule::Direct(binary::alphabetic)),
    (Property::Diacritic, Rule::Direct(binary::diacritic)),
    (Property::Extender, Rule::Direct(binary::extender)),
];
