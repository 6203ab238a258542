#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| codechart::fuzzing::document("<code_set_name> X\n", bytes));
