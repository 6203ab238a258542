//! Computes the positions of the columns on a page.

use super::{breaking::ColumnSet, sidebar::side_of};
use crate::{layout::context::Context, template::Pt};

/// Columns of `width` that start at `lefts`.
pub(crate) fn columns_at(context: Context, lefts: impl Iterator<Item = Pt>, width: Pt) -> ColumnSet {
    let template = context.template;
    let pitch = *template.list.spacing.entry * template.list_scale();
    ColumnSet {
        lefts: lefts.map(|left| (left, side_of(template, left + width / 2.0))).collect(),
        width,
        top: template.text_top(),
        bottom: template.text_bottom() - template.list.last_baseline,
        band: (pitch * 0.75, pitch * 0.22),
        tint_band: (template.list.tint_above * template.list_scale(), template.list.tint_below * template.list_scale()),
    }
}

/// `count` columns of `width` across the text area.
pub(crate) fn columns_across(context: Context, (count, width): (usize, Pt)) -> ColumnSet {
    columns_at(context, (0..count).map(|index| (width + context.template.list.column_gap) * index as f32), width)
}
