//! Parts of a chart, cropped to their content, for placing in a document.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{
    book::check_page_count,
    chart::LoadedChart,
    findings::PageFindings,
    format::OutputFormat,
    proposal::{NOTHING_PROPOSED, look_alike_table, repertoire},
    render::Pictures,
};
use crate::{
    advice::Advice,
    document::Diagnostic,
    error::{Error, Result},
    font::{Repertoire, RepresentativeGlyph},
    frame::{Book, RegionKind, Section},
    layout::{Context, PageBody, Sample, glyph_alone, lay_out_block, samples_alone, sort_order_pages, table_pages},
    pdf::write_pdf,
    unicode::{CodePoint, CodeRange},
};

pub(crate) const DEFAULT_DPI: u16 = 150;

#[derive(Debug, Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum PieceKind {
    Grid,
    Names,
    Glyphs,
    Samples,
    Tables,
    Repertoire,
    Similar,
    Order,
}

/// What goes into one PDF.
#[derive(Clone)]
pub(crate) struct Piece {
    /// The codes of a glyph or a sample, for its file name. The other kinds make one piece, which has no name.
    pub name: Option<String>,
    pub book: Book,
}

impl PieceKind {
    /// The word for these pieces in a file name.
    pub fn word(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl Piece {
    /// One PDF, or a picture for each page. `dpi` is the resolution of a PNG.
    pub fn into_files(self, format: OutputFormat, dpi: f32) -> Result<Vec<Vec<u8>>> {
        if format == OutputFormat::Pdf {
            return Ok(vec![write_pdf(self.book, &|| {})?]);
        }
        let (count, pictures) = (self.book.pages.len(), Pictures::new(self.book, format, dpi, &())?);
        (0..count).into_par_iter().map(|index| pictures.draw(index)).collect()
    }
}

pub(crate) fn make_pieces(chart: &LoadedChart, kind: PieceKind) -> Result<(Vec<Piece>, Vec<Diagnostic>)> {
    let why_none = || match kind {
        PieceKind::Grid => "no block has a grid, because none has names or glyphs".into(),
        PieceKind::Names => "no block has a list of names".into(),
        PieceKind::Glyphs => "no font has a glyph for these characters; add your font, and map its glyphs".into(),
        PieceKind::Samples => Advice::AddSamples.after("there are no samples; "),
        PieceKind::Repertoire => Advice::AskForChange.after("the list adds and changes nothing; "),
        PieceKind::Similar | PieceKind::Order => NOTHING_PROPOSED.into(),
        PieceKind::Tables => Advice::AddTables.after("there are no tables of forms; "),
    };
    Some(any_pieces(chart, kind)?).filter(|(pieces, _)| !pieces.is_empty()).ok_or_else(|| Error::settings(why_none()))
}

/// Like [`make_pieces`], but a chart may have none of this kind.
pub(crate) fn any_pieces(chart: &LoadedChart, kind: PieceKind) -> Result<(Vec<Piece>, Vec<Diagnostic>)> {
    let mut missing = vec![Vec::new(); chart.blocks().len()];
    let unnamed = |bodies: Vec<PageBody>| {
        let frames = bodies.into_iter().map(|PageBody { mut frame, margins, .. }| {
            margins.draw(&mut frame, &chart.design.template, false);
            frame
        });
        Vec::from_iter(Book::cropped(frames).map(|book| Piece { name: None, book }))
    };
    let mut pieces = match kind {
        PieceKind::Grid | PieceKind::Names => unnamed(block_parts(chart, kind, &mut missing)?),
        PieceKind::Tables => {
            unnamed(chart.tables().iter().flat_map(|table| table_pages(chart.context(), table)).collect())
        }
        PieceKind::Repertoire => unnamed(repertoire(chart)),
        PieceKind::Similar => unnamed(look_alike_table(chart)),
        PieceKind::Order => unnamed(sort_order_pages(chart.context(), &chart.sort_order().0)),
        PieceKind::Glyphs => glyphs(chart, &mut missing)?,
        PieceKind::Samples => samples(chart),
    };
    let mut findings = PageFindings::new(missing);
    let template = &chart.design.template;
    for Piece { name, book } in &mut pieces {
        findings.add(book);
        if template.pdf_standard.is_some() {
            let block = chart.blocks().first().map_or("", |block| chart.context().block_name(block));
            book.title = name.clone().unwrap_or(block.into());
            book.sections = vec![Section { title: book.title.clone(), block: None, pages: 0..book.pages.len() }];
            (book.standard, book.language) = (template.pdf_standard, template.strings.language.clone());
        }
    }
    Ok((pieces, findings.diagnostics(chart)))
}

/// The grids, or the lists of names, of all the printed blocks.
fn block_parts(chart: &LoadedChart, kind: PieceKind, missing: &mut [Vec<CodePoint>]) -> Result<Vec<PageBody>> {
    let (mut template, is_grid) = (chart.design.template.clone(), kind == PieceKind::Grid);
    (template.parts.grid, template.parts.list, template.parts.summaries) =
        (is_grid, !is_grid, !is_grid && template.parts.summaries);
    template.is_for_pieces = true;
    let (context, mut bodies) = (Context { template: &template, ..chart.context() }, Vec::new());
    for (block, missing) in chart.blocks().iter().zip(missing) {
        let pages = lay_out_block(context, block);
        // A block without characters gets a page that only says so.
        let has_characters = |body: &PageBody| {
            body.frame.regions().any(|region| matches!(region.kind, RegionKind::Cell(_) | RegionKind::Entry(_)))
        };
        if pages.bodies.iter().any(has_characters) {
            bodies.extend(pages.bodies);
        }
        *missing = pages.missing;
        check_page_count(bodies.len())?;
    }
    Ok(bodies)
}

/// The glyph of each character that the base lacks. One that no font has gets a warning and no piece.
fn glyphs(chart: &LoadedChart, missing: &mut [Vec<CodePoint>]) -> Result<Vec<Piece>> {
    let (context, size, mut pieces) = (chart.context(), *chart.design.template.specimen.glyph_size, Vec::new());
    let is_own = |code: CodePoint| {
        chart.is_proposed(code)
            || CodeRange::single(code).overlaps_any(&chart.content.changes.redrawn)
            || (chart.content.base().is_none() && chart.content.document.has_character(code))
    };
    for (block, missing) in chart.blocks().iter().zip(missing) {
        let repertoire = Repertoire::of(block, context.fonts, context.properties);
        missing.extend(repertoire.missing().filter(|code| is_own(*code)));
        for (code, glyph) in repertoire.glyphs.iter().filter(|(code, _)| is_own(*code)) {
            // The square is so large that no glyph shrinks to fit, so all the pieces share one scale.
            let frame = (!matches!(glyph, RepresentativeGlyph::Missing))
                .then(|| glyph_alone(context, *code, size, size * 40.0));
            pieces.extend(Book::cropped(frame).map(|book| Piece { name: Some(code.to_string()), book }));
        }
        check_page_count(pieces.len())?;
    }
    Ok(pieces)
}

/// Each sample, named by its first codes. A repeated name gets a number.
fn samples(chart: &LoadedChart) -> Vec<Piece> {
    const MAX_CODES: usize = 12;
    let mut uses = FxHashMap::default();
    let piece = |sample: &Sample| {
        let frames =
            samples_alone(chart.context(), std::slice::from_ref(sample)).pages.into_iter().map(|page| page.frame);
        let book = Book::cropped(frames)?;
        let name =
            Vec::from_iter(sample.text.chars().take(MAX_CODES).map(|c| CodePoint::from(c).to_string())).join("_");
        let times = *uses.entry(name.clone()).and_modify(|times| *times += 1).or_insert(1);
        Some(Piece { name: Some(if times > 1 { format!("{name}-{times}") } else { name }), book })
    };
    chart.settings.style.samples.iter().filter_map(piece).collect()
}
