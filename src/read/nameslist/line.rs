//! Parses one line of a names list, without looking at the lines around it.

use nom::{IResult, Parser, bytes::complete::take_until, character::complete::char, sequence::delimited};

use super::{
    annotation::{marker, parse_annotation},
    token::{LineFinding, Repairs, any_code, bad_code, is_glyph_of},
};
use crate::{
    document::{Annotation, Block, Entry, EntryKind, Rule, SourceLocation, Summary, SummaryKind},
    read::bracketed_name::{BRACKETS_ADVICE, name_in_brackets},
    unicode::CodeRange,
};

/// What people type between the fields of a line, in place of a tab.
const SEPARATORS: [char; 11] = ['-', '‐', '‑', '‒', '–', '—', '―', '−', ':', '=', '|'];
const STRAY_SEPARATOR: &str = "the dash or other sign between the fields was left out; type only a tab";
const NO_RANGES: &str = "a names list has no ranges; give each character its own line";

pub(crate) enum ParsedLine<'a> {
    Ignored,
    Title(&'a str),
    Subtitle(&'a str),
    BlockHeader(Block),
    IndexTab,
    Break,
    Subheader(&'a str),
    SummaryHeader(Summary),
    Entry(Entry),
    Annotation(Annotation),
    /// Text with no marker and no tab before it. It may be a continuation of the previous line.
    Unmarked {
        indented: bool,
        text: &'a str,
    },
}

/// Parses one line. `text` must have no trailing white space.
pub(super) fn parse_line<'a>(
    text: &'a str,
    location: &SourceLocation,
    repairs: &Repairs,
) -> Result<ParsedLine<'a>, LineFinding> {
    let body = text.trim_start();
    let indent = &text[..text.len() - body.len()];
    let after_tab = indent.contains('\t');
    if let Some(sidebar) = body.strip_prefix(";;").filter(|_| !after_tab) {
        return Ok(ParsedLine::Annotation(Annotation::Sidebar(sidebar.trim_start().into())));
    }
    if body.is_empty() || body.starts_with(';') {
        return Ok(ParsedLine::Ignored);
    }
    let is_header = body.starts_with('@') && (!after_tab || body.contains('\t'));
    if is_header || is_name_line(body, indent) {
        if !indent.is_empty() {
            repairs.record(Rule::Separator, text, "this line is indented; start it at the margin");
        }
        return if is_header {
            header(body, location, repairs)
        } else {
            entry(body, location, repairs).map(ParsedLine::Entry)
        };
    }
    if after_tab || marker(body).is_some() {
        repairs.tab(text);
        return parse_annotation(body, repairs).map(ParsedLine::Annotation);
    }
    let (first_word, rest) = body.split_once(char::is_whitespace).unwrap_or((body, ""));
    if let Some(finding) = bad_name_line(body).filter(|_| indent.is_empty()) {
        return Err(finding);
    }
    let hex_digits = first_word.chars().filter(char::is_ascii_hexdigit).count();
    let stands_for_code = has_digit(first_word) || first_word.chars().all(char::is_uppercase);
    let is_like_code = stands_for_code && hex_digits >= 2 && first_word.len() <= 10;
    if is_like_code && (is_name(rest.trim_start()) || body.contains('\t')) {
        return Err(bad_code(body));
    }
    match any_code(body) {
        Ok(("", code)) if stands_for_code && indent.is_empty() => {
            Err(LineFinding::syntax("", format!("{code} has no name; add a tab and the name")))
        }
        _ => Ok(ParsedLine::Unmarked { indented: !indent.is_empty(), text: body }),
    }
}

/// The error for a line that starts with a valid code, but does not continue with a tab and a name.
fn bad_name_line(body: &str) -> Option<LineFinding> {
    let (rest, code) = any_code(body).ok()?;
    let advice = if rest.starts_with(';') && rest.matches(';').count() > 2 {
        "this is a UnicodeData line; put those in a file of their own, and give both files".into()
    } else if !is_name(rest.rsplit_once('\t').or(rest.split_once(' '))?.1.trim_start()) {
        return None;
    } else if any_code(rest.trim_start_matches(['.', '-', '–'])).is_ok() {
        NO_RANGES.into()
    } else {
        format!("a tab must follow the code; write `{code}<tab>NAME`")
    };
    Some(LineFinding::syntax(rest, advice))
}

