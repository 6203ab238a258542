"""Checks that four viewers copy each text from a PDF once, and as it was typed.

Usage: copied_text.py PDFJS_FOLDER FILE TEXT...     Each text is written as codes."""

import re
import subprocess
import sys
from pathlib import Path
from unicodedata import normalize

import pymupdf
import pypdfium2


def printed(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout.decode()


def main(pdfjs, file, *texts):
    copies = {
        "PDFium": "\n".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(file)),
        "pdf.js": printed("node", Path(__file__).with_name("pdfjs.mjs"), pdfjs, file),
        # Poppler puts bidi controls round each right-to-left run.
        "Poppler": re.sub("[\u202a-\u202c]", "", printed("pdftotext", file, "-")),
        "MuPDF": "\n".join(page.get_text() for page in pymupdf.open(file)),
    }
    status = 0
    for viewer, copy in copies.items():
        for codes in texts:
            text = "".join(chr(int(code, 16)) for code in codes.split())
            # PDFium swaps two marks of one Hebrew letter, which gives an equivalent text.
            if normalize("NFD", copy).count(normalize("NFD", text)) != 1:
                nearest = max(copy.splitlines(), key=lambda line: len(set(line) & set(text)))
                print(f"{viewer} does not have {codes} once, but {' '.join(f'{ord(c):04X}' for c in nearest[:40])}")
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
