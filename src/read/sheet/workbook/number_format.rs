//! Shows a number or a text as the format of its cell says, such as `0000`, `0%` or `"U+"@`.
//!
//! ssfmt sets the digits. The sections and the words around the digits are handled here, because ssfmt drops the words
//! of fractions and exponents, moves those of `General`, and cannot tell an empty section from `General`.

use std::cmp::Ordering;

use ssfmt::{FormatOptions, NumberFormat};

use crate::read::sheet::cells::{Cell, CellKind, Loss};

/// Excel's own limit.
const MAX_CODE_CHARACTERS: usize = 255;

/// With no sections, this is the format `General`.
#[derive(Default)]
pub(super) struct CellFormat {
    sections: Vec<Section>,
    /// Whether the format asks for something that we cannot show, such as the digits of another script.
    is_unknown: bool,
}

#[derive(Default)]
struct Section {
    /// The ways in which a value may compare with a number.
    condition: Option<(Vec<Ordering>, f64)>,
    before: String,
    /// The code from the first placeholder to the last.
    pattern: String,
    digits: Option<NumberFormat>,
    after: String,
    is_date: bool,
}

impl CellFormat {
    /// A workbook may name a format only by its `id`. If calamine does not know that, the code is `General`.
    pub fn new(code: &str, id: Option<u32>) -> Self {
        match id.filter(|_| code == "General") {
            // These are the dates of East Asian and Thai editions.
            Some(27..=36 | 50..=58 | 71..=81) => Self::parse("d"),
            // Currencies and Thai digits.
            Some(5..=8 | 59..=70) => Self { is_unknown: true, ..Self::default() },
            _ => Self::parse(code),
        }
    }

    fn parse(code: &str) -> Self {
        let is_unknown = code.chars().count() > MAX_CODE_CHARACTERS;
        let (mut format, mut section) = (Self { is_unknown, ..Self::default() }, Section::default());
        if is_unknown || code.is_empty() {
            return format;
        }
        let mut rest = code;
        while let Some(first) = rest.chars().next() {
            let tail = &rest[first.len_utf8()..];
            let until = |end: char| tail.split_once(end).unwrap_or((tail, ""));
            let is_general = rest.get(..7).is_some_and(|word| word.eq_ignore_ascii_case("General"));
            let is_in_number = !section.pattern.is_empty() && section.after.is_empty();
            let mut next = tail;
            match first {
                ';' => format.sections.push(std::mem::take(&mut section)),
                '"' => {
                    section.add_words(until('"').0);
                    next = until('"').1;
                }
                '[' => {
                    format.is_unknown |= !section.add_bracket(until(']').0);
                    next = until(']').1;
                }
                '\\' | '_' | '*' => {
                    let (escaped, after) = tail.split_at(tail.chars().next().map_or(0, char::len_utf8));
                    // The other two only make room.
                    section.add_words(if first == '\\' { escaped } else { "" });
                    next = after;
                }
                _ if is_general => {
                    section.add_placeholder('G');
                    next = &rest[7..];
                }
                '0' | '#' | '?' | '.' | '%' | '@' => section.add_placeholder(first),
                'E' | 'e' if tail.starts_with(['+', '-']) => section.add_placeholder(first),
                '+' | '-' if is_in_number && section.pattern.ends_with(['E', 'e']) => section.add_placeholder(first),
                ',' | '/' | '1'..='9' if is_in_number => section.add_placeholder(first),
                _ if "ymdhsbeg".contains(first.to_ascii_lowercase()) => section.is_date = true,
                _ => section.add_words(&rest[..first.len_utf8()]),
            }
            rest = next;
        }
        format.sections.push(section);
        for section in format.sections.iter_mut().filter(|section| !section.is_date) {
            if !["", "G", "@"].contains(&&*section.pattern) {
                section.digits = NumberFormat::parse(&section.pattern).ok();
                format.is_unknown |= section.digits.is_none() || section.pattern.contains(['G', '@']);
            }
        }
        format
    }

    pub fn text(&self, text: &str) -> Cell {
        let section = self.sections.get(3).or(self.sections.last().filter(|last| last.pattern == "@"));
        let shown = section.filter(|_| !text.trim().is_empty()).map(|section| match &*section.pattern {
            "" => section.before.clone(),
            _ => [&section.before, text, &section.after].concat(),
        });
        Cell::showing(shown.as_deref().unwrap_or(text), text, CellKind::Text)
    }

