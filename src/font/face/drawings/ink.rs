//! Makes the contours of a glyph from a drawing.
//!
//! A font has no strokes, clips or colours. So the shapes are added and subtracted in the order of painting, which keeps
//! their curves. The result is compared with a picture of the drawing. If the two differ, the picture is traced instead.

use std::panic::{AssertUnwindSafe, catch_unwind};

use kurbo::{Affine, BezPath, Rect, Shape};

use super::{
    layers::{Layer, Painter, TOLERANCE, is_rect_around},
    loss::{Loss, Losses, TOO_COMPLEX},
    palette::{Colour, DISTINCT, INK, Palette, UNSEEN},
    picture::Picture,
    svg::Svg,
    trace::trace,
};

/// The longer sides of the picture of the whole canvas, and of the close one that shows only what is drawn.
const OVERVIEW_PIXELS: f64 = 160.0;
const CLOSE_PIXELS: f64 = 768.0;
const OPAQUE: f32 = 0.99;
/// A glyph has at most 65,535 points, and a curve becomes several.
const MAX_SEGMENTS: usize = 30_000;

/// The ink of `svg`, enlarged by `scale` to a canvas that is 1000 high.
pub(super) fn ink_of(svg: &Svg, scale: f64, losses: &mut Losses) -> Result<BezPath, String> {
    let scene = Scene { svg, scale, canvas: (svg.canvas * scale).to_rect() };
    guarded(|| scene.ink(losses))
        .and_then(|ink| if ink.elements().len() > MAX_SEGMENTS { Err(TOO_COMPLEX.into()) } else { Ok(ink) })
}

/// linesweeper and resvg both have assertions that odd shapes can reach.
fn guarded(work: impl FnOnce() -> Result<BezPath, String>) -> Result<BezPath, String> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(TOO_COMPLEX.into()))
}

struct Scene<'a> {
    svg: &'a Svg,
    scale: f64,
    canvas: Rect,
}

impl Scene<'_> {
    fn ink(&self, losses: &mut Losses) -> Result<BezPath, String> {
        let mut painter = Painter::new(true);
        let layers = self.layers(&mut painter)?;
        let max_resolution = painter.max_resolution;
        let picture = |region: Rect, pixels: f64| match pixels / region.size().max_side() {
            wanted if max_resolution < wanted.min(0.1) => {
                Err("it has a pattern or a filter that is too large; make that smaller".into())
            }
            wanted => Picture::of(&self.svg.tree, self.scale, region, wanted.min(max_resolution)),
        };
        let overview = picture(self.canvas, OVERVIEW_PIXELS)?;
        let mut palette = self.palette(&overview, &layers, painter.is_exact, losses);
        let close_up = |palette: &Palette| {
            picture(overview.bounds(palette).map_or(self.canvas, |bounds| bounds.intersect(self.canvas)), CLOSE_PIXELS)
        };
        let only_ink = only_ink(&layers, &palette, self.canvas).filter(|_| painter.is_exact);
        let close = if only_ink.is_none() { Some(close_up(&palette)?) } else { None };
        palette.ink = only_ink.unwrap_or(palette.ink);
        if let Some(close) = &close {
            palette = close.with_ink(palette);
            close.shades(&palette, losses);
        }
        self.name_colours(&layers, &palette, losses);
        if losses.contains(&Loss::TracedImage) {
            // Every photo has shades.
            losses.retain(|loss| !matches!(loss, Loss::PalePaint | Loss::SeveralColours));
        }
        let lines = self.merge(&mut painter, &layers, &palette, losses)?;
        // resvg rounds the tiles of a pattern to whole pixels, so there the shapes are better than the picture.
        let patterns = painter.patterned.iter().filter(|_| painter.is_exact);
        let guides = layers.iter().filter(|layer| is_guide(layer, &palette)).map(|layer| &layer.area);
        let excepted = Vec::from_iter(patterns.chain(guides));
        if close.is_some() || !overview.shows(&lines, &palette, &excepted) {
            let close = close.map_or_else(|| close_up(&palette), Ok)?;
            if !close.shows(&lines, &palette, &excepted) {
                let overflows = !self.canvas.inflate(1.0, 1.0).contains_rect(lines.bounding_box());
                losses.extend(overflows.then_some(Loss::OutsideCanvas));
                return Ok(trace(&close, &palette));
            }
        }
        Ok(self.with_curves(lines, &palette))
    }

    /// The layers, from the last one that covers the whole canvas.
    fn layers(&self, painter: &mut Painter) -> Result<Vec<Layer>, String> {
        let mut layers = painter.group(self.svg.tree.root(), Affine::scale(self.scale), 1.0)?;
        let covers = |layer: &Layer| layer.opacity > OPAQUE && is_rect_around(&layer.area, self.canvas);
        layers.drain(..layers.iter().rposition(covers).filter(|_| !self.svg.overflows).unwrap_or(0));
        Ok(layers)
    }

    fn palette(&self, overview: &Picture, layers: &[Layer], is_exact: bool, losses: &mut Losses) -> Palette {
        let is_white_shape = |layer: &Layer| {
            layer.colour.distance(Colour::WHITE) < UNSEEN && layer.area.area().abs() < self.canvas.area() * 0.9
        };
        if is_exact && !layers.is_empty() && layers.iter().all(is_white_shape) {
            losses.insert(Loss::WhiteInk);
            return Palette { paper: Colour::BLACK, ground: Colour::BLACK, is_negative: true, ink: Colour::WHITE };
        }
        let palette = overview.palette();
        losses.extend((palette.is_negative || palette.ground.lightness() < 0.3).then_some(Loss::DarkGround));
        palette
    }

    /// Names the colours that are lost. A picture may be too coarse to show those of thin lines.
    fn name_colours(&self, layers: &[Layer], palette: &Palette, losses: &mut Losses) {
        const FAINT: f32 = 0.25;
        let is_faint = (UNSEEN..FAINT).contains(&palette.contrast(palette.ink));
        losses.extend((is_faint && !losses.contains(&Loss::DarkGround)).then_some(Loss::FaintInk));
        losses.extend(layers.iter().any(|layer| is_guide(layer, palette)).then_some(Loss::PalePaint));
        let inks = layers.iter().filter(|layer| adds_ink(layer, palette) == Some(true));
        let is_other = |rule: &Layer| inks.clone().take(100).any(|layer| layer.colour.distance(rule.colour) > DISTINCT);
        losses.extend(inks.clone().filter(|layer| layer.is_rule).any(is_other).then_some(Loss::SeveralColours));
    }

    /// The ink of `layers`, as far as a browser shows it.
    fn merge(
        &self,
        painter: &mut Painter,
        layers: &[Layer],
        palette: &Palette,
        losses: &mut Losses,
    ) -> Result<BezPath, String> {
        /// Ink that overhangs the canvas by less than this is not missed.
        const OVERHANG: f64 = 5.0;
        let is_outside = |layer: &Layer| !layer.area.bounding_box().overlaps(self.canvas);
        let mut ink = painter.merge(layers, &|layer| adds_ink(layer, palette).filter(|_| !is_outside(layer)))?;
        let mut is_cut = layers.iter().any(|layer| is_outside(layer) && adds_ink(layer, palette) == Some(true));
        let overhangs = |ink: &BezPath, by: f64| !self.canvas.inflate(by, by).contains_rect(ink.bounding_box());
        if !self.svg.overflows && overhangs(&ink, TOLERANCE) {
            is_cut |= overhangs(&ink, OVERHANG);
            ink = painter.intersect(&ink, &self.canvas.to_path(0.0))?;
        }
        losses.extend(is_cut.then_some(Loss::OutsideCanvas));
        Ok(ink)
    }

    /// linesweeper now and then misplaces a curve where two nearly touch, but it is reliable for lines. So the ink is
    /// worked out again with its curves, and those are kept only if they agree with `lines`.
    fn with_curves(&self, lines: BezPath, palette: &Palette) -> BezPath {
        let (area, length) = (lines.area(), lines.perimeter(TOLERANCE));
        let agrees = |curves: &BezPath| {
            (curves.area() - area).abs() <= length * TOLERANCE / 2.0
                && (curves.perimeter(TOLERANCE) - length).abs() <= 1.0 + length / 2000.0
        };
        let curves = guarded(|| {
            let mut painter = Painter::new(false);
            let layers = self.layers(&mut painter)?;
            self.merge(&mut painter, &layers, palette, &mut Losses::new())
        });
        curves.ok().filter(agrees).unwrap_or(lines)
    }
}

