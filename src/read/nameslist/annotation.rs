//! Parses annotations, which are the indented lines under a name.

use nom::{
    IResult, Parser,
    bytes::complete::{tag, take_while1},
    character::complete::{char, one_of},
    sequence::{delimited, preceded},
};

use super::token::{LineFinding, Parsed, Repairs, any_code, bad_code, is_glyph_of};
use crate::{
    document::{Annotation, Mapping, Quotes, Rule, Selector, Span, Variation, expand},
    unicode::CodePoint,
};

/// Each marker as a chart prints it, with the marker that is typed for it in a names list.
const PRINTED_MARKERS: [(char, char); 6] = [('•', '*'), ('→', 'x'), ('≡', ':'), ('≈', '#'), ('※', '%'), ('⁓', '~')];

/// The annotation marker that `text` starts with, in its names list form, and the text after it. A comment may start
/// with the same character, as `#1 in frequency` does. It has no marker.
pub(super) fn marker(text: &str) -> Option<(char, &str)> {
    let (marker, rest) = leading_marker(text)?;
    let body = rest.trim_start();
    let is_as_in_grammar = text.starts_with(marker) && body.len() < rest.len();
    let is_meant = match marker {
        _ if body.is_empty() => true,
        '#' | ':' => is_as_in_grammar || body.starts_with('<') || starts_with_code(body, 4),
        '~' => {
            let second = body.split_whitespace().nth(1).unwrap_or_default();
            let has_selector = starts_with_code(second, 4) || second.starts_with("ALT") || second.starts_with("FE0");
            starts_with_code(body, 4) || has_selector
        }
        'x' => {
            let is_bracketed = body.starts_with('(') && (body.ends_with(')') || body.contains(" - "));
            let shortest = if body.contains(' ') { 3 } else { 2 };
            is_bracketed || starts_with_code(body, shortest) || has_code(body) || CodePoint::named(body).is_some()
        }
        '%' => is_as_in_grammar || !body.contains(char::is_lowercase),
        _ => true,
    };
    is_meant.then_some((marker, rest))
}

/// Whether the first word of `text` is a code, or a mistyped one of at least `shortest` characters. A word such as
/// `face` counts only if it stands alone.
fn starts_with_code(text: &str, shortest: usize) -> bool {
    let word = text.split_whitespace().next().unwrap_or_default();
    match any_code(text) {
        Ok((rest, _)) => rest.is_empty() || !word.bytes().all(|byte| byte.is_ascii_lowercase()),
        Err(_) => word.len() >= shortest && is_mistyped_code(word) && !word.ends_with("th"),
    }
}

fn has_code(text: &str) -> bool {
    expand(text, &Quotes::default()).iter().any(|span| !matches!(span, Span::Text(_)))
}

fn leading_marker(text: &str) -> Option<(char, &str)> {
    let mut characters = text.chars();
    let typed = characters.next()?;
    let rest = characters.as_str();
    let has_target = || rest.trim_start().starts_with('(') || any_code(rest.trim_start()).is_ok();
    match typed {
        '*' | '=' | ':' | '#' | '%' | '~' => Some((typed, rest)),
        'x' if rest.starts_with(char::is_whitespace) => Some(('x', rest)),
        // A placeholder such as `XXX00` also starts with this letter.
        'x' | 'X' if has_target() && any_code(text).is_err() => Some(('x', rest)),
        _ => PRINTED_MARKERS.iter().find(|(printed, _)| *printed == typed).map(|(_, marker)| (*marker, rest)),
    }
}

pub(super) fn parse_annotation(text: &str, repairs: &Repairs) -> Result<Annotation, LineFinding> {
    let Some((marker, rest)) = marker(text) else {
        return Ok(Annotation::Comment { bulleted: false, text: text.into() });
    };
    let body = rest.trim_start();
    if body.is_empty() {
        let message = format!("nothing follows the `{marker}`; add the text or delete the line");
        return Err(LineFinding::syntax(text, message));
    }
    let is_printed = !text.starts_with(|c: char| c.is_ascii());
    let retyped = (is_printed && "x:#*".contains(marker)).then(|| without_glyphs(body));
    if is_printed {
        repairs.record(Rule::Marker, text, format!("a printed marker was read as `{marker}`; type `{marker}`"));
    } else if body.len() == rest.len() && marker != ':' {
        repairs.record(Rule::Marker, rest, format!("no space after the `{marker}`; add one"));
    }
    let body = retyped.as_deref().unwrap_or(body);
    Ok(match marker {
        '=' => Annotation::Alias(body.into()),
        '%' => Annotation::FormalAlias(body.into()),
        'x' => cross_reference(body, repairs)?,
        ':' => Annotation::Decomposition(mapping(body, repairs)?),
        '#' => Annotation::Compatibility(mapping(body, repairs)?),
        '~' => Annotation::Variation(variation(body, repairs)?),
        _ => Annotation::Comment { bulleted: true, text: body.into() },
    })
}

