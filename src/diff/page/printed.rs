//! Reads a page that has no map: finds its cells by their printed codes, and its footer.

use hayro::kurbo::{Point, Rect};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    digest::{DrawnGlyph, GlyphOwner, PageStructure},
    draw_op::DrawOp,
};
use crate::{frame::MappedBlock, unicode::CodePoint};

/// The height of a cell in the published charts. The cell's width and its code's baseline are fractions of that.
const CELL_HEIGHT: f64 = 39.6;
const CELL_WIDTH: f64 = 0.8;
const CODE_BASELINE: f64 = 0.947;

struct Word {
    text: String,
    ink: Rect,
    start: Point,
    size: f64,
    ops: std::ops::Range<usize>,
}

impl Word {
    fn code(&self) -> Option<CodePoint> {
        CodePoint::from_standard_hex(&self.text)
    }
}

fn words(ops: &[DrawOp]) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    for (index, op) in ops.iter().enumerate() {
        let (Some(text), Some(ink)) = (&op.text, op.ink) else { continue };
        let (start, size) = (op.origin(), op.size());
        let continues_word = |word: &&mut Word| {
            let gap = ink.x0 - word.ink.x1;
            word.ops.end == index
                && (word.start.y - start.y).abs() < 0.3
                && (word.size - size).abs() < 0.3
                && (-size..size * 0.36).contains(&gap)
        };
        match words.last_mut().filter(continues_word) {
            Some(word) => {
                (word.text, word.ink, word.ops.end) = (word.text.clone() + text, word.ink.union(ink), index + 1)
            }
            None => words.push(Word { text: text.to_string(), ink, start, size, ops: index..index + 1 }),
        }
    }
    words
}

/// Each code on the page, and where it starts.
pub(super) fn codes(ops: &[DrawOp]) -> Vec<(CodePoint, Point)> {
    words(ops).iter().filter_map(|word| Some((word.code()?, word.start))).collect()
}

pub(super) fn read(ops: &[DrawOp], (width, height): (f32, f32)) -> PageStructure {
    let (words, paper) = (words(ops), Rect::new(0.0, 0.0, width.into(), height.into()));
    let top = words.iter().map(|word| word.start.y).fold(f64::MAX, f64::min);
    let mut header: Vec<&Word> = words.iter().filter(|word| word.start.y < top + 1.0).collect();
    header.sort_by(|a, b| a.start.x.total_cmp(&b.start.x));
    let mut structure = PageStructure { glyphs: cells(&words, ops), ..PageStructure::default() };
    if let [first, name @ .., last] = &header[..]
        && let (Some(first_code), Some(last_code)) = (first.code(), last.code())
    {
        let name = name.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ");
        structure.block = Some(MappedBlock { name, first: first_code, last: last_code, has_names: true });
        structure.left = first.start.x;
    }
    structure.footers = find_footers(&words, paper, structure.block.is_some() || !structure.glyphs.is_empty());
    structure
}

