//! Calls rustybuzz, and caches its shape plans.

use std::sync::{Arc, Mutex, PoisonError};

use icu_properties::{PropertyNamesShort, props::Script};
use rustc_hash::FxHashMap;
use rustybuzz::{BufferFlags, Direction, Feature, ShapePlan, UnicodeBuffer, ttf_parser::Tag};

use super::{feature::FeatureSetting, instance::Instance, rules::Rules, scripts::first_script};
use crate::{font::basics::GlyphId, world::SharedBytes};

type ShapingFace<'a> = Option<rustybuzz::Face<'a>>;
type PlanKey = (Direction, rustybuzz::Script, Vec<FeatureSetting>);

self_cell::self_cell!(
    struct Parsed {
        owner: SharedBytes,
        #[covariant]
        dependent: ShapingFace,
    }
);

pub(crate) struct Shaper {
    parsed: Parsed,
    plans: Mutex<FxHashMap<PlanKey, Arc<ShapePlan>>>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct ShapedGlyph {
    pub id: GlyphId,
    /// The byte offset in the text at which the glyph's cluster starts.
    pub cluster: usize,
    pub advance: f32,
    pub x_offset: f32,
    pub y_offset: f32,
}

impl ShapedGlyph {
    /// A glyph that no rule has moved.
    pub fn plain(id: GlyphId, advance: f32) -> Self {
        Self { id, cluster: 0, advance, x_offset: 0.0, y_offset: 0.0 }
    }
}

#[derive(Default, Clone, Copy)]
pub(crate) struct ShapingOptions<'a> {
    /// The script. If `None`, it is guessed from the text.
    pub script: Option<Script>,
    /// The direction. If `None`, it is guessed from the text.
    pub right_to_left: Option<bool>,
    pub features: &'a [FeatureSetting],
    pub circles: Circles,
}

/// Whether a mark that has no place in its syllable gets a dotted circle.
#[derive(Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Circles {
    #[default]
    Never,
    /// As in other programs.
    IfInFont,
    /// For finding such marks. If the font has no circle, the glyph is [`ADDED_CIRCLE`].
    Always,
}

/// Stands for the dotted circle in a font that has none. No font has a glyph with this id.
pub(crate) const ADDED_CIRCLE: GlyphId = GlyphId(u16::MAX);

impl Shaper {
    pub fn new(data: SharedBytes, index: u32, variations: &[([u8; 4], f32)]) -> Self {
        let font = skrifa::FontRef::from_index((*data).as_ref(), index).ok().filter(|_| !variations.is_empty());
        let (data, index, variations): (SharedBytes, _, _) = match font.map(|font| Instance::of(font, variations)) {
            Some(Instance { file, variations }) => (Arc::new(file), 0, variations),
            None => (data, index, Vec::new()),
        };
        let parsed = Parsed::new(data, |data| {
            let mut font = rustybuzz::Face::from_slice(data.as_ref().as_ref(), index)?;
            for (tag, value) in variations {
                font.set_variation(Tag::from_bytes(&tag), value);
            }
            Some(font)
        });
        Self { parsed, plans: Mutex::default() }
    }

    /// Shapes `text`, and returns its glyphs from left to right.
    pub fn shape(&self, text: &str, shaping: ShapingOptions) -> Vec<ShapedGlyph> {
        let Some(font) = self.parsed.borrow_dependent() else { return Vec::new() };
        let mut buffer = UnicodeBuffer::new();
        for (at, character) in text.char_indices() {
            buffer.add(character, at as u32);
            // rustybuzz would compose yod and patah to the Yiddish double yod. U+034F keeps them apart.
            if text[at..].strip_prefix("\u{05D9}\u{05B7}").is_some_and(|rest| !rest.starts_with('\u{05BC}')) {
                buffer.add('\u{034F}', at as u32);
            }
        }
        let mut flags = BufferFlags::REMOVE_DEFAULT_IGNORABLES;
        flags.set(BufferFlags::DO_NOT_INSERT_DOTTED_CIRCLE, shaping.circles == Circles::Never);
        buffer.set_flags(flags);
        let script = shaping.script.or_else(|| first_script(text));
        let code = script.and_then(|script| PropertyNamesShort::<Script>::new().get(script));
        if let Some(script) = code.and_then(|code| code.parse().ok()) {
            buffer.set_script(script);
        }
        if let Some(right_to_left) = shaping.right_to_left {
            buffer.set_direction(if right_to_left { Direction::RightToLeft } else { Direction::LeftToRight });
        }
        buffer.guess_segment_properties();
        if buffer.script() == rustybuzz::script::UNKNOWN {
            // Right-to-left Latin would be shaped backwards.
            // Runic allows both directions, and gets the font's default rules.
            let is_reversed = buffer.direction() == Direction::RightToLeft;
            let neutral = if is_reversed { rustybuzz::script::RUNIC } else { rustybuzz::script::LATIN };
            buffer.set_script(neutral);
        }
        let (direction, script) = (buffer.direction(), buffer.script());
        let new_plan = || {
            let features = shaping.features.iter().map(|(tag, value)| Feature::new(Tag::from_bytes(tag), *value, ..));
            Arc::new(ShapePlan::new(font, direction, Some(script), None, &Vec::from_iter(features)))
        };
        let mut plans = self.plans.lock().unwrap_or_else(PoisonError::into_inner);
        let plan = plans.entry((direction, script, shaping.features.to_vec())).or_insert_with(new_plan).clone();
        drop(plans);
        let ems = |units: i32| units as f32 / font.units_per_em() as f32;
        let output = rustybuzz::shape_with_plan(font, &plan, buffer);
        let glyphs = output.glyph_infos().iter().zip(output.glyph_positions());
        glyphs
            .map(|(info, position)| ShapedGlyph {
                id: GlyphId(info.glyph_id as u16),
                cluster: info.cluster as usize,
                advance: ems(position.x_advance),
                x_offset: ems(position.x_offset),
                y_offset: ems(position.y_offset),
            })
            .collect()
    }

    /// The font's GSUB and GPOS tables.
    pub fn rules(&self) -> Rules<'_> {
        let tables = self.parsed.borrow_dependent().as_ref().map(|font| font.tables());
        Rules(tables.map_or([None; 2], |tables| [tables.gsub, tables.gpos]))
    }
}
