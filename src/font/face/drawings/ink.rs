//! Turns what a drawing paints into the contours of a glyph.
//!
//! A font has no strokes, clips or colours, and fills only by the non-zero rule. So the shapes are added and subtracted
//! in the order of painting.

use std::{
    collections::BTreeSet,
    panic::{AssertUnwindSafe, catch_unwind},
};

use kurbo::{Affine, BezPath, Cap, Join, PathEl, Point, Rect, Shape, Stroke, StrokeOpts};
use linesweeper::{BinaryOp, FillRule};
use usvg::{ClipPath, Group, LineCap, LineJoin, Node, Paint, PaintOrder, tiny_skia_path::PathSegment};

/// In thousandths of the canvas.
const TOLERANCE: f64 = 0.05;
/// The limit on the segments that pass through all the additions and subtractions of one drawing.
const MAX_WORK: usize = 500_000;
const MAX_DASHES: f64 = 5000.0;
const TOO_COMPLEX: &str = "it has too many shapes or points; simplify its paths";

/// What a glyph cannot show of its drawing, each with advice.
type Losses = BTreeSet<&'static str>;

/// A painted area. White paint removes the ink under it.
struct Layer {
    area: BezPath,
    is_ink: bool,
}

struct Painter<'a> {
    losses: &'a mut Losses,
    canvas: Rect,
    /// Whether curves are replaced by short lines before they are added or subtracted.
    uses_lines: bool,
    work: usize,
}

/// linesweeper now and then misplaces a curve where two nearly touch, but it is reliable for lines. So the ink is worked
/// out in both ways, and the curves are kept only if the two agree.
pub(super) fn ink_of(root: &Group, transform: Affine, canvas: Rect, losses: &mut Losses) -> Result<BezPath, String> {
    let mut paint = |uses_lines: bool| {
        let mut painter = Painter { losses, canvas, uses_lines, work: 0 };
        let ink = catch_unwind(AssertUnwindSafe(|| {
            painter.group(root, transform, 1.0).and_then(|layers| painter.merge(&layers))
        }));
        ink.unwrap_or_else(|_| Err(TOO_COMPLEX.into()))
    };
    let lines = paint(true)?;
    let (area, length) = (lines.area(), lines.perimeter(TOLERANCE));
    let agrees = |curves: &BezPath| {
        (curves.area() - area).abs() <= length * TOLERANCE / 2.0
            && (curves.perimeter(TOLERANCE) - length).abs() <= 1.0 + length / 2000.0
    };
    Ok(paint(false).ok().filter(agrees).unwrap_or(lines))
}

impl Painter<'_> {
    fn combine(&mut self, a: &BezPath, b: &BezPath, rule: FillRule, operation: BinaryOp) -> Result<BezPath, String> {
        let bounds = a.control_box().union(b.control_box()).abs();
        if !a.is_finite() || !b.is_finite() || bounds.size().max_side() > 1e6 {
            return Err("it has a point that is far outside the canvas".into());
        }
        let [a, b] = [a, b].map(|path| {
            let mut lines = BezPath::new();
            kurbo::flatten(path.iter().filter(|_| self.uses_lines), TOLERANCE, |element| lines.push(element));
            if self.uses_lines { lines } else { path.clone() }
        });
        self.work += a.elements().len() + b.elements().len() + 10;
        if self.work > MAX_WORK {
            return Err(TOO_COMPLEX.into());
        }
        let contours = linesweeper::binary_op(&a, &b, rule, operation).map_err(|error| error.to_string())?;
        Ok(contours.contours().flat_map(|contour| contour.path.iter()).collect())
    }

    fn merge(&mut self, layers: &[Layer]) -> Result<BezPath, String> {
        let mut ink = BezPath::new();
        for run in layers.chunk_by(|a, b| a.is_ink == b.is_ink) {
            // Every area winds the same way, so the non-zero rule adds them up.
            let areas = run.iter().flat_map(|layer| layer.area.iter()).collect();
            let operation = if run[0].is_ink { BinaryOp::Union } else { BinaryOp::Difference };
            ink = self.combine(&ink, &areas, FillRule::NonZero, operation)?;
        }
        Ok(ink)
    }

    fn group(&mut self, group: &Group, outer: Affine, opacity: f32) -> Result<Vec<Layer>, String> {
        let (transform, opacity) = (outer * affine(group.transform()), opacity * group.opacity().get());
        if group.mask().is_some() || !group.filters().is_empty() {
            self.losses.insert("it has a mask or a filter, which is ignored; cut the shapes themselves instead");
        }
        let mut layers = Vec::new();
        for node in group.children() {
            match node {
                Node::Group(inner) => layers.extend(self.group(inner, transform, opacity)?),
                Node::Path(path) if path.is_visible() => layers.extend(self.path(path, transform, opacity)?),
                _ => {}
            }
        }
        if let Some(clip) = group.clip_path() {
            let clip = self.clip(clip, transform)?;
            for layer in &mut layers {
                layer.area = self.combine(&layer.area, &clip, FillRule::NonZero, BinaryOp::Intersection)?;
            }
        }
        Ok(layers)
    }

    fn clip(&mut self, clip: &ClipPath, transform: Affine) -> Result<BezPath, String> {
        let layers = self.group(clip.root(), transform * affine(clip.transform()), 1.0)?;
        let area = self.merge(&layers)?;
        let Some(outer) = clip.clip_path() else { return Ok(area) };
        let outer = self.clip(outer, transform)?;
        self.combine(&area, &outer, FillRule::NonZero, BinaryOp::Intersection)
    }

    fn path(&mut self, path: &usvg::Path, transform: Affine, opacity: f32) -> Result<Vec<Layer>, String> {
        let (outline, mut layers) = (outline(path.data()), Vec::new());
        if let Some(fill) = path.fill() {
            let rule = if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero };
            layers.extend(self.layer(&(transform * &outline), rule, fill.paint(), opacity * fill.opacity().get())?);
        }
        if let Some(stroke) = path.stroke() {
            let area =
                transform * stroked(&outline, stroke, TOLERANCE / transform.determinant().abs().sqrt().max(1e-9))?;
            layers.extend(self.layer(&area, FillRule::NonZero, stroke.paint(), opacity * stroke.opacity().get())?);
        }
        if path.paint_order() == PaintOrder::StrokeAndFill {
            layers.reverse();
        }
        Ok(layers)
    }

    fn layer(&mut self, area: &BezPath, rule: FillRule, paint: &Paint, opacity: f32) -> Result<Option<Layer>, String> {
        const INVISIBLE: f32 = 0.02;
        const WHITE: f32 = 0.92;
        const DARK: f32 = 0.45;
        let lightness = match paint {
            Paint::Color(colour) => Some(
                (0.3 * f32::from(colour.red) + 0.59 * f32::from(colour.green) + 0.11 * f32::from(colour.blue)) / 255.0,
            ),
            _ => None,
        };
        let is_ink = lightness.is_none_or(|lightness| lightness < WHITE);
        let area = self.combine(&closed(area), &BezPath::new(), rule, BinaryOp::Union)?;
        if opacity < INVISIBLE || area.is_empty() {
            return Ok(None);
        } else if !area.bounding_box().overlaps(self.canvas) {
            self.losses.extend(is_ink.then_some(
                "it has shapes wholly outside the canvas, which are left out; delete them, or move them onto it",
            ));
            return Ok(None);
        } else if opacity < 0.7 || (is_ink && lightness.is_none_or(|lightness| lightness > DARK)) {
            self.losses.insert("it has pale, shaded or half transparent paint, which becomes solid; hide guide lines, and draw in black");
        }
        Ok(Some(Layer { area, is_ink }))
    }
}

