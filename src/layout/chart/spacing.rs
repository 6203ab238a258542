//! The vertical distances between the lines of a names list.

use crate::template::{Pt, Template};

/// The kind of a line, which decides its distance from its neighbours.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LineKind {
    Name,
    WrappedName,
    Alias,
    PlainNote,
    Marked,
    Wrapped { with_glyph: bool },
    Subheader,
    WrappedSubheader,
    Notice,
    BlockReference,
}

/// The distance from the baseline of a `previous` line to that of a `next` line, at the font size `list.for_size`.
pub(super) fn distance(template: &Template, previous: LineKind, next: LineKind) -> Pt {
    use LineKind::*;
    let spacing = &template.list.spacing;
    let base_distance = match (previous, next) {
        (_, WrappedSubheader) => *spacing.entry,
        (Notice, Notice) => *spacing.notice,
        (Notice, Subheader) => *spacing.notice_to_subheader,
        (Notice, BlockReference | Marked) => *spacing.notice_to_reference,
        (Notice, _) => *spacing.after_notice,
        (_, Subheader) => *spacing.subheader,
        (Subheader | WrappedSubheader, _) => *spacing.after_subheader,
        (_, BlockReference) => *spacing.block_reference,
        (_, Name | Notice) => *spacing.entry,
        (_, WrappedName) => *spacing.wrapped_name,
        (_, Alias) => *spacing.alias,
        (_, PlainNote) => *spacing.plain_note,
        (_, Marked) => *spacing.marked,
        (_, Wrapped { with_glyph: false }) => *spacing.wrapped,
        (_, Wrapped { with_glyph: true }) => *spacing.wrapped + spacing.looser_with_glyph,
    };
    if previous == Marked {
        (base_distance - spacing.tighter_after_marked).max(base_distance / 2.0)
    } else {
        base_distance
    }
}
