//! Parses a list into a tree of blocks and entries.
//!
//! ```
//! let list = "@@\t0370\tGreek\t037F\n0370\tGREEK CAPITAL LETTER HETA\n\t= half eta\n";
//! let document = codechart::tree::parse("greek.txt", list)?;
//! let entry = document.entries().next().unwrap();
//!
//! assert_eq!((entry.code, entry.location.line), (0x370, 2));
//! assert_eq!(entry.annotations[0].text, "half eta");
//! # Ok::<(), codechart::Error>(())
//! ```
//!
//! A code point is a `u32` and not a `char`, since a list may name a surrogate. The tree leaves out what only guides
//! printing: page breaks, summaries of variants, and the title page apart from its titles. It has no named sequences.

use std::sync::Arc;

use crate::{
    compile::{Log, NamedBytes, read_list},
    document::{self, Diagnostic, Located, Mapping, Selector, SourceLocation},
    error::{Error, Result},
    unicode::CodePoint,
    world::MemoryWorld,
};

/// Parses a names list, UnicodeData or Blocks lines, or UCD XML, in any encoding that a chart's input may have.
///
/// Messages call the input `name`. A faulty line gives a diagnostic. An error means that nothing could be read.
pub fn parse(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Result<Document> {
    let (name, mut log) = (name.into(), Log::default());
    let input = NamedBytes { name: name.clone(), bytes: content.into() };
    let (document, _) = read_list(&MemoryWorld::new(), input, &Default::default(), &mut log)?;
    if document.blocks.iter().any(|block| block.code_page.is_some()) {
        return Err(Error::input(format!("{name}: this is a charmap, which has no entries; chart it with a project")));
    }
    log.diagnostics.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
    Ok(Document {
        title: document.title().map(Into::into),
        subtitle: document.subtitle().map(Into::into),
        blocks: document.blocks.iter().map(Block::of).collect(),
        diagnostics: log.diagnostics,
    })
}

/// A parsed list.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The first title line (`@@@`).
    pub title: Option<String>,
    /// The first subtitle line (`@@@+`).
    pub subtitle: Option<String>,
    /// The blocks, in code order.
    pub blocks: Vec<Block>,
    /// The faults of reading. [`Chart::diagnostics`](crate::Chart::diagnostics) also checks names and references.
    pub diagnostics: Vec<Diagnostic>,
}

/// A range of code points with a name.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// The block's name.
    pub name: String,
    /// The block's first code point.
    pub first: u32,
    /// The block's last code point.
    pub last: u32,
    /// The entries, with the subheaders and notices between them.
    pub items: Vec<Item>,
    /// Where the block's header is.
    pub location: Location,
}

/// One part of a [`Block`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Item {
    /// A name line with its annotations.
    Entry(Entry),
    /// A heading for the entries that follow.
    Subheader(Subheader),
    /// A notice, cross reference or sidebar that belongs to the block or to a subheader.
    Annotation(Annotation),
}

/// A heading within a block (`@`).
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Subheader {
    /// The heading's text.
    pub text: String,
    /// Where the heading is.
    pub location: Location,
}

/// A name line with its annotations.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// The code point.
    pub code: u32,
    /// The name. A label such as `<control>` keeps its angle brackets.
    pub name: String,
    /// False for a reserved code and for a noncharacter.
    pub is_character: bool,
    /// The lines under the name, in order.
    pub annotations: Vec<Annotation>,
    /// Where the name line is.
    pub location: Location,
}

/// One line under a name or a subheader.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Annotation {
    /// The kind of line.
    pub kind: AnnotationKind,
    /// The target of a cross reference, the parts of a mapping, or the base and selector of a variation sequence.
    pub codes: Vec<u32>,
    /// The tag of a compatibility mapping, such as `font`, or the name of an alternate glyph, such as `ALT1`.
    pub tag: Option<String>,
    /// The rest of the line, as it was typed. It may be empty.
    pub text: String,
    /// Where the line is.
    pub location: Location,
}

