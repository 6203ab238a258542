//! What is kept of a page once it has been read.

use hayro::kurbo::{Rect, Vec2};

use super::piece::{Piece, hash_of};
use crate::{document::CodePoint, export::BlockFacts};

/// Where the parts of a page are.
#[derive(Debug, Default)]
pub(super) struct Findings {
    /// Whether they come from our own map, and so include the names list.
    pub is_mapped: bool,
    /// The left edge of the text, which moves in a mirrored book.
    pub left: f64,
    pub block: Option<BlockFacts>,
    /// Page numbers and footers.
    pub furniture: Vec<Rect>,
    pub lines: Vec<Line>,
    pub glyphs: Vec<Drawn>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Name {
        code: CodePoint,
        is_character: bool,
    },
    Note,
    Subheader,
    Notice,
    /// The rest of the line above.
    Continued,
}

/// The text of a line, without the chart glyphs in it.
#[derive(Debug, Clone, Hash)]
pub(super) struct Line {
    pub role: Role,
    pub text: String,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Owner {
    Cell(CodePoint),
    /// By its place among the lines of the page.
    NameLine(usize),
    VariationLine(usize),
}

/// A chart glyph as it stands in its place.
#[derive(Debug, Clone)]
pub(super) struct Drawn {
    pub owner: Owner,
    pub area: Rect,
    /// With the middle of `area` as their origin.
    pub pieces: Vec<Piece>,
}

impl Drawn {
    pub fn add(&mut self, piece: &Piece) {
        self.pieces.reserve_exact(1);
        self.pieces.push(Piece { text: None, ..piece.clone().moved(-self.area.center().to_vec2()) });
    }
}

#[derive(Debug)]
pub(super) struct PageFacts {
    pub findings: Findings,
    pub size: (f32, f32),
    /// A hash of what is drawn, wherever it is.
    pub content: u64,
    /// The same with the places; `None` if only pixels can tell.
    pub drawing: Option<u64>,
    /// A sorted sample of what it is about, for pairing it with a changed page.
    pub tokens: Vec<u64>,
}

impl Findings {
    /// The pieces that count, with the text's left edge at x = 0.
    pub fn body(&self, pieces: Vec<Piece>, with_footers: bool) -> Vec<Piece> {
        let is_furniture = |piece: &Piece| {
            let place = piece.ink.map_or(piece.origin(), |ink| ink.center());
            !with_footers && !piece.points.is_empty() && self.furniture.iter().any(|area| area.contains(place))
        };
        let shift = Vec2::new(if with_footers { 0.0 } else { -self.left }, 0.0);
        let is_space = |piece: &Piece| piece.text.is_some() && piece.ink.is_none();
        pieces
            .into_iter()
            .filter(|piece| !is_furniture(piece) && !is_space(piece))
            .map(|piece| piece.moved(shift))
            .collect()
    }
}

impl PageFacts {
    pub fn new(findings: Findings, pieces: Vec<Piece>, size: (f32, f32), with_footers: bool) -> Self {
        const SAMPLE: usize = 256;
        let body = findings.body(pieces, with_footers);
        let looks: Vec<u64> = body.iter().map(Piece::look).collect();
        let places: Vec<i32> = body
            .iter()
            .flat_map(|piece| piece.points.as_flattened())
            .map(|value| (value * 64.0).round() as i32)
            .collect();
        let cells = findings
            .glyphs
            .iter()
            .filter_map(|glyph| if let Owner::Cell(code) = glyph.owner { Some(hash_of(code)) } else { None });
        let names =
            findings.lines.iter().filter(|line| matches!(line.role, Role::Name { .. })).map(|line| hash_of(line.role));
        let mut tokens: Vec<u64> = cells.chain(names).collect();
        if tokens.is_empty() {
            tokens.extend(looks.windows(6.min(looks.len().max(1))).map(hash_of));
        }
        tokens.sort_unstable();
        tokens.dedup();
        let content = hash_of((&looks, size.0.round() as i32, size.1.round() as i32));
        let drawing = body.iter().all(|piece| !piece.is_opaque).then(|| hash_of((content, places)));
        Self { findings, size, content, drawing, tokens: tokens[..tokens.len().min(SAMPLE)].to_vec() }
    }
}
