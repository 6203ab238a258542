//! Changes the values of a TOML file, however its tables are written.

use toml::Value;

use crate::{
    edit::splices::Splices,
    read::{TomlFile, TomlNode},
};

/// The new texts for one text of the file. `None` leaves it as it is.
pub(crate) type Rewrite<'a> = &'a dyn Fn(&str) -> Option<Vec<String>>;

pub(crate) struct TomlText<'a> {
    pub root: &'a TomlNode,
    pub text: Splices<'a>,
}

impl<'a> TomlText<'a> {
    pub fn new(file: &'a TomlFile) -> Self {
        Self { root: &file.root, text: Splices::new(&file.source) }
    }

    pub fn typed(&self, node: &TomlNode) -> &'a str {
        self.text.slice(node.span.clone())
    }

    /// Whether `node` is a table under a header, or an array of such tables.
    fn has_header(&self, node: &TomlNode) -> bool {
        !self.typed(node).starts_with('{')
            && self.text.lines_around(self.text.slice(node.key_span.clone())).trim_start().starts_with('[')
    }

    pub fn replace(&mut self, node: &TomlNode, value: impl Into<Value>) {
        self.text.replace(self.typed(node), value.into().to_string());
    }

    /// Puts the TOML of `copies` in the place of an item of an array.
    pub fn repeat(&mut self, node: &TomlNode, copies: &[String]) {
        let joint =
            if node.text.is_none() && self.has_header(node) { self.text.line_end.repeat(2) } else { ", ".into() };
        if copies.is_empty() { self.remove(node) } else { self.text.replace(self.typed(node), copies.join(&joint)) }
    }

    /// Rewrites a text, or each text of an array.
    pub fn rewrite(&mut self, node: Option<&TomlNode>, new_texts: Rewrite) {
        let Some(node) = node else { return };
        for node in if node.is_array { &node.children[..] } else { std::slice::from_ref(node) } {
            if let Some(texts) = node.text.as_deref().and_then(|old| new_texts(old).filter(|new| *new != [old])) {
                self.repeat(node, &Vec::from_iter(texts.into_iter().map(|text| Value::from(text).to_string())));
            }
        }
    }

    /// Removes a key with its value, or an item of an array.
    pub fn remove(&mut self, node: &TomlNode) {
        let (before, after) =
            (self.text.slice(0..node.key_span.start.min(node.span.start)), &self.text.source.text[node.span.end..]);
        // A dotted key has the names of its tables before it.
        let before = before.trim_end_matches(|c| !"\n{[,".contains(c));
        let (rest, start) = (after.trim_start_matches([' ', '\t']), self.text.source.text[before.len()..].trim_start());
        let (start, end) = match rest.strip_prefix(',') {
            Some(rest) => (start, rest.trim_start_matches(' ')),
            None if before.ends_with(',') => (&self.text.source.text[before.len() - 1..], after),
            None => (start, after),
        };
        self.text.remove(&start[..start.len() - end.len()]);
    }

    /// Sets a key of `table`. `None` removes it.
    pub fn set(&mut self, table: &TomlNode, key: &str, value: Option<impl Into<Value>>) {
        let (old, Some(value)) = (table.get(key), value.map(Into::into)) else {
            return table.get(key).into_iter().for_each(|old| self.remove(old));
        };
        let pair = pair(key, &value);
        let last = table.children.iter().filter(|child| !self.has_header(child)).max_by_key(|child| child.span.end);
        match (old, last) {
            (Some(old), _) if old.text.is_some() && old.text.as_deref() == value.as_str() => {}
            (Some(old), _) => self.replace(old, value),
            _ if self.typed(table).starts_with('{') => self.append(table, &pair),
            (_, Some(last)) => {
                let line = self.text.lines_around(self.text.slice(last.key_span.clone()));
                let tables = self.text.slice(self.text.source.span(line).start..last.key_span.start);
                self.text.insert_line_after(self.typed(last), &[tables, &pair].concat());
            }
            _ if std::ptr::eq(table, self.root) => self.text.replace(self.text.slice(0..0), pair + self.text.line_end),
            _ => self.text.insert_line_after(&self.typed(table)[..1], &pair),
        }
    }

    /// Adds new keys to `table`.
    pub fn extend(&mut self, table: &TomlNode, pairs: &toml::Table) {
        if self.typed(table).starts_with('{') {
            let all = Vec::from_iter(pairs.iter().map(|(key, value)| pair(key, value)));
            self.append(table, &all.join(", "));
        } else {
            pairs.iter().for_each(|(key, value)| self.set(table, key, Some(value.clone())));
        }
    }

    /// Adds a table at the start of the array that has this key outside all tables.
    pub fn push_first(&mut self, key: &str, pairs: &toml::Table) {
        let (end, Some(first)) = (self.text.line_end, self.root.items(key).first()) else {
            return self.push(self.root, key, vec![pairs.clone().into()]);
        };
        let lines = String::from_iter(pairs.iter().map(|(key, value)| format!("{key} = {value}{end}")));
        let new = if self.has_header(first) {
            format!("[[{key}]]{end}{lines}{end}")
        } else {
            format!("{}, ", Value::from(pairs.clone()))
        };
        self.text.replace(&self.typed(first)[..0], new);
    }

    /// Adds an item to an array or a table that is written in brackets or braces.
    fn append(&mut self, node: &TomlNode, item: &str) {
        let end = node.children.iter().map(|child| child.span.end).max();
        let at = end.unwrap_or(node.span.start + 1);
        self.text.replace(self.text.slice(at..at), [if end.is_some() { ", " } else { "" }, item].concat());
    }

    /// Adds `values` to the array that has this key in `table`. An array of tables must be outside all tables.
    pub fn push(&mut self, table: &TomlNode, key: &str, values: Vec<Value>) {
        let (end, whole) = (self.text.line_end, &self.text.source.text);
        match table.get(key).filter(|array| !self.has_header(array)) {
            _ if values.is_empty() => {}
            Some(array) => self.append(array, &Vec::from_iter(values.iter().map(Value::to_string)).join(", ")),
            None if !values[0].is_table() => self.set(table, key, Some(values)),
            None => {
                for pairs in values.iter().filter_map(Value::as_table) {
                    let lines = String::from_iter(pairs.iter().map(|(key, value)| format!("{key} = {value}{end}")));
                    self.text.replace(&whole[whole.len()..], format!("{end}[[{key}]]{end}{lines}"));
                }
            }
        }
    }
}

fn pair(key: &str, value: &Value) -> String {
    let is_bare = key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    format!("{} = {value}", if is_bare { key.into() } else { Value::from(key).to_string() })
}

/// A table of these keys and values.
pub(super) fn table_of<'a>(pairs: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    Value::Table(pairs.into_iter().map(|(key, value)| (key.into(), value)).collect())
}
