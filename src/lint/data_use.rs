//! Finds the data that has no effect on a chart.

use rustc_hash::FxHashSet;

use super::context::Lint;
use crate::{
    document::{Block, Diagnostic, Document, Located, Rule, SourceLocation, Variation},
    unicode::{
        CodePoint, CodeRange, DataLine, Database, Property, Scope, SourceProperty, is_built_in_value,
        is_tagged_property,
    },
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

/// Reports the lines of data for codes that have no character. Only the `printed` blocks are sure to be read whole.
pub(super) fn check_spare_lines(lint: &mut Lint, printed: &[Block]) {
    let (data, document) = (&lint.properties.data, lint.document);
    if data.lines.iter().all(|line| line.line == 0 && line.is_standard) {
        return;
    }
    let characters = |block: &Block| match block.has_names || block.items.has_entries() {
        true => CodeRange::of_codes(block.characters().map(|entry| entry.code)),
        false => vec![block.range],
    };
    let blocks = document.blocks.iter().chain(lint.base.into_iter().flat_map(|base| &base.blocks));
    let mut free = Vec::from_iter(CodeRange::ALL.unassigned());
    free.extend(
        ["E000..F8FF", "F0000..FFFFD", "100000..10FFFD"].iter().filter_map(|area| area.parse::<CodeRange>().ok()),
    );
    let free = CodeRange::without(&CodeRange::merged(free), &Vec::from_iter(blocks.flat_map(characters)));
    let first_free = |codes: CodeRange| free.get(free.partition_point(|gap| gap.last < codes.first))?.overlap(codes);
    let whole = data.lines.iter().filter(|line| line.scope == Scope::Character);
    let whole = FxHashSet::from_iter(whole.map(|line| line.codes.first));
    let printed = CodeRange::merged(printed.iter().map(|block| block.shown));
    // A later version of the standard has many characters that a draft does not list.
    let is_checked = |code: CodePoint| {
        CodeRange::single(code).overlaps_any(&printed)
            || (document.block_of(code).is_none() && !whole.contains(&'A'.into()) && data.get("age", code).is_none())
    };
    let spare_codes = |line: &DataLine| {
        let spare = first_free(line.codes).filter(|spare| !spare.first.is_noncharacter())?;
        let (code, is_partial) = (spare.first, spare != line.codes);
        let is_spare = match &line.scope {
            Scope::File(_) | Scope::Reserved => false,
            // Whole columns mean all the characters in them.
            _ if is_partial && line.codes == line.codes.whole_columns() => false,
            Scope::Character => !line.is_standard || is_checked(code),
            Scope::Any => !line.is_standard,
            // The line of the whole character is reported.
            Scope::Property(_) if whole.contains(&code) => false,
            Scope::Property(name) => {
                let value = data.get(name, code).unwrap_or_default();
                // The standard gives these to the free codes of a whole area.
                let is_for_area = ["ea", "vo", "DI", "ODI", "ExtPict", "Pat_Syn"].contains(&&**name)
                    || (name == "lb" && ["XX", "ID", "PR"].contains(&value));
                match line.is_standard {
                    true => {
                        Property::with_short_name(name).is_some()
                            && !is_partial
                            && !is_for_area
                            && is_checked(code)
                            && is_built_in_value(name, code, value) == Some(false)
                    }
                    false => !(is_for_area && is_partial),
                }
            }
        };
        is_spare.then(|| (SourceLocation::from(line), spare))
    };
    let mut found = Vec::from_iter(data.lines.iter().filter_map(spare_codes));
    // The references to sources have their own rule.
    for name in
        data.properties().into_iter().filter(|name| is_tagged_property(name) && SourceProperty::parse(name).is_none())
    {
        let spare = data.own_runs(name).filter_map(|(codes, _)| first_free(codes));
        let lines =
            spare.filter_map(|codes| Some((data.line_of(name, codes.first).filter(|line| line.line == 0)?, codes)));
        found.extend(lines.map(|(line, codes)| (line.into(), codes)));
    }
    let mut seen = FxHashSet::default();
    for (location, codes) in
        found.into_iter().filter(|(place, codes)| seen.insert((place.file.clone(), place.line, *codes)))
    {
        let message = format!("the list has no character at {codes}; correct the code, or remove it from this data");
        lint.report(Rule::DataCodes, &location, message);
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

/// Reports the references of a draft whose code has no character. Beside the standard's data, only the `printed` blocks
/// are known to be read whole.
pub(crate) fn references_without_characters(
    data: &Database,
    document: &Document,
    printed: &[Block],
) -> Vec<Diagnostic> {
    const MAX_NAMED: usize = 8;
    let is_whole = data.has_own_lines();
    let is_spare = |code: &CodePoint| {
        let is_read = |block: &Block| is_whole || printed.iter().any(|own| own.range == block.range);
        document.block_of(*code).is_none_or(|block| !document.has_character(*code) && is_read(block))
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
