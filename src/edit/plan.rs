//! What an edit of characters means for a chart, before any file is changed.

use std::{cell::RefCell, collections::BTreeMap, path::PathBuf, rc::Rc};

use super::{
    blocks::{NewBlock, new_blocks},
    intent::{AnnotationKind, Edit},
    moves::{Moves, gap_at},
};
use crate::{
    compile::{Input, ListSettings, LoadedChart, Settings},
    document::{Diagnostic, Document, Entry, Rule, Selection, SourceLocation},
    error::{Error, Result},
    read::{ListLine, Names, annotation_lines},
    unicode::{CodePoint, CodeRange},
};

/// The settings that load all the blocks of `inputs`, whichever ones a project prints.
pub(crate) fn whole_project(inputs: &[PathBuf]) -> Settings {
    let selection = Selection { ranges: vec![CodeRange::ALL], ignores_unmatched: true, ..Selection::default() };
    let inputs = inputs.iter().cloned().map(Input::File).collect();
    Settings { lists: ListSettings { inputs, selection, ..Default::default() }, ..Default::default() }
}

#[derive(Clone)]
pub(super) struct Plan<'a> {
    pub chart: &'a LoadedChart,
    pub document: &'a Document,
    /// The first edit of the batch. The others are of the same kind.
    pub edit: &'a Edit,
    pub by_character: BTreeMap<CodePoint, &'a Edit>,
    /// The names by which an annotation may cite the characters.
    pub names: Rc<Names>,
    pub moves: Moves,
    /// The moves for a tint, which an empty cell can have too.
    pub exchanges: Moves,
    pub blocks: Vec<NewBlock>,
    /// The entry that new characters are written beside.
    pub neighbour: Option<CodePoint>,
    /// The new name of each renamed drawing by its old one, with and without the extension.
    pub drawings: BTreeMap<String, String>,
    notes: &'a RefCell<Vec<Diagnostic>>,
}

impl<'a> Plan<'a> {
    pub fn new(chart: &'a LoadedChart, batch: &[&'a Edit], notes: &'a RefCell<Vec<Diagnostic>>) -> Result<Self> {
        batch.iter().try_for_each(|edit| refuse_unclear(chart, edit))?;
        let (document, edit) = (&chart.content.document, batch[0]);
        let by_character = BTreeMap::from_iter(batch.iter().filter_map(|edit| Some((edit.character()?, *edit))));
        let is_cited =
            |entry: &&Entry| matches!(edit, Edit::SetAnnotations { .. }) || by_character.contains_key(&entry.code);
        let names: Rc<Names> =
            Rc::new(document.entries().filter(is_cited).map(|entry| (entry.code, entry.name.clone())).collect());
        let moves = match edit {
            Edit::Move(maps) => Moves::new(chart, maps)?,
            Edit::MakeRoom(code) => Moves::new(chart, &[gap_at(chart, *code)?])?,
            Edit::RemoveCharacter { code } => Moves::removing(*code),
            _ => Moves::default(),
        };
        let nearest = |code: CodePoint| {
            let block = document.block_index(code);
            document.entries().filter(|own| chart.own_entry(own.code).is_some()).min_by_key(|own| {
                let is_apart = block.is_none() || document.block_index(own.code) != block;
                (is_apart, !is_apart && own.code > code, own.code.value().abs_diff(code.value()))
            })
        };
        batch.iter().try_for_each(|edit| refuse_unknown_reference(edit, &names))?;
        let added = Vec::from_iter(batch.iter().copied().filter_map(new_character));
        let neighbour = added.first().and_then(|(code, _)| nearest(*code));
        let (blocks, exchanges) = (new_blocks(chart, &moves, &added, neighbour), moves.as_exchanges());
        let (neighbour, drawings) = (neighbour.map(|entry| entry.code), BTreeMap::new());
        Ok(Self { chart, document, edit, by_character, names, moves, exchanges, blocks, neighbour, drawings, notes })
    }

    pub fn edit_of(&self, code: CodePoint) -> Option<&'a Edit> {
        self.by_character.get(&code).copied()
    }

    pub fn new_name(&self, code: CodePoint) -> Option<&'a str> {
        if let Edit::RenameCharacter { name, .. } = self.edit_of(code)? { Some(name) } else { None }
    }

    /// The plan for files of data. What the standard's data says of a code is not about a character proposed there.
    pub fn for_data(&self) -> Self {
        Self { moves: self.moves.except(|code| self.chart.content.properties.is_of_standard(code)), ..self.clone() }
    }

    pub fn entry(&self, code: CodePoint) -> Option<&'a Entry> {
        self.document.entry(code)
    }

    /// The new characters, if they belong beside the entry for `code`.
    pub fn added_beside(&self, code: Option<CodePoint>) -> Vec<(CodePoint, &'a str)> {
        if code == self.neighbour {
            self.by_character.values().copied().filter_map(new_character).collect()
        } else {
            Vec::new()
        }
    }

    /// The lines of a names list for one text of an annotation.
    pub fn annotation_lines(&self, kind: AnnotationKind, text: &str) -> Vec<String> {
        annotation_lines(&kind.column(), text.trim(), &self.names)
    }

    /// Whether a title that the chart does not have yet belongs in `file`: that of the author's first character.
    pub fn takes_first_title(&self, file: &str) -> bool {
        let first = self.document.entries().find_map(|entry| self.chart.own_entry(entry.code));
        self.document.title().is_none() && first.is_none_or(|entry| *entry.location.file == *file)
    }

    pub fn block_at(&self, code: CodePoint) -> Option<&NewBlock> {
        self.blocks.iter().find(|block| block.range.contains(code))
    }

    /// What has become of the block with this range, and then the blocks that were made for its characters.
    /// `None` if the chart had no such block.
    pub fn successors(&self, old: CodeRange) -> Option<Vec<&NewBlock>> {
        self.document.blocks_over(old).find(|block| block.range == old)?;
        Some(self.blocks.iter().filter(|block| block.old == old).collect())
    }

    /// The new ranges of a statement about `range`. `None` if it stays as it is.
    pub fn stated_ranges(&self, range: CodeRange, location: &SourceLocation) -> Option<Vec<CodeRange>> {
        let ranges = self.moves.ranges(range)?;
        if ranges.is_empty() && self.edit.is_move() {
            self.note(location, format!("this was about {range}, where the list had no character; it is left out, so that it does not change the character that moved there"));
        }
        Some(ranges)
    }

    /// Tells the user what to check.
    pub fn note(&self, location: &SourceLocation, message: String) {
        self.notes.borrow_mut().push(Diagnostic::new(Rule::Renumbering, location, message));
    }
}

