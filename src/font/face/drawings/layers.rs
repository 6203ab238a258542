//! Turns what a drawing paints into areas of one colour each, which are added and subtracted exactly.

use kurbo::{Affine, BezPath, PathSeg, Point, Rect, Shape, Size};
use linesweeper::{BinaryOp, FillRule};
use usvg::{BlendMode, ClipPath, Group, Mask, MaskType, Node, Paint, PaintOrder, Pattern, filter};

use super::{
    geometry::{affine, closed, flattened, outline, stroked},
    loss::TOO_COMPLEX,
    palette::Colour,
};

/// In thousandths of the canvas.
pub(super) const TOLERANCE: f64 = 0.05;
/// The limit on the segments that pass through all the additions and subtractions of one drawing.
const MAX_WORK: usize = 500_000;
/// A pattern with more segments than this is traced.
const MAX_PATTERN_SEGMENTS: f64 = 20_000.0;
const MAX_FILTER_STEPS: usize = 200;
const MAX_IMAGE_PIXELS: f32 = 50e6;

pub(super) struct Layer {
    pub area: BezPath,
    pub colour: Colour,
    pub opacity: f32,
    /// Whether it is a thin, straight stroke, as a guide line is.
    pub is_rule: bool,
}

pub(super) struct Painter {
    /// Whether curves are replaced by short lines before they are added or subtracted.
    uses_lines: bool,
    work: usize,
    filter_steps: usize,
    /// Whether the layers have all that is painted. They lack gradients, filters, blending and images.
    pub is_exact: bool,
    /// Where patterns are painted.
    pub patterned: Vec<BezPath>,
    /// The most pixels for each unit at which a picture takes no undue time or memory.
    pub max_resolution: f64,
}

impl Painter {
    pub fn new(uses_lines: bool) -> Self {
        Self { uses_lines, work: 0, filter_steps: 0, is_exact: true, patterned: Vec::new(), max_resolution: 20.0 }
    }

    fn combine(&mut self, a: &BezPath, b: &BezPath, rule: FillRule, operation: BinaryOp) -> Result<BezPath, String> {
        let bounds = a.control_box().union(b.control_box()).abs();
        if !a.is_finite() || !b.is_finite() || bounds.size().max_side() > 1e6 {
            return Err("it has a point that is far outside the canvas".into());
        }
        let [a, b] = [a, b].map(|path| if self.uses_lines { flattened(path, TOLERANCE) } else { path.clone() });
        self.work += a.elements().len() + b.elements().len() + 10;
        if self.work > MAX_WORK {
            return Err(TOO_COMPLEX.into());
        }
        let contours = linesweeper::binary_op(&a, &b, rule, operation).map_err(|error| error.to_string())?;
        Ok(contours.contours().flat_map(|contour| contour.path.iter()).collect())
    }

    pub fn intersect(&mut self, a: &BezPath, b: &BezPath) -> Result<BezPath, String> {
        self.combine(a, b, FillRule::NonZero, BinaryOp::Intersection)
    }

    /// Adds or subtracts each layer in turn, or passes over it, as `adds` says.
    pub fn merge(&mut self, layers: &[Layer], adds: &dyn Fn(&Layer) -> Option<bool>) -> Result<BezPath, String> {
        let steps = Vec::from_iter(layers.iter().filter_map(|layer| Some((adds(layer)?, &layer.area))));
        let mut result = BezPath::new();
        for run in steps.chunk_by(|a, b| a.0 == b.0) {
            result = match run {
                [(false, _), ..] if result.is_empty() => continue,
                [(true, area)] if result.is_empty() => (*area).clone(),
                _ => {
                    // Every area winds the same way, so the non-zero rule adds them up.
                    let areas = run.iter().flat_map(|(_, area)| area.iter()).collect();
                    let operation = if run[0].0 { BinaryOp::Union } else { BinaryOp::Difference };
                    self.combine(&result, &areas, FillRule::NonZero, operation)?
                }
            };
        }
        Ok(result)
    }

