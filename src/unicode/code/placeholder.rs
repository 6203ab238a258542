//! Placeholders such as `XX00` and `1XX00`, for codes that are not settled.
//!
//! Each placeholder has a fixed value in an empty part of plane 14, so that fonts, shaping and sorting need no special
//! case. PDFs store these values as the text of the glyphs, so the order of the stems must not change.

use std::{ops::Range, sync::LazyLock};

const AREA: Range<u32> = 0xE2000..0xEE000;

/// The start of a placeholder, and the values of the placeholders that share it.
pub(super) struct Stem {
    text: String,
    /// How many hex digits follow the stem.
    digits: usize,
    pub values: Range<u32>,
}

static STEMS: LazyLock<Vec<Stem>> = LazyLock::new(|| {
    /// Unused values after each stem, which keep its blocks apart from those of the next.
    const GAP: u32 = 0x100;
    let named = |digits: usize, texts: &'static [&str]| texts.iter().map(move |text| (text.to_string(), digits));
    let capitals = named(2, &["XX", "1XX", "2XX", "3XX", "XXX", "YY", "1YY"])
        .chain((0..16).map(|digit| (format!("1{digit:X}X"), 2)))
        .chain(named(3, &["1X", "XX"]))
        .chain(named(1, &["XXX", "1XXX", "XXXX"]));
    let small = capitals.clone().map(|(text, digits)| (text.replace('X', "x").replace('Y', "y"), digits));
    let mut next = AREA.start;
    let place = |(text, digits): (String, usize)| {
        let values = next..next + (1 << (4 * digits));
        next = values.end + GAP;
        Stem { text, digits, values }
    };
    capitals.chain(small).map(place).collect()
});

/// The value of the placeholder `word`.
pub(super) fn value_of(word: &str) -> Option<u32> {
    let (text, digits) = word.split_at(word.rfind(['X', 'x', 'Y', 'y'])? + 1);
    let offset = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    let stem = STEMS.iter().find(|stem| stem.text == text && stem.digits == digits.len())?;
    Some(stem.values.start + offset)
}

pub(super) fn stem_of(value: u32) -> Option<&'static Stem> {
    AREA.contains(&value).then(|| STEMS.iter().find(|stem| stem.values.contains(&value)))?
}

impl Stem {
    pub fn spell(&self, value: u32) -> String {
        format!("{}{:02$X}", self.text, value - self.values.start, self.digits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::unicode::{CodeMap, CodePoint, CodeRange};

    #[test]
    fn every_placeholder_has_an_unassigned_value_of_its_own_and_prints_as_typed() {
        for (stem, value) in STEMS.iter().flat_map(|stem| stem.values.clone().map(move |value| (stem, value))) {
            let code: CodePoint = stem.spell(value).parse().unwrap();
            assert_eq!((code.value(), code.to_string()), (value, stem.spell(value)));
            assert!(AREA.contains(&value) && !code.is_encoded() && code.is_placeholder());
        }
        assert_eq!(["XX00", "1XX0A", "xx00"].map(value_of), [0xE2000, 0xE220A, 0xE7330].map(Some));
    }

    #[test]
    fn real_codes_among_the_values_also_print_as_typed() {
        let range: CodeRange = "E2000..E2001".parse().unwrap();
        assert_eq!(Vec::from_iter(range.whole_columns().codes().map(|code| code.to_string()))[15], "E200F");
        assert_eq!(range.first.step(2).to_string(), "E2002");
    }

    #[test]
    fn a_range_stays_within_one_stem() {
        assert!("XX00..1XX0F".parse::<CodeRange>().unwrap_err().contains("both ends"));
        assert!("E000..E0FF=XX10".parse::<CodeMap>().unwrap_err().contains("past XXFF"));
    }
}