fn new_character(edit: &Edit) -> Option<(CodePoint, &str)> {
    if let Edit::AddCharacter { code, name } = edit { Some((*code, name)) } else { None }
}

fn refuse_unknown_reference(edit: &Edit, names: &Names) -> Result<()> {
    let Edit::SetAnnotations { kind: kind @ AnnotationKind::CrossReference, texts, .. } = edit else { return Ok(()) };
    let is_reference =
        |line: &String| AnnotationKind::of_line(&ListLine::parse((Default::default(), line))) == Some(*kind);
    match texts.iter().find(|text| !annotation_lines(&kind.column(), text.trim(), names).iter().all(is_reference)) {
        Some(text) => {
            Err(Error::settings(format!("no character has the name or code `{text}`, so nothing was changed")))
        }
        None => Ok(()),
    }
}

/// Fails if it is not clear what the edit should do to this chart.
fn refuse_unclear(chart: &LoadedChart, edit: &Edit) -> Result<()> {
    // A line that could not be read may hold a code that should move.
    let unread = chart.log.diagnostics.iter().find(|found| found.code == Rule::Syntax.code());
    if let Some(found) = unread.filter(|_| edit.is_move()) {
        return Err(found.to_error("\ncorrect this first, since it cannot be renumbered"));
    }
    let texts = match edit {
        Edit::AddCharacter { name, .. } | Edit::RenameCharacter { name, .. } => std::slice::from_ref(name),
        Edit::SetSubheader { title, .. } | Edit::SetTitle(title) | Edit::RenameBlock { name: title, .. } => {
            std::slice::from_ref(title)
        }
        Edit::SetAnnotations { texts, .. } => texts,
        _ => &[],
    };
    let has_line_end = |text: &String| text.contains(|c: char| c.is_control() || "\u{2028}\u{2029}".contains(c));
    let (document, is_new) = (&chart.content.document, matches!(edit, Edit::AddCharacter { .. }));
    let in_base = |code| chart.content.base()?.entry(code).filter(|old| is_new && old.is_character());
    // An encoded character may be listed under its own name.
    let is_other = |name: &str| texts.iter().any(|new| new != name);
    let encoded =
        edit.character().filter(|_| is_new && chart.content.changes.is_declared && chart.content.base().is_none());
    if let Some((code, name)) =
        encoded.and_then(|code| Some((code, code.standard_name().filter(|name| is_other(name))?)))
    {
        return Err(Error::settings(format!("{code} is {name} already; choose a free code")));
    }
    Err(Error::settings(match edit.character().map(|code| (code, document.entry(code).or_else(|| in_base(code)))) {
        _ if chart.blocks().iter().any(|block| block.code_page.is_some()) => {
            "a charmap cannot be renumbered or edited; give a names list or a spreadsheet".into()
        }
        _ if texts.iter().any(has_line_end) => "this text has a line end, a tab or another control; remove it".into(),
        Some((code, Some(entry))) if is_new && (chart.own_entry(code).is_some() || is_other(&entry.name)) => {
            format!("{code} is {} already; choose a free code, or make room", entry.name)
        }
        Some((code, None)) if is_new && (code.to_char().is_none() || code.is_noncharacter()) => {
            format!("{code} can never have a character; choose another code")
        }
        Some((code, None)) if !is_new => format!("the list has no character {code}; add it first"),
        _ => return Ok(()),
    }))
}
