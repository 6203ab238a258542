//! The lengths, numbers and colours of a template. Each type rejects values that a page cannot use.

use std::{
    fmt,
    ops::{Add, AddAssign, Deref, Div, Mul, Neg, Sub},
    str::FromStr,
};

use serde::{Deserialize, Deserializer, de::Error};
use toml::Value;

/// A length in points.
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd, serde::Serialize)]
pub(crate) struct Pt(pub f32);

impl Pt {
    pub const ZERO: Self = Self(0.0);
    /// The longest side of a page that PDF allows.
    pub const MAX: Self = Self(14_400.0);

    pub fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    pub fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    pub fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// Splits `210x297mm` into `210x297` and one millimetre.
    pub(super) fn split_unit(text: &str) -> Option<(&str, Self)> {
        let units = [("pt", 1.0), ("mm", 72.0 / 25.4), ("cm", 72.0 / 2.54), ("in", 72.0)];
        units.into_iter().find_map(|(name, points)| Some((text.strip_suffix(name)?.trim(), Self(points))))
    }
}

impl Add for Pt {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Pt {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Pt {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Pt {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<f32> for Pt {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        Self(self.0 * factor)
    }
}

impl Div<f32> for Pt {
    type Output = Self;
    fn div(self, divisor: f32) -> Self {
        Self(self.0 / divisor)
    }
}

impl Div for Pt {
    type Output = f32;
    fn div(self, other: Self) -> f32 {
        self.0 / other.0
    }
}

impl std::iter::Sum for Pt {
    fn sum<I: Iterator<Item = Self>>(lengths: I) -> Self {
        lengths.fold(Self::ZERO, Add::add)
    }
}

impl fmt::Display for Pt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} pt", (self.0 * 10.0).round() / 10.0)
    }
}

fn number(value: &Value) -> Option<f32> {
    value.as_float().or(value.as_integer().map(|whole| whole as f64)).map(|number| number as f32)
}

fn length<'de, D: Deserializer<'de>>(deserializer: D, minimum: Pt) -> Result<Pt, D::Error> {
    let value = Value::deserialize(deserializer)?;
    let with_unit = || {
        let (amount, unit) = Pt::split_unit(value.as_str()?)?;
        Some(unit * amount.parse().ok()?)
    };
    number(&value).map(Pt).or_else(with_unit).filter(|length| (minimum..=Pt::MAX).contains(length)).ok_or_else(|| {
        let range = format!("from {} to {}", minimum.0, Pt::MAX.0);
        D::Error::custom(format!("{value} is not a usable length; give points {range}, or a string such as \"20mm\""))
    })
}

impl<'de> Deserialize<'de> for Pt {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // A template may give a unit. A stored page has the bare number.
        if deserializer.is_human_readable() {
            length(deserializer, Self::ZERO)
        } else {
            f32::deserialize(deserializer).map(Self)
        }
    }
}

/// A length of at least 1 pt.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Size(Pt);

impl Deref for Size {
    type Target = Pt;
    fn deref(&self) -> &Pt {
        &self.0
    }
}

impl<'de> Deserialize<'de> for Size {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        length(deserializer, Pt(1.0)).map(Self)
    }
}

/// A factor from 0.01 to 5.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Ratio(pub f32);

impl<'de> Deserialize<'de> for Ratio {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(deserializer)?;
        let ratio = number(&value).filter(|ratio| (0.01..=5.0).contains(ratio));
        ratio.map(Self).ok_or_else(|| D::Error::custom(format!("{value} is not a usable factor; give 0.01 to 5")))
    }
}

/// A whole number from `MIN` to `MAX`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Count<const MIN: usize, const MAX: usize>(pub usize);

impl<'de, const MIN: usize, const MAX: usize> Deserialize<'de> for Count<MIN, MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = Value::deserialize(deserializer)?;
        let count = value.as_integer().and_then(|count| count.try_into().ok());
        let count = count.filter(|count| (MIN..=MAX).contains(count)).map(Self);
        count
            .ok_or_else(|| D::Error::custom(format!("{value} cannot be used; give a whole number from {MIN} to {MAX}")))
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum ColumnCount {
    Auto,
    Exactly(usize),
}

impl<'de> Deserialize<'de> for ColumnCount {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            Value::String(word) if word == "auto" => Ok(Self::Auto),
            Value::Integer(count @ 1..=12) => Ok(Self::Exactly(count as usize)),
            value => Err(D::Error::custom(format!("{value} cannot be used; give \"auto\" or a number from 1 to 12"))),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Colour(pub [u8; 3]);

/// The colours that have names. All except black are pale, so that black text is readable on them.
const NAMED_COLOURS: [(&str, u32); 12] = [
    ("black", 0x000000),
    ("white", 0xFFFFFF),
    ("grey", 0xD9D9D9),
    ("gray", 0xD9D9D9),
    ("yellow", 0xFFFF91),
    ("blue", 0xC5E3FF),
    ("green", 0xC4EFC4),
    ("orange", 0xFFD9A8),
    ("red", 0xFFB8B8),
    ("pink", 0xFFD6EB),
    ("purple", 0xE0CCFF),
    ("cyan", 0xBFF2F2),
];

impl FromStr for Colour {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let from_hex = || {
            let digits = text.strip_prefix('#').filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
            let full: String =
                digits.chars().flat_map(|digit| std::iter::repeat_n(digit, 6 / digits.len().max(1))).collect();
            u32::from_str_radix(&full, 16).ok().filter(|_| [3, 6].contains(&digits.len()))
        };
        let named = NAMED_COLOURS.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)).map(|(_, value)| *value);
        let [_, red, green, blue] = named.or_else(from_hex).map(u32::to_be_bytes).ok_or_else(|| {
            let names = NAMED_COLOURS.map(|(name, _)| name).join(", ");
            format!("`{text}` is not a colour; write \"#RRGGBB\" or one of {names}")
        })?;
        Ok(Self([red, green, blue]))
    }
}

impl<'de> Deserialize<'de> for Colour {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // A template has the text. A stored page has the three bytes.
        match deserializer.is_human_readable() {
            true => String::deserialize(deserializer)?.parse().map_err(D::Error::custom),
            false => Deserialize::deserialize(deserializer).map(Self),
        }
    }
}
