//! Charmaps and repertoire maps of ISO/IEC 14652, as POSIX systems keep them.

mod line;

use std::{collections::BTreeMap, path::Path};

use rustc_hash::FxHashMap;

use self::line::{definition, predefined, symbol};
use super::source::Source;
use crate::{
    document::{Block, CodePage, CodePoint, CodeRange, Diagnostic, Encoded, Rule, Sequence, SourceLocation},
    error::{Error, Result},
    read::{MAX_TEXT_BYTES, Reader, check_repeated},
};

const MAX_CHARACTERS: usize = 1 << 21;

/// As read, before its symbols are resolved: a repertoire map may still follow among the inputs.
pub(super) struct Charmap {
    name: String,
    /// The repertoire map that it names, if that was not found.
    lost_repertoire: Option<String>,
    characters: Vec<Character>,
}

struct Character {
    bytes: Vec<u8>,
    symbols: Vec<String>,
    comment: String,
    location: SourceLocation,
}

pub(super) type RepertoireMap = FxHashMap<String, CodePoint>;

fn first_fields(source: &Source) -> impl Iterator<Item = (&str, &str)> {
    source.lines().take(400).map(|(_, line)| {
        let mut fields = line.split_whitespace();
        (fields.next().unwrap_or_default(), fields.next().unwrap_or_default())
    })
}

pub(super) fn is_charmap(source: &Source) -> bool {
    let is_definition = |symbol: &str, bytes: &str| {
        symbol.starts_with('<') && ["/x", "\\x", "/d", "\\d"].iter().any(|start| bytes.starts_with(start))
    };
    first_fields(source).any(|(first, second)| {
        first == "<code_set_name>" || (first, second) == ("CHARMAP", "") || is_definition(first, second)
    })
}

pub(super) fn is_repertoire(source: &Source) -> bool {
    first_fields(source).any(|(first, second)| {
        first.starts_with('<') && symbol(second, '\\').is_some_and(|(name, _)| predefined(&name).is_some())
    })
}

pub(super) fn read_repertoire(source: &Source, reader: &mut Reader) {
    let mut escape = '\\';
    for (location, line) in source.lines() {
        if let Some(value) = line.trim_start_matches('<').strip_prefix("escape_char") {
            escape = value.trim().chars().next_back().unwrap_or(escape);
        } else if line.starts_with('<') && !line.starts_with("<comment_char>") {
            let entry = symbol(line, escape)
                .and_then(|(name, rest)| Some((name, predefined(&symbol(rest.trim_start(), escape)?.0)?)));
            if entry.is_none() {
                reader.diagnostics.push(Diagnostic::new(
                    Rule::Syntax,
                    &location,
                    "write this line as `<symbol> <U0041>`",
                ));
            }
            reader.repertoire.extend(entry);
        }
    }
}

pub(super) fn read(source: &Source, reader: &mut Reader) -> Result<()> {
    let file = Path::new(&*source.name);
    let mut charmap = Charmap {
        name: file.file_name().unwrap_or_default().to_string_lossy().trim_end_matches(".gz").into(),
        lost_repertoire: None,
        characters: Vec::new(),
    };
    let (mut escape, mut comment, mut in_map, mut size) = (None, None, false, 0);
    for (location, line) in source.lines() {
        // The GNU C library marks so what it decodes but never encodes.
        let line = line.strip_prefix("%IRREVERSIBLE%").unwrap_or(line).trim();
        let (keyword, value) =
            line.split_once(char::is_whitespace).map_or((line, ""), |(keyword, value)| (keyword, value.trim()));
        let mut report = |rule, message: String| reader.diagnostics.push(Diagnostic::new(rule, &location, message));
        match (keyword, in_map) {
            _ if line.is_empty()
                || comment.map_or(line.starts_with(['#', '%']), |comment: char| line.starts_with(comment)) => {}
            ("END", _) if value == "CHARMAP" => break,
            ("CHARMAP", _) => in_map = true,
            ("<code_set_name>", false) => charmap.name = value.trim_matches('"').into(),
            ("<escape_char>", false) => escape = value.chars().next(),
            ("<comment_char>" | "<comment>", false) => comment = value.chars().next(),
            ("<mb_cur_max>" | "<mb_cur_min>", false) => {}
            ("<escseq>" | "<escseq2022>" | "<addset>" | "<include>", false) => {
                report(Rule::Charmap, format!("{keyword} is not followed; give the other charmap as an input too"));
            }
            ("<repertoiremap>", false) => {
                let name = Path::new(value.trim_matches('"')).file_name().unwrap_or_default();
                let candidates =
                    [file.with_file_name(name), file.with_file_name("..").join("repertoiremaps").join(name)];
                if let Some(path) = candidates
                    .into_iter()
                    .flat_map(|path| [path.with_added_extension("gz"), path])
                    .find(|path| path.is_file())
                {
                    reader.read_named_repertoire(&path)?;
                } else {
                    charmap.lost_repertoire = Some(name.display().to_string());
                }
            }
            _ => match definition(line, escape) {
                Ok(line) => {
                    let mut bytes = Some(line.bytes).filter(|bytes| !bytes.is_empty());
                    let has_bytes = bytes.is_some();
                    for symbols in line.meanings.take_while(|_| has_bytes) {
                        let Some(own) = bytes else {
                            report(Rule::Syntax, "this range runs past the last byte value; shorten it".into());
                            break;
                        };
                        size += (symbols.iter().map(String::len).sum::<usize>() + line.comment.len()) as u64;
                        check_repeated(size, MAX_TEXT_BYTES)
                            .map_err(|problem| Error::new(problem).at(Some(&location)))?;
                        bytes = next_bytes(&own);
                        charmap.characters.push(Character {
                            bytes: own,
                            symbols,
                            comment: line.comment.into(),
                            location: location.clone(),
                        });
                    }
                }
                Err(problem) => report(Rule::Syntax, problem),
            },
        }
        if charmap.characters.len() > MAX_CHARACTERS {
            return Err(Error::new(format!(
                "{location}: this charmap has more than the limit of {MAX_CHARACTERS} characters"
            )));
        }
    }
    reader.charmaps.push(charmap);
    Ok(())
}

