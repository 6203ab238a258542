//! Opens a spreadsheet of any format, within the limits on size.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::{
    cells::{Sheet, Size},
    columns::{Header, key_column},
    delimited::{records, sheet_of},
    ods::read_ods,
    xlsx::read_xlsx,
};
use crate::{
    error::{Error, Result},
    read::text::{MAX_TEXT_BYTES, Source, is_xml, read_whole, unreadable},
};

const ODS_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";
const XLSX_PART: &str = "xl/workbook.xml";

pub(crate) struct Spreadsheet {
    pub file: String,
    pub sheets: Vec<Sheet>,
    /// The separator of a CSV or TSV file. A workbook has none.
    pub separator: Option<u8>,
}

/// Whether `bytes` is xlsx, ods or flat ods.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    let names_type = |start: &[u8]| memchr::memmem::find(start, ODS_TYPE).is_some();
    let has_sheets = |mut archive: ZipArchive<Cursor<&[u8]>>| {
        let mut kind = Vec::new();
        archive.by_name("mimetype").map(|part| part.take(ODS_TYPE.len() as u64).read_to_end(&mut kind)).ok();
        names_type(&kind) || archive.index_for_name(XLSX_PART).is_some()
    };
    (is_xml(bytes) && names_type(&bytes[..bytes.len().min(8192)]))
        || (infer::archive::is_zip(bytes) && ZipArchive::new(Cursor::new(bytes)).is_ok_and(has_sheets))
}

impl Spreadsheet {
    pub fn of_workbook(file: &str, bytes: &[u8]) -> Result<Self> {
        let mut sheets = match ZipArchive::new(Cursor::new(bytes)) {
            Ok(mut archive) if archive.index_for_name(XLSX_PART).is_some() => {
                check_unpacked_size(file, &mut archive, bytes.len())?;
                read_xlsx(file, bytes)?
            }
            Ok(mut archive) => {
                let content = archive.by_name("content.xml").map_err(|error| unreadable(file, &error))?;
                read_ods(file, &read_whole(file, &mut io::BufReader::new(content))?)?
            }
            Err(_) => read_ods(file, &read_whole(file, &mut &*bytes)?)?,
        };
        let mut size = Size::default();
        for sheet in &mut sheets {
            let key = Header::find(&sheet.rows).and_then(|header| key_column(&header.columns));
            sheet.fill_merged(key.unwrap_or(0), &mut size)?;
        }
        Ok(Self { file: file.into(), sheets, separator: None })
    }

    /// Reads CSV or TSV.
    pub fn of_text(source: &Source, separator: u8) -> Result<Self> {
        let sheet = sheet_of(&source.name, records(&source.text, separator))?;
        Ok(Self { file: source.name.to_string(), sheets: vec![sheet], separator: Some(separator) })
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
            let limit = MAX_TEXT_BYTES >> 20;
            Error::limit(format!("{file}: this workbook unpacks to more than the limit of {limit} MiB; split it"))
        })?;
    }
    Ok(())
}
