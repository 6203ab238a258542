//! What the tables say about a code point.

mod age;
mod mappings;
mod naming;
mod scripts;
mod sorting;
#[cfg(test)]
mod tests;

pub(crate) use age::Age;
pub(crate) use mappings::standard_selectors;
pub(super) use mappings::{Case, decomposition, full_folding, has_flag, indic_position, numeric_value, simple_case};
pub(crate) use naming::{has_derived_name, name_in_range, old_name, range_label, standard_aliases};
pub(crate) use scripts::{encoded_script, split_script_name};
pub(crate) use sorting::{Weight, is_widely_sorted, last_sorted};
