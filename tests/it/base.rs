//! A draft laid over a published list.

use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has, picture::Picture};

const NEW: [u8; 3] = [0xFF, 0xFF, 0x91];
const OVER: &str = "list.txt --base base.txt";

fn over_base(draft: &str) -> Folder {
    let folder = Folder::with_list(draft);
    folder.write("base.txt", format!("{GREEK}\t= old alias\n{OGHAM}"));
    folder
}

/// The colours of the first page that are not greys, and fill more than a key's swatch on the left and the right.
fn tints(folder: &Folder) -> [Vec<[u8; 3]>; 2] {
    let page = Picture::decode(&folder.page(&format!("{OVER} --allow stability"), 1));
    [false, true].map(|is_right| {
        let half = page
            .pixels
            .chunks(page.width)
            .flat_map(|row| &row[usize::from(is_right) * page.width / 2..][..page.width / 2]);
        let mut colours: Vec<[u8; 3]> = half.copied().filter(|[red, _, blue]| red != blue).collect();
        colours.sort_unstable();
        colours.chunk_by(|a, b| a == b).filter(|run| run.len() > 500).map(|run| run[0]).collect()
    })
}

#[test]
fn additions_are_printed_in_their_whole_block_and_no_other() {
    let folder = over_base("0378\tGREEK LETTER NEW\n");
    let expected = format!("; charset=UTF-8\n{GREEK}\t= old alias\n0378\tGREEK LETTER NEW\n");
    assert_eq!(folder.exported(OVER, "nameslist"), expected);
    assert_eq!(tints(&folder), [[NEW], [NEW]]);
}

#[test]
fn a_changed_name_or_annotation_gets_a_second_colour() {
    for draft in ["0371\tGREEK SMALL LETTER HETA\n\t* a remark\n", "0371\tGREEK SMALL LETTER HEETA\n"] {
        let [grid, list] = tints(&over_base(draft));
        assert!(grid.len() == 1 && grid == list && grid != [NEW], "{grid:?} {list:?}");
    }
}

#[test]
fn a_bare_name_line_changes_nothing() {
    let folder = over_base("0371\tGREEK SMALL LETTER HETA\n");
    assert_has(&folder.exported(OVER, "nameslist"), "= old alias");
    assert!(tints(&folder).iter().all(Vec::is_empty));
    assert_has(&folder.render(&format!("{OVER} --changed-only")).exits(2).stderr, "nothing differs");
}

#[test]
fn changed_only_keeps_the_blocks_that_differ() {
    let ogham = format!("{OGHAM}1683\tOGHAM LETTER FEARN\n");
    let folder = over_base(&format!("{GREEK}\t= old alias\n{ogham}"));
    assert_eq!(folder.exported(&format!("{OVER} --changed-only"), "nameslist"), format!("; charset=UTF-8\n{ogham}"));
}

#[test]
fn the_faults_of_a_base_are_left_out_wherever_it_comes_from() {
    let base = format!("{GREEK}\tx (latin small letter b - 0061)\n");
    let folder = Folder::with_list("@@\t0370\tGreek\t037F\n0372\tGREEK CAPITAL LETTER ARCHAIC SAMPI\n");
    folder.codechart("check list.txt --strict --base -").write_stdin(base.clone()).exits(0);
    folder.codechart("check - --strict").write_stdin(base).exits(1);
}

#[test]
fn lines_that_the_base_has_in_another_place_are_not_new_and_are_printed_once() {
    let header = "@@\t0370\tGreek\t037F\n@+\tA notice.\n@\t\tLetters\n";
    let heta = "0371\tGREEK SMALL LETTER HETA\n\t= old alias\n";
    let folder = Folder::with_list(format!("; The lines below have moved.\n{header}{heta}"));
    folder.write("base.txt", format!("{header}0370\tGREEK CAPITAL LETTER HETA\n{heta}"));
    assert_eq!(folder.exported(OVER, "nameslist"), folder.exported("base.txt", "nameslist"));
    assert_has(&folder.render(&format!("{OVER} --changed-only")).exits(2).stderr, "nothing differs");
}
