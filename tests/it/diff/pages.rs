//! How pages are paired and judged.

use super::{assert_same, diff, long_block, pair};
use crate::support::{
    Exits, Folder, GREEK, OGHAM, assert_has,
    pdf::{Pdf, plain_pdf},
};

fn every_line(options: &str) -> (Folder, Pdf) {
    let folder = Folder::with_sample("every-line.txt");
    folder.render(&format!("list.txt -o old.pdf {options}")).exits(0);
    let pdf = Pdf::new(folder.read("old.pdf"));
    (folder, pdf)
}

#[test]
fn a_twentieth_of_a_point_is_no_difference_but_half_a_point_is() {
    let (folder, pdf) = every_line("");
    for by in [0.05, -0.05] {
        folder.write("new.pdf", pdf.shifted(by));
        assert_same(&folder, "old.pdf new.pdf --footers");
        // An unseen mark leaves it to the pixels.
        let unseen = "q 1 g 1 1 2 2 re f Q";
        folder.write("new.pdf", pdf.edited(|_, content| format!("{unseen} 1 0 0 1 {by} {by} cm {content}")));
        assert_same(&folder, "old.pdf new.pdf");
    }
    folder
        .write("new.pdf", pdf.edited(|page, content| format!("1 0 0 1 0 {} cm {content}", f32::from(page == 3) / 2.0)));
    assert_eq!(diff(&folder, "old.pdf new.pdf").pages, ["changed 3 3"]);
}

#[test]
fn a_speck_is_a_difference() {
    let (folder, pdf) = every_line("");
    let speck = |page| if page == 2 { "q 0 g 30.2 400.2 0.5 0.5 re f Q" } else { "" };
    folder.write("new.pdf", pdf.edited(|page, content| format!("{} 1 0 0 1 0.05 0.05 cm {content}", speck(page))));
    let found = diff(&folder, "old.pdf new.pdf");
    assert_eq!((found.characters, found.pages), (vec![], vec!["changed 2 2".into()]));
}

#[test]
fn a_page_that_is_painted_over_has_changed() {
    let folder = pair(OGHAM, OGHAM, "");
    let cover = "1 g 0 0 300 700 re f";
    folder.write("new.pdf", Pdf::new(folder.read("old.pdf")).edited(|_, content| format!("{content}\n{cover}")));
    assert_eq!(diff(&folder, "old.pdf new.pdf").pages, ["changed 1 1"]);
}

#[test]
fn footers_count_only_on_request() {
    let folder = pair(GREEK, GREEK, "");
    for setting in ["page.first_number = 100", "footer.centre = 'Second draft'"] {
        folder.write("t.toml", setting);
        folder.render("new.txt --template t.toml -o new.pdf").exits(0);
        assert_same(&folder, "old.pdf new.pdf");
        assert_eq!(diff(&folder, "old.pdf new.pdf --footers").pages, ["changed 1 1"]);
    }
    folder.write("t.toml", "header.centre = 'Second draft'");
    folder.render("new.txt --template t.toml -o new.pdf").exits(0);
    assert_eq!(diff(&folder, "old.pdf new.pdf").pages, ["changed 1 1"]);
}

#[test]
fn pages_of_a_book_may_change_sides() {
    let folder = pair(&long_block(0), &(OGHAM.to_owned() + &long_block(0)), "");
    let parts = "parts = { contents = false, index = false }";
    folder.write("t.toml", format!("extends = 'book'\npage.blocks_start_right = false\n{parts}"));
    assert_eq!(diff(&folder, "old.txt new.txt --template t.toml").pages, ["added - 1"]);
    assert!(diff(&folder, "old.txt new.txt --template t.toml --footers").pages.contains(&"changed 1 2".into()));
}

#[test]
fn pages_that_another_program_removed_or_moved_keep_their_maps() {
    let blocks =
        (0..70).map(|index| format!("@@\t{0:03X}0\tPart {index}\t{0:03X}F\n{0:03X}0\tYI {0:X}\n", 0xA00 + index));
    let list = blocks.collect::<String>() + "\t~ A450 FE00 other form\n";
    let folder = pair(&list, &list.replace("YI A45", "YI LAST"), "");
    let (old, new) = (Pdf::new(folder.read("old.pdf")), Pdf::new(folder.read("new.pdf")));

    folder.write("a.pdf", old.with_pages(70..=71));
    folder.write("b.pdf", new.with_pages(70..=71));
    assert_eq!(diff(&folder, "a.pdf b.pdf").characters, ["A450 renamed"]);

    folder.write("b.pdf", new.with_pages(2..=71));
    let found = diff(&folder, "old.pdf b.pdf");
    assert_eq!(found.characters, ["A000 removed", "A450 renamed"]);
    assert_eq!(found.pages, ["removed 1 -", "changed 70 69", "changed 71 70"]);

    folder.write("b.pdf", new.with_pages((2..=71).chain([1])));
    let found = diff(&folder, "old.pdf b.pdf");
    assert_eq!(found.characters, ["A450 renamed"]);
    assert_eq!(found.pages, ["removed 1 -", "changed 70 69", "changed 71 70", "added - 71"]);
}

