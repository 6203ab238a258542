//! Loads a template: merges it with the templates that it extends, and checks the result.

use std::path::{Path, PathBuf};

use toml::{Table, Value};

use super::{
    fit::{check_room, shrink_margins},
    paper::{LOCALE_PAPER, Paper, PaperChoice},
    sources::DEFAULT_SCRIPT,
    styles::Template,
};
use crate::{
    advice::{Message, did_you_mean},
    error::{Error, ErrorKind, Result},
    font::FontQuery,
    read::{Locale, MISPLACED_KEY, TomlFile, deserialize_table, unknown_key},
    world::{World, read_file, resolve_path},
};

const BUILT_IN: [(&str, &str); 4] = [
    ("unicode", include_str!("../../templates/unicode.toml")),
    ("iso", include_str!("../../templates/iso.toml")),
    ("proposal", include_str!("../../templates/proposal.toml")),
    ("book", include_str!("../../templates/book.toml")),
];
const ROOT: &str = "unicode";
const MAX_CHAIN_LENGTH: usize = 16;

pub(crate) fn built_in_template_names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.into_iter().map(|(name, _)| name)
}

/// The TOML text of the built-in template `name`.
pub(crate) fn built_in_template(name: &str) -> Result<&'static str> {
    BUILT_IN.iter().find(|(known, _)| *known == name).map(|(_, text)| *text).ok_or_else(|| {
        let names = BUILT_IN.map(|(name, _)| name);
        let problem = format!("there is no template `{name}`: the built-in ones are {}", names.join(", "));
        Error::template(problem + &did_you_mean(name, names))
    })
}

/// Loads the built-in template or the file `name`. `paper` overrules the template's own.
pub(crate) fn load_template(world: &dyn World, name: Option<&Path>, paper: Option<PaperChoice>) -> Result<Template> {
    let (layers, files) = read_extends_chain(world, name.unwrap_or(Path::new(ROOT)))?;
    let mut merged = Table::new();
    // The paper that the margins were chosen for.
    let mut designed_for = None;
    for layer in &layers {
        if !merged.is_empty() {
            check_keys(&layer.table, &merged, &mut Vec::new())
                .map_err(|(keys, problem)| layer.error(&keys, &problem))?;
        }
        merge(&mut merged, layer.table.clone());
        if layer.table.get("page").is_some_and(|page| page.get("margins").is_some()) {
            designed_for = merged.get("page").and_then(|page| page.get("paper")?.as_str()?.parse::<Paper>().ok());
        }
    }
    inherit(merged.get_mut("text"), "base");
    inherit(merged.get_mut("sources").and_then(|sources| sources.get_mut("scripts")), DEFAULT_SCRIPT);
    let mut template: Template =
        deserialize_table(merged).map_err(|fault| locate_fault(&layers, fault.keys, fault.problem))?;
    let user_layers = &layers[layers.len() - files.len()..];

    for layer in user_layers {
        let roles = layer.table.get("text").and_then(Value::as_table).into_iter().flatten();
        let fonts = roles.filter_map(|(role, keys)| Some((keys.get("font")?.as_str()?, role)));
        let locations = fonts.map(|(font, role)| (font.into(), layer.location(&["text", role, "font"])));
        template.font_locations.extend(locations);
    }
    if !template.strings.quotes_from.is_empty() {
        let fail = |problem| locate_fault(&layers, vec!["strings".into(), "quotes_from".into()], problem);
        let locale =
            Locale::open(world, Path::new(&template.strings.quotes_from)).map_err(|error| fail(error.message))?;
        let no_quotes = || fail("this locale has no quotation marks; give a file of CLDR's `main` folder".into());
        template.strings.quotes = locale.quotes(&template.strings.quotes).ok_or_else(no_quotes)?;
    }
    template.page.paper = paper.map_or(Ok(template.page.paper), |choice| choice.resolve(world))?;
    if let Some(original) = designed_for {
        shrink_margins(&mut template, original);
    }
    check_room(&template).map_err(|(suspects, problem)| {
        let set_by_user =
            suspects.iter().find_map(|keys| Some((user_layers.iter().rfind(|layer| layer.line_of(keys).1)?, keys)));
        set_by_user.map_or_else(|| Error::template(&problem), |(layer, keys)| layer.error(keys, &problem))
    })?;
    Ok(template)
}

