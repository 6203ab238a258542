//! The chart in view, and what became of the last save.

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, OnceLock, PoisonError},
    time::SystemTime,
};

use serde_json::{Value, json};

use super::section::{SPECIMEN, SectionView};
use crate::{
    document::{Diagnostic, Rule, Severity},
    error::{Error, Result},
    project::Chart,
    read::LineFinder,
};

pub(super) struct Snapshot {
    /// Counts saves. It starts from the clock, so that a page left open notices a new server.
    pub version: u64,
    pub shown: Arc<ShownChart>,
    /// Why the last save is not the one shown.
    rejected: Option<Result<Chart>>,
}

type Slot = Arc<OnceLock<Result<Arc<SectionView>>>>;

pub(super) struct ShownChart {
    version: u64,
    pub chart: Arc<Chart>,
    /// The chart before it, for marking what changed.
    pub previous: Option<Arc<Chart>>,
    /// The sections last asked for.
    sections: Mutex<VecDeque<(String, Slot)>>,
}

fn unread_lines(chart: &Chart) -> usize {
    let is_unread =
        |found: &&Diagnostic| [Rule::Syntax, Rule::MisplacedLine].iter().any(|rule| rule.code() == found.code);
    chart.reading_diagnostics().iter().filter(is_unread).count()
}

/// Refuses a file that is the start of what it was, and stops in the middle of a line that others followed.
fn unless_cut_short(chart: Chart, before: &Chart) -> Result<Chart> {
    const LINE_ENDS: [char; 2] = ['\r', '\n'];
    for source in chart.sources.iter().filter(|source| !source.text.ends_with(LINE_ENDS)) {
        let old = before.sources.iter().find(|old| old.name == source.name);
        let lost = old.and_then(|old| old.text.strip_prefix(&source.text)).unwrap_or_default();
        if !lost.starts_with(LINE_ENDS) && lost.trim_end().contains(LINE_ENDS) {
            return Err(Error::input(format!(
                "{}:{}: the file stops in the middle of this line, as if half written; if it is whole, end the line",
                source.name,
                source.lines().count()
            )));
        }
    }
    Ok(chart)
}

impl Snapshot {
    pub fn first(chart: Chart) -> Self {
        let version = SystemTime::UNIX_EPOCH.elapsed().map_or(1, |time| time.as_millis() as u64);
        Self::showing(version, chart, None)
    }

    fn showing(version: u64, chart: Chart, previous: Option<Arc<Chart>>) -> Self {
        Self {
            version,
            shown: Arc::new(ShownChart { version, chart: Arc::new(chart), previous, sections: Mutex::default() }),
            rejected: None,
        }
    }

    /// A save with more lines that cannot be read than before is taken to be half done.
    pub fn followed_by(&self, loaded: Result<Chart>) -> Self {
        match loaded.and_then(|chart| unless_cut_short(chart, &self.shown.chart)) {
            Ok(chart) if unread_lines(&chart) <= unread_lines(&self.shown.chart) => {
                Self::showing(self.version + 1, chart, Some(self.shown.chart.clone()))
            }
            rejected => Self { version: self.version + 1, shown: self.shown.clone(), rejected: Some(rejected) },
        }
    }

    pub fn state(&self) -> Value {
        let chart = &self.shown.chart;
        let blocks = chart.blocks().iter().zip(chart.block_ids().zip(chart.block_files())).map(|(block, (id, file))| {
            json!({"id": id, "file": file, "name": chart.context().block_name(block), "first": block.shown.first, "last": block.shown.last})
        });
        let specimen = chart.has_specimen().then(|| json!({"id": SPECIMEN, "name": chart.template.strings.specimen}));
        let name = chart.sources.last().map(|source| &*source.name);
        json!({
            "version": self.version,
            "chart": self.shown.version,
            "is_outdated": self.rejected.is_some(),
            "title": chart.document.title().or(name),
            "sections": Value::from_iter(blocks.chain(specimen)),
        })
    }

    /// Of the last save, each with its line of the source.
    pub fn diagnostics(&self) -> Value {
        const MAX_RESULTS: usize = 200;
        let chart = match &self.rejected {
            Some(Err(error)) => return json!({"failure": error.to_string(), "count": 0, "diagnostics": []}),
            Some(Ok(chart)) => chart,
            None => &self.shown.chart,
        };
        let mut all = chart.check();
        all.sort_by_key(|found| found.severity != Severity::Error);
        let mut lines = LineFinder::new(&chart.sources);
        let mut listed = Vec::new();
        for found in all.iter().take(MAX_RESULTS) {
            let mut value = json!(found);
            let line = lines.line(&found.file, found.line);
            value["source"] = json!(line.map(|line| line.chars().take(300).collect::<String>()));
            listed.push(value);
        }
        json!({"failure": null, "count": all.len(), "diagnostics": listed})
    }
}

impl ShownChart {
    /// `None` if there is no such section. It is laid out once, however many ask at the same time.
    pub fn section(&self, id: &str) -> Option<Result<Arc<SectionView>>> {
        const KEPT: usize = 6;
        let index = if id == SPECIMEN && self.chart.has_specimen() {
            None
        } else {
            Some(self.chart.block_ids().position(|own| own == id)?)
        };
        let slot = {
            let mut sections = self.sections.lock().unwrap_or_else(PoisonError::into_inner);
            let known = sections.iter().position(|(own, _)| own == id).and_then(|position| sections.remove(position));
            let (id, slot) = known.unwrap_or_else(|| (id.into(), Slot::default()));
            sections.push_front((id, slot.clone()));
            sections.truncate(KEPT);
            slot
        };
        Some(slot.get_or_init(|| SectionView::new(self, index).map(Arc::new)).clone())
    }
}
