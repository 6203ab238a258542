//! The symbols that POSIX and ISO/IEC 14652 give the characters of ASCII. They need no repertoire map.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::unicode::CodePoint;

/// The names of consecutive characters, after the first of them. A slash joins the names of one character.
const NAMES: [(char, &str); 3] = [
    (
        '\0',
        "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed \
        CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS/intro IS2/RS IS1/US \
        space/SP exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe \
        left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus period/full-stop \
        slash/solidus zero one two three four five six seven eight nine colon semicolon less-than-sign equals-sign \
        greater-than-sign question-mark commercial-at",
    ),
    (
        '[',
        "left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent \
        underscore/low-line grave-accent",
    ),
    ('{', "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL"),
];

pub(super) fn portable_code(symbol: &str) -> Option<CodePoint> {
    static CODES: LazyLock<FxHashMap<&str, char>> = LazyLock::new(|| {
        let characters = NAMES.iter().flat_map(|(first, names)| (*first..).zip(names.split(' ')));
        characters.flat_map(|(character, names)| names.split('/').map(move |name| (name, character))).collect()
    });
    match symbol.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => Some(char::from(*letter).into()),
        _ => CODES.get(symbol).copied().map(CodePoint::from),
    }
}
