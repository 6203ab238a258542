//! The built-in properties that have more values than yes and no.

use std::sync::LazyLock;

use icu_properties::{
    CodePointMapData, CodePointSetData, PropertyParser,
    props::{
        self, EnumeratedProperty, GeneralCategory, GeneralCategoryGroup, NamedEnumeratedProperty,
        ParseableEnumeratedProperty,
    },
    script::ScriptWithExtensions,
};
use regex_syntax::hir::{Class, HirKind};

use super::{
    blocks::unicode_block, code_point::CodePoint, database::Database, loose::matches_loosely, range::CodeRange,
};

/// The version of the built-in properties. The built-in ages may end at the one before it.
const BUILT_IN_VERSION: (u32, u32) = (17, 0);

type Query = fn(&str, &str, &Database) -> Option<Vec<CodeRange>>;

/// A built-in property that has more values than yes and no.
pub(super) struct Enumerated {
    pub short: &'static str,
    pub long: &'static str,
    pub find: Query,
    pub value: fn(CodePoint) -> Option<String>,
}

const fn plain<P: EnumeratedProperty + NamedEnumeratedProperty + PartialEq>(
    short: &'static str,
    long: &'static str,
) -> Enumerated {
    Enumerated {
        short,
        long,
        find: codes_with_value::<P>,
        value: |code| Some(CodePointMapData::<P>::new().get32(code.value()).short_name().into()),
    }
}

pub(super) static ENUMERATED: [Enumerated; 19] = [
    Enumerated { find: codes_in_category, ..plain::<GeneralCategory>("gc", "General_Category") },
    plain::<props::Script>("sc", "Script"),
    Enumerated { short: "scx", long: "Script_Extensions", find: script_extensions, value: scripts_of },
    Enumerated { short: "age", long: "Age", find: age, value: age_of },
    Enumerated { value: |code| Some(unicode_block(code)?.1.into()), ..plain::<props::Block>("blk", "Block") },
    Enumerated {
        short: "ccc",
        long: "Canonical_Combining_Class",
        find: codes_with_value::<props::CanonicalCombiningClass>,
        value: |code| Some(CodePointMapData::<props::CanonicalCombiningClass>::new().get32(code.value()).0.to_string()),
    },
    plain::<props::BidiClass>("bc", "Bidi_Class"),
    plain::<props::EastAsianWidth>("ea", "East_Asian_Width"),
    plain::<props::LineBreak>("lb", "Line_Break"),
    plain::<props::JoiningType>("jt", "Joining_Type"),
    plain::<props::JoiningGroup>("jg", "Joining_Group"),
    plain::<props::NumericType>("nt", "Numeric_Type"),
    plain::<props::HangulSyllableType>("hst", "Hangul_Syllable_Type"),
    plain::<props::IndicSyllabicCategory>("InSC", "Indic_Syllabic_Category"),
    plain::<props::IndicConjunctBreak>("InCB", "Indic_Conjunct_Break"),
    plain::<props::GraphemeClusterBreak>("GCB", "Grapheme_Cluster_Break"),
    plain::<props::WordBreak>("WB", "Word_Break"),
    plain::<props::SentenceBreak>("SB", "Sentence_Break"),
    plain::<props::VerticalOrientation>("vo", "Vertical_Orientation"),
];

pub(super) fn enumerated_named(name: &str) -> Option<&'static Enumerated> {
    ENUMERATED.iter().find(|own| matches_loosely(own.short, name) || matches_loosely(own.long, name))
}

fn scripts_of(code: CodePoint) -> Option<String> {
    let scripts = ScriptWithExtensions::new().get_script_extensions_val32(code.value());
    Some(scripts.iter().map(|script| script.short_name()).collect::<Vec<_>>().join(" "))
}

fn age_of(code: CodePoint) -> Option<String> {
    static VERSIONS: LazyLock<Vec<(String, Vec<CodeRange>)>> = LazyLock::new(|| {
        let versions = (1..=BUILT_IN_VERSION.0).flat_map(|major| (0..4).map(move |minor| format!("{major}.{minor}")));
        versions
            .filter_map(|version| age("age", &version, &Database::default()).map(|codes| (version, codes)))
            .collect()
    });
    VERSIONS.iter().find(|(_, codes)| CodeRange::single(code).touches_any(codes)).map(|(version, _)| version.clone())
}

