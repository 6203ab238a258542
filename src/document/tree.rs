//! Title page, blocks, entries and annotations.

use std::fmt;

use super::{
    code::{CodePoint, CodeRange, Sequence},
    code_page::CodePage,
    diagnostic::SourceLocation,
    items::Items,
};

/// Blocks overlap only by mistake, so a search for one need only step back over so many.
pub(crate) const MAX_OVERLAP_DEPTH: usize = 4;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Document {
    pub title_page: Vec<Located<TitleLine>>,
    pub blocks: Vec<Block>,
}

impl Document {
    pub fn title(&self) -> Option<&str> {
        self.title_page.iter().find_map(|line| match &line.value {
            TitleLine::Title(text) => Some(text.as_str()),
            _ => None,
        })
    }

    pub fn subtitle(&self) -> Option<&str> {
        self.title_page.iter().find_map(|line| match &line.value {
            TitleLine::Subtitle(text) => Some(text.as_str()),
            _ => None,
        })
    }

    /// The places of the blocks that share a code with `range`.
    fn block_indices_over(&self, range: CodeRange) -> impl DoubleEndedIterator<Item = usize> {
        let up_to = |code| self.blocks.partition_point(|block| block.range.first <= code && block.code_page.is_none());
        let near = up_to(range.first).saturating_sub(MAX_OVERLAP_DEPTH)..up_to(range.last);
        near.filter(move |index| self.blocks[*index].range.overlap(range).is_some())
    }

    pub fn blocks_over(&self, range: CodeRange) -> impl Iterator<Item = &Block> {
        self.block_indices_over(range).map(|index| &self.blocks[index])
    }

    pub fn block_index(&self, code: CodePoint) -> Option<usize> {
        self.block_indices_over(CodeRange::single(code)).next_back()
    }

    pub fn block_of(&self, code: CodePoint) -> Option<&Block> {
        self.blocks.get(self.block_index(code)?)
    }

    pub fn entry(&self, code: CodePoint) -> Option<&Entry> {
        self.block_of(code)?.entry(code)
    }

