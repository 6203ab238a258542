//! What kind of character a code point is.

use icu_properties::{
    CodePointMapData, CodePointSetData, PropertyParser,
    props::{BidiMirrored, CanonicalCombiningClass, DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup},
};
use rustc_hash::FxHashMap;

use super::{
    code::{CodePoint, CodeRange},
    database::Database,
    query::enumerated_named,
    tree::{Block, Document, Entry, EntryKind},
};

/// The built-in Unicode data, with what the inputs say laid over it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Properties {
    pub data: Database,
    /// Whether the list's names are in another language than the standard's.
    pub is_translated: bool,
    /// The user's word on which characters are marks; the last that applies counts.
    pub declared_marks: Vec<(CodeRange, bool)>,
    /// Characters that the built-in data lacks, or has something else for.
    draft_names: FxHashMap<CodePoint, String>,
}

/// Words in the names of marks.
const MARK_WORDS: [&str; 12] = [
    " COMBINING ",
    " VOWEL SIGN ",
    " CONSONANT SIGN ",
    " SUBJOINED ",
    " SIGN VIRAMA ",
    " SIGN ANUSVARA ",
    " SIGN VISARGA ",
    " SIGN CANDRABINDU ",
    " NUKTA ",
    " LENGTH MARK ",
    " NASALIZATION MARK ",
    " GEMINATION MARK ",
];

impl Properties {
    /// `printed` is the part of `document` that needs a close look.
    pub fn learn_names(&mut self, document: &Document, printed: &[Block]) {
        self.is_translated = is_translated(document);
        let is_other_script = |entry: &&Entry| {
            // Without building either name, since this is asked of every character of the standard.
            let own = entry.name.bytes().take_while(|byte| *byte != b' ').map(|byte| byte.to_ascii_uppercase());
            let standard = entry.code.to_char().filter(|_| !self.is_translated).and_then(unicode_names2::name);
            standard.is_some_and(|parts| parts.flat_map(str::bytes).take_while(|byte| *byte != b' ').ne(own))
        };
        let unknown = document.entries().filter(|entry| !entry.code.is_standard());
        let drafts = unknown.chain(printed.iter().flat_map(Block::entries).filter(is_other_script));
        self.draft_names =
            drafts.filter(|entry| entry.is_character()).map(|entry| (entry.code, entry.name.clone())).collect();
    }

    pub fn name(&self, code: CodePoint) -> Option<String> {
        let given = || {
            self.data.get("na", code).filter(|name| !name.is_empty()).map(|name| name.replace('#', &code.to_string()))
        };
        self.draft_names.get(&code).cloned().or_else(given).or_else(|| code.standard_name())
    }

    /// Whether the input puts a character here that the standard does not have here.
    pub fn is_draft(&self, code: CodePoint) -> bool {
        !code.is_standard() || self.draft_names.contains_key(&code)
    }

    /// `None` if nothing says. `is_users` tells that the glyph is from the user's font, which
    /// may have a new character where the standard has an old one.
    pub fn category(&self, code: CodePoint, is_users: bool) -> Option<GeneralCategory> {
        let given = self.data.get("gc", code).and_then(|name| PropertyParser::<GeneralCategory>::new().get_loose(name));
        let built_in = || (code.is_standard() && !(is_users && self.is_draft(code))).then(|| code.category());
        given
            .filter(|category| ![GeneralCategory::Unassigned, GeneralCategory::PrivateUse].contains(category))
            .or_else(built_in)
    }

    pub fn combining_class(&self, code: CodePoint) -> CanonicalCombiningClass {
        let given = self.data.get("ccc", code).and_then(|class| class.parse().ok()).map(CanonicalCombiningClass);
        given.unwrap_or_else(|| CodePointMapData::<CanonicalCombiningClass>::new().get32(code.value()))
    }

    /// `None` if only the font can tell.
    pub fn is_mark(&self, code: CodePoint, is_users: bool) -> Option<bool> {
        let declared = self.declared_marks.iter().rfind(|(range, _)| range.contains(code)).map(|(_, is_mark)| *is_mark);
        declared
            .or_else(|| self.category(code, is_users).map(|category| GeneralCategoryGroup::Mark.contains(category)))
            .or_else(|| {
                let name = format!(" {} ", self.draft_names.get(&code)?);
                let is_letter_with_mark = name.contains(" WITH ") && !name.contains(" COMBINING ");
                (MARK_WORDS.iter().any(|word| name.contains(word)) && !is_letter_with_mark).then_some(true)
            })
    }

    /// By the first character that has a direction.
    pub fn is_right_to_left(&self, text: &str) -> bool {
        let mut classes = text.chars().filter_map(|character| self.value("bc", character.into()));
        classes.find(|class| ["L", "R", "AL"].contains(&class.as_str())).is_some_and(|class| class != "L")
    }