pub(super) fn to_code_ranges(values: impl Iterator<Item = std::ops::RangeInclusive<u32>>) -> Vec<CodeRange> {
    CodeRange::merged(
        values.filter_map(|range| Some(CodeRange::new(CodePoint::new(*range.start())?, CodePoint::new(*range.end())?))),
    )
}

/// `built_in`, except where the data gives `property`: there, the codes whose value `matches`.
pub(super) fn overlay_data(
    built_in: Vec<CodeRange>,
    property: &str,
    data: &Database,
    matches: impl Fn(&str) -> bool,
) -> Vec<CodeRange> {
    let runs = || data.runs(property);
    let unspoken = CodeRange::without(&built_in, &CodeRange::merged(runs().map(|(range, _)| range)));
    CodeRange::merged(runs().filter(|(_, value)| matches(value)).map(|(range, _)| range).chain(unspoken))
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
    let built_in = wanted.map(|wanted| to_code_ranges(CodePointMapData::<P>::new().iter_ranges_for_value(wanted)));
    // The data may have a value of its own, such as a new script.
    let found = overlay_data(built_in.unwrap_or_default(), name, data, |own| {
        matches_loosely(own, value) || (wanted.is_some() && parse(own) == wanted)
    });
    (wanted.is_some() || !found.is_empty()).then_some(found)
}

pub(super) fn codes_in_category(name: &str, value: &str, data: &Database) -> Option<Vec<CodeRange>> {
    let group = PropertyParser::<GeneralCategoryGroup>::new().get_loose(if value == "L&" { "LC" } else { value })?;
    let built_in = to_code_ranges(CodePointMapData::<GeneralCategory>::new().iter_ranges_for_group(group));
    Some(overlay_data(built_in, name, data, |own| {
        PropertyParser::<GeneralCategory>::new().get_loose(own).is_some_and(|own| group.contains(own))
    }))
}

fn script_extensions(name: &str, value: &str, data: &Database) -> Option<Vec<CodeRange>> {
    let parse = |value: &str| PropertyParser::<props::Script>::new().get_loose(value);
    let built_in = to_code_ranges(ScriptWithExtensions::new().get_script_extensions_ranges(parse(value)?));
    Some(overlay_data(built_in, name, data, |own| own.split(' ').any(|own| parse(own) == parse(value))))
}

/// As everywhere in UnicodeSets, an age takes in all the earlier ones.
fn age(name: &str, value: &str, data: &Database) -> Option<Vec<CodeRange>> {
    let parse = |text: &str| {
        let mut numbers = text.trim_start_matches(['V', 'v']).split(['.', '_']).map(str::parse::<u32>);
        Some((numbers.next()?.ok()?, numbers.next().unwrap_or(Ok(0)).ok()?))
    };
    if matches_loosely(value, "unassigned") || matches_loosely(value, "NA") {
        return age(name, &u32::MAX.to_string(), data).map(|assigned| CodeRange::complement(&assigned));
    }
    let wanted = parse(value)?;
    let built_in = if wanted >= BUILT_IN_VERSION {
        let unassigned = CodePointMapData::<GeneralCategory>::new().iter_ranges_for_value(GeneralCategory::Unassigned);
        let noncharacters = CodePointSetData::new::<props::NoncharacterCodePoint>().iter_ranges();
        CodeRange::complement(&CodeRange::without(&to_code_ranges(unassigned), &to_code_ranges(noncharacters)))
    } else {
        match regex_syntax::parse(&format!("\\p{{age:{}.{}}}", wanted.0, wanted.1)).ok()?.into_kind() {
            HirKind::Class(Class::Unicode(class)) => {
                to_code_ranges(class.iter().map(|range| range.start().into()..=range.end().into()))
            }
            _ => return None,
        }
    };
    Some(overlay_data(built_in, name, data, |own| parse(own).is_some_and(|own| own <= wanted)))
}
