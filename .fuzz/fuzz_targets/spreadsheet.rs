#![no_main]

const HEADER: &str = "Code,Name,Block,Subheader,Xrefs,Decomposition,Glyph,Other lines,gc\n";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| codechart::fuzzing::document(HEADER, bytes));
