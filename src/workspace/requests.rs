//! The requests of the browser edition's page, and the state that they share.

use std::sync::{Mutex, PoisonError};

use super::{
    comparing::compare,
    downloads::{Choice, download, project_zip, split, submission},
    editing::{failure_mark, marks, place_of_line, tab_text, tabs},
    files::Files,
    forms::{draw, font_glyphs, paste, pick, property_values, read_form, remove, rows, sort_order},
    opening::{open, start},
    reply::{changes, in_forms, notes_of},
    standard::{StandardCharts, first_code, standard_sections},
};
use crate::{
    error::{Error, Result},
    font::FETCH_FONT,
    progress::Progress,
    unicode::{CodePoint, CodeRange, unicode_block},
    viewer::{
        Snapshot, answer, failure_as_problem,
        protocol::{Reply, Request},
        search,
    },
};

/// A project in memory that answers the page of the browser edition. It serves `web/` alone, and is no public API.
pub struct Workspace {
    files: Files,
    /// The version of the files, and that of the last attempt to load them. They are loaded only when a chart is needed.
    versions: (u64, Option<u64>),
    /// The error is that of a project which has never loaded.
    snapshot: Option<Result<Snapshot>>,
    standard: StandardCharts,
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
        Self {
            files: Files::default(),
            versions: (0, None),
            snapshot: None,
            standard: StandardCharts::default(),
            progress,
        }
    }

    /// Answers a request in JSON. Files travel in both directions as `parts`.
    pub fn answer(&mut self, request: &str, parts: Vec<Vec<u8>>) -> (String, Vec<Vec<u8>>) {
        let request = serde_json::from_str(request).map_err(|error| Error::settings(error.to_string()));
        let reply = request.and_then(|request| self.reply(request, parts));
        reply.unwrap_or_else(|error| Reply::Failure { error: error.message.worded(in_forms) }).into_parts()
    }

    fn reply(&mut self, request: Request, parts: Vec<Vec<u8>>) -> Result<Reply> {
        let mut parts = parts.into_iter();
        let mut named = |paths: Vec<String>| Vec::from_iter(paths.into_iter().zip(&mut parts));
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
            Request::Standard => Ok(standard_sections()),
            Request::Rows => Ok(rows(&*self.files.chart()?)),
            Request::SortOrder => Ok(sort_order(&*self.files.chart()?)),
            Request::Properties { code } => Ok(property_values(&*self.files.chart()?, code)),
            Request::FontGlyphs { font, filter, count } => font_glyphs(&*self.files.chart()?, font, &filter, count),
            Request::Edit { edit } => self.change(|files| Ok(notes_of(&files.edit(&edit)?))),
            Request::Remove { code } => self.change(|files| Ok(notes_of(&remove(files, code)?))),
            Request::Pick { font, glyphs, selector } => {
                self.change(|files| Ok(notes_of(&pick(files, font, glyphs, selector)?)))
            }
            Request::Draw { code } => {
                self.change(|files| Ok(notes_of(&draw(files, code, parts.next().unwrap_or_default())?)))
            }
            Request::Paste { text, at } => self.change(|files| paste(files, &text, at)),
            Request::Open { paths, intent } => open(&self.files, named(paths), intent),
            Request::Start { script, at, paths } => start(&self.files, script, at, named(paths)),
            Request::Download { name, format, only, block, dpi } => {
                download(&self.files, &name, Choice { format, only, block, dpi }, &self.progress)
            }
            Request::Submission { name } => submission(&self.files, &name, &self.progress),
            Request::Split { name } => split(&self.files, &name, &self.progress),
            Request::Zip { name } => project_zip(&self.files, &name),
            Request::Compare { paths } => compare(&self.files, named(paths), &self.progress),
            about_the_chart => self.view(about_the_chart),
        }
    }

    /// Does `work` on a copy of the files. The page stores the changes and sends them back, so their chart is kept.
    fn change(&mut self, work: impl FnOnce(&mut Files) -> Result<Vec<String>>) -> Result<Reply> {
        let mut files = self.files.clone();
        let notes = work(&mut files)?;
        self.files.loaded = files.loaded.take();
        Ok(changes(&self.files, &files, notes))
    }

    /// The snapshot of the present files.
    fn snapshot(&mut self) -> &Result<Snapshot> {
        let version = self.versions.0;
        let is_current = self.versions.1.replace(version) == Some(version);
        let mut load = || self.files.chart();
        let snapshot = match self.snapshot.take() {
            Some(snapshot) if is_current => snapshot,
            Some(Ok(earlier)) => Ok(earlier.edited(version, load())),
            _ => load().map(|chart| Snapshot::showing(version, chart, None)),
        };
        self.snapshot.insert(snapshot)
    }

    fn is_only_in_standard(&mut self, code: CodePoint) -> bool {
        let blocks = self.snapshot().as_ref().map_or(&[][..], |snapshot| snapshot.shown.chart.blocks());
        unicode_block(code).is_some()
            && !code.is_private_use()
            && blocks.iter().all(|block| !block.overlaps(CodeRange::single(code)))
    }

    /// What is not in the project's chart is shown as the standard has it.
    fn view(&mut self, mut request: Request) -> Result<Reply> {
        let standard = match &mut request {
            Request::Outline { section } | Request::Page { section, .. } => {
                let first = first_code(section).inspect(|first| *section = first.to_string());
                first.map(|first| self.standard.of(first, &self.files))
            }
            Request::Character { code } | Request::Glyph { code } if self.is_only_in_standard(*code) => {
                Some(self.standard.of(*code, &self.files))
            }
            Request::Thumbnail { code } if self.is_only_in_standard(*code) => Some(self.standard.any(&self.files)),
            _ => None,
        };
        if let Some(snapshot) = standard {
            return answer(snapshot?, request, in_forms);
        }
        let version = self.versions.0;
        match (self.snapshot(), request) {
            (snapshot, Request::Search { text }) => {
                Ok(search(snapshot.as_ref().ok().map(|own| &*own.shown.chart), &text, true))
            }
            (Ok(snapshot), Request::Line { name, line }) => Ok(place_of_line(&snapshot.shown.chart, &name, line)),
            (Ok(snapshot), request) => answer(snapshot, request, in_forms),
            (Err(_), Request::State { .. }) => {
                Ok(Reply::State { version, chart: 0, is_outdated: true, title: None, sections: Vec::new() })
            }
            (Err(error), Request::Problems) => Ok(Reply::Problems(failure_as_problem(error, in_forms))),
            (Err(error), _) => Err(error.clone()),
        }
    }
}
