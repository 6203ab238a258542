"""Checks with ICU that the exported rules sort as the specimen says. Needs Debian's python3-icu.

Usage: sorting_oracle.py project FOLDER... | random COUNT | history LIST BASE ALLKEYS
"""

import bisect
import html
import itertools
import os
import random
import re
import statistics
import subprocess
import sys
from pathlib import Path

import icu

SIGNS = ["<", "<<", "<<<", "="]
STRENGTHS = [icu.Collator.PRIMARY, icu.Collator.SECONDARY, icu.Collator.TERTIARY]
chance = random.Random(1)


def codechart(*arguments):
    done = subprocess.run([os.environ["CODECHART"], *arguments, "--no-system-fonts"], capture_output=True, text=True)
    assert done.returncode < 2, done.stderr
    return done


def relation(collator, first, second):
    """The sign that ICU puts between two texts, or `>`."""
    for sign, strength in zip(SIGNS, STRENGTHS, strict=False):
        collator.setStrength(strength)
        if result := collator.compare(first, second):
            return sign if result < 0 else ">"
    return "="


def printed_chains(project):
    """Each chain as a list of (sign, text), read from the places of the signs and the codes on the page."""
    codechart("render", project, "--only", "order", "-o", "order.pdf")
    boxes = subprocess.run(["pdftotext", "-bbox", "order.pdf", "-"], capture_output=True, text=True, check=True).stdout
    found = re.findall(r'xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)">([^<]*)<', boxes)
    words = [
        ((float(a) + float(c)) / 2, float(d), float(d) - float(b), html.unescape(text)) for a, b, c, d, text in found
    ]
    codes = [(round(y), x, text) for x, y, height, text in words if re.fullmatch("[0-9A-F]{4,6}", text) and height < 8]
    rows = sorted({y for y, *_ in codes})
    signs = [
        (row, x, text)
        for x, y, height, text in words
        for row in rows
        if text in SIGNS and 5 < row - y < 25 and height < 14
    ]
    chains, sign, last = [], None, (0, 0)
    for row, x, text in sorted(codes + signs):
        if text in SIGNS:
            sign = text
            continue
        character = chr(int(text, 16))
        if sign:
            chains[-1].append((sign, character))
        elif row == last[0] and x - last[1] < 30:
            chains[-1][-1] = (chains[-1][-1][0], chains[-1][-1][1] + character)
        else:
            chains.append([(None, character)])
        sign, last = None, (row, x)
    return chains


def check(project):
    """Returns ICU's collator, and the warnings."""
    export = codechart("export", project, "--to", "collation")
    collator, chains = icu.RuleBasedCollator(export.stdout), printed_chains(project)
    assert sum(map(len, chains)) == len(re.findall(r"\t# ", export.stdout)), (chains, export.stdout)
    for chain in chains:
        for (_, first), (sign, second) in itertools.pairwise(chain):
            assert relation(collator, first, second) == sign, (ascii(first), sign, ascii(second), export.stdout)
    # Words of single letters sort letter by letter. A pair that the specimen lists is no such word.
    pairs = [text for chain in chains for _, text in chain if len(text) > 1]
    for chain in (chain for chain in chains if any(sign == "<" for sign, _ in chain)):
        letters = [text for sign, text in chain if sign in (None, "<") and len(text) == 1]
        words = {"".join(chance.choices(letters, k=chance.randint(1, 5))) for _ in range(200 if letters else 0)}
        words = [word for word in sorted(words) if not any(pair in word for pair in pairs)]
        if all(len(text) == 1 for sign, text in chain if sign is None) and not {"ch", "\u00e9"} & set(letters):
            collator.setStrength(icu.Collator.TERTIARY)
            assert sorted(words, key=collator.getSortKey) == sorted(words, key=lambda word: [*map(letters.index, word)])
    return collator, export.stderr


