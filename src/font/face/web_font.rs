//! Unpacks WOFF and WOFF2 files.

use std::{error::Error, io::Read};

use brotli_decompressor::Decompressor;
use flate2::bufread::ZlibDecoder;

/// The limit on the unpacked size.
const MAX_BYTES: usize = 128 << 20;

/// The font inside `bytes`, or `bytes` itself if it is no web font.
pub(crate) fn unpack_web_font(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    let mut left = MAX_BYTES;
    let mut read = |unpacker: &mut dyn Read, size: usize| -> Result<Vec<u8>, Box<dyn Error>> {
        left = left.checked_sub(size).ok_or("too large")?;
        let mut table = Vec::new();
        unpacker.take(size as u64 + 1).read_to_end(&mut table)?;
        if table.len() == size { Ok(table) } else { Err("wrong size".into()) }
    };
    let unpacked = match bytes.get(..4) {
        Some(b"wOFF") => {
            wuff::decompress_woff1_with_custom_z(&bytes, &mut |zlib, size| read(&mut ZlibDecoder::new(zlib), size))
        }
        Some(b"wOF2") => wuff::decompress_woff2_with_custom_brotli(&bytes, &mut |brotli, size| {
            read(&mut Decompressor::new(brotli, 4096), size)
        }),
        _ => return Ok(bytes),
    };
    unpacked.map_err(|_| {
        format!(
            "this web font is damaged, or unpacks to more than {} MiB; download or export it again",
            MAX_BYTES >> 20
        )
    })
}
