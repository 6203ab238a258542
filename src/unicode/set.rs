//! The UnicodeSet notation of UTS #35: `[a-z {ch} [:Greek:] - [:Lu:]]`.

use nom::{
    IResult, Parser,
    branch::alt,
    bytes::complete::{tag, take_until, take_while_m_n},
    character::complete::char,
    sequence::{delimited, preceded},
};

use super::{
    code::{CodePoint, CodeRange, Sequence},
    properties::Properties,
    query::codes_with_property,
};
use crate::advice::Message;

const MAX_DEPTH: usize = 32;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct UnicodeSet {
    /// The single characters, as sorted and disjoint ranges.
    pub ranges: Vec<CodeRange>,
    /// Sequences of more than one character.
    pub strings: Vec<String>,
    /// Each run of characters that is written out, with the bytes left in the text at its start and at its end.
    written: Vec<([usize; 2], Vec<CodeRange>)>,
}

type Parsed<'a, T> = Result<(&'a str, T), Message>;

impl UnicodeSet {
    /// Whether `text` starts like a UnicodeSet.
    pub fn is_notation(text: &str) -> bool {
        ["[", "\\p{", "\\P{"].iter().any(|opening| text.trim_start().starts_with(opening))
    }

    pub fn parse(text: &str, properties: &Properties) -> Result<Self, Message> {
        match parse_set(text.trim(), properties, 0)? {
            ("", set) => Ok(set),
            (rest, _) => {
                Err(format!("`{}` follows the end of the set; put it all inside one pair of [ ]", excerpt(rest)).into())
            }
        }
    }

    /// The parts of `text` that list characters, each with those characters.
    pub fn members<'a>(text: &'a str, properties: &Properties) -> Vec<(&'a str, Vec<CodeRange>)> {
        let (written, text) = (Self::parse(text, properties).unwrap_or_default().written, text.trim());
        written
            .into_iter()
            .map(|([start, end], ranges)| (&text[text.len() - start..text.len() - end], ranges))
            .collect()
    }

    /// Records that the text from `start` to `end` lists `ranges`.
    fn note_written(&mut self, start: &str, end: &str, ranges: Vec<CodeRange>, follows_run: bool) {
        match self.written.last_mut().filter(|_| follows_run) {
            Some(([_, own_end], own)) => (*own_end, _) = (end.len(), own.extend(ranges)),
            None => self.written.push(([start.len(), end.len()], ranges)),
        }
    }

    fn from_ranges(ranges: Vec<CodeRange>, is_negated: bool) -> Self {
        let ranges = CodeRange::merged(ranges);
        Self { ranges: if is_negated { CodeRange::complement(&ranges) } else { ranges }, ..Self::default() }
    }
}

/// The first few characters of `text`, to quote in a message.
fn excerpt(text: &str) -> String {
    text.chars().take(12).collect()
}

/// Skips leading white space. A no-break space is not skipped, because it is a member of the set.
fn skip_spacing(text: &str) -> &str {
    text.trim_start_matches([' ', '\t', '\n', '\r', '\u{85}', '\u{200E}', '\u{200F}', '\u{2028}', '\u{2029}'])
}

