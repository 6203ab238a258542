//! The options that several commands share.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use icu_properties::props::Script;

use crate::{
    compile::{
        DataSettings, FontChoice, FontSettings, HighlightChoice, Input, ListSettings, LoadedChart, NamedBytes,
        PROJECT_FILE, Settings, SourceFont, StyleSettings, load_chart,
    },
    document::{Rule, Selection},
    error::{Error, Result},
    system::{SystemWorld, system_project_world},
    template::PaperChoice,
    unicode::{CodeMap, CodeRange, encoded_script},
    world::STANDARD_INPUT,
};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
}

#[derive(Args, Clone)]
pub(super) struct Inputs {
    /// A names list, a spreadsheet, a data file or a project. Several inputs make one chart. `-` reads standard input
    /// [default: codechart.toml]
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    #[command(flatten)]
    pub options: ChartOptions,
}

#[derive(Args, Clone)]
pub(super) struct ChartOptions {
    /// Use only this block. Give its name, or any code in it (can be repeated)
    #[arg(long, value_name = "NAME|CODE", help_heading = "Selection")]
    block: Vec<String>,
    /// Use only these codes, such as 0370..03FF (can be repeated)
    #[arg(long, help_heading = "Selection")]
    range: Vec<CodeRange>,

    /// Draw with this font, or this folder of SVG drawings. If you give several, the first that has a glyph draws it.
    /// FILE#2, FILE#Name and FILE#wght=700 choose a face or an instance
    #[arg(long, value_name = "FILE|DIR|FAMILY", help_heading = "Fonts")]
    font: Vec<PathBuf>,
    /// Look for glyphs in this folder of fonts, before the bundled fonts (can be repeated)
    #[arg(long, value_name = "DIR", help_heading = "Fonts")]
    font_dir: Vec<PathBuf>,
    /// Choose the fonts by this font list of Unibook (can be repeated)
    #[arg(long, value_name = "FILE.cfl", help_heading = "Fonts")]
    font_list: Vec<PathBuf>,
    /// Draw the glyphs of your fonts at other codes, as in E000..E03F=1E6C0 (can be repeated)
    #[arg(long, value_name = "FROM=TO", help_heading = "Fonts")]
    map: Vec<CodeMap>,
    /// Draw one source, or one collection of the IVD, with this font, as in V=NomNaTong.ttf (can be repeated)
    #[arg(long, value_name = "SOURCE=FONT", help_heading = "Fonts")]
    source_font: Vec<SourceFont>,
    /// Use no installed fonts, so that the result is the same on every machine
    #[arg(long, help_heading = "Fonts")]
    no_system_fonts: bool,

    /// Add your characters to this published list. A chart shows them among the others, and tints the new and changed ones
    #[arg(long, value_name = "LIST", help_heading = "Drafts")]
    base: Option<PathBuf>,
    /// Tint the glyphs that differ from this older version of your font (can be repeated)
    #[arg(long, value_name = "FILE|FAMILY", help_heading = "Drafts")]
    base_font: Vec<PathBuf>,
    /// Use only the blocks that differ from the base
    #[arg(long, help_heading = "Drafts")]
    changed_only: bool,
    /// Read character properties, sources or variants from this file or folder (can be repeated)
    #[arg(long, value_name = "FILE|DIR", help_heading = "Drafts")]
    ucd: Vec<PathBuf>,
    /// Derive properties as if this script were not encoded, to measure the rules on it
    #[arg(long, value_name = "SCRIPT", value_parser = parse_script, hide = true)]
    without_script: Option<Script>,
    /// Hide the messages of this rule. Each message names its rule in brackets (can be repeated)
    #[arg(long, value_name = "RULE", value_delimiter = ',', help_heading = "Drafts")]
    allow: Vec<Rule>,
    /// End with status 1 if there is a warning, and not only if there is an error
    #[arg(long, help_heading = "Drafts")]
    pub strict: bool,

    /// The style of the pages: unicode, iso, proposal, book, or your own template file
    #[arg(long, value_name = "NAME|FILE.toml", help_heading = "Look")]
    template: Option<PathBuf>,
    /// The paper: a name such as letter or a4, a size such as 170x240mm, or `locale` for the paper of your region
    #[arg(long, help_heading = "Look")]
    paper: Option<PaperChoice>,
    /// Tint a UnicodeSet such as [:gc=Mn:], codes such as 0370..03FF, or the codes in a file (can be repeated)
    #[arg(long, value_name = "SET[=COLOUR]", value_parser = parse_highlight, help_heading = "Look")]
    highlight: Vec<HighlightChoice>,
    /// Tint the characters that a language uses, as its LDML file lists them. `fonts` says which of them have no glyph (can be repeated)
    #[arg(long, value_name = "FILE", help_heading = "Look")]
    highlight_ldml: Vec<PathBuf>,
}

/// Reads `SET` or `SET=COLOUR`. The name of a file is taken whole, even if it has `=` in it.
fn parse_highlight(text: &str) -> std::result::Result<HighlightChoice, String> {
    if Path::new(text).is_file() {
        Ok(HighlightChoice { set: text.into(), ..Default::default() })
    } else {
        text.parse()
    }
}

fn parse_script(name: &str) -> std::result::Result<Script, String> {
    encoded_script(name).ok_or("this is not an encoded script; write its name as Scripts.txt does".into())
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

    /// Loads the chart. Also returns whether warnings count as findings for the exit status.
    pub fn load(&self) -> Result<(LoadedChart, bool)> {
        let (chart, keys) = load_chart(&system_project_world(), &self.settings()?)?;
        Ok((chart, self.options.strict || keys.strict))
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
    pub fn selects_blocks(&self) -> bool {
        !self.block.is_empty() || !self.range.is_empty()
    }

    /// Whether an option was given that changes how a list is drawn.
    pub fn changes_pages(&self) -> bool {
        let paths = [&self.font, &self.font_dir, &self.font_list, &self.base_font, &self.ucd, &self.highlight_ldml];
        let others = self.map.len() + self.source_font.len() + self.highlight.len();
        let has_single = self.base.is_some() || self.template.is_some() || self.paper.is_some();
        paths.iter().any(|paths| !paths.is_empty()) || others > 0 || has_single || self.changed_only
    }

    /// The settings that these options give. A folder among `inputs` stands for the project in it.
    pub fn settings(&self, inputs: &[PathBuf]) -> Settings {
        let options = self.clone();
        Settings {
            lists: ListSettings {
                inputs: inputs.iter().map(|path| Input::File(or_project(path))).collect(),
                selection: Selection { blocks: options.block, ranges: options.range, ..Selection::default() },
                base: options.base,
                changed_only: options.changed_only,
                annotation_files: Vec::new(),
            },
            data: DataSettings { ucd: options.ucd, without_script: options.without_script, ..DataSettings::default() },
            fonts: FontSettings {
                given: options.font.into_iter().map(FontChoice::named).collect(),
                replacements: Vec::new(),
                base: options.base_font,
                maps: options.map,
                lists: options.font_list,
                folders: options.font_dir,
                sources: options.source_font,
                no_installed: options.no_system_fonts,
            },
            style: StyleSettings {
                template: options.template,
                paper: options.paper,
                highlights: options.highlight,
                exemplar_files: options.highlight_ldml,
                ..StyleSettings::default()
            },
            allowed: options.allow,
        }
    }
}