    pub fn group(&mut self, group: &Group, outer: Affine, opacity: f32) -> Result<Vec<Layer>, String> {
        let (transform, opacity) = (outer * affine(group.transform()), opacity * group.opacity().get());
        self.is_exact &= group.blend_mode() == BlendMode::Normal;
        for step in group.filters().iter().flat_map(|filter| filter.primitives()) {
            self.note_filter(step.kind(), transform)?;
        }
        let mut layers = Vec::new();
        for node in group.children() {
            match node {
                Node::Group(inner) => layers.extend(self.group(inner, transform, opacity)?),
                Node::Path(path) if path.is_visible() => layers.extend(self.path(path, transform, opacity)?),
                Node::Image(image) if image.size().width() * image.size().height() > MAX_IMAGE_PIXELS => {
                    return Err(
                        "it has a photo or scan of more than 50 million pixels; hide that, or make it smaller".into()
                    );
                }
                Node::Image(_) => self.is_exact = false,
                _ => {}
            }
        }
        let clip = group.clip_path().map(|clip| self.clip(clip, transform)).transpose()?;
        let mask = group.mask().map(|mask| self.mask(mask, transform)).transpose()?;
        for window in clip.iter().chain(&mask) {
            self.cut(&mut layers, window)?;
        }
        Ok(layers)
    }

    fn note_filter(&mut self, step: &filter::Kind, transform: Affine) -> Result<(), String> {
        /// resvg's time grows with the square of this.
        const MAX_RADIUS_PIXELS: f64 = 12.0;
        (self.is_exact, self.filter_steps) = (false, self.filter_steps + 1);
        let is_slow = match step {
            filter::Kind::Morphology(step) => {
                self.limit_resolution(
                    MAX_RADIUS_PIXELS,
                    step.radius_x().get().max(step.radius_y().get()).into(),
                    transform,
                );
                false
            }
            filter::Kind::Image(image) => self.group(image.root(), transform, 1.0).map(|_| false)?,
            filter::Kind::Turbulence(noise) => noise.num_octaves() > 16,
            filter::Kind::ConvolveMatrix(step) => step.matrix().data().len() > 225,
            _ => false,
        };
        if is_slow || self.filter_steps > MAX_FILTER_STEPS {
            return Err("its filters take too long to draw; simplify or remove them".into());
        }
        Ok(())
    }

    /// Keeps `length` within this many `pixels` of a picture.
    fn limit_resolution(&mut self, pixels: f64, length: f64, transform: Affine) {
        let stretch = transform.as_coeffs()[..4].iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        self.max_resolution = self.max_resolution.min(pixels / (length * stretch));
    }

    fn cut(&mut self, layers: &mut Vec<Layer>, window: &BezPath) -> Result<(), String> {
        for layer in layers.iter_mut().filter(|layer| !is_rect_around(window, layer.area.bounding_box())) {
            layer.area = self.intersect(&layer.area, window)?;
        }
        layers.retain(|layer| !layer.area.is_empty());
        Ok(())
    }

    fn clip(&mut self, clip: &ClipPath, transform: Affine) -> Result<BezPath, String> {
        let layers = self.group(clip.root(), transform * affine(clip.transform()), 1.0)?;
        let area = self.merge(&layers, &|_| Some(true))?;
        let Some(outer) = clip.clip_path() else { return Ok(area) };
        let outer = self.clip(outer, transform)?;
        self.intersect(&area, &outer)
    }

    /// Where a mask lets more than half through.
    fn mask(&mut self, mask: &Mask, transform: Affine) -> Result<BezPath, String> {
        let layers = self.group(mask.root(), transform, 1.0)?;
        let lightness = |layer: &Layer| if mask.kind() == MaskType::Alpha { 1.0 } else { layer.colour.lightness() };
        self.is_exact &= layers.iter().all(|layer| layer.opacity > 0.98 && (lightness(layer) - 0.5).abs() > 0.48);
        let area =
            self.merge(&layers, &|layer| (layer.opacity >= 0.5).then(|| lightness(layer) * layer.opacity >= 0.5))?;
        let region = mask.rect();
        let [left, top, right, bottom] = [region.left(), region.top(), region.right(), region.bottom()].map(f64::from);
        // A region may be given as far larger than anything that is drawn.
        let near = transform.inverse().transform_rect_bbox(area.bounding_box()).inflate(1.0, 1.0);
        let area =
            self.intersect(&area, &(transform * Rect::new(left, top, right, bottom).intersect(near).to_path(0.0)))?;
        let Some(outer) = mask.mask() else { return Ok(area) };
        let outer = self.mask(outer, transform)?;
        self.intersect(&area, &outer)
    }

