"""Names lists for the benchmark, made from an official one."""

import re

CODE = re.compile(r"\b[0-9A-F]{4,6}\b")
ENTRY = re.compile(r"^([0-9A-F]{4,6})\t(?!<)(.*)$", re.MULTILINE)
# Planes 4 to 13, which have no characters, less the last column of each with its noncharacters.
FREE_PLANES = range(4, 14)
ROOM = 0xFFF0


def renamed(text: str, code: str, word: str) -> str:
    """With `word` added to the name of one character."""
    return re.sub(rf"^{code}\t.*", rf"\g<0> {word}", text, count=1, flags=re.MULTILINE)


def tenfold(text: str) -> str:
    """The list, and nine copies of its blocks that have names, packed into the unassigned planes."""
    title, *parts = re.split(r"^(?=@@\t)", text, flags=re.MULTILINE)
    blocks = [(*(int(field, 16) for field in part.split("\n")[0].split("\t")[1:4:2]), part) for part in parts]
    copies = []
    next_code = FREE_PLANES.start << 16
    for copy in "ABCDEFGHI":
        moves: dict[int, int] = {}
        named = [(first, last, part) for first, last, part in blocks if ENTRY.search(part)]
        for first, last, _ in named:
            if next_code % 0x10000 + last - first >= ROOM:
                next_code = (next_code | 0xFFFF) + 1
            moves.update((code, next_code + code - first) for code in range(first, last + 1))
            next_code += last - first + 1
        copies += [moved(part, moves, copy) for _, _, part in named]
    assert next_code <= FREE_PLANES.stop << 16, "the copies do not fit"
    before = [part for _, last, part in blocks if last >> 16 < FREE_PLANES.start]
    after = [part for first, _, part in blocks if first >> 16 >= FREE_PLANES.stop]
    return "".join([title, *before, *copies, *after])


def moved(block: str, moves: dict[int, int], copy: str) -> str:
    """Annotations go on citing the originals, but a variation sequence must start with its own character."""

    def move(code: re.Match[str]) -> str:
        return f"{moves[int(code[0], 16)]:04X}"

    header, _, body = block.partition("\n")
    _, first, name, last = header.split("\t")
    body = ENTRY.sub(rf"\1\tCOPY{copy} \2", body)
    # Names are compared without their hyphens, but for this one at its own code.
    body = body.replace("JUNGSEONG O-E\n", "JUNGSEONG O HYPHEN E\n")
    body = re.sub(r"^\t% ", f"\t% COPY{copy} ", body, flags=re.MULTILINE)
    body = re.sub(r"(?:^|(?<=^\t~ ))[0-9A-F]{4,6}\b", move, body, flags=re.MULTILINE)
    return f"@@\t{CODE.sub(move, first)}\tCopy {copy} of {name}\t{CODE.sub(move, last)}\n{body}"
