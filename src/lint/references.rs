//! Checks cross references, mappings and the codes in comments.

use super::context::Lint;
use crate::{
    advice::{Advice, Message},
    document::{Annotation, Block, EntryKind, Item, Located, Quotes, Rule, SourceLocation, Span, expand},
    unicode::{CodePoint, loose_name},
};

pub(super) fn check(lint: &mut Lint, blocks: &[Block]) {
    for (block, item) in blocks.iter().flat_map(|block| block.items.iter().map(move |item| (block, item))) {
        match item {
            Item::Entry(entry) => {
                let is_proposed = lint.properties.draft_names.contains_key(&entry.code);
                entry.annotations.iter().for_each(|annotation| check_annotation(lint, block, is_proposed, annotation))
            }
            Item::Annotation(annotation) => check_annotation(lint, block, false, annotation),
            Item::Subheader(_) | Item::ColumnBreak => {}
        }
    }
}

fn check_annotation(lint: &mut Lint, block: &Block, is_proposed: bool, annotation: &Located<Annotation>) {
    let location = &annotation.location;
    match &annotation.value {
        Annotation::CrossReference { target, name } => check_reference(lint, *target, name.as_deref(), location),
        Annotation::Decomposition(mapping) | Annotation::Compatibility(mapping) => match mapping.parts() {
            (codes, _) if codes.is_empty() => lint.report(
                Rule::ReferenceTarget,
                location,
                "this mapping has no code; start it with the codes that it maps to, or start a remark with `;`",
            ),
            (codes, name) => {
                let name = Some(name).filter(|name| !name.is_empty() && codes.len() == 1);
                codes.into_iter().for_each(|code| check_reference(lint, code, name, location));
            }
        },
        Annotation::Comment { text, .. } => check_numbers(lint, block, is_proposed, text, location),
        _ => {}
    }
}

fn exists(lint: &Lint, code: CodePoint) -> bool {
    let is_in_data = || lint.properties.data.get("gc", code).is_some_and(|category| category != "Cn");
    code.is_encoded()
        || code.is_noncharacter()
        || lint.document.has_character(code)
        || lint.base.is_some_and(|base| base.has_character(code))
        || is_in_data()
}

/// Checks that there is a character at `target`, and that `name` is its name or one of its aliases.
fn check_reference(lint: &mut Lint, target: CodePoint, name: Option<&str>, location: &SourceLocation) {
    let entry = lint.entry(target);
    let is_called_reserved = name.is_some_and(|name| name.starts_with('<')) && entry.is_some();
    if !exists(lint, target) && !is_called_reserved {
        let message = Advice::GiveBase.after(format!("there is no character at {target}; correct the code, or "));
        return lint.report(Rule::ReferenceTarget, location, message);
    }
    let Some(name) = name else { return };
    let listed_name = entry.filter(|entry| entry.kind != EntryKind::Reserved).map(|entry| entry.name.clone());
    let Some(actual) = listed_name.or_else(|| lint.properties.name(target).filter(|_| !lint.properties.is_translated))
    else {
        return;
    };
    if actual.eq_ignore_ascii_case(name) || name.starts_with('<') {
        return;
    }
    let key = loose_name(name);
    let is_alias = |annotation: &Located<Annotation>| match &annotation.value {
        Annotation::FormalAlias(alias) => loose_name(alias) == key,
        // A control character is referred to by its alias, without the abbreviation at the end.
        Annotation::Alias(alias) => actual.starts_with('<') && loose_name(alias).starts_with(&key),
        _ => false,
    };
    let named = CodePoint::named(name);
    let is_encoded_alias = named == Some(target) && !lint.properties.is_draft(target);
    if loose_name(&actual) != key
        && !is_encoded_alias
        && !entry.is_some_and(|entry| entry.annotations.iter().any(is_alias))
    {
        let other =
            named.filter(|code| *code != target).map(|code| format!(", or the code {code}")).unwrap_or_default();
        let message = format!("{target} is {actual}, not `{name}`; write `{}`{other}", actual.to_lowercase());
        let message = Message::from(message).correcting(name, actual.to_lowercase());
        lint.report(Rule::ReferenceName, location, message);
    }
}

/// Whether `text` ends with what looks like an author's name, as before the year in "Smith 1923" or "Smith, 1923".
fn ends_with_author(text: &str) -> bool {
    let word = text.trim_end_matches([' ', ',']).rsplit([' ', '(']).next().unwrap_or_default();
    word.starts_with(char::is_uppercase)
        && word.ends_with(char::is_lowercase)
        && !["See", "Compare", "Unlike", "Like", "Use"].contains(&word)
}

