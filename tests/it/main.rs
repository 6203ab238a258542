//! The program as its users meet it. One test binary, since each takes long to link.

mod base;
mod charmaps;
mod checks;
mod command_line;
mod corpus;
mod corpus_drafts;
mod corpus_list;
mod diff;
mod drafts;
mod export;
mod fonts;
mod highlights;
mod ideographs;
mod library;
mod limits;
mod line_ends;
mod locales;
mod manual;
#[cfg(unix)]
mod output_targets;
mod outputs;
mod pdf;
mod pictures;
mod preview;
mod projects;
mod proofs;
mod proposals;
mod reading;
mod support;
mod templates;
mod ucd_xml;
mod unicode_version;
mod viewers;
mod watch;
