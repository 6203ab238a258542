//! Two versions of the standard.

use std::{collections::BTreeMap, fs};

use super::diff;
use crate::support::{Exits, Folder, corpus::official};

/// The words of each character's entry, read without the program's help. A doubled space may count as one.
fn entries(list: &str, counts_spaces: bool) -> BTreeMap<u32, Vec<&str>> {
    let (mut entries, mut current) = (BTreeMap::<u32, Vec<&str>>::new(), None);
    for line in list.lines().filter(|line| !line.is_empty() && !line.starts_with(';')) {
        let (head, rest) = line.split_once('\t').unwrap_or((line, ""));
        if let ("@@", [first, name, last]) = (head, &Vec::from_iter(rest.split('\t'))[..])
            && (name.starts_with("CJK Unified") || ["Tangut", "Tangut Supplement"].contains(name))
        {
            let [first, last] = [first, last].map(|code| u32::from_str_radix(code, 16).unwrap());
            entries.extend((first..=last).map(|code| (code, Vec::new())));
        }
        if !["", "@+"].contains(&head) {
            current =
                u32::from_str_radix(head, 16).ok().filter(|_| !["<reserved>", "<not a character>"].contains(&rest));
        }
        let words = rest.trim().split([' ', '\t']).filter(|word| counts_spaces || !word.is_empty());
        if let Some(code) = current {
            entries.entry(code).or_default().extend(words);
        }
    }
    entries
}

#[test]
#[ignore = "needs the corpus"]
fn version_17_adds_and_rewords_what_its_list_says() {
    let folder = Folder::new();
    let [old, new] = [("old", "16.0"), ("new", "17.0")].map(|(side, version)| {
        let list = fs::read_to_string(official(version)).unwrap();
        folder.write(&format!("{side}.txt"), &list);
        folder.render(&format!("{side}.txt -o {side}.pdf")).exits(0);
        list
    });
    // A page does not show a doubled space.
    for (sides, counts_spaces) in [("old.txt new.txt", true), ("old.pdf new.pdf", false)] {
        let (old, new) = (entries(&old, counts_spaces), entries(&new, counts_spaces));
        let change = |(code, words): (&u32, &Vec<&str>)| match old.get(code) {
            None => Some(format!("{code:04X} added")),
            Some(before) => (before != words).then(|| format!("{code:04X} annotations")),
        };
        let expected: Vec<String> = new.iter().filter_map(change).collect();
        assert!(expected.iter().any(|line| line == "20C1 added"));
        assert!(expected.iter().any(|line| line == "2B73A added"));
        let mut found = diff(&folder, sides).characters;
        // Reserved codes have annotations too.
        found.retain(|line| {
            let code = u32::from_str_radix(line.split(' ').next().unwrap(), 16).unwrap();
            new.contains_key(&code) || !line.ends_with(" annotations")
        });
        assert_eq!(found, expected, "{sides}");
    }
}
