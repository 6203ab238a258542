//! Changing a project: `renumber`, and the edits that the page sends.

mod cases;
mod drafts;
mod formats;
mod law;
mod renumbering;
mod state;
