//! The paths, transforms and strokes of usvg as those of kurbo.

use kurbo::{Affine, BezPath, Cap, Join, PathEl, Point, Shape, Stroke, StrokeOpts};
use usvg::{LineCap, LineJoin, tiny_skia_path::PathSegment};

use super::loss::TOO_COMPLEX;

const MAX_DASHES: f64 = 5000.0;

pub(super) fn affine(transform: usvg::Transform) -> Affine {
    let usvg::Transform { sx, kx, ky, sy, tx, ty } = transform;
    Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from))
}

pub(super) fn outline(path: &usvg::tiny_skia_path::Path) -> BezPath {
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

pub(super) fn skia_transform(transform: Affine) -> usvg::Transform {
    let [sx, ky, kx, sy, tx, ty] = transform.as_coeffs().map(|value| value as f32);
    usvg::Transform { sx, kx, ky, sy, tx, ty }
}

/// `path` as short lines.
pub(super) fn flattened(path: &BezPath, tolerance: f64) -> BezPath {
    let mut lines = BezPath::new();
    kurbo::flatten(path, tolerance, |element| lines.push(element));
    lines
}

/// `path` with each open contour closed, as filling does.
pub(super) fn closed(path: &BezPath) -> BezPath {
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
pub(super) fn stroked(path: &BezPath, stroke: &usvg::Stroke, tolerance: f64) -> Result<BezPath, String> {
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
