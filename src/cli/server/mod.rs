//! The preview's web server.

mod listener;
mod routes;

pub(crate) use listener::Server;
