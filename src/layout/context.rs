//! What every part of the layout needs at hand.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use rustc_hash::FxHashMap;

use super::{highlight::Highlight, text::Style};
use crate::{
    document::Block,
    error::{Error, Result},
    font::{FontQuery, FontSet, TextFont},
    template::{Field, Pattern, Roles, Template},
    unicode::{CodePoint, CodeRange, Properties},
};

/// The template's text roles with their fonts found.
pub(crate) struct Styles {
    roles: Roles<Style>,
    /// Where those came from.
    pub origins: Vec<PathBuf>,
}

impl Styles {
    pub fn new(template: &Template, fonts: &FontSet) -> Result<Self> {
        // Roles in the same font share its shaped words.
        let mut found: FxHashMap<(String, usize, bool), Arc<TextFont>> = FxHashMap::default();
        let mut origins = Vec::new();
        let roles = template.text.try_map(|role| {
            let key = (role.font.clone(), role.weight.0, role.italic);
            if !found.contains_key(&key) {
                let query =
                    FontQuery { name: Path::new(&role.font), weight: role.weight.0 as u16, italic: role.italic };
                let face = fonts.find(query).map_err(|error| error.at(template.font_locations.get(&role.font)))?;
                origins.extend(FontQuery::names_a_file(query.name).then(|| face.origin.clone().into()));
                found.insert(key.clone(), Arc::new(TextFont::new(face)));
            }
            let font = found[&key].clone();
            Ok::<_, Error>(Style {
                font,
                size: *role.size,
                stretch: role.stretch.0,
                leading: role.leading.0,
                colour: role.colour,
            })
        })?;
        Ok(Self { roles, origins })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub template: &'a Template,
    pub fonts: &'a FontSet,
    pub properties: &'a Properties,
    pub highlights: &'a [Highlight],
    pub styles: &'a Styles,
}

impl<'a> Context<'a> {
    pub(super) fn text(self) -> &'a Roles<Style> {
        &self.styles.roles
    }

    pub fn draws_sources(self, block: &Block) -> bool {
        self.template.parts.sources && !self.fonts.is_proof && block.has_sources(self.properties)
    }

    /// Whether a proof's older font had this character.
    pub(super) fn is_gone(self, code: CodePoint) -> bool {
        self.highlights.iter().any(|highlight| highlight.is_of_gone && highlight.touches(CodeRange::single(code)))
    }

    pub fn block_name(self, block: &Block) -> &str {
        block.iso_name.as_deref().filter(|_| self.template.list.iso_style).unwrap_or(&block.name)
    }
}

/// Fills a pattern that speaks of a range alone.
pub(super) fn describe_range(pattern: &Pattern, range: CodeRange) -> String {
    pattern.fill(|field| match field {
        Field::First => range.first.to_string(),
        Field::Last => range.last.to_string(),
        _ => String::new(),
    })
}
