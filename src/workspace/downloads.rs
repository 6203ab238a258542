//! The files that the page offers for download. Each is made as the command line makes it.

use serde::Deserialize;

use super::{
    archive::{ZIP, pack},
    files::Files,
    reply::{Reply, notes_of},
};
use crate::{
    advice::count_of,
    compile::{
        Checks, DEFAULT_DPI, LoadedChart, PieceFormat, PieceKind, TextFormat, chart_as_text, chart_as_ucd, export_font,
        make_pieces, render_pdf,
    },
    error::Result,
    progress::Progress,
    viewer::PDF,
};

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Download {
    Pdf,
    Pieces { kind: PieceKind, format: Extension },
    Properties,
    Font,
    Spreadsheet,
    NamesList,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Extension {
    Pdf,
    Png,
    Svg,
}

/// The project's files as they are. This works even if they make no chart.
pub(super) fn project_zip(files: &Files, name: &str) -> Result<Reply> {
    let zip = pack(files.contents.iter().map(|(path, bytes)| (path, &**bytes)))?;
    Ok(Reply::file(&format!("{name}.zip"), ZIP, zip, Vec::new()))
}

/// `name` is the project's name, which the file's name starts with.
pub(super) fn download(files: &Files, name: &str, wanted: Download, progress: &dyn Progress) -> Result<Reply> {
    progress.begin("reading", 0);
    let (chart, keys) = files.load()?;
    let as_text = |format, ending: &str| {
        let text = chart_as_text(&chart, format)?;
        Ok(Reply::file(&format!("{name}.{ending}"), "text/plain", text.into(), notes_of(chart.diagnostics())))
    };
    match wanted {
        Download::Pdf => {
            let pdf = render_pdf(&chart, progress)?;
            Ok(Reply::file(&format!("{name}.pdf"), PDF, pdf.bytes, notes_of(&pdf.diagnostics)))
        }
        Download::Pieces { kind, format } => pieces(&chart, name, kind, format, keys.dpi, progress),
        Download::Properties => properties(&chart, name),
        Download::Font => {
            let font = export_font(&chart, None)?;
            let notes = notes_of(&[chart.check(), font.findings].concat());
            Ok(Reply::file(&format!("{}.ttf", font.family), "font/ttf", font.bytes, notes))
        }
        Download::Spreadsheet => as_text(TextFormat::Csv, "csv"),
        Download::NamesList => as_text(TextFormat::Nameslist, "txt"),
    }
}

/// One file, or a zip if there are several.
fn pieces(
    chart: &LoadedChart,
    name: &str,
    kind: PieceKind,
    extension: Extension,
    dpi: Option<u16>,
    progress: &dyn Progress,
) -> Result<Reply> {
    let (format, ending, media_type) = match extension {
        Extension::Pdf => (PieceFormat::Pdf, "pdf", PDF),
        Extension::Png => (PieceFormat::Png { dpi: dpi.unwrap_or(DEFAULT_DPI).into() }, "png", "image/png"),
        Extension::Svg => (PieceFormat::Svg, "svg", "image/svg+xml"),
    };
    let (word, mut files) = (format!("{kind:?}").to_lowercase(), Vec::new());
    let (pieces, findings) = make_pieces(chart, kind)?;
    progress.begin("drawing pieces", pieces.len());
    for piece in pieces {
        let (stem, pages) = (piece.name.clone().unwrap_or(word.clone()), piece.into_files(format)?);
        let has_several = pages.len() > 1;
        let file = |number: usize| {
            if has_several { format!("{stem}-{number:03}.{ending}") } else { format!("{stem}.{ending}") }
        };
        files.extend((1..).map(file).zip(pages));
        progress.step();
    }
    let notes = notes_of(&findings);
    Ok(match <[_; 1]>::try_from(files) {
        Ok([(file, bytes)]) => Reply::file(&format!("{name}-{file}"), media_type, bytes, notes),
        Err(files) => Reply::file(&format!("{name}-{word}.zip"), ZIP, pack(files)?, notes),
    })
}

fn properties(chart: &LoadedChart, name: &str) -> Result<Reply> {
    const MAX_CODES: usize = 12;
    let zip = pack(chart_as_ucd(chart)?.into_iter().filter_map(|(file, text)| Some((file, text?))))?;
    let mut notes = notes_of(&chart.diagnostics_with(chart.data_findings()));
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
    Ok(Reply::file(&format!("{name}-properties.zip"), ZIP, zip, notes))
}
