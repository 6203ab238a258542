//! Decides whether each pair of pages looks the same.

use std::slice::from_ref;

use hayro::kurbo::{Rect, Vec2};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    align::{Pair, align},
    page::{DrawOp, Reading, Scanner, are_alike, hash_of, is_restyled},
    pdfs::{PdfFile, ScannedPage, ScannedSet},
};
use crate::{error::Result, progress::Progress, raster::Bitmap};

/// Pixels per point.
/// At this scale, a twentieth of a point is well under half a pixel, and a small full stop is two pixels wide.
const SCALE: f64 = 3.0;
/// A diagonal shift by a twentieth of a point changes a sample on an edge by 54, and by twice that where contours overlap.
const EDGE_TOLERANCE: u8 = 120;

/// How a page of one PDF compares with the other PDF.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PageStatus {
    /// Both PDFs have the page, and it looks the same.
    Same,
    /// Both PDFs have the page, and it looks different.
    Changed,
    /// Only the new PDF has the page.
    Added,
    /// Only the old PDF has the page.
    Removed,
}

#[derive(Debug, serde::Serialize)]
pub(crate) struct PageChange {
    pub old: Option<usize>,
    pub new: Option<usize>,
    pub status: PageStatus,
    /// When folders are compared, the file that the page numbers refer to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    pub block: Option<String>,
    /// Whether people are shown only its block, which came or went as a whole.
    #[serde(skip)]
    pub is_folded: bool,
    #[serde(skip)]
    pub(super) pair: Pair,
}

/// A scanner for each file, so that neighbouring pages share the fonts that it has parsed.
type Scanners<'a> = FxHashMap<*const PdfFile, Scanner<'a>>;

/// Pairs and compares the pages. `with_new_glyphs` are the new pages that are known to differ.
pub(super) fn compare<'a>(
    old: &ScannedSet<'a>,
    new: &ScannedSet<'a>,
    with_new_glyphs: &FxHashSet<usize>,
    with_footers: bool,
    progress: &dyn Progress,
) -> Result<Vec<PageChange>> {
    let pairs = align(&old.pages, &new.pages);
    progress.begin("comparing pages", pairs.len());
    let compare_pair = |scanners: &mut Scanners<'a>, pair: Pair| {
        let (a, b) = (pair.0.map(|index| &old.pages[index]), pair.1.map(|index| &new.pages[index]));
        let status = match (a, b) {
            (Some(_), Some(_)) if pair.1.is_some_and(|index| with_new_glyphs.contains(&index)) => PageStatus::Changed,
            (Some(a), Some(b)) if look_alike(a, b, scanners, new.reading, with_footers)? => PageStatus::Same,
            (Some(_), Some(_)) => PageStatus::Changed,
            (None, _) => PageStatus::Added,
            (_, None) => PageStatus::Removed,
        };
        progress.step();
        let file = b.into_iter().chain(a).find_map(|page| page.pdf_file.file.clone());
        let block = b.or(a).and_then(|page| Some(page.digest.structure.block.as_ref()?.name.clone()));
        Ok(PageChange {
            old: a.map(|page| page.number),
            new: b.map(|page| page.number),
            status,
            file,
            block,
            is_folded: false,
            pair,
        })
    };
    pairs.into_par_iter().with_max_len(32).map_init(Scanners::default, compare_pair).collect()
}

/// Whether two pages look the same. Compares hashes first, then drawing operations, and pixels only if needed.
fn look_alike<'a>(
    old: &ScannedPage<'a>,
    new: &ScannedPage<'a>,
    scanners: &mut Scanners<'a>,
    reading: Reading,
    with_footers: bool,
) -> Result<bool> {
    let (a, b) = (&old.digest, &new.digest);
    let are_mapped = a.structure.is_mapped && b.structure.is_mapped;
    if are_mapped && a.structure.unprinted != b.structure.unprinted {
        return Ok(false);
    } else if a.drawing.is_some() && a.drawing == b.drawing {
        return Ok(true);
    }
    let reads_differently = are_mapped
        && reading == Reading::Printed
        && a.content != b.content
        && hash_of(&a.structure.lines) != hash_of(&b.structure.lines);
    if reads_differently || (a.size.0 - b.size.0).abs().max((a.size.1 - b.size.1).abs()) > 1.0 {
        return Ok(false);
    }
    let mut body = |page: &ScannedPage<'a>| -> Result<_> {
        let ops =
            scanners.entry(page.pdf_file).or_default().scan(page.page).map_err(|problem| page.damaged(problem))?;
        Ok(page.digest.structure.body(ops, with_footers))
    };
    let (a, b) = (body(old)?, body(new)?);
    if are_alike(&a, &b) {
        return Ok(true);
    }
    // A small picture around the first other operation settles most pages that differ, at a fraction of the cost.
    let differ_around = |ink: Rect| {
        let shift = if with_footers { 0.0 } else { new.digest.structure.left };
        // A corner at a whole point gives the same pixels as the picture of the whole page.
        let part = Rect::from_origin_size((ink.origin() + Vec2::new(shift - 4.0, -4.0)).floor(), (96.0, 48.0));
        !differences(old, new, with_footers, Some(part)).is_empty()
    };
    let first_other = a.iter().zip(&b).find(|(a, b)| !are_alike(from_ref(a), from_ref(b)));
    // Without a map, a page that has no header does not tell where its text starts.
    let is_comparable = are_mapped && a.len() == b.len();
    let is_other = |(old, new): (&DrawOp, &DrawOp)| {
        (is_comparable && old.is_plainly_other_glyph(new)) || new.ink.is_some_and(differ_around)
    };
    Ok(!is_restyled(&a, &b) && !first_other.is_some_and(is_other) && changed_regions(old, new, with_footers).is_empty())
}

/// The areas of the old and the new page to lay over each other. The old area is shifted so that the texts align.
pub(super) fn shared_areas(old: &ScannedPage, new: &ScannedPage, with_footers: bool) -> [Rect; 2] {
    let (a, b) = (&old.digest, &new.digest);
    let paper = Rect::new(0.0, 0.0, a.size.0.max(b.size.0).into(), a.size.1.max(b.size.1).into());
    let is_chart = a.structure.left > 0.0 && b.structure.left > 0.0;
    let shift = if is_chart && !with_footers { a.structure.left - b.structure.left } else { 0.0 };
    [paper + Vec2::new(shift, 0.0), paper]
}

/// The areas in which two pages differ, as fractions of the page's size.
pub(super) fn changed_regions(old: &ScannedPage, new: &ScannedPage, with_footers: bool) -> Vec<Rect> {
    differences(old, new, with_footers, None)
}

/// The areas that differ in `part` of the new page, or in all of it.
fn differences(old: &ScannedPage, new: &ScannedPage, with_footers: bool, part: Option<Rect>) -> Vec<Rect> {
    let [old_area, new_area] =
        shared_areas(old, new, with_footers).map(|area| part.map_or(area, |part| part + area.origin().to_vec2()));
    let picture = |page: &ScannedPage, area: Rect| {
        let mut picture = Bitmap::of(page.page, area, SCALE);
        // The footers of both pages are blanked, since the footer of a page without a map is only a guess.
        let footers = [old, new].into_iter().flat_map(|side| &side.digest.structure.footers);
        footers.filter(|_| !with_footers).for_each(|footer| picture.blank_out(*footer));
        picture
    };
    picture(old, old_area).differences(&picture(new, new_area), EDGE_TOLERANCE)
}
