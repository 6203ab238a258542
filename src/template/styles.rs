//! The values of a template. `templates/unicode.toml` explains each one.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::{
    paper::Paper,
    pattern::Pattern,
    pdf_standard::PdfStandard,
    sources::{IvdStyle, SourcesStyle},
    strings::Strings,
    values::{Colour, ColumnCount, Count, Pt, Ratio, Size},
};
use crate::{
    document::{Annotation, SourceLocation},
    unicode::CodePoint,
};

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Template {
    pub page: PageSetup,
    pub parts: Parts,
    pub header: RunningLine,
    pub footer: RunningLine,
    pub grid: GridStyle,
    pub dashed_box: DashedBox,
    pub list: ListStyle,
    pub summary: SummaryStyle,
    pub sidebar: SidebarStyle,
    pub tabs: TabStyle,
    pub index: IndexStyle,
    pub specimen: SpecimenStyle,
    pub sources: SourcesStyle,
    pub ivd: IvdStyle,
    pub cover: CoverStyle,
    pub property_labels: BTreeMap<String, String>,
    pub colours: Colours,
    pub text: Roles<TextRole>,
    pub strings: Strings,
    pub abbreviations: BTreeMap<CodePoint, String>,
    /// For each font, the place in the user's template files that asks for it.
    #[serde(skip)]
    pub font_locations: BTreeMap<String, SourceLocation>,
    /// The standard that the project asks for. The layout needs it, since a tagged PDF must name each glyph.
    #[serde(skip)]
    pub pdf_standard: Option<PdfStandard>,
    /// Whether the pages will be cropped, so that a frame must end with its content.
    #[serde(skip)]
    pub is_for_pieces: bool,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct PageSetup {
    pub paper: Paper,
    pub mirror: bool,
    pub first_number: Count<1, 1_000_000>,
    pub blocks_start_right: bool,
    pub margins: Margins,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Margins {
    pub top: Pt,
    pub bottom: Pt,
    pub inner: Pt,
    pub outer: Pt,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Parts {
    pub cover: bool,
    pub title_page: bool,
    pub contents: bool,
    pub changes: bool,
    pub repertoire: bool,
    pub grid: bool,
    pub list: bool,
    pub summaries: bool,
    pub sources: bool,
    pub sidebars: bool,
    pub tabs: bool,
    pub index: bool,
    pub radical_index: bool,
    pub links: bool,
    pub page_map: bool,
}

/// The settings of a running header or footer.
#[derive(Debug, Clone, Deserialize)]
pub(crate) struct RunningLine {
    pub distance: Pt,
    pub mirror: bool,
    pub left: Pattern,
    pub centre: Pattern,
    pub right: Pattern,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct GridStyle {
    pub most_columns: Count<1, 64>,
    pub most_columns_beside_list: Count<0, 64>,
    pub cell_width: Size,
    pub cell_height: Size,
    pub inset: Pt,
    pub label_baseline: Pt,
    pub side_rule_top: Pt,
    pub top: Pt,
    pub glyph_size: Size,
    pub glyph_baseline: Pt,
    pub code_baseline: Pt,
    pub padding: Pt,
    pub thin_rule: Pt,
    pub heavy_rule: Pt,
    pub hatch_width: Pt,
    pub hatch_spacing: Size,
    pub variation_corner: Pt,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct DashedBox {
    pub side: Ratio,
    pub drop: Ratio,
    pub stroke: Ratio,
    pub dashes: Count<1, 40>,
    pub label_size: Ratio,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct ListStyle {
    pub columns: ColumnCount,
    pub column_width: Size,
    pub column_gap: Pt,
    pub line_breaks: LineBreaks,
    pub iso_style: bool,
    pub properties: Vec<String>,
    pub most_reserved_lines: Count<0, 256>,
    pub for_size: Size,
    pub first_baseline: Pt,
    pub first_subheader_baseline: Pt,
    pub last_baseline: Pt,
    pub glyph_size: Size,
    pub glyph_centre: Pt,
    pub glyph_ascent: Size,
    pub glyph_descent: Pt,
    pub text_indent: Pt,
    pub hanging_indent: Pt,
    pub comment_hanging_indent: Pt,
    pub block_reference_indent: Pt,
    pub digit_width: Size,
    pub tint_above: Pt,
    pub tint_below: Pt,
    pub gap: Pt,
    pub spacing: Spacing,
    pub markers: Markers,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Spacing {
    pub entry: Size,
    pub wrapped_name: Size,
    pub alias: Size,
    pub plain_note: Size,
    pub marked: Size,
    pub tighter_after_marked: Pt,
    pub wrapped: Size,
    pub looser_with_glyph: Pt,
    pub subheader: Size,
    pub after_subheader: Size,
    pub notice: Size,
    pub after_notice: Size,
    pub notice_to_subheader: Size,
    pub notice_to_reference: Size,
    pub block_reference: Size,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Markers {
    pub alias: Marker,
    pub formal_alias: Marker,
    pub comment: Marker,
    pub cross_reference: Marker,
    pub decomposition: Marker,
    pub compatibility: Marker,
    pub variation: Marker,
    pub unreadable: Marker,
}

impl Markers {
    /// The marker that is printed before `annotation`, if it has one.
    pub fn of(&self, annotation: &Annotation) -> Option<&Marker> {
        Some(match annotation {
            Annotation::Alias(_) => &self.alias,
            Annotation::FormalAlias(_) => &self.formal_alias,
            Annotation::Comment { bulleted, .. } | Annotation::Notice { bulleted, .. } => {
                bulleted.then_some(&self.comment)?
            }
            Annotation::CrossReference { .. } | Annotation::FreeCrossReference(_) => &self.cross_reference,
            Annotation::Decomposition(_) => &self.decomposition,
            Annotation::Compatibility(_) => &self.compatibility,
            Annotation::Variation(_) => &self.variation,
            Annotation::Sidebar(_) => return None,
            Annotation::Unreadable(_) => &self.unreadable,
        })
    }
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Marker {
    pub text: String,
    pub width: Pt,
    pub scale: Ratio,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct SummaryStyle {
    pub rule: Pt,
    pub padding: Pt,
    pub title_baseline: Pt,
    pub first_baseline: Pt,
    pub after_title: Size,
    pub leading: Size,
    pub glyph_centre: Pt,
    pub text_indent: Pt,
    pub name_baseline: Pt,
    pub base_glyph_baseline: Pt,
    pub base_code_baseline: Pt,
    pub variant_text_baseline: Pt,
    pub variant_glyph_baseline: Pt,
    pub variant_code_baseline: Size,
    pub after_item: Size,
    pub glyph_size: Size,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct SidebarStyle {
    pub gap: Pt,
    pub edge: Pt,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct TabStyle {
    pub width: Size,
    pub height: Size,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct IndexStyle {
    pub column_width: Size,
    pub aliases: bool,
    pub words: bool,
    pub radical_column_width: Size,
    pub radical_glyph_size: Size,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct CoverStyle {
    pub title_baseline: Pt,
    pub range_baseline: Pt,
    pub text: Vec<Pattern>,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct SpecimenStyle {
    pub sample_size: Size,
    pub table_size: Size,
    pub order_size: Size,
    pub glyph_size: Size,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Colours {
    pub rules: Colour,
    pub glyphs: Colour,
    pub hatching: Colour,
    pub noncharacter: Colour,
    pub missing: Colour,
    pub tabs: Colour,
    pub guides: Colour,
    pub gone: Colour,
    pub absent: Colour,
    pub empty: Colour,
    pub respaced: Colour,
    pub highlights: Vec<Colour>,
    pub new: Colour,
    pub changed: Colour,
    pub redrawn: Colour,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct TextRole {
    pub font: String,
    pub weight: Count<1, 1000>,
    pub italic: bool,
    pub size: Size,
    pub stretch: Ratio,
    pub leading: Ratio,
    pub colour: Colour,
}

macro_rules! roles {
    ($($role:ident)*) => {
        /// One value for each kind of text on a page.
        #[derive(Debug, Clone, Deserialize)]
        pub(crate) struct Roles<T> { $(pub $role: T),* }

        impl<T> Roles<T> {
            pub fn try_map<U, E>(&self, mut convert: impl FnMut(&T) -> Result<U, E>) -> Result<Roles<U>, E> {
                Ok(Roles { $($role: convert(&self.$role)?),* })
            }
        }
    };
}

roles! {
    header footer grid_label cell_code box_label entry_code name subheader notice annotation marker
    unreadable sidebar title subtitle front_matter index legend tab
}

impl Template {
    pub fn text_width(&self) -> Pt {
        self.page.paper.width - self.page.margins.inner - self.page.margins.outer
    }

    pub fn text_top(&self) -> Pt {
        self.page.margins.top
    }

    pub fn text_bottom(&self) -> Pt {
        self.page.paper.height - self.page.margins.bottom
    }

    pub fn text_height(&self) -> Pt {
        self.text_bottom() - self.text_top()
    }

    /// The factor for the lengths of the list: the font size of names, divided by `list.for_size`.
    pub fn list_scale(&self) -> f32 {
        *self.text.name.size / *self.list.for_size
    }

    /// The number of columns of about `width` that fill the text area, and their exact width.
    pub fn columns_near(&self, width: Pt) -> (usize, Pt) {
        let gap = self.list.column_gap;
        self.equal_columns((((self.text_width() + gap) / (width + gap)).round() as usize).max(1))
    }

    /// The number of columns of the names list, and their width.
    pub fn list_columns(&self) -> (usize, Pt) {
        match self.list.columns {
            ColumnCount::Auto => self.columns_near(*self.list.column_width * self.list_scale()),
            ColumnCount::Exactly(count) => self.equal_columns(count),
        }
    }

    fn equal_columns(&self, count: usize) -> (usize, Pt) {
        (count, (self.text_width() + self.list.column_gap) / count as f32 - self.list.column_gap)
    }
}

/// The width by which lines are broken. Text is always drawn with kerning.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum LineBreaks {
    /// A line must fit as it is drawn.
    Kerned,
    /// A line must also fit without kerning. `docs/fidelity.md` shows that this is nearer to the published charts.
    Unkerned,
}
