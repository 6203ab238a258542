//! Reads a project's lists into one document, and lays it over its base.

use std::{path::Path, sync::Arc};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{data::read_properties, selection::select_blocks, sources::Sources};
use crate::{
    advice::Advice,
    compile::{
        content::{Content, Log, Origin},
        settings::{NamedBytes, Settings},
    },
    document::{
        Annotation, Block, Diagnostic, Document, Item, Located, Rule, Selection, Severity, Variation, declared_version,
        left_out, record_draft_names,
    },
    error::{Error, Result},
    read::{
        BlockNames, InputKind, Locale, Reader, add_sequences, add_standardized, add_variations, other_blocks, overlay,
    },
    unicode::{CodePoint, CodeRange, DataLine, Database, is_tagged_property},
    world::World,
};

pub(super) fn read_content(
    world: &dyn World,
    settings: &Settings,
    inputs: Vec<NamedBytes>,
    names: &BlockNames,
    log: &mut Log,
) -> Result<Content> {
    let lists = &settings.lists;
    let (base, base_data) = lists.base_file().map(|path| read_base(world, path, names, log)).transpose()?.unzip();
    let base_data = base_data.unwrap_or_default();
    let old_sources = Sources::of(&base_data);
    let (mut properties, additions) = read_properties(world, &settings.data, base_data, log)?;
    // With more than one list, the wanted blocks are known only after all the lists are read.
    // The author's own data is checked against all of them.
    let has_own_data = properties.data.has_own_lines() || properties.project.has_own_lines();
    let has_own_data = has_own_data || !settings.style.sort_order.is_empty() || !settings.style.look_alikes.is_empty();
    let may_skim = inputs.len() == 1 && base.is_none() && !lists.selection.is_everything() && !has_own_data;
    let (mut document, mut data) =
        read_inputs(world, inputs, names, may_skim.then(|| lists.selection.clone()), lists.may_be_empty, log)?;
    let other_sources = old_sources.compare(&mut data);
    properties.data.override_with(data);
    log.diagnostics.extend(other_blocks(&document.blocks, &additions.blocks));
    let listed = FxHashSet::from_iter(document.blocks.iter().flat_map(|block| &block.sequences).map(|own| &own.name));
    let sequences = Vec::from_iter(additions.sequences.into_iter().filter(|own| !listed.contains(&own.name)));
    drop(listed);
    add_sequences(&mut document, sequences);
    let mut changes = base.as_ref().map(|base| overlay(&mut document, base, &mut log.diagnostics)).unwrap_or_default();
    changes.changed.extend(CodeRange::without(&other_sources, &changes.new));
    (changes.new_variations, changes.is_declared) = (additions.new_variations, lists.is_proposal);
    for path in &lists.annotation_files {
        annotate(world, path, &mut document)?;
    }
    let (encoded, variations): (Vec<_>, _) =
        additions.variations.into_iter().partition(|own| own.value.base.is_encoded());
    add_standardized(&mut document, encoded.into_iter().map(|variation| variation.value));
    assume_letters(&document, &mut properties.data);
    add_proposed_variations(&mut document, variations, log);
    let mut selected = select_blocks(lists, &document)?;
    let searched = selected.as_ref().filter(|_| !has_own_data).unwrap_or(&document.blocks);
    record_draft_names(&mut properties, &document, searched);
    record_excerpts(&mut document, selected.as_mut(), base.as_ref(), properties.is_translated);
    Ok(Content { document, selected, properties: Arc::new(properties), origin: Origin::Lists { base }, changes })
}

/// Makes a letter of each proposed character that has only data such as sources. It would count as unassigned.
fn assume_letters(document: &Document, data: &mut Database) {
    let tagged = data.properties().into_iter().filter(|property| is_tagged_property(property));
    let ranges = tagged.flat_map(|property| data.runs(property)).map(|(range, _)| range);
    let codes = CodeRange::merged(ranges).into_iter().flat_map(CodeRange::codes).filter(|code| !code.is_encoded());
    let is_unknown = |code: &CodePoint| document.entry(*code).is_none() && data.get("gc", *code).is_none();
    let mut letters = Database::default();
    letters.lines.push(DataLine { is_standard: true, ..DataLine::of_file("", None) });
    codes.filter(is_unknown).for_each(|code| letters.set("gc", CodeRange::single(code), "Lo"));
    data.override_with(letters);
}

/// Adds the variation sequences that data files give for proposed characters, unless the list has them.
fn add_proposed_variations(document: &mut Document, mut variations: Vec<Located<Variation>>, log: &mut Log) {
    let mut labels: FxHashMap<_, Located<String>> = FxHashMap::default();
    variations.retain(|Located { value: variation, location }| {
        let annotations = document.entry(variation.base).into_iter().flat_map(|entry| &entry.annotations);
        let listed = Vec::from_iter(annotations.filter_map(|own| match &own.value {
            Annotation::Variation(listed) if listed.selector == variation.selector => Some((listed, &own.location)),
            _ => None,
        }));
        let (codes, label) = (variation.printed_codes(), variation.description());
        let key = (variation.base, variation.selector, variation.context.clone());
        let other = match listed.first() {
            Some(_) if listed.iter().any(|(own, _)| own.description() == label) => return false,
            Some((own, place)) => Located::new(own.description(), place),
            None => match labels.get(&key) {
                Some(earlier) if earlier.value == label => return false,
                Some(earlier) => earlier.clone(),
                None => {
                    labels.insert(key, Located::new(label, location));
                    return document.has_character(variation.base);
                }
            },
        };
        let message = format!(
            "{codes} is `{label}` here, but `{}` at {}, which is used; correct or remove one of them",
            other.value, other.location
        );
        log.diagnostics.push(Diagnostic::new(Rule::UnusedProperty, location, message));
        false
    });
    add_variations(document, variations);
}

