//! The moves between two charts, as a map from old codes to new ones and back.

use std::collections::BTreeMap;

use crate::{document::replace_codes, unicode::CodePoint};

#[derive(Default)]
pub(super) struct Renumbering {
    targets: BTreeMap<CodePoint, CodePoint>,
    sources: BTreeMap<CodePoint, CodePoint>,
}

impl Renumbering {
    pub fn add(&mut self, from: CodePoint, to: CodePoint) {
        self.targets.insert(from, to);
        self.sources.insert(to, from);
    }

    /// The new code of what was at `old`.
    pub fn target(&self, old: CodePoint) -> CodePoint {
        *self.targets.get(&old).unwrap_or(&old)
    }

    /// The old code of what is at `new`. `None` if a character left this code, and none came.
    pub fn source(&self, new: CodePoint) -> Option<CodePoint> {
        self.sources.get(&new).copied().or((!self.targets.contains_key(&new)).then_some(new))
    }

    /// An old text, with its codes and characters moved.
    pub fn text(&self, old: &str) -> String {
        if self.targets.is_empty() { old.into() } else { replace_codes(old, &|code| self.targets.get(&code).copied()) }
    }
}
