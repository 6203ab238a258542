//! The tree that every input becomes, and what can be said about it without fonts or pages.

mod code;
mod code_page;
mod database;
mod diagnostic;
mod expand;
mod flags;
mod ideograph;
mod items;
mod lookup;
mod mapping;
mod properties;
mod query;
mod select;
mod tree;

pub(crate) use code::{CodeMap, CodePoint, CodeRange, Sequence, parse_in_full};
pub(crate) use code_page::{CodePage, Encoded};
pub(crate) use database::Database;
pub use diagnostic::{Diagnostic, Severity};
pub(crate) use diagnostic::{Rule, SourceLocation, count_of};
pub(crate) use expand::{Quotes, Span, expand};
pub(crate) use ideograph::{SOURCES, has_derived_name};
pub(crate) use lookup::is_value;
pub(crate) use mapping::{decomposition_tag, decomposition_type};
pub(crate) use properties::{Properties, unicode_block};
pub(crate) use query::{codes_with_property, unknown_property};
pub(crate) use select::{Selection, name_key};
pub(crate) use tree::{
    Annotation, Block, Document, Entry, EntryKind, Item, Located, MAX_OVERLAP_DEPTH, Mapping, NamedSequence, Selector,
    Summary, SummaryKind, TitleLine, Variation,
};
