//! A request for a font, by file or by family.

use std::path::Path;

use crate::{
    font::face::split_choice,
    world::{World, has_font_extension},
};

/// A font file, or a family in a style.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FontQuery<'a> {
    pub name: &'a Path,
    pub weight: u16,
    pub italic: bool,
}

impl<'a> FontQuery<'a> {
    pub fn regular(name: &'a Path) -> Self {
        Self { name, weight: 400, italic: false }
    }

    /// Whether `name` is the path of a font file, and not a family name.
    pub fn names_a_file(world: &dyn World, name: &Path) -> bool {
        let file = split_choice(world, name).0;
        world.is_file(file) || has_font_extension(file) || file.components().count() > 1
    }
}