#[test]
#[ignore = "needs qpdf"]
fn a_page_inserted_or_removed_by_qpdf_is_one_page() {
    let (folder, _) = every_line("");
    folder.write("note.pdf", plain_pdf(&[prose("A note", 1)]));
    for after in 1..=5 {
        let pages = format!(". 1-{after} note.pdf 1 old.pdf {}-z", after + 1);
        folder.tool("qpdf", &format!("old.pdf --object-streams=generate --pages {pages} -- new.pdf")).exits(0);
        let (added, removed) = (diff(&folder, "old.pdf new.pdf"), diff(&folder, "new.pdf old.pdf"));
        assert_eq!(added.pages, [format!("added - {}", after + 1)]);
        assert_eq!(removed.pages, [format!("removed {} -", after + 1)]);
        assert_eq!((added.characters, added.headings), (vec![], vec![]));
    }
    // This drops the attachment.
    folder.tool("qpdf", "--empty --pages old.pdf -- new.pdf").exits(0);
    assert_same(&folder, "old.pdf new.pdf");
}

fn prose(text: &str, number: usize) -> String {
    format!("BT /F 10 Tf 30 350 Td ({text}) Tj 0 -12 Td (and a second line) Tj 120 -320 Td ({number}) Tj ET")
}

#[test]
fn ordinary_pdfs_are_compared_by_page() {
    let folder = Folder::new();
    let write = |name: &str, texts: &[&str]| {
        folder.write(name, plain_pdf(&texts.iter().zip(1..).map(|(text, page)| prose(text, page)).collect::<Vec<_>>()));
    };
    write("old.pdf", &["The first page.", "Here is the second one.", "Lastly a third."]);
    write("new.pdf", &["The first page.", "Something quite new!", "Here is the second one", "Lastly a third."]);
    let found = diff(&folder, "old.pdf new.pdf");
    assert_eq!((found.characters, found.pages), (vec![], vec!["added - 2".into(), "changed 2 3".into()]));
    assert_has(&folder.codechart("diff old.pdf new.pdf").exits(1).stdout, "Only pages were compared");
}

#[test]
fn the_last_line_of_an_ordinary_page_is_no_footer() {
    let folder = Folder::new();
    for (name, total) in [("old.pdf", "Total due: 100"), ("new.pdf", "Total due: 900")] {
        folder.write(name, plain_pdf(&[format!("BT /F 10 Tf 30 350 Td (Bill) Tj 0 -310 Td ({total}) Tj ET")]));
    }
    assert_eq!(diff(&folder, "old.pdf new.pdf").pages, ["changed 1 1"]);
}

#[test]
fn the_words_in_the_bottom_margin_of_an_ordinary_page_count_but_not_its_number() {
    let folder = Folder::new();
    for (name, line) in [("old.pdf", "Approved, 1"), ("later.pdf", "Approved, 12"), ("new.pdf", "Rejected, 1")] {
        let (word, number) = line.split_once(' ').unwrap();
        let page = format!("BT /F 10 Tf 30 350 Td (Bill) Tj 0 -335 Td ({word}) Tj 200 0 Td ({number}) Tj ET");
        folder.write(name, plain_pdf(&[page]));
    }
    assert_same(&folder, "old.pdf later.pdf");
    assert_eq!(diff(&folder, "old.pdf new.pdf").pages, ["changed 1 1"]);
}

#[test]
fn scans_are_compared_by_their_pixels() {
    let scan = |shift: f32, blot: usize| {
        let pixel = |index: usize| if index % 20 < 5 || index == blot { "00" } else { "FF" };
        let pixels: String = (0..100 * 100).map(pixel).collect();
        plain_pdf(&[format!(
            "100 0 0 100 {0} {0} cm BI /W 100 /H 100 /CS /G /BPC 8 /F /AHx ID {pixels}> EI",
            50.0 + shift
        )])
    };
    let folder = Folder::new();
    folder.write("old.pdf", scan(0.0, 0));
    folder.write("shifted.pdf", scan(0.05, 0));
    folder.write("blotted.pdf", scan(0.0, 5012));
    assert_same(&folder, "old.pdf shifted.pdf");
    assert_eq!(diff(&folder, "old.pdf blotted.pdf").pages, ["changed 1 1"]);
}
