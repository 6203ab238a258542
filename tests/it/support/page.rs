//! The core of the browser edition, without a browser.

use std::collections::BTreeMap;

use codechart::Workspace;
use serde_json::{Value, json};

pub type Files = BTreeMap<String, Vec<u8>>;

/// Does what the page does: it keeps the files, and sends the core each change.
pub struct Page {
    core: Workspace,
    pub files: Files,
    version: u64,
}

impl Page {
    pub fn new() -> Self {
        Self { core: Workspace::new(|_| unreachable!(), |_, _, _| {}), files: Files::new(), version: 0 }
    }

    pub fn with(files: Files) -> Self {
        let mut page = Self { files, ..Self::new() };
        page.update();
        page
    }

    pub fn ask(&mut self, request: Value, parts: Vec<Vec<u8>>) -> (Value, Vec<Vec<u8>>) {
        let (head, parts) = self.core.answer(&request.to_string(), parts);
        (serde_json::from_str(&head).unwrap(), parts)
    }

    fn update(&mut self) {
        self.version += 1;
        let environment = json!({"today": "2026-01-31", "locale": "es-MX"});
        let update = json!({"ask": "update", "version": self.version, "environment": environment,
            "paths": Vec::from_iter(self.files.keys()), "removed": [], "is_whole": true});
        assert_eq!(self.ask(update, self.files.values().cloned().collect()).0["is"], "update");
    }

    pub fn change(&mut self, request: Value, parts: Vec<Vec<u8>>) -> Value {
        let (head, parts) = self.ask(request, parts);
        let paths =
            |key: &str| head[key].as_array().into_iter().flatten().map(|path| path.as_str().unwrap().to_owned());
        if head["new_project"].is_string() {
            self.files.clear();
        }
        paths("removed").for_each(|path| _ = self.files.remove(&path));
        self.files.extend(paths("paths").zip(parts));
        self.update();
        head
    }

    pub fn open(&mut self, intent: &str, files: &[(&str, &[u8])]) -> Value {
        let (paths, parts): (Vec<_>, _) = files.iter().map(|(path, bytes)| (*path, bytes.to_vec())).unzip();
        self.change(json!({"ask": "open", "paths": paths, "intent": intent}), parts)
    }

    /// Opens a file, which must not be refused.
    #[track_caller]
    pub fn starts_project(&mut self, intent: &str, name: &str, bytes: &[u8]) -> bool {
        let reply = self.open(intent, &[(name, bytes)]);
        assert_eq!(reply["is"], "changes", "{reply}");
        reply["new_project"].is_string()
    }

    pub fn edit(&mut self, edit: Value) -> Value {
        self.change(json!({"ask": "edit", "edit": edit}), Vec::new())
    }

    pub fn file(&self, path: &str) -> String {
        String::from_utf8(self.files[path].clone()).unwrap()
    }

    pub fn text(&self) -> String {
        self.file("codechart.toml")
    }

    pub fn project(&self) -> Value {
        toml::from_str(&self.text()).unwrap()
    }

    #[track_caller]
    pub fn download(&mut self, format: &str) -> Vec<u8> {
        let (head, mut parts) = self.ask(json!({"ask": "download", "name": "x", "format": format}), Vec::new());
        parts.pop().unwrap_or_else(|| panic!("{head}"))
    }

    #[track_caller]
    pub fn pdf(&mut self) -> Vec<u8> {
        self.download("pdf")
    }
}
