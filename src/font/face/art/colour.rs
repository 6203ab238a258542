//! Measures the layers of a COLR glyph.

use std::hash::{DefaultHasher, Hash, Hasher};

use kurbo::{Affine, BezPath};
use skrifa::{
    color::{Brush, ColorGlyph, ColorPainter, CompositeMode, Transform},
    raw::{tables::cpal::Cpal, types::BoundingBox},
};

use super::outlines::Outlines;
use crate::font::basics::Bounds;

/// What painting a colour glyph showed.
pub(crate) struct Layers {
    /// The bounds of all that is filled, in font units.
    pub ink: Option<Bounds>,
    pub has_empty_layer: bool,
    /// A hash of the outlines, colours and transforms.
    pub hash: u64,
}

pub(super) fn paint_layers(glyph: &ColorGlyph, outlines: &Outlines, palettes: Option<Cpal>) -> Result<Layers, String> {
    let (transforms, clips, ink, has_empty_layer, problem, hasher) = Default::default();
    let mut painter = Painter { outlines, palettes, transforms, clips, ink, has_empty_layer, problem, hasher };
    glyph.paint(&outlines.location, &mut painter).map_err(|error| error.to_string())?;
    let Painter { ink, has_empty_layer, problem, hasher, .. } = painter;
    problem.map_or(Ok(Layers { ink: ink.map(Bounds::of_rect), has_empty_layer, hash: hasher.finish() }), Err)
}

pub(super) fn hash_path(path: &BezPath, hasher: &mut impl Hasher) {
    for element in path.elements() {
        use kurbo::PathEl::*;
        let points: &[kurbo::Point] = match *element {
            MoveTo(a) | LineTo(a) => &[a],
            QuadTo(a, b) => &[a, b],
            CurveTo(a, b, c) => &[a, b, c],
            ClosePath => &[],
        };
        std::mem::discriminant(element).hash(hasher);
        points.iter().for_each(|point| (point.x.to_bits(), point.y.to_bits()).hash(hasher));
    }
}

struct Painter<'a> {
    outlines: &'a Outlines<'a>,
    palettes: Option<Cpal<'a>>,
    transforms: Vec<Affine>,
    /// The bounds of the clip at each depth. A fill covers the last.
    clips: Vec<kurbo::Rect>,
    ink: Option<kurbo::Rect>,
    has_empty_layer: bool,
    problem: Option<String>,
    hasher: DefaultHasher,
}

impl Painter<'_> {
    fn transform(&self) -> Affine {
        self.transforms.last().copied().unwrap_or_default()
    }

    fn clip(&mut self, bounds: kurbo::Rect) {
        self.clips.push(self.clips.last().map_or(bounds, |outer| outer.intersect(bounds)));
    }
}

impl ColorPainter for Painter<'_> {
    fn push_transform(&mut self, Transform { xx, yx, xy, yy, dx, dy }: Transform) {
        let values = [xx, yx, xy, yy, dx, dy];
        values.map(f32::to_bits).hash(&mut self.hasher);
        self.transforms.push(self.transform() * Affine::new(values.map(f64::from)));
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn push_clip_glyph(&mut self, glyph: skrifa::GlyphId) {
        let path = self.outlines.path(glyph).map_err(|problem| self.problem = Some(problem)).unwrap_or_default();
        self.has_empty_layer |= path.is_empty();
        hash_path(&path, &mut self.hasher);
        self.clip(kurbo::Shape::bounding_box(&(self.transform() * path)));
    }

    fn push_clip_box(&mut self, clip: BoundingBox<f32>) {
        let rect = kurbo::Rect::new(clip.x_min.into(), clip.y_min.into(), clip.x_max.into(), clip.y_max.into());
        self.clip(self.transform().transform_rect_bbox(rect));
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn fill(&mut self, brush: Brush<'_>) {
        let indices = match &brush {
            Brush::Solid { palette_index, .. } => vec![*palette_index],
            Brush::LinearGradient { color_stops, .. }
            | Brush::RadialGradient { color_stops, .. }
            | Brush::SweepGradient { color_stops, .. } => color_stops.iter().map(|stop| stop.palette_index).collect(),
        };
        let colours =
            self.palettes.as_ref().and_then(|palettes| palettes.color_records_array()?.ok()).unwrap_or_default();
        let used: Vec<_> = indices.into_iter().map(|index| colours.get(usize::from(index))).collect();
        format!("{brush:?}{used:?}").hash(&mut self.hasher);
        let area = self.clips.last().copied().filter(|clip| !clip.is_zero_area());
        self.ink = area.into_iter().chain(self.ink).reduce(|a, b| a.union(b));
    }

    fn push_layer(&mut self, mode: CompositeMode) {
        self.hasher.write_u8(mode as u8);
    }
}
