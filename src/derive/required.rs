//! The values that a character's other properties leave no choice about. The rules give them, and `check` asks for them.

use super::subject::has_words;
use crate::unicode::{CodePoint, Property, Sequence};

/// What is known of the proposed and the encoded characters.
pub(crate) trait Facts {
    /// The value, or else the property's default.
    fn get(&self, property: Property, code: CodePoint) -> String;
    fn name(&self, code: CodePoint) -> String;
    fn is_new(&self, code: CodePoint) -> bool;
    /// Whether `code` is the second part in the canonical decomposition of a new character.
    fn is_second_part(&self, code: CodePoint) -> bool;
}

pub(crate) struct Requirement {
    pub is_set: bool,
    pub reason: &'static str,
    /// Whether a few encoded characters do not meet it.
    pub has_exceptions: bool,
}

const VIRAMAS_AND_NUKTA: [&str; 5] = ["Nukta", "Virama", "Pure_Killer", "Reordering_Killer", "Invisible_Stacker"];

/// The line break classes that a character of this category can have. `None` if it can have any.
pub(crate) fn line_break_classes(category: &str) -> Option<&'static [&'static str]> {
    Some(match category {
        "Ps" => &["OP"],
        "Pe" => &["CL", "CP"],
        "Pi" | "Pf" => &["QU"],
        "Sc" => &["PR", "PO"],
        "Nd" => &["NU", "AS", "ID"],
        "Mn" | "Mc" | "Me" => &["CM", "SA", "GL", "VI", "VF"],
        _ => return None,
    })
}

fn parts(facts: &dyn Facts, code: CodePoint) -> Vec<CodePoint> {
    facts.get(Property::Decomposition, code).parse::<Sequence>().map(|codes| codes.0).unwrap_or_default()
}

/// Empty if `code` has no canonical decomposition.
pub(crate) fn canonical_parts(facts: &dyn Facts, code: CodePoint) -> Vec<CodePoint> {
    if facts.get(Property::DecompositionType, code) == "can" { parts(facts, code) } else { Vec::new() }
}

/// The full decomposition, which is empty if there is none. A mapping that leads in a circle is cut short.
fn expanded(facts: &dyn Facts, code: CodePoint) -> Vec<CodePoint> {
    const MAX_STEPS: usize = 3;
    const MAX_PARTS: usize = 32;
    let step = |whole| Some(parts(facts, whole)).filter(|parts| !parts.is_empty()).unwrap_or(vec![whole]);
    (0..MAX_STEPS).fold(parts(facts, code), |all, _| all.into_iter().flat_map(step).take(MAX_PARTS).collect())
}

/// What the binary `property` must be for `code`, if its other properties decide that.
pub(crate) fn required_flag(facts: &dyn Facts, property: Property, code: CodePoint) -> Option<Requirement> {
    use Property::*;
    let must = |is_set, reason| Some(Requirement { is_set, reason, has_exceptions: false });
    let should = |reason| Some(Requirement { is_set: true, reason, has_exceptions: true });
    let is = |property, code, values: &[&str]| values.contains(&facts.get(property, code).as_str());
    let (has, category) =
        (|property, values: &[&str]| is(property, code, values), |values: &[&str]| is(Category, code, values));
    let is_lowercase = |code: &CodePoint| is(Category, *code, &["Ll"]) || is(OtherLowercase, *code, &["Y"]);
    let extends = |code: &CodePoint| is(Category, *code, &["Mn", "Me"]) || is(OtherGraphemeExtend, *code, &["Y"]);
    match property {
        Alphabetic if category(&["Lu", "Ll", "Lt", "Lm", "Lo", "Nl"]) => None,
        Alphabetic if has(Syllabic, &["Bindu", "Avagraha", "Vowel_Dependent"]) => should("it stands for a sound"),
        Alphabetic if category(&["Mc"]) && !has(CombiningClass, &["9"]) && !has(Script, &["Common", "Inherited"]) => {
            should("it is a spacing mark, and no virama")
        }
        Diacritic if has(Syllabic, &VIRAMAS_AND_NUKTA) => must(true, "a virama or nukta changes its letter"),
        Extender if has(Syllabic, &["Gemination_Mark"]) => must(true, "it is a gemination mark"),
        SentenceTerminal if has_words(&facts.name(code), "DANDA") => must(true, "it is a danda"),
        TerminalPunctuation if has(SentenceTerminal, &["Y"]) => must(true, "it ends a sentence"),
        Dash if category(&["Pd"]) => must(true, "its category is Pd"),
        WhiteSpace if category(&["Zs", "Zl", "Zp"]) => must(true, "it is a space"),
        OtherMath if category(&["Sm"]) => must(false, "its category makes it mathematical"),
        OtherLowercase if category(&["Ll"]) => must(false, "its category makes it lowercase"),
        OtherLowercase => {
            let name = if category(&["Lm"]) { facts.name(code) } else { String::new() };
            // In a script without case, SMALL only gives a size.
            if name.contains("SMALL") && !has(Script, &["Arabic", "Han"]) {
                return must(true, "it is a small modifier letter");
            }
            let all = expanded(facts, code);
            (!all.is_empty() && all.iter().all(is_lowercase) && !has(DecompositionType, &["sqr"])).then_some(())?;
            must(true, "it decomposes into lowercase letters")
        }
        OtherGraphemeExtend if category(&["Mn", "Me"]) => must(false, "its category makes it extend a grapheme"),
        OtherGraphemeExtend => match canonical_parts(facts, code).first() {
            _ if category(&["Mc"]) && !has(CombiningClass, &["0"]) => must(true, "it has a combining class"),
            _ if category(&["Mc"]) && facts.is_second_part(code) => must(true, "it is the second part of another sign"),
            Some(first) => must(extends(first), "it is like the first part of its decomposition"),
            None => None,
        },
        Exclusion if facts.is_new(code) && canonical_parts(facts, code).len() > 1 => {
            expanded(facts, code).iter().all(|part| !facts.is_new(*part)).then_some(())?;
            must(true, "it decomposes into encoded characters, and normalization must not change")
        }
        _ => None,
    }
}

/// The sparse flags that a character shares with its kin. The others are closed, or belong to single characters.
#[rustfmt::skip]
pub(super) const SHARED_FLAGS: [Property; 18] = {
    use Property::*;
    [
        Dash, QuotationMark, TerminalPunctuation, SentenceTerminal, OtherMath, Ideographic, OtherLowercase,
        OtherUppercase, IdsBinary, IdsTrinary, IdsUnary, Radical, UnifiedIdeograph, SoftDotted, LogicalOrderException,
        VariationSelector, PrependedMark, ModifierMark,
    ]
};
