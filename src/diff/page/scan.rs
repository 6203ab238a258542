//! Lists what a page draws.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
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
    kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape},
};
use rustc_hash::FxHashMap;

use super::draw_op::{DrawOp, Pen, Points, hash_of, ink_of};
use crate::raster::interpreter_settings;

/// Glyph space has a thousand units to the em.
const EM: f64 = 1000.0;

/// What each glyph draws in glyph space, by its font and its code.
type KnownGlyphs = FxHashMap<(u128, u32), DrawOp>;

/// Lists the drawing operations of pages. It caches the fonts and glyphs of one file from page to page.
#[derive(Default)]
pub(crate) struct Scanner<'a> {
    cache: InterpreterCache<'a>,
    glyphs: KnownGlyphs,
}

impl<'a> Scanner<'a> {
    pub fn scan(&mut self, page: &Page<'a>) -> Result<Vec<DrawOp>, &'static str> {
        let content = content(page).ok_or("its content cannot be read")?;
        if !has_resources(page) {
            return Err("a font or picture on it is missing");
        }
        let has_failed = Arc::new(AtomicBool::new(false));
        let flag = has_failed.clone();
        let settings = InterpreterSettings {
            warning_sink: Arc::new(move |_| flag.store(true, Ordering::Relaxed)),
            render_content: RenderContent::ANNOTATIONS,
            ..interpreter_settings()
        };
        let (width, height) = page.render_dimensions();
        let paper = Rect::new(0.0, 0.0, width.into(), height.into());
        let mut context =
            Context::new(page.initial_transform(true).to_kurbo(), paper, &self.cache, page.xref(), settings);
        let mut recorder = Recorder { glyphs: &mut self.glyphs, ops: Vec::new(), actual_texts: Vec::new() };
        interpret(TypedIter::new(&content), page.resources(), &mut context, &mut recorder);
        interpret_page(page, &mut context, &mut recorder);
        if has_failed.load(Ordering::Relaxed) {
            Err("a font or picture on it cannot be read")
        } else {
            Ok(recorder.ops)
        }
    }
}

/// Whether all the page's fonts and pictures exist. The interpreter would silently skip a missing one.
fn has_resources(page: &Page) -> bool {
    let resources = page.resources();
    resources.fonts.keys().all(|name| resources.fonts.get::<Dict>(&name).is_some())
        && resources.x_objects.keys().all(|name| resources.x_objects.get::<Stream>(&name).is_some())
}

/// Decodes the page's content streams. If `Page` did this, it would keep a copy for as long as the file is open.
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
    glyphs: &'s mut KnownGlyphs,
    ops: Vec<DrawOp>,
    /// For each open span of marked content, its `ActualText`, which replaces the text of its glyphs.
    actual_texts: Vec<Option<Arc<str>>>,
}

fn to_f32(point: Point) -> [f32; 2] {
    [point.x as f32, point.y as f32]
}

/// The kinds of a path's segments, and their points.
fn outline(path: &BezPath, transform: Affine) -> (Vec<u8>, Points) {
    let count = path.elements().len();
    let (mut kinds, mut points) = (Vec::with_capacity(count), Points::with_capacity(count));
    for element in path.elements() {
        let (kind, element_points): (u8, &[Point]) = match element {
            PathEl::MoveTo(a) => (0, &[*a]),
            PathEl::LineTo(a) => (1, &[*a]),
            PathEl::QuadTo(a, b) => (2, &[*a, *b]),
            PathEl::CurveTo(a, b, c) => (3, &[*a, *b, *c]),
            PathEl::ClosePath => (4, &[]),
        };
        kinds.push(kind);
        points.extend(element_points.iter().map(|point| to_f32(transform * *point)));
    }
    (kinds, points)
}

/// Rounds the coordinates to sixteenths, so that they can be hashed.
fn quantised(points: &[[f32; 2]]) -> Vec<i32> {
    points.as_flattened().iter().map(|value| (value * 16.0).round() as i32).collect()
}

/// How something is painted, and whether it uses a pattern or a mask, which a `Pen` cannot describe.
fn pen(props: &DrawProps, mode: &DrawMode) -> (Pen, bool) {
    let colour = match &props.paint {
        Paint::Color(colour) => Some(colour.to_rgba().to_rgba8()),
        Paint::Pattern(_) => None,
    };
    let stroke = match mode {
        DrawMode::Fill(rule) => hash_of(rule),
        other => hash_of(format!("{other:.2?}{:.2}", props.transform.determinant().abs())),
    };
    let width = match mode {
        DrawMode::Stroke(stroke) | DrawMode::FillAndStroke(_, stroke) => stroke.line_width,
        _ => 0.0,
    };
    let pen = Pen {
        settings: hash_of((colour, stroke, props.blend_mode as u8)),
        colour: colour.unwrap_or_default(),
        width: width * props.transform.determinant().abs().sqrt() as f32,
    };
    (pen, colour.is_none() || props.soft_mask.is_some())
}

