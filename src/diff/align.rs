//! Pairs the old pages with the new pages, so that an inserted page counts as one added page.

use std::ops::Range;

use similar::{Algorithm, DiffTag};

use super::{page::PageDigest, pdfs::ScannedPage};
use crate::edit_steps::edit_steps;

/// An index into the old pages and one into the new pages. An added or removed page has only one.
pub(super) type Pair = (Option<usize>, Option<usize>);

/// Pairs the pages in order. If both sides are folders, pages are paired only within files of the same name.
pub(super) fn align(old: &[ScannedPage], new: &[ScannedPage]) -> Vec<Pair> {
    let is_folder = |pages: &[ScannedPage]| pages.iter().all(|page| page.pdf_file.file.is_some());
    if !is_folder(old) || !is_folder(new) {
        return align_run(old, new, 0..old.len(), 0..new.len());
    }
    let mut files: Vec<&String> =
        old.iter().chain(new).filter(|page| page.number == 1).filter_map(|page| page.pdf_file.file.as_ref()).collect();
    files.sort_by_key(|file| (file.len(), *file));
    files.dedup();
    let of_file = |pages: &[ScannedPage], file: &String| {
        let key =
            |page: &ScannedPage| page.pdf_file.file.as_ref().map(|name| (name.len(), name).cmp(&(file.len(), file)));
        pages.partition_point(|page| key(page).is_some_and(|order| order.is_lt()))
            ..pages.partition_point(|page| key(page).is_some_and(|order| order.is_le()))
    };
    files.into_iter().flat_map(|file| align_run(old, new, of_file(old, file), of_file(new, file))).collect()
}

/// Pairs two ranges of pages. Pages with equal content are paired first, and the rest by similarity.
fn align_run(old: &[ScannedPage], new: &[ScannedPage], olds: Range<usize>, news: Range<usize>) -> Vec<Pair> {
    let contents = |pages: &[ScannedPage]| pages.iter().map(|page| page.digest.content).collect::<Vec<_>>();
    let mut pairs = Vec::new();
    for step in edit_steps(Algorithm::Patience, &contents(&old[olds.clone()]), &contents(&new[news.clone()])) {
        let shifted = |part: Range<usize>, by: usize| part.start + by..part.end + by;
        let (olds, news) = (shifted(step.old_range(), olds.start), shifted(step.new_range(), news.start));
        if step.tag() == DiffTag::Equal {
            pairs.extend(olds.zip(news).map(|(a, b)| (Some(a), Some(b))));
        } else {
            pairs.extend(best_pairs(olds, news, &|a, b| similarity(&old[a].digest, &new[b].digest)));
        }
    }
    pairs
}

/// How similar two pages are. The score is above zero if they may be the same page before and after a change.
fn similarity(old: &PageDigest, new: &PageDigest) -> f32 {
    const SAME_PLACE: f32 = 0.05;
    let shared = || old.tokens.iter().filter(|token| new.tokens.binary_search(token).is_ok()).count();
    let overlap = || shared() as f32 / old.tokens.len().max(new.tokens.len()).max(1) as f32;
    match (&old.structure.block, &new.structure.block) {
        (Some(a), Some(b)) if a.range().overlap(b.range()).is_some() => SAME_PLACE + overlap(),
        // A block may have moved, and the header of a published page gives the range of that page only.
        (Some(a), Some(b)) if a.name == b.name => SAME_PLACE,
        (None, None) => SAME_PLACE + overlap(),
        _ => 0.0,
    }
}

/// Finds the pairing that keeps the page order and has the highest total similarity.
fn best_pairs(olds: Range<usize>, news: Range<usize>, similarity: &dyn Fn(usize, usize) -> f32) -> Vec<Pair> {
    const MAX_TABLE_CELLS: usize = 4_000_000;
    let (rows, columns) = (olds.len(), news.len());
    if rows * columns > MAX_TABLE_CELLS {
        let (old_middle, new_middle) = (olds.start + rows / 2, news.start + columns / 2);
        let mut pairs = best_pairs(olds.start..old_middle, news.start..new_middle, similarity);
        pairs.extend(best_pairs(old_middle..olds.end, new_middle..news.end, similarity));
        return pairs;
    }
    let mut best = vec![vec![0.0_f32; columns + 1]; rows + 1];
    for row in (0..rows).rev() {
        for column in (0..columns).rev() {
            let paired = similarity(olds.start + row, news.start + column) + best[row + 1][column + 1];
            best[row][column] = paired.max(best[row + 1][column]).max(best[row][column + 1]);
        }
    }
    let (mut pairs, mut row, mut column) = (Vec::new(), 0, 0);
    while row < rows || column < columns {
        let (a, b) = (olds.start + row, news.start + column);
        let score = if row < rows && column < columns { similarity(a, b) } else { 0.0 };
        let pair = if score > 0.0 && score + best[row + 1][column + 1] >= best[row][column] {
            (Some(a), Some(b))
        } else if column == columns || (row < rows && best[row + 1][column] >= best[row][column + 1]) {
            (Some(a), None)
        } else {
            (None, Some(b))
        };
        (row, column) = (row + usize::from(pair.0.is_some()), column + usize::from(pair.1.is_some()));
        pairs.push(pair);
    }
    pairs
}
