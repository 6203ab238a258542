//! Makes the bytes of single PDF objects, with pdf-writer's types.

use std::cell::RefCell;

use flate2::{Compress, Compression, FlushCompress};
use pdf_writer::{Content, Dict, Name, Obj, Ref, Settings};

use crate::error::{Error, Result};

/// Higher levels take much longer, and save about one per cent.
pub(super) const COMPRESSION: Compression = Compression::new(4);

pub(super) fn reference(number: usize) -> Ref {
    Ref::new(number as i32)
}

/// The value that `write` writes, with no object number around it, as an object stream needs it.
/// pdf-writer gives such a value only as an operand, so this writes an operation that has no operator.
pub(super) fn value(write: impl FnOnce(Obj)) -> Vec<u8> {
    let mut content = Content::with_settings_and_capacity(Settings { pretty: false }, 128);
    write(content.op("").obj());
    content.finish().into_vec()
}

/// A stream object with `data` as it is. `describe` adds to its dictionary.
pub(super) fn raw_stream(data: &[u8], describe: impl FnOnce(&mut Dict)) -> Vec<u8> {
    let dictionary = value(|obj| describe(obj.dict().pair(Name(b"Length"), data.len() as i32)));
    [&dictionary, &b"\nstream\n"[..], data, b"\nendstream"].concat()
}

/// Like [`raw_stream`], for data that zlib has compressed.
pub(super) fn compressed_stream(compressed: &[u8], describe: impl FnOnce(&mut Dict)) -> Vec<u8> {
    raw_stream(compressed, |dict| describe(dict.pair(Name(b"Filter"), Name(b"FlateDecode"))))
}

/// Like [`raw_stream`], but it compresses `data`.
pub(super) fn stream(data: &[u8], describe: impl FnOnce(&mut Dict)) -> Result<Vec<u8>> {
    thread_local! {
        /// Making a compressor takes longer than compressing a short stream.
        static COMPRESSOR: RefCell<Compress> = RefCell::new(Compress::new(COMPRESSION, true));
    }
    let mut compressed = Vec::with_capacity(data.len() + data.len() / 8 + 64);
    let status = COMPRESSOR.with_borrow_mut(|compressor| {
        compressor.reset();
        compressor.compress_vec(data, &mut compressed, FlushCompress::Finish)
    });
    match status {
        Ok(flate2::Status::StreamEnd) => Ok(compressed_stream(&compressed, describe)),
        _ => Err(Error::output("cannot compress a part of the PDF")),
    }
}
