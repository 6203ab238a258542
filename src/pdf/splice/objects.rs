//! Splits a PDF that krilla wrote into its objects. The parser relies on krilla's plain, regular output.

use std::{borrow::Cow, ops::Range};

use memchr::memmem;

pub(crate) struct Objects<'a> {
    pub header: &'a [u8],
    /// The objects in the order of their numbers, starting with object 1.
    pub bodies: Vec<Body<'a>>,
    /// The entries of the trailer dictionary, except `/Size`.
    pub trailer: &'a [u8],
}

#[derive(Clone, Default)]
pub(crate) struct Body<'a> {
    /// The object's value, such as a dictionary or an array.
    pub value: Cow<'a, [u8]>,
    /// The object's stream, including the keywords `stream` and `endstream`. Empty if the object has no stream.
    pub stream: Cow<'a, [u8]>,
}

impl Body<'_> {
    pub fn of(value: impl Into<Vec<u8>>) -> Self {
        Self { value: Cow::Owned(value.into()), stream: Cow::default() }
    }

    /// The bytes of the stream, as they are stored.
    pub fn data(&self) -> Option<&[u8]> {
        self.stream.strip_prefix(b"\nstream\n")?.strip_suffix(b"\nendstream")
    }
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
            let body = object.get(memchr::memchr(b'j', object)? + 1..)?.trim_ascii();
            let end = if body.ends_with(b"endstream") { memmem::find(body, b"\nstream\n")? } else { body.len() };
            Some(Body { value: body[..end].into(), stream: body[end..].into() })
        };
        Some(Self {
            header: pdf.get(..*starts.first()?)?,
            bodies: starts.windows(2).map(body).collect::<Option<_>>()?,
            trailer: ending.get(memmem::find(ending, b"/Root")?..memmem::rfind(ending, b">>")?)?,
        })
    }

    /// Adds an object, and returns its number.
    pub fn push(&mut self, body: Body<'a>) -> usize {
        self.bodies.push(body);
        self.bodies.len()
    }

    /// The numbers of the objects that begin with `start`.
    pub fn numbers_of(&self, start: &[u8]) -> impl Iterator<Item = usize> {
        (1..).zip(&self.bodies).filter(move |(_, body)| body.value.starts_with(start)).map(|(number, _)| number)
    }

    /// For each page in order, the object numbers of its contents and of its resources.
    pub fn page_content_objects(&self) -> Option<Vec<[usize; 2]>> {
        let pages = self.bodies.iter().map(|body| &*body.value).filter(|value| value.starts_with(b"<</Type/Page/"));
        let entry = |page: &[u8], key: &str| parse_number(&page[memmem::find(page, key.as_bytes())? + key.len()..]);
        pages.map(|page| Some([entry(page, "/Contents ")?, entry(page, "/Resources ")?])).collect()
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
