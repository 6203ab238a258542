//! A picture of a drawing, by resvg. It tells the ink from the ground, and the glyph is compared with it.

use kurbo::{Affine, BezPath, PathEl, Rect};
use resvg::tiny_skia::{FillRule, Mask, PathBuilder, Pixmap, Transform};

use super::{
    geometry::{flattened, skia_transform},
    loss::{Loss, Losses, TOO_COMPLEX},
    palette::{Colour, DISTINCT, INK, Palette, UNSEEN},
};

/// So many pixels may differ by chance, where edges meet.
const STRAY_PIXELS: usize = 3;

pub(super) struct Picture {
    pixmap: Pixmap,
    pub width: usize,
    pub height: usize,
    /// From the units of the glyph to pixels.
    pub to_pixels: Affine,
}

/// How a pixel looks on `paper`.
fn seen(pixel: [u8; 4], paper: Colour) -> Colour {
    let clear = 1.0 - f32::from(pixel[3]) / 255.0;
    Colour([0, 1, 2].map(|index| f32::from(pixel[index]) / 255.0 + paper.0[index] * clear))
}

impl Picture {
    /// The part `region` of `tree`, after that is enlarged by `scale`. `resolution` is in pixels for each unit.
    pub fn of(tree: &usvg::Tree, scale: f64, region: Rect, resolution: f64) -> Result<Self, String> {
        let [width, height] = [region.width(), region.height()].map(|side| (side * resolution).ceil().max(1.0));
        let to_pixels = Affine::scale_non_uniform(width / region.width(), height / region.height())
            * Affine::translate(-region.origin().to_vec2());
        let mut pixmap = Pixmap::new(width as u32, height as u32).ok_or(TOO_COMPLEX)?;
        resvg::render(tree, skia_transform(to_pixels * Affine::scale(scale)), &mut pixmap.as_mut());
        Ok(Self { pixmap, width: width as usize, height: height as usize, to_pixels })
    }

    fn pixels(&self) -> &[[u8; 4]] {
        self.pixmap.data().as_chunks().0
    }

    /// Each run of equal pixels, with its length. Most of a drawing is such runs.
    fn runs(&self) -> impl Iterator<Item = ([u8; 4], usize)> {
        self.pixels().chunk_by(|a, b| a == b).map(|run| (run[0], run.len()))
    }

    /// The [`Palette::strength`] of each pixel.
    pub fn strengths(&self, palette: &Palette) -> Vec<f32> {
        let mut strengths = Vec::with_capacity(self.pixels().len());
        for (pixel, length) in self.runs() {
            strengths.resize(strengths.len() + length, palette.strength(seen(pixel, palette.paper)));
        }
        strengths
    }

    /// `palette` with the colour that stands out most here as its ink.
    pub fn with_ink(&self, palette: Palette) -> Palette {
        let colours = self.runs().map(|(pixel, _)| seen(pixel, palette.paper));
        let strongest = colours.map(|colour| (palette.contrast(colour), colour)).max_by(|a, b| a.0.total_cmp(&b.0));
        Palette { ink: strongest.map_or(palette.ground, |(_, colour)| colour), ..palette }
    }

    /// The palette of a picture of the whole canvas. A colour that fills the canvas behind something else is the ground.
    pub fn palette(&self) -> Palette {
        /// A background may miss the edge of the canvas by a little.
        const INSET: usize = 2;
        let usual = || self.with_ink(Palette::USUAL);
        let clear: usize = self.runs().filter(|(pixel, _)| pixel[3] == 0).map(|(_, length)| length).sum();
        if self.width.min(self.height) <= 4 * INSET || clear > (self.width + self.height) * INSET {
            return usual();
        }
        let (right, bottom) = (self.width - 1 - INSET, self.height - 1 - INSET);
        let across = (INSET..right).flat_map(|x| [(x, INSET), (x, bottom)]);
        let edge = across.chain((INSET..bottom).flat_map(|y| [(INSET, y), (right, y)]));
        let mut edge = Vec::from_iter(edge.map(|(x, y)| self.pixels()[y * self.width + x]));
        edge.sort_by_key(|pixel| ((seen(*pixel, Colour::WHITE).lightness() * 255.0) as u8, *pixel));
        let middle = edge[edge.len() / 2];
        let ground = seen(middle, Colour::WHITE);
        let paper = if middle[3] == u8::MAX { ground } else { Colour::WHITE };
        let [positive, negative] =
            [false, true].map(|is_negative| self.with_ink(Palette { paper, ground, is_negative, ink: ground }));
        let [darker, lighter] = [positive, negative].map(|palette| palette.contrast(palette.ink));
        // On a canvas that is cropped to the letter, the edge may have the colour of the ink.
        let is_ground = |pixel: &[u8; 4]| seen(*pixel, paper).distance(ground) < darker.max(lighter) * INK;
        let ground_pixels: usize = self.runs().filter(|(pixel, _)| is_ground(pixel)).map(|(_, length)| length).sum();
        let surrounds = edge.iter().filter(|pixel| is_ground(pixel)).count() * 10 >= edge.len() * 9
            && ground_pixels * 2 > self.pixels().len();
        match ground.lightness() > 0.5 {
            true if darker > 2.0 * UNSEEN || (lighter <= UNSEEN && ground.lightness() > 0.8) => positive,
            _ if !surrounds || darker.max(lighter) <= UNSEEN => usual(),
            _ if darker >= lighter => positive,
            _ => negative,
        }
    }

