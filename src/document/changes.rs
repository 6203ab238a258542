//! How a draft differs from its base, or from the standard.

use rustc_hash::FxHashSet;

use super::{
    annotation::{Annotation, Variation},
    entry::Entry,
};
use crate::unicode::{CodePoint, CodeRange};

#[derive(Debug, Default)]
pub(crate) struct DraftChanges {
    /// Whether the list is printed as a proposal: it has a base, or clearly adds to or changes an encoded block.
    /// If not, the other fields say what it would propose.
    pub is_proposal: bool,
    /// Whether the project says that it is one, so that nothing in the list counts as copied from the standard.
    pub is_declared: bool,
    pub new: Vec<CodeRange>,
    pub changed: Vec<CodeRange>,
    /// The encoded characters that get another glyph.
    pub redrawn: Vec<CodeRange>,
    /// The annotations that are not in the base, each as its character's code and its index in that entry.
    pub new_annotations: FxHashSet<(CodePoint, usize)>,
    /// The annotations of the base that are gone, in code order.
    pub removed_annotations: Vec<(CodePoint, Annotation)>,
    /// The variation sequences that data files propose for encoded characters.
    pub new_variations: Vec<Variation>,
    /// The draft's entries for encoded characters as they were typed, in the blocks that it gives only in part.
    pub listed: Vec<Entry>,
    /// The ranges of the blocks that differ in any way.
    pub blocks: Vec<CodeRange>,
}
