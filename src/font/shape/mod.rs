//! Shapes text. No other folder uses rustybuzz.

mod shaper;

pub(crate) use shaper::{FeatureSetting, ShapedGlyph, Shaper, ShapingOptions, script_of};
