//! The preview's web server.

mod latest;
mod listener;
mod routes;

pub(crate) use listener::Server;
