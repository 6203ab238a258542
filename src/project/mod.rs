//! Gathers inputs, fonts and settings, and runs the phases: the library's front door.

mod load;
mod output;
mod render;
mod survey;

use std::path::PathBuf;

pub use load::Chart;
pub(crate) use output::{Destination, Written};
pub(crate) use render::Progress;
pub use render::Rendering;
pub(crate) use survey::BlockSurvey;

use crate::{document::Selection, error::Result, template::Paper};

/// What to chart, and how.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Project {
    pub(crate) inputs: Vec<Input>,
    pub(crate) selection: Selection,
    pub(crate) fonts: Vec<PathBuf>,
    pub(crate) font_folders: Vec<PathBuf>,
    pub(crate) no_system_fonts: bool,
    pub(crate) template: Option<PathBuf>,
    pub(crate) paper: Option<Paper>,
}

#[derive(Debug, Clone)]
pub(crate) enum Input {
    File(PathBuf),
    Text { name: String, bytes: Vec<u8> },
}

impl Project {
    /// A project with no inputs yet, the `unicode` template, and the bundled and system fonts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an input file. Its kind is told from its content, and several make one document.
    pub fn input(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.push(Input::File(path.into()));
        self
    }

    /// Adds an input held in memory. Diagnostics call it `name`.
    pub fn text(mut self, name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        self.inputs.push(Input::Text { name: name.into(), bytes: content.into() });
        self
    }

    /// Prints this block, given by its name or first code, and any others so named.
    pub fn block(mut self, name: impl Into<String>) -> Self {
        self.selection.blocks.push(name.into());
        self
    }

    /// Adds a font, by file or family. The first that has a glyph draws it.
    pub fn font(mut self, font: impl Into<PathBuf>) -> Self {
        self.fonts.push(font.into());
        self
    }

    /// Whether installed fonts may draw what the given and bundled ones lack.
    pub fn system_fonts(mut self, allowed: bool) -> Self {
        self.no_system_fonts = !allowed;
        self
    }

    /// Uses a built-in template, or a template file.
    pub fn template(mut self, template: impl Into<PathBuf>) -> Self {
        self.template = Some(template.into());
        self
    }

    /// Reads the inputs, the template and the fonts. Faults in a list are diagnostics, not errors.
    pub fn load(&self) -> Result<Chart> {
        load::load(self)
    }
}
