//! Writes the content stream of a page.

use super::{
    subsets::Subsets,
    syntax::{push_number, push_thousandths, thousandths},
    text::TextState,
};
use crate::{
    error::{Error, Result},
    font::{Face, GlyphId, TextGlyph},
    frame::{Frame, Point, TextRun},
    pdf::{
        painting::{Canvas, Painter, PathStep, StrokeStyle},
        text::{TextCanvas, by_copy},
    },
    template::{Colour, Pt},
};

/// How a page starts to paint.
const FIRST_STROKE: StrokeStyle = StrokeStyle { width: Pt(1.0), colour: Colour([0; 3]), dash: None };

pub(super) struct PageContent<'a> {
    pub operators: Vec<u8>,
    /// The indices of the subsets that the page uses. It names them `f0`, `f1` and so on.
    pub fonts: Vec<usize>,
    subsets: &'a Subsets,
    /// What the operators so far have set. Only changes are written.
    fill: Colour,
    stroke: StrokeStyle,
    text: TextState,
}

impl<'a> PageContent<'a> {
    pub fn of(frame: &Frame, height: Pt, subsets: &'a Subsets) -> Result<Self> {
        let mut operators = Vec::with_capacity(1 << 15);
        // As in krilla's pages, y grows downwards.
        // `diff` would see a rectangle as changed if its corners came in another order.
        operators.extend(format!("q 1 0 0 -1 0 {} cm\n", height.0).bytes());
        let (fill, stroke) = (FIRST_STROKE.colour, FIRST_STROKE);
        let blank = Self { operators, fonts: Vec::new(), subsets, fill, stroke, text: TextState::new() };
        let mut painter = Painter::new(blank);
        frame.all_items().try_for_each(|item| painter.paint(&item))?;
        let mut content = painter.finish()?;
        content.text.close(&mut content.operators);
        // A program that stamps the page appends its drawing, and expects the usual axes.
        content.operators.push(b'Q');
        Ok(content)
    }

    /// `operators` are those for grey and for RGB.
    fn push_colour(&mut self, Colour(rgb): Colour, operators: [&[u8]; 2]) {
        let is_grey = rgb[0] == rgb[1] && rgb[1] == rgb[2];
        let (parts, operator) = if is_grey { (&rgb[..1], operators[0]) } else { (&rgb[..], operators[1]) };
        parts.iter().for_each(|part| push_number(&mut self.operators, f32::from(*part) / 255.0));
        self.operators.extend(operator);
    }

    fn set_fill(&mut self, colour: Colour) {
        if std::mem::replace(&mut self.fill, colour) != colour {
            self.push_colour(colour, [b"g ", b"rg "]);
        }
    }

    fn set_stroke(&mut self, style: StrokeStyle) {
        let before = std::mem::replace(&mut self.stroke, style);
        if style.colour != before.colour {
            self.push_colour(style.colour, [b"G ", b"RG "]);
        }
        let out = &mut self.operators;
        if style.width != before.width {
            push_number(out, style.width.0);
            out.extend(b"w ");
        }
        if style.dash != before.dash {
            // A small error in the length of a dash adds up along the line, so it keeps all its digits.
            let dash = style.dash.filter(|[dash, _]| dash.0.is_normal());
            let pattern = dash.map(|[Pt(dash), Pt(gap)]| format!("[{dash} {gap}]{} d ", dash / 2.0));
            out.extend(pattern.as_deref().unwrap_or("[]0 d ").bytes());
        }
    }

    fn push_path(&mut self, path: &[PathStep], origin: Point, operator: &[u8]) {
        let out = &mut self.operators;
        for step in path {
            let (points, operator): (&[Point], _) = match step {
                PathStep::Move(to) => (&[*to], b"m "),
                PathStep::Line(to) => (&[*to], b"l "),
                PathStep::Cubic(points) => (points, b"c "),
                PathStep::Close => (&[], b"h "),
            };
            for length in points.iter().flat_map(|point| [point.x - origin.x, point.y - origin.y]) {
                push_length(out, length);
            }
            out.extend(operator);
        }
        out.extend(operator);
    }
}

