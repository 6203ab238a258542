//! Lists what a page draws, in terms that can be compared from one file to another.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use hayro::{
    hayro_interpret::{
        BlendMode, CacheKey, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageData, ImageDrawProps,
        InterpreterCache, InterpreterSettings, Paint, RenderContent, SoftMask, TransformExt,
        font::{Glyph, GlyphRun},
        hayro_cmap::BfString,
        interpret, interpret_page,
    },
    hayro_syntax::{
        content::TypedIter,
        object::{Array, Dict, Stream},
        page::Page,
    },
    kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape, Vec2},
};
use rustc_hash::FxHashMap;

/// One glyph, path or picture. Lengths are in points, with y down.
#[derive(Debug, Clone)]
pub(super) struct Piece {
    /// A hash of all but its place and size: outline or pixels, colour and pen.
    pub look: u64,
    /// What fixes its place and size. For a glyph, its origin and the ends of its em.
    pub points: Vec<[f32; 2]>,
    /// `None` if it draws nothing.
    pub ink: Option<Rect>,
    /// Only glyphs have any, though it may be empty.
    pub text: Option<Arc<str>>,
    /// Whether `look` leaves something out, so that only pixels can tell.
    pub is_opaque: bool,
}

impl Piece {
    pub fn origin(&self) -> Point {
        self.points.first().map_or(Point::ZERO, |[x, y]| Point::new((*x).into(), (*y).into()))
    }

    /// The font size of a glyph.
    pub fn size(&self) -> f64 {
        self.points.get(2).map_or(0.0, |[x, y]| Point::new((*x).into(), (*y).into()).distance(self.origin()))
    }

    pub fn moved(mut self, by: Vec2) -> Self {
        self.points.iter_mut().for_each(|point| *point = [point[0] + by.x as f32, point[1] + by.y as f32]);
        self.ink = self.ink.map(|ink| ink + by);
        self
    }
}

/// Nothing that is drawn this near to where it was has moved.
pub(super) const TOLERANCE: f32 = 0.14;

pub(super) fn are_alike(old: &[Piece], new: &[Piece]) -> bool {
    let is_near = |(a, b): (&f32, &f32)| (a - b).abs() <= TOLERANCE;
    let is_alike = |(a, b): (&Piece, &Piece)| {
        a.look == b.look
            && !a.is_opaque
            && !b.is_opaque
            && a.points.as_flattened().iter().zip(b.points.as_flattened()).all(is_near)
    };
    old.len() == new.len() && old.iter().zip(new).all(is_alike)
}

pub(super) fn ink_of(pieces: &[Piece]) -> Option<Rect> {
    pieces.iter().filter_map(|piece| piece.ink).reduce(|a, b| a.union(b))
}

pub(super) fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Glyph space has a thousand units to the em.
const EM: f64 = 1000.0;

#[derive(Clone)]
struct KnownGlyph {
    look: u64,
    ink: Option<Rect>,
    text: Arc<str>,
    is_opaque: bool,
}

/// Keeps the fonts and glyphs of one file from page to page.
#[derive(Default)]
pub(super) struct Scanner<'a> {
    cache: InterpreterCache<'a>,
    glyphs: FxHashMap<(u128, u32), KnownGlyph>,
}

