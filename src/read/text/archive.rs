//! Files inside gzip, bzip2 and zip, read as streams.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use infer::archive::{is_bz2, is_gz, is_zip};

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
        _ if is_gz(bytes) => unpack(name, &mut flate2::bufread::MultiGzDecoder::new(bytes)),
        _ if is_bz2(bytes) => unpack(name, &mut bzip2::bufread::MultiBzDecoder::new(bytes)),
        _ if is_zip(bytes) => {
            let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| unreadable(name, &error))?;
            let mut found = false;
            for index in 0..archive.len() {
                let mut file = archive.by_index(index).map_err(|error| unreadable(name, &error))?;
                let inner = String::from_utf8_lossy(file.name_raw()).into_owned();
                let lower = inner.to_lowercase();
                let is_text = [".xml", ".txt", ".csv", ".tsv"].iter().any(|ending| lower.ends_with(ending));
                if is_text && !lower.contains("readme") && !lower.starts_with("__macosx") {
                    unpack(&format!("{name}/{inner}"), &mut file)?;
                    found = true;
                }
            }
            let advice = "unpack it and give the list itself, or save a spreadsheet as .xlsx";
            let holds_none = || Error::input(format!("{name}: this archive holds no .xml or .txt file; {advice}"));
            if found { Ok(()) } else { Err(holds_none()) }
        }
        _ => read(name, &mut Cursor::new(bytes)),
    }
}

pub(crate) fn is_packed(bytes: &[u8]) -> bool {
    is_gz(bytes) || is_bz2(bytes) || is_zip(bytes)
}

pub(crate) fn unreadable(name: &str, problem: &dyn std::fmt::Display) -> Error {
    Error::input(format!("{name}: cannot unpack this file: {problem}"))
}

/// A reader that returns an error at its size limit. `Take` alone would silently end the stream.
struct LimitedReader<R>(io::Take<R>);

impl<R: Read> Read for LimitedReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.limit() == 0 {
            let problem = format!("it unpacks to more than the limit of {} MiB", MAX_STREAM_BYTES >> 20);
            return Err(io::Error::other(problem));
        }
        self.0.read(buffer)
    }
}
