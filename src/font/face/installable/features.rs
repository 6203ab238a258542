//! Puts the rules of the proposed characters where other programs look for them.
//!
//! A shaper knows no script for these characters, so it reads the rules under `DFLT`, and only its usual features.

use std::collections::{BTreeMap, BTreeSet};

use icu_properties::{PropertyParser, props::Script as UnicodeScript};
use skrifa::{
    Tag,
    raw::{
        ReadError, TableProvider,
        tables::layout::{Condition, FeatureVariations},
        types::F2Dot14,
    },
};
use write_fonts::{
    dump_table,
    from_obj::ToOwnedTable,
    tables::layout::{Feature, FeatureList, FeatureRecord, LangSys, Script, ScriptList, ScriptRecord},
};

use super::positions::static_gpos;
use crate::{
    font::{
        basics::GlyphId,
        face::{font_face::Face, truetype::Built},
        shape::Rules,
    },
    unicode::CodePoint,
};

const DEFAULT: Tag = Tag::new(b"DFLT");
const LATIN: Tag = Tag::new(b"latn");
/// A feature that every shaper applies.
const REQUIRED: Tag = Tag::new(b"rlig");
/// The features that only the shapers of scripts with syllables apply, and that need no reordering.
const OF_SYLLABLES: [&[u8; 4]; 14] = [
    b"nukt", b"akhn", b"rkrf", b"abvf", b"blwf", b"half", b"pstf", b"vatu", b"cjct", b"abvs", b"blws", b"haln",
    b"pres", b"psts",
];
const NO_FEATURE: u16 = 0xFFFF;

/// The lookups of each feature of a script's default language.
type Lookups = BTreeMap<Tag, BTreeSet<u16>>;

/// The GSUB and GPOS tables of the new font. `blocks` are the proposed characters, block by block.
pub(super) fn layout_tables(face: &Face, blocks: &[&[CodePoint]]) -> Built<Vec<([u8; 4], Vec<u8>)>> {
    let glyphs_of = |codes: &&[CodePoint]| Vec::from_iter(codes.iter().filter_map(|code| face.glyph(*code)));
    let (blocks, rules) = (Vec::from_iter(blocks.iter().map(glyphs_of)), face.shaper().rules());
    let (mut tables, mut own_scripts) = (Vec::new(), BTreeSet::new());
    for (index, tag) in Rules::TABLES.into_iter().enumerate() {
        // A table without these lists has no rules, and is copied.
        let Ok(mut layout) = Layout::of(face, index) else { continue };
        let acts = |lookup: u16, glyphs: &[GlyphId]| rules.acts_on(index, lookup, glyphs);
        let mut own = Lookups::new();
        for glyphs in &blocks {
            let scripts =
                rules.scripts(index, glyphs).into_iter().map(|script| (Tag::new(&script.tag), script.lookups));
            // The same choice as for the chart's samples. Rules may also start at a glyph that GSUB has put in.
            let best = scripts.max_by_key(|(tag, count)| {
                (*count, own_scripts.contains(tag), *tag != LATIN, *tag != DEFAULT, tag.to_be_bytes()[3] == b'2')
            });
            let Some((script, _)) = best.filter(|(tag, count)| *count > 0 || own_scripts.contains(tag)) else {
                continue;
            };
            own_scripts.insert(script);
            let mut lookups = layout.lookups(script).unwrap_or_default();
            let syllabic = OF_SYLLABLES.iter().filter_map(|tag| lookups.get(&Tag::new(tag))).flatten();
            let syllabic = Vec::from_iter(syllabic.copied());
            if syllabic.iter().any(|lookup| acts(*lookup, glyphs)) {
                lookups.entry(REQUIRED).or_default().extend(syllabic);
            }
            merge(&mut own, lookups);
        }
        let glyphs = blocks.concat();
        layout.add(&own, own_scripts.iter().any(|tag| is_private(*tag)), &|lookup| acts(lookup, &glyphs));
        let table = (tag == *b"GPOS").then(|| static_gpos(face)).flatten();
        tables.push((tag, layout.write(table.as_deref().or(face.table(&tag)).unwrap_or_default())?));
    }
    Ok(tables)
}

