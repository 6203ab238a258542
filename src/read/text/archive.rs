//! Files inside gzip, bzip2 and zip, read as streams.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use crate::error::{Error, Result};

/// The limit on the unpacked size of a file. The whole UCD as flat XML is a fifth of this.
pub(crate) const MAX_STREAM_BYTES: u64 = 1 << 30;

/// Calls `read` with the name and content of each file in the archive `bytes`, or of `bytes` itself if it is not
/// packed.
pub(crate) fn for_each_file(
    name: &str,
    bytes: &[u8],
    mut read: impl FnMut(&str, &mut dyn BufRead) -> Result<()>,
) -> Result<()> {
    let mut unpack = |name: &str, stream: &mut dyn Read| {
        read(name, &mut BufReader::with_capacity(1 << 16, LimitedReader(stream.take(MAX_STREAM_BYTES))))
    };
    match bytes {
        [0x1F, 0x8B, ..] => unpack(name, &mut flate2::bufread::MultiGzDecoder::new(bytes)),
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', ..] => unpack(name, &mut bzip2::bufread::MultiBzDecoder::new(bytes)),
        [b'P', b'K', 3, 4, ..] if !is_office_document(bytes) => {
            let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| unreadable(name, &error))?;
            let mut found = false;
            for index in 0..archive.len() {
                let mut file = archive.by_index(index).map_err(|error| unreadable(name, &error))?;
                let inner = String::from_utf8_lossy(file.name_raw()).into_owned();
                let lower = inner.to_lowercase();
                if [".xml", ".txt", ".csv", ".tsv"].iter().any(|ending| lower.ends_with(ending))
                    && !lower.contains("readme")
                    && !lower.starts_with("__macosx")
                {
                    unpack(&format!("{name}/{inner}"), &mut file)?;
                    found = true;
                }
            }
            if found {
                Ok(())
            } else {
                Err(Error::input(format!(
                    "{name}: this archive holds no .xml or .txt file; unpack it and give the list itself, or save a spreadsheet as .xlsx"
                )))
            }
        }
        _ => read(name, &mut Cursor::new(bytes)),
    }
}

/// Whether `bytes` starts like gzip, bzip2 or zip. It may be wrongly true, but never wrongly false.
pub(crate) fn is_packed(bytes: &[u8]) -> bool {
    [&b"\x1F\x8B"[..], b"BZh", b"PK"].iter().any(|signature| bytes.starts_with(signature))
}

/// Whether a zip file is an office document, which gets its own error message. A truncated zip file also counts as one,
/// unless it starts with an .xml or .txt file.
fn is_office_document(bytes: &[u8]) -> bool {
    let has = |part: &[u8], name: &[u8]| part.windows(name.len()).any(|window| window == name);
    let start = &bytes[..bytes.len().min(200)];
    let is_marked = [&b"[Content_Types].xml"[..], b"mimetype", b"word/", b"_rels/", b"docProps/"]
        .iter()
        .any(|name| has(start, name));
    is_marked
        || !(has(start, b".xml")
            || has(start, b".txt")
            || has(&bytes[bytes.len().saturating_sub(200)..], b"PK\x05\x06"))
}

pub(crate) fn unreadable(name: &str, problem: &dyn std::fmt::Display) -> Error {
    Error::input(format!("{name}: cannot unpack this file: {problem}"))
}

/// A reader that returns an error at its size limit. `Take` alone would silently end the stream.
struct LimitedReader<R>(io::Take<R>);

impl<R: Read> Read for LimitedReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.limit() == 0 {
            return Err(io::Error::other(format!(
                "it unpacks to more than the limit of {} MiB",
                MAX_STREAM_BYTES >> 20
            )));
        }
        self.0.read(buffer)
    }
}
