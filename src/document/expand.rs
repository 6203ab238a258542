//! Expands annotation text: adds a glyph after each code, curls quotes, and puts an en dash in ranges.

use crate::unicode::CodePoint;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Span {
    Text(String),
    /// A code followed by its glyph.
    Code(CodePoint),
    /// A glyph without its code.
    Glyph(CodePoint),
}

/// The opening and closing marks that straight quotes turn into.
#[derive(Debug, Clone, PartialEq, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Quotes {
    pub double: [String; 2],
    pub single: [String; 2],
}

impl Default for Quotes {
    fn default() -> Self {
        Self { double: ["“".into(), "”".into()], single: ["‘".into(), "’".into()] }
    }
}

/// A number after one of these prefixes is the number of a standard, not a code.
const STANDARDS: [&str; 7] = ["ISO", "DIN", "IEC", "EEE", "S X", "S C", " GB"];
const KOREAN_STANDARDS: &str = "KSC X";
/// Words that are followed by a year, not by a code.
const BEFORE_YEARS: [&str; 7] = ["pre-", "post-", "mid-", " since ", " until ", " year ", " circa "];
/// The words that a name joins to its own code with a hyphen.
const BEFORE_CODES_IN_NAMES: [&str; 5] = ["ideograph", "character", "hieroglyph", "idéogramme", "caractère"];
/// Prefixes that are joined to a character, and not to a number.
const NEGATIONS: [&str; 2] = ["anti", "non"];

/// Splits `source` into text, codes and glyphs, and replaces straight quotes with `quotes`.
pub(crate) fn expand(source: &str, quotes: &Quotes) -> Vec<Span> {
    let mut out = Expansion::default();
    let mut at = 0;
    let mut in_single_quotes = false;
    let mut in_double_quotes = false;
    while let Some(character) = source[at..].chars().next() {
        let (before, rest) = source.split_at(at);
        let after = &rest[character.len_utf8()..];
        at += character.len_utf8();
        match character {
            '\\' => at += out.escape(after),
            '"' => {
                let opens = !in_double_quotes && !ends_word(before);
                out.text.push_str(&quotes.double[usize::from(!opens)]);
                in_double_quotes = opens;
            }
            '\'' if !ends_word(before) && !in_single_quotes && closes_later(after) => {
                out.text.push_str(&quotes.single[0]);
                in_single_quotes = true;
            }
            '\'' if in_single_quotes && !after.starts_with(char::is_alphanumeric) => {
                out.text.push_str(&quotes.single[1]);
                in_single_quotes = false;
            }
            '\'' => out.text.push('’'),
            '-' if out.ends_with_code() && leading_code(after).is_some() => out.text.push('–'),
            _ if character.is_alphanumeric() => {
                let word = leading_word(rest);
                at += word.len() - character.len_utf8();
                out.word(before, word, &source[at..]);
            }
            _ => out.text.push(character),
        }
    }
    out.flush();
    out.spans
}

/// The code that the `word` at this offset of `source` is. What [`expand`] takes for a number is none, but the end of
/// a name such as `character-1B170` is.
pub(crate) fn code_in_prose(source: &str, at: usize, word: &str) -> Option<CodePoint> {
    let (code, before, after) = (CodePoint::from_standard_hex(word)?, &source[..at], &source[at + word.len()..]);
    let stem = before.strip_suffix('-').and_then(|before| before.rsplit(' ').next()).unwrap_or_default();
    let is_number = word.bytes().all(|byte| byte.is_ascii_digit())
        && is_plain_number(before, word, after)
        && !BEFORE_CODES_IN_NAMES.contains(&stem.trim_start_matches('('))
        && CodePoint::from_standard_hex(stem).is_none();
    (!is_number && !before.ends_with('\\')).then_some(code)
}

/// `source` with each code and each character replaced for which `target` has a new code.
pub(crate) fn replace_codes(source: &str, target: &dyn Fn(CodePoint) -> Option<CodePoint>) -> String {
    // Letters of ASCII are words, even where a draft borrows their codes.
    let character = |c: char| target(c.into()).filter(|_| !c.is_ascii()).and_then(CodePoint::to_char).unwrap_or(c);
    let replaced = |(at, word)| code_in_prose(source, at, word).and_then(target).map(|code| code.to_string());
    words(source)
        .map(|(at, word)| replaced((at, word)).unwrap_or_else(|| word.chars().map(character).collect()))
        .collect()
}

/// Splits `text` into words and the single characters between them, each with its offset.
pub(crate) fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let length = leading_word(&text[at..]).len().max(text[at..].chars().next()?.len_utf8());
        at += length;
        Some((at - length, &text[at - length..at]))
    })
}

#[derive(Default)]
struct Expansion {
    spans: Vec<Span>,
    text: String,
}

impl Expansion {
    fn flush(&mut self) {
        if !self.text.is_empty() {
            self.spans.push(Span::Text(std::mem::take(&mut self.text)));
        }
    }

    fn ends_with_code(&self) -> bool {
        self.text.is_empty() && matches!(self.spans.last(), Some(Span::Code(_)))
    }

    /// Copies the word or character after a backslash unchanged, and returns its length in bytes.
    fn escape(&mut self, after: &str) -> usize {
        let literal = match after.chars().next() {
            Some(first) if first.is_alphanumeric() => leading_word(after),
            Some(first) => &after[..first.len_utf8()],
            None => "",
        };
        self.text.push_str(literal);
        literal.len()
    }

