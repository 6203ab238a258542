//! A TOML file that users write, with errors that point at its lines.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use serde::de::DeserializeOwned;
use toml::{
    Table, Value,
    de::{DeTable, DeValue},
};

use crate::{
    advice::{Message, did_you_mean},
    document::SourceLocation,
    error::{Error, ErrorKind, Result},
};

/// The only format version of template and project files.
const FORMAT: i64 = 1;

/// The message for a top-level key that stands after the header of a table.
pub(crate) const MISPLACED_KEY: &str =
    "this key does not belong to the table above it; move its line to the top of the file";

pub(crate) struct TomlFile {
    pub name: String,
    pub table: Table,
    /// The kind of error to report for a fault in this file.
    kind: ErrorKind,
    text: String,
    /// The line of each value, keyed by the path of keys that leads to it.
    lines: OnceCell<FxHashMap<Vec<String>, usize>>,
}

/// The keys that lead to a value, and what is wrong with it.
pub(crate) struct KeyError {
    pub keys: Vec<String>,
    pub problem: Message,
    /// Whether the last key is the fault, and not its value.
    pub is_unknown: bool,
}

impl TomlFile {
    /// Parses the file, and checks and removes its `format` key. A file without that key has format 1.
    pub fn parse(name: &str, text: &str, kind: ErrorKind) -> Result<Self> {
        let mut file = Self { name: name.into(), table: Table::new(), kind, text: text.into(), lines: OnceCell::new() };
        file.table = text.parse().map_err(|error: toml::de::Error| {
            let line = line_finder(text)(error.span().map_or(0, |span| span.start));
            let advice = match text.lines().nth(line - 1).unwrap_or_default() {
                typed if typed.contains(['“', '”', '‘', '’']) => {
                    "; put values in straight quotes, not curly ones"
                }
                typed if typed.contains('\\') => "; write a path with `/`, or put it in single quotes",
                _ => "",
            };
            Error::new(kind, format!("this is not valid TOML: {}{advice}", error.message())).on_line(name, line as u32)
        })?;
        match file.table.remove("format") {
            None | Some(Value::Integer(FORMAT)) => Ok(file),
            Some(Value::Integer(later)) if later > FORMAT => {
                Err(file.error(&["format"], format!("format {later} is newer than this program; update codechart")))
            }
            Some(_) => Err(file.error(&["format"], format!("there is no such format; write `format = {FORMAT}`"))),
        }
    }

    /// The line of the longest prefix of the path `keys` that is in the file, and whether the whole path is there.
    pub fn line_of(&self, keys: &[impl AsRef<str>]) -> (usize, bool) {
        let lines = self.lines.get_or_init(|| lines_of_values(&self.text));
        let keys: Vec<String> = keys.iter().map(|key| key.as_ref().into()).collect();
        let at_depth = |depth: usize| Some((*lines.get(&keys[..depth])?, depth == keys.len()));
        (0..=keys.len()).rev().find_map(at_depth).unwrap_or((1, false))
    }

    pub fn location(&self, keys: &[impl AsRef<str>]) -> SourceLocation {
        SourceLocation::new(self.name.as_str().into(), self.line_of(keys).0 as u32)
    }

    pub fn error(&self, keys: &[impl AsRef<str>], problem: impl Into<Message>) -> Error {
        let path: Vec<&str> = keys.iter().map(AsRef::as_ref).filter(|key| key.parse::<usize>().is_err()).collect();
        let subject = if path.is_empty() { String::new() } else { format!("`{}`: ", path.join(".")) };
        Error::new(self.kind, problem.into().after(subject)).at(Some(&self.location(keys)))
    }
}

/// Returns a function that maps a byte offset in `text` to its line number.
fn line_finder(text: &str) -> impl Fn(usize) -> usize {
    let ends: Vec<usize> = memchr::memchr_iter(b'\n', text.as_bytes()).collect();
    move |offset| ends.partition_point(|end| *end < offset) + 1
}

fn lines_of_values(text: &str) -> FxHashMap<Vec<String>, usize> {
    let (mut lines, line_at) = (FxHashMap::default(), line_finder(text));
    let root = DeTable::parse(text).map(|root| DeValue::Table(root.into_inner()));
    let mut waiting = Vec::from_iter(root.iter().map(|root| (Vec::new(), 0, root)));
    while let Some((keys, offset, value)) = waiting.pop() {
        let path_with = |key: String| [&keys[..], &[key]].concat();
        match value {
            DeValue::Table(table) => waiting.extend(
                table
                    .iter()
                    .map(|(key, inner)| (path_with(key.get_ref().to_string()), key.span().start, inner.get_ref())),
            ),
            DeValue::Array(items) => waiting.extend(
                items
                    .iter()
                    .enumerate()
                    .map(|(index, item)| (path_with(index.to_string()), item.span().start, item.get_ref())),
            ),
            _ => {}
        }
        lines.insert(keys, line_at(offset));
    }
    lines
}

/// Deserialises `table` into `T`, and rewrites Serde's error messages for users.
pub(crate) fn deserialize_table<T: DeserializeOwned>(table: Table) -> std::result::Result<T, KeyError> {
    serde_path_to_error::deserialize(table).map_err(|error| {
        let keys = error.path().iter().map(|key| key.to_string().trim_matches(['[', ']']).into()).collect();
        let message = error.inner().message();
        // Serde's message has the form: unknown field `x`, expected one of `a`, `b`.
        let mut quoted = message.split('`').skip(1).step_by(2);
        let unknown = quoted.next().filter(|_| message.starts_with("unknown field"));
        let problem = match unknown {
            Some(key) => unknown_key(key, &quoted.collect::<Vec<_>>()),
            None if message.contains("map, expected a sequence") => {
                format!("there can be several of these, so write `[[{}]]`", error.path())
            }
            None => message.replace("expected a sequence", "expected a list; put it in square brackets"),
        };
        KeyError { keys, problem: problem.into(), is_unknown: unknown.is_some() }
    })
}

/// The message for an unknown `key`. It suggests a similar key from `known`, or lists them all.
pub(crate) fn unknown_key(key: &str, known: &[&str]) -> String {
    match did_you_mean(key, known.iter().copied()) {
        hint if hint.is_empty() => format!("unknown key; use one of {}", known.join(", ")),
        hint => format!("unknown key{hint}"),
    }
}
