//! A set of characters to tint.

use rustc_hash::FxHashSet;

use crate::{
    template::Colour,
    unicode::{CodePoint, CodeRange},
};

pub(crate) struct Highlight {
    pub label: String,
    pub colour: Colour,
    /// In order, and apart from each other.
    codes: Vec<CodeRange>,
    /// Annotations to tint too, by their character and their place under it.
    pub annotations: FxHashSet<(CodePoint, usize)>,
    /// Whether it marks what only the older font of a proof has.
    pub is_of_gone: bool,
}

impl Highlight {
    pub fn new(label: String, colour: Colour, codes: impl IntoIterator<Item = CodeRange>) -> Self {
        Self { label, colour, codes: CodeRange::merged(codes), annotations: FxHashSet::default(), is_of_gone: false }
    }

    pub fn touches(&self, range: CodeRange) -> bool {
        range.touches_any(&self.codes)
    }
}
