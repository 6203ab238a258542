//! Resolves the symbols of a charmap, and makes a block of each code page.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{
    line::{predefined_code, symbol},
    portable::portable_code,
};
use crate::{
    document::{Block, CodePage, Diagnostic, EncodedCharacter, Rule, SourceLocation},
    read::block_names::BlockNames,
    unicode::{CodePoint, CodeRange, Sequence},
};

/// A charmap whose symbols are not yet resolved, because a later input may be its repertoire map.
pub(super) struct Charmap {
    pub name: String,
    /// The name of the repertoire map that the charmap refers to, if that file was not found.
    pub missing_repertoire: Option<String>,
    pub characters: Vec<CharmapCharacter>,
}

pub(super) struct CharmapCharacter {
    pub bytes: Vec<u8>,
    pub symbols: Vec<String>,
    pub comment: String,
    pub location: SourceLocation,
}

pub(super) type RepertoireMap = FxHashMap<String, CodePoint>;

impl CharmapCharacter {
    /// Returns the character's codes and its comment. A symbol is resolved by the first of these that works: its own
    /// `U0041` form, the repertoire map, a code in the comment, a portable name, a character name in the
    /// comment.
    fn resolve(&self, repertoire: &RepertoireMap) -> (Sequence, &str) {
        let in_comment =
            symbol(&self.comment, '\\').and_then(|(name, rest)| Some((predefined_code(&name)?, rest.trim())));
        let comment = in_comment.map_or(self.comment.as_str(), |(_, rest)| rest);
        let by_name = || CodePoint::named(comment.split(['(', '\t']).next()?.split("  ").next()?.trim());
        let is_alone = self.symbols.len() == 1;
        let codes = self.symbols.iter().map(|name| {
            predefined_code(name)
                .or_else(|| repertoire.get(name).copied())
                .or(in_comment.map(|(code, _)| code).filter(|_| is_alone))
                .or_else(|| portable_code(name))
                .or_else(|| by_name().filter(|_| is_alone))
        });
        (Sequence(codes.collect::<Option<_>>().unwrap_or_default()), comment)
    }
}

/// Makes one block for the single bytes, and one for each sequence of lead bytes.
pub(super) fn code_page_blocks(
    charmap: Charmap,
    repertoire: &RepertoireMap,
    names: &BlockNames,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Block> {
    let mut pages: BTreeMap<Vec<u8>, CodePage> = BTreeMap::new();
    let file = charmap.characters.first().map(|first| first.location.file.clone()).unwrap_or_default();
    for character in &charmap.characters {
        let Some((last, lead)) = character.bytes.split_last() else { continue };
        let (codes, comment) = character.resolve(repertoire);
        let standard = codes.0.first().filter(|_| codes.0.len() == 1).and_then(|code| code.standard_name());
        let symbols = || character.symbols.iter().map(|name| format!("<{name}>")).collect();
        let described = (!comment.is_empty()).then(|| Vec::from_iter(comment.split_whitespace()).join(" "));
        let name = standard.or(described).unwrap_or_else(symbols);
        for length in 0..lead.len() {
            pages.entry(lead[..length].to_vec()).or_default().leads.insert(lead[length]);
        }
        let characters = &mut pages.entry(lead.to_vec()).or_default().characters;
        match characters.get(last).map(|first| &first.codes) {
            Some(first) if !first.0.is_empty() && !codes.0.is_empty() && *first != codes => {
                let message = format!(
                    "these bytes already stand for {first}, which is what is printed; remove this line, or the earlier one"
                );
                diagnostics.push(Diagnostic::new(Rule::Charmap, &character.location, message));
            }
            Some(first) if !first.0.is_empty() || codes.0.is_empty() => {}
            _ => _ = characters.insert(*last, EncodedCharacter { codes, name, location: character.location.clone() }),
        }
    }
    let characters = pages.values().flat_map(|page| page.characters.values());
    let unresolved = Vec::from_iter(characters.filter(|encoded| encoded.codes.0.is_empty()));
    if let Some(first) = unresolved.first() {
        let (others, owner) = match unresolved.len() - 1 {
            0 => (String::new(), "its"),
            count => (format!(", nor for {count} more"), "their"),
        };
        let map = charmap.missing_repertoire.as_ref().map(|name| format!(" `{name}`")).unwrap_or_default();
        let message =
            format!("no code is known for this symbol{others}; give {owner} repertoire map{map} as another input");
        diagnostics.push(Diagnostic::new(Rule::Charmap, &first.location, message));
    }
    let block = |(lead, page): (Vec<u8>, CodePage)| {
        let page = CodePage { lead, ..page };
        let used = || page.characters.keys().chain(&page.leads).map(|byte| CodePoint::from(char::from(*byte)));
        let mut range = CodeRange::new(used().min()?, used().max()?).whole_columns();
        let mut name = charmap.name.clone();
        if page.lead.is_empty() {
            range = CodeRange::new('\0'.into(), if range.last.value() < 0x80 { '\x7F' } else { 'ÿ' }.into());
        } else {
            name += &format!("{}{}", names.before_lead_bytes, page.lead_in_hex());
        }
        let block = Block::new(range, name, SourceLocation::whole_file(&file));
        Some(Block { has_names: true, code_page: Some(Box::new(page)), ..block })
    };
    pages.into_iter().filter_map(block).collect()
}
