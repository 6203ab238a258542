//! A request for a font, by file or by family.

use std::path::Path;

use crate::{
    font::face::split_choice,
    world::{World, has_font_extension, is_drawing},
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

    /// Whether `name` is the path of a font file or of a folder of drawings, and not a family name.
    pub fn names_a_file(world: &dyn World, name: &Path) -> bool {
        let file = split_choice(world, name).0;
        world.is_file(file)
            || has_font_extension(file)
            || file.components().count() > 1
            || Self::is_font_folder(world, file)
    }

    /// Whether `path` is a folder of drawings, or a source such as `x.ufo`. Any other may have a family's name by chance.
    pub fn is_font_folder(world: &dyn World, path: &Path) -> bool {
        let has_drawings = || world.list(path).is_ok_and(|entries| entries.iter().any(|entry| is_drawing(&entry.path)));
        world.is_folder(path) && (path.extension().is_some() || has_drawings())
    }
}
