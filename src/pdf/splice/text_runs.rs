//! Joins the runs of text in a page's content. krilla sets the whole graphics state again for each run, and that is over
//! half of the content. Anything that does not have the usual form of a run is copied as it is.

use std::io::Write;

use memchr::memmem;

/// Positions and stretches are counted in thousandths.
const UNIT: f64 = 1000.0;

/// `q STRETCH 0 0 -1 E F cm COLOUR`, then `BT 0 Tr FONT Tf 1 0 0 -1 X Y Tm SHOW`, `ET` and `Q`, each on a line.
#[derive(Clone, Copy)]
struct Run<'a> {
    colour: &'a [u8],
    font: &'a [u8],
    /// In per cent, as `Tz` takes it.
    stretch: i64,
    origin: [i64; 2],
    show: &'a [u8],
}

/// The state at `BT`. The colour and the font are not known there.
const START: Run = Run { colour: &[], font: &[], stretch: 100 * UNIT as i64, origin: [0; 2], show: &[] };

/// Takes the bytes up to `end` from `rest`, and skips `end`. They must be on one line.
fn take<'a>(rest: &mut &'a [u8], end: &[u8]) -> Option<&'a [u8]> {
    let length = rest.iter().position(|byte| [end[0], b'\n'].contains(byte))?;
    let (taken, after) = rest.split_at(length);
    *rest = after.strip_prefix(end)?;
    Some(taken)
}

fn number(rest: &mut &[u8], end: &[u8]) -> Option<f64> {
    std::str::from_utf8(take(rest, end)?).ok()?.parse().ok()
}

/// The run at the start of `content`, and what follows it. pdf-writer escapes line ends in strings, so a line is whole.
fn run_at(content: &[u8]) -> Option<(Run<'_>, &[u8])> {
    let rest = &mut content.strip_prefix(b"q ")?;
    let (stretch, e, f) = (number(rest, b" 0 0 -1 ")?, number(rest, b" ")?, number(rest, b" cm ")?);
    let colour =
        take(rest, b"\nBT 0 Tr").filter(|colour| colour.iter().all(|byte| b"0123456789. rg".contains(byte)))?;
    let font = take(rest, b"Tf 1 0 0 -1 ")?;
    let (x, y) = (number(rest, b" ")?, number(rest, b" Tm")?);
    let show = take(rest, b"\nET\nQ").filter(|show| is_one_show(show))?;
    let [stretch, x, y] = [stretch * 100.0, stretch * x + e, f - y].map(|value| (value * UNIT).round() as i64);
    Some((Run { colour, font, stretch, origin: [x, y], show }, rest.strip_prefix(b"\n").unwrap_or(rest)))
}

/// A run with a raised glyph or a span goes on with more operators, which all come with a `Tm`.
fn is_one_show(show: &[u8]) -> bool {
    (show.ends_with(b"TJ") || show.ends_with(b"Tj")) && memmem::find(show, b" Tm").is_none()
}

fn write_number(out: &mut Vec<u8>, thousandths: i64) {
    _ = write!(out, "{}{}", if thousandths < 0 { "-" } else { "" }, thousandths.abs() / 1000);
    let digits = [100, 10, 1].map(|place| b'0' + (thousandths.abs() / place % 10) as u8);
    if let Some(last) = digits.iter().rposition(|digit| *digit != b'0') {
        out.push(b'.');
        out.extend_from_slice(&digits[..=last]);
    }
    out.push(b' ');
}

fn write_run(out: &mut Vec<u8>, run: &Run, before: &Run) {
    if run.colour != before.colour {
        out.extend_from_slice(run.colour);
        out.push(b' ');
    }
    if run.font != before.font {
        out.extend_from_slice(run.font);
        out.extend_from_slice(b"Tf ");
    }
    if run.stretch != before.stretch {
        write_number(out, run.stretch);
        out.extend_from_slice(b"Tz ");
    }
    run.origin.iter().zip(before.origin).for_each(|(own, before)| write_number(out, own - before));
    out.extend_from_slice(b"Td");
    out.extend_from_slice(run.show);
    out.push(b'\n');
}

/// `content` with each series of runs as one text object.
pub(super) fn joined(mut content: &[u8]) -> Vec<u8> {
    let (mut out, mut open) = (Vec::with_capacity(content.len() / 2), None::<Run>);
    loop {
        if let Some((run, rest)) = run_at(content) {
            if open.is_none() {
                out.extend_from_slice(b"q BT 0 Tr ");
            }
            write_run(&mut out, &run, &open.unwrap_or(START));
            (open, content) = (Some(run), rest);
            continue;
        }
        if open.take().is_some() {
            out.extend_from_slice(b"ET Q\n");
        }
        if content.is_empty() {
            return out;
        }
        let (line, rest) = content.split_at(memchr::memchr(b'\n', content).map_or(content.len(), |end| end + 1));
        out.extend_from_slice(line);
        content = rest;
    }
}

#[test]
fn runs_are_joined_and_all_else_is_kept() {
    let run = |matrix: &str, show: &str| format!("q {matrix} cm 0 g\nBT 0 Tr/f0 9 Tf 1 0 0 -1 {show}\nET\nQ\n");
    let raised = run("1 0 0 -1 0 792", "1 2 Tm(a)Tj 0 Tr/f0 9 Tf 1 0 0 -1 3 4 Tm(b)Tj");
    let runs = run("1 0 0 -1 0 792", "80.5 92 Tm(c)Tj") + &run("0.995 0 0 -1 80 690.25", "0 0 Tm[(d)5(e)]TJ");
    assert_eq!(
        String::from_utf8_lossy(&joined(format!("{runs}{raised}").as_bytes())),
        format!("q BT 0 Tr 0 g /f0 9 Tf 80.5 700 Td(c)Tj\n99.5 Tz -0.5 -9.75 Td[(d)5(e)]TJ\nET Q\n{raised}")
    );
}
