//! The steps from a project to its chart.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::{
    Input, Project,
    chart::Chart,
    file, highlights,
    loader::{Loader, display_name},
};
use crate::{
    advice::Advice,
    document::{Block, Document, learn_draft_names},
    error::{Error, Result},
    files,
    font::{SystemFonts, prepare_bundled_fonts},
    layout::Styles,
    lint,
    read::overlay,
    template,
    unicode::{CodeRange, Properties},
};

/// `files` gets every file that was looked at, also when loading fails.
pub(super) fn load(project: &Project, files: &mut Vec<PathBuf>) -> Result<Chart> {
    prepare_bundled_fonts();
    // Before the inputs are read, though a project file among them may yet turn these fonts down.
    let system_fonts = (!project.no_system_fonts).then(SystemFonts::default);
    system_fonts.iter().filter(|_| project.proof.is_none()).for_each(SystemFonts::prepare);
    let mut project = with_inputs_read(project, files)?;
    let inputs = std::mem::take(&mut project.inputs);
    let system_fonts = system_fonts.filter(|_| !project.no_system_fonts);
    files.extend(project.template.iter().chain(project.fonts.iter().map(|font| &font.name)).cloned());
    let template = template::load(project.template.as_deref(), project.paper)?;
    files.extend(template.files.iter().cloned());
    let mut loader = Loader { project: &project, files, system_fonts, sources: Vec::new(), diagnostics: Vec::new() };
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
            let (made, document) = loader.proof(choice, fonts, &template)?;
            proof = Some(made);
            document
        }
        None => loader.document(inputs, &mut properties)?,
    };
    let mut highlights = Vec::new();
    let mut changed_blocks = None;
    let mut new_codes = None;
    if let Some(base) = &base {
        let mut changes = overlay(&mut document, base);
        changed_blocks = Some(FxHashSet::from_iter(changes.blocks.drain(..))).filter(|_| project.changed_only);
        new_codes = Some(changes.new.clone());
        highlights.extend(highlights::of_changes(changes, &template));
    } else if project.changed_only {
        return Err(Error::settings(Advice::AddBase));
    }
    for path in &project.annotation_files {
        loader.annotate(path, &mut document)?;
    }
    let mut chosen = (!project.selection.is_everything()).then(|| project.selection.apply(&document)).transpose()?;
    if let Some(changed) = changed_blocks {
        let blocks = chosen.as_mut().unwrap_or(&mut document.blocks);
        blocks.retain(|block| changed.contains(&block.range));
        if blocks.is_empty() {
            return Err(Error::settings(format!("nothing differs from the base, so {}", Advice::NothingChanged)));
        }
    }
    let blocks = chosen.as_ref().unwrap_or(&document.blocks);
    learn_draft_names(&mut properties, &document, blocks);
    check_size(blocks)?;
    let template_name = project.template.as_deref().map(display_name).unwrap_or_default();
    loader.diagnostics.extend(lint::unknown_properties(&template.list.properties, &template_name, &properties));
    let fonts = proof_fonts.map_or_else(|| loader.fonts(&document, *template.grid.glyph_size), Ok)?;
    highlights.extend(proof.iter().flat_map(|proof| proof.highlights(blocks, &template)));
    let exemplars = loader.exemplars(&properties)?;
    loader.highlights(&mut highlights, &exemplars, &template, &properties)?;
    for sample in &project.samples {
        loader.diagnostics.extend(lint::sample_finding(&sample.text, &sample.location, &fonts, &properties));
    }
    let Loader { sources, diagnostics: reading, .. } = loader;
    let styles = Styles::new(&template, &fonts)?;
    files.extend(styles.origins.iter().cloned());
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
            return Err(Error::settings(format!("{name}: this project names no list; add `inputs = [\"list.txt\"]`")));
        }
        for inner in std::mem::take(&mut project.inputs) {
            let (inner, bytes) = read(inner)?;
            if file::is_project(Path::new(&inner), &bytes) {
                return Err(Error::settings(format!(
                    "{name}: its input {inner} is another project; name that project's lists instead"
                )));
            }
            inputs.push(Input::Text { name: inner, bytes });
        }
    }
    Ok(Project { inputs, ..project })
}

fn check_size(blocks: &[Block]) -> Result<()> {
    const MAX_GRIDS: usize = 2000;
    const MAX_OVERLAPS: usize = 4;
    /// Each may print all the variants of its block again.
    const MAX_SUMMARIES: usize = 100;
    if let Some(block) = blocks.iter().find(|block| block.summaries.len() > MAX_SUMMARIES) {
        return Err(Error::limit(format!(
            "{}: this block has more than the limit of {MAX_SUMMARIES} summaries; keep one of each kind",
            block.location
        )));
    }
    let mut codes = 0;
    if let Some(block) = blocks.iter().filter(|block| block.code_page.is_none()).find(|block| {
        codes += block.range.count();
        codes > CodeRange::ALL.count() * MAX_OVERLAPS
    }) {
        return Err(Error::limit(format!(
            "{}: the blocks cover all of Unicode more than {MAX_OVERLAPS} times over; give each its own codes",
            block.location
        )));
    }
    let mut grids = blocks.iter().filter(|block| block.code_page.is_some());
    match (grids.next(), grids.count() + 1) {
        (Some(first), count) if count > MAX_GRIDS => Err(Error::limit(format!(
            "{}: this charmap needs {count} grids, and the limit is {MAX_GRIDS}; {}",
            first.location.file,
            Advice::ChooseGrids
        ))),
        _ => Ok(()),
    }
}