    pub fn number(&self, value: f64) -> Cell {
        let (held, kind) = (general(value), CellKind::Number(value));
        let shown = match self.section_for(value) {
            Some((section, _)) if section.is_date => return Cell::new(&held, CellKind::Lost(Loss::Date)),
            _ if self.is_unknown => None,
            Some((section, has_sign)) => section.show(value.abs()).map(|shown| {
                let is_zero = section.digits.is_some() && !shown.contains(|c| matches!(c, '1'..='9'));
                let sign = if has_sign && value < 0.0 && !is_zero { "-" } else { "" };
                [sign, &section.before, &shown, &section.after].concat()
            }),
            None => Some(held.clone()),
        };
        let mut cell = Cell::showing(shown.as_ref().unwrap_or(&held), &held, kind);
        cell.effects.lacks_format = shown.is_none();
        cell
    }

    /// The section that shows `value`, and whether a minus sign goes before it. A section for negative numbers has its own.
    fn section_for(&self, value: f64) -> Option<(&Section, bool)> {
        let sections = Vec::from_iter(self.sections.iter().take(3).filter(|section| section.pattern != "@"));
        sections.iter().enumerate().find_map(|(index, section)| {
            let usual: &[Ordering] = match (index, sections.len()) {
                (0, 2) => &[Ordering::Greater, Ordering::Equal],
                (0, 3) => &[Ordering::Greater],
                (1, 3) => &[Ordering::Less],
                _ => &[Ordering::Less, Ordering::Equal, Ordering::Greater],
            };
            let (orders, limit) = section.condition.as_ref().map_or((usual, 0.0), |(orders, limit)| (orders, *limit));
            let is_for_negatives = (orders == [Ordering::Less] && limit <= 0.0)
                || (index == 1 && section.condition.is_none() && sections[0].condition.is_none());
            orders.contains(&value.partial_cmp(&limit)?).then_some((*section, !is_for_negatives))
        })
    }
}

impl Section {
    fn add_words(&mut self, words: &str) {
        *(if self.pattern.is_empty() { &mut self.before } else { &mut self.after }) += words;
    }

    fn add_placeholder(&mut self, placeholder: char) {
        for c in std::mem::take(&mut self.after).chars() {
            self.pattern.extend((c != ' ').then_some('\\').into_iter().chain([c]));
        }
        self.pattern.push(placeholder);
    }

    /// Takes a condition, a currency, a colour or a span of time. Returns whether we can show what it asks for.
    fn add_bracket(&mut self, content: &str) -> bool {
        if let Some(rest) = content.strip_prefix('$') {
            let (currency, locale) = rest.split_once('-').unwrap_or((rest, ""));
            self.add_words(currency);
            // The top byte of a locale chooses the digits.
            return u32::from_str_radix(locale, 16).ok().is_none_or(|locale| locale >> 24 < 2);
        }
        let number = content.trim_start_matches(['<', '=', '>']);
        let signs = [('<', Ordering::Less), ('=', Ordering::Equal), ('>', Ordering::Greater)];
        let orders = Vec::from_iter(signs.iter().filter(|(sign, _)| content.contains(*sign)).map(|(_, order)| *order));
        if let Some(limit) = number.trim().parse().ok().filter(|_| !orders.is_empty()) {
            self.condition = Some((orders, limit));
        }
        self.is_date |= content.chars().all(|c| "hms".contains(c.to_ascii_lowercase()));
        !content.contains("Num")
    }

    /// The digits of `value`, which is not negative.
    fn show(&self, value: f64) -> Option<String> {
        let Some(digits) = &self.digits else {
            return Some(if self.pattern.is_empty() { String::new() } else { general(value) });
        };
        let has_exponent = self.pattern.contains(['E', 'e']);
        if value
            >= if self.pattern.contains('/') {
                1e6
            } else if has_exponent {
                f64::INFINITY
            } else {
                1e15
            }
        {
            return None;
        }
        // Programs round 1.005 up, though the nearest binary number is just under it.
        let value = if value < 1e13 { value * (1.0 + 4.0 * f64::EPSILON) } else { value };
        let shown = digits.try_format(value, &FormatOptions::default()).ok()?;
        Some(Vec::from_iter(shown.split_whitespace()).join(" "))
    }
}

/// A number with no format. Programs keep 15 digits, so that 0.1 + 0.2 is 0.3.
pub(super) fn general(value: f64) -> String {
    // LibreOffice rounds its largest number up, which makes it infinite.
    let value = format!("{value:.14E}").parse().unwrap_or(value).clamp(f64::MIN, f64::MAX);
    match value.abs() {
        1e15.. => format!("{value:E}").replace('E', "E+"),
        1e-300..1e-9 => format!("{value:E}"),
        _ => value.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn no_format_makes_a_value_vanish(code in r#"([0#?.,%@/ ;"\\_*é\[\]$<=16-]|E\+|General){0,12}"#, value: f64) {
            let format = CellFormat::parse(&code);
            prop_assert!(!format.number(value).text.is_empty() && !format.text("a").text.is_empty());
        }
    }
}
