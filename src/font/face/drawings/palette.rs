//! Which colours of a drawing are its ink, and which are its ground.

/// The share of the strongest ink's contrast from which paint is ink. A grey of 50% beside black is.
pub(super) const INK: f32 = 0.45;
/// A smaller contrast is not seen.
pub(super) const UNSEEN: f32 = 0.02;
/// Inks that are further apart than this look different.
pub(super) const DISTINCT: f32 = 0.3;

/// Red, green and blue in sRGB, from 0 to 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Colour(pub [f32; 3]);

impl From<usvg::Color> for Colour {
    fn from(colour: usvg::Color) -> Self {
        Self([colour.red, colour.green, colour.blue].map(|value| f32::from(value) / 255.0))
    }
}

impl Colour {
    pub const WHITE: Self = Self([1.0; 3]);
    pub const BLACK: Self = Self([0.0; 3]);

    pub fn lightness(self) -> f32 {
        0.3 * self.0[0] + 0.59 * self.0[1] + 0.11 * self.0[2]
    }

    /// From 0 for equal colours to 1 for black and white.
    pub fn distance(self, other: Self) -> f32 {
        let square = |index: usize| (self.0[index] - other.0[index]) * (self.0[index] - other.0[index]);
        Self([square(0), square(1), square(2)]).lightness().sqrt()
    }

    pub fn over(self, under: Self, opacity: f32) -> Self {
        Self([0, 1, 2].map(|index| self.0[index] * opacity + under.0[index] * (1.0 - opacity)))
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Palette {
    /// What shows where nothing is painted.
    pub paper: Colour,
    /// The colour around the letter.
    pub ground: Colour,
    /// Whether the ink is lighter than the ground.
    pub is_negative: bool,
    /// The colour that stands out most.
    pub ink: Colour,
}

impl Palette {
    pub const USUAL: Self =
        Self { paper: Colour::WHITE, ground: Colour::WHITE, is_negative: false, ink: Colour::BLACK };

    /// How much `colour` stands out from the ground. White on a grey ground does not, if the ink is black.
    pub fn contrast(&self, colour: Colour) -> f32 {
        let darker = self.ground.lightness() - colour.lightness();
        let towards_ink = if self.is_negative { -darker } else { darker };
        if towards_ink < -UNSEEN { 0.0 } else { towards_ink.max(colour.distance(self.ground) / 2.0) }
    }

    /// 0 for the ground, and 1 for the strongest ink.
    pub fn strength(&self, colour: Colour) -> f32 {
        self.contrast(colour) / self.contrast(self.ink).max(2.0 * UNSEEN)
    }
}
