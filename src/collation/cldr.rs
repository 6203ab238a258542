//! Writes a sort order as the collation rules of CLDR, which ICU reads.

use std::fmt::Write;

use super::order::{Anchor, Group, Link, SortOrder};
use crate::unicode::{Age, Properties, Sequence, is_widely_sorted};

/// The characters of `text`. ICU reads no escapes in rules, so a text with characters of their syntax is quoted.
fn quoted(text: &Sequence) -> String {
    let is_syntax =
        |c: char| (c.is_ascii() && !c.is_ascii_alphanumeric()) || c.is_whitespace() || "\u{200E}\u{200F}".contains(c);
    let text = String::from_iter(text.0.iter().filter_map(|code| code.to_char())).replace('\'', "''");
    // Two apostrophes stand for one, inside quotation marks and outside.
    let rest = text.trim_start_matches('\'');
    if rest.contains(is_syntax) { format!("{}'{rest}'", &text[..text.len() - rest.len()]) } else { text }
}

pub(crate) fn cldr_rules(order: &SortOrder, properties: &Properties) -> String {
    let comment = |text: &Sequence| {
        let name = text.single().and_then(|code| properties.name(code)).unwrap_or_default();
        // Any line break would end the comment.
        Vec::from_iter(["\t#", &text.to_string()].into_iter().chain(name.split_whitespace())).join(" ")
    };
    let mut rules = String::from("# The sort order of the proposed characters, as collation rules of CLDR.\n");
    let anchors = order.chains.iter().filter_map(|chain| chain.anchor.text()).flat_map(|text| &text.0);
    let recent = anchors.filter(|code| !is_widely_sorted(**code) && !properties.is_draft(**code));
    if let Some(Age(major, minor)) = recent.filter_map(|code| Age::of(*code)).max() {
        _ = writeln!(rules, "# They need an ICU that knows Unicode {major}.{minor}.");
    }
    for chain in &order.chains {
        _ = match &chain.anchor {
            Anchor::Group(group) => writeln!(rules, "\n&{}", end_of(*group)),
            Anchor::After(text) => writeln!(rules, "\n&{}{}", quoted(text), comment(text)),
            Anchor::Before(text, level) => {
                writeln!(rules, "\n&[before {}]{}{}", *level as u8 + 1, quoted(text), comment(text))
            }
        };
        for Link { level, text } in &chain.links {
            _ = writeln!(rules, "{} {}{}", level.sign(), quoted(text), comment(text));
        }
    }
    rules
}

fn end_of(group: Group) -> &'static str {
    match group {
        Group::Scripts => "[last regular]",
        Group::Accents => "[last primary ignorable]",
        Group::Numbers => "[before 1]0",
        Group::Punctuation => "[last variable]",
        Group::Symbols => "[before 1]¤",
        Group::Ignored => "[last tertiary ignorable]",
    }
}