fn is_name(text: &str) -> bool {
    let name = text.split('(').next().unwrap_or_default();
    text.starts_with('<') || (name.contains(char::is_uppercase) && !name.contains(char::is_lowercase))
}

/// Whether this is a name line. Comments and wrapped notices may also start with a code, so a line with irregular tabs
/// counts only if the rest looks like a name.
fn is_name_line(body: &str, indent: &str) -> bool {
    let Ok((rest, _)) = any_code(body) else { return false };
    let name = rest.trim_start();
    let gap = &rest[..rest.len() - name.len()];
    match (gap.contains('\t'), indent.contains('\t')) {
        (true, false) => true,
        (false, true) => false,
        _ => !gap.is_empty() && is_name(name),
    }
}

fn entry(text: &str, location: &SourceLocation, repairs: &Repairs) -> Result<Entry, LineFinding> {
    let (rest, code) = repairs.code(text)?;
    let is_own_glyph = rest.split_whitespace().next().is_some_and(|word| !word.is_ascii() && is_glyph_of(word, code));
    let mut full = match after_separator(rest).filter(|_| !is_own_glyph) {
        Some(name) if any_code(name).is_ok() && name.split(' ').next().is_some_and(has_digit) => {
            return Err(LineFinding::syntax(rest, NO_RANGES));
        }
        Some(name) => {
            repairs.record(Rule::Separator, rest, STRAY_SEPARATOR);
            name
        }
        None => repairs.tab(rest),
    };
    let pasted = full.split_once(char::is_whitespace).filter(|(word, _)| !word.is_ascii() && is_glyph_of(word, code));
    if let Some((_, name)) = pasted {
        repairs.record(Rule::Marker, full, "the character itself was left out of its name; delete it");
        full = after_separator(name).unwrap_or(name.trim_start());
    }
    let unstarred = full.strip_suffix(" *").map_or(full, str::trim_end);
    let name = split_parenthesis(unstarred).map_or(unstarred, |(name, _)| name);
    let iso_comment = Some(full[name.len()..].trim_start()).filter(|comment| !comment.is_empty());
    let bare = name_in_brackets(code, name);
    bare.inspect(|_| repairs.record(Rule::NameSyntax, name, BRACKETS_ADVICE));
    let name = bare.unwrap_or(name);
    let entry = Entry::new(code, name.into(), EntryKind::of(code, name), location);
    Ok(Entry { iso_comment: iso_comment.map(Into::into), ..entry })
}

/// The text after a leading separator that stands alone, as the dash of `E000 - NAME` does.
fn after_separator(text: &str) -> Option<&str> {
    let (word, rest) = text.trim_start().split_once(char::is_whitespace)?;
    word.chars().all(|c| SEPARATORS.contains(&c)).then(|| rest.trim_start())
}

/// The text before a final separator that stands alone.
fn before_separator(text: &str) -> Option<&str> {
    let (rest, word) = text.rsplit_once(char::is_whitespace)?;
    word.chars().all(|c| SEPARATORS.contains(&c)).then(|| rest.trim_end())
}

fn has_digit(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_digit())
}

/// Splits `Name (remark)`.
fn split_parenthesis(text: &str) -> Option<(&str, &str)> {
    let (name, remark) = text.strip_suffix(')')?.rsplit_once(" (")?;
    Some((name.trim_end(), remark))
}

