//! Packs the links of a long PDF into compressed object streams, which krilla does not write.
//! Unpacked, they are nearly half of the whole standard's file.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use memchr::memmem;
use rayon::prelude::*;

/// With fewer objects there is little to gain.
const FEWEST_OBJECTS: usize = 5000;
/// A viewer unpacks a whole stream to reach one object.
const OBJECTS_IN_A_STREAM: usize = 250;
const XREF_LINE: usize = 20;

/// `None` if the file is better left as it is. It relies on the plain, regular form that krilla writes.
pub(super) fn compacted(pdf: &[u8]) -> Option<Vec<u8>> {
    let Parts { header, objects, trailer } = split(pdf).filter(|parts| parts.objects.len() >= FEWEST_OBJECTS)?;
    let is_small = |body: &[u8]| body.starts_with(b"<</Type/Annot") || body.starts_with(b"[");
    let (small, plain): (Vec<_>, Vec<_>) = (1..).zip(objects.iter().copied()).partition(|(_, body)| is_small(body));
    let streams: Vec<Vec<u8>> = small.par_chunks(OBJECTS_IN_A_STREAM).map(object_stream).collect::<Option<_>>()?;
    let mut file = File { bytes: Vec::with_capacity(pdf.len()), places: vec![[0; 7]; objects.len() + 1] };
    file.bytes.extend(header);
    for (number, body) in plain {
        match split_destinations(body) {
            // Some readers go through the whole catalogue for every page.
            Some([before, names, after]) => {
                let own = file.add(names);
                file.write(number, &[before, format!(" {own} 0 R").as_bytes(), after].concat());
            }
            None => file.write(number, body),
        }
    }
    for (members, stream) in small.chunks(OBJECTS_IN_A_STREAM).zip(streams) {
        let holder = file.add(&stream);
        members.iter().enumerate().for_each(|(index, (number, _))| file.places[*number] = place(2, holder, index));
    }
    file.finish(trailer)
}

struct Parts<'a> {
    header: &'a [u8],
    /// The body of each, from number 1 on.
    objects: Vec<&'a [u8]>,
    /// Its entries other than the size.
    trailer: &'a [u8],
}

fn split(pdf: &[u8]) -> Option<Parts<'_>> {
    let number =
        |bytes: &[u8]| std::str::from_utf8(bytes.split(u8::is_ascii_whitespace).next()?).ok()?.parse::<usize>().ok();
    let table_start = number(pdf.get(memmem::rfind(pdf, b"startxref\n")? + 10..)?)?;
    let table = pdf.get(table_start..)?.strip_prefix(b"xref\n0 ")?;
    let lines = table.get(memchr::memchr(b'\n', table)? + 1..)?;
    let (lines, ending) = lines.split_at_checked(number(table)? * XREF_LINE)?;
    let starts: Vec<usize> =
        lines.chunks(XREF_LINE).skip(1).map(number).chain([Some(table_start)]).collect::<Option<_>>()?;
    let body = |bounds: &[usize]| {
        let object = pdf.get(bounds[0]..bounds[1])?.trim_ascii_end().strip_suffix(b"endobj")?;
        Some(object.get(memmem::find(object, b"obj")? + 3..)?.trim_ascii())
    };
    let trailer = ending.get(memmem::find(ending, b"/Root")?..memmem::rfind(ending, b">>")?)?;
    Some(Parts {
        header: pdf.get(..*starts.first()?)?,
        objects: starts.windows(2).map(body).collect::<Option<_>>()?,
        trailer,
    })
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

fn object_stream(members: &[(usize, &[u8])]) -> Option<Vec<u8>> {
    let (mut index, mut bodies) = (String::new(), Vec::new());
    for (number, body) in members {
        index += &format!("{number} {} ", bodies.len());
        bodies.extend(body.iter().chain(b"\n"));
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
    fn write(&mut self, number: usize, body: &[u8]) {
        self.places[number] = place(1, self.bytes.len(), 0);
        [format!("{number} 0 obj\n").as_bytes(), body, b"\nendobj\n"]
            .iter()
            .for_each(|part| self.bytes.extend_from_slice(part));
    }

    /// Returns the new object's number.
    fn add(&mut self, body: &[u8]) -> usize {
        self.places.push([0; 7]);
        self.write(self.places.len() - 1, body);
        self.places.len() - 1
    }

    fn finish(mut self, trailer: &[u8]) -> Option<Vec<u8>> {
        let (number, start) = (self.places.len(), u32::try_from(self.bytes.len()).ok()? as usize);
        self.places[0] = place(0, 0, u16::MAX.into());
        self.places.push(place(1, start, 0));
        let entries = [format!("/Type/XRef/W[1 4 2]/Size {}", number + 1).as_bytes(), trailer].concat();
        self.write(number, &stream(&entries, self.places.as_flattened())?);
        self.bytes.extend(format!("startxref\n{start}\n%%EOF\n").bytes());
        Some(self.bytes)
    }
}
