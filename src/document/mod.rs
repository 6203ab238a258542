//! The tree that every input becomes, and what can be said about it without fonts or pages.

mod code;
mod diagnostic;
mod expand;
mod properties;
mod select;
mod tree;

pub(crate) use code::{CodePoint, CodeRange};
pub use diagnostic::{Diagnostic, Severity};
pub(crate) use diagnostic::{Place, Rule, count_of};
pub(crate) use expand::{Quotes, Span, expand};
pub(crate) use properties::{Properties, unicode_block};
pub(crate) use select::Selection;
pub(crate) use tree::*;
