//! Draws the items of a page on a krilla surface.

use krilla::{
    color::{luma, rgb},
    geom::{self, Path, PathBuilder, Transform},
    paint::{Fill, FillRule, Paint, Stroke, StrokeDash},
    surface::Surface,
    text::{GlyphId, KrillaGlyph},
};

use super::fonts::EmbeddedFonts;
use crate::{
    error::Result,
    font::TextGlyph,
    frame::{FrameItem, Point, TextRun},
    pdf::{
        painting::{Canvas, Painter, PathStep, StrokeStyle},
        text::{TextCanvas, by_copy},
    },
    template::{Colour, Pt},
};

pub(super) fn paint(surface: &mut Surface, fonts: &mut EmbeddedFonts, items: &[FrameItem]) -> Result<()> {
    let mut painter = Painter::new(SurfaceCanvas { surface, fonts });
    items.iter().try_for_each(|item| painter.paint(item))?;
    painter.finish().map(drop)
}

struct SurfaceCanvas<'a, 'page> {
    surface: &'a mut Surface<'page>,
    fonts: &'a mut EmbeddedFonts,
}

impl SurfaceCanvas<'_, '_> {
    fn set_fill(&mut self, colour: Colour) {
        self.surface.set_stroke(None);
        self.surface.set_fill(Some(Fill { paint: paint_of(colour), ..Fill::default() }));
    }

    fn draw(&mut self, run: &TextRun, copy: usize, as_outlines: bool) -> Result<()> {
        let (font, glyphs) = (self.fonts.font_for(run, copy)?, Vec::from_iter(run.glyphs.iter().map(glyph_of)));
        self.set_fill(run.colour);
        let ([x, y], surface) = (rounded(run.origin), &mut *self.surface);
        if run.stretch == 1.0 {
            surface.draw_glyphs(geom::Point::from_xy(x, y), &glyphs, font, &run.text, run.size.0, as_outlines);
        } else {
            surface.push_transform(&Transform::from_row(run.stretch, 0.0, 0.0, 1.0, x, y));
            surface.draw_glyphs(geom::Point::from_xy(0.0, 0.0), &glyphs, font, &run.text, run.size.0, as_outlines);
            surface.pop();
        }
        Ok(())
    }
}

impl TextCanvas for SurfaceCanvas<'_, '_> {
    fn text(&mut self, run: &TextRun) -> Result<()> {
        let mut texts = std::mem::take(self.fonts.texts_of(&run.face));
        run.glyphs.iter().for_each(|glyph| texts.add(glyph.id, run.text_of(glyph)));
        let copy_for = |glyph: &TextGlyph| texts.copy_for(glyph.id, run.text_of(glyph));
        let drawn = by_copy(run, copy_for, |stretch, copy| self.draw(stretch, copy, false));
        *self.fonts.texts_of(&run.face) = texts;
        drawn
    }

    fn outlines(&mut self, run: &TextRun) -> Result<()> {
        self.draw(run, 0, true)
    }
}

impl Canvas for SurfaceCanvas<'_, '_> {
    fn fill(&mut self, path: &[PathStep], colour: Colour) {
        self.set_fill(colour);
        path_of(path).into_iter().for_each(|path| self.surface.draw_path(&path));
    }

    fn stroke(&mut self, path: &[PathStep], style: StrokeStyle, clip: Option<&[PathStep]>) {
        let StrokeStyle { width, colour, dash } = style;
        let dash = dash.map(|[Pt(dash), Pt(gap)]| StrokeDash { array: vec![dash, gap], offset: dash / 2.0 });
        let clip = clip.and_then(path_of);
        clip.iter().for_each(|clip| self.surface.push_clip_path(clip, &FillRule::NonZero));
        self.surface.set_fill(None);
        self.surface.set_stroke(Some(Stroke { paint: paint_of(colour), width: width.0, dash, ..Stroke::default() }));
        path_of(path).into_iter().for_each(|path| self.surface.draw_path(&path));
        clip.iter().for_each(|_| self.surface.pop());
    }
}

fn glyph_of(TextGlyph { id, advance, x_offset, y_offset, text, .. }: &TextGlyph) -> KrillaGlyph {
    let text = text.start as usize..text.end as usize;
    KrillaGlyph::new(GlyphId::new(id.0.into()), *advance, *x_offset, *y_offset, 0.0, text, None)
}

/// Rounds `point` to 1/64 pt. The difference is invisible, and krilla then writes short numbers.
fn rounded(point: Point) -> [f32; 2] {
    [point.x, point.y].map(|length| (length.0 * 64.0).round() / 64.0)
}

fn paint_of(Colour([red, green, blue]): Colour) -> Paint {
    if red == green && green == blue { luma::Color::new(red).into() } else { rgb::Color::new(red, green, blue).into() }
}

fn path_of(steps: &[PathStep]) -> Option<Path> {
    let mut path = PathBuilder::new();
    for step in steps {
        match *step {
            PathStep::Move(to) => path.move_to(rounded(to)[0], rounded(to)[1]),
            PathStep::Line(to) => path.line_to(rounded(to)[0], rounded(to)[1]),
            PathStep::Cubic(points) => {
                let [[x1, y1], [x2, y2], [x, y]] = points.map(rounded);
                path.cubic_to(x1, y1, x2, y2, x, y)
            }
            PathStep::Close => path.close(),
        }
    }
    path.finish()
}
