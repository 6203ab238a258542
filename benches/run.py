#!/usr/bin/env python3
"""Times codechart beside its peers, and prints a Markdown table. Needs Linux, and the Debian packages
fntsample, poppler-utils, time, unicode-data, fonts-noto-core and fonts-noto-cjk; the lists come from the corpus
(docs/testing.md). The rows of large drafts need fontTools and openpyxl.
The rows of the browser edition need Chromium and Playwright, and the site that web/build writes."""

import argparse
import bz2
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from lists import renamed, tenfold

ROOT = Path(__file__).resolve().parent.parent
SHARED = Path(os.environ.get("CODECHART_SHARED") or "../shared")
CORPUS = ROOT / (os.environ.get("CODECHART_CORPUS") or SHARED / "corpus")
LIST = CORPUS / "official/NamesList-17.0.0.txt"
SANS = Path("/usr/share/fonts/truetype/noto/NotoSans-Regular.ttf")
CJK = Path("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc")
UNIHAN = Path("/usr/share/unicode/Unihan_IRGSources.txt.bz2")
ILVARI = [ROOT / "samples/ilvari" / name for name in ("names.txt", "ilvari.ttf", "codechart.toml")]
BLOCK, CHARACTER = "0370", "0394"
BUNDLED = "--no-system-fonts"


class Failure(Exception):
    """A row could not be measured."""


@dataclass
class Cost:
    seconds: float
    # This is 0 where it is not measured.
    mib: float = 0


@dataclass
class Result:
    work: str
    peer_name: str
    ours: Cost
    peer: Cost
    # The targets: our time as a share of the peer's, and our memory.
    most_ratio: float | None = None
    most_mib: float | None = None

    def cells(self) -> list[str]:
        ratio = self.ours.seconds / self.peer.seconds
        target, verdict = "", ""
        if self.most_ratio:
            target = f"≤ {self.most_ratio:g}" + (f", ≤ {self.most_mib:.0f} MiB" if self.most_mib else "")
            is_met = ratio <= self.most_ratio and self.ours.mib <= (self.most_mib or self.ours.mib)
            verdict = "yes" if is_met else "**no**"
        times = [f"{side.seconds * 1000:,.1f} ms" for side in (self.ours, self.peer)]
        memory = [f"{side.mib:.0f} MiB" if side.mib else "" for side in (self.ours, self.peer)]
        return [self.work, self.peer_name, *times, f"{ratio:.3g}", target, verdict, *memory]


@dataclass
class Size:
    work: str
    megabytes: float
    max_megabytes: float

    def cells(self) -> list[str]:
        verdict = "yes" if self.megabytes <= self.max_megabytes else "**no**"
        return [self.work, "", f"{self.megabytes:.2f} MB", "", "", f"≤ {self.max_megabytes} MB", verdict, "", ""]


def run(*command: str | Path, status: int = 0, keep_output: bool = False) -> Cost:
    """With `keep_output`, standard output is left in output.txt."""
    # A child of this script would count the script's own memory in its peak.
    measured = ["time", "--quiet", "--format=%M", "--output=peak.txt", *command]
    with open("output.txt" if keep_output else os.devnull, "wb") as output:
        start = time.perf_counter()
        done = subprocess.run(measured, stdout=output, stderr=subprocess.PIPE, check=False)
        seconds = time.perf_counter() - start
    if done.returncode != status:
        said = done.stderr.decode(errors="replace")[-500:]
        raise Failure(f"{' '.join(map(str, command))} ended with status {done.returncode}\n{said}")
    return Cost(seconds, int(Path("peak.txt").read_text()) / 1024)


def page_count(pdf: str) -> int:
    facts = subprocess.run(["pdfinfo", pdf], capture_output=True, text=True, check=True).stdout
    return int(re.findall(r"^Pages: +(\d+)", facts, re.MULTILINE)[0])


def per_page(cost: Cost, pdf: str) -> Cost:
    return Cost(cost.seconds / page_count(pdf), cost.mib)


def rasterised(pdf: str, *options: str) -> Cost:
    # With no file name the pixels go to standard output, so no disk is timed.
    return run("pdftoppm", "-r", "96", *options, pdf)


def size_of(pdf: str) -> str:
    return f"{Path(pdf).stat().st_size / 1e6:.2f} MB"


@dataclass
class Bench:
    program: Path
    runs: int

    def race(self, ours: Callable[[], Cost], peer: Callable[[], Cost], is_quick: bool = False) -> tuple[Cost, Cost]:
        """The median time and the highest peak of each. They take turns, so that a busy spell hits both."""
        turns = [(ours(), peer()) for _ in range(self.runs * (5 if is_quick else 1))]

        def summary(costs: Sequence[Cost]) -> Cost:
            return Cost(statistics.median(cost.seconds for cost in costs), max(cost.mib for cost in costs))

        return summary([turn[0] for turn in turns]), summary([turn[1] for turn in turns])

    def render(self, source: str | Path, *options: str, output: str = "ours.pdf") -> Cost:
        return run(self.program, "render", source, *options, "-o", output)


