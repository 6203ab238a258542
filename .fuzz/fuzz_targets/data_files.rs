#![no_main]

/// The starts of Unihan, the IVD, the variants and three files of one property.
const OPENINGS: [&str; 6] = [
    "U+4E00\tkIRG_GSource\tG0-1\n",
    "3402 E0100; A; 1\n3402 E0101; A; 2\n3402 E0102; A; 3\n",
    "# StandardizedVariants.txt\n",
    "# LineBreak.txt\n",
    "# ArabicShaping.txt\n",
    "# PropList.txt\n",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| OPENINGS.iter().for_each(|opening| codechart::fuzzing::document(opening, bytes)));
