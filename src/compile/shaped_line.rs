//! The glyphs of a shaped sample, in the units of the user's font.

use std::{fmt, sync::Arc};

use super::chart::LoadedChart;
use crate::{font::ShapedGlyph, layout::Sample};

#[derive(serde::Serialize)]
pub(crate) struct ShapedLine {
    text: String,
    /// From left to right.
    glyphs: Vec<LineGlyph>,
}

#[derive(serde::Serialize)]
struct LineGlyph {
    id: u16,
    x: i64,
    y: i64,
    advance: i64,
    /// The index, in the text, of the first character of the glyph's cluster.
    cluster: usize,
    name: Option<String>,
    /// The font's family, or `None` if no font has the character.
    font: Option<String>,
    /// How far the glyph is moved from the pen.
    #[serde(skip)]
    x_offset: i64,
}

impl ShapedLine {
    pub fn of(chart: &LoadedChart, sample: &Sample) -> Self {
        let runs = sample.shaped(chart.context()).runs(0..sample.text.len());
        let faces = || runs.iter().filter_map(|run| run.face.as_ref());
        let is_given = |face: &&_| chart.fonts.given.iter().any(|font| Arc::ptr_eq(&font.face, face));
        let units_per_em = faces().find(is_given).or(faces().next()).map_or(1000.0, |face| face.units_per_em());
        let units = |ems: f32| (ems * units_per_em).round() as i64;
        let starts = Vec::from_iter(sample.text.char_indices().map(|(at, _)| at));
        let (mut glyphs, mut pen) = (Vec::new(), 0);
        for run in &runs {
            for &ShapedGlyph { id, cluster, advance, x_offset, y_offset } in &run.glyphs {
                glyphs.push(LineGlyph {
                    id: id.0,
                    x: pen + units(x_offset),
                    y: units(y_offset),
                    advance: units(advance),
                    cluster: starts.partition_point(|start| *start < cluster),
                    name: run.face.as_ref().and_then(|face| face.glyph_name(id)).map(Into::into),
                    font: run.face.as_ref().map(|face| face.family().into()),
                    x_offset: units(x_offset),
                });
                pen += units(advance);
            }
        }
        Self { text: sample.text.clone(), glyphs }
    }
}

/// The form that hb-shape prints: `[name=cluster@offset+advance|...]`.
impl fmt::Display for ShapedLine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let glyph = |LineGlyph { id, y, advance, cluster, name, x_offset, .. }: &LineGlyph| {
            let offset = if (*x_offset, *y) == (0, 0) { String::new() } else { format!("@{x_offset},{y}") };
            let name = name.as_ref().map_or(format!("gid{id}"), |name| name.replace(char::is_control, "\u{FFFD}"));
            format!("{name}={cluster}{offset}+{advance}")
        };
        write!(f, "[{}]", Vec::from_iter(self.glyphs.iter().map(glyph)).join("|"))
    }
}
