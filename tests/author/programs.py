"""Runs codechart and the other programs that the scripts of this folder compare it with."""

import os
import subprocess
from pathlib import Path


def run(*command: str | Path, statuses: tuple[int, ...] = (0,)) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode in statuses, (command, done.stdout[-2000:], done.stderr[-2000:])
    return done.stdout


def codechart(command: str, *arguments: str | Path, statuses: tuple[int, ...] = (0,)) -> str:
    options = [] if command == "renumber" else ["--no-system-fonts"]
    return run(os.environ["CODECHART"], command, *options, *arguments, statuses=statuses)


def libreoffice(target: str, folder: str, *arguments: str) -> None:
    """Converts files. The profile is in the current folder, so that several tests can run at once."""
    profile = f"-env:UserInstallation={Path('profile').resolve().as_uri()}"
    run("soffice", profile, "--headless", "--convert-to", target, "--outdir", folder, *arguments)
