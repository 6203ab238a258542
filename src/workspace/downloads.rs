//! The files that the page offers for download. Each is made as the command line makes it.

use super::{
    archive::pack,
    files::Files,
    reply::{in_forms, notes_of},
};
use crate::{
    advice::count_of,
    compile::{
        Checks, DEFAULT_DPI, LoadedChart, OutputFormat, Piece, PieceKind, SavedFolder, any_pieces, chart_as_text,
        chart_as_ucd, export_font, make_pieces, omissions, render_pdf, split_pdfs, web_site,
    },
    document::Diagnostic,
    error::Result,
    progress::Progress,
    unicode::CodePoint,
    viewer::{list_problems, protocol::Reply},
};

/// Paths with their contents.
type Made = Vec<(String, Vec<u8>)>;

/// What to download. `block` is the first code of the one block that is wanted.
pub(super) struct Choice {
    pub format: OutputFormat,
    pub only: Option<PieceKind>,
    pub block: Option<CodePoint>,
    pub dpi: Option<u16>,
}

fn zip(stem: &str, content: Vec<u8>, notes: Vec<String>) -> Reply {
    Reply::named_file(format!("{stem}.zip"), "application/zip", content, notes)
}

/// Adds the page's list of problems to a file that has the whole chart.
fn with_problems(mut file: Reply, chart: &LoadedChart, on_pages: Vec<Diagnostic>) -> Reply {
    if let Reply::File { problems, .. } = &mut file {
        *problems = Some(list_problems(chart, &chart.check_with(Some(on_pages)), true, in_forms));
    }
    file
}

/// The project's files as they are. This works even if they make no chart.
pub(super) fn project_zip(files: &Files, name: &str) -> Result<Reply> {
    Ok(zip(name, pack(files.contents.iter().map(|(path, bytes)| (path, &**bytes)))?, Vec::new()))
}

pub(super) fn download(files: &Files, name: &str, choice: Choice, progress: &dyn Progress) -> Result<Reply> {
    let Choice { format, only, block, dpi } = choice;
    progress.begin("reading", 0);
    let (chart, keys) = files.load(block)?;
    let name = &block.map_or(name.into(), |block| format!("{name}-U{block}"));
    match (only, format) {
        (Some(kind), _) => {
            let (pieces, findings) = make_pieces(&chart, kind)?;
            let made = piece_files(pieces, kind, format, dpi.or(keys.dpi).unwrap_or(DEFAULT_DPI), progress)?;
            Ok(match <[_; 1]>::try_from(made) {
                Ok([(file, bytes)]) => {
                    Reply::named_file(format!("{name}-{file}"), format.media_type(), bytes, notes_of(&findings))
                }
                Err(made) => zip(&format!("{name}-{}", kind.word()), pack(made)?, notes_of(&findings)),
            })
        }
        (None, OutputFormat::Pdf) => {
            let pdf = render_pdf(&chart, progress)?;
            Ok(match block {
                Some(_) => Reply::file(name, format, pdf.bytes, notes_of(&chart.check_with(Some(pdf.diagnostics)))),
                None => with_problems(Reply::file(name, format, pdf.bytes, Vec::new()), &chart, pdf.diagnostics),
            })
        }
        (None, OutputFormat::Html) => folder_zip(&format!("{name}-site"), &chart, web_site(&chart, &keep, progress)?),
        (None, OutputFormat::Collation) => Ok(Reply::file(
            &format!("{name}-sort-order"),
            format,
            chart_as_text(&chart, format)?,
            notes_of(chart.diagnostics()),
        )),
        (None, OutputFormat::Ucd) => {
            let notes = export_notes(&chart, format, chart.data_findings()).into_iter().chain(doubts(&chart));
            Ok(zip(&format!("{name}-properties"), pack(property_files(&chart)?)?, notes.collect()))
        }
        (None, OutputFormat::Font) => {
            let font = export_font(&chart, None)?;
            Ok(Reply::file(&font.family, format, font.bytes, notes_of(&[chart.check(), font.findings].concat())))
        }
        (None, _) => {
            Ok(Reply::file(name, format, chart_as_text(&chart, format)?, export_notes(&chart, format, Vec::new())))
        }
    }
}

/// A PDF for each block, and the page that links them.
pub(super) fn split(files: &Files, name: &str, progress: &dyn Progress) -> Result<Reply> {
    progress.begin("reading", 0);
    let (chart, _) = files.load(None)?;
    folder_zip(&format!("{name}-blocks"), &chart, split_pdfs(&chart, &|_| false, &keep, progress)?)
}

