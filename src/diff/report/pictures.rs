//! The report's pictures of glyphs and pages.

use std::collections::BTreeMap;

use hayro::kurbo::Rect;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::{
    close_up::{CloseUp, close_up},
    extent::{Detail, Extent},
};
use crate::{
    diff::{
        characters::{Change, GlyphPair},
        comparison::Comparison,
        pages::{PageChange, changed_regions, shared_areas},
        pdfs::ScannedPage,
    },
    error::Result,
    progress::Progress,
    raster::Bitmap,
    unicode::CodePoint,
};

/// Pixels per point, in the pictures of glyphs and of pages.
const GLYPH_SCALE: f64 = 5.0;
const PAGE_SCALE: f64 = 1.75;
const CLOSE_UP_PIXELS: f64 = 260.0;

/// The pictures of one glyph in the old and the new chart.
pub(super) struct GlyphPictures<'a> {
    /// What the files are named after.
    stem: String,
    pair: &'a GlyphPair,
    close_up: Option<CloseUp>,
}

impl GlyphPictures<'_> {
    fn file(&self, is_close_up: bool, is_new: bool) -> String {
        let (prefix, side) = (if is_close_up { "00_" } else { "" }, if is_new { "new" } else { "old" });
        format!("glyphs/{prefix}{}-{side}.png", self.stem)
    }

    /// What the picture of this side shows. Both sides get one size, so that they can be laid over each other.
    fn area(&self, is_new: bool) -> Option<(usize, Rect)> {
        let size =
            self.pair.old.iter().chain(&self.pair.new).map(|location| location.area.size()).reduce(|a, b| a.max(b))?;
        let location = if is_new { self.pair.new } else { self.pair.old }?;
        Some((location.page, Rect::from_center_size(location.area.center(), size).inflate(0.3, 0.3)))
    }

    /// The files, and the place of the close-up in the glyph's picture, as percentages of the square that shows it.
    pub fn json(&self) -> Value {
        let close_up = self.close_up.as_ref().zip(self.area(true)).map(|(close_up, (_, area))| {
            // The ring is wider than the close-up, so that it does not hide the change.
            let (part, side) = (close_up[1].1.inflate(1.2, 1.2), area.size().max_side());
            let corner = part.origin() - area.center();
            let ring = [corner.x / side + 0.5, corner.y / side + 0.5, part.width() / side]
                .map(|share| (share * 1000.0).round() / 10.0);
            json!({"old": self.file(true, false), "new": self.file(true, true), "ring": ring})
        });
        json!({"old": self.pair.old.map(|_| self.file(false, false)), "new": self.pair.new.map(|_| self.file(false, true)), "close_up": close_up})
    }
}

/// The pictures for each of the shown characters, and then for each of the shown sequences.
pub(super) fn plan<'a>(comparison: &Comparison, extent: &Extent<'a>) -> Vec<Vec<GlyphPictures<'a>>> {
    /// A close-up takes several large pictures. Where more glyphs than this changed, nobody looks at single points.
    const MAX_CLOSE_UPS: usize = 400;
    let characters =
        extent.characters.iter().map(|(one, detail)| (one.code.to_string(), &one.changes, &one.glyphs[..], detail));
    // The zero keeps an isolated form apart from its character.
    let sequences = (extent.sequences.iter())
        .map(|(one, detail)| (format!("0 {}", one.codes), &one.changes, std::slice::from_ref(&one.glyphs), detail));
    let (mut counts, mut redrawn) = (BTreeMap::new(), 0);
    let subjects = Vec::from_iter(characters.chain(sequences).map(|(subject, changes, pairs, detail)| {
        let pairs = if *detail == Detail::Pictures { pairs } else { &[] };
        redrawn += usize::from(changes.contains(&Change::Glyph) && !pairs.is_empty());
        // A code comes twice if a moved character took it from a removed one.
        let count = counts.entry(subject.clone()).or_insert(0);
        *count += pairs.len();
        let is_redrawn = changes.contains(&Change::Glyph) && redrawn <= MAX_CLOSE_UPS;
        (subject.replace(' ', "_"), *count - pairs.len(), is_redrawn, pairs)
    }));
    let of_subject = |(subject, first, is_redrawn, pairs): (String, usize, bool, &'a [GlyphPair])| {
        let pictures = |(index, pair)| GlyphPictures {
            stem: format!("{subject}-{index}"),
            pair,
            close_up: is_redrawn.then(|| close_up(comparison, pair)).flatten(),
        };
        (first..).zip(pairs).map(pictures).collect()
    };
    subjects.into_par_iter().map(of_subject).collect()
}

