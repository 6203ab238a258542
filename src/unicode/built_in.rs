//! The value that the standard gives a character for each [`Property`].

use icu_properties::{
    CodePointMapData, CodePointSetData,
    props::{self, BidiPairedBracketType, BinaryProperty, EnumeratedProperty, NamedEnumeratedProperty},
    script::ScriptWithExtensions,
};

use super::{
    code::CodePoint,
    decomposition::decomposition_type,
    standard::{Case, decomposition, full_folding, has_flag, indic_position, numeric_value, simple_case},
};

/// The value of the property with this short name, as the UCD's text files spell it.
/// `None` for a number or a mapping that the character does not have.
pub(super) fn built_in_value(name: &str, code: CodePoint) -> Option<String> {
    let case = |case| simple_case(code, case).map(|other| other.to_string());
    let mirroring = || value::<props::BidiMirroringGlyph>(code);
    let mirror_image = || mirroring().mirroring_glyph.map(|other| CodePoint::from(other).to_string());
    let bracket_type = || match mirroring().paired_bracket_type {
        BidiPairedBracketType::Open => "o",
        BidiPairedBracketType::Close => "c",
        _ => "n",
    };
    let text = match name {
        "gc" => code.category().short_name(),
        "ccc" => return Some(value::<props::CanonicalCombiningClass>(code).0.to_string()),
        "bc" => value::<props::BidiClass>(code).short_name(),
        "dt" => decomposition_type(decomposition(code)?.0),
        "dm" => return Some(decomposition(code)?.1),
        "nt" => numeric_value(code).map(|_| value::<props::NumericType>(code).short_name())?,
        "nv" => return numeric_value(code),
        "suc" => return case(Case::Upper),
        "slc" => return case(Case::Lower),
        "stc" => return case(Case::Title),
        "scf" => return case(Case::Folded),
        "cf" => return full_folding(code),
        "sc" => value::<props::Script>(code).long_name(),
        "scx" => {
            let scripts = ScriptWithExtensions::new().get_script_extensions_val32(code.value());
            let mut names = Vec::from_iter(scripts.iter().map(|script| script.short_name()));
            names.sort_unstable();
            return Some(names.join(" "));
        }
        "lb" => value::<props::LineBreak>(code).short_name(),
        "ea" => value::<props::EastAsianWidth>(code).short_name(),
        "vo" => value::<props::VerticalOrientation>(code).short_name(),
        "InSC" => value::<props::IndicSyllabicCategory>(code).long_name(),
        "InPC" => indic_position(code).unwrap_or("NA"),
        "jt" => value::<props::JoiningType>(code).short_name(),
        "jg" => value::<props::JoiningGroup>(code).long_name(),
        "bmg" => return mirror_image(),
        "bpb" => return mirror_image().filter(|_| bracket_type() != "n"),
        "bpt" => bracket_type(),
        _ if is_set(name, code) => "Y",
        _ => "N",
    };
    Some(text.into())
}

fn value<P: EnumeratedProperty>(code: CodePoint) -> P {
    CodePointMapData::<P>::new().get32(code.value())
}

fn is_set(name: &str, code: CodePoint) -> bool {
    macro_rules! in_icu {
        ($($property:ident)*) => {
            $(if name.as_bytes() == <props::$property as BinaryProperty>::SHORT_NAME {
                return CodePointSetData::new::<props::$property>().contains32(code.value());
            })*
        };
    }
    in_icu! {
        Alphabetic AsciiHexDigit BidiControl BidiMirrored Dash Deprecated Diacritic Extender HexDigit
        IdCompatMathContinue IdCompatMathStart Ideographic IdsBinaryOperator IdsTrinaryOperator IdsUnaryOperator
        JoinControl LogicalOrderException ModifierCombiningMark NoncharacterCodePoint PatternSyntax PatternWhiteSpace
        PrependedConcatenationMark QuotationMark Radical RegionalIndicator SentenceTerminal SoftDotted
        TerminalPunctuation UnifiedIdeograph VariationSelector WhiteSpace
    }
    has_flag(name, code)
}
