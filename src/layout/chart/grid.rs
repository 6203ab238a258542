//! Draws the grid of a block: sixteen rows, and as many columns as fit on a page.

use rustc_hash::FxHashSet;

use crate::{
    document::{Block, EncodedCharacter, Entry, Selector},
    font::{Cell, Repertoire, RepresentativeGlyph},
    frame::{Frame, FrameItem, Point, Rect, RegionKind, Role, Shape},
    layout::{
        context::Context,
        inline::{Align, DrawGlyphs, DrawText, GlyphSlot, Symbol},
    },
    template::{Colour, Pt, Template},
    unicode::{CodePoint, CodeRange, standard_selectors},
};

const ROWS: usize = 16;

fn cell_height(template: &Template) -> Pt {
    ((template.text_height() - template.grid.top) / ROWS as f32).min(*template.grid.cell_height)
}

/// The factor by which cells and their contents shrink on a short page.
fn scale(template: &Template) -> f32 {
    cell_height(template) / *template.grid.cell_height
}

fn widest_grid(template: &Template) -> Pt {
    template.text_width() - template.grid.inset * 2.0
}

pub(super) fn cell_width(template: &Template, columns: usize) -> Pt {
    (widest_grid(template) / columns as f32).min(*template.grid.cell_width * scale(template))
}

/// Splits `range` into one range for each grid page. Columns are divided evenly, and the larger pages come first.
pub(super) fn split(template: &Template, range: CodeRange) -> Vec<CodeRange> {
    /// Cells narrower than this share of their usual width would crowd their glyphs.
    const MIN_WIDTH_SHARE: f32 = 0.8;
    let range = range.whole_columns();
    let columns = range.count() / ROWS;
    let columns_that_fit =
        (widest_grid(template) / (*template.grid.cell_width * scale(template) * MIN_WIDTH_SHARE)) as usize;
    let pages = columns.div_ceil(template.grid.most_columns.0.min(columns_that_fit).max(1));
    let mut first = range.first;
    let next_page = |page: usize| {
        let cells = ((columns / pages + usize::from(page < columns % pages)) * ROWS) as i32;
        let part = CodeRange::new(first, first.step(cells - 1));
        first = first.step(cells);
        part
    };
    (0..pages).map(next_page).collect()
}

pub(super) struct BlockGrid<'a> {
    context: Context<'a>,
    block: &'a Block,
    repertoire: &'a Repertoire<'a>,
    with_variants: FxHashSet<CodePoint>,
}

impl<'a> BlockGrid<'a> {
    pub fn new(context: Context<'a>, block: &'a Block, repertoire: &'a Repertoire<'a>) -> Self {
        let has_sequence =
            |entry: &&Entry| entry.variations().any(|variation| matches!(variation.selector, Selector::Code(_)));
        let standardized = block.standardized.iter().filter(|(code, all)| all.iter().any(|own| own.base == **code));
        let listed = block.entries().filter(has_sequence).map(|entry| entry.code);
        let drawn = block.draws_left_out.then(|| block.shown.codes()).into_iter().flatten();
        let published = drawn.filter(|code| standard_selectors(*code).next().is_some());
        let with_variants = listed.chain(standardized.map(|(code, _)| *code)).chain(published).collect();
        Self { context, block, repertoire, with_variants }
    }

    /// The columns of placeholders that follow `part` in its grid. A few stand after the end of their block.
    pub fn annex(&self, part: CodeRange) -> Vec<CodeRange> {
        const MAX_CELLS: usize = 2 * ROWS;
        let columns = self.block.placeholder_columns();
        let fits = columns.iter().map(|own| own.count()).sum::<usize>() <= MAX_CELLS;
        if fits && part.contains(self.block.shown.last) { columns } else { Vec::new() }
    }

