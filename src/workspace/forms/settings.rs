//! The settings that the page shows as a form, so that nobody has to write TOML.

use crate::{
    error::Result,
    read::{InputKind, TomlNode},
    template::{built_in_template_names, paper_names},
    unicode::{CodePoint, Sequence},
    viewer::protocol::{Form, FormFont},
    workspace::files::Files,
};

pub(crate) fn read_form(files: &Files) -> Result<Form> {
    let tree = files.project_tree()?;
    let is_template =
        |path: &str, bytes| path.ends_with(".toml") && InputKind::of(path, bytes) == Some(InputKind::Template);
    let own = files.contents.iter().filter(|(path, bytes)| is_template(path, bytes));
    let own = own.filter_map(|(path, _)| path.strip_prefix(files.project_folder()));
    let font = |table: &TomlNode| FormFont {
        name: table.text_of("font").unwrap_or_default().into(),
        maps: table.texts_of("map").map(Into::into).collect(),
    };
    let sample = |table: &TomlNode| {
        let text = Sequence::text_of(table.text_of("text").unwrap_or_default());
        (text.chars().map(CodePoint::from).collect(), table.text_of("caption").unwrap_or_default().into())
    };
    Ok(Form {
        samples: tree.items("samples").iter().map(sample).collect(),
        tables: tree.texts_of("tables").map(Into::into).collect(),
        indexes: tree.texts_of("indexes").map(Into::into).collect(),
        templates: built_in_template_names().map(|name| name as &str).chain(own).map(Into::into).collect(),
        papers: paper_names().collect(),
        fonts: tree.items("fonts").iter().map(font).collect(),
        template: tree.text_of("template").map(Into::into),
        paper: tree.text_of("paper").map(Into::into),
        base: tree.text_of("base").map(Into::into),
        changed_only: tree.get("changed_only").is_some_and(|node| node.is_true),
    })
}
