//! The requests of the browser edition's page, and the state that they share.

use std::sync::{Mutex, PoisonError};

use super::{
    comparing::compare,
    downloads::{download, project_zip},
    editing::{failure_mark, marks, place_of_line, tab_text, tabs},
    files::Files,
    form::read_form,
    opening::open,
    reply::{changes, in_forms, new_project, notes_of},
};
use crate::{
    edit::Edit,
    error::{Error, Result},
    font::FETCH_FONT,
    progress::Progress,
    unicode::CodeMap,
    viewer::{
        Snapshot, answer, failure_as_problem,
        protocol::{Reply, Request},
    },
};

/// A project in memory that answers the page of the browser edition. It serves `web/` alone, and is no public API.
pub struct Workspace {
    files: Files,
    /// The version of the files, and that of the last attempt to load them. They are loaded only when a chart is needed.
    versions: (u64, Option<u64>),
    /// The error is that of a project which has never loaded.
    snapshot: Option<Result<Snapshot>>,
    progress: Reporter,
}

/// Passes the stage, the steps done and the count of steps to the page.
struct Reporter {
    report: fn(&str, usize, usize),
    state: Mutex<(&'static str, usize, usize)>,
}

impl Progress for Reporter {
    fn begin(&self, stage: &'static str, steps: usize) {
        *self.state.lock().unwrap_or_else(PoisonError::into_inner) = (stage, 0, steps);
        (self.report)(stage, 0, steps);
    }

    fn step(&self) {
        let (stage, done, steps) = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        *done += 1;
        (self.report)(stage, *done, *steps);
    }
}

impl Workspace {
    /// `fetch_font` gives a bundled font by its name. `report` is told how far a long job has come.
    pub fn new(fetch_font: fn(&str) -> Vec<u8>, report: fn(&str, usize, usize)) -> Self {
        FETCH_FONT.get_or_init(|| fetch_font);
        let progress = Reporter { report, state: Mutex::default() };
        Self { files: Files::default(), versions: (0, None), snapshot: None, progress }
    }

    /// Answers a request in JSON. Files travel in both directions as `parts`.
    pub fn answer(&mut self, request: &str, parts: Vec<Vec<u8>>) -> (String, Vec<Vec<u8>>) {
        let request = serde_json::from_str(request).map_err(|error| Error::settings(error.to_string()));
        let reply = request.and_then(|request| self.reply(request, parts));
        reply.unwrap_or_else(|error| Reply::Failure { error: error.message.worded(in_forms) }).into_parts()
    }

    fn reply(&mut self, request: Request, parts: Vec<Vec<u8>>) -> Result<Reply> {
        let named = |paths: Vec<String>| Vec::from_iter(paths.into_iter().zip(parts));
        match request {
            Request::Update { version, environment, paths, removed, is_whole } => {
                if is_whole {
                    (self.files, self.snapshot) = (Files::default(), None);
                }
                removed.iter().for_each(|path| _ = self.files.contents.remove(path));
                named(paths).into_iter().for_each(|(path, bytes)| self.files.put(path, bytes));
                (self.files.environment, self.versions.0) = (environment, version);
                Ok(Reply::Update)
            }
            Request::Tabs => tabs(&self.files),
            Request::Text { path, name } => tab_text(&self.files, &path, &name),
            Request::Marks => match self.snapshot().as_ref().and_then(Snapshot::checked) {
                Ok((_, findings)) => Ok(Reply::Marks { marks: marks(findings) }),
                Err(error) => Ok(Reply::Marks { marks: Vec::from_iter(failure_mark(error)) }),
            },
            Request::Form => read_form(&self.files).map(Reply::Form),
            Request::Edit { edit } => {
                let mut files = self.files.clone();
                files.edit(&edit).map(|notes| changes(&self.files, &files, notes_of(&notes)))
            }
            Request::Open { paths, intent } => open(&self.files, named(paths), intent),
            Request::Renumber { name, map } => {
                let (map, mut files) = (map.parse::<CodeMap>().map_err(Error::settings)?, self.files.clone());
                let notes = notes_of(&files.edit(&Edit::Move(vec![map]))?);
                Ok(new_project(&format!("{name}-{}", map.to.first), &files, notes))
            }
            Request::Download { name, format, only } => download(&self.files, &name, format, only, &self.progress),
            Request::Zip { name } => project_zip(&self.files, &name),
            Request::Compare { paths } => compare(&self.files, named(paths), &self.progress),
            about_the_chart => self.view(about_the_chart),
        }
    }

    /// The snapshot of the present files.
    fn snapshot(&mut self) -> &Result<Snapshot> {
        let version = self.versions.0;
        let is_current = self.versions.1.replace(version) == Some(version);
        let load = || self.files.load().map(|(chart, _)| chart);
        let snapshot = match self.snapshot.take() {
            Some(snapshot) if is_current => snapshot,
            Some(Ok(earlier)) => Ok(earlier.edited(version, load())),
            _ => load().map(|chart| Snapshot::showing(version, chart, None)),
        };
        self.snapshot.insert(snapshot)
    }

    fn view(&mut self, request: Request) -> Result<Reply> {
        let version = self.versions.0;
        match (self.snapshot(), request) {
            (Ok(snapshot), Request::Line { name, line }) => Ok(place_of_line(&snapshot.shown.chart, &name, line)),
            (Ok(snapshot), request) => answer(snapshot, request, in_forms),
            (Err(_), Request::State { .. }) => {
                Ok(Reply::State { version, chart: 0, is_outdated: true, title: None, sections: Vec::new() })
            }
            (Err(error), Request::Problems) => Ok(failure_as_problem(error, in_forms)),
            (Err(error), _) => Err(error.clone()),
        }
    }
}