/// Finds the cells of a grid. A code is in a cell if it is under a larger column label, such as 0371 under 037.
fn cells(words: &[Word], ops: &[DrawOp]) -> Vec<DrawnGlyph> {
    let mut labels: FxHashMap<&str, &Word> = FxHashMap::default();
    for word in words.iter().filter(|word| (3..=5).contains(&word.text.len())) {
        let label = labels.entry(&word.text).or_insert(word);
        if word.size > label.size {
            *label = word;
        }
    }
    let is_in_grid = |word: &&Word| {
        let label = word.code().and_then(|_| labels.get(&word.text[..word.text.len() - 1]));
        label.is_some_and(|label| {
            label.size > word.size
                && label.start.y < word.start.y
                && (label.ink.center().x - word.ink.center().x).abs() < 3.0
        })
    };
    let codes: Vec<(CodePoint, &Word)> =
        words.iter().filter(is_in_grid).filter_map(|word| Some((word.code()?, word))).collect();
    let Some((first, anchor)) = codes.first() else { return Vec::new() };
    let pitch = |place: fn(u32) -> u32, coordinate: fn(&Word) -> f64| {
        let steps = |code: CodePoint| f64::from(place(code.value())) - f64::from(place(first.value()));
        let (code, word) = codes.iter().max_by(|a, b| steps(a.0).abs().total_cmp(&steps(b.0).abs()))?;
        Some((coordinate(word) - coordinate(anchor)) / steps(*code)).filter(|pitch| pitch.is_finite() && *pitch > 1.0)
    };
    let height = pitch(|code| code & 0xF, |word| word.start.y).unwrap_or(CELL_HEIGHT);
    let width = pitch(|code| code >> 4, |word| word.start.x).unwrap_or(height * CELL_WIDTH);
    let in_codes: FxHashSet<usize> = codes.iter().flat_map(|(_, word)| word.ops.clone()).collect();
    let cell = |(code, word): &(CodePoint, &Word)| {
        let (centre, top) =
            (labels[&word.text[..word.text.len() - 1]].ink.center().x, word.start.y - height * CODE_BASELINE);
        let area = Rect::new(centre - width / 2.0, top, centre + width / 2.0, word.start.y - word.size * 0.8);
        let mut glyph = DrawnGlyph { owner: GlyphOwner::Cell(*code), area, ops: Vec::new() };
        // Published glyphs may cross the grid lines, so a glyph belongs to the cell that holds its centre.
        // Grid lines and tints are paths that reach the cell's edge, and are left out.
        let belongs = |(index, op): &(usize, &DrawOp)| match (op.ink, &op.text) {
            (Some(ink), Some(_)) => {
                Rect { y1: top + height, ..area }.contains(ink.center()) && !in_codes.contains(index)
            }
            (Some(ink), None) => area.inflate(-1.0, -1.0).contains_rect(ink),
            (None, _) => false,
        };
        ops.iter().enumerate().filter(belongs).for_each(|(_, op)| glyph.add(op));
        glyph
    };
    codes.iter().filter(|(code, _)| !code.is_noncharacter()).map(cell).collect()
}

/// The area of the footer: the last line, if it is only a page number or stands apart in the bottom margin.
/// On a page that is no chart, such a line may say anything, so only its numbers are taken.
fn find_footers(words: &[Word], paper: Rect, is_chart: bool) -> Vec<Rect> {
    /// A level just below the lowest baseline of a published names list, as a fraction of the paper's height.
    const MAX_BASELINE_SHARE: f64 = 0.933;
    let lowest = words.iter().map(|word| word.start.y).fold(0.0, f64::max);
    let last_line: Vec<&Word> = words.iter().filter(|word| word.start.y > lowest - 1.0).collect();
    let is_number = |word: &&Word| {
        let bare = word.text.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
        ["page", "of", ""].contains(&bare.as_str())
            || bare.chars().all(|c| c.is_ascii_digit() || c == '/')
            || bare.chars().all(|c| "ivx".contains(c))
    };
    let is_page_number = lowest > paper.height() * 0.85 && last_line.iter().all(is_number) && last_line.len() <= 4;
    let margin = paper.height() * MAX_BASELINE_SHARE;
    let stands_apart = words.iter().all(|word| word.start.y > lowest - 1.0 || word.start.y < lowest - word.size * 1.35);
    let as_number = last_line.iter().filter(|_| is_page_number).map(|word| word.ink.y0 - 1.0);
    let in_margin = last_line.iter().filter(|_| lowest > margin && stands_apart).map(|word| word.start.y - word.size);
    let top = as_number.chain(in_margin).fold(f64::MAX, f64::min);
    let line = Rect { y0: top, y1: (lowest + 6.0).min(paper.y1), ..paper };
    if top >= paper.y1 {
        return Vec::new();
    } else if is_chart || is_page_number {
        return vec![line];
    }
    let numbers = last_line.into_iter().filter(|word| is_number(word) || !word.text.contains(char::is_alphabetic));
    numbers.map(|word| Rect { x0: word.ink.x0 - 1.0, x1: word.ink.x1 + 1.0, ..line }).collect()
}
