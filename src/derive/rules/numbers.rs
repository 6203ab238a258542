//! Reads the number in a name.

use crate::{
    derive::{
        derived::{Derived, sure},
        script::ProposedScript,
        subject::Subject,
    },
    unicode::Property,
};

#[rustfmt::skip]
const UNITS: [&str; 20] = [
    "ZERO", "ONE", "TWO", "THREE", "FOUR", "FIVE", "SIX", "SEVEN", "EIGHT", "NINE", "TEN", "ELEVEN", "TWELVE",
    "THIRTEEN", "FOURTEEN", "FIFTEEN", "SIXTEEN", "SEVENTEEN", "EIGHTEEN", "NINETEEN",
];
const TENS: [&str; 8] = ["TWENTY", "THIRTY", "FORTY", "FIFTY", "SIXTY", "SEVENTY", "EIGHTY", "NINETY"];
#[rustfmt::skip]
const SCALES: [(&str, u32); 7] =
    [("HUNDRED", 2), ("THOUSAND", 3), ("LAKH", 5), ("MILLION", 6), ("CRORE", 7), ("BILLION", 9), ("TRILLION", 12)];
#[rustfmt::skip]
const IRREGULAR_ORDINALS: [(&str, &str); 8] = [
    ("HALF", "TWO"), ("HALVE", "TWO"), ("THIRD", "THREE"), ("QUARTER", "FOUR"), ("FIFTH", "FIVE"), ("EIGHTH", "EIGHT"),
    ("NINTH", "NINE"), ("TWELFTH", "TWELVE"),
];

pub(super) fn numeric_value(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    subject.category().starts_with('N').then_some(())?;
    Some(sure(number_in_name(subject.head())?, "its name says so"))
}

pub(super) fn numeric_type(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    match (subject.category(), subject.get(Property::NumericValue)) {
        ("Nd", _) => Some(sure("De", "it is a decimal digit")),
        (_, "" | "NaN") => None,
        _ => Some(sure("Nu", "it is a number, and not a decimal digit")),
    }
}

/// The number that follows DIGIT, NUMBER or a similar word, as UnicodeData writes it.
pub(crate) fn number_in_name(name: &str) -> Option<String> {
    let words = Vec::from_iter(name.split([' ', '-']).filter(|word| *word != "AND"));
    let after = words.iter().position(|word| ["DIGIT", "NUMBER", "NUMERAL", "NUMERIC", "FRACTION"].contains(word))?;
    let start = after + words[after..].iter().position(|word| is_cardinal(word) || ordinal(word).is_some())?;
    let count = words[start..].iter().take_while(|word| is_cardinal(word)).count();
    let cardinals = &words[start..start + count];
    let Some(last) = words.get(start + count).and_then(|word| ordinal(word)) else {
        return Some(cardinal(cardinals)?.to_string());
    };
    // In ONE ONE-HUNDRED-AND-SIXTIETH, only the first word is the numerator.
    let (numerator, denominator) = cardinals.split_at(count.min(1));
    let numerator = if numerator.is_empty() { 1 } else { cardinal(numerator)? };
    Some(format!("{numerator}/{}", cardinal(&[denominator, &[&last]].concat()).filter(|by| *by > 0)?))
}

fn singular(word: &str) -> &str {
    word.strip_suffix('S').unwrap_or(word)
}

fn is_cardinal(word: &str) -> bool {
    cardinal(&[word]).is_some()
}

/// The cardinal word of an ordinal: TEN for TENTHS.
fn ordinal(word: &str) -> Option<String> {
    let word = singular(word);
    let irregular = IRREGULAR_ORDINALS.iter().find(|(own, _)| *own == word).map(|(_, cardinal)| (*cardinal).into());
    let regular =
        || word.strip_suffix("IETH").map(|stem| format!("{stem}Y")).or(word.strip_suffix("TH").map(Into::into));
    irregular.or_else(regular).filter(|cardinal| is_cardinal(cardinal))
}

fn cardinal(words: &[&str]) -> Option<i64> {
    let (mut total, mut group) = (0_i64, 0_i64);
    for word in words.iter().map(|word| singular(word)) {
        let ten = || TENS.iter().position(|own| *own == word).map(|index| index * 10 + 20);
        if let Some(value) = UNITS.iter().position(|own| *own == word).or_else(ten) {
            group = group.checked_add(value as i64)?;
            continue;
        }
        let (_, power) = SCALES.iter().find(|(own, _)| *own == word)?;
        group = group.max(1).checked_mul(10_i64.pow(*power))?;
        if *power > 2 {
            total = total.checked_add(std::mem::take(&mut group))?;
        }
    }
    total.checked_add(group)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_fractions_are_read() {
        for (name, number) in [
            ("DIGIT ZERO", "0"),
            ("NUMBER TWO HUNDRED THOUSAND", "200000"),
            ("NUMBER HUNDRED MILLIONS", "100000000"),
            ("NUMBER TWENTY-ONE", "21"),
            ("NUMBER TEN FORM TWO", "10"),
            ("FRACTION THREE QUARTERS", "3/4"),
            ("FRACTION ONE THREE-HUNDRED-AND-TWENTIETH", "1/320"),
            ("FRACTION ONE SIXTEENTH-1", "1/16"),
            ("NUMBER HALF", "1/2"),
        ] {
            assert_eq!(number_in_name(name).as_deref(), Some(number), "{name}");
        }
        assert_eq!(["NUMBER SIGN", "LETTER TWO"].map(number_in_name), [None, None]);
    }
}
