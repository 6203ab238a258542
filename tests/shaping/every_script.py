"""Compares `codechart shape` with HarfBuzz for every script of Unicode, in made fonts and in Noto.

Usage: every_script.py SCRIPTS.TXT UNICODEDATA.TXT SYLLABIC.TXT AGES.TXT VALUEALIASES.TXT NOTO_FOLDER
It writes in the current folder."""

import random
import re
import sys
from collections import defaultdict
from pathlib import Path

from fontTools import unicodedata as tags
from fontTools.ttLib import TTFont
from made_fonts import make_font
from oracle import Tally, codechart, harfbuzz, open_font

MAX_LETTERS, WORDS = 40, 24
JOINERS = [0x200C, 0x200D]
SHARED = {0x20: "space", 0x25CC: "circle", 0x200C: "zwnj", 0x200D: "zwj"}
FORMS = ("isol", "init", "medi", "fina")


def rows(path):
    """The fields of each code of a UCD file."""
    table = {}
    for line in Path(path).read_text("utf-8").splitlines():
        codes, *fields = [field.strip() for field in line.split("#")[0].split(";")]
        if fields:
            first, _, last = codes.partition("..")
            table.update(dict.fromkeys(range(int(first, 16), int(last or first, 16) + 1), fields))
    return table


class Script:
    """The marks of a script, its first letters and its newest letters."""

    def __init__(self, name, codes, data, syllabic, ages):
        self.name, self.dice = name, random.Random(name)

        def field(code, index, otherwise):
            return data[code][index] if code in data else otherwise

        self.direction = "rtl" if any(field(code, 3, "L") in ("R", "AL") for code in codes) else "ltr"
        own = ("R", "AL") if self.direction == "rtl" else ("L",)
        letters = [code for code in codes if field(code, 1, "Lo")[0] == "L" and field(code, 3, "L") in own]
        letters = letters or [code for code in codes if field(code, 3, "L") in own]
        newest = sorted(letters, key=lambda code: -float(ages[code][0]))
        self.letters = sorted({*letters[:MAX_LETTERS], *newest[:8], *self.dice.sample(letters, min(8, len(letters)))})
        self.letters += [code for code in letters if code in syllabic and code not in self.letters]
        self.marks = [code for code in codes if field(code, 1, "Lo")[0] == "M" and field(code, 3, "L") in ("NSM", *own)]
        self.nonspacing = [code for code in self.marks if data[code][1] != "Mc"]
        self.syllabic = syllabic

    def having(self, *kinds):
        return [code for code in self.letters + self.marks if self.syllabic.get(code, [""])[0] in kinds]

    def words(self, covered):
        def maybe(codes, chance=1):
            codes = [code for code in codes if code in covered]
            return [self.dice.choice(codes)] if codes and self.dice.random() < chance else []

        consonants, viramas = self.having("Consonant"), self.having("Virama", "Invisible_Stacker")
        signs = [self.having("Consonant_Medial", "Consonant_Subjoined"), self.having("Vowel_Dependent")]

        def syllable():
            if not consonants or self.dice.random() < 0.2:
                return maybe(self.letters) + maybe(self.marks, 0.5) + maybe(self.marks, 0.2)
            virama = maybe(viramas, 0.4)
            conjunct = virama and virama + maybe(JOINERS, 0.2) + maybe(consonants)
            letter = maybe(consonants) + maybe(self.having("Nukta"), 0.1)
            return letter + conjunct + maybe(signs[0], 0.2) + maybe(signs[1], 0.7) + maybe(self.marks, 0.2)

        if not maybe(self.letters):
            return []
        words = [[code for _ in range(self.dice.randint(1, 4)) for code in syllable()] for _ in range(WORDS)]
        # Each mark is tried once, so that none of a new version can slip through.
        words += [
            maybe(consonants or self.letters) + [mark] + maybe(self.letters) for mark in self.marks if mark in covered
        ]
        return [word for word in words if word and word[0] not in self.marks + JOINERS]


def name_of(code):
    return f"g{code:X}"


