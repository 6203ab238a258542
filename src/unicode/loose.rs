//! Loose matching of the names of properties, values, blocks and fonts.

/// Case, spaces, underscores and hyphens do not count, except for the sign of a number.
pub(super) fn matches_loosely(one: &str, other: &str) -> bool {
    fn key(text: &str) -> impl Iterator<Item = char> {
        let counts = |(index, c): &(usize, char)| !matches!(c, ' ' | '_' | '-') || (*index, *c) == (0, '-');
        text.char_indices().filter(counts).flat_map(|(_, c)| c.to_lowercase())
    }
    key(one).eq(key(other))
}

/// A block or font name without its case, spaces and punctuation, which people type freely.
pub(crate) fn name_key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
