//! The properties that a proposed character would get.

mod guess;

pub(crate) use guess::property_or_guess;
