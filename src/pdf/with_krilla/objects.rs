//! Splits a PDF that krilla wrote into its objects. The parser relies on krilla's plain, regular output.

use std::{borrow::Cow, ops::Range};

use memchr::memmem;

pub(crate) struct Objects<'a> {
    /// The objects in the order of their numbers, starting with object 1.
    pub bodies: Vec<Cow<'a, [u8]>>,
    /// The entries of the trailer dictionary, except `/Size`.
    pub trailer: &'a str,
}

/// Splits an object into its value and its stream, with the keywords around that. Most objects have no stream.
pub(crate) fn split_stream(body: &[u8]) -> (&[u8], &[u8]) {
    let start = body.ends_with(b"endstream").then(|| memmem::find(body, b"\nstream\n")).flatten();
    body.split_at(start.unwrap_or(body.len()))
}

fn parse_number(bytes: &[u8]) -> Option<usize> {
    std::str::from_utf8(bytes.split(u8::is_ascii_whitespace).next()?).ok()?.parse().ok()
}

impl<'a> Objects<'a> {
    /// Parses `pdf`. Returns `None` if it does not have the form that krilla writes.
    pub fn of(pdf: &'a [u8]) -> Option<Self> {
        const XREF_LINE: usize = 20;
        let table_start = parse_number(pdf.get(memmem::rfind(pdf, b"startxref\n")? + 10..)?)?;
        let table = pdf.get(table_start..)?.strip_prefix(b"xref\n0 ")?;
        let lines = table.get(memchr::memchr(b'\n', table)? + 1..)?;
        let (lines, ending) = lines.split_at_checked(parse_number(table)? * XREF_LINE)?;
        let starts: Vec<usize> =
            lines.chunks(XREF_LINE).skip(1).map(parse_number).chain([Some(table_start)]).collect::<Option<_>>()?;
        let body = |bounds: &[usize]| {
            let object = pdf.get(bounds[0]..bounds[1])?.trim_ascii_end().strip_suffix(b"endobj")?;
            Some(object.get(memchr::memchr(b'j', object)? + 1..)?.trim_ascii().into())
        };
        Some(Self {
            bodies: starts.windows(2).map(body).collect::<Option<_>>()?,
            trailer: str::from_utf8(ending.get(memmem::find(ending, b"/Root")?..memmem::rfind(ending, b">>")?)?)
                .ok()?,
        })
    }
}

/// The number of each object that `value` refers to, and the byte range of that number in `value`.
pub(crate) fn references(value: &[u8]) -> impl Iterator<Item = (usize, Range<usize>)> {
    let (mut depth, mut is_escaped) = (0_usize, false);
    value.iter().enumerate().filter_map(move |(at, byte)| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' if depth > 0 => is_escaped = true,
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            b'R' if depth == 0 => {
                let before = value[..at].strip_suffix(b" 0 ")?;
                let start = before.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |other| other + 1);
                return Some((parse_number(&before[start..])?, start..before.len()));
            }
            _ => {}
        }
        None
    })
}

#[test]
fn text_that_looks_like_a_reference_is_not_one() {
    let value = br"<</A 12 0 R/Family(a 3 0 R (4 0 R) \) 5 0 R)/B[6 0 R 70 0 R]/C 0/R 1>>";
    assert_eq!(Vec::from_iter(references(value)), [(12, 5..7), (6, 47..48), (70, 53..55)]);
}
