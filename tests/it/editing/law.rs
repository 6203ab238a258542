//! The law: after any edit, everything that the edit does not name is as it was.

use std::collections::{BTreeMap, BTreeSet};

use proptest::{
    prelude::RngExt,
    test_runner::{RngAlgorithm, TestRng},
};
use serde_json::{Value, json};

use super::{
    drafts::{SAVED_FORMS, converted, crowded, project_of, sample, saved_as},
    state::{Character, State},
};
use crate::support::{
    corpus::{corpus_file, corpus_files},
    page::{Files, Page},
};

const KINDS: [&str; 12] = [
    "swap",
    "step",
    "far",
    "run",
    "make_room",
    "add",
    "remove",
    "rename",
    "annotate",
    "subheader",
    "property",
    "sample",
];

/// The code that is `distance` after `code`, which may be a placeholder.
fn step(code: &str, distance: i32) -> String {
    let (stem, digits) = code.split_at(code.rfind('X').map_or(0, |at| at + 1));
    let width = if stem.is_empty() { 4 } else { digits.len() };
    format!("{stem}{:0width$X}", i32::from_str_radix(digits, 16).unwrap() + distance)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|c: char| !c.is_alphanumeric()).flat_map(|part| {
        let (word, rest) = part.split_at(part.trim_end_matches(|c: char| !c.is_alphanumeric()).len());
        [word, rest]
    })
}

/// One random edit, with what it should do.
struct Trial {
    edit: Value,
    /// The character that it is about.
    code: String,
    /// The new code of each character that moves.
    moves: BTreeMap<String, String>,
}

impl Trial {
    fn random(kind: &str, state: &State, random: &mut TestRng) -> Self {
        // A number that may be a year is left where it is, so the expected text could not be worked out for those codes.
        let is_plain = |(code, character): &(&String, &Character)| {
            !character.name.starts_with('<')
                && (code.len() > 4 || code.as_str() >= "E000" || state.characters.len() < 400)
        };
        let codes = Vec::from_iter(state.characters.iter().filter(is_plain).map(|(code, _)| code));
        let [code, other] = [(); 2].map(|()| codes[random.random_range(0..codes.len())].clone());
        let is_free = |code: &String| !state.characters.contains_key(code);
        let taken_from = |code: &str| Vec::from_iter((0..).map(|by| step(code, by)).take_while(|code| !is_free(code)));
        let free = step(&other, taken_from(&other).len() as i32);
        let is_empty = |start: &String| (0..0x100).all(|by| is_free(&step(start, by)));
        let far = (0..).map(|index| step("40000", index * 0x200)).find(is_empty).unwrap();
        let far = step(&far, random.random_range(0..16));
        let pairs = |pairs: &[(&String, &String)]| {
            BTreeMap::from_iter(pairs.iter().map(|(from, to)| (from.to_string(), to.to_string())))
        };
        let moves = match kind {
            "swap" if code != other => pairs(&[(&code, &other), (&other, &code)]),
            "step" | "swap" => pairs(&[(&code, &free)]),
            "far" => pairs(&[(&code, &far)]),
            "run" => (0..).zip(taken_from(&code)).take(40).map(|(by, from)| (from, step(&far, by))).collect(),
            "make_room" => taken_from(&code).into_iter().map(|from| (from.clone(), step(&from, 1))).collect(),
            _ => BTreeMap::new(),
        };
        // Properties are derived for a script as a whole, so the new name is of the same script.
        let script = state.characters[&other].name.split(' ').next().unwrap();
        let name = format!("{script} LETTER {}", String::from_iter((0..6).map(|_| random.random_range('G'..='W'))));
        let edit = match kind {
            "make_room" => json!({"make_room": code}),
            "add" => json!({"add_character": {"code": free, "name": name}}),
            "remove" => json!({"remove_character": {"code": code}}),
            "rename" => json!({"rename_character": {"code": code, "name": name}}),
            "annotate" => {
                let (kind, texts) = [
                    ("comment", json!(["a \"new\", one; é", "=2"])),
                    ("alias", json!([])),
                    ("cross_reference", json!([format!("U+{other}")])),
                ][random.random_range(0..3)]
                .clone();
                json!({"set_annotations": {"code": code, "kind": kind, "texts": texts}})
            }
            "subheader" => json!({"set_subheader": {"code": code, "title": "Tried, and true"}}),
            "property" => json!({"set_property": {"code": code, "property": "lb", "value": "BB"}}),
            "sample" => {
                json!({"set_sample": {"index": 99, "text": format!("{code} {other}"), "caption": "a \"word\""}})
            }
            _ => move_edit(moves.iter()),
        };
        Self { edit, code: if kind == "add" { free } else { code }, moves }
    }

