//! `diff` and `proof --compare` have one notion of the same glyph.

use serde_json::json;

use crate::support::{
    Exits, Folder, assert_has, bundled_font,
    draft::{NA, encoded_font, pinched_font},
    repository,
};

/// Each changed character of a `diff`, as its code and its changes.
#[track_caller]
fn changes(folder: &Folder, arguments: &str) -> Vec<String> {
    let output = folder.codechart(&format!("diff --no-system-fonts --format json {arguments}")).output().unwrap();
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
    let characters = report["characters"].as_array().unwrap();
    assert_eq!(output.status.code(), Some(i32::from(!characters.is_empty())), "{arguments}: {report}");
    characters
        .iter()
        .map(|one| format!("{} {}", one["code"].as_str().unwrap(), one["changes"][0].as_str().unwrap()))
        .collect()
}

#[test]
fn a_proof_follows_the_character_map_and_not_the_glyph_names() {
    let folder = Folder::with_font_cases("compare");
    let summary = folder.proof_summary("unencoded.ttf --compare encoded.ttf");
    assert_eq!(summary, "1 of the 95 characters of 1 block, and 0 other codes; 0 new, 0 changed, 1 gone");
}

#[test]
fn one_design_is_the_same_in_any_order_of_contours_and_in_either_format() {
    let folder = Folder::with_font_cases("compare");
    for pair in ["contours-reordered.ttf --compare contours.ttf", "ring.otf --compare ring.ttf"] {
        assert!(folder.proof_summary(pair).ends_with("0 new, 0 changed, 0 gone"), "{pair}");
    }
    assert!(changes(&folder, "ring.txt ring.txt --old-font ring.ttf --new-font ring.otf").is_empty());
}

#[test]
fn another_version_of_a_font_takes_over_its_mapping() {
    let folder = Folder::with_font_cases("compare/mapped");
    assert_eq!(changes(&folder, ". . --new-font new.ttf"), ["1E703 glyph"]);
    assert_eq!(changes(&folder, ". . --old-font new.ttf"), ["1E703 glyph"]);
    assert!(changes(&folder, ". . --new-font old.ttf").is_empty());
}

#[test]
fn another_version_takes_over_size_and_shift_and_is_not_completed_by_the_old_one() {
    let folder = Folder::with_draft(
        "@@\t1681\tOgham\t169F\n1681\tOGHAM LETTER BEITH\n@@\t1E700\tDraft\t1E70F\n1E706\tDRAFT DA\n1E707\tDRAFT NA\n",
    );
    folder.write("ogham.ttf", bundled_font("NotoSansOgham"));
    folder.write("pinched.ttf", pinched_font(NA));
    folder.write("without-na.ttf", encoded_font(&[(0xE006, NA - 1)]));
    folder.write("fonts.cfl", "Ilvari Draft,15,2 /Q=1E700 /R=E000-E00F\n");
    for project in [
        "[[fonts]]\nfont = 'ogham.ttf'\n[[fonts]]\nfont = 'draft.ttf'\nmap = ['E000..E00F=1E700']\nsize = 15\nshift = 2",
        "font_lists = ['fonts.cfl']\nfont_dirs = ['own']",
    ] {
        folder.write("own/draft.ttf", folder.read("draft.ttf"));
        folder.project(project);
        for font in ["pinched.ttf", "without-na.ttf"] {
            assert_eq!(changes(&folder, &format!(". . --new-font {font}")), ["1E707 glyph"], "{project}");
        }
    }
}

#[test]
fn a_version_that_draws_nothing_gets_a_warning() {
    let folder = Folder::with_font_cases("compare/mapped");
    folder.write("ogham.ttf", bundled_font("NotoSansOgham"));
    let printed = folder.codechart("diff . . --new-font ogham.ttf").exits(0);
    assert_has(&printed.stderr, "ogham.ttf draws nothing");
}

#[test]
fn a_block_without_names_grows_character_by_character() {
    let folder = Folder::new();
    folder.write("old.txt", "@@\t2A700\tExtension C\t2B739\n@@\tE000\tPrivate Use\tE0FF\n");
    folder.write("new.txt", "@@\t2A700\tExtension C\t2B73B\n@@\tE000\tPrivate Use\tE1FF\n");
    assert_eq!(changes(&folder, "old.txt new.txt"), ["2B73A added", "2B73B added"]);
    assert_eq!(changes(&folder, "new.txt old.txt"), ["2B73A removed", "2B73B removed"]);
    folder.write("old.txt", "@@\t1680\tOgham\t1690\n");
    folder.write("new.txt", "@@\t1680\tOgham\t1691\n");
    assert_eq!(changes(&folder, "old.txt new.txt"), ["1691 added"]);
}

#[test]
#[ignore = "needs fontTools"]
fn diff_and_proof_agree_on_generated_versions_of_a_font() {
    let folder = Folder::with_list("@@\t0030\tLatin\t007F\n");
    folder.write("noto.ttf", bundled_font("NotoSerif"));
    folder.tool("python3", "-B").arg(repository("tests/font_pairs.py")).args(["noto.ttf", "."]).exits(0);
    let versions = Vec::from_iter(folder.names_in(".").into_iter().filter(|name| name.contains('-')));
    assert_eq!(versions.len(), 11);
    for version in versions {
        let (ending, kinds) = match version.split('-').next().unwrap() {
            "same" => ("0 changed, 0 gone", json!([])),
            "changed" => ("62 changed, 0 gone", json!(vec!["glyph"; 62])),
            _ => ("0 changed, 0 gone, 62 with only other spacing", json!(vec!["spacing"; 62])),
        };
        let summary = folder.proof_summary(&format!("{version} --compare original.ttf"));
        assert!(summary.ends_with(&format!("0 new, {ending}")), "{version}: {summary}");
        let found = changes(&folder, &format!("list.txt list.txt --old-font original.ttf --new-font {version}"));
        assert_eq!(json!(Vec::from_iter(found.iter().map(|change| &change[5..]))), kinds, "{version}: {found:?}");
    }
}
