//! Characters that no font draws.

use crate::document::{Block, CodePoint, Diagnostic, Place, Rule, count_of};

/// One warning for all of them. `missing` holds the codes of each of `blocks`.
pub(crate) fn missing_glyphs(blocks: &[Block], missing: &[Vec<CodePoint>]) -> Option<Diagnostic> {
    const MOST_NAMED: usize = 6;
    let mut lacking: Vec<(&Block, &Vec<CodePoint>)> =
        blocks.iter().zip(missing).filter(|(_, codes)| !codes.is_empty()).collect();
    let place = Place::whole_file(&lacking.first()?.0.place.file);
    lacking.sort_by_key(|(_, codes)| std::cmp::Reverse(codes.len()));
    let describe = |(block, codes): &(&Block, &Vec<CodePoint>)| match codes[..] {
        [only] => format!("{} ({only})", block.name),
        _ => format!("{} ({})", block.name, codes.len()),
    };
    let mut places = lacking.iter().take(MOST_NAMED).map(describe).collect::<Vec<_>>().join(", ");
    if lacking.len() > MOST_NAMED {
        places += &format!(" and {}", count_of(lacking.len() - MOST_NAMED, "other block"));
    }
    let total = count_of(lacking.iter().map(|(_, codes)| codes.len()).sum(), "character");
    let message =
        format!("no glyph for {total}, in {places}; add a font with --font, and see `codechart fonts` for the details");
    Some(Diagnostic::new(Rule::MissingGlyph, &place, message))
}
