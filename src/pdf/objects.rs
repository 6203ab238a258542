//! A PDF that krilla wrote, taken apart into its objects. It relies on krilla's plain, regular form.

use std::{borrow::Cow, ops::Range};

use memchr::memmem;

pub(super) struct Objects<'a> {
    pub header: &'a [u8],
    /// From number 1 on.
    pub bodies: Vec<Body<'a>>,
    /// Its entries other than the size.
    pub trailer: &'a [u8],
}

#[derive(Clone, Default)]
pub(super) struct Body<'a> {
    /// A dictionary, an array or the like.
    pub value: Cow<'a, [u8]>,
    /// With the keywords round it, or else empty.
    pub stream: &'a [u8],
}

fn number(bytes: &[u8]) -> Option<usize> {
    std::str::from_utf8(bytes.split(u8::is_ascii_whitespace).next()?).ok()?.parse().ok()
}

impl<'a> Objects<'a> {
    pub fn of(pdf: &'a [u8]) -> Option<Self> {
        const XREF_LINE: usize = 20;
        let table_start = number(pdf.get(memmem::rfind(pdf, b"startxref\n")? + 10..)?)?;
        let table = pdf.get(table_start..)?.strip_prefix(b"xref\n0 ")?;
        let lines = table.get(memchr::memchr(b'\n', table)? + 1..)?;
        let (lines, ending) = lines.split_at_checked(number(table)? * XREF_LINE)?;
        let starts: Vec<usize> =
            lines.chunks(XREF_LINE).skip(1).map(number).chain([Some(table_start)]).collect::<Option<_>>()?;
        let body = |bounds: &[usize]| {
            let object = pdf.get(bounds[0]..bounds[1])?.trim_ascii_end().strip_suffix(b"endobj")?;
            let body = object.get(memchr::memchr(b'j', object)? + 1..)?.trim_ascii();
            let end = if body.ends_with(b"endstream") { memmem::find(body, b"\nstream\n")? } else { body.len() };
            Some(Body { value: body[..end].into(), stream: &body[end..] })
        };
        Some(Self {
            header: pdf.get(..*starts.first()?)?,
            bodies: starts.windows(2).map(body).collect::<Option<_>>()?,
            trailer: ending.get(memmem::find(ending, b"/Root")?..memmem::rfind(ending, b">>")?)?,
        })
    }

    /// For each page in order, the numbers of its contents and of its resources.
    pub fn drawings(&self) -> Option<Vec<[usize; 2]>> {
        let pages = self.bodies.iter().map(|body| &*body.value).filter(|value| value.starts_with(b"<</Type/Page/"));
        let entry = |page: &[u8], key: &str| number(&page[memmem::find(page, key.as_bytes())? + key.len()..]);
        pages.map(|page| Some([entry(page, "/Contents ")?, entry(page, "/Resources ")?])).collect()
    }
}

/// Each object that `value` refers to, and where its number stands.
pub(super) fn references(value: &[u8]) -> impl Iterator<Item = (usize, Range<usize>)> {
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
                return Some((number(&before[start..])?, start..before.len()));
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
