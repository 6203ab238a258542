"""Opens an exported site from the disk in Chromium.

Usage: site_in_browser.py samples FOLDER | standard LIST
"""

import io
import os
import re
import subprocess
import sys
from pathlib import Path

import pymupdf
from chromium import is_wider_than_its_window, open_page
from fontTools.ttLib import TTFont
from PIL import Image, ImageChops, ImageFilter, ImageStat
from playwright.sync_api import expect

AXE = Path(__file__).resolve().parents[2] / "web/node_modules/axe-core/axe.min.js"
MARKUP = "<img src=x onerror=alert(1)>\"'&amp;</script><!--"


def codechart(*arguments):
    done = subprocess.run([os.environ["CODECHART"], *arguments, "--no-system-fonts"], capture_output=True, text=True)
    assert done.returncode < 2, done.stderr


def export(source, name, *options):
    codechart("export", source, "--to", "html", "-o", name, *options)
    return Path(name).resolve()


def check_links(site):
    """Returns the anchors of each page."""
    pages = {path.name: path.read_text() for path in site.glob("*.html")}
    anchors = {name: re.findall(r' id="([^"]+)"', text) for name, text in pages.items()}
    assert all(len(ids) == len(set(ids)) for ids in anchors.values())
    anchors = {name: {"", *ids} for name, ids in anchors.items()}
    for name, text in pages.items():
        for file, anchor in re.findall(r'<a [^>]*href="([^"#]*)#?([^"]*)"', text):
            assert anchor in anchors[file or name], (name, file, anchor)
    return anchors


def check_widths(page, site, name):
    """Each glyph must be as wide as in our font. Another font, a dotted circle or a joining form would not be."""
    page.goto((site / name).as_uri())
    widths = {}
    for family, file in re.findall(r'font-family: ([\w-]+); src: url\("([^?]+)', (site / name).read_text()):
        font = TTFont(site / file)
        widths |= {(family, chr(code)): font["hmtx"][glyph][0] for code, glyph in font.getBestCmap().items()}
    page.add_style_tag(content=".g, .s { font-size: 1000px !important; position: fixed; white-space: pre }")
    shown = page.evaluate("""async () => {
        document.body.offsetWidth;
        await document.fonts.ready;
        return [...document.querySelectorAll("span.g, .s")]
            .map(own => [own.dataset.g, own.textContent, own.offsetWidth]);
    }""")
    for stand_in, text, width in shown:
        key = ("chart-stand-ins", stand_in) if stand_in else ("chart", text)
        assert abs(widths[key] - width) <= 1, (name, ascii(text), widths[key], width)
    return len(shown)


def ink(png):
    """The ink of a picture, cropped, at one size and blurred."""
    picture = ImageChops.invert(Image.open(io.BytesIO(png)).convert("L"))
    return (
        picture.crop(picture.point(lambda grey: grey > 100 and 255).getbbox())
        .resize((48, 48))
        .filter(ImageFilter.BoxBlur(1))
    )


def check_glyphs(page, site, source, name, step):
    codechart("render", source, "--only", "glyphs", "-o", f"{site.name}-glyphs")
    page.goto((site / name).as_uri())
    page.add_style_tag(
        content=".glyph { --size: 200px !important; background: #fff !important; width: 400px;"
        " padding: 80px 0 !important; position: relative }"
    )
    pieces = sorted(Path(f"{site.name}-glyphs").glob("*.pdf"))
    pieces = [piece for piece in pieces if page.locator(f"#U{piece.stem}").count()][::step]
    assert len(pieces) > 3
    for piece in pieces:
        printed = pymupdf.open(piece)[0].get_pixmap(dpi=300).tobytes()
        shown = page.locator(f"#U{piece.stem} .glyph").screenshot()
        difference = ImageStat.Stat(ImageChops.difference(ink(printed), ink(shown))).mean[0]
        assert difference < 12, (piece, difference)


def check_access(page, url):
    page.goto(url)
    page.evaluate(AXE.read_text())
    faults = page.evaluate("axe.run().then(found => found.violations.map(own => [own.id, own.nodes[0].html]))")
    assert not faults and not is_wider_than_its_window(page), (url, faults)


def samples(folder):
    Path("markup.txt").write_text(
        f"@@@\t{MARKUP}\n@@\tE000\t{MARKUP}\tE00F\n@\t\t{MARKUP}\n"
        f"E000\tZORU {MARKUP}\n\t= zebra {MARKUP}\n\t* {MARKUP}\n"
    )
    with open_page(360, 700) as page:
        for source, name, step in [
            ("kelavi", "U11E00.html", 3),
            ("oshmal", None, 4),
            ("tevani", None, 4),
            ("every-line.txt", "U0000.html", 2),
        ]:
            site = export(Path(folder) / source, source.removesuffix(".txt"))
            blocks = sorted(set(check_links(site)) - {"index.html", "names.html"})
            assert sum(check_widths(page, site, block) for block in blocks) > 20
            check_glyphs(page, site, Path(folder) / source, name or blocks[0], step)
        for name in ["index.html?q=letter", "names.html", *blocks]:
            check_access(page, f"{site.as_uri()}/{name}")

        site = export("markup.txt", "markup")
        page.goto((site / "UE000.html").as_uri())
        assert page.locator("main").inner_text().count("onerror=alert(1)>") == 5 and not page.locator("img").count()
        page.get_by_role("searchbox").fill("Zebra")
        page.keyboard.press("Enter")
        expect(page.locator("#results li")).to_contain_text([f"zebra {MARKUP}"])
        for question in ["u+e000", "\ue000", "zoru img"]:
            page.get_by_role("searchbox").fill(question)
            expect(page.get_by_role("status")).to_have_text("Found: 1")
        page.locator("#results a").click()
        expect(page.locator("#UE000:target")).to_be_in_viewport()

        plain = page.context.browser.new_page(java_script_enabled=False)
        plain.goto((Path("kelavi") / "index.html").resolve().as_uri())
        expect(plain.get_by_role("searchbox")).to_be_hidden()
        plain.get_by_role("link", name="Index of Character Names").click()
        plain.get_by_role("link", name="KELAVI VOWEL SIGN I", exact=True).click()
        expect(plain.locator("#U11E11")).to_be_in_viewport()
        assert "\U00011e11" in plain.locator("#U11E11 .glyph").text_content()


def standard(names):
    site = export(names, "site")
    anchors = check_links(site)
    listed = re.findall(r"^([0-9A-F]{4,6})\t", Path(names).read_text(), re.MULTILINE)
    assert len(listed) > 40_000 and {f"U{code}" for code in listed} <= set().union(*anchors.values())
    with open_page() as page:
        assert sum(check_widths(page, site, name) for name in anchors if name.startswith("U")) > 2 * 40_000
        page.goto(f"{site.as_uri()}/index.html?q=greek+capital+letter+delta")
        expect(page.locator("#results a").first).to_have_attribute("href", "U0370.html#U0394")


{"samples": samples, "standard": standard}[sys.argv[1]](sys.argv[2])
