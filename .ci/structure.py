#!/usr/bin/env python3
"""Checks the rules that docs/architecture.md gives for src/. Unit tests are exempt from the rules about imports."""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]

ROOT = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent
MAX_FILES = 14
MACHINE_FOLDERS = ("system", "cli")
MACHINE_CALL = re.compile(r"\b(fs|env|process|net)::|SystemTime|Instant|\.(is_file|is_dir|exists|canonicalize)\(\)")
COMMENT_OR_STRING = re.compile(r"""//[^\n]*|r(#+)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""", re.DOTALL)
USE = re.compile(r"\buse ([^;]+);")


def read_modules() -> dict[Module, str]:
    """The code of each file by its module path, without comments, strings and tests."""
    modules = {}
    for path in sorted((ROOT / "src").rglob("*.rs")):
        parts = path.relative_to(ROOT / "src").with_suffix("").parts
        if "tests" not in parts and parts[0] not in ("lib", "main", "fuzzing"):
            code = COMMENT_OR_STRING.sub("", path.read_text(encoding="utf-8"))
            modules[parts[:-1] if parts[-1] == "mod" else parts] = re.split(r"mod tests \{|#\[test\]", code)[0]
    return modules


def expand(tree: str) -> Iterator[Module]:
    """The paths of a `use` tree such as `a::{b, c::d}`."""
    if group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        members = ",".join(group[1] + member.strip() for member in group[2].split(",") if member.strip())
        yield from expand(tree[: group.start()] + members + tree[group.end() :])
    else:
        for path in tree.split(","):
            yield tuple(name for name in path.split(" as ")[0].strip().split("::") if name != "self")


def imported_paths(module: Module, modules: dict[Module, str]) -> Iterator[Module]:
    """The absolute path of each item of this crate that `module` names."""
    code = modules[module]
    body = USE.sub("", code)
    for tree in USE.findall(code) + re.findall(r"\b(?:crate|super)(?:::\w+)+", body):
        for path in expand(tree):
            if path[0] == "crate":
                path = path[1:]
            elif path[0] == "super":
                path = module[: -path.count("super")] + path[path.count("super") :]
            elif module + path[:1] in modules:
                path = module + path
            else:
                continue
            members = re.findall(rf"\b{path[-1]}::(\w+)", body) if path in modules else []
            yield from [(*path, member) for member in members] or [path]


def defining_module(path: Module, modules: dict[Module, str]) -> Module:
    """The file that defines the item at `path`, found through any re-exports."""
    module = next((path[:end] for end in range(len(path), 0, -1) if path[:end] in modules), ())
    if module and module != path:
        for source in imported_paths(module, modules):
            if source[-1] == path[len(module)] and source[: len(module)] == module:
                return defining_module(source, modules)
    return module


def faults() -> Iterator[str]:
    modules = read_modules()
    rows = re.findall(r"^\| (`[^|]+) \|", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"), re.MULTILINE)
    order = [name for row in rows for name in re.findall(r"`(\w+)(?:/|\.rs)`", row)]
    # An edge joins two neighbours in one folder, each a file or a subfolder, so circles of folders are found too.
    edges: dict[Module, set[Module]] = defaultdict(set)
    for module, code in modules.items():
        name = "/".join(module)
        if module[0] not in order:
            yield f"{module[0]} is not in the table of docs/architecture.md"
        if module[0] not in MACHINE_FOLDERS and (call := MACHINE_CALL.search(code)):
            yield f"{name} reaches the machine with `{call[0]}`; ask the World"
        for target in {defining_module(path, modules) for path in imported_paths(module, modules)} - {(), module}:
            depth = next((index for index, (a, b) in enumerate(zip(module, target)) if a != b), None)
            if depth is None:
                edges[module].add(target)
            else:
                edges[module[: depth + 1]].add(target[: depth + 1])
            if {module[0], target[0]} <= set(order) and order.index(target[0]) > order.index(module[0]):
                yield f"{name} imports {'/'.join(target)}, which is below it in the table"
        for type_name in re.findall(r"^impl(?:<[^>]*>)? (\w+)(?:<[^>]*>)? \{", code, re.MULTILINE):
            if not re.search(rf"\b(struct|enum) {type_name}\b", code):
                yield f"{name} has methods of {type_name}, which another file defines; move them there, or name a trait"
    try:
        graphlib.TopologicalSorter(edges).prepare()
    except graphlib.CycleError as error:
        yield "these import each other in a circle: " + " <- ".join("/".join(module) for module in error.args[1])
    for folder in [ROOT / "src", *filter(Path.is_dir, (ROOT / "src").rglob("*"))]:
        if (count := sum(path.is_file() for path in folder.iterdir())) > MAX_FILES:
            yield f"{folder.relative_to(ROOT)} has {count} files, and the limit is {MAX_FILES}"


if __name__ == "__main__":
    sys.exit("\n".join(sorted(set(faults()))) or 0)