    fn moved(&self, text: &str) -> String {
        let in_name = |word: &str| {
            self.moves
                .get(&word.to_uppercase())
                .filter(|_| text.contains(&format!("-{word} ")) || text.contains(&format!("-{word}\"")))
        };
        let new = |word: &str| self.moves.get(word).cloned().or_else(|| Some(in_name(word)?.to_lowercase()));
        words(text).map(|word| new(word).unwrap_or(word.into())).collect()
    }

    /// The characters as they should be. What the edit sets is checked here, and then taken from `after`.
    fn expected(&self, before: &State, after: &State) -> BTreeMap<String, Character> {
        let moved = |(code, old): (&String, &Character)| {
            let mut new =
                Character { name: self.moved(&old.name), subheader: self.moved(&old.subheader), ..old.clone() };
            new.annotations.iter_mut().for_each(|(_, text)| *text = self.moved(text));
            new.properties.values_mut().for_each(|value| *value = self.moved(value));
            (self.moved(code), new)
        };
        let mut all = BTreeMap::from_iter(before.characters.iter().map(moved));
        let ((kind, values), now) =
            (self.edit.as_object().unwrap().iter().next().unwrap(), after.characters.get(&self.code));
        let mut own = all.remove(&self.code);
        match (kind.as_str(), &mut own) {
            ("remove_character", _) => {
                // A spreadsheet takes the name in a cross reference from the row of its target.
                let name = format!("\"{}\"", own.take().unwrap().name.to_lowercase());
                for (code, other) in &mut all {
                    let annotations = other.annotations.iter_mut().zip(&after.characters[code].annotations);
                    annotations
                        .filter(|(old, new)| old.1.replace(&name, "null") == new.1)
                        .for_each(|(old, new)| old.clone_from(new));
                }
            }
            ("add_character", _) => {
                own = Some(Character {
                    name: values["name"].as_str().unwrap().into(),
                    annotations: Vec::new(),
                    ..now.unwrap().clone()
                })
            }
            ("rename_character", Some(own)) => {
                // A model gives the values that the old name gave.
                let given = now.unwrap().properties.clone().into_iter();
                given.for_each(|(property, value)| _ = own.properties.entry(property).or_insert(value));
                let (new, old) = (
                    values["name"].as_str().unwrap(),
                    std::mem::replace(&mut own.name, values["name"].as_str().unwrap().into()),
                );
                for (_, text) in all
                    .values_mut()
                    .chain([&mut *own])
                    .flat_map(|other| &mut other.annotations)
                    .filter(|(_, text)| text.contains(&self.code))
                {
                    *text = text
                        .replace(&format!("{}\"", old.to_lowercase()), &format!("{}\"", new.to_lowercase()))
                        .replace(&format!("{old}\""), &format!("{new}\""));
                }
            }
            ("set_annotations", Some(own)) => {
                let is_set = |(kind, _): &&(String, String)| {
                    kind.replace('-', "_").ends_with(values["kind"].as_str().unwrap()) && !kind.starts_with("formal")
                };
                let (set, rest): (Vec<_>, Vec<_>) = now.unwrap().annotations.iter().partition(is_set);
                assert_eq!(rest, Vec::from_iter(own.annotations.iter().filter(|own| !is_set(own))));
                let texts = values["texts"].as_array().unwrap().iter().map(|text| text.to_string().replace("U+", ""));
                assert!(
                    set.len() == texts.len() && set.iter().zip(texts).all(|((_, own), text)| own.contains(&text)),
                    "{set:?}"
                );
                own.annotations.clone_from(&now.unwrap().annotations);
            }
            ("set_subheader", Some(own)) => {
                let title = values["title"].as_str().unwrap();
                let later = all.iter_mut().filter(|(code, other)| {
                    (code.len(), *code) > (self.code.len(), &self.code) && other.subheader == own.subheader
                });
                later
                    .filter(|(code, _)| after.characters[*code].subheader == title)
                    .for_each(|(_, other)| other.subheader = title.into());
                own.subheader = title.into();
            }
            ("set_property", Some(own)) if after.characters.len() <= 400 => {
                _ = own.properties.insert("Line Break".into(), "BB".into())
            }
            _ => {}
        }
        all.extend(own.map(|own| (self.code.clone(), own)));
        all
    }