/// The subfolders of a report that hold its pictures.
pub(crate) const PICTURE_FOLDERS: [&str; 2] = ["glyphs", "pages"];

/// Whether a file called `name` in one of [`PICTURE_FOLDERS`] is named like a report's pictures.
pub(crate) fn is_picture_name(folder: &str, name: &str) -> bool {
    let is_number =
        |part: &str| if folder == "glyphs" { CodePoint::from_hex(part).is_some() } else { part.parse::<u32>().is_ok() };
    name.strip_suffix("-old.png").or(name.strip_suffix("-new.png")).is_some_and(|stem| {
        stem.split('-').count() == if folder == "glyphs" { 2 } else { 1 } && stem.split(['-', '_']).all(is_number)
    })
}

/// Draws and saves the pictures. Also returns what the report says of each page that it shows.
pub(super) fn draw<Saved: Send>(
    comparison: &Comparison,
    extent: &Extent,
    planned: &[Vec<GlyphPictures>],
    save: &(dyn Fn(&str, &[u8]) -> Result<Saved> + Sync),
    progress: &dyn Progress,
) -> Result<(Vec<Saved>, Vec<Value>)> {
    let mut by_page: BTreeMap<(bool, usize), Vec<(String, Rect)>> = BTreeMap::new();
    for (pictures, is_new) in planned.iter().flatten().flat_map(|pictures| [(pictures, false), (pictures, true)]) {
        if let Some((page, area)) = pictures.area(is_new) {
            by_page.entry((is_new, page)).or_default().push((pictures.file(false, is_new), area));
        }
    }
    let changed: Vec<&PageChange> =
        extent.pages.iter().filter(|(_, detail)| *detail == Detail::Pictures).map(|(page, _)| *page).collect();
    progress.begin("drawing", by_page.len() + changed.len());
    let save = |name: &str, picture: &Bitmap, part| save(name, &picture.png(part)?);
    let glyphs = by_page.into_par_iter().map(|((is_new, page), wanted)| {
        let page = if is_new { &comparison.new } else { &comparison.old }.pages[page].page;
        let all = wanted.iter().map(|(_, area)| *area).reduce(|a, b| a.union(b)).unwrap_or_default();
        let picture = Bitmap::of(page, all, GLYPH_SCALE);
        progress.step();
        wanted.iter().map(|(name, area)| save(name, &picture, Some(*area))).collect::<Result<Vec<_>>>()
    });
    let mut saved: Vec<Saved> = glyphs.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    let close_ups = planned.par_iter().flatten().flat_map_iter(|pictures| {
        let sides = pictures.close_up.into_iter().flatten().zip([(&comparison.old, false), (&comparison.new, true)]);
        sides.map(|((page, area), (side, is_new))| {
            let picture = Bitmap::of(side.pages[page].page, area, CLOSE_UP_PIXELS / area.width());
            save(&pictures.file(true, is_new), &picture, None)
        })
    });
    saved.extend(close_ups.collect::<Result<Vec<_>>>()?);
    let pages = changed.into_par_iter().enumerate().map(|(index, change)| {
        let sides = [change.pair.0.map(|page| &comparison.old.pages[page]), change.pair.1.map(|page| &comparison.new.pages[page])];
        let paper = |page: Option<&ScannedPage>| page.map_or(Rect::ZERO, |page| Rect::new(0.0, 0.0, page.digest.size.0.into(), page.digest.size.1.into()));
        let (areas, regions) = match sides {
            [Some(old), Some(new)] => (shared_areas(old, new, comparison.with_footers), changed_regions(old, new, comparison.with_footers)),
            _ => (sides.map(paper), Vec::new()),
        };
        let names = ["old", "new"].map(|side| format!("pages/{}-{side}.png", index + 1));
        let draw = |side: usize| Some(save(&names[side], &Bitmap::of(sides[side]?.page, areas[side], PAGE_SCALE), None));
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
