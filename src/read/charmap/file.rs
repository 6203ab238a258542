//! Reads whole charmaps and repertoire maps.

use std::path::Path;

use super::{
    code_pages::{Charmap, CharmapCharacter, RepertoireMap, code_page_blocks},
    line::{definition, predefined_code, symbol},
};
use crate::{
    document::{Block, Diagnostic, Rule},
    error::{Error, Result},
    read::{
        block_names::BlockNames,
        text::{MAX_TEXT_BYTES, Source, check_expanded_size, for_each_file, read_whole},
    },
    world::{World, read_file},
};

const MAX_CHARACTERS: usize = 1 << 21;

fn first_fields(source: &Source) -> impl Iterator<Item = (&str, &str)> {
    source.lines().take(400).map(|(_, line)| {
        let mut fields = line.split_whitespace();
        (fields.next().unwrap_or_default(), fields.next().unwrap_or_default())
    })
}

pub(crate) fn is_charmap(source: &Source) -> bool {
    let is_definition = |symbol: &str, bytes: &str| {
        symbol.starts_with('<') && ["/x", "\\x", "/d", "\\d"].iter().any(|start| bytes.starts_with(start))
    };
    first_fields(source).any(|(first, second)| {
        first == "<code_set_name>" || (first, second) == ("CHARMAP", "") || is_definition(first, second)
    })
}

pub(crate) fn is_repertoire(source: &Source) -> bool {
    first_fields(source).any(|(first, second)| {
        first.starts_with('<') && symbol(second, '\\').is_some_and(|(name, _)| predefined_code(&name).is_some())
    })
}

/// Increments `bytes` as a big-endian number. Returns `None` on overflow.
fn next_bytes(bytes: &[u8]) -> Option<Vec<u8>> {
    let position = bytes.iter().rposition(|byte| *byte < u8::MAX)?;
    Some([&bytes[..position], &[bytes[position] + 1], &vec![0; bytes.len() - position - 1]].concat())
}

/// The charmaps read so far. Their symbols are resolved last, since a repertoire map may be a later input.
#[derive(Default)]
pub(crate) struct Charmaps {
    charmaps: Vec<Charmap>,
    repertoire: RepertoireMap,
}

impl Charmaps {
    pub fn read_charmap(
        &mut self,
        world: &dyn World,
        source: &Source,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<()> {
        let file = Path::new(&*source.name);
        let name = file.file_name().unwrap_or_default().to_string_lossy().trim_end_matches(".gz").into();
        let mut charmap = Charmap { name, missing_repertoire: None, characters: Vec::new() };
        let (mut escape, mut comment, mut in_map, mut size) = (None, None, false, 0);
        for (location, line) in source.lines() {
            // The GNU C library puts this prefix on mappings that it decodes but never encodes.
            let line = line.strip_prefix("%IRREVERSIBLE%").unwrap_or(line).trim();
            let (keyword, value) =
                line.split_once(char::is_whitespace).map_or((line, ""), |(keyword, value)| (keyword, value.trim()));
            let mut report = |rule, message: String| diagnostics.push(Diagnostic::new(rule, &location, message));
            match (keyword, in_map) {
                _ if line.is_empty()
                    || comment.map_or(line.starts_with(['#', '%']), |comment: char| line.starts_with(comment)) => {}
                ("END", _) if value == "CHARMAP" => break,
                ("CHARMAP", _) => in_map = true,
                ("<code_set_name>", false) => {
                    let quoted = value.strip_prefix('"').and_then(|rest| rest.split('"').next());
                    charmap.name = quoted.unwrap_or(value).into();
                }
                ("<escape_char>", false) => escape = value.chars().next(),
                ("<comment_char>" | "<comment>", false) => comment = value.chars().next(),
                ("<mb_cur_max>" | "<mb_cur_min>", false) => {}
                ("<subchar>" | "<subchar1>" | "<uconv_class>" | "<char_name_mask>", false) => {}
                (_, false) if keyword.starts_with("<icu:") && keyword != "<icu:base>" => {}
                ("<escseq>" | "<escseq2022>" | "<addset>" | "<include>" | "<icu:base>", false) => {
                    report(Rule::Charmap, format!("{keyword} is not followed; give the other charmap as an input too"));
                }
                ("<repertoiremap>", false) => {
                    let name = Path::new(value.trim_matches('"')).file_name().unwrap_or_default();
                    let candidates =
                        [file.with_file_name(name), file.with_file_name("..").join("repertoiremaps").join(name)];
                    let mut paths = candidates.into_iter().flat_map(|path| [path.with_added_extension("gz"), path]);
                    match paths.find(|path| world.is_file(path)) {
                        Some(path) => self.read_repertoire_at(world, &path, diagnostics)?,
                        None => charmap.missing_repertoire = Some(name.display().to_string()),
                    }
                }
                _ => match definition(line, escape) {
                    Ok(line) => {
                        let mut bytes = Some(line.bytes).filter(|bytes| !bytes.is_empty());
                        let has_bytes = bytes.is_some();
                        for symbols in line.characters.take_while(|_| has_bytes) {
                            let Some(current) = bytes else {
                                report(Rule::Syntax, "this range runs past the last byte value; shorten it".into());
                                break;
                            };
                            size += (symbols.iter().map(String::len).sum::<usize>() + line.comment.len()) as u64;
                            check_expanded_size(size, MAX_TEXT_BYTES)
                                .map_err(|problem| Error::input(problem).at(Some(&location)))?;
                            bytes = next_bytes(&current);
                            let (comment, location) = (line.comment.into(), location.clone());
                            charmap.characters.push(CharmapCharacter { bytes: current, symbols, comment, location });
                        }
                    }
                    Err(problem) => report(Rule::Syntax, problem),
                },
            }
            if charmap.characters.len() > MAX_CHARACTERS {
                let problem = format!("this charmap has more than the limit of {MAX_CHARACTERS} characters");
                return Err(Error::limit(problem).at(Some(&location)));
            }
        }
        self.charmaps.push(charmap);
        Ok(())
    }

    pub fn read_repertoire(&mut self, source: &Source, diagnostics: &mut Vec<Diagnostic>) {
        let mut escape = '\\';
        for (location, line) in source.lines() {
            if let Some(value) = line.trim_start_matches('<').strip_prefix("escape_char") {
                escape = value.trim().chars().next_back().unwrap_or(escape);
            } else if line.starts_with('<') && !line.starts_with("<comment_char>") {
                let entry = symbol(line, escape)
                    .and_then(|(name, rest)| Some((name, predefined_code(&symbol(rest.trim_start(), escape)?.0)?)));
                if entry.is_none() {
                    diagnostics.push(Diagnostic::new(Rule::Syntax, &location, "write this line as `<symbol> <U0041>`"));
                }
                self.repertoire.extend(entry);
            }
        }
    }

    fn read_repertoire_at(&mut self, world: &dyn World, path: &Path, diagnostics: &mut Vec<Diagnostic>) -> Result<()> {
        for_each_file(&path.to_string_lossy(), &read_file(world, path)?, |name, stream| {
            self.read_repertoire(&Source::decode(name, &read_whole(name, stream)?, None).mended()?, diagnostics);
            Ok(())
        })
    }

    pub fn into_blocks(self, names: &BlockNames, diagnostics: &mut Vec<Diagnostic>) -> Vec<Block> {
        let blocks = |charmap| code_page_blocks(charmap, &self.repertoire, names, diagnostics);
        self.charmaps.into_iter().flat_map(blocks).collect()
    }
}
