//! The program as its users meet it. One test binary, since each takes long to link.

mod base;
mod checks;
mod command_line;
mod corpus;
mod corpus_drafts;
mod diff;
mod drafts;
mod export;
mod fonts;
mod limits;
mod manual;
mod outputs;
mod pdf;
mod pictures;
mod preview;
mod projects;
mod proposals;
mod support;
mod templates;
mod viewers;
mod watch;
