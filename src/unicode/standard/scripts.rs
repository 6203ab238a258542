//! The encoded scripts, and the words with which the names of their characters start.

use std::sync::LazyLock;

use icu_properties::{
    CodePointMapData,
    props::{NamedEnumeratedProperty, Script},
};
use rustc_hash::FxHashMap;

use crate::unicode::loose::{add_name_key, name_key};

/// The scripts whose characters are not named after the script itself.
const NAME_STARTS: [(&str, Script); 7] = [
    ("CJK", Script::Han),
    ("CANADIAN SYLLABICS", Script::CanadianAboriginal),
    ("EGYPTIAN HIEROGLYPH", Script::EgyptianHieroglyphs),
    ("ANATOLIAN HIEROGLYPH", Script::AnatolianHieroglyphs),
    ("MEROITIC HIEROGLYPHIC", Script::MeroiticHieroglyphs),
    ("HENTAIGANA", Script::Hiragana),
    ("ARABIC-INDIC", Script::Arabic),
];

/// Each script that has characters, by the key of its long name. ICU also knows scripts that are not encoded.
static ENCODED: LazyLock<FxHashMap<String, Script>> = LazyLock::new(|| {
    let mut scripts = Vec::from_iter(CodePointMapData::<Script>::new().iter_ranges().map(|range| range.value));
    scripts.sort_unstable();
    scripts.dedup();
    let named = scripts.into_iter().filter(|script| is_specific(*script)).map(|script| (script.long_name(), script));
    named.chain(NAME_STARTS).map(|(name, script)| (name_key(name), script)).collect()
});

fn is_specific(script: Script) -> bool {
    ![Script::Common, Script::Inherited, Script::Unknown].contains(&script)
}

/// The encoded script with this long name. Common and Inherited do not count.
pub(crate) fn encoded_script(name: &str) -> Option<Script> {
    ENCODED.get(&name_key(name)).copied()
}

/// Splits a character's name into the encoded script that it starts with, and the rest.
pub(crate) fn split_script_name(name: &str) -> Option<(Script, &str)> {
    const MAX_WORDS: usize = 3;
    let (mut key, mut rest, mut found) = (String::with_capacity(name.len()), name, None);
    for _ in 0..MAX_WORDS {
        let Some(end) = rest.bytes().position(|byte| byte == b' ') else { break };
        add_name_key(&mut key, &rest[..end]);
        rest = &rest[end + 1..];
        found = ENCODED.get(&key).map(|script| (*script, rest)).or(found);
    }
    found
}
