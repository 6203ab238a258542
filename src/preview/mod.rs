//! Serves a chart to a browser on this computer, and keeps it up to date.

mod character;
mod live;
mod routes;
mod search;
mod section;

use std::{
    io::ErrorKind,
    net::{Ipv4Addr, TcpListener},
    sync::Arc,
};

use tokio::sync::watch;

use self::live::Snapshot;
use crate::{
    error::{Error, Result},
    project::{Project, Watcher},
};

const DEFAULT_PORT: u16 = 8370;

pub(crate) struct Server {
    listener: TcpListener,
    port: u16,
    watcher: Watcher,
    first: Snapshot,
}

fn failed(error: std::io::Error) -> Error {
    Error::io(format!("cannot serve the preview: {error}"))
}

impl Server {
    /// With no port given, it takes the usual one, or a free one if that is in use.
    pub fn bind(project: Project, port: Option<u16>) -> Result<Self> {
        let mut watcher = Watcher::new(project)?;
        let first = Snapshot::first(watcher.load()?);
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match port {
            None => bind(DEFAULT_PORT).or_else(|_| bind(0)).map_err(failed)?,
            Some(port) => bind(port).map_err(|error| {
                let problem = if error.kind() == ErrorKind::AddrInUse {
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

    /// Until the program is stopped.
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
                axum::serve(tokio::net::TcpListener::from_std(listener)?, routes::router(snapshots, port)).await
            })
            .map_err(failed)
    }
}
