//! Describes a glyph by the directions of its edges in each part of it, and by its size and height.
//!
//! Only sums, products and square roots are used, since other functions may differ between systems.

use std::sync::Arc;

use kurbo::{Affine, PathEl};
use resvg::tiny_skia::{FillRule, Mask, PathBuilder, Transform};

use crate::{
    font::{Bounds, GlyphMatch, TextGlyph},
    frame::{Book, Frame, Point},
    pdf::write_pdf,
    raster::{Bitmap, Rasteriser},
    template::{Colour, Paper, Pt},
};

/// The side of the picture in pixels, and of the part that the glyph may fill.
const SIDE: usize = 32;
const ROOM: f32 = 28.0;
/// The picture has this many parts in each row and each column.
const PARTS: usize = 4;
const DIRECTIONS: usize = 8;
pub(super) const EDGES: usize = PARTS * PARTS * DIRECTIONS;

#[derive(Clone)]
pub(super) struct Shape {
    pub place: [u8; 3],
    /// The sum of their squares is 1.
    pub edges: [f32; EDGES],
}

impl Shape {
    /// `None` if the glyph draws nothing.
    pub fn of(found: &GlyphMatch) -> Option<Self> {
        let ink = found.face.ink(found.glyph).filter(|ink| ink.width() > 0.0 && ink.height() > 0.0)?;
        // The proportions are softened, so that a narrow and a wide form of one letter still match.
        let aspect = (ink.width() / ink.height()).sqrt();
        let [width, height] = [aspect, 1.0 / aspect].map(|share| (ROOM * share.min(1.0)).max(1.0));
        let scale = [width / ink.width(), height / ink.height()];
        let origin = [SIDE as f32 / 2.0 - ink.centre_x() * scale[0], SIDE as f32 / 2.0 + ink.centre_y() * scale[1]];
        let draw = if found.face.art().is_plain(found.glyph) { outline_pixels } else { colour_pixels };
        let on_chart = ink.moved(0.0, -found.placement.drop).scaled(found.placement.scale);
        Some(Self { place: place(on_chart), edges: edges(&draw(found, scale, origin)?) })
    }
}

/// The height and the width on a nearly logarithmic scale, and the height of the centre.
fn place(ink: Bounds) -> [u8; 3] {
    let size = |ems: f32| (ems + 0.05).sqrt().sqrt().sqrt() * 8.0 - 5.4;
    [size(ink.height()), size(ink.width()), ink.centre_y() + 2.0].map(|value| (value * 50.0).round() as u8)
}

/// The ink of each pixel. `scale` is in pixels for an em.
fn outline_pixels(found: &GlyphMatch, scale: [f32; 2], origin: [f32; 2]) -> Option<Vec<u8>> {
    let [x, y] = scale.map(|scale| found.face.ems(scale));
    let to_pixels = Affine::new([x, 0.0, 0.0, -y, origin[0], origin[1]].map(f64::from));
    let mut path = PathBuilder::new();
    for element in to_pixels * found.face.art().outlines.path(found.glyph.into()).ok()? {
        match element {
            PathEl::MoveTo(to) => path.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) => path.line_to(to.x as f32, to.y as f32),
            PathEl::QuadTo(a, to) => path.quad_to(a.x as f32, a.y as f32, to.x as f32, to.y as f32),
            PathEl::CurveTo(a, b, to) => {
                path.cubic_to(a.x as f32, a.y as f32, b.x as f32, b.y as f32, to.x as f32, to.y as f32)
            }
            PathEl::ClosePath => path.close(),
        }
    }
    let mut mask = Mask::new(SIDE as u32, SIDE as u32)?;
    mask.fill_path(&path.finish()?, FillRule::Winding, true, Transform::identity());
    Some(mask.take())
}

/// The same for a glyph that is more than an outline. Only a PDF can draw all kinds of those.
fn colour_pixels(found: &GlyphMatch, scale: [f32; 2], origin: [f32; 2]) -> Option<Vec<u8>> {
    let (mut frame, at, side) = (Frame::default(), Point::new(Pt(origin[0]), Pt(origin[1])), Pt(SIDE as f32));
    let run = frame.run_at(&found.face, Pt(scale[1]), scale[0] / scale[1], Colour([0; 3]), at)?;
    run.text.push('?');
    run.glyphs.push(TextGlyph::plain(found.glyph, 0.0, 0..1));
    let pdf = write_pdf(Book::loose(frame, Paper { width: side, height: side }), &|| {}).ok()?;
    let area = hayro::kurbo::Rect::new(0.0, 0.0, SIDE as f64, SIDE as f64);
    Some(Bitmap::of(Rasteriser::of(Arc::new(pdf)).ok()?.page(0).ok()?, area, 1.0).darkness())
}

/// How much a row or a column of edges counts for each part. The parts overlap, so a small shift changes little.
fn shares(index: usize) -> [f32; PARTS] {
    const REACH: f32 = 1.15;
    let at = (index as f32 + 1.0 - (SIDE as f32 - ROOM) / 2.0) / ROOM * PARTS as f32;
    std::array::from_fn(|part| {
        let distance = (at - part as f32 - 0.5) / REACH;
        let bell = (1.0 - distance * distance).max(0.0);
        bell * bell * bell
    })
}

fn edges(pixels: &[u8]) -> [f32; EDGES] {
    let (mut sums, shares) = ([[[0.0_f32; DIRECTIONS]; PARTS]; PARTS], std::array::from_fn::<_, SIDE, _>(shares));
    let rows = pixels.chunks_exact(SIDE);
    for ((above, below), down) in rows.clone().zip(rows.skip(1)).zip(shares) {
        let mut of_row = [[0.0; DIRECTIONS]; PARTS];
        for ((above, below), across) in above.windows(2).zip(below.windows(2)).zip(shares) {
            let (falling, rising) =
                (f32::from(below[1]) - f32::from(above[0]), f32::from(above[1]) - f32::from(below[0]));
            let (x, y) = (falling + rising, falling - rising);
            if x == 0.0 && y == 0.0 {
                continue;
            }
            // The gradient is split between the nearest axis and the nearest diagonal.
            let axis = if x.abs() > y.abs() { usize::from(x < 0.0) } else { 2 + usize::from(y < 0.0) };
            let diagonal = 4 + usize::from(x < 0.0) + 2 * usize::from(y < 0.0);
            for (part, share) in of_row.iter_mut().zip(across) {
                part[axis] += share * (x.abs() - y.abs()).abs();
                part[diagonal] += share * x.abs().min(y.abs()) * std::f32::consts::SQRT_2;
            }
        }
        for (sum, share) in sums.iter_mut().zip(down) {
            sum.as_flattened_mut().iter_mut().zip(of_row.as_flattened()).for_each(|(sum, own)| *sum += share * own);
        }
    }
    let sums = sums.as_flattened().as_flattened();
    let total = sums.iter().sum::<f32>().max(1.0);
    std::array::from_fn(|index| (sums[index] / total).sqrt())
}
