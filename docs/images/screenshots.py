"""Photographs the diff report, the preview and the browser edition of the worked sample. `remake` runs it, in a scratch folder."""

import os
import shutil
import subprocess
from pathlib import Path

from chromium import open_page, serving
from fontTools.ttLib import TTFont
from playwright.sync_api import Page, expect
from site_support import open_sample, serving_site

IMAGES = Path(__file__).resolve().parent
SAMPLE = IMAGES.parent.parent / "samples/ilvari"


def revise(project: Path) -> None:
    """Renames a letter, rewords a comment, and raises the dot of NA."""
    names = project / "names.txt"
    names.write_bytes(names.read_bytes().replace(b"LETTER GA", b"LETTER GHA").replace(b"forms a", b"may form a"))
    font = TTFont(project / "ilvari.ttf")
    glyph = font["glyf"]["na"]
    for index in range(glyph.endPtsOfContours[0] + 1, len(glyph.coordinates)):
        x, y = glyph.coordinates[index]
        glyph.coordinates[index] = (x, y + 130)
    font.save(project / "ilvari.ttf")


def photograph(page: Page, name: str) -> None:
    page.evaluate("""Promise.all([...document.images]
        .filter(image => image.src && image.getBoundingClientRect().top < innerHeight).map(image => image.decode()))""")
    page.wait_for_timeout(5000)
    page.screenshot(path=IMAGES / name)


def main() -> None:
    for name in ["ilvari", "revised"]:
        shutil.copytree(SAMPLE, name)
    revise(Path("revised"))
    compared = subprocess.run([os.environ["CODECHART"], "diff", "ilvari", "revised", "-o", "report"], check=False)
    assert compared.returncode == 1
    with open_page(1100, 910) as page:
        page.goto(Path("report/index.html").resolve().as_uri())
        photograph(page, "diff.png")
    with serving("ilvari") as url, open_page(1280, 800) as page:
        page.goto(f"{url}#U+1E705")
        expect(page.locator(".selected").first).to_be_visible()
        page.keyboard.press("t")
        page.locator("#sample").fill("1E709 1E705 1E705 1E710 0020 1E70E 1E702 1E711 1E704")
        expect(page.locator("#shaped")).to_be_visible()
        expect(page.locator("#look-alikes img").first).to_be_attached()
        photograph(page, "preview.png")
    with serving_site() as site, open_page(1366, 800) as page:
        page.goto(site.url)
        open_sample(page)
        page.get_by_label("Name of 1E705").click()
        expect(page.locator(".selected").first).to_be_visible()
        photograph(page, "browser.png")


if __name__ == "__main__":
    main()
