#!/usr/bin/env python3
"""Draws changes.ttf, beside this file. Needs fontTools."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from draft_font import save, spaced  # noqa: E402

GLYPHS = {
    0x014A: "0,6.9 0,0.3 | 0,5.2 1.3,6.5 3,6.8 4.4,6 4.8,4.2 4.8,1.8 4.4,0.5 3.2,0.1 2.3,0.6",
}

if __name__ == "__main__":
    drawings = {f"u{code:04X}": spaced(text) for code, text in GLYPHS.items()}
    save(Path(__file__).with_name("changes.ttf"), drawings, {code: f"u{code:04X}" for code in GLYPHS}, "")
