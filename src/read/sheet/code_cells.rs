//! Reads the code in a cell, also where a spreadsheet program has made a number of it.
//!
//! `0041` becomes 41, and `11E05` becomes 1100000, which `110E4` and `11E5` also become. A code is recovered only if
//! the rest of the sheet leaves one choice.

use super::cells::{Cell, CellKind};
use crate::{read::text::explain_bad_code, unicode::CodePoint};

const CURE: &str = "type the code again with U+ before it, which keeps it as text";

/// What a cell says about its code.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Reading {
    /// Each code that gives this cell when it is typed.
    pub choices: Vec<CodePoint>,
    /// The code whose digits the cell shows, perhaps without leading zeros. A cell that shows an exponent has none.
    pub shown: Option<CodePoint>,
}

impl Reading {
    pub fn certain(code: CodePoint) -> Self {
        Self { choices: vec![code], shown: Some(code) }
    }

    pub fn code(&self) -> Option<CodePoint> {
        if let [code] = self.choices[..] { Some(code) } else { None }
    }

    /// Keeps the choices that `fits` accepts, unless it accepts none.
    pub fn narrow(&mut self, fits: impl Fn(CodePoint) -> bool) {
        if self.choices.iter().any(|code| fits(*code)) {
            self.choices.retain(|code| fits(*code));
        }
    }

    /// The code, or the message for a cell that leaves several choices.
    pub fn decided(&self, cell: &Cell) -> Result<CodePoint, String> {
        const MAX_LISTED: usize = 5;
        self.code().ok_or_else(|| {
            let listed = Vec::from_iter(self.choices.iter().take(MAX_LISTED).map(CodePoint::to_string)).join(" or ");
            let more = if self.choices.len() > MAX_LISTED { " or another code" } else { "" };
            format!(
                "the spreadsheet made the number {} of this code, which may have been {listed}{more}; {CURE}",
                cell.text
            )
        })
    }
}

/// Parses a code that is written as text, such as `1E700`, `U+1E700`, `0x1E700` or `XX00`.
pub(super) fn typed_code(text: &str) -> Option<CodePoint> {
    let text = text.trim_start_matches('\'');
    let prefixed = ["U+", "u+", "0x", "0X", "\\u", "\\U"].iter().find_map(|prefix| text.strip_prefix(prefix));
    CodePoint::from_hex(prefixed.unwrap_or(text).trim_start()).filter(|_| prefixed.is_some() || text.len() >= 4)
}

pub(super) fn may_be_code(cell: &Cell) -> bool {
    number_in(cell).is_some() || typed_code(&cell.text).is_some()
}

/// The number that a cell holds. CSV has only the text that the number showed, such as `41` or `1,10E+06`.
pub(super) fn number_in(cell: &Cell) -> Option<f64> {
    let text = &cell.text;
    let is_whole = text.bytes().all(|byte| byte.is_ascii_digit()) && (!text.starts_with('0') || text == "0");
    let is_scientific = text.starts_with(|c: char| c.is_ascii_digit()) && (text.contains("E+") || text.contains("e+"));
    match cell.kind {
        CellKind::Number(value) => Some(value),
        CellKind::Text if is_whole || is_scientific || text.ends_with(".0") => text.replace(',', ".").parse().ok(),
        _ => None,
    }
}

pub(super) fn read_code(cell: &Cell) -> Result<Reading, String> {
    let text = &cell.text;
    if let CellKind::Lost(what) = cell.kind {
        return Err(format!("the spreadsheet made {what} of this code; {CURE}"));
    }
    let Some(value) = number_in(cell) else {
        let is_word = text.chars().all(|c| c.is_alphanumeric() || c == '+');
        let advice = || format!("`{}` is not one code; write a code such as U+1E700", cell.one_line());
        return typed_code(text)
            .map(Reading::certain)
            .ok_or_else(|| if is_word { explain_bad_code(text) } else { advice() });
    };
    let plain = CodePoint::from_hex(&value.to_string());
    let mut choices = Vec::from_iter(plain.into_iter().chain(codes_with_exponent(value)));
    choices.sort();
    if choices.is_empty() {
        return Err(format!("the spreadsheet made the number {text} of this code, and its digits are lost; {CURE}"));
    }
    Ok(Reading { choices, shown: plain.filter(|_| !text.contains(['E', 'e'])) })
}

/// The codes such as `11E05` that have `value` as numbers. Planes 4 to 16 are left out, since nobody proposes there.
fn codes_with_exponent(value: f64) -> Vec<CodePoint> {
    const END_OF_PLANE_3: u32 = 0x3FFFF;
    let spellings = |mantissa: &str, exponent: u32| {
        let padded = move |(before, after): (usize, usize)| format!("{mantissa:0>before$}E{exponent:0after$}");
        Vec::from_iter([(1, 2), (2, 1), (1, 3), (2, 2), (3, 1)].map(padded))
    };
    let mut words = Vec::new();
    if value == 0.0 {
        words.extend((0..100).flat_map(|exponent| spellings("0", exponent)));
    } else if let Some((digits, power)) = format!("{value:.9E}").split_once('E') {
        let (digits, power) = (digits.replace('.', ""), power.parse::<u32>().ok());
        for length in digits.trim_end_matches('0').len()..=3 {
            let exponent = power.and_then(|power| (power + 1).checked_sub(length as u32));
            words.extend(exponent.into_iter().flat_map(|exponent| spellings(&digits[..length], exponent)));
        }
    }
    words.retain(|word| word.len() == 4 || (word.len() == 5 && !word.starts_with('0')));
    words.sort();
    words.dedup();
    words.iter().filter_map(|word| CodePoint::from_hex(word)).filter(|code| code.value() <= END_OF_PLANE_3).collect()
}

/// Narrows each reading of a column by those of the rows beside it, and at last by what its cell shows.
pub(super) fn narrow_by_neighbours(readings: &mut [Reading]) {
    /// The codes of two rows that follow each other are taken to be at most this far apart.
    const NEAR: u32 = 16;
    let count = readings.len();
    // Going down and then up carries one certain code through a whole run of doubtful ones.
    for index in (0..count).chain((0..count).rev()) {
        if readings[index].code().is_some() {
            continue;
        }
        let beside = [index.checked_sub(1), Some(index + 1)].map(|other| readings.get(other?).cloned());
        let is_near = |code: CodePoint, other: &Reading| {
            other.choices.iter().any(|own| *own != code && own.value().abs_diff(code.value()) <= NEAR)
        };
        let is_certain = |other: &&Reading| other.code().is_some();
        readings[index].narrow(|code| beside.iter().flatten().any(|other| is_near(code, other)));
        readings[index].narrow(|code| beside.iter().flatten().filter(is_certain).any(|other| is_near(code, other)));
    }
    for reading in readings {
        let shown = reading.shown;
        reading.narrow(|code| Some(code) == shown);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_choices_of_a_number_are_exactly_the_codes_that_become_it() {
        let mut by_value = std::collections::BTreeMap::<u64, Vec<CodePoint>>::new();
        for code in (0..0x40000).filter_map(CodePoint::new) {
            if let Some(value) = code.to_string().parse::<f64>().ok().filter(|value| value.is_finite()) {
                by_value.entry(value.to_bits()).or_default().push(code);
            }
        }
        for (bits, codes) in by_value {
            let mut found = read_code(&Cell::new("0", CellKind::Number(f64::from_bits(bits)))).unwrap().choices;
            found.retain(|code| code.value() < 0x40000);
            assert_eq!(found, codes);
        }
    }
}
