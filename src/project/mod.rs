//! Gathers inputs, fonts and settings, and runs the phases: the library's front door.

mod chart;
mod convert;
mod file;
mod fonts;
mod guess;
mod highlights;
mod load;
mod loader;
mod output;
mod proof;
mod render;
mod starter;
mod survey;
mod watch;

use std::path::PathBuf;

use crate::{
    document::{Rule, Selection},
    error::Result,
    layout::Sample,
    template::Paper,
    unicode::{CodeMap, CodeRange},
};

pub use chart::Chart;
pub(crate) use convert::TextFormat;
pub(crate) use file::PROJECT_FILE;
pub(crate) use fonts::{FontChoice, SourceFont};
pub(crate) use highlights::HighlightChoice;
pub(crate) use output::{Destination, Written};
pub(crate) use proof::ProofChoice;
pub use render::Rendering;
pub(crate) use render::{MAX_PAGES, Progress};
pub(crate) use starter::start_project;
pub(crate) use survey::BlockSurvey;
pub(crate) use watch::Watcher;

/// What to chart, and how.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Project {
    pub(crate) inputs: Vec<Input>,
    pub(crate) selection: Selection,
    pub(crate) base: Option<PathBuf>,
    pub(crate) changed_only: bool,
    pub(crate) ucd: Vec<PathBuf>,
    /// Whether these codes are combining marks, whatever the data and the fonts suggest.
    pub(crate) marks: Vec<(CodeRange, bool)>,
    pub(crate) fonts: Vec<FontChoice>,
    /// For all of `fonts`.
    pub(crate) maps: Vec<CodeMap>,
    pub(crate) font_lists: Vec<PathBuf>,
    pub(crate) font_folders: Vec<PathBuf>,
    pub(crate) no_system_fonts: bool,
    pub(crate) template: Option<PathBuf>,
    pub(crate) paper: Option<Paper>,
    pub(crate) highlights: Vec<HighlightChoice>,
    /// LDML files whose exemplar characters are highlighted.
    pub(crate) exemplar_files: Vec<PathBuf>,
    /// LDML files whose annotations are added to the entries.
    pub(crate) annotation_files: Vec<PathBuf>,
    /// The first for a source counts.
    pub(crate) source_fonts: Vec<SourceFont>,
    /// If the chart is of the first font, and has no inputs.
    pub(crate) proof: Option<ProofChoice>,
    pub(crate) samples: Vec<Sample>,
    /// Unless set, there is a specimen if there are samples.
    pub(crate) specimen: Option<bool>,
    pub(crate) allowed: Vec<Rule>,
    pub(crate) strict: bool,
    pub(crate) output: Option<PathBuf>,
    pub(crate) split: bool,
    pub(crate) dpi: Option<u16>,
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

    /// Adds a list, a data file or a project file. Its kind is told from its content, and several make one document.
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
        self.fonts.push(FontChoice::named(font.into()));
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
        load::load(self, &mut Vec::new())
    }
}
