//! The properties that give a character's references in its sources, such as a dictionary or a national standard.

/// Whether `name` is named like the properties of Unihan and of the other large scripts, such as `kDefinition`.
pub(crate) fn is_tagged_property(name: &str) -> bool {
    name.strip_prefix('k').is_some_and(|rest| rest.starts_with(char::is_uppercase))
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct SourceProperty<'a> {
    pub property: &'a str,
    /// The part that all the sources of a script share, such as `IRG` or `TGT`.
    pub script: &'a str,
    /// Such as `G` or `Merged`. A script's only source may have none, and then has that of the script.
    pub name: &'a str,
}

impl<'a> SourceProperty<'a> {
    /// Reads a name of the form `kSCRIPT_NameSrc` or `kSCRIPT_NameSource`.
    pub fn parse(property: &'a str) -> Option<Self> {
        let (script, rest) = property.strip_prefix('k').filter(|_| is_tagged_property(property))?.split_once('_')?;
        let name = rest.strip_suffix("Source").or_else(|| rest.strip_suffix("Src"))?;
        Some(Self { property, script, name: if name.is_empty() { script } else { name } })
    }
}
