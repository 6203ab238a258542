//! Derives properties for proposed characters.

mod guess;

pub(crate) use guess::property_or_guess;
