//! Reads the code in a cell, also where a spreadsheet program has made a number of it.
//!
//! `0041` becomes 41, and `11E05` becomes 1100000, which `110E4` and `11E5` also become. A code is recovered only if
//! the rest of the sheet leaves one choice.

use super::{
    cells::{Cell, CellKind, Loss},
    typing::plain,
};
use crate::{
    read::text::explain_bad_code,
    unicode::{CodePoint, CodeRange},
};

pub(super) const UNSAVED: &str =
    "this formula has no saved result; open the file in Excel or LibreOffice, and save it, or type the value itself";
const CURE: &str = "type the code again with U+ before it, which keeps it as text";

/// The codes of two rows that follow each other are taken to be at most this far apart.
const NEAR: u32 = 16;

/// What a cell says about its code.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Reading {
    /// Each code that gives this cell when it is typed, in order. It is empty while `lost` is set.
    pub choices: Vec<CodePoint>,
    /// The code whose digits the cell shows, perhaps without leading zeros. A cell that shows an exponent has none.
    pub shown: Option<CodePoint>,
    /// Zero or infinity, each of which comes from so many codes that they are not listed: `0E01`, or `1E700`.
    lost: Option<f64>,
}

impl Reading {
    pub fn certain(code: CodePoint) -> Self {
        Self { choices: vec![code], shown: Some(code), lost: None }
    }

    pub fn code(&self) -> Option<CodePoint> {
        if let [code] = self.choices[..] { Some(code) } else { None }
    }

    pub fn allows(&self, code: CodePoint) -> bool {
        self.lost.map_or(self.choices.contains(&code), |value| code.to_string().parse() == Ok(value))
    }

    /// Settles on `code`, if the cell can have come from it.
    pub fn prefer(&mut self, code: Option<CodePoint>) {
        if let Some(code) = code.filter(|code| self.allows(*code)) {
            *self = Self::certain(code);
        }
    }

    /// Keeps the choices that `fits` accepts, unless it accepts none.
    pub fn narrow(&mut self, fits: impl Fn(CodePoint) -> bool) {
        if self.choices.iter().any(|code| fits(*code)) {
            self.choices.retain(|code| fits(*code));
        }
    }

    /// The code, or the message for a cell that leaves no choice or several.
    pub fn decided(&self, cell: &Cell) -> Result<CodePoint, String> {
        self.code().ok_or_else(|| {
            let listed = Vec::from_iter(self.choices.iter().map(CodePoint::to_string)).join(" or ");
            let doubt = match listed.as_str() {
                "" => "and its digits are lost".into(),
                _ => format!("which may have been {listed}"),
            };
            format!("the spreadsheet made the number {} of this code, {doubt}; {CURE}", cell.text)
        })
    }
}

/// Parses a code that is written as text, such as `1E700`, `U+1E700`, `0x1E700` or `XX00`.
pub(super) fn typed_code(text: &str) -> Option<CodePoint> {
    if !text.is_ascii() {
        return Some(plain(text)).filter(|text| text.is_ascii()).and_then(|text| typed_code(&text));
    }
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
        // A format such as `"U+"0000` or `0%` makes a text of the number.
        CellKind::Number(value) => {
            let is_other_code = text.contains(['E', 'e']) && typed_code(text).is_some() && text.parse() != Ok(value);
            let has_words =
                text.contains(|c: char| !c.is_ascii_digit() && !c.is_whitespace() && !".,'’Ee+-".contains(c));
            (!is_other_code && !has_words).then_some(value)
        }
        CellKind::Text if is_whole || is_scientific || text.ends_with(".0") || text.ends_with(",0") => {
            text.replace(',', ".").parse().ok()
        }
        _ => None,
    }
}

pub(super) fn read_code(cell: &Cell) -> Result<Reading, String> {
    let text = &cell.text;
    match cell.kind {
        CellKind::Lost(Loss::Date) => return Err(format!("the spreadsheet made a date of this code; {CURE}")),
        CellKind::Lost(Loss::Error) => return Err(format!("this cell shows the error `{text}`; {CURE}")),
        CellKind::Lost(Loss::Unsaved) => return Err(UNSAVED.into()),
        _ => {}
    }
    let Some(value) = number_in(cell) else {
        let is_word = text.chars().all(|c| c.is_alphanumeric() || c == '+');
        let advice = || format!("`{}` is not one code; write a code such as U+1E700", cell.one_line());
        let problem = || if is_word { explain_bad_code(text) } else { advice() };
        return typed_code(text).map(Reading::certain).ok_or_else(problem);
    };
    // LibreOffice stores the largest number in place of one that is too large.
    let value = if value >= 1.79e308 { f64::INFINITY } else { value };
    if value == 0.0 || value.is_infinite() {
        return Ok(Reading { choices: Vec::new(), shown: None, lost: Some(value) });
    }
    let plain = CodePoint::from_hex(&value.to_string());
    let mut choices = Vec::from_iter(plain.into_iter().chain(codes_with_exponent(value)));
    choices.sort();
    Ok(Reading { choices, shown: plain.filter(|_| !text.contains(['E', 'e'])), lost: None })
}

/// The codes such as `11E05` that have `value` as numbers. Planes 4 to 16 are left out, since nobody proposes there.
fn codes_with_exponent(value: f64) -> Vec<CodePoint> {
    const END_OF_PLANE_3: u32 = 0x3FFFF;
    let spellings = |mantissa: &str, exponent: u32| {
        let padded = move |(before, after): (usize, usize)| format!("{mantissa:0>before$}E{exponent:0after$}");
        Vec::from_iter([(1, 2), (2, 1), (1, 3), (2, 2), (3, 1)].map(padded))
    };
    let mut words = Vec::new();
    if let Some((digits, power)) = format!("{value:.9E}").split_once('E') {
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
    readings.iter_mut().for_each(|reading| reading.prefer(reading.shown));
    fill_lost_runs(readings);
}

/// Gives codes to each run of rows whose digits are lost, if exactly as many fit between the rows around it.
/// Ten such rows before `1E70A` can only be `1E700` to `1E709`.
fn fill_lost_runs(readings: &mut [Reading]) {
    let mut start = 0_usize;
    for count in Vec::from_iter(readings.chunk_by(|a, b| a.lost == b.lost).map(<[_]>::len)) {
        let [above, below] =
            [start.checked_sub(1), Some(start + count)].map(|index: Option<usize>| readings.get(index?)?.code());
        let run = &mut readings[start..start + count];
        start += count;
        let windows = [
            above.map(|code| (code.step(1), code.step(NEAR as i32))),
            below.map(|code| (code.step(-(NEAR as i32)), code.step(-1))),
        ];
        let near = CodeRange::merged(windows.into_iter().flatten().map(|(first, last)| CodeRange::new(first, last)));
        let is_between =
            |code: &CodePoint| above.is_none_or(|above| above < *code) && below.is_none_or(|below| *code < below);
        let between = near.into_iter().flat_map(CodeRange::codes).filter(is_between);
        let codes = Vec::from_iter(between.filter(|code| run[0].allows(*code)));
        if run[0].lost.is_some() && codes.len() == count {
            run.iter_mut().zip(codes).for_each(|(reading, code)| *reading = Reading::certain(code));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_choices_of_a_number_are_exactly_the_codes_that_become_it() {
        let mut by_value = std::collections::BTreeMap::<u64, Vec<CodePoint>>::new();
        for code in (0..0x40000).filter_map(CodePoint::new) {
            if let Some(value) = code.to_string().parse::<f64>().ok().filter(|value| value.is_normal()) {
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
