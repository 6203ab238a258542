//! Parses the codes and tabs in a line, and records the mistakes that were repaired.

use std::cell::RefCell;

use nom::{
    IResult, Parser,
    branch::alt,
    bytes::complete::{tag, take_while1},
    combinator::{map_opt, opt},
};

use crate::{document::Rule, read::text::explain_bad_code, unicode::CodePoint};

/// An error or warning about one line.
pub(super) struct LineFinding {
    pub rule: Rule,
    /// The number of bytes from the fault to the end of the line.
    pub remaining: usize,
    pub message: String,
}

impl LineFinding {
    pub fn syntax(at: &str, message: impl Into<String>) -> Self {
        Self { rule: Rule::Syntax, remaining: at.len(), message: message.into() }
    }
}

/// Collects a warning for each mistake that is repaired while one line is read.
#[derive(Default)]
pub(super) struct Repairs(pub RefCell<Vec<LineFinding>>);

pub(super) type Parsed<'a, T> = Result<(&'a str, T), LineFinding>;

/// Parses an optional `U+`, and then a whole word of 4 to 8 hex digits.
pub(super) fn any_code(input: &str) -> IResult<&str, CodePoint> {
    let digits = map_opt(take_while1(char::is_alphanumeric), |word: &str| {
        CodePoint::from_hex(word).filter(|_| (4..=8).contains(&word.len()))
    });
    nom::sequence::preceded(opt(alt((tag("U+"), tag("u+")))), digits).parse(input)
}

/// Whether `word` is the character `code`, with or without a dotted circle, as in text copied from a chart.
pub(super) fn is_glyph_of(word: &str, code: CodePoint) -> bool {
    word.chars().filter(|c| *c != '\u{25CC}').map(CodePoint::from).eq([code])
}

impl Repairs {
    pub fn record(&self, rule: Rule, at: &str, message: impl Into<String>) {
        self.0.borrow_mut().push(LineFinding { rule, remaining: at.len(), message: message.into() });
    }

    /// Skips the white space between fields, and records a repair if it has no tab.
    pub fn tab<'a>(&self, input: &'a str) -> &'a str {
        let rest = input.trim_start();
        let gap = &input[..input.len() - rest.len()];
        if !rest.is_empty() && !gap.contains('\t') {
            let found = if gap.is_empty() { "nothing" } else { "spaces" };
            self.record(Rule::Separator, input, format!("{found} where a tab belongs; type a tab"));
        }
        rest
    }

    /// Parses a code, and records a repair if it has `U+` or lowercase digits.
    pub fn code<'a>(&self, input: &'a str) -> Parsed<'a, CodePoint> {
        let (rest, code) = any_code(input).map_err(|_| bad_code(input))?;
        let typed = &input[..input.len() - rest.len()];
        if typed.bytes().any(|byte| byte == b'+' || matches!(byte, b'a'..=b'f')) {
            let message = format!("`{typed}` was read as {code}; write codes in capitals, without U+");
            self.record(Rule::CodeForm, input, message);
        }
        Ok((rest, code))
    }
}

pub(super) fn bad_code(input: &str) -> LineFinding {
    LineFinding::syntax(input, explain_bad_code(input))
}
