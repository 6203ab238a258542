//! Turns the sets and locales that a project names, and the changes from its base, into highlights.

use std::path::PathBuf;

use crate::{
    advice::Message,
    compile::{content::Exemplars, settings::HighlightChoice},
    document::DraftChanges,
    error::{Error, Result},
    layout::Highlight,
    read::{EXEMPLAR_KINDS, Locale, Source},
    template::{Colour, Template},
    unicode::{CodeRange, Properties, UnicodeSet, parse_in_full},
    world::{World, has_extension, read_file, resolve_path},
};

/// The tints of the new and the changed characters. `is_compared` means that there is an older font.
pub(super) fn change_highlights(changes: &DraftChanges, is_compared: bool, template: &Template) -> Vec<Highlight> {
    let (strings, colours) = (&template.strings, &template.colours);
    let mut changed = Highlight::new(strings.changed.clone(), colours.changed, changes.changed.iter().copied());
    changed.annotations.clone_from(&changes.new_annotations);
    let mut new = Highlight::new(strings.new.clone(), colours.new, changes.new.iter().copied());
    new.tints_annotations = true;
    let redrawn = Highlight::new(strings.redrawn.clone(), colours.redrawn, changes.redrawn.iter().copied());
    let has_glyphs = is_compared || (changes.is_proposal && !changes.redrawn.is_empty());
    [new, changed].into_iter().filter(|_| changes.is_proposal).chain(has_glyphs.then_some(redrawn)).collect()
}

/// The code ranges of `set`, including the characters of its sequences.
fn characters(set: &UnicodeSet) -> impl Iterator<Item = CodeRange> {
    let in_strings = set.strings.iter().flat_map(|string| string.chars()).map(|c| CodeRange::single(c.into()));
    set.ranges.iter().copied().chain(in_strings)
}

/// `highlights`, followed by those of `choices` and of `exemplars`.
/// A highlight without a colour gets the next unused colour of the template.
pub(super) fn with_chosen_highlights(
    mut highlights: Vec<Highlight>,
    world: &dyn World,
    choices: &[HighlightChoice],
    exemplars: &[Exemplars],
    template: &Template,
    properties: &Properties,
) -> Result<Vec<Highlight>> {
    let chosen = choices.iter().filter_map(|choice| choice.colour);
    let taken: Vec<Colour> = highlights.iter().map(|highlight| highlight.colour).chain(chosen).collect();
    let mut free = template.colours.highlights.iter().copied().filter(|colour| !taken.contains(colour)).cycle();
    let mut next_colour = || free.next().unwrap_or(template.colours.new);
    for choice in choices {
        let codes = chosen_codes(world, choice, properties).map_err(|error| error.at(choice.location.as_ref()))?;
        highlights.push(Highlight::new(choice.label().into(), choice.colour.unwrap_or_else(&mut next_colour), codes));
    }
    for Exemplars { locale, kind, set } in exemplars {
        const MAX_SEQUENCES: usize = 6;
        let mut names = EXEMPLAR_KINDS.iter().zip(&template.strings.exemplars);
        let name = names.find(|(other, _)| *other == kind).map_or(*kind, |(_, name)| name);
        let more = (set.strings.len() > MAX_SEQUENCES).then_some("…");
        let sequences: Vec<&str> = set.strings.iter().map(String::as_str).take(MAX_SEQUENCES).chain(more).collect();
        let sequences = if sequences.is_empty() { String::new() } else { format!(" ({})", sequences.join(" ")) };
        highlights.push(Highlight::new(format!("{locale}: {name}{sequences}"), next_colour(), characters(set)));
    }
    Ok(highlights)
}

fn chosen_codes(world: &dyn World, choice: &HighlightChoice, properties: &Properties) -> Result<Vec<CodeRange>> {
    let (text, path) = (choice.set.as_str(), resolve_path(world, &choice.folder, &choice.set));
    if !world.is_file(&path) && !has_extension(&path, &["txt"]) {
        let advice = if UnicodeSet::is_notation(text) {
            ""
        } else {
            "; a highlight is a set such as [:gc=Mn:], codes such as 0370..03FF, or a file of codes"
        };
        return parse_codes(text, properties)
            .map_err(|problem| Error::settings(problem.after(format!("cannot highlight `{text}`: ")).then(advice)));
    }

    let mut codes = Vec::new();
    for (index, line) in Source::decode("", &read_file(world, &path)?, None).line_texts().enumerate() {
        let on_line = |problem| Error::settings(problem).on_line(path.to_string_lossy(), index as u32 + 1);
        codes.extend(parse_codes(without_comment(line), properties).map_err(on_line)?);
    }
    Ok(codes)
}

pub(super) fn read_exemplars(world: &dyn World, files: &[PathBuf], properties: &Properties) -> Result<Vec<Exemplars>> {
    let mut all = Vec::new();
    for path in files {
        let (locale, count_before) = (Locale::open(world, path)?, all.len());
        for kind in EXEMPLAR_KINDS {
            let Some((text, location)) = locale.exemplars(kind) else { continue };
            let set =
                UnicodeSet::parse(text, properties).map_err(|problem| Error::settings(problem).at(Some(location)))?;
            all.push(Exemplars { locale: locale.name.clone(), kind, set });
        }
        if all.len() == count_before {
            return Err(Error::input("there are no exemplar characters here; give a file of CLDR's `main` folder, with its parents beside it").in_file(path));
        }
    }
    Ok(all)
}

/// Removes the comment from a line of codes.
/// A comment follows `#` or `;`, as in the UCD's files, or starts at a later word that does not look like a code.
pub(crate) fn without_comment(line: &str) -> &str {
    if UnicodeSet::is_notation(line) {
        return line;
    }
    let text = line.split(['#', ';']).next().unwrap_or_default().trim();
    let is_code = |word: &&str| {
        let word = word.trim_matches([' ', '\t', ',']);
        let starts_like_code = word.starts_with(|c: char| c.is_ascii_digit()) || word.starts_with("U+");
        word.is_empty() || (word.len() >= 4 && (starts_like_code || word.parse::<CodeRange>().is_ok()))
    };
    let mut words = text.split_inclusive([' ', '\t', ',']);
    &text[..words.next().into_iter().chain(words.take_while(is_code)).map(str::len).sum()]
}

/// Parses a UnicodeSet, or a list of codes and ranges.
fn parse_codes(text: &str, properties: &Properties) -> std::result::Result<Vec<CodeRange>, Message> {
    if UnicodeSet::is_notation(text) {
        return UnicodeSet::parse(text, properties).map(|set| characters(&set).collect());
    }
    text.split([' ', '\t', ',']).filter(|word| !word.is_empty()).map(|word| Ok(parse_in_full(word)?)).collect()
}
