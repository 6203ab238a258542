//! A chart of what one font covers, made without a list.

use std::{collections::BTreeMap, path::PathBuf, sync::Arc};

use rayon::prelude::*;

use super::{
    fonts::{FontChanges, compare_fonts},
    selection::select_blocks,
};
use crate::{
    compile::{
        content::{Content, Log, Origin},
        settings::ListSettings,
    },
    document::{
        Block, Diagnostic, Document, Entry, EntryKind, Item, Located, Rule, SourceLocation, TitleLine,
        record_draft_names,
    },
    error::{Error, Result},
    font::{Face, NoInk, is_meant_blank},
    layout::{CoverageRow, Highlight},
    lint,
    template::Template,
    unicode::{CodePoint, CodeRange, Properties, has_derived_name, unicode_block},
};

/// The settings that only a proof has. The proofed font is the first given font.
#[derive(Debug, Clone, Default)]
pub(crate) struct ProofChoice {
    pub compare: Option<PathBuf>,
    pub with_names: bool,
}

/// The coverage of a proofed font. Each list of codes is sorted.
struct Proof {
    /// The codes of the font's character map.
    mapped: Vec<CodePoint>,
    /// The mapped codes whose glyph should draw something and does not, by the reason.
    undrawn: BTreeMap<NoInk, Vec<CodePoint>>,
    /// The changes since the older font, if one was given.
    changes: Option<FontChanges>,
}

/// Whether a font can be expected to have `code`: it is an encoded character, and not a control.
fn is_expected(code: CodePoint) -> bool {
    code.is_encoded() && !code.is_control()
}

fn within(codes: &[CodePoint], range: CodeRange) -> &[CodePoint] {
    &codes[codes.partition_point(|code| *code < range.first)..codes.partition_point(|code| *code <= range.last)]
}

/// The blocks that `font` covers, and the highlights of what it lacks or has changed since `old`.
pub(super) fn proof_content(
    font: &Arc<Face>,
    old: Option<&Arc<Face>>,
    choice: &ProofChoice,
    lists: &ListSettings,
    mut properties: Properties,
    template: &Template,
    log: &mut Log,
) -> Result<(Content, Vec<Highlight>)> {
    let proof = Proof::new(font, old, &properties)?;
    for (reason, codes) in proof.undrawn.iter().filter(|(reason, _)| **reason != NoInk::Empty) {
        let message = lint::describe_undrawn(&font.origin, &lint::list_codes(codes), reason)
            + ", so it is shown as empty; correct the font";
        log.diagnostics.push(Diagnostic::new(Rule::UndrawnGlyph, &SourceLocation::whole_file(&font.origin), message));
    }
    let document = proof.document(font, old.map(Arc::as_ref), choice.with_names, template)?;
    let selected = select_blocks(lists, &document)?;
    let blocks = selected.as_ref().unwrap_or(&document.blocks);
    record_draft_names(&mut properties, &document, blocks);
    let (coverage, highlights) = (proof.coverage(blocks, template), proof.highlights(blocks, template));
    let content = Content {
        document,
        selected,
        properties: Arc::new(properties),
        origin: Origin::Font { coverage },
        changes: Default::default(),
    };
    Ok((content, highlights))
}

impl Proof {
    fn new(face: &Arc<Face>, old: Option<&Arc<Face>>, properties: &Properties) -> Result<Self> {
        // A font has no placeholders, but a mapping may move its glyphs to some.
        let as_typed = |code: CodePoint| if face.moved_from.contains_key(&code) { code } else { code.literal() };
        let mapped: Vec<CodePoint> = face.codes().map(as_typed).collect();
        let without_ink = |code: CodePoint| face.glyph(code).filter(|glyph| face.ink(*glyph).is_none());
        let reason = |code: &CodePoint| match face.art().ink(without_ink(*code)?).err()? {
            NoInk::Empty if is_meant_blank(*code, properties) => None,
            reason => Some((reason, *code)),
        };
        let mut undrawn: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (reason, code) in mapped.par_iter().filter_map(reason).collect::<Vec<_>>() {
            undrawn.entry(reason).or_default().push(code);
        }
        Ok(Self { mapped, undrawn, changes: old.map(|old| compare_fonts(old, face)).transpose()? })
    }

    fn gone(&self) -> &[CodePoint] {
        self.changes.as_ref().map_or(&[], |changes| &changes.gone)
    }

