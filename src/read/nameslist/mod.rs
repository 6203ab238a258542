//! Reads names lists, in format version 2.0 and later.

mod annotation;
mod builder;
mod kind;
mod line;
mod parts;
#[cfg(test)]
mod tests;
mod token;

pub(crate) use builder::read_lines;
pub(crate) use kind::LineKind;
pub(crate) use parts::read_names_list;
