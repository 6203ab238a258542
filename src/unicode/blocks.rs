//! The blocks of the Unicode Standard, and the areas that they lie in.

use std::sync::LazyLock;

use icu_properties::{CodePointMapData, props::Script};

use super::{
    code::{CodePoint, CodeRange},
    loose::name_key,
};

type StandardBlock = (CodeRange, &'static str);

/// The blocks of the planes that have named characters.
static NAMED: LazyLock<Vec<StandardBlock>> = LazyLock::new(|| blocks_below(0x20000));

fn blocks_below(end: u32) -> Vec<StandardBlock> {
    let mut all = Vec::from_iter((0..end).step_by(16).filter_map(CodePoint::new).filter_map(unicode_block));
    all.dedup();
    all
}

/// The blocks that have characters: all but those of surrogates and private use.
pub(crate) fn standard_blocks() -> impl Iterator<Item = StandardBlock> {
    blocks_below(0xF0000).into_iter().filter(|(range, _)| !range.first.is_private_use())
}

/// The range and name of the Unicode block that contains `code`.
pub(crate) fn unicode_block(code: CodePoint) -> Option<StandardBlock> {
    let block = unicode_blocks::find_unicode_block(code.to_char()?)?;
    Some((CodeRange::new(CodePoint::new(block.start())?, CodePoint::new(block.end())?), block.name()))
}

pub(crate) fn block_named(name: &str) -> Option<StandardBlock> {
    let key = name_key(name);
    NAMED.iter().copied().find(|(_, own)| name_key(own) == key)
}

/// The codes of `range` that a character can still get.
pub(crate) fn free_codes(range: CodeRange) -> impl Iterator<Item = CodePoint> {
    range.unassigned().flat_map(CodeRange::codes).filter(|code| !code.is_noncharacter())
}

/// The blocks in which most characters are of `script`.
pub(crate) fn blocks_of_script(script: Script) -> impl Iterator<Item = StandardBlock> {
    let own = CodeRange::of_values(CodePointMapData::<Script>::new().iter_ranges_for_value(script));
    NAMED.iter().copied().filter(move |(range, name)| {
        let count: usize = own.iter().filter_map(|own| own.overlap(*range)).map(CodeRange::count).sum();
        // Unicode adds no ordinary characters to the blocks of compatibility forms.
        count > 0 && count * 2 > range.count() - free_codes(*range).count() && !name.contains("Forms")
    })
}

/// The first block of `script` that has free codes for `count` characters.
pub(crate) fn block_with_room(script: Script, count: usize) -> Option<StandardBlock> {
    blocks_of_script(script).find(|(range, _)| free_codes(*range).count() >= count)
}

/// The bidi class that letters must have at `code`: L, R or AL.
pub(crate) fn area_direction(code: CodePoint) -> &'static str {
    match code.value() {
        0x0600..=0x07BF | 0x0860..=0x08FF | 0xFB50..=0xFDCF | 0xFDF0..=0xFDFF | 0xFE70..=0xFEFF => "AL",
        0x10D00..=0x10D3F | 0x10EC0..=0x10EFF | 0x10F30..=0x10F6F => "AL",
        0x1EC70..=0x1ECBF | 0x1ED00..=0x1ED4F | 0x1EE00..=0x1EEFF => "AL",
        0x0590..=0x08FF | 0xFB1D..=0xFB4F | 0x10800..=0x10FFF | 0x1E800..=0x1EFFF => "R",
        _ => "L",
    }
}