    /// Draws the grid of `part`, which consists of whole columns, centred horizontally on `centre`.
    pub fn draw(&self, part: CodeRange, centre: Pt) -> Frame {
        let template = self.context.template;
        let codes = Vec::from_iter([part].into_iter().chain(self.annex(part)).flat_map(CodeRange::codes));
        let columns = codes.len() / ROWS;
        let (width, height) = (cell_width(template, columns), cell_height(template));
        let left = centre - width * columns as f32 / 2.0;
        let area =
            Rect::new(left, template.text_top() + template.grid.top, width * columns as f32, height * ROWS as f32);
        let rect_of = |index: usize| {
            Rect::new(left + width * (index / ROWS) as f32, area.top + height * (index % ROWS) as f32, width, height)
        };
        let cells: Vec<(CodePoint, Rect, Cell)> =
            codes.into_iter().enumerate().map(|(index, code)| (code, rect_of(index), self.cell_at(code))).collect();
        let mut frame = Frame::default();
        frame.region(area, RegionKind::Role(Role::Grid { columns }));
        self.backgrounds(&mut frame, &cells);
        self.rules(&mut frame, part, area, columns);
        self.axes(&mut frame, &cells);
        for (code, rect, cell) in &cells {
            self.cell(&mut frame, *code, *rect, cell);
        }
        frame
    }

    /// The character that the block's code page has at `place`, which is a byte value. `None` if there is none.
    fn encoded(&self, place: CodePoint) -> Option<&EncodedCharacter> {
        self.block.code_page.as_ref()?.characters.get(&(place.value() as u8))
    }

