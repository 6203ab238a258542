//! Cuts runs into the glyphs that are shown as text, and those that become outlines under carriers.

use icu_properties::{
    CodePointSetData,
    props::{GeneralCategory, VariationSelector},
};

use super::carriers::{carriers, has_category, is_nonspacing, is_right_to_left, is_turned_by_viewers, parts};
use crate::{
    error::Result,
    font::TextGlyph,
    frame::{Point, TextRun},
};

pub(crate) trait TextCanvas {
    /// Shows `run`, in which each glyph is a cluster of its own.
    fn text(&mut self, run: &TextRun) -> Result<()>;
    /// Draws the glyphs of `run`, and leaves no text.
    fn outlines(&mut self, run: &TextRun) -> Result<()>;
}

/// Shows the stretches of `run` whose glyphs come from one copy of the font, each with the number of that copy.
pub(crate) fn by_copy(
    run: &TextRun,
    copy_for: impl Fn(&TextGlyph) -> usize,
    mut show: impl FnMut(&TextRun, usize) -> Result<()>,
) -> Result<()> {
    if run.glyphs.iter().all(|glyph| copy_for(glyph) == 0) {
        return show(run, 0);
    }
    let copies = run.glyphs.chunk_by(|a, b| copy_for(a) == copy_for(b)).map(|glyphs| copy_for(&glyphs[0]));
    cut(run, |a, b| copy_for(a) == copy_for(b)).zip(copies).try_for_each(|(stretch, copy)| show(&stretch, copy))
}

#[derive(Default)]
pub(crate) struct TextArranger {
    /// The clusters of a right-to-left phrase that may go on, each as a run. A phrase may have several fonts.
    phrase: Vec<TextRun>,
}

impl TextArranger {
    pub fn add(&mut self, canvas: &mut impl TextCanvas, run: &TextRun) -> Result<()> {
        if self.phrase.last().is_some_and(|last| !is_beside(last, run)) {
            self.flush(canvas)?;
        }
        if self.phrase.is_empty() && run.glyphs.iter().all(|glyph| !glyph.is_reversed) {
            return show(canvas, run);
        }
        for cluster in cut(run, |a, b| a.text == b.text) {
            if !cluster.glyphs[0].is_reversed && cluster.text.chars().any(char::is_alphabetic) {
                self.flush(canvas)?;
            }
            self.phrase.push(cluster);
        }
        Ok(())
    }

    pub fn flush(&mut self, canvas: &mut impl TextCanvas) -> Result<()> {
        let all = std::mem::take(&mut self.phrase);
        let is_reversed = |cluster: &TextRun| cluster.glyphs[0].is_reversed;
        let (start, end) = all.iter().position(is_reversed).zip(all.iter().rposition(is_reversed)).unwrap_or_default();
        // A number keeps its own order inside the phrase.
        let is_number = |cluster: &TextRun| !is_reversed(cluster) && !cluster.text.trim().is_empty();
        let words = all.get(start..=end).unwrap_or_default().chunk_by(|a, b| is_number(a) && is_number(b));
        let text = String::from_iter(words.rev().flatten().map(|cluster| cluster.text.as_str()));
        let is_one_string =
            all.get(start..=end).unwrap_or_default().windows(2).all(|pair| continues(&pair[0], &pair[1]));
        let is_plain = |cluster: &TextRun| cluster.glyphs.len() == 1 && fits_one_glyph(&cluster.text);
        if start == end || (is_turned_by_viewers(&text) && is_one_string && all[start..=end].iter().all(is_plain)) {
            return show_all(canvas, &all);
        }
        // A viewer that turns the text wants it as it stands on the page, and so the numbers must be turned twice.
        let turned = |word: &[TextRun]| Vec::from_iter(word.iter().rev().map(|cluster| cluster.text.clone()));
        let words = all[start..=end].chunk_by(|a, b| is_number(a) && is_number(b)).rev();
        let text = if is_turned_by_viewers(&text) { words.flat_map(turned).collect() } else { text };
        show_all(canvas, &all[..start])?;
        all[start..=end].iter().try_for_each(|cluster| canvas.outlines(cluster))?;
        let width = all[end].origin.x + all[end].width - all[start].origin.x;
        // MuPDF turns a script above FFFF round if the next glyph follows without an overlap, and Poppler ends the word
        // at a larger overlap.
        let overlap = if is_turned_by_viewers(&text) || !text.chars().any(is_right_to_left) { 0.0 } else { 0.175 };
        canvas.text(&carriers(&all[start], &text, width + all[start].size * overlap)?)?;
        show_all(canvas, &all[end + 1..])
    }
}

