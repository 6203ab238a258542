//! Finds which font draws each character.

use rayon::prelude::*;

use super::{chart::LoadedChart, content::Exemplars};
use crate::{
    document::Block,
    font::{Repertoire, RepresentativeGlyph},
    layout::SourceChart,
    unicode::{CodePoint, Sequence},
};

pub(crate) struct BlockSurvey<'a> {
    pub block: &'a Block,
    /// Each character with its font's family, `drawn` for a dashed box, or `None` if the glyph is missing.
    pub characters: Vec<(CodePoint, Option<String>)>,
    /// False for a block without names that no font covers.
    pub has_grid: bool,
}

/// How well the fonts cover one kind of a language's exemplar characters.
#[derive(serde::Serialize)]
pub(crate) struct ExemplarSurvey<'a> {
    pub locale: &'a str,
    pub kind: &'a str,
    pub count: usize,
    /// The codes of the characters and sequences that have no glyph.
    pub missing: Vec<String>,
}

/// Finds the exemplar characters that have no glyph. If the user gave fonts, only those fonts are searched.
pub(crate) fn survey_exemplars<'a>(chart: &'a LoadedChart) -> Vec<ExemplarSurvey<'a>> {
    let has = |code: &CodePoint| match &chart.fonts.given[..] {
        [] => !chart.lacks_glyph(*code),
        given => given.iter().any(|font| font.has(*code)),
    };
    let survey = |Exemplars { locale, kind, set }: &'a Exemplars| {
        let singles = set.ranges.iter().flat_map(|range| range.codes()).map(|code| Sequence(vec![code]));
        let all: Vec<Sequence> =
            singles.chain(set.strings.iter().map(|text| Sequence(text.chars().map(Into::into).collect()))).collect();
        let missing = all.iter().filter(|sequence| !sequence.0.iter().all(has)).map(Sequence::to_string).collect();
        ExemplarSurvey { locale, kind, count: all.len(), missing }
    };
    chart.design.exemplars.iter().map(survey).collect()
}

pub(crate) fn survey_blocks<'a>(chart: &'a LoadedChart) -> Vec<BlockSurvey<'a>> {
    let survey = |block: &'a Block| {
        let charts = SourceChart::all_of(chart.context(), block);
        if let Some(sources) = charts.first().filter(|sources| sources.has_own_fonts()) {
            let family = |glyph: RepresentativeGlyph| match glyph {
                RepresentativeGlyph::Drawn(cluster) => Some(cluster.face.family().to_owned()),
                _ => None,
            };
            let font_of = |code| (code, sources.items(code).into_iter().find_map(|item| family(item.glyph?)));
            let characters = sources.codes().into_iter().map(font_of).collect();
            return BlockSurvey { block, characters, has_grid: true };
        }
        let repertoire = Repertoire::of(block, &chart.fonts, &chart.content.properties);
        let font_of = |(code, representative): &(CodePoint, RepresentativeGlyph)| match representative {
            RepresentativeGlyph::Drawn(cluster) => (*code, Some(cluster.face.family().to_owned())),
            RepresentativeGlyph::Boxed(_) => (*code, Some("drawn".into())),
            RepresentativeGlyph::Missing | RepresentativeGlyph::Absent => (*code, None),
        };
        let characters = repertoire.glyphs.iter().map(font_of).collect();
        BlockSurvey { block, characters, has_grid: repertoire.has_grid }
    };
    chart.blocks().par_iter().map(survey).collect()
}
