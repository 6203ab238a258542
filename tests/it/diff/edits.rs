//! One random edit of each kind is reported, and nothing else is, also when the block has moved.

use std::collections::BTreeSet;

use codechart::{
    Chart, MemoryWorld, Project,
    comparison::{CharacterChange, PageStatus, compare_charts},
};
use proptest::{
    prelude::RngExt,
    test_runner::{RngAlgorithm, TestRng},
};
use serde_json::{Value, json};

use crate::support::{
    OGHAM,
    draft::{NA, pinched_font, sample_file},
    page::{Files, Page},
    repository,
};

/// The sample's letters that are not vowels, with the names of their glyphs.
const CONSONANTS: [(u32, &str); 5] =
    [(0x1E703, "ka"), (0x1E704, "ga"), (0x1E706, "da"), (0x1E708, "pa"), (0x1E709, "ma")];

/// The files of the sample, and some that it does not use yet.
fn draft() -> Files {
    let project = "inputs = ['names.txt']\nsystem_fonts = false\ntemplate = 'proposal'\nspecimen = false\n\n\
        [[fonts]]\nfont = 'ilvari.ttf'\nmap = ['E000..E01F=1E700']\n\n[[samples]]\ntext = '1E701 1E70C'\n";
    let files = [
        ("codechart.toml", project.into()),
        ("names.txt", sample_file("names.txt")),
        ("ilvari.ttf", sample_file("ilvari.ttf")),
        ("pinched.ttf", pinched_font(NA)),
        ("ogham.txt", OGHAM.into()),
    ];
    files.into_iter().map(|(name, bytes)| (name.into(), bytes)).collect()
}

#[track_caller]
fn edited(files: Files, edits: &[Value]) -> Files {
    let mut page = Page::with(files);
    for edit in edits {
        let reply = page.edit(edit.clone());
        assert!(reply["error"].is_null(), "{edit}: {reply}");
    }
    page.files
}

fn chart(files: &Files) -> Chart {
    let world = files.iter().fold(MemoryWorld::new(), |world, (path, bytes)| world.file(path, bytes.clone()));
    Project::new().world(world).input("codechart.toml").load().unwrap()
}

#[derive(Default)]
struct Trial {
    /// What is done to both sides first.
    setting: Vec<Value>,
    edit: Value,
    /// The code of each changed character after the edit, and how it differs.
    characters: Vec<(u32, String)>,
    /// As `subheader: OLD > NEW`.
    headings: Vec<String>,
    moves: Vec<(u32, u32)>,
}

