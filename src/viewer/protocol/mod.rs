//! What the page asks and what it is told, in the preview and in the browser edition.
//!
//! `web/protocol.d.ts` has these types for the page's scripts. A test writes it.

mod forms;
mod reply;
mod request;
#[cfg(test)]
mod tests;

pub(crate) use forms::*;
pub(crate) use reply::*;
pub(crate) use request::*;