def fntsample(font: Path, *options: str) -> Cost:
    return run("fntsample", "-f", font, *options, "-o", "peer.pdf")


def proof(bench: Bench, font: Path, most_ratio: float) -> Result:
    costs = bench.race(
        lambda: run(bench.program, "proof", font, "-o", "ours.pdf"), lambda: fntsample(font), is_quick=font == SANS
    )
    return Result(f"`proof {font.name}`", "fntsample", *costs, most_ratio)


def block(bench: Bench) -> Result:
    costs = bench.race(
        lambda: bench.render(LIST, "--block", BLOCK), lambda: fntsample(SANS, "-i", "0x370-0x3FF"), is_quick=True
    )
    return Result(f"`render` 17.0 `--block {BLOCK}`", "fntsample, that range", *costs, 0.55)


def whole(bench: Bench) -> Result:
    costs = bench.race(
        lambda: per_page(bench.render(LIST, BUNDLED), "ours.pdf"), lambda: per_page(fntsample(SANS), "peer.pdf")
    )
    return Result("`render` all of 17.0, a page", "fntsample on Noto Sans, a page", *costs, 0.18, 400)


def addition(bench: Bench) -> Result:
    names, font = (ROOT / "samples/additions" / name for name in ("names.txt", "additions.ttf"))
    costs = bench.race(
        lambda: bench.render(names, "--font", str(font)), lambda: bench.render(LIST, "--block", BLOCK), is_quick=True
    )
    return Result("`render` an addition of three lines", f"`render` 17.0 `--block {BLOCK}`", *costs, 1)


def similar(bench: Bench) -> Result:
    Path("hundred.txt").write_text("".join(f"{0xE000 + number:X}\tZORU LETTER K{number}\n" for number in range(100)))
    font = ["--font", str(SANS), "--map", "0100..0163=E000", BUNDLED]
    costs = bench.race(lambda: run(bench.program, "similar", "hundred.txt", *font), lambda: bench.render(LIST, BUNDLED))
    return Result("`similar` for 100 characters", "`render` 17.0", *costs, 1)


def site(bench: Bench, *options: str) -> Result:
    costs = bench.race(
        lambda: run(bench.program, "export", LIST, "--to", "html", *options, "-o", "site"),
        lambda: bench.render(LIST, *options),
    )
    fonts = "" if options else ", with Noto CJK"
    return Result(f"`export --to html` of 17.0{fonts}", "`render` the same", *costs, 2)


def ten_times(bench: Bench) -> Result:
    Path("tenfold.txt").write_text(tenfold(LIST.read_text("utf-8")), "utf-8")
    ours, peer = bench.race(lambda: bench.render("tenfold.txt", BUNDLED), lambda: bench.render(LIST, BUNDLED))
    return Result("`render` ten times 17.0", "`render` 17.0", ours, peer, 12, 500)


def with_sources(bench: Bench) -> Result:
    files = [UNIHAN, CORPUS / "ucd/TangutSources.txt", CORPUS / "ucd/StandardizedVariants.txt"]
    options = [f"--ucd={file}" for file in files]
    costs = bench.race(
        lambda: per_page(bench.render(LIST, *options), "ours.pdf"), lambda: per_page(fntsample(SANS), "peer.pdf")
    )
    return Result("`render` 17.0 with source charts, a page", "fntsample on Noto Sans, a page", *costs, 0.5, 350)


def growth(bench: Bench, work: str, command: Callable[[int], list[str | Path]], size: int) -> Result:
    """`command` makes an input of the given size, and returns the arguments for it."""
    large, small = command(size * 10), command(size)
    costs = bench.race(lambda: run(bench.program, *large), lambda: run(bench.program, *small))
    return Result(work.format(f"{size * 10:,}"), f"the same for {size:,}", *costs, 12)


def source_growth(bench: Bench) -> Result:
    # Unicode has no room for ten times Unihan, so the small input is a tenth of it.
    lines = [line for line in bz2.decompress(UNIHAN.read_bytes()).decode().splitlines(True) if line.startswith("U+")]
    codes = list(dict.fromkeys(line.split()[0] for line in lines))

    def command(count: int) -> list[str | Path]:
        kept = set(codes[:count])
        Path(f"{count}.txt").write_text("".join(line for line in lines if line.split()[0] in kept), "utf-8")
        return ["render", f"{count}.txt", "-o", "ours.pdf"]

    return growth(bench, "`render` the sources of {} ideographs", command, 9_800)


