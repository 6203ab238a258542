//! Derives the additions to existing blocks of earlier versions, while the rules see only the versions before each.
//! The program cannot forget a version, so this is a unit test of `src/compile/`.

use std::{collections::BTreeMap, ops::RangeInclusive, sync::Arc};

use super::{Input, NamedBytes, Settings, load_chart};
use crate::{
    derive::Derivation,
    system::system_project_world,
    unicode::{Age, CodePoint, CodeRange, Property, decomposition_tag, has_derived_name, unicode_block},
};

/// The additions of each version to each block that had characters before it.
fn additions(versions: RangeInclusive<Age>) -> BTreeMap<Age, BTreeMap<CodeRange, Vec<CodePoint>>> {
    let mut all: BTreeMap<_, BTreeMap<_, Vec<_>>> = BTreeMap::new();
    for code in CodeRange::new('\0'.into(), '\u{1FFFF}'.into()).codes() {
        let Some(age) = Age::of(code).filter(|age| versions.contains(age)) else { continue };
        let is_named = code
            .standard_name()
            .is_some_and(|name| !has_derived_name(code, &name) && !name.ends_with(&format!("-{code}")));
        if let Some((block, _)) = unicode_block(code).filter(|_| is_named)
            && block.codes().any(|other| other.is_encoded() && Age::of(other) < Some(age))
        {
            all.entry(age).or_default().entry(block).or_default().push(code);
        }
    }
    all
}

/// The derivations from the names, the decompositions and the bundled glyphs alone.
fn derive(version: Age, codes: &[CodePoint]) -> Vec<Derivation> {
    let lines = codes.iter().map(|&code| {
        let mapping = Property::Decomposition.built_in(code).map(|parts| {
            match decomposition_tag(&Property::DecompositionType.built_in(code).unwrap()).unwrap() {
                Some(tag) => format!("\t# <{tag}> {parts}\n"),
                None => format!("\t: {parts}\n"),
            }
        });
        format!("{code}\t{}\n{}", code.standard_name().unwrap(), mapping.unwrap_or_default())
    });
    let mut settings = Settings::default();
    let list = NamedBytes { name: "list.txt".into(), bytes: String::from_iter(lines).into() };
    (settings.lists.inputs, settings.fonts.no_installed) = (vec![Input::Bytes(list)], true);
    settings.data.precedents.before = Some(version);
    let mut chart = load_chart(&system_project_world(), &settings).unwrap().0;
    let names = codes.iter().map(|code| (*code, code.standard_name().unwrap()));
    Arc::make_mut(&mut chart.content.properties).draft_names = names.collect();
    chart.content.evidence(&chart.fonts, &settings.data).derivations()
}

/// Whether an earlier character of the same block has the real values, so that a rule could have copied them.
fn can_be_copied(properties: &[Property], code: CodePoint) -> bool {
    let mut earlier =
        unicode_block(code).unwrap().0.codes().filter(|other| other.is_encoded() && Age::of(*other) < Age::of(code));
    earlier.any(|other| properties.iter().all(|own| own.built_in(other) == own.built_in(code)))
}

fn rows() -> [(&'static str, Vec<Property>); 7] {
    use Property::*;
    let fields = [Category, CombiningClass, BidiClass, Decomposition, DecompositionType, NumericType, NumericValue];
    [
        ("Lines of UnicodeData", [&fields[..], &[Mirrored, Uppercase, Lowercase, Titlecase]].concat()),
        ("Script", vec![Script]),
        ("Line break class", vec![LineBreak]),
        ("East Asian width", vec![Width]),
        ("Vertical orientation", vec![Orientation]),
        ("Syllabic category", vec![Syllabic]),
        ("All of PropList", Property::ALL.iter().copied().filter(|own| own.is_in_prop_list()).collect()),
    ]
}

/// The share of each row that is right, then those of all the rows that are wrong without a `?` and right with one.
/// Then comes the limit of each row: the share that is right or could be copied. Each block of each version has the same weight.
fn score(versions: RangeInclusive<Age>) -> (usize, [f64; 16]) {
    let (mut sums, mut count) = ([0.0; 16], 0);
    for (version, blocks) in additions(versions) {
        let derivations = derive(version, &Vec::from_iter(blocks.values().flatten().copied()));
        count += blocks.len();
        for (codes, code) in blocks.values().flat_map(|codes| codes.iter().map(move |code| (codes, *code))) {
            let derivation = derivations.iter().find(|own| own.code == code).unwrap();
            let values = |own: Property| {
                let derived = derivation.get(own).map(|derived| derived.value.to_string());
                [derived, own.built_in(code)].map(|value| value.unwrap_or(own.default_value().into()))
            };
            for (index, (label, properties)) in rows().into_iter().enumerate() {
                let wrong = Vec::from_iter(properties.iter().filter(|own| values(**own)[0] != values(**own)[1]));
                let is_marked = properties.iter().any(|own| derivation.get(*own).is_some_and(|own| own.is_doubtful));
                let weight = 1.0 / codes.len() as f64;
                sums[index] += weight * f64::from(wrong.is_empty());
                sums[9 + index] += weight * f64::from(wrong.is_empty() || can_be_copied(&properties, code));
                sums[7] += weight * f64::from(!wrong.is_empty() && !is_marked) / 7.0;
                sums[8] += weight * f64::from(wrong.is_empty() && is_marked) / 7.0;
                for own in wrong.into_iter().filter(|_| std::env::var_os("SHOW_MISSES").is_some()) {
                    let ([got, real], reason) = (values(*own), derivation.get(*own).map_or("", |own| &own.reason));
                    let (name, mark) = (code.standard_name().unwrap(), if is_marked { "?" } else { "" });
                    println!(
                        "{label}\t{version}\t{weight:.2}\t{code} {name}\t{} {got}{mark}, not {real}\t{reason}",
                        own.short()
                    );
                }
            }
        }
    }
    (count, sums.map(|sum| sum * 100.0 / count as f64))
}

/// With `SHOW_MISSES` set, each wrong value is printed.
#[test]
#[ignore = "derives some thousand characters"]
fn earlier_additions_score_as_documented() {
    let [(blocks, recent), (older_blocks, older)] = [Age(14, 0)..=Age(18, 0), Age(6, 0)..=Age(13, 0)].map(score);
    let labels =
        rows().map(|(label, _)| label).into_iter().chain(["Wrong with no `?`", "Right, but marked with a `?`"]);
    let cells = |sums: &[f64], index: usize| {
        format!("{:.1}% | {}", sums[index], sums.get(9 + index).map_or("-".into(), |limit| format!("{limit:.1}%")))
    };
    let mut table =
        vec![format!("| What | 14.0 to 18.0, {blocks} blocks | Limit | 6.0 to 13.0, {older_blocks} blocks | Limit |")];
    table.extend(
        labels
            .enumerate()
            .map(|(index, label)| format!("| {label} | {} | {} |", cells(&recent, index), cells(&older, index))),
    );
    println!("{}", table.join("\n"));
    let page = include_str!("../../docs/properties.md");
    table.iter().for_each(|line| assert!(page.contains(line), "docs/properties.md does not say: {line}"));
}
