//! Reads everything that a project names.

use std::path::{Path, PathBuf};

use super::{Chart, Input, Project, file, highlights};
use crate::{
    document::{Diagnostic, Document, Properties, Severity},
    error::{Error, Result},
    files,
    layout::Styles,
    lint,
    read::{Reader, Source, overlay},
    template,
};

pub(super) struct Loader<'a> {
    pub project: &'a Project,
    pub files: &'a mut Vec<PathBuf>,
    pub sources: Vec<Source>,
    pub diagnostics: Vec<Diagnostic>,
}

/// `files` gets every file that was looked at, also when loading fails.
pub(super) fn load(project: &Project, files: &mut Vec<PathBuf>) -> Result<Chart> {
    let mut project = with_inputs_read(project, files)?;
    let inputs = std::mem::take(&mut project.inputs);
    files.extend(project.template.iter().chain(project.fonts.iter().map(|font| &font.name)).cloned());
    let template = template::load(project.template.as_deref(), project.paper)?;
    files.extend(template.files.iter().cloned());
    let mut loader = Loader { project: &project, files, sources: Vec::new(), diagnostics: Vec::new() };
    let mut properties = Properties::default();
    properties.declared_marks.clone_from(&project.marks);
    let base = project.base.as_ref().map(|path| loader.base(path, &mut properties)).transpose()?;
    for path in &project.ucd {
        loader.ucd(path, &mut properties)?;
    }
    let mut document = loader.document(inputs, &mut properties)?;
    let mut highlights = Vec::new();
    let mut changed_blocks = None;
    let mut new_codes = None;
    if let Some(base) = &base {
        let mut changes = overlay(&mut document, base);
        changed_blocks = Some(std::mem::take(&mut changes.blocks)).filter(|_| project.changed_only);
        new_codes = Some(changes.new.clone());
        highlights.extend(highlights::of_changes(changes, &template));
    } else if project.changed_only {
        return Err(Error::new("--changed-only needs a list to compare with; add --base LIST"));
    }
    let mut chosen = (!project.selection.is_everything()).then(|| project.selection.apply(&document)).transpose()?;
    if let Some(changed) = changed_blocks {
        let blocks = chosen.as_mut().unwrap_or(&mut document.blocks);
        blocks.retain(|block| changed.contains(&block.range));
        if blocks.is_empty() {
            return Err(Error::new("nothing differs from the base, so --changed-only leaves nothing to print"));
        }
    }
    let blocks = chosen.as_ref().unwrap_or(&document.blocks);
    properties.learn_names(&document, blocks);
    let fonts = loader.fonts(&document, *template.grid.glyph_size)?;
    highlights.extend(loader.highlights(&template)?);
    for sample in &project.samples {
        loader.diagnostics.extend(lint::sample_finding(&sample.text, &sample.place, &fonts, &properties));
    }
    let Loader { sources, diagnostics: reading, .. } = loader;
    let styles = Styles::new(&template, &fonts)?;
    let (files, diagnostics) = (files.clone(), Default::default());
    Ok(Chart {
        settings: project,
        document,
        chosen,
        base,
        new_codes,
        sources,
        files,
        template,
        fonts,
        properties,
        highlights,
        styles,
        reading,
        diagnostics,
    })
}

/// With project files unfolded, and every input in memory.
fn with_inputs_read(original: &Project, files: &mut Vec<PathBuf>) -> Result<Project> {
    let mut project = Project { inputs: Vec::new(), ..original.clone() };
    let mut read = |input: Input| match input {
        Input::File(path) => {
            files.push(path.clone());
            Ok::<_, Error>((display_name(&path), files::read(&path)?))
        }
        Input::Text { name, bytes } => Ok((name, bytes)),
    };
    let mut inputs = Vec::new();
    for input in original.inputs.iter().cloned() {
        let (name, bytes) = read(input)?;
        if !file::is_project(Path::new(&name), &bytes) {
            inputs.push(Input::Text { name, bytes });
            continue;
        }
        file::apply(Path::new(&name), &bytes, &mut project)?;
        if project.inputs.is_empty() && original.inputs.len() == 1 {
            return Err(Error::new(format!("{name}: this project names no list; add `inputs = [\"list.txt\"]`")));
        }
        for inner in std::mem::take(&mut project.inputs) {
            let (inner, bytes) = read(inner)?;
            if file::is_project(Path::new(&inner), &bytes) {
                return Err(Error::new(format!(
                    "{name}: its input {inner} is another project; name that project's lists instead"
                )));
            }
            inputs.push(Input::Text { name: inner, bytes });
        }
    }
    Ok(Project { inputs, ..project })
}

fn display_name(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.to_string_lossy().into() }
}

impl Loader<'_> {
    /// A file's name for messages, and its bytes.
    pub fn read(&mut self, path: &Path) -> Result<(String, Vec<u8>)> {
        self.files.push(path.into());
        Ok((display_name(path), files::read(path)?))
    }

    fn document(&mut self, inputs: Vec<Input>, properties: &mut Properties) -> Result<Document> {
        let (mut reader, mut first_name) = (Reader::default(), None);
        for input in inputs {
            if let Input::Text { name, bytes } = input {
                self.sources.push(reader.read(&name, &bytes)?);
                first_name.get_or_insert(name);
            }
        }
        properties.data.lay_over(reader.take_data());
        let (document, diagnostics) = reader.finish();
        if document.blocks.is_empty() {
            return Err(nothing_to_chart(first_name, &diagnostics));
        }
        self.diagnostics.extend(diagnostics);
        Ok(document)
    }

    fn base(&mut self, path: &Path, properties: &mut Properties) -> Result<Document> {
        let (name, bytes) = self.read(path)?;
        if file::is_project(path, &bytes) {
            return Err(Error::in_file(path, "this is a project, not a list; give --base a names list"));
        }
        let known = self.diagnostics.len();
        let base = self.document(vec![Input::Text { name, bytes }], properties)?;
        // Its warnings are not the author's business, but a line that was not understood is.
        self.diagnostics.extract_if(known.., |found| found.severity != Severity::Error).for_each(drop);
        Ok(base)
    }

    fn ucd(&mut self, path: &Path, properties: &mut Properties) -> Result<()> {
        let path = &if path.is_dir() { path.join("UnicodeData.txt") } else { path.into() };
        let (name, bytes) = self.read(path)?;
        let mut reader = Reader::default();
        self.sources.push(reader.read(&name, &bytes)?);
        let data = reader.take_data();
        if data.properties().is_empty() {
            return Err(Error::in_file(path, "there are no character properties here; give --ucd UnicodeData lines"));
        }
        properties.data.lay_over(data);
        self.diagnostics.extend(reader.into_diagnostics());
        Ok(())
    }
}

fn nothing_to_chart(name: Option<String>, diagnostics: &[Diagnostic]) -> Error {
    let Some(name) = name else { return Error::new("there is no input; name a list") };
    let example = "a names list needs a line such as `0041<tab>LATIN CAPITAL LETTER A`";
    match diagnostics.iter().find(|found| found.severity == Severity::Error) {
        Some(first) => Error::new(format!(
            "{}:{}: {}\nno character could be read; {example}",
            first.file, first.line, first.message
        )),
        None => Error::new(format!("{name}: there are no blocks or characters here; {example}")),
    }
}
