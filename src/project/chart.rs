//! A loaded project.

use std::{path::PathBuf, sync::OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Project, highlights::Exemplars, proof::Proof};
use crate::{
    document::{Block, Diagnostic, Document, Entry},
    font::FontSet,
    layout::{Context, CoverageRow, Highlight, Styles},
    lint,
    read::Source,
    template::Template,
    unicode::{CodeRange, Properties},
};

/// A project with its inputs read and its fonts found.
#[non_exhaustive]
pub struct Chart {
    /// With what any project file says.
    pub(crate) settings: Project,
    pub(crate) document: Document,
    /// `None` if the whole document is printed.
    pub(super) chosen: Option<Vec<Block>>,
    pub(super) base: Option<Document>,
    /// What the base lacks, if there is one.
    pub(super) new_codes: Option<Vec<CodeRange>>,
    pub(super) proof: Option<Proof>,
    pub(super) exemplars: Vec<Exemplars>,
    pub(crate) sources: Vec<Source>,
    /// Every file that was read.
    pub(crate) files: Vec<PathBuf>,
    pub(crate) template: Template,
    pub(crate) fonts: FontSet,
    pub(crate) properties: Properties,
    pub(super) highlights: Vec<Highlight>,
    pub(super) styles: Styles,
    /// What came up while loading.
    pub(super) reading: Vec<Diagnostic>,
    /// With the findings of the rules, which the preview shows its pages without waiting for.
    pub(super) diagnostics: OnceLock<Vec<Diagnostic>>,
}

impl Chart {
    /// What was found wrong in the inputs, in the order of their lines.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.diagnostics.get_or_init(|| {
            // The faults of the base are not the author's.
            let base_blocks = self.base.iter().flat_map(|base| &base.blocks);
            let locations =
                base_blocks.flat_map(|block| block.entries().map(|entry| &entry.location).chain([&block.location]));
            let base_files: FxHashSet<&str> = locations.map(|location| &*location.file).collect();
            let is_own = |found: &Diagnostic| !base_files.contains(found.file.as_str());
            let listed = if self.proof.is_some() { &[] } else { self.blocks() };
            let findings = lint::check_list(listed, &self.document, self.base.as_ref(), &self.properties);
            self.in_order(self.reading.iter().cloned().chain(findings.into_iter().filter(is_own)))
        })
    }

    pub(crate) fn reading_diagnostics(&self) -> &[Diagnostic] {
        &self.reading
    }

    pub(super) fn diagnostics_with(&self, more: impl IntoIterator<Item = Diagnostic>) -> Vec<Diagnostic> {
        self.in_order(self.diagnostics().iter().cloned().chain(more))
    }

    /// Less those that the user has silenced.
    fn in_order(&self, diagnostics: impl Iterator<Item = Diagnostic>) -> Vec<Diagnostic> {
        let is_allowed = |found: &Diagnostic| self.settings.allowed.iter().any(|rule| rule.code() == found.code);
        let mut all: Vec<Diagnostic> = diagnostics.filter(|found| !is_allowed(found)).collect();
        let order: FxHashMap<&str, usize> =
            self.sources.iter().enumerate().map(|(index, source)| (&*source.name, index)).collect();
        all.sort_by_key(|found| (found.line == 0, order.get(found.file.as_str()).copied(), found.line));
        all
    }

    /// The diagnostics, and how the user's fonts and the list fail to match.
    pub(crate) fn check(&self) -> Vec<Diagnostic> {
        let maps: Vec<_> = self
            .settings
            .fonts
            .iter()
            .flat_map(|font| &font.remap.maps)
            .chain(&self.settings.maps)
            .map(|map| map.to)
            .collect();
        self.diagnostics_with(lint::font_findings(
            &self.proposed(),
            self.blocks(),
            &self.document,
            &maps,
            &self.fonts,
            &self.properties,
        ))
    }

    /// The blocks to print.
    pub(crate) fn blocks(&self) -> &[Block] {
        self.chosen.as_ref().unwrap_or(&self.document.blocks)
    }

    /// What addresses call each of them. Those that would share a name are numbered.
    pub(crate) fn block_ids(&self) -> impl Iterator<Item = String> {
        let mut uses = FxHashMap::default();
        self.blocks().iter().map(move |block| {
            match *uses.entry(block.id()).and_modify(|uses| *uses += 1).or_insert(1) {
                1 => block.id(),
                times => format!("{}-{times}", block.id()),
            }
        })
    }

    /// The name of each as a PDF of its own.
    pub(crate) fn block_files(&self) -> impl Iterator<Item = String> {
        let prefix = |block: &Block| if block.code_page.is_some() { "" } else { "U" };
        self.blocks().iter().zip(self.block_ids()).map(move |(block, id)| format!("{}{id}.pdf", prefix(block)))
    }

    /// The printed characters, less those that the base already has.
    pub(super) fn proposed(&self) -> Vec<&Entry> {
        let is_new = |entry: &Entry| {
            self.new_codes.as_ref().is_none_or(|new| new.binary_search(&CodeRange::single(entry.code)).is_ok())
        };
        self.blocks().iter().flat_map(Block::entries).filter(|entry| entry.is_character() && is_new(entry)).collect()
    }

    /// Of a proof: a row for each block, and last the total.
    pub(crate) fn coverage(&self) -> Vec<CoverageRow> {
        self.proof.as_ref().map(|proof| proof.coverage(self.blocks(), &self.template)).unwrap_or_default()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.chosen.is_none()
    }

    pub(crate) fn context(&self) -> Context<'_> {
        let Self { template, fonts, properties, highlights, styles, .. } = self;
        Context { template, fonts, properties, highlights, styles }
    }
}
