//! Writes the glyphs that an author has chosen into the table of their font.

use toml::Value;

use super::{settings::font_table, toml_text::TomlText};
use crate::{
    edit::{intent::Edit, plan::Plan},
    error::{Error, Result},
    unicode::{CodeMap, CodePoint, CodeRange, Sequence},
};

/// A glyph that waits at an encoded character's code is mapped, so that it stops standing for that character. Other
/// glyphs are named, since a first mapping would make all private-use glyphs count as forgotten.
pub(super) fn set_glyphs(toml: &mut TomlText, index: usize, plan: &Plan) -> Result<()> {
    let table = font_table(toml.root, index)?;
    let (font, old_maps) = (&plan.chart.fonts.given[index], &plan.chart.settings.fonts.given[index].remap.maps);
    let (codes, mut maps, mut names) = (font.unmapped.codes_by_glyph(), Vec::new(), toml::Table::new());
    for edit in plan.by_character.values() {
        let Edit::SetGlyph { code, glyph, selector, .. } = edit else { continue };
        let found = (!glyph.is_empty()).then(|| font.find_glyph(glyph).map_err(Error::font)).transpose()?;
        let has_name = font.face.find_glyph(glyph).is_some();
        let is_waiting = |source: &CodePoint| {
            let is_used = plan.entry(*source).is_some() || old_maps.iter().any(|map| map.from.contains(*source));
            let is_covered = font.unmapped.glyph(*code).is_some()
                || plan.document.glyphs.iter().any(|own| own.value.character == *code);
            (source.is_encoded() || !old_maps.is_empty()) && !is_used && !is_covered && font.face.drawings.is_none()
        };
        let source = found.and_then(|id| codes.get(&id).copied()).filter(|source| !has_name || is_waiting(source));
        let (source, sequence) =
            (source.filter(|_| selector.is_none()), Sequence([*code].into_iter().chain(*selector).collect()));
        if found.is_some() && source.is_none() && !has_name {
            return Err(Error::font("a variant needs a glyph that has a name; name the glyphs in your font editor"));
        } else if let Some(source) = source {
            maps.push(CodeMap::single(source, *code));
            let keeps_its_glyph =
                plan.entry(source).is_some() && plan.edit_of(source).is_none() && font.face.glyph(source) == found;
            maps.extend(keeps_its_glyph.then(|| CodeMap::single(source, source)));
        }
        let name = found.filter(|_| source.is_none()).map(|_| glyph.as_str());
        let old = table.items("glyphs").iter().find(|node| node.key.parse().as_ref() == Ok(&sequence));
        match (old, name) {
            (Some(old), Some(name)) => toml.replace(old, name),
            (Some(old), None) => toml.remove(old),
            (None, name) => names.extend(name.map(|name| (sequence.to_string(), name.into()))),
        }
    }
    if !names.is_empty() {
        match table.get("glyphs") {
            Some(glyphs) => toml.extend(glyphs, &names),
            None => toml.set(table, "glyphs", Some(Value::Table(names))),
        }
    }
    if !maps.is_empty() {
        let targets = CodeRange::merged(maps.iter().map(|map| map.to));
        let remainder = |map: &CodeMap| {
            let back = CodeMap { from: map.to, to: map.from };
            CodeRange::without(&[map.to], &targets)
                .into_iter()
                .filter_map(move |to| Some(CodeMap { from: back.target_range(to)?, to }))
        };
        let all = CodeMap::joined(old_maps.iter().flat_map(remainder).chain(maps));
        toml.set(table, "map", Some(Vec::from_iter(all.iter().map(CodeMap::to_string))));
    }
    Ok(())
}
