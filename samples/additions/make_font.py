#!/usr/bin/env python3
"""Draws additions.ttf, beside this file. Needs fontTools."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from draft_font import save, spaced  # noqa: E402

GLYPHS = {
    0x20CF: "0,6.7 4.8,6.7 | 2.4,6.7 2.4,0.3 | 0.6,4.2 4.2,4.9 | 0.6,2.6 4.2,3.3",
    0x2E70: "0,1.6 0.8,0.3 | 0.8,0.3 1.6,1.6 | 2.6,1.6 3.4,0.3 | 3.4,0.3 4.2,1.6 | 1.3,4 2.1,2.7 | 2.1,2.7 2.9,4",
    0xA7E5: "3.7,4 2.2,5 0.5,4.2 0,2.6 0.5,1 2.2,0.2 3.7,1.2 | 3.8,5 3.8,1 3.7,-1.4 2.7,-2.2 1.9,-1.5 3,-0.9 5,-1.4",
}

if __name__ == "__main__":
    drawings = {f"u{code:04X}": spaced(text) for code, text in GLYPHS.items()}
    save(Path(__file__).with_name("additions.ttf"), drawings, {code: f"u{code:04X}" for code in GLYPHS}, "")
