//! Writes the numbers and strings of a content stream, in fewer bytes than pdf-writer would.

/// Writes a count of thousandths as a decimal number, and a space.
pub(super) fn push_thousandths(out: &mut Vec<u8>, thousandths: i64) {
    let (whole, fraction) = (thousandths.unsigned_abs() / 1000, thousandths.unsigned_abs() % 1000);
    if thousandths < 0 {
        out.push(b'-');
    }
    push_digits(out, whole);
    if fraction > 0 {
        let digits = [100, 10, 1].map(|place| b'0' + (fraction / place % 10) as u8);
        out.push(b'.');
        let zeros = digits.iter().rev().take_while(|digit| **digit == b'0').count();
        digits.iter().take(3 - zeros).for_each(|digit| out.push(*digit));
    }
    out.push(b' ');
}

/// `write!` takes several times as long, and a book has millions of numbers.
fn push_digits(out: &mut Vec<u8>, number: u64) {
    if number >= 10 {
        push_digits(out, number / 10);
    }
    out.push(b'0' + (number % 10) as u8);
}

/// `value` in thousandths, rounded to a multiple of `step`.
pub(super) fn thousandths(value: f32, step: i32) -> i64 {
    let steps = value * (1000 / step) as f32;
    // The cast to 32 bits keeps the number within the limits of PDF.
    i64::from((steps + 0.5_f32.copysign(steps)) as i32) * i64::from(step)
}

/// Writes `value` with up to three decimals, and a space.
pub(super) fn push_number(out: &mut Vec<u8>, value: f32) {
    push_thousandths(out, thousandths(value, 1));
}

/// Writes one byte of a string in parentheses.
pub(super) fn push_string_byte(out: &mut Vec<u8>, byte: u8) {
    match byte {
        b'(' | b')' | b'\\' => out.extend([b'\\', byte]),
        b'\r' => out.extend(b"\\r"),
        _ => out.push(byte),
    }
}

#[test]
fn numbers_are_short() {
    let mut out = Vec::new();
    let values = [0.0, 12.0, -0.5, 1.0104, 0.0996, -0.0004, 120.007, f32::NAN];
    values.into_iter().for_each(|value| push_number(&mut out, value));
    assert_eq!(String::from_utf8_lossy(&out), "0 12 -0.5 1.01 0.1 0 120.007 0 ");
}