/// The last byte counts fastest. `None` after the highest value.
fn next_bytes(bytes: &[u8]) -> Option<Vec<u8>> {
    let position = bytes.iter().rposition(|byte| *byte < u8::MAX)?;
    Some([&bytes[..position], &[bytes[position] + 1], &vec![0; bytes.len() - position - 1]].concat())
}

impl Character {
    /// By the symbols themselves, the repertoire map, a code in the comment, or the name there.
    fn resolve(&self, repertoire: &RepertoireMap) -> (Sequence, &str) {
        let in_comment = symbol(&self.comment, '\\').and_then(|(name, rest)| Some((predefined(&name)?, rest.trim())));
        let comment = in_comment.map_or(self.comment.as_str(), |(_, rest)| rest);
        let by_name = || CodePoint::named(comment.split(['(', '\t']).next()?.split("  ").next()?.trim());
        let by_comment = || in_comment.map(|(code, _)| code).or_else(by_name).filter(|_| self.symbols.len() == 1);
        let codes = self
            .symbols
            .iter()
            .map(|name| predefined(name).or_else(|| repertoire.get(name).copied()).or_else(by_comment));
        (Sequence(codes.collect::<Option<_>>().unwrap_or_default()), comment)
    }
}

/// One block for the single bytes, and one for each sequence of lead bytes.
pub(super) fn blocks(charmap: Charmap, repertoire: &RepertoireMap, diagnostics: &mut Vec<Diagnostic>) -> Vec<Block> {
    let mut pages: BTreeMap<Vec<u8>, CodePage> = BTreeMap::new();
    let (mut unresolved, file) =
        (Vec::new(), charmap.characters.first().map(|first| first.location.file.clone()).unwrap_or_default());
    for character in &charmap.characters {
        let Some((last, lead)) = character.bytes.split_last() else { continue };
        let (codes, comment) = character.resolve(repertoire);
        let standard = codes.0.first().filter(|_| codes.0.len() == 1).and_then(|code| code.standard_name());
        let symbols = || character.symbols.iter().map(|name| format!("<{name}>")).collect();
        let name = standard
            .or((!comment.is_empty()).then(|| comment.split_whitespace().collect::<Vec<_>>().join(" ")))
            .unwrap_or_else(symbols);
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
            _ => _ = characters.insert(*last, Encoded { codes, name, location: character.location.clone() }),
        }
    }
    unresolved
        .extend(pages.values().flat_map(|page| page.characters.values()).filter(|encoded| encoded.codes.0.is_empty()));
    if let Some(first) = unresolved.first() {
        let message = format!(
            "no code is known for this symbol, nor for {} more; give their repertoire map{} as another input",
            unresolved.len() - 1,
            charmap.lost_repertoire.iter().map(|name| format!(" `{name}`")).collect::<String>()
        );
        diagnostics.push(Diagnostic::new(Rule::Charmap, &first.location, message));
    }
    let block = |(lead, page): (Vec<u8>, CodePage)| {
        let page = CodePage { lead, ..page };
        let used = || page.characters.keys().chain(&page.leads).map(|byte| CodePoint::from(char::from(*byte)));
        let mut range = CodeRange::new(used().min()?, used().max()?).whole_columns();
        if page.lead.is_empty() {
            range = CodeRange::new('\0'.into(), if range.last.value() < 0x80 { '\x7F' } else { 'ÿ' }.into());
        }
        let name = if page.lead.is_empty() {
            charmap.name.clone()
        } else {
            format!("{}, after {}", charmap.name, page.lead_in_hex())
        };
        Some(Block {
            names_characters: true,
            code_page: Some(Box::new(page)),
            ..Block::new(range, name, SourceLocation::whole_file(&file))
        })
    };
    pages.into_iter().filter_map(block).collect()
}
