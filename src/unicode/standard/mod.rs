//! What the tables say about a code point.

mod age;
mod mappings;
mod naming;
#[cfg(test)]
mod tests;

pub(crate) use age::Age;
pub(super) use mappings::{Case, decomposition, indic_position, numeric_value, simple_case};
pub(crate) use naming::{has_derived_name, name_in_range, range_label, standard_aliases};
