//! Tests of which page and column each line goes to.

use super::*;

/// How many one-line entries fill a column.
const LINES: u32 = 62;

#[test]
fn a_wide_block_is_split_evenly_with_the_larger_pages_first() {
    for (columns, expected) in [(16, &[16][..]), (17, &[9, 8]), (32, &[16, 16]), (44, &[15, 15, 14])] {
        let book = book(&(header(columns) + &entries(0..columns * 16, "")), "parts.list = false");
        assert_eq!(frames(&book).map(|frame| cells(frame).len() / 16).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_small_block_shares_a_page_with_its_list() {
    let book = book(&(header(6) + &entries(0..LINES, "")), "");
    assert_eq!(book.pages.len(), 1);
    let grid_right = cells(&book.pages[0].frame).last().unwrap().1.right;
    assert!(only(&book, "LETTER N0").1.origin.x > grid_right);
}

#[test]
fn a_wider_grid_or_a_longer_list_gets_its_own_page() {
    for (columns, count) in [(7, 2), (6, LINES + 1)] {
        let book = book(&(header(columns) + &entries(0..count, "")), "");
        assert_eq!(frames(&book).map(|frame| cells(frame).len()).collect::<Vec<_>>(), [count as usize, 0]);
        assert_eq!(column(&book, only(&book, "LETTER N0")), (1, false));
    }
}

#[test]
fn the_list_fills_two_columns_and_then_the_next_page() {
    let book = book(&(header(16) + &entries(0..LINES * 2 + 1, "")), LIST_ONLY);
    let columns: Vec<_> = find(&book, "LETTER").into_iter().map(|found| column(&book, found)).collect();
    let sizes: Vec<_> = columns.chunk_by(PartialEq::eq).map(|same| (same[0], same.len() as u32)).collect();
    assert_eq!(sizes, [((0, false), LINES), ((0, true), LINES), ((1, false), 1)]);
}

#[test]
fn the_header_gives_the_first_and_last_code_of_its_page() {
    let book = book(&(header(16) + &entries(0..130, "")), "");
    let header = |frame| runs(frame).filter(|run| run.origin.y < AREA.top).map(|run| &*run.text).collect::<Vec<_>>();
    let expected = [["E000", "Draft", "E0FF"], ["E000", "Draft", "E07B"], ["E07C", "Draft", "E081"]];
    assert_eq!(frames(&book).map(header).collect::<Vec<_>>(), expected);
}

#[test]
fn an_entry_is_kept_whole() {
    for before in LINES - 5..=LINES {
        let list = header(8) + &entries(0..before, "") + &entries(before..before + 1, "\t= one\n\t= two\n\t= last\n");
        let book = book(&list, LIST_ONLY);
        let expected = (0, before + 4 > LINES);
        assert_eq!(column(&book, only(&book, &format!("N{before}"))), expected, "after {before}");
        assert_eq!(column(&book, only(&book, "last")), expected, "after {before}");
    }
}

#[test]
fn an_entry_taller_than_a_column_runs_on_and_loses_nothing() {
    let annotations: String = (0..200).map(|index| format!("\t= alias {index}\n")).collect();
    let book = book(&(header(1) + &entries(0..1, "") + &entries(1..2, &annotations)), LIST_ONLY);
    let aliases = find(&book, "alias");
    assert_eq!(aliases.len(), 200);
    assert!(aliases.iter().all(|(_, run)| AREA.top < run.origin.y && run.origin.y < AREA.bottom));
    assert!(aliases.iter().map(|&found| (column(&book, found), found.1.origin.y)).is_sorted_by(|a, b| a < b));
    assert_eq!([aliases[0], aliases[199]].map(|found| column(&book, found)), [(0, false), (1, false)]);
}

#[test]
fn a_subheader_is_never_stranded() {
    for notice in ["", "@+\tabout them\n"] {
        let place = |before: u32| {
            let next = entries(before..before + 1, "\t= alias\n");
            let book = book(&format!("{}{}@\tVowels\n{notice}{next}", header(8), entries(0..before, "")), LIST_ONLY);
            let place = column(&book, only(&book, "Vowels"));
            assert_eq!(column(&book, only(&book, "alias")), place, "after {before}");
            place
        };
        let mut places: Vec<_> = (LINES - 7..=LINES).map(place).collect();
        places.dedup();
        assert_eq!(places, [(0, false), (0, true)]);
    }
}

#[test]
fn a_column_break_starts_one_new_column() {
    let list = format!("{}{}@@\n{}@@\n@@\n{}", header(1), entries(0..1, ""), entries(1..2, ""), entries(2..3, ""));
    let book = book(&list, LIST_ONLY);
    assert_eq!(["N0", "N1", "N2"].map(|name| column(&book, only(&book, name))), [(0, false), (0, true), (1, false)]);
}

/// The reserved lines that are supplied between E000 and the entry after `gap` codes.
fn reserved_lines(gap: u32, between: &str) -> Vec<String> {
    let book = book(&(header(4) + &entries(0..1, "") + between + &entries(gap + 1..gap + 2, "")), LIST_ONLY);
    find(&book, "<reserved>").iter().map(|(_, run)| run.text.clone()).collect()
}

#[test]
fn each_code_of_a_short_gap_gets_a_reserved_line() {
    for gap in [0, 1, 8] {
        assert_eq!(reserved_lines(gap, ""), vec!["<reserved>"; gap as usize]);
    }
}

#[test]
fn a_long_gap_gets_one_range_line() {
    assert_eq!(reserved_lines(9, ""), ["<reserved> E001..E009"]);
}

#[test]
fn a_gap_at_a_subheader_gets_no_reserved_lines() {
    assert_eq!(reserved_lines(3, "@\tVowels\n"), [""; 0]);
}

#[test]
fn long_text_wraps_within_its_column_and_hangs() {
    let list = header(1) + &entries(0..1, &format!("\t= {}\n\t= {}\n", "word ".repeat(40), "w".repeat(150)));
    let book = book(&list, LIST_ONLY);
    let lines = find(&book, "w");
    assert_eq!(lines.iter().map(|(_, run)| run.text.matches('w').count()).sum::<usize>(), 190);
    assert!(lines.iter().all(|(_, run)| run.origin.x + run.width <= AREA.left + Pt(219.9)));
    assert!(lines[1].1.origin.x > only(&book, "LETTER").1.origin.x + Pt(5.0));
}

#[test]
fn a_block_without_names_gets_a_grid_only_if_a_font_covers_it() {
    let covered = book("@@\t17000\tTangut\t1707F\n", "");
    assert_eq!(frames(&covered).map(|frame| cells(frame).len()).collect::<Vec<_>>(), [128]);
    let bare = book("@@\tAC00\tHangul Syllables\tD7A3\n@+\tsee elsewhere\n", "");
    assert_eq!(frames(&bare).map(|frame| cells(frame).len()).collect::<Vec<_>>(), [0]);
    assert!(only(&bare, "Range: AC00–D7A3").1.origin.y < only(&bare, "see elsewhere").1.origin.y);
}