impl TextCanvas for PageContent<'_> {
    fn text(&mut self, run: &TextRun) -> Result<()> {
        let lost = || Error::output("cannot make the PDF, because a glyph is in none of its fonts");
        let part = self.subsets.part_of(run).ok_or_else(lost)?;
        self.set_fill(run.colour);
        let copy_for = |glyph: &TextGlyph| part.texts.copy_for(glyph.id, run.text_of(glyph));
        by_copy(run, copy_for, |stretch, copy| {
            let subset = part.first_subset + copy;
            let font = self.fonts.iter().position(|known| *known == subset).unwrap_or_else(|| {
                self.fonts.push(subset);
                self.fonts.len() - 1
            });
            self.text.show(&mut self.operators, stretch, font, &self.subsets.all[subset]).ok_or_else(lost)
        })
    }

    fn outlines(&mut self, run: &TextRun) -> Result<()> {
        self.text.close(&mut self.operators);
        self.set_fill(run.colour);
        let (across, mut pen) = (run.size * run.stretch, run.origin.x);
        for glyph in &run.glyphs {
            let origin = [pen + across * glyph.x_offset, run.origin.y - run.size * glyph.y_offset];
            pen += across * glyph.advance;
            let path = glyph_path(&run.face, glyph.id);
            if !path.is_empty() {
                // Counted from its own origin, a glyph that comes again compresses to little.
                let [x_scale, y_scale] = [across, -run.size].map(|em| em.0 / PATH_EM);
                self.operators.extend(format!("q {x_scale} 0 0 {y_scale} ").bytes());
                origin.into_iter().for_each(|length| push_length(&mut self.operators, length));
                self.operators.extend(b"cm ");
                self.push_path(&path, Point::default(), b"f Q\n");
            }
        }
        Ok(())
    }
}

impl Canvas for PageContent<'_> {
    fn fill(&mut self, path: &[PathStep], colour: Colour) {
        if !path.is_empty() {
            self.text.close(&mut self.operators);
            self.set_fill(colour);
            self.push_path(path, Point::default(), b"f\n");
        }
    }

    fn stroke(&mut self, path: &[PathStep], style: StrokeStyle, clip: Option<&[PathStep]>) {
        if path.is_empty() {
            return;
        }
        self.text.close(&mut self.operators);
        // The style is set before `q`, so that it outlasts `Q`.
        self.set_stroke(style);
        match (clip, path) {
            (Some(clip), _) => {
                self.operators.extend(b"q ");
                self.push_path(clip, Point::default(), b"W n\n");
                self.push_path(path, Point::default(), b"S Q\n");
            }
            // A page may have hundreds of equal rounded boxes. Counted from their own corners, they compress to little.
            (None, [PathStep::Move(corner), PathStep::Cubic(_), ..]) => {
                self.operators.extend(b"q 1 0 0 1 ");
                [corner.x, corner.y].into_iter().for_each(|length| push_length(&mut self.operators, length));
                self.operators.extend(b"cm ");
                self.push_path(path, *corner, b"S Q\n");
            }
            (None, _) => self.push_path(path, Point::default(), b"S\n"),
        }
    }
}

/// The size of an em in [`glyph_path`].
const PATH_EM: f32 = 1000.0;

fn glyph_path(face: &Face, glyph: GlyphId) -> Vec<PathStep> {
    let point = |at: kurbo::Point| Point::new(Pt(face.ems(at.x as f32) * PATH_EM), Pt(face.ems(at.y as f32) * PATH_EM));
    let (outline, mut path) = (face.art().outlines.path(glyph.into()).unwrap_or_default(), Vec::new());
    for contour in outline.subpaths() {
        for (index, segment) in kurbo::segments(contour.iter().copied()).enumerate() {
            let curve = segment.to_cubic();
            path.extend((index == 0).then(|| PathStep::Move(point(curve.p0))));
            path.push(match segment {
                kurbo::PathSeg::Line(line) => PathStep::Line(point(line.p1)),
                _ => PathStep::Cubic([curve.p1, curve.p2, curve.p3].map(point)),
            });
        }
    }
    path
}

fn push_length(out: &mut Vec<u8>, length: Pt) {
    push_thousandths(out, thousandths(length.0, 10));
}
