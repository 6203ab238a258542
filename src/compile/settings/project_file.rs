//! `codechart.toml`: a project's settings in a file.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use serde::Deserialize;

use super::{
    font_choice::{Adjustment, FontChoice, SourceFont},
    groups::{DataSettings, FontSettings, IndexKind, ListSettings, Settings, StyleSettings},
    highlight_choice::HighlightChoice,
    property_table::property_choice,
};
use crate::{
    collation::SortRule,
    document::{Located, Rule},
    error::{ErrorKind, Result},
    font::{CmapRemap, DrawingScale, Feature, FontQuery},
    layout::{Sample, TableKind},
    read::{MISPLACED_KEY, TomlFile, deserialize_table},
    template::{Colour, Count, PaperChoice, PdfStandard, Size, built_in_template},
    unicode::{CodeMap, CodePoint, CodeRange, Sequence},
    world::{World, backslash_advice, name_without_extension, resolve_path},
};

pub(crate) const PROJECT_FILE: &str = "codechart.toml";

#[derive(Deserialize, Default)]
#[serde(deny_unknown_fields, default)]
struct Keys {
    inputs: Vec<PathBuf>,
    base: Option<PathBuf>,
    base_fonts: Vec<PathBuf>,
    changed_only: bool,
    proposal: bool,
    ucd: Vec<PathBuf>,
    blocks: Vec<String>,
    ranges: Vec<CodeRange>,
    fonts: Vec<FontTable>,
    font_dirs: Vec<PathBuf>,
    font_lists: Vec<PathBuf>,
    system_fonts: Option<bool>,
    marks: Vec<CodeRange>,
    not_marks: Vec<CodeRange>,
    properties: Vec<toml::Table>,
    template: Option<PathBuf>,
    paper: Option<PaperChoice>,
    pdf_standard: Option<PdfStandard>,
    highlights: Vec<HighlightTable>,
    highlight_ldml: Vec<PathBuf>,
    annotations: Vec<PathBuf>,
    source_fonts: BTreeMap<String, SourceFontValue>,
    samples: Vec<SampleTable>,
    specimen: Option<bool>,
    tables: Vec<TableKind>,
    indexes: Vec<IndexKind>,
    sort_order: Vec<SortRule>,
    look_alikes: Vec<LookAlikeTable>,
    allow: Vec<Rule>,
    strict: bool,
    output: Option<PathBuf>,
    split: bool,
    dpi: Option<Count<1, 65535>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table; write `[[fonts]]`, and under it `font = \"draft.ttf\"`")]
struct FontTable {
    font: PathBuf,
    #[serde(default)]
    map: Vec<CodeMap>,
    #[serde(default)]
    glyphs: BTreeMap<Sequence, String>,
    size: Option<Size>,
    shift: Option<f32>,
    em: Option<f64>,
    baseline: Option<f64>,
    side_bearing: Option<f64>,
    #[serde(default)]
    ranges: Vec<RangeTable>,
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(expecting = "write the font as `\"a.ttf\"`, or as `{ font = \"a.ttf\", map = [\"E000..E01F=1E700\"] }`")]
enum SourceFontValue {
    Name(PathBuf),
    Table {
        font: PathBuf,
        #[serde(default)]
        map: Vec<CodeMap>,
    },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table; write `{ codes = \"1E700..1E70F\", size = 18 }`")]
struct RangeTable {
    codes: CodeRange,
    size: Option<Size>,
    shift: Option<f32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct HighlightTable {
    set: String,
    colour: Option<Colour>,
    label: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table; write `[[samples]]`, and under it `text = \"1E700 1E701\"`")]
struct SampleTable {
    text: String,
    caption: Option<String>,
    direction: Option<Direction>,
    #[serde(default)]
    features: Vec<Feature>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a table; write `[[look_alikes]]`, and under it `code = \"A7E5\"` and `show = \"0071 024B\"`"
)]
struct LookAlikeTable {
    code: CodePoint,
    show: Sequence,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Direction {
    Ltr,
    Rtl,
}

/// Whether a project file accepts `key` outside any table.
fn is_top_level_key(key: &str) -> bool {
    let error = deserialize_table::<Keys>(toml::Table::from_iter([(key.into(), true.into())])).err();
    error.is_none_or(|fault| !fault.is_unknown)
}

/// A project file's keys about output and the exit status. Only the command line uses them.
#[derive(Debug, Clone, Default)]
pub(crate) struct OutputKeys {
    pub strict: bool,
    pub split: bool,
    pub dpi: Option<u16>,
    pub output: Option<PathBuf>,
    /// The first input's name without its extension, in the project's folder.
    pub default_stem: Option<PathBuf>,
}

/// A project file whose keys have been checked.
pub(crate) struct ProjectFile<'a> {
    world: &'a dyn World,
    /// The folder that the file's paths are relative to.
    folder: &'a Path,
    toml: TomlFile,
    keys: Keys,
}

impl<'a> ProjectFile<'a> {
    pub fn parse(world: &'a dyn World, path: &'a Path, bytes: &[u8]) -> Result<Self> {
        let toml = TomlFile::parse(&path.display().to_string(), bytes, ErrorKind::Settings)?;
        let keys = deserialize_table(toml.table.clone()).map_err(|fault| match &fault.keys[..] {
            [_, .., key] if fault.is_unknown && is_top_level_key(key) => toml.error(&fault.keys, MISPLACED_KEY),
            _ => toml.error(&fault.keys, fault.problem),
        })?;
        Ok(Self { world, folder: path.parent().unwrap_or(Path::new("")), toml, keys })
    }

