//! Serves a chart to a browser on this computer, and keeps it up to date.

use std::{
    fmt::Display,
    io,
    net::{Ipv4Addr, TcpListener},
    sync::Arc,
    thread,
    time::SystemTime,
};

use socket2::SockRef;

use super::{latest::Latest, routes::respond};
use crate::{
    compile::LoadedChart,
    error::{Error, Result},
    system::Watcher,
    viewer::Snapshot,
};

const DEFAULT_PORT: u16 = 8370;

pub(crate) struct Server {
    listener: TcpListener,
    port: u16,
    watcher: Watcher<LoadedChart>,
    first: Snapshot,
}

fn failed(error: impl Display) -> Error {
    Error::io(format!("cannot serve the preview: {error}"))
}

impl Server {
    /// Loads the chart and opens the port. With no `port`, it takes the default one, or a free one if that is in use.
    pub fn bind(mut watcher: Watcher<LoadedChart>, port: Option<u16>) -> Result<Self> {
        // Versions start from the clock, so that a page that was left open notices a new server.
        let version = SystemTime::UNIX_EPOCH.elapsed().map_or(1, |time| time.as_millis() as u64);
        let first = Snapshot::showing(version, Arc::new(watcher.load()?), None);
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match port {
            None => bind(DEFAULT_PORT).or_else(|_| bind(0)).map_err(failed)?,
            Some(port) => bind(port).map_err(|error| {
                let problem = match error.kind() {
                    io::ErrorKind::AddrInUse => "is in use".into(),
                    _ => format!("cannot be opened ({error})"),
                };
                Error::io(format!("port {port} {problem}; choose another with --port, or let --port 0 pick a free one"))
            })?,
        };
        Ok(Self { port: listener.local_addr().map_err(failed)?.port(), listener, watcher, first })
    }

    pub fn url(&self) -> String {
        format!("http://{}:{}/", Ipv4Addr::LOCALHOST, self.port)
    }

    /// Serves the chart, and reloads it after each save, until the program is stopped.
    pub fn run(self) -> Result<()> {
        let Self { listener, port, mut watcher, first } = self;
        // A head and its body are sent apart. Without this, the body would wait for the browser's delayed ACK.
        SockRef::from(&listener).set_tcp_nodelay(true).map_err(failed)?;
        let server = tiny_http::Server::from_listener(listener, None).map_err(failed)?;
        let latest = Arc::new(Latest::new(first));
        let reloaded = latest.clone();
        thread::spawn(move || {
            loop {
                let loaded = watcher.reload();
                reloaded.replace(reloaded.get().followed_by(loaded));
            }
        });
        loop {
            let (request, latest) = (server.recv().map_err(failed)?, latest.clone());
            // Each request has a thread, because some wait for the next save. One that is dropped gets status 500.
            thread::Builder::new().spawn(move || respond(request, &latest, port)).ok();
        }
    }
}
