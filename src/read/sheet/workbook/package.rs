//! Tells the formats of workbooks apart, and opens them within the limits on size.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::{ods::read_ods, xlsx::read_xlsx, xlsx_markup::WORKBOOK_PART};
use crate::{
    error::{Error, Result},
    read::{
        sheet::cells::Sheet,
        text::{MAX_TEXT_BYTES, is_xml, read_whole, unreadable},
    },
};

const ODS_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";

/// Whether `bytes` is xlsx, ods or flat ods.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    let names_type = |start: &[u8]| memchr::memmem::find(start, ODS_TYPE).is_some();
    let has_sheets = |mut archive: ZipArchive<Cursor<&[u8]>>| {
        let mut kind = Vec::new();
        archive.by_name("mimetype").map(|part| part.take(ODS_TYPE.len() as u64).read_to_end(&mut kind)).ok();
        names_type(&kind) || archive.index_for_name(WORKBOOK_PART).is_some()
    };
    (is_xml(bytes) && names_type(&bytes[..bytes.len().min(8192)]))
        || (infer::archive::is_zip(bytes) && ZipArchive::new(Cursor::new(bytes)).is_ok_and(has_sheets))
}

pub(crate) fn read_workbook(file: &str, bytes: &[u8]) -> Result<Vec<Sheet>> {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
        return read_ods(file, &[], &read_whole(file, &mut &*bytes)?);
    };
    if archive.index_for_name(WORKBOOK_PART).is_some() {
        check_unpacked_size(file, &mut archive, bytes.len())?;
        return read_xlsx(file, bytes, archive);
    }
    let has_styles = archive.index_for_name("styles.xml").is_some();
    let mut read = |part: &str| {
        let part = archive.by_name(part).map_err(|error| unreadable(file, &error))?;
        read_whole(file, &mut io::BufReader::new(part))
    };
    let styles = if has_styles { read("styles.xml")? } else { Vec::new() };
    read_ods(file, &styles, &read("content.xml")?)
}

/// Unpacks every part and counts its bytes, since the sizes that an archive declares may be false.
fn check_unpacked_size(file: &str, archive: &mut ZipArchive<Cursor<&[u8]>>, packed_bytes: usize) -> Result<()> {
    // Pictures are hardly packed, so this leaves the whole limit to the text.
    let mut left = MAX_TEXT_BYTES + packed_bytes as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|error| unreadable(file, &error))?;
        let size = io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(|error| unreadable(file, &error))?;
        left = left.checked_sub(size).ok_or_else(|| {
            let limit = MAX_TEXT_BYTES >> 20;
            Error::limit(format!("{file}: this workbook unpacks to more than the limit of {limit} MiB; split it"))
        })?;
    }
    Ok(())
}
