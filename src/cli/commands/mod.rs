//! The commands, one in each file. Each takes its arguments, calls the core and prints the result.

mod check;
mod diff;
mod export;
mod fonts;
mod manual;
mod new;
mod preview;
mod proof;
mod render;
mod renumber;
mod shape;
mod similar;
mod template;

pub(crate) use check::Check;
pub(crate) use diff::Diff;
pub(crate) use export::Export;
pub(crate) use fonts::Fonts;
pub(crate) use manual::{Completions, print_manual};
pub(crate) use new::New;
pub(crate) use preview::Preview;
pub(crate) use proof::Proof;
pub(crate) use render::Render;
pub(crate) use renumber::Renumber;
pub(crate) use shape::Shape;
pub(crate) use similar::Similar;
pub(crate) use template::PrintTemplate;
