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
mod rule;
mod syllabic;

pub(super) use bidi::{bidi_class, mirrored};
pub(super) use binary::{alphabetic, diacritic, extender};
pub(super) use category::category;
pub(super) use combining::combining_class;
pub(super) use joining::{joining_group, joining_type};
pub(super) use line_break::line_break;
pub(super) use mappings::{decomposition, decomposition_type, lowercase, titlecase, uppercase};
pub(crate) use numbers::number_in_name;
pub(super) use numbers::{numeric_type, numeric_value};
pub(super) use position::positional_category;
pub(super) use rule::Rule;
pub(super) use syllabic::syllabic_category;
