//! The options that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::{
    document::{CodeRange, Selection},
    project::{Input, Project},
    template::Paper,
};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
}

#[derive(Args, Clone)]
pub(super) struct Inputs {
    /// Names lists; `-` reads standard input. Several make one document
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args, Clone)]
pub(super) struct Options {
    /// Only this block, by its name or first code (repeats)
    #[arg(long, value_name = "NAME|START", help_heading = "Selection")]
    block: Vec<String>,
    /// Only these codes, such as 0370..03FF (repeats)
    #[arg(long, help_heading = "Selection")]
    range: Vec<CodeRange>,

    /// A font to draw with (repeats; the first that has a glyph wins). FILE#2, FILE#Name and
    /// FILE#wght=700 choose a face or an instance
    #[arg(long, value_name = "FILE|FAMILY", help_heading = "Fonts")]
    font: Vec<PathBuf>,
    /// A folder of fonts, tried before the bundled ones (repeats)
    #[arg(long, value_name = "DIR", help_heading = "Fonts")]
    font_dir: Vec<PathBuf>,
    /// Use no installed fonts, so that the result is the same on every machine
    #[arg(long, help_heading = "Fonts")]
    no_system_fonts: bool,

    /// Exit with status 1 on warnings too
    #[arg(long, help_heading = "Drafts")]
    pub strict: bool,

    /// unicode, iso, proposal, book or a template file
    #[arg(long, value_name = "NAME|FILE.toml", help_heading = "Look")]
    template: Option<PathBuf>,
    /// letter, a4, another named size, or one such as 170x240mm
    #[arg(long, help_heading = "Look")]
    paper: Option<Paper>,
}

impl Inputs {
    pub fn project(&self) -> Project {
        let options = self.options.clone();
        Project {
            inputs: self.inputs.iter().cloned().map(Input::File).collect(),
            selection: Selection { blocks: options.block, ranges: options.range },
            fonts: options.font,
            font_folders: options.font_dir,
            no_system_fonts: options.no_system_fonts,
            template: options.template,
            paper: options.paper,
        }
    }
}
