//! Turns the sets and locales that a project names, and the changes from its base, into highlights.

use std::{
    path::{Path, PathBuf},
    str::FromStr,
};

use super::loader::Loader;
use crate::{
    document::SourceLocation,
    error::{Error, Result},
    files,
    layout::Highlight,
    read::{DraftChanges, EXEMPLAR_KINDS, Locale, lines_of},
    template::{Colour, Template},
    unicode::{CodeRange, Properties, UnicodeSet, parse_in_full},
};

#[derive(Debug, Clone, Default)]
pub(crate) struct HighlightChoice {
    /// A UnicodeSet, ranges of codes, or a file of them.
    pub set: String,
    /// Where such a file is looked for.
    pub folder: PathBuf,
    pub colour: Option<Colour>,
    pub label: Option<String>,
    pub location: Option<SourceLocation>,
}

/// Reads `SET` or `SET=COLOUR`.
impl FromStr for HighlightChoice {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let is_whole = |set: &str| !UnicodeSet::is_notation(set) || set.trim_end().ends_with([']', '}']);
        let split = text
            .rsplit_once('=')
            .filter(|(set, colour)| is_whole(set) && !colour.contains([']', '}']) && !Path::new(text).is_file());
        let (set, colour) = split.map_or((text, None), |(set, colour)| (set, Some(colour)));
        let advise = |problem| match set.chars().all(char::is_alphabetic) {
            true => format!("{problem}; a property is written [:{text}:]"),
            false => problem,
        };
        Ok(Self { set: set.into(), colour: colour.map(str::parse).transpose().map_err(advise)?, ..Self::default() })
    }
}

/// One kind of a language's exemplar characters.
pub(crate) struct Exemplars {
    pub locale: String,
    /// One of `EXEMPLAR_KINDS`.
    pub kind: &'static str,
    pub set: UnicodeSet,
}

pub(super) fn of_changes(changes: DraftChanges, template: &Template) -> [Highlight; 2] {
    let (strings, colours) = (&template.strings, &template.colours);
    let mut changed = Highlight::new(strings.changed.clone(), colours.changed, changes.changed);
    changed.annotations = changes.new_annotations;
    [Highlight::new(strings.new.clone(), colours.new, changes.new), changed]
}

/// The characters of its sequences count too.
fn characters(set: &UnicodeSet) -> impl Iterator<Item = CodeRange> {
    set.ranges
        .iter()
        .copied()
        .chain(set.strings.iter().flat_map(|string| string.chars()).map(|c| CodeRange::single(c.into())))
}

impl Loader<'_> {
    /// Adds to `highlights`. One with no colour of its own takes the next of the template's that is still free.
    pub(super) fn highlights(
        &mut self,
        highlights: &mut Vec<Highlight>,
        exemplars: &[Exemplars],
        template: &Template,
        properties: &Properties,
    ) -> Result<()> {
        let choices = &self.project.highlights;
        let taken: Vec<Colour> = highlights
            .iter()
            .map(|highlight| highlight.colour)
            .chain(choices.iter().filter_map(|choice| choice.colour))
            .collect();
        let mut free = template.colours.highlights.iter().copied().filter(|colour| !taken.contains(colour)).cycle();
        let mut next_colour = || free.next().unwrap_or(template.colours.new);
        for choice in choices {
            let codes = self.codes(choice, properties).map_err(|error| error.at(choice.location.as_ref()))?;
            let label = choice.label.clone().unwrap_or(choice.set.clone());
            highlights.push(Highlight::new(label, choice.colour.unwrap_or_else(&mut next_colour), codes));
        }
        for Exemplars { locale, kind, set } in exemplars {
            const MAX_SEQUENCES: usize = 6;
            let name = EXEMPLAR_KINDS
                .iter()
                .zip(&template.strings.exemplars)
                .find(|(own, _)| *own == kind)
                .map_or(*kind, |(_, name)| name);
            let more = (set.strings.len() > MAX_SEQUENCES).then_some("…");
            let sequences: Vec<&str> = set.strings.iter().map(String::as_str).take(MAX_SEQUENCES).chain(more).collect();
            let sequences = if sequences.is_empty() { String::new() } else { format!(" ({})", sequences.join(" ")) };
            highlights.push(Highlight::new(format!("{locale}: {name}{sequences}"), next_colour(), characters(set)));
        }
        Ok(())
    }

    fn codes(&mut self, choice: &HighlightChoice, properties: &Properties) -> Result<Vec<CodeRange>> {
        let (text, path) = (choice.set.as_str(), files::named_in(&choice.folder, &choice.set));
        let has_extension = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("txt"));
        if !path.is_file() && !has_extension {
            let advice = if UnicodeSet::is_notation(text) {
                ""
            } else {
                "; a highlight is a set such as [:gc=Mn:], codes such as 0370..03FF, or a file of codes"
            };
            return listed(text, properties)
                .map_err(|problem| Error::settings(format!("cannot highlight `{text}`: {problem}{advice}")));
        }
        self.files.push(path.clone());
        let mut codes = Vec::new();
        for (index, line) in lines_of(&files::read_text(&path)?).enumerate() {
            codes.extend(
                listed(without_remark(line), properties)
                    .map_err(|problem| Error::settings(format!("{}:{}: {problem}", path.display(), index + 1)))?,
            );
        }
        Ok(codes)
    }

    pub(super) fn locale(&mut self, path: &Path) -> Result<Locale> {
        self.files.push(path.into());
        let locale = Locale::open(path)?;
        self.files.extend(locale.files.iter().cloned());
        Ok(locale)
    }

    pub(super) fn exemplars(&mut self, properties: &Properties) -> Result<Vec<Exemplars>> {
        let mut all = Vec::new();
        for path in &self.project.exemplar_files {
            let (locale, known) = (self.locale(path)?, all.len());
            for (kind, (text, location)) in
                EXEMPLAR_KINDS.into_iter().filter_map(|kind| Some((kind, locale.exemplars(kind)?)))
            {
                let set = UnicodeSet::parse(text, properties)
                    .map_err(|problem| Error::settings(problem).at(Some(location)))?;
                all.push(Exemplars { locale: locale.name.clone(), kind, set });
            }
            if all.len() == known {
                return Err(Error::input("there are no exemplar characters here; give a file of CLDR's `main` folder, with its parents beside it").in_file(path));
            }
        }
        Ok(all)
    }
}

/// A remark follows `#` or `;`, as in the UCD's files, or starts at a later word that cannot be meant as a code.
fn without_remark(line: &str) -> &str {
    if UnicodeSet::is_notation(line) {
        return line;
    }
    let text = line.split(['#', ';']).next().unwrap_or_default().trim();
    let is_code = |word: &&str| {
        let word = word.trim_matches([' ', '\t', ',']);
        word.is_empty()
            || (word.len() >= 4
                && (word.parse::<CodeRange>().is_ok()
                    || word.starts_with(|c: char| c.is_ascii_digit())
                    || word.starts_with("U+")))
    };
    let mut words = text.split_inclusive([' ', '\t', ',']);
    &text[..words.next().into_iter().chain(words.take_while(is_code)).map(str::len).sum()]
}

fn listed(text: &str, properties: &Properties) -> std::result::Result<Vec<CodeRange>, String> {
    if UnicodeSet::is_notation(text) {
        return UnicodeSet::parse(text, properties).map(|set| characters(&set).collect());
    }
    text.split([' ', '\t', ',']).filter(|word| !word.is_empty()).map(parse_in_full).collect()
}
