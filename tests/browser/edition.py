"""Runs one test of the browser edition, in a folder that tests/it/browser_edition/chromium.rs makes."""

import importlib
import sys

from chromium import open_page
from site_support import serving_site

with serving_site() as server, open_page() as page:
    page.goto(server.url)
    getattr(importlib.import_module(f"site_{sys.argv[1]}"), sys.argv[2])(page, server)
