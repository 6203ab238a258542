//! Puts numbered objects together as a PDF file, with object streams and a cross-reference stream.

use std::{cell::RefCell, io::Write};

use flate2::{Compress, Compression, FlushCompress};

use crate::error::{Error, Result};

/// Object streams are kept short, because a viewer decompresses a whole stream to read one object.
pub(super) const OBJECTS_PER_STREAM: usize = 250;
/// Higher levels take much longer, and save about one per cent.
pub(super) const COMPRESSION: Compression = Compression::new(4);

/// A stream object with `data`, compressed. Its dictionary also has `entries`.
pub(super) fn stream(entries: &str, data: &[u8]) -> Result<Vec<u8>> {
    thread_local! {
        /// Making a compressor takes longer than compressing a short stream.
        static COMPRESSOR: RefCell<Compress> = RefCell::new(Compress::new(COMPRESSION, true));
    }
    let mut compressed = Vec::with_capacity(data.len() + data.len() / 8 + 64);
    let status = COMPRESSOR.with_borrow_mut(|compressor| {
        compressor.reset();
        compressor.compress_vec(data, &mut compressed, FlushCompress::Finish)
    });
    match status {
        Ok(flate2::Status::StreamEnd) => Ok(compressed_stream(entries, &compressed)),
        _ => Err(Error::output("cannot compress a part of the PDF")),
    }
}

/// Like [`stream`], for data that is compressed already.
pub(super) fn compressed_stream(entries: &str, compressed: &[u8]) -> Vec<u8> {
    let start = format!("<<{entries}/Filter/FlateDecode/Length {}>>\nstream\n", compressed.len());
    [start.as_bytes(), compressed, b"\nendstream"].concat()
}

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
        let entries = format!("/Type/ObjStm/N {}/First {}", numbers.len(), index.len());
        index.append(&mut values);
        Ok(Self { numbers, stream: stream(&entries, &index)? })
    }

    pub fn byte_count(&self) -> usize {
        self.stream.len()
    }
}

/// A row of the cross-reference stream. Kind 0 is a free object. Kind 1 has an offset in the file.
/// Kind 2 has the number of an object stream and an index in that stream.
fn xref_row(kind: u8, first: usize, second: usize) -> [u8; 7] {
    let ([a, b, c, d], [e, f]) = ((first as u32).to_be_bytes(), (second as u16).to_be_bytes());
    [kind, a, b, c, d, e, f]
}

pub(super) struct FileBuilder {
    bytes: Vec<u8>,
    xref_rows: Vec<[u8; 7]>,
}

impl FileBuilder {
    /// A file for the objects from 1 to `count`, with room for `size` bytes.
    pub fn new(count: usize, size: usize) -> Self {
        let mut bytes = Vec::with_capacity(size + count * 7);
        // The comment tells programs that the file is not text.
        bytes.extend(b"%PDF-1.7\n%\x80\x80\x80\x80\n\n");
        Self { bytes, xref_rows: vec![[0; 7]; count + 1] }
    }

    pub fn write(&mut self, number: usize, object: &[u8]) {
        self.xref_rows[number] = xref_row(1, self.bytes.len(), 0);
        _ = writeln!(self.bytes, "{number} 0 obj");
        self.bytes.extend_from_slice(object);
        self.bytes.extend(b"\nendobj\n");
    }

    /// Reserves a number for a new object, and returns it.
    pub fn reserve(&mut self) -> usize {
        self.xref_rows.push([0; 7]);
        self.xref_rows.len() - 1
    }

    /// Writes `object` under a new number, and returns that number.
    pub fn add(&mut self, object: &[u8]) -> usize {
        let number = self.reserve();
        self.write(number, object);
        number
    }

    pub fn pack(&mut self, ObjectStream { numbers, stream }: ObjectStream) {
        let stream_number = self.add(&stream);
        for (index, number) in numbers.into_iter().enumerate() {
            self.xref_rows[number] = xref_row(2, stream_number, index);
        }
    }

    /// `trailer` has the entries of the trailer dictionary, except `/Size`.
    pub fn finish(mut self, trailer: &str) -> Result<Vec<u8>> {
        let (number, start) = (self.reserve(), self.bytes.len());
        if u32::try_from(start).is_err() {
            return Err(Error::limit("the PDF would be larger than the limit of 4 GiB; print it in parts"));
        }
        self.xref_rows[0] = xref_row(0, 0, u16::MAX.into());
        self.xref_rows[number] = xref_row(1, start, 0);
        let table =
            stream(&format!("/Type/XRef/W[1 4 2]/Size {}{trailer}", number + 1), self.xref_rows.as_flattened())?;
        self.write(number, &table);
        _ = write!(self.bytes, "startxref\n{start}\n%%EOF\n");
        Ok(self.bytes)
    }
}