    /// Checks that each line which has nothing to do with the edit is still there, byte for byte.
    fn assert_other_lines_stay(&self, before: &Files, after: &Files, state: &State) {
        let own = state.characters.get(&self.code);
        for (name, old) in before.iter().filter(|(name, old)| after.get(*name).is_some_and(|new| new != *old)) {
            let [old, new] = [old, &after[name]].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
            // A row that has come before its subheader's row gets that subheader in its own cell.
            let titles = BTreeSet::from_iter(state.characters.values().map(|own| format!(",{},", own.subheader)));
            let bare = |line: &str| titles.iter().fold(line.to_owned(), |line, title| line.replacen(title, ",,", 1));
            let kept =
                BTreeSet::from_iter(new.split('\n').flat_map(|line| {
                    [line.to_owned(), if name.ends_with(".csv") { bare(line) } else { String::new() }]
                }));
            let is_named = |line: &&str| {
                let names_code = |word: &str| {
                    word == self.code
                        || self.moves.contains_key(&word.to_uppercase())
                        || self.moves.values().any(|to| to == word)
                };
                let is_range = ["..", "-\\", "first-cp", "map = ", ".xlsx", "@@\t", "@\t", "Code,", "\"Code\""]
                    .iter()
                    .any(|mark| line.contains(mark));
                is_range
                    || words(line).any(names_code)
                    || own.is_some_and(|own| line.to_uppercase().contains(&own.name))
            };
            let lost = Vec::from_iter(old.split('\n').filter(|line| !kept.contains(*line) && !is_named(line)));
            // The character's own annotations, and the rows or the table around them, do not show its code.
            let allowed = if self.moves.is_empty() { own.map_or(0, |own| own.annotations.len()) + 2 } else { 0 };
            let is_section = self.edit.get("set_subheader").is_some() && name.ends_with(".csv");
            assert!(lost.len() <= allowed || is_section || name.starts_with("main/"), "{name} has lost {lost:#?}");
        }
    }
}

fn move_edit<'a>(pairs: impl Iterator<Item = (&'a String, &'a String)>) -> Value {
    json!({"move": Vec::from_iter(pairs.map(|(from, to)| format!("{from}={to}")))})
}

/// Makes each kind of edit `rounds` times, one on the result of the other. Returns the kinds that were refused.
fn try_edits(label: &str, files: Files, rounds: u8, forms: &[&str]) -> BTreeSet<&'static str> {
    let seed = std::env::var("CODECHART_SEED").map_or(0, |seed| seed.parse().unwrap());
    let key = label.bytes().fold(0, |sum: u8, byte| sum.wrapping_mul(31).wrapping_add(byte));
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[[key; 16], [seed; 16]].concat());
    let (mut page, mut refused) = (Page::with(files), BTreeSet::new());
    let mut state = State::of(&mut page);
    for (number, kind) in (0..rounds).flat_map(|_| KINDS).enumerate() {
        let (trial, before) = (Trial::random(kind, &state, &mut random), page.files.clone());
        let reply = page.edit(trial.edit.clone());
        println!("{label}: {} {}", trial.edit, reply["error"]);
        if reply["error"].is_string() {
            assert!(page.files == before, "a refused edit changes nothing");
            refused.insert(kind);
            continue;
        }
        let after = State::of(&mut page);
        let expected = trial.expected(&state, &after);
        assert_eq!(Vec::from_iter(after.characters.keys()), Vec::from_iter(expected.keys()));
        for (code, (found, wanted)) in expected.keys().zip(after.characters.values().zip(expected.values())) {
            // A character without a subheader cannot be printed so after one that has a subheader.
            let is_unheaded = ["", "Other characters"].contains(&wanted.subheader.as_str());
            let is_in_sheet = before.keys().any(|name| name.ends_with(".csv") || name.ends_with(".xlsx"));
            let subheader =
                if is_unheaded && (is_in_sheet || ["", "Other characters"].contains(&found.subheader.as_str())) {
                    &found.subheader
                } else {
                    &wanted.subheader
                };
            assert_eq!(*found, Character { subheader: subheader.clone(), ..wanted.clone() }, "{code}");
        }
        let notices = |state: &State, moved: &dyn Fn(&str) -> String| {
            BTreeSet::from_iter(state.notices.iter().map(|text| moved(text)))
        };
        assert_eq!(notices(&after, &str::to_owned), notices(&state, &|text| trial.moved(text)));
        let is_in_sample =
            ["remove", "add", "property", "rename", "annotate"].contains(&kind) && page.text().contains(&trial.code);
        assert!(is_in_sample || after.samples.starts_with(&state.samples), "a sample looks different");
        trial.assert_other_lines_stay(&before, &page.files, &state);
        if let Some(form) = forms
            .get(number % forms.len().max(1))
            .filter(|_| before.keys().eq(page.files.keys()) || before.keys().any(|name| name.ends_with(".svg")))
        {
            let mut saved = Page::with(saved_as(&before, form));
            saved.edit(trial.edit.clone());
            for ((name, found), wanted) in saved.files.iter().zip(saved_as(&page.files, form).values()) {
                assert!(
                    found == wanted,
                    "{name} saved with {form}:\n{}\n{}",
                    String::from_utf8_lossy(found),
                    String::from_utf8_lossy(wanted)
                );
            }
        }
        if !trial.moves.is_empty() && keeps_its_blocks(&state, &after) {
            let mut back = Page::with(page.files.clone());
            assert!(back.edit(move_edit(trial.moves.iter().map(|(from, to)| (to, from))))["error"].is_null());
            let mut old = Page::with(before);
            let [found, wanted] =
                [&mut back, &mut old].map(|page| String::from_utf8(page.download("nameslist")).unwrap());
            // A code that has only digits does not show the case that the end of a name had.
            assert!(
                found.eq_ignore_ascii_case(&wanted),
                "{}",
                similar::TextDiff::from_lines(&wanted, &found).unified_diff()
            );
            assert!(
                state.characters.len() > 400 || back.pdf() == old.pdf(),
                "the inverse gives another chart:\n{}\n{}",
                back.text(),
                old.text()
            );
        }
        state = after;
    }
    refused
}

