//! Writes what a draft changes in its base as a unified diff.
//!
//! Both lists are written in our own way and compared. What differs is then changed in the base's own lines, so that
//! its spacing, its remarks and its line ends stay as they are.

use std::collections::{BTreeMap, BTreeSet};

use similar::{Algorithm, group_diff_ops, udiff::UnifiedHunkHeader};

use super::nameslist::ListWriter;
use crate::{
    document::{Block, Document, Item},
    edit_steps::edit_steps,
};

/// The changes to the lines of the base, which are counted from 1.
#[derive(Default)]
struct LineChanges {
    removed: BTreeSet<usize>,
    /// The new lines, by the line that they follow.
    added: BTreeMap<usize, Vec<String>>,
}

/// The diff that turns `text`, from which `base` was read, into the list with `blocks`. `file` is its name.
pub(crate) fn patch(file: &str, text: &str, base: &Document, blocks: &[Block]) -> String {
    let (old, mut changes) = (Vec::from_iter(text.split_inclusive('\n')), LineChanges::default());
    for block in blocks {
        let published = Vec::from_iter(base.blocks_over(block.shown).filter(|own| own.location.line > 0));
        let next = base.blocks.iter().find(|own| own.range.first > block.range.last && own.location.line > 0);
        let end = next.map_or(old.len(), |next| next.location.line as usize - 1);
        compare(block, &published, &old, end, &mut changes);
    }
    let line_end = if old.first().is_some_and(|line| line.ends_with("\r\n")) { "\r\n" } else { "\n" };
    let mut new = String::new();
    for (number, line) in [""].iter().chain(&old).enumerate() {
        new += if changes.removed.contains(&number) { "" } else { line };
        for added in changes.added.get(&number).into_iter().flatten() {
            new.extend([if new.is_empty() || new.ends_with('\n') { "" } else { line_end }, added, line_end]);
        }
    }
    unified(file, &old, &Vec::from_iter(new.split_inclusive('\n')))
}

fn unified(file: &str, old: &[&str], new: &[&str]) -> String {
    const CONTEXT_LINES: usize = 3;
    let mut hunks = String::new();
    for steps in group_diff_ops(edit_steps(Algorithm::Myers, old, new), CONTEXT_LINES) {
        hunks += &format!("{}\n", UnifiedHunkHeader::new(&steps));
        for change in steps.iter().flat_map(|step| step.iter_changes(old, new)) {
            let end = if change.value().ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" };
            hunks += &format!("{}{}{end}", change.tag(), change.value());
        }
    }
    if hunks.is_empty() { hunks } else { format!("--- {file}\n+++ {file}\n{hunks}") }
}

/// The lines of a block, each with the number that it has in its own file.
fn lines_of(block: &Block) -> Vec<(String, usize)> {
    let written = |write: &dyn Fn(&mut ListWriter), line: u32| {
        let mut writer = ListWriter::default();
        write(&mut writer);
        (writer.text.trim_end().to_owned(), line as usize)
    };
    let mut lines = vec![written(&|list| list.header(block), block.location.line)];
    for item in block.items.iter() {
        match item {
            Item::Entry(entry) => {
                lines.push(written(&|list| list.name_line(entry), entry.location.line));
                lines.extend(
                    entry.annotations.iter().map(|own| written(&|list| list.annotation(&own.value), own.location.line)),
                );
            }
            Item::Subheader(title) => {
                lines.push(written(&|list| list.items(std::slice::from_ref(item)), title.location.line))
            }
            Item::Annotation(own) => lines.push(written(&|list| list.annotation(&own.value), own.location.line)),
            Item::ColumnBreak => {}
        }
    }
    lines
}

/// `end` is the line after which the block goes if the base lacks it.
fn compare(block: &Block, published: &[&Block], text: &[&str], end: usize, changes: &mut LineChanges) {
    let (old, mut new) = (Vec::from_iter(published.iter().flat_map(|own| lines_of(own))), lines_of(block));
    // A draft may head a block with a shorter name, and does not mean to rename it.
    if published.first().is_some_and(|own| own.range == block.range && block.in_standard().is_some()) {
        new[0].0.clone_from(&old[0].0);
    }
    let known = BTreeSet::from_iter(old.iter().map(|(_, number)| *number));
    // The lines that we ignore, and those that continue a notice, stay with the line above.
    let last_line_of = |index: usize| {
        let follows = |number: &usize| {
            !known.contains(number)
                && text.get(number - 1).is_some_and(|line| line.starts_with('\t') || line.starts_with("@@+"))
        };
        (old[index].1 + 1..).take_while(follows).last().unwrap_or(old[index].1)
    };
    let [before, after] = [&old, &new].map(|lines| Vec::from_iter(lines.iter().map(|(line, _)| line)));
    for step in edit_steps(Algorithm::Patience, &before, &after) {
        let (tag, gone, come) = step.as_tag_tuple();
        if tag == similar::DiffTag::Equal {
            continue;
        }
        let place = match (gone.is_empty(), gone.start.checked_sub(1)) {
            (false, _) => old[gone.end - 1].1,
            (true, Some(above)) => last_line_of(above),
            (true, None) => old.first().map_or(end, |(_, number)| number - 1),
        };
        changes.removed.extend(old[gone].iter().map(|(_, number)| number));
        changes.added.entry(place).or_default().extend(new[come].iter().map(|(line, _)| line.clone()));
    }
}
