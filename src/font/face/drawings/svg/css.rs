//! Splits CSS into rules and declarations. simplecss stops at the first variable or nested bracket, so it cannot.

/// The positions of the characters that stand outside all brackets and quotes. The outermost brackets count.
fn top_level(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quote, mut is_escaped) = (0_usize, None, false);
    text.char_indices().filter(move |(_, character)| {
        match (*character, quote) {
            _ if std::mem::take(&mut is_escaped) => {}
            ('\\', _) => is_escaped = true,
            (_, Some(open)) => quote = Some(open).filter(|open| open != character),
            ('"' | '\'', _) => quote = Some(*character),
            ('(' | '[' | '{', _) => {
                depth += 1;
                return depth == 1;
            }
            (')' | ']' | '}', _) => {
                depth = depth.saturating_sub(1);
                return depth == 0;
            }
            _ => return depth == 0,
        }
        false
    })
}

/// The parts of `text` between the `separators` that stand outside all brackets. Empty parts are left out.
pub(super) fn split<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let ends = top_level(text).filter(|(_, character)| separators.contains(character)).map(|(at, _)| at);
    let mut start = 0;
    let parts = ends.chain([text.len()]).map(|end| text[std::mem::replace(&mut start, end + 1)..end].trim());
    parts.filter(|part| !part.is_empty()).collect()
}

/// The position of the first `wanted` outside all brackets.
pub(super) fn find(text: &str, wanted: char) -> Option<usize> {
    top_level(text).find(|(_, character)| *character == wanted).map(|(at, _)| at)
}

pub(super) fn words(text: &str) -> Vec<&str> {
    split(text, &[' ', '\t', '\n', '\r'])
}

/// Splits `name(arguments)rest`.
pub(super) fn function(text: &str) -> Option<(&str, &str, &str)> {
    let open = text.find('(')?;
    let (close, _) = top_level(&text[open..]).nth(1)?;
    Some((text[..open].trim(), text[open + 1..open + close].trim(), &text[open + close + 1..]))
}

pub(super) fn without_comments(text: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((before, comment)) = rest.split_once("/*") {
        kept += before;
        rest = comment.split_once("*/").map_or("", |(_, after)| after);
    }
    kept + rest
}

/// Each rule of a style sheet, as what stands before its braces and what stands in them.
pub(super) fn rules(text: &str) -> Vec<(&str, &str)> {
    let (mut rules, mut start, mut open) = (Vec::new(), 0, None);
    for (at, character) in top_level(text).chain([(text.len(), '}')]) {
        match character {
            '{' => open = Some(at),
            '}' | ';' => {
                let (head, body) =
                    open.take().map_or((&text[start..at], ""), |open| (&text[start..open], &text[open + 1..at]));
                rules.extend(Some((head.trim(), body)).filter(|(head, _)| !head.is_empty()));
                start = (at + 1).min(text.len());
            }
            _ => {}
        }
    }
    rules
}

#[derive(Clone)]
pub(super) struct Declaration {
    pub name: String,
    pub value: String,
    pub is_important: bool,
}

pub(super) fn declarations(text: &str) -> Vec<Declaration> {
    let declaration = |text: &str| {
        let (name, value) = text.split_once(':')?;
        let important = value.rsplit_once('!').filter(|(_, word)| word.trim().eq_ignore_ascii_case("important"));
        let name = if name.starts_with("--") { name.trim().into() } else { name.trim().to_ascii_lowercase() };
        let value = important.map_or(value, |(value, _)| value).trim().into();
        Some(Declaration { name, value, is_important: important.is_some() })
    };
    split(text, &[';']).into_iter().filter_map(declaration).collect()
}

/// The number in `text`, times the factor of its unit.
pub(super) fn measure(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let in_unit = |(unit, factor): &(&str, f64)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * factor);
    units.iter().chain(&[("", 1.0)]).find_map(in_unit).filter(|number| number.is_finite())
}
