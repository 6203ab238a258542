//! The text styles of a template, with their fonts loaded.

use std::{path::Path, sync::Arc};

use rustc_hash::FxHashMap;

use crate::{
    error::Result,
    font::{FontLibrary, FontQuery, FontSet, TextFont, Word},
    frame::Rect,
    template::{Colour, Pt, Roles, Template},
};

#[derive(Clone)]
pub(crate) struct Style {
    pub font: Arc<TextFont>,
    pub size: Pt,
    pub stretch: f32,
    /// The line height in ems. It applies to text whose spacing the template does not set line by line.
    pub leading: f32,
    pub colour: Colour,
}

impl Style {
    pub fn width_of(&self, word: &Word) -> Pt {
        self.size * word.advance * self.stretch
    }

    pub fn line_height(&self) -> Pt {
        self.size * self.leading
    }

    /// The area of a line of `width`, whose baseline is at y = 0.
    pub fn line_area(&self, width: Pt) -> Rect {
        Rect::new(Pt::ZERO, -self.size, width, self.line_height())
    }

    pub fn sized(&self, size: Pt) -> Self {
        Self { size, ..self.clone() }
    }
}

/// The style of each text role of the template.
pub(crate) type Styles = Roles<Style>;

/// Finds the font of each role. `fallback` draws the characters that a role's own font lacks.
pub(crate) fn load_styles(template: &Template, library: &FontLibrary, fallback: &Arc<FontSet>) -> Result<Styles> {
    // Roles in the same font share its shaped words.
    let mut found: FxHashMap<(String, usize, bool), Arc<TextFont>> = FxHashMap::default();
    template.text.try_map(|role| {
        let key = (role.font.clone(), role.weight.0, role.italic);
        if !found.contains_key(&key) {
            let query = FontQuery { name: Path::new(&role.font), weight: role.weight.0 as u16, italic: role.italic };
            let location = template.font_locations.get(&role.font);
            let face = library.find(query, &fallback.given).map_err(|error| error.at(location))?;
            found.insert(key.clone(), Arc::new(TextFont::new(face, fallback.clone())));
        }
        let font = found[&key].clone();
        Ok(Style { font, size: *role.size, stretch: role.stretch.0, leading: role.leading.0, colour: role.colour })
    })
}
