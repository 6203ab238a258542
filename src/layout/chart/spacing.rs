//! How far apart the lines of a names list stand.

use crate::template::{Pt, Template};

/// What a line is, as far as its distance from its neighbours goes.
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

pub(super) fn distance(template: &Template, previous: LineKind, next: LineKind) -> Pt {
    use LineKind::*;
    let spacing = &template.list.spacing;
    let usual = match (previous, next) {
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
    if previous == Marked { (usual - spacing.tighter_after_marked).max(usual / 2.0) } else { usual }
}
