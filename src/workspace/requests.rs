//! The requests of the browser edition's page, and the state that they share.

use std::sync::{Mutex, PoisonError};

use serde::Deserialize;
use serde_json::json;

use super::{
    comparing::compare,
    downloads::{Download, download, project_zip},
    editing::{failure_mark, marks, place_of_line, tab_text, tabs},
    files::{Environment, Files},
    form::{Setting, change_setting, read_form},
    opening::{Intent, open},
    renumbering::renumbered,
    reply::{Reply, in_forms},
};
use crate::{
    error::{Error, Result},
    font::FETCH_FONT,
    progress::Progress,
    viewer::{Answer, Parameters, Refusal, Snapshot, answer, failure_json},
};

/// `paths` are the names of the parts that travel beside a request.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "snake_case")]
enum Request {
    /// Writes and removes files. With `is_whole`, these are all the files, and the last chart is forgotten.
    Update {
        version: u64,
        environment: Environment,
        paths: Vec<String>,
        removed: Vec<String>,
        is_whole: bool,
    },
    /// One of the routes that the preview also has.
    View {
        path: String,
        query: Parameters,
    },
    Tabs,
    Text {
        path: String,
        name: String,
    },
    Marks,
    Line {
        name: String,
        line: u32,
    },
    Form,
    Set {
        setting: Setting,
    },
    Open {
        paths: Vec<String>,
        intent: Intent,
    },
    Renumber {
        name: String,
        map: String,
    },
    Download {
        name: String,
        what: Download,
    },
    Zip {
        name: String,
    },
    Compare {
        paths: Vec<String>,
    },
}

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

    /// Answers a request in JSON. Files travel in both directions as `parts`. A failed request gets `{"error": TEXT}`.
    pub fn answer(&mut self, request: &str, parts: Vec<Vec<u8>>) -> (String, Vec<Vec<u8>>) {
        match serde_json::from_str(request)
            .map_err(|error| Error::settings(error.to_string()))
            .and_then(|request| self.reply(request, parts))
        {
            Ok(Reply { head, parts }) => (head.to_string(), parts),
            Err(error) => (json!({"error": error.message.worded(in_forms)}).to_string(), Vec::new()),
        }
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
                Ok(Reply::json(json!({})))
            }
            Request::View { path, query } => self.view(&path, &query),
            Request::Tabs => tabs(&self.files).map(Reply::json),
            Request::Text { path, name } => tab_text(&self.files, &path, &name).map(Reply::json),
            Request::Marks => {
                let checked = self.snapshot().as_ref().and_then(Snapshot::checked);
                Ok(Reply::json(match checked {
                    Ok((_, findings)) => json!({"marks": marks(findings)}),
                    Err(error) => json!({"marks": Vec::from_iter(failure_mark(error))}),
                }))
            }
            Request::Line { name, line } => {
                let place = |snapshot: &Snapshot| place_of_line(&snapshot.shown.chart, &name, line);
                Ok(Reply::json(self.snapshot().as_ref().map_or(json!({}), place)))
            }
            Request::Form => read_form(&self.files).map(Reply::json),
            Request::Set { setting } => change_setting(&self.files, setting),
            Request::Open { paths, intent } => open(&self.files, named(paths), intent),
            Request::Renumber { name, map } => renumbered(&self.files, &name, &map),
            Request::Download { name, what } => download(&self.files, &name, what, &self.progress),
            Request::Zip { name } => project_zip(&self.files, &name),
            Request::Compare { paths } => compare(&self.files, named(paths), &self.progress),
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
            _ => load().map(|chart| Snapshot::first(version, chart)),
        };
        self.snapshot.insert(snapshot)
    }

    fn view(&mut self, path: &str, query: &Parameters) -> Result<Reply> {
        let version = self.versions.0;
        let snapshot = match (self.snapshot(), path) {
            (Ok(snapshot), _) => snapshot,
            (Err(_), "state") => {
                let state = json!({"version": version, "chart": 0, "is_outdated": true, "title": null, "sections": []});
                return Ok(Reply::json(state));
            }
            (Err(error), "diagnostics") => return Ok(Reply::json(failure_json(error, in_forms))),
            (Err(error), _) => return Err(error.clone()),
        };
        match answer(snapshot, path, query, in_forms) {
            Ok(Answer { media_type, body }) => Ok(Reply::file("", media_type, body, Vec::new())),
            Err(Refusal::Failed(error)) => Err(error),
            Err(Refusal::Malformed(problem)) => Err(Error::input(problem)),
            Err(Refusal::NotFound) => Err(Error::input("this is no longer in the chart")),
        }
    }
}
