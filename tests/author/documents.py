"""Draws pieces with other programs, and places them in LaTeX and LibreOffice documents. All must look like our PNG."""

from pathlib import Path

from PIL import Image, ImageChops, ImageFilter, ImageOps
from programs import codechart, libreoffice, run

DPI = "200"
PIECES = {"grid": "grid-001", "names": "names-001", "glyphs": "glyphs-11E14", "samples": "samples-11E0E*"}
ODT = """<?xml version="1.0"?>
<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:xlink="http://www.w3.org/1999/xlink"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"
 xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0" office:mimetype="application/vnd.oasis.opendocument.text">
<office:body><office:text><text:p><draw:frame text:anchor-type="as-char" svg:width="{width}in" svg:height="{height}in">
<draw:image xlink:href="{picture}"/></draw:frame></text:p></office:text></office:body></office:document>"""


def ink(path: str | Path) -> Image.Image:
    picture = ImageChops.invert(Image.open(path).convert("L"))
    return picture.crop(picture.point(lambda value: value > 60 and 255).getbbox())


def looks_alike(ours: Path, other: str) -> bool:
    """The pictures are blurred, since programs round to pixels in different ways."""
    first, second = ink(ours), ink(other)
    blurred = [ImageOps.expand(picture.resize(first.size), 30).filter(ImageFilter.GaussianBlur(10)) for picture in [first, second]]
    has_same_size = all(abs(a - b) <= 3 for a, b in zip(first.size, second.size))
    return has_same_size and ImageChops.difference(*blurred).getextrema()[1] < 28


def assert_alike(ours: Path, other: str) -> None:
    assert looks_alike(ours, other), other


def in_mupdf(svg: Path, like: Path) -> str:
    run("mutool", "draw", "-w", str(Image.open(like).width), "-r", "900", "-o", f"mupdf-{svg.stem}.png", svg)
    return f"mupdf-{svg.stem}.png"


def first_page(pdf: str) -> str:
    run("mutool", "draw", "-r", DPI, "-o", f"{pdf}.png", pdf, "1")
    return f"{pdf}.png"


def main() -> None:
    pictures = {}
    for part, pattern in PIECES.items():
        for ending in ["png", "svg", "pdf"]:
            codechart("render", "kelavi", "--only", part, "--dpi", DPI, "-o", f"{part}.{ending}")
        ours = pictures[part] = min(Path().glob(f"{pattern}.png"))
        svg, pdf = ours.with_suffix(".svg"), ours.with_suffix(".pdf").name.replace("-001", "")
        run("rsvg-convert", "--dpi-x", DPI, "--dpi-y", DPI, "-b", "white", "-o", f"rsvg-{part}.png", svg)
        assert_alike(ours, f"rsvg-{part}.png")
        assert_alike(ours, in_mupdf(svg, ours))
        preamble = r"\documentclass{article}\usepackage[margin=1cm]{geometry}\usepackage{graphicx}\pagestyle{empty}"
        Path(f"latex-{part}.tex").write_text(rf"{preamble}\begin{{document}}\noindent\includegraphics{{{pdf}}}\end{{document}}")
        run("pdflatex", "-interaction=nonstopmode", f"latex-{part}.tex")
        assert_alike(ours, first_page(f"latex-{part}.pdf"))
        width, height = (side / int(DPI) for side in Image.open(ours).size)
        Path(f"writer-{part}.fodt").write_text(ODT.format(picture=svg.resolve().as_uri(), width=width, height=height))
    # The comparison must be able to see text that should be hidden.
    Path("unhidden.svg").write_text(Path("names-001.svg").read_text("utf-8").replace('<g opacity="0"', "<g"), "utf-8")
    assert not looks_alike(pictures["names"], in_mupdf(Path("unhidden.svg"), pictures["names"]))
    libreoffice("pdf", ".", *[f"writer-{part}.fodt" for part in PIECES])
    for part, ours in pictures.items():
        assert_alike(ours, first_page(f"writer-{part}.pdf"))


if __name__ == "__main__":
    main()
