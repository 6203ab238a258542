//! The table of all that a proposal adds and changes, across its blocks.

use crate::{
    document::Annotation,
    font::FontSet,
    frame::{Frame, Point, Rect, RegionKind, Role, Shape},
    layout::{
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow},
        inline::{Align, DrawText, Paragraph, Symbol, annotation_paragraph, draw_cell},
        style::Style,
    },
    template::{Colour, Pt},
    unicode::CodePoint,
};

pub(crate) struct RepertoireRow {
    pub code: CodePoint,
    pub name: String,
    pub block: String,
    pub is_new: bool,
    pub is_redrawn: bool,
    pub notes: Vec<ChangeNote>,
}

/// One change to an encoded character.
pub(crate) enum ChangeNote {
    Added(Annotation),
    Removed(Annotation),
    /// A property with its old and its new value.
    Value(String),
}

/// The places of the table's columns.
struct Table<'a> {
    context: Context<'a>,
    old_fonts: &'a FontSet,
    /// The side of a glyph's cell.
    cell: Pt,
    /// The left edge of the proposed glyph's cell. The glyph of today stands before it.
    glyph: Pt,
    code: Pt,
    name: Pt,
    width: Pt,
}

/// `rows` hold the new characters and then the changed ones, each in code order.
pub(crate) fn repertoire_pages(context: Context, old_fonts: &FontSet, rows: &[RepertoireRow]) -> Vec<PageBody> {
    let (template, styles) = (context.template, context.text());
    let (cell, width, strings) = (*template.grid.glyph_size * 1.7, template.text_width(), &template.strings);
    let glyph = if rows.iter().any(|row| row.is_redrawn) { cell * 1.15 } else { Pt::ZERO };
    let code = glyph + cell * 1.3;
    let table = Table { context, old_fonts, cell, glyph, code, name: code + styles.name.size * 5.0, width };
    let (mut groups, mut above) = (Vec::new(), Pt::ZERO);
    for part in rows.chunk_by(|a, b| a.is_new == b.is_new) {
        let title = &strings.repertoire_parts[usize::from(!part[0].is_new)];
        let heading = table.counted(title, part.len(), &styles.header, above + styles.header.size * 2.2, true);
        groups.push(LineGroup { region: Some(RegionKind::Heading(title.clone())), ..heading });
        groups.push(table.headings(part.iter().any(|row| row.is_redrawn)));
        above = Pt::ZERO;
        for block in part.chunk_by(|a, b| a.block == b.block) {
            groups.push(table.counted(
                &block[0].block,
                block.len(),
                &styles.subheader,
                above + styles.subheader.size * 1.7,
                false,
            ));
            above = styles.subheader.size * 0.5;
            groups.extend(block.iter().map(|row| table.row(row, &mut above)));
        }
    }
    groups.iter_mut().last().into_iter().for_each(|last| last.keep_with_next = true);
    let total = table.counted(&strings.total, rows.len(), &styles.header, above + styles.header.size * 2.2, true);
    groups.push(LineGroup { keep_with_next: false, ..total });
    flow(groups, &columns_across(context, (1, width)))
}

