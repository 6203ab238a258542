#!/usr/bin/env python3
"""Downloads the files of tests/corpus.tsv that have an exact public address, and checks each against its SHA-256.
A file that is there already is checked, and never replaced. Exit status 1: a download or a check failed."""

import argparse
import csv
import hashlib
import os
import sys
from dataclasses import dataclass
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

ROOT = Path(__file__).resolve().parent.parent


class Mismatch(Exception):
    """Some bytes do not have the listed checksum."""


@dataclass
class Listed:
    path: str
    sha256: str
    licence: str
    address: str
    verified: str
    note: str

    def check(self, content: bytes, source: str | Path) -> None:
        if (found := hashlib.sha256(content).hexdigest()) != self.sha256:
            raise Mismatch(f"{source} has the SHA-256 {found}, and not {self.sha256}")


def default_folder() -> Path:
    """The folder in which the tests look."""
    parent = Path(os.environ.get("CODECHART_SHARED") or "../shared")
    return ROOT / (os.environ.get("CODECHART_CORPUS") or parent / "corpus")


def get(file: Listed, folder: Path) -> str:
    """Gets one file, and says what was done."""
    target = folder / file.path
    if target.exists():
        file.check(target.read_bytes(), target)
        return "already there"
    if file.verified != "yes":
        return f"NOT DOWNLOADED. It is made from {file.address}. {file.note}"
    with urlopen(file.address, timeout=60) as response:
        content: bytes = response.read()
    file.check(content, file.address)
    target.parent.mkdir(parents=True, exist_ok=True)
    # The file gets its name only when it is whole, so that a stopped run can be repeated.
    partial = target.with_name(f"{target.name}.part")
    partial.write_bytes(content)
    partial.replace(target)
    return "downloaded"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=default_folder(), help="[default: %(default)s]")
    parser.add_argument("--list", type=Path, default=ROOT / "tests/corpus.tsv", help="another list of files")
    arguments = parser.parse_args()
    rows = csv.DictReader(arguments.list.read_text("utf-8").splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE)
    status = 0
    for file in [Listed(**row) for row in rows]:
        try:
            print(f"{file.path}: {get(file, arguments.folder)}", flush=True)
        except (Mismatch, OSError, HTTPException) as failure:
            print(f"{file.path}: FAILED: {failure}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
