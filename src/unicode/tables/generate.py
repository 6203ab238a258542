#!/usr/bin/env python3
"""Writes generated.rs from a folder of the Unicode Character Database, with allkeys.txt in it: generate.py FOLDER

The tables hold only what the crates icu_properties, icu_normalizer, unicode-blocks and unicode_names2 lack.
"""

import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

Row = list[str]
Version = tuple[int, ...]

# The version of Unicode whose names the crate unicode_names2 has. Names never change, so only later ones are written.
NAMES_IN_CRATE: Version = (17, 0)
# ICU refuses a rule about a character that it does not know, and Debian 12 has the ICU of this version.
SORTED_BY_ICU: Version = (15, 0)
WIDTH = 120


def rows(path: Path) -> list[Row]:
    lines = (line.split("#")[0].strip() for line in path.read_text(encoding="utf-8").splitlines())
    return [[field.strip() for field in line.split(";")] for line in lines if line]


def codes(field: str) -> range:
    first, _, last = field.partition("..")
    return range(int(first, 16), int(last or first, 16) + 1)


def wrapped(items: Iterable[str], indent: str) -> str:
    lines = [indent]
    for item in items:
        if len(lines[-1] + item) > WIDTH and lines[-1] != indent:
            lines.append(indent)
        lines[-1] += item
    return "".join(line.rstrip() + "\n" for line in lines)


def table(comment: str, name: str, row_type: str, items: Iterable[str]) -> str:
    body = wrapped((f"({item}), " for item in items), "    ")
    return f"/// {comment}\npub(crate) static {name}: &[({row_type})] = &[\n{body}];\n"


def age_runs(ages: dict[int, Version]) -> Iterator[str]:
    for code in sorted(ages):
        if ages.get(code - 1) != ages[code]:
            first = code
        if ages.get(code + 1) != ages[code]:
            yield f"0x{first:X}, 0x{code:X}, {ages[code][0]}, {ages[code][1]}"


def unlisted_ranges(data: list[Row], names: list[Row]) -> Iterator[str]:
    patterns = [(codes(row[0]), row[1].removesuffix("*")) for row in names if row[1].endswith("*")]
    for first, last in zip(data, data[1:]):
        if label := re.fullmatch(r"<(.*), First>", first[1]):
            prefix = next((prefix for span, prefix in patterns if int(first[0], 16) in span), "")
            yield f'0x{first[0]}, 0x{last[0]}, "{label[1]}", "{prefix}"'


def number_runs(data: list[Row], derived: list[Row]) -> Iterator[str]:
    # Only the derived file has the values of unified ideographs, and only UnicodeData leaves 2/12 unreduced.
    values = {code: row[3] for row in derived for code in codes(row[0])}
    values |= {int(row[0], 16): row[8] for row in data if row[8]}
    runs: list[list[int]] = []
    for code, value in sorted(values.items()):
        top, _, bottom = value.partition("/")
        numerator, denominator = int(top), int(bottom or 1)
        if runs and runs[-1][1:] == [code - 1, numerator - (code - runs[-1][0]), denominator]:
            runs[-1][1] = code
        else:
            runs.append([code, code, numerator, denominator])
    return (f"0x{first:X}, 0x{last:X}, {top}, {bottom}" for first, last, top, bottom in runs)


def case_runs(data: list[Row], field: int) -> Iterator[str]:
    runs: list[list[int]] = []
    for code, target in ((int(row[0], 16), int(row[field], 16)) for row in data if row[field]):
        if runs:
            first, last, step, distance = runs[-1]
            if distance == target - code and code - last in ((1, 2) if first == last else (step,)):
                runs[-1] = [first, code, code - last, distance]
                continue
        runs.append([code, code, 1, target - code])
    return (f"0x{first:X}, 0x{last:X}, {step}, {distance}" for first, last, step, distance in runs)


def value_runs(lines: list[Row]) -> Iterator[str]:
    values = {code: row[1] for row in lines for code in codes(row[0])}
    for code, value in sorted(values.items()):
        if values.get(code - 1) != value:
            first = code
        if values.get(code + 1) != value:
            yield f'0x{first:X}, 0x{code:X}, "{value}"'


def compatibility_tags(data: list[Row]) -> list[Row]:
    return [[row[0], tag[1]] for row in data if (tag := re.match(r"<(\w+)>", row[5]))]


