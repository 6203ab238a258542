//! Distributes lines over columns and pages.

use std::collections::VecDeque;

use super::sidebar::{MarginSide, SidebarLine, Sidebars};
use crate::{
    frame::{Frame, Point, Rect, RegionKind},
    template::{Colour, Pt},
    unicode::{CodePoint, CodeRange},
};

/// A line to place in a column. Its baseline is at y = 0, and the left edge of its column is at x = 0.
#[derive(Clone, Default)]
pub(crate) struct Line {
    pub frame: Frame,
    /// The distance from the previous baseline to this line's baseline.
    pub distance: Pt,
    /// The distance from the top of the column to the baseline, if this line starts a column.
    pub from_top: Pt,
    /// The room that the line needs below its baseline.
    pub depth: Pt,
    /// The background colours of the line.
    pub tints: Vec<Colour>,
    pub sidebars: Vec<SidebarLine>,
}

impl Line {
    pub fn new(frame: Frame, distance: Pt, from_top: Pt) -> Self {
        Self { frame, distance, from_top, ..Self::default() }
    }
}

/// Lines that stay in one column, unless no column is tall enough.
#[derive(Clone, Default)]
pub(crate) struct LineGroup {
    pub lines: Vec<Line>,
    /// Whether the group must be in the same column as the start of the next group.
    pub keep_with_next: bool,
    pub starts_column: bool,
    /// The code point that the group adds to the range in the running header.
    pub code: Option<CodePoint>,
    /// The region to record for the group. It covers the group's lines in the first column that they are in.
    pub region: Option<RegionKind>,
}

impl LineGroup {
    pub fn of(lines: Vec<Line>) -> Self {
        Self { lines, ..Self::default() }
    }

    pub fn kept_with_next(self) -> Self {
        Self { keep_with_next: true, ..self }
    }
}

/// The positions and size of the columns on a page.
pub(crate) struct ColumnSet {
    /// The left edge of each column, and the margin that takes its sidebars.
    pub lefts: Vec<(Pt, MarginSide)>,
    pub width: Pt,
    pub top: Pt,
    pub bottom: Pt,
    /// How far the area of a line reaches above and below its baseline.
    pub band: (Pt, Pt),
    /// The same for its tint, which leaves a white gap between entries.
    pub tint_band: (Pt, Pt),
}

/// In a longer run of pages, each is packed as soon as it is full.
pub(crate) const UNPACKED_PAGES: usize = 16;

/// A page before it has a number or a place on the paper.
#[derive(Clone, Default)]
pub(crate) struct PageBody {
    pub frame: Frame,
    pub margins: Sidebars,
    /// The first and last code point on the page, for the running header.
    pub span: Option<CodeRange>,
    pub columns_used: usize,
}

/// Places `groups` in `columns`, on as many pages as they need.
pub(crate) fn flow(groups: Vec<LineGroup>, columns: &ColumnSet) -> Vec<PageBody> {
    let mut flow = Flow::new(columns);
    flow.extend(groups);
    flow.finish()
}

/// Places groups as they come, so that the lines of a long list are never all in memory.
pub(crate) struct Flow<'a> {
    columns: &'a ColumnSet,
    /// Groups that are kept with one that has not come yet.
    waiting: VecDeque<LineGroup>,
    bodies: Vec<PageBody>,
    body: PageBody,
    column: usize,
    /// The baseline of the last line in this column, or `None` if the column is empty.
    baseline: Option<Pt>,
    /// Sidebars that are waiting for the next page.
    overflow: VecDeque<(MarginSide, SidebarLine)>,
}

impl Extend<LineGroup> for Flow<'_> {
    fn extend<I: IntoIterator<Item = LineGroup>>(&mut self, groups: I) {
        groups.into_iter().for_each(|group| self.push(group));
    }
}

impl<'a> Flow<'a> {
    pub fn new(columns: &'a ColumnSet) -> Self {
        let (waiting, bodies, body, overflow) = Default::default();
        Self { columns, waiting, bodies, body, column: 0, baseline: None, overflow }
    }

    pub fn push(&mut self, group: LineGroup) {
        let ends_chain = !group.keep_with_next;
        self.waiting.push_back(group);
        if ends_chain {
            self.place_waiting();
        }
    }

    pub fn finish(mut self) -> Vec<PageBody> {
        self.place_waiting();
        while self.body.columns_used > 0 || !self.overflow.is_empty() || !self.body.margins.is_empty() {
            self.next_page();
        }
        self.bodies
    }

    fn place_waiting(&mut self) {
        let mut groups = std::mem::take(&mut self.waiting);
        let mut groups_left_in_chain = 0;
        while let Some(group) = groups.front() {
            if group.starts_column && self.baseline.is_some() {
                self.next_column();
            }
            if groups_left_in_chain == 0 {
                let follows = |index: &usize| groups[index - 1].keep_with_next && !groups[*index].starts_column;
                groups_left_in_chain = 1 + (1..groups.len()).take_while(follows).count();
                self.make_room(groups.range(..groups_left_in_chain).flat_map(|group| &group.lines));
            }
            // A chain of groups that is taller than a column is split, but each heading stays with the line after it.
            let next_first_line =
                groups.get(1).filter(|_| group.keep_with_next).into_iter().flat_map(|next| next.lines.iter().take(1));
            self.make_room(group.lines.iter().chain(next_first_line));
            groups_left_in_chain -= 1;
            if let Some(group) = groups.pop_front() {
                self.place(group);
            }
        }
        self.waiting = groups;
    }

