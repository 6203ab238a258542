//! Packs the links of a long PDF into compressed object streams, which krilla does not write.
//! Unpacked, they are nearly half of the whole standard's file.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use memchr::memmem;
use rayon::prelude::*;

use super::objects::{Body, Objects};

/// A viewer unpacks a whole stream to reach one object.
const OBJECTS_IN_A_STREAM: usize = 250;

pub(super) fn compacted(Objects { header, bodies, trailer }: Objects) -> Option<Vec<u8>> {
    // What a viewer needs for drawing a page stays where it can be read at once.
    let is_small = |body: &Body| {
        ["<</Type/Annot", "[", "<</Parent", "<</Type/PageLabel"]
            .iter()
            .any(|start| body.value.starts_with(start.as_bytes()))
    };
    let (small, plain): (Vec<_>, Vec<_>) = (1..).zip(&bodies).partition(|(_, body)| is_small(body));
    let streams: Vec<Vec<u8>> = small.par_chunks(OBJECTS_IN_A_STREAM).map(object_stream).collect::<Option<_>>()?;
    let size = bodies.iter().map(|body| body.value.len() + body.stream.len()).sum();
    let mut file = File { bytes: Vec::with_capacity(size), places: vec![[0; 7]; bodies.len() + 1] };
    file.bytes.extend(header);
    for (number, body) in plain {
        match split_destinations(&body.value) {
            // Some readers go through the whole catalogue for every page.
            Some([before, names, after]) => {
                let own = file.reserve();
                let members = [(own, &Body { value: names.into(), stream: &[] })];
                file.pack(&members, &object_stream(&members)?);
                file.write(number, &[before, format!(" {own} 0 R").as_bytes(), after]);
            }
            None => file.write(number, &[&body.value, body.stream]),
        }
    }
    small.chunks(OBJECTS_IN_A_STREAM).zip(streams).for_each(|(members, stream)| file.pack(members, &stream));
    file.finish(trailer)
}

/// The catalogue before, in and after its list of named destinations.
fn split_destinations(body: &[u8]) -> Option<[&[u8]; 3]> {
    let start = memmem::find(body.starts_with(b"<</Type/Catalog").then_some(body)?, b"/Dests<<")? + b"/Dests".len();
    let end = start + memmem::find(&body[start..], b"]>>")? + 3;
    Some([&body[..start], &body[start..end], &body[end..]])
}

fn stream(entries: &[u8], data: &[u8]) -> Option<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(4));
    encoder.write_all(data).ok()?;
    let packed = encoder.finish().ok()?;
    Some(
        [
            b"<<",
            entries,
            format!("/Filter/FlateDecode/Length {}>>\nstream\n", packed.len()).as_bytes(),
            &packed,
            b"\nendstream",
        ]
        .concat(),
    )
}

fn object_stream(members: &[(usize, &Body)]) -> Option<Vec<u8>> {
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

/// A row of the cross-reference stream: kind 1 is an offset in the file, and kind 2 a place in an object stream.
fn place(kind: u8, first: usize, second: usize) -> [u8; 7] {
    let ([a, b, c, d], [e, f]) = ((first as u32).to_be_bytes(), (second as u16).to_be_bytes());
    [kind, a, b, c, d, e, f]
}

struct File {
    bytes: Vec<u8>,
    places: Vec<[u8; 7]>,
}

impl File {
    fn write(&mut self, number: usize, body: &[&[u8]]) {
        self.places[number] = place(1, self.bytes.len(), 0);
        self.bytes.extend(format!("{number} 0 obj\n").bytes());
        body.iter().for_each(|part| self.bytes.extend_from_slice(part));
        self.bytes.extend(b"\nendobj\n");
    }

    /// The number of a new object.
    fn reserve(&mut self) -> usize {
        self.places.push([0; 7]);
        self.places.len() - 1
    }

    /// Adds the object `stream` that holds `members`.
    fn pack(&mut self, members: &[(usize, &Body)], stream: &[u8]) {
        let holder = self.reserve();
        self.write(holder, &[stream]);
        members.iter().enumerate().for_each(|(index, (number, _))| self.places[*number] = place(2, holder, index));
    }

    fn finish(mut self, trailer: &[u8]) -> Option<Vec<u8>> {
        let (number, start) = (self.places.len(), u32::try_from(self.bytes.len()).ok()? as usize);
        self.places[0] = place(0, 0, u16::MAX.into());
        self.places.push(place(1, start, 0));
        let entries = [format!("/Type/XRef/W[1 4 2]/Size {}", number + 1).as_bytes(), trailer].concat();
        self.write(number, &[&stream(&entries, self.places.as_flattened())?]);
        self.bytes.extend(format!("startxref\n{start}\n%%EOF\n").bytes());
        Some(self.bytes)
    }
}
