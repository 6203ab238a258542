//! Derives the properties that a proposed character would get, each with its reason.

mod derived;
mod encoded;
mod kin;
mod precedents;
mod remarks;
mod required;
mod rules;
mod run;
mod script;
mod stated;
mod subject;

pub(crate) use derived::Derived;
pub(crate) use encoded::record_changes;
pub(crate) use precedents::Precedents;
pub(crate) use required::{Facts, Requirement, canonical_parts, line_break_classes, required_flag};
pub(crate) use rules::number_in_name;
pub(crate) use run::{Derivation, Evidence};
pub(crate) use stated::{PropertyChoice, listed_value, model_of};
