"""Times the browser edition and the preview in Chromium, from a change to the new page on the screen."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/browser"))
from chromium import open_page, serving
from playwright.sync_api import Page
from site_support import choose, downloaded, expect_block, gzipped_size, labelled, open_sample, serving_site, show

# The pages are replaced once their pictures are decoded. Times are in milliseconds since 1970.
WATCH = """() => {
    const now = () => performance.timeOrigin + performance.now();
    addEventListener("keydown", () => window.pressed = now(), {capture: true, once: true});
    window.shown = new Promise(resolve => {
        new MutationObserver(() => resolve(now())).observe(document.getElementById("pages"), {attributeFilter: ["data-chart"]});
    });
}"""
# The checks of the last change end in this time.
REST_MS = 1500


def select(page: Page, code: str) -> None:
    page.evaluate("code => location.hash = 'U+' + code", code)
    page.locator(f".selected[data-code='{code}']").first.wait_for()


@contextmanager
def typing_and_saving(files: list[Path], code: str, form: str) -> Iterator[tuple[Callable[[], float], Callable[[], float]]]:
    """Two timers, which each lengthen the name of `code`. The first of `files` is the list, and the last is the input."""
    with serving_site() as site, serving("--no-system-fonts", str(files[-1])) as preview, open_page() as edition:
        edition.goto(site.url)
        choose(edition, "Open files", *files)
        viewer = edition.context.new_page()
        viewer.goto(preview)
        for page in (edition, viewer):
            page.locator(".page").first.wait_for()
            select(page, code)
        edition.get_by_label("Close the details").click()
        if form == "Text":
            select(edition, code)
            show(edition, form)
            edition.locator(".cm-activeLine", has_text=code).wait_for()
            edition.get_by_label("Close the details").click()
            edition.locator(".cm-content").focus()
        else:
            labelled(edition, f"Name of {code}").press("End")

        def press() -> float:
            edition.bring_to_front()
            edition.wait_for_timeout(REST_MS)
            edition.evaluate(WATCH)
            edition.keyboard.press("A")
            return float(edition.evaluate("async () => await shown - pressed")) / 1000

        def save() -> float:
            viewer.bring_to_front()
            viewer.wait_for_timeout(REST_MS)
            viewer.evaluate(WATCH)
            Path("saving").write_bytes(files[0].read_bytes().replace(f"\n{code}\t".encode(), f"\n{code}\tA".encode()))
            start = time.time()
            Path("saving").replace(files[0])
            return float(viewer.evaluate("shown")) / 1000 - start

        yield press, save


def first_visit() -> int:
    """The gzipped bytes that are fetched until the sample's PDF is downloaded."""
    with serving_site() as site, open_page() as page:
        page.goto(site.url)
        open_sample(page)
        downloaded(page)
        page.wait_for_function("() => navigator.serviceWorker.controller")
        return gzipped_size(site.sent)


def browsing(names_list: Path, url: str | None) -> float:
    """The seconds to open a list and step through all its blocks, in the preview at `url` or else the browser edition."""
    with serving_site() as site, open_page() as page:
        page.goto(url or site.url)
        page.locator(".page, #start").first.wait_for()
        start = time.perf_counter()
        if not url:
            choose(page, "Open files", names_list)
        expect_block(page, "0000")
        step_through = """async () => {
            const [pages, status] = ["pages", "status"].map(id => document.getElementById(id));
            for (const link of [...document.querySelectorAll("#blocks a")].slice(1)) {
                await new Promise((resolve, reject) => {
                    new MutationObserver(() => status.hidden || reject(status.textContent)).observe(status, {childList: true});
                    new MutationObserver(resolve).observe(pages, {attributeFilter: ["data-section"]});
                    link.click();
                });
            }
        }"""
        page.evaluate(step_through)
        return time.perf_counter() - start
