//! The size limits of text inputs.

use std::io::{BufRead, Read};

use super::archive::unreadable;
use crate::error::{Error, Result};

/// Text is held in memory, so its limit is lower than that of XML.
pub(crate) const MAX_TEXT_BYTES: u64 = 64 << 20;

/// Checks the size of an input with its ranges and groups expanded. Otherwise a small file could fill the memory.
pub(crate) fn check_expanded_size(bytes: u64, limit: u64) -> std::result::Result<(), String> {
    if bytes > limit {
        return Err(format!(
            "with its ranges and groups written out, this is larger than the limit of {} MiB; shorten what they repeat",
            limit >> 20
        ));
    }
    Ok(())
}

pub(crate) fn read_whole(name: &str, stream: &mut dyn BufRead) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take(MAX_TEXT_BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
    check_text_size(name, &bytes).map(|()| bytes)
}

pub(crate) fn check_text_size(name: &str, bytes: &[u8]) -> Result<()> {
    if bytes.len() as u64 > MAX_TEXT_BYTES {
        let problem = format!("{name}: this text is larger than the limit of {} MiB; split it", MAX_TEXT_BYTES >> 20);
        return Err(Error::limit(problem));
    }
    Ok(())
}