    fn path(&mut self, path: &usvg::Path, transform: Affine, opacity: f32) -> Result<Vec<Layer>, String> {
        const MAX_RULE_WIDTH: f64 = 15.0;
        let (outline, mut parts) = (outline(path.data()), [Vec::new(), Vec::new()]);
        if let Some(fill) = path.fill() {
            let rule = if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero };
            parts[0] = self.paint(&outline, rule, fill.paint(), transform, opacity * fill.opacity().get())?;
        }
        if let Some(stroke) = path.stroke() {
            let scale = transform.determinant().abs().sqrt().max(1e-9);
            let area = stroked(&outline, stroke, TOLERANCE / scale)?;
            parts[1] =
                self.paint(&area, FillRule::NonZero, stroke.paint(), transform, opacity * stroke.opacity().get())?;
            let is_rule = f64::from(stroke.width().get()) * scale <= MAX_RULE_WIDTH
                && outline.segments().all(|segment| matches!(segment, PathSeg::Line(_)));
            parts[1].iter_mut().for_each(|layer| layer.is_rule = is_rule);
        }
        parts.rotate_left((path.paint_order() == PaintOrder::StrokeAndFill).into());
        Ok(parts.into_iter().flatten().collect())
    }

    fn paint(
        &mut self,
        shape: &BezPath,
        rule: FillRule,
        paint: &Paint,
        transform: Affine,
        opacity: f32,
    ) -> Result<Vec<Layer>, String> {
        let area = self.combine(&closed(&(transform * shape)), &BezPath::new(), rule, BinaryOp::Union)?;
        let stops = match paint {
            _ if area.is_empty() || opacity == 0.0 => return Ok(Vec::new()),
            Paint::Color(colour) => return Ok(vec![Layer { area, colour: (*colour).into(), opacity, is_rule: false }]),
            Paint::Pattern(pattern) => return self.pattern(area, pattern, transform, opacity),
            Paint::LinearGradient(gradient) => gradient.stops(),
            Paint::RadialGradient(gradient) => gradient.stops(),
        };
        // This is right if the whole gradient is ink, or none of it is. Otherwise the picture differs, and is traced.
        self.is_exact = false;
        let Some(stop) = stops.get(stops.len() / 2) else { return Ok(Vec::new()) };
        Ok(vec![Layer { area, colour: stop.color().into(), opacity: opacity * stop.opacity().get(), is_rule: false }])
    }

    fn pattern(&mut self, area: BezPath, pattern: &Pattern, outer: Affine, opacity: f32) -> Result<Vec<Layer>, String> {
        const MAX_TILE_PIXELS: f64 = 4096.0;
        let (rect, tile) = (pattern.rect(), Size::new(pattern.rect().width().into(), pattern.rect().height().into()));
        let transform =
            outer * affine(pattern.transform()) * Affine::translate((f64::from(rect.x()), f64::from(rect.y())));
        self.limit_resolution(MAX_TILE_PIXELS, tile.max_side(), transform);
        let mut layers = self.group(pattern.root(), transform, opacity)?;
        self.cut(&mut layers, &(transform * tile.to_rect().to_path(0.0)))?;
        let grid = transform * Affine::scale_non_uniform(tile.width, tile.height);
        let cells = grid.inverse().transform_rect_bbox(area.bounding_box()).expand();
        let segments = cells.area() * layers.iter().map(|layer| layer.area.elements().len() as f64).sum::<f64>();
        if !segments.is_finite() || segments > MAX_PATTERN_SEGMENTS {
            self.is_exact = false;
            return Ok(Vec::new());
        }
        let range = |from: f64, to: f64| (from as i64..to as i64).map(|index| index as f64);
        let corners = range(cells.y0, cells.y1).flat_map(|y| range(cells.x0, cells.x1).map(move |x| Point::new(x, y)));
        for layer in &mut layers {
            let copy = |corner| Affine::translate(grid * corner - grid * Point::ZERO) * &layer.area;
            layer.area = self.intersect(&corners.clone().flat_map(copy).collect(), &area)?;
            layer.is_rule = false;
        }
        layers.retain(|layer| !layer.area.is_empty());
        self.patterned.push(area);
        Ok(layers)
    }
}

/// Whether `area` is an upright rectangle that holds `inner`.
pub(super) fn is_rect_around(area: &BezPath, inner: Rect) -> bool {
    let bounds = area.bounding_box();
    bounds.inflate(TOLERANCE, TOLERANCE).contains_rect(inner) && bounds.area() - area.area().abs() < TOLERANCE
}
