//! Edits the text files of the UCD, and files of codes.

use crate::{
    compile::without_comment,
    edit::{
        mentions::{codes, in_name, in_value, moved_set},
        plan::Plan,
        splices::Splices,
    },
    read::{character_fields, fields_of, split_codes},
    unicode::{CodePoint, CodeRange, parse_in_full},
};

/// Where the lines of a data file have their codes, after those that they start with.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layout {
    /// UnicodeData.txt and Blocks.txt. A new character gets a line only if the file is a list.
    Characters { is_list: bool },
    /// Unihan's format, in which a code in a value has `U+`.
    Unihan,
    /// Nowhere.
    Values,
    /// In any field that has nothing else.
    Mappings,
}

pub(crate) fn edit_data(text: &mut Splices, layout: Layout, plan: &Plan) {
    // Each line of a character, with the lines that take its place, and their codes.
    let mut characters = Vec::new();
    let mut lines = text.source.lines();
    while let Some((location, mut record)) = lines.next() {
        let fields = match layout {
            Layout::Characters { .. } => character_fields(record),
            Layout::Unihan => split_codes(record.trim())
                .filter(|_| !record.starts_with('#'))
                .map_or(Vec::new(), |(codes, rest)| vec![codes, rest]),
            _ => fields_of(record).into_iter().flat_map(|field| field.split('\t')).collect(),
        };
        let Some(&key) = fields.first() else { continue };
        let (mut range, mut last_key) = (parse_in_full::<CodeRange>(key).ok(), None);
        let is_character = matches!(layout, Layout::Characters { .. }) && !key.contains("..");
        for (index, field) in fields.iter().enumerate() {
            text.replace_all(match (index, range, range.and_then(|own| plan.new_name(own.first))) {
                (0, Some(_), _) => continue,
                (1, _, Some(name)) if is_character => vec![(*field, name.into())],
                (1, Some(own), _) if is_character => in_name(field, own.first, plan),
                (5 | 12..=14, ..) if is_character => codes(field.rsplit('>').next().unwrap_or(field), plan, |_| true),
                (1.., ..) if layout != Layout::Mappings && layout != Layout::Unihan => continue,
                (1, ..) if layout == Layout::Unihan && !field.contains("U+") => continue,
                _ => in_value(field, plan),
            });
        }
        let starts_range = is_character && fields.get(1).is_some_and(|name| name.ends_with(", First>"));
        if starts_range && let Some((_, next)) = lines.next() {
            last_key = character_fields(next).first().copied();
            record = text.slice(text.source.span(record).start..text.source.span(next).end);
            let is_area = fields.get(2).is_some_and(|category| ["Co", "Cs"].contains(category));
            let last = last_key.and_then(|last| last.parse::<CodePoint>().ok()).filter(|_| !is_area);
            range =
                range.zip(last).map(|(own, last)| CodeRange::new(own.first, last)).filter(|own| own.first <= own.last);
        }
        let Some(range) = range else {
            if key.parse().is_ok_and(|codes| plan.moves.drops_base(&codes)) {
                text.remove(record);
            }
            continue;
        };
        if matches!(layout, Layout::Characters { .. }) && !is_character {
            let Some(blocks) = plan.successors(range) else { continue };
            let copies = blocks.iter().map(|block| match block.is_made {
                true => format!("{}; {}", block.ends(), block.name),
                false if block.range == range => record.into(),
                false => record.replacen(key, &block.ends(), 1),
            });
            text.repeat(record, &Vec::from_iter(copies), text.line_end);
            continue;
        }
        let prefix = if key.starts_with("U+") { "U+" } else { "" };
        let mut copies = match plan.stated_ranges(range, &location) {
            Some(ranges) => Vec::from_iter(ranges.into_iter().map(|new| {
                last_key.into_iter().for_each(|key| text.replace(key, new.last.to_string()));
                text.replace(key, if last_key.is_some() { new.first.to_string() } else { format!("{prefix}{new}") });
                (new.first, text.print(record))
            })),
            None if is_character => vec![(range.first, text.print(record))],
            None => continue,
        };
        let added =
            plan.added_beside(Some(range.first)).into_iter().filter(|_| layout == Layout::Characters { is_list: true });
        copies.extend(added.map(|(code, name)| (code, format!("{code};{name};;;;;;;;;;;;;"))));
        characters.push((range.first, record, copies));
    }
    let mut all = Vec::from_iter(characters.iter().flat_map(|(.., copies)| copies));
    if matches!(layout, Layout::Characters { .. }) && characters.is_sorted_by_key(|(code, ..)| *code) {
        all.sort_by_key(|(code, _)| *code);
    }
    let mut all = all.into_iter().map(|(_, line)| line.clone());
    for (_, record, copies) in &characters {
        text.repeat(record, &Vec::from_iter(all.by_ref().take(copies.len())), text.line_end);
    }
}

/// Edits a file of codes or sets to tint.
pub(crate) fn edit_set_file(text: &mut Splices, plan: &Plan) {
    for line in text.source.line_texts() {
        let set = without_comment(line).trim();
        match moved_set(set, plan) {
            Some(new) if new.is_empty() => text.remove(line),
            Some(new) => text.replace(set, new),
            None => {}
        }
    }
}
