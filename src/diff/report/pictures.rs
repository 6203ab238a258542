//! The report's pictures of glyphs and pages.

use std::collections::BTreeMap;

use hayro::{RenderCache, kurbo::Rect};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::{
    diff::{
        comparison::Comparison,
        forms::SequenceChange,
        pages::{PageChange, PageStatus, changed_regions, shared_areas},
        pdfs::ScannedPage,
    },
    error::Result,
    progress::Progress,
    raster::Bitmap,
};

/// Pixels per point, in the pictures of glyphs and of pages.
const GLYPH_SCALE: f64 = 5.0;
const PAGE_SCALE: f64 = 1.75;

/// `subject` is a character's code, or the codes of a sequence.
pub(super) fn glyph_file(subject: &str, index: usize, is_new: bool) -> String {
    format!("glyphs/{}-{index}-{}.png", subject.replace(' ', "_"), if is_new { "new" } else { "old" })
}

/// What the pictures of a sequence are named after. The zero keeps an isolated form apart from its character.
pub(super) fn sequence_id(sequence: &SequenceChange) -> String {
    format!("0 {}", sequence.codes)
}

/// The subfolders of a report that hold its pictures.
pub(crate) const PICTURE_FOLDERS: [&str; 2] = ["glyphs", "pages"];

/// Whether a file called `name` in one of [`PICTURE_FOLDERS`] is named like a report's pictures.
pub(crate) fn is_picture_name(folder: &str, name: &str) -> bool {
    let (radix, numbers) = if folder == "glyphs" { (16, 2) } else { (10, 1) };
    name.strip_suffix("-old.png").or(name.strip_suffix("-new.png")).is_some_and(|stem| {
        stem.split('-').count() == numbers
            && stem.split(['-', '_']).all(|part| u32::from_str_radix(part, radix).is_ok())
    })
}

/// Draws and saves the pictures. Also returns what the report says of each changed page.
pub(super) fn draw<Saved: Send>(
    comparison: &Comparison,
    save: &(dyn Fn(&str, &[u8]) -> Result<Saved> + Sync),
    progress: &dyn Progress,
) -> Result<(Vec<Saved>, Vec<Value>)> {
    let mut by_page: BTreeMap<(bool, usize), Vec<(String, Rect)>> = BTreeMap::new();
    let characters = comparison.characters.iter().map(|one| (one.code.to_string(), &one.glyphs[..]));
    let sequences = comparison.sequences.iter().map(|one| (sequence_id(one), std::slice::from_ref(&one.glyphs)));
    for (subject, glyphs) in characters.chain(sequences) {
        for (index, pair) in glyphs.iter().enumerate() {
            // The old and the new picture get the same size, so that they can be laid over each other.
            let size = pair
                .old
                .iter()
                .chain(&pair.new)
                .map(|location| location.area.size())
                .reduce(|a, b| a.max(b))
                .unwrap_or_default();
            for (is_new, location) in [(false, pair.old), (true, pair.new)]
                .into_iter()
                .filter_map(|(is_new, location)| Some((is_new, location?)))
            {
                let area = Rect::from_center_size(location.area.center(), size).inflate(0.3, 0.3);
                by_page.entry((is_new, location.page)).or_default().push((glyph_file(&subject, index, is_new), area));
            }
        }
    }
    let changed: Vec<&PageChange> = comparison.pages.iter().filter(|page| page.status != PageStatus::Same).collect();
    progress.begin("drawing", by_page.len() + changed.len());
    let save = |name: &str, picture: &Bitmap, part| save(name, &picture.png(part)?);
    let glyphs = by_page.into_par_iter().map(|((is_new, page), wanted)| {
        let page = if is_new { &comparison.new } else { &comparison.old }.pages[page].page;
        let all = wanted.iter().map(|(_, area)| *area).reduce(|a, b| a.union(b)).unwrap_or_default();
        let picture = Bitmap::of(page, all, GLYPH_SCALE, &RenderCache::new());
        progress.step();
        wanted.iter().map(|(name, area)| save(name, &picture, Some(*area))).collect::<Result<Vec<_>>>()
    });
    let mut saved: Vec<Saved> = glyphs.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    let pages = changed.into_par_iter().enumerate().map(|(index, change)| {
        let sides = [change.pair.0.map(|page| &comparison.old.pages[page]), change.pair.1.map(|page| &comparison.new.pages[page])];
        let paper = |page: Option<&ScannedPage>| page.map_or(Rect::ZERO, |page| Rect::new(0.0, 0.0, page.digest.size.0.into(), page.digest.size.1.into()));
        let (areas, regions) = match sides {
            [Some(old), Some(new)] => (shared_areas(old, new, comparison.options), changed_regions(old, new, comparison.options)),
            _ => (sides.map(paper), Vec::new()),
        };
        let names = ["old", "new"].map(|side| format!("pages/{}-{side}.png", index + 1));
        let draw = |side: usize| Some(save(&names[side], &Bitmap::of(sides[side]?.page, areas[side], PAGE_SCALE, &RenderCache::new()), None));
        let files = [0, 1].into_iter().filter_map(draw).collect::<Result<Vec<_>>>()?;
        let percent = |rect: &Rect| [rect.x0, rect.y0, rect.width(), rect.height()].map(|share| (share * 1000.0).round() / 10.0);
        let size = areas[usize::from(sides[1].is_some())].size();
        progress.step();
        let shown = json!({
            "change": change, "old": sides[0].map(|_| &names[0]), "new": sides[1].map(|_| &names[1]),
            "width": size.width.round(), "height": size.height.round(), "regions": regions.iter().map(percent).collect::<Vec<_>>(),
        });
        Ok((files, shown))
    });
    let (files, pages): (Vec<_>, Vec<_>) = pages.collect::<Result<Vec<_>>>()?.into_iter().unzip();
    saved.extend(files.into_iter().flatten());
    Ok((saved, pages))
}
