#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    codechart::comparison::compare(bytes, *include_bytes!("../../tests/pictures/headings.pdf")).ok();
});
