//! Names lists, from version 2.0 on.

mod annotation;
mod builder;
mod line;
mod parts;
#[cfg(test)]
mod tests;
mod token;

pub(crate) use parts::read_names_list;
