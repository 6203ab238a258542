//! What two lists or projects say, whether or not a page shows it.

mod properties;
mod text;

pub use properties::PropertyChange;
pub(super) use properties::{Lists, Subject, reference_changes};
pub(super) use text::{add_typed, front_matter};
