"""Opens a PDF in Chromium at a named destination. Usage: destinations.py FILE NAME PAGE."""

import sys
from pathlib import Path

from chromium import PATIENCE_MS, launch
from playwright.sync_api import expect, sync_playwright

if __name__ == "__main__":
    file, name, number = sys.argv[1:]
    with sync_playwright() as playwright:
        page = launch(playwright).new_page()
        with page.expect_event("framenavigated", lambda frame: frame.url.startswith("chrome-extension:")) as viewer:
            page.goto(f"{Path(file).resolve().as_uri()}#nameddest={name}")
        expect(viewer.value.locator("#pageSelector")).to_have_value(number, timeout=PATIENCE_MS)
