//! Detects the encoding of a file, and decodes it to text.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::source::Source;
use crate::{
    advice::{Advice, Message},
    document::{Diagnostic, Rule, SourceLocation},
    error::{Error, Result},
};

/// The warning for a UTF-8 file that does not declare its encoding.
pub(crate) const UNDECLARED_UTF8: &str =
    "read as UTF-8, which the file does not declare; make its first line `; charset=UTF-8`";

/// Decodes a text file and removes control characters. Warns if the encoding is a guess, and fails if it is not text.
pub(crate) fn decode(name: &str, bytes: Vec<u8>, diagnostics: &mut Vec<Diagnostic>) -> Result<Source> {
    if let Some(kind) = unsupported_format(&bytes) {
        return Err(Error::input(kind.after(format!("{name}: this is "))));
    }
    let (text, warning) = decode_text(bytes);
    let has_controls = has_ascii_controls(&text);
    if has_controls && text.bytes().filter(|&byte| byte < 9).count() > text.len() / 50 + 8 {
        return Err(Error::input(format!("{name}: this is a binary file, not a list; save the list as plain text")));
    }
    let mut source = Source { name: name.into(), text };
    if let Some(EncodingWarning { message, evidence }) = warning {
        diagnostics.push(diagnostic_at_first(&source, evidence, Rule::Encoding, message));
    }
    if has_controls || has_non_ascii_controls(&source.text) {
        replace_controls(&mut source, diagnostics);
    }
    replace_no_break_spaces(&mut source, diagnostics);
    Ok(source)
}

pub(crate) fn is_font(bytes: &[u8]) -> bool {
    [&b"\0\x01\0\0\0"[..], b"OTTO", b"ttcf", b"true\0", b"wOFF", b"wOF2"].iter().any(|start| bytes.starts_with(start))
}

/// If `bytes` has a known format that is not supported, such as PDF, describes it and says what to do.
fn unsupported_format(bytes: &[u8]) -> Option<Message> {
    const WORD: &str = "a Word or other office document, not a list; save it as plain text (.txt, UTF-8), or a spreadsheet as .xlsx, .ods or CSV with no password";
    let format = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => WORD,
        [b'{', b'\\', b'r', b't', b'f', ..] => {
            "a Rich Text (Word) document, not a list; save it as plain text (.txt, UTF-8)"
        }
        [b'%', b'P', b'D', b'F', ..] => "a PDF, not a list; give the names list that it was made from",
        _ if is_font(bytes) => return Some(Advice::GiveAsFont.after("a font, not a list; ")),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "UTF-32 text; save it as UTF-8",
        _ => return None,
    };
    Some(format.into())
}

struct EncodingWarning {
    message: &'static str,
    /// Matches the character that the warning should point at.
    evidence: fn(char) -> bool,
}

fn decode_text(mut bytes: Vec<u8>) -> (String, Option<EncodingWarning>) {
    let warn = |message, evidence| Some(EncodingWarning { message, evidence });
    let not_ascii: fn(char) -> bool = |c| !c.is_ascii();
    let bom = encoding_rs::Encoding::for_bom(&bytes);
    bytes.drain(..bom.map_or(0, |(_, length)| length));
    let wide = bom.map(|(encoding, _)| encoding).or_else(|| utf16_without_bom(&bytes));
    if let Some(encoding) = wide.filter(|&encoding| encoding != encoding_rs::UTF_8) {
        let (text, damaged) = encoding.decode_without_bom_handling(&bytes);
        let warning = if damaged {
            warn("the UTF-16 text is damaged here; retype the character", |c| c == '\u{FFFD}')
        } else if bom.is_none() {
            warn("read as UTF-16, though there is no byte order mark; save the file as UTF-8", |_| true)
        } else {
            None
        };
        return (text.into_owned(), warning);
    }
    let declared = bom.is_some() || declares_utf8(&bytes);
    let body = &match String::from_utf8(bytes) {
        Ok(text) if declared || text.is_ascii() => return (text, None),
        Ok(text) => return (text, warn(UNDECLARED_UTF8, not_ascii)),
        Err(error) => error.into_bytes(),
    };
    let (good, bad) = body.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        (good + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), bad + chunk.invalid().len())
    });
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    if good > 0 && (declared || good >= bad) {
        let text = body.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect();
        return (
            text,
            warn(
                "the file mixes UTF-8 with other bytes, which were read as Windows-1252; save it all as UTF-8",
                not_ascii,
            ),
        );
    }
    let warning = if declared {
        warn("the file declares UTF-8 but is not, and was read as Windows-1252; save it as UTF-8", not_ascii)
    } else if body.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii() && *byte != 0xA0)) {
        // Western languages do not put so many accented letters in a row.
        warn("read as Windows-1252, but this looks like another code page; save the file as UTF-8", not_ascii)
    } else if body.iter().any(|byte| (0x80..0xA0).contains(byte)) {
        warn("read as Windows-1252; save the file as UTF-8, with `; charset=UTF-8` as its first line", |c| c > '\u{FF}')
    } else {
        None
    };
    (legacy(body).into_owned(), warning)
}

