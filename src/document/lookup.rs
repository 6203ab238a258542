//! A property by any of its names, as templates and sets give them.

use super::{code::CodePoint, flags::flag_named, properties::Properties, query::enumerated_named};

/// Case, spaces, underscores and hyphens do not count, except for the sign of a number.
pub(super) fn is_same(one: &str, other: &str) -> bool {
    fn key(text: &str) -> impl Iterator<Item = char> {
        let counts = |(index, c): &(usize, char)| !matches!(c, ' ' | '_' | '-') || (*index, *c) == (0, '-');
        text.char_indices().filter(counts).flat_map(|(_, c)| c.to_lowercase())
    }
    key(one).eq(key(other))
}

/// The UCD has several ways to say that a property has none.
pub(crate) fn is_value(text: &str) -> bool {
    !["", "#", "NaN"].contains(&text)
}

/// What `Properties::value` works out for itself.
const DERIVED: [&str; 4] = ["nv", "suc", "slc", "stc"];

impl Properties {
    /// XML has the short name of a property where the UCD's text files may have the long one.
    pub(super) fn name_in_data(&self, name: &str) -> Option<&str> {
        let names = enumerated_named(name).map(|own| [own.short, own.long]).or_else(|| Some(flag_named(name)?.names));
        let all = self.data.properties();
        let exact = all.iter().find(|own| **own == name);
        exact
            .or_else(|| all.iter().find(|own| names.unwrap_or([name; 2]).iter().any(|name| is_same(own, name))))
            .copied()
    }

    pub fn knows(&self, name: &str) -> bool {
        DERIVED.contains(&name)
            || enumerated_named(name).is_some()
            || flag_named(name).is_some()
            || self.name_in_data(name).is_some()
    }

    /// The value to print, if there is one. The built-in data has nothing to say of a proposed character.
    pub fn printed(&self, name: &str, code: CodePoint) -> Option<String> {
        let given = self.data.get(name, code).or_else(|| self.data.get(self.name_in_data(name)?, code));
        let built_in = || match enumerated_named(name) {
            _ if self.is_draft(code) => None,
            Some(own) => (own.value)(code),
            None => flag_named(name)
                .map(|flag| if flag.set.contains32(code.value()) { "Y" } else { "N" }.into())
                .or_else(|| self.value(name, code)),
        };
        given.map(Into::into).or_else(built_in).filter(|value: &String| is_value(value))
    }
}
