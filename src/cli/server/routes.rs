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
use tokio::sync::watch;

use crate::{
    cli::advice::with_options,
    viewer::{Answer, PAGE_FILES, Parameters, Refusal, Snapshot, answer},
};

type Snapshots = watch::Receiver<Arc<Snapshot>>;

pub(super) fn router(snapshots: Snapshots, port: u16) -> Router {
    let with_file = |router: Router<Snapshots>, (path, kind, text): (&str, &'static str, &'static str)| {
        router.route(path, get(move || async move { ([(header::CONTENT_TYPE, kind)], text) }))
    };
    PAGE_FILES
        .into_iter()
        .fold(Router::new(), with_file)
        .route("/api/{*path}", get(respond))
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

/// Answers on another thread. A request for the state with `after` first waits up to 25 seconds for another version.
async fn respond(
    State(mut snapshots): State<Snapshots>,
    Path(path): Path<String>,
    Query(query): Query<Parameters>,
) -> Response {
    if path == "state" {
        let is_other = async { snapshots.wait_for(|snapshot| Some(snapshot.version) != query.after).await.is_ok() };
        tokio::time::timeout(Duration::from_secs(25), is_other).await.ok();
    }
    let snapshot = snapshots.borrow().clone();
    match tokio::task::spawn_blocking(move || answer(&snapshot, &path, &query, with_options)).await {
        Ok(Ok(Answer { media_type, body })) => ([(header::CONTENT_TYPE, media_type)], body).into_response(),
        Ok(Err(Refusal::Failed(error))) => {
            (StatusCode::UNPROCESSABLE_ENTITY, with_options(&error.to_string())).into_response()
        }
        Ok(Err(Refusal::Malformed(problem))) => (StatusCode::BAD_REQUEST, problem).into_response(),
        Ok(Err(Refusal::NotFound)) => StatusCode::NOT_FOUND.into_response(),
        Err(error) => (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response(),
    }
}
