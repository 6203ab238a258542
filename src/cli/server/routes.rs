//! The server's routes. No route reads or writes a file.

use std::{sync::Arc, time::Duration};

use axum::{
    Router,
    extract::{Path, Query, Request, State},
    http::{HeaderValue, StatusCode, header},
    middleware::{self, Next},
    response::{IntoResponse, Response},
    routing::get,
};
use serde::Deserialize;
use tokio::sync::watch;

use crate::{
    cli::advice::with_options,
    compile::render_pdf,
    error::Result,
    unicode::CodePoint,
    viewer::{PAGE_FILES, Snapshot, character_details, glyph_svg, search, shaped_svg, thumbnail_svg},
};

type Snapshots = watch::Receiver<Arc<Snapshot>>;

const JSON: &str = "application/json";
const SVG: &str = "image/svg+xml";
const PDF: &str = "application/pdf";

#[derive(Deserialize, Default)]
#[serde(default)]
struct Parameters {
    after: Option<u64>,
    text: String,
    direction: String,
}

pub(super) fn router(snapshots: Snapshots, port: u16) -> Router {
    let with_file = |router: Router<Snapshots>, (path, kind, text): (&str, &'static str, &'static str)| {
        router.route(path, get(move || async move { ([(header::CONTENT_TYPE, kind)], text) }))
    };
    PAGE_FILES
        .into_iter()
        .fold(Router::new(), with_file)
        .route("/api/state", get(state))
        .route(
            "/api/diagnostics",
            get(|State(snapshots)| {
                respond(snapshots, JSON, |snapshot| Some(Ok(snapshot.diagnostics(with_options).to_string())))
            }),
        )
        .route(
            "/api/search",
            get(|State(snapshots), Query(query): Query<Parameters>| {
                respond(snapshots, JSON, move |snapshot| {
                    Some(Ok(search(&snapshot.shown.chart, &query.text).to_string()))
                })
            }),
        )
        .route(
            "/api/sections/{id}",
            get(|State(snapshots), Path(id): Path<String>| {
                respond(snapshots, JSON, move |snapshot| {
                    Some(snapshot.shown.section(&id)?.map(|section| section.outline.to_string()))
                })
            }),
        )
        .route("/api/sections/{id}/pages/{page}", get(page))
        .route(
            "/api/sections/{id}/pdf",
            get(|State(snapshots), Path(id): Path<String>| {
                respond(snapshots, PDF, move |snapshot| {
                    Some(snapshot.shown.section(&id)?.map(|section| section.pdf.to_vec()))
                })
            }),
        )
        .route(
            "/api/pdf",
            get(|State(snapshots)| {
                respond(snapshots, PDF, |snapshot| Some(render_pdf(&snapshot.shown.chart, &()).map(|pdf| pdf.bytes)))
            }),
        )
        .route(
            "/api/characters/{code}",
            get(|State(snapshots), Path(code): Path<CodePoint>| {
                respond(snapshots, JSON, move |snapshot| {
                    Some(Ok(character_details(&snapshot.shown.chart, code).to_string()))
                })
            }),
        )
        .route(
            "/api/characters/{code}/glyph",
            get(|State(snapshots), Path(code): Path<CodePoint>| {
                respond(snapshots, SVG, move |snapshot| Some(glyph_svg(&snapshot.shown.chart, code)))
            }),
        )
        .route(
            "/api/characters/{code}/thumbnail",
            get(|State(snapshots), Path(code): Path<CodePoint>| {
                respond(snapshots, SVG, move |snapshot| Some(thumbnail_svg(&snapshot.shown.chart, code)))
            }),
        )
        .route("/api/shaped", get(shaped))
        .layer(middleware::from_fn_with_state(port, guard))
        .with_state(snapshots)
}

/// Refuses a request for any host but this computer, and adds security headers to the other responses.
/// Another site could point its own name at this address (DNS rebinding).
async fn guard(State(port): State<u16>, request: Request, next: Next) -> Response {
    let host = request.headers().get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    let name = host.strip_suffix(&format!(":{port}")).or((port == 80).then_some(host));
    if !name.is_some_and(|name| name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")) {
        return (StatusCode::FORBIDDEN, format!("This preview answers only at http://127.0.0.1:{port}/\n"))
            .into_response();
    }
    let mut response = next.run(request).await;
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
        (header::HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

/// Runs `work` on another thread, and makes a response of its result. `None` becomes "404 Not Found".
async fn respond<Body: IntoResponse + Send + 'static>(
    snapshots: Snapshots,
    kind: &'static str,
    work: impl FnOnce(&Snapshot) -> Option<Result<Body>> + Send + 'static,
) -> Response {
    let snapshot = snapshots.borrow().clone();
    match tokio::task::spawn_blocking(move || work(&snapshot)).await {
        Ok(Some(Ok(body))) => ([(header::CONTENT_TYPE, kind)], body).into_response(),
        Ok(Some(Err(error))) => (StatusCode::UNPROCESSABLE_ENTITY, with_options(&error.to_string())).into_response(),
        Ok(None) => StatusCode::NOT_FOUND.into_response(),
        Err(error) => (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response(),
    }
}

/// Returns the viewer's state. With `after`, it first waits up to 25 seconds for a different version.
async fn state(State(mut snapshots): State<Snapshots>, Query(query): Query<Parameters>) -> Response {
    let is_other = async { snapshots.wait_for(|snapshot| Some(snapshot.version) != query.after).await.is_ok() };
    tokio::time::timeout(Duration::from_secs(25), is_other).await.ok();
    respond(snapshots, JSON, |snapshot| Some(Ok(snapshot.state().to_string()))).await
}

/// Returns one page of a section as SVG. Page numbers start at 1.
async fn page(State(snapshots): State<Snapshots>, Path((id, page)): Path<(String, usize)>) -> Response {
    respond(snapshots, SVG, move |snapshot| {
        let index = page.checked_sub(1)?;
        snapshot.shown.section(&id)?.map_or_else(|error| Some(Err(error)), |section| section.svg(index))
    })
    .await
}

async fn shaped(State(snapshots): State<Snapshots>, Query(query): Query<Parameters>) -> Response {
    let right_to_left = ["ltr", "rtl"].iter().position(|name| *name == query.direction).map(|index| index == 1);
    respond(snapshots, SVG, move |snapshot| Some(shaped_svg(&snapshot.shown.chart, &query.text, right_to_left))).await
}
