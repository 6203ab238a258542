//! The browser edition: its core without a browser, and its site in Chromium.

mod chromium;
mod forms;
mod main_routes;
mod routes;
mod workspace;
