//! Opens a PDF, and rejects a damaged one that a lenient reader would silently repair.

use std::{io, sync::Arc};

use hayro::hayro_syntax::{
    Filter, LoadPdfError, Pdf,
    object::{Array, Dict, Name, Object, Stream},
};
use rayon::prelude::*;

use crate::{
    error::{Error, Result},
    frame::{MAX_PAGES, PAGE_MAP_FILE, PAGE_MAP_KEY, PageMap},
    world::MAX_FILE_BYTES,
};

pub(super) fn damaged_pdf(name: &str, problem: impl std::fmt::Display) -> Error {
    Error::input(format!("{name}: this PDF is damaged ({problem}); make it or fetch it again"))
}

/// Opens a PDF, and checks its pages. It may be encrypted with an empty password, as the published charts are.
pub(super) fn open_pdf(name: &str, bytes: Arc<Vec<u8>>) -> Result<Pdf> {
    let ending = &bytes[bytes.len().saturating_sub(1024)..];
    if !ending.windows(5).any(|word| word == b"%%EOF") {
        return Err(damaged_pdf(name, "it is cut short"));
    }
    let pdf = Pdf::new(bytes).map_err(|error| match error {
        LoadPdfError::Decryption(_) => {
            Error::input(format!("{name}: this PDF is encrypted; save a copy without a password"))
        }
        LoadPdfError::Invalid => damaged_pdf(name, "its structure cannot be read"),
    })?;
    let count = pdf.pages().len();
    let declared = catalog(&pdf).and_then(|catalog| catalog.get::<Dict>(b"Pages")?.get::<usize>(b"Count"));
    if declared != Some(count) || count == 0 {
        return Err(damaged_pdf(name, "its list of pages is broken"));
    }
    if count > MAX_PAGES {
        let message = format!("{name}: {count} pages are more than the limit of {MAX_PAGES}; compare it in parts");
        return Err(Error::limit(message));
    }
    Ok(pdf)
}

/// Checks every object of a PDF. Call it before any stream is unpacked, since it also limits their size.
pub(super) fn check_objects(name: &str, pdf: &Pdf) -> Result<()> {
    let mut compressed = Vec::new();
    for object in pdf.objects() {
        if matches!(&object, Object::Dict(dict) if lacks_font_part(dict)) {
            return Err(damaged_pdf(name, "part of a font is missing"));
        }
        let Object::Stream(stream) = object else { continue };
        // Cross-reference and metadata streams may be left unencrypted, and are not drawn, so they are not checked.
        let is_bookkeeping =
            stream.dict().get::<Name>(b"Type").is_some_and(|kind| [&b"XRef"[..], b"Metadata"].contains(&kind.as_ref()));
        if stream.filters().first() == Some(&Filter::FlateDecode) && !is_bookkeeping && !stream.raw_data().is_empty() {
            compressed.push(stream.raw_data());
        }
    }
    compressed.par_iter().find_map_first(|data| check_stream(name, data).err()).map_or(Ok(()), Err)
}

fn check_stream(name: &str, data: &[u8]) -> Result<()> {
    let mut unpacked = io::Read::take(flate2::bufread::ZlibDecoder::new(data), MAX_FILE_BYTES);
    match io::copy(&mut unpacked, &mut io::sink()) {
        Ok(MAX_FILE_BYTES) => Err(Error::limit(format!(
            "{name}: a stream unpacks to more than the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        ))),
        Err(_) => Err(damaged_pdf(name, "a compressed stream is corrupt")),
        Ok(_) => Ok(()),
    }
}

/// Whether `dict` refers to a font file or descriptor that is missing. The interpreter would use another font.
fn lacks_font_part(dict: &Dict) -> bool {
    let lacks_stream = |key: &str| dict.contains_key(key) && dict.get::<Stream>(key).is_none();
    ["FontFile", "FontFile2", "FontFile3"].into_iter().any(lacks_stream)
        || (dict.contains_key("FontDescriptor") && dict.get::<Dict>("FontDescriptor").is_none())
}

/// The title that a viewer shows for a PDF that codechart made.
pub(super) fn own_title(pdf: &Pdf) -> Option<String> {
    let (about, text) = (pdf.metadata(), |bytes: &[u8]| encoding_rs::WINDOWS_1252.decode(bytes).0.into_owned());
    about.title.as_deref().filter(|_| about.creator.as_deref().is_some_and(|name| text(name) == "codechart")).map(text)
}

fn catalog(pdf: &Pdf) -> Option<Dict<'_>> {
    pdf.xref().get(pdf.xref().root_id())
}

/// Reads the attached page maps. There are none if codechart did not make the PDF, or if the attachment was lost.
pub(super) fn read_page_maps(pdf: &Pdf) -> Vec<PageMap> {
    let attached = || {
        let names: Array = catalog(pdf)?.get::<Dict>(b"Names")?.get::<Dict>(b"EmbeddedFiles")?.get(b"Names")?;
        let is_map =
            |object: &Object| matches!(object, Object::String(name) if name.as_bytes() == PAGE_MAP_FILE.as_bytes());
        let file = names.iter::<Object>().skip_while(|object| !is_map(object)).nth(1)?.into_dict()?;
        file.get::<Dict>(b"EF")?.get::<Stream>(b"F")
    };
    let stream = attached().or_else(|| catalog(pdf)?.get::<Stream>(PAGE_MAP_KEY));
    stream.and_then(|stream| serde_json::from_slice(&stream.decoded_data().ok()?).ok()).unwrap_or_default()
}