    /// Whether there is a character here, named or in a block without names.
    pub fn has_character(&self, code: CodePoint) -> bool {
        self.block_of(code).is_some_and(|block| {
            block.entry(code).map_or(!block.names_characters && !block.items.has_entries(), Entry::is_character)
        })
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.blocks.iter().flat_map(Block::entries)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Located<T> {
    pub value: T,
    pub location: SourceLocation,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum TitleLine {
    Title(String),
    Subtitle(String),
    Subheader(String),
    Annotation(Annotation),
    PageBreak,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Block {
    pub range: CodeRange,
    /// The part of `range` that is printed; less than all of it under `--range`.
    pub shown: CodeRange,
    pub name: String,
    pub iso_name: Option<String>,
    /// Whether a thumb index tab starts here.
    pub index_tab: bool,
    /// Whether the input names its characters. Ideographs and private use are not named,
    /// so there a code without an entry is not reserved.
    pub names_characters: bool,
    pub items: Items,
    pub summaries: Vec<Summary>,
    /// Those that start with one of its characters.
    pub sequences: Vec<NamedSequence>,
    /// Those of characters without an entry, such as unified ideographs.
    pub other_variations: Vec<Variation>,
    /// If it is a grid of a charmap. Its range is then one of byte values.
    pub code_page: Option<Box<CodePage>>,
    pub location: SourceLocation,
}

impl Block {
    pub fn new(range: CodeRange, name: String, location: SourceLocation) -> Self {
        Self {
            range,
            shown: range,
            name,
            iso_name: None,
            index_tab: false,
            names_characters: false,
            items: Items::default(),
            summaries: Vec::new(),
            sequences: Vec::new(),
            other_variations: Vec::new(),
            code_page: None,
            location,
        }
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = &Entry> {
        self.items.iter().filter_map(Item::entry)
    }

    /// Whether it has a place for any of these characters.
    pub fn touches(&self, range: CodeRange) -> bool {
        self.code_page
            .as_ref()
            .map_or(self.shown.overlap(range).is_some(), |page| page.codes().any(|code| range.contains(code)))
    }

    /// What files and addresses call it: `0370`, or `bytes-A4` in a charmap.
    pub fn id(&self) -> String {
        self.code_page.as_ref().map_or(self.shown.first.to_string(), |page| {
            format!("bytes-{}", page.lead_in_hex()).trim_end_matches('-').into()
        })
    }

    pub fn entry(&self, code: CodePoint) -> Option<&Entry> {
        self.items[self.items.index_of(code)?].entry()
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct NamedSequence {
    pub codes: Sequence,
    pub name: String,
    pub is_provisional: bool,
    pub location: SourceLocation,
}

impl Item {
    pub fn entry(&self) -> Option<&Entry> {
        match self {
            Self::Entry(entry) => Some(entry),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Item {
    Entry(Entry),
    Subheader(Located<String>),
    /// A notice, cross reference or sidebar that belongs to the block or a subheader.
    Annotation(Located<Annotation>),
    ColumnBreak,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Entry {
    pub code: CodePoint,
    /// As printed: a pseudo-name keeps its angle brackets.
    pub name: String,
    pub kind: EntryKind,
    /// `(comment)`, `(comment) *` or `*` after the name, which only ISO style prints.
    pub iso_comment: Option<String>,
    pub annotations: Vec<Located<Annotation>>,
    pub location: SourceLocation,
}

impl Entry {
    pub fn variations(&self) -> impl Iterator<Item = &Variation> {
        self.annotations.iter().filter_map(|annotation| match &annotation.value {
            Annotation::Variation(variation) => Some(variation),
            _ => None,
        })
    }

    /// Whether there is a character here to draw.
    pub fn is_character(&self) -> bool {
        matches!(self.kind, EntryKind::Character | EntryKind::Control)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum EntryKind {
    Character,
    Control,
    Noncharacter,
    Reserved,
}

impl EntryKind {
    /// Pseudo-names are translated, so the code decides where it can.
    pub fn of(code: CodePoint, name: &str) -> Self {
        let Some(label) = name.strip_prefix('<').map(str::to_lowercase) else {
            return Self::Character;
        };
        match label.as_str() {
            _ if ["reserv", "réserv", "riserv", "unassigned"].iter().any(|stem| label.starts_with(stem)) => {
                Self::Reserved
            }
            "control>" => Self::Control,
            "not a character>" | "noncharacter>" => Self::Noncharacter,
            _ if code.is_control() => Self::Control,
            _ if code.is_noncharacter() => Self::Noncharacter,
            _ if code.is_standard() || code.is_private_use() => Self::Character,
            _ => Self::Reserved,
        }
    }
}

/// One line of annotation. Text is kept as typed; see [`super::expand`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Annotation {
    Alias(String),
    FormalAlias(String),
    Comment {
        bulleted: bool,
        text: String,
    },
    Notice {
        bulleted: bool,
        text: String,
    },
    CrossReference {
        target: CodePoint,
        name: Option<String>,
    },
    /// The 3.0 format allows any expanded text after the `x`.
    FreeCrossReference(String),
    Decomposition(Mapping),
    Compatibility(Mapping),
    Variation(Variation),
    Sidebar(String),
    /// A line that could not be understood, printed as it was typed.
    Unreadable(String),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Mapping {
    pub tag: Option<String>,
    pub text: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Variation {
    pub base: CodePoint,
    pub selector: Selector,
    pub label: String,
    /// The joining position, such as `medial`.
    pub context: Option<String>,
}

impl Variation {
    pub fn description(&self) -> String {
        match &self.context {
            Some(context) => format!("{} ({context})", self.label),
            None => self.label.clone(),
        }
    }

    /// The codes that are printed for it; `ALTn` never is.
    pub fn printed_codes(&self) -> String {
        match self.selector {
            Selector::Code(selector) => format!("{} {selector}", self.base),
            Selector::Alternate(_) => self.base.to_string(),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Selector {
    Code(CodePoint),
    /// `ALT1` to `ALT9`.
    Alternate(u8),
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Code(code) => code.fmt(f),
            Self::Alternate(number) => write!(f, "ALT{number}"),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Summary {
    pub kind: SummaryKind,
    pub title: Option<String>,
    pub suppressed: bool,
    /// Sequences with these selectors are left out.
    pub hidden_selectors: Vec<CodePoint>,
    /// Subheaders and notices under the title.
    pub items: Vec<Item>,
}

impl Summary {
    pub fn automatic(kind: SummaryKind) -> Self {
        Self { kind, title: None, suppressed: false, hidden_selectors: Vec::new(), items: Vec::new() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SummaryKind {
    Alternates,
    Variations,
    Mixed,
}

impl SummaryKind {
    pub fn takes(self, selector: Selector) -> bool {
        match self {
            Self::Alternates => matches!(selector, Selector::Alternate(_)),
            Self::Variations => matches!(selector, Selector::Code(_)),
            Self::Mixed => true,
        }
    }
}
