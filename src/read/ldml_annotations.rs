//! The short names and keywords of one LDML file.

use rustc_hash::FxHashMap;

use crate::{
    advice::Message,
    document::Located,
    unicode::{CodePoint, CodeRange, Properties, UnicodeSet},
};

/// A value of a locale. It is `None` where the locale says that there is none, and that none is inherited.
pub(super) type Value = Located<Option<String>>;

/// The annotations of one type.
#[derive(Default)]
pub(super) struct Annotations {
    of_characters: FxHashMap<CodePoint, Vec<Value>>,
    of_sets: Vec<(Vec<CodeRange>, Value)>,
}

impl Annotations {
    /// Adds `value` for `characters`, which is a string or a UnicodeSet. Sequences have no entry, and are skipped.
    pub fn add(&mut self, characters: &str, value: Value) -> Result<(), Message> {
        if characters.len() > 2 && characters.starts_with('[') {
            let set = UnicodeSet::parse(characters, &Properties::default());
            self.of_sets.push((set.map_err(|problem| problem.after("in `cp`, "))?.ranges, value));
        } else if let Ok(character) = characters.trim_end_matches(['\u{FE0E}', '\u{FE0F}']).parse::<char>() {
            self.of_characters.entry(character.into()).or_default().push(value);
        }
        Ok(())
    }

    /// The values for `code`: its own, and then those of the sets that hold it.
    pub fn of(&self, code: CodePoint) -> Vec<&Value> {
        let sets = self.of_sets.iter().filter(|(ranges, _)| CodeRange::single(code).overlaps_any(ranges));
        self.of_characters.get(&code).into_iter().flatten().chain(sets.map(|(_, value)| value)).collect()
    }
}
