//! Finds which characters of a document are proposed, and not yet encoded.

use super::{
    block::Block,
    entry::{Entry, EntryKind},
    tree::Document,
};
use crate::unicode::Properties;

/// Records which entries are proposed characters. Only the `printed` blocks are searched for drafts that reuse the
/// codes of another script, since that needs a lookup of every name.
pub(crate) fn record_draft_names(properties: &mut Properties, document: &Document, printed: &[Block]) {
    properties.is_translated = is_translated(document);
    let is_other_script = |entry: &&Entry| {
        // Compares the first words of both names without allocating, because this runs for every standard character.
        let mut typed = entry.name.split(' ').next().unwrap_or_default().bytes().map(|byte| byte.to_ascii_uppercase());
        let Some(parts) = entry.code.standard_name_parts().filter(|_| !properties.is_translated) else { return false };
        for part in parts {
            if !part.bytes().take_while(|byte| *byte != b' ').all(|byte| typed.next() == Some(byte)) {
                return true;
            } else if part.contains(' ') {
                break;
            }
        }
        typed.next().is_some()
    };
    let unknown = document.entries().filter(|entry| !entry.code.is_encoded());
    let drafts = unknown.chain(printed.iter().flat_map(Block::entries).filter(is_other_script));
    properties.draft_names =
        drafts.filter(|entry| entry.is_character()).map(|entry| (entry.code, entry.name.clone())).collect();
}

/// Whether the names are translated: most differ from the standard's names, and at least one is clearly not English.
fn is_translated(document: &Document) -> bool {
    const SAMPLE: usize = 200;
    const FOREIGN_WORDS: [&str; 7] = ["LETTRE", "SIGNE", "CHIFFRE", "SYMBOLE", "LETRA", "LETTERA", "BUCHSTABE"];
    let encoded = || document.entries().filter(|entry| entry.code.is_encoded());
    let step = document.blocks.iter().map(|block| block.items.len()).sum::<usize>() / SAMPLE + 1;
    let name_differs = encoded().step_by(step).filter_map(|entry| Some(entry.code.standard_name()? != entry.name));
    let (renamed, total) =
        name_differs.fold((0, 0), |(renamed, total), differs| (renamed + usize::from(differs), total + 1));
    let is_foreign = |entry: &Entry| {
        entry.name.contains(|c: char| c.is_alphabetic() && !c.is_ascii())
            || entry.name.split(' ').any(|word| FOREIGN_WORDS.contains(&word))
            || (entry.kind == EntryKind::Control && entry.name != "<control>")
    };
    renamed * 2 > total && encoded().any(is_foreign)
}
