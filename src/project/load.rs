//! Reads everything that a project names.

use std::path::{Path, PathBuf};

use super::{Chart, Input, Project, file, highlights, proof::Proof};
use crate::{
    document::{Block, Diagnostic, Document, Item, Located, Note, Properties, Severity},
    error::{Error, Result},
    files,
    font::{FontQuery, Recoding, recode},
    layout::Styles,
    lint,
    read::{PROPERTY_FILES, Reader, Source, overlay},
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
    let (mut proof, mut proof_fonts) = (None, None);
    let mut document = match &project.proof {
        Some(choice) => {
            let fonts = &*proof_fonts.insert(loader.fonts(&Document::default(), *template.grid.glyph_size)?);
            let old = choice.compare.as_ref().map(|name| fonts.find(FontQuery::regular(name))).transpose()?;
            let old = old
                .map(|old| {
                    recode(&old, &Recoding { maps: project.maps.clone(), ..Recoding::default() }).map_err(Error::new)
                })
                .transpose()?;
            loader.files.extend(old.iter().map(|old| old.origin.clone().into()));
            let face = &fonts.given.first().ok_or(Error::new("a proof needs a font"))?.face;
            proof.insert(Proof::new(face, old.as_deref())).document(
                face,
                old.as_deref(),
                choice.with_names,
                &template,
            )?
        }
        None => loader.document(inputs, &mut properties)?,
    };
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
    for path in &project.annotation_files {
        loader.annotate(path, &mut document)?;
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
    check_size(blocks)?;
    let fonts = proof_fonts.map_or_else(|| loader.fonts(&document, *template.grid.glyph_size), Ok)?;
    highlights.extend(proof.iter().flat_map(|proof| proof.highlights(blocks, &template)));
    let exemplars = loader.exemplars(&properties)?;
    loader.highlights(&mut highlights, &exemplars, &template, &properties)?;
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
        proof,
        exemplars,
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
                self.sources.extend(reader.read(&name, &bytes)?);
                first_name.get_or_insert(name);
            }
        }
        properties.data.lay_over(reader.take_data());
        self.files.append(&mut reader.files);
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

    /// A file, or a folder with the UCD's files under their usual names.
    fn ucd(&mut self, path: &Path, properties: &mut Properties) -> Result<()> {
        let paths = if path.is_dir() {
            let stems = ["UnicodeData", "Unihan_IRGSources"].into_iter().chain(PROPERTY_FILES.map(|(stem, _)| stem));
            let names = |stem: &str| {
                [".txt", ".txt.gz", ".txt.bz2"]
                    .map(|ending| format!("{stem}{ending}"))
                    .into_iter()
                    .chain(stem.starts_with("Unihan").then(|| "Unihan.zip".into()))
            };
            stems.filter_map(|stem| names(stem).map(|name| path.join(name)).find(|file| file.is_file())).collect()
        } else {
            vec![path.to_owned()]
        };
        let mut reader = Reader::default();
        for path in &paths {
            let (name, bytes) = self.read(path)?;
            let sources = reader.read(&name, &bytes)?;
            // They are large, and only needed for quoting.
            self.sources.extend(sources.into_iter().filter(|_| reader.has_diagnostics()));
        }
        let data = reader.take_data();
        if data.properties().is_empty() {
            return Err(Error::in_file(
                path,
                "there are no character properties here; give --ucd UnicodeData lines, UCD XML or Unihan data",
            ));
        }
        properties.data.lay_over(data);
        self.diagnostics.extend(reader.into_diagnostics());
        Ok(())
    }

    /// Adds each character's short name as an alias, and its keywords as a notice.
    fn annotate(&mut self, path: &Path, document: &mut Document) -> Result<()> {
        let locale = self.locale(path)?;
        if !locale.has_annotations() {
            return Err(Error::in_file(
                path,
                "there are no annotations here; give a file of CLDR's `annotations` folder",
            ));
        }
        for item in document.blocks.iter_mut().flat_map(|block| &mut block.items) {
            let Item::Entry(entry) = item else { continue };
            let [name, keywords] = entry.code.to_char().map_or([None; 2], |character| locale.annotations(character));
            let name = name.map(|(name, place)| Located { value: Note::Alias(name.clone()), place: place.clone() });
            let keywords = keywords.map(|(words, place)| Located {
                value: Note::Notice { bulleted: true, text: words.replace(" | ", ", ") },
                place: place.clone(),
            });
            let after_aliases = entry
                .notes
                .iter()
                .take_while(|note| matches!(note.value, Note::Alias(_) | Note::FormalAlias(_)))
                .count();
            entry.notes.splice(after_aliases..after_aliases, name.into_iter().chain(keywords));
        }
        Ok(())
    }
}

fn check_size(blocks: &[Block]) -> Result<()> {
    const MOST_GRIDS: usize = 2000;
    let mut grids = blocks.iter().filter(|block| block.code_page.is_some());
    match (grids.next(), grids.count() + 1) {
        (Some(first), count) if count > MOST_GRIDS => Err(Error::new(format!(
            "{}: this charmap needs {count} grids, and the limit is {MOST_GRIDS}; choose some with --range 0900..097F, or by their lead bytes with --block",
            first.place.file
        ))),
        _ => Ok(()),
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