def first_steps(data: list[Row]) -> Iterator[str]:
    # NFKD goes on through a code that decomposes again, as a Hangul syllable does.
    decomposable = {row[0] for row in data if row[5]} | {f"{code:X}" for code in range(0xAC00, 0xD7A4)}
    for row in data:
        if row[5].startswith("<") and not decomposable.isdisjoint(mapping := row[5].split()[1:]):
            yield f'0x{row[0]}, "{" ".join(mapping)}"'


def flag_runs(folder: Path) -> Iterator[str]:
    # Other_Alphabetic follows from Alphabetic, which ICU has.
    short = {row[1]: row[0] for row in rows(folder / "PropertyAliases.txt")}
    listed = [row for row in rows(folder / "PropList.txt") if re.match("Hyphen|Other_(?!Alpha)", row[1])]
    listed += [[row[0], "Composition_Exclusion"] for row in rows(folder / "CompositionExclusions.txt")]
    for name in sorted({row[1] for row in listed}, key=short.__getitem__):
        yield from value_runs([[row[0], short[name]] for row in listed if row[1] == name])


def sequences(folder: Path) -> Iterator[str]:
    # Those of the compatibility ideographs follow from their decompositions.
    listed = (row[0].split() for row in rows(folder / "StandardizedVariants.txt") if not row[1].startswith("CJK COMP"))
    return (f"0x{base:X}, 0x{selector:X}" for base, selector in sorted({(int(a, 16), int(b, 16)) for a, b in listed}))


def property_names(path: Path) -> Iterator[str]:
    # Only the headings of the file say which properties are binary. Unihan's properties go by their long names alone.
    others, binary = path.read_text(encoding="utf-8").split("# Binary Properties")
    for part, is_binary in [(others, "false"), (binary, "true")]:
        for short, long in re.findall(r"^(\w+) *; *([A-Z]\w+)", part, flags=re.MULTILINE):
            yield f'"{short}", "{long}", {is_binary}'


def sort_weights(folder: Path) -> dict[int, list[list[int]]]:
    lines = (row for row in rows(folder / "allkeys.txt") if len(row) == 2 and " " not in row[0])
    elements = {int(code, 16): re.findall(r"\[.([\w.]+)\]", weights) for code, weights in lines}
    return {code: [[int(part, 16) for part in one.split(".")] for one in own] for code, own in elements.items()}


def ignorable_runs(weights: dict[int, list[list[int]]]) -> Iterator[str]:
    ignorable = {code: own for code, own in weights.items() if not any(one[0] for one in own)}
    return value_runs([[f"{code:X}", "accent" if own[0][1] else "ignored"] for code, own in ignorable.items()])


def last_sorted(folder: Path, data: list[Row], weights: dict[int, list[list[int]]], known: set[int]) -> Iterator[str]:
    scripts, kinds = (
        {code: row[1] for row in rows(folder / name) for code in codes(row[0])}
        for name in ("Scripts.txt", "IndicSyllabicCategory.txt")
    )
    groups = {"Ll": "letter", "Lo": "letter", "Lm": "modifier", "Mn": "mark", "Mc": "mark"}
    plain = {int(row[0], 16): groups[row[2]] for row in data if row[2] in groups and not row[5]}
    simple = (code for code in plain if code in known and len(weights.get(code, [])) == 1)
    last = {(scripts[code], plain[code], kinds.get(code)): code for code in sorted(simple, key=weights.__getitem__)}
    return (f"0x{code:X}," for code in sorted(last.values()) if scripts[code] not in ("Common", "Inherited"))


