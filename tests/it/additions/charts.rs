//! A few lines are printed among the built-in characters, and in one table.

use super::ENG;
use crate::support::{Exits, Folder, assert_has, picture::Picture, reference::assert_matches_reference};

const NEW: [u8; 3] = [0xFF, 0xFF, 0x91];
const CHANGED: [u8; 3] = [0xC5, 0xE3, 0xFF];
const REDRAWN: [u8; 3] = [0xD9, 0xB8, 0xF5];

impl Folder {
    /// The words of all the pages, with a space between them.
    fn words(&self, arguments: &str) -> String {
        _ = std::fs::remove_dir_all(self.path("svg"));
        self.render(&format!("{arguments} -o svg/x.svg")).exits(0);
        let pages = String::from_iter(self.names_in("svg").iter().map(|name| self.text(&format!("svg/{name}"))));
        let texts = pages.split("</text>").filter_map(|part| Some(part.rsplit_once("<text")?.1.split_once('>')?.1));
        Vec::from_iter(texts.flat_map(str::split_whitespace)).join(" ")
    }

    /// Which of the three tints the first page has.
    fn change_tints(&self, arguments: &str) -> Vec<[u8; 3]> {
        let page = Picture::decode(&self.page(arguments, 1));
        [NEW, CHANGED, REDRAWN].into_iter().filter(|tint| page.pixels.contains(tint)).collect()
    }
}

#[test]
fn the_samples_are_clean_and_look_right() {
    let folder = Folder::with_samples(&["additions", "changes"]);
    for sample in ["additions", "changes"] {
        assert_eq!(folder.findings(sample), [""; 0]);
        assert_eq!(folder.render(&format!("--strict -o x.pdf {sample}")).exits(0).stderr, "");
        assert_matches_reference(sample, &folder.path("x.pdf"));
    }
}

#[test]
fn the_grid_is_whole_and_the_list_has_the_draft_alone() {
    let folder = Folder::with_addition("stray-reserved");
    let (whole, alone) = (folder.words("draft.txt"), folder.words("draft.txt --base none"));
    assert!(whole.contains("03B1") && !whole.contains("ALPHA") && !alone.contains("03B1"));
    assert!(!whole.contains("reserved") && !alone.contains("reserved"));
    assert_eq!([folder.change_tints("draft.txt"), folder.change_tints("draft.txt --base none")], [vec![NEW], vec![]]);
    folder.write("codechart.toml", "inputs = ['draft.txt']\nbase = 'none'");
    assert_eq!(folder.words(""), alone);
}

#[test]
fn only_what_cannot_be_a_copy_is_a_proposal() {
    const HEADER: &str = "@@\t0100\tLatin Extended-A\t017F\n";
    for (list, tints) in [
        (format!("{ENG}\t* also used in Tova\n"), &[CHANGED][..]),
        (format!("{HEADER}{ENG}\t% LATIN SMALL LETTER AGMA\n"), &[CHANGED]),
        (format!("{HEADER}{ENG}\tremove: engma\n"), &[CHANGED]),
        (format!("{HEADER}{ENG}\t* also used in Tova\nA7E5\tLATIN SMALL LETTER TOVA\n"), &[CHANGED]),
        (format!("{HEADER}{ENG}\t= engma, angma\n"), &[]),
        (format!("014A\tLATIN CAPITAL LETTER ENG\n{ENG}\t= engma, angma\n"), &[]),
        (ENG.into(), &[]),
        ("@@@\tThe Unicode Standard 5.0\n0378\tGREEK LETTER NEW\n".into(), &[]),
    ] {
        let folder = Folder::with_list(&list);
        folder.write("plain.toml", "extends = 'proposal'\nparts.repertoire = false");
        assert_eq!(folder.change_tints("list.txt --template plain.toml"), tints, "{list}");
    }
}

#[test]
fn a_font_that_is_made_for_an_encoded_character_changes_its_glyph() {
    let folder = Folder::with_samples(&["changes"]);
    folder.write("list.txt", "014A\tLATIN CAPITAL LETTER ENG\n");
    folder.write("base.txt", super::BASE);
    for base in ["", "--base base.txt"] {
        assert_eq!(
            folder.change_tints(&format!("list.txt --template proposal --font changes/changes.ttf {base}")),
            [REDRAWN]
        );
    }
    assert_has(&folder.only_finding("changes/names.txt", "missing-glyph"), "014A is to get a new glyph");
}

