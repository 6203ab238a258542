//! The blocks of the Unicode Standard.

use super::code::{CodePoint, CodeRange};

/// The range and name of the Unicode block that contains `code`.
pub(crate) fn unicode_block(code: CodePoint) -> Option<(CodeRange, &'static str)> {
    let block = unicode_blocks::find_unicode_block(code.to_char()?)?;
    Some((CodeRange::new(CodePoint::new(block.start())?, CodePoint::new(block.end())?), block.name()))
}
