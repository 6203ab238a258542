//! The order in which proposed characters sort, and that order as the rules of CLDR.

mod cldr;
mod defaults;
mod kin;
mod order;
mod rule;

pub(crate) use cldr::cldr_rules;
pub(crate) use defaults::default_order;
pub(crate) use order::{Anchor, Chain, SortOrder};
pub(crate) use rule::SortRule;
