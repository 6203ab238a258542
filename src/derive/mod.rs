//! Derives the properties that a proposed character would get, each with its reason.

mod precedents;
mod remarks;
mod rules;
mod run;
mod script;
mod stated;
mod subject;

pub(crate) use precedents::Precedents;
pub(crate) use rules::number_in_name;
pub(crate) use run::{Derivation, Evidence};
pub(crate) use stated::{PropertyChoice, listed_value, model_of};
pub(crate) use subject::Derived;