fn is_beside(left: &TextRun, right: &TextRun) -> bool {
    let gap = right.origin.x - left.origin.x - left.width;
    // A run starts at its first glyph, which may be a mark that the font has moved.
    gap.abs() < left.size && (right.origin.y - left.origin.y).abs() < left.size * 0.9
}

/// `run` as several runs, each with only its own text. `is_one` says whether two neighbours stay together.
fn cut(run: &TextRun, is_one: impl FnMut(&TextGlyph, &TextGlyph) -> bool) -> impl Iterator<Item = TextRun> {
    let mut x = run.origin.x;
    run.glyphs.chunk_by(is_one).map(move |glyphs| {
        let start = glyphs.iter().map(|glyph| glyph.text.start).min().unwrap_or(0);
        let end = glyphs.iter().map(|glyph| glyph.text.end).max().unwrap_or(0);
        let moved = |glyph: &TextGlyph| TextGlyph { text: glyph.text.start - start..glyph.text.end - start, ..*glyph };
        let (text, glyphs) = (run.text.get(start as usize..end as usize).unwrap_or_default(), glyphs.iter().map(moved));
        let glyphs = Vec::from_iter(glyphs);
        let width = run.size * run.stretch * glyphs.iter().map(|glyph| glyph.advance).sum::<f32>();
        let origin = Point { x, ..run.origin };
        x += width;
        TextRun { face: run.face.clone(), text: text.into(), glyphs, origin, width, ..*run }
    })
}

fn continues(left: &TextRun, right: &TextRun) -> bool {
    left.is_continued_by(&right.face, right.size, right.stretch, right.colour, right.origin)
}

/// Shows clusters, and joins again those that come from one run.
fn show_all(canvas: &mut impl TextCanvas, clusters: &[TextRun]) -> Result<()> {
    clusters.chunk_by(continues).try_for_each(|neighbours| {
        let mut run = TextRun { text: String::new(), glyphs: Vec::new(), ..neighbours[0].clone() };
        for cluster in neighbours {
            let bytes = run.text.len() as u32..(run.text.len() + cluster.text.len()) as u32;
            run.glyphs.extend(cluster.glyphs.iter().map(|glyph| TextGlyph { text: bytes.clone(), ..*glyph }));
            run.text.push_str(&cluster.text);
        }
        show(canvas, &run)
    })
}

fn show(canvas: &mut impl TextCanvas, run: &TextRun) -> Result<()> {
    let is_plain = |cluster: &[TextGlyph]| cluster.len() == 1 && fits_one_glyph(run.text_of(&cluster[0]));
    if run.glyphs.chunk_by(|a, b| a.text == b.text).all(is_plain) {
        return canvas.text(run);
    }
    for cluster in cut(run, |a, b| a.text == b.text) {
        if cluster.glyphs.len() == 1 && fits_one_glyph(&cluster.text) {
            canvas.text(&cluster)?;
        } else if let Some(run) = one_by_one(&cluster) {
            canvas.text(&run)?;
        } else {
            canvas.outlines(&cluster)?;
            canvas.text(&carriers(&cluster, &cluster.text, cluster.width)?)?;
        }
    }
    Ok(())
}

/// pdf.js gives a glyph no width if its text has a nonspacing mark. After a variant, the space that it then adds does
/// no harm.
fn fits_one_glyph(text: &str) -> bool {
    let ends_with_joiner = || text.chars().next_back().is_some_and(|last| has_category(last, GeneralCategory::Format));
    let has_mark =
        || text.chars().any(|own| is_nonspacing(own) && !CodePointSetData::new::<VariationSelector>().contains(own));
    text.len() == 1
        || text.chars().nth(1).is_none()
        || !(is_turned_by_viewers(text) || ends_with_joiner() || has_mark())
}

/// `cluster` with one character for each glyph, if each glyph is that of its character and stands on its own advance.
fn one_by_one(cluster: &TextRun) -> Option<TextRun> {
    /// In ems. A viewer may take a larger step for the end of a word.
    const KERNING: std::ops::Range<f32> = -0.15..0.05;
    let parts = Some(parts(&cluster.text)).filter(|parts| parts.len() == cluster.glyphs.len())?;
    let with_text = |(glyph, bytes): (&TextGlyph, std::ops::Range<usize>)| {
        let character: char = cluster.text[bytes.clone()].parse().ok()?;
        let is_in_place = glyph.x_offset == 0.0 && glyph.y_offset == 0.0;
        let is_plain = is_in_place && KERNING.contains(&(glyph.advance - cluster.face.advance(glyph.id)));
        (is_plain && cluster.face.glyph(character.into()) == Some(glyph.id))
            .then_some(TextGlyph { text: bytes.start as u32..bytes.end as u32, ..*glyph })
    };
    Some(TextRun { glyphs: cluster.glyphs.iter().zip(parts).map(with_text).collect::<Option<_>>()?, ..cluster.clone() })
}
