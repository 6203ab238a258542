//! Decides which runs need stand-ins, and keeps a font for each of their scripts.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::{
    casting::{Casting, is_unknown},
    font::StandInFont,
    runs::{ScriptRun, script_runs},
};
use crate::{
    font::{
        face::Face,
        shape::{Circles, ShapedGlyph, ShapingOptions},
    },
    unicode::{CodePoint, Properties},
};

/// The address of a face, the flags of its [`Casting`], a script's name, and the direction if it is given.
type Key = (usize, [bool; 2], Option<String>, Option<bool>);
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
        let has_one_script = options.script.is_some() || text.is_ascii();
        if has_one_script && !has_unknown(text) {
            return face.shape(text, options);
        }
        let mut runs = script_runs(&self.properties, text);
        if options.right_to_left == Some(true) {
            runs.reverse();
        }
        let shape_run = |ScriptRun { script, bytes }| {
            let (run, right_to_left) = (&text[bytes.clone()], options.right_to_left);
            let has_draft = run.chars().any(|character| self.properties.is_draft(character.into()));
            let slot = has_unknown(run).then(|| {
                let key = (Arc::as_ptr(face) as usize, [is_given, has_draft], script.clone(), right_to_left);
                let mut fonts = self.fonts.lock().unwrap_or_else(PoisonError::into_inner);
                fonts.entry(key).or_insert_with(|| (face.clone(), Arc::default())).1.clone()
            });
            let build =
                || Casting { face, properties: &self.properties, is_given, has_draft }.font(script, right_to_left);
            let circles = options.circles.min(Circles::IfInFont);
            let glyphs = match slot.as_ref().and_then(|slot| slot.get_or_init(build).as_ref()) {
                Some(font) => font.shape(run, options),
                None => face.shape(run, ShapingOptions { circles, ..options }),
            };
            glyphs.into_iter().map(move |glyph| ShapedGlyph { cluster: bytes.start + glyph.cluster, ..glyph })
        };
        runs.into_iter().flat_map(shape_run).collect()
    }

    /// Whether a proposed character has the code of an encoded one.
    pub fn is_reused(&self, code: CodePoint) -> bool {
        self.properties.draft_names.contains_key(&code) && code.is_encoded()
    }

    /// Whether `code` has properties that matter for shaping, and that the shaper does not know.
    pub fn is_unknown(&self, code: CodePoint, is_given: bool) -> bool {
        is_unknown(&self.properties, code, is_given)
    }
}
