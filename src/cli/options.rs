//! The options that several commands share. A command takes only the groups that have an effect on it.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::{
    compile::{
        FontChoice, HighlightChoice, Input, LoadedChart, NamedBytes, OutputKeys, PROJECT_FILE, Settings, SourceFont,
        StyleSettings, load_chart,
    },
    document::{Rule, Selection},
    error::{Error, Result},
    system::{SystemWorld, system_project_world},
    template::PaperChoice,
    unicode::{CodeMap, CodeRange},
    world::STANDARD_INPUT,
};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
}

#[derive(Args)]
pub(super) struct Inputs {
    /// A names list, a spreadsheet, a data file or a project. Several inputs make one chart. `-` reads standard input
    /// [default: codechart.toml]
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    options: ListOptions,
}

// For each command that loads a chart, of a list or of a font.
#[derive(Args)]
pub(super) struct ChartOptions {
    /// Use only this block. Give its name, or any code in it (can be repeated)
    #[arg(long, value_name = "NAME|CODE", help_heading = "Selection")]
    block: Vec<String>,
    /// Use only these codes, such as 0370..03FF (can be repeated)
    #[arg(long, help_heading = "Selection")]
    range: Vec<CodeRange>,
    /// Look for glyphs in this folder of fonts, before the bundled fonts (can be repeated)
    #[arg(long, value_name = "DIR", help_heading = "Fonts")]
    font_dir: Vec<PathBuf>,
    /// Draw the glyphs of your fonts at other codes, as in E000..E03F=1E6C0 (can be repeated)
    #[arg(long, value_name = "FROM=TO", help_heading = "Fonts")]
    map: Vec<CodeMap>,
    /// Use no installed fonts, so that the result is the same on every machine
    #[arg(long, help_heading = "Fonts")]
    no_system_fonts: bool,
    /// Read character properties, sources or variants from this file or folder (can be repeated)
    #[arg(long, value_name = "FILE|DIR", help_heading = "Drafts")]
    ucd: Vec<PathBuf>,
    /// Hide the messages of this rule. Each message names its rule in brackets (can be repeated)
    #[arg(long, value_name = "RULE", value_delimiter = ',', help_heading = "Drafts")]
    allow: Vec<Rule>,
    /// The style and the wording of the pages: unicode, iso, proposal, book, or your own template file
    #[arg(long, value_name = "NAME|FILE.toml", help_heading = "Look")]
    template: Option<PathBuf>,
}

// For each command that reads a list.
#[derive(Args)]
pub(super) struct ListOptions {
    #[command(flatten)]
    chart: ChartOptions,
    /// Draw with this font, or this folder of SVG drawings. If you give several, the first that has a glyph draws it.
    /// FILE#2, FILE#Name and FILE#wght=700 choose a face or an instance
    #[arg(long, value_name = "FILE|DIR|FAMILY", help_heading = "Fonts", display_order = 0)]
    font: Vec<PathBuf>,
    /// Choose the fonts by this font list of Unibook (can be repeated)
    #[arg(long, value_name = "FILE.cfl", help_heading = "Fonts")]
    font_list: Vec<PathBuf>,
    /// Add your characters and annotations to this published list. `none` prints your list alone [default: the built-in characters]
    #[arg(long, value_name = "LIST|none", help_heading = "Drafts")]
    base: Option<PathBuf>,
    /// An older version of your font. A glyph that differs is tinted, and counts for --changed-only (can be repeated)
    #[arg(long, value_name = "FILE|FAMILY", help_heading = "Drafts")]
    base_font: Vec<PathBuf>,
    /// Use only the blocks that differ from the base
    #[arg(long, help_heading = "Drafts")]
    changed_only: bool,
}

// For each command that makes pages.
#[derive(Args)]
pub(super) struct PageOptions {
    /// The paper: a name such as letter or a4, a size such as 170x240mm, or `locale` for the paper of your region
    #[arg(long, help_heading = "Look")]
    paper: Option<PaperChoice>,
    #[command(flatten)]
    highlights: Highlights,
    #[command(flatten)]
    locales: Locales,
}

#[derive(Args)]
pub(super) struct Highlights {
    /// Tint a UnicodeSet such as [:gc=Mn:], codes such as 0370..03FF, or the codes in a file (can be repeated)
    #[arg(long, value_name = "SET[=COLOUR]", value_parser = parse_highlight, help_heading = "Look")]
    pub highlight: Vec<HighlightChoice>,
}

