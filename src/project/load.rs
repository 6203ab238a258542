//! Reads everything that a project names.

use std::path::{Path, PathBuf};

use super::{Input, Project};
use crate::{
    document::{Block, Diagnostic, Document, Properties},
    error::{Error, Result},
    files,
    font::{FontQuery, Fonts, GivenFont},
    layout::{Context, Highlight, Styles},
    read::{Reader, Source},
    template::{self, Template},
};

/// A project with its inputs read and its fonts found.
#[non_exhaustive]
pub struct Chart {
    pub(crate) document: Document,
    /// `None` if the whole document is printed.
    chosen: Option<Vec<Block>>,
    pub(crate) sources: Vec<Source>,
    /// Every file that was read.
    pub(crate) files: Vec<PathBuf>,
    pub(crate) template: Template,
    pub(crate) fonts: Fonts,
    pub(crate) properties: Properties,
    pub(super) highlights: Vec<Highlight>,
    pub(super) styles: Styles,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Chart {
    /// What was found wrong in the inputs.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The blocks to print.
    pub(crate) fn blocks(&self) -> &[Block] {
        self.chosen.as_ref().unwrap_or(&self.document.blocks)
    }

    pub(super) fn is_whole(&self) -> bool {
        self.chosen.is_none()
    }

    pub(crate) fn context(&self) -> Context<'_> {
        let Self { template, fonts, properties, highlights, styles, .. } = self;
        Context { template, fonts, properties, highlights, styles }
    }
}

pub(super) fn load(project: &Project) -> Result<Chart> {
    let template = template::load(project.template.as_deref(), project.paper)?;
    let mut files = template.files.clone();
    let mut reader = Reader::default();
    let mut sources = Vec::new();
    for input in &project.inputs {
        sources.push(match input {
            Input::File(path) => {
                files.push(path.clone());
                let name = if path == Path::new("-") { "<stdin>".into() } else { path.to_string_lossy() };
                reader.read(&name, &files::read(path)?)?
            }
            Input::Text { name, bytes } => reader.read(name, bytes)?,
        });
    }
    let (document, mut diagnostics) = reader.finish();
    if document.blocks.is_empty() {
        return Err(nothing_to_chart(&sources, &diagnostics));
    }
    let mut properties = Properties::default();
    properties.learn_names(&document);
    let mut fonts = Fonts::new(!project.no_system_fonts);
    for folder in &project.font_folders {
        fonts.add_folder(folder, &mut diagnostics)?;
    }
    for name in &project.fonts {
        let face = fonts.find(FontQuery::regular(name))?;
        files.push(face.origin.clone().into());
        fonts.given.push(GivenFont::new(face));
    }
    let chosen = (!project.selection.is_everything()).then(|| project.selection.apply(&document)).transpose()?;
    let styles = Styles::new(&template, &fonts)?;
    Ok(Chart {
        document,
        chosen,
        sources,
        files,
        template,
        fonts,
        properties,
        highlights: Vec::new(),
        styles,
        diagnostics,
    })
}

fn nothing_to_chart(sources: &[Source], diagnostics: &[Diagnostic]) -> Error {
    let Some(source) = sources.first() else { return Error::new("there is no input; name a list") };
    let example = "a names list needs a line such as `0041<tab>LATIN CAPITAL LETTER A`";
    match diagnostics.iter().find(|found| found.severity == crate::Severity::Error) {
        Some(first) => Error::new(format!(
            "{}:{}: {}\nno character could be read; {example}",
            first.file, first.line, first.message
        )),
        None => Error::new(format!("{}: there are no blocks or characters here; {example}", source.name)),
    }
}
