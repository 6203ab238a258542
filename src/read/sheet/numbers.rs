//! Reads the number of a property, however the spreadsheet writes it: `220.0`, `0,25`, `¼` or `1 1/2`.

use icu_normalizer::DecomposingNormalizerBorrowed;

use super::cells::{Cell, CellKind};
use crate::unicode::Property;

/// A numerator and a denominator.
type Fraction = (i64, i64);

/// The value of `property` in `cell`, with a number as the UCD writes it. What is no clear number stays as it is.
/// Fails if the cell's format shows another number than the cell holds.
pub(super) fn property_text(property: Property, cell: &Cell) -> Result<String, String> {
    let text = cell.one_line();
    let is_number = matches!(property, Property::NumericValue | Property::CombiningClass);
    let held = match cell.kind {
        CellKind::Boolean(is_true) if !is_number => return Ok(if is_true { "Y" } else { "N" }.into()),
        _ if !is_number => return Ok(text),
        CellKind::Number(value) => fraction_of(value),
        _ => None,
    };
    let written = |(above, below): Fraction| if below == 1 { above.to_string() } else { format!("{above}/{below}") };
    let is_same = |a: Fraction, b: Fraction| i128::from(a.0) * i128::from(b.1) == i128::from(b.0) * i128::from(a.1);
    match (typed_fraction(text.trim_start_matches('\'')), held) {
        (Some(shown), Some(held)) if !is_same(shown, held) => {
            Err(format!("this cell shows {text}, but holds {}; format it as text, and type it again", written(held)))
        }
        (shown, held) => Ok(shown.or(held).map_or(text, written)),
    }
}

/// The simple fraction that `value` is.
fn fraction_of(value: f64) -> Option<Fraction> {
    const MAX_DENOMINATOR: i64 = 1000;
    let over = |below: i64| {
        let above = value * below as f64;
        let is_whole = (above - above.round()).abs() <= above.abs().min(1.0) * 1e-7;
        (is_whole && above.abs() < 9e18).then_some((above.round() as i64, below))
    };
    // 0.33 and 0.08 are most likely 1/3 and 1/12 after rounding, which leaves hundredths or fiftieths.
    (1..=MAX_DENOMINATOR).find_map(over).filter(|(above, below)| above.abs() == 1 || below % 25 != 0)
}

fn typed_fraction(text: &str) -> Option<Fraction> {
    // Programs correct `1/2` to `½`, which may follow a whole number without a space. Some keyboards type wide digits.
    let spelt = |c: char| match c {
        '¼'..='¾' | '⅐'..='⅞' => {
            format!(" {}", DecomposingNormalizerBorrowed::new_nfkd().normalize(&c.to_string()))
        }
        '－'..='９' => DecomposingNormalizerBorrowed::new_nfkd().normalize(&c.to_string()).into(),
        _ => c.into(),
    };
    let text = String::from_iter(text.chars().map(spelt));
    let (sign, text) = text.strip_prefix(['-', '−', '–']).map_or((1, &*text), |rest| (-1, rest));
    let whole = |digits: &str| digits.trim().parse::<i64>().ok().filter(|number| *number >= 0);
    let (above, below) = match text.split_once(['/', '⁄']) {
        Some((before, below)) => {
            let (units, above) = before.trim().split_once(' ').unwrap_or(("0", before));
            // The UCD does not reduce 6/12, so we do not either.
            let below = whole(below).filter(|below| *below > 0)?;
            (whole(units)?.checked_mul(below)?.checked_add(whole(above)?)?, below)
        }
        None => whole(text).map(|number| (number, 1)).or_else(|| fraction_of(decimal(text)?))?,
    };
    Some((sign * above, below))
}

/// `None` for `1,000` and `1.500`, which have thousands in one country and decimals in another.
fn decimal(text: &str) -> Option<f64> {
    let groups = Vec::from_iter(text.split(['.', ',', ' ', '\'', '’']));
    let is_grouped = matches!(groups[0].parse(), Ok(1..=999))
        && groups[1..].iter().all(|group| group.len() == 3 && group.parse::<u16>().is_ok());
    let [has_point, has_comma] = ['.', ','].map(|mark| text.contains(mark));
    match groups.len() {
        _ if !is_grouped => text.replace(',', ".").parse().ok(),
        2 if has_point || has_comma => None,
        _ => groups.concat().parse().ok().filter(|_| !(has_point && has_comma)),
    }
}
