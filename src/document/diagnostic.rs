//! Diagnostics (errors and warnings about an input), and the rules that produce them.

use super::location::SourceLocation;
use crate::{
    advice::{Advice, Message, Wording, did_you_mean},
    error::Error,
    from_str::deserialize_from_str,
};

/// How serious a [`Diagnostic`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub enum Severity {
    /// The input is wrong. The chart is still made.
    Error,
    /// Something was guessed, is missing or is doubtful.
    Warning,
}

/// A finding about the inputs or their fonts.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether this is an error or a warning.
    pub severity: Severity,
    /// The stable name of the rule, such as `duplicate-name`.
    pub code: &'static str,
    /// The file as the user named it.
    pub file: String,
    /// The line, counted from 1. It is 0 for a finding about the whole file.
    pub line: u32,
    /// The column, counted in characters from 1. It is 0 for a finding about the whole file.
    pub column: u32,
    /// The sheet, for a finding in a workbook.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub sheet: Option<String>,
    /// The cell, such as `B7`, for a finding in a spreadsheet. `line` and `column` are then its row and column.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub cell: Option<String>,
    /// What is wrong and what to do about it.
    pub message: String,
    /// The message with its advice as a value, if it has any.
    #[serde(skip)]
    advice: Option<Message>,
}

impl Diagnostic {
    pub(crate) fn new(rule: Rule, location: &SourceLocation, message: impl Into<Message>) -> Self {
        let message = message.into();
        let (file, sheet) = location.file_and_sheet();
        Self {
            severity: rule.severity(),
            code: rule.code(),
            file: file.into(),
            line: location.line,
            column: location.line.min(1).max(location.column.into()),
            sheet: sheet.map(Into::into),
            cell: location.cell(),
            message: message.worded(Advice::in_settings),
            advice: (message.advice().is_some() || message.correction().is_some()).then_some(message),
        }
    }

    /// The message with its advice, for a front end to word.
    pub(crate) fn to_message(&self) -> Message {
        self.advice.clone().unwrap_or_else(|| self.message.as_str().into())
    }

    /// An error that starts with the place and the message of this finding, and goes on with `more`.
    pub(crate) fn to_error(&self, more: &str) -> Error {
        let error = Error::input(self.to_message().then(more));
        if self.cell.is_some() { error.at(Some(self.place())) } else { error.on_line(&self.file, self.line) }
    }

    /// This finding, with its `message` in the words of a front end.
    pub(crate) fn worded(&self, wording: Wording) -> Self {
        Self { message: self.to_message().worded(wording), ..self.clone() }
    }

    pub(crate) fn at_column(self, column: u32) -> Self {
        if self.cell.is_some() { self } else { Self { column, ..self } }
    }

    /// The name of the text that this finding is about, as [`SourceLocation::file`] has it.
    pub(crate) fn source_name(&self) -> String {
        self.sheet.as_ref().map_or(self.file.clone(), |sheet| format!("{}[{sheet}]", self.file))
    }

    /// The file with the line, or with the sheet and the cell.
    pub(crate) fn place(&self) -> String {
        match (&self.sheet, &self.cell) {
            (Some(sheet), Some(cell)) => format!("{}, sheet {sheet}, cell {cell}", self.file),
            (None, Some(cell)) => format!("{}, cell {cell}", self.file),
            _ => format!("{}:{}", self.file, self.line),
        }
    }
}

