//! Writes outlines as the tables of a TrueType font.

use kurbo::{BezPath, CubicBez, PathSeg};
use skrifa::raw::tables::glyf::CurvePoint;
use write_fonts::{
    FontBuilder,
    tables::{
        glyf::{GlyfLocaBuilder, Glyph, SimpleGlyph},
        head::Head,
        hhea::Hhea,
        hmtx::{Hmtx, LongMetric},
        maxp::Maxp,
    },
};

pub(super) type Built<T> = Result<T, Box<dyn std::error::Error>>;

/// A glyph in font units.
#[derive(Clone, Default)]
pub(crate) struct Outline {
    pub path: BezPath,
    pub advance: f64,
}

/// How near a cubic curve is followed in a font that users keep, in font units.
pub(super) const EXACT: f64 = 0.1;

/// A font with `glyphs`, whose points are rounded to whole units. `head` and `hhea` get their counts and bounds.
pub(super) fn font_of_outlines(
    glyphs: impl Iterator<Item = Outline>,
    mut head: Head,
    mut hhea: Hhea,
    accuracy: f64,
) -> Built<FontBuilder<'static>> {
    let (mut table, mut metrics, mut max_points, mut max_contours) = (GlyfLocaBuilder::new(), Vec::new(), 0, 0);
    for Outline { path, advance } in glyphs {
        let contours = quadratic_contours(&path, accuracy);
        max_points = max_points.max(u16::try_from(contours.iter().map(Vec::len).sum::<usize>())?);
        max_contours = max_contours.max(i16::try_from(contours.len())?.unsigned_abs());
        let mut glyph =
            SimpleGlyph { contours: contours.into_iter().map(Into::into).collect(), ..SimpleGlyph::default() };
        glyph.recompute_bounding_box();
        let (bounds, advance) = (glyph.bbox, advance.round() as u16);
        (head.x_min, head.y_min) = (head.x_min.min(bounds.x_min), head.y_min.min(bounds.y_min));
        (head.x_max, head.y_max) = (head.x_max.max(bounds.x_max), head.y_max.max(bounds.y_max));
        hhea.advance_width_max = hhea.advance_width_max.max(advance.into());
        metrics.push(LongMetric::new(advance, bounds.x_min));
        table.add_glyph(&Glyph::from(glyph))?;
    }
    let ((glyf, loca, loca_format), count) = (table.build(), u16::try_from(metrics.len())?);
    (head.index_to_loc_format, hhea.number_of_h_metrics) = (loca_format as i16, count);
    let mut builder = FontBuilder::new();
    builder.add_table(&glyf)?.add_table(&loca)?.add_table(&head)?.add_table(&hhea)?;
    builder.add_table(&Hmtx::new(metrics, Vec::new()))?.add_table(&profile(count, max_points, max_contours))?;
    Ok(builder)
}

/// The contours of `path` as TrueType points.
fn quadratic_contours(path: &BezPath, accuracy: f64) -> Vec<Vec<CurvePoint>> {
    /// A font stores the step from one point to the next in 16 bits.
    const REACH: f64 = 16383.0;
    let point = |at: kurbo::Point, on_curve| {
        let [x, y] = [at.x, at.y].map(|value| value.round().clamp(-REACH, REACH) as i16);
        CurvePoint::new(x, y, on_curve)
    };
    let points_of = |segment: PathSeg| match segment {
        PathSeg::Line(line) => vec![point(line.p0, true)],
        PathSeg::Quad(curve) => vec![point(curve.p0, true), point(curve.p1, false)],
        PathSeg::Cubic(curve) => {
            let parts = CubicBez::to_quads(&curve, accuracy);
            parts.flat_map(|(.., part)| [point(part.p0, true), point(part.p1, false)]).collect()
        }
    };
    let contours =
        path.subpaths().map(|contour| kurbo::segments(contour.iter().copied()).flat_map(points_of).collect());
    contours.filter(|points: &Vec<CurvePoint>| !points.is_empty()).collect()
}

/// The `maxp` table of a font without components or hints.
fn profile(num_glyphs: u16, max_points: u16, max_contours: u16) -> Maxp {
    let none = Some(0);
    Maxp {
        num_glyphs,
        max_points: Some(max_points),
        max_contours: Some(max_contours),
        max_composite_points: none,
        max_composite_contours: none,
        max_zones: Some(1),
        max_twilight_points: none,
        max_storage: none,
        max_function_defs: none,
        max_instruction_defs: none,
        max_stack_elements: none,
        max_size_of_instructions: none,
        max_component_elements: none,
        max_component_depth: none,
    }
}
