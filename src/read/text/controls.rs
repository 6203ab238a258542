//! The invisible characters that word processors and mail programs leave in a text.

pub(super) const NO_BREAK_SPACE: char = '\u{A0}';

/// What is read in the place of a stray character. `None` if it is dropped.
pub(super) fn stand_in(stray: char) -> Option<char> {
    match stray {
        '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        NO_BREAK_SPACE => Some(' '),
        _ => None,
    }
}

/// The stray characters of `text`, each with its offset.
pub(super) fn strays(text: &str) -> Vec<(usize, char)> {
    // Some mail programs convert every space. A smaller number of no-break spaces is taken to be intentional.
    let no_break_count = memchr::memmem::find_iter(text.as_bytes(), "\u{A0}").count();
    let has_lost_spaces = no_break_count > 0 && no_break_count > memchr::memchr_iter(b' ', text.as_bytes()).count();
    let is_stray = |character: char| match character {
        NO_BREAK_SPACE => has_lost_spaces,
        // A byte order mark is left from joining files.
        '\u{FEFF}' | '\u{2028}' | '\u{2029}' => true,
        _ => character.is_control() && !matches!(character, '\t' | '\r' | '\n'),
    };
    // These two searches are quick. The fold has no early exit, so that the compiler can vectorise it.
    let is_control = |byte: u8| (byte < 0x20) & (byte != b'\t') & (byte != b'\n') & (byte != b'\r') | (byte == 0x7F);
    let has_any = text.bytes().fold(false, |found, byte| found | is_control(byte))
        || memchr::memchr3_iter(0xC2, 0xE2, 0xEF, text.as_bytes()).any(|at| text[at..].starts_with(is_stray));
    if has_any { text.char_indices().filter(|(_, character)| is_stray(*character)).collect() } else { Vec::new() }
}
