//! The program as its users meet it. One test binary, since each takes long to link.

mod command_line;
mod fonts;
mod outputs;
mod support;