/// Reads template `name` and all templates that it extends.
/// Returns the templates, starting with the root, and the paths of those that are files.
fn read_extends_chain(world: &dyn World, name: &Path) -> Result<(Vec<TomlFile>, Vec<PathBuf>)> {
    let (mut layers, mut files): (Vec<TomlFile>, Vec<PathBuf>) = (Vec::new(), Vec::new());
    let (mut name, mut folder) = (name.to_owned(), PathBuf::new());
    loop {
        let at_extends_key =
            |error: Error| layers.last().map_or(error.clone(), |last| last.error(&["extends"], error.message));
        let name_text = name.to_string_lossy().into_owned();
        let path = resolve_path(world, &folder, &name);
        let is_file =
            built_in_template(&name_text).is_err() && (world.is_file(&path) || name_text.contains(['.', '/', '\\']));
        let mut layer = if is_file {
            if files.iter().any(|seen| world.canonical(seen) == world.canonical(&path)) {
                let problem = "these templates extend each other; let one extend a built-in template";
                return Err(at_extends_key(Error::template(problem)));
            } else if files.len() == MAX_CHAIN_LENGTH {
                let problem = format!("more than {MAX_CHAIN_LENGTH} templates extend one another; merge some");
                return Err(at_extends_key(Error::template(problem)));
            }
            let parse = |bytes: Vec<u8>| TomlFile::parse(&path.display().to_string(), &bytes, ErrorKind::Template);
            let mut layer = read_file(world, &path).and_then(parse).map_err(at_extends_key)?;
            folder = path.parent().map(Path::to_owned).unwrap_or_default();
            resolve_file_paths(world, &mut layer.table, &folder);
            resolve_locale_paper(world, &mut layer.table);
            files.push(path);
            layer
        } else {
            let text = built_in_template(&name_text).map_err(at_extends_key)?;
            TomlFile::parse(&name_text, text.as_bytes(), ErrorKind::Template)?
        };
        name = match layer.table.remove("extends") {
            Some(Value::String(parent)) => parent.into(),
            Some(_) => return Err(layer.error(&["extends"], "give a template's name or file in quotes")),
            None => ROOT.into(),
        };
        layers.push(layer);
        if name_text == ROOT {
            layers.reverse();
            return Ok((layers, files));
        }
    }
}

/// Resolves the font and locale paths in `layer` against `folder`, the folder of the template that names them.
fn resolve_file_paths(world: &dyn World, layer: &mut Table, folder: &Path) {
    let locale = layer.get_mut("strings").and_then(|strings| strings.get_mut("quotes_from"));
    if let Some(Value::String(locale)) = locale.filter(|locale| locale.as_str() != Some("")) {
        *locale = resolve_path(world, folder, &*locale).to_string_lossy().into_owned();
    }
    let roles = layer.get_mut("text").and_then(Value::as_table_mut).into_iter().flat_map(|roles| roles.iter_mut());
    for font in roles.filter_map(|(_, role)| role.get_mut("font")) {
        if let Some(file) = font.as_str().filter(|name| FontQuery::names_a_file(world, Path::new(name))) {
            *font = resolve_path(world, folder, file).to_string_lossy().into_owned().into();
        }
    }
}

fn resolve_locale_paper(world: &dyn World, layer: &mut Table) {
    let paper = layer.get_mut("page").and_then(|page| page.get_mut("paper"));
    if let Some(paper) = paper.filter(|paper| paper.as_str() == Some(LOCALE_PAPER)) {
        *paper = world.locale_paper().into();
    }
}

/// Checks that `layer` has only keys that `known` has, and a table wherever `known` has one.
fn check_keys(layer: &Table, known: &Table, path: &mut Vec<String>) -> std::result::Result<(), (Vec<String>, String)> {
    for (key, value) in layer {
        path.push(key.clone());
        let expected = match &path[..] {
            [section, _] if section == "abbreviations" || section == "property_labels" => Some(value),
            [.., table, _] if path[0] == "sources" && (table == "boxes" || table == "radical_forms") => Some(value),
            [_, table, _] if table == "scripts" => known.get(DEFAULT_SCRIPT),
            [section, _] if section == "text" && known.contains_key(key) => known.get("base"),
            _ => known.get(key),
        };
        match (value, expected) {
            (_, None) if path.len() > 1 && ["extends", "format"].contains(&key.as_str()) => {
                return Err((path.clone(), MISPLACED_KEY.into()));
            }
            (_, None) => {
                return Err((path.clone(), unknown_key(key, &known.keys().map(String::as_str).collect::<Vec<_>>())));
            }
            (Value::Table(inner), Some(Value::Table(expected))) => check_keys(inner, expected, path)?,
            (_, Some(Value::Table(expected))) => {
                let keys: Vec<&str> = expected.keys().take(8).map(String::as_str).collect();
                return Err((path.clone(), format!("this is a table; set its keys, such as {}", keys.join(", "))));
            }
            _ => {}
        }
        path.pop();
    }
    Ok(())
}

fn merge(base: &mut Table, overrides: Table) {
    for (key, value) in overrides {
        match (base.get_mut(&key), value) {
            (Some(Value::Table(base)), Value::Table(overrides)) => merge(base, overrides),
            (_, value) => drop(base.insert(key, value)),
        }
    }
}

/// Gives each of `tables` the values of the one called `base` that it does not set itself.
fn inherit(tables: Option<&mut Value>, base: &str) {
    let Some(tables) = tables.and_then(Value::as_table_mut) else { return };
    let Some(Value::Table(base)) = tables.get(base).cloned() else { return };
    for table in tables.iter_mut().filter_map(|(_, table)| table.as_table_mut()) {
        let own = std::mem::replace(table, base.clone());
        merge(table, own);
    }
}

/// Makes an error that points at the last template that set the faulty value.
/// A text role may have inherited that value from `text.base`.
fn locate_fault(layers: &[TomlFile], keys: Vec<String>, problem: Message) -> Error {
    let mut inherited = keys.clone();
    if let [section, role, ..] = &mut inherited[..]
        && section == "text"
    {
        *role = "base".into();
    }
    let error_where_set = |keys: &[String]| {
        layers.iter().rev().find(|layer| layer.line_of(keys).1).map(|layer| layer.error(keys, problem.clone()))
    };
    error_where_set(&keys).or_else(|| error_where_set(&inherited)).unwrap_or_else(|| Error::template(problem))
}