fn trials(random: &mut TestRng) -> Vec<Trial> {
    let hex = |code: u32| format!("{code:X}");
    let mut pick = || CONSONANTS[random.random_range(0..CONSONANTS.len())];
    let [add, remove, rename, note, head, draw, state, sample, step, room, map, data] = [(); 12].map(|()| pick().0);
    let other_glyph = CONSONANTS.iter().find(|(code, _)| *code != draw).unwrap().1;
    let free = 0x1E712 + add % 6;
    let name = format!("ILVARI LETTER {}HA", ['K', 'G', 'T', 'D', 'P'][random.random_range(0..5)]);
    let annotations =
        [("comment", "rare"), ("alias", "hook"), ("formal_alias", "ILVARI HOOK"), ("cross_reference", "U+1E70F")];
    let (kind, text) = annotations[random.random_range(0..annotations.len())];
    let of = |edit, code, change: &str| Trial { edit, characters: vec![(code, change.into())], ..Trial::default() };
    let heading = |edit, text: String| Trial { edit, headings: vec![text], ..Trial::default() };
    let look = |edit| Trial { edit, ..Trial::default() };
    let ogham = |edit, change: &str, heading: &str| Trial {
        edit,
        characters: vec![(0x1681, change.into()), (0x1682, change.into())],
        headings: vec![heading.into()],
        ..Trial::default()
    };
    let (added, removed) = ("block: - > 1680..169F Ogham", "block: 1680..169F Ogham > -");
    let add_ogham = json!({"add_file": {"path": "ogham.txt", "role": "list"}});
    let set_base = json!({"set_base": "ogham.txt"});
    let tinted = codes().map(|code| (code, "Tint tint".into())).collect();
    let old_subheader = if head == 0x1E703 { "Consonants" } else { "-" };
    let sample_text = format!("{sample:X} 1E700");
    let source = 0xE000 + data % 16 + u32::from(data == map);
    let at = map - 0x1E700 + 0xE000;
    let maps = [
        format!("E000..{:X}=1E700", at - 1),
        format!("{source:X}={map:X}"),
        format!("{:X}..E01F={:X}", at + 1, map + 1),
    ];
    vec![
        of(json!({"add_character": {"code": hex(free), "name": name}}), free, "Added"),
        of(json!({"remove_character": {"code": hex(remove.max(0x1E704))}}), remove.max(0x1E704), "Removed"),
        of(json!({"rename_character": {"code": hex(rename), "name": name}}), rename, "Renamed"),
        of(json!({"set_annotations": {"code": hex(note), "kind": kind, "texts": [text]}}), note, "Annotations"),
        heading(
            json!({"set_subheader": {"code": hex(head), "title": "Stops"}}),
            format!("subheader: {old_subheader} > Stops"),
        ),
        of(json!({"set_glyph": {"code": hex(draw), "font": 0, "glyph": other_glyph}}), draw, "Glyph"),
        of(json!({"set_property": {"code": hex(state), "property": "lb", "value": "BB"}}), state, "Properties lb"),
        heading(json!({"set_title": "Ilvari"}), "title: Proposal to encode Ilvari > Ilvari".into()),
        heading(
            json!({"set_sample": {"index": 1, "text": sample_text, "caption": ""}}),
            format!("sample: - > {sample_text}"),
        ),
        look(json!({"set_indexes": ["names"]})),
        heading(
            json!({"set_sort_order": [format!("{sample:X} < 1E700")]}),
            format!("sort_order: - > {sample:X} < 1E700"),
        ),
        heading(
            json!({"set_look_alikes": {"code": hex(sample), "shown": ["0071"]}}),
            format!("look_alikes: - > {sample:X} beside 0071"),
        ),
        // A letter takes its subheader along.
        Trial {
            moves: vec![(step, free)],
            ..heading(json!({"move": [format!("{step:X}={free:X}")]}), "subheader: - > Consonants".into())
        },
        Trial {
            moves: (room..=0x1E711).map(|code| (code, code + 1)).collect(),
            ..look(json!({"make_room": hex(room)}))
        },
        look(json!({"set_template": "unicode"})),
        look(json!({"set_paper": (["a5", "legal"][random.random_range(0..2)])})),
        Trial { characters: tinted, ..look(set_base.clone()) },
        Trial {
            setting: vec![add_ogham.clone(), set_base],
            ..ogham(json!({"set_changed_only": true}), "Removed", removed)
        },
        of(json!({"set_maps": {"font": 0, "maps": maps}}), map, "Glyph"),
        ogham(add_ogham.clone(), "Added", added),
        of(json!({"replace_file": {"old": "ilvari.ttf", "new": "pinched.ttf"}}), 0x1E707, "Glyph"),
        Trial { setting: vec![add_ogham], ..ogham(json!({"remove_file": "ogham.txt"}), "Removed", removed) },
    ]
}

/// The codes of the sample's characters.
fn codes() -> impl Iterator<Item = u32> {
    (0x1E700..=0x1E711).chain(0x1E718..=0x1E71D)
}

fn in_words(character: &CharacterChange) -> (u32, String) {
    let changes = character.changes.iter().map(|change| format!("{change:?}"));
    let words = changes.chain(character.properties.iter().map(|change| change.property.clone()));
    (character.code, Vec::from_iter(words).join(" "))
}