macro_rules! rules {
    ($($(#[$meaning:meta])+ $rule:ident $code:literal $severity:ident,)*) => {
        /// A kind of problem that a diagnostic reports.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Rule { $($(#[$meaning])+ $rule),* }

        impl Rule {
            pub const ALL: &[Self] = &[$(Self::$rule),*];

            pub fn code(self) -> &'static str {
                match self { $(Self::$rule => $code),* }
            }

            fn severity(self) -> Severity {
                match self { $(Self::$rule => Severity::$severity),* }
            }
        }
    };
}

// `UPDATE_MANUAL=1 cargo test --test it manual` copies these headings and comments to docs/checks.md.
rules! {
    // Reading
    /// A line cannot be understood.
    Syntax "syntax" Error,
    /// A correct line is in the wrong place.
    MisplacedLine "misplaced-line" Error,
    /// The encoding was guessed, or is not the declared one.
    Encoding "encoding" Warning,
    /// Invisible characters were dropped, or read as line ends.
    ControlCharacter "control-character" Warning,
    /// A tab is missing or misplaced.
    Separator "separator" Warning,
    /// A line has a printed marker such as `→`, a copied glyph, no space after its marker, or an empty header.
    Marker "marker" Warning,
    /// A code has small letters or `U+`.
    CodeForm "code-form" Warning,
    /// A notice, or a text in CSV, continues on the next line.
    WrappedLine "wrapped-line" Warning,
    /// A UnicodeData line lacks its 15 fields, or CSV cells have slipped into other columns.
    FieldCount "field-count" Warning,
    /// A part of a spreadsheet was not used.
    UnusedCells "unused-cells" Warning,
    /// Hidden or struck-out cells were read.
    HiddenCells "hidden-cells" Warning,
    /// A spreadsheet program turned codes into numbers.
    RecoveredCode "recovered-code" Warning,
    /// A property has an impossible value.
    PropertyValue "property-value" Error,
    /// A template names an unknown property, or a source's property looks mistyped.
    UnknownProperty "unknown-property" Warning,
    /// A charmap has bytes with two meanings, an unknown symbol, or a keyword that is not followed.
    Charmap "charmap" Warning,

    // Blocks and codes
    /// A character is outside its block, or in none.
    OutsideBlock "outside-block" Warning,
    /// An entry or block follows one with a higher code.
    OutOfOrder "out-of-order" Warning,
    /// Two blocks share codes.
    BlockOverlap "block-overlap" Error,
    /// A block starts or ends inside a column of 16 codes.
    BlockBoundary "block-boundary" Warning,
    /// A new block has no characters.
    EmptyBlock "empty-block" Warning,
    /// A code has two entries, or a source or IVD sequence has two values.
    DuplicateCode "duplicate-code" Error,
    /// A character has the code of a surrogate or noncharacter.
    UnusableCode "unusable-code" Error,
    /// An encoded character has this code, and another name. Your draft may just be older than the standard.
    CodeAssigned "code-assigned" Warning,

    // Names and annotations
    /// A name is not made of A-Z, digits, single spaces and hyphens, or a word starts with a digit.
    NameSyntax "name-syntax" Error,
    /// A name is already used, apart from case, spaces, underscores and hyphens inside words.
    DuplicateName "duplicate-name" Error,
    /// A character still has the name that stood in for yours, such as `TOVA LETTER-1E700`.
    Unnamed "unnamed" Warning,
    /// A translated list uses a name twice.
    TranslatedName "translated-name" Warning,
    /// A cited name does not belong to its code.
    ReferenceName "reference-name" Warning,
    /// A cited character does not exist.
    ReferenceTarget "reference-target" Warning,
    /// A line `remove:` or `replace:` fits no annotation of the base, or several.
    UnknownAnnotation "unknown-annotation" Error,
    /// A stability policy of Unicode forbids this change.
    Stability "stability" Error,
    /// A variation sequence has no valid selector, is repeated, or stands under the wrong character.
    VariationSelector "variation-selector" Error,
    /// A word or number in a comment would be printed as a code. Write `\1923` for a year, or `U+` before a code.
    AccidentalCode "accidental-code" Warning,

    // Properties
    /// The list and the data give different names.
    DataName "data-name" Error,
    /// Data has no character, or your UnicodeData lines lack a proposed one.
    DataCodes "data-codes" Warning,
    /// A capital and a small letter do not point to each other, or lack a case folding.
    CasePair "case-pair" Error,
    /// Decimal digits are not ten in a row, or a numeric value is missing or contradicts the name.
    DigitValue "digit-value" Error,
    /// A combining class or the bidi class `NSM` does not suit the category.
    MarkProperty "mark-property" Error,
    /// A decomposition or case mapping points to no character.
    MappingTarget "mapping-target" Error,
    /// Two values break a rule that holds for all of Unicode.
    Invariant "invariant" Error,
    /// Few characters of this kind have this value.
    UnusualValue "unusual-value" Warning,
    /// A stated value is overridden, or applies to no proposed character.
    UnusedProperty "unused-property" Warning,
    /// The format has no place for something that you stated.
    NotExported "not-exported" Warning,

    // Samples and tables
    /// The side on which a sign stands was guessed.
    GuessedSide "guessed-side" Warning,
    /// A comment seems to state a property or ask for a change, but may mean something else.
    UnclearComment "unclear-comment" Warning,
    /// A sample has a mark where the syllable allows none.
    BrokenSyllable "broken-syllable" Warning,
    /// A sample switches a feature that its font lacks.
    UnknownFeature "unknown-feature" Warning,
    /// A font has shaping rules that codechart cannot run.
    UnusedRules "unused-rules" Warning,
    /// A mark and its letter come from different fonts, so its place is a guess.
    MixedFonts "mixed-fonts" Warning,
    /// A table of forms has nothing to show.
    EmptyTable "empty-table" Warning,
    /// A line of the sort order cannot be followed.
    SortOrder "sort-order" Warning,
    /// A chosen look-alike is not encoded, or is for no proposed character.
    LookAlike "look-alike" Warning,
    /// The index of radicals lacks data for some characters.
    RadicalIndex "radical-index" Warning,

    // Fonts and data
    /// No font has a glyph, or a sample cannot be drawn. For `check`, your fonts lack a proposed character.
    MissingGlyph "missing-glyph" Warning,
    /// Your fonts cover a part of a block, and another font draws the rest.
    BorrowedGlyph "borrowed-glyph" Warning,
    /// A glyph of your font is empty or cannot be drawn.
    UndrawnGlyph "undrawn-glyph" Warning,
    /// Your font has this same glyph for more than 48 characters.
    PlaceholderGlyph "placeholder-glyph" Warning,
    /// A font draws nothing, usually for lack of a mapping. Or `--base-font` could not compare it.
    UnusedFont "unused-font" Warning,
    /// A font's `fsType` forbids embedding it. It is used all the same.
    RestrictedFont "restricted-font" Warning,
    /// Your list leaves out a glyph in its blocks or mappings, or a mapping leaves a private-use glyph behind.
    UnusedGlyph "unused-glyph" Warning,
    /// A mapping or a Glyph cell names glyphs that the font lacks.
    EmptyMap "empty-map" Warning,
    /// Two mappings give one code different glyphs, or one hides the font's own glyph.
    MapOverlap "map-overlap" Warning,
    /// A drawing cannot be read, has no character, or is not shown as drawn.
    Drawing "drawing" Warning,
    /// The exported font loses rules or colours.
    ExportedFont "exported-font" Warning,
    /// A `.cfl` file has an unknown family or switch, or a faulty line.
    FontList "font-list" Warning,
    /// A font in a folder is damaged, and is skipped.
    UnusableFont "unusable-font" Warning,
    /// A data file, reference or highlight is unread or changes nothing, or a block has another range in your data.
    UnusedData "unused-data" Warning,

    // Renumbering
    /// A number may be a moved code, or a file was converted or lost a line.
    Renumbering "renumbering" Warning,
    /// A character would lose something, so nothing was written.
    NotRenumbered "not-renumbered" Error,
}

impl std::str::FromStr for Rule {
    type Err = String;

    fn from_str(code: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|rule| rule.code() == code).ok_or_else(|| {
            format!("there is no rule `{code}`{}", did_you_mean(code, Self::ALL.iter().map(|rule| rule.code())))
        })
    }
}

deserialize_from_str!(Rule);
