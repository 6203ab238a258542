//! A set of characters to tint.

use rustc_hash::FxHashSet;

use crate::{
    template::Colour,
    unicode::{CodePoint, CodeRange},
};

pub(crate) struct Highlight {
    pub label: String,
    pub colour: Colour,
    /// The highlighted code points, as sorted ranges that do not overlap.
    codes: Vec<CodeRange>,
    /// The annotations that are also tinted, each as its character and its index in that character's entry.
    pub annotations: FxHashSet<(CodePoint, usize)>,
    /// Whether all the annotations of its characters are tinted.
    pub tints_annotations: bool,
    /// Whether this highlight marks the characters that only the older font of a proof has.
    pub marks_removed: bool,
}

impl Highlight {
    pub fn new(label: String, colour: Colour, codes: impl IntoIterator<Item = CodeRange>) -> Self {
        let codes = CodeRange::merged(codes);
        Self { label, colour, codes, annotations: FxHashSet::default(), tints_annotations: false, marks_removed: false }
    }

    pub fn overlaps(&self, range: CodeRange) -> bool {
        range.overlaps_any(&self.codes)
    }
}
