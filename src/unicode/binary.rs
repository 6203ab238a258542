//! Looks up the built-in binary (yes-or-no) properties by loose name. ICU accepts only exact names.

use icu_properties::{
    CodePointSetData, CodePointSetDataBorrowed,
    props::{self, BinaryProperty},
};

use super::loose::matches_loosely;

pub(super) struct BinaryPropertySet {
    pub set: CodePointSetDataBorrowed<'static>,
}

fn if_named<P: BinaryProperty>(name: &str) -> Option<BinaryPropertySet> {
    let names = [P::SHORT_NAME, P::NAME].map(|name| str::from_utf8(name).unwrap_or_default());
    let is_named = names.iter().any(|candidate| matches_loosely(candidate, name));
    is_named.then(|| BinaryPropertySet { set: CodePointSetData::new::<P>() })
}

/// The built-in binary property whose short or long name loosely matches `name`.
pub(super) fn binary_named(name: &str) -> Option<BinaryPropertySet> {
    macro_rules! among {
        ($($property:ident)*) => { [$(if_named::<props::$property>),*].iter().find_map(|find| find(name)) };
    }
    among! {
        Alnum Alphabetic AsciiHexDigit BidiControl BidiMirrored Blank CaseIgnorable Cased ChangesWhenCasefolded
        ChangesWhenCasemapped ChangesWhenLowercased ChangesWhenNfkcCasefolded ChangesWhenTitlecased
        ChangesWhenUppercased Dash DefaultIgnorableCodePoint Deprecated Diacritic Emoji EmojiComponent EmojiModifier
        EmojiModifierBase EmojiPresentation ExtendedPictographic Extender FullCompositionExclusion Graph GraphemeBase
        GraphemeExtend HexDigit IdCompatMathContinue IdCompatMathStart IdContinue IdStart Ideographic IdsBinaryOperator
        IdsTrinaryOperator IdsUnaryOperator JoinControl LogicalOrderException Lowercase Math ModifierCombiningMark
        NoncharacterCodePoint PatternSyntax PatternWhiteSpace PrependedConcatenationMark Print QuotationMark Radical
        RegionalIndicator SentenceTerminal SoftDotted TerminalPunctuation UnifiedIdeograph Uppercase VariationSelector
        WhiteSpace Xdigit XidContinue XidStart
    }
}