fn affine(transform: usvg::Transform) -> Affine {
    let usvg::Transform { sx, kx, ky, sy, tx, ty } = transform;
    Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from))
}

fn outline(path: &usvg::tiny_skia_path::Path) -> BezPath {
    let point = |at: usvg::tiny_skia_path::Point| Point::new(at.x.into(), at.y.into());
    let element = |segment| match segment {
        PathSegment::MoveTo(to) => PathEl::MoveTo(point(to)),
        PathSegment::LineTo(to) => PathEl::LineTo(point(to)),
        PathSegment::QuadTo(control, to) => PathEl::QuadTo(point(control), point(to)),
        PathSegment::CubicTo(first, second, to) => PathEl::CurveTo(point(first), point(second), point(to)),
        PathSegment::Close => PathEl::ClosePath,
    };
    path.segments().map(element).collect()
}

/// `path` with each open contour closed, as filling does.
fn closed(path: &BezPath) -> BezPath {
    let mut closed = BezPath::new();
    for contour in path.subpaths() {
        let open = contour.iter().copied().filter(|element| *element != PathEl::ClosePath);
        if open.clone().count() > 1 {
            closed.extend(open.chain([PathEl::ClosePath]));
        }
    }
    closed
}

/// The area that `stroke` paints along `path`.
fn stroked(path: &BezPath, stroke: &usvg::Stroke, tolerance: f64) -> Result<BezPath, String> {
    let dashes = Vec::from_iter(stroke.dasharray().unwrap_or_default().iter().map(|length| f64::from(*length)));
    let (period, width) = (dashes.iter().sum::<f64>(), f64::from(stroke.width().get()));
    let reach = path.control_box().size().max_side().max(width);
    if reach / tolerance > 1e8
        || (period > 0.0 && path.perimeter(tolerance) / period * dashes.len() as f64 > MAX_DASHES)
    {
        return Err(TOO_COMPLEX.into());
    }
    let cap = match stroke.linecap() {
        LineCap::Butt => Cap::Butt,
        LineCap::Round => Cap::Round,
        LineCap::Square => Cap::Square,
    };
    let join = match stroke.linejoin() {
        LineJoin::Miter | LineJoin::MiterClip => Join::Miter,
        LineJoin::Round => Join::Round,
        LineJoin::Bevel => Join::Bevel,
    };
    let style = Stroke::new(width).with_caps(cap).with_join(join).with_miter_limit(stroke.miterlimit().get().into());
    // kurbo draws nothing for a line of no length, but SVG draws its caps. Pen tools make dots in that way.
    let lengthened = path.subpaths().flat_map(|contour| match contour {
        [PathEl::MoveTo(at), _, ..] if cap != Cap::Butt && contour.bounding_box().size().max_side() == 0.0 => {
            vec![PathEl::MoveTo(*at), PathEl::LineTo(*at + (tolerance, 0.0))]
        }
        _ => contour.to_vec(),
    });
    let offset = f64::from(stroke.dashoffset()).rem_euclid(period.max(f64::MIN_POSITIVE));
    let dashes =
        dashes.iter().enumerate().map(|(index, length)| if index % 2 == 0 { length.max(tolerance) } else { *length });
    Ok(kurbo::stroke(lengthened, &style.with_dashes(offset, dashes), &StrokeOpts::default(), tolerance))
}
