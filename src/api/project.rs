//! The settings of a chart, as a caller of the library gives them.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::chart::Chart;
use crate::{
    compile::{FontChoice, Input, NamedBytes, Settings, load_chart},
    error::Result,
    template::built_in_template,
    world::{MemoryWorld, ProjectWorld, World},
};

/// What to chart, and how.
///
/// Settings that have no method here, such as mappings and highlights, go in a project file. Give that file to
/// [`input`](Self::input) or [`text`](Self::text).
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Project {
    settings: Settings,
    /// The fonts, templates and data that were given as bytes.
    attached: MemoryWorld,
    /// `None` for the default world.
    world: Option<MemoryWorld>,
}

impl Project {
    /// A project with no inputs yet, the `unicode` template, and the bundled and system fonts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a list, a data file or a project file. Its kind is told from its content, and several make one document.
    pub fn input(mut self, path: impl Into<PathBuf>) -> Self {
        self.settings.lists.inputs.push(Input::File(path.into()));
        self
    }

    /// Adds an input held in memory. Diagnostics call it `name`.
    pub fn text(mut self, name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        self.settings.lists.inputs.push(Input::Bytes(NamedBytes { name: name.into(), bytes: content.into() }));
        self
    }

    /// Prints this block, given by its name or first code, and any others so named.
    pub fn block(mut self, name: impl Into<String>) -> Self {
        self.settings.lists.selection.blocks.push(name.into());
        self
    }

    /// Adds a font, by file or family. The first that has a glyph draws it.
    pub fn font(mut self, font: impl Into<PathBuf>) -> Self {
        self.settings.fonts.given.push(FontChoice::named(font.into()));
        self
    }

    /// Adds a font held in memory. Messages call it `name`, and a template may ask for it by that name.
    pub fn font_bytes(self, name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        self.attach(name.into(), content.into(), Self::font)
    }

    /// Whether installed fonts may draw what the given and bundled ones lack.
    pub fn system_fonts(mut self, allowed: bool) -> Self {
        self.settings.fonts.no_installed = !allowed;
        self
    }

    /// Uses a built-in template, or a template file.
    pub fn template(mut self, template: impl Into<PathBuf>) -> Self {
        self.settings.style.template = Some(template.into());
        self
    }

    /// Uses a template held in memory. Messages call it `name`.
    pub fn template_bytes(self, name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        self.attach(name.into(), content.into(), Self::template)
    }

    /// Adds character properties that are not charted themselves: a file of the Unicode Character Database, as text
    /// or XML, or a folder of such files. Later data overrules earlier data.
    pub fn data(mut self, path: impl Into<PathBuf>) -> Self {
        self.settings.data.ucd.push(path.into());
        self
    }

    /// Adds [`data`](Self::data) held in memory. Messages call it `name`. A file with one property, such as
    /// `Scripts.txt`, needs its usual name or its usual first line.
    pub fn data_bytes(self, name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        self.attach(name.into(), content.into(), Self::data)
    }

    /// Takes files, installed fonts, the date and the locale from `world`, and nothing from the computer.
    ///
    /// Without the `system` feature, the default is an empty [`MemoryWorld`].
    pub fn world(mut self, world: MemoryWorld) -> Self {
        self.world = Some(world);
        self
    }

    /// Reads the inputs, the template and the fonts. Faults in a list are diagnostics, not errors.
    pub fn load(&self) -> Result<Chart> {
        let outer = self.world.clone().map_or_else(default_world, |world| Arc::new(world));
        let (loaded, _) = load_chart(&ProjectWorld::new(outer, self.attached.clone()), &self.settings)?;
        Ok(Chart { loaded })
    }

    /// Stores `content` as a file, and gives its path to `use_file`. A name that is taken gets a number.
    fn attach(mut self, name: String, content: Vec<u8>, use_file: fn(Self, PathBuf) -> Self) -> Self {
        let is_taken =
            |path: &str| self.attached.exists(Path::new(path)) || built_in_template(path).is_ok() || path.is_empty();
        let (mut path, mut number) = (name.clone(), 1);
        while is_taken(&path) {
            number += 1;
            path = format!("{name} ({number})");
        }
        self.attached = self.attached.file(&path, content);
        use_file(self, path.into())
    }
}

fn default_world() -> Arc<dyn World> {
    #[cfg(feature = "system")]
    return Arc::new(crate::system::SystemWorld);
    #[cfg(not(feature = "system"))]
    Arc::new(MemoryWorld::new())
}
