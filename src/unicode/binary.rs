//! The built-in yes-or-no properties. ICU finds them only by their exact names.

use icu_properties::{
    CodePointSetData, CodePointSetDataBorrowed,
    props::{self, BinaryProperty},
};

use super::loose::matches_loosely;

pub(super) struct BinaryPropertySet {
    /// The short one and the long one.
    pub names: [&'static str; 2],
    pub set: CodePointSetDataBorrowed<'static>,
}

fn if_named<P: BinaryProperty>(name: &str) -> Option<BinaryPropertySet> {
    let names = [P::SHORT_NAME, P::NAME].map(|name| str::from_utf8(name).unwrap_or_default());
    names
        .iter()
        .any(|own| matches_loosely(own, name))
        .then(|| BinaryPropertySet { names, set: CodePointSetData::new::<P>() })
}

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
