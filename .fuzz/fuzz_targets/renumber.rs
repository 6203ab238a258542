#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    codechart::fuzzing::renumbering(bytes);
});
