//! Turns what a frame draws into one outline.

use kurbo::{Affine, BezPath, Cap, Join, Shape as _, Stroke, StrokeOpts};

use crate::{
    frame::{DASH_FRACTION, Frame, FrameItem, Point, Shape},
    template::Pt,
};

/// In units of which an em has 1000.
const ACCURACY: f64 = 0.5;

fn path_of(shape: Shape) -> BezPath {
    let point = |Point { x, y }: Point| kurbo::Point::new(x.0.into(), (-y.0).into());
    let bounds = shape.bounds();
    let rect = kurbo::Rect::from_points(
        point(Point::new(bounds.left, bounds.top)),
        point(Point::new(bounds.right, bounds.bottom)),
    );
    match shape {
        Shape::Line(from, to) => kurbo::Line::new(point(from), point(to)).to_path(ACCURACY),
        Shape::Rect(_) => rect.to_path(ACCURACY),
        Shape::Rounded(_, Pt(radius)) => rect.to_rounded_rect(f64::from(radius)).to_path(ACCURACY),
        Shape::Triangle([a, b, c]) => kurbo::Triangle::new(point(a), point(b), point(c)).to_path(ACCURACY),
    }
}

/// The outline with y up. `None` if the frame has a glyph that is more than an outline.
pub(super) fn outline_of(frame: &Frame) -> Option<BezPath> {
    let mut parts = Vec::new();
    for item in &frame.items {
        match *item {
            FrameItem::Text(ref run) => {
                let (across, mut pen) = (run.size.0 * run.stretch, 0.0);
                for glyph in &run.glyphs {
                    let mut path = run
                        .face
                        .art()
                        .is_plain(glyph.id)
                        .then(|| run.face.art().outlines.path(glyph.id.into()))?
                        .unwrap_or_default();
                    let [x, y] = [
                        run.origin.x.0 + across * (pen + glyph.x_offset),
                        run.size.0 * glyph.y_offset - run.origin.y.0,
                    ];
                    path.apply_affine(Affine::new(
                        [run.face.ems(across), 0.0, 0.0, run.face.ems(run.size.0), x, y].map(f64::from),
                    ));
                    parts.push(path);
                    pen += glyph.advance;
                }
            }
            FrameItem::Fill { shape, .. } | FrameItem::Hatch { shape, .. } => parts.push(path_of(shape)),
            FrameItem::Stroke { shape, width, dash, .. } => {
                let dashes =
                    dash.map(|period| [DASH_FRACTION, 1.0 - DASH_FRACTION].map(|share| f64::from(period.0 * share)));
                let style = Stroke::new(width.0.into()).with_caps(Cap::Butt).with_join(Join::Miter);
                let style = dashes.map_or(style.clone(), |dashes| style.with_dashes(dashes[0] / 2.0, dashes));
                parts.push(kurbo::stroke(path_of(shape), &style, &StrokeOpts::default(), ACCURACY));
            }
        }
    }
    if parts.len() == 1 {
        return parts.pop();
    }
    // Parts that run in opposite directions would leave a hole where they overlap.
    Some(parts.into_iter().flat_map(|part| if part.area() > 0.0 { part.reverse_subpaths() } else { part }).collect())
}
