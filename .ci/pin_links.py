#!/usr/bin/env python3
"""Points the relative links and pictures of Markdown files to a tag of a GitHub repository.

PyPI and crates.io show a README without the files beside it. Run this in the root of the repository.
"""

import argparse
import re
import sys
from pathlib import Path
from urllib.parse import quote

# Code is matched too, so that what looks like a link in it stays as it is.
CODE_OR_TARGET = re.compile(r'```.*?```|`[^`]*`|(?P<start>\]\(|\b(?:src|href)=")(?P<target>[^)"\s]+)', re.DOTALL)
PICTURES = {".png", ".svg", ".jpg", ".gif"}


def address(target: str, page: Path, repository: str, tag: str) -> str:
    """The address on the web of a relative link in `page`."""
    name, mark, anchor = target.partition("#")
    file, root = (page.parent / name if name else page).resolve(), Path.cwd().resolve()
    if not file.exists() or not file.is_relative_to(root):
        sys.exit(f"{page}: {target} is not in the repository")
    path = quote(f"{tag}/{file.relative_to(root).as_posix()}")
    if file.suffix in PICTURES:
        return f"https://raw.githubusercontent.com/{repository}/{path}"
    return f"https://github.com/{repository}/{'tree' if file.is_dir() else 'blob'}/{path}{mark}{anchor}"


def pinned(page: Path, repository: str, tag: str) -> str:
    def replace(match: re.Match[str]) -> str:
        if not match["target"] or re.match(r"[a-z]+:", match["target"]):
            return match[0]
        return match["start"] + address(match["target"], page, repository, tag)

    return CODE_OR_TARGET.sub(replace, page.read_text(encoding="utf-8"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository", help="OWNER/NAME")
    parser.add_argument("tag")
    parser.add_argument("pages", nargs="+", type=Path, help="the files to rewrite")
    arguments = parser.parse_args()
    if not re.fullmatch(r"[\w.-]+/[\w.-]+", arguments.repository):
        parser.error("write the repository as OWNER/NAME")
    texts = {page: pinned(page, arguments.repository, arguments.tag) for page in arguments.pages}
    for page, text in texts.items():
        page.write_bytes(text.encode("utf-8"))


if __name__ == "__main__":
    main()