    pub fn inputs(&self) -> Result<Vec<PathBuf>> {
        self.existing_paths("inputs", &self.keys.inputs)
    }

    /// Adds everything except the inputs to `settings`. Values that are already set take priority.
    pub fn add_to(&self, settings: &mut Settings) -> Result<()> {
        self.add_data(&mut settings.data)?;
        self.add_fonts(&mut settings.fonts)?;
        self.add_lists(&mut settings.lists)?;
        self.add_style(&mut settings.style)?;
        settings.allowed.extend(&self.keys.allow);
        Ok(())
    }

    /// Merges this file's output keys into those of earlier project files.
    /// The first file that names an output or an input decides the output path.
    pub fn add_output_keys(&self, output: &mut OutputKeys) {
        output.strict |= self.keys.strict;
        output.dpi = output.dpi.or(self.keys.dpi.map(|dpi| dpi.0 as u16));
        if output.output.is_none() && output.default_stem.is_none() {
            output.split |= self.keys.split;
            output.output = self.keys.output.as_ref().map(|path| self.path(path));
            output.default_stem =
                self.keys.inputs.first().and_then(|input| Some(self.path(name_without_extension(input)?)));
        }
    }

    fn add_lists(&self, lists: &mut ListSettings) -> Result<()> {
        lists.annotation_files.extend(self.existing_paths("annotations", &self.keys.annotations)?);
        if lists.base.is_none() {
            lists.base = match &self.keys.base {
                Some(word) if word.as_os_str() == super::groups::NO_BASE => Some(word.clone()),
                path => self.existing_paths("base", path.as_slice())?.pop(),
            };
        }
        if lists.selection.is_everything() {
            lists.selection.blocks.clone_from(&self.keys.blocks);
            lists.selection.ranges.clone_from(&self.keys.ranges);
            lists.selection.locations = Some(["blocks", "ranges"].map(|key| self.toml.location(&[key])));
        }
        lists.changed_only |= self.keys.changed_only;
        lists.is_proposal |= self.keys.proposal;
        Ok(())
    }

    fn add_data(&self, data: &mut DataSettings) -> Result<()> {
        data.ucd.splice(..0, self.existing_paths("ucd", &self.keys.ucd)?);
        for (key, ranges, is_mark) in [("marks", &self.keys.marks, true), ("not_marks", &self.keys.not_marks, false)] {
            let location = self.toml.location(&[key]);
            data.marks.extend(ranges.iter().map(|range| Located::new((*range, is_mark), &location)));
        }
        for (index, table) in self.keys.properties.iter().enumerate() {
            data.choices.push(property_choice(&self.toml, index, table)?);
        }
        Ok(())
    }

    fn add_fonts(&self, fonts: &mut FontSettings) -> Result<()> {
        fonts.folders.extend(self.existing_paths("font_dirs", &self.keys.font_dirs)?);
        fonts.lists.extend(self.existing_paths("font_lists", &self.keys.font_lists)?);
        for (source, value) in &self.keys.source_fonts {
            let (font, maps) = match value {
                SourceFontValue::Name(font) => (font, Vec::new()),
                SourceFontValue::Table { font, map } => (font, map.clone()),
            };
            let choice = FontChoice {
                remap: CmapRemap { maps, ..CmapRemap::default() },
                location: Some(self.toml.location(&["source_fonts", source])),
                ..FontChoice::named(self.font_name(font))
            };
            fonts.sources.push(SourceFont { source: source.clone(), choice });
        }
        for (index, table) in self.keys.fonts.iter().enumerate() {
            fonts.given.push(self.font_choice(table, &["fonts", &index.to_string()])?);
        }
        fonts.base.extend(self.keys.base_fonts.iter().map(|font| self.font_name(font)));
        fonts.no_installed |= self.keys.system_fonts == Some(false);
        Ok(())
    }

