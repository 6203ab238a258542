//! A project's settings, in a group for each step of loading.

use std::path::{Path, PathBuf};

use super::{
    font_choice::{FontChoice, SourceFont},
    highlight_choice::HighlightChoice,
};
use crate::{
    collation::SortRule,
    derive::{Precedents, PropertyChoice},
    document::{Located, Rule, Selection},
    error::Result,
    layout::{Sample, TableKind},
    template::{PaperChoice, PdfStandard},
    unicode::{CodeMap, CodePoint, CodeRange, Sequence},
    world::{World, display_name, read_file},
};

#[derive(Debug, Clone, Default)]
pub(crate) struct Settings {
    pub lists: ListSettings,
    pub data: DataSettings,
    pub fonts: FontSettings,
    pub style: StyleSettings,
    /// The rules whose findings are not reported.
    pub allowed: Vec<Rule>,
}

/// Which lists are read, and which part of them is printed.
#[derive(Debug, Clone, Default)]
pub(crate) struct ListSettings {
    pub inputs: Vec<Input>,
    pub selection: Selection,
    /// A published list to lay the inputs over, or [`NO_BASE`].
    pub base: Option<PathBuf>,
    /// Whether only the blocks that differ from the base are printed.
    pub changed_only: bool,
    /// Whether the author has said that each line for an encoded character asks for a change.
    pub is_proposal: bool,
    /// Whether a list may have no characters yet. Such a chart can be edited, but not printed.
    pub may_be_empty: bool,
    /// LDML files whose annotations are added to the entries.
    pub annotation_files: Vec<PathBuf>,
}

/// As a base, this word asks for the draft alone.
pub(crate) const NO_BASE: &str = "none";

impl ListSettings {
    pub fn base_file(&self) -> Option<&Path> {
        self.base.as_deref().filter(|path| path.as_os_str() != NO_BASE)
    }
}

/// The character properties that the user supplies.
#[derive(Debug, Clone, Default)]
pub(crate) struct DataSettings {
    /// Files of the UCD, or folders of them. A later one overrules an earlier one.
    pub ucd: Vec<PathBuf>,
    /// Ranges that are (`true`) or are not (`false`) combining marks. They override the data and the fonts.
    pub marks: Vec<Located<(CodeRange, bool)>>,
    /// What the project says of the properties of proposed characters.
    pub choices: Vec<PropertyChoice>,
    pub precedents: Precedents,
    /// Whether a folder's Index.txt is read.
    pub wants_index: bool,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct FontSettings {
    pub given: Vec<FontChoice>,
    /// Other versions of the fonts. Each takes the place and the settings of the font that it stands in for.
    pub replacements: Vec<PathBuf>,
    /// Older versions of the fonts. The glyphs that differ from theirs are tinted.
    pub base: Vec<PathBuf>,
    /// Mappings that apply to every given font.
    pub maps: Vec<CodeMap>,
    /// Unibook font lists.
    pub lists: Vec<PathBuf>,
    pub folders: Vec<PathBuf>,
    /// The fonts for sources and collections. If a source has several, the first is used.
    pub sources: Vec<SourceFont>,
    pub no_installed: bool,
}

/// How the pages look.
#[derive(Debug, Clone, Default)]
pub(crate) struct StyleSettings {
    pub template: Option<PathBuf>,
    pub paper: Option<PaperChoice>,
    pub pdf_standard: Option<PdfStandard>,
    pub highlights: Vec<HighlightChoice>,
    /// LDML files whose exemplar characters are highlighted.
    pub exemplar_files: Vec<PathBuf>,
    pub samples: Vec<Sample>,
    /// Whether there is a specimen page. Unless this is set, there is one if there are samples or a stated sort order.
    pub specimen: Option<bool>,
    /// The tables of forms to print, each with the place where it was asked for.
    pub tables: Vec<Located<TableKind>>,
    /// The indexes to print, whatever the template says.
    pub indexes: Vec<IndexKind>,
    /// The author's corrections of the sort order. A later one overrules an earlier one.
    pub sort_order: Vec<Located<SortRule>>,
    /// The look-alikes that the author has chosen for some proposed characters. The first choice for a character counts.
    pub look_alikes: Vec<Located<(CodePoint, Sequence)>>,
    /// How many look-alikes are shown where the author has chosen none.
    pub look_alike_count: Option<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum IndexKind {
    Names,
    Radicals,
}

/// A list, a data file or a project file.
#[derive(Debug, Clone)]
pub(crate) enum Input {
    File(PathBuf),
    Bytes(NamedBytes),
}

/// The content of an input, with its name for messages.
#[derive(Debug, Clone)]
pub(crate) struct NamedBytes {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl NamedBytes {
    pub fn read(world: &dyn World, path: &Path) -> Result<Self> {
        Ok(Self { name: display_name(path), bytes: read_file(world, path)? })
    }
}