def draft(bench: Bench) -> Result:
    from drafts import write_project

    def command(count: int) -> list[str | Path]:
        return ["render", write_project(Path(f"draft-{count}"), count), BUNDLED, "-o", "ours.pdf"]

    return replace(growth(bench, "`render` a draft of {} characters, derived and shaped", command, 5_000), most_mib=300)


def workbook(bench: Bench) -> Result:
    from drafts import write_workbook

    def command(count: int) -> list[str | Path]:
        return ["export", write_workbook(Path(f"{count}.xlsx"), count), BUNDLED, "--to", "nameslist"]

    return growth(bench, "`export` a workbook of {} rows", command, 5_000)


def references(bench: Bench) -> Result:
    from sheets import write_references

    def command(count: int) -> list[str | Path]:
        return ["export", write_references(Path(f"{count}.csv"), count), BUNDLED, "--to", "nameslist"]

    return growth(bench, "`export` a sheet of {} rows that cite each other by name", command, 2_000)


def tables(bench: Bench) -> Result:
    from projects import write_tables

    def command(count: int) -> list[str | Path]:
        return ["export", write_tables(Path(f"tables-{count}"), count), BUNDLED, "--to", "nameslist"]

    return growth(bench, "`export` a project with {} tables of properties", command, 1_000)


def report(bench: Bench) -> Result:
    bench.render(LIST, BUNDLED, "--block", "Buhid", output="one.pdf")
    bench.render(LIST, BUNDLED, output="all.pdf")

    def compare(*options: str) -> Cost:
        return run(bench.program, "diff", "one.pdf", "all.pdf", *options, status=1)

    costs = bench.race(lambda: compare("-o", "report"), compare)
    megabytes = sum(file.stat().st_size for file in Path("report").rglob("*") if file.is_file()) / 1e6
    return Result(f"`diff -o` of one block and 17.0 ({megabytes:.2f} MB)", "the same without a report", *costs, 1.5)


def diff(bench: Bench) -> Result:
    Path("edited.txt").write_text(renamed(LIST.read_text("utf-8"), CHARACTER, "EDITED"), "utf-8")
    bench.render(LIST, BUNDLED, output="old.pdf")
    bench.render("edited.txt", BUNDLED, output="new.pdf")

    def compare() -> Cost:
        cost = run(bench.program, "diff", "old.pdf", "new.pdf", "--format", "json", status=1, keep_output=True)
        found = [character["code"] for character in json.loads(Path("output.txt").read_bytes())["characters"]]
        if found != [CHARACTER]:
            raise Failure(f"diff found {found}, and not {CHARACTER} alone")
        return cost

    def rasterise() -> Cost:
        old, new = rasterised("old.pdf"), rasterised("new.pdf")
        return Cost(old.seconds + new.seconds, max(old.mib, new.mib))

    return Result("`diff` of two PDFs of 17.0", "`pdftoppm -r 96` on both", *bench.race(compare, rasterise), 0.05, 500)