#[test]
fn the_repertoire_counts_new_and_changed_characters_by_block() {
    let list = format!(
        "{ENG}\t* also used in Tova\n\tremove: engma\n20CE\tTOVA SIGN\n20CF\tMIRA SIGN\n2E3C\tSTENOGRAPHIC FULL STOP\nXX00\tHEBREW LETTER LOOP\n"
    );
    let folder = Folder::with_list(list);
    folder.project("template = 'proposal'\n[[properties]]\ncodes = '2E3C'\nlb = 'EX'");
    let table = folder.words("--only repertoire");
    let mut rest = table.as_str();
    for part in [
        "New characters 3",
        "Hebrew 1",
        "XX00",
        "Currency Symbols 2",
        "20CE",
        "TOVA SIGN",
        "20CF",
        "Changed characters 2",
        "Latin Extended-A 1",
        "Added",
        "also used in Tova",
        "Removed engma",
        "Supplemental Punctuation 1",
        "Line_Break: BA",
        "EX",
        "Total 5",
    ] {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("no {part} in its place: {table}")).1;
    }
    assert!(folder.words("").starts_with("Repertoire New characters 3"));
    assert!(!folder.words("--block Hebrew").contains("Repertoire"));
    assert_has(
        &Folder::with_list(ENG).render("list.txt --only repertoire").exits(2).stderr,
        "adds and changes nothing",
    );
}

#[test]
fn a_changed_glyph_stands_beside_the_old_one() {
    let folder = Folder::with_samples(&["changes"]);
    assert_has(&folder.words("changes --only repertoire"), "Now Proposed");
    folder.render("changes --only repertoire -o x.pdf").exits(0);
    assert_matches_reference("changes-repertoire", &folder.path("x.pdf"));
}

#[test]
fn a_placeholder_is_in_its_encoded_block_however_it_is_headed_and_can_move_to_a_free_code() {
    for header in ["", "@@\t0590\tHebrew\t05FF\n", "@@\tXX00\tHebrew\tXX0F\n"] {
        let folder = Folder::with_list(format!("{header}XX00\tHEBREW LETTER LOOPED NUN\n"));
        assert_eq!(folder.ucd("list.txt --strict", "out")["Blocks"], ["0590..05FF;Hebrew"]);
        let words = folder.words("list.txt");
        assert!(words.contains("05D0") && words.matches("XX00").count() >= 2 && !words.contains("reserved"), "{words}");
        let report = folder.codechart("check list.txt --strict --format json").exits(0).json();
        assert_eq!(
            (&report["free_codes"][0]["like"], &report["free_codes"][0]["free"][0]),
            (&"05E0".into(), &"05EB".into())
        );
        assert_has(
            &folder.codechart("check list.txt").exits(0).stdout,
            "HEBREW LETTER NUN; the nearest free codes are 05EB",
        );
        folder.codechart("renumber list.txt --move XX00=05EB -o copy").exits(0);
        let moved = folder.exported("copy/list.txt --strict", "nameslist");
        assert_eq!(moved, "; charset=UTF-8\n@@\t0590\tHebrew\t05FF\n05EB\tHEBREW LETTER LOOPED NUN\n");
    }
}

#[test]
fn a_changed_reference_to_a_source_is_a_change() {
    let folder = Folder::with_addition("delta-sources");
    let table = folder.words("new.txt --base old.txt --only repertoire");
    assert!(table.contains("4E01") && !table.contains("4E00"), "{table}");
    assert_eq!(folder.change_tints("new.txt --base old.txt --changed-only"), [CHANGED]);
}

#[test]
fn a_legend_names_no_folder() {
    let words = Folder::with_addition("legend-path").words("draft.txt --highlight private-notes/urgent.txt");
    assert!(words.contains("urgent") && !words.contains("private") && !words.contains(".txt"), "{words}");
}

#[test]
fn a_grid_whose_only_addition_is_a_placeholder_has_its_legend() {
    let pages = Folder::with_list("XX00\tHEBREW LETTER LOOP\n").pages("render list.txt");
    assert!(pages.iter().all(|page| page.text().contains("New")));
}

#[test]
fn the_request_for_a_new_glyph_is_not_printed_as_a_comment() {
    let folder = Folder::with_samples(&["changes"]);
    folder.write("list.txt", "014A\tLATIN CAPITAL LETTER ENG\n\t* new glyph\n\t* also used in Tova\n");
    folder.write("base.txt", super::BASE);
    for base in ["", "--base base.txt"] {
        let arguments = format!("list.txt --font changes/changes.ttf {base}");
        folder.exported(&format!("{arguments} -o site"), "html");
        for text in [folder.words(&arguments), folder.text("site/U0100.html")] {
            assert!(text.contains("also used in Tova") && !text.contains("new glyph"), "{text}");
        }
    }
}
