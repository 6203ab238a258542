//! Reads exemplar characters, quotation marks and annotations from a locale's LDML files.

use std::{collections::BTreeMap, path::Path};

use rustc_hash::FxHashSet;

use super::{
    ldml_annotations::{Annotations, Value},
    text::{Node, attribute, xml},
};
use crate::{
    document::{Located, Quotes, SourceLocation},
    error::{Error, Result},
    unicode::CodePoint,
    world::{World, read_file},
};

pub(crate) const EXEMPLAR_KINDS: [&str; 5] = ["main", "auxiliary", "punctuation", "numbers", "index"];
/// CLDR's marker for a value that is inherited from the parent locale.
const INHERITED: &str = "↑↑↑";
/// CLDR's marker for no value, not even an inherited one.
const NO_VALUE: &str = "∅∅∅";

/// A locale, including the values that it inherits.
#[derive(Default)]
pub(crate) struct Locale {
    pub name: String,

    /// Each value other than an annotation, keyed by the element's name and its `type` attribute.
    values: BTreeMap<(String, String), Value>,
    /// The short names and the keywords of each file, from the locale's own to the root.
    annotations: Vec<[Annotations; 2]>,
    pub has_annotations: bool,
}

impl Locale {
    /// Reads the locale file at `path`, and the files of its parent locales from the same folder.
    pub fn open(world: &dyn World, path: &Path) -> Result<Self> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut locale = Self { name: name.clone(), ..Self::default() };
        locale.add_file(world, path)?;
        let list = path.with_file_name("..").join("supplemental").join("supplementalData.xml");
        let exceptions = parent_exceptions(world, &list)?;

        let parent = |name: &String| {
            let shorter = name.rsplit_once('_').map_or("root", |(shorter, _)| shorter);
            (name != "root").then(|| exceptions.get(name).cloned().unwrap_or(shorter.into()))
        };
        for ancestor in std::iter::successors(parent(&name), parent).take(16) {
            let file = path.with_file_name(format!("{ancestor}.xml"));
            if world.is_file(&file) {
                locale.add_file(world, &file)?;
            }
        }
        Ok(locale)
    }

    /// Adds the values of one file. Values that are already set are kept.
    fn add_file(&mut self, world: &dyn World, path: &Path) -> Result<()> {
        let (name, bytes) = (path.to_string_lossy(), read_file(world, path)?);
        let (mut key, mut has_root) = (None, false);
        let [mut names, mut keywords] = <[Annotations; 2]>::default();
        xml::walk(&name, &mut &bytes[..], |node, line| {
            match node {
                Node::Open(root, _) if !std::mem::replace(&mut has_root, true) && root != "ldml" => {
                    let problem =
                        format!("its root is `{root}` and not `ldml`; give a locale file such as main/fr.xml");
                    return Err(problem.into());
                }
                Node::Open(element, attributes) => {
                    let is_wanted = ["exemplarCharacters", "annotation"].contains(&element)
                        || element.to_lowercase().contains("quotation");
                    let part = |name| attribute(attributes, name).unwrap_or_default().to_owned();
                    key = (is_wanted && attribute(attributes, "alt").is_none())
                        .then(|| (element.to_owned(), part("type").replace("standard", ""), part("cp")));
                }
                Node::Close(_, text) => {
                    let text = text.trim();
                    let Some((element, kind, characters)) = key.take().filter(|_| text != INHERITED) else {
                        return Ok(());
                    };
                    let location = SourceLocation::new((*name).into(), line);
                    let value = Located { value: (text != NO_VALUE).then(|| text.to_owned()), location };
                    self.has_annotations |= element == "annotation";
                    match (element.as_str(), kind.as_str()) {
                        ("annotation", "tts") => names.add(&characters, value)?,
                        ("annotation", "") => keywords.add(&characters, value)?,
                        _ => _ = self.values.entry((element, kind)).or_insert(value),
                    }
                }
            }
            Ok(())
        })?;
        self.annotations.push([names, keywords]);
        let problem = "this is not XML; give a locale file such as main/fr.xml";
        if has_root { Ok(()) } else { Err(Error::input(problem).in_file(path)) }
    }

    fn value(&self, element: &str, kind: &str) -> Option<(&String, &SourceLocation)> {
        let Located { value, location } = self.values.get(&(element.into(), kind.into()))?;
        Some((value.as_ref()?, location))
    }

    /// The UnicodeSet text for `kind`, which is one of `EXEMPLAR_KINDS`, and its location.
    pub fn exemplars(&self, kind: &str) -> Option<(&String, &SourceLocation)> {
        self.value("exemplarCharacters", if kind == "main" { "" } else { kind })
    }

    /// The locale's quotation marks, or `None` if it defines none. Missing marks are taken from `default`.
    pub fn quotes(&self, default: &Quotes) -> Option<Quotes> {
        let mut quotes = default.clone();
        let elements = ["quotationStart", "quotationEnd", "alternateQuotationStart", "alternateQuotationEnd"];
        for (mark, element) in quotes.double.iter_mut().chain(&mut quotes.single).zip(elements) {
            *mark = self.value(element, "").map_or(&*mark, |(own, _)| own).clone();
        }
        self.values.keys().any(|(element, ..)| element.to_lowercase().contains("quotation")).then_some(quotes)
    }

    /// A character's short name and its keywords, each from the nearest file that speaks of it.
    pub fn annotations(&self, code: CodePoint) -> [Option<Located<String>>; 2] {
        let [names, keywords] = [0, 1].map(|kind| {
            let mut by_file = self.annotations.iter().map(|file| file[kind].of(code));
            by_file.find(|values| !values.is_empty()).unwrap_or_default()
        });
        let mut seen = FxHashSet::default();
        let words = keywords.iter().flat_map(|found| &found.value).flat_map(|text| text.split('|')).map(str::trim);
        let words = Vec::from_iter(words.filter(|word| !word.is_empty() && seen.insert(*word))).join(", ");
        let name = names.first().and_then(|first| first.value.clone()).unwrap_or_default();
        [(name, names), (words, keywords)].map(|(value, found)| {
            let location = found.first().filter(|_| !value.is_empty())?.location.clone();
            Some(Located { value, location })
        })
    }
}

/// Reads CLDR's list of the locales whose parent is not their name without its last part. Empty if `path` is missing.
fn parent_exceptions(world: &dyn World, path: &Path) -> Result<BTreeMap<String, String>> {
    let (mut parents, mut is_general) = (BTreeMap::new(), true);
    if world.is_file(path) {
        xml::walk(&path.to_string_lossy(), &mut &read_file(world, path)?[..], |node, _| {
            match node {
                Node::Open("parentLocales", attributes) => is_general = attribute(attributes, "component").is_none(),
                Node::Open("parentLocale", attributes) if is_general => {
                    let [parent, children] =
                        ["parent", "locales"].map(|name| attribute(attributes, name).unwrap_or_default());
                    parents.extend(children.split_whitespace().map(|child| (child.to_owned(), parent.to_owned())));
                }
                _ => {}
            }
            Ok(())
        })?;
    }
    Ok(parents)
}
