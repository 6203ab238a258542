//! The one call to rustybuzz, with its plans kept.

use std::sync::{Arc, Mutex, PoisonError};

use icu_properties::{PropertyNamesShort, props::Script, script::ScriptWithExtensions};
use rustc_hash::FxHashMap;
use rustybuzz::{BufferFlags, Direction, Feature, ShapePlan, UnicodeBuffer};
use ttf_parser::Tag;

use super::{Face, GlyphId, face::FontData};

/// A feature tag and its value.
pub(super) type FeatureSetting = ([u8; 4], u32);

type ShapingFace<'a> = Option<rustybuzz::Face<'a>>;
type PlanKey = (Direction, rustybuzz::Script, Vec<FeatureSetting>);

self_cell::self_cell!(
    struct Parsed {
        owner: FontData,
        #[covariant]
        dependent: ShapingFace,
    }
);

pub(super) struct Shaper {
    parsed: Parsed,
    plans: Mutex<FxHashMap<PlanKey, Arc<ShapePlan>>>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Shaped {
    pub id: GlyphId,
    /// Where in the text its cluster starts.
    pub cluster: usize,
    pub advance: f32,
    pub x_offset: f32,
    pub y_offset: f32,
}

#[derive(Default, Clone, Copy)]
pub(super) struct Shaping<'a> {
    /// Both are told from the text unless given.
    pub script: Option<Script>,
    pub right_to_left: Option<bool>,
    pub features: &'a [FeatureSetting],
}

impl Shaper {
    pub fn new(face: &Face) -> Self {
        let parsed = Parsed::new(face.data(), |data| {
            let mut font = rustybuzz::Face::from_slice(data.as_ref().as_ref(), face.index)?;
            for (tag, value) in &face.variations {
                font.set_variation(Tag::from_bytes(tag), *value);
            }
            Some(font)
        });
        Self { parsed, plans: Mutex::default() }
    }
}

impl Face {
    /// The glyphs from left to right. No dotted circle is ever added.
    pub(super) fn shape(&self, text: &str, shaping: Shaping) -> Vec<Shaped> {
        let shaper = self.shaper();
        let Some(font) = shaper.parsed.borrow_dependent() else { return Vec::new() };
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.set_flags(BufferFlags::DO_NOT_INSERT_DOTTED_CIRCLE | BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        let code = shaping.script.and_then(|script| PropertyNamesShort::<Script>::new().get(script));
        if let Some(script) =
            code.and_then(|code| rustybuzz::Script::from_iso15924_tag(Tag::from_bytes_lossy(code.as_bytes())))
        {
            buffer.set_script(script);
        }
        if let Some(right_to_left) = shaping.right_to_left {
            buffer.set_direction(if right_to_left { Direction::RightToLeft } else { Direction::LeftToRight });
        }
        buffer.guess_segment_properties();
        if buffer.script() == rustybuzz::script::UNKNOWN {
            buffer.set_script(rustybuzz::script::LATIN);
        }
        let key = (buffer.direction(), buffer.script(), shaping.features.to_vec());
        let plan = {
            let mut plans = shaper.plans.lock().unwrap_or_else(PoisonError::into_inner);
            let plan = plans.entry(key).or_insert_with_key(|(direction, script, features)| {
                let features: Vec<Feature> =
                    features.iter().map(|(tag, value)| Feature::new(Tag::from_bytes(tag), *value, ..)).collect();
                Arc::new(ShapePlan::new(font, *direction, Some(*script), None, &features))
            });
            plan.clone()
        };
        let output = rustybuzz::shape_with_plan(font, &plan, buffer);
        let glyphs = output.glyph_infos().iter().zip(output.glyph_positions());
        glyphs
            .map(|(info, position)| Shaped {
                id: GlyphId(info.glyph_id as u16),
                cluster: info.cluster as usize,
                advance: self.ems(position.x_advance as f32),
                x_offset: self.ems(position.x_offset as f32),
                y_offset: self.ems(position.y_offset as f32),
            })
            .collect()
    }

    pub(super) fn has_feature(&self, tag: [u8; 4]) -> bool {
        let features = self.font().tables().gsub.map(|table| table.features);
        features.is_some_and(|features| features.into_iter().any(|feature| feature.tag.to_bytes() == tag))
    }
}

/// The script to shape a lone character in. A mark shared by several takes the most widely supported.
pub(super) fn script_of(character: char) -> Script {
    let scripts = ScriptWithExtensions::new().get_script_extensions_val(character);
    let favourite =
        [Script::Latin, Script::Arabic, Script::Devanagari].into_iter().find(|script| scripts.contains(script));
    let first = scripts.iter().find(|script| ![Script::Common, Script::Inherited, Script::Unknown].contains(script));
    favourite.or(first).unwrap_or(Script::Latin)
}
