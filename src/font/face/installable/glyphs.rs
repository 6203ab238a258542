//! The outlines and widths of the glyphs. TrueType outlines are kept as they are, with their hints.

use kurbo::Affine;
use skrifa::{FontRef, Tag, raw::TableProvider};
use write_fonts::{
    FontBuilder,
    from_obj::ToOwnedTable,
    tables::{
        glyf::Bbox,
        hmtx::{Hmtx, LongMetric},
        maxp::Maxp,
    },
};

use crate::font::{
    basics::GlyphId,
    face::{
        font_face::Face,
        outline_copy::outline_of,
        truetype::{Built, EXACT, Outline, font_of_outlines},
    },
};

fn is_cff(face: &Face) -> bool {
    face.has_table(b"CFF ") || face.has_table(b"CFF2")
}

/// A CFF table has the old font's name inside it, by which systems would take one font for the other.
pub(super) fn is_redrawn(face: &Face) -> bool {
    is_cff(face) || face.has_table(b"VARC") || !face.variations.is_empty()
}

/// A glyph of `face` for a font with an em of `units`. Its outer contours go clockwise, where those of CFF do not.
pub(super) fn truetype_outline(face: &Face, glyph: GlyphId, units: f32) -> Outline {
    let (Outline { path, advance }, scale) = (outline_of(face, glyph), f64::from(units / face.units_per_em()));
    let path = if is_cff(face) { path.reverse_subpaths() } else { path };
    Outline { path: Affine::scale(scale) * path, advance: advance * scale }
}

#[derive(Default)]
pub(super) struct Glyphs {
    glyf: Vec<u8>,
    /// Where each glyph ends in `glyf`.
    ends: Vec<u32>,
    pub metrics: Vec<LongMetric>,
    /// A blank glyph has none.
    pub bounds: Vec<Option<Bbox>>,
    maxp: Option<Maxp>,
}

impl Glyphs {
    pub fn of(face: &Face, added: Vec<Outline>) -> Built<Self> {
        let (mut glyphs, mut outlines) = (Self::default(), Vec::new());
        if is_redrawn(face) || (!face.has_table(b"glyf") && !added.is_empty()) {
            outlines.extend((0..face.glyph_count()).map(|id| truetype_outline(face, GlyphId(id), face.units_per_em())));
        } else {
            glyphs.extend(face.font())?;
        }
        outlines.extend(added);
        if !outlines.is_empty() {
            let font = font_of_outlines(outlines.into_iter(), Default::default(), Default::default(), EXACT)?.build();
            glyphs.extend(&FontRef::new(&font)?)?;
        }
        Ok(glyphs)
    }

    fn extend(&mut self, font: &FontRef) -> Built<()> {
        let (hmtx, maxp): (_, Maxp) = (font.hmtx()?, font.maxp()?.to_owned_table());
        let (loca, glyf) = (font.loca(None).ok(), font.table_data(Tag::new(b"glyf")).unwrap_or_default().as_bytes());
        for id in 0..maxp.num_glyphs {
            let offset = |index: usize| Some(loca.as_ref()?.get_raw(index)? as usize);
            let span = offset(id.into()).zip(offset(usize::from(id) + 1));
            let data = span.and_then(|(start, end)| glyf.get(start..end.min(glyf.len()))).unwrap_or_default();
            self.glyf.extend(data);
            self.glyf.resize(self.glyf.len().next_multiple_of(2), 0);
            self.ends.push(self.glyf.len().try_into()?);
            let header = data.as_chunks().0.first_chunk::<5>().map(|words| words.map(i16::from_be_bytes));
            let header = header.filter(|[contours, ..]| *contours != 0);
            self.bounds.push(header.map(|[_, x_min, y_min, x_max, y_max]| Bbox { x_min, y_min, x_max, y_max }));
            self.metrics
                .push(LongMetric::new(hmtx.advance(id.into()).unwrap_or(0), hmtx.side_bearing(id.into()).unwrap_or(0)));
        }
        let all = self.maxp.get_or_insert(maxp.clone());
        all.num_glyphs = self.ends.len().try_into()?;
        all.max_points = all.max_points.map(|points| points.max(maxp.max_points.unwrap_or(0)));
        all.max_contours = all.max_contours.map(|contours| contours.max(maxp.max_contours.unwrap_or(0)));
        Ok(())
    }

    /// The `loca` table has long offsets.
    pub fn add_to(self, builder: &mut FontBuilder, face: &Face) -> Built<()> {
        let old_count = usize::from(face.glyph_count());
        if let Some((vhea, vmtx)) = face.font().vhea().ok().zip(face.table(b"vmtx")) {
            // An added glyph takes the last vertical advance, and hangs from the ascender.
            let (mut vmtx, top) = (vmtx.to_vec(), face.font().hhea()?.ascender().to_i16());
            vmtx.resize(2 * (old_count + usize::from(vhea.number_of_long_ver_metrics())), 0);
            let bearing = |bounds: &Option<Bbox>| bounds.map_or(0, |bounds| top.saturating_sub(bounds.y_max));
            vmtx.extend(self.bounds.iter().skip(old_count).flat_map(|bounds| bearing(bounds).to_be_bytes()));
            builder.add_raw(Tag::new(b"vmtx"), vmtx);
        }
        builder.add_table(&Hmtx::new(self.metrics, Vec::new()))?.add_table(&self.maxp.unwrap_or_default())?;
        if face.has_table(b"glyf") || is_redrawn(face) || self.ends.len() > old_count {
            let loca = Vec::from_iter([0].into_iter().chain(self.ends).flat_map(u32::to_be_bytes));
            // An empty table is refused.
            let glyf = if self.glyf.is_empty() { vec![0] } else { self.glyf };
            builder.add_raw(Tag::new(b"loca"), loca).add_raw(Tag::new(b"glyf"), glyf);
        }
        Ok(())
    }
}
