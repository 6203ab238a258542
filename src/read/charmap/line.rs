//! One line of a charmap: symbols or a range of them, bytes, and a comment.

use crate::unicode::CodePoint;

/// The limit on the bytes of one character. It is more than any real encoding uses.
const MAX_BYTES: usize = 8;
const MAX_RANGE_LENGTH: u64 = 0x110000;

pub(super) struct Definition<'a> {
    /// The symbols of each character that the line defines. The first is encoded as `bytes`, and the rest count up.
    pub characters: Box<dyn Iterator<Item = Vec<String>>>,
    /// The encoding of the first character. Empty for a symbol that the character set does not encode.
    pub bytes: Vec<u8>,
    pub comment: &'a str,
}

/// The code of a predefined symbol, such as `U0041`, `U1F600` or `U0001F600`.
pub(super) fn predefined_code(symbol: &str) -> Option<CodePoint> {
    CodePoint::from_hex(symbol.strip_prefix('U').filter(|digits| [4, 5, 6, 8].contains(&digits.len()))?)
}

/// Parses a leading `<name>`. Returns the name and the remaining text.
pub(super) fn symbol(text: &str, escape: char) -> Option<(String, &str)> {
    let mut characters = text.strip_prefix('<')?.chars();
    let mut name = String::new();
    loop {
        match characters.next()? {
            '>' if characters.as_str().starts_with('>') => name.extend(characters.next()),
            '>' => return Some((name, characters.as_str())),
            c if c == escape => name.push(characters.next()?),
            c => name.push(c),
        }
    }
}

/// Parses a line that defines characters. `escape` is `None` if the file declares no escape character. Bytes may then
/// start with either `\` or `/`.
pub(super) fn definition(line: &str, escape: Option<char>) -> Result<Definition<'_>, String> {
    let symbol_escape = escape.unwrap_or('\\');
    let next = |text| symbol(text, symbol_escape).ok_or("a symbol is written in angle brackets, such as <U0041>");
    let (first, mut rest) = next(line)?;
    let dots = rest.len() - rest.trim_start_matches('.').len();
    let characters: Box<dyn Iterator<Item = Vec<String>>> = if dots > 0 {
        let (last, after) = next(&rest[dots..])?;
        rest = after;
        Box::new(symbol_range(&first, &last, if dots == 2 { 16 } else { 10 })?)
    } else {
        let mut symbols = vec![first];
        while let Some((more, after)) = symbol(rest.strip_prefix('+').unwrap_or(rest), symbol_escape) {
            symbols.push(more);
            rest = after;
        }
        Box::new([symbols].into_iter())
    };
    let rest = rest.trim();
    let field_length = rest.find(|c: char| c.is_whitespace() || (c == '|' && escape != Some(c))).unwrap_or(rest.len());
    let (field, comment) = rest.split_at(field_length);
    let (is_decoded, comment) = precision(comment.trim())?;
    let escape = escape.or(field.chars().next().filter(|c| *c == '/')).unwrap_or('\\');
    let read = |constant: &str| {
        byte(constant.strip_suffix('+').unwrap_or(constant))
            .ok_or(format!("`{escape}{constant}` is not a byte; write {escape}x41, {escape}d65 or {escape}101"))
    };
    if !field.is_empty() && !field.starts_with(escape) {
        return Err(format!(
            "`{field}` is not an encoding; write its bytes with the escape character, as in {escape}x41"
        ));
    }
    let bytes = field.split(escape).skip(1).map(read).collect::<Result<Vec<u8>, _>>()?;
    if bytes.len() > MAX_BYTES {
        return Err(format!("this has more than the limit of {MAX_BYTES} bytes"));
    }
    Ok(Definition { characters, bytes: if is_decoded { bytes } else { Vec::new() }, comment })
}

/// Parses the precision flag of a `.ucm` file, if `text` starts with one. Returns whether the bytes stand for the
/// character, and the comment. With flags 1, 2 and 4, the bytes only replace a character that the set lacks.
fn precision(text: &str) -> Result<(bool, &str), String> {
    let Some(flagged) = text.strip_prefix('|').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) else {
        return Ok((true, text));
    };
    let comment = flagged.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_decoded = match &flagged[..flagged.len() - comment.len()] {
        "0" | "3" => true,
        "1" | "2" | "4" => false,
        flag => return Err(format!("`|{flag}` is not a precision flag; write one of |0 to |4")),
    };
    Ok((is_decoded, comment.trim_start().trim_start_matches('#').trim_start()))
}

fn byte(constant: &str) -> Option<u8> {
    match constant.split_at_checked(1) {
        Some(("x", hex)) => u8::from_str_radix(hex, 16).ok(),
        Some(("d", decimal)) => decimal.parse().ok(),
        _ => u8::from_str_radix(constant, 8).ok(),
    }
}

/// The symbols of the range from `first` to `last`. Both names must end in a number.
fn symbol_range(first: &str, last: &str, radix: u32) -> Result<impl Iterator<Item = Vec<String>> + use<>, String> {
    const MAX_DIGITS: usize = 20;
    let stem = first.trim_end_matches(|c: char| c.is_digit(radix) && !c.is_lowercase());
    let number = |name: &str| {
        u64::from_str_radix(name.strip_prefix(stem).filter(|digits| digits.len() <= MAX_DIGITS)?, radix).ok()
    };
    let (from, to) = number(first).zip(number(last)).filter(|(from, to)| from <= to && to - from < MAX_RANGE_LENGTH).ok_or(format!(
        "<{first}> to <{last}> is not a range; the names must differ only in a rising number, hex after `..` and decimal after `...`"
    ))?;
    let (width, stem) = (first.len() - stem.len(), stem.to_owned());
    Ok((from..=to).map(move |number| {
        vec![if radix == 16 { format!("{stem}{number:0width$X}") } else { format!("{stem}{number:0width$}") }]
    }))
}
