//! What kind of character a code point is.

use icu_properties::{
    CodePointMapData, CodePointSetData,
    props::{DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup},
};
use rustc_hash::FxHashMap;

use super::{CodePoint, CodeRange, Document};

/// The built-in Unicode data, with what the inputs say laid over it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Properties {
    /// The names of characters that the built-in data lacks.
    draft_names: FxHashMap<CodePoint, String>,
}

impl Properties {
    pub fn learn_names(&mut self, document: &Document) {
        let drafts = document.entries().filter(|entry| entry.is_character() && !entry.code.is_standard());
        self.draft_names.extend(drafts.map(|entry| (entry.code, entry.name.clone())));
    }

    pub fn name(&self, code: CodePoint) -> Option<String> {
        self.draft_names.get(&code).cloned().or_else(|| code.standard_name())
    }

    pub fn is_mark(&self, code: CodePoint) -> bool {
        GeneralCategoryGroup::Mark.contains(code.category())
    }

    /// Controls, spaces, format characters and variation selectors.
    pub fn is_invisible(&self, code: CodePoint) -> bool {
        use GeneralCategory::*;
        matches!(code.category(), Control | Format | SpaceSeparator | LineSeparator | ParagraphSeparator)
            || (code.is_standard() && CodePointSetData::new::<DefaultIgnorableCodePoint>().contains32(code.value()))
    }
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
}

/// The range and name of the standard's block that holds `code`.
pub(crate) fn unicode_block(code: CodePoint) -> Option<(CodeRange, &'static str)> {
    let block = unicode_blocks::find_unicode_block(code.to_char()?)?;
    Some((CodeRange::new(CodePoint::new(block.start())?, CodePoint::new(block.end())?), block.name()))
}
