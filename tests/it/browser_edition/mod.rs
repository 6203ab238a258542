//! The browser edition: its core without a browser, and its site in Chromium.

mod chromium;
mod routes;
mod workspace;
