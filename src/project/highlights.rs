//! Turns the sets that a project names, and the changes from its base, into highlights.

use super::load::Loader;
use crate::{
    document::{CodeRange, Place},
    error::{Error, Result},
    layout::Highlight,
    read::Changes,
    template::{Colour, Template},
};

#[derive(Debug, Clone, Default)]
pub(crate) struct HighlightChoice {
    pub set: String,

    pub colour: Option<Colour>,
    pub label: Option<String>,
    pub place: Option<Place>,
}

pub(super) fn of_changes(changes: Changes, template: &Template) -> [Highlight; 2] {
    let (strings, colours) = (&template.strings, &template.colours);
    let mut changed = Highlight::new(strings.changed.clone(), colours.changed, changes.changed);
    changed.notes = changes.new_notes;
    [Highlight::new(strings.new.clone(), colours.new, changes.new), changed]
}

impl Loader<'_> {
    pub(super) fn highlights(&mut self, template: &Template) -> Result<Vec<Highlight>> {
        let highlight = |choice: &HighlightChoice| {
            let ranges =
                choice.set.split_whitespace().map(str::parse).collect::<std::result::Result<Vec<CodeRange>, _>>();
            let ranges = ranges.map_err(|problem| Error::new(problem).at(choice.place.as_ref()))?;
            Ok(Highlight::new(
                choice.label.clone().unwrap_or(choice.set.clone()),
                choice.colour.unwrap_or(template.colours.new),
                ranges,
            ))
        };
        self.project.highlights.iter().map(highlight).collect()
    }
}
