"""Makes a font of many drawings, and compares FreeType's picture of each glyph with Chromium's of the drawing."""

import io
import json
import os
import random
from pathlib import Path

from drawing_styles import JUDGED, STYLES
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageOps
from playwright.sync_api import sync_playwright
from programs import codechart, run

SIDE = 300
PEN = 'fill="none" stroke="black" stroke-width="8"'
FEATURES = [
    f'<path d="M20 80L50 20L80 80" {PEN} stroke-linejoin="miter" stroke-linecap="square"/>',
    f'<path d="M20 80L50 20L56 80" {PEN} stroke-miterlimit="2"/>',
    f'<circle cx="50" cy="50" r="30" {PEN} stroke-dasharray="12 7" stroke-dashoffset="-3"/>',
    f'<path d="M20 50H80" {PEN} stroke-dasharray="0 15" stroke-linecap="round"/>',
    f'<path d="M30 30h0M60 60z" {PEN} stroke-linecap="round"/>',
    f'<g transform="translate(50 50) skewX(25) scale(1.6 .7)"><rect x="-15" y="-25" width="30" height="50" rx="8" {PEN}/></g>',
    '<polygon points="50,10 75,90 10,38 90,38 25,90" fill-rule="evenodd"/>',
    '<polygon points="50,10 75,90 10,38 90,38 25,90"/>',
    '<defs><path id="a" d="M0 0h20v10z"/></defs><use href="#a" x="20" y="20"/><use href="#a" transform="rotate(40) scale(2)" x="20"/>',
    '<symbol id="s" viewBox="0 0 10 10"><circle cx="5" cy="5" r="7"/></symbol><use href="#s" x="20" y="30" width="50" height="50"/>',
    '<style>.a{fill:none;stroke:#231f20;stroke-width:6}</style><ellipse class="a" cx="50" cy="50" rx="30" ry="18"/>',
    '<circle cx="50" cy="50" r="30" stroke="white" stroke-width="20"/><path d="M45 10h10v80h-10" stroke="white" stroke-width="8" paint-order="stroke"/>',
    '<clipPath id="c" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".6"/></clipPath><g transform="rotate(10)"><rect x="30" y="20" width="50" height="40" clip-path="url(#c)"/></g>',
    f'<marker id="m" markerWidth="3" markerHeight="3" refX="1" refY="1" orient="auto"><path d="M0 0L2 1L0 2"/></marker><path d="M20 70Q30 30 70 40" {PEN} marker-end="url(#m)"/>',
    '<g display="none"><rect width="99" height="99"/></g><rect width="99" height="99" opacity="0"/><path d="M20 60A30 20 30 1 1 70 70"/>',
    '<svg x="20" y="20" width="40" height="60" viewBox="0 0 4 4" preserveAspectRatio="none"><circle cx="1" cy="2" r="2"/></svg>',
]


def whole(body: str) -> str:
    """The size is that of Chromium's picture, since a non-scaling stroke depends on it."""
    if not body.startswith(("<svg xmlns", "<!")):
        body = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{body}</svg>'
    return body.replace("<svg ", f'<svg width="{SIDE}" height="{SIDE}" ', 1)


def random_shape(chance: random.Random) -> str:
    """Points lie on a coarse grid, so that edges often touch and cross."""

    def points(count: int) -> str:
        return " ".join(str(chance.randrange(20, 81, 10)) for _ in range(2 * count))

    steps = [chance.choice([f"L{points(1)}", f"Q{points(2)}", f"C{points(3)}"]) for _ in range(chance.randint(2, 5))]
    colour = chance.choice(["black", "black", "black", "white"])
    paint = chance.choice([
        f'fill="{colour}" fill-rule="{chance.choice(["evenodd", "nonzero"])}"',
        f'fill="none" stroke="{colour}" stroke-width="{chance.randint(3, 9)}" stroke-linejoin="round" stroke-linecap="round"',
    ])
    turn = chance.choice([0, 0, chance.randrange(360)])
    return f'<path d="M{points(1)}{"".join(steps)}" {paint} transform="rotate({turn} 50 50)"/>'


def in_chromium(paths: list[Path]) -> list[Image.Image]:
    across = 16
    images = "".join(f'<img src="{path}" width={SIDE} height={SIDE} style="float:left">' for path in paths)
    Path("all.html").write_text(f'<body style="margin:0">{images}')
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=os.environ.get("CHROMIUM", "/usr/bin/chromium"))
        page = browser.new_page(viewport={"width": across * SIDE, "height": (len(paths) // across + 1) * SIDE})
        page.goto(Path("all.html").resolve().as_uri(), timeout=120_000)
        sheet = Image.open(io.BytesIO(page.screenshot())).convert("L")
    corners = [(index % across * SIDE, index // across * SIDE) for index in range(len(paths))]
    return [sheet.crop((x, y, x + SIDE, y + SIDE)) for x, y in corners]


def main() -> None:
    chance = random.Random(1)
    shapes = ["".join(random_shape(chance) for _ in range(chance.randint(1, 4))) for _ in range(150)]
    cases = [(body, "", "") for body in FEATURES + STYLES] + JUDGED
    # A browser shows nothing of a drawing in white alone.
    cases += [(body, None, "") for body in shapes if "black" in body]
    for folder in ["art", "seen"]:
        Path(folder).mkdir()
    for code, (body, _, seen) in enumerate(cases, 0xE000):
        Path(f"art/{code:X}.svg").write_text(whole(body), encoding="utf-8")
        Path(f"seen/{code:X}.svg").write_text(whole(seen or body), encoding="utf-8")
    Path("list.txt").write_text("".join(f"{code:X}\tSHAPE-{code:X}\n" for code, _ in enumerate(cases, 0xE000)))
    codechart("export", "list.txt", "--font", "art", "--to", "font", "-o", "art.ttf")
    run("ots-sanitize", "art.ttf")
    # The random shapes may get any warning.
    for path in sorted(Path("art").iterdir())[len(FEATURES + STYLES + JUDGED) :]:
        path.unlink()
    report = codechart("check", "list.txt", "--font", "art", "--format", "json", statuses=(0, 1))
    findings = json.loads(report)["diagnostics"]
    font, wrong = ImageFont.truetype("art.ttf", SIDE, layout_engine=ImageFont.Layout.BASIC), []
    pictures = in_chromium(sorted(Path("seen").iterdir()))
    for code, ((body, warnings, _), theirs) in enumerate(zip(cases, pictures, strict=True), 0xE000):
        ours = Image.new("L", (SIDE, SIDE), "white")
        ImageDraw.Draw(ours).text((0, SIDE * 0.8), chr(code), font=font, anchor="ls")
        # Ink is what has at least 45% of the strongest contrast.
        ink = theirs if warnings is None else ImageOps.autocontrast(theirs).point(lambda grey: 255 * (grey > 140))
        # Edges may differ by two pixels, so only an area of three by three counts.
        if ImageChops.difference(ours, ink).filter(ImageFilter.MinFilter(3)).getextrema()[1] > 128:
            ours.save(f"{code:X}-ours.png")
            theirs.save(f"{code:X}.png")
            wrong.append((f"{code:X}", body[:300]))
        found = [one["message"] for one in findings if one["file"].endswith(f"{code:X}.svg")]
        wanted = warnings.split("|") if warnings else []
        fits = len(found) == len(wanted) and all(words in one for words, one in zip(wanted, found, strict=True))
        if warnings is not None and not fits:
            wrong.append((f"{code:X}", f"{found} for {body[:300]}"))
    assert not wrong, "\n".join(map(str, wrong))


if __name__ == "__main__":
    main()
