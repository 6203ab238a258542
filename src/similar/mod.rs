//! Finds the encoded characters that are closest to a proposed one, in shape and in name.

mod bundled;
mod key;
#[cfg(test)]
mod measuring;
mod names;
mod ranking;
mod search;
mod shape;

pub(crate) use names::closest_names;
pub(crate) use search::EncodedShapes;