/// Whether a code of only decimal digits is plainly meant as a code. `before` and `after` are in lowercase.
fn is_cited(lint: &Lint, code: CodePoint, before: &str, after: &str) -> bool {
    const CUES: [&str; 9] =
        ["u+", " see ", " see also ", "like ", " compare ", " cf. ", " similar to ", "case is ", " confused with "];
    // A number of five digits that is not round is seldom a year or a value.
    let is_like_number = code.value() <= 0xFFFF || code.value().is_multiple_of(0x100);
    let is_named =
        || lint.properties.name(code).is_some_and(|name| after.trim_start().starts_with(&name.to_lowercase()));
    !is_like_number
        || CUES.iter().any(|cue| before.ends_with(cue))
        || lint.properties.draft_names.contains_key(&code)
        || is_named()
}

/// Reports numbers in a comment that will be printed with a glyph, but probably do not mean a character.
/// The standard's own comments cite many codes without a cue, so the test is stricter if the character `is_proposed`.
fn check_numbers(lint: &mut Lint, block: &Block, is_proposed: bool, text: &str, location: &SourceLocation) {
    const BEFORE_YEARS: [&str; 15] = [
        " in ", " from ", " before ", " after ", " around ", " about ", " c. ", " ca. ", " dated ", " ad ", " early ",
        " late ", " since ", " until ", " used ",
    ];
    /// These count only for years before 2000, because the codes from 2000 on are punctuation that is often cited.
    const BEFORE_OLD_YEARS: [&str; 2] = [" of ", " ("];
    const AFTER_NUMBERS: [&str; 9] =
        [" ce", " bce", " bc", " ad", " years", " edition", " reform", " orthography", " characters"];
    let spans = expand(text, &Quotes::default());
    let words = |index: Option<usize>| match index.and_then(|index| spans.get(index)) {
        Some(Span::Text(text)) => text.as_str(),
        _ => "",
    };
    let mut follows_year = false;
    for (index, span) in spans.iter().enumerate() {
        let Span::Code(code) = span else { continue };
        let (digits, leading) = (code.to_string(), words(index.checked_sub(1)));
        let (before, after) = (format!(" {}", leading.to_lowercase()), words(Some(index + 1)).to_lowercase());
        let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit()) && !digits.starts_with('0');
        let is_in_block = block.range.contains(*code);
        let is_year = digits.len() == 4 && ("1400".."2040").contains(&digits.as_str());
        let follows = |cues: &[&str]| cues.iter().any(|cue| before.ends_with(cue));
        follows_year = is_year
            && (follows(&BEFORE_YEARS)
                || (follows_year && ["-", "–"].contains(&leading.trim()))
                || (digits.starts_with('1') && (follows(&BEFORE_OLD_YEARS) || ends_with_author(leading))));
        let has_cue = follows_year
            || AFTER_NUMBERS
                .iter()
                .any(|cue| after.strip_prefix(cue).is_some_and(|rest| !rest.starts_with(char::is_alphabetic)));
        let is_word =
            ["FACE", "DEAD", "BEEF", "FEED", "CAFE", "FADE", "DEAF", "BEAD", "DEED", "ADDED", "FACED", "FADED"]
                .contains(&digits.as_str());
        let as_number = |text: String| Message::from(text).correcting(&digits, format!("\\{digits}"));
        let printed = || format!("`{digits}` will be printed as a code with its glyph");
        if (is_decimal && has_cue && !is_in_block) || is_word || (is_decimal && !exists(lint, *code)) {
            lint.report(
                Rule::AccidentalCode,
                location,
                as_number(format!("{}; if it is not one, write `\\{digits}`", printed())),
            );
        } else if is_proposed && is_decimal && !is_in_block && !is_cited(lint, *code, &before, &after) {
            let message = format!("{}; write `\\{digits}` for a number, or `U+{digits}` for a code", printed());
            lint.report(Rule::AccidentalCode, location, as_number(message));
        } else if !exists(lint, *code) && before != " –" && after != "–" && lint.entry(*code).is_none() {
            let message =
                format!("there is no character at {code}; correct the code, or write `\\{code}` if it is not one");
            lint.report(Rule::ReferenceTarget, location, message);
        }
    }
}