impl<'a> Scanner<'a> {
    pub fn scan(&mut self, page: &Page<'a>) -> Result<Vec<Piece>, &'static str> {
        let content = content(page).ok_or("its content cannot be read")?;
        let has_failed = Arc::new(AtomicBool::new(false));
        let flag = has_failed.clone();
        let settings = InterpreterSettings {
            warning_sink: Arc::new(move |_| flag.store(true, Ordering::Relaxed)),
            render_content: RenderContent::ANNOTATIONS,
            ..Default::default()
        };
        let (width, height) = page.render_dimensions();
        let paper = Rect::new(0.0, 0.0, width.into(), height.into());
        let mut context =
            Context::new(page.initial_transform(true).to_kurbo(), paper, &self.cache, page.xref(), settings);
        let mut recorder = Recorder { glyphs: &mut self.glyphs, pieces: Vec::new(), actual_texts: Vec::new() };
        interpret(TypedIter::new(&content), page.resources(), &mut context, &mut recorder);
        interpret_page(page, &mut context, &mut recorder);
        if has_failed.load(Ordering::Relaxed) {
            Err("a font or picture on it cannot be read")
        } else {
            Ok(recorder.pieces)
        }
    }
}

/// Unpacked here, since the page would keep its own copy for as long as the file is open.
fn content(page: &Page) -> Option<Vec<u8>> {
    let streams: Vec<Stream> = match (page.raw().get::<Stream>(b"Contents"), page.raw().get::<Array>(b"Contents")) {
        (Some(stream), _) => vec![stream],
        (_, Some(parts)) => {
            Some(parts.iter().collect()).filter(|streams: &Vec<Stream>| streams.len() == parts.raw_iter().count())?
        }
        _ => return (!page.raw().contains_key(b"Contents")).then(Vec::new),
    };
    Some(streams.iter().map(|stream| stream.decoded_data().ok()).collect::<Option<Vec<_>>>()?.join(&b' '))
}

struct Recorder<'s> {
    glyphs: &'s mut FxHashMap<(u128, u32), KnownGlyph>,
    pieces: Vec<Piece>,
    /// For each open span of marked content, the text that stands in for its glyphs'.
    actual_texts: Vec<Option<Arc<str>>>,
}

fn narrow(point: Point) -> [f32; 2] {
    [point.x as f32, point.y as f32]
}

/// The kinds of a path's segments, and their points.
fn outline(path: &BezPath, transform: Affine) -> (Vec<u8>, Vec<[f32; 2]>) {
    let (mut kinds, mut points) = (Vec::new(), Vec::new());
    for element in path.elements() {
        let (kind, own): (u8, &[Point]) = match element {
            PathEl::MoveTo(a) => (0, &[*a]),
            PathEl::LineTo(a) => (1, &[*a]),
            PathEl::QuadTo(a, b) => (2, &[*a, *b]),
            PathEl::CurveTo(a, b, c) => (3, &[*a, *b, *c]),
            PathEl::ClosePath => (4, &[]),
        };
        kinds.push(kind);
        points.extend(own.iter().map(|point| narrow(transform * *point)));
    }
    (kinds, points)
}

fn exact(points: &[[f32; 2]]) -> Vec<i32> {
    points.as_flattened().iter().map(|value| (value * 16.0).round() as i32).collect()
}

/// A hash of how something is painted, and whether that leaves anything out.
fn pen(props: &DrawProps, mode: &DrawMode) -> (u64, bool) {
    let colour = match &props.paint {
        Paint::Color(colour) => Some(colour.to_rgba().to_rgba8()),
        Paint::Pattern(_) => None,
    };
    let stroke = match mode {
        DrawMode::Fill(rule) => hash_of(rule),
        other => hash_of(format!("{other:.2?}{:.2}", props.transform.determinant().abs())),
    };
    (hash_of((colour, stroke, props.blend_mode as u8)), colour.is_none() || props.soft_mask.is_some())
}

impl Recorder<'_> {
    fn state(&mut self, look: u64, points: Vec<[f32; 2]>, is_opaque: bool) {
        self.pieces.push(Piece { look, points, ink: None, text: None, is_opaque });
    }

    fn known<'a>(&mut self, glyph: &Glyph<'a>, paint: &Paint<'a>) -> KnownGlyph {
        let identity = match glyph {
            Glyph::Outline(outline) => outline.identifier().cache_key(),
            Glyph::Type3(drawing) => drawing.cache_key(),
        };
        if let Some(known) = self.glyphs.get(&(identity, glyph.char_code())) {
            return known.clone();
        }
        let (look, ink, is_opaque) = match glyph {
            Glyph::Outline(glyph) => {
                let path = glyph.outline();
                let (kinds, points) = outline(&path, Affine::IDENTITY);
                (hash_of((kinds, exact(&points))), (!points.is_empty()).then(|| path.bounding_box()), false)
            }
            Glyph::Type3(drawing) => {
                let mut inner = Recorder { glyphs: self.glyphs, pieces: Vec::new(), actual_texts: Vec::new() };
                drawing.interpret(&mut inner, Affine::IDENTITY, Affine::IDENTITY, paint);
                let looks: Vec<_> = inner.pieces.iter().map(|piece| (piece.look, exact(&piece.points))).collect();
                (hash_of(looks), ink_of(&inner.pieces), inner.pieces.iter().any(|piece| piece.is_opaque))
            }
        };
        let text = match glyph.as_unicode() {
            Some(BfString::Char(character)) => character.to_string(),
            Some(BfString::String(text)) => text,
            None => String::new(),
        };
        let known = KnownGlyph { look, ink, text: text.into(), is_opaque };
        self.glyphs.insert((identity, glyph.char_code()), known.clone());
        known
    }
}

