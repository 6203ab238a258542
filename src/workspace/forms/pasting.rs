//! Turns cells that were pasted from a spreadsheet into edits.

use super::rows::{is_encoded, next_codes, own_characters};
use crate::{
    advice::count_of,
    compile::LoadedChart,
    document::{Item, Rule, Severity},
    edit::{
        AnnotationKind::{self, *},
        Edit,
    },
    error::{Error, Result},
    read::{Column, Reader, records},
    unicode::{CodePoint, parse_in_full},
    workspace::{files::Files, reply::notes_of},
    world::MemoryWorld,
};

/// Makes the edits, and returns what to tell the user.
pub(crate) fn paste(files: &mut Files, text: &str, at: Option<CodePoint>) -> Result<Vec<String>> {
    let (chart, world) = (files.chart()?, MemoryWorld::new());
    let mut reader = Reader::new(&world);
    reader.read("pasted cells.tsv", as_sheet(text, at, &chart)?.into_bytes())?;
    let has_data = !reader.take_data().properties().is_empty();
    let (document, mut findings) = reader.finish();
    if let Some(found) = findings.iter().find(|found| found.severity == Severity::Error) {
        return Err(found.to_error("\nnothing was pasted"));
    }
    let (mut added, mut renamed, mut titles, mut annotations) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut title = None;
    for item in document.blocks.iter().flat_map(|block| block.items.iter()) {
        if let Item::Subheader(own) = item {
            title = Some(own.value.clone());
        }
        let Some(entry) = item.entry().filter(|entry| entry.is_character()) else { continue };
        let (code, name) = (entry.code, entry.name.to_ascii_uppercase());
        match chart.own_entry(code) {
            Some(old) if old.name == name => {}
            Some(_) => renamed.push(Edit::RenameCharacter { code, name }),
            None => added.push(Edit::AddCharacter { code, name }),
        }
        titles.extend(title.take().map(|title| Edit::SetSubheader { code, title }));
        for kind in [FormalAlias, Alias, Comment, CrossReference, Decomposition, Variation] {
            let own = entry.annotation_values().filter_map(AnnotationKind::with_text).filter(|(own, _)| *own == kind);
            let texts = Vec::from_iter(own.map(|(_, text)| text));
            annotations.extend((!texts.is_empty()).then_some((kind as u8, Edit::SetAnnotations { code, kind, texts })));
        }
    }
    annotations.sort_by_key(|(kind, _)| *kind);
    let summary = format!("Added {}, and renamed {}.", count_of(added.len(), "character"), renamed.len());
    let edits = [renamed, added, titles].into_iter().flatten().chain(annotations.into_iter().map(|(_, edit)| edit));
    // The other findings are about the list as a whole, which the cells are only a part of.
    findings.retain(|found| {
        [Rule::UnusedCells, Rule::RecoveredCode, Rule::ReferenceTarget].iter().any(|rule| rule.code() == found.code)
    });
    findings.extend(files.edit(&Edit::Several(edits.collect()))?);
    let left_out = "The columns of glyphs and properties were left out. To use them, open the spreadsheet as a file.";
    let left_out = (has_data || !document.glyphs.is_empty()).then(|| left_out.into());
    Ok([summary].into_iter().chain(left_out).chain(notes_of(&findings)).collect())
}

/// The cells with a row of headers and a column of codes. Without headers, they are in the order of the page's table.
fn as_sheet(text: &str, at: Option<CodePoint>, chart: &LoadedChart) -> Result<String> {
    let mut rows = Vec::from_iter(records(text.trim_end(), b'\t'));
    let first = rows.first().ok_or_else(|| Error::input("there is nothing to paste; copy some cells first"))?;
    let columns = Vec::from_iter(first.cells.iter().map(|(_, cell)| Column::named(cell)));
    let has_header = columns.contains(&Column::Name);
    let is_code = |cell: &str| {
        cell.contains(|c: char| c.is_ascii_digit() || c == '+') && parse_in_full::<CodePoint>(cell.trim()).is_ok()
    };
    // A spreadsheet may have made numbers of some codes.
    let has_codes = if has_header {
        columns.contains(&Column::Code)
    } else {
        rows.iter().any(|row| row.cells.first().is_some_and(|(_, cell)| is_code(cell)))
    };
    let header = match (has_header.then(|| rows.remove(0).text), has_codes) {
        (Some(header), true) => header.into(),
        (Some(header), false) => format!("Code\t{header}"),
        (None, _) => "Code\tName\tSubheader\tComments".into(),
    };
    let present = own_characters(chart)
        .map(|entry| entry.code)
        .skip_while(|code| Some(*code) != at)
        .filter(|code| !is_encoded(chart, *code));
    let (mut codes, mut sheet) = (present.chain(next_codes(chart)), header);
    let mut last = usize::from(has_header);
    for row in &rows {
        let no_code =
            || Error::input("there are not enough free codes after your last character; paste a column of codes too");
        let code = if has_codes {
            String::new()
        } else {
            format!("U+{}\t", codes.nth((row.number as usize).saturating_sub(last + 1)).ok_or_else(no_code)?)
        };
        // An empty cell leaves its row as it is.
        last = row.number as usize;
        sheet += &if row.text.trim().is_empty() { "\n".into() } else { format!("\n{code}{}", row.text) };
    }
    Ok(sheet)
}