impl Recorder<'_> {
    /// Records a change of the graphics state, such as a clip, which draws nothing itself.
    fn record_state(&mut self, shape: u64, points: Points, needs_pixels: bool) {
        self.ops.push(DrawOp { shape, points, needs_pixels, ..DrawOp::default() });
    }

    fn known<'a>(&mut self, glyph: &Glyph<'a>, paint: &Paint<'a>) -> DrawOp {
        let identity = match glyph {
            Glyph::Outline(outline) => outline.identifier().cache_key(),
            Glyph::Type3(drawing) => drawing.cache_key(),
        };
        if let Some(known) = self.glyphs.get(&(identity, glyph.char_code())) {
            return known.clone();
        }
        let (shape, ink, needs_pixels) = match glyph {
            Glyph::Outline(glyph) => {
                let path = glyph.outline();
                let (kinds, points) = outline(&path, Affine::IDENTITY);
                // A blank glyph may have lone points, which only give it an extent.
                let has_ink = path.segments().any(|segment| Shape::bounding_box(&segment).size().max_side() > 0.0);
                (hash_of((kinds, quantised(&points))), has_ink.then(|| path.bounding_box()), false)
            }
            Glyph::Type3(drawing) => {
                let mut inner = Recorder { glyphs: self.glyphs, ops: Vec::new(), actual_texts: Vec::new() };
                drawing.interpret(&mut inner, Affine::IDENTITY, Affine::IDENTITY, paint);
                let appearances: Vec<_> = inner.ops.iter().map(|op| (op.appearance(), quantised(&op.points))).collect();
                (hash_of(appearances), ink_of(&inner.ops), inner.ops.iter().any(|op| op.needs_pixels))
            }
        };
        let text = match glyph.as_unicode() {
            Some(BfString::Char(character)) => character.to_string(),
            Some(BfString::String(text)) => text,
            None => String::new(),
        };
        let advance =
            if let Glyph::Outline(glyph) = glyph { glyph.advance_width().map(|units| units / EM as f32) } else { None };
        let known = DrawOp { shape, ink, advance, text: Some(text.into()), needs_pixels, ..DrawOp::default() };
        self.glyphs.insert((identity, glyph.char_code()), known.clone());
        known
    }
}

impl<'a> Device<'a> for Recorder<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let ((kinds, points), (pen, needs_pixels)) = (outline(path, props.transform), pen(&props, mode));
        let ink = Some(props.transform.transform_rect_bbox(path.bounding_box()));
        self.ops.push(DrawOp { shape: hash_of(kinds), pen, points, ink, text: None, advance: None, needs_pixels });
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) {
            return;
        }
        let (pen, needs_pixels) = pen(&props, mode);
        for glyph in run.glyphs() {
            let (known, transform) = (self.known(glyph, &props.paint), props.transform * glyph.transform());
            // The first glyph of a span takes all its text.
            let actual = self.actual_texts.iter_mut().flatten().next().map(|text| std::mem::replace(text, "".into()));
            self.ops.push(DrawOp {
                pen,
                points: [(0.0, 0.0), (EM, 0.0), (0.0, EM)].map(|corner| to_f32(transform * Point::from(corner))).into(),
                ink: known.ink.map(|ink| transform.transform_rect_bbox(ink)),
                text: actual.or(known.text),
                needs_pixels: needs_pixels || known.needs_pixels,
                ..known
            });
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let area = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let mut appearance = 0;
        match &image {
            Image::Stencil(stencil) => {
                stencil.with_stencil(|mask, paint| appearance = hash_of((mask.data, paint.cache_key())), None)
            }
            Image::Raster(raster) => raster.with_rgba(
                |pixels, alpha| {
                    let samples = match pixels {
                        ImageData::Rgb(pixels) => pixels.data,
                        ImageData::Luma(pixels) => pixels.data,
                    };
                    appearance = hash_of((samples, alpha.map(|alpha| alpha.data)));
                },
                None,
            ),
        }
        let (_, points) = outline(&area.to_path(1.0), props.transform);
        let ink = Some(props.transform.transform_rect_bbox(area));
        let shape = hash_of((appearance, image.width(), props.blend_mode as u8));
        self.ops.push(DrawOp { shape, points, ink, needs_pixels: props.soft_mask.is_some(), ..DrawOp::default() });
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        let (kinds, points) = outline(&clip.path, Affine::IDENTITY);
        self.record_state(hash_of(("clip", kinds, clip.fill)), points, false);
    }

    fn pop_clip(&mut self) {
        self.record_state(hash_of("end of clip"), Points::new(), false);
    }

    fn push_transparency_group(&mut self, opacity: f32, mask: Option<SoftMask<'a>>, blend: BlendMode) {
        self.record_state(hash_of((opacity.to_bits(), blend as u8)), Points::new(), mask.is_some());
    }

    fn pop_transparency_group(&mut self) {
        self.record_state(hash_of("end of group"), Points::new(), false);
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
