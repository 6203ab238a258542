"""The close-up of the diff report, and the preview's search, on copies of the samples Ilvari and Tevani."""

import io
import os
import shutil
import subprocess
from pathlib import Path

from chromium import open_page, serving
from fontTools.ttLib import TTFont
from PIL import Image
from playwright.sync_api import Page, expect


def moved_point(page: Page) -> None:
    """The point is the rightmost one, so that the whole glyph also shifts in its cell."""
    shutil.copytree("ilvari", "revised")
    font = TTFont("ilvari/ilvari.ttf")
    points = font["glyf"]["ka"].coordinates
    index = max(range(len(points)), key=lambda index: points[index][0])
    points[index] = (points[index][0] + 15, points[index][1])
    font.save("revised/ilvari.ttf")
    done = subprocess.run([os.environ["CODECHART"], "diff", "ilvari", "revised", "-o", "report"], check=False)
    assert done.returncode == 1, done
    page.goto(Path("report/index.html").resolve().as_uri())
    expect(page.locator(".ring")).to_be_visible()
    images = page.locator(".close-up img").all()
    assert images
    for image in images:
        expect(image).not_to_have_js_property("naturalWidth", 0)
    picture = Image.open(io.BytesIO(page.locator(".close-up .overlay").screenshot())).convert("RGB")
    blue = sum(count for count, (red, _, blue) in picture.getcolors(1 << 20) if blue > 200 and red < 80)
    assert blue > 30, blue


def searching(page: Page) -> None:
    with serving("ilvari") as url:
        page.goto(url)
        for typed, code, reason in [("E007", "1E707", "E007 in the font"), ("nasal", "1E710", "glyph nasal")]:
            page.locator("#search").fill(typed)
            expect(page.locator(f"#result-{code}")).to_contain_text(reason)
            expect(page.locator(f"#result-{code} img")).not_to_have_js_property("naturalWidth", 0)
    with serving("tevani") as url:
        page.goto(url)
        page.locator("#search").fill("XX03")
        page.keyboard.press("Enter")
        expect(page.locator("#character h2")).to_contain_text("TEVANI LETTER TA")
        page.keyboard.press("ArrowDown")
        expect(page.locator("#character h2")).to_contain_text("TEVANI LETTER DA")


if __name__ == "__main__":
    with open_page() as opened:
        moved_point(opened)
        searching(opened)
