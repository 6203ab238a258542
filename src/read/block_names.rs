//! The names of blocks that the input does not name.

/// A template gives these names. The defaults are for reading with no template.
#[derive(Debug, Clone, PartialEq, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BlockNames {
    pub untitled: String,
    /// For noncharacters that lie in no block of the standard.
    pub unassigned: String,
    /// For ideographs that lie in no block of the standard.
    pub ideographs: String,
    /// Stands between the name of a charmap and the lead bytes of one of its grids.
    pub before_lead_bytes: String,
}

impl Default for BlockNames {
    fn default() -> Self {
        Self {
            untitled: "Untitled Block".into(),
            unassigned: "Unassigned".into(),
            ideographs: "Ideographs".into(),
            before_lead_bytes: ", after ".into(),
        }
    }
}
