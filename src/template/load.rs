//! Lays a template over those it extends, and checks the result.

use std::path::{Path, PathBuf};

use toml::{Table, Value};

use super::{
    fit::{check_room, shrink_margins},
    paper::{LOCALE_PAPER, Paper, PaperChoice},
    styles::Template,
};
use crate::{
    advice::did_you_mean,
    error::{Error, ErrorKind, Result},
    font::FontQuery,
    read::{KeyFault, Locale, TomlFile, typed, unknown_key},
    world::{World, read_text_file, resolve_path},
};

const BUILT_IN: [(&str, &str); 4] = [
    ("unicode", include_str!("../../templates/unicode.toml")),
    ("iso", include_str!("../../templates/iso.toml")),
    ("proposal", include_str!("../../templates/proposal.toml")),
    ("book", include_str!("../../templates/book.toml")),
];
const ROOT: &str = "unicode";
const MAX_CHAIN_LENGTH: usize = 16;

pub(crate) fn built_in(name: &str) -> Result<&'static str> {
    BUILT_IN.iter().find(|(own, _)| *own == name).map(|(_, text)| *text).ok_or_else(|| {
        let names = BUILT_IN.map(|(name, _)| name);
        Error::template(format!(
            "there is no template `{name}`: the built-in ones are {}{}",
            names.join(", "),
            did_you_mean(name, names)
        ))
    })
}

/// Loads the built-in template or the file `name`. `paper` overrules the template's own.
pub(crate) fn load_template(world: &dyn World, name: Option<&Path>, paper: Option<PaperChoice>) -> Result<Template> {
    let (layers, files) = chain(world, name.unwrap_or(Path::new(ROOT)))?;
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
    fill_roles(&mut merged);
    let mut template: Template = typed(merged).map_err(|fault| blame(&layers, fault))?;
    let users = &layers[layers.len() - files.len()..];

    for layer in users {
        let roles = layer.table.get("text").and_then(Value::as_table).into_iter().flatten();
        let fonts = roles.filter_map(|(role, keys)| Some((keys.get("font")?.as_str()?, role)));
        template
            .font_locations
            .extend(fonts.map(|(font, role)| (font.into(), layer.location(&["text", role, "font"]))));
    }
    if !template.strings.quotes_from.is_empty() {
        let fail = |problem: String| blame(&layers, (vec!["strings".into(), "quotes_from".into()], problem));
        let locale =
            Locale::open(world, Path::new(&template.strings.quotes_from)).map_err(|error| fail(error.to_string()))?;
        template.strings.quotes = locale
            .quotes(&template.strings.quotes)
            .ok_or_else(|| fail("this locale has no quotation marks; give a file of CLDR's `main` folder".into()))?;
    }
    template.page.paper = paper.map_or(Ok(template.page.paper), |choice| choice.resolve(world))?;
    if let Some(original) = designed_for {
        shrink_margins(&mut template, original);
    }
    check_room(&template).map_err(|(suspects, problem)| {
        let set_by_user =
            suspects.iter().find_map(|keys| Some((users.iter().rfind(|layer| layer.line_of(keys).1)?, keys)));
        set_by_user.map_or_else(|| Error::template(&problem), |(layer, keys)| layer.error(keys, &problem))
    })?;
    Ok(template)
}

