//! Makes a plain TrueType copy of a font whose own outlines cannot be embedded.

use kurbo::{BezPath, CubicBez, PathSeg};
use skrifa::{
    Tag,
    raw::{TableProvider, tables::glyf::CurvePoint},
};
use write_fonts::{
    FontBuilder,
    from_obj::ToOwnedTable,
    tables::{
        glyf::{GlyfLocaBuilder, Glyph, SimpleGlyph},
        head::Head,
        hhea::Hhea,
        hmtx::{Hmtx, LongMetric},
        maxp::Maxp,
    },
};

use super::{art::contours_of, font_face::Face};
use crate::font::basics::GlyphId;

/// The tables that describe the old outlines, or vary them.
const REPLACED: [&[u8; 4]; 9] = [b"CFF ", b"CFF2", b"VARC", b"VORG", b"gvar", b"cvar", b"HVAR", b"fpgm", b"prep"];

/// A font file that draws as `face` does, with the same glyph ids. Its points are rounded to whole font units.
pub(crate) fn outline_copy(face: &Face) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let (font, mut glyphs, mut metrics) = (face.font(), GlyfLocaBuilder::new(), Vec::new());
    let (mut max_points, mut max_contours) = (0, 0);
    for id in (0..face.glyph_count()).map(GlyphId) {
        let mut contours = quadratic_contours(&face.art().outlines.path(id.into()).unwrap_or_default());
        if contours.is_empty() && face.has_table(b"COLR") {
            // krilla drops a whole colour glyph if one of its layers has no points.
            contours.push(vec![CurvePoint::on_curve(0, 0), CurvePoint::on_curve(1, 0)]);
        }
        max_points = max_points.max(u16::try_from(contours.iter().map(Vec::len).sum::<usize>())?);
        max_contours = max_contours.max(i16::try_from(contours.len())?.unsigned_abs());
        let mut glyph =
            SimpleGlyph { contours: contours.into_iter().map(Into::into).collect(), ..SimpleGlyph::default() };
        glyph.recompute_bounding_box();
        metrics.push(LongMetric::new((face.advance(id) * face.units_per_em()).round() as u16, glyph.bbox.x_min));
        glyphs.add_glyph(&Glyph::from(glyph))?;
    }
    let (glyf, loca, loca_format) = glyphs.build();
    let head = Head { index_to_loc_format: loca_format as i16, ..font.head()?.to_owned_table() };
    let hhea = Hhea { number_of_h_metrics: face.glyph_count(), ..font.hhea()?.to_owned_table() };
    let mut builder = FontBuilder::new();
    builder.add_table(&glyf)?.add_table(&loca)?.add_table(&head)?.add_table(&hhea)?;
    builder.add_table(&Hmtx::new(metrics, Vec::new()))?.add_table(&profile(
        face.glyph_count(),
        max_points,
        max_contours,
    ))?;
    for record in font.table_directory().table_records() {
        let tag = record.tag();
        if let Some(data) =
            font.table_data(tag).filter(|_| !builder.contains(tag) && !REPLACED.map(Tag::new).contains(&tag))
        {
            builder.add_raw(tag, data.as_bytes());
        }
    }
    Ok(builder.build())
}

/// The contours of `path` as TrueType points.
fn quadratic_contours(path: &BezPath) -> Vec<Vec<CurvePoint>> {
    /// In font units.
    const ACCURACY: f64 = 0.1;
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
            let parts = CubicBez::to_quads(&curve, ACCURACY);
            parts.flat_map(|(.., part)| [point(part.p0, true), point(part.p1, false)]).collect()
        }
    };
    let contours =
        contours_of(path).map(|contour| kurbo::segments(contour.iter().copied()).flat_map(points_of).collect());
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
