#!/usr/bin/env python3
"""Runs the Windows build under Wine, and compares it with the Linux build. Usage: under_wine.py WINDOWS.exe LINUX"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import urllib.parse
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

HERE = Path(__file__).resolve().parent
SAMPLES = HERE.parent.parent / "samples"
WINDOWS, LINUX = (Path(path).resolve() for path in sys.argv[1:3])
# A space, and letters that no single code page of Windows has.
FOLDER = "Mój skrypt 字"


def windows(*arguments: str, status: int = 0, **variables: str) -> subprocess.CompletedProcess[str]:
    command = ["wine", str(WINDOWS), *arguments]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | variables, check=False)
    assert done.returncode == status, (arguments, done.returncode, done.stderr)
    return done


def linux(*arguments: str | Path) -> None:
    subprocess.run([LINUX, *arguments], capture_output=True, check=True)


def contents(path: Path) -> bytes | dict[str, bytes]:
    return {file.name: file.read_bytes() for file in path.iterdir()} if path.is_dir() else path.read_bytes()


@contextmanager
def running(*command: str | Path) -> Iterator[str]:
    """A Windows program in the background, and its first line."""
    with subprocess.Popen(["wine", *command], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as program:
        try:
            assert program.stdout
            yield program.stdout.readline().strip()
        finally:
            program.terminate()


def the_bytes_are_those_of_linux() -> None:
    for command, sample, output in [
        *(("render", name, "x.pdf") for name in ["ilvari", "kelavi", "oshmal", "tevani", "highlights", "ucd-xml"]),
        ("render", "charmap/TINY-GREEK", "x.pdf"),
        ("render --template book", "every-line.txt", "x.pdf"),
        ("render --only glyphs", "tevani", "glyphs"),
        ("shape --text 11E03", "kelavi", "x.svg"),
        ("proof", "ilvari/ilvari.ttf", "x.pdf"),
        ("export --to ucd", "kelavi", "ucd"),
        ("export --to font", "kelavi", "x.ttf"),
        ("export --to csv", "tevani", "x.csv"),
    ]:
        verb, *options = command.split()
        source = f"{FOLDER}/{sample}"
        linux(verb, source, *options, "--no-system-fonts", "-o", f"linux/{output}")
        windows(verb, source.replace("/", "\\"), *options, "--no-system-fonts", "-o", f"wyjście é\\{output}")
        assert contents(Path("wyjście é", output)) == contents(Path("linux", output)), (command, sample)
    windows("diff", "linux\\x.pdf", "wyjście é\\x.pdf", "-o", "report")


def paths_of_every_form_work() -> None:
    absolute = f"Z:{Path.cwd()}/{FOLDER}/ilvari".replace("/", "\\")
    windows("render", absolute, "-o", "C:\\Nowy folder\\ilvari.pdf")
    linux("render", f"{FOLDER}/ilvari", "-o", "ilvari.pdf")
    assert contents(Path(os.environ["WINEPREFIX"], "drive_c/Nowy folder/ilvari.pdf")) == contents(Path("ilvari.pdf"))
    for folder, font in [("new one", f"../{FOLDER}/ilvari/ilvari.ttf"), ("C:\\new one", f"{absolute}/ilvari.ttf")]:
        windows("new", folder, "--font", f"{absolute}\\ilvari.ttf")
        windows("render", folder)
        project = Path(folder.replace("C:\\", f"{os.environ['WINEPREFIX']}/drive_c/"), "codechart.toml").read_text()
        assert 'font = "{}"'.format(font.replace("\\", "/")) in project, project
    windows("renumber", f"{FOLDER}\\tevani", "--move", "XX00..XX0F=1E700", "-o", "moved")
    linux("check", "moved")
    # Windows ignores case, so this is the input.
    refused = windows("export", "NEW ONE\\names.txt", "--to", "csv", "-o", "new one\\NAMES.TXT", status=2)
    assert "this is an input" in refused.stderr, refused.stderr


def installed_fonts_are_found() -> None:
    arguments = ["fonts", f"{FOLDER}\\ilvari\\names.txt", "--font", "Ilvari Draft", "--map", "E000..E01F=1E700"]
    windows(*arguments, status=2)
    # Windows installs a font here for one user, and in C:\\Windows\\Fonts for all.
    drive = Path(os.environ["WINEPREFIX"], "drive_c")
    user = next(path for path in (drive / "users").iterdir() if path.name != "Public")
    for folder in [user / "AppData/Local/Microsoft/Windows/Fonts", drive / "windows/Fonts"]:
        folder.mkdir(parents=True, exist_ok=True)
        installed = shutil.copy(SAMPLES / "ilvari/ilvari.ttf", folder)
        assert "24 characters, 0 missing" in windows(*arguments).stdout
        os.remove(installed)


def the_paper_follows_the_region() -> None:
    Path("locales").mkdir()
    for locale, paper in [("es_MX", "letter"), ("de_DE", "a4")]:
        # Wine makes the Windows setting from LC_MESSAGES, which codechart does not read.
        subprocess.run(["localedef", "-i", locale, "-f", "UTF-8", f"locales/{locale}.UTF-8"], check=True)
        variables = {"LOCPATH": os.path.abspath("locales"), "LC_MESSAGES": f"{locale}.UTF-8"}
        subprocess.run(["wineserver", "-k"], check=False)
        windows("render", f"{FOLDER}\\ilvari", "--paper", "locale", "-o", "locale.pdf", **variables)
        linux("render", f"{FOLDER}/ilvari", "--paper", paper, "-o", "named.pdf")
        assert contents(Path("locale.pdf")) == contents(Path("named.pdf")), locale


def a_held_output_is_reported_and_kept() -> None:
    for sharing in [[], ["may-delete"]]:
        Path("held.pdf").write_text("old")
        with running("hold.exe", "held.pdf", *sharing) as said:
            assert said == "held"
            refused = windows("render", f"{FOLDER}\\ilvari", "-o", "held.pdf", status=2)
        assert "held.pdf: another program, such as a PDF viewer, has this file open" in refused.stderr, refused.stderr
        assert Path("held.pdf").read_text() == "old" and not list(Path().glob(".codechart-*"))


def the_preview_follows_a_save() -> None:
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with running(WINDOWS, "preview", f"{FOLDER}\\ilvari", "--port", "0", "--no-open") as url:

        def get(**request: object) -> bytes:
            with opener.open(f"{url}api?request={urllib.parse.quote(json.dumps(request))}", timeout=120) as response:
                return bytes(response.read())

        assert b"<svg" in get(ask="page", section="1E700", number=1)
        version, names = json.loads(get(ask="state"))["version"], Path(FOLDER, "ilvari/names.txt")
        Path("saving").write_text(names.read_text().replace("LETTER KA", "LETTER KHA"))
        windows_move = ["wine", "cmd", "/c", "move", "/y", "saving", str(names).replace("/", "\\")]
        subprocess.run(windows_move, capture_output=True, check=True)
        get(ask="state", after=version)
        assert json.loads(get(ask="character", code="1E703"))["name"] == "ILVARI LETTER KHA"


def prepare_wine() -> None:
    for name in [name for name in os.environ if re.match("LC_|LANG", name)]:
        del os.environ[name]
    overrides = "mscoree,mshtml=;winemenubuilder.exe="
    os.environ.update(WINEPREFIX=os.path.abspath("wine"), WINEDEBUG="-all", WINEDLLOVERRIDES=overrides, LANG="C.UTF-8")
    subprocess.run(["wineboot", "--init"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    library = "wine/drive_c/windows/system32/bcryptprimitives.dll"
    if not Path(library).exists():
        subprocess.run(["x86_64-w64-mingw32-gcc", "-shared", HERE / "prng.c", "-o", library, "-ladvapi32"], check=True)
    subprocess.run(["x86_64-w64-mingw32-gcc", HERE / "hold.c", "-o", "hold.exe"], check=True)


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    shutil.copytree(SAMPLES, FOLDER)
    prepare_wine()
    try:
        for test in [
            the_bytes_are_those_of_linux,
            paths_of_every_form_work,
            installed_fonts_are_found,
            a_held_output_is_reported_and_kept,
            the_paper_follows_the_region,
            the_preview_follows_a_save,
        ]:
            test()
            print(test.__name__, "... ok", flush=True)
    finally:
        subprocess.run(["wineserver", "-k"], check=False)