    /// The bounds of all that stands out from the ground, with a margin.
    pub fn bounds(&self, palette: &Palette) -> Option<Rect> {
        let marked = self.strengths(palette).into_iter().enumerate().filter(|(_, strength)| *strength > UNSEEN / 4.0);
        let corners = marked.map(|(index, _)| ((index % self.width) as f64, (index / self.width) as f64));
        let pixels = corners.map(|(x, y)| Rect::new(x - 2.0, y - 2.0, x + 3.0, y + 3.0)).reduce(|a, b| a.union(b))?;
        Some(self.to_pixels.inverse().transform_rect_bbox(pixels))
    }

    /// The pixel at `index`, and those that touch it.
    fn around(&self, index: usize) -> impl Iterator<Item = usize> {
        let near = |at: usize, end: usize| at.saturating_sub(1)..end.min(at + 2);
        let (columns, width) = (near(index % self.width, self.width), self.width);
        near(index / width, self.height).flat_map(move |y| columns.clone().map(move |x| y * width + x))
    }

    /// The shades that a glyph cannot have. Those at the edge of the ink do not count.
    pub fn shades(&self, palette: &Palette, losses: &mut Losses) {
        const MIN_PIXELS: usize = 20;
        let strengths = self.strengths(palette);
        let is_common =
            |test: &dyn Fn(usize) -> bool| (0..strengths.len()).filter(|at| test(*at)).nth(MIN_PIXELS).is_some();
        let is_pale = |at: usize| {
            (2.0 * UNSEEN..INK).contains(&strengths[at]) && self.around(at).all(|near| strengths[near] < INK)
        };
        let is_other_ink =
            |at: usize| strengths[at] >= INK && seen(self.pixels()[at], palette.paper).distance(palette.ink) > DISTINCT;
        losses.extend(is_common(&is_pale).then_some(Loss::PalePaint));
        losses.extend(
            is_common(&|at| is_other_ink(at) && self.around(at).all(is_other_ink)).then_some(Loss::SeveralColours),
        );
    }

    /// How much of each pixel lies in `areas`, from 0 to 255.
    fn coverage(&self, areas: &[&BezPath]) -> Option<Mask> {
        let mut mask = Mask::new(self.pixmap.width(), self.pixmap.height())?;
        for area in areas {
            let mut builder = PathBuilder::new();
            for element in flattened(&(self.to_pixels * *area), 0.1) {
                match element {
                    PathEl::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
                    PathEl::LineTo(to) => builder.line_to(to.x as f32, to.y as f32),
                    _ => builder.close(),
                }
            }
            if let Some(path) = builder.finish() {
                mask.fill_path(&path, FillRule::Winding, true, Transform::identity());
            }
        }
        Some(mask)
    }

    /// Whether `glyph` has the ink of this picture, to within a pixel, outside the areas that are `excepted`.
    pub fn shows(&self, glyph: &BezPath, palette: &Palette, excepted: &[&BezPath]) -> bool {
        let Some((glyph, excepted)) = self.coverage(&[glyph]).zip(self.coverage(excepted)) else { return false };
        let (glyph, excepted, strengths) = (glyph.data(), excepted.data(), self.strengths(palette));
        let differs = |at: &usize| {
            let opposite = if strengths[*at] >= INK { 0 } else { u8::MAX };
            glyph[*at] == opposite && self.around(*at).all(|near| glyph[near] == opposite && excepted[near] == 0)
        };
        (0..strengths.len()).filter(differs).nth(STRAY_PIXELS).is_none()
    }
}
