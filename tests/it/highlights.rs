//! `--highlight`. The notation of sets has unit tests.

use crate::support::{Exits, Folder, GREEK, assert_has, words::WHITE};

const TINT: [u8; 3] = [0xCC, 0xFF, 0xEE];
const LATIN: &str = "render highlights/latin.xml";

#[test]
fn sets_and_ranges_tint_their_cells_and_get_a_legend() {
    let folder = Folder::with_samples(&["highlights"]);
    let command = format!("{LATIN} --highlight [[:Lu:]-[B]]=#ccffee --highlight 0030..0031 --highlight [:Greek:]");
    let [a, b, one, two] = folder.tints(&command, 1, ["0041", "0042", "0031", "0032"]);
    assert_eq!([a, b, two], [TINT, WHITE, WHITE]);
    assert!(one != WHITE && one != TINT);
    for page in folder.pages(&command) {
        assert_has(&page.text(), "[[:Lu:]-[B]] 0030..0031");
        assert!(!page.text().contains("Greek"), "the legend has only what is on the page");
    }
}

#[test]
fn properties_come_from_the_data_if_it_is_given() {
    let folder = Folder::with_samples(&["highlights"]);
    folder.write("data.txt", "0041;LATIN CAPITAL LETTER A;Ll;0;L;;;;;N;;;;;\n");
    let command = format!("{LATIN} --ucd data.txt --highlight [:gc=Lu:]=#ccffee");
    assert_eq!(folder.tints(&command, 1, ["0041", "0042"]), [WHITE, TINT]);
}

#[test]
fn a_file_of_codes_may_have_remarks_but_no_misspelt_code() {
    let folder = Folder::with_samples(&["highlights"]);
    folder.write("codes.txt", "\u{FEFF}# mine\nU+0041 0042 A and B\n\n0044..0045; Lu\n[x]\n");
    let tints = folder.tints(&format!("{LATIN} --highlight codes.txt=#ccffee"), 1, ["0042", "0043", "0045", "0078"]);
    assert_eq!(tints, [TINT, WHITE, TINT, TINT]);
    folder.write("codes.txt", "0041\n0042 004G 0043\n");
    assert_has(&folder.codechart(&format!("{LATIN} --highlight codes.txt")).exits(2).stderr, "codes.txt:2: `004G`");
}

#[test]
fn a_faulty_highlight_says_what_to_write() {
    let folder = Folder::with_list(GREEK);
    for (set, advice) in [
        ("[:gc=Mn", "never closed"),
        ("[a]=mauve", "not a colour"),
        ("lost", "a file of codes"),
        ("lost.txt", "check the path"),
        ("gc=Mn", "[:gc=Mn:]"),
    ] {
        assert_has(&folder.render(&format!("list.txt --highlight {set}")).exits(2).stderr, advice);
    }
    folder.project("[[highlights]]\nset = '[:gc=Xx:]'");
    assert_has(&folder.render("").exits(2).stderr, "codechart.toml:3:");
}
