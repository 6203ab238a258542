//! A loaded project.

use super::rendering::Rendering;
use crate::{
    compile::{Checks, LoadedChart},
    document::Diagnostic,
    error::Result,
};

/// A project with its inputs read and its fonts found.
#[non_exhaustive]
pub struct Chart {
    pub(super) loaded: LoadedChart,
}

impl Chart {
    /// What was found wrong in the inputs, in the order of their lines.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.loaded.diagnostics()
    }

    /// The [`diagnostics`](Self::diagnostics), and how the given fonts and the list fail to match.
    pub fn check(&self) -> Vec<Diagnostic> {
        self.loaded.check()
    }

    /// Lays out the pages and makes a PDF of them.
    pub fn render(&self) -> Result<Rendering> {
        Rendering::of(&self.loaded)
    }
}