#[derive(Args)]
pub(super) struct Locales {
    /// Tint the characters that a language uses, as its LDML file lists them. `fonts` says which of them have no glyph (can be repeated)
    #[arg(long, value_name = "FILE", help_heading = "Look")]
    pub highlight_ldml: Vec<PathBuf>,
}

#[derive(Args)]
pub(super) struct SourceFonts {
    /// Draw one source, or one collection of the IVD, with this font, as in V=NomNaTong.ttf (can be repeated)
    #[arg(long, value_name = "SOURCE=FONT", help_heading = "Fonts")]
    pub source_font: Vec<SourceFont>,
}

#[derive(Args)]
pub(super) struct Strictness {
    /// End with status 1 if there is a warning, and not only if there is an error
    #[arg(long, help_heading = "Drafts")]
    pub strict: bool,
}

/// Reads `SET` or `SET=COLOUR`. The name of a file is taken whole, even if it has `=` in it.
fn parse_highlight(text: &str) -> std::result::Result<HighlightChoice, String> {
    let whole = || HighlightChoice { set: text.into(), ..Default::default() };
    if Path::new(text).is_file() { Ok(whole()) } else { text.parse() }
}

/// `path`, or the project file in it if it is a folder.
pub(super) fn or_project(path: &Path) -> PathBuf {
    Some(path.join(PROJECT_FILE)).filter(|project| project.is_file()).unwrap_or(path.into())
}

impl Inputs {
    pub fn settings(&self) -> Result<Settings> {
        match &self.inputs[..] {
            [] if Path::new(PROJECT_FILE).exists() => Ok(self.options.settings(&[PROJECT_FILE.into()])),
            [] if Path::new(&format!("{PROJECT_FILE}.txt")).exists() => Err(Error::settings(format!(
                "there is no {PROJECT_FILE} in this folder, since an editor has added .txt to its name; rename the file"
            ))),
            [] => Err(Error::settings(format!(
                "there is no input, and no {PROJECT_FILE} in this folder; name a list, or start with `codechart new`"
            ))),
            inputs => Ok(self.options.settings(inputs)),
        }
    }

    /// Loads the chart for a command that tints nothing, and so needs an older font only to choose blocks.
    pub fn load_untinted(&self, settings: &Settings) -> Result<(LoadedChart, OutputKeys)> {
        let (chart, keys) = load_chart(&system_project_world(), settings)?;
        if !self.options.base_font.is_empty() && !chart.settings.lists.changed_only {
            return Err(Error::settings("--base-font would do nothing here; leave it out, or add --changed-only"));
        }
        Ok((chart, keys))
    }

    /// The settings for loading more than once. Standard input is read now, since it can be read only once.
    pub fn settings_for_reloading(&self) -> Result<Settings> {
        let mut settings = self.settings()?;
        for input in &mut settings.lists.inputs {
            if matches!(input, Input::File(path) if path == Path::new(STANDARD_INPUT)) {
                *input = Input::Bytes(NamedBytes::read(&SystemWorld, Path::new(STANDARD_INPUT))?);
            }
        }
        Ok(settings)
    }

    pub fn first(&self) -> &Path {
        self.inputs.first().map_or(Path::new(PROJECT_FILE), PathBuf::as_path)
    }
}

impl ChartOptions {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings { allowed: self.allow.clone(), ..Settings::default() };
        let Settings { lists, data, fonts, style, .. } = &mut settings;
        lists.selection = Selection { blocks: self.block.clone(), ranges: self.range.clone(), ..Selection::default() };
        (fonts.folders, fonts.maps, fonts.no_installed) =
            (self.font_dir.clone(), self.map.clone(), self.no_system_fonts);
        (data.ucd, style.template) = (self.ucd.clone(), self.template.clone());
        settings
    }
}

impl ListOptions {
    /// The settings that these options give. A folder among `inputs` stands for the project in it.
    pub fn settings(&self, inputs: &[PathBuf]) -> Settings {
        let mut settings = self.chart.settings();
        let Settings { lists, fonts, .. } = &mut settings;
        lists.inputs = inputs.iter().map(|path| Input::File(or_project(path))).collect();
        (lists.base, lists.changed_only) = (self.base.clone(), self.changed_only);
        fonts.given = self.font.iter().cloned().map(FontChoice::named).collect();
        (fonts.base, fonts.lists) = (self.base_font.clone(), self.font_list.clone());
        settings
    }
}

impl PageOptions {
    pub fn add_to(&self, style: &mut StyleSettings) {
        style.paper = self.paper;
        style.highlights.clone_from(&self.highlights.highlight);
        style.exemplar_files.clone_from(&self.locales.highlight_ldml);
    }
}
