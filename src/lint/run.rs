//! Runs the rules.

use super::{context::Lint, contradictions, data, data_use, names, references, stability, structure};
use crate::{
    document::{Block, Diagnostic, Document, DraftChanges, Rule, SourceLocation},
    unicode::{Properties, is_known_property, unknown_property},
};

/// Checks `blocks`, which are some or all of `document`.
pub(crate) fn check_list(
    blocks: &[Block],
    changes: &DraftChanges,
    document: &Document,
    base: Option<&Document>,
    properties: &Properties,
) -> Vec<Diagnostic> {
    let mut lint = Lint { document, base, properties, diagnostics: Vec::new() };
    structure::check(&mut lint, blocks);
    names::check(&mut lint, blocks);
    references::check(&mut lint, blocks);
    data::check_names(&mut lint);
    data_use::check_spare_lines(&mut lint, blocks);
    contradictions::check(&mut lint);
    stability::check(&mut lint, changes);
    lint.diagnostics
}

/// Checks the user's property data against itself and against `blocks`.
pub(crate) fn check_data(
    blocks: &[Block],
    changes: &DraftChanges,
    document: &Document,
    base: Option<&Document>,
    properties: &Properties,
) -> Vec<Diagnostic> {
    let mut lint = Lint { document, base, properties, diagnostics: Vec::new() };
    if !changes.is_proposal {
        stability::check_properties(&mut lint);
    }
    data::check_codes(&mut lint, blocks);
    data::check_values(&mut lint, blocks);
    lint.diagnostics
}

/// Reports each unknown property in `names`, which are the properties that the template in `file` prints.
pub(crate) fn unknown_properties(names: &[String], file: &str, properties: &Properties) -> Vec<Diagnostic> {
    let location = SourceLocation::whole_file(file);
    let finding =
        |name: &String| Diagnostic::new(Rule::UnknownProperty, &location, unknown_property(name, &properties.data));
    names.iter().filter(|name| !is_known_property(name, &properties.data)).map(finding).collect()
}
