//! The scripts that rustybuzz knows, and the script in which a text is shaped.

use std::sync::LazyLock;

use icu_properties::{CodePointMapData, props::Script, script::ScriptWithExtensions};
use rustc_hash::FxHashSet;

use crate::unicode::{Age, CodePoint};

/// The version of Unicode in rustybuzz's tables.
pub(crate) const SHAPER_AGE: Age = Age(16, 0);

/// The values that name no script of their own.
const NO_SCRIPT: [Script; 3] = [Script::Common, Script::Inherited, Script::Unknown];

/// Whether rustybuzz knows the direction and the shaper of `script`.
pub(crate) fn is_known_to_shaper(script: Script) -> bool {
    static KNOWN: LazyLock<FxHashSet<Script>> = LazyLock::new(|| {
        let is_old = |code: u32| CodePoint::new(code).and_then(Age::of).is_some_and(|age| age <= SHAPER_AGE);
        let ranges = CodePointMapData::<Script>::new().iter_ranges();
        ranges.filter(|range| is_old(*range.range.start())).map(|range| range.value).collect()
    });
    // rustybuzz takes Garay for a script that runs from left to right.
    [Script::Latin, Script::Common].contains(&script) || (KNOWN.contains(&script) && script != Script::Garay)
}

/// The first script in `text`. rustybuzz's own guess misses the scripts of several versions that it can shape.
pub(super) fn first_script(text: &str) -> Option<Script> {
    let mut scripts = text.chars().map(|character| CodePointMapData::<Script>::new().get(character));
    scripts.find(|script| !NO_SCRIPT.contains(script))
}

/// The script in which to shape a single character. If it has several, the most widely supported one is chosen.
pub(crate) fn script_of(character: char) -> Script {
    let scripts = ScriptWithExtensions::new().get_script_extensions_val(character);
    let preferred =
        [Script::Latin, Script::Arabic, Script::Devanagari].into_iter().find(|script| scripts.contains(script));
    let first = scripts.iter().find(|script| !NO_SCRIPT.contains(script));
    preferred.or(first).unwrap_or(Script::Latin)
}
