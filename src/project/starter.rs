//! A new project: its file, and a list made from a font's glyphs.

use std::{
    path::{Component, Path, PathBuf},
    sync::Arc,
};

use icu_properties::{CodePointMapData, props::Script};
use rustc_hash::FxHashSet;

use super::file::PROJECT_FILE;
use crate::{
    error::{Error, Result},
    files::{Outputs, commit},
    font::{CmapRemap, Face, FontQuery, FontSet, SystemFonts, code_in_name, remap_cmap},
    unicode::{CodeMap, CodePoint, CodeRange},
};

const LIST_FILE: &str = "names.txt";
/// Glyphs further apart than this are moved up to each other.
const MAX_GAP: u32 = 32;

/// Returns the files that it wrote.
pub(crate) fn start_project(folder: &Path, font: Option<&Path>, at: Option<CodePoint>) -> Result<Vec<PathBuf>> {
    let paths = [PROJECT_FILE, LIST_FILE].map(|name| folder.join(name));
    if let Some(path) = paths.iter().find(|path| path.exists()) {
        return Err(Error::font("this file exists, and is left as it is; choose another folder").in_file(path));
    }
    let face =
        font.map(|font| FontSet::new(Some(SystemFonts::default())).find(FontQuery::regular(font))).transpose()?;
    let face = face.map(|face| remap_cmap(&face, &CmapRemap::default()).map_err(Error::font)).transpose()?;
    let folder_name =
        std::path::absolute(folder).ok().and_then(|path| Some(path.file_name()?.to_string_lossy().into_owned()));
    let script = words(&folder_name.unwrap_or_default()).unwrap_or("NEW SCRIPT".into());
    let (characters, maps) = match &face {
        Some(face) => from_font(face, at, &script)?,
        None => {
            let first = at.unwrap_or('\u{E000}'.into());
            let codes = CodeRange::new(first, CodePoint::MAX).codes();
            let letters = codes.zip(["A", "BA", "KA"]).map(|(code, name)| (code, format!("{script} LETTER {name}")));
            (letters.collect(), Vec::new())
        }
    };
    let font_table = font.map(|font| font_table(folder, font, &maps)).unwrap_or_default();
    let project = format!(
        "# Run `codechart render`, `codechart check` or `codechart preview` in this folder.\nformat = 1\ninputs = [\"{LIST_FILE}\"]\n\
         template = \"proposal\"\noutput = \"chart.pdf\"\n# base = \"NamesList.txt\"   # to print additions within their published blocks\n{font_table}\n\
         # [[samples]]               # words to shape on a specimen page\n# text = \"{}\"\n",
        characters.iter().take(3).map(|(code, _)| code.to_string()).collect::<Vec<_>>().join(" ")
    );
    let outputs = Outputs::protecting_inputs([]);
    let staged = [
        outputs.stage(&paths[0], project.as_bytes())?,
        outputs.stage(&paths[1], list(&script, &characters).as_bytes())?,
    ];
    commit(staged)
}

/// `text` as the words of a character name, which has no accents.
fn words(text: &str) -> Option<String> {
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

type Characters = Vec<(CodePoint, String)>;

fn from_font(face: &Arc<Face>, at: Option<CodePoint>, script: &str) -> Result<(Characters, Vec<CodeMap>)> {
    let has_ink =
        |code: &CodePoint| face.glyph(*code).and_then(|glyph| face.ink(glyph)).is_some() && *code != '\u{25CC}'.into();
    // Glyphs that are nobody's yet; failing those, the script that the font borrows; failing that, all it has.
    let is_borrowed = |code: &CodePoint| {
        let script = CodePointMapData::<Script>::new().get32(code.value());
        ![Script::Latin, Script::Common, Script::Inherited].contains(&script)
    };
    let kinds: [fn(&CodePoint) -> bool; 3] = [|code| !code.is_standard(), is_borrowed, |_| true];
    let found = kinds
        .into_iter()
        .map(|is_kind| face.codes().filter(is_kind).filter(has_ink).collect::<Vec<_>>())
        .find(|codes| !codes.is_empty());
    let sources = found.ok_or_else(|| {
        Error::font(format!(
            "{}: this font has no glyphs to list; encode them, or name them such as u1E6C0",
            face.origin
        ))
    })?;
    let (mut characters, mut maps, mut taken) = (Vec::new(), Vec::new(), FxHashSet::default());
    let mut next = at;
    for run in sources.chunk_by(|code, following| following.value() - code.value() <= MAX_GAP) {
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
            let own = face
                .glyph_name(glyph)
                .filter(|name| code_in_name(name).is_none() && !name.starts_with("glyph"))
                .and_then(words);
            let kind = if face.is_mark(glyph) { "COMBINING SIGN" } else { "LETTER" };
            let name = own
                .map(|own| format!("{script} {kind} {own}"))
                .filter(|name| taken.insert(name.replace([' ', '-'], "")));
            characters.push((code, name.unwrap_or_else(|| format!("{script} {kind}-{code}"))));
        }
    }
    Ok((characters, maps))
}

fn list(script: &str, characters: &Characters) -> String {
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

fn font_table(folder: &Path, font: &Path, maps: &[CodeMap]) -> String {
    let name = if FontQuery::names_a_file(font) { relative(font, folder) } else { font.into() };
    let maps = toml::Value::from(maps.iter().map(CodeMap::to_string).collect::<Vec<_>>());
    format!("\n[[fonts]]\nfont = {}\nmap = {maps}\n", toml::Value::from(name.to_string_lossy().replace('\\', "/")))
}

/// The way from `folder` to `file`. The font is not copied, so that edits to it show.
fn relative(file: &Path, folder: &Path) -> PathBuf {
    std::fs::create_dir_all(folder).ok();
    let real_file = || Some(std::path::absolute(file).ok()?.parent()?.canonicalize().ok()?.join(file.file_name()?));
    let (Some(file), Ok(folder)) = (real_file(), folder.canonicalize()) else { return file.into() };
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if shared <= 1 {
        return file;
    }
    folder.components().skip(shared).map(|_| Component::ParentDir).chain(file.components().skip(shared)).collect()
}
