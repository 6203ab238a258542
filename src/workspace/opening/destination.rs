//! Decides whether opened files start a project, join the present one or replace a part of it.

use std::{collections::BTreeSet, path::Path};

use super::{
    adding::{earlier_font, same_name},
    incoming::Incoming,
    purpose::Purpose,
};
use crate::{
    edit::named_paths,
    font::split_choice,
    read::{Reader, TomlNode},
    viewer::protocol::Intent,
    workspace::files::{Files, file_name},
    world::{MemoryWorld, World, is_drawing, resolve_path},
};

pub(super) enum Destination {
    NewProject,
    /// A file of the same name is replaced.
    Present,
    /// The list takes the place of this input, as the project file names it.
    InPlaceOf(String),
    /// The user must say, and this is the question.
    Unclear(String),
}

/// `starter` is the list that the project's font alone would give. Nobody has worked on a list that still equals it.
pub(super) fn destination(
    present: &Files,
    incoming: &[Incoming],
    intent: Intent,
    starter: impl Fn() -> Option<Vec<u8>>,
) -> Destination {
    let has = |test: fn(Purpose) -> bool| incoming.iter().any(|file| file.is(test));
    if matches!(intent, Intent::Add | Intent::Beside | Intent::Base) {
        return Destination::Present;
    }
    let Some(tree) = present.project_tree().ok().filter(|_| !has(|kind| kind == Purpose::Project)) else {
        return Destination::NewProject;
    };
    let lists = Vec::from_iter(incoming.iter().filter(|file| file.is(Purpose::has_names)));
    let inputs = Vec::from_iter(tree.texts_of("inputs"));
    let content_of = |typed: &str| present.contents.get(&format!("{}{typed}", present.project_folder()));
    let earlier = |list: &Incoming| {
        let names = names_in(&list.path, &list.bytes);
        let is_earlier = |typed: &&&str| {
            let own = content_of(typed).map(|bytes| names_in(typed, bytes)).unwrap_or_default();
            let shared = own.intersection(&names).count();
            shared > 0 && shared * 2 >= own.len().max(names.len())
        };
        inputs.iter().find(is_earlier).copied()
    };
    let namesake =
        |file: &Incoming| inputs.iter().copied().find(|typed| same_name(file_name(typed), file_name(&file.path)));
    let lacks_glyphs = lacks_glyphs(present, &tree);
    match (intent, &lists[..]) {
        (_, []) if !has(Purpose::has_glyphs) => return Destination::Present,
        (Intent::LeaveSample, _) => return Destination::NewProject,
        (Intent::Replace, [list]) => {
            let old = namesake(list).or_else(|| earlier(list)).or(inputs.first().copied());
            return old.map_or(Destination::Present, |old| Destination::InPlaceOf(old.into()));
        }
        (Intent::Replace, _) => return Destination::Present,
        _ => {}
    }
    let is_taken =
        |file: &Incoming| present.contents.keys().any(|path| same_name(file_name(path), file_name(&file.path)));
    let is_missed = |file: &Incoming| {
        !is_taken(file) && named_paths(&tree).iter().any(|(path, ..)| same_name(file_name(path), file_name(&file.path)))
    };
    let is_drawn = || present.contents.keys().any(|path| is_drawing(Path::new(path)));
    let fits = |file: &&Incoming| match file.kind {
        Ok(Purpose::Font) => {
            is_missed(file) || earlier_font(present, file).is_some() || (lacks_glyphs && lists.is_empty())
        }
        Ok(Purpose::Drawing) => is_drawn() || (lacks_glyphs && lists.is_empty()),
        _ => true,
    };
    let stranger = incoming.iter().find(|file| !fits(file));
    let question =
        |file: &Incoming, problem: &str| Destination::Unclear(format!("{} {problem}.", file_name(&file.path)));
    match (stranger, &lists[..]) {
        (Some(font), []) if is_taken(font) => {
            question(font, "has the name of a file of this project, but is another font")
        }
        (Some(_), _) => Destination::NewProject,
        (None, lists) if lists.iter().all(|list| is_missed(list)) => Destination::Present,
        (None, [list]) if list.is(|kind| kind == Purpose::List) => {
            let is_unworked =
                |typed: &&str| content_of(typed).is_some_and(|own| starter().is_some_and(|list| **own == list));
            match earlier(list).or_else(|| inputs.iter().copied().find(is_unworked)) {
                Some(old) => Destination::InPlaceOf(old.into()),
                None if namesake(list).is_some() => {
                    question(list, "has the name of this project's list, but other characters")
                }
                None if !lacks_glyphs => question(list, "has other characters than this project's list"),
                None => Destination::NewProject,
            }
        }
        _ => Destination::NewProject,
    }
}

fn lacks_glyphs(present: &Files, tree: &TomlNode) -> bool {
    let (world, folder) = (present.world(), Path::new(present.project_folder()));
    let mut fonts = tree.items("fonts").iter().filter_map(|table| table.text_of("font"));
    fonts.all(|font| !world.exists(split_choice(&world, &resolve_path(&world, folder, font)).0))
}

/// The names of the characters of a list. A file that cannot be read has none.
fn names_in(path: &str, bytes: &[u8]) -> BTreeSet<String> {
    let world = MemoryWorld::new();
    let mut reader = Reader::new(&world);
    if reader.read(path, bytes.to_vec()).is_err() {
        return BTreeSet::new();
    }
    let (document, _) = reader.finish();
    document.entries().filter(|entry| entry.is_character()).map(|entry| entry.name.clone()).collect()
}