impl<'a> Device<'a> for Recorder<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let ((kinds, points), (pen, is_opaque)) = (outline(path, props.transform), pen(&props, mode));
        let ink = Some(props.transform.transform_rect_bbox(path.bounding_box()));
        self.pieces.push(Piece { look: hash_of((kinds, pen)), points, ink, text: None, is_opaque });
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) {
            return;
        }
        let (pen, is_opaque) = pen(&props, mode);
        for glyph in run.glyphs() {
            let (known, transform) = (self.known(glyph, &props.paint), props.transform * glyph.transform());
            // The first glyph of a span takes all its text.
            let actual = self.actual_texts.iter_mut().flatten().next().map(|text| std::mem::replace(text, "".into()));
            self.pieces.push(Piece {
                look: known.look ^ pen,
                points: [(0.0, 0.0), (EM, 0.0), (0.0, EM)].map(|corner| narrow(transform * Point::from(corner))).into(),
                ink: known.ink.map(|ink| transform.transform_rect_bbox(ink)),
                text: Some(actual.unwrap_or(known.text)),
                is_opaque: is_opaque || known.is_opaque,
            });
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let area = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let mut look = 0;
        match &image {
            Image::Stencil(stencil) => {
                stencil.with_stencil(|mask, paint| look = hash_of((mask.data, paint.cache_key())), None)
            }
            Image::Raster(raster) => raster.with_rgba(
                |pixels, alpha| {
                    let samples = match pixels {
                        ImageData::Rgb(pixels) => pixels.data,
                        ImageData::Luma(pixels) => pixels.data,
                    };
                    look = hash_of((samples, alpha.map(|alpha| alpha.data)));
                },
                None,
            ),
        }
        let (_, points) = outline(&area.to_path(1.0), props.transform);
        let ink = Some(props.transform.transform_rect_bbox(area));
        self.pieces.push(Piece {
            look: hash_of((look, image.width(), props.blend_mode as u8)),
            points,
            ink,
            text: None,
            is_opaque: props.soft_mask.is_some(),
        });
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        let (kinds, points) = outline(&clip.path, Affine::IDENTITY);
        self.state(hash_of(("clip", kinds, clip.fill)), points, false);
    }

    fn pop_clip(&mut self) {
        self.state(hash_of("end of clip"), Vec::new(), false);
    }

    fn push_transparency_group(&mut self, opacity: f32, mask: Option<SoftMask<'a>>, blend: BlendMode) {
        self.state(hash_of((opacity.to_bits(), blend as u8)), Vec::new(), mask.is_some());
    }

    fn pop_transparency_group(&mut self) {
        self.state(hash_of("end of group"), Vec::new(), false);
    }

    fn begin_marked_content(&mut self, _: &[u8], properties: Option<&Dict<'_>>) {
        let text =
            properties.and_then(|properties| properties.get::<hayro::hayro_syntax::object::String>(b"ActualText"));
        self.actual_texts.push(text.map(|text| encoding_rs::WINDOWS_1252.decode(text.as_bytes()).0.into()));
    }

    fn end_marked_content(&mut self) {
        self.actual_texts.pop();
    }
}
