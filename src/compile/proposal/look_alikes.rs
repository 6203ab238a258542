//! Answers whether a proposed character is encoded already.

use rustc_hash::FxHashMap;

use crate::{
    compile::chart::LoadedChart,
    font::{GlyphMatch, RepresentativeGlyph, representative_glyph},
    layout::{Context, LookAlikeRow, PageBody, look_alike_pages},
    pdf::run_in_parallel,
    similar::{EncodedShapes, closest_names},
    unicode::{CodePoint, CodeRange, Properties},
};

const DEFAULT_LOOK_ALIKES: usize = 10;

/// The encoded characters that are closest to a proposed one, the closest first.
#[derive(serde::Serialize)]
pub(crate) struct LookAlikes {
    pub code: CodePoint,
    /// Empty if the character has no glyph.
    pub by_shape: Vec<CodePoint>,
    pub by_name: Vec<CodePoint>,
}

/// Where a draft has borrowed a code, the other fonts have another character there.
fn glyph_of(chart: &LoadedChart, code: CodePoint) -> Option<GlyphMatch> {
    let is_borrowed = code.is_encoded() && chart.content.properties.is_draft(code);
    chart
        .fonts
        .search(code, |found| (found.face.ink(found.glyph).is_some() && (found.given || !is_borrowed)).then_some(found))
}

pub(crate) fn encoded_shapes(chart: &LoadedChart) -> EncodedShapes {
    let new = chart.new_characters(&chart.content.document.blocks).into_iter();
    let glyphs = Vec::from_iter(new.filter_map(|(code, _)| chart.fonts.search_given(code)));
    EncodedShapes::new(&chart.fonts, !chart.settings.fonts.folders.is_empty(), &glyphs, &chart.content.properties)
}

pub(crate) fn look_alikes(
    chart: &LoadedChart,
    shapes: &EncodedShapes,
    characters: &[(CodePoint, &str)],
) -> Vec<LookAlikes> {
    let (properties, count) =
        (&*chart.content.properties, chart.settings.style.look_alike_count.unwrap_or(DEFAULT_LOOK_ALIKES));
    let find = |&(code, name): &(CodePoint, &str)| {
        let by_shape = glyph_of(chart, code).and_then(|glyph| shapes.closest(code, &glyph, properties, count));
        let by_name = closest_names(name, Some(code).filter(|code| !properties.is_draft(*code)), count);
        LookAlikes { code, by_shape: by_shape.unwrap_or_default(), by_name }
    };
    run_in_parallel(characters.iter().collect(), find)
}

/// The look-alikes that the author has chosen for `code`, if they have made a choice.
pub(crate) fn chosen_look_alikes(chart: &LoadedChart, code: CodePoint) -> Option<Vec<CodePoint>> {
    let chosen = chart.settings.style.look_alikes.iter().find(|own| own.value.0 == code)?;
    Some(chosen.value.1.0.iter().copied().filter(|other| other.is_encoded()).collect())
}

/// The fonts and the properties that show `code` as it is encoded, and not what the draft has there.
/// `standard` must be the default properties.
pub(crate) fn as_encoded<'a>(chart: &'a LoadedChart, standard: &'a Properties, code: CodePoint) -> Context<'a> {
    let own = Context { properties: standard, ..chart.context() };
    let Some(fonts) = &chart.design.old_fonts else { return own };
    let is_replaced =
        chart.content.properties.is_draft(code) || CodeRange::single(code).overlaps_any(&chart.content.changes.redrawn);
    // A draft font may have any glyph on a key, so it draws only what no other font has.
    let is_lacking = matches!(representative_glyph(fonts, code, standard), RepresentativeGlyph::Missing);
    if is_lacking && !is_replaced { own } else { Context { fonts, ..own } }
}

/// The table. It has the author's choice for a character, or else the closest shapes.
pub(crate) fn look_alike_table(chart: &LoadedChart) -> Vec<PageBody> {
    let (characters, standard) = (chart.new_characters(chart.blocks()), Properties::default());
    let open =
        Vec::from_iter(characters.iter().copied().filter(|(code, _)| chosen_look_alikes(chart, *code).is_none()));
    let found = if open.is_empty() { Vec::new() } else { look_alikes(chart, &encoded_shapes(chart), &open) };
    // With no glyph, "none" would be a claim that nothing supports.
    let mut found = FxHashMap::from_iter(
        found.into_iter().map(|own| (own.code, if own.by_shape.is_empty() { own.by_name } else { own.by_shape })),
    );
    let rows = Vec::from_iter(characters.into_iter().map(|(code, name)| {
        let shown = found.remove(&code).or_else(|| chosen_look_alikes(chart, code)).unwrap_or_default();
        LookAlikeRow {
            code,
            name,
            look_alikes: shown.into_iter().map(|other| (other, as_encoded(chart, &standard, other))).collect(),
        }
    }));
    if rows.is_empty() { Vec::new() } else { look_alike_pages(chart.context(), &rows) }
}
