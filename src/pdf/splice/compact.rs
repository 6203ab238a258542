//! Packs the links of a long PDF into compressed object streams, which krilla does not write.
//! Without packing, the links are nearly half of the PDF of the whole standard.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use memchr::memmem;
use rayon::prelude::*;

use super::objects::{Body, Objects};

/// Object streams are kept short, because a viewer decompresses a whole stream to read one object.
const OBJECTS_PER_STREAM: usize = 250;

/// Writes the objects as a PDF that has object streams and a cross-reference stream.
pub(crate) fn compacted(Objects { header, bodies, trailer }: Objects) -> Option<Vec<u8>> {
    // The objects that a viewer needs to draw a page are not packed, so that it can read them directly.
    let is_packable = |body: &Body| {
        ["<</Type/Annot", "[", "<</Parent", "<</Type/PageLabel", "<</Type/StructElem", "<</Limits"]
            .iter()
            .any(|start| body.value.starts_with(start.as_bytes()))
    };
    let (packable, plain): (Vec<_>, Vec<_>) = (1..).zip(&bodies).partition(|(_, body)| is_packable(body));
    let is_leaf = |(_, body): &(usize, &Body)| body.value.starts_with(b"<</Limits");
    let small = packable.chunk_by(|a, b| !is_leaf(a) && !is_leaf(b));
    let groups = Vec::from_iter(small.flat_map(|members| members.chunks(OBJECTS_PER_STREAM)));
    let streams: Vec<Body> = groups.par_iter().map(|members| object_stream(members)).collect::<Option<_>>()?;
    let size = plain
        .iter()
        .map(|(_, body)| *body)
        .chain(&streams)
        .map(|body| body.value.len() + body.stream.len() + 32)
        .sum::<usize>();
    let mut file =
        PdfBuilder { bytes: Vec::with_capacity(size + bodies.len() * 7), xref_rows: vec![[0; 7]; bodies.len() + 1] };
    file.bytes.extend(header);
    for (number, body) in plain {
        match split_destinations(&body.value) {
            // Some viewers parse the whole catalogue for every page, so the destinations move to their own object.
            Some([before, names, after]) => {
                let destinations_number = file.reserve();
                let members = [(destinations_number, &Body::of(names))];
                file.pack(&members, &object_stream(&members)?);
                file.write(number, &[before, format!(" {destinations_number} 0 R").as_bytes(), after]);
            }
            None => file.write(number, &[&body.value, &body.stream]),
        }
    }
    groups.into_iter().zip(streams).for_each(|(members, stream)| file.pack(members, &stream));
    file.finish(trailer)
}

/// Splits the catalogue into the bytes before its named destinations, the destinations, and the bytes after them.
/// Returns `None` if `body` is not a catalogue with named destinations.
fn split_destinations(body: &[u8]) -> Option<[&[u8]; 3]> {
    let start = memmem::find(body.starts_with(b"<</Type/Catalog").then_some(body)?, b"/Dests<<")? + b"/Dests".len();
    let end = start + memmem::find(&body[start..], b"]>>")? + 3;
    Some([&body[..start], &body[start..end], &body[end..]])
}

/// A compressed stream, whose dictionary also has `entries`.
pub(crate) fn stream(entries: &[u8], data: &[u8]) -> Option<Body<'static>> {
    let mut encoder = ZlibEncoder::new(b"\nstream\n".to_vec(), Compression::new(5));
    encoder.write_all(data).ok()?;
    let mut stream = encoder.finish().ok()?;
    let length = format!("/Filter/FlateDecode/Length {}>>", stream.len() - b"\nstream\n".len());
    stream.extend_from_slice(b"\nendstream");
    stream.shrink_to_fit();
    Some(Body { value: [b"<<", entries, length.as_bytes()].concat().into(), stream: stream.into() })
}

fn object_stream(members: &[(usize, &Body)]) -> Option<Body<'static>> {
    let (mut index, mut bodies) = (String::new(), Vec::new());
    for (number, body) in members {
        index += &format!("{number} {} ", bodies.len());
        bodies.extend_from_slice(&body.value);
        bodies.push(b'\n');
    }
    stream(
        format!("/Type/ObjStm/N {}/First {}", members.len(), index.len()).as_bytes(),
        &[index.as_bytes(), &bodies].concat(),
    )
}

/// A row of the cross-reference stream. Kind 0 is a free object. Kind 1 has an offset in the file.
/// Kind 2 has the number of an object stream and an index in that stream.
fn xref_row(kind: u8, first: usize, second: usize) -> [u8; 7] {
    let ([a, b, c, d], [e, f]) = ((first as u32).to_be_bytes(), (second as u16).to_be_bytes());
    [kind, a, b, c, d, e, f]
}

struct PdfBuilder {
    bytes: Vec<u8>,
    xref_rows: Vec<[u8; 7]>,
}

impl PdfBuilder {
    fn write(&mut self, number: usize, body: &[&[u8]]) {
        self.xref_rows[number] = xref_row(1, self.bytes.len(), 0);
        self.bytes.extend(format!("{number} 0 obj\n").bytes());
        body.iter().for_each(|part| self.bytes.extend_from_slice(part));
        self.bytes.extend(b"\nendobj\n");
    }

    /// Reserves a number for a new object, and returns it.
    fn reserve(&mut self) -> usize {
        self.xref_rows.push([0; 7]);
        self.xref_rows.len() - 1
    }

    /// Writes `stream` as a new object stream, and records that it holds `members`.
    fn pack(&mut self, members: &[(usize, &Body)], stream: &Body) {
        let stream_number = self.reserve();
        self.write(stream_number, &[&stream.value, &stream.stream]);
        members
            .iter()
            .enumerate()
            .for_each(|(index, (number, _))| self.xref_rows[*number] = xref_row(2, stream_number, index));
    }

    fn finish(mut self, trailer: &[u8]) -> Option<Vec<u8>> {
        let (number, start) = (self.xref_rows.len(), u32::try_from(self.bytes.len()).ok()? as usize);
        self.xref_rows[0] = xref_row(0, 0, u16::MAX.into());
        self.xref_rows.push(xref_row(1, start, 0));
        let entries = [format!("/Type/XRef/W[1 4 2]/Size {}", number + 1).as_bytes(), trailer].concat();
        let table = stream(&entries, self.xref_rows.as_flattened())?;
        self.write(number, &[&table.value, &table.stream]);
        self.bytes.extend(format!("startxref\n{start}\n%%EOF\n").bytes());
        Some(self.bytes)
    }
}
