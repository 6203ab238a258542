#![no_main]

const OPENING: &str = "<?xml version='1.0'?><document mimetype='application/vnd.oasis.opendocument.spreadsheet'>";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| codechart::fuzzing::document(OPENING, bytes));
