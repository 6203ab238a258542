//! Reads names lists, in format version 2.0 and later.

mod annotation;
mod builder;
mod line;
mod parts;
mod syntax;
#[cfg(test)]
mod tests;
mod token;

pub(crate) use builder::read_lines;
pub(crate) use line::ParsedLine;
pub(crate) use parts::read_names_list;
pub(crate) use syntax::ListLine;
