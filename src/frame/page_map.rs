//! The page map: a small PDF attachment that tells `diff` where the cells and lines of each page are.
//! What is printed at those positions is always read from the page itself. Labels add what a page cannot show.

use serde::{Deserialize, Serialize};

use super::{
    geometry::Rect,
    region::{PagePart, Region, RegionKind},
};
use crate::{
    font::MissingGlyph,
    template::Pt,
    unicode::{CodePoint, CodeRange},
};

/// The file name of the attachment. A map that earlier releases cannot read must use a new name.
pub(crate) const PAGE_MAP_FILE: &str = "codechart-pages-1.json";
pub(crate) const PAGE_MAP_DESCRIPTION: &str = "Where the cells and lines are, for codechart diff";
/// The key of the catalogue under which a PDF/A file has the same map, since it may have no attachments.
pub(crate) const PAGE_MAP_KEY: &str = "Codechart_Pages1";
const UNITS_PER_POINT: f32 = 20.0;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct PageMap {
    /// The left edge of the text area.
    pub left: f32,
    pub block: Option<MappedBlock>,
    /// The areas of the page, in reading order. A symbol follows the cell or line that holds it.
    pub areas: Vec<Area>,
    /// The areas whose part [is a label](PagePart::is_label). `None` in the PDFs of earlier releases.
    pub labels: Option<Vec<Area>>,
    /// On the first page, the title of the document. A PDF/A file has it nowhere else but in XML.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Hash, Serialize, Deserialize)]
pub(crate) struct MappedBlock {
    pub name: String,
    pub first: CodePoint,
    pub last: CodePoint,
    /// Whether the names list names the block's characters. If not, the block has all the characters of its range.
    pub has_names: bool,
}

impl MappedBlock {
    pub fn range(&self) -> CodeRange {
        CodeRange::new(self.first, self.last)
    }
}

/// A part of a page, with its left, top, width and height in twentieths of a point.
#[derive(Debug, Hash, Serialize, Deserialize)]
pub(crate) struct Area(pub PagePart, i32, i32, i32, i32);

/// The labels among `regions`, and one for each missing-glyph mark in running text.
pub(super) fn labels_of(regions: &[Region]) -> Vec<Area> {
    let mut symbol: Option<Rect> = None;
    let label = |Region { rect, kind }: &Region| {
        let part = match kind {
            RegionKind::Part(PagePart::Symbol) => {
                symbol = Some(*rect);
                None
            }
            RegionKind::Part(part) if part.is_label() => Some(part.clone()),
            // The mark of a symbol has its code printed beside it.
            RegionKind::Missing(MissingGlyph::Character(code))
                if symbol.is_none_or(|slot| slot.union(rect.inset(rect.width() / 2.0)) != slot) =>
            {
                Some(PagePart::Text(*code))
            }
            _ => None,
        };
        Some(Area::new(part?, *rect))
    };
    regions.iter().filter_map(label).collect()
}

impl Area {
    pub(super) fn new(part: PagePart, rect: Rect) -> Self {
        let [left, top, width, height] = [rect.left, rect.top, rect.width(), rect.height()]
            .map(|length| (length.0 * UNITS_PER_POINT).round() as i32);
        Self(part, left, top, width, height)
    }

    pub fn rect(&self) -> Rect {
        let [left, top, width, height] =
            [self.1, self.2, self.3, self.4].map(|units| Pt(units as f32 / UNITS_PER_POINT));
        Rect::new(left, top, width, height)
    }
}