/// The colour of the ink, if all paint has that or the ground's, so that there are no shades to look for.
fn only_ink(layers: &[Layer], palette: &Palette, canvas: Rect) -> Option<Colour> {
    /// Shades within this share of each other count as one.
    const ALIKE: f32 = 0.7;
    let mut ink: Option<Colour> = None;
    for layer in layers.iter().filter(|layer| layer.area.bounding_box().overlaps(canvas)) {
        let seen = layer.colour.over(palette.ground, layer.opacity);
        if palette.contrast(seen) > UNSEEN {
            let first = *ink.get_or_insert(seen);
            let [one, other] = [seen, first].map(|colour| palette.contrast(colour));
            let is_alike = seen.distance(first) < DISTINCT / 2.0 && one.min(other) > one.max(other) * ALIKE;
            (is_alike && layer.opacity > ALIKE).then_some(())?;
        } else if layer.opacity <= OPAQUE {
            // A veil over the whole canvas makes all the ink paler.
            is_rect_around(&layer.area, canvas).then_some(())?;
            ink = ink.map(|ink| layer.colour.over(ink, layer.opacity));
        }
    }
    Some(ink.unwrap_or(palette.ink))
}

/// A pale guide line is left out whole, so that it does not cut the letter that it crosses.
fn is_guide(layer: &Layer, palette: &Palette) -> bool {
    let seen = layer.colour.over(palette.ground, layer.opacity);
    layer.is_rule && palette.contrast(seen) > UNSEEN && palette.strength(seen) < INK
}

/// Whether a layer adds ink or removes it. A faint one does neither.
fn adds_ink(layer: &Layer, palette: &Palette) -> Option<bool> {
    let is_ink_over = |under: Colour| palette.strength(layer.colour.over(under, layer.opacity)) >= INK;
    let adds = is_ink_over(palette.ground);
    (adds == is_ink_over(palette.ink) && !is_guide(layer, palette)).then_some(adds)
}