fn merge(all: &mut Lookups, more: Lookups) {
    more.into_iter().for_each(|(tag, lookups)| all.entry(tag).or_default().extend(lookups));
}

/// Whether `tag` is of no encoded script, so that no shaper asks for it.
fn is_private(tag: Tag) -> bool {
    let name = tag.to_string();
    tag != DEFAULT
        && !name.ends_with(['2', '3', ' '])
        && PropertyParser::<UnicodeScript>::new().get_loose(&name).is_none()
}

/// The lists of scripts and features of one table, at the chosen instance.
struct Layout {
    scripts: ScriptList,
    features: FeatureList,
    lookups_offset: usize,
}

impl Layout {
    fn of(face: &Face, index: usize) -> Result<Self, ReadError> {
        let (scripts, features, lookups, variations) = if index == 0 {
            let table = face.font().gsub()?;
            (table.script_list()?, table.feature_list()?, table.lookup_list_offset(), table.feature_variations())
        } else {
            let table = face.font().gpos()?;
            (table.script_list()?, table.feature_list()?, table.lookup_list_offset(), table.feature_variations())
        };
        let lookups_offset =
            Some(lookups.to_u32() as usize).filter(|offset| *offset > 0).ok_or(ReadError::NullOffset)?;
        let mut layout =
            Self { scripts: scripts.to_owned_table(), features: features.to_owned_table(), lookups_offset };
        if let Some(variations) = variations {
            layout.vary(&variations?, face.art().outlines.location.coords())?;
        }
        Ok(layout)
    }

    /// Gives the features the lookups that they have at `coordinates`.
    fn vary(&mut self, variations: &FeatureVariations, coordinates: &[F2Dot14]) -> Result<(), ReadError> {
        let holds = |condition: Result<Condition, ReadError>| {
            let Ok(Condition::Format1AxisRange(range)) = condition else { return false };
            let value = coordinates.get(usize::from(range.axis_index())).copied().unwrap_or_default();
            (range.filter_range_min_value()..=range.filter_range_max_value()).contains(&value)
        };
        for record in variations.feature_variation_records() {
            let conditions = record.condition_set(variations.offset_data()).transpose()?;
            if conditions.is_none_or(|set| set.conditions().iter().all(holds)) {
                let Some(table) = record.feature_table_substitution(variations.offset_data()).transpose()? else {
                    break;
                };
                for substitution in table.substitutions() {
                    let lookups = substitution.alternate_feature(table.offset_data())?.lookup_list_indices();
                    if let Some(record) =
                        self.features.feature_records.get_mut(usize::from(substitution.feature_index()))
                    {
                        record.feature.lookup_list_indices = lookups.iter().map(|index| index.get()).collect();
                    }
                }
                break;
            }
        }
        Ok(())
    }

    fn lookups(&self, script: Tag) -> Option<Lookups> {
        let record = self.scripts.script_records.iter().find(|record| record.script_tag == script)?;
        let Some(language) = record.script.default_lang_sys.as_ref() else { return Some(Lookups::new()) };
        let feature = |index: &u16| self.features.feature_records.get(usize::from(*index));
        let lookups = |record: &FeatureRecord| BTreeSet::from_iter(record.feature.lookup_list_indices.iter().copied());
        // Of two features with one tag, shapers take the first.
        let features = language.feature_indices.iter().rev().filter_map(feature);
        let mut all = Lookups::from_iter(features.map(|record| (record.feature_tag, lookups(record))));
        if let Some(required) = feature(&language.required_feature_index) {
            // This one is applied whatever its tag, and belongs to both tables.
            all.entry(Tag::new(b"ccmp")).or_default().extend(lookups(required));
        }
        Some(all)
    }

