//! The settings of a comparison.

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct DiffOptions {
    /// Whether page numbers and footers count.
    pub with_footers: bool,
}
