//! The files of a project in the browser, and the chart that they make.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::{
    compile::{Input, ListSettings, LoadedChart, OutputKeys, PROJECT_FILE, Settings, load_chart},
    error::{Error, Result},
    template::paper_of_territory,
    viewer::protocol::Environment,
    world::{MemoryWorld, ProjectWorld},
};

/// The content of each file, by its path. The parts of a path are joined by `/`.
pub(super) type Contents = BTreeMap<String, Arc<Vec<u8>>>;

#[derive(Clone, Default)]
pub(crate) struct Files {
    pub contents: Contents,
    pub environment: Environment,
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The folder of `path` with its last `/`. It is empty at the top.
pub(super) fn folder_of(path: &str) -> &str {
    &path[..path.len() - file_name(path).len()]
}

impl Files {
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

    pub fn load(&self) -> Result<(LoadedChart, OutputKeys)> {
        let inputs = vec![Input::File(PathBuf::from(self.project_path()?))];
        self.load_with(&Settings { lists: ListSettings { inputs, ..Default::default() }, ..Default::default() })
    }

    pub fn load_with(&self, settings: &Settings) -> Result<(LoadedChart, OutputKeys)> {
        load_chart(&ProjectWorld::new(Arc::new(self.world()), MemoryWorld::new()), settings)
    }
}