def generate(folder: Path) -> str:
    heading = (folder / "DerivedAge.txt").read_text(encoding="utf-8")
    version, credit = re.search(r"DerivedAge-([\d.]+)\.txt", heading), re.search(r"©.*", heading)
    if not version or not credit:
        sys.exit(f"{folder / 'DerivedAge.txt'}: the heading has no version or no copyright; give a published file")
    data, names = rows(folder / "UnicodeData.txt"), rows(folder / "extracted/DerivedName.txt")
    versions = rows(folder / "DerivedAge.txt")
    ages = {code: tuple(map(int, row[1].split("."))) for row in versions for code in codes(row[0])}
    new = [row for row in data if ages[int(row[0], 16)] > NAMES_IN_CRATE and not row[1].startswith("<")]
    foldings = rows(folder / "CaseFolding.txt")
    weights, known = sort_weights(folder), {code for code, age in ages.items() if age <= SORTED_BY_ICU}
    parts = [
        f"//! Data of the Unicode Character Database {version[1]}. Do not edit: `generate.py` writes this file.\n"
        f"//!\n//! {credit[0]} Used under the Unicode License v3, which is in `LICENSE-UNICODE` in this folder.\n",
        f'pub(crate) const UNICODE_VERSION: &str = "{version[1]}";\n',
        table("First code, last code, and the major and minor version.", "AGES", "u32, u32, u8, u8", age_runs(ages)),
        table(
            "The ranges that UnicodeData gives by their ends: first code, last code, label, and any prefix of the names.",
            "RANGES",
            "u32, u32, &str, &str",
            unlisted_ranges(data, names),
        ),
        table(
            "The names that the crate unicode_names2 lacks, other than those of `RANGES`.",
            "NEW_NAMES",
            "u32, &str",
            (f'0x{row[0]}, "{row[1]}"' for row in new),
        ),
        table(
            "Code, type and alias.",
            "ALIASES",
            "u32, &str, &str",
            (f'0x{code}, "{kind}", "{alias}"' for code, alias, kind in rows(folder / "NameAliases.txt")),
        ),
        table(
            "First code, last code, numerator and denominator. The numerator rises by one with each code.",
            "NUMBERS",
            "u32, u32, i64, u16",
            number_runs(data, rows(folder / "extracted/DerivedNumericValues.txt")),
        ),
        *(
            table(
                f"Simple {name.lower()} mappings: first code, last code, the step between codes, and the distance.",
                name,
                "u32, u32, u32, i32",
                case_runs(lines, field),
            )
            for name, lines, field in [
                ("UPPERCASE", data, 12),
                ("LOWERCASE", data, 13),
                ("TITLECASE", data, 14),
                ("FOLDING", [row for row in foldings if row[1] in "CS"], 2),
            ]
        ),
        table(
            "The case foldings that lead to several characters.",
            "FULL_FOLDINGS",
            "u32, &str",
            (f'0x{row[0]}, "{row[2]}"' for row in foldings if row[1] == "F"),
        ),
        table(
            "The binary properties that ICU lacks, sorted by name: first code, last code and short name.",
            "FLAGS",
            "u32, u32, &str",
            flag_runs(folder),
        ),
        table("The base and the selector of each standardized variation sequence.", "SEQUENCES", "u32, u32", sequences(folder)),
        '/// A line for each name of Unicode 1.0: the code, a semicolon and the name.\npub(crate) static OLD_NAMES: &str = "\\\n'
        + "".join(line + "\\\n" for line in wrapped((f"{row[0]};{row[10]}\\n" for row in data if row[10]), "").splitlines())
        + '";\n',
        table(
            "First code, last code and Indic positional category.",
            "POSITIONS",
            "u32, u32, &str",
            value_runs(rows(folder / "IndicPositionalCategory.txt")),
        ),
        table("First code, last code and compatibility tag.", "TAGS", "u32, u32, &str", value_runs(compatibility_tags(data))),
        table("The compatibility mappings that differ from NFKD.", "FIRST_STEPS", "u32, &str", first_steps(data)),
        table(
            "The short and the long name of each property, and whether it is binary.",
            "PROPERTY_NAMES",
            "&str, &str, bool",
            property_names(folder / "PropertyAliases.txt"),
        ),
        table(
            "The characters that do not sort as letters: first code, last code, and `accent` or `ignored`.",
            "IGNORABLES",
            "u32, u32, &str",
            ignorable_runs(weights),
        ),
        f"/// The latest version whose characters are in `LAST_SORTED`.\n"
        f"pub(crate) const SORTED_BY_ICU: (u32, u32) = {SORTED_BY_ICU};\n",
        "/// For each script, the letter, the modifier and the mark of each syllabic category that sort last.\n"
        "pub(crate) static LAST_SORTED: &[u32] = &[\n"
        + wrapped((f"{item} " for item in last_sorted(folder, data, weights, known)), "    ")
        + "];\n",
    ]
    return "\n".join(parts)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        text = generate(Path(sys.argv[1]))
    except OSError as error:
        sys.exit(f"{error}; give a folder that holds the whole Unicode Character Database")
    Path(__file__).with_name("generated.rs").write_text(text, encoding="utf-8", newline="\n")
