//! The built-in data that no crate has, by plain numbers. `generate.py` makes it from the Unicode Character Database.

#[rustfmt::skip]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
mod generated;
mod names;

#[cfg(any(feature = "cli", test))]
pub(crate) use generated::UNICODE_VERSION;
pub(super) use generated::{
    AGES, ALIASES, FIRST_STEPS, FLAGS, FOLDING, FULL_FOLDINGS, IGNORABLES, LAST_SORTED, LOWERCASE, NUMBERS, OLD_NAMES,
    POSITIONS, PROPERTY_NAMES, RANGES, SEQUENCES, SORTED_BY_ICU, TAGS, TITLECASE, UPPERCASE,
};
pub(super) use names::{character_named, name_of, range_of};
