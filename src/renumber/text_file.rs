//! A text file that is written back in its own encoding.

use encoding_rs::{UTF_16BE, UTF_16LE};

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
    /// Any encoding of single bytes. Each byte is kept as the character with its value.
    Bytes,
}

pub(super) struct TextFile {
    pub text: String,
    encoding: Encoding,
    has_mark: bool,
}

impl TextFile {
    pub fn decode(bytes: &[u8]) -> Self {
        let (text, encoding): (String, _) = match (bytes, std::str::from_utf8(bytes)) {
            ([0xFF, 0xFE, ..] | [1..=0xFF, 0, ..], _) => {
                (UTF_16LE.decode_without_bom_handling(bytes).0.into(), Encoding::Utf16 { is_big_endian: false })
            }
            ([0xFE, 0xFF, ..] | [0, 1..=0xFF, ..], _) => {
                (UTF_16BE.decode_without_bom_handling(bytes).0.into(), Encoding::Utf16 { is_big_endian: true })
            }
            (_, Ok(text)) => (text.to_owned(), Encoding::Utf8),
            _ => (bytes.iter().copied().map(char::from).collect(), Encoding::Bytes),
        };
        Self { has_mark: text.starts_with('\u{FEFF}'), text: text.trim_start_matches('\u{FEFF}').into(), encoding }
    }

    /// `text` in the encoding of this file.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let text = if self.has_mark { format!("\u{FEFF}{text}") } else { text.into() };
        match self.encoding {
            Encoding::Utf16 { is_big_endian } => text
                .encode_utf16()
                .flat_map(|unit| if is_big_endian { unit.to_be_bytes() } else { unit.to_le_bytes() })
                .collect(),
            Encoding::Bytes => {
                text.chars().map(u8::try_from).collect::<Result<_, _>>().unwrap_or_else(|_| text.into_bytes())
            }
            Encoding::Utf8 => text.into_bytes(),
        }
    }

    /// The line end that the file uses first.
    pub fn line_end(&self) -> &'static str {
        let rest = self.text.trim_start_matches(|c| c != '\r' && c != '\n');
        ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n")
    }

    /// Each line with its line end. A last line that has none gets one.
    pub fn lines(&self) -> impl Iterator<Item = (&str, &str)> {
        let (mut rest, usual_end) = (self.text.as_str(), self.line_end());
        crate::read::lines_of(&self.text).map(move |line| {
            let after = &rest[line.len()..];
            let end = ["\r\n", "\n\r", "\r", "\n"].into_iter().find(|end| after.starts_with(end));
            rest = &after[end.map_or(0, str::len)..];
            (line, end.unwrap_or(usual_end))
        })
    }
}