fn parse_set<'a>(text: &'a str, properties: &Properties, depth: usize) -> Parsed<'a, UnicodeSet> {
    let braces = |opening| delimited(tag(opening), take_until("}"), char('}'));
    let query: IResult<&str, &str> =
        alt((delimited(tag("[:"), take_until(":]"), tag(":]")), braces("\\p{"), braces("\\P{"))).parse(text);
    if let Ok((rest, query)) = query {
        let query = query.replace("!=", "≠");
        let is_negated = text.starts_with("\\P") ^ query.starts_with('^') ^ query.contains('≠');
        return Ok((
            rest,
            UnicodeSet::from_ranges(
                codes_with_property(&query.trim_start_matches('^').replace('≠', "="), &properties.data)?,
                is_negated,
            ),
        ));
    }
    if text.starts_with("[:") {
        return Err(format!("`{}` is never closed; end it with `:]`, or write `\\:` for a colon", excerpt(text)).into());
    }
    if depth == MAX_DEPTH {
        return Err(format!("sets are nested deeper than the limit of {MAX_DEPTH}").into());
    }
    let inside = text
        .strip_prefix('[')
        .ok_or_else(|| format!("`{}` does not start a set; write one such as [a-z] or [:Greek:]", excerpt(text)))?;
    let (mut rest, is_negated) = inside.strip_prefix('^').map_or((inside, false), |rest| (rest, true));
    let (mut result, mut follows_group) = (UnicodeSet::default(), false);
    loop {
        rest = skip_spacing(rest);
        let operand = rest
            .strip_prefix(['-', '&'])
            .map(|after| skip_spacing(after.trim_start_matches(['-', '&'])))
            .filter(|after| UnicodeSet::is_notation(after));
        let is_group = operand.is_some() || rest.starts_with('{') || UnicodeSet::is_notation(rest);
        let is_operator = rest.strip_prefix(['-', '&']).is_some_and(|after| !skip_spacing(after).starts_with(']'));
        let follows_run = !follows_group && !result.written.is_empty();
        if std::mem::replace(&mut follows_group, is_group) && is_operator && !is_group {
            return Err(format!("`{}` needs a set after its operator; put that in [ ]", excerpt(rest)).into());
        }
        if let Some(after) = rest.strip_prefix(']') {
            return Ok((
                after,
                UnicodeSet {
                    strings: if is_negated { Vec::new() } else { result.strings },
                    written: result.written,
                    ..UnicodeSet::from_ranges(result.ranges, is_negated)
                },
            ));
        } else if let Some(operand) = operand {
            let is_intersection = rest.starts_with('&');
            let (after, mut other) = parse_set(operand, properties, depth + 1)?;
            result.written.append(&mut other.written);
            result.ranges = CodeRange::without(
                &CodeRange::merged(result.ranges),
                &UnicodeSet::from_ranges(other.ranges, is_intersection).ranges,
            );
            result.strings.retain(|string| other.strings.contains(string) == is_intersection);
            rest = after;
        } else if UnicodeSet::is_notation(rest) {
            let (after, mut other) = parse_set(rest, properties, depth + 1)?;
            result.ranges.append(&mut other.ranges);
            result.strings.append(&mut other.strings);
            result.written.append(&mut other.written);
            rest = after;
        } else {
            let (start, count) = (rest, result.ranges.len());
            rest = parse_member(start, &mut result)?;
            if !is_group {
                result.note_written(start, rest, result.ranges[count..].to_vec(), follows_run);
            }
        }
    }
}

/// Parses one character, range or string and adds it to `result`. Returns the remaining text.
fn parse_member<'a>(text: &'a str, result: &mut UnicodeSet) -> Result<&'a str, Message> {
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut codes = Vec::new();
        while !skip_spacing(rest).starts_with('}') {
            let (after, more) = parse_literal(skip_spacing(rest))?;
            more.iter()
                .for_each(|code| result.note_written(skip_spacing(rest), after, vec![CodeRange::single(*code)], false));
            codes.extend(more);
            rest = after;
        }
        match codes[..] {
            [code] => result.ranges.push(CodeRange::single(code)),
            _ => result.strings.push(codes.iter().filter_map(|code| code.to_char()).collect()),
        }
        return Ok(&skip_spacing(rest)[1..]);
    }
    let (rest, codes) = parse_literal(text)?;
    let end = skip_spacing(rest)
        .strip_prefix('-')
        .map(skip_spacing)
        .filter(|end| !end.starts_with([']', '-']) && !UnicodeSet::is_notation(end));
    match (&codes[..], end.map(parse_literal).transpose()?) {
        ([first], Some((after, last))) => {
            let last = last
                .first()
                .filter(|last| *last >= first)
                .ok_or_else(|| format!("the range at `{}` runs backwards; swap its ends", excerpt(text)))?;
            result.ranges.push(CodeRange::new(*first, *last));
            Ok(after)
        }
        _ => {
            result.ranges.extend(codes.into_iter().map(CodeRange::single));
            Ok(rest)
        }
    }
}