    fn side(&self) -> MarginSide {
        self.columns.lefts[self.column].1
    }

    /// The baseline of `line` after a line at `previous`, and the y at which its sidebars end.
    /// The line moves down if necessary, so that its sidebars are beside it.
    fn position(&self, line: &Line, previous: Option<Pt>, sidebar_end: Pt, margins: &Sidebars) -> (Pt, Pt) {
        let baseline = previous.map_or(self.columns.top + line.from_top, |previous| previous + line.distance);
        if line.sidebars.is_empty() {
            return (baseline, sidebar_end);
        }
        let height = line.sidebars.iter().map(|sidebar| sidebar.height).sum();
        let baseline = margins.first_free_baseline(self.side(), baseline.max(sidebar_end), height);
        (baseline, baseline + height)
    }

    fn fits<'l>(&self, lines: impl Iterator<Item = &'l Line>, mut previous: Option<Pt>, margins: &Sidebars) -> bool {
        let mut sidebar_end = Pt::ZERO;
        lines.into_iter().all(|line| {
            let baseline;
            (baseline, sidebar_end) = self.position(line, previous, sidebar_end, margins);
            previous = Some(baseline);
            let last_sidebar = sidebar_end - line.sidebars.last().map_or(sidebar_end, |sidebar| sidebar.height);
            (baseline + line.depth).max(last_sidebar) <= self.columns.bottom
        })
    }

    /// Moves to the first column that has room for `lines`. Does nothing if they would not fit in an empty column.
    fn make_room<'l>(&mut self, lines: impl Iterator<Item = &'l Line> + Clone) {
        if !self.fits(lines.clone(), self.baseline, &self.body.margins)
            && self.fits(lines.clone(), None, &Sidebars::default())
        {
            while !self.fits(lines.clone(), self.baseline, &self.body.margins) {
                self.next_column();
            }
        }
    }

    fn place(&mut self, group: LineGroup) {
        let (mut area, mut last_baseline): (Option<Rect>, _) = (None, Pt::ZERO);
        let mut region = group.region;
        for line in group.lines {
            let too_low = |flow: &Self| {
                flow.position(&line, flow.baseline, Pt::ZERO, &flow.body.margins).0 + line.depth > flow.columns.bottom
            };
            while too_low(self) && (self.baseline.is_some() || !self.body.margins.is_empty()) {
                self.close_region(area.take(), &mut region);
                self.next_column();
            }
            let (baseline, _) = self.position(&line, self.baseline, Pt::ZERO, &self.body.margins);
            let left = self.columns.lefts[self.column].0;
            let (above, below) = self.columns.band;
            let band = Rect::new(left, baseline - above, self.columns.width, above + below.max(line.depth));
            // Within a group the tints join up, and must not cover the line above.
            let (above, below) = self.columns.tint_band;
            let top =
                area.map_or(baseline - above, |_| (last_baseline + below).max(baseline - above - line.distance / 2.0));
            self.body.frame.tint(Rect { top, bottom: baseline + below.max(line.depth), ..band }, &line.tints);
            last_baseline = baseline;
            area = Some(Rect { top: area.map_or(band.top, |area| area.top), ..band });
            self.body.frame.place(line.frame, Point::new(left, baseline));
            self.place_sidebars(self.side(), line.sidebars, baseline);
            self.baseline = Some(baseline);
            self.body.columns_used = self.column + 1;
            if let Some(code) = group.code {
                self.body.span = Some(CodeRange::new(self.body.span.map_or(code, |span| span.first), code));
            }
        }
        self.close_region(area, &mut region);
    }

    fn close_region(&mut self, area: Option<Rect>, region: &mut Option<RegionKind>) {
        if let Some((rect, kind)) = area.and_then(|rect| Some((rect, region.take()?))) {
            self.body.frame.region(rect, kind);
        }
    }

    fn place_sidebars(&mut self, side: MarginSide, sidebars: Vec<SidebarLine>, mut baseline: Pt) {
        for sidebar in sidebars {
            if baseline > self.columns.bottom || self.overflow.back().is_some_and(|(waiting, _)| *waiting == side) {
                self.overflow.push_back((side, sidebar));
            } else {
                baseline = self.body.margins.put(side, sidebar, baseline);
            }
        }
    }

    fn next_column(&mut self) {
        self.baseline = None;
        self.column += 1;
        if self.column == self.columns.lefts.len() {
            self.next_page();
        }
    }

    fn next_page(&mut self) {
        if self.bodies.len() >= UNPACKED_PAGES {
            self.body.frame.pack();
        }
        self.bodies.push(std::mem::take(&mut self.body));
        (self.column, self.baseline) = (0, None);
        while let Some((side, sidebar)) = self.overflow.pop_front() {
            let baseline =
                self.body.margins.first_free_baseline(side, self.columns.top + self.columns.band.0, sidebar.height);
            if baseline > self.columns.bottom && !self.body.margins.is_empty() {
                self.overflow.push_front((side, sidebar));
                break;
            }
            self.body.margins.put(side, sidebar, baseline);
        }
    }
}
