//! The codes that have a property: from the user's data where it speaks, and otherwise from the built-in data.

use icu_properties::{
    CodePointMapData, CodePointSetData, PropertyParser,
    props::{self, EnumeratedProperty, GeneralCategory, GeneralCategoryGroup, ParseableEnumeratedProperty},
    script::ScriptWithExtensions,
};
use regex_syntax::hir::{Class, HirKind};

use super::{CodePoint, CodeRange, Properties, select::loose, unicode_block};
use crate::error::did_you_mean;

/// The version of the built-in properties. The built-in ages may end at the one before it.
const BUILT_IN_VERSION: (u32, u32) = (17, 0);

type Query = fn(&str, &str, &Properties) -> Option<Vec<CodeRange>>;

/// Short name, long name, and how to look a value up.
const ENUMERATED: [(&str, &str, Query); 15] = [
    ("gc", "General_Category", category),
    ("sc", "Script", enumerated::<props::Script>),
    ("scx", "Script_Extensions", script_extensions),
    ("age", "Age", age),
    ("blk", "Block", block),
    ("ccc", "Canonical_Combining_Class", enumerated::<props::CanonicalCombiningClass>),
    ("bc", "Bidi_Class", enumerated::<props::BidiClass>),
    ("ea", "East_Asian_Width", enumerated::<props::EastAsianWidth>),
    ("lb", "Line_Break", enumerated::<props::LineBreak>),
    ("jt", "Joining_Type", enumerated::<props::JoiningType>),
    ("nt", "Numeric_Type", enumerated::<props::NumericType>),
    ("InSC", "Indic_Syllabic_Category", enumerated::<props::IndicSyllabicCategory>),
    ("GCB", "Grapheme_Cluster_Break", enumerated::<props::GraphemeClusterBreak>),
    ("WB", "Word_Break", enumerated::<props::WordBreak>),
    ("vo", "Vertical_Orientation", enumerated::<props::VerticalOrientation>),
];

/// `query` is `name=value`, or a category, a script or a yes-or-no property on its own.
pub(crate) fn codes_with_property(query: &str, properties: &Properties) -> Result<Vec<CodeRange>, String> {
    let (name, value) =
        query.split_once('=').map_or((query.trim(), None), |(name, value)| (name.trim(), Some(value.trim())));
    let known = ENUMERATED.iter().find(|(short, long, _)| [loose(short), loose(long)].contains(&loose(name)));
    let found = match (known, value) {
        (Some((short, long, find)), Some(value)) => {
            return find(short, value, properties).ok_or(format!("`{value}` is not a value of {long}"));
        }
        (_, None) => category("gc", name, properties)
            .or_else(|| enumerated::<props::Script>("sc", name, properties))
            .or_else(|| other(name, "Y", properties)),
        (None, Some(value)) => other(name, value, properties),
    };
    found.ok_or_else(|| {
        let names = ENUMERATED.iter().flat_map(|(short, long, _)| [*short, *long]).chain(properties.data.properties());
        let hint = did_you_mean(name, names);
        format!(
            "the property `{name}` is not known{}",
            if hint.is_empty() { "; if it is in your data, give that with --ucd" } else { &hint }
        )
    })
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
        loose(own) == loose(value) || (wanted.is_some() && parse(own) == wanted)
    });
    (wanted.is_some() || !found.is_empty()).then_some(found)
}

fn category(name: &str, value: &str, properties: &Properties) -> Option<Vec<CodeRange>> {
    let group = PropertyParser::<GeneralCategoryGroup>::new().get_loose(value)?;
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

fn block(name: &str, value: &str, properties: &Properties) -> Option<Vec<CodeRange>> {
    let mut columns = CodeRange::ALL.codes().step_by(16).filter_map(unicode_block);
    let built_in = columns.find(|(_, own)| loose(own) == loose(value)).map(|(range, _)| range);
    let in_data = properties.data.runs(name).filter(|(_, own)| loose(own) == loose(value)).map(|(range, _)| range);
    Some(CodeRange::merged(in_data.chain(built_in))).filter(|found| !found.is_empty())
}

/// Any property of the data, and the built-in yes-or-no ones.
fn other(name: &str, value: &str, properties: &Properties) -> Option<Vec<CodeRange>> {
    let truth = |text: &str| {
        ["n", "y", "no", "yes", "f", "t", "false", "true"]
            .iter()
            .position(|word| text.eq_ignore_ascii_case(word))
            .map(|index| index % 2 == 1)
    };
    let capitalised: Vec<String> = name
        .split(['_', ' ', '-'])
        .map(|word| word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect())
        .collect();
    let built_in = match loose(name).as_str() {
        "any" => Some(vec![CodeRange::ALL]),
        "ascii" => Some(ranges([0..=0x7F].into_iter())),
        "assigned" => category("gc", "Cn", properties).map(|unassigned| CodeRange::complement(&unassigned)),
        _ => [name, &capitalised.join("_")]
            .iter()
            .find_map(|name| CodePointSetData::new_for_ecma262(name.as_bytes()))
            .map(|set| ranges(set.iter_ranges())),
    };
    let built_in = built_in.zip(truth(value)).map(|(set, holds)| if holds { set } else { CodeRange::complement(&set) });
    let Some(own) = properties.data.properties().into_iter().find(|own| loose(own) == loose(name)) else {
        return built_in;
    };
    // A property with other values than yes and no is taken, when named alone, to mean "has a value".
    let matches = |given: &str| match (truth(given), truth(value)) {
        (Some(given), Some(wanted)) => given == wanted,
        _ => loose(given) == loose(value) || (value == "Y" && !given.is_empty()),
    };
    Some(overlaid(built_in.unwrap_or_default(), own, properties, matches))
}
