//! Edits a names list.

use super::list_order::{annotation_count, put_in_order};
use crate::{
    edit::{
        intent::{AnnotationKind, Edit},
        mentions::in_line,
        plan::Plan,
        splices::Splices,
    },
    read::{ListLine, ParsedLine},
};

pub(crate) fn edit_list(text: &mut Splices, plan: &Plan) {
    let lines = Vec::from_iter(text.source.lines().map(ListLine::parse));
    lines.iter().for_each(|line| text.replace_all(in_line(line.text, line, plan)));
    if plan.edit.is_move() || matches!(plan.edit, Edit::AddCharacter { .. }) {
        return put_in_order(text, &lines, plan);
    }
    for (index, line) in lines.iter().enumerate() {
        if line.character().is_some() && line.character() == plan.edit.character() {
            edit_entry(text, &lines, index, plan);
        }
    }
}

/// Edits the entry whose name line has this index.
fn edit_entry(text: &mut Splices, lines: &[ListLine], index: usize, plan: &Plan) {
    let (name_line, (annotations, after)) =
        (&lines[index], lines[index + 1..].split_at(annotation_count(&lines[index + 1..])));
    let is_boundary = |line: &&ListLine| {
        matches!(line.parsed(), Some(ParsedLine::Entry(_) | ParsedLine::BlockHeader(_) | ParsedLine::Subheader(_)))
    };
    let subheader = lines[..index].iter().rfind(is_boundary).and_then(|line| Some((line, line.subheader()?)));
    match (plan.edit, name_line.parsed()) {
        (Edit::RenameCharacter { name, .. }, Some(ParsedLine::Entry(entry))) => {
            let end = name_line.text.len() - entry.iso_comment.as_ref().map_or(0, String::len);
            if let Some(at) = name_line.text[..end].rfind(&entry.name) {
                text.replace(&name_line.text[at..at + entry.name.len()], name);
            }
        }
        (Edit::RemoveCharacter { .. }, _) => {
            // A subheader goes with its last character, unless it has notices.
            let is_last = after.iter().find(is_boundary).is_none_or(|line| line.character().is_none());
            let title =
                subheader.map(|(line, _)| line).filter(|line| is_last && std::ptr::eq(*line, &lines[index - 1]));
            title.into_iter().chain([name_line]).chain(annotations).for_each(|line| text.remove(line.text));
        }
        (Edit::SetSubheader { title, .. }, _) => match subheader {
            Some((line, _)) if title.is_empty() => text.remove(line.text),
            Some((_, old)) => text.replace(old, title),
            None if title.is_empty() => {}
            None => text.replace(&name_line.text[..0], format!("@\t\t{title}{}", text.line_end)),
        },
        (Edit::SetAnnotations { kind, .. }, _) => {
            let kind_of = AnnotationKind::of_line;
            let mut old = annotations.iter().filter(|line| kind_of(line) == Some(*kind));
            let new = plan.annotation_lines();
            match old.next() {
                Some(first) => text.repeat(first.text, &new, text.line_end),
                None => {
                    let earlier = annotations.iter().rfind(|line| kind_of(line).is_some_and(|own| own < *kind));
                    new.iter().for_each(|line| text.insert_line_after(earlier.unwrap_or(name_line).text, line));
                }
            }
            old.for_each(|line| text.remove(line.text));
        }
        _ => {}
    }
}
