//! The pieces that lines are made of, and the record of what had to be guessed.

use std::cell::RefCell;

use nom::{
    IResult, Parser,
    branch::alt,
    bytes::complete::{tag, take_while, take_while1},
    combinator::{map_opt, opt},
};

use crate::{document::Rule, read::text::explain_bad_code, unicode::CodePoint};

/// Something to tell the user about one line.
pub(super) struct LineFinding {
    pub rule: Rule,
    /// How many bytes of the line remain at the fault.
    pub remaining: usize,
    pub message: String,
}

impl LineFinding {
    pub fn syntax(at: &str, message: impl Into<String>) -> Self {
        Self { rule: Rule::Syntax, remaining: at.len(), message: message.into() }
    }
}

/// Collects the liberties taken while reading one line.
#[derive(Default)]
pub(super) struct Repairs(pub RefCell<Vec<LineFinding>>);

pub(super) type Parsed<'a, T> = Result<(&'a str, T), LineFinding>;

pub(super) fn blanks(input: &str) -> IResult<&str, &str> {
    take_while(char::is_whitespace).parse(input)
}

/// `U+` if present, and 4 to 8 hex digits that end a word.
pub(super) fn any_code(input: &str) -> IResult<&str, CodePoint> {
    let digits = map_opt(take_while1(char::is_alphanumeric), |word: &str| {
        CodePoint::from_hex(word).filter(|_| (4..=8).contains(&word.len()))
    });
    nom::sequence::preceded(opt(alt((tag("U+"), tag("u+")))), digits).parse(input)
}

/// Whether `word` is the character as a chart prints it, which text copied from one brings along.
pub(super) fn is_glyph_of(word: &str, code: CodePoint) -> bool {
    word.chars().filter(|c| *c != '\u{25CC}').map(CodePoint::from).eq([code])
}

impl Repairs {
    pub fn record(&self, rule: Rule, at: &str, message: impl Into<String>) {
        self.0.borrow_mut().push(LineFinding { rule, remaining: at.len(), message: message.into() });
    }

    /// Skips the tabs between fields, or whatever stands for them.
    pub fn tab<'a>(&self, input: &'a str) -> &'a str {
        let (rest, gap) = blanks(input).unwrap_or((input, ""));
        if !rest.is_empty() && !gap.contains('\t') {
            let found = if gap.is_empty() { "nothing" } else { "spaces" };
            self.record(Rule::Separator, input, format!("{found} where a tab belongs; type a tab"));
        }
        rest
    }

    pub fn code<'a>(&self, input: &'a str) -> Parsed<'a, CodePoint> {
        let (rest, code) = any_code(input).map_err(|_| bad_code(input))?;
        let typed = &input[..input.len() - rest.len()];
        if typed.bytes().any(|byte| byte == b'+' || byte.is_ascii_lowercase()) {
            self.record(
                Rule::CodeForm,
                input,
                format!("`{typed}` was read as {code}; write codes in capitals, without U+"),
            );
        }
        Ok((rest, code))
    }
}

pub(super) fn bad_code(input: &str) -> LineFinding {
    LineFinding::syntax(input, explain_bad_code(input))
}
