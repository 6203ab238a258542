//! Finds characters by code, by the words of a name or alias, by the character itself, or by the name or code of
//! its glyph in the user's font.

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashSet;

use super::{
    character::name_of,
    protocol::{Reply, SearchResult},
};
use crate::{
    compile::LoadedChart,
    document::{Annotation, Block, Entry},
    unicode::{CodePoint, CodeRange, range_label, standard_aliases, standard_blocks, unicode_block},
};

const MAX_RESULTS: usize = 100;

fn words(text: &str) -> Vec<String> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_uppercase).collect()
}

/// The standard's characters with their names. A name that follows from its code is left out.
static STANDARD_NAMES: LazyLock<Vec<(CodePoint, String)>> = LazyLock::new(|| {
    let blocks = standard_blocks().filter(|(range, _)| range_label(range.first).is_none());
    let codes = blocks.flat_map(|(range, _)| range.codes()).filter(|code| code.is_encoded());
    codes.map(|code| (code, code.standard_name().unwrap_or_default())).collect()
});

/// Searches the chart, and `with_standard` all of Unicode after it.
pub(crate) fn search(chart: Option<&LoadedChart>, typed: &str, with_standard: bool) -> Reply {
    let query = if typed.trim().is_empty() { typed } else { typed.trim() };
    let blocks = chart.map_or(&[][..], LoadedChart::blocks);
    let is_charted = |code: &CodePoint| {
        blocks.iter().any(|block| block.overlaps(CodeRange::single(*code)))
            || (with_standard && unicode_block(*code).is_some() && !code.is_private_use())
    };
    let has_entry = |code: CodePoint| chart.is_some_and(|chart| chart.content.document.entry(code).is_some());
    // A code may be pasted with its name, or as a programmer writes it.
    let first = query.split_whitespace().next().filter(|first| first.to_uppercase().starts_with("U+")).unwrap_or(query);
    let hex = first.strip_prefix("0x").or(first.strip_prefix("0X")).unwrap_or(first);
    let by_code = hex.parse::<CodePoint>().ok().filter(|_| query.len() >= 2).filter(is_charted);
    // Hangul syllables, and the encoded characters in the grid of a proposal, have no entries.
    let by_name = CodePoint::named(query).filter(|code| is_charted(code) && !has_entry(*code));
    let is_pasted = !query.is_ascii() || query.len() == 1;
    let pasted = query.chars().map(CodePoint::from).filter(|code| is_pasted && is_charted(code)).take(MAX_RESULTS);
    let wanted = words(query);
    let entries = blocks.iter().flat_map(Block::entries).filter(|_| !wanted.is_empty());
    let mut named =
        Vec::from_iter(entries.filter_map(|entry| best_match(entry.code, &entry.name, aliases_of(entry), &wanted)));
    named.sort_unstable();
    if with_standard && !wanted.is_empty() {
        let own_count = named.len();
        let others = STANDARD_NAMES.iter().filter_map(|(code, name)| {
            best_match(*code, name, standard_aliases(*code).map(|(_, alias)| alias).collect(), &wanted)
        });
        named.extend(others);
        named[own_count..].sort_unstable();
    }
    let exact = by_name.into_iter().chain(by_code).chain(pasted).map(|code| (code, None));
    let named = named.into_iter().map(|(_, code, alias)| (code, alias));
    // A query such as "face" or "bed" is also a hex code, but matches by name come first.
    let is_word = query.len() > 1 && query.chars().all(|c| c.is_ascii_lowercase() || c == ' ')
        || query.chars().filter(char::is_ascii_alphabetic).count() > 3 && by_code.is_none();
    let mut found: Vec<(CodePoint, Option<&str>)> =
        if is_word { named.chain(exact).collect() } else { exact.chain(named).collect() };
    let in_fonts = chart.map(|chart| in_fonts(chart, query)).unwrap_or_default();
    found.extend(in_fonts.iter().filter(|(code, _)| is_charted(code)).map(|(code, _)| (*code, None)));
    let mut seen = FxHashSet::default();
    found.retain(|(code, _)| seen.insert(*code));
    let result = |(code, alias): &(CodePoint, Option<&str>)| {
        let in_font = in_fonts.iter().find(|(own, _)| own == code).map(|(_, text)| text.clone());
        SearchResult {
            code: *code,
            name: chart.map_or_else(|| code.standard_name(), |chart| name_of(chart, *code)),
            alias: alias.map(Into::into),
            in_font,
        }
    };
    Reply::Search { count: found.len(), results: found.iter().take(MAX_RESULTS).map(result).collect() }
}

/// The characters whose glyph has `query` as its code in the user's font, or in its name. Each comes with what matched.
fn in_fonts(chart: &LoadedChart, query: &str) -> Vec<(CodePoint, String)> {
    let (wanted, mut found) = (query.to_lowercase(), Vec::new());
    let codes =
        [query.parse::<CodePoint>().ok().filter(|_| query.len() >= 2), query.parse::<char>().ok().map(CodePoint::from)];
    for face in chart.fonts.given.iter().map(|font| &font.face) {
        let moved = face.moved_from.iter().filter(|(_, from)| codes.contains(&Some(**from)));
        found.extend(moved.map(|(code, from)| (0, *code, format!("{from} in the font"))));
        // A glyph keeps its name only where it is the one that the chart draws.
        for (code, name) in face.codes().filter_map(|code| Some((code, face.glyph_name(face.glyph(code)?)?))) {
            let is_drawn = || chart.fonts.plain_glyph(code).is_some_and(|(drawn, _)| Arc::ptr_eq(&drawn, face));
            let lower = name.to_lowercase();
            if (lower == wanted || (wanted.len() > 1 && lower.contains(&wanted))) && is_drawn() {
                found.push((1 + name.len(), code, format!("glyph {name}")));
            }
        }
    }
    found.sort();
    found.into_iter().map(|(_, code, text)| (code, text)).collect()
}

/// The sort key of a match; lower is better. It holds the number of query words that match only as a prefix, whether
/// the match is in an alias, and the number of words in the name.
type Rank = (usize, bool, usize);

fn aliases_of(entry: &Entry) -> Vec<&str> {
    let aliases = entry.annotation_values().filter_map(|annotation| match annotation {
        Annotation::Alias(alias) | Annotation::FormalAlias(alias) => Some(alias.as_str()),
        _ => None,
    });
    aliases.collect()
}

fn best_match<'a>(
    code: CodePoint,
    name: &str,
    aliases: Vec<&'a str>,
    wanted: &[String],
) -> Option<(Rank, CodePoint, Option<&'a str>)> {
    let rank = |alias: Option<&'a str>| {
        let text = alias.unwrap_or(name).to_uppercase();
        let name_words = wanted.iter().all(|word| text.contains(word)).then(|| words(&text))?;
        let partial = wanted.iter().filter(|word| !name_words.contains(word)).count();
        let has_all = wanted.iter().all(|word| name_words.iter().any(|other| other.starts_with(word)));
        has_all.then_some(((partial, alias.is_some(), name_words.len()), code, alias))
    };
    [None].into_iter().chain(aliases.into_iter().map(Some)).filter_map(rank).min()
}
