//! Lays out the tables of joining forms, syllables and conjuncts.

use super::forms::{FormTable, Heading, Row, short_name};
use crate::{
    frame::{FormCodes, Frame, PagePart, Point, Rect, RegionKind, Shape},
    layout::{
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow},
        inline::{Align, DrawGlyphs, DrawText, GlyphSlot, Symbol},
    },
    template::Pt,
};

/// The sizes of a table's parts. They follow from the size of its glyphs.
#[derive(Clone, Copy)]
struct Measures<'a> {
    context: Context<'a>,
    size: Pt,
    label_width: Pt,
    cell_width: Pt,
    cell_height: Pt,
}

pub(crate) fn table_pages(context: Context, table: &FormTable) -> Vec<PageBody> {
    let template = context.template;
    let room = template.text_bottom() - template.list.last_baseline - template.text_top();
    let size = (*template.specimen.table_size).min(template.text_width() / 6.0).min(room / 6.0);
    let (label_width, is_flowing) = (size * 2.6, table.columns.is_empty());
    let cell_width = size * if is_flowing { 2.4 } else { 2.0 };
    let fitting = (((template.text_width() - label_width) / cell_width) as usize).max(1);
    let measures =
        Measures { context, size, label_width, cell_width, cell_height: size * if is_flowing { 2.5 } else { 2.1 } };
    if is_flowing {
        let cell_width = (template.text_width() - label_width) / fitting as f32;
        let measures = Measures { cell_width, ..measures };
        let rows = table.rows.iter().flat_map(|row| row.forms.chunks(fitting).map(move |forms| (row, forms)));
        let groups = rows.map(|(row, forms)| LineGroup::of(vec![measures.row(row, forms, true)]));
        return flow(groups.collect(), &columns_across(context, (1, template.text_width())));
    }
    // A wide table is cut into parts of equal width, and a narrow one is set in several columns.
    let per_part = table.columns.len().div_ceil(table.columns.len().div_ceil(fitting));
    let gap = template.list.column_gap;
    let across = (((template.text_width() + gap) / (label_width + cell_width * per_part as f32 + gap)) as usize).max(1);
    let width = (template.text_width() + gap) / across as f32 - gap;
    let measures = Measures { cell_width: ((width - label_width) / per_part as f32).min(cell_width * 1.5), ..measures };
    let mut groups = Vec::new();
    for (part, headings) in table.columns.chunks(per_part).enumerate() {
        let columns = part * per_part..part * per_part + headings.len();
        let rows =
            Vec::from_iter(table.rows.iter().filter(|row| row.forms[columns.clone()].iter().any(Option::is_some)));
        let heading = measures.heading(headings);
        let per_column = (((room - heading.from_top) / measures.cell_height) as usize).max(1);
        let count = rows.len().div_ceil(per_column).next_multiple_of(across).max(1);
        for rows in rows.chunks(rows.len().div_ceil(count).max(1)) {
            let lines = rows.iter().map(|row| measures.row(row, &row.forms[columns.clone()], false));
            let lines = [heading.clone()].into_iter().chain(lines).collect();
            groups.push(LineGroup { starts_column: across > 1, ..LineGroup::of(lines) });
        }
    }
    flow(groups, &columns_across(context, (across, width)))
}

impl Measures<'_> {
    /// The cell at `index` in a line. The baseline of a line is its bottom edge.
    fn cell(self, index: usize) -> Rect {
        let left = self.label_width + self.cell_width * index as f32;
        Rect::new(left, -self.cell_height, self.cell_width, self.cell_height)
    }

    fn caption(self, frame: &mut Frame, text: &str, area: Rect, y: Pt) {
        let style = self.context.text().legend.sized(self.size * 0.3);
        frame.label(self.context, text, &style, Point::new(area.centre().x, y), Align::Centre, area.width() * 0.92);
    }

    fn draw(self, frame: &mut Frame, symbol: &Symbol, area: Rect) {
        let bounds = area.inset(self.size * 0.05);
        let origin = Point::new(area.centre().x, area.centre().y + self.size * 0.28);
        frame.symbol(self.context, symbol, GlyphSlot { origin, size: self.size, bounds });
    }

    fn heading(self, headings: &[Heading]) -> Line {
        let (mut frame, caption_height) = (Frame::default(), self.size * 0.5);
        let mut height = caption_height;
        for (index, heading) in headings.iter().enumerate() {
            let cell = self.cell(index);
            let text = match *heading {
                Heading::Position(position) => self.context.template.strings.joining_positions[position].clone(),
                Heading::Sign(code) => {
                    height = self.cell_height;
                    frame.region(cell, RegionKind::Part(PagePart::Aside));
                    let area = Rect { bottom: -caption_height * 1.4, ..cell };
                    self.draw(&mut frame, &Symbol::cited(self.context, code), area);
                    self.caption(&mut frame, &code.to_string(), cell, -caption_height * 1.1);
                    short_name(self.context, code)
                }
            };
            self.caption(&mut frame, &text, cell, -caption_height * 0.35);
        }
        Line::new(frame, height + self.size, height)
    }

    fn row(self, row: &Row, forms: &[Option<FormCodes>], has_captions: bool) -> Line {
        let (mut frame, template, styles) = (Frame::default(), self.context.template, self.context.text());
        let rule =
            |frame: &mut Frame, area| frame.stroke(Shape::Rect(area), template.grid.thin_rule, template.colours.rules);
        let label = Rect::new(Pt::ZERO, -self.cell_height, self.label_width, self.cell_height);
        rule(&mut frame, label);
        let (name_style, middle) = (styles.legend.sized(self.size * 0.42), label.centre());
        frame.label(self.context, &row.label, &name_style, middle, Align::Centre, label.width() * 0.92);
        self.caption(&mut frame, &row.code.to_string(), label, middle.y + self.size * 0.45);
        for (index, form) in forms.iter().enumerate() {
            let mut cell = self.cell(index);
            rule(&mut frame, cell);
            let Some(form) = form else { continue };
            frame.region(cell, RegionKind::Part(PagePart::Form(Box::new(*form))));
            if has_captions {
                let is_named = |code: &&_| self.context.properties.combining_class(**code).0 != VIRAMA_CLASS;
                let names = form.codes().iter().filter(is_named).map(|code| short_name(self.context, *code));
                self.caption(&mut frame, &Vec::from_iter(names).join(" + "), cell, -self.size * 0.15);
                cell = Rect { bottom: cell.bottom - self.size * 0.4, ..cell };
            }
            self.draw(&mut frame, &Symbol::sequence(self.context, form.codes()), cell);
        }
        Line::new(frame, self.cell_height, self.cell_height)
    }
}

const VIRAMA_CLASS: u8 = 9;
