//! Suggests codes for the additions that have none yet, or whose code is taken.

use crate::{
    compile::chart::LoadedChart,
    derive::Derivation,
    unicode::{CodePoint, CodeRange, Property, blocks_of_script, encoded_script, free_codes, unicode_block},
};

#[derive(serde::Serialize)]
pub(crate) struct FreeCodes {
    pub code: CodePoint,
    /// The encoded character that it is most like.
    pub like: CodePoint,
    /// The nearest to that character first.
    pub free: Vec<CodePoint>,
}

pub(crate) fn free_codes_near_kin(chart: &LoadedChart) -> Vec<FreeCodes> {
    const COUNT: usize = 5;
    let document = &chart.content.document;
    let suggest = |character: &Derivation| {
        let (code, script) = (character.code, &character.get(Property::Script)?.value);
        let host = document.block_of(code).and_then(|block| block.in_standard()).map(|(range, _)| range);
        let (script, is_general) = (encoded_script(script), ["Common", "Inherited"].contains(&&**script));
        (script.is_some() || is_general || host.is_some()).then_some(())?;
        let is_of_script =
            |kin: &CodePoint| Property::Script.built_in(*kin).and_then(|own| encoded_script(&own)) == script;
        let like = character.models().find(is_of_script).or_else(|| character.models().next())?;
        let of_kin = unicode_block(like).filter(|_| is_of_script(&like)).map(|(range, _)| range);
        let of_script = script.into_iter().flat_map(blocks_of_script).map(|(range, _)| range);
        let blocks = CodeRange::merged(host.into_iter().chain(of_kin).chain(of_script));
        let mut free =
            Vec::from_iter(blocks.into_iter().flat_map(free_codes).filter(|own| !document.has_character(*own)));
        // The block that the author has chosen comes first.
        free.sort_by_key(|own| (host.is_some_and(|host| !host.contains(*own)), own.value().abs_diff(like.value())));
        free.truncate(COUNT);
        Some(FreeCodes { code, like, free })
    };
    let unsettled = chart.derivations().iter().filter(|one| one.code.is_placeholder() || one.code.is_encoded());
    unsettled.filter_map(suggest).filter(|found| !found.free.is_empty()).collect()
}
