//! `codechart preview`.

mod browser;
mod saves;
mod server;

use std::{
    io::{Read, Write},
    net::TcpStream,
};

use serde_json::{Value, json};

use crate::support::{
    Folder,
    draft::sample_file,
    running::{PATIENCE, Running},
};

/// A copy of the worked sample.
fn ilvari() -> Folder {
    let folder = Folder::new();
    ["codechart.toml", "names.txt", "ilvari.ttf"].into_iter().for_each(|name| folder.write(name, sample_file(name)));
    folder
}

struct Preview {
    running: Running,
    /// As `127.0.0.1:PORT`.
    address: String,
}

struct Response {
    status: u16,
    head: String,
    body: Vec<u8>,
}

impl Preview {
    fn of(folder: &Folder, arguments: &str) -> Self {
        let running = folder.start(&format!("preview --port 0 --no-open {arguments}"));
        let url = running.stdout.until("");
        let port = url.strip_prefix("http://127.0.0.1:").and_then(|rest| rest.strip_suffix('/')).expect(&url);
        Self { address: format!("127.0.0.1:{port}"), running }
    }

    fn request(&self, request: &str, host: &str) -> Response {
        let (mut stream, mut bytes) = (TcpStream::connect(&self.address).unwrap(), Vec::new());
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream
            .write_all(format!("{request} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n").as_bytes())
            .unwrap();
        stream.read_to_end(&mut bytes).unwrap();
        let body = bytes.split_off(bytes.windows(4).position(|gap| gap == b"\r\n\r\n").unwrap() + 4);
        let head = String::from_utf8(bytes).unwrap();
        Response { status: head[9..12].parse().unwrap(), head, body }
    }

    fn get(&self, path: &str) -> Response {
        self.request(&format!("GET {path}"), &self.address)
    }

    fn ask(&self, request: &Value) -> Response {
        self.get(&format!("/api?{}", serde_urlencoded::to_string([("request", request.to_string())]).unwrap()))
    }

    #[track_caller]
    fn text(&self, request: Value) -> String {
        let response = self.ask(&request);
        let text = String::from_utf8(response.body).unwrap();
        assert_eq!(response.status, 200, "{request}: {text}");
        text
    }

    /// The reply, which must have the name of its request.
    #[track_caller]
    fn json(&self, request: Value) -> Value {
        let reply: Value = serde_json::from_str(&self.text(request.clone())).unwrap();
        assert_eq!(reply["is"], request["ask"]);
        reply
    }

    /// The state once `save` has been noticed.
    #[track_caller]
    fn after(&self, save: impl FnOnce()) -> Value {
        let before = self.json(json!({"ask": "state"}))["version"].clone();
        save();
        let state = self.json(json!({"ask": "state", "after": before}));
        assert_ne!(state["version"], before, "the save was not noticed");
        state
    }
}

fn outline(section: &str) -> Value {
    json!({"ask": "outline", "section": section})
}

fn first_page(section: &str) -> Value {
    json!({"ask": "page", "section": section, "number": 1})
}

fn character(code: &str) -> Value {
    json!({"ask": "character", "code": code})
}
