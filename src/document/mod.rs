//! The tree that every input becomes, and the diagnostics about it.

mod annotation;
mod block;
mod changes;
mod code_page;
mod diagnostic;
mod drafts;
mod entry;
mod excerpt;
mod expand;
mod items;
mod location;
mod select;
mod tree;

pub(crate) use annotation::{Annotation, Mapping, Request, Selector, Variation};
pub(crate) use block::{Block, NamedSequence, RegisteredSequence, Summary, SummaryKind};
pub(crate) use changes::DraftChanges;
pub(crate) use code_page::{CodePage, EncodedCharacter};
pub(crate) use diagnostic::Rule;
pub use diagnostic::{Diagnostic, Severity};
pub(crate) use drafts::record_draft_names;
pub(crate) use entry::{Entry, EntryKind, plain_kind, stand_in_name};
pub(crate) use excerpt::{declared_version, leave_out_unmentioned, left_out};
pub(crate) use expand::{Quotes, Span, code_in_prose, expand, replace_codes, words};
pub(crate) use items::Item;
pub(crate) use location::{Located, SourceLocation, column_letters};
pub(crate) use select::Selection;
pub(crate) use tree::{Document, GlyphReference, MAX_OVERLAP_DEPTH, TitleLine};
