mod encodings;
mod faults;
mod lines;

use crate::{
    document::{Annotation, Block, Document, Entry},
    read::reader::parse,
    unicode::CodePoint,
};

const HEADER: &str = "@@\t0000\tLatin\t00FF\n";

fn code(hex: &str) -> CodePoint {
    hex.parse().unwrap()
}

#[track_caller]
fn clean(list: impl AsRef<[u8]>) -> Document {
    let (document, diagnostics) = parse(list);
    assert_eq!(diagnostics, []);
    document
}

/// The block that `lines` make under a header.
#[track_caller]
fn block(lines: &str) -> Block {
    clean(format!("{HEADER}{lines}\n")).blocks.remove(0)
}

fn annotations(entry: &Entry) -> Vec<Annotation> {
    entry.annotations.iter().map(|annotation| annotation.value.clone()).collect()
}

/// The code, line and column of each diagnostic.
fn findings(list: impl AsRef<[u8]>) -> Vec<(&'static str, u32, u32)> {
    parse(list).1.iter().map(|found| (found.code, found.line, found.column)).collect()
}
