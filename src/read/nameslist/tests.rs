mod encodings;
mod faults;
mod lines;

use crate::{
    document::{Annotation, Block, Diagnostic, Document, Entry},
    read::reader,
    unicode::CodePoint,
};

const HEADER: &str = "@@\t0000\tLatin\t00FF\n";

fn code(hex: &str) -> CodePoint {
    hex.parse().unwrap()
}

/// What `list` says, wherever it says it.
fn parse(list: impl AsRef<[u8]>) -> (Document, Vec<Diagnostic>) {
    let (document, diagnostics) = reader::parse(list);
    (document.without_locations(), diagnostics)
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
    entry.annotation_values().cloned().collect()
}

/// The code, line and column of each diagnostic.
fn findings(list: impl AsRef<[u8]>) -> Vec<(&'static str, u32, u32)> {
    parse(list).1.iter().map(|found| (found.code, found.line, found.column)).collect()
}
