//! Tests of notes in the margin.

use super::*;

fn remarks(numbers: std::ops::Range<u32>) -> String {
    numbers.map(|number| format!(";; remark{number}. with enough words to be wrapped\n")).collect()
}

fn is_in_margin(run: &TextRun) -> bool {
    run.origin.x + run.width < AREA.left || run.origin.x > AREA.right
}

/// Checks that each of `count` remarks is printed once, and that margin text stays on the page and does not overlap.
#[track_caller]
fn assert_all_readable(book: &Book, count: u32) {
    assert!((0..count).all(|number| is_in_margin(only(book, &format!("remark{number}.")).1)));
    assert_eq!(find(book, "wrapped").len(), count as usize);
    for frame in frames(book) {
        let annotations: Vec<&TextRun> = runs(frame).filter(|run| is_in_margin(run)).collect();
        for (index, run) in annotations.iter().enumerate() {
            assert!(Pt::ZERO < run.origin.x && run.origin.x + run.width < book.paper.width, "{}", run.text);
            assert!(AREA.top < run.origin.y && run.origin.y <= AREA.bottom, "{}", run.text);
            for other in
                annotations[..index].iter().filter(|other| (other.origin.x < AREA.left) == (run.origin.x < AREA.left))
            {
                assert!((other.origin.y - run.origin.y).abs() >= run.size, "{} overlaps {}", run.text, other.text);
            }
        }
    }
}

#[test]
fn a_sidebar_stands_beside_the_line_after_it_in_the_nearer_margin() {
    let list =
        header(1) + &entries(0..3, "") + ";; left\n" + &entries(3..4, "") + "@@\n;; right\n" + &entries(4..5, "");
    let book = book(&list, LIST_ONLY);
    let [left, right] = ["left", "right"].map(|annotation| only(&book, annotation).1);
    assert_eq!([left.origin.y, right.origin.y], ["N3", "N4"].map(|name| only(&book, name).1.origin.y));
    assert!(left.origin.x + left.width < AREA.left && right.origin.x > AREA.right);
}

#[test]
fn mirrored_pages_have_their_sidebars_in_the_outer_margin() {
    for (first_number, is_on_right) in [(1, true), (2, false)] {
        let template = format!("{LIST_ONLY}\npage = {{ mirror = true, first_number = {first_number} }}");
        let book = book(&(header(1) + ";; note\n" + &entries(0..1, "")), &template);
        assert_eq!(column(&book, only(&book, "note")), (0, is_on_right));
    }
}

#[test]
fn runs_of_ten_never_overlap_or_get_lost() {
    let run = |index: u32| remarks(index * 10..index * 10 + 10) + &entries(index * 3..index * 3 + 3, "");
    for template in ["", "page.mirror = true"] {
        let book = book(&(header(8) + &(0..12).map(run).collect::<String>()), template);
        assert_all_readable(&book, 120);
        for index in 1..12 {
            let [(page, first), (entry_page, entry)] =
                [format!("remark{}.", index * 10), format!("N{}", index * 3)].map(|text| find(&book, &text)[0]);
            assert_eq!((page, first.origin.y), (entry_page, entry.origin.y));
        }
    }
}

#[test]
fn a_run_taller_than_the_page_goes_on_overleaf() {
    let book = book(&(header(1) + &remarks(0..100) + &entries(0..1, "") + &remarks(100..101) + &entries(1..2, "")), "");
    assert!(only(&book, "remark99.").0 > only(&book, "remark0.").0);
    assert_all_readable(&book, 101);
}

#[test]
fn sidebars_with_nothing_after_them_are_printed() {
    assert_all_readable(&book(&(header(1) + &entries(0..1, "") + &remarks(0..3)), ""), 3);
    assert_all_readable(&book(&(header(1) + &remarks(0..3)), ""), 3);
}

#[test]
fn without_a_margin_a_sidebar_goes_into_the_list() {
    let book = book(&(header(1) + &entries(0..1, ";; note\n")), "page.margins = { inner = 20, outer = 20 }");
    assert_eq!(only(&book, "note").1.origin.x, only(&book, "LETTER").1.origin.x);
}
