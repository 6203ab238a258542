#!/usr/bin/env python3
"""Rebuilds fonts/files, fonts/licenses and fonts/manifest.tsv from sources.toml.

With the names of some fonts as arguments, it rebuilds only those.
Needs apt-get, dpkg-deb, npm, cargo, Python 3.11.4 or later, and `pip install fonttools brotli`.
"""
import logging
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import zipfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

import brotli
from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

HERE = Path(__file__).resolve().parent
LATIN = {*range(0x21, 0x7F), *range(0xA1, 0x250), *range(0x1E00, 0x1F00)}
FAMILY, STYLE, UNIQUE_ID, FULL_NAME, POSTSCRIPT_NAME = 1, 2, 3, 4, 6
TYPOGRAPHIC_NAMES = (16, 17)
DEBIAN_SUITES = ("trixie", "sid")


@dataclass
class Job:
    name: str
    source: Path
    options: dict[str, Any]


def apt_for(suite: str, scratch: Path) -> list[str]:
    """An apt-get command for another Debian suite. Its lists stay in `scratch`, and the system's are not touched."""
    state = scratch / f"apt-{suite}"
    sources, lists = state / "sources.list", state / "lists"
    settings = {"Etc::SourceList": sources, "Etc::SourceParts": "/dev/null", "State::Lists": lists, "Cache": state}
    apt = ["apt-get", *(f"-oDir::{key}={value}" for key, value in settings.items())]
    if not state.exists():
        (lists / "partial").mkdir(parents=True)
        ask = ["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"]
        mirror = subprocess.run(ask, check=True, capture_output=True, text=True).stdout.split()[0]
        keys = "/usr/share/keyrings/debian-archive-keyring.gpg"
        sources.write_text(f"deb [signed-by={keys}] {mirror} {suite} main\n")
        subprocess.run([*apt, "update", "-qq"], check=True)
    return apt


def unpack(package: str, version: str, scratch: Path) -> Path:
    registry, name = package.split(":")
    folder = scratch / name.replace("/", "_")
    folder.mkdir()
    if registry == "deb" or registry in DEBIAN_SUITES:
        apt = ["apt-get"] if registry == "deb" else apt_for(registry, scratch)
        subprocess.run([*apt, "download", "-qq", f"{name}={version}"], cwd=folder, check=True)
        subprocess.run(["dpkg-deb", "-x", next(folder.glob("*.deb")), folder], check=True)
    elif registry == "crate":
        subprocess.run(["cargo", "info", "--quiet", f"{name}@{version}"], cwd=folder, check=True, capture_output=True)
        cache = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo")) / "registry/cache"
        with tarfile.open(next(cache.glob(f"*/{name}-{version}.crate"))) as archive:
            archive.extractall(folder, filter="data")
    elif registry == "pypi":
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary", ":all:"]
        subprocess.run([*pip, f"{name}=={version}"], cwd=folder, check=True)
        with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
            wheel.extractall(folder)
    else:
        subprocess.run(["npm", "pack", "--silent", f"{name}@{version}"], cwd=folder, check=True)
        with tarfile.open(next(folder.glob("*.tgz"))) as archive:
            archive.extractall(folder, filter="data")
    return folder


def licence(package: str, folder: Path, notice: str, is_from_font: bool) -> bytes:
    if is_from_font or package.startswith("pypi:"):
        # A wheel's licence is that of its program. The font names its own, whose text is the same for every font.
        text = (HERE / "licenses/source-sans-3.txt").read_bytes()
        return f"{notice}\n\n".encode() + text[text.index(b"SIL OPEN FONT LICENSE Version 1.1") :]
    names = ("LICENSE_FONT", "LICENSE", "copyright", "COPYING")
    return next(path for name in names for path in folder.rglob(name)).read_bytes()


def cut_down(font: TTFont, options: dict[str, Any]) -> None:
    codes = set(font.getBestCmap())
    if "only" in options:
        codes &= set(subset.parse_unicodes(options["only"]))
    elif not options.get("latin"):
        codes -= LATIN
    for table in font["cmap"].tables:
        if table.format == 14 and options.get("role") != "spare":
            codes |= set(table.uvsDict)
    subsetter = subset.Subsetter(subset.Options(
        hinting=False, name_IDs=[0, 1, 2, 3, 4, 5, 6, 13, 14, 16, 17], desubroutinize=True,
        layout_features=[] if options.get("plain") else ["*"]))
    subsetter.populate(unicodes=codes)
    subsetter.subset(font)


