//! What PDF/A-2b and PDF/UA-1 ask of a file, other than its tags.

use krilla::configure::{Accessibility, Archival, Configuration, ConfigurationBuilder};
use memchr::memmem;

use super::splice::{Body, Objects, compacted, stream};
use crate::{frame::PAGE_MAP_KEY, template::PdfStandard};

pub(super) fn configuration(standard: Option<PdfStandard>) -> Configuration {
    let builder = ConfigurationBuilder::new();
    let builder = match standard {
        Some(PdfStandard::Archival) => builder.with_archival_validator(Archival::A2_B),
        Some(PdfStandard::Accessible) => builder.with_accessibility_validator(Accessibility::UA1),
        None => builder,
    };
    builder.finish().unwrap_or_default()
}

/// Finishes an archival PDF. `None` if it does not have the form that krilla writes.
///
/// PDF/A-2 allows no attachments, so the page map goes under a key of the catalogue. krilla insists on a date, though
/// the standard does not. That stand-in date is removed, so that the file does not depend on the clock.
pub(super) fn finish_archival(pdf: &[u8], page_map: Option<&[u8]>) -> Option<Vec<u8>> {
    let mut objects = Objects::of(pdf)?;
    let map_entry = page_map.map(|_| format!("/{PAGE_MAP_KEY} {} 0 R>>", objects.bodies.len() + 1));
    let mut changed = 0;
    for body in &mut objects.bodies {
        let value = if body.value.starts_with(b"<</Type/Catalog") {
            [body.value.strip_suffix(b">>")?, map_entry.as_deref().unwrap_or(">>").as_bytes()].concat()
        } else if body.stream.is_empty() && memmem::find(&body.value, b"/Creator(codechart)").is_some() {
            without(&without(&body.value, "/ModDate(", ")")?, "/CreationDate(", ")")?
        } else if memmem::find(&body.value, b"/Type/Metadata").is_some() && !body.stream.is_empty() {
            let xmp = body.data()?;
            let remove = |xmp: Vec<u8>, name| without(&xmp, &format!("<{name}>"), &format!("</{name}>"));
            let xmp =
                ["xmp:ModifyDate", "xmp:CreateDate", "xmpMM:History"].into_iter().try_fold(xmp.to_vec(), remove)?;
            [format!("<</Type/Metadata/Subtype/XML/Length {}>>\nstream\n", xmp.len()).as_bytes(), &xmp, b"\nendstream"]
                .concat()
        } else {
            continue;
        };
        (*body, changed) = (Body::of(value), changed + 1);
    }
    if let Some(map) = page_map {
        objects.push(stream(b"", map)?);
    }
    compacted(objects).filter(|_| changed == 3)
}

/// `bytes` without the last stretch from `start` to `end`. The title comes before the dates, and may hold any text.
fn without(bytes: &[u8], start: &str, end: &str) -> Option<Vec<u8>> {
    let from = memmem::rfind(bytes, start.as_bytes())?;
    let to = from + memmem::find(&bytes[from..], end.as_bytes())? + end.len();
    Some([&bytes[..from], &bytes[to..]].concat())
}