    /// A property by its short name: from the inputs, or else one of the few that exports and the preview need.
    pub fn value(&self, property: &str, code: CodePoint) -> Option<String> {
        if let Some(value) = self.data.get(property, code) {
            return Some(value.into());
        }
        let case = |mapped: Vec<char>| match mapped[..] {
            [other] if CodePoint::from(other) != code => Some(CodePoint::from(other).to_string()),
            _ => None,
        };
        let is_digit = |code: CodePoint| code.category() == GeneralCategory::DecimalNumber;
        match property {
            "gc" | "ccc" | "bc" | "sc" | "age" => (enumerated_named(property)?.value)(code),
            "Bidi_M" => {
                Some(if CodePointSetData::new::<BidiMirrored>().contains32(code.value()) { "Y" } else { "N" }.into())
            }
            "nt" => is_digit(code).then(|| "De".into()),
            // Decimal digits are encoded in runs from zero to nine.
            "nv" => {
                is_digit(code).then(|| ((1..).take_while(|back| is_digit(code.step(-back))).count() % 10).to_string())
            }
            "suc" | "stc" => case(code.to_char()?.to_uppercase().collect()),
            "slc" => case(code.to_char()?.to_lowercase().collect()),
            _ => None,
        }
    }

    /// Controls, spaces, format characters and variation selectors.
    pub fn is_invisible(&self, code: CodePoint) -> bool {
        use GeneralCategory::*;
        matches!(
            self.category(code, false),
            Some(Control | Format | SpaceSeparator | LineSeparator | ParagraphSeparator)
        ) || (code.is_standard() && CodePointSetData::new::<DefaultIgnorableCodePoint>().contains32(code.value()))
    }
}

/// Most encoded characters have other names, and some of them could not be English.
fn is_translated(document: &Document) -> bool {
    const SAMPLE: usize = 200;
    let encoded = || document.entries().filter(|entry| entry.code.is_standard());
    let step = document.blocks.iter().map(|block| block.items.len()).sum::<usize>() / SAMPLE + 1;
    let verdicts = encoded().step_by(step).filter_map(|entry| Some(entry.code.standard_name()? != entry.name));
    let (renamed, all) = verdicts.fold((0, 0), |(renamed, all), differs| (renamed + usize::from(differs), all + 1));
    let is_foreign = |entry: &Entry| {
        entry.name.contains(|c: char| c.is_alphabetic() && !c.is_ascii())
            || entry
                .name
                .split(' ')
                .any(|word| ["LETTRE", "SIGNE", "CHIFFRE", "SYMBOLE", "LETRA", "LETTERA", "BUCHSTABE"].contains(&word))
            || (entry.kind == EntryKind::Control && entry.name != "<control>")
    };
    renamed * 2 > all && encoded().any(is_foreign)
}

impl CodePoint {
    pub fn category(self) -> GeneralCategory {
        CodePointMapData::<GeneralCategory>::new().get32(self.value())
    }

    /// Whether the Unicode Standard has a character here.
    pub fn is_standard(self) -> bool {
        use GeneralCategory::*;
        !matches!(self.category(), Unassigned | PrivateUse | Surrogate)
    }

    pub fn is_private_use(self) -> bool {
        self.category() == GeneralCategory::PrivateUse
    }

    pub fn is_control(self) -> bool {
        self.category() == GeneralCategory::Control
    }

    pub fn is_noncharacter(self) -> bool {
        CodePointSetData::new::<icu_properties::props::NoncharacterCodePoint>().contains32(self.value())
    }

    pub fn standard_name(self) -> Option<String> {
        unicode_names2::name(self.to_char()?).map(|name| name.to_string())
    }

    /// The standard's character of that name or alias, matched loosely.
    pub fn named(name: &str) -> Option<Self> {
        // No name starts with a hyphen, and the lookup overflows on one that does.
        unicode_names2::character(Some(name).filter(|name| !name.starts_with('-'))?).map(Self::from)
    }
}

/// The range and name of the standard's block that holds `code`.
pub(crate) fn unicode_block(code: CodePoint) -> Option<(CodeRange, &'static str)> {
    let block = unicode_blocks::find_unicode_block(code.to_char()?)?;
    Some((CodeRange::new(CodePoint::new(block.start())?, CodePoint::new(block.end())?), block.name()))
}

impl CodeRange {
    /// The parts of it that the built-in data has no character for, private use aside.
    pub fn unassigned(self) -> impl Iterator<Item = Self> {
        static UNASSIGNED: std::sync::LazyLock<Vec<CodeRange>> = std::sync::LazyLock::new(|| {
            let ranges = CodePointMapData::<GeneralCategory>::new().iter_ranges_for_value(GeneralCategory::Unassigned);
            ranges
                .filter_map(|range| {
                    Some(CodeRange::new(CodePoint::new(*range.start())?, CodePoint::new(*range.end())?))
                })
                .collect()
        });
        UNASSIGNED[UNASSIGNED.partition_point(|gap| gap.last < self.first)..]
            .iter()
            .map_while(move |gap| gap.overlap(self))
    }
}
