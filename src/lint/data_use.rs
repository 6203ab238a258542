//! Finds the data files that have no effect on a chart.

use crate::{
    document::{Diagnostic, Document, Located, Rule, SourceLocation, Variation},
    unicode::{CodeRange, Database, is_tagged_property},
};

/// What a file or a folder of data gives.
pub(crate) struct DataFile {
    name: String,
    /// Each property such as `kDefinition` with its codes. They have an effect only where something asks for them.
    tagged: Vec<(String, Vec<CodeRange>)>,
    /// The codes of the other properties and of the variation sequences, which always have one.
    other_codes: Vec<CodeRange>,
}

impl DataFile {
    pub fn new(name: String, data: &Database, variations: &[Located<Variation>]) -> Self {
        let codes = |property: &str| CodeRange::merged(data.runs(property).map(|(range, _)| range));
        let (tagged, others): (Vec<_>, Vec<_>) =
            data.properties().into_iter().partition(|name| is_tagged_property(name));
        let bases = variations.iter().map(|own| CodeRange::single(own.value.ideograph().unwrap_or(own.value.base)));
        Self {
            name,
            tagged: tagged.into_iter().map(|property| (property.into(), codes(property))).collect(),
            other_codes: CodeRange::merged(others.into_iter().flat_map(codes).chain(bases)),
        }
    }

    /// `is_shown` says whether a tagged property is printed or highlighted.
    pub fn finding(&self, document: &Document, is_shown: &dyn Fn(&str) -> bool) -> Option<Diagnostic> {
        let is_listed = |codes: &[CodeRange]| {
            document.blocks.iter().any(|block| block.code_page.is_some() || block.range.overlaps_any(codes))
        };
        let listed =
            Vec::from_iter(self.tagged.iter().filter(|(_, codes)| is_listed(codes)).map(|(name, _)| name.as_str()));
        let message = match &listed[..] {
            _ if is_listed(&self.other_codes) || listed.iter().any(|property| is_shown(property)) => return None,
            [] if self.tagged.is_empty() && self.other_codes.is_empty() => return None,
            [] => "this data has no effect, since none of its codes is in a block of the list; correct the codes, or leave it out".into(),
            [first, ..] => format!(
                "this data has no effect, since no source chart shows its properties, such as {first}; to print one, name it in the template's `list.properties`"
            ),
        };
        Some(Diagnostic::new(Rule::UnusedData, &SourceLocation::whole_file(&self.name), message))
    }
}
