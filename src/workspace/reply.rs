//! What the workspace sends back to the page.

use super::files::Files;
use crate::{
    advice::{Advice, count_of},
    document::{Diagnostic, Severity},
    viewer::protocol::Reply,
};

/// The files of `new` that differ from `old`. The page stores them, and then sends them back as an update.
pub(super) fn changes(old: &Files, new: &Files, notes: Vec<String>) -> Reply {
    let changed = new.contents.iter().filter(|(path, bytes)| old.contents.get(*path) != Some(bytes));
    let (paths, contents) = changed.map(|(path, bytes)| (path.clone(), bytes.to_vec())).unzip();
    let removed = old.contents.keys().filter(|path| !new.contents.contains_key(*path)).cloned().collect();
    Reply::Changes { paths, contents, removed, new_project: None, notes }
}

pub(super) fn new_project(name: &str, files: &Files, notes: Vec<String>) -> Reply {
    let (paths, contents) = files.contents.iter().map(|(path, bytes)| (path.clone(), bytes.to_vec())).unzip();
    Reply::Changes { paths, contents, removed: Vec::new(), new_project: Some(name.into()), notes }
}

/// Advice in the words of the page. Where the page has no form for a setting, the project file has it.
pub(super) fn in_forms(advice: Advice) -> &'static str {
    match advice {
        Advice::CheckPath => "add it under Files",
        Advice::GiveFontPath => "add its file under Files, since a browser cannot use installed fonts",
        Advice::GiveBase => "choose its list as the base, under Settings",
        Advice::MapGlyph => "choose which is which under Glyphs",
        Advice::AddFont | Advice::GiveAsFont => "add a font or choose the glyphs, under Glyphs",
        Advice::DrawGlyph => "choose one under Glyphs, or drop a drawing on its row",
        Advice::NameGlyphs => "if a character is missing, add it and choose its glyph under Glyphs",
        Advice::DrawVariant => "choose the variant's glyph under Glyphs",
        Advice::StateProperty => "confirm or change it under Properties",
        Advice::AddSamples => "type some under Samples",
        Advice::AddTables => "tick them under Samples",
        Advice::AskForChange => "add a character, or change one",
        Advice::AddBase | Advice::NothingChanged => {
            "there is nothing to print; under Settings, choose a base or print all blocks"
        }
        Advice::ChangeResolution => "choose another resolution",
        Advice::RenumberToPrivateUse => "under Settings, move the characters to codes such as E000 first",
        _ => advice.in_settings(),
    }
}

/// The first few findings as notes, with the errors first.
pub(super) fn notes_of(findings: &[Diagnostic]) -> Vec<String> {
    const MAX_NOTES: usize = 5;
    let mut sorted = Vec::from_iter(findings);
    sorted.sort_by_key(|found| found.severity != Severity::Error);
    let note = |found: &&Diagnostic| {
        let place = if found.line == 0 { found.file.clone() } else { found.place() };
        format!("{place}: {}", found.to_message().worded(in_forms))
    };
    let rest = findings.len().saturating_sub(MAX_NOTES);
    let more = (rest > 0).then(|| format!("and {}", count_of(rest, "more problem")));
    sorted.iter().take(MAX_NOTES).map(note).chain(more).collect()
}
