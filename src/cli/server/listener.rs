//! Serves a chart to a browser on this computer, and keeps it up to date.

use std::{
    io,
    net::{Ipv4Addr, TcpListener},
    sync::Arc,
    time::SystemTime,
};

use tokio::sync::watch;

use super::routes::router;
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

fn failed(error: std::io::Error) -> Error {
    Error::io(format!("cannot serve the preview: {error}"))
}

impl Server {
    /// Loads the chart and opens the port. With no `port`, it takes the default one, or a free one if that is in use.
    pub fn bind(mut watcher: Watcher<LoadedChart>, port: Option<u16>) -> Result<Self> {
        // Versions start from the clock, so that a page that was left open notices a new server.
        let version = SystemTime::UNIX_EPOCH.elapsed().map_or(1, |time| time.as_millis() as u64);
        let first = Snapshot::first(version, watcher.load()?);
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match port {
            None => bind(DEFAULT_PORT).or_else(|_| bind(0)).map_err(failed)?,
            Some(port) => bind(port).map_err(|error| {
                let problem = if error.kind() == io::ErrorKind::AddrInUse {
                    "is in use".into()
                } else {
                    format!("cannot be opened ({error})")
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
        let (sender, snapshots) = watch::channel(Arc::new(first));
        std::thread::spawn(move || {
            loop {
                let loaded = watcher.reload();
                let next = sender.borrow().clone().followed_by(loaded);
                sender.send_replace(Arc::new(next));
            }
        });
        listener.set_nonblocking(true).map_err(failed)?;
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failed)?;
        runtime
            .block_on(async {
                axum::serve(tokio::net::TcpListener::from_std(listener)?, router(snapshots, port)).await
            })
            .map_err(failed)
    }
}
