//! A chart as a static web site.

use super::saved::{Save, SavedFolder};
use crate::{
    advice::Advice,
    compile::{chart::LoadedChart, findings::PageFindings, proposal::block_changes},
    error::{Error, Result},
    font::MissingGlyph,
    html::{Site, SiteFile, block_page, front_files},
    pdf::run_in_parallel,
    progress::Progress,
};

pub(crate) fn web_site<T: Send>(chart: &LoadedChart, save: Save<T>, progress: &dyn Progress) -> Result<SavedFolder<T>> {
    let blocks = chart.blocks();
    if blocks.iter().any(|block| block.code_page.is_some()) {
        return Err(Error::settings(
            Advice::ExportAsJson.after("web pages have no place for the bytes of a charmap; print it, or "),
        ));
    }
    progress.begin("writing pages", blocks.len());
    let stems = Vec::from_iter(chart.block_ids().map(|id| format!("U{id}")));
    let site = Site::new(chart.context(), &chart.content.document, blocks, stems.clone(), block_changes(chart));
    let save_all =
        |files: Vec<SiteFile>| files.into_iter().map(|(path, bytes)| save(&path, bytes)).collect::<Result<Vec<T>>>();
    let make_page = |index: usize| {
        let (files, glyphs) = block_page(&site, index)?;
        progress.step();
        Ok((save_all(files)?, glyphs))
    };
    let (pages, (front, _)): (Vec<Result<_>>, _) = rayon::join(
        || run_in_parallel((0..blocks.len()).collect(), make_page).into_iter().collect(),
        || (save_all(front_files(&site)), chart.diagnostics()),
    );
    let (files, glyphs): (Vec<_>, Vec<_>) = pages.into_iter().collect::<Result<_>>()?;
    let own_missing = blocks.iter().zip(&glyphs).map(|(block, own)| {
        let codes = own
            .missing
            .iter()
            .filter_map(|glyph| if let MissingGlyph::Character(code) = glyph { Some(*code) } else { None });
        let is_own = |code: &_| {
            block.entry(*code).is_some() || ((!block.has_names || block.draws_left_out) && block.shown.contains(*code))
        };
        Vec::from_iter(std::collections::BTreeSet::from_iter(codes.filter(is_own)))
    });
    let mut findings = PageFindings::new(own_missing.collect());
    for (stem, own) in stems.iter().zip(glyphs) {
        findings.add_web_page(&format!("{stem}.html"), own.faces, &own.missing);
    }
    let files = files.into_iter().flatten().chain(front?).collect();
    Ok(SavedFolder { files, pages: blocks.len(), diagnostics: findings.diagnostics(chart) })
}
