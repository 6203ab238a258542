//! The index of ideographs, Tangut and like scripts by radical and strokes.

use rayon::prelude::*;

use super::page_numbers::PageNumbers;
use crate::{
    document::Block,
    font::RepresentativeGlyph,
    frame::{Frame, PagePart, Point, Rect, RegionKind, Shape},
    layout::{
        chart::SourceChart,
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow},
        inline::{Align, DrawGlyphs, DrawText, GlyphSlot, Symbol},
    },
    template::Pt,
    unicode::{CodePoint, CodeRange},
};

/// One place of a character. The fields are in the order that sorts the index.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Place<'a> {
    script: &'a str,
    radical: u32,
    /// `None` in a script whose values name the radical's character, as `22.3D374` does.
    strokes: Option<i32>,
    /// The apostrophes that mark a simplified form of the radical.
    form: usize,
    code: CodePoint,
    radical_character: Option<CodePoint>,
}

pub(crate) struct RadicalIndex<'a> {
    context: Context<'a>,
    blocks: &'a [Block],
    places: Vec<Place<'a>>,
}

fn place<'a>(script: &'a str, code: CodePoint, value: &str) -> Option<Place<'a>> {
    let (radical, rest) = value.split_once('.').unwrap_or((value, ""));
    let (number, radical_character) = (radical.trim_end_matches('\''), CodePoint::from_standard_hex(rest));
    let strokes = if radical_character.is_some() || rest.is_empty() { None } else { Some(rest.parse().ok()?) };
    Some(Place {
        script,
        radical: number.parse().ok()?,
        strokes,
        form: radical.len() - number.len(),
        code,
        radical_character,
    })
}

/// The characters of a block, whether it names them or not.
fn characters<'a>(context: Context<'a>, block: &'a Block) -> impl Iterator<Item = CodePoint> {
    let unnamed = (!block.has_names).then(|| block.unnamed_codes()).into_iter().flatten();
    let unnamed =
        unnamed.filter(move |code| context.properties.category(*code, false).is_some() && block.entry(*code).is_none());
    block.characters().map(|entry| entry.code).chain(unnamed)
}

