//! The files that the page offers for download. Each is made as the command line makes it.

use super::{archive::pack, files::Files, reply::notes_of};
use crate::{
    advice::count_of,
    compile::{
        Checks, DEFAULT_DPI, LoadedChart, OutputFormat, PieceKind, chart_as_text, chart_as_ucd, export_font,
        make_pieces, omissions, render_pdf,
    },
    document::Diagnostic,
    error::Result,
    progress::Progress,
    viewer::protocol::Reply,
};

fn zip(stem: &str, content: Vec<u8>, notes: Vec<String>) -> Reply {
    Reply::File { name: format!("{stem}.zip"), media_type: "application/zip", content, notes }
}

/// The project's files as they are. This works even if they make no chart.
pub(super) fn project_zip(files: &Files, name: &str) -> Result<Reply> {
    Ok(zip(name, pack(files.contents.iter().map(|(path, bytes)| (path, &**bytes)))?, Vec::new()))
}

pub(super) fn download(
    files: &Files,
    name: &str,
    format: OutputFormat,
    only: Option<PieceKind>,
    progress: &dyn Progress,
) -> Result<Reply> {
    progress.begin("reading", 0);
    let (chart, keys) = files.load()?;
    match (only, format) {
        (Some(kind), _) => pieces(&chart, name, kind, format, keys.dpi.unwrap_or(DEFAULT_DPI).into(), progress),
        (None, OutputFormat::Pdf) => {
            let pdf = render_pdf(&chart, progress)?;
            Ok(Reply::file(name, format, pdf.bytes, notes_of(&pdf.diagnostics)))
        }
        (None, OutputFormat::Ucd) => properties(&chart, name),
        (None, OutputFormat::Font) => {
            let font = export_font(&chart, None)?;
            Ok(Reply::file(&font.family, format, font.bytes, notes_of(&[chart.check(), font.findings].concat())))
        }
        (None, _) => {
            Ok(Reply::file(name, format, chart_as_text(&chart, format)?, export_notes(&chart, format, Vec::new())))
        }
    }
}

fn export_notes(chart: &LoadedChart, format: OutputFormat, findings: Vec<Diagnostic>) -> Vec<String> {
    let omissions = omissions(chart, format);
    let mut notes = notes_of(&chart.diagnostics_with([findings, omissions.findings].concat()));
    notes.extend(omissions.note);
    notes
}

/// One file, or a zip if there are several.
fn pieces(
    chart: &LoadedChart,
    name: &str,
    kind: PieceKind,
    format: OutputFormat,
    dpi: f32,
    progress: &dyn Progress,
) -> Result<Reply> {
    let mut files = Vec::new();
    let (pieces, findings) = make_pieces(chart, kind)?;
    progress.begin("drawing pieces", pieces.len());
    for piece in pieces {
        let (stem, pages) = (piece.name.clone().unwrap_or(kind.word()), piece.into_files(format, dpi)?);
        let has_several = pages.len() > 1;
        let numbered = |number: usize| if has_several { format!("{stem}-{number:03}") } else { stem.clone() };
        files.extend((1..).map(numbered).zip(pages));
        progress.step();
    }
    let with_extension = |(stem, bytes)| (format!("{stem}.{}", format.extension()), bytes);
    Ok(match <[_; 1]>::try_from(files) {
        Ok([(stem, bytes)]) => Reply::file(&format!("{name}-{stem}"), format, bytes, notes_of(&findings)),
        Err(files) => {
            zip(&format!("{name}-{}", kind.word()), pack(files.into_iter().map(with_extension))?, notes_of(&findings))
        }
    })
}

fn properties(chart: &LoadedChart, name: &str) -> Result<Reply> {
    const MAX_CODES: usize = 12;
    let packed = pack(chart_as_ucd(chart)?.into_iter().filter_map(|(file, text)| Some((file, text?))))?;
    let mut notes = export_notes(chart, OutputFormat::Ucd, chart.data_findings());
    let doubtful = chart.derivations().iter().filter(|one| one.values.iter().any(|(_, derived)| derived.is_doubtful));
    let codes = Vec::from_iter(doubtful.map(|one| one.code.to_string()));
    if !codes.is_empty() {
        notes.push(format!(
            "Please confirm the doubtful properties of {}: {}{}. Select a character to see its values and their reasons.",
            count_of(codes.len(), "character"),
            codes[..codes.len().min(MAX_CODES)].join(", "),
            if codes.len() > MAX_CODES { " and others" } else { "" },
        ));
    }
    Ok(zip(&format!("{name}-properties"), packed, notes))
}