def glyphs_and_rules(scripts):
    """Glyphs with joining forms, conjuncts, ligatures, kerning and anchors."""
    glyphs = {name: (0 if name.startswith("zw") else 550, (50, 0, 500, 500)) for name in SHARED.values()}
    features, marks = defaultdict(list), []

    def variant(feature, *codes):
        name = f"{'_'.join(map(name_of, codes))}.{feature}"
        glyphs[name] = (400 + len(glyphs) % 90, (40, 0, 380, 620))
        features[feature].append(f"sub {' '.join(map(name_of, codes))} by {name};")

    for script in scripts:
        for code in script.letters + script.marks:
            is_nonspacing = code in script.nonspacing
            glyphs[name_of(code)] = (
                (0, (-300, 700, -100, 800)) if is_nonspacing else (500 + code % 200, (30, 0, 450, 650))
            )
        marks += map(name_of, script.nonspacing)
        for code in script.letters[:MAX_LETTERS:2]:
            for form in FORMS:
                variant(form, code)
        consonants = script.having("Consonant")
        for virama in script.having("Virama", "Invisible_Stacker")[:1]:
            for feature, letters in zip(
                ("rphf", "half", "blwf", "pref"), (consonants[n::5] for n in range(4)), strict=True
            ):
                for letter in letters:
                    variant(feature, *((letter, virama) if feature in ("rphf", "half") else (virama, letter)))
        for first, second in zip(script.letters[1:12:2], script.letters[3:14:2], strict=False):
            variant("liga", first, second)
    letters = [name for name in glyphs if name not in set(marks)]
    classes = f"@letters = [{' '.join(letters)}]; @odd = [{' '.join(letters[1::2])}];"
    classes += f"markClass [{' '.join(marks)}] <anchor -200 680> @top;"
    features["kern"] = ["pos @odd @letters -30;"]
    features["mark"] = ["pos base @odd <anchor 250 710> mark @top;"]
    features["mkmk"] = ["pos mark @top <anchor -190 830> mark @top;"]
    rules = "".join(f"feature {tag} {{ {' '.join(lines)} }} {tag};" for tag, lines in features.items())
    return glyphs, f"{classes} {rules} table GDEF {{ GlyphClassDef @letters, , @top, ; }} GDEF;"


def made_fonts(scripts, codes_of_scripts):
    """One font has its rules under each script's tag, one under DFLT alone, and one has no rules."""
    glyphs, rules = glyphs_and_rules(scripts)
    codes = SHARED | {code: name_of(code) for script in scripts for code in script.letters + script.marks}
    font = make_font("DFLT.ttf", codes, glyphs, rules)
    own_tags = {tags.ot_tags_from_script(codes_of_scripts[script.name])[0] for script in scripts}
    for table in ("GSUB", "GPOS"):
        records = font[table].table.ScriptList.ScriptRecord
        general = records.pop()
        for tag in sorted(own_tags):
            records.append(type(general)())
            records[-1].ScriptTag, records[-1].Script = tag, general.Script
    font.save("own tags.ttf")
    for table in ("GSUB", "GPOS", "GDEF"):
        del font[table]
    font.save("no rules.ttf")
    return ["own tags.ttf", "DFLT.ttf", "no rules.ttf"], codes


def compare(tally, font, scripts, covered):
    cases = [(script, word) for script in scripts for word in script.words(covered)]
    shaper = open_font(font)
    for (script, word), ours in zip(
        cases, codechart(["names.txt", "--font", font], [word for _, word in cases]), strict=True
    ):
        tally.add(f"{script.name} in {Path(font).stem}", word, ours, harfbuzz(shaper, word, script.direction))


def main(scripts_file, data_file, syllabic_file, ages_file, aliases_file, noto):
    by_script, facts = defaultdict(list), [rows(path) for path in (data_file, syllabic_file, ages_file)]
    for code, (name,) in sorted(rows(scripts_file).items()):
        by_script[name].append(code)
    scripts = [Script(name, codes, *facts) for name, codes in by_script.items() if name not in ("Common", "Inherited")]
    aliases = re.findall(r"^sc *; *(\w+) *; *(\w+)", Path(aliases_file).read_text("utf-8"), re.MULTILINE)
    Path("names.txt").write_text("@@\t0020\tBasic Latin\t002F\n0020\tSPACE\n")
    tally, (fonts, covered) = Tally(), made_fonts(scripts, {name: code for code, name in aliases})
    for font in fonts:
        compare(tally, font, scripts, covered)
    assert len(tally.tried) == len(fonts) * len(scripts), "a script has no words"
    paths = sorted(Path(noto).rglob("Noto*-Regular.ttf"), reverse=True)
    real = {re.sub("^noto(sans|serif)?|-regular$", "", path.stem.lower()): path for path in paths}
    in_noto = [(script, real[key]) for script in scripts if (key := script.name.replace("_", "").lower()) in real]
    for script, font in in_noto:
        compare(tally, font, [script], TTFont(font, lazy=True).getBestCmap())
    print(f"{len(scripts)} scripts, {len(in_noto)} of them also in Noto")
    return tally.finish()


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
