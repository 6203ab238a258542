//! A line such as `0071 < A7E5 <<< A7E4`, with which the author corrects the sort order.

use std::{fmt, str::FromStr};

use crate::{
    from_str::deserialize_from_str,
    unicode::{CodePoint, Sequence},
};

/// How a text differs from the one before it. The greatest difference comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Level {
    Letter,
    Accent,
    /// As a capital differs from its small letter.
    Variant,
    Same,
}

impl Level {
    const ALL: [Self; 4] = [Self::Letter, Self::Accent, Self::Variant, Self::Same];

    pub fn sign(self) -> &'static str {
        ["<", "<<", "<<<", "="][self as usize]
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct SortRule {
    /// At least two. The level of the first means nothing.
    pub items: Vec<(Level, Sequence)>,
}

impl SortRule {
    /// This rule with each code as `new_code` gives it. An item with a code that is gone is left out, and so is a rule
    /// of which only one item is left.
    pub fn renumbered(&self, new_code: impl Fn(CodePoint) -> Option<CodePoint>) -> Option<Self> {
        let (mut items, mut skipped) = (Vec::new(), Level::Same);
        for (level, text) in &self.items {
            skipped = skipped.min(*level);
            if let Some(codes) = text.0.iter().map(|code| new_code(*code)).collect() {
                items.push((std::mem::replace(&mut skipped, Level::Same), Sequence(codes)));
            }
        }
        (items.len() > 1).then_some(Self { items })
    }
}

/// Codes, or else the characters themselves.
fn item(typed: &str) -> Option<Sequence> {
    let text = Sequence::text_of(typed);
    let is_typed = text == typed && !typed.contains(|c: char| c.is_whitespace() || c == '>');
    // A few digits are a mistyped code more often than a number that sorts as one letter.
    let is_typed = is_typed && (typed.len() == 1 || !typed.contains(|c: char| c.is_ascii_digit()));
    let codes =
        if is_typed { Some(Sequence(typed.chars().map(CodePoint::from).collect())) } else { typed.parse().ok() };
    codes.filter(|codes| !codes.0.is_empty() && codes.0.iter().all(|code| code.to_char().is_some()))
}

impl FromStr for SortRule {
    type Err = String;

    fn from_str(line: &str) -> Result<Self, String> {
        const EXAMPLE: &str =
            "write codes or characters with `<`, `<<`, `<<<` or `=` between them, as in `0071 < A7E5`";
        let is_sign = |c: char| c == '<' || c == '=';
        // CLDR starts each rule with `&`.
        let (mut rest, mut level, mut items) = (line.trim().trim_start_matches('&'), Level::Letter, Vec::new());
        loop {
            let (typed, after) = rest.split_at(rest.find(is_sign).unwrap_or(rest.len()));
            let text = item(typed.trim()).ok_or_else(|| match typed.trim() {
                "" => format!("a character is missing in `{line}`; {EXAMPLE}"),
                typed => format!("`{typed}` is neither codes nor one character or word; {EXAMPLE}"),
            })?;
            if items.iter().any(|(_, earlier)| *earlier == text) {
                return Err(format!("{text} stands twice in this sort order; keep one of them"));
            }
            items.push((level, text));
            rest = after.trim_start_matches(is_sign);
            let sign = &after[..after.len() - rest.len()];
            match Level::ALL.into_iter().find(|level| level.sign() == sign) {
                Some(next) => level = next,
                None if sign.is_empty() && items.len() > 1 => return Ok(Self { items }),
                None => return Err(format!("`{line}` is not a sort order; {EXAMPLE}")),
            }
        }
    }
}

impl fmt::Display for SortRule {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.items.iter().enumerate().try_for_each(|(index, (level, text))| match index {
            0 => write!(f, "{text}"),
            _ => write!(f, " {} {text}", level.sign()),
        })
    }
}

deserialize_from_str!(SortRule);

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Result<String, String> {
        line.parse::<SortRule>().map(|rule| rule.to_string())
    }

    #[test]
    fn a_rule_is_read_as_people_type_it() {
        for line in ["0071 < A7E5 <<< A7E4", "&q<\u{A7E5}<<<\u{A7E4}", " U+0071 <a7e5<<< U+A7E4 "] {
            assert_eq!(read(line).unwrap(), "0071 < A7E5 <<< A7E4");
        }
        assert_eq!(read("ch = XX00 XX01 << 5").unwrap(), "0063 0068 = XX00 XX01 << 0035");
        for line in
            ["", "A7E5", "q <", "< q", "q <<<< A7E5", "q > A7E5", "q < A7E", "q < A7E5 < q", "q < D800", "a b < c"]
        {
            assert!(read(line).is_err(), "{line}");
        }
    }

    #[test]
    fn the_neighbours_of_a_removed_character_keep_their_difference() {
        let without_b = |code: CodePoint| Some(code).filter(|code| *code != 'b'.into());
        let rule = |line: &str| line.parse::<SortRule>().unwrap().renumbered(without_b).map(|rule| rule.to_string());
        assert_eq!(rule("a < b <<< B < c").unwrap(), "0061 < 0042 < 0063");
        assert_eq!(rule("a < b"), None);
    }
}