DRAFT = """@@	A720	Latin Extended-D	A7FF
A7E3	LATIN CAPITAL LETTER Q WITH LOOP
A7E4	LATIN SMALL LETTER Q WITH LOOP
A7E5	LATIN SMALL LETTER TURNED Q WITH CURL
@@	11E00	Zoru	11E0F
11E00	ZORU LETTER KA
11E01	ZORU LETTER KHA
11E02	ZORU LETTER GA
11E03	ZORU VOWEL SIGN I
11E04	ZORU SIGN ANUSVARA
11E05	ZORU DIGIT ONE
11E06	ZORU DANDA
"""


def random_rules(count):
    proposed = [*re.findall(r"^(\w+)\t", DRAFT, re.MULTILINE), "11E00 11E02"]
    encoded = ["0071", "0051", "0027", "002D", "0301", "0591", "0915", "0063 0068", "0031", "00E9"]
    Path("random").mkdir(exist_ok=True)
    Path("random/names.txt").write_text(DRAFT)
    followed = 0
    for _ in range(int(count)):
        lines = []
        for _ in range(chance.randint(1, 4)):
            items = chance.sample(proposed, chance.randint(2, 3))
            if chance.random() < 0.5:
                items[chance.randrange(len(items))] = chance.choice(encoded)
            signs = chance.choices(SIGNS, [5, 1, 2, 1], k=len(items) - 1)
            lines.append(items[0] + "".join(f" {sign} {item}" for sign, item in zip(signs, items[1:], strict=True)))
        listed = "".join(f'"{line}",\n' for line in lines)
        Path("random/codechart.toml").write_text(f'inputs = ["names.txt"]\nsort_order = [\n{listed}]\n')
        try:
            collator, warnings = check("random")
            if not re.search(rf"\[sort-order\].*\n.*codechart.toml:{len(lines) + 2}:", warnings):
                followed += 1
                texts = ["".join(chr(int(code, 16)) for code in item.split()) for item in items]
                for sign, (first, second) in zip(signs, itertools.pairwise(texts), strict=True):
                    # Between accents, `<` means `<<`.
                    assert relation(collator, first, second) in (sign, "<<" if sign == "<" else sign), (sign, warnings)
        except (AssertionError, icu.ICUError):
            print(lines)
            raise
    assert followed > int(count) / 2


def history(names, base, allkeys):
    """How far the default place of each addition is from its real one, counted in the letters of the base."""
    rules = codechart("export", names, "--base", base, "--to", "collation").stdout
    lines = (re.match(r"(\w+) +; \[.(\w+)", line) for line in Path(allkeys).read_text().splitlines())
    weights = {line[1]: int(line[2], 16) for line in lines if line}
    added = set(re.findall(r"^[<=].*\t# (\w+) [A-Z]", rules, re.MULTILINE))
    old, distances = sorted({weight for code, weight in weights.items() if code not in added}), []
    for chain in rules.split("\n\n")[1:]:
        anchor = re.match(r"&[^\[].*\t# (\w+) [A-Z]", chain)
        # Thousands of hieroglyphs follow one anchor, and would drown the other additions.
        for code in re.findall(r"^[<=].*\t# (\w+) [A-Z]", chain, re.MULTILINE)[:10] if anchor else []:
            if code in weights and anchor[1] in weights:
                real, ours = (bisect.bisect_right(old, weights[own]) for own in (code, anchor[1]))
                distances.append(abs(real - ours))
    # This ICU would refuse what the first lines say that it cannot know.
    chains = [
        chain
        for chain in rules.split("\n\n")
        if all(icu.Char.isdefined(int(code, 16)) or code in added for code in re.findall(r"^&.*\t# (\w+)", chain))
    ]
    icu.RuleBasedCollator("\n".join(chains))
    near = sum(distance <= 20 for distance in distances) / len(distances)
    print(
        f"Of {len(distances)} additions, {near:.0%} were within 20 places of the real one, "
        f"and the median distance was {statistics.median(distances):.0f}"
    )


match sys.argv[1:]:
    case ["project", *projects]:
        for project in projects:
            check(project)
    case ["random", count]:
        random_rules(count)
    case ["history", *files]:
        history(*files)
    case _:
        sys.exit(__doc__)
