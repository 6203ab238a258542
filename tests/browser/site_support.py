"""Serves the browser edition as a plain file server would, and drives its page."""

import gzip
import io
import json
import os
import shutil
import subprocess
import threading
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from fontTools.ttLib import TTFont
from playwright.sync_api import Locator, Page, expect

ROOT = Path(__file__).resolve().parents[2]
SITE = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "web"
CASES, SAMPLES = ROOT / "tests/cases/browser", ROOT / "samples"
FOLDER = "/some/folder/"


@dataclass
class Server:
    url: str = ""
    is_up: bool = True
    site: Path = SITE
    # A request whose path holds a key is answered only once its event is set.
    held: dict[str, threading.Event] = field(default_factory=dict)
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
            for part, event in list(state.held.items()):
                if part in self.path:
                    event.wait()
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
            for event in state.held.values():
                event.set()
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
    """`choices` has the option for the list whose label starts with each key."""
    button(page, "More downloads").click()
    for key, label in choices.items():
        page.get_by_role("combobox", name=key.replace("_", " ")).select_option(label=label)
    return downloaded(page, name)


def unzipped(archive: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def choose(page: Page, label: str, *paths: str | Path) -> None:
    page.locator(".chooser", has_text=label).locator("input").set_input_files(paths)


def expect_project(page: Page, name: str) -> None:
    expect(page.locator("#project")).to_have_text(name)


def open_files(page: Page, name: str, *paths: str | Path) -> None:
    """Opens files, and waits for the project `name`."""
    choose(page, "Open files", *paths)
    expect_project(page, name)


def go_to_start(page: Page) -> None:
    expect(page.locator("#start, #workbench")).to_be_visible()
    if page.locator("#workbench").count():
        button(page, "codechart: start screen").click()


def open_sample(page: Page, name: str = "Ilvari", section: str = "1E700") -> None:
    go_to_start(page)
    page.locator("#samples button", has_text=name).first.click()
    expect_block(page, section)


def show(page: Page, form: str) -> None:
    page.get_by_role("tab", name=form).click()


def show_text(page: Page, name: str) -> None:
    show(page, "Text")
    page.locator("#texts").get_by_role("button", name=name).click()


def labelled(page: Page, label: str) -> Locator:
    return page.get_by_label(label, exact=True)


def click_cell(page: Page, code: str) -> None:
    """Selects the code to learn where its cell is, and clicks there."""
    page.evaluate("code => location.hash = 'U+' + code", code)
    mark = page.locator(f".selected[data-code='{code}']:not([data-kind=entry])")
    expect(page.locator("#character h2")).to_contain_text(code)
    # The mark lets a click through to the page under it.
    mark.click(force=True)


def move(page: Page, first: str, last: str, to: str) -> None:
    show(page, "Settings")
    for label, code in [("First code to move", first), ("Last code to move", last), ("New first code", to)]:
        labelled(page, label).fill(code)
    button(page, "Move").click()


def unpacked_project(page: Page) -> str:
    shutil.rmtree("project", ignore_errors=True)
    Path("project.zip").write_bytes(more(page, "Project"))
    shutil.unpack_archive("project.zip", "project")
    return "project"


def listed(page: Page) -> dict[str, dict[str, str]]:
    """The names in each block, as the command line reads them from the downloaded project."""
    blocks = json.loads(codechart("export", unpacked_project(page), "--to", "json"))["blocks"]
    return {block["name"]: {one["code"]: one["name"] for one in block["items"] if one["type"] == "character"} for block in blocks}


def outlines(font: Path | bytes) -> dict[int, tuple]:
    """The points of the glyph of each code, as fontTools reads them."""
    opened = TTFont(font if isinstance(font, Path) else io.BytesIO(font))
    glyphs = opened["glyf"]
    return {code: tuple(glyphs[name].getCoordinates(glyphs)[0]) for code, name in opened.getBestCmap().items() if glyphs[name].numberOfContours}


def drop(page: Page, target: str, name: str, text: str, kind: str = "") -> None:
    script = """(element, [name, text, type]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name, {type}));
        element.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
    }"""
    page.locator(target).evaluate(script, [name, text, kind])


def paste(page: Page, label: str, text: str) -> None:
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    labelled(page, label).press("Control+v")


def editor(page: Page) -> Locator:
    return page.locator(".cm-content")


def type_after(page: Page, line: str, keys: str) -> None:
    """Types at the end of the line that holds `line`."""
    if not editor(page).count():
        show(page, "Text")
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
