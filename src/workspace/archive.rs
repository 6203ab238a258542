//! Unpacks the zip of a project, and packs several files into one download.

use std::io::{Cursor, Read, Write};

use zip::{CompressionMethod, ZipArchive, ZipWriter, write::SimpleFileOptions};

use crate::{
    error::{Error, Result},
    read::InputKind,
    world::MAX_FILE_BYTES,
};

/// This leaves room for the largest folder of drawings.
const MAX_ENTRIES: usize = 40_000;

/// Whether `bytes` is a zip of separate files. A workbook, a Word document and the UCD's zips are each one input.
pub(super) fn is_folder_zip(bytes: &[u8]) -> bool {
    let is_of_ucd = |zip: ZipArchive<_>| {
        zip.index_for_name("Unihan_IRGSources.txt").is_some()
            || (zip.len() == 1 && zip.index_for_name("ucd.all.flat.xml").is_some())
    };
    InputKind::of("", bytes) == Some(InputKind::Archive)
        && ZipArchive::new(Cursor::new(bytes)).is_ok_and(|zip| !is_of_ucd(zip))
}

/// The files of a zip, by their paths in it.
pub(super) fn unpack(name: &str, bytes: &[u8]) -> Result<Vec<(String, Vec<u8>)>> {
    let unreadable = |problem: &dyn std::fmt::Display| {
        Error::input(format!("{name}: cannot unpack this file ({problem}); zip the folder again, with no password"))
    };
    let too_large = || {
        let limits = format!("{MAX_ENTRIES} files and {} MiB", MAX_FILE_BYTES >> 20);
        Error::limit(format!("{name}: this unpacks to more than the limit of {limits}; leave some files out"))
    };
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| unreadable(&error))?;
    if archive.len() > MAX_ENTRIES {
        return Err(too_large());
    }
    let (mut files, mut left) = (Vec::new(), MAX_FILE_BYTES);
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|error| unreadable(&error))?;
        // A Mac writes names in UTF-8 without saying so, and some Windows programs write backslashes.
        let path = match std::str::from_utf8(entry.name_raw()) {
            Ok(path) => path.replace('\\', "/"),
            Err(_) => entry.name().map_err(|error| unreadable(&error))?.replace('\\', "/"),
        };
        if !path.ends_with('/') {
            let mut content = Vec::new();
            entry.take(left + 1).read_to_end(&mut content).map_err(|error| unreadable(&error))?;
            left = left.checked_sub(content.len() as u64).ok_or_else(too_large)?;
            files.push((path, content));
        }
    }
    Ok(files)
}

pub(super) fn pack(files: impl IntoIterator<Item = (impl ToString, impl AsRef<[u8]>)>) -> Result<Vec<u8>> {
    let write = || {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
        for (path, bytes) in files {
            zip.start_file(path.to_string(), options)?;
            zip.write_all(bytes.as_ref())?;
        }
        zip.finish().map(Cursor::into_inner)
    };
    write().map_err(|error| Error::output(format!("cannot make the zip: {error}")))
}
