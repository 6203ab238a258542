//! A chart with its inputs read and its fonts found, ready to be checked or laid out.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    content::{Content, Exemplars, Log, Origin},
    settings::Settings,
};
use crate::{
    collation::{SortOrder, default_order},
    derive::Derivation,
    document::{Block, Diagnostic, Entry, Rule},
    font::{FontSet, RepresentativeGlyph, representative_glyph},
    layout::{Context, FormTable, Highlight, RadicalIndex, Styles, form_tables},
    lint,
    read::Source,
    template::Template,
    unicode::{CodePoint, CodeRange},
    world::ProjectWorld,
};

pub(crate) struct LoadedChart {
    pub world: Arc<ProjectWorld>,
    /// The caller's settings, merged with those of any project file.
    pub settings: Settings,
    pub content: Content,
    pub fonts: Arc<FontSet>,
    pub design: Design,
    pub log: Log,
    /// The findings of loading and of the lint rules. The rules run on first use, so that a preview need not wait.
    diagnostics: OnceLock<Vec<Diagnostic>>,
    derivations: OnceLock<Vec<Derivation>>,
    tables: OnceLock<Vec<FormTable>>,
}

/// How a chart's pages look.
pub(crate) struct Design {
    pub template: Template,
    pub styles: Styles,
    pub highlights: Vec<Highlight>,
    /// The exemplar characters that some of the highlights tint.
    pub exemplars: Vec<Exemplars>,
    /// The fonts that show a changed glyph as it is now.
    pub old_fonts: Option<FontSet>,
}

impl LoadedChart {
    pub fn new(
        world: Arc<ProjectWorld>,
        settings: Settings,
        content: Content,
        fonts: Arc<FontSet>,
        design: Design,
        log: Log,
    ) -> Self {
        let (diagnostics, derivations, tables) = Default::default();
        Self { world, settings, content, fonts, design, log, diagnostics, derivations, tables }
    }

    /// Frees all but the input texts.
    pub fn into_sources(self) -> Vec<Source> {
        self.log.sources
    }

    /// The blocks to print.
    pub fn blocks(&self) -> &[Block] {
        self.content.blocks()
    }

    /// A unique id for each printed block, for URLs and file names. A repeated id gets a number, as in `0370-2`.
    pub fn block_ids(&self) -> impl Iterator<Item = String> {
        let mut uses = FxHashMap::default();
        self.blocks().iter().map(move |block| {
            match *uses.entry(block.id()).and_modify(|uses| *uses += 1).or_insert(1) {
                1 => block.id(),
                times => format!("{}-{times}", block.id()),
            }
        })
    }

    /// The file name of each printed block, for output with one PDF per block.
    pub fn block_files(&self) -> impl Iterator<Item = String> {
        let prefix = |block: &Block| if block.code_page.is_some() { "" } else { "U" };
        self.blocks().iter().zip(self.block_ids()).map(move |(block, id)| format!("{}{id}.pdf", prefix(block)))
    }

    /// The printed characters, except those that the base already has.
    pub fn proposed(&self) -> Vec<&Entry> {
        self.blocks().iter().flat_map(Block::characters).filter(|entry| self.is_proposed(entry.code)).collect()
    }

    /// False for a code that the base already has. The base of a proposal is at least the standard.
    pub fn is_proposed(&self, code: CodePoint) -> bool {
        let Content { changes, properties, .. } = &self.content;
        match self.content.base() {
            Some(_) => CodeRange::single(code).overlaps_any(&changes.new),
            None => !changes.is_proposal || properties.is_draft(code),
        }
    }

    /// Whether the base lacks `code`, or if there is none, the standard.
    pub fn is_new(&self, code: CodePoint) -> bool {
        if self.content.base().is_some() { self.is_proposed(code) } else { self.content.properties.is_draft(code) }
    }

    /// The entry for `code` as the author typed it. `None` if only the base has one.
    pub fn own_entry(&self, code: CodePoint) -> Option<&Entry> {
        let (entry, listed) = (self.content.document.entry(code)?, &self.content.changes.listed);
        match self.content.base().and_then(|base| base.entry(code)) {
            None => Some(entry),
            Some(old) if old.location == entry.location => None,
            Some(_) => Some(listed.binary_search_by_key(&code, |own| own.code).map_or(entry, |index| &listed[index])),
        }
    }

    pub fn prints_everything(&self) -> bool {
        self.settings.lists.selection.is_everything() && !self.settings.lists.changed_only
    }

    pub fn lacks_glyph(&self, code: CodePoint) -> bool {
        matches!(representative_glyph(&self.fonts, code, &self.content.properties), RepresentativeGlyph::Missing)
    }

    pub fn has_specimen(&self) -> bool {
        let style = &self.settings.style;
        style.specimen.unwrap_or(!style.samples.is_empty() || !style.sort_order.is_empty())
    }

