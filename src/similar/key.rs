//! The form in which shapes are stored and compared.

use super::shape::{EDGES, Shape};

/// A stored value has four bits, and this many steps of a key's value make one of its steps.
const FINER: i16 = 8;

/// The size and the height, and then two values in each byte.
pub(super) type StoredKey = [u8; 3 + EDGES / 2];

/// Weighs the edges, so that what differs from font to font, such as serifs and weight, counts least.
/// Each row gives one value of a key. It has a factor for each edge, and then a number to add.
pub(super) struct Weights(pub Vec<[f32; EDGES + 1]>);

pub(super) struct Key {
    place: [u8; 3],
    /// Those for the low four bits of each byte, and those for the high four.
    values: [[i16; EDGES / 2]; 2],
}

impl Weights {
    pub const BYTES: usize = EDGES * (EDGES + 1) * size_of::<f32>();

    pub fn from_bytes(bytes: &[u8]) -> Self {
        let numbers = Vec::from_iter(bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes));
        Self(numbers.as_chunks().0.to_vec())
    }

    pub fn key(&self, shape: &Shape) -> Key {
        /// The range of a value, of which the middle is the mean of all glyphs.
        const RANGE: f32 = 0.27;
        let value = |[factors @ .., start]: &[f32; EDGES + 1]| {
            let sum = factors.iter().zip(shape.edges).fold(*start, |sum, (factor, edge)| sum + factor * edge);
            ((sum / RANGE + 0.5).clamp(0.0, 1.0) * f32::from(15 * FINER)).round() as i16
        };
        Key {
            place: shape.place,
            values: [0, EDGES / 2].map(|start| std::array::from_fn(|index| value(&self.0[start + index]))),
        }
    }
}

impl Key {
    pub fn stored(&self) -> StoredKey {
        let coarse = |half: usize, index: usize| ((self.values[half][index] + FINER / 2) / FINER) as u8;
        std::array::from_fn(|index| {
            index.checked_sub(3).map_or_else(|| self.place[index], |at| coarse(0, at) | coarse(1, at) << 4)
        })
    }

    /// The distance to `stored`, unless it is more than `limit`. Most shapes are given up after a few values.
    pub fn distance(&self, stored: &StoredKey, limit: u32) -> Option<u32> {
        const PLACE_WEIGHT: i32 = 12;
        const BYTES_AT_ONCE: usize = 16;
        let square = |difference: i16| i32::from(difference) * i32::from(difference);
        let mut sum =
            PLACE_WEIGHT * (0..3).map(|at| square(i16::from(stored[at]) - i16::from(self.place[at]))).sum::<i32>();
        let [low, high] = self.values.each_ref().map(|half| half.as_chunks::<BYTES_AT_ONCE>().0);
        for (part, pairs) in stored[3..].as_chunks::<BYTES_AT_ONCE>().0.iter().enumerate() {
            if sum.unsigned_abs() > limit {
                return None;
            }
            for (at, pair) in pairs.iter().map(|pair| i16::from(*pair)).enumerate() {
                sum += square((pair & 15) * FINER - low[part][at]) + square((pair >> 4) * FINER - high[part][at]);
            }
        }
        Some(sum.unsigned_abs()).filter(|sum| *sum <= limit)
    }
}
