//! The `list.line_breaks` setting.

use super::{AREA, LIST_ONLY, book, find, header};

/// The text of each line of a comment that repeats `word`. Every line must end inside the first column.
fn lines(word: &str, line_breaks: &str) -> Vec<String> {
    let list = format!("{}E000\tDRAFT\n\t* {}\n", header(1), [word; 60].join(" "));
    let book = book(&list, &format!("{LIST_ONLY}\nlist = {{ line_breaks = '{line_breaks}', columns = 1 }}"));
    let runs = find(&book, word);
    assert!(runs.iter().all(|(_, run)| run.origin.x + run.width <= AREA.right));
    runs.iter().map(|(_, run)| run.text.clone()).collect()
}

#[test]
fn the_room_that_kerning_saves_is_used_only_when_asked_for() {
    let words_on_a_line = |word: &str, line_breaks| lines(word, line_breaks)[0].matches(word).count();
    assert!(words_on_a_line("LTLTLT", "kerned") > words_on_a_line("LTLTLT", "unkerned"));
    // The same letters in an order that has no kerning pairs take the unkerned width.
    assert_eq!(words_on_a_line("LTLTLT", "unkerned"), words_on_a_line("TTTLLL", "unkerned"));
}

#[test]
fn a_line_that_kerning_widens_still_fits() {
    assert_eq!(lines("f)f)f)", "unkerned"), lines("f)f)f)", "kerned"));
}