/// Records what each printed block leaves out. A selected block may be clipped, so the whole block is judged.
fn record_excerpts(
    document: &mut Document,
    selected: Option<&mut Vec<Block>>,
    base: Option<&Document>,
    is_translated: bool,
) {
    let version = declared_version(document).or_else(|| declared_version(base?));
    match selected {
        Some(blocks) => {
            for block in blocks {
                let whole = document.blocks_over(block.range).find(|whole| whole.range == block.range);
                block.left_out = left_out(whole.unwrap_or(block), version, is_translated);
            }
        }
        None => {
            document.blocks.par_iter_mut().for_each(|block| block.left_out = left_out(block, version, is_translated))
        }
    }
}

/// Reads one list, and also returns its properties.
pub(crate) fn read_list(
    world: &dyn World,
    input: NamedBytes,
    names: &BlockNames,
    log: &mut Log,
) -> Result<(Document, Database)> {
    read_inputs(world, vec![input], names, None, false, log)
}

/// Reads `inputs` into one document. Blocks outside `only` may be left empty.
fn read_inputs(
    world: &dyn World,
    inputs: Vec<NamedBytes>,
    names: &BlockNames,
    only: Option<Selection>,
    may_be_empty: bool,
    log: &mut Log,
) -> Result<(Document, Database)> {
    let first_name = inputs.first().map(|input| input.name.clone());
    let mut reader = Reader::new(world);
    reader.collected.block_names.clone_from(names);
    reader.only = only;
    for NamedBytes { name, bytes } in inputs {
        log.sources.extend(reader.read(&name, bytes)?);
    }
    let data = reader.take_data();
    let (document, diagnostics) = reader.finish();
    if document.blocks.is_empty() && !(may_be_empty && diagnostics.is_empty() && first_name.is_some()) {
        return Err(nothing_to_chart(first_name, &diagnostics));
    }
    log.diagnostics.extend(diagnostics);
    Ok((document, data))
}

fn read_base(world: &dyn World, path: &Path, names: &BlockNames, log: &mut Log) -> Result<(Document, Database)> {
    let input = NamedBytes::read(world, path)?;
    if InputKind::of(&input.name, &input.bytes) == Some(InputKind::Project) {
        return Err(Error::input(Advice::GiveListAsBase.after("this is a project, not a list; ")).in_file(path));
    }
    let count_before = log.diagnostics.len();
    let base = read_list(world, input, names, log)?;
    // The base's warnings do not concern the author. Its errors do, since they are lines that could not be read.
    log.diagnostics.extract_if(count_before.., |found| found.severity != Severity::Error).for_each(drop);
    Ok(base)
}

/// Adds each character's short name as an alias, and its keywords as a notice.
fn annotate(world: &dyn World, path: &Path, document: &mut Document) -> Result<()> {
    let locale = Locale::open(world, path)?;
    if !locale.has_annotations {
        let problem = "there are no annotations here; give a file of CLDR's `annotations` folder";
        return Err(Error::input(problem).in_file(path));
    }
    for item in document.blocks.iter_mut().flat_map(|block| block.items.iter_mut()) {
        let Item::Entry(entry) = item else { continue };
        let [name, keywords] = locale.annotations(entry.code);
        let name = name.map(|name| name.map(Annotation::Alias));
        let keywords = keywords.map(|keywords| keywords.map(|text| Annotation::Notice { bulleted: true, text }));
        let is_alias = |own: &&Annotation| matches!(own, Annotation::Alias(_) | Annotation::FormalAlias(_));
        let after_aliases = entry.annotation_values().take_while(is_alias).count();
        entry.annotations.splice(after_aliases..after_aliases, name.into_iter().chain(keywords));
    }
    Ok(())
}

fn nothing_to_chart(name: Option<String>, diagnostics: &[Diagnostic]) -> Error {
    let Some(name) = name else { return Error::settings("there is no input; name a list") };
    let example = "a names list needs a line such as `0041<tab>LATIN CAPITAL LETTER A`, and a spreadsheet needs rows under the headers `Code` and `Name`";
    match diagnostics.iter().find(|found| found.severity == Severity::Error) {
        Some(first) if first.cell.is_some() => first.to_error("\nno character could be read"),
        Some(first) => first.to_error(&format!("\nno character could be read; {example}")),
        None => Error::input(format!("{name}: there are no blocks or characters here; {example}")),
    }
}
