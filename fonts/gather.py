#!/usr/bin/env python3
"""Rebuilds fonts/files, fonts/licenses and fonts/manifest.tsv from sources.toml.

Needs apt-get, dpkg-deb, npm, Python 3.11 and `pip install fonttools brotli`.
"""
import logging
import shutil
import subprocess
import tarfile
import tempfile
import tomllib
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


@dataclass
class Job:
    name: str
    source: Path
    options: dict[str, Any]


def unpack(package: str, version: str, scratch: Path) -> Path:
    registry, name = package.split(":")
    folder = scratch / name.replace("/", "_")
    folder.mkdir()
    if registry == "deb":
        subprocess.run(["apt-get", "download", "-qq", f"{name}={version}"], cwd=folder, check=True)
        subprocess.run(["dpkg-deb", "-x", next(folder.glob("*.deb")), folder], check=True)
    else:
        subprocess.run(["npm", "pack", "--silent", f"{name}@{version}"], cwd=folder, check=True)
        with tarfile.open(next(folder.glob("*.tgz"))) as archive:
            archive.extractall(folder, filter="data")
    return folder


def licence_file(folder: Path) -> Path:
    return next(path for name in ("LICENSE_FONT", "LICENSE", "copyright") for path in folder.rglob(name))


def cut_down(font: TTFont, options: dict[str, Any]) -> None:
    codes = set(font.getBestCmap())
    if "only" in options:
        codes &= set(subset.parse_unicodes(options["only"]))
    elif not options.get("latin"):
        codes -= LATIN
    for table in font["cmap"].tables:
        if table.format == 14:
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


def rename(font: TTFont, name: str) -> None:
    """The OFL reserves the original name for unchanged copies."""
    style = name.split("-")[1]
    for name_id, value in {FAMILY: "Codechart Label", STYLE: style, UNIQUE_ID: name,
                           FULL_NAME: f"Codechart Label {style}", POSTSCRIPT_NAME: name}.items():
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
        if role == "label":
            rename(font, job.name)
        font.flavor = None
        font.save(buffer := BytesIO())
        data = buffer.getvalue()
    (HERE / "files" / f"{job.name}.br").write_bytes(brotli.compress(data, quality=11, lgwin=24))
    notice = " ".join((font["name"].getDebugName(0) or "").split())
    return [f"{font['head'].fontRevision:.3f}", notice]


def main() -> None:
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    sources = tomllib.loads((HERE / "sources.toml").read_text())
    with tempfile.TemporaryDirectory() as scratch:
        folders = {name: unpack(name, version, Path(scratch)) for name, version in sources["packages"].items()}
        for made in ("files", "licenses"):
            shutil.rmtree(HERE / made, ignore_errors=True)
            (HERE / made).mkdir()
        for package, folder in folders.items():
            name = package.replace("/", ":").split(":")[-1]
            shutil.copyfile(licence_file(folder), HERE / "licenses" / f"{name}.txt")
        jobs = [
            Job(name, next(folders[options["from"]].rglob(pattern)), options)
            for options in sources["font"]
            for name, pattern in (
                options.get("files") or {face: f"{face}-Regular.ttf" for face in options["faces"].split()}).items()
        ]
        rows = [["name", "role", "package", "package version", "licence", "font version", "copyright"]]
        with ProcessPoolExecutor() as pool:
            for job, facts in zip(jobs, pool.map(bundle, jobs)):
                package = job.options["from"]
                role = job.options.get("role", "chart")
                rows.append([job.name, role, package, sources["packages"][package], "OFL-1.1", *facts])
    (HERE / "manifest.tsv").write_text("".join("\t".join(row) + "\n" for row in rows))


if __name__ == "__main__":
    main()