    /// Makes `own` the rules of the default script, for the glyphs on which `acts` says that a lookup acts.
    /// Other glyphs keep their rules.
    fn add(&mut self, own: &Lookups, is_private: bool, acts: &dyn Fn(u16) -> bool) {
        let fallback = [DEFAULT, Tag::new(b"dflt"), LATIN].into_iter().find_map(|tag| self.lookups(tag));
        // Some programs take unknown characters for Latin ones.
        let latin =
            self.lookups(LATIN).filter(|latin| is_private && !latin.values().flatten().any(|lookup| acts(*lookup)));
        for (script, old) in [(DEFAULT, Some(fallback.unwrap_or_default())), (LATIN, latin)] {
            let Some(mut lookups) = old.filter(|_| !own.is_empty()) else { continue };
            lookups.values_mut().for_each(|lookups| lookups.retain(|lookup| !acts(*lookup)));
            merge(&mut lookups, own.clone());
            lookups.retain(|_, lookups| !lookups.is_empty());
            if self.lookups(script).as_ref() != Some(&lookups) {
                self.set_default_language(script, lookups);
            }
        }
    }

    fn set_default_language(&mut self, script: Tag, lookups: Lookups) {
        let (features, mut indices) = (&mut self.features.feature_records, Vec::new());
        for (tag, lookups) in lookups {
            let parameters =
                features.iter().find(|old| old.feature_tag == tag).and_then(|old| old.feature.feature_params.as_ref());
            let record = FeatureRecord::new(tag, Feature::new(parameters.cloned(), lookups.into_iter().collect()));
            let index = features.iter().position(|old| *old == record).unwrap_or(features.len());
            features.extend((index == features.len()).then_some(record));
            indices.push(index as u16);
        }
        let scripts = &mut self.scripts.script_records;
        match scripts.iter_mut().find(|record| record.script_tag == script) {
            Some(record) => record.script.default_lang_sys = Some(LangSys::new(indices)).into(),
            None => scripts.push(ScriptRecord::new(script, Script::new(Some(LangSys::new(indices)), Vec::new()))),
        }
    }

    /// Both lists must be in the order of their tags.
    fn sort(&mut self) {
        let features = &mut self.features.feature_records;
        let mut order = Vec::from_iter(0..features.len());
        order.sort_by_key(|index| features[*index].feature_tag);
        *features = order.iter().map(|index| features[*index].clone()).collect();
        let places = BTreeMap::from_iter(order.into_iter().zip(0..=u16::MAX));
        let scripts =
            std::mem::take(&mut self.scripts.script_records).into_iter().map(|record| (record.script_tag, record));
        self.scripts.script_records = BTreeMap::from_iter(scripts).into_values().collect();
        for script in self.scripts.script_records.iter_mut().map(|record| &mut *record.script) {
            let others = script.lang_sys_records.iter_mut().map(|record| &mut *record.lang_sys);
            for language in script.default_lang_sys.as_mut().into_iter().chain(others) {
                let place = |index: &u16| places.get(&usize::from(*index)).copied();
                language.feature_indices = language.feature_indices.iter().filter_map(place).collect();
                language.required_feature_index = place(&language.required_feature_index).unwrap_or(NO_FEATURE);
            }
        }
    }

    /// A table with these lists and the lookups of `old`. Offsets lead only forwards, so those need no change.
    fn write(mut self, old: &[u8]) -> Built<Vec<u8>> {
        const HEADER_BYTES: usize = 10;
        self.sort();
        let (scripts, features) = (dump_table(&self.scripts)?, dump_table(&self.features)?);
        let lookups_offset =
            u16::try_from(HEADER_BYTES + scripts.len() + features.len()).map_err(|_| "it has too many features")?;
        let header =
            [1, 0, HEADER_BYTES as u16, (HEADER_BYTES + scripts.len()) as u16, lookups_offset].map(u16::to_be_bytes);
        let lookups = old.get(self.lookups_offset..).ok_or("its shaping rules are damaged")?;
        Ok([header.as_flattened(), &scripts, &features, lookups].concat())
    }
}
