//! Finds a name that was typed in angle brackets, which mark a label such as `<reserved>`.

use super::block_names::script_name;
use crate::{document::EntryKind, unicode::CodePoint};

pub(super) const BRACKETS_ADVICE: &str = "this was read as a character's name; remove the angle brackets";

/// The name inside the brackets, if `typed` would else make a reserved code of a character.
pub(super) fn name_in_brackets(code: CodePoint, typed: &str) -> Option<&str> {
    let name = typed.strip_prefix('<')?.strip_suffix('>')?.trim();
    // At an encoded letter, only a known label for a reserved code is one.
    let is_label = EntryKind::of('A'.into(), typed) != EntryKind::Character;
    let is_end_of_range = [", first", ", last"].iter().any(|end| name.to_lowercase().ends_with(end));
    let is_name =
        (name.contains(' ') && !name.contains(char::is_lowercase)) || script_name(&name.to_uppercase()).is_some();
    (is_name && !is_label && !is_end_of_range && EntryKind::of(code, typed) == EntryKind::Reserved).then_some(name)
}
