//! The raw bytes of a font file, for the few tables that are read without a parser.

use std::{io::SeekFrom, path::Path};

use crate::world::{SharedBytes, World};

/// Reads the big-endian number of `length` bytes at offset `at`.
pub(super) fn number(bytes: &[u8], at: usize, length: usize) -> Option<usize> {
    Some(bytes.get(at..at + length)?.iter().fold(0, |value, byte| value << 8 | usize::from(*byte)))
}

/// Memory-maps an installed font if it is too large to copy. `None` for a smaller file.
pub(crate) fn view_if_large(world: &dyn World, path: &Path) -> Option<SharedBytes> {
    /// A draft font may be installed and then overwritten often, so it must be copied. Drafts are smaller than this.
    const MIN_BYTES: u64 = 4 << 20;
    let size = world.open(path).ok()?.seek(SeekFrom::End(0)).ok()?;
    (size >= MIN_BYTES).then(|| world.view(path).ok())?
}
