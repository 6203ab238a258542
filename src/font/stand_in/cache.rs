//! Decides which runs need stand-ins, and keeps a font for each of their scripts.

use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use icu_properties::{CodePointMapData, props::Script};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    font::StandInFont,
    host::Host,
    role::{Class, Role, Side},
};
use crate::{
    font::{
        face::Face,
        shape::{Circles, SHAPER_AGE, ShapedGlyph, ShapingOptions},
    },
    unicode::{Age, CodePoint, Properties, Property, Sequence, encoded_script},
};

/// The address of a face, whether it draws reused codes, a script's name, and the direction if it is given.
type Key = (usize, bool, Option<String>, Option<bool>);
/// The face is kept with its copy, so that no other face can get its address.
type Slot = (Arc<Face>, Arc<OnceLock<Option<StandInFont>>>);

#[derive(Default)]
pub(crate) struct StandInFonts {
    properties: Arc<Properties>,
    fonts: Mutex<FxHashMap<Key, Slot>>,
}

impl StandInFonts {
    pub fn new(properties: Arc<Properties>) -> Self {
        Self { properties, fonts: Mutex::default() }
    }

    /// Shapes `text` in one face. `is_given` means that the face is the user's, and may reuse encoded codes.
    pub fn shape(&self, face: &Arc<Face>, is_given: bool, text: &str, options: ShapingOptions) -> Vec<ShapedGlyph> {
        let has_unknown = |text: &str| text.chars().any(|character| self.is_unknown(character.into(), is_given));
        if !has_unknown(text) {
            return face.shape(text, options);
        }
        let mut runs = self.script_runs(text);
        if options.right_to_left == Some(true) {
            runs.reverse();
        }
        let shape_run = |(script, start, end): (Option<String>, usize, usize)| {
            let run = &text[start..end];
            let key = (Arc::as_ptr(face) as usize, is_given, script.clone(), options.right_to_left);
            let slot = has_unknown(run).then(|| {
                let mut fonts = self.fonts.lock().unwrap_or_else(PoisonError::into_inner);
                fonts.entry(key).or_insert_with(|| (face.clone(), Arc::default())).1.clone()
            });
            let build = || self.font_for(face, is_given, script, options.right_to_left);
            let glyphs = match slot.as_ref().and_then(|slot| slot.get_or_init(build).as_ref()) {
                Some(font) => font.shape(run, options),
                None => face.shape(run, ShapingOptions { circles: Circles::Never, ..options }),
            };
            glyphs.into_iter().map(move |glyph| ShapedGlyph { cluster: start + glyph.cluster, ..glyph })
        };
        runs.into_iter().flat_map(shape_run).collect()
    }

    /// Whether a proposed character has the code of an encoded one.
    pub fn is_reused(&self, code: CodePoint) -> bool {
        self.properties.draft_names.contains_key(&code) && code.is_encoded()
    }

    /// Whether `code` has properties that matter for shaping, and that the shaper does not know.
    pub fn is_unknown(&self, code: CodePoint, is_given: bool) -> bool {
        if !code.is_encoded() {
            self.properties.category(code, is_given).is_some()
        } else if is_given && self.properties.is_draft(code) {
            true
        } else {
            // New ideographs and symbols are shaped rightly without properties.
            Age::of(code) > Some(SHAPER_AGE) && {
                let (role, script) = (Role::built_in(code), CodePointMapData::<Script>::new().get32(code.value()));
                role.is_mark() || role.is_indic() || role.joins() || !is_known_to_shaper(script)
            }
        }
    }

    /// The script's name, or `None` for a character that goes with any script.
    fn script_of(&self, code: CodePoint) -> Option<String> {
        let script = self.properties.get(Property::Script, code);
        script.filter(|script| !["Common", "Inherited", "Unknown"].contains(&script.as_str()))
    }

    /// Cuts `text` where the script changes. A mark stays with its letter.
    fn script_runs(&self, text: &str) -> Vec<(Option<String>, usize, usize)> {
        let mut runs: Vec<(Option<String>, usize, usize)> = Vec::new();
        for (at, character) in text.char_indices() {
            let (script, end) = (self.script_of(character.into()), at + character.len_utf8());
            let is_mark = self.properties.is_mark(character.into(), true) == Some(true);
            match runs.last_mut() {
                Some((last @ None, _, last_end)) => (*last, *last_end) = (script, end),
                Some((last, _, last_end)) if script.is_none() || script == *last || is_mark => *last_end = end,
                _ => runs.push((script, at, end)),
            }
        }
        runs
    }