impl<'a> RadicalIndex<'a> {
    pub fn of(context: Context<'a>, blocks: &'a [Block]) -> Self {
        let (data, mut places) = (&context.properties.data, Vec::new());
        for property in data.properties() {
            let Some(script) = context.template.sources.script_of_strokes(property) else { continue };
            let with_values =
                blocks.iter().filter(|block| block.code_page.is_none() && data.has_in(property, block.range));
            for code in with_values.flat_map(|block| characters(context, block)) {
                let values = data.get(property, code).unwrap_or_default().split_whitespace();
                places.extend(values.filter_map(|value| place(script, code, value)));
            }
        }
        places.par_sort_unstable();
        places.dedup();
        Self { context, blocks, places }
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// The characters that have no place, though others of their block have one.
    pub fn left_out(&self) -> Vec<CodePoint> {
        let placed = CodeRange::of_codes(self.places.iter().map(|place| place.code));
        let blocks = self.blocks.iter().filter(|block| block.shown.overlaps_any(&placed));
        blocks
            .flat_map(|block| characters(self.context, block))
            .filter(|code| !CodeRange::single(*code).overlaps_any(&placed))
            .collect()
    }

    pub(super) fn pages(&self, pages: &PageNumbers) -> Vec<PageBody> {
        let (context, template) = (self.context, self.context.template);
        let (count, width) = template.columns_near(*template.index.radical_column_width);
        let charts = Vec::from_iter(self.blocks.iter().map(|block| (block, SourceChart::all_of(context, block))));
        let charts =
            Vec::from_iter(charts.iter().flat_map(|(block, own)| own.iter().map(|chart| (block.shown, chart))));
        let of_radical = |places: &[Place]| {
            let mut groups = vec![self.heading(&places[0], width)];
            for same in places.chunk_by(|a, b| a.strokes == b.strokes) {
                let row = |(index, place): (usize, &Place)| {
                    let mut charts = charts.iter().filter(|(range, _)| range.contains(place.code));
                    let of_source = charts.find_map(|(_, chart)| {
                        chart.items(place.code).into_iter().filter_map(|item| item.glyph).find(is_drawn)
                    });
                    self.row(place, of_source, index == 0, pages, width)
                };
                groups.extend(same.iter().enumerate().map(row));
            }
            groups
        };
        let of_script = |places: &[Place]| {
            let groups = places.par_chunk_by(|a, b| a.radical == b.radical).flat_map_iter(of_radical).collect();
            flow(groups, &columns_across(context, (count, width)))
        };
        self.places.chunk_by(|a, b| a.script == b.script).flat_map(of_script).collect()
    }

    /// Draws a glyph if there is one. A question mark would tell nothing beside the code or the number.
    fn glyph(&self, frame: &mut Frame, symbol: &Symbol, centre: Pt) {
        let size = *self.context.template.index.radical_glyph_size;
        let bounds = Rect::new(centre - size * 0.55, -size * 0.85, size * 1.1, size * 1.1);
        if matches!(symbol, Symbol::Character(_, glyph) if is_drawn(glyph)) {
            frame.region(bounds, RegionKind::Part(PagePart::Aside));
            frame.symbol(self.context, symbol, GlyphSlot { origin: Point::new(centre, size * 0.1), size, bounds });
        }
    }

    fn heading(&self, place: &Place, width: Pt) -> LineGroup {
        let (context, number) = (self.context, place.radical.to_string());
        let (size, style) = (*context.template.index.radical_glyph_size, &context.text().subheader);
        let mut frame = Frame::default();
        frame.fill(Shape::Rect(Rect::new(Pt::ZERO, -size * 0.95, width, size * 1.3)), context.template.colours.absent);
        frame.label(context, &number, style, Point::new(width * 0.46, Pt::ZERO), Align::Left, width * 0.5);
        let radical =
            place.radical_character.or_else(|| context.template.sources.script(place.script)?.radical(&number));
        radical.into_iter().for_each(|code| self.glyph(&mut frame, &Symbol::cited(context, code), width * 0.35));
        let line = Line { depth: size * 0.35, ..Line::new(frame, size * 1.7, size) };
        LineGroup { region: Some(RegionKind::Heading(number)), ..LineGroup::of(vec![line]).kept_with_next() }
    }

    fn row(
        &self,
        place: &Place,
        of_source: Option<RepresentativeGlyph>,
        is_first: bool,
        pages: &PageNumbers,
        width: Pt,
    ) -> LineGroup {
        let (context, style, size) =
            (self.context, &self.context.text().index, *self.context.template.index.radical_glyph_size);
        let (mut frame, at) = (Frame::default(), |share: f32| Point::new(width * share, Pt::ZERO));
        // The radical is on every line, since a column may start anywhere.
        let strokes = place.strokes.map(|strokes| format!(".{strokes}")).unwrap_or_default();
        let value = format!("{}{}{strokes}", place.radical, "'".repeat(place.form));
        let own_style = if is_first { &context.text().subheader.sized(style.size) } else { style };
        frame.label(context, &value, own_style, at(0.25), Align::Right, width * 0.25);
        let symbol =
            of_source.map_or_else(|| Symbol::cited(context, place.code), |glyph| Symbol::Character(place.code, glyph));
        self.glyph(&mut frame, &symbol, width * 0.35);
        frame.label(
            context,
            &place.code.to_string(),
            &context.text().entry_code.sized(style.size),
            at(0.46),
            Align::Left,
            width * 0.22,
        );
        if let Some((page, target)) = pages.of(place.code) {
            frame.label(context, &page.to_string(), style, at(0.84), Align::Right, width * 0.16);
            frame.region(Rect::new(Pt::ZERO, -size * 0.85, width, size * 1.1), RegionKind::Link(target));
        }
        LineGroup::of(vec![Line::new(frame, size * if is_first { 1.45 } else { 1.15 }, size)])
    }
}

fn is_drawn(glyph: &RepresentativeGlyph) -> bool {
    matches!(glyph, RepresentativeGlyph::Drawn(_))
}
