//! The chart that the viewer shows, and the result of loading the last save.

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use super::{
    problems::{failure_as_problem, find_problems, is_quickly_printed, list_problems},
    protocol::{Problems, Reply, Section},
    section::{SPECIMEN, SectionView},
};
use crate::{
    advice::Wording,
    compile::LoadedChart,
    document::{Diagnostic, Rule},
    error::{Error, Result},
};

/// The viewer's state after one save.
pub(crate) struct Snapshot {
    /// Goes up by one with each save.
    pub version: u64,
    pub shown: Arc<ShownChart>,
    /// The result of the last save, if it is not shown: an error, or a chart with more unreadable lines.
    rejected: Option<Result<Arc<LoadedChart>>>,
    findings: OnceLock<Vec<Diagnostic>>,
}

type Slot = Arc<OnceLock<Result<Arc<SectionView>>>>;

pub(crate) struct ShownChart {
    version: u64,
    pub chart: Arc<LoadedChart>,
    /// The chart that was shown before this one, for marking what changed.
    pub previous: Option<Arc<LoadedChart>>,
    /// A cache of the sections that were requested most recently, by id.
    sections: Mutex<VecDeque<(String, Slot)>>,
}

fn unreadable_lines(chart: &LoadedChart) -> usize {
    let is_unreadable =
        |found: &&Diagnostic| [Rule::Syntax, Rule::MisplacedLine].iter().any(|rule| rule.code() == found.code);
    chart.log.diagnostics.iter().filter(is_unreadable).count()
}

/// Rejects a chart if one of its files looks half written.
/// Such a file is a prefix of its earlier text, and stops in the middle of a line that was not the last.
fn reject_truncated(chart: LoadedChart, before: &LoadedChart) -> Result<LoadedChart> {
    const LINE_ENDS: [char; 2] = ['\r', '\n'];
    for source in chart.log.sources.iter().filter(|source| !source.text.ends_with(LINE_ENDS)) {
        let old = before.log.sources.iter().find(|old| old.name == source.name);
        let lost = old.and_then(|old| old.text.strip_prefix(&source.text)).unwrap_or_default();
        if !lost.starts_with(LINE_ENDS) && lost.trim_end().contains(LINE_ENDS) {
            let problem = "the file stops in the middle of this line, as if half written; if it is whole, end the line";
            return Err(Error::input(problem).on_line(&*source.name, source.lines().count() as u32));
        }
    }
    Ok(chart)
}

impl Snapshot {
    pub fn showing(version: u64, chart: Arc<LoadedChart>, previous: Option<Arc<LoadedChart>>) -> Self {
        let shown = Arc::new(ShownChart { version, chart, previous, sections: Mutex::default() });
        Self { version, shown, rejected: None, findings: OnceLock::new() }
    }

    /// The snapshot after a save. A save with more unreadable lines than before is taken as unfinished, and not shown.
    pub fn followed_by(&self, loaded: Result<LoadedChart>) -> Self {
        match loaded.and_then(|chart| reject_truncated(chart, &self.shown.chart)).map(Arc::new) {
            Ok(chart) if unreadable_lines(&chart) <= unreadable_lines(&self.shown.chart) => {
                Self::showing(self.version + 1, chart, Some(self.shown.chart.clone()))
            }
            rejected => self.rejecting(self.version + 1, rejected),
        }
    }

    /// The snapshot after an edit in the browser. No file is half written there, so every chart that loads is shown.
    pub fn edited(&self, version: u64, loaded: Result<Arc<LoadedChart>>) -> Self {
        match loaded {
            Ok(chart) => Self::showing(version, chart, Some(self.shown.chart.clone())),
            failure => self.rejecting(version, failure),
        }
    }

    fn rejecting(&self, version: u64, rejected: Result<Arc<LoadedChart>>) -> Self {
        Self { version, shown: self.shown.clone(), rejected: Some(rejected), findings: OnceLock::new() }
    }

    /// The chart of the last save, whether it is shown or not.
    pub fn latest(&self) -> std::result::Result<&Arc<LoadedChart>, &Error> {
        self.rejected.as_ref().map_or(Ok(&self.shown.chart), Result::as_ref)
    }

    /// The latest chart, and its findings with the errors first.
    pub fn checked(&self) -> std::result::Result<(&LoadedChart, &[Diagnostic]), &Error> {
        let chart = self.latest()?;
        Ok((chart, self.findings.get_or_init(|| find_problems(chart))))
    }

    pub fn state(&self) -> Reply {
        let chart = &self.shown.chart;
        let blocks =
            chart.blocks().iter().zip(chart.block_ids().zip(chart.block_files())).map(|(block, (id, file))| {
                let range = Some((block.shown.first, block.shown.last));
                Section { id, file, name: chart.context().block_name(block).into(), range }
            });
        let name = chart.design.template.strings.specimen.clone();
        let specimen = Section { id: SPECIMEN.into(), file: format!("{SPECIMEN}.pdf"), name, range: None };
        let last_input = chart.log.sources.last().map(|source| &*source.name);
        Reply::State {
            version: self.version,
            chart: self.shown.version,
            is_outdated: self.rejected.is_some(),
            title: chart.content.document.title().or(last_input).map(Into::into),
            sections: blocks.chain(chart.has_appendix().then_some(specimen)).collect(),
        }
    }

    pub fn problems(&self, wording: Wording) -> Problems {
        match self.checked() {
            Ok((chart, findings)) => list_problems(chart, findings, is_quickly_printed(chart), wording),
            Err(error) => failure_as_problem(error, wording),
        }
    }
}

impl ShownChart {
    /// The section with this id. Simultaneous requests share one layout.
    pub fn section(&self, id: &str) -> Result<Arc<SectionView>> {
        const MAX_CACHED: usize = 6;
        let index = if id == SPECIMEN && self.chart.has_appendix() {
            None
        } else {
            let index = self.chart.block_ids().position(|other| other == id);
            Some(index.ok_or_else(|| Error::input("this section is no longer in the chart"))?)
        };
        let slot = {
            let mut sections = self.sections.lock().unwrap_or_else(PoisonError::into_inner);
            let known =
                sections.iter().position(|(other, _)| other == id).and_then(|position| sections.remove(position));
            let (id, slot) = known.unwrap_or_else(|| (id.into(), Slot::default()));
            sections.push_front((id, slot.clone()));
            sections.truncate(MAX_CACHED);
            slot
        };
        slot.get_or_init(|| SectionView::new(&self.chart, self.previous.as_deref(), index).map(Arc::new)).clone()
    }
}