impl Table<'_> {
    /// A title, with a number of characters at the right.
    fn counted(&self, title: &str, count: usize, style: &Style, distance: Pt, has_rule: bool) -> LineGroup {
        let (context, room) = (self.context, style.size * 4.0);
        let mut frame = Paragraph::single_line(context, title, style, (self.width - room).max(room)).frame;
        frame.label(context, &count.to_string(), style, Point::new(self.width, Pt::ZERO), Align::Right, room);
        if has_rule {
            let [left, right] = [Pt::ZERO, self.width].map(|x| Point::new(x, style.size * 0.4));
            frame.stroke(
                Shape::Line(left, right),
                context.template.grid.thin_rule * 2.0,
                context.template.colours.rules,
            );
        }
        LineGroup::of(vec![Line { depth: style.size * 0.5, ..Line::new(frame, distance, style.size) }]).kept_with_next()
    }

    fn headings(&self, has_old_glyphs: bool) -> LineGroup {
        let (context, style) = (self.context, &self.context.text().legend);
        let [glyph, code, name, old, proposed] = &context.template.strings.repertoire_headings;
        let (mut frame, at) = (Frame::default(), |x: Pt| Point::new(x, Pt::ZERO));
        if has_old_glyphs {
            frame.label(context, old, style, at(self.cell / 2.0), Align::Centre, self.cell);
        }
        let glyph = if has_old_glyphs { proposed } else { glyph };
        frame.label(context, glyph, style, at(self.glyph + self.cell / 2.0), Align::Centre, self.cell * 1.2);
        frame.label(context, code, style, at(self.code), Align::Left, self.name - self.code);
        frame.label(context, name, style, at(self.name), Align::Left, self.cell * 2.0);
        LineGroup::of(vec![Line::new(frame, style.size * 2.2, style.size)]).kept_with_next()
    }

    fn glyph_cell(&self, frame: &mut Frame, context: Context, code: CodePoint, left: Pt, tint: Option<Colour>) {
        let (rect, size) = (Rect::new(left, Pt::ZERO, self.cell, self.cell), *context.template.grid.glyph_size);
        draw_cell(frame, context, &Symbol::cited(context, code), rect, size, tint);
    }

    /// `above` is the distance from the line above to the top of this row. It is updated for the next one.
    fn row(&self, row: &RepertoireRow, above: &mut Pt) -> LineGroup {
        let (context, styles, colours) = (self.context, self.context.text(), &self.context.template.colours);
        let mut frame = Frame::default();
        if row.is_redrawn {
            self.glyph_cell(&mut frame, Context { fonts: self.old_fonts, ..context }, row.code, Pt::ZERO, None);
        }
        let tint = match row {
            RepertoireRow { is_new: true, .. } => colours.new,
            RepertoireRow { is_redrawn: true, .. } => colours.redrawn,
            _ => colours.changed,
        };
        self.glyph_cell(&mut frame, context, row.code, self.glyph, Some(tint));
        let room = (self.width - self.name).max(styles.name.size * 10.0);
        let name = Paragraph::of(context, context.template.strings.name(&row.name), &styles.name).lines(room, Pt::ZERO);
        let mut texts = Vec::from_iter(name.into_iter().map(|line| line.frame));
        texts.extend(row.notes.iter().flat_map(|note| self.note_lines(note, room)));
        // The first lines stand in the middle of the cell's height, and any others go on below it.
        let leading = styles.name.line_height() * 1.1;
        let beside = texts.len().min((self.cell / leading) as usize).max(1);
        let mut baseline = (self.cell - leading * (beside as f32 - 1.0)) / 2.0 + styles.name.size * 0.33;
        frame.label(
            context,
            &row.code.to_string(),
            &styles.entry_code,
            Point::new(self.code, baseline),
            Align::Left,
            self.name - self.code,
        );
        let mut texts = texts.into_iter();
        for text in texts.by_ref().take(beside) {
            frame.place(text, Point::new(self.name, baseline));
            baseline += leading;
        }
        let mut lines =
            vec![Line { depth: self.cell, ..Line::new(frame, std::mem::replace(above, self.cell), Pt::ZERO) }];
        for mut text in texts {
            text.shift(Point::new(self.name, Pt::ZERO));
            lines.push(Line::new(text, std::mem::replace(&mut baseline, leading), styles.name.size));
            *above = leading / 2.0;
        }
        LineGroup { region: Some(RegionKind::Role(Role::ListItem)), ..LineGroup::of(lines) }
    }

    fn note_lines(&self, note: &ChangeNote, room: Pt) -> Vec<Frame> {
        let (context, style, [added, removed]) =
            (self.context, &self.context.text().annotation, &self.context.template.strings.repertoire_notes);
        let (label, paragraph) = match note {
            ChangeNote::Added(annotation) => (added, annotation_paragraph(context, annotation, style)),
            ChangeNote::Removed(annotation) => (removed, annotation_paragraph(context, annotation, style)),
            ChangeNote::Value(text) => (&context.template.strings.changed, Paragraph::of(context, text, style)),
        };
        let indent = (style.size * 5.5).min(room / 2.0);
        let mut lines = Vec::from_iter(paragraph.lines(room - indent, Pt::ZERO).into_iter().map(|line| line.frame));
        lines.iter_mut().for_each(|line| line.shift(Point::new(indent, Pt::ZERO)));
        if let Some(first) = lines.first_mut() {
            let mut labelled = Frame::default();
            labelled.label(context, label, &context.text().notice, Point::default(), Align::Left, indent * 0.9);
            labelled.place(std::mem::take(first), Point::default());
            *first = labelled;
        }
        lines
    }
}
