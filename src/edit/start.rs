//! The texts of a new project: its project file, and a list made from a font's glyphs.

use std::{path::Path, sync::Arc};

use icu_properties::{CodePointMapData, props::Script};
use rustc_hash::FxHashSet;

use super::files::Changes;
use crate::{
    document::{plain_kind, stand_in_name},
    error::{Error, Result},
    font::{CmapRemap, Face, FontLibrary, FontQuery, InstalledFonts, SYMBOL_KEYS, code_in_name, remap_cmap},
    unicode::{CodeMap, CodePoint, CodeRange},
    world::{World, relative_path},
};

pub(crate) const LIST_FILE: &str = "names.txt";
/// The largest gap between codes in one run of glyphs. With a first proposed code, larger gaps are closed.
const MAX_GAP: u32 = 32;

/// The project file at `path` and its list: of the glyphs of `font`, or of three example letters if there is none.
pub(super) fn start_project(
    world: &Arc<dyn World>,
    path: &Path,
    script: &str,
    font: Option<&Path>,
    at: Option<CodePoint>,
) -> Result<Changes> {
    let (script, list_path) = (name_words(script).unwrap_or("NEW SCRIPT".into()), path.with_file_name(LIST_FILE));
    if let Some(taken) = [path, &list_path].into_iter().find(|path| world.exists(path)) {
        return Err(Error::io("this file exists, and is left as it is; choose another folder").in_file(taken));
    }
    let codes = CodeRange::new(at.unwrap_or('\u{E000}'.into()), CodePoint::MAX).codes();
    let mut characters =
        Vec::from_iter(codes.zip(["A", "BA", "KA"]).map(|(code, name)| (code, format!("{script} LETTER {name}"))));
    let mut font_table = String::new();
    if let Some(font) = font {
        let library = FontLibrary::new(world.clone(), Vec::new(), Some(InstalledFonts::new(world.clone())));
        let face =
            remap_cmap(&library.find(FontQuery::regular(font), &[])?, &CmapRemap::default()).map_err(Error::font)?;
        let maps;
        (characters, maps) = from_font(&face, at, &script)?;
        // The project refers to the font and does not copy it, so that changes to it take effect.
        let name = match FontQuery::names_a_file(&**world, font) {
            true => relative_path(&**world, font, path.parent().unwrap_or(path)),
            false => font.to_string_lossy().into(),
        };
        let maps = toml::Value::from(Vec::from_iter(maps.iter().map(CodeMap::to_string)));
        font_table = format!("\n[[fonts]]\nfont = {}\nmap = {maps}\n", toml::Value::from(name));
    }
    let sample = Vec::from_iter(characters.iter().take(3).map(|(code, _)| code.to_string())).join(" ");
    let project = format!(
        "# Run `codechart render`, `codechart check` or `codechart preview` in this folder.\n\
         format = 1\n\
         inputs = [\"{LIST_FILE}\"]\n\
         template = \"proposal\"\n\
         output = \"chart.pdf\"\n\
         # base = \"NamesList.txt\"   # to print additions within their published blocks\n\
         {font_table}\n\
         # [[samples]]               # words to shape on a specimen page\n\
         # text = \"{sample}\"\n"
    );
    Ok(Changes::from([
        (path.into(), Some(project.into())),
        (list_path, Some(names_list_text(&script, &characters).into())),
    ]))
}

/// Converts `text` to the words of a character name: upper case, without accents. `None` if nothing is left.
pub(crate) fn name_words(text: &str) -> Option<String> {
    let decomposed = icu_normalizer::DecomposingNormalizerBorrowed::new_nfd().normalize(text);
    let (mut name, text) = (String::new(), decomposed.replace(|c| ('\u{300}'..='\u{36F}').contains(&c), ""));
    for word in text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()) {
        match (word.starts_with(|c: char| c.is_ascii_digit()), name.is_empty()) {
            (true, true) => continue,
            (true, false) => name.push('-'),
            (false, false) => name.push(' '),
            (false, true) => {}
        }
        name += &word.to_uppercase();
    }
    Some(name).filter(|name| !name.is_empty())
}

