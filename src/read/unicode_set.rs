//! The UnicodeSet notation of UTS #35: `[a-z {ch} [:Greek:] - [:Lu:]]`.

use nom::{
    IResult, Parser,
    branch::alt,
    bytes::complete::{tag, take_until, take_while_m_n},
    character::complete::char,
    sequence::{delimited, preceded},
};

use crate::document::{CodePoint, CodeRange, Properties, Sequence, codes_with_property};

const DEEPEST: usize = 32;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct UnicodeSet {
    /// In order, and apart.
    pub ranges: Vec<CodeRange>,
    /// Sequences of more than one character.
    pub strings: Vec<String>,
}

type Parsed<'a, T> = Result<(&'a str, T), String>;

impl UnicodeSet {
    pub fn is_notation(text: &str) -> bool {
        ["[", "\\p{", "\\P{"].iter().any(|opening| text.trim_start().starts_with(opening))
    }

    pub fn parse(text: &str, properties: &Properties) -> Result<Self, String> {
        match set(text.trim(), properties, 0)? {
            ("", set) => Ok(set),
            (rest, _) => {
                Err(format!("`{}` follows the end of the set; put it all inside one pair of [ ]", start_of(rest)))
            }
        }
    }

    fn of(ranges: Vec<CodeRange>, is_negated: bool) -> Self {
        let ranges = CodeRange::merged(ranges);
        Self { ranges: if is_negated { CodeRange::complement(&ranges) } else { ranges }, strings: Vec::new() }
    }
}

fn start_of(text: &str) -> String {
    text.chars().take(12).collect()
}

/// A no-break space is a member, and not spacing.
fn skip_spacing(text: &str) -> &str {
    text.trim_start_matches([' ', '\t', '\n', '\r', '\u{85}', '\u{200E}', '\u{200F}', '\u{2028}', '\u{2029}'])
}

fn set<'a>(text: &'a str, properties: &Properties, depth: usize) -> Parsed<'a, UnicodeSet> {
    let braces = |opening| delimited(tag(opening), take_until("}"), char('}'));
    let query: IResult<&str, &str> =
        alt((delimited(tag("[:"), take_until(":]"), tag(":]")), braces("\\p{"), braces("\\P{"))).parse(text);
    if let Ok((rest, query)) = query {
        let is_negated = text.starts_with("\\P") ^ query.starts_with('^') ^ query.contains('≠');
        return Ok((
            rest,
            UnicodeSet::of(
                codes_with_property(&query.trim_start_matches('^').replace('≠', "="), properties)?,
                is_negated,
            ),
        ));
    }
    if depth == DEEPEST {
        return Err(format!("sets are nested deeper than the limit of {DEEPEST}"));
    }
    let inside = text
        .strip_prefix('[')
        .ok_or_else(|| format!("`{}` does not start a set; write one such as [a-z] or [:Greek:]", start_of(text)))?;
    let (mut rest, is_negated) = inside.strip_prefix('^').map_or((inside, false), |rest| (rest, true));
    let mut all = UnicodeSet::default();
    loop {
        rest = skip_spacing(rest);
        let operand = rest
            .strip_prefix(['-', '&'])
            .map(|after| skip_spacing(after.trim_start_matches(['-', '&'])))
            .filter(|after| UnicodeSet::is_notation(after));
        if let Some(after) = rest.strip_prefix(']') {
            return Ok((
                after,
                UnicodeSet {
                    strings: if is_negated { Vec::new() } else { all.strings },
                    ..UnicodeSet::of(all.ranges, is_negated)
                },
            ));
        } else if let Some(operand) = operand {
            let keeps = rest.starts_with('&');
            let (after, other) = set(operand, properties, depth + 1)?;
            all.ranges =
                CodeRange::without(&CodeRange::merged(all.ranges), &UnicodeSet::of(other.ranges, keeps).ranges);
            all.strings.retain(|string| other.strings.contains(string) == keeps);
            rest = after;
        } else if UnicodeSet::is_notation(rest) {
            let (after, mut other) = set(rest, properties, depth + 1)?;
            all.ranges.append(&mut other.ranges);
            all.strings.append(&mut other.strings);
            rest = after;
        } else {
            rest = member(rest, &mut all)?;
        }
    }
}

/// One character, range or string.
fn member<'a>(text: &'a str, all: &mut UnicodeSet) -> Result<&'a str, String> {
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut codes = Vec::new();
        while !skip_spacing(rest).starts_with('}') {
            let (after, more) = literal(skip_spacing(rest))?;
            codes.extend(more);
            rest = after;
        }
        match codes[..] {
            [code] => all.ranges.push(CodeRange::single(code)),
            _ => all.strings.push(codes.iter().filter_map(|code| code.to_char()).collect()),
        }
        return Ok(&skip_spacing(rest)[1..]);
    }
    let (rest, codes) = literal(text)?;
    let end = skip_spacing(rest)
        .strip_prefix('-')
        .map(skip_spacing)
        .filter(|end| !end.starts_with([']', '-']) && !UnicodeSet::is_notation(end));
    match (&codes[..], end.map(literal).transpose()?) {
        ([first], Some((after, last))) => {
            let last = last
                .first()
                .filter(|last| *last >= first)
                .ok_or_else(|| format!("the range at `{}` runs backwards; swap its ends", start_of(text)))?;
            all.ranges.push(CodeRange::new(*first, *last));
            Ok(after)
        }
        _ => {
            all.ranges.extend(codes.into_iter().map(CodeRange::single));
            Ok(rest)
        }
    }
}

/// A character as it is, or an escape, which may hold several.
fn literal(text: &str) -> Parsed<'_, Vec<CodePoint>> {
    let digits = |count| take_while_m_n(count, count, |c: char| c.is_ascii_hexdigit());
    let braces = |opening| delimited(tag(opening), take_until("}"), char('}'));
    let hex: IResult<&str, &str> = alt((
        braces("\\x{"),
        braces("\\u{"),
        preceded(tag("\\u"), digits(4)),
        preceded(tag("\\U"), digits(8)),
        preceded(tag("\\x"), digits(2)),
    ))
    .parse(text);
    if let Ok((rest, codes)) = hex {
        return Ok((rest, codes.split_whitespace().map(str::parse).collect::<Result<_, _>>().map(Sequence)?.0));
    }
    if let Ok((rest, name)) = braces("\\N{").parse(text) {
        return Ok((
            rest,
            vec![unicode_names2::character(name).ok_or(format!("no character is named `{name}`"))?.into()],
        ));
    }
    let mut characters = text.chars();
    let character = match (characters.next(), text.starts_with('\\').then(|| characters.next()).flatten()) {
        (_, Some('u' | 'U' | 'x' | 'N')) => {
            return Err(format!("`{}` is not a whole escape; write \\u0041 or \\x{{1F600}}", start_of(text)));
        }
        (_, Some('t')) => '\t',
        (_, Some('n')) => '\n',
        (_, Some('r')) => '\r',
        (_, Some(character)) | (Some(character), None) => character,
        (None, None) => return Err("a [ or { is never closed; add its end".into()),
    };
    Ok((characters.as_str(), vec![character.into()]))
}
