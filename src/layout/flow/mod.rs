//! Breaks lines into columns and pages.

mod breaking;
mod columns;
mod prose;
mod sidebar;

pub(crate) use breaking::{ColumnSet, Flow, Line, LineGroup, PageBody, UNPACKED_PAGES, flow};
pub(crate) use columns::{columns_across, columns_at};
pub(crate) use prose::{paragraph_lines, prose};
pub(crate) use sidebar::{SidebarLine, sidebar_lines};
