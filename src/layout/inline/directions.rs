//! Puts the items of a paragraph with right-to-left text in order.

use super::item::{Content, InlineItem};
use crate::{
    font::{Level, Levels, has_right_to_left, visual_order},
    unicode::Properties,
};

/// What the bidirectional algorithm sees of a cited code or glyph: a neutral object.
const OBJECT: &str = "\u{FFFC}";

/// Gives each item its level, and cuts words where the level changes. Returns the paragraph's own level.
/// A paragraph with no right-to-left text is left as it is.
pub(super) fn resolve_directions(items: &mut Vec<InlineItem>, properties: &Properties) -> Option<Level> {
    let is_right_to_left = |item: &InlineItem| matches!(&item.content, Content::Word(word, _) if has_right_to_left(&word.text, properties));
    if !items.iter().any(is_right_to_left) {
        return None;
    }
    // A marker and its gap stay at the left edge, whichever way the text runs.
    let has_marker = matches!(items.first()?.content, Content::Marker(..));
    let body = items.split_off(if has_marker { items.len().min(2) } else { 0 });
    let starts_with_code = body.first().is_some_and(|item| item.is_cited);
    let levels = Levels::of_prose(&String::from_iter(body.iter().map(text_of)), starts_with_code, properties);
    let mut end = 0;
    for item in body {
        let start = end;
        end += text_of(&item).len();
        let level = levels.runs(start..end).next().map_or(levels.base, |(_, level)| level);
        match &item.content {
            Content::Word(word, style) if !item.is_cited => {
                items.extend(levels.runs(start..end).map(|(bytes, level)| InlineItem {
                    may_break_after: item.may_break_after && bytes.end == end,
                    link: item.link,
                    ..InlineItem::word(&word.text[bytes.start - start..bytes.end - start], style, Some(level))
                }));
            }
            Content::Space(_) if !item.is_cited => items.push(InlineItem { level: Some(level), ..item }),
            // A code and its glyph move as one, and the code stays on the left.
            _ => {
                let left_to_right = Level::new(level.number().next_multiple_of(2)).unwrap_or(level);
                items.push(InlineItem { level: Some(left_to_right), ..item });
            }
        }
    }
    Some(levels.base)
}

fn text_of<'a>(item: &'a InlineItem) -> &'a str {
    match &item.content {
        Content::Word(word, _) if !item.is_cited => &word.text,
        Content::Space(_) if !item.is_cited => " ",
        _ => OBJECT,
    }
}

/// Reorders the items of one line, so that they stand from left to right.
pub(super) fn order_line(items: &mut [InlineItem]) {
    if items.iter().all(|item| item.level.is_none()) {
        return;
    }
    let mut sources = visual_order(items.iter().map(|item| item.level.unwrap_or(Level::ltr())));
    // Each cycle of the permutation is walked once, and its places are then marked as done.
    for first in 0..items.len() {
        let mut place = first;
        while sources[place] != first {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}
