//! The WebAssembly module of the browser edition. `page/worker.js` passes it each request of the page.

use std::{collections::VecDeque, mem, panic};

use codechart::Workspace;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    #[wasm_bindgen(js_name = fetchFont)]
    fn fetch_packed_font(name: &str) -> Vec<u8>;
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(stage: &str, done: usize, steps: usize);
    #[wasm_bindgen(js_name = reportPanic)]
    fn report_panic(message: &str);
}

/// The fonts travel with Brotli, since a plain server would not compress them.
fn fetch_font(name: &str) -> Vec<u8> {
    let mut font = Vec::new();
    let unpacked = brotli_decompressor::BrotliDecompress(&mut &fetch_packed_font(name)[..], &mut font);
    assert!(unpacked.is_ok(), "the site's copy of the font {name} is damaged");
    font
}

#[wasm_bindgen]
pub struct Core {
    workspace: Workspace,
    /// The files of the next request, or of the last reply.
    parts: VecDeque<Vec<u8>>,
}

#[wasm_bindgen]
impl Core {
    pub fn start() -> Self {
        panic::set_hook(Box::new(|panic| report_panic(&panic.to_string())));
        Self { workspace: Workspace::new(fetch_font, report_progress), parts: VecDeque::new() }
    }

    pub fn attach(&mut self, part: Vec<u8>) {
        self.parts.push_back(part);
    }

    pub fn answer(&mut self, request: &str) -> String {
        let (head, parts) = self.workspace.answer(request, mem::take(&mut self.parts).into());
        self.parts = parts.into();
        head
    }

    pub fn detach(&mut self) -> Option<Vec<u8>> {
        self.parts.pop_front()
    }
}
