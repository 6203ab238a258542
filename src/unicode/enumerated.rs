//! The built-in enumerated properties, which have values other than yes and no.

use icu_properties::{
    CodePointMapData, PropertyParser,
    props::{
        self, EnumeratedProperty, GeneralCategory, GeneralCategoryGroup, NamedEnumeratedProperty,
        ParseableEnumeratedProperty,
    },
    script::ScriptWithExtensions,
};

use super::{
    blocks::unicode_block,
    code::{CodePoint, CodeRange},
    database::Database,
    loose::matches_loosely,
    property::Property,
    standard::Age,
};

/// Takes a property's short name, a value and the user's data. Returns the matching codes, or `None` for a bad value.
type FindCodes = fn(&str, &str, &Database) -> Option<Vec<CodeRange>>;

/// A built-in enumerated property: its names, how to find codes by value, and how to get the value of a code.
pub(super) struct Enumerated {
    pub short: &'static str,
    pub long: &'static str,
    pub find: FindCodes,
    pub value: fn(CodePoint) -> Option<String>,
    /// The short name of a value that is spelt in any way.
    pub short_value: fn(&str) -> Option<&'static str>,
}

/// A property that needs only ICU's standard lookups.
const fn icu_property<P: EnumeratedProperty + NamedEnumeratedProperty + PartialEq>(
    short: &'static str,
    long: &'static str,
) -> Enumerated {
    let value = |code: CodePoint| Some(CodePointMapData::<P>::new().get32(code.value()).short_name().into());
    let short_value = |typed: &str| Some(PropertyParser::<P>::new().get_loose(typed)?.short_name());
    Enumerated { short, long, find: codes_with_value::<P>, value, short_value }
}

pub(super) static ENUMERATED: [Enumerated; 19] = [
    Enumerated { find: codes_in_category, ..icu_property::<GeneralCategory>("gc", "General_Category") },
    icu_property::<props::Script>("sc", "Script"),
    Enumerated {
        short: "scx",
        long: "Script_Extensions",
        find: codes_with_script_extension,
        value: |code| Property::ScriptExtensions.built_in(code),
        short_value: |_| None,
    },
    Enumerated { short: "age", long: "Age", find: codes_up_to_age, value: age_of, short_value: |_| None },
    Enumerated { value: |code| Some(unicode_block(code)?.1.into()), ..icu_property::<props::Block>("blk", "Block") },
    Enumerated {
        short: "ccc",
        long: "Canonical_Combining_Class",
        find: codes_with_value::<props::CanonicalCombiningClass>,
        value: |code| Some(CodePointMapData::<props::CanonicalCombiningClass>::new().get32(code.value()).0.to_string()),
        short_value: |_| None,
    },
    icu_property::<props::BidiClass>("bc", "Bidi_Class"),
    icu_property::<props::EastAsianWidth>("ea", "East_Asian_Width"),
    icu_property::<props::LineBreak>("lb", "Line_Break"),
    icu_property::<props::JoiningType>("jt", "Joining_Type"),
    icu_property::<props::JoiningGroup>("jg", "Joining_Group"),
    icu_property::<props::NumericType>("nt", "Numeric_Type"),
    icu_property::<props::HangulSyllableType>("hst", "Hangul_Syllable_Type"),
    icu_property::<props::IndicSyllabicCategory>("InSC", "Indic_Syllabic_Category"),
    icu_property::<props::IndicConjunctBreak>("InCB", "Indic_Conjunct_Break"),
    icu_property::<props::GraphemeClusterBreak>("GCB", "Grapheme_Cluster_Break"),
    icu_property::<props::WordBreak>("WB", "Word_Break"),
    icu_property::<props::SentenceBreak>("SB", "Sentence_Break"),
    icu_property::<props::VerticalOrientation>("vo", "Vertical_Orientation"),
];

pub(super) fn enumerated_named(name: &str) -> Option<&'static Enumerated> {
    ENUMERATED.iter().find(|property| matches_loosely(property.short, name) || matches_loosely(property.long, name))
}

fn age_of(code: CodePoint) -> Option<String> {
    Age::of(code).map(|age| age.to_string())
}

/// Applies the user's data to the set `built_in`. A code that has `property` in `data` is in the result only if its
/// value `matches`.
pub(super) fn overlay_data(
    built_in: Vec<CodeRange>,
    property: &str,
    data: &Database,
    matches: impl Fn(&str) -> bool,
) -> Vec<CodeRange> {
    let runs = || data.runs(property);
    let not_in_data = CodeRange::without(&built_in, &CodeRange::merged(runs().map(|(range, _)| range)));
    CodeRange::merged(runs().filter(|(_, value)| matches(value)).map(|(range, _)| range).chain(not_in_data))
}

pub(super) fn codes_with_value<P: EnumeratedProperty + ParseableEnumeratedProperty + PartialEq>(
    name: &str,
    value: &str,
    data: &Database,
) -> Option<Vec<CodeRange>> {
    let parse = |value: &str| {
        PropertyParser::<P>::new()
            .get_loose(value)
            .or_else(|| P::try_from_u32(value.parse().ok().filter(|_| name == "ccc")?).ok())
    };
    let wanted = parse(value);
    let built_in =
        wanted.map(|wanted| CodeRange::of_values(CodePointMapData::<P>::new().iter_ranges_for_value(wanted)));
    // The user's data may have a value that ICU does not know, such as a new script.
    let found = overlay_data(built_in.unwrap_or_default(), name, data, |given| {
        matches_loosely(given, value) || (wanted.is_some() && parse(given) == wanted)
    });
    (wanted.is_some() || !found.is_empty()).then_some(found)
}

pub(super) fn codes_in_category(name: &str, value: &str, data: &Database) -> Option<Vec<CodeRange>> {
    let group = PropertyParser::<GeneralCategoryGroup>::new().get_loose(if value == "L&" { "LC" } else { value })?;
    let built_in = CodeRange::of_values(CodePointMapData::<GeneralCategory>::new().iter_ranges_for_group(group));
    Some(overlay_data(built_in, name, data, |given| {
        PropertyParser::<GeneralCategory>::new().get_loose(given).is_some_and(|given| group.contains(given))
    }))
}

fn codes_with_script_extension(name: &str, value: &str, data: &Database) -> Option<Vec<CodeRange>> {
    let parse = |value: &str| PropertyParser::<props::Script>::new().get_loose(value);
    let built_in = CodeRange::of_values(ScriptWithExtensions::new().get_script_extensions_ranges(parse(value)?));
    Some(overlay_data(built_in, name, data, |given| given.split(' ').any(|given| parse(given) == parse(value))))
}

/// The codes assigned in version `value` or earlier. In a UnicodeSet, an age always includes the earlier versions.
fn codes_up_to_age(name: &str, value: &str, data: &Database) -> Option<Vec<CodeRange>> {
    if matches_loosely(value, "unassigned") || matches_loosely(value, "NA") {
        return codes_up_to_age(name, &u32::MAX.to_string(), data).map(|assigned| CodeRange::complement(&assigned));
    }
    let wanted = Age::parse(value)?;
    Some(overlay_data(wanted.codes_so_far()?, name, data, |given| {
        Age::parse(given).is_some_and(|given| given <= wanted)
    }))
}
