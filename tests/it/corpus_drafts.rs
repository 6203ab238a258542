//! Real drafts, proposals and font lists.

use std::{collections::BTreeSet, fs};

use serde_json::Value;

use crate::support::{
    Exits, Folder,
    corpus::{corpus_file, corpus_files, official},
};

#[test]
#[ignore = "needs the corpus and poppler"]
fn no_entry_of_a_draft_is_lost() {
    for draft in corpus_files("drafts") {
        let folder = Folder::new();
        let messages = folder.render("-o x.pdf").arg(&draft).exits(0).stderr;
        assert!(messages.lines().count() < 100, "{messages}");
        let text = folder.tool("pdftotext", "-raw x.pdf -").exits(0).stdout;
        let exported = folder.codechart("export --to nameslist").arg(&draft).exits(0).stdout;
        let source = String::from_utf8_lossy(&fs::read(&draft).unwrap()).into_owned();
        let [mut typed, read] = [&source, &exported].map(|list| list.lines().filter_map(code_of).collect::<Vec<_>>());
        typed.sort_by_key(|code| (code.len(), *code));
        assert!(typed.len() > 100 && typed == read, "{}", draft.display());
        // In order, and less the blanks, since names wrap.
        let printed: String = text.split_whitespace().collect();
        let mut rest = printed.as_str();
        for (code, name) in exported.lines().filter_map(|line| Some((code_of(line)?, line.split_once('\t')?.1))) {
            let name: String = name.split(['(', '*']).take(1).flat_map(str::split_whitespace).collect();
            for part in [code, &name] {
                rest = rest.split_once(part).unwrap_or_else(|| panic!("{}: {code} {name} is lost", draft.display())).1;
            }
        }
    }
}

fn code_of(line: &str) -> Option<&str> {
    let word = line.split(|c: char| !c.is_ascii_alphanumeric()).next()?;
    ((4..=6).contains(&word.len()) && u32::from_str_radix(word, 16).is_ok()).then_some(word)
}

#[test]
#[ignore = "needs the corpus"]
fn the_official_and_french_lists_pass_the_checks() {
    let lists = corpus_files("official").into_iter().chain([corpus_file("drafts/french-17.0.0.txt")]);
    let findings: Vec<String> =
        lists.flat_map(|list| Folder::with_list(fs::read(list).unwrap()).findings("list.txt")).collect();
    // 15.1 has a comment with no space after its `*`.
    assert_eq!(findings, ["38269 marker"]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_proposals_are_drawn_from_their_fonts() {
    // The font of Sitelen Pona is older than its list.
    for (name, count, missing) in [("tahano-veno", 61, 0), ("tengwar", 116, 0), ("sitelen-pona", 183, 28)] {
        let (folder, mut arguments) = (Folder::new(), Vec::new());
        for file in corpus_files(&format!("proposals/{name}")).into_iter().filter(|file| !file.ends_with("OFL.txt")) {
            arguments.extend(file.extension().filter(|extension| *extension == "ttf").map(|_| "--font".into()));
            arguments.push(file);
        }
        folder.render("--strict --allow unused-glyph -o x.pdf").args(&arguments).exits((missing > 0).into());
        let survey = folder.codechart("fonts --no-system-fonts --format json").args(&arguments).exits(0).json();
        let characters = survey["characters"].as_array().unwrap();
        assert_eq!((characters.len(), characters.iter().filter(|one| one["font"].is_null()).count()), (count, missing));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_font_lists_lack_only_their_families() {
    for list in corpus_files("font-lists") {
        let folder = Folder::with_sample("proposal.txt");
        let report =
            folder.codechart("check list.txt --no-system-fonts --format json --font-list").arg(list).exits(0).json();
        let found = report["diagnostics"].as_array().unwrap();
        assert!(!found.is_empty());
        assert!(found.iter().all(|one| one["message"].as_str().unwrap().contains("is not installed")), "{report}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_delta_of_17_0_has_every_block_with_a_new_character() {
    let folder = Folder::new();
    let blocks = |options: &[&std::ffi::OsStr]| -> Vec<Value> {
        folder.codechart("export --to json").args(options).exits(0).json()["blocks"].as_array().unwrap().clone()
    };
    let (old, new) = (official("16.0"), official("17.0"));
    let delta = blocks(&[new.as_ref(), "--changed-only".as_ref(), "--base".as_ref(), old.as_ref()]);
    let codes = |blocks: &[Value]| -> BTreeSet<String> {
        let items = blocks.iter().flat_map(|block| block["items"].as_array().unwrap());
        items.filter(|item| item["type"] == "character").map(|item| item["code"].to_string()).collect()
    };
    let added = &codes(&blocks(&[new.as_ref()])) - &codes(&blocks(&[old.as_ref()]));
    assert!(!added.is_empty() && added.is_subset(&codes(&delta)));
    let has = |name: &str| delta.iter().any(|block| block["name"] == name);
    assert!(has("CJK Unified Ideographs Extension C") && has("CJK Unified Ideographs Extension J") && !has("Ogham"));
    folder.render("--changed-only -o x.pdf --base").args([old, new]).exits(0);
}

#[test]
#[ignore = "needs Debian's unicode-data"]
fn all_of_unicode_data_comes_back_as_it_was() {
    const DATA: &str = "/usr/share/unicode/UnicodeData.txt";
    let (original, exported) = (fs::read_to_string(DATA).unwrap(), Folder::new().exported(DATA, "unicodedata"));
    assert_eq!(original.lines().zip(exported.lines()).find(|(one, other)| one != other), None);
    assert_eq!(original.len(), exported.len());
}
