//! Reads a project's lists and data, and keeps what came up on the way.

use std::path::{Path, PathBuf};

use super::{Input, Project, file};
use crate::{
    advice::Advice,
    document::{Annotation, Diagnostic, Document, Item, Located, Severity},
    error::{Error, Result},
    files,
    font::SystemFonts,
    read::{PROPERTY_FILES, Reader, Source},
    unicode::Properties,
};

pub(super) struct Loader<'a> {
    pub project: &'a Project,
    pub files: &'a mut Vec<PathBuf>,
    /// `None` if they are not wanted.
    pub system_fonts: Option<SystemFonts>,
    pub sources: Vec<Source>,
    pub diagnostics: Vec<Diagnostic>,
}

pub(super) fn display_name(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.to_string_lossy().into() }
}

impl Loader<'_> {
    /// A file's name for messages, and its bytes.
    pub fn read(&mut self, path: &Path) -> Result<(String, Vec<u8>)> {
        self.files.push(path.into());
        Ok((display_name(path), files::read(path)?))
    }

    pub fn document(&mut self, inputs: Vec<Input>, properties: &mut Properties) -> Result<Document> {
        let (mut reader, mut first_name) = (Reader::default(), None);
        // With more than one list, which blocks are wanted is known only once all are read.
        let is_alone = inputs.len() == 1 && self.project.base.is_none() && !self.project.selection.is_everything();
        reader.only = is_alone.then(|| self.project.selection.clone());
        for input in inputs {
            if let Input::Text { name, bytes } = input {
                self.sources.extend(reader.read(&name, bytes)?);
                first_name.get_or_insert(name);
            }
        }
        properties.data.lay_over(reader.take_data());
        self.files.append(&mut reader.charmaps.files);
        let (document, diagnostics) = reader.finish();
        if document.blocks.is_empty() {
            return Err(nothing_to_chart(first_name, &diagnostics));
        }
        self.diagnostics.extend(diagnostics);
        Ok(document)
    }

    pub fn base(&mut self, path: &Path, properties: &mut Properties) -> Result<Document> {
        let (name, bytes) = self.read(path)?;
        if file::is_project(path, &bytes) {
            return Err(
                Error::input(format!("this is a project, not a list; {}", Advice::GiveListAsBase)).in_file(path)
            );
        }
        let known = self.diagnostics.len();
        let base = self.document(vec![Input::Text { name, bytes }], properties)?;
        // Its warnings are not the author's business, but a line that was not understood is.
        self.diagnostics.extract_if(known.., |found| found.severity != Severity::Error).for_each(drop);
        Ok(base)
    }

    /// A file, or a folder with the UCD's files under their usual names.
    pub fn ucd(&mut self, path: &Path, properties: &mut Properties) -> Result<()> {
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
            let sources = reader.read(&name, bytes)?;
            // They are large, and only needed for quoting.
            self.sources.extend(sources.into_iter().filter(|_| reader.has_diagnostics()));
        }
        let data = reader.take_data();
        if data.properties().is_empty() {
            return Err(
                Error::input(format!("there are no character properties here; {}", Advice::GiveData)).in_file(path)
            );
        }
        properties.data.lay_over(data);
        self.diagnostics.extend(reader.into_diagnostics());
        Ok(())
    }

    /// Adds each character's short name as an alias, and its keywords as a notice.
    pub fn annotate(&mut self, path: &Path, document: &mut Document) -> Result<()> {
        let locale = self.locale(path)?;
        if !locale.has_annotations() {
            return Err(
                Error::input("there are no annotations here; give a file of CLDR's `annotations` folder").in_file(path)
            );
        }
        for item in document.blocks.iter_mut().flat_map(|block| block.items.iter_mut()) {
            let Item::Entry(entry) = item else { continue };
            let [name, keywords] = entry.code.to_char().map_or([None; 2], |character| locale.annotations(character));
            let name = name
                .map(|(name, location)| Located { value: Annotation::Alias(name.clone()), location: location.clone() });
            let keywords = keywords.map(|(words, location)| Located {
                value: Annotation::Notice { bulleted: true, text: words.replace(" | ", ", ") },
                location: location.clone(),
            });
            let after_aliases = entry
                .annotations
                .iter()
                .take_while(|annotation| matches!(annotation.value, Annotation::Alias(_) | Annotation::FormalAlias(_)))
                .count();
            entry.annotations.splice(after_aliases..after_aliases, name.into_iter().chain(keywords));
        }
        Ok(())
    }
}

fn nothing_to_chart(name: Option<String>, diagnostics: &[Diagnostic]) -> Error {
    let Some(name) = name else { return Error::input("there is no input; name a list") };
    let example = "a names list needs a line such as `0041<tab>LATIN CAPITAL LETTER A`";
    match diagnostics.iter().find(|found| found.severity == Severity::Error) {
        Some(first) => Error::input(format!(
            "{}:{}: {}\nno character could be read; {example}",
            first.file, first.line, first.message
        )),
        None => Error::input(format!("{name}: there are no blocks or characters here; {example}")),
    }
}
