//! Packs the links of a long PDF into compressed object streams, which krilla does not write.
//! Without packing, the links are nearly half of the PDF of the whole standard.

use memchr::memmem;
use rayon::prelude::*;

use super::objects::Objects;
use crate::{
    error::Result,
    pdf::file::{FileBuilder, OBJECTS_PER_STREAM, ObjectStream},
};

/// Writes the objects as a PDF that has object streams and a cross-reference stream.
pub(super) fn compacted(Objects { bodies, trailer }: Objects) -> Result<Vec<u8>> {
    // The objects that a viewer needs to draw a page are not packed, so that it can read them directly.
    let is_packable = |body: &[u8]| {
        ["<</Type/Annot", "[", "<</Parent", "<</Type/PageLabel", "<</Type/StructElem"]
            .iter()
            .any(|start| body.starts_with(start.as_bytes()))
    };
    let (packable, plain): (Vec<_>, Vec<_>) = (1..).zip(&bodies).partition(|(_, body)| is_packable(body));
    let groups = packable.par_chunks(OBJECTS_PER_STREAM);
    let streams = groups.map(|members| ObjectStream::of(members.iter().copied())).collect::<Result<Vec<_>>>()?;
    let mut file = FileBuilder::new(bodies.len(), plain.iter().map(|(_, body)| body.len()).sum());
    for (number, body) in plain {
        match split_destinations(body) {
            // Some viewers parse the whole catalogue for every page, so the destinations move to their own object.
            Some([before, names, after]) => {
                let destinations = file.reserve();
                file.pack(ObjectStream::of([(destinations, names)])?);
                file.write(number, &[before, format!(" {destinations} 0 R").as_bytes(), after].concat());
            }
            None => file.write(number, body),
        }
    }
    streams.into_iter().for_each(|stream| file.pack(stream));
    file.finish(trailer)
}

/// Splits the catalogue into the bytes before its named destinations, the destinations, and the bytes after them.
/// Returns `None` if `body` is not a catalogue with named destinations.
fn split_destinations(body: &[u8]) -> Option<[&[u8]; 3]> {
    let start = memmem::find(body.starts_with(b"<</Type/Catalog").then_some(body)?, b"/Dests<<")? + b"/Dests".len();
    let end = start + memmem::find(&body[start..], b"]>>")? + 3;
    Some([&body[..start], &body[start..end], &body[end..]])
}
