//! A TOML file that users write, with errors that point at its lines.

use std::path::Path;

use serde::de::DeserializeOwned;
use toml::{
    Table, Value,
    de::{DeTable, DeValue},
};

use crate::{
    document::Place,
    error::{Error, Result, did_you_mean},
    files,
};

/// The one format version of templates and projects.
const FORMAT: i64 = 1;

pub(crate) struct TomlFile {
    pub name: String,
    pub table: Table,
    text: String,
}

/// The keys that lead to a value, and what is wrong with it.
pub(crate) type Fault = (Vec<String>, String);

impl TomlFile {
    pub fn open(path: &Path) -> Result<Self> {
        Self::parse(&path.display().to_string(), &files::read_text(path)?)
    }

    /// Checks and removes the `format` key. A file without one is of the first format.
    pub fn parse(name: &str, text: &str) -> Result<Self> {
        let mut file = Self { name: name.into(), table: Table::new(), text: text.into() };
        file.table = text.parse().map_err(|error: toml::de::Error| {
            let line = file.line_at(error.span().map_or(0, |span| span.start));
            Error::new(format!("{name}:{line}: this is not valid TOML: {}", error.message()))
        })?;
        match file.table.remove("format") {
            None | Some(Value::Integer(FORMAT)) => Ok(file),
            Some(Value::Integer(later)) if later > FORMAT => {
                Err(file.error(&["format"], &format!("format {later} is newer than this program; update codechart")))
            }
            Some(_) => Err(file.error(&["format"], &format!("there is no such format; write `format = {FORMAT}`"))),
        }
    }

    fn line_at(&self, offset: usize) -> usize {
        self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
    }

    /// The line of the deepest of `keys` that the file has, and whether it has them all.
    pub fn line_of(&self, keys: &[impl AsRef<str>]) -> (usize, bool) {
        let Ok(root) = DeTable::parse(&self.text) else { return (1, false) };
        let (root, mut offset) = (DeValue::Table(root.into_inner()), 0);
        let mut value = &root;
        for key in keys.iter().map(AsRef::as_ref) {
            let inner = match value {
                DeValue::Table(table) => {
                    table.iter().find(|(own, _)| own.get_ref() == key).map(|(own, inner)| (own.span(), inner))
                }
                DeValue::Array(items) => {
                    key.parse().ok().and_then(|index: usize| items.get(index)).map(|item| (item.span(), item))
                }
                _ => None,
            };
            let Some((span, inner)) = inner else { return (self.line_at(offset), false) };
            (offset, value) = (span.start, inner.get_ref());
        }
        (self.line_at(offset), true)
    }

    pub fn place(&self, keys: &[impl AsRef<str>]) -> Place {
        Place { file: self.name.as_str().into(), line: self.line_of(keys).0 as u32 }
    }

    pub fn error(&self, keys: &[impl AsRef<str>], problem: &str) -> Error {
        let path: Vec<&str> = keys.iter().map(AsRef::as_ref).filter(|key| key.parse::<u8>().is_err()).collect();
        let subject = if path.is_empty() { String::new() } else { format!("`{}`: ", path.join(".")) };
        Error::new(format!("{}: {subject}{problem}", self.place(keys)))
    }
}

pub(crate) fn typed<T: DeserializeOwned>(table: Table) -> std::result::Result<T, Fault> {
    serde_path_to_error::deserialize(table).map_err(|error| {
        let keys = error.path().iter().map(|key| key.to_string().trim_matches(['[', ']']).into()).collect();
        let message = error.inner().message();
        // Serde words it as: unknown field `x`, expected one of `a`, `b`.
        let mut quoted = message.split('`').skip(1).step_by(2);
        match quoted.next().filter(|_| message.starts_with("unknown field")) {
            Some(key) => (keys, unknown_key(key, &quoted.collect::<Vec<_>>())),
            None => (keys, message.replace("expected a sequence", "expected a list; put it in square brackets")),
        }
    })
}

pub(crate) fn unknown_key(key: &str, known: &[&str]) -> String {
    match did_you_mean(key, known.iter().copied()) {
        hint if hint.is_empty() => format!("unknown key; use one of {}", known.join(", ")),
        hint => format!("unknown key{hint}"),
    }
}
