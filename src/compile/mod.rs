//! Turns settings into a chart, and a chart into pages, a PDF or a text format.
//!
//! `load` has the steps from settings to a chart.

mod book;
mod chart;
mod checks;
mod content;
mod convert;
mod findings;
mod folders;
mod font_export;
mod format;
#[cfg(all(test, feature = "cli"))]
#[path = "../../tests/unencode/history.rs"]
mod history;
mod load;
mod pieces;
mod proposal;
mod render;
mod settings;
mod shaped_line;
mod survey;
#[cfg(all(test, feature = "cli"))]
#[path = "../../tests/unencode/without_script.rs"]
mod without_script;

#[cfg(test)]
pub(crate) use book::bind_whole;
pub(crate) use book::{bind_block, bind_specimen};
pub(crate) use chart::LoadedChart;
pub(crate) use checks::Checks;
pub(crate) use content::{Log, Origin};
pub(crate) use convert::{chart_as_text, chart_as_ucd, omissions};
pub(crate) use folders::{SavedFolder, split_pdfs, web_site};
pub(crate) use font_export::export_font;
pub(crate) use format::OutputFormat;
pub(crate) use load::{ProofChoice, load_chart, load_proof, read_list, without_comment};
pub(crate) use pieces::{DEFAULT_DPI, Piece, PieceKind, any_pieces, make_pieces};
pub(crate) use proposal::{
    LookAlikes, NOTHING_PROPOSED, as_encoded, chosen_look_alikes, encoded_shapes, free_codes_near_kin, look_alikes,
};
pub(crate) use render::{Pictures, make_book, render_pdf, write_book, write_book_parts};
pub(crate) use settings::{
    Direction, FontChoice, HighlightChoice, IndexKind, Input, ListSettings, NamedBytes, OutputKeys, PROJECT_FILE,
    ProjectFile, Settings, SourceFont, StyleSettings,
};
pub(crate) use shaped_line::ShapedLine;
pub(crate) use survey::{BlockSurvey, ExemplarSurvey, survey_blocks, survey_exemplars};
