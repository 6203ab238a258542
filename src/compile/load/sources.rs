//! Compares a draft's references to sources with those of its base.

use crate::unicode::{CodeRange, Database, SourceProperty};

/// The references of a base.
pub(super) struct Sources(Database);

impl Sources {
    pub fn of(data: &Database) -> Self {
        let mut own = Database::default();
        for name in data.properties().into_iter().filter(|name| SourceProperty::parse(name).is_some()) {
            data.runs(name).for_each(|(codes, value)| own.set(name, codes, value));
        }
        Self(own)
    }

    /// The characters that have other references in `draft`. If that is a whole new edition, it also gets an empty
    /// value for each reference that it has dropped, so that the base's is not printed.
    pub fn compare(&self, draft: &mut Database) -> Vec<CodeRange> {
        let (old, new) = (&self.0, Self::of(draft).0);
        if old.properties().is_empty() {
            return Vec::new();
        }
        let codes_of = |data: &Database, name| Vec::from_iter(data.runs(name).flat_map(|(codes, _)| codes.codes()));
        let mentioned = CodeRange::of_codes(new.properties().into_iter().flat_map(|name| codes_of(&new, name)));
        let mut changed = Vec::new();
        for name in new.properties() {
            changed
                .extend(codes_of(&new, name).into_iter().filter(|code| old.get(name, *code) != new.get(name, *code)));
            let is_edition = draft.own_runs(name).next().is_none();
            let dropped = codes_of(old, name).into_iter().filter(|code| is_edition && new.get(name, *code).is_none());
            for code in dropped.filter(|code| CodeRange::single(*code).overlaps_any(&mentioned)) {
                draft.set(name, CodeRange::single(code), "");
                changed.push(code);
            }
        }
        CodeRange::of_codes(changed)
    }
}