/// The root template first, and the files among them.
fn chain(world: &dyn World, name: &Path) -> Result<(Vec<TomlFile>, Vec<PathBuf>)> {
    let (mut layers, mut files): (Vec<TomlFile>, Vec<PathBuf>) = (Vec::new(), Vec::new());
    let (mut name, mut folder) = (name.to_owned(), PathBuf::new());
    loop {
        let in_parent =
            |error: Error| layers.last().map_or(error.clone(), |last| last.error(&["extends"], &error.to_string()));
        let word = name.to_string_lossy().into_owned();
        let path = resolve_path(world, &folder, &name);
        let is_file = built_in(&word).is_err() && (world.is_file(&path) || word.contains(['.', '/', '\\']));
        let mut layer = if is_file {
            if files.iter().any(|seen| world.canonical(seen) == world.canonical(&path)) {
                return Err(in_parent(Error::template(
                    "these templates extend each other; let one extend a built-in template",
                )));
            } else if files.len() == MAX_CHAIN_LENGTH {
                return Err(in_parent(Error::template(format!(
                    "more than {MAX_CHAIN_LENGTH} templates extend one another; merge some"
                ))));
            }
            let parse = |text: String| TomlFile::parse(&path.display().to_string(), &text, ErrorKind::Template);
            let mut layer = read_text_file(world, &path).and_then(parse).map_err(in_parent)?;
            folder = path.parent().map(Path::to_owned).unwrap_or_default();
            anchor_files(world, &mut layer.table, &folder);
            resolve_locale_paper(world, &mut layer.table);
            files.push(path);
            layer
        } else {
            TomlFile::parse(&word, built_in(&word).map_err(in_parent)?, ErrorKind::Template)?
        };
        name = match layer.table.remove("extends") {
            Some(Value::String(parent)) => parent.into(),
            Some(_) => return Err(layer.error(&["extends"], "give a template's name or file in quotes")),
            None => ROOT.into(),
        };
        layers.push(layer);
        if word == ROOT {
            layers.reverse();
            return Ok((layers, files));
        }
    }
}

/// A font or a locale is found from the folder of the template that names it.
fn anchor_files(world: &dyn World, layer: &mut Table, folder: &Path) {
    if let Some(Value::String(locale)) = layer
        .get_mut("strings")
        .and_then(|strings| strings.get_mut("quotes_from"))
        .filter(|locale| locale.as_str() != Some(""))
    {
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

fn check_keys(layer: &Table, known: &Table, path: &mut Vec<String>) -> std::result::Result<(), KeyFault> {
    for (key, value) in layer {
        path.push(key.clone());
        let model = match &path[..] {
            [section, _] if section == "abbreviations" || section == "property_labels" => Some(value),
            [section, _] if section == "text" && known.contains_key(key) => known.get("base"),
            _ => known.get(key),
        };
        match (value, model) {
            (_, None) => {
                return Err((path.clone(), unknown_key(key, &known.keys().map(String::as_str).collect::<Vec<_>>())));
            }
            (Value::Table(inner), Some(Value::Table(model))) => check_keys(inner, model, path)?,
            (_, Some(Value::Table(model))) => {
                let keys: Vec<&str> = model.keys().take(8).map(String::as_str).collect();
                return Err((path.clone(), format!("this is a table; set its keys, such as {}", keys.join(", "))));
            }
            _ => {}
        }
        path.pop();
    }
    Ok(())
}

fn merge(under: &mut Table, over: Table) {
    for (key, value) in over {
        match (under.get_mut(&key), value) {
            (Some(Value::Table(under)), Value::Table(over)) => merge(under, over),
            (_, value) => drop(under.insert(key, value)),
        }
    }
}

fn fill_roles(template: &mut Table) {
    let Some(roles) = template.get_mut("text").and_then(Value::as_table_mut) else { return };
    let Some(Value::Table(base)) = roles.remove("base") else { return };
    for role in roles.iter_mut().filter_map(|(_, role)| role.as_table_mut()) {
        let own = std::mem::replace(role, base.clone());
        merge(role, own);
    }
}

/// Points at the last template that set the faulty value, which a role may have from `base`.
fn blame(layers: &[TomlFile], (keys, problem): KeyFault) -> Error {
    let mut inherited = keys.clone();
    if let [section, role, ..] = &mut inherited[..]
        && section == "text"
    {
        *role = "base".into();
    }
    let setter = |keys: &[String]| {
        layers.iter().rev().find(|layer| layer.line_of(keys).1).map(|layer| layer.error(keys, &problem))
    };
    setter(&keys).or_else(|| setter(&inherited)).unwrap_or_else(|| Error::template(&problem))
}