    fn word(&mut self, before: &str, word: &str, after: &str) {
        let continues_range = self.text == "–" && matches!(self.spans.last(), Some(Span::Code(_)));
        match leading_code(word).filter(|_| continues_range || !is_plain_number(before, word, after)) {
            Some(code) => {
                self.flush();
                let quoted = ['"', '\''].iter().any(|&quote| before.ends_with(quote) && after.starts_with(quote));
                self.spans.push(if quoted { Span::Glyph(code) } else { Span::Code(code) });
            }
            None => self.text.push_str(word),
        }
    }
}

fn leading_word(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len())]
}

fn leading_code(text: &str) -> Option<CodePoint> {
    CodePoint::from_standard_hex(leading_word(text))
}

fn ends_word(before: &str) -> bool {
    before.ends_with(|c: char| !c.is_whitespace() && !"([{</-–—=\"'".contains(c))
}

/// Whether a closing quote follows. This distinguishes an opening quote from an apostrophe at the start of a word.
fn closes_later(after: &str) -> bool {
    // Bounded, so that a long line of quotes is not searched again for each one.
    after.chars().take(200).any(|c| c == '\'')
}

/// Whether `word`, which looks like a code, is really a standard's number, a year, a fraction or the end of a name.
fn is_plain_number(before: &str, word: &str, after: &str) -> bool {
    let stem = before.strip_suffix([' ', '\u{A0}']).unwrap_or(before);
    if STANDARDS.iter().any(|prefix| stem.ends_with(prefix)) || stem.ends_with(KOREAN_STANDARDS) {
        return true;
    }
    let mut backwards = before.chars().rev();
    let (joiner, joined) = (backwards.next(), backwards.next());
    let is_decimal = word.bytes().all(|byte| byte.is_ascii_digit());
    let in_number = matches!(joiner, Some('.' | ':' | '-')) && joined.is_some_and(|c| c.is_ascii_digit());
    let ends_name = joiner == Some('-') && joined.is_some_and(char::is_lowercase) && ends_name(before, word);
    let is_year =
        word.len() == 4 && ("1000".."2100").contains(&word) && BEFORE_YEARS.iter().any(|cue| before.ends_with(cue));
    let has_fraction = after.strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    ends_name || (is_decimal && (in_number || is_year || has_fraction))
}

/// Whether `word`, after the word and hyphen that `before` ends with, is part of a name: `ideograph-FA2E`, `dots-1234`
/// or `Windows-1252`. In `anti-0042` it is a code.
fn ends_name(before: &str, word: &str) -> bool {
    let stem = before.rsplit(|c: char| !c.is_alphabetic()).nth(1).unwrap_or_default().to_lowercase();
    let is_number = word.bytes().all(|byte| byte.is_ascii_digit()) && !word.starts_with('0');
    BEFORE_CODES_IN_NAMES.contains(&stem.as_str()) || (is_number && !NEGATIONS.contains(&stem.as_str()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(source: &str) -> String {
        let show = |span| match span {
            Span::Text(text) => text,
            Span::Code(code) => format!("[{code} glyph]"),
            Span::Glyph(code) => format!("[glyph of {code}]"),
        };
        expand(source, &Quotes::default()).into_iter().map(show).collect()
    }

    #[test]
    fn codes_gain_glyphs() {
        assert_eq!(shown("see 00E6, 1F600 and 10FFFD."), "see [00E6 glyph], [1F600 glyph] and [10FFFD glyph].");
        assert_eq!(shown("2019 is preferred"), "[2019 glyph] is preferred");
        assert_eq!(shown("used in 2010"), "used in [2010 glyph]");
    }

    #[test]
    fn a_quoted_code_is_only_a_glyph() {
        assert_eq!(shown("like '06E1' or \"2972\""), "like ‘[glyph of 06E1]’ or “[glyph of 2972]”");
    }

    #[test]
    fn ranges_get_an_en_dash() {
        assert_eq!(shown("2000-200A, 2241-2263"), "[2000 glyph]–[200A glyph], [2241 glyph]–[2263 glyph]");
        assert_eq!(shown("anti-0042, non-2019, ex-1F600"), "anti-[0042 glyph], non-[2019 glyph], ex-[1F600 glyph]");
        assert_eq!(shown("0041-based"), "[0041 glyph]-based");
    }

    #[test]
    fn other_numbers_stay() {
        for text in [
            "pre-1921 Latvian",
            "obsolete since 1946",
            "ISO 15919, DIN 31624, IEEE 1621, JIS X 0208, JIS C 6226, KSC X 1001 and GB 2312",
            "ISO/IEC 13751:2000",
            "AST 34.005:1997",
            "3.141592...",
            "cjk compatibility ideograph-FA2E",
            "nushu character-1B170, braille pattern dots-1234 and Windows-1252",
            "123 1234567 00e6 A00E6Z 110000",
        ] {
            assert_eq!(shown(text), text);
        }
    }

    #[test]
    fn a_backslash_escapes() {
        assert_eq!(shown(r#"\20000 \C268B \"a\" \\0041"#), r#"20000 C268B "a" \[0041 glyph]"#);
    }

    #[test]
    fn quotes_curl() {
        assert_eq!(shown("\"it's\" ('one') the boys' 'tis"), "“it’s” (‘one’) the boys’ ’tis");
    }
}