def squeeze(font: TTFont, factor: float) -> None:
    glyph_set = font.getGlyphSet()
    outlines = {name: DecomposingRecordingPen(glyph_set) for name in font.getGlyphOrder()}
    for name, outline in outlines.items():
        glyph_set[name].draw(outline)
    for name, outline in outlines.items():
        pen = TTGlyphPen(None)
        outline.replay(TransformPen(pen, (factor, 0, 0, 1, 0, 0)))
        font["glyf"][name] = pen.glyph()
        advance, bearing = font["hmtx"][name]
        font["hmtx"][name] = (round(advance * factor), round(bearing * factor))


def rename(font: TTFont, family: str, name: str) -> None:
    style = name.split("-")[1]
    for name_id in TYPOGRAPHIC_NAMES:
        font["name"].removeNames(nameID=name_id)
    for name_id, value in {FAMILY: family, STYLE: style, UNIQUE_ID: name,
                           FULL_NAME: f"{family} {style}", POSTSCRIPT_NAME: name}.items():
        font["name"].removeNames(nameID=name_id)
        font["name"].setName(value, name_id, 3, 1, 0x409)


def bundle(job: Job) -> list[str]:
    """Writes one font and returns its version and copyright notice."""
    font = TTFont(job.source, fontNumber=0, recalcTimestamp=False)
    role = job.options.get("role", "chart")
    data = job.source.read_bytes()
    if role != "text":
        cut_down(font, {**job.options, "plain": True} if role == "label" else job.options)
        if "squeeze" in job.options:
            squeeze(font, job.options["squeeze"])
        if "family" in job.options:
            rename(font, job.options["family"], job.name)
        font.flavor = None
        font.save(buffer := BytesIO())
        data = buffer.getvalue()
    (HERE / "files" / f"{job.name}.br").write_bytes(brotli.compress(data, quality=11, lgwin=24))
    notice = " ".join((font["name"].getDebugName(0) or "").split())
    return [f"{font['head'].fontRevision:.3f}", notice]


def main() -> None:
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    sources = tomllib.loads((HERE / "sources.toml").read_text())
    fonts = [
        (name, pattern, options)
        for options in sources["font"]
        for name, pattern in (
            options.get("files") or {face: f"{face}-Regular.ttf" for face in options["faces"].split()}).items()
    ]
    chosen = [font for font in fonts if font[0] in sys.argv[1:] or not sys.argv[1:]]
    header, *old_rows = (HERE / "manifest.tsv").read_text().splitlines()
    rows = {row.split("\t")[0]: row for row in old_rows}
    if not sys.argv[1:]:
        for made in ("files", "licenses"):
            shutil.rmtree(HERE / made, ignore_errors=True)
            (HERE / made).mkdir()
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor() as pool:
        versions = {options["from"]: sources["packages"][options["from"]] for _, _, options in chosen}
        folders = {package: unpack(package, version, Path(scratch)) for package, version in versions.items()}
        jobs = [Job(name, next(folders[options["from"]].rglob(pattern)), options) for name, pattern, options in chosen]
        for job, (version, notice) in zip(jobs, pool.map(bundle, jobs)):
            package, role = job.options["from"], job.options.get("role", "chart")
            rows[job.name] = "\t".join([job.name, role, package, versions[package], "OFL-1.1", version, notice])
            own_file = job.options.get("licence")
            file = HERE / "licenses" / f"{own_file or package.replace('/', ':').split(':')[-1]}.txt"
            if "reserved" in job.options:
                notice += f", with Reserved Font Name {job.options['reserved']}."
            file.write_bytes(licence(package, folders[package], notice, own_file is not None))
    (HERE / "manifest.tsv").write_text("".join(f"{row}\n" for row in [header, *(rows[name] for name, _, _ in fonts)]))


if __name__ == "__main__":
    main()
