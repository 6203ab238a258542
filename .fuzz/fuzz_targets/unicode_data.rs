#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| codechart::fuzzing::document("0041;A;Lu;0;L;;;;;N;;;;;\n", bytes));
