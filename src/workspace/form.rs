//! The settings that the page shows as a form, so that nobody has to write TOML.

use std::path::Path;

use super::{files::Files, project_text::ProjectText, reply::changes};
use crate::{
    compile::is_template,
    error::{Error, Result},
    template::{PaperChoice, built_in_template_names, paper_names},
    unicode::CodeMap,
    viewer::protocol::{Form, FormFont, Reply, Setting},
    world::{World, resolve_path},
};

pub(super) fn read_form(files: &Files) -> Result<Form> {
    let mut text = ProjectText::of(files)?;
    let is_own_template = |path: &str, bytes: &[u8]| {
        path.ends_with(".toml") && toml::from_slice(bytes).is_ok_and(|table| is_template(&table))
    };
    let own = files.contents.iter().filter(|(path, bytes)| is_own_template(path, bytes));
    let own = own.filter_map(|(path, _)| path.strip_prefix(files.project_folder()));
    Ok(Form {
        templates: built_in_template_names().map(|name| name as &str).chain(own).map(Into::into).collect(),
        papers: paper_names().collect(),
        fonts: text.fonts().into_iter().map(|(name, maps)| FormFont { name, maps }).collect(),
        template: text.text("template").map(Into::into),
        paper: text.text("paper").map(Into::into),
        base: text.text("base").map(Into::into),
        changed_only: text.is_on("changed_only"),
    })
}

pub(super) fn change_setting(present: &Files, setting: Setting) -> Result<Reply> {
    let (mut text, mut files) = (ProjectText::of(present)?, present.clone());
    let given = |value: String| Some(value).filter(|value| !value.is_empty());
    match setting {
        Setting::Template(name) => text.set("template", given(name)),
        Setting::Paper(name) => {
            given(name.clone()).map(|name| name.parse::<PaperChoice>()).transpose().map_err(Error::settings)?;
            text.set("paper", given(name));
        }
        Setting::Base(path) => text.set("base", given(path)),
        Setting::ChangedOnly(is_on) => text.set("changed_only", is_on.then_some(true)),
        Setting::Maps { font, maps } => {
            maps.iter().try_for_each(|map| map.parse::<CodeMap>().map(drop)).map_err(Error::settings)?;
            text.set_maps(font, &maps);
        }
        Setting::Unused(path) => {
            let world = present.world();
            let real = |typed: &str| world.canonical(&resolve_path(&world, Path::new(present.project_folder()), typed));
            for typed in text.paths().iter().filter(|typed| real(typed).is_some_and(|real| real.starts_with(&path))) {
                text.forget(typed);
            }
        }
    }
    if text.text("base").is_none() {
        text.set("changed_only", None::<bool>);
    }
    text.save(&mut files);
    Ok(changes(present, &files, Vec::new()))
}
