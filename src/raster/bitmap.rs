//! Compares parts of pages as pixels, for when their drawing operations differ but they may still look the same.

use hayro::{
    RenderCache, RenderSettings,
    hayro_interpret::TransformExt,
    hayro_syntax::page::Page,
    kurbo::{Affine, Rect},
    vello_cpu::{self, Pixmap, RenderContext, color::palette::css::WHITE},
};

use super::{interpreter::interpreter_settings, rasteriser::encode_png};
use crate::error::Result;

const MAX_SIDE_PIXELS: f64 = 6000.0;

/// A picture of part of a page, in opaque RGBA.
pub(crate) struct Bitmap {
    pub width: usize,
    pub height: usize,
    pixels: Vec<u8>,
    /// Pixels per point.
    scale: f64,
    area: Rect,
}

impl Bitmap {
    /// Renders `area` of `page`. The scale is reduced if the picture would be too large.
    pub fn of<'a>(page: &'a Page<'a>, area: Rect, scale: f64) -> Self {
        let scale = scale.min(MAX_SIDE_PIXELS / area.width().max(area.height()).max(1.0));
        let [width, height] = [area.width(), area.height()].map(|side| ((side * scale).round() as u16).max(1));
        let mut context = RenderContext::new(width, height);
        let transform = Affine::scale(scale)
            * Affine::translate(-area.origin().to_vec2())
            * page.initial_transform(true).to_kurbo();
        // Hinting and cached glyphs snap to the pixel grid, which would turn a tiny shift into a jump.
        let settings = RenderSettings { hinting: false, glyph_caching: false, ..RenderSettings::default() };
        hayro::render_into(page, &RenderCache::new(), &interpreter_settings(), &settings, &mut context, transform);
        context.flush();
        let mut pixmap = Pixmap::new(width, height);
        let settings =
            vello_cpu::RasterizerSettings { target_init: vello_cpu::TargetInit::Clear(WHITE), ..Default::default() };
        context.render_with(&mut pixmap, &mut vello_cpu::Resources::default(), settings);
        Self { width: width.into(), height: height.into(), pixels: pixmap.data_as_u8_slice().to_vec(), scale, area }
    }

    /// How far each pixel is from white, by its darkest colour.
    pub fn darkness(&self) -> Vec<u8> {
        self.pixels.chunks_exact(4).map(|pixel| u8::MAX - pixel[0].min(pixel[1]).min(pixel[2])).collect()
    }

    fn row(&self, y: usize) -> &[u8] {
        &self.pixels[y * self.width * 4..][..self.width * 4]
    }

    /// The columns and rows of `area`, which is in the page's points.
    fn span(&self, area: Rect) -> (std::ops::Range<usize>, std::ops::Range<usize>) {
        let area = (area - self.area.origin().to_vec2()).scale_from_origin(self.scale).round();
        let clamp = |from: f64, to: f64, max: usize| (from as usize).min(max)..(to.max(from) as usize).min(max);
        (clamp(area.x0, area.x1, self.width), clamp(area.y0, area.y1, self.height))
    }

    pub fn blank_out(&mut self, area: Rect) {
        let (columns, rows) = self.span(area);
        rows.for_each(|y| self.pixels[(y * self.width + columns.start) * 4..][..columns.len() * 4].fill(255));
    }

    pub fn keep_only(&mut self, area: Rect) {
        let all = self.area.inflate(1.0, 1.0);
        self.blank_out(Rect { x1: area.x0, ..all });
        self.blank_out(Rect { x0: area.x1, ..all });
        self.blank_out(Rect { y1: area.y0, ..all });
        self.blank_out(Rect { y0: area.y1, ..all });
    }

    /// Encodes `part` of the picture as PNG, or the whole picture if `part` is `None`.
    pub fn png(&self, part: Option<Rect>) -> Result<Vec<u8>> {
        let part = part.map(|part| self.span(part)).filter(|(columns, rows)| !columns.is_empty() && !rows.is_empty());
        let (columns, rows) = part.unwrap_or((0..self.width, 0..self.height));
        let pixels: Vec<&[u8]> = rows.clone().map(|y| &self.row(y)[columns.start * 4..columns.end * 4]).collect();
        encode_png(columns.len() as u32, rows.len() as u32, &pixels.concat(), self.scale as f32 * 72.0)
    }

    /// Whether no edge passes within a pixel of the byte at index `sample` of row `y`. At the border, one may.
    fn is_flat(&self, sample: usize, y: usize) -> bool {
        const FLAT: u8 = 3;
        let value = self.row(y)[sample];
        let rows = y.saturating_sub(1)..(y + 2).min(self.height);
        let mut around = rows.flat_map(|y| [sample.wrapping_sub(4), sample, sample + 4].map(|at| self.row(y).get(at)));
        (1..self.height - 1).contains(&y)
            && around.all(|other| other.is_some_and(|other| other.abs_diff(value) <= FLAT))
    }

    /// How far, in pixels, the edges of `other` lie outside or inside ours on average. This is a change of weight.
    pub fn mean_edge_shift(&self, other: &Self) -> f64 {
        let sum = |picture: &Self| picture.pixels.iter().map(|sample| u64::from(*sample)).sum::<u64>();
        // The changes from each sample to its neighbours add up to the length of the edges, times their contrast.
        let steps = |distance: usize| {
            let pairs = self.pixels.iter().zip(self.pixels.get(distance..).unwrap_or_default());
            pairs.map(|(a, b)| u64::from(a.abs_diff(*b))).sum::<u64>()
        };
        sum(self).abs_diff(sum(other)) as f64 / (steps(4) + steps(4 * self.width)).max(1) as f64
    }

    /// The areas that differ from `other`, as fractions of the picture's size.
    /// A shift by less than a pixel changes only the pixels on edges, and only a little, so it is ignored.
    /// `edge_tolerance` is the largest change of a sample on an edge that is ignored.
    pub fn differences(&self, other: &Self, edge_tolerance: u8) -> Vec<Rect> {
        /// The largest change that is ignored away from edges.
        const OFF_EDGE_TOLERANCE: u8 = 8;
        const TILE: usize = 12;
        if (self.width, self.height) != (other.width, other.height) {
            return vec![Rect::new(0.0, 0.0, 1.0, 1.0)];
        }
        let columns = self.width.div_ceil(TILE);
        let mut tiles = vec![false; columns * self.height.div_ceil(TILE)];
        for y in (0..self.height).filter(|y| self.row(*y) != other.row(*y)) {
            let samples = self.row(y).iter().zip(other.row(y)).enumerate();
            for (sample, (a, b)) in samples.filter(|(_, (a, b))| a.abs_diff(**b) > OFF_EDGE_TOLERANCE) {
                let tile = &mut tiles[y / TILE * columns + sample / 4 / TILE];
                *tile = *tile || a.abs_diff(*b) > edge_tolerance || self.is_flat(sample, y) || other.is_flat(sample, y);
            }
        }
        let share = Affine::scale_non_uniform(TILE as f64 / self.width as f64, TILE as f64 / self.height as f64);
        clusters(&mut tiles, columns).into_iter().map(|cluster| share.transform_rect_bbox(cluster)).collect()
    }
}

/// The bounds of each group of marked tiles that lie near each other. The tiles are cleared.
fn clusters(tiles: &mut [bool], columns: usize) -> Vec<Rect> {
    const REACH: usize = 2;
    let mut found = Vec::new();
    for start in 0..tiles.len() {
        let mut pending = if std::mem::take(&mut tiles[start]) { vec![start] } else { continue };
        let mut bounds: Option<Rect> = None;
        while let Some(tile) = pending.pop() {
            let (x, y) = (tile % columns, tile / columns);
            let tile_rect = Rect::new(x as f64, y as f64, x as f64 + 1.0, y as f64 + 1.0);
            bounds = Some(bounds.map_or(tile_rect, |bounds| bounds.union(tile_rect)));
            let near = (y.saturating_sub(REACH)..=y + REACH)
                .flat_map(|y| (x.saturating_sub(REACH)..(x + REACH + 1).min(columns)).map(move |x| y * columns + x));
            pending.extend(near.filter(|near| tiles.get_mut(*near).is_some_and(std::mem::take)));
        }
        found.extend(bounds);
    }
    found
}
