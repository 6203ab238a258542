//! Shapes text. No other folder uses rustybuzz.

mod feature;
mod rules;
mod shaper;

pub(crate) use feature::{Feature, FeatureSetting};
pub(crate) use rules::Rules;
pub(crate) use shaper::{ADDED_CIRCLE, Circles, SHAPER_AGE, ShapedGlyph, Shaper, ShapingOptions, script_of};
