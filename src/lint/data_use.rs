//! Finds the data that has no effect on a chart.

use crate::{
    document::{Block, Diagnostic, Document, Located, Rule, SourceLocation, Variation},
    unicode::{CodePoint, CodeRange, Database, SourceProperty, is_tagged_property},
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

/// Reports a highlight that tints nothing. `tints` says whether it has a code in a range.
pub(crate) fn idle_highlight(
    set: &str,
    location: Option<&SourceLocation>,
    document: &Document,
    tints: impl Fn(CodeRange) -> bool,
) -> Option<Diagnostic> {
    let is_used = document.blocks.iter().any(|block| block.code_page.is_some() || tints(block.range));
    let message =
        format!("the highlight `{set}` tints nothing, since none of its codes is in a block of the list; correct it");
    (!is_used).then(|| Diagnostic::new(Rule::UnusedData, location.unwrap_or(&SourceLocation::whole_file(set)), message))
}

/// Reports the references of a draft whose code has no character. Only the `printed` blocks are known to be read whole.
pub(crate) fn references_without_characters(
    data: &Database,
    document: &Document,
    printed: &[Block],
) -> Vec<Diagnostic> {
    const MAX_NAMED: usize = 8;
    let is_spare = |code: &CodePoint| {
        document
            .block_of(*code)
            .is_none_or(|block| printed.iter().any(|own| own.range == block.range) && !document.has_character(*code))
    };
    let report = |property: &str| {
        let codes = || data.runs(property).flat_map(|(range, _)| range.codes());
        // The data of an encoded script may rightly be newer or wider than the list.
        let block = codes().filter(|code| !code.is_encoded()).find_map(|code| document.block_of(code))?;
        let spare = Vec::from_iter(codes().filter(is_spare).map(|code| code.to_string()));
        let more = if spare.len() > MAX_NAMED { " and more" } else { "" };
        let message = format!(
            "{property} has a reference for {}{more}, where the list has no character; correct the code in the data",
            spare[..spare.len().min(MAX_NAMED)].join(", ")
        );
        (!spare.is_empty()).then(|| Diagnostic::new(Rule::UnusedData, &block.location, message))
    };
    data.properties().into_iter().filter(|name| SourceProperty::parse(name).is_some()).filter_map(report).collect()
}