    fn font_for(
        &self,
        face: &Arc<Face>,
        is_given: bool,
        script: Option<String>,
        right_to_left: Option<bool>,
    ) -> Option<StandInFont> {
        let unknown = Vec::from_iter(face.codes().filter(|code| self.is_unknown(*code, is_given)));
        let members = Vec::from_iter(unknown.iter().copied().filter(|code| self.script_of(*code) == script));
        let encoded = script.as_deref().and_then(encoded_script).filter(|script| is_known_to_shaper(*script));
        let text = String::from_iter(members.iter().filter_map(|code| code.to_char()));
        let direction = right_to_left.unwrap_or_else(|| self.properties.is_right_to_left(&text));
        let roles = Vec::from_iter(members.iter().map(|code| self.role(face, *code)));
        let joins = roles.iter().any(Role::joins);
        let host = match encoded.map(Host::Encoded).or_else(|| built_on(face, &members, direction)) {
            Some(host) => host,
            None if joins || roles.iter().any(Role::is_indic) => Host::Universal { right_to_left: direction, joins },
            None => Host::Plain { right_to_left: direction },
        };
        let mut roles =
            Vec::from_iter(unknown.iter().filter_map(|code| Some((code.to_char()?, self.role(face, *code)))));
        if members.iter().any(|code| self.splits_below_first(face, *code)) {
            let below = roles.iter_mut().filter(|(_, role)| role.class == Class::Vowel(Side::Below));
            below.for_each(|(_, role)| role.class = Class::Vowel(Side::Above));
        }
        let glyphs = Vec::from_iter(members.iter().filter_map(|code| face.glyph(*code)));
        let direction = if encoded.is_some() { right_to_left } else { Some(direction) };
        StandInFont::new(face, self.properties.clone(), roles, host, &glyphs, direction)
    }

    /// Whether `code` decomposes to a vowel below and then one above. The engine expects the other order, and would
    /// need an override for this script. Giving both one class has the same effect.
    fn splits_below_first(&self, face: &Face, code: CodePoint) -> bool {
        let parts = self.properties.get(Property::Decomposition, code).and_then(|parts| parts.parse::<Sequence>().ok());
        let classes = parts.iter().flat_map(|parts| &parts.0).map(|part| self.role(face, *part).class);
        classes.eq([Class::Vowel(Side::Below), Class::Vowel(Side::Above)])
    }

    fn role(&self, face: &Face, code: CodePoint) -> Role {
        let properties = &self.properties;
        let role = Role::new(|property| match (property, properties.get(property, code)) {
            (Property::Category, Some(category)) => Some(match properties.declared_mark(code) {
                Some(true) if !category.starts_with('M') => "Mn".into(),
                Some(false) if category.starts_with('M') => "Lo".into(),
                _ => category,
            }),
            (_, value) => value,
        });
        let like = properties.derived.get("like", code).and_then(CodePoint::from_hex);
        Role { model: like.or(face.moved_from.get(&code).copied().filter(|own| own.is_encoded())), ..role }
    }
}

fn is_known_to_shaper(script: Script) -> bool {
    static KNOWN: LazyLock<FxHashSet<Script>> = LazyLock::new(|| {
        let is_old = |code: u32| CodePoint::new(code).and_then(Age::of).is_some_and(|age| age <= SHAPER_AGE);
        let ranges = CodePointMapData::<Script>::new().iter_ranges();
        ranges.filter(|range| is_old(*range.range.start())).map(|range| range.value).collect()
    });
    KNOWN.contains(&script)
}

/// The script on whose codes and rules the font was built, if that script has a shaper of its own. The author has
/// seen the font work with that shaper, and its rules rely on it.
fn built_on(face: &Face, members: &[CodePoint], right_to_left: bool) -> Option<Host> {
    let own_codes = members.iter().filter_map(|code| face.moved_from.get(code));
    let mut scripts = Vec::from_iter(own_codes.map(|own| CodePointMapData::<Script>::new().get32(own.value())));
    scripts.sort_unstable();
    let script = *scripts.chunk_by(|a, b| a == b).find(|run| run.len() * 2 > members.len())?.first()?;
    let is_right_to_left = [Script::Arabic, Script::Syriac].contains(&script);
    Some(Host::Encoded(script))
        .filter(|host| !host.family().is_empty() && is_right_to_left == right_to_left && host.has_rules_in(face))
}