    /// Makes a document with every block in which the new or the old font has a glyph.
    fn document(&self, face: &Face, old: Option<&Face>, with_names: bool, template: &Template) -> Result<Document> {
        let location = SourceLocation::whole_file(&face.origin);
        let mut codes = [&self.mapped[..], self.gone()].concat();
        codes.sort_unstable();
        let mut blocks: BTreeMap<CodePoint, Block> = BTreeMap::new();
        for column in codes.chunk_by(|a, b| a.column_start() == b.column_start()) {
            let column_range = CodeRange::single(column[0]).whole_columns();
            let (range, name) = unicode_block(column[0]).unwrap_or((column_range, &template.strings.no_block));
            let last = blocks.values_mut().next_back();
            match last.filter(|last| last.name == name && last.range.last.step(1) >= range.first) {
                Some(last) => last.range.last = range.last,
                None => _ = blocks.insert(range.first, Block::new(range, name.into(), location.clone())),
            }
        }
        let entry = |code: &CodePoint| {
            let name = code.standard_name().filter(|name| !has_derived_name(*code, name));
            let name =
                name.or_else(|| Some(face.glyph_name(face.glyph(*code).filter(|_| !code.is_encoded())?)?.to_owned()))?;
            Some(Item::Entry(Entry::new(*code, name, EntryKind::Character, &location)))
        };
        for block in blocks.values_mut() {
            block.shown = block.range;
            block.items.extend(within(&codes, block.range).iter().filter(|_| with_names).filter_map(entry));
        }
        if blocks.is_empty() {
            let problem = "this font maps no character to a glyph; give it a Unicode character map";
            return Err(Error::font(problem).at(Some(&face.origin)));
        }
        let version = |face: &Face| face.version().unwrap_or_default();
        let compared =
            |old: &Face| format!(" ({} {} {})", template.strings.compared_with, old.full_name(), version(old));
        let subtitle = version(face) + &old.map(compared).unwrap_or_default();
        let title_page = [TitleLine::Title(face.full_name()), TitleLine::Subtitle(subtitle)];
        let title_page = title_page.map(|value| Located::new(value, &location)).into();
        Ok(Document { title_page, blocks: blocks.into_values().collect(), glyphs: Vec::new() })
    }

    fn highlights(&self, blocks: &[Block], template: &Template) -> Vec<Highlight> {
        let (strings, colours) = (&template.strings, &template.colours);
        let ranges = |codes: &[CodePoint]| CodeRange::of_codes(codes.iter().copied());
        let gone = self.gone();
        let is_absent = |code: &CodePoint| {
            is_expected(*code) && self.mapped.binary_search(code).is_err() && gone.binary_search(code).is_err()
        };
        let absent: Vec<CodePoint> = blocks.iter().flat_map(|block| block.shown.codes()).filter(is_absent).collect();
        let mut highlights = Vec::new();
        if let Some(FontChanges { new, changed, respaced, gone }) = &self.changes {
            let mut gone_highlight = Highlight::new(strings.gone.clone(), colours.gone, ranges(gone));
            gone_highlight.marks_removed = true;
            highlights.push(Highlight::new(strings.new.clone(), colours.new, ranges(new)));
            highlights.push(Highlight::new(strings.changed.clone(), colours.changed, ranges(changed)));
            highlights.push(Highlight::new(strings.respaced.clone(), colours.respaced, ranges(respaced)));
            highlights.push(gone_highlight);
        }
        let empty: Vec<CodePoint> = self.undrawn.values().flatten().copied().collect();
        highlights.push(Highlight::new(strings.empty.clone(), colours.empty, ranges(&empty)));
        highlights.push(Highlight::new(strings.absent.clone(), colours.absent, ranges(&absent)));
        highlights
    }

    /// The table of coverage: a row for each block, and then a row for the total.
    fn coverage(&self, blocks: &[Block], template: &Template) -> Vec<CoverageRow> {
        let changes = self.changes.as_ref();
        let row = |name: &str, ranges: &[CodeRange]| {
            let count = |codes: &[CodePoint], counts: fn(CodePoint) -> bool| {
                ranges.iter().flat_map(|range| within(codes, *range)).filter(|code| counts(**code)).count()
            };
            let empty =
                |counts: fn(CodePoint) -> bool| self.undrawn.values().map(|codes| count(codes, counts)).sum::<usize>();
            let assigned = ranges.iter().flat_map(|range| range.codes()).filter(|code| is_expected(*code)).count();
            CoverageRow {
                name: name.into(),
                covered: count(&self.mapped, is_expected) - empty(is_expected),
                missing: assigned - count(&self.mapped, is_expected),
                assigned,
                others: count(&self.mapped, |code| !is_expected(code)) - empty(|code| !is_expected(code)),
                empty: empty(|_| true),
                changes: changes.map(|all| [&all.new, &all.changed, &all.gone].map(|codes| count(codes, |_| true))),
                respaced: changes.map_or(0, |all| count(&all.respaced, |_| true)),
                ..CoverageRow::default()
            }
        };
        let total = row(&template.strings.total, &Vec::from_iter(blocks.iter().map(|block| block.shown)));
        let of_block =
            |block: &Block| CoverageRow { range: block.shown.to_string(), ..row(&block.name, &[block.shown]) };
        blocks.iter().map(of_block).chain([total]).collect()
    }
}