def opening(bench: Bench) -> Result:
    def middle_page(pdf: str) -> Callable[[], Cost]:
        number = str(page_count(pdf) // 2)
        return lambda: rasterised(pdf, "-f", number, "-l", number)

    bench.render(LIST, BUNDLED)
    fntsample(CJK)
    costs = bench.race(middle_page("ours.pdf"), middle_page("peer.pdf"), is_quick=True)
    return Result(f"`pdftoppm` opens 17.0 ({size_of('ours.pdf')}) in the middle", "fntsample's CJK proof", *costs)


def paging(bench: Bench, font: Path) -> Result:
    def every_page(pdf: str) -> Callable[[], Cost]:
        return lambda: per_page(rasterised(pdf), pdf)

    run(bench.program, "proof", font, "-o", "ours.pdf")
    fntsample(font)
    work = f"`pdftoppm` on the proof of {font.stem} ({size_of('ours.pdf')}), a page"
    return Result(work, f"fntsample's ({size_of('peer.pdf')})", *bench.race(*map(every_page, ("ours.pdf", "peer.pdf"))))


def preview(bench: Bench) -> Result:
    text, live = LIST.read_text("utf-8"), Path("live.txt")
    live.write_text(text, "utf-8")
    command = [str(bench.program), "preview", str(live), "--port", "0", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout
        connection = HTTPConnection(urlsplit(server.stdout.readline().strip()).netloc, timeout=60)

        def get(**request: object) -> bytes:
            connection.request("GET", "/api?" + urlencode({"request": json.dumps(request)}))
            response = connection.getresponse()
            if response.status != 200:
                raise Failure(f"{request} gave status {response.status}")
            return response.read()

        def save() -> Cost:
            version = json.loads(get(ask="state"))["version"]
            Path("saving").write_text(renamed(text, CHARACTER, f"EDIT-{version}"), "utf-8")
            start = time.perf_counter()
            Path("saving").replace(live)
            get(ask="state", after=version)
            outline = get(ask="outline", section=BLOCK)
            get(ask="page", section=BLOCK, number=1)
            seconds = time.perf_counter() - start
            if json.loads(outline)["changed"] != [CHARACTER]:
                raise Failure("the preview did not show the save")
            peak = re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{server.pid}/status").read_text())[0]
            return Cost(seconds, int(peak) / 1024)

        try:
            get(ask="page", section=BLOCK, number=1)
            costs = bench.race(save, lambda: bench.render(live, "--block", BLOCK), is_quick=True)
        finally:
            server.terminate()
    return Result("`preview` 17.0, from a save to the block", f"`render --block {BLOCK}`", *costs, 2)


def key_press(bench: Bench, work: str, sources: Sequence[Path], code: str, form: str = "Text") -> Result:
    from in_browser import typing_and_saving

    files = [Path(shutil.copy(source, ".")).resolve() for source in sources]
    with typing_and_saving(files, code, form) as (press, save):
        costs = bench.race(lambda: Cost(press()), lambda: Cost(save()), is_quick=True)
    return Result(f"Browser edition, {work}, from a key to the page", "`preview`, from a save to the page", *costs, 3)


def many_rows(bench: Bench) -> Result:
    rows = Path("made/rows.txt")
    rows.parent.mkdir(exist_ok=True)
    lines = (f"{0x40000 + number:X}\tTOVA SIGN-{number}\n" for number in range(5000))
    rows.write_text("@@\t40000\tTova\t4138F\n" + "".join(lines))
    return key_press(bench, "a table of 5,000 rows", [rows], "40005", "Characters")


def browse(_: Bench) -> Result:
    from in_browser import browsing, serving

    with serving(BUNDLED, str(LIST)) as url:
        ours, peer = Cost(browsing(LIST, None)), Cost(browsing(LIST, url))
    return Result("Browser edition, opening 17.0 and showing every block", "`preview`, likewise", ours, peer)


def visit(_: Bench) -> Size:
    from in_browser import first_visit

    return Size("Browser edition, gzipped, until the sample's PDF is downloaded", first_visit() / 1e6, 5)


ROWS: dict[str, Callable[[Bench], Result | Size]] = {
    "proof-cjk": lambda bench: proof(bench, CJK, 0.12),
    "proof-sans": lambda bench: proof(bench, SANS, 0.5),
    "block": block,
    "whole": whole,
    "addition": addition,
    "similar": similar,
    "html": lambda bench: site(bench, BUNDLED),
    "html-cjk": site,
    "tenfold": ten_times,
    "sources": with_sources,
    "source-growth": source_growth,
    "draft": draft,
    "workbook": workbook,
    "references": references,
    "tables": tables,
    "diff": diff,
    "report": report,
    "preview": preview,
    "web-sample": lambda bench: key_press(bench, "the sample", ILVARI, "1E705"),
    "web-table": lambda bench: key_press(bench, "the sample's table", ILVARI, "1E705", "Characters"),
    "web-rows": many_rows,
    "web-whole": lambda bench: key_press(bench, "17.0", [LIST], CHARACTER),
    "web-browse": browse,
    "web-size": visit,
    "opening": opening,
    "paging-cjk": lambda bench: paging(bench, CJK),
    "paging-sans": lambda bench: paging(bench, SANS),
}


def build() -> Path:
    command = ["cargo", "build", "--profile", "dist", "--features", "mimalloc", "--locked"]
    command.append("--message-format=json-render-diagnostics")
    lines = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    return next(Path(path) for line in lines if (path := json.loads(line).get("executable")))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"{', '.join(ROWS)} [default: all]")
    parser.add_argument("--binary", help="a build of the dist profile, with mimalloc, to time [default: build one]")
    parser.add_argument("--runs", type=int, default=3, help="of each side; quick rows get five times as many")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.rows if name not in ROWS]:
        parser.error(f"there is no row {unknown[0]}; choose from {', '.join(ROWS)}")
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")
    program = Path(shutil.which(arguments.binary) or arguments.binary).resolve() if arguments.binary else build()
    os.environ["CODECHART"] = str(program)
    bench, status = Bench(program, arguments.runs), 0
    print("| Work | Peer | Our time | Peer's time | Ratio | Target | Met | Our peak | Peer's peak |")
    print("|---|---|--:|--:|--:|---|---|--:|--:|", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in arguments.rows or ROWS:
            try:
                print(f"| {' | '.join(ROWS[name](bench).cells())} |", flush=True)
            except (Failure, OSError) as failure:
                print(f"{name} was not measured: {failure}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
