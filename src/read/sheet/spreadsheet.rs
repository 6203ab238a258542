//! Opens a spreadsheet of any format, within the limits on size.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::{
    cells::{Sheet, Size},
    columns::{Header, key_column},
    delimited::read_delimited,
    ods::read_ods,
    xlsx::read_xlsx,
};
use crate::{
    error::{Error, Result},
    read::text::{MAX_TEXT_BYTES, is_xml, read_whole, unreadable},
};

const ODS_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";

pub(crate) struct Spreadsheet {
    pub file: String,
    pub sheets: Vec<Sheet>,
    /// The separator of a CSV or TSV file. A workbook has none.
    pub separator: Option<u8>,
}

impl Spreadsheet {
    /// Opens an xlsx or ods file. `None` for any other kind of file.
    pub fn of_workbook(file: &str, bytes: &[u8]) -> Result<Option<Self>> {
        let workbook = |mut sheets: Vec<Sheet>| {
            let mut size = Size::default();
            for sheet in &mut sheets {
                sheet.fill_merged(
                    Header::find(&sheet.rows).and_then(|header| key_column(&header.columns)).unwrap_or(0),
                    &mut size,
                )?;
            }
            Ok(Some(Self { file: file.into(), sheets, separator: None }))
        };
        if is_xml(bytes) && memchr::memmem::find(&bytes[..bytes.len().min(8192)], ODS_TYPE).is_some() {
            return read_ods(file, &read_whole(file, &mut &*bytes)?).and_then(workbook);
        }
        let Some(Ok(mut archive)) = bytes.starts_with(b"PK").then(|| ZipArchive::new(Cursor::new(bytes))) else {
            return Ok(None);
        };
        if archive.index_for_name("xl/workbook.xml").is_some() {
            check_unpacked_size(file, &mut archive, bytes.len())?;
            return read_xlsx(file, bytes).and_then(workbook);
        }
        let mut kind = Vec::new();
        archive.by_name("mimetype").map(|part| part.take(ODS_TYPE.len() as u64).read_to_end(&mut kind)).ok();
        if kind != ODS_TYPE {
            return Ok(None);
        }
        let content = archive.by_name("content.xml").map_err(|error| unreadable(file, &error))?;
        read_ods(file, &read_whole(file, &mut io::BufReader::new(content))?).and_then(workbook)
    }

    /// Reads CSV or TSV. `None` if `text` is of another format.
    pub fn of_text(file: &str, text: &str) -> Result<Option<Self>> {
        let of_sheet = |(sheet, separator)| Self { file: file.into(), sheets: vec![sheet], separator: Some(separator) };
        Ok(read_delimited(file, text)?.map(of_sheet))
    }
}

/// Unpacks every part and counts its bytes, since the sizes that an archive declares may be false.
fn check_unpacked_size(file: &str, archive: &mut ZipArchive<Cursor<&[u8]>>, packed_bytes: usize) -> Result<()> {
    // Pictures are hardly packed, so this leaves the whole limit to the text.
    let mut left = MAX_TEXT_BYTES + packed_bytes as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|error| unreadable(file, &error))?;
        let size = io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(|error| unreadable(file, &error))?;
        left = left.checked_sub(size).ok_or_else(|| {
            Error::limit(format!(
                "{file}: this workbook unpacks to more than the limit of {} MiB; split it",
                MAX_TEXT_BYTES >> 20
            ))
        })?;
    }
    Ok(())
}
