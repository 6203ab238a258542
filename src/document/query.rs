//! The codes that have a property: from the user's data where it speaks, and otherwise from the built-in data.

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
    code::{CodePoint, CodeRange},
    flags::flag_named,
    lookup::is_same,
    properties::{Properties, unicode_block},
};
use crate::error::did_you_mean;

/// The version of the built-in properties. The built-in ages may end at the one before it.
const BUILT_IN_VERSION: (u32, u32) = (17, 0);

type Query = fn(&str, &str, &Properties) -> Option<Vec<CodeRange>>;

/// A built-in property that has more values than yes and no.
pub(super) struct Enumerated {
    pub short: &'static str,
    pub long: &'static str,
    find: Query,
    pub value: fn(CodePoint) -> Option<String>,
}

const fn plain<P: EnumeratedProperty + NamedEnumeratedProperty + PartialEq>(
    short: &'static str,
    long: &'static str,
) -> Enumerated {
    Enumerated {
        short,
        long,
        find: enumerated::<P>,
        value: |code| Some(CodePointMapData::<P>::new().get32(code.value()).short_name().into()),
    }
}

static ENUMERATED: [Enumerated; 19] = [
    Enumerated { find: category, ..plain::<GeneralCategory>("gc", "General_Category") },
    plain::<props::Script>("sc", "Script"),
    Enumerated { short: "scx", long: "Script_Extensions", find: script_extensions, value: scripts_of },
    Enumerated { short: "age", long: "Age", find: age, value: age_of },
    Enumerated { value: |code| Some(unicode_block(code)?.1.into()), ..plain::<props::Block>("blk", "Block") },
    Enumerated {
        short: "ccc",
        long: "Canonical_Combining_Class",
        find: enumerated::<props::CanonicalCombiningClass>,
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
    ENUMERATED.iter().find(|own| is_same(own.short, name) || is_same(own.long, name))
}

/// Says that `name` is no property, and what to do.
pub(crate) fn unknown_property(name: &str, properties: &Properties) -> String {
    let names = ENUMERATED.iter().flat_map(|own| [own.short, own.long]).chain(properties.data.properties());
    let hint = did_you_mean(name, names);
    let advice = if hint.is_empty() { "; if" } else { " If" };
    format!("the property `{name}` is not known{hint}{advice} it is in your data, give that with --ucd")
}

/// `query` is `name=value`, or a category, a script or a yes-or-no property on its own.
pub(crate) fn codes_with_property(query: &str, properties: &Properties) -> Result<Vec<CodeRange>, String> {
    let (name, value) =
        query.split_once('=').map_or((query.trim(), None), |(name, value)| (name.trim(), Some(value.trim())));
    let alone = |name: &str| {
        category("gc", name, properties)
            .or_else(|| enumerated::<props::Script>("sc", name, properties))
            .or_else(|| other(name, "Y", properties))
    };
    match (enumerated_named(name), value) {
        (Some(own), Some(value)) => {
            (own.find)(own.short, value, properties).ok_or(format!("`{value}` is not a value of {}", own.long))
        }
        (None, Some(value)) if is_same(name, "na") || is_same(name, "Name") => named(value, properties),
        (None, Some(value)) => other(name, value, properties).ok_or_else(|| match properties.knows(name) {
            true => format!("no character has `{name}={value}`; write the value as your data does"),
            false => unknown_property(name, properties),
        }),
        (known, None) => alone(name)
            .or_else(|| alone(name.strip_prefix("Is")?))
            .or_else(|| enumerated::<props::Block>("blk", name.strip_prefix("In")?, properties))
            .ok_or_else(|| match known {
                Some(_) => format!("`{name}` needs a value, as in [:{name}=VALUE:]"),
                None => unknown_property(name, properties),
            }),
    }
}

fn named(name: &str, properties: &Properties) -> Result<Vec<CodeRange>, String> {
    let in_data = properties.data.runs("na").find(|(_, own)| own.eq_ignore_ascii_case(name)).map(|(range, _)| range);
    let found = in_data.or_else(|| CodePoint::named(name).map(CodeRange::single));
    found.map(|range| vec![range]).ok_or(format!("no character is named `{name}`"))
}

fn scripts_of(code: CodePoint) -> Option<String> {
    let scripts = ScriptWithExtensions::new().get_script_extensions_val32(code.value());
    Some(scripts.iter().map(|script| script.short_name()).collect::<Vec<_>>().join(" "))
}

fn age_of(code: CodePoint) -> Option<String> {
    static VERSIONS: LazyLock<Vec<(String, Vec<CodeRange>)>> = LazyLock::new(|| {
        let versions = (1..=BUILT_IN_VERSION.0).flat_map(|major| (0..4).map(move |minor| format!("{major}.{minor}")));
        versions
            .filter_map(|version| age("age", &version, &Properties::default()).map(|codes| (version, codes)))
            .collect()
    });
    VERSIONS.iter().find(|(_, codes)| CodeRange::single(code).touches_any(codes)).map(|(version, _)| version.clone())
}

fn ranges(values: impl Iterator<Item = std::ops::RangeInclusive<u32>>) -> Vec<CodeRange> {
    CodeRange::merged(
        values.filter_map(|range| Some(CodeRange::new(CodePoint::new(*range.start())?, CodePoint::new(*range.end())?))),
    )
}

/// `built_in`, except where the data gives `property`: there, the codes whose value `matches`.
fn overlaid(
    built_in: Vec<CodeRange>,
    property: &str,
    properties: &Properties,
    matches: impl Fn(&str) -> bool,
) -> Vec<CodeRange> {
    let runs = || properties.data.runs(property);
    let unspoken = CodeRange::without(&built_in, &CodeRange::merged(runs().map(|(range, _)| range)));
    CodeRange::merged(runs().filter(|(_, value)| matches(value)).map(|(range, _)| range).chain(unspoken))
}

fn enumerated<P: EnumeratedProperty + ParseableEnumeratedProperty + PartialEq>(
    name: &str,
    value: &str,
    properties: &Properties,
) -> Option<Vec<CodeRange>> {
    let parse = |value: &str| {
        PropertyParser::<P>::new()
            .get_loose(value)
            .or_else(|| P::try_from_u32(value.parse().ok().filter(|_| name == "ccc")?).ok())
    };
    let wanted = parse(value);
    let built_in = wanted.map(|wanted| ranges(CodePointMapData::<P>::new().iter_ranges_for_value(wanted)));
    // The data may have a value of its own, such as a new script.
    let found = overlaid(built_in.unwrap_or_default(), name, properties, |own| {
        is_same(own, value) || (wanted.is_some() && parse(own) == wanted)
    });
    (wanted.is_some() || !found.is_empty()).then_some(found)
}

fn category(name: &str, value: &str, properties: &Properties) -> Option<Vec<CodeRange>> {
    let group = PropertyParser::<GeneralCategoryGroup>::new().get_loose(if value == "L&" { "LC" } else { value })?;
    let built_in = ranges(CodePointMapData::<GeneralCategory>::new().iter_ranges_for_group(group));
    Some(overlaid(built_in, name, properties, |own| {
        PropertyParser::<GeneralCategory>::new().get_loose(own).is_some_and(|own| group.contains(own))
    }))
}

fn script_extensions(name: &str, value: &str, properties: &Properties) -> Option<Vec<CodeRange>> {
    let parse = |value: &str| PropertyParser::<props::Script>::new().get_loose(value);
    let built_in = ranges(ScriptWithExtensions::new().get_script_extensions_ranges(parse(value)?));
    Some(overlaid(built_in, name, properties, |own| own.split(' ').any(|own| parse(own) == parse(value))))
}

/// As everywhere in UnicodeSets, an age takes in all the earlier ones.
fn age(name: &str, value: &str, properties: &Properties) -> Option<Vec<CodeRange>> {
    let parse = |text: &str| {
        let mut numbers = text.trim_start_matches(['V', 'v']).split(['.', '_']).map(str::parse::<u32>);
        Some((numbers.next()?.ok()?, numbers.next().unwrap_or(Ok(0)).ok()?))
    };
    if is_same(value, "unassigned") || is_same(value, "NA") {
        return age(name, &u32::MAX.to_string(), properties).map(|assigned| CodeRange::complement(&assigned));
    }
    let wanted = parse(value)?;
    let built_in = if wanted >= BUILT_IN_VERSION {
        let unassigned = CodePointMapData::<GeneralCategory>::new().iter_ranges_for_value(GeneralCategory::Unassigned);
        let noncharacters = CodePointSetData::new::<props::NoncharacterCodePoint>().iter_ranges();
        CodeRange::complement(&CodeRange::without(&ranges(unassigned), &ranges(noncharacters)))
    } else {
        match regex_syntax::parse(&format!("\\p{{age:{}.{}}}", wanted.0, wanted.1)).ok()?.into_kind() {
            HirKind::Class(Class::Unicode(class)) => {
                ranges(class.iter().map(|range| range.start().into()..=range.end().into()))
            }
            _ => return None,
        }
    };
    Some(overlaid(built_in, name, properties, |own| parse(own).is_some_and(|own| own <= wanted)))
}

/// Any property of the data, and the built-in yes-or-no ones.
fn other(name: &str, value: &str, properties: &Properties) -> Option<Vec<CodeRange>> {
    let truth = |text: &str| {
        ["n", "y", "no", "yes", "f", "t", "false", "true"]
            .iter()
            .position(|word| text.eq_ignore_ascii_case(word))
            .map(|index| index % 2 == 1)
    };
    let flag = flag_named(name);
    let built_in = match name {
        _ if is_same(name, "Any") => Some(vec![CodeRange::ALL]),
        _ if is_same(name, "ASCII") => Some(ranges([0..=0x7F].into_iter())),
        _ if is_same(name, "Assigned") => {
            category("gc", "Cn", properties).map(|unassigned| CodeRange::complement(&unassigned))
        }
        _ => flag.as_ref().map(|flag| ranges(flag.set.iter_ranges())),
    };
    let built_in = built_in.zip(truth(value)).map(|(set, holds)| if holds { set } else { CodeRange::complement(&set) });
    let Some(own) = properties.name_in_data(name) else {
        return built_in;
    };
    // A property with other values than yes and no is taken, when named alone, to mean "has a value".
    let matches = |given: &str| match (truth(given), truth(value)) {
        (Some(given), Some(wanted)) => given == wanted,
        _ => is_same(given, value) || (value == "Y" && !given.is_empty()),
    };
    Some(overlaid(built_in.unwrap_or_default(), own, properties, matches))
        .filter(|found| !found.is_empty() || truth(value).is_some())
}
