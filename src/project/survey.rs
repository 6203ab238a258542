//! Which font draws each character.

use rayon::prelude::*;

use super::Chart;
use crate::{
    document::{Block, CodePoint},
    font::{Figure, Repertoire},
};

pub(crate) struct BlockSurvey<'a> {
    pub block: &'a Block,
    /// A family, `drawn` for a dashed box, or `None` if the glyph is missing.
    pub characters: Vec<(CodePoint, Option<String>)>,
    /// False for a block without names that no font covers.
    pub has_grid: bool,
}

impl Chart {
    pub(crate) fn survey(&self) -> Vec<BlockSurvey<'_>> {
        let survey = |block| {
            let repertoire = Repertoire::of(block, &self.fonts, &self.properties);
            let font_of = |(code, figure): &(CodePoint, Figure)| match figure {
                Figure::Drawn(cluster) => (*code, Some(cluster.face.family().to_owned())),
                Figure::Boxed(_) => (*code, Some("drawn".into())),
                Figure::Missing => (*code, None),
            };
            BlockSurvey {
                block,
                characters: repertoire.figures.iter().map(font_of).collect(),
                has_grid: repertoire.has_grid,
            }
        };
        self.blocks().par_iter().map(survey).collect()
    }
}
