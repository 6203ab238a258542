//! The server's routes. No route reads or writes a file.

use std::io::Cursor;

use tiny_http::{Header, Method, Request};

use super::latest::Latest;
use crate::{
    cli::advice::in_options,
    compile::OutputFormat,
    viewer::{
        PAGE_FILES, answer,
        protocol::{self, Reply},
    },
};

type Response = tiny_http::Response<Cursor<Vec<u8>>>;

const TEXT: &str = "text/plain; charset=utf-8";

#[derive(serde::Deserialize)]
struct Query {
    /// A request of the protocol, as JSON.
    request: String,
}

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
    match (path, serde_urlencoded::from_str::<Query>(query)) {
        ("/api", Ok(query)) => ask(&query.request, latest),
        ("/api", Err(error)) => response(400, TEXT, error.to_string()),
        _ => response(404, TEXT, ""),
    }
}

/// A file is sent as it is, so that a picture or a link can have the request as its address.
fn ask(json: &str, latest: &Latest) -> Response {
    let (seen, request) = match serde_json::from_str(json) {
        Ok(request @ protocol::Request::State { after }) => (after, request),
        Ok(request) => (None, request),
        Err(error) => return response(400, TEXT, error.to_string()),
    };
    let json = OutputFormat::Json.media_type();
    match answer(&latest.after(seen), request, in_options) {
        Ok(Reply::File { media_type, content, .. }) => response(200, media_type, content),
        Ok(reply) => response(200, json, reply.into_parts().0),
        Err(error) => response(422, json, Reply::Failure { error: error.message.worded(in_options) }.into_parts().0),
    }
}

/// A response with the security headers.
fn response(status: u16, media_type: &str, body: impl Into<Vec<u8>>) -> Response {
    let headers = [
        ("content-type", media_type),
        ("content-security-policy", "default-src 'self'; img-src 'self' data: blob:; frame-ancestors 'none'"),
        ("x-content-type-options", "nosniff"),
        ("cache-control", "no-store"),
        ("cross-origin-resource-policy", "same-origin"),
    ];
    // The length is known, so even a large body needs no chunks.
    let response = Response::from_data(body).with_status_code(status).with_chunked_threshold(usize::MAX);
    headers.into_iter().flat_map(|(name, value)| Header::from_bytes(name, value)).fold(response, Response::with_header)
}
