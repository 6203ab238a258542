//! Messages, the advice in them, and phrases that many messages share.

/// What to do about a problem, where that depends on the front end: the library has settings, the terminal has
/// options, and the page has forms. It has no `Display`, so that it cannot turn into plain text on its way there.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Advice {
    CheckPath,
    GiveProperty,
    GiveAsFont,
    GiveFontFolder,
    GiveFontPath,
    GiveBase,
    MapGlyph,
    AddFont,
    GiveFullerSourceFont,
    GiveSourceFonts,
    GiveListAsBase,
    GiveData,
    GiveAsTemplate,
    GiveAsFontList,
    GiveAsLocale,
    AddBase,
    NothingChanged,
    ChooseGrids,
    PrintInParts,
    ChangeResolution,
    AddFontToMap,
    ExportAsJson,
    RenumberToPrivateUse,
    DrawGlyph,
    DrawVariant,
    NameGlyphs,
    StateProperty,
    AddSamples,
    AddTables,
    AskForChange,
}

/// How one front end words each piece of advice. `{}` stands for its example, if it has one.
pub(crate) type Wording = fn(Advice) -> &'static str;

impl Advice {
    /// The message that has `text`, and then this advice.
    pub fn after(self, text: impl Into<Message>) -> Message {
        text.into().then(self)
    }

    /// This advice, with the lines that follow it for those who edit the files.
    pub fn with_example(self, example: String) -> Message {
        Message(vec![Part::Advice(self, example)])
    }

    /// The [`Wording`] for callers of the library.
    pub fn in_settings(self) -> &'static str {
        match self {
            Self::CheckPath => "check the path",
            Self::GiveProperty => "add that data to the project",
            Self::GiveAsFont => "add it to the project as a font",
            Self::GiveFontFolder => "add its folder to the project's `font_dirs`",
            Self::GiveFontPath => "give the path of its file, or its bytes",
            Self::GiveBase => "make its list the project's `base`",
            Self::MapGlyph => "say so in the font's `map` in a project file",
            Self::AddFont => {
                "add a font to the project, or map your font's glyphs to these codes with a `map` in a project file"
            }
            Self::GiveFullerSourceFont => "give that source a fuller font in the project's `source_fonts`",
            Self::GiveSourceFonts => "give each one a font in the project's `source_fonts`",
            Self::GiveListAsBase => "make a names list the project's `base`",
            Self::GiveData => "the project's data must be UnicodeData lines, UCD XML or Unihan data",
            Self::GiveAsTemplate => "make it the project's template",
            Self::GiveAsFontList => "add it to the project's `font_lists`",
            Self::GiveAsLocale => "add it to the project's `highlight_ldml`",
            Self::AddBase => "`changed_only` needs a list to compare with; add a `base` to the project",
            Self::NothingChanged => "`changed_only` leaves nothing to print",
            Self::ChooseGrids => "choose some as blocks, by their lead bytes",
            Self::PrintInParts => "print it in parts, a few blocks at a time",
            Self::ChangeResolution => "ask for another resolution",
            Self::AddFontToMap => "a mapping moves the glyphs of a given font; add one",
            Self::ExportAsJson => "export it as JSON",
            Self::DrawGlyph => "draw it, or correct the mapping",
            Self::DrawVariant => "add the variant to the font that draws the character",
            Self::NameGlyphs => "add the name lines, or correct the mapping",
            Self::StateProperty => {
                "confirm or correct it in the project file, with a `[[properties]]` table that has {}"
            }
            Self::AddSamples => "add `[[samples]]` tables to the project file",
            Self::AddTables => "ask for them with `tables` in the project file",
            Self::AskForChange => {
                "to propose the glyph that your font has for a character, put `new glyph` under its name"
            }
            Self::RenumberToPrivateUse => {
                "make a copy of the project at private-use codes such as E000, and export that"
            }
        }
    }
}

/// The text of an error or a diagnostic, in which each place and each piece of advice is still a value.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Message(Vec<Part>);

#[derive(Debug, Clone, PartialEq)]
enum Part {
    Place(Place),
    Text(String),
    Advice(Advice, String),
    /// A text of the line that the message is about, and what to type in its place. It is not printed.
    Correction(String, String),
}

/// What a message is about: a line of a file, or anything else that has a name.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Place {
    pub name: String,
    pub line: Option<u32>,
}

impl<T: Into<String>> From<T> for Place {
    fn from(name: T) -> Self {
        Self { name: name.into(), line: None }
    }
}

impl Message {
    /// Starts the message with `place`.
    pub fn at(mut self, place: impl Into<Place>) -> Self {
        self.0.insert(0, Part::Place(place.into()));
        self
    }

    /// If the message starts with a line of a file: the file, the line and the rest of the message.
    pub fn split_line(&self) -> Option<(&str, u32, Self)> {
        match &self.0[..] {
            [Part::Place(Place { name, line }), rest @ ..] => Some((name, (*line)?, Self(rest.to_vec()))),
            _ => None,
        }
    }

    pub fn then(mut self, next: impl Into<Self>) -> Self {
        self.0.extend(next.into().0);
        self
    }

    pub fn after(self, text: impl Into<Self>) -> Self {
        text.into().then(self)
    }

    pub fn correcting(mut self, typed: impl Into<String>, right: impl Into<String>) -> Self {
        self.0.push(Part::Correction(typed.into(), right.into()));
        self
    }

    pub fn advice(&self) -> Option<Advice> {
        self.0.iter().find_map(|part| if let Part::Advice(advice, _) = part { Some(*advice) } else { None })
    }

    pub fn correction(&self) -> Option<(&str, &str)> {
        self.0
            .iter()
            .find_map(|part| if let Part::Correction(typed, right) = part { Some((&**typed, &**right)) } else { None })
    }

    pub fn worded(&self, wording: Wording) -> String {
        let words = self.0.iter().map(|part| match part {
            Part::Place(Place { name, line: Some(line) }) => format!("{name}:{line}: "),
            Part::Place(Place { name, line: None }) => format!("{name}: "),
            Part::Text(text) => text.clone(),
            Part::Advice(advice, example) => wording(*advice).replace("{}", example),
            Part::Correction(..) => String::new(),
        });
        words.collect()
    }
}

impl From<Advice> for Message {
    fn from(advice: Advice) -> Self {
        advice.with_example(String::new())
    }
}

impl<T: Into<String>> From<T> for Message {
    fn from(text: T) -> Self {
        Self(vec![Part::Text(text.into())])
    }
}

/// Returns "; did you mean `x`?" if one of `known` is close to `typed`, and otherwise an empty string.
pub(crate) fn did_you_mean<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let typed = typed.to_lowercase();
    known
        .into_iter()
        .map(|candidate| (strsim::jaro_winkler(&typed, &candidate.to_lowercase()), candidate))
        .filter(|(similarity, _)| *similarity > 0.8)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, best)| format!("; did you mean `{best}`?"))
        .unwrap_or_default()
}

/// A count with its noun, such as "1 block" or "2 blocks".
pub(crate) fn count_of(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
