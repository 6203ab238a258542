//! What PDF/A-2b and PDF/UA-1 ask of a file, other than its tags.

use krilla::configure::{Accessibility, Archival, Configuration, ConfigurationBuilder};
use memchr::memmem;

use super::objects::{Objects, split_stream};
use crate::{frame::PAGE_MAP_KEY, template::PdfStandard};

pub(super) fn configuration(standard: PdfStandard) -> Configuration {
    let builder = ConfigurationBuilder::new();
    let builder = match standard {
        PdfStandard::Archival => builder.with_archival_validator(Archival::A2_B),
        PdfStandard::Accessible => builder.with_accessibility_validator(Accessibility::UA1),
    };
    builder.finish().unwrap_or_default()
}

/// Finishes the objects of an archival PDF. `None` if they do not have the form that krilla writes.
///
/// PDF/A-2 allows no attachments, so the stream `page_map` goes under a key of the catalogue. krilla insists on a date,
/// though the standard does not. That stand-in date is removed, so that the file does not depend on the clock.
pub(super) fn finish_archival(mut objects: Objects<'_>, page_map: Option<Vec<u8>>) -> Option<Objects<'_>> {
    let map_entry = page_map.as_ref().map(|_| format!("/{PAGE_MAP_KEY} {} 0 R>>", objects.bodies.len() + 1));
    let mut changed = 0;
    for body in &mut objects.bodies {
        let (dictionary, stream) = split_stream(body);
        let finished = if body.starts_with(b"<</Type/Catalog") {
            [body.strip_suffix(b">>")?, map_entry.as_deref().unwrap_or(">>").as_bytes()].concat()
        } else if stream.is_empty() && memmem::find(body, b"/Creator(codechart)").is_some() {
            without(&without(body, "/ModDate(", ")")?, "/CreationDate(", ")")?
        } else if memmem::find(dictionary, b"/Type/Metadata").is_some() && !stream.is_empty() {
            let xmp = stream.strip_prefix(b"\nstream\n")?.strip_suffix(b"\nendstream")?;
            let remove = |xmp: Vec<u8>, name| without(&xmp, &format!("<{name}>"), &format!("</{name}>"));
            let xmp =
                ["xmp:ModifyDate", "xmp:CreateDate", "xmpMM:History"].into_iter().try_fold(xmp.to_vec(), remove)?;
            [format!("<</Type/Metadata/Subtype/XML/Length {}>>\nstream\n", xmp.len()).as_bytes(), &xmp, b"\nendstream"]
                .concat()
        } else {
            continue;
        };
        (*body, changed) = (finished.into(), changed + 1);
    }
    objects.bodies.extend(page_map.map(Into::into));
    (changed == 3).then_some(objects)
}

/// `bytes` without the last stretch from `start` to `end`. The title comes before the dates, and may hold any text.
fn without(bytes: &[u8], start: &str, end: &str) -> Option<Vec<u8>> {
    let from = memmem::rfind(bytes, start.as_bytes())?;
    let to = from + memmem::find(&bytes[from..], end.as_bytes())? + end.len();
    Some([&bytes[..from], &bytes[to..]].concat())
}
