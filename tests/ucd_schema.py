#!/usr/bin/env python3
"""Prints the RELAX NG schema that stands in the text of UAX #42, revision 12: ucd_schema.py TEXT

Only the fragments for what an export of a names list or of UnicodeData can hold are taken, so anything else is invalid.
"""

import re
import sys
from pathlib import Path

FRAGMENTS = {1, *range(3, 11), 12, 13, 14, 16, 17, 18, 19, 20, 22, 23, 24, 26, 27, 29, 30, 31, 32, 34, 36, 43, 44, 46, 49, 50, 52}
# Our copy of the text has lost a bar in the pattern of a code, and the brace that closes each repeated element.
REPAIRS = {"[1-9A-F](10)": "[1-9A-F]|(10)", "{ text } + }?": "{ text } } + }?"}
# Where a page ended inside a list of values, the copy closes the list and starts another listing.
PAGE_BREAK = re.compile(r"\}?\s*```\s*```\s*(?=\|)")


def schema(text: str) -> str:
    heading = r"^\[[^\]\n]*, (\d+)\*? ?\] ?= *\n(?:\s*```\n)?"
    fragments = re.findall(heading + r"(.*?)```", PAGE_BREAK.sub("", text), re.MULTILINE | re.DOTALL)
    if missing := FRAGMENTS - {int(number) for number, _ in fragments}:
        sys.exit(f"the text lacks the fragments {sorted(missing)}; give that of revision 12")
    result = "\n".join(body for number, body in fragments if int(number) in FRAGMENTS)
    for wrong, right in REPAIRS.items():
        result = result.replace(wrong, right)
    # The text is older than InPC, and than most values of InSC. Our copy cuts off the fragment that has OGr_Ext.
    result += "\ncode-point-properties &= attribute OGr_Ext { boolean }?"
    return result + "\ncode-point-properties &= attribute InPC { text }?, attribute InSC { text }?"


if __name__ == "__main__":
    print(schema(Path(sys.argv[1]).read_text(encoding="utf-8")))
