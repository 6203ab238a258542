//! The files of a project in the browser, and the chart that they make.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::{
    compile::{Input, ListSettings, LoadedChart, OutputKeys, PROJECT_FILE, Settings, load_chart},
    document::{Diagnostic, Selection},
    edit::{Edit, apply_to_loaded},
    error::{Error, ErrorKind, Result},
    read::{TomlFile, TomlNode},
    template::paper_of_territory,
    unicode::CodePoint,
    viewer::protocol::Environment,
    world::{MemoryWorld, ProjectWorld, World, normalised, read_file},
};

/// The content of each file, by its path. The parts of a path are joined by `/`.
pub(super) type Contents = BTreeMap<String, Arc<Vec<u8>>>;

#[derive(Clone, Default)]
pub(crate) struct Files {
    pub contents: Contents,
    pub environment: Environment,
    /// The last chart that was loaded or that an edit made, with the files that it is of.
    pub loaded: Option<(Contents, Arc<LoadedChart>)>,
}

/// The key of `path` in [`Contents`].
pub(super) fn file_key(path: &Path) -> String {
    normalised(path).to_string_lossy().replace('\\', "/")
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The folder of `path` with its last `/`. It is empty at the top.
pub(super) fn folder_of(path: &str) -> &str {
    &path[..path.len() - file_name(path).len()]
}

impl Files {
    /// No files, on the same computer.
    pub fn emptied(&self) -> Self {
        Self { environment: self.environment.clone(), ..Self::default() }
    }

    /// The path of the `codechart.toml` that is nearest to the top.
    pub fn project_path(&self) -> Result<&str> {
        let paths = self.contents.keys().map(String::as_str).filter(|path| file_name(path) == PROJECT_FILE);
        let nearest = paths.min_by_key(|path| path.matches('/').count());
        nearest.ok_or_else(|| Error::settings(format!("there is no {PROJECT_FILE}; open the files again")))
    }

    /// The folder that the paths in the project file count from.
    pub fn project_folder(&self) -> &str {
        folder_of(self.project_path().unwrap_or_default())
    }

    pub fn put(&mut self, path: impl Into<String>, bytes: impl Into<Vec<u8>>) {
        self.contents.insert(path.into(), Arc::new(bytes.into()));
    }

    pub fn world(&self) -> MemoryWorld {
        let empty =
            MemoryWorld::new().date(&self.environment.today).paper(paper_of_territory(&self.environment.locale));
        self.contents.iter().fold(empty, |world, (path, bytes)| world.shared_file(Path::new(path), bytes.clone()))
    }

    /// The syntax tree of the project file.
    pub fn project_tree(&self) -> Result<TomlNode> {
        let path = self.project_path()?;
        Ok(TomlFile::parse(path, &read_file(&self.world(), Path::new(path))?, ErrorKind::Settings)?.root)
    }

    /// Makes the whole edit or none of it, and returns what the user should check.
    pub fn edit(&mut self, edit: &Edit) -> Result<Vec<Diagnostic>> {
        let world: Arc<dyn World> = Arc::new(self.world());
        let applied =
            apply_to_loaded(&world, Path::new(self.project_path().unwrap_or(PROJECT_FILE)), edit, self.known_chart())?;
        for (path, bytes) in applied.changes {
            let path = file_key(&path);
            match bytes {
                Some(bytes) => self.put(path, bytes),
                None => _ = self.contents.remove(&path),
            }
        }
        let chart = applied.charts.map(|[_, new]| new).filter(|new| new.prints_everything());
        self.loaded = chart.map(|chart| (self.contents.clone(), chart));
        Ok(applied.notes)
    }

    fn known_chart(&self) -> Option<Arc<LoadedChart>> {
        self.loaded.as_ref().filter(|(contents, _)| *contents == self.contents).map(|(_, chart)| chart.clone())
    }

    /// The chart to show and to edit. It may have no characters yet.
    pub fn chart(&mut self) -> Result<Arc<LoadedChart>> {
        let load = || {
            self.load_with(ListSettings { may_be_empty: true, ..Default::default() }).map(|(chart, _)| Arc::new(chart))
        };
        let chart = self.known_chart().map_or_else(load, Ok)?;
        self.loaded = Some((self.contents.clone(), chart.clone()));
        Ok(chart)
    }

    /// The chart to print: all of it, or the block that starts at this code.
    pub fn load(&self, block: Option<CodePoint>) -> Result<(LoadedChart, OutputKeys)> {
        let selection = Selection { blocks: Vec::from_iter(block.map(|code| code.to_string())), ..Default::default() };
        self.load_with(ListSettings { selection, ..Default::default() })
    }

    fn load_with(&self, lists: ListSettings) -> Result<(LoadedChart, OutputKeys)> {
        let inputs = vec![Input::File(PathBuf::from(self.project_path()?))];
        let settings = Settings { lists: ListSettings { inputs, ..lists }, ..Default::default() };
        load_chart(&ProjectWorld::new(Arc::new(self.world()), MemoryWorld::new()), &settings)
    }
}
