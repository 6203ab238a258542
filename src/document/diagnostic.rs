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
    ($($rule:ident $code:literal $severity:ident,)*) => {
        /// A kind of problem that a diagnostic reports. `docs/checks.md` explains each rule.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Rule { $($rule),* }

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

rules! {
    Syntax "syntax" Error,
    MisplacedLine "misplaced-line" Error,
    Encoding "encoding" Warning,
    ControlCharacter "control-character" Warning,
    Separator "separator" Warning,
    Marker "marker" Warning,
    CodeForm "code-form" Warning,
    WrappedLine "wrapped-line" Warning,
    OutsideBlock "outside-block" Warning,
    OutOfOrder "out-of-order" Warning,
    FieldCount "field-count" Warning,
    UnusedCells "unused-cells" Warning,
    HiddenCells "hidden-cells" Warning,
    RecoveredCode "recovered-code" Warning,
    PropertyValue "property-value" Error,
    UnknownProperty "unknown-property" Warning,
    DataName "data-name" Error,
    DataCodes "data-codes" Warning,
    CasePair "case-pair" Error,
    DigitValue "digit-value" Error,
    MarkProperty "mark-property" Error,
    MappingTarget "mapping-target" Error,
    Invariant "invariant" Error,
    UnusualValue "unusual-value" Warning,
    Stability "stability" Error,
    UnknownAnnotation "unknown-annotation" Error,
    UnusedProperty "unused-property" Warning,
    NotExported "not-exported" Warning,
    UnusedData "unused-data" Warning,
    GuessedSide "guessed-side" Warning,
    UnclearComment "unclear-comment" Warning,
    BrokenSyllable "broken-syllable" Warning,
    MixedFonts "mixed-fonts" Warning,
    UnknownFeature "unknown-feature" Warning,
    UnusedRules "unused-rules" Warning,
    EmptyTable "empty-table" Warning,
    SortOrder "sort-order" Warning,
    LookAlike "look-alike" Warning,
    RadicalIndex "radical-index" Warning,
    BlockOverlap "block-overlap" Error,
    BlockBoundary "block-boundary" Warning,
    EmptyBlock "empty-block" Warning,
    DuplicateCode "duplicate-code" Error,
    UnusableCode "unusable-code" Error,
    CodeAssigned "code-assigned" Warning,
    NameSyntax "name-syntax" Error,
    DuplicateName "duplicate-name" Error,
    TranslatedName "translated-name" Warning,
    ReferenceName "reference-name" Warning,
    ReferenceTarget "reference-target" Warning,
    VariationSelector "variation-selector" Error,
    AccidentalCode "accidental-code" Warning,
    MissingGlyph "missing-glyph" Warning,
    BorrowedGlyph "borrowed-glyph" Warning,
    UndrawnGlyph "undrawn-glyph" Warning,
    PlaceholderGlyph "placeholder-glyph" Warning,
    UnusedFont "unused-font" Warning,
    RestrictedFont "restricted-font" Warning,
    UnusedGlyph "unused-glyph" Warning,
    EmptyMap "empty-map" Warning,
    MapOverlap "map-overlap" Warning,
    Drawing "drawing" Warning,
    ExportedFont "exported-font" Warning,
    Renumbering "renumbering" Warning,
    NotRenumbered "not-renumbered" Error,
    FontList "font-list" Warning,
    Charmap "charmap" Warning,
    UnusableFont "unusable-font" Warning,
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_is_documented_with_its_severity() {
        let page = include_str!("../../docs/checks.md");
        for rule in Rule::ALL {
            let row = format!("| `{}` | {:?} |", rule.code(), rule.severity()).to_lowercase();
            assert!(page.contains(&row), "docs/checks.md lacks {row}");
        }
    }
}
