//! The program as its users meet it. One test binary, since each takes long to link.

mod command_line;
mod corpus;
mod fonts;
mod outputs;
mod pdf;
mod pictures;
mod support;
mod templates;
mod viewers;
