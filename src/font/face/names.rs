//! The names of a font and of its glyphs.

use skrifa::{
    FontRef, MetadataProvider,
    raw::{self, FontData, FontRead, TableProvider, tables::post::DEFAULT_GLYPH_NAMES, types::Version16Dot16},
    string::{LocalizedString, StringId},
};
use write_fonts::tables::name::{Name, NameRecord};

use crate::unicode::name_key;

/// Whether two font names are equal when compared loosely, by [`name_key`].
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    name_key(a) == name_key(b)
}

/// The [`name_key`] of the family, full name and PostScript name in a `name` table, in every language.
pub(crate) fn lookup_keys(name_table: &[u8]) -> Vec<String> {
    let ids =
        [StringId::TYPOGRAPHIC_FAMILY_NAME, StringId::FAMILY_NAME, StringId::FULL_NAME, StringId::POSTSCRIPT_NAME];
    let Ok(table) = raw::tables::name::Name::read(FontData::new(name_table)) else { return Vec::new() };
    let records = table.name_record().iter().filter(|record| ids.contains(&record.name_id()));
    records.map(|record| name_key(&LocalizedString::new(&table, record).to_string())).collect()
}

/// The English one of a name's translations, or else the first that can be decoded.
pub(crate) fn preferred_name<'a>(translations: impl Iterator<Item = LocalizedString<'a>>) -> Option<String> {
    let decoded = translations.map(|name| (name.language().map(str::to_owned), name.to_string()));
    let rank = |language: &Option<String>| (language.as_deref() != Some("en-US"), language.as_deref() != Some("en"));
    decoded.filter(|(_, name)| !name.is_empty()).min_by_key(|(language, _)| rank(language)).map(|(_, name)| name)
}

/// The `name` table of the only font of `family`. `others` are its other names, such as its licence.
pub(super) fn name_table(family: &str, others: Vec<(StringId, String)>) -> Name {
    const WINDOWS_ENGLISH: (u16, u16, u16) = (3, 1, 0x409);
    const MAX_POSTSCRIPT_LETTERS: usize = 55;
    let letter = |c: char| if c.is_ascii() { c.to_string() } else { format!("{:X}", u32::from(c)) };
    let letters: String = family.chars().filter(|c| c.is_alphanumeric()).map(letter).collect();
    let postscript_name = format!("{letters:.MAX_POSTSCRIPT_LETTERS$}-Regular");
    let own = [
        (StringId::FAMILY_NAME, family.into()),
        (StringId::SUBFAMILY_NAME, "Regular".into()),
        (StringId::UNIQUE_ID, postscript_name.clone()),
        (StringId::FULL_NAME, family.into()),
        (StringId::VERSION_STRING, "Version 1.000".into()),
        (StringId::POSTSCRIPT_NAME, postscript_name),
    ];
    let (platform, encoding, language) = WINDOWS_ENGLISH;
    let record = |(id, text): (StringId, String)| NameRecord::new(platform, encoding, language, id, text.into());
    Name::new(std::collections::BTreeMap::from_iter(own.into_iter().chain(others)).into_iter().map(record).collect())
}

/// The name of each glyph, by its id. A glyph without a name gets an empty one.
pub(super) fn glyph_names(font: &FontRef) -> Vec<String> {
    // skrifa searches the `post` table from its start for each name, which is too slow for a large font.
    if let Ok(post) = font.post()
        && let Some((indices, strings)) = post.glyph_name_index().zip(post.string_data())
    {
        let own = strings.iter().map(|name| name.map_or("", |name| name.as_str()));
        let all: Vec<&str> = DEFAULT_GLYPH_NAMES.into_iter().chain(own).collect();
        let name = |index: u16| all.get(usize::from(index)).copied().unwrap_or_default().into();
        return indices.iter().map(|index| name(index.get())).collect();
    }
    // read-fonts panics on a `post` table of version 2 that is cut short.
    if font.post().is_ok_and(|post| post.version() == Version16Dot16::VERSION_2_0 && post.string_data().is_none()) {
        return Vec::new();
    }
    let names = font.glyph_names();
    names.iter().map(|(_, name)| if name.is_synthesized() { String::new() } else { name.to_string() }).collect()
}