    fn cell_at(&self, place: CodePoint) -> Cell<'a> {
        match &self.block.code_page {
            Some(page) if self.encoded(place).is_some() || page.leads.contains(&(place.value() as u8)) => Cell::Blank,
            Some(_) => Cell::Reserved,
            None => self.repertoire.cell(place),
        }
    }

    fn tints(&self, place: CodePoint) -> Vec<Colour> {
        match (self.encoded(place).map(|encoded| &encoded.codes.0[..]), &self.block.code_page) {
            (Some(&[code]), _) => self.context.tints(code),
            (Some(_), _) => Vec::new(),
            (None, Some(_)) => vec![self.context.template.colours.absent],
            (None, None) => self.context.tints(place),
        }
    }

    fn backgrounds(&self, frame: &mut Frame, cells: &[(CodePoint, Rect, Cell)]) {
        let (grid, colours) = (&self.context.template.grid, &self.context.template.colours);
        let mut hatched: Vec<Rect> = Vec::new();
        for column in cells.chunks(ROWS) {
            for run in column.split(|(.., cell)| !matches!(cell, Cell::Reserved)) {
                let (Some((_, first, _)), Some((_, last, _))) = (run.first(), run.last()) else { continue };
                let rect = Rect { bottom: last.bottom, ..*first };
                let is_beside = |wide: &Rect| {
                    (wide.top, wide.bottom) == (rect.top, rect.bottom) && (wide.right - rect.left).abs() < Pt(0.01)
                };
                match hatched.last_mut() {
                    Some(wide) if is_beside(wide) => wide.right = rect.right,
                    _ => hatched.push(rect),
                }
            }
        }
        let (width, spacing) = (grid.hatch_width, *grid.hatch_spacing);
        let hatch = |rect| FrameItem::Hatch { shape: Shape::Rect(rect), width, spacing, colour: colours.hatching };
        frame.items.extend(hatched.into_iter().map(hatch));
        for (code, rect, cell) in cells {
            match cell {
                Cell::Noncharacter => frame.fill(Shape::Rect(*rect), colours.noncharacter),
                Cell::Character(_) | Cell::Blank => frame.tint(*rect, &self.tints(*code)),
                Cell::Reserved | Cell::Omitted => {}
            }
        }
    }

    fn rules(&self, frame: &mut Frame, part: CodeRange, area: Rect, columns: usize) {
        let template = self.context.template;
        let (thin, heavy, colour) = (template.grid.thin_rule, template.grid.heavy_rule, template.colours.rules);
        let horizontal = |y: Pt| Shape::Line(Point::new(area.left, y), Point::new(area.right, y));
        let vertical = |x: Pt, top: Pt, bottom: Pt| Shape::Line(Point::new(x, top), Point::new(x, bottom));
        for row in 1..ROWS {
            frame.stroke(horizontal(area.top + area.height() * (row as f32 / ROWS as f32)), thin, colour);
        }
        for column in 0..=columns {
            let x = area.left + area.width() * (column as f32 / columns as f32);
            frame.stroke(vertical(x, area.top, area.bottom), thin, colour);
        }
        frame.stroke(horizontal(area.top), heavy, colour);
        frame.stroke(horizontal(area.bottom), heavy, colour);
        let end_of_part = match part.count() / ROWS {
            own if own < columns => area.left + area.width() * (own as f32 / columns as f32),
            _ => area.right,
        };
        for (x, end) in [(area.left, self.block.range.first), (end_of_part, self.block.range.last)] {
            if part.contains(end) {
                let top = template.text_top() + template.grid.side_rule_top;
                frame.stroke(vertical(x, top, area.bottom + heavy / 2.0), heavy, colour);
            }
        }
    }

    fn axes(&self, frame: &mut Frame, cells: &[(CodePoint, Rect, Cell)]) {
        let (context, template) = (self.context, self.context.template);
        let style = &context.text().grid_label;
        let style = &style.sized(style.size * scale(template));
        for (code, rect, _) in cells.iter().step_by(ROWS) {
            let label = match &self.block.code_page {
                Some(page) => format!("{}{:X}_", page.lead_in_hex(), code.value() >> 4),
                None => code.column_label(),
            };
            let at = Point::new(rect.centre().x, template.text_top() + template.grid.label_baseline);
            frame.label(context, &label, style, at, Align::Centre, rect.width() - template.grid.thin_rule * 2.0);
        }
        for (row, (_, rect, _)) in cells.iter().take(ROWS).enumerate() {
            let at =
                Point::new(rect.left - rect.width() / 4.0, rect.top + template.grid.glyph_baseline * scale(template));
            frame.label(context, &format!("{row:X}"), style, at, Align::Centre, rect.width() / 2.5);
        }
    }

    fn cell(&self, frame: &mut Frame, code: CodePoint, rect: Rect, cell: &Cell) {
        const DIGIT_HEIGHT: f32 = 0.7;
        let (context, grid, scale) = (self.context, &self.context.template.grid, scale(self.context.template));
        let mut style = context.text().cell_code.sized(context.text().cell_code.size * scale.sqrt());
        // Keep the code inside the cell, even if a template changes only the cell's height.
        let code_baseline = (rect.top + grid.code_baseline * scale).min(rect.bottom - grid.padding * scale);
        if matches!(cell, Cell::Reserved) && self.block.code_page.is_none() {
            frame.region(rect, RegionKind::FreeCell(code));
        }
        if matches!(cell, Cell::Reserved | Cell::Omitted) {
            return;
        }
        let (character, symbol, label) = match (self.encoded(code), cell) {
            (Some(EncodedCharacter { codes, .. }), _) => {
                (codes.single(), Some(Symbol::sequence(context, &codes.0)), codes.to_string())
            }
            _ if self.block.code_page.is_some() => (None, None, context.template.strings.lead_byte.clone()),
            (_, Cell::Character(glyph)) => {
                (Some(code), Some(Symbol::Character(code, RepresentativeGlyph::clone(glyph))), code.to_string())
            }
            _ => (Some(code), None, code.to_string()),
        };
        character.into_iter().for_each(|code| frame.region(rect, RegionKind::Cell(code)));
        if let Some(symbol) = symbol {
            let bottom = (code_baseline - style.size * DIGIT_HEIGHT).max(rect.centre().y);
            let origin = Point::new(rect.centre().x, (rect.top + grid.glyph_baseline * scale).min(bottom));
            let bounds = Rect { bottom, ..rect }.inset(grid.padding * scale);
            frame.symbol(context, &symbol, GlyphSlot { origin, size: *grid.glyph_size * scale, bounds });
        }
        if matches!(cell, Cell::Noncharacter) {
            style.colour = context.text().tab.colour;
        }
        let at = Point::new(rect.centre().x, code_baseline);
        frame.label(context, &label, &style, at, Align::Centre, rect.inset(grid.padding).width());
        if self.with_variants.contains(&code) {
            let (corner, leg) = (Point::new(rect.right, rect.top), grid.variation_corner);
            let triangle = [corner, Point { x: corner.x - leg, ..corner }, Point { y: corner.y + leg, ..corner }];
            frame.fill(Shape::Triangle(triangle), context.template.colours.rules);
        }
    }
}
