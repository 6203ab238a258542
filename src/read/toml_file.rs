//! A TOML file that users write, with errors that point at its lines.

use std::ops::Range;

use serde::{Deserialize, de::DeserializeOwned};
use toml::{
    Spanned, Table, Value,
    de::{DeTable, DeValue},
};

use super::text::Source;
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
    pub source: Source,
    pub root: TomlNode,
    /// The values of `root`.
    pub table: Table,
    /// The kind of error to report for a fault in this file.
    kind: ErrorKind,
}

/// A value of the syntax tree.
#[derive(Default)]
pub(crate) struct TomlNode {
    /// The key, or the index in an array.
    pub key: String,
    pub key_span: Range<usize>,
    /// For a table that has a header, this starts at the header.
    pub span: Range<usize>,
    pub line: usize,
    /// The value of a string.
    pub text: Option<String>,
    pub is_true: bool,
    pub is_array: bool,
    pub children: Vec<TomlNode>,
}

impl TomlNode {
    fn new(key: String, key_span: Range<usize>, value: &Spanned<DeValue>, line_at: &dyn Fn(usize) -> usize) -> Self {
        let (items, table) = (value.get_ref().as_array(), value.get_ref().as_table());
        let keyed = table.into_iter().flatten().map(|(key, inner)| (key.get_ref().to_string(), key.span(), inner));
        let indexed =
            items.into_iter().flatten().enumerate().map(|(index, item)| (index.to_string(), item.span(), item));
        let children =
            Vec::from_iter(keyed.chain(indexed).map(|(key, span, inner)| Self::new(key, span, inner, line_at)));
        let end = children.iter().map(|child| child.span.end).fold(value.span().end, Ord::max);
        let (line, text) = (line_at(key_span.start), value.get_ref().as_str().map(Into::into));
        let is_true = value.get_ref().as_bool() == Some(true);
        Self { key, key_span, span: value.span().start..end, line, text, is_true, is_array: items.is_some(), children }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let by_index = || self.children.get(key.parse::<usize>().ok()?);
        if self.is_array { by_index() } else { self.children.iter().find(|child| child.key == key) }
    }

    pub fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.text.as_deref()
    }

    /// The items of the array, or the values of the table, that has this key.
    pub fn items(&self, key: &str) -> &[Self] {
        self.get(key).map_or(&[], |node| &node.children)
    }

    pub fn texts_of(&self, key: &str) -> impl Iterator<Item = &str> + use<'_> {
        self.items(key).iter().filter_map(|item| item.text.as_deref())
    }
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
    pub fn parse(name: &str, bytes: &[u8], kind: ErrorKind) -> Result<Self> {
        let source = Source::of_utf8(name, bytes)?;
        let ends = Vec::from_iter(memchr::memchr_iter(b'\n', source.text.as_bytes()));
        let line_at = |offset: usize| ends.partition_point(|end| *end < offset) + 1;
        let invalid = |error: toml::de::Error| {
            let line = line_at(error.span().map_or(0, |span| span.start));
            let advice = match source.text.lines().nth(line - 1).unwrap_or_default() {
                typed if typed.contains(['“', '”', '‘', '’']) => {
                    "; put values in straight quotes, not curly ones"
                }
                typed if typed.contains('\\') => "; write a path with `/`, or put it in single quotes",
                _ => "",
            };
            Error::new(kind, format!("this is not valid TOML: {}{advice}", error.message())).on_line(name, line as u32)
        };
        let tree = Spanned::new(0..0, DeValue::Table(DeTable::parse(&source.text).map_err(invalid)?.into_inner()));
        let root = TomlNode::new(String::new(), 0..0, &tree, &line_at);
        let table = Table::deserialize(toml::de::ValueDeserializer::from(tree)).map_err(invalid)?;
        let mut file = Self { source, root, table, kind };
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
        let found = keys.iter().try_fold(&self.root, |node, key| node.get(key.as_ref()).ok_or(node));
        (found.unwrap_or_else(|last| last).line, found.is_ok())
    }

    pub fn location(&self, keys: &[impl AsRef<str>]) -> SourceLocation {
        SourceLocation::new(self.source.name.clone(), self.line_of(keys).0 as u32)
    }

    pub fn error(&self, keys: &[impl AsRef<str>], problem: impl Into<Message>) -> Error {
        let path: Vec<&str> = keys.iter().map(AsRef::as_ref).filter(|key| key.parse::<usize>().is_err()).collect();
        let subject = if path.is_empty() { String::new() } else { format!("`{}`: ", path.join(".")) };
        Error::new(self.kind, problem.into().after(subject)).at(Some(&self.location(keys)))
    }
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
