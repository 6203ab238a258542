//! What both formats of the UCD write about a character, where the list and the properties each know a part.

use crate::{
    document::{Entry, Mapping},
    unicode::{CodePoint, decomposition_tag, is_value},
};

/// Looks up a character's property by its short name. Returns `None` if the value is not known and cannot be guessed.
pub(crate) type PropertyLookup<'a> = &'a dyn Fn(&str, CodePoint) -> Option<String>;

pub(super) fn is_assigned(code: CodePoint, property: PropertyLookup) -> bool {
    property("gc", code).is_some_and(|category| category != "Cn")
}

/// The decomposition that the entry gives, or else that of the properties. An excerpt may leave the line out.
pub(super) fn decomposition(code: CodePoint, entry: Option<&Entry>, property: PropertyLookup) -> Option<Mapping> {
    entry.and_then(Entry::decomposition).or_else(|| {
        let text = property("dm", code).filter(|codes| is_value(codes))?.replace('#', &code.to_string());
        let tag = decomposition_tag(property("dt", code).as_deref().unwrap_or("can"))?;
        Some(Mapping { tag: tag.map(Into::into), text })
    })
}
