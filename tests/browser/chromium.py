"""A page in Debian's Chromium, and a preview to open in it."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, Page, Playwright, expect, sync_playwright

# Only so that a broken page fails its test instead of hanging.
PATIENCE_MS = 120_000


def launch(playwright: Playwright) -> Browser:
    return playwright.chromium.launch(executable_path=os.environ.get("CHROMIUM", "/usr/bin/chromium"))


@contextmanager
def open_page(width: int = 1366, height: int = 768) -> Iterator[Page]:
    """Fails if a script throws, or the page shows a dialog or asks anything of another host."""
    faults: list[str] = []
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = launch(playwright)
        page = browser.new_context(
            viewport={"width": width, "height": height}, permissions=["clipboard-read", "clipboard-write"]
        ).new_page()
        page.context.set_default_timeout(PATIENCE_MS)
        own = ("file:", "data:", "blob:", "http://127.0.0.1:")
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: faults.append(f"dialog: {dialog.message}"))
        page.on("request", lambda request: None if request.url.startswith(own) else faults.append(request.url))
        yield page
        browser.close()
    assert not faults, faults


@contextmanager
def serving(*arguments: str) -> Iterator[str]:
    """The address of a preview by the program that CODECHART names."""
    command = [os.environ["CODECHART"], "preview", "--port", "0", "--no-open", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


def is_wider_than_its_window(page: Page) -> bool:
    return bool(page.evaluate("document.documentElement.scrollWidth > innerWidth"))
