//! `codechart.toml`: a project's settings in a file.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use serde::Deserialize;

use super::{
    Input, Project,
    fonts::{Adjustment, FontChoice, SourceFont},
    highlights::HighlightChoice,
};
use crate::{
    advice::Advice,
    document::Rule,
    error::{ErrorKind, Result},
    files,
    font::{CmapRemap, FontQuery},
    layout::Sample,
    read::{TomlFile, typed},
    template::{self, Colour, Count, Paper, Size},
    unicode::{CodeMap, CodeRange, Sequence},
};

pub(crate) const PROJECT_FILE: &str = "codechart.toml";

#[derive(Deserialize, Default)]
#[serde(deny_unknown_fields, default)]
struct ProjectFile {
    inputs: Vec<PathBuf>,
    base: Option<PathBuf>,
    changed_only: bool,
    ucd: Vec<PathBuf>,
    blocks: Vec<String>,
    ranges: Vec<CodeRange>,
    fonts: Vec<FontTable>,
    font_dirs: Vec<PathBuf>,
    font_lists: Vec<PathBuf>,
    system_fonts: Option<bool>,
    marks: Vec<CodeRange>,
    not_marks: Vec<CodeRange>,
    template: Option<PathBuf>,
    paper: Option<Paper>,
    highlights: Vec<HighlightTable>,
    highlight_ldml: Vec<PathBuf>,
    annotations: Vec<PathBuf>,
    source_fonts: BTreeMap<String, PathBuf>,
    samples: Vec<SampleTable>,
    specimen: Option<bool>,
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
    #[serde(default)]
    ranges: Vec<RangeTable>,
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
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Direction {
    Ltr,
    Rtl,
}

/// Whether the first line that says anything is `key = value` or a table header.
pub(super) fn is_project(name: &Path, bytes: &[u8]) -> bool {
    let start = encoding_rs::UTF_8.decode(&bytes[..bytes.len().min(4096)]).0;
    let first =
        start.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or_default();
    let is_key = |key: &str| !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_');
    name.extension().is_some_and(|extension| extension == "toml")
        || first.split_once('=').is_some_and(|(key, _)| is_key(key.trim()))
}

/// Whether the file takes `key` outside any table.
fn is_own_key(key: &str) -> bool {
    let fault = typed::<ProjectFile>(toml::Table::from_iter([(key.into(), true.into())])).err();
    fault.is_none_or(|(_, problem)| !problem.starts_with("unknown key"))
}

/// Adds the file's settings to `project`, whose own come first.
pub(super) fn apply(path: &Path, bytes: &[u8], project: &mut Project) -> Result<()> {
    let toml = TomlFile::parse(&path.display().to_string(), &files::text_of(path, bytes)?, ErrorKind::Settings)?;
    if toml.table.contains_key("extends") || toml.table.contains_key("page") {
        return Err(
            toml.error(&[] as &[&str], &format!("this is a template, not a project; {}", Advice::GiveAsTemplate))
        );
    }
    let file: ProjectFile = typed(toml.table.clone()).map_err(|(keys, problem)| match &keys[..] {
        [_, .., key] if problem.starts_with("unknown key") && is_own_key(key) => {
            toml.error(&keys, "this key is not one of that table's; move it above the first `[[table]]`")
        }
        _ => toml.error(&keys, &problem),
    })?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let near = |path: &Path| files::named_in(folder, path);
    let existing = |key: &str, path: &PathBuf| match near(path) {
        found if found.exists() => Ok(found),
        lost => {
            Err(toml.error(&[key], &format!("{} does not exist; paths count from this file's folder", lost.display())))
        }
    };
    let all = |key: &str, paths: &[PathBuf]| paths.iter().map(|path| existing(key, path)).collect::<Result<Vec<_>>>();
    project.inputs.extend(all("inputs", &file.inputs)?.into_iter().map(Input::File));
    project.ucd.splice(..0, all("ucd", &file.ucd)?);
    project.font_folders.extend(all("font_dirs", &file.font_dirs)?);
    project.font_lists.extend(all("font_lists", &file.font_lists)?);
    project.exemplar_files.extend(all("highlight_ldml", &file.highlight_ldml)?);
    project.annotation_files.extend(all("annotations", &file.annotations)?);
    let font_at =
        |font: PathBuf| if FontQuery::names_a_file(&font) || near(&font).is_file() { near(&font) } else { font };
    for (source, font) in file.source_fonts {
        project.source_fonts.push(
            SourceFont::new(&source, font_at(font))
                .map_err(|problem| toml.error(&["source_fonts", &source], &problem))?,
        );
    }
    if project.base.is_none() {
        project.base = file.base.as_ref().map(|base| existing("base", base)).transpose()?;
    }
    if project.selection.is_everything() {
        (project.selection.blocks, project.selection.ranges) = (file.blocks, file.ranges);
        project.selection.locations = Some(["blocks", "ranges"].map(|key| toml.location(&[key])));
    }
    for (index, table) in file.fonts.into_iter().enumerate() {
        let whole = Adjustment { codes: CodeRange::ALL, size: table.size.map(|size| *size), shift: table.shift };
        let ranges = table.ranges.iter().map(|range| Adjustment {
            codes: range.codes,
            size: range.size.map(|size| *size).or(whole.size),
            shift: range.shift.or(whole.shift),
        });
        let adjustments: Vec<Adjustment> = [whole].into_iter().chain(ranges).collect();
        let keys = ["fonts", &index.to_string()];
        if adjustments
            .iter()
            .any(|adjustment| adjustment.shift.is_some_and(|shift| !(-1000.0..1000.0).contains(&shift)))
        {
            return Err(toml.error(&keys, "a shift is a number of points between -1000 and 1000"));
        }
        project.fonts.push(FontChoice {
            name: font_at(table.font),
            remap: CmapRemap { maps: table.map, names: table.glyphs, keeps_sources: false },
            adjustments,
            location: Some(toml.location(&keys)),
        });
    }
    for (index, table) in file.highlights.into_iter().enumerate() {
        let location = Some(toml.location(&["highlights", &index.to_string()]));
        project.highlights.push(HighlightChoice {
            set: table.set,
            folder: folder.into(),
            colour: table.colour,
            label: table.label,
            location,
        });
    }
    project.samples.extend(file.samples.into_iter().enumerate().map(|(index, table)| Sample {
        location: toml.location(&["samples", &index.to_string(), "text"]),
        text: Sequence::text_of(&table.text),
        caption: table.caption,
        right_to_left: table.direction.map(|direction| direction == Direction::Rtl),
    }));
    if let Some(name) = file.template.filter(|_| project.template.is_none()) {
        project.template = Some(match template::built_in(&name.to_string_lossy()) {
            Ok(_) => name,
            Err(_) if name.extension().is_some() || near(&name).exists() => near(&name),
            Err(error) => return Err(toml.error(&["template"], &error.to_string())),
        });
    }
    project.marks.extend(
        file.marks.iter().map(|range| (*range, true)).chain(file.not_marks.iter().map(|range| (*range, false))),
    );
    project.paper = project.paper.or(file.paper);
    project.specimen = project.specimen.or(file.specimen);
    project.no_system_fonts |= file.system_fonts == Some(false);
    project.changed_only |= file.changed_only;
    project.strict |= file.strict;
    project.allowed.extend(file.allow);
    project.dpi = project.dpi.or(file.dpi.map(|dpi| dpi.0 as u16));
    if project.output.is_none() {
        project.split |= file.split;
        let stem = file.inputs.first().and_then(|input| input.file_stem()).map(PathBuf::from);
        let named_for_input = stem.map(|stem| if project.split { stem } else { stem.with_added_extension("pdf") });
        project.output = file.output.or(named_for_input).map(|output| near(&output));
    }
    Ok(())
}
