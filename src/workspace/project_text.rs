//! The project file of a workspace, opened for changes.

use std::{cell::RefCell, path::Path};

use toml_edit::{Array, ArrayOfTables, DocumentMut, InlineTable, Item, Table, TableLike, Value};

use super::files::Files;
use crate::{
    compile::{Rewrite, for_each_table, rewrite_paths},
    error::{Error, ErrorKind, Result},
    read::TomlFile,
    world::{decode_utf8, read_file},
};

pub(super) struct ProjectText {
    path: String,
    document: DocumentMut,
    original: String,
    has_crlf: bool,
}

impl ProjectText {
    pub fn of(files: &Files) -> Result<Self> {
        let path = files.project_path()?;
        let original = decode_utf8(Path::new(path), &read_file(&files.world(), Path::new(path))?)?;
        // This parser names the faulty line, and refuses a later format.
        TomlFile::parse(path, &original, ErrorKind::Settings)?;
        let document: DocumentMut = original
            .parse::<DocumentMut>()
            .map_err(|error| Error::settings(error.to_string()).in_file(Path::new(path)))?;
        Ok(Self { path: path.into(), has_crlf: original.contains("\r\n"), original: document.to_string(), document })
    }

    /// Writes the file into `files`, if anything was changed.
    pub fn save(self, files: &mut Files) {
        let text = self.document.to_string();
        if text != self.original {
            files.put(self.path, if self.has_crlf { text.replace("\r\n", "\n").replace('\n', "\r\n") } else { text });
        }
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.document.get(key)?.as_str()
    }

    pub fn texts(&self, key: &str) -> Vec<String> {
        texts_of(self.document.get(key))
    }

    pub fn is_on(&self, key: &str) -> bool {
        self.document.get(key).and_then(Item::as_bool) == Some(true)
    }

    /// Sets a key outside the tables. `None` removes it.
    pub fn set(&mut self, key: &str, value: Option<impl Into<Value>>) {
        set_in(self.document.as_table_mut(), key, value.map(Into::into));
    }

    /// Adds `text` to the array of `key`.
    pub fn push(&mut self, key: &str, text: &str) {
        match self.document.get_mut(key).and_then(Item::as_array_mut) {
            Some(array) => array.push(text),
            None => self.set(key, Some(Array::from_iter([text]))),
        }
    }

    /// Each font with its mappings.
    pub fn fonts(&mut self) -> Vec<(String, Vec<String>)> {
        let mut fonts = Vec::new();
        for_each_table(self.document.get_mut("fonts"), &mut |table| {
            fonts.push((
                table.get("font").and_then(Item::as_str).unwrap_or_default().into(),
                texts_of(table.get("map")),
            ));
        });
        fonts
    }

    pub fn add_font(&mut self, name: &str) {
        match self.document.entry("fonts").or_insert(Item::ArrayOfTables(ArrayOfTables::new())) {
            Item::ArrayOfTables(tables) => tables.push(Table::from_iter([("font", name)])),
            other => {
                other.as_array_mut().into_iter().for_each(|array| array.push(InlineTable::from_iter([("font", name)])))
            }
        }
    }

    pub fn set_maps(&mut self, font_index: usize, maps: &[String]) {
        let mut indices = 0..;
        for_each_table(self.document.get_mut("fonts"), &mut |table| {
            if indices.next() == Some(font_index) {
                set_in(table, "map", (!maps.is_empty()).then(|| Array::from_iter(maps).into()));
            }
        });
    }

    /// Removes every mention of the path `typed`, with the settings of a font of that name.
    pub fn forget(&mut self, typed: &str) {
        let is_other = |table: &dyn TableLike| table.get("font").and_then(Item::as_str) != Some(typed);
        match self.document.get_mut("fonts") {
            Some(Item::ArrayOfTables(tables)) => tables.retain(|table| is_other(table)),
            Some(Item::Value(Value::Array(array))) => {
                array.retain(|value| value.as_inline_table().is_none_or(|table| is_other(table)))
            }
            _ => {}
        }
        self.rewrite_paths(&|own| (own == typed).then(Vec::new));
        self.document.retain(|key, item| !["base", "template"].contains(&key) || item.as_str() != Some(typed));
    }

    pub fn rewrite_paths(&mut self, new_paths: Rewrite) {
        rewrite_paths(&mut self.document, new_paths);
    }

    /// Each text that may be a path, as it is typed.
    pub fn paths(&mut self) -> Vec<String> {
        let paths = RefCell::new(Vec::new());
        self.rewrite_paths(&|typed| {
            paths.borrow_mut().push(typed.to_owned());
            None
        });
        paths.into_inner()
    }
}

fn texts_of(item: Option<&Item>) -> Vec<String> {
    item.and_then(Item::as_array).into_iter().flatten().filter_map(Value::as_str).map(Into::into).collect()
}

/// Sets or removes a value. The remarks around an old value stay.
fn set_in(table: &mut dyn TableLike, key: &str, value: Option<Value>) {
    match (value, table.get_mut(key).and_then(Item::as_value_mut)) {
        (Some(mut new), Some(old)) => {
            *new.decor_mut() = old.decor().clone();
            *old = new;
        }
        (Some(new), None) => _ = table.insert(key, new.into()),
        (None, _) => _ = table.remove(key),
    }
}
