"""Serves the browser edition as a plain file server would, and drives its page."""

import gzip
import io
import os
import subprocess
import threading
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Locator, Page, expect

ROOT = Path(__file__).resolve().parents[2]
SITE = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "web"
FOLDER = "/some/folder/"


@dataclass
class Server:
    url: str = ""
    is_up: bool = True
    site: Path = SITE
    # Each file that was sent whole.
    sent: list[Path] = field(default_factory=list)


@contextmanager
def serving_site() -> Iterator[Server]:
    assert (SITE / "index.html").exists(), "run web/build first"
    state = Server()

    class Handler(SimpleHTTPRequestHandler):
        def translate_path(self, path: str) -> str:
            assert path.startswith(FOLDER), path
            return str(state.site / (path.removeprefix(FOLDER) or "index.html"))

        def do_GET(self) -> None:
            if state.is_up:
                super().do_GET()

        def end_headers(self) -> None:
            # The browser's own cache would hide a file that the site fails to keep.
            self.send_header("Cache-Control", "no-store")
            super().end_headers()

        def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
            state.sent.append(Path(self.translate_path(self.path)))

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        state.url = f"http://127.0.0.1:{server.server_port}{FOLDER}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield state
        finally:
            server.shutdown()


def codechart(*arguments: str | Path, status: int = 0) -> bytes:
    done = subprocess.run([os.environ["CODECHART"], *arguments], capture_output=True, check=False)
    assert done.returncode == status, done.stderr.decode()
    return done.stdout


def rendered(*arguments: str | Path) -> bytes:
    """The PDF of the command line."""
    codechart("render", "--no-system-fonts", *arguments, "-o", "expected.pdf")
    return Path("expected.pdf").read_bytes()


def button(page: Page, name: str) -> Locator:
    return page.get_by_role("button", name=name, exact=True)


def expect_block(page: Page, section: str) -> None:
    expect(page.locator("#pages")).to_have_attribute("data-section", section)
    expect(page.locator(".page img").first).not_to_have_js_property("naturalWidth", 0)


def downloaded(page: Page, name: str = "Download PDF") -> bytes:
    with page.expect_download(timeout=300_000) as download:
        button(page, name).click()
    return Path(download.value.path()).read_bytes()


def more(page: Page, name: str, **choices: str) -> bytes:
    button(page, "More downloads").click()
    for key, value in choices.items():
        page.locator(f"#piece-{key}").select_option(value)
    return downloaded(page, name)


def unzipped(archive: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def open_files(page: Page, name: str, *paths: str | Path) -> None:
    """Opens files, and waits for the project `name`."""
    page.get_by_label("Open files").set_input_files(paths)
    expect(page.locator("#projects option:checked")).to_have_text(name)


def editor(page: Page) -> Locator:
    return page.locator(".cm-content")


def type_after(page: Page, line: str, keys: str) -> None:
    """Types at the end of the line that holds `line`."""
    page.locator(".cm-line", has_text=line).first.click()
    page.keyboard.press("End")
    page.keyboard.type(keys)


def expect_stored(page: Page, text: str) -> None:
    """Waits until a stored file holds `text`."""
    has_text = """text => new Promise(resolve => {
        indexedDB.open("codechart").onsuccess = ({target: {result}}) => {
            result.transaction("files").objectStore("files").getAll().onsuccess = ({target}) => {
                result.close();
                resolve(target.result.some(file => new TextDecoder().decode(file.bytes).includes(text)));
            };
        };
    })"""
    assert any(page.evaluate(has_text, text) or page.wait_for_timeout(100) for _ in range(300)), text


def gzipped_size(paths: list[Path]) -> int:
    return sum(len(gzip.compress(path.read_bytes(), 6)) for path in paths)
