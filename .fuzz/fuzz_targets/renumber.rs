#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| _ = codechart::fuzzing::renumbering(bytes));
