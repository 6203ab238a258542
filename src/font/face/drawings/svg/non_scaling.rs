//! Strokes that keep their width under a transform, which usvg does not know.
//!
//! The file is parsed twice. The first time, each such stroke carries its number as its miter limit, so that its
//! transform can be found. The second time, it is a path of its own that undoes this transform.

use std::collections::BTreeMap;

use kurbo::Affine;
use usvg::{Group, Node, PaintOrder, Tree};

use crate::font::face::drawings::geometry::{affine, outline};

/// Higher than a real miter limit.
pub(super) const FIRST_STROKE: u32 = 1_000_000;

pub(super) struct MeasuredStroke {
    /// The path data in the pixels of the canvas.
    pub data: String,
    /// The transform from those pixels to the units of the element.
    pub transform: String,
    pub is_under_fill: bool,
}

pub(super) type MeasuredStrokes = BTreeMap<u32, MeasuredStroke>;

pub(super) fn measure_strokes(tree: &Tree) -> MeasuredStrokes {
    let mut strokes = MeasuredStrokes::new();
    measure(tree.root(), Affine::IDENTITY, &mut strokes);
    strokes
}

fn measure(group: &Group, outer: Affine, strokes: &mut MeasuredStrokes) {
    let transform = outer * affine(group.transform());
    for node in group.children() {
        match node {
            Node::Group(inner) => measure(inner, transform, strokes),
            Node::Path(path) if transform.determinant() != 0.0 => {
                let number = path.stroke().map_or(0, |stroke| stroke.miterlimit().get() as u32);
                if number >= FIRST_STROKE {
                    let [a, b, c, d, e, f] = transform.inverse().as_coeffs();
                    let stroke = MeasuredStroke {
                        data: (transform * outline(path.data())).to_svg(),
                        transform: format!("matrix({a} {b} {c} {d} {e} {f})"),
                        is_under_fill: path.paint_order() == PaintOrder::StrokeAndFill,
                    };
                    strokes.insert(number, stroke);
                }
            }
            _ => {}
        }
    }
}