fn utf16_without_bom(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let sample = &bytes[..bytes.len().min(256)];
    let mostly =
        |pattern: fn(&[u8]) -> bool| sample.chunks_exact(2).filter(|pair| pattern(pair)).count() > sample.len() / 4;
    if mostly(|pair| pair[0] != 0 && pair[1] == 0) {
        Some(UTF_16LE)
    } else {
        mostly(|pair| pair[0] == 0 && pair[1] != 0).then_some(UTF_16BE)
    }
}

fn declares_utf8(bytes: &[u8]) -> bool {
    let first_line = bytes.split(|byte| b"\r\n".contains(byte)).next().unwrap_or_default();
    first_line.starts_with(b";") && first_line.windows(5).any(|word| word.eq_ignore_ascii_case(b"UTF-8"))
}

/// Whether `text` has ASCII controls other than tab, CR and LF. The inner loop has no early exit, so that the compiler
/// can vectorise it.
fn has_ascii_controls(text: &str) -> bool {
    let is_control = |byte: u8| (byte < 0x20) & (byte != b'\t') & (byte != b'\n') & (byte != b'\r') | (byte == 0x7F);
    text.as_bytes().chunks(4096).any(|chunk| chunk.iter().fold(false, |found, byte| found | is_control(*byte)))
}

/// Whether `character` is a line end other than CR and LF. Word processors write these.
fn is_unusual_line_end(character: char) -> bool {
    matches!(character, '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether `character` is an unwanted control, or a byte order mark left from joining files.
fn is_unwanted_control(character: char) -> bool {
    character == '\u{FEFF}' || (character.is_control() && !matches!(character, '\t' | '\r' | '\n'))
}

/// Whether `text` has unwanted controls or line ends outside ASCII. In UTF-8 they all start with one of three bytes.
fn has_non_ascii_controls(text: &str) -> bool {
    memchr::memchr3_iter(0xC2, 0xE2, 0xEF, text.as_bytes())
        .any(|at| text[at..].starts_with(|c| is_unwanted_control(c) || is_unusual_line_end(c)))
}

fn replace_controls(source: &mut Source, diagnostics: &mut Vec<Diagnostic>) {
    let message = "invisible control characters were dropped or read as line ends; delete them";
    diagnostics.push(diagnostic_at_first(
        source,
        |c| is_unwanted_control(c) || is_unusual_line_end(c),
        Rule::ControlCharacter,
        message,
    ));
    let replace = |c| if is_unusual_line_end(c) { Some('\n') } else { (!is_unwanted_control(c)).then_some(c) };
    source.text = source.text.chars().filter_map(replace).collect();
}

/// Replaces no-break spaces if they outnumber ordinary spaces, because some mail programs convert every space. A
/// smaller number of them is taken to be intentional.
fn replace_no_break_spaces(source: &mut Source, diagnostics: &mut Vec<Diagnostic>) {
    const NO_BREAK_SPACE: char = '\u{A0}';
    let no_break_count = memchr::memmem::find_iter(source.text.as_bytes(), "\u{A0}").count();
    if no_break_count > 0 && no_break_count > memchr::memchr_iter(b' ', source.text.as_bytes()).count() {
        let message = "most spaces in this file are no-break spaces, and were read as ordinary ones; replace them";
        diagnostics.push(diagnostic_at_first(source, |c| c == NO_BREAK_SPACE, Rule::Separator, message));
        source.text = source.text.replace(NO_BREAK_SPACE, " ");
    }
}

/// A diagnostic at the first character that matches `wanted`, or for the whole file if none does.
fn diagnostic_at_first(source: &Source, wanted: impl Fn(char) -> bool, rule: Rule, message: &str) -> Diagnostic {
    let found = source.lines().find_map(|(location, line)| Some((location, line.chars().position(&wanted)?)));
    match found {
        Some((location, index)) => Diagnostic::new(rule, &location, message).at_column(index as u32 + 1),
        None => Diagnostic::new(rule, &SourceLocation::whole_file(&source.name), message),
    }
}