fn header<'a>(text: &'a str, location: &SourceLocation, repairs: &Repairs) -> Result<ParsedLine<'a>, LineFinding> {
    let markers = ["@@@+", "@@@~", "@@@", "@@+", "@@~", "@@", "@+", "@~", "@"];
    let marked = markers.into_iter().find_map(|marker| Some((marker, text.strip_prefix(marker)?)));
    let (marker, rest) = marked.ok_or_else(|| LineFinding::syntax(text, "a header starts with `@`"))?;
    if rest.starts_with(['@', '+', '~']) {
        let message = "unknown marker; use `@` for a subheader, `@+` for a notice or `@@` for a block";
        return Err(LineFinding::syntax(text, message));
    }
    let body = repairs.tab(rest);
    Ok(match marker {
        "@@" if body.is_empty() => ParsedLine::Break,
        "@@" => ParsedLine::BlockHeader(block_header(body, location, repairs)?),
        "@@+" if body.is_empty() => ParsedLine::IndexTab,
        "@@+" => {
            let message = "`@@+` starts an index tab and takes no text; it was read as a notice, so write `@+`";
            repairs.record(Rule::Marker, text, message);
            ParsedLine::Annotation(notice(body))
        }
        "@~" => ParsedLine::SummaryHeader(summary(SummaryKind::Variations, body, repairs)?),
        "@@~" => ParsedLine::SummaryHeader(summary(SummaryKind::Alternates, body, repairs)?),
        "@@@~" => ParsedLine::SummaryHeader(summary(SummaryKind::Mixed, body, repairs)?),
        _ if body.is_empty() => {
            let message = format!("nothing follows the `{marker}`; add the text or delete the line");
            repairs.record(Rule::Marker, text, message);
            ParsedLine::Ignored
        }
        "@@@" => ParsedLine::Title(body),
        "@@@+" => ParsedLine::Subtitle(body),
        "@+" => ParsedLine::Annotation(notice(body)),
        _ => ParsedLine::Subheader(body),
    })
}

fn notice(body: &str) -> Annotation {
    match body.strip_prefix(['*', '•']).filter(|rest| rest.starts_with(char::is_whitespace)) {
        Some(text) => Annotation::Notice { bulleted: true, text: text.trim_start().into() },
        None => Annotation::Notice { bulleted: false, text: body.into() },
    }
}

fn block_header(body: &str, location: &SourceLocation, repairs: &Repairs) -> Result<Block, LineFinding> {
    let form = "a block header is `@@<tab>FIRST<tab>Name<tab>LAST`, such as `@@<tab>0370<tab>Greek<tab>03FF`";
    let incomplete = |at| LineFinding::syntax(at, form);
    let (rest, first) = repairs.code(body)?;
    let name_and_last = repairs.tab(rest);
    let label = name_and_last.trim_end_matches(|c: char| !c.is_whitespace()).trim_end();
    let last_field = repairs.tab(&name_and_last[label.len()..]);
    let digits = last_field.chars().filter(|c| c.is_ascii_hexdigit() || "XxYy".contains(*c)).count();
    if label.is_empty() || !rest.starts_with(char::is_whitespace) || digits < 3 {
        return Err(incomplete(last_field));
    }
    let (after, last) = repairs.code(last_field)?;
    if !after.is_empty() {
        return Err(incomplete(after));
    }
    CodeRange::new(first, last).check_ends().map_err(|problem| LineFinding::syntax(last_field, problem))?;
    if last < first {
        let message = format!("the block ends at {last}, before its start {first}; swap the two codes");
        return Err(LineFinding::syntax(last_field, message));
    }
    let bare = after_separator(label).unwrap_or(label);
    let bare = before_separator(bare).unwrap_or(bare);
    if bare != label {
        repairs.record(Rule::Separator, rest, STRAY_SEPARATOR);
    }
    let (name, iso_name) = split_parenthesis(bare).map_or((bare, None), |(name, iso)| (name, Some(iso.into())));
    Ok(Block { iso_name, ..Block::new(CodeRange::new(first, last), name.into(), location.clone()) })
}

fn summary(kind: SummaryKind, body: &str, repairs: &Repairs) -> Result<Summary, LineFinding> {
    let mut summary = Summary::automatic(kind);
    let mut title = body;
    if let Some(rest) = body.strip_prefix('!').map(str::trim_start) {
        let list: IResult<&str, &str> = delimited(char('{'), take_until("}"), char('}')).parse(rest);
        title = match list {
            Ok((title, _)) => {
                let mut codes = rest[1..].trim_start();
                while !codes.starts_with('}') {
                    let (after, selector) = repairs.code(codes)?;
                    summary.hidden_selectors.push(selector);
                    codes = after.trim_start();
                }
                title.trim_start()
            }
            Err(_) if rest.starts_with('{') => {
                return Err(LineFinding::syntax(rest, "the list of selectors is not closed; write `!{FE0E FE0F}`"));
            }
            Err(_) => {
                summary.suppressed = true;
                rest
            }
        };
    }
    summary.title = Some(title.to_owned()).filter(|title| !title.is_empty());
    Ok(summary)
}