    fn font_choice(&self, table: &FontTable, keys: &[&str]) -> Result<FontChoice> {
        let whole = Adjustment { codes: CodeRange::ALL, size: table.size.map(|size| *size), shift: table.shift };
        let ranges = table.ranges.iter().map(|range| Adjustment {
            codes: range.codes,
            size: range.size.map(|size| *size).or(whole.size),
            shift: range.shift.or(whole.shift),
        });
        let adjustments: Vec<Adjustment> = [whole].into_iter().chain(ranges).collect();
        if adjustments.iter().filter_map(|adjustment| adjustment.shift).any(|shift| !(-1000.0..1000.0).contains(&shift))
        {
            return Err(self.toml.error(keys, "a shift is a number of points between -1000 and 1000"));
        }
        let (name, &FontTable { em, baseline, side_bearing, .. }) = (self.font_name(&table.font), table);
        for (key, value, least) in [("em", em, 1e-3), ("baseline", baseline, -1e6), ("side_bearing", side_bearing, 0.0)]
        {
            let problem = match value {
                Some(_) if self.world.is_file(&name) => {
                    "this key is for a folder of drawings; use `size` and `shift` for a font"
                }
                Some(value) if !(least..1e6).contains(&value) => {
                    "this length is out of range; give it in the units of the drawings"
                }
                _ => continue,
            };
            return Err(self.toml.error(&[keys, &[key]].concat(), problem));
        }
        let scale = DrawingScale { em, baseline, side_bearing };
        let remap = CmapRemap { maps: table.map.clone(), names: table.glyphs.clone(), ..CmapRemap::default() };
        Ok(FontChoice { name, scale, remap, adjustments, location: Some(self.toml.location(keys)) })
    }

    fn add_style(&self, style: &mut StyleSettings) -> Result<()> {
        style.exemplar_files.extend(self.existing_paths("highlight_ldml", &self.keys.highlight_ldml)?);
        style.highlights.extend(self.keys.highlights.iter().enumerate().map(|(index, table)| HighlightChoice {
            set: table.set.clone(),
            folder: self.folder.into(),
            colour: table.colour,
            label: table.label.clone(),
            location: Some(self.toml.location(&["highlights", &index.to_string()])),
        }));
        style.samples.extend(self.keys.samples.iter().enumerate().map(|(index, table)| Sample {
            location: self.toml.location(&["samples", &index.to_string(), "text"]),
            text: Sequence::text_of(&table.text),
            caption: table.caption.clone(),
            right_to_left: table.direction.map(|direction| direction == Direction::Rtl),
            features: table.features.clone(),
        }));
        style.tables.extend(self.keys.tables.iter().map(|kind| Located::new(*kind, &self.toml.location(&["tables"]))));
        style.indexes.extend(&self.keys.indexes);
        let place = |key: &str, index: usize| self.toml.location(&[key, &index.to_string()]);
        let rules = self.keys.sort_order.iter().enumerate();
        style.sort_order.extend(rules.map(|(index, rule)| Located::new(rule.clone(), &place("sort_order", index))));
        let chosen = self.keys.look_alikes.iter().enumerate();
        style.look_alikes.extend(
            chosen.map(|(index, own)| Located::new((own.code, own.show.clone()), &place("look_alikes", index))),
        );
        if let Some(name) = self.keys.template.as_ref().filter(|_| style.template.is_none()) {
            style.template = Some(match built_in_template(&name.to_string_lossy()) {
                Ok(_) => name.clone(),
                Err(_) if name.extension().is_some() || self.world.exists(&self.path(name)) => self.path(name),
                Err(error) => return Err(self.toml.error(&["template"], error.message)),
            });
        }
        style.paper = style.paper.or(self.keys.paper);
        style.pdf_standard = style.pdf_standard.or(self.keys.pdf_standard);
        style.specimen = style.specimen.or(self.keys.specimen);
        Ok(())
    }

    fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        resolve_path(self.world, self.folder, path)
    }

    /// Resolves the paths under `key`, and fails on the first that does not exist.
    fn existing_paths(&self, key: &str, paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
        let paths: Vec<PathBuf> = paths.iter().map(|path| self.path(path)).collect();
        let Some(missing) = paths.iter().find(|path| !self.world.exists(path)) else { return Ok(paths) };
        let advice = backslash_advice(missing).unwrap_or("; a path starts at the folder of this project file");
        Err(self.toml.error(&[key], format!("{} does not exist{advice}", missing.display())))
    }

    /// Resolves a font's path. The name of a family stays as it is.
    fn font_name(&self, font: &Path) -> PathBuf {
        let path = self.path(font);
        let is_there = self.world.is_file(&path) || FontQuery::is_font_folder(self.world, &path);
        if is_there || FontQuery::names_a_file(self.world, font) { path } else { font.into() }
    }
}
