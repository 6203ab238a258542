//! Loose matching of the names of properties, values, blocks and fonts.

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
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
