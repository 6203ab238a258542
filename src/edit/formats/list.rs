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
    edit_headings(text, &lines, plan);
    for (index, line) in lines.iter().enumerate() {
        if let Some(edit) = line.character().and_then(|code| plan.edit_of(code)) {
            edit_entry(text, &lines, index, edit, plan);
        }
    }
}

fn edit_headings(text: &mut Splices, lines: &[ListLine], plan: &Plan) {
    for line in lines {
        match (plan.edit, line.parsed()) {
            (Edit::SetTitle(title), Some(ParsedLine::Title(_))) if title.is_empty() => text.remove(line.text),
            (Edit::SetTitle(title), Some(ParsedLine::Title(old))) if plan.document.title() == Some(old) => {
                text.replace(old, title)
            }
            (Edit::RenameBlock { code, name }, Some(ParsedLine::BlockHeader(block))) if block.range.first == *code => {
                let start = line.text.find(&code.to_string()).map_or(0, |at| at + code.to_string().len());
                if let Some(at) = line.text[start..].find(&block.name) {
                    text.replace(&line.text[start + at..][..block.name.len()], name);
                }
            }
            _ => {}
        }
    }
    if let Edit::SetTitle(title) = plan.edit
        && !title.is_empty()
        && plan.takes_first_title(&text.source.name)
    {
        let new = format!("@@@\t{title}");
        match lines.iter().take_while(|line| matches!(line.parsed(), Some(ParsedLine::Ignored))).last() {
            Some(remark) => text.insert_line_after(remark.text, &new),
            None => text.replace(text.slice(0..0), new + text.line_end),
        }
    }
}

/// Edits the entry whose name line has this index.
fn edit_entry(text: &mut Splices, lines: &[ListLine], index: usize, edit: &Edit, plan: &Plan) {
    let (name_line, (annotations, after)) =
        (&lines[index], lines[index + 1..].split_at(annotation_count(&lines[index + 1..])));
    let is_boundary = |line: &&ListLine| {
        matches!(line.parsed(), Some(ParsedLine::Entry(_) | ParsedLine::BlockHeader(_) | ParsedLine::Subheader(_)))
    };
    let subheader = lines[..index].iter().rfind(is_boundary).and_then(|line| Some((line, line.subheader()?)));
    match (edit, name_line.parsed()) {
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
        (Edit::SetAnnotations { kind, texts, .. }, _) => {
            let kind_of = AnnotationKind::of_line;
            let mut old = annotations.iter().filter(|line| kind_of(line) == Some(*kind));
            // An annotation that stays keeps its line as it was typed.
            let lines_for = |wanted: &String| {
                let is_same = |line: &&ListLine| {
                    line.annotation().and_then(AnnotationKind::with_text).is_some_and(|(_, own)| own == *wanted)
                };
                old.clone()
                    .find(is_same)
                    .map_or_else(|| plan.annotation_lines(*kind, wanted), |line| vec![text.print(line.text)])
            };
            let new = Vec::from_iter(texts.iter().flat_map(lines_for));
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
