#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| codechart::fuzzing::notations(text));
