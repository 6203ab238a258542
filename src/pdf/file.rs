//! Puts numbered objects together as a PDF file, with object streams and a cross-reference stream.
//! pdf-writer has no object streams, so it cannot write the file itself.

use std::{collections::BTreeMap, io::Write, ops::Range};

use pdf_writer::{Name, Ref, Str, TextStr, writers::DocumentInfo};

use super::objects::{reference, stream, value};
use crate::error::{Error, Result};

/// Object streams are kept short, because a viewer decompresses a whole stream to read one object.
pub(super) const OBJECTS_PER_STREAM: usize = 250;
pub(super) const CREATOR: &str = "codechart";

/// The bytes of a PDF, in the parts in which they were made. To join them takes as much memory again.
pub(crate) type PdfParts = Vec<Vec<u8>>;

/// Objects that are compressed together.
pub(super) struct ObjectStream {
    numbers: Vec<usize>,
    stream: Vec<u8>,
}

impl ObjectStream {
    /// Each member is a number and a value.
    pub fn of(members: impl IntoIterator<Item = (usize, impl AsRef<[u8]>)>) -> Result<Self> {
        let (mut numbers, mut index, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (number, value) in members {
            numbers.push(number);
            _ = write!(index, "{number} {} ", values.len());
            values.extend_from_slice(value.as_ref());
            values.push(b'\n');
        }
        let sizes = [(Name(b"N"), numbers.len() as i32), (Name(b"First"), index.len() as i32)];
        index.append(&mut values);
        Ok(Self { numbers, stream: stream(&index, |dict| _ = dict.pair(Name(b"Type"), Name(b"ObjStm")).pairs(sizes))? })
    }
}

/// A row of the cross-reference stream. Kind 0 is a free object. Kind 1 has an offset in the file.
/// Kind 2 has the number of an object stream and an index in that stream.
fn xref_row(kind: u8, first: usize, second: usize) -> [u8; 7] {
    let ([a, b, c, d], [e, f]) = ((first as u32).to_be_bytes(), (second as u16).to_be_bytes());
    [kind, a, b, c, d, e, f]
}

#[derive(Default)]
pub(super) struct FileBuilder {
    last_number: usize,
    objects: BTreeMap<usize, Vec<u8>>,
    /// The number of each object stream, and the numbers of its members.
    packed: Vec<(usize, Vec<usize>)>,
}

impl FileBuilder {
    /// The numbers for `count` new objects. The first number of a file is 1.
    pub fn reserve(&mut self, count: usize) -> Range<usize> {
        self.last_number += count;
        self.last_number + 1 - count..self.last_number + 1
    }

    /// Sets or replaces the object that has a reserved number.
    pub fn set(&mut self, number: usize, object: Vec<u8>) {
        self.objects.insert(number, object);
    }

    pub fn add(&mut self, object: Vec<u8>) -> Ref {
        let number = self.reserve(1).start;
        self.set(number, object);
        reference(number)
    }

    pub fn pack(&mut self, ObjectStream { numbers, stream }: ObjectStream) {
        self.add(stream);
        self.packed.push((self.last_number, numbers));
    }

    /// Adds `object` in an object stream of its own.
    pub fn add_packed(&mut self, object: &[u8]) -> Result<Ref> {
        let number = self.reserve(1).start;
        self.pack(ObjectStream::of([(number, object)])?);
        Ok(reference(number))
    }

    pub fn finish(mut self, catalogue: Ref, title: &str) -> Result<PdfParts> {
        /// More than the bytes around an object in the file.
        const OVERHEAD: usize = 64;
        let info =
            self.add(value(|obj| _ = obj.start::<DocumentInfo>().title(TextStr(title)).creator(TextStr(CREATOR))));
        let xref = self.reserve(1).start;
        let mut rows = vec![xref_row(0, 0, u16::MAX.into()); xref + 1];
        for (stream, members) in self.packed {
            members.into_iter().enumerate().for_each(|(index, number)| rows[number] = xref_row(2, stream, index));
        }
        let size = self.objects.values().map(|object| object.len() + OVERHEAD).sum::<usize>() + size_of_val(&*rows);
        if u32::try_from(size).is_err() {
            return Err(Error::limit("the PDF would be larger than the limit of 4 GiB; print it in parts"));
        }
        // The comment tells programs that the file is not text.
        let (mut parts, mut checksum) = (vec![b"%PDF-1.7\n%\x80\x80\x80\x80\n\n".to_vec()], flate2::Crc::new());
        checksum.update(&parts[0]);
        for (number, object) in self.objects {
            rows[number] = xref_row(1, checksum.amount() as usize, 0);
            parts.extend(framed(number, object).into_iter().inspect(|part| checksum.update(part)));
        }
        let start = checksum.amount() as usize;
        rows[xref] = xref_row(1, start, 0);
        let table = stream(rows.as_flattened(), |trailer| {
            trailer.pair(Name(b"Type"), Name(b"XRef")).pair(Name(b"Size"), rows.len() as i32);
            trailer.pair(Name(b"Root"), catalogue).pair(Name(b"Info"), info);
            trailer.insert(Name(b"W")).array().items([1, 4, 2]);
            // PDF/A requires an identifier. This one depends on nothing but the file.
            let id = [checksum.sum(), checksum.amount()].map(u32::to_be_bytes);
            trailer.insert(Name(b"ID")).array().items([Str(id.as_flattened()); 2]);
        })?;
        parts.extend(framed(xref, table));
        parts.push(format!("startxref\n{start}\n%%EOF\n").into());
        Ok(parts)
    }
}

fn framed(number: usize, object: Vec<u8>) -> [Vec<u8>; 3] {
    [format!("{number} 0 obj\n").into(), object, b"\nendobj\n".into()]
}
