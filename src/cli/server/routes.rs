//! The server's routes. No route reads or writes a file.

use std::io::Cursor;

use tiny_http::{Header, Method, Request};

use super::latest::Latest;
use crate::{
    cli::advice::in_options,
    viewer::{Answer, PAGE_FILES, Parameters, Refusal, answer},
};

type Response = tiny_http::Response<Cursor<Vec<u8>>>;

const TEXT: &str = "text/plain; charset=utf-8";

pub(super) fn respond(request: Request, latest: &Latest, port: u16) {
    let response = if is_for_this_computer(&request, port) {
        route(&request, latest)
    } else {
        response(403, TEXT, format!("This preview answers only at http://127.0.0.1:{port}/\n"))
    };
    // This fails only if the browser has stopped waiting.
    request.respond(response).ok();
}

/// Another site could point its own name at this address (DNS rebinding).
fn is_for_this_computer(request: &Request, port: u16) -> bool {
    let host = request.headers().iter().find(|header| header.field.equiv("host"));
    let host = host.map_or("", |header| header.value.as_str());
    let name = host.strip_suffix(&format!(":{port}")).or((port == 80).then_some(host));
    name.is_some_and(|name| name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost"))
}

fn route(request: &Request, latest: &Latest) -> Response {
    if !matches!(request.method(), Method::Get | Method::Head) {
        return response(405, TEXT, "");
    }
    let (path, query) = request.url().split_once('?').unwrap_or((request.url(), ""));
    if let Some((_, media_type, text)) = PAGE_FILES.into_iter().find(|file| file.0 == path) {
        return response(200, media_type, text);
    }
    match path.strip_prefix("/api/").ok_or(Refusal::NotFound).and_then(|path| ask(path, query, latest)) {
        Ok(Answer { media_type, body }) => response(200, media_type, body),
        Err(Refusal::Failed(error)) => response(422, TEXT, error.message.worded(in_options)),
        Err(Refusal::Malformed(problem)) => response(400, TEXT, problem),
        Err(Refusal::NotFound) => response(404, TEXT, ""),
    }
}

fn ask(path: &str, query: &str, latest: &Latest) -> Result<Answer, Refusal> {
    let query: Parameters = serde_urlencoded::from_str(query).map_err(|error| Refusal::Malformed(error.to_string()))?;
    answer(&latest.after(query.after.filter(|_| path == "state")), path, &query, in_options)
}

/// A response with the security headers.
fn response(status: u16, media_type: &str, body: impl Into<Vec<u8>>) -> Response {
    let headers = [
        ("content-type", media_type),
        ("content-security-policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'"),
        ("x-content-type-options", "nosniff"),
        ("cache-control", "no-store"),
        ("cross-origin-resource-policy", "same-origin"),
    ];
    // The length is known, so even a large body needs no chunks.
    let response = Response::from_data(body).with_status_code(status).with_chunked_threshold(usize::MAX);
    headers.into_iter().flat_map(|(name, value)| Header::from_bytes(name, value)).fold(response, Response::with_header)
}