/// Whether the files still say enough about the old blocks for an inverse to restore them: none has lost all its
/// characters, and none that has changed had an empty column at an end.
fn keeps_its_blocks(before: &State, after: &State) -> bool {
    let column = |code: &str| code[..code.len() - 1].to_owned();
    let is_tight = |(first, last, codes): &(String, String, Vec<String>)| {
        codes.first().is_some_and(|code| column(code) == column(first))
            && codes.last().is_some_and(|code| column(code) == column(last))
    };
    let changed = before.blocks.iter().filter(|block| !after.blocks.contains(block));
    changed.into_iter().all(|block| is_tight(block) && block.2.iter().any(|code| after.characters.contains_key(code)))
}

#[track_caller]
fn assert_law(label: &str, files: Files, rounds: u8, forms: &[&str], refused: &[&str]) {
    let found = try_edits(label, files, rounds, forms);
    assert!(found.iter().all(|kind| refused.contains(kind)), "{label} refuses {found:?}");
}

/// These formats have no place for a subheader or a comment, and their properties are changed in the file itself.
const OF_DATA: [&str; 3] = ["annotate", "subheader", "property"];

#[test]
fn it_holds_for_the_samples() {
    for name in ["kelavi", "oshmal", "tevani"] {
        assert_law(name, sample(name), 1, &SAVED_FORMS, &[]);
    }
    assert_law("proposal", sample("proposal.txt"), 1, &SAVED_FORMS, &[]);
    assert_law("every-line", sample("every-line.txt"), 1, &SAVED_FORMS, &[]);
    assert_law("ucd-xml", sample("ucd-xml"), 1, &SAVED_FORMS, &OF_DATA);
}

#[test]
fn it_holds_with_data_tints_and_properties() {
    assert_law("crowded", crowded(), 1, &SAVED_FORMS, &["property"]);
    // This list has only codes, so a character that moved would lose its name.
    assert_law("highlights", sample("highlights"), 1, &[], &[&KINDS[..5], &OF_DATA].concat());
}

#[test]
fn it_holds_in_each_format() {
    for (format, refused) in [("csv", &[][..]), ("xlsx", &[]), ("unicodedata", &OF_DATA), ("ucd-xml", &OF_DATA)] {
        assert_law(format, converted(&sample("ilvari"), format), 1, &SAVED_FORMS, refused);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn it_holds_for_the_drafts_of_the_corpus() {
    for path in corpus_files("drafts") {
        let files = project_of(&[
            ("names.txt", &std::fs::read(&path).unwrap()),
            ("codechart.toml", b"inputs = ['names.txt']\n"),
        ]);
        assert_law(&path.file_name().unwrap().to_string_lossy(), files, 1, &SAVED_FORMS, &["property", "make_room"]);
    }
    for (name, lists, font) in [
        ("tahano-veno", &["UnicodeData.txt", "Blocks.txt"][..], "Nuvenon.ttf"),
        ("tengwar", &["tengwar-2001.txt"], "Constructium.ttf"),
        ("sitelen-pona", &["sitelen-pona.txt"], "sitelenselikiwenjuniko.ttf"),
    ] {
        let read =
            |file: &&str| (file.to_string(), std::fs::read(corpus_file(&format!("proposals/{name}/{file}"))).unwrap());
        let mut files = Files::from_iter(lists.iter().chain([&font]).map(read));
        files.insert("codechart.toml".into(), format!("inputs = {lists:?}\n[[fonts]]\nfont = {font:?}\n").into());
        assert_law(name, files.clone(), 2, &SAVED_FORMS, &OF_DATA);
        for format in ["nameslist", "csv"] {
            assert_law(&format!("{name} {format}"), converted(&files, format), 1, &SAVED_FORMS, &["property"]);
        }
    }
}
