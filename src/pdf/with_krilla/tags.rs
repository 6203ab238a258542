//! Builds the structure of a tagged PDF: sections with headings, grids as tables, and entries as lists.

use std::{collections::BTreeMap, num::NonZeroU16};

use krilla::tagging::{Identifier, ListNumbering, Node, TableHeaderScope, Tag, TagGroup, TagKind, TagTree};

use super::places::{Place, ROWS};
use crate::frame::{Region, RegionKind, Role, Section};

/// A stretch of a page's content.
pub(super) struct Leaf<'a> {
    pub place: Place,
    pub kind: LeafKind<'a>,
    pub starts_line: bool,
    pub id: Identifier,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum LeafKind<'a> {
    Text,
    /// A chart glyph, with the index of its region and its name.
    Glyph(usize, &'a str),
    Link,
}

impl Leaf<'_> {
    fn node(&self) -> Node {
        match self.kind {
            LeafKind::Text => self.id.into(),
            LeafKind::Glyph(_, name) => group(Tag::Figure(Some(name.into())), [self.id.into()]),
            LeafKind::Link => group(Tag::Link, [self.id.into()]),
        }
    }
}

fn group(tag: impl Into<TagKind>, children: impl IntoIterator<Item = Node>) -> Node {
    TagGroup::with_children(tag, children.into_iter().collect()).into()
}

fn heading(level: u16, title: &str) -> Tag<krilla::tagging::kind::Hn> {
    Tag::Hn(NonZeroU16::new(level).unwrap_or(NonZeroU16::MIN), Some(title.into()))
}

fn paragraphs(leaves: &[&Leaf]) -> Vec<Node> {
    let lines = leaves.chunk_by(|_, next| !next.starts_line);
    lines.map(|line| group(Tag::P, line.iter().map(|leaf| leaf.node()))).collect()
}

#[derive(Default)]
pub(super) struct Structure {
    finished: Vec<Node>,
    /// The content of the present section, and the items of its last list, which may go on over several pages.
    section: Vec<Node>,
    list: Vec<Node>,
    has_heading: bool,
}

impl Structure {
    /// Adds a page. `starts` is the section that starts on it.
    pub fn add_page(&mut self, leaves: &[Leaf], regions: &[Region], starts: Option<&Section>) {
        if let Some(Section { title, .. }) = starts {
            self.close_section();
            let printed = Vec::from_iter(leaves.iter().filter(|leaf| leaf.place == Place::Title).map(Leaf::node));
            let tag = heading(1, title).with_actual_text(printed.is_empty().then(|| title.clone()));
            self.section.push(group(tag, printed));
            self.has_heading = true;
        }
        for (place, leaves) in by_place(leaves) {
            let nodes = match place {
                Place::ListItem(_) => {
                    self.list.push(list_item(&leaves));
                    continue;
                }
                Place::Cell { grid, .. } => vec![table(&leaves, &regions[grid])],
                Place::Heading(index) => {
                    let is_below_another = std::mem::replace(&mut self.has_heading, true);
                    let (level, title) = match &regions[index].kind {
                        RegionKind::Heading(title) => (1 + u16::from(is_below_another), title),
                        RegionKind::Title(title) => (1, title),
                        _ => continue,
                    };
                    vec![group(heading(level, title), leaves.iter().map(|leaf| leaf.node()))]
                }
                Place::Prose => paragraphs(&leaves),
                Place::Title | Place::Header | Place::Footer | Place::Decoration => continue,
            };
            self.close_list();
            self.section.extend(nodes);
        }
    }

    fn close_list(&mut self) {
        if !self.list.is_empty() {
            self.section.push(group(Tag::L(ListNumbering::None), self.list.drain(..)));
        }
    }

    fn close_section(&mut self) {
        self.close_list();
        if !self.section.is_empty() {
            self.finished.push(group(Tag::Section, self.section.drain(..)));
        }
    }

    pub fn finish(mut self, language: &str) -> TagTree {
        self.close_section();
        let mut tree = TagTree::new().with_lang(Some(language.into()));
        self.finished.into_iter().for_each(|section| tree.push(section));
        tree
    }
}

/// The leaves of each table, heading, list item and stretch of prose, in the order in which these start.
fn by_place<'a>(leaves: &'a [Leaf<'a>]) -> Vec<(Place, Vec<&'a Leaf<'a>>)> {
    let (mut groups, mut by_region) = (Vec::<(Place, Vec<&Leaf>)>::new(), BTreeMap::new());
    for leaf in leaves {
        let index = match leaf.place {
            Place::Heading(region) | Place::ListItem(region) | Place::Cell { grid: region, .. } => {
                *by_region.entry(region).or_insert(groups.len())
            }
            place => groups.len() - usize::from(groups.last().is_some_and(|(last, _)| *last == place)),
        };
        match groups.get_mut(index) {
            Some((_, own)) => own.push(leaf),
            None => groups.push((leaf.place, vec![leaf])),
        }
    }
    groups
}

/// The first text of an item is its code.
fn list_item(leaves: &[&Leaf]) -> Node {
    let (label, body) = leaves.split_at(usize::from(leaves.len() > 1 && leaves[0].kind == LeafKind::Text));
    let label = label.iter().map(|leaf| group(Tag::Lbl, [leaf.node()]));
    group(Tag::LI, label.chain([group(Tag::LBody, paragraphs(body))]))
}

fn table(leaves: &[&Leaf], grid: &Region) -> Node {
    let columns = if let RegionKind::Role(Role::Grid { columns }) = grid.kind { columns } else { 0 };
    let mut cells: BTreeMap<_, Vec<Node>> = BTreeMap::new();
    for leaf in leaves {
        if let Place::Cell { row, column, .. } = leaf.place {
            cells.entry((row, column)).or_default().push(leaf.node());
        }
    }
    let mut cell = |row: usize, column: usize| {
        let tag: TagKind = match (row, column) {
            (0, _) => Tag::TH(TableHeaderScope::Column).into(),
            (_, 0) => Tag::TH(TableHeaderScope::Row).into(),
            _ => Tag::TD.into(),
        };
        group(tag, cells.remove(&(row, column)).unwrap_or_default())
    };
    group(Tag::Table, (0..=ROWS).map(|row| group(Tag::TR, (0..=columns).map(|column| cell(row, column)))))
}