fn keep(path: &str, bytes: Vec<u8>) -> Result<(String, Vec<u8>)> {
    Ok((path.into(), bytes))
}

fn folder_zip(stem: &str, chart: &LoadedChart, folder: SavedFolder<(String, Vec<u8>)>) -> Result<Reply> {
    Ok(with_problems(zip(stem, pack(folder.files)?, Vec::new()), chart, folder.diagnostics))
}

fn export_notes(chart: &LoadedChart, format: OutputFormat, findings: Vec<Diagnostic>) -> Vec<String> {
    let omissions = omissions(chart, format);
    let mut notes = notes_of(&chart.diagnostics_with([findings, omissions.findings].concat()));
    notes.extend(omissions.note);
    notes
}

/// The chart, the pieces that it has, the property files, the font and the project.
pub(super) fn submission(files: &Files, name: &str, progress: &dyn Progress) -> Result<Reply> {
    use {
        OutputFormat::{Pdf, Png, Svg},
        PieceKind::*,
    };
    /// Enough for a printed document.
    const DPI: u16 = 300;
    progress.begin("reading", 0);
    let (chart, _) = files.load(None)?;
    let pdf = render_pdf(&chart, progress)?;
    let (mut made, mut notes) = (vec![("chart.pdf".to_owned(), pdf.bytes)], Vec::from_iter(doubts(&chart)));
    let mut add = |folder: &str, more: Made| {
        made.extend(more.into_iter().map(|(file, bytes)| (format!("{folder}{file}"), bytes)))
    };
    for kind in [Grid, Names, Repertoire, Glyphs, Samples, Tables, Order, Similar] {
        let (pieces, _) = any_pieces(&chart, kind)?;
        let files_as = |format| piece_files(pieces.clone(), kind, format, DPI, progress);
        if [Repertoire, Similar].contains(&kind) {
            add("", files_as(Pdf)?);
        }
        // The whole table has a page for every three characters, so it comes as pictures only once the author has chosen.
        if kind != Similar || !chart.settings.style.look_alikes.is_empty() {
            add(&format!("pieces/{}/", kind.word()), [files_as(Svg)?, files_as(Png)?].concat());
        }
    }
    add("properties/", property_files(&chart)?);
    // There are no rules for placeholders, or where no character is new.
    let rules = chart_as_text(&chart, OutputFormat::Collation).ok();
    add("", Vec::from_iter(rules.map(|rules| ("sort-order.txt".into(), rules.into_bytes()))));
    let lost = omissions(&chart, OutputFormat::Ucd);
    notes.extend(notes_of(&lost.findings).into_iter().chain(lost.note));
    match export_font(&chart, None) {
        Ok(font) => {
            notes.extend(notes_of(&font.findings));
            add(
                "font/",
                vec![(
                    format!("{}.{}", font.family.replace(['/', '\\'], "-"), OutputFormat::Font.extension()),
                    font.bytes,
                )],
            );
        }
        Err(error) => notes.push(format!("It has no font to install: {}", error.message.worded(in_forms))),
    }
    add("project/", files.contents.iter().map(|(path, bytes)| (path.clone(), bytes.to_vec())).collect());
    Ok(with_problems(zip(&format!("{name}-submission"), pack(made)?, notes), &chart, pdf.diagnostics))
}

fn piece_files(
    pieces: Vec<Piece>,
    kind: PieceKind,
    format: OutputFormat,
    dpi: u16,
    progress: &dyn Progress,
) -> Result<Made> {
    let mut files = Vec::new();
    progress.begin("drawing pieces", pieces.len());
    for piece in pieces {
        let (stem, pages) = (piece.name.clone().unwrap_or(kind.word()), piece.into_files(format, dpi.into())?);
        let has_several = pages.len() > 1;
        let numbered = |number: usize| if has_several { format!("{stem}-{number:03}") } else { stem.clone() };
        files.extend((1..).map(|number| format!("{}.{}", numbered(number), format.extension())).zip(pages));
        progress.step();
    }
    Ok(files)
}

fn property_files(chart: &LoadedChart) -> Result<Made> {
    Ok(chart_as_ucd(chart)?.into_iter().filter_map(|(file, text)| Some((file.into(), text?.into()))).collect())
}

fn doubts(chart: &LoadedChart) -> Option<String> {
    let doubtful = chart.derivations().iter().filter(|one| one.values.iter().any(|(_, derived)| derived.is_doubtful));
    let count = Some(doubtful.count()).filter(|count| *count > 0)?;
    Some(format!(
        "The properties of {} are still guesses. Confirm them under Properties.",
        count_of(count, "character")
    ))
}