/// Puts `kind` before the words of a glyph's name, unless they already say what the character is.
fn with_kind(words: &str, kind: &str) -> String {
    const DIGITS: [&str; 10] = ["ZERO", "ONE", "TWO", "THREE", "FOUR", "FIVE", "SIX", "SEVEN", "EIGHT", "NINE"];
    const KINDS: [&str; 6] = ["LETTER ", "SIGN ", "VOWEL SIGN ", "DIGIT ", "NUMBER ", "COMBINING "];
    const PUNCTUATION: [&str; 4] = ["DANDA", "DOUBLE DANDA", "COMMA", "FULL STOP"];
    if KINDS.iter().any(|own| words.starts_with(own)) || PUNCTUATION.contains(&words) {
        words.into()
    } else {
        format!("{} {words}", if DIGITS.contains(&words) { "DIGIT" } else { kind })
    }
}

type Characters = Vec<(CodePoint, String)>;

/// Names the font's glyphs. Also returns the mappings that move them to the codes from `at` on.
fn from_font(face: &Arc<Face>, at: Option<CodePoint>, script: &str) -> Result<(Characters, Vec<CodeMap>)> {
    let has_ink =
        |code: &CodePoint| face.glyph(*code).and_then(|glyph| face.ink(glyph)).is_some() && *code != '\u{25CC}'.into();
    // Take the glyphs at unassigned or private-use codes. If there are none, take those of a script other than Latin,
    // whose codes the font may have borrowed. If there are still none, take all the glyphs.
    let is_borrowed = |code: &CodePoint| {
        let script = CodePointMapData::<Script>::new().get32(code.value());
        ![Script::Latin, Script::Common, Script::Inherited].contains(&script)
    };
    let kinds: [fn(&CodePoint) -> bool; 3] = [|code| !code.is_encoded(), is_borrowed, |_| true];
    let found = kinds
        .into_iter()
        .map(|is_kind| face.codes().filter(is_kind).filter(has_ink).collect::<Vec<_>>())
        .find(|codes| !codes.is_empty());
    let sources = found.ok_or_else(|| {
        Error::font(format!(
            "{}: no glyph here has a code; give the glyphs codes or names such as u1E6C0, or name each drawing as in 1E6C0.svg",
            face.origin
        ))
    })?;
    let (mut characters, mut maps, mut taken) = (Vec::new(), Vec::new(), FxHashSet::default());
    let mut next = at;
    // An author may have left room between codes, but a gap between the keys of a keyboard means nothing.
    let max_gap = if sources.iter().all(|code| code.value() < 0x100 || SYMBOL_KEYS.contains(&code.value())) {
        1
    } else {
        MAX_GAP
    };
    for run in sources.chunk_by(|code, following| following.value() - code.value() <= max_gap) {
        let from = CodeRange::new(run[0], run[run.len() - 1]);
        let map = CodeMap::new(from, next.unwrap_or(from.first)).map_err(Error::font)?;
        next = next.map(|_| map.to.last.step(1));
        maps.extend(Some(map).filter(|map| map.from != map.to));
        for (code, glyph) in map
            .to
            .codes()
            .zip(from.codes())
            .filter(|(_, source)| run.binary_search(source).is_ok())
            .filter_map(|(code, source)| Some((code, face.glyph(source)?)))
        {
            let glyph_words = face
                .glyph_name(glyph)
                .filter(|name| code_in_name(name).is_none() && !name.starts_with("glyph"))
                .and_then(name_words);
            let is_mark = face.is_mark(glyph);
            let name = glyph_words
                .map(|glyph_words| format!("{script} {}", with_kind(&glyph_words, plain_kind(is_mark))))
                .filter(|name| taken.insert(name.replace([' ', '-'], "")));
            characters.push((code, name.unwrap_or_else(|| stand_in_name(script, is_mark, code))));
        }
    }
    Ok((characters, maps))
}

fn names_list_text(script: &str, characters: &Characters) -> String {
    let title: Vec<String> = script.split(' ').map(|word| word[..1].to_owned() + &word[1..].to_lowercase()).collect();
    let mut text = format!(
        "; charset=UTF-8\n; The names are first guesses. Under a name, after a tab: `= alias`, `* comment`, `x (name - 0041)`.\n@@@\tProposal for {}\n",
        title.join(" ")
    );
    for block in characters.chunk_by(|(code, _), (following, _)| following.value() - code.value() <= MAX_GAP * 4) {
        text += &format!(
            "@@\t{}\t{}\t{}\n@\t\tCharacters\n",
            block[0].0.column_start(),
            title.join(" "),
            block[block.len() - 1].0.column_end()
        );
        text.extend(block.iter().map(|(code, name)| format!("{code}\t{name}\n")));
    }
    text
}
