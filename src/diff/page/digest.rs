//! The summary of a page that is kept after the page has been scanned.

use hayro::kurbo::{Rect, Vec2};

use super::draw_op::{DrawOp, hash_of};
use crate::{
    frame::{FormCodes, MappedBlock},
    unicode::CodePoint,
};

/// Where the parts of a page are.
#[derive(Debug, Default)]
pub(crate) struct PageStructure {
    /// Whether the structure comes from codechart's page map. Only then does it include the names list.
    pub is_mapped: bool,
    /// The left edge of the text, which moves in a mirrored book.
    pub left: f64,
    pub block: Option<MappedBlock>,
    /// The areas of page numbers and footers.
    pub footers: Vec<Rect>,
    pub lines: Vec<ScannedLine>,
    pub glyphs: Vec<DrawnGlyph>,
    /// The characters that the page's missing-glyph marks and quoted glyphs stand for.
    pub unprinted: String,
    /// The subtitle, if the header or the footer is meant to print one.
    pub subtitle: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum LineRole {
    Name {
        code: CodePoint,
        is_character: bool,
    },
    Note,
    /// A reference or a count of strokes, inside the entry of a source chart.
    Caption,
    Subheader,
    Notice,
    /// The rest of the line above.
    Continued,
}

/// The text of a line, without the chart glyphs in it.
#[derive(Debug, Clone, Hash)]
pub(crate) struct ScannedLine {
    pub role: LineRole,
    pub text: String,
    /// The source of a reference.
    pub source: Option<Box<str>>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum GlyphOwner {
    Cell(CodePoint),
    Form(FormCodes),
    /// The line with a character's name, by its index among the lines of the page.
    NameLine(usize),
    /// A line that shows a variant, by its index among the lines of the page.
    VariationLine(usize),
}

/// A chart glyph as it is drawn on a page.
#[derive(Debug, Clone)]
pub(crate) struct DrawnGlyph {
    pub owner: GlyphOwner,
    pub area: Rect,
    /// The drawing operations, with the centre of `area` as their origin.
    pub ops: Vec<DrawOp>,
}

impl DrawnGlyph {
    pub fn add(&mut self, op: &DrawOp) {
        self.ops.reserve_exact(1);
        self.ops.push(DrawOp { text: None, ..op.clone().moved(-self.area.center().to_vec2()) });
    }
}

#[derive(Debug)]
pub(crate) struct PageDigest {
    pub structure: PageStructure,
    pub size: (f32, f32),
    /// A hash of what is drawn, without the positions.
    pub content: u64,
    /// A hash of what is drawn, with the positions. `None` if the page can only be compared as pixels.
    pub drawing: Option<u64>,
    /// A sorted sample of hashes of the page's codes, or else of its drawing. It helps to pair a changed page.
    pub tokens: Vec<u64>,
}

impl PageStructure {
    /// The operations to compare. Spaces are dropped.
    /// Unless `with_footers` is set, footers are dropped too, and the left edge of the text is moved to x = 0.
    pub fn body(&self, ops: Vec<DrawOp>, with_footers: bool) -> Vec<DrawOp> {
        let is_footer = |op: &DrawOp| {
            let place = op.ink.map_or(op.origin(), |ink| ink.center());
            !with_footers && !op.points.is_empty() && self.footers.iter().any(|area| area.contains(place))
        };
        let shift = Vec2::new(if with_footers { 0.0 } else { -self.left }, 0.0);
        let is_space = |op: &DrawOp| op.text.is_some() && op.ink.is_none();
        ops.into_iter().filter(|op| !is_footer(op) && !is_space(op)).map(|op| op.moved(shift)).collect()
    }
}

impl PageDigest {
    pub fn new(structure: PageStructure, ops: Vec<DrawOp>, size: (f32, f32), with_footers: bool) -> Self {
        const MAX_TOKENS: usize = 256;
        let body = structure.body(ops, with_footers);
        let appearances: Vec<u64> = body.iter().map(DrawOp::appearance).collect();
        let positions: Vec<i32> =
            body.iter().flat_map(|op| op.points.as_flattened()).map(|value| (value * 64.0).round() as i32).collect();
        let cells = structure.glyphs.iter().filter_map(|glyph| match glyph.owner {
            GlyphOwner::Cell(code) => Some(hash_of(code)),
            _ => None,
        });
        let names = structure.lines.iter().map(|line| line.role).filter(|role| matches!(role, LineRole::Name { .. }));
        let mut tokens: Vec<u64> = cells.chain(names.map(hash_of)).collect();
        if tokens.is_empty() {
            tokens.extend(appearances.windows(6.min(appearances.len().max(1))).map(hash_of));
        }
        tokens.sort_unstable();
        tokens.dedup();
        let content = hash_of((&appearances, size.0.round() as i32, size.1.round() as i32));
        let drawing = body.iter().all(|op| !op.needs_pixels).then(|| hash_of((content, positions)));
        Self { structure, size, content, drawing, tokens: tokens[..tokens.len().min(MAX_TOKENS)].to_vec() }
    }
}
