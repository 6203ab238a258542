//! Cuts a text where its script changes, because a shaper sets one script at a time.

use std::ops::Range;

use icu_properties::script::ScriptWithExtensions;

use crate::unicode::{CodePoint, Properties, Property, encoded_script};

pub(super) struct ScriptRun {
    /// The script's name, or `None` if the characters go with any script.
    pub script: Option<String>,
    pub bytes: Range<usize>,
}

/// The script's name, or `None` for a character that goes with any script.
pub(super) fn script_name(properties: &Properties, code: CodePoint) -> Option<String> {
    let script = properties.get(Property::Script, code);
    script.filter(|script| !["Common", "Inherited", "Unknown"].contains(&script.as_str()))
}

/// A mark stays with its letter. So does a character that the letter's script borrows, such as a digit.
pub(super) fn script_runs(properties: &Properties, text: &str) -> Vec<ScriptRun> {
    let mut runs: Vec<ScriptRun> = Vec::new();
    for (at, character) in text.char_indices() {
        let (script, end) = (script_name(properties, character.into()), at + character.len_utf8());
        let stays_in = |last: &str| {
            script.as_deref().is_none_or(|script| script == last || [script, last].iter().all(|own| is_kana(own)))
                || properties.is_mark(character.into(), true) == Some(true)
                || encoded_script(last).is_some_and(|last| ScriptWithExtensions::new().has_script(character, last))
        };
        match runs.last_mut() {
            Some(last) if last.script.as_deref().is_none_or(stays_in) => {
                (last.script, last.bytes.end) = (last.script.take().or(script), end)
            }
            _ => runs.push(ScriptRun { script, bytes: at..end }),
        }
    }
    runs
}

/// OpenType has one script for both.
fn is_kana(script: &str) -> bool {
    ["Hiragana", "Katakana"].contains(&script)
}
