//! Lays out sidebars, which are notes in the margin.

use crate::{
    frame::{Frame, Point},
    layout::{context::Context, inline::Paragraph},
    template::{Pt, Template},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum MarginSide {
    Left,
    Right,
    /// The outer margin. Whether it is on the left or right is known only when the page has a number.
    Outer,
}

/// One line of a note, with its baseline at y = 0.
#[derive(Clone)]
pub(crate) struct SidebarLine {
    frame: Frame,
    width: Pt,
    /// The distance from this line's baseline to the next line's.
    pub height: Pt,
}

/// The margin that takes the sidebars of a column whose middle is at `centre`.
pub(super) fn side_of(template: &Template, centre: Pt) -> MarginSide {
    match centre < template.text_width() * 0.49 {
        _ if template.page.mirror => MarginSide::Outer,
        true if template.page.margins.inner >= template.page.margins.outer => MarginSide::Left,
        _ => MarginSide::Right,
    }
}

/// Breaks the sidebar `text` into lines. Returns `None` if the margin is too narrow to hold a note.
pub(crate) fn sidebar_lines(context: Context, text: &str) -> Option<Vec<SidebarLine>> {
    const MIN_EMS: f32 = 4.0;
    let (template, style) = (context.template, &context.text().sidebar);
    let width = template.page.margins.outer - template.sidebar.gap - template.sidebar.edge;
    if width < style.size * MIN_EMS {
        return None;
    }
    let lines = Paragraph::of(context, text, style).lines(width, Pt::ZERO).into_iter();
    let mut sidebars: Vec<SidebarLine> =
        lines.map(|line| SidebarLine { frame: line.frame, width: line.width, height: style.line_height() }).collect();
    sidebars.last_mut()?.height += style.size * 0.25;
    Some(sidebars)
}

/// The sidebar lines of one page, each with its margin and baseline, from the top down.
#[derive(Clone, Default)]
pub(crate) struct Sidebars(Vec<(MarginSide, Pt, SidebarLine)>);

impl Sidebars {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The first baseline at or below `baseline` where the margin `side` has `height` of free room.
    pub fn first_free_baseline(&self, side: MarginSide, mut baseline: Pt, height: Pt) -> Pt {
        const TOLERANCE: Pt = Pt(0.01);
        for (_, taken, sidebar) in self.0.iter().filter(|(line_side, ..)| *line_side == side) {
            if *taken + TOLERANCE < baseline + height && baseline < *taken + sidebar.height {
                baseline = *taken + sidebar.height;
            }
        }
        baseline
    }

    /// Adds `sidebar` at `baseline`, and returns the baseline for the next line.
    pub fn put(&mut self, side: MarginSide, sidebar: SidebarLine, baseline: Pt) -> Pt {
        let next = baseline + sidebar.height;
        self.0.insert(self.0.partition_point(|(_, other, _)| *other <= baseline), (side, baseline, sidebar));
        next
    }

    /// Draws the notes beside the text area, which starts at x = 0.
    pub fn draw(self, frame: &mut Frame, template: &Template, is_left_page: bool) {
        for (side, baseline, sidebar) in self.0 {
            let on_left = side == MarginSide::Left || (side == MarginSide::Outer && is_left_page);
            let x = if on_left {
                -template.sidebar.gap - sidebar.width
            } else {
                template.text_width() + template.sidebar.gap
            };
            frame.place(sidebar.frame, Point::new(x, baseline));
        }
    }
}
