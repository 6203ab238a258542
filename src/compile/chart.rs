//! A chart with its inputs read and its fonts found, ready to be checked or laid out.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    content::{Content, Exemplars, Log, Origin},
    settings::{FontSettings, Settings},
};
use crate::{
    derive::property_or_guess,
    document::{Block, Diagnostic, Entry, Rule},
    font::FontSet,
    layout::{Context, Highlight, Styles},
    lint,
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
}

/// How a chart's pages look.
pub(crate) struct Design {
    pub template: Template,
    pub styles: Styles,
    pub highlights: Vec<Highlight>,
    /// The exemplar characters that some of the highlights tint.
    pub exemplars: Vec<Exemplars>,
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
        Self { world, settings, content, fonts, design, log, diagnostics: OnceLock::new() }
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
        self.blocks()
            .iter()
            .flat_map(Block::entries)
            .filter(|entry| entry.is_character() && self.is_proposed(entry.code))
            .collect()
    }

    /// False for a code that the base already has.
    pub fn is_proposed(&self, code: CodePoint) -> bool {
        self.content.base().is_none_or(|base| CodeRange::single(code).overlaps_any(&base.changes.new))
    }

    /// Where the user's fonts fail to draw the printed characters. A proof shows that on its pages instead.
    pub fn stand_ins(&self) -> Vec<Diagnostic> {
        match self.content.origin {
            Origin::Lists { .. } => {
                lint::stand_ins(self.blocks(), &|code| self.is_proposed(code), &self.fonts, &self.content.properties)
            }
            Origin::Font { .. } => Vec::new(),
        }
    }

    pub fn has_specimen(&self) -> bool {
        self.settings.style.specimen.unwrap_or(!self.settings.style.samples.is_empty())
    }

    /// A property of a character: from the data, or else a guess for a proposed character.
    pub fn property(&self, name: &str, code: CodePoint) -> Option<String> {
        property_or_guess(&self.content.document, &self.fonts, &self.content.properties, name, code)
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

    /// The diagnostics, and also the mismatches between the user's fonts and the list.
    pub fn check(&self) -> Vec<Diagnostic> {
        let FontSettings { given, maps, .. } = &self.settings.fonts;
        let mapped: Vec<CodeRange> =
            given.iter().flat_map(|font| &font.remap.maps).chain(maps).map(|map| map.to).collect();
        let Content { document, properties, .. } = &self.content;
        let mismatches =
            lint::font_findings(&self.proposed(), self.blocks(), document, &mapped, &self.fonts, properties);
        // The mismatches already name each character that would be borrowed.
        let stand_ins = self.stand_ins().into_iter().filter(|found| found.code != Rule::BorrowedGlyph.code());
        let mut restricted: Vec<_> =
            self.fonts.given.iter().filter_map(|font| lint::restricted_font(&font.face)).collect();
        restricted.dedup();
        self.diagnostics_with(mismatches.into_iter().chain(stand_ins).chain(restricted))
    }

    /// The findings of the lint rules for lists. Findings in the base are dropped, since the author did not write it.
    fn list_findings(&self) -> Vec<Diagnostic> {
        let Content { document, properties, origin: Origin::Lists { base }, .. } = &self.content else {
            return Vec::new();
        };
        let base = base.as_ref().map(|base| &base.document);
        let base_blocks = base.iter().flat_map(|base| &base.blocks);
        let locations =
            base_blocks.flat_map(|block| block.entries().map(|entry| &entry.location).chain([&block.location]));
        let base_files: FxHashSet<&str> = locations.map(|location| &*location.file).collect();
        let mut findings = lint::check_list(self.blocks(), document, base, properties);
        findings.retain(|found| !base_files.contains(found.file.as_str()));
        findings
    }

    /// Sorts `diagnostics` by file and line, and drops those of the rules that the user has silenced.
    fn reported(&self, diagnostics: impl Iterator<Item = Diagnostic>) -> Vec<Diagnostic> {
        let is_allowed = |found: &Diagnostic| self.settings.allowed.iter().any(|rule| rule.code() == found.code);
        let mut all: Vec<Diagnostic> = diagnostics.filter(|found| !is_allowed(found)).collect();
        let order: FxHashMap<&str, usize> =
            self.log.sources.iter().enumerate().map(|(index, source)| (&*source.name, index)).collect();
        all.sort_by_key(|found| (found.line == 0, order.get(found.file.as_str()).copied(), found.line));
        all
    }
}
