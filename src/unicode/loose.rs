//! Loose matching of the names of characters, properties, values, blocks and fonts.

/// Compares two names, ignoring case, spaces, underscores and hyphens. A leading hyphen is kept, as a minus sign.
pub(super) fn matches_loosely(left: &str, right: &str) -> bool {
    fn key(text: &str) -> impl Iterator<Item = char> {
        let is_significant = |(index, c): &(usize, char)| !matches!(c, ' ' | '_' | '-') || (*index, *c) == (0, '-');
        text.char_indices().filter(is_significant).flat_map(|(_, c)| c.to_lowercase())
    }
    key(left).eq(key(right))
}

/// A key for comparing block or font names: lowercase, without spaces and punctuation, which people type in many ways.
pub(crate) fn name_key(name: &str) -> String {
    let mut key = String::with_capacity(name.len());
    add_name_key(&mut key, name);
    key
}

pub(super) fn add_name_key(key: &mut String, name: &str) {
    for c in name.chars().filter(|c| c.is_alphanumeric()) {
        if c.is_ascii() { key.push(c.to_ascii_lowercase()) } else { key.extend(c.to_lowercase()) }
    }
}

/// The key for loose matching of a character name. It ignores case, spaces, underscores and medial hyphens.
pub(crate) fn loose_name(name: &str) -> String {
    let upper = name.to_uppercase();
    if upper == "HANGUL JUNGSEONG O-E" {
        // This is the only name that differs from another name only by a medial hyphen.
        return upper;
    }
    let is_medial =
        |at: usize| upper[..at].ends_with(char::is_alphanumeric) && upper[at + 1..].starts_with(char::is_alphanumeric);
    let is_significant = |&(at, c): &(usize, char)| !c.is_whitespace() && c != '_' && !(c == '-' && is_medial(at));
    let mut key = String::with_capacity(upper.len());
    key.extend(upper.char_indices().filter(is_significant).map(|(_, c)| c));
    key
}