/// Removes the glyph after each code, which text copied from a chart contains.
fn without_glyphs(text: &str) -> String {
    let mut words: Vec<&str> = text.split(' ').collect();
    words.dedup_by(|word, before| matches!(any_code(before), Ok(("", code)) if is_glyph_of(word, code)));
    words.join(" ")
}

fn cross_reference(body: &str, repairs: &Repairs) -> Result<Annotation, LineFinding> {
    if let Some(inner) = body.strip_prefix('(') {
        // A name may contain hyphens too, so split at the last hyphen.
        let Some((name, target)) = inner.rsplit_once(['-', '–', '—']) else {
            return Err(LineFinding::syntax(body, "this cross reference has no code; write `x (name - 0041)`"));
        };
        let (rest, target) = repairs.code(target.trim_start())?;
        if rest.trim_start() != ")" {
            let message = "a cross reference ends with `)` after its code; write `x (name - 0041)`";
            return Err(LineFinding::syntax(rest, message));
        }
        let name = Some(name.trim().into()).filter(|name: &String| !name.is_empty());
        return Ok(Annotation::CrossReference { target, name });
    }
    match repairs.code(body) {
        Ok(("", target)) => Ok(Annotation::CrossReference { target, name: None }),
        Ok((name, target)) if name.starts_with(char::is_whitespace) && !has_code(name) => {
            Ok(Annotation::CrossReference { target, name: Some(name.trim().into()) })
        }
        _ if has_code(body) => Ok(Annotation::FreeCrossReference(body.into())),
        Err(finding) if body.split(' ').next().is_some_and(|word| word.contains(|c: char| c.is_ascii_digit())) => {
            Err(finding)
        }
        _ => Err(LineFinding::syntax(body, "this cross reference has no code; write `x (name - 0041)` or `x 0041`")),
    }
}

fn mapping(body: &str, repairs: &Repairs) -> Result<Mapping, LineFinding> {
    let tagged: IResult<&str, &str> = delimited(char('<'), take_while1(|c| c != '>'), char('>')).parse(body);
    let (mut rest, tag) = tagged.map_or((body, None), |(rest, tag)| (rest, Some(tag.to_owned())));
    let mut words = Vec::new();
    loop {
        // Version 2.0 joins the codes with plus signs.
        let next = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '+');
        let is_word = next.split(' ').next().is_some_and(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()));
        match any_code(next) {
            Ok((after, code)) if !is_word && (after.is_empty() || after.starts_with([' ', '\t', '\u{A0}', '+'])) => {
                repairs.code(next).ok();
                words.push(code.to_string());
                rest = after;
            }
            Err(_) if is_mistyped_code(next) => return Err(bad_code(next)),
            _ => break,
        }
    }
    words.extend(Some(rest.trim().to_owned()).filter(|name| !name.is_empty()));
    Ok(Mapping { tag, text: words.join(" ") })
}

/// Whether the first word of `text` looks like a mistyped code. The words of a name are mostly letters.
fn is_mistyped_code(text: &str) -> bool {
    let word = text.split(' ').next().unwrap_or_default();
    let digits = word.bytes().filter(u8::is_ascii_digit).count();
    word.len() <= 7 && digits >= 2 && word.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

fn selector<'a>(input: &'a str, repairs: &Repairs) -> Parsed<'a, Selector> {
    let alternate: IResult<&str, char> = preceded(tag("ALT"), one_of("123456789")).parse(input);
    match alternate {
        Ok((rest, digit)) if !rest.starts_with(char::is_alphanumeric) => {
            Ok((rest, Selector::Alternate(digit as u8 - b'0')))
        }
        _ if input.starts_with("ALT") => Err(LineFinding::syntax(input, "alternate glyphs are numbered ALT1 to ALT9")),
        _ if input.starts_with("FE") && input.split(' ').next().is_some_and(|word| word.len() < 4) => {
            Err(LineFinding::syntax(input, "this selector lacks a digit; write one of FE00 to FE0F"))
        }
        _ => repairs.code(input).map(|(rest, code)| (rest, Selector::Code(code))),
    }
}

fn variation(body: &str, repairs: &Repairs) -> Result<Variation, LineFinding> {
    let (rest, base) = repairs.code(body)?;
    let (rest, selector) = selector(rest.trim_start(), repairs)?;
    let description = rest.trim_start();
    let with_context = description.strip_suffix(')').and_then(|text| text.rsplit_once('('));
    let (label, context) =
        match with_context.filter(|(_, context)| !context.is_empty() && context.chars().all(char::is_lowercase)) {
            Some((label, context)) => (label.trim_end(), Some(context.into())),
            None => (description, None),
        };
    Ok(Variation { base, selector, label: label.into(), context })
}
