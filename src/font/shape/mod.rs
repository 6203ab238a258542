//! Shapes text. No other folder uses rustybuzz.

mod feature;
mod instance;
mod rules;
mod scripts;
mod shaper;

pub(crate) use feature::{Feature, FeatureSetting};
pub(crate) use rules::{Rules, ScriptRules};
pub(crate) use scripts::{SHAPER_AGE, is_known_to_shaper, script_of};
pub(crate) use shaper::{ADDED_CIRCLE, Circles, ShapedGlyph, Shaper, ShapingOptions};