/// The kind of an [`Annotation`], with its marker in a names list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnnotationKind {
    /// `=`
    Alias,
    /// `%`
    FormalAlias,
    /// `*`, or no marker
    Comment,
    /// `@+`
    Notice,
    /// `x`
    CrossReference,
    /// `:`
    Decomposition,
    /// `#`
    Compatibility,
    /// `~`
    Variation,
    /// `;;`
    Sidebar,
    /// A line that could not be understood. It has a diagnostic.
    Unreadable,
}

/// A line of an input.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The input's name. For an archive, the name of the inner file follows.
    pub file: Arc<str>,
    /// Counted from 1.
    pub line: u32,
}

impl Document {
    /// The entries of all the blocks.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.blocks.iter().flat_map(Block::entries)
    }
}

impl Block {
    /// The block's entries, without its subheaders and notices.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.items.iter().filter_map(|item| if let Item::Entry(entry) = item { Some(entry) } else { None })
    }

    fn of(block: &document::Block) -> Self {
        let item = |item: &document::Item| match item {
            document::Item::Entry(entry) => Some(Item::Entry(Entry::of(entry))),
            document::Item::Subheader(Located { value, location }) => {
                Some(Item::Subheader(Subheader { text: value.clone(), location: Location::of(location) }))
            }
            document::Item::Annotation(annotation) => Some(Item::Annotation(Annotation::of(annotation))),
            document::Item::ColumnBreak => None,
        };
        Self {
            name: block.name.clone(),
            first: block.range.first.value(),
            last: block.range.last.value(),
            items: block.items.iter().filter_map(item).collect(),
            location: Location::of(&block.location),
        }
    }
}

impl Entry {
    fn of(entry: &document::Entry) -> Self {
        Self {
            code: entry.code.value(),
            name: entry.name.clone(),
            is_character: entry.is_character(),
            annotations: entry.annotations.iter().map(Annotation::of).collect(),
            location: Location::of(&entry.location),
        }
    }
}

impl Annotation {
    fn of(Located { value, location }: &Located<document::Annotation>) -> Self {
        use {AnnotationKind as Kind, document::Annotation as Line};

        let with_codes = |kind, codes: &[CodePoint], tag, text: &str| Self {
            kind,
            codes: codes.iter().map(|code| code.value()).collect(),
            tag,
            text: text.into(),
            location: Location::of(location),
        };
        let plain = |kind, text: &str| with_codes(kind, &[], None, text);
        let mapping = |kind, mapping: &Mapping| {
            let (codes, text) = mapping.parts();
            with_codes(kind, &codes, mapping.tag.clone(), text)
        };
        match value {
            Line::Alias(text) => plain(Kind::Alias, text),
            Line::FormalAlias(text) => plain(Kind::FormalAlias, text),
            Line::Comment { text, .. } => plain(Kind::Comment, text),
            Line::Notice { text, .. } => plain(Kind::Notice, text),
            Line::CrossReference { target, name } => {
                with_codes(Kind::CrossReference, &[*target], None, name.as_deref().unwrap_or_default())
            }
            Line::FreeCrossReference(text) => plain(Kind::CrossReference, text),
            Line::Decomposition(own) => mapping(Kind::Decomposition, own),
            Line::Compatibility(own) => mapping(Kind::Compatibility, own),
            Line::Variation(own) => match own.selector {
                Selector::Code(selector) => {
                    with_codes(Kind::Variation, &[own.base, selector], None, &own.description())
                }
                alternate => with_codes(Kind::Variation, &[own.base], Some(alternate.to_string()), &own.description()),
            },
            Line::Sidebar(text) => plain(Kind::Sidebar, text),
            Line::Unreadable(text) => plain(Kind::Unreadable, text),
        }
    }
}

impl Location {
    fn of(location: &SourceLocation) -> Self {
        Self { file: location.file.clone(), line: location.line }
    }
}