/// Parses one literal character, or one escape. An escape may contain several codes.
fn parse_literal(text: &str) -> Parsed<'_, Vec<CodePoint>> {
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
        return Ok((rest, vec![CodePoint::named(name).ok_or(format!("no character is named `{name}`"))?]));
    }
    let mut characters = text.chars();
    let character = match (characters.next(), text.starts_with('\\').then(|| characters.next()).flatten()) {
        (_, Some('u' | 'U' | 'x' | 'N')) => {
            return Err(format!("`{}` is not a whole escape; write \\u0041 or \\x{{1F600}}", excerpt(text)).into());
        }
        (_, Some('p' | 'P')) => {
            return Err(format!("`{}` is not a whole property; write \\p{{Lu}}", excerpt(text)).into());
        }
        (_, Some('a')) => '\u{7}',
        (_, Some('b')) => '\u{8}',
        (_, Some('v')) => '\u{B}',
        (_, Some('f')) => '\u{C}',
        (_, Some('t')) => '\t',
        (_, Some('n')) => '\n',
        (_, Some('r')) => '\r',
        (_, Some(character)) | (Some(character), None) => character,
        (None, None) => return Err("a [ or { is never closed; add its end".into()),
    };
    Ok((characters.as_str(), vec![character.into()]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::advice::Advice;

    fn members(text: &str, properties: &Properties) -> String {
        let set = UnicodeSet::parse(text, properties).unwrap_or_else(|problem| panic!("{text}: {problem:?}"));
        let singles = set.ranges.iter().flat_map(|range| range.codes()).filter_map(CodePoint::to_char);
        singles.map(String::from).chain(set.strings.iter().map(|string| format!("{{{string}}}"))).collect()
    }

    #[test]
    fn every_form_gives_its_members() {
        for (text, wanted) in [
            ("[]", ""),
            ("[ c a - b ]", "abc"),
            ("[a\u{A0}]", "a\u{A0}"),
            ("[-a]", "-a"),
            ("[[a]-]", "-a"),
            (r"[\u0041 \U00000042 \x43 \x{44} \u{45 46} \N{latin capital letter g}]", "ABCDEFG"),
            (r"[\[ \] \- \\ \: \t \f]", "\t\u{C}-:[\\]"),
            ("[a {ch} {b}]", "ab{ch}"),
            ("[[a-f] - [b-d]]", "aef"),
            ("[[a-f] & [e-z] x]", "efx"),
            ("[[a{ch}{ll}] -- [{ll}]]", "a{ch}"),
            ("[[^b-z] && [a-c]]", "a"),
            (r"[\p{Lu} & [@-Ba]]", "AB"),
            (r"[\P{Lu} & [@-Ba]]", "@a"),
            ("[[:^Letter:] & [@-B]]", "@"),
            ("[[:gc≠Lu:] & [Aa]]", "a"),
            ("[[:gc!=Lu:] & [Aa]]", "a"),
            ("[[:L&:] & [aAª]]", "Aa"),
            ("[[:general category = lowercase-letter:] & [Aa]]", "a"),
            (r"[[[:Greek:] \p{IsHebrew}] & [aαא]]", "αא"),
            (r"[\p{InGreek} & [αϢἀ]]", "αϢ"),
            ("[[:blk=Greek and Coptic:] & [αϢἀ]]", "αϢ"),
            ("[[:scx=Hira:] & [あアー]]", "あー"),
            (r"[[:ccc=230:] & [\u0301\u0323]]", "\u{301}"),
            ("[[:hst=LV:] & [가각]]", "가"),
            ("[[:whitespace:] & [!-~\u{A0}]]", "\u{A0}"),
            ("[[:ID_Start=No:] & [a1]]", "1"),
            ("[[:age=2.1:] & [a€₹]]", "a€"),
            ("[[:age=6.0:] - [:age=5.2:] & [a€₹]]", "₹"),
            (r"[[:age=Unassigned:] & [a\u0378]]", "\u{378}"),
            ("[:name=Euro Sign:]", "€"),
        ] {
            assert_eq!(members(text, &Properties::default()), wanted, "{text}");
        }
    }

    #[test]
    fn the_data_overrules_the_built_in_properties_only_where_it_speaks() {
        let mut properties = Properties::default();
        for (property, code, value) in
            [("gc", 'a', "Lu"), ("WSpace", 'b', "Y"), ("d:tone", 'a', "-1"), ("d:tone", 'b', "1")]
        {
            properties.data.set(property, CodeRange::single(code.into()), value);
        }
        for (text, wanted) in [
            ("[[:Lu:] & [Aab]]", "Aa"),
            ("[[:White_Space:] & [ab\u{A0}]]", "b\u{A0}"),
            ("[:d:tone=1:]", "b"),
            ("[:d:tone:]", "ab"),
        ] {
            assert_eq!(members(text, &properties), wanted, "{text}");
        }
        assert!(
            UnicodeSet::parse("[:d:tone=2:]", &properties)
                .unwrap_err()
                .worded(Advice::in_settings)
                .contains("no character has")
        );
    }

    #[test]
    fn a_faulty_set_is_never_read_as_something_else() {
        for (text, advice) in [
            ("[a", "never closed"),
            ("[[:gc=Mn]]", "end it with `:]`"),
            ("[z-a]", "runs backwards"),
            ("[a][b]", "follows the end"),
            ("[[a-z]-b]", "needs a set"),
            ("[{ab}-{cd}]", "needs a set"),
            (r"[\pL]", "not a whole property"),
            (r"[\u12]", "not a whole escape"),
            ("[:gc:]", "needs a value"),
            ("[:gc=Xx:]", "not a value of General_Category"),
            ("[:scrpt=Greek:]", "did you mean `Script`"),
            (&"[".repeat(99), "limit of 32"),
        ] {
            let problem = UnicodeSet::parse(text, &Properties::default()).unwrap_err().worded(Advice::in_settings);
            assert!(problem.contains(advice), "{text}: {problem}");
        }
    }
}