impl Trial {
    /// After the edit, the block moves by `shift`.
    fn check(&self, shift: u32) {
        let old = edited(draft(), &self.setting);
        let move_block = (shift > 0).then(|| json!({"move": [format!("1E700..1E71F={:X}", 0x1E700 + shift)]}));
        let new = edited(old.clone(), &Vec::from_iter([self.edit.clone()].into_iter().chain(move_block)));
        let found = compare_charts(&chart(&old), &chart(&new)).unwrap();
        let case = format!("{}, and a shift by {shift:X}", self.edit);
        assert!(!found.is_same(), "{case}");

        let is_removed = |code: u32| self.characters.contains(&(code, "Removed".into()));
        let shifted = |code: u32| if code < 0x1E700 || is_removed(code) { code } else { code + shift };
        let characters = Vec::from_iter(self.characters.iter().map(|(code, words)| (shifted(*code), words.clone())));
        assert_eq!(Vec::from_iter(found.besides_moves.iter().map(in_words)), characters, "{case}");

        let target = |code| shifted(self.moves.iter().find(|(from, _)| *from == code).map_or(code, |(_, to)| *to));
        let moves = Vec::from_iter(codes().map(|code| (code, target(code))).filter(|(from, to)| from != to));
        assert_eq!(Vec::from_iter(found.moves.iter().map(|one| (one.from, one.to))), moves, "{case}");

        let follow = |text: &String| {
            codes().fold(text.clone(), |text, code| text.replace(&format!("{code:X}"), &format!("{:X}", code + shift)))
        };
        let mut headings = BTreeSet::from_iter(self.headings.iter().map(follow));
        let (first, last) = (0x1E700 + shift, 0x1E71F + shift);
        headings.extend((shift > 0).then(|| format!("block: 1E700..1E71F Ilvari > {first:X}..{last:X} Ilvari")));
        let found_headings = found.headings.iter().map(|heading| {
            let [old, new] = [&heading.old, &heading.new].map(|text| text.as_deref().unwrap_or("-"));
            format!("{}: {old} > {new}", heading.kind)
        });
        assert_eq!(BTreeSet::from_iter(found_headings), headings, "{case}");

        let is_hidden = ["set_property", "set_sample", "set_title", "set_sort_order", "set_look_alikes"]
            .iter()
            .any(|kind| self.edit.get(kind).is_some());
        assert_eq!(found.pages.iter().all(|page| page.status == PageStatus::Same), is_hidden && shift == 0, "{case}");
    }
}

fn seeded() -> TestRng {
    let seed = std::env::var("CODECHART_SEED").map_or(0, |seed| seed.parse().unwrap());
    TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32])
}

#[test]
fn in_a_block_that_stays() {
    trials(&mut seeded()).iter().for_each(|trial| trial.check(0));
}

#[test]
fn in_a_block_that_moves() {
    let mut random = seeded();
    trials(&mut random).iter().for_each(|trial| trial.check(0x20 * random.random_range(1..5)));
}

#[test]
fn each_kind_of_edit_has_a_trial() {
    let types = std::fs::read_to_string(repository("web/protocol.d.ts")).unwrap();
    let declared = types.split_once("type Edit = ").unwrap().1.split_once(";\n").unwrap().0;
    // Nothing comes before a start, the sample has no tables of forms, `several` has no effect of its own, and each
    // trial that moves shows a changed block header.
    let kinds = declared.split("{ \"").skip(1).filter_map(|rest| rest.split('"').next());
    let kinds = kinds.filter(|kind| !["start", "set_tables", "several", "rename_block"].contains(kind));
    let trials = trials(&mut seeded());
    assert_eq!(
        Vec::from_iter(kinds),
        Vec::from_iter(trials.iter().flat_map(|trial| trial.edit.as_object().unwrap().keys()))
    );
}
