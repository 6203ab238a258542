//! A list gives the same document in every encoding and with every line ending.

use super::*;
use crate::{read::reader::Reader, world::MemoryWorld};

const LIST: &str = "@@\t0000\tLatin\t00FF\n00E9\tE ACUTE\n\t* café\n";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

#[test]
fn every_encoding_with_every_line_ending() {
    for ending in ["\n", "\r\n", "\r", "\n\r"] {
        let text = LIST.replace('\n', ending);
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            latin1(&text),
            latin1(text.trim_end()),
            format!("; Charset=utf-8{ending}{text}").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.into_bytes(),
        ] {
            let document = clean(&bytes);
            let comment = Annotation::Comment { bulleted: true, text: "café".into() };
            assert_eq!(document.entries().map(annotations).collect::<Vec<_>>(), [[comment]], "{bytes:?}");
        }
    }
}

#[test]
fn line_numbers_count_each_ending_once() {
    for (endings, line) in [("\r\n", 2), ("\n\r", 2), ("\r\r\n", 3), ("\n\n", 3), ("\r\n\r\n", 3)] {
        assert_eq!(findings(format!("{}{endings}oops", HEADER.trim_end())), [("syntax", line, 1)], "{endings:?}");
    }
}

#[test]
fn a_guessed_encoding_is_read_with_a_warning_at_the_evidence() {
    for (bytes, line) in [(LIST.as_bytes().to_vec(), 3), (latin1(&format!("; charset=UTF-8\n{LIST}")), 4)] {
        assert_eq!(findings(&bytes), [("encoding", line, 7)]);
        assert_eq!(parse(&bytes).0, clean(latin1(LIST)));
    }
}

#[test]
fn windows_punctuation_is_read_as_such() {
    let bytes = [HEADER.as_bytes(), b"0041\tA\n\t= \x93a\x94\n"].concat();
    assert_eq!(findings(&bytes), [("encoding", 3, 4)]);
    assert_eq!(annotations(parse(&bytes).0.entries().next().unwrap()), [Annotation::Alias("“a”".into())]);
}

#[test]
fn control_characters_are_dropped_with_a_warning() {
    let list = format!("{HEADER}0041\tA\u{1B}B\n");
    assert_eq!(findings(&list), [("control-character", 2, 7)]);
    assert_eq!(parse(&list).0.entries().next().unwrap().name, "AB");
}

#[test]
fn other_kinds_of_file_are_refused_by_name() {
    let (word, unmarked) = (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", utf16(LIST, u16::to_le_bytes));
    for (bytes, kind) in [
        (&word[..], "Word"),
        (b"{\\rtf1", "Rich Text"),
        (b"OTTO", "as a font"),
        (&[2; 99], "binary"),
        (&unmarked, "UTF-16"),
    ] {
        let message = Reader::new(&MemoryWorld::new()).read("x.txt", bytes.to_vec()).err().unwrap().to_string();
        assert!(message.starts_with("x.txt: ") && message.contains(kind), "{message}");
    }
}
