//! Makes an installable font of the user's glyphs, at their proposed codes.

use super::chart::LoadedChart;
use crate::{
    advice::{Advice, count_of},
    document::{Diagnostic, Rule, SourceLocation},
    error::{Error, Result},
    font::{Face, installable_font},
    lint::list_codes,
    unicode::CodePoint,
};

pub(crate) struct ExportedFont {
    pub bytes: Vec<u8>,
    pub family: String,
    /// How many of the list's characters it has.
    pub character_count: usize,
    /// What the font lacks.
    pub findings: Vec<Diagnostic>,
}

/// The given font that draws the most characters of the chart, with the glyphs that the other given fonts add.
pub(crate) fn export_font(chart: &LoadedChart, family: Option<&str>) -> Result<ExportedFont> {
    let given = &chart.fonts.given;
    let characters =
        chart.blocks().iter().filter(|block| block.code_page.is_none()).flat_map(|block| block.shown.codes());
    let characters = Vec::from_iter(characters.filter(|code| chart.content.document.has_character(*code)));
    let with_font = |code: &CodePoint| Some((*code, given.iter().position(|font| font.has(*code))?));
    let drawn = Vec::from_iter(characters.iter().filter_map(with_font));
    let count_of_font = |index: &usize| drawn.iter().filter(|(_, font)| font == index).count();
    let Some(main) = (0..given.len()).rev().max_by_key(count_of_font).filter(|_| !drawn.is_empty()) else {
        let problem = "none of your fonts has a glyph for the list's characters; ";
        return Err(Error::settings(Advice::AddFont.after(problem)));
    };
    let face = &given[main].face;
    if let Some(code) = characters.iter().find(|code| code.is_placeholder()) {
        let problem = format!("a font needs real codes, and {code} is a placeholder; ");
        return Err(Error::settings(Advice::RenumberToPrivateUse.after(problem)));
    }
    let family = family.map_or_else(|| default_family(chart, drawn[0].0, face), |family| family.trim().into());
    check_family(&family, face)?;
    let borrowed =
        Vec::from_iter(drawn.iter().filter(|(_, font)| *font != main).map(|(code, font)| (*code, &*given[*font].face)));
    let own = Vec::from_iter(drawn.iter().filter(|(_, font)| *font == main).map(|(code, _)| *code));
    let block_of = |code: &CodePoint| chart.content.document.block_index(*code);
    let blocks = Vec::from_iter(own.chunk_by(|a, b| block_of(a) == block_of(b)));
    let bytes = installable_font(face, &blocks, &borrowed, &family).map_err(|error| {
        let problem = format!("this font cannot be written again ({error}); export it from its editor as TrueType");
        Error::font(problem).at(Some(&face.origin))
    })?;
    Ok(ExportedFont { bytes, family, character_count: drawn.len(), findings: losses(face, &borrowed) })
}

/// What the font that is made of `face` and the `borrowed` glyphs lacks.
fn losses(face: &Face, borrowed: &[(CodePoint, &Face)]) -> Vec<Diagnostic> {
    const BEYOND_OUTLINES: [&[u8; 4]; 9] =
        [b"GSUB", b"GPOS", b"kern", b"morx", b"Silf", b"COLR", b"SVG ", b"CBDT", b"sbix"];
    let has_more = |other: &Face| BEYOND_OUTLINES.iter().any(|tag| other.has_table(tag));
    let simplified = Vec::from_iter(borrowed.iter().filter(|(_, other)| has_more(other)).map(|(code, _)| *code));
    let mut messages = Vec::new();
    if !simplified.is_empty() {
        messages.push(format!(
            "the exported font has the shaping rules and colours of this font alone, so {} of other fonts ({}) are plain outlines; merge the fonts in a font editor to keep their rules",
            count_of(simplified.len(), "glyph"),
            list_codes(&simplified)
        ));
    }
    if !borrowed.is_empty() && face.has_table(b"Silf") {
        messages.push("the exported font lacks this font's Graphite rules, since it has glyphs of other fonts too; merge the fonts in a font editor to keep those rules".into());
    }
    if !face.variations.is_empty() && has_varying_colours(face) {
        messages.push("the exported font has the outlines of the chosen instance, but the colour layers of the default one; to avoid that, export the instance from your font editor first".into());
    }
    let place = SourceLocation::whole_file(&face.origin);
    messages.into_iter().map(|message| Diagnostic::new(Rule::ExportedFont, &place, message)).collect()
}

/// Whether the COLR table is of version 1, and has an offset to variations.
fn has_varying_colours(face: &Face) -> bool {
    face.table(b"COLR")
        .is_some_and(|table| table.starts_with(&[0, 1]) && table.get(30..34).is_some_and(|offset| offset != [0; 4]))
}

/// The name of the block of `code`, and a word that keeps the family apart from that of `face`.
fn default_family(chart: &LoadedChart, code: CodePoint, face: &Face) -> String {
    /// With the word, this stays within the 31 characters that Windows shows of a family.
    const MAX_CHARACTERS: usize = 22;
    let (name, first) =
        chart.content.document.block_of(code).map_or(("", code), |block| (block.name.trim(), block.range.first));
    let mut block = name.to_owned();
    // The start of a long name may be that of another block too, so the block's first code takes the place of the rest.
    if name.is_empty() || name.chars().count() > MAX_CHARACTERS {
        let first = format!(" {first}");
        let start: String = name.chars().take(MAX_CHARACTERS + 1 - first.len()).collect();
        let end = start.rfind([' ', '-']).or(start.char_indices().last().map(|(at, _)| at));
        block = start[..end.unwrap_or(0)].trim().to_owned() + &first;
    }
    let named = |word: &str| format!("{} {word}", block.trim());
    Some(named("Proposal")).filter(|family| !face.has_name(family)).unwrap_or_else(|| named("Export"))
}

fn check_family(family: &str, face: &Face) -> Result<()> {
    let is_readable = family.contains(char::is_alphanumeric) && !family.contains(char::is_control);
    let problem = if !is_readable || family.chars().count() > 31 {
        "give a name of 1 to 31 characters, which is what Windows can show"
    } else if face.drawings.is_none() && face.has_name(family) {
        "the font that it is made from has this name, and installing one would replace the other; choose another"
    } else {
        return Ok(());
    };
    Err(Error::settings(format!("the family cannot be `{}`: {problem}", family.escape_debug())))
}
