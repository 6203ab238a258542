#!/usr/bin/env python3
"""Prints what the package unicodedata2 knows: its version, then the first ten fields of UnicodeData for each name."""

import unicodedata2 as ucd


def decomposition(character: str, name: str) -> str:
    """One step of decomposition. The package takes a Hangul syllable of three letters apart in two."""
    letters = ucd.normalize("NFD", character)
    if name.startswith("HANGUL SYLLABLE") and len(letters) == 3:
        return f"{ord(ucd.normalize('NFC', letters[:2])):04X} {ord(letters[2]):04X}"
    return str(ucd.decomposition(character))


def fields(character: str, name: str) -> list[object]:
    number = ucd.numeric(character, None)
    return [
        f"{ord(character):04X}",
        name,
        ucd.category(character),
        ucd.combining(character),
        ucd.bidirectional(character),
        decomposition(character, name),
        ucd.decimal(character, ""),
        ucd.digit(character, ""),
        "" if number is None else number,
        "Y" if ucd.mirrored(character) else "N",
    ]


if __name__ == "__main__":
    print(ucd.unidata_version)
    for character in map(chr, range(0x110000)):
        if name := ucd.name(character, ""):
            print(";".join(map(str, fields(character, name))))
