"""Runs one test of the browser edition, in a folder that tests/it/browser_edition/chromium.rs makes."""

import sys

import site_editing
import site_keeping
import site_opening
from chromium import open_page
from site_support import expect_block, serving_site

with serving_site() as server, open_page() as page:
    page.goto(server.url)
    expect_block(page, "1E700")
    (vars(site_opening) | vars(site_editing) | vars(site_keeping))[sys.argv[1]](page, server)