    /// The characters of `blocks` that the standard or the base lacks, with their names.
    pub fn new_characters<'a>(&self, blocks: &'a [Block]) -> Vec<(CodePoint, &'a str)> {
        let mut seen = FxHashSet::default();
        let entries = blocks
            .iter()
            .flat_map(Block::characters)
            .filter(|entry| self.is_new(entry.code) && !entry.code.is_noncharacter());
        entries
            .filter(|entry| entry.code.to_char().is_some() && seen.insert(entry.code))
            .map(|entry| (entry.code, entry.name.as_str()))
            .collect()
    }

    /// How the new characters sort, and what is wrong with the author's corrections. A stated order may name
    /// characters of any block, so it is given whole even if only some blocks are printed.
    pub fn sort_order(&self) -> (SortOrder, Vec<Diagnostic>) {
        let rules = &self.settings.style.sort_order;
        let characters =
            self.new_characters(if rules.is_empty() { self.blocks() } else { &self.content.document.blocks });
        let mut order = default_order(&characters, &self.content.properties);
        let refused = rules.iter().filter_map(|rule| Some((order.apply(&rule.value).err()?, &rule.location)));
        let findings = refused
            .map(|(problem, location)| {
                Diagnostic::new(
                    Rule::SortOrder,
                    location,
                    format!("this line of the sort order is not used: {problem}"),
                )
            })
            .collect();
        (order, findings)
    }

    /// Whether any pages follow the charts: a specimen, or tables of forms.
    pub fn has_appendix(&self) -> bool {
        self.has_specimen() || !self.tables().is_empty()
    }

    /// The tables of forms that the project asks for, and that have something in them.
    pub fn tables(&self) -> &[FormTable] {
        let kinds = self.settings.style.tables.iter().map(|kind| kind.value);
        self.tables
            .get_or_init(|| form_tables(self.context(), kinds.collect(), self.blocks(), &|code| self.is_proposed(code)))
    }

    /// The properties of the printed proposed characters, with their reasons. Loading keeps only the values.
    pub fn derivations(&self) -> &[Derivation] {
        self.derivations
            .get_or_init(|| self.only_printed(self.content.evidence(&self.fonts, &self.settings.data).derivations()))
    }

    pub fn derivation(&self, code: CodePoint) -> Option<&Derivation> {
        let all = self.content.properties.is_draft(code).then(|| self.derivations())?;
        all.binary_search_by_key(&code, |one| one.code).ok().map(|index| &all[index])
    }

    fn only_printed(&self, mut all: Vec<Derivation>) -> Vec<Derivation> {
        let printed = CodeRange::merged(self.blocks().iter().flat_map(Block::printed));
        all.retain(|one| CodeRange::single(one.code).overlaps_any(&printed) && self.is_proposed(one.code));
        all
    }

    pub fn context(&self) -> Context<'_> {
        let Design { template, styles, highlights, .. } = &self.design;
        Context { template, fonts: &self.fonts, properties: &self.content.properties, highlights, styles }
    }

    /// The problems found in the inputs, in the order of their lines.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.diagnostics.get_or_init(|| self.reported(self.log.diagnostics.iter().cloned().chain(self.list_findings())))
    }

    /// The diagnostics and `more`, sorted together.
    pub fn diagnostics_with(&self, more: impl IntoIterator<Item = Diagnostic>) -> Vec<Diagnostic> {
        self.reported(self.diagnostics().iter().cloned().chain(more))
    }

    /// Reports the guessed properties that change the chart, and the tables that have nothing to show.
    fn form_findings(&self) -> Vec<Diagnostic> {
        let guessed = lint::guessed_values(&self.only_printed(self.log.guesses.clone()));
        let asked = self.settings.style.tables.iter();
        let empty = asked.filter(|kind| self.tables().iter().all(|table| table.kind != kind.value));
        let empty = empty.map(|kind| Diagnostic::new(Rule::EmptyTable, &kind.location, kind.value.why_empty()));
        guessed.into_iter().chain(empty).collect()
    }

    /// The findings of the lint rules for lists. Findings in the base are dropped, since the author did not write it.
    fn list_findings(&self) -> Vec<Diagnostic> {
        let Content { document, properties, origin: Origin::Lists { base }, changes, .. } = &self.content else {
            return Vec::new();
        };
        let base = base.as_ref();
        let base_blocks = base.iter().flat_map(|base| &base.blocks);
        let locations =
            base_blocks.flat_map(|block| block.entries().map(|entry| &entry.location).chain([&block.location]));
        let base_files: FxHashSet<&str> = locations.map(|location| &*location.file).collect();
        let mut findings = lint::check_list(self.blocks(), changes, document, base, properties);
        findings.retain(|found| !base_files.contains(found.source_name().as_str()));
        findings.extend(self.form_findings());
        findings
            .extend((!self.settings.style.sort_order.is_empty()).then(|| self.sort_order().1).into_iter().flatten());
        let is_new = |code| self.is_new(code) && document.has_character(code);
        findings.extend(lint::chosen_look_alikes(&self.settings.style.look_alikes, &is_new));
        if self.design.template.parts.radical_index {
            let (index, file) = (
                RadicalIndex::of(self.context(), self.blocks()),
                self.blocks().first().map_or("", |block| &block.location.file),
            );
            findings.extend(lint::radical_index(index.is_empty(), &index.left_out(), file));
        }
        findings
    }

    /// Sorts `diagnostics` by file and line, and drops those of the rules that the user has silenced.
    pub(super) fn reported(&self, diagnostics: impl Iterator<Item = Diagnostic>) -> Vec<Diagnostic> {
        let is_allowed = |found: &Diagnostic| self.settings.allowed.iter().any(|rule| rule.code() == found.code);
        let mut all: Vec<Diagnostic> = diagnostics.filter(|found| !is_allowed(found)).collect();
        let order: FxHashMap<&str, usize> =
            self.log.sources.iter().enumerate().map(|(index, source)| (&*source.name, index)).collect();
        all.sort_by_cached_key(|found| (found.line == 0, order.get(found.source_name().as_str()).copied(), found.line));
        all
    }
}
