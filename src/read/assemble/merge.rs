//! Joins the annotations that a draft gives an encoded character to the published ones.

use crate::{
    document::{Annotation, Diagnostic, Entry, Located, Request, Rule, SourceLocation},
    read::nameslist::ListLine,
    unicode::{CodePoint, Property, Sequence, name_key},
};

/// The annotations of `old` with those of `entry`, after its requests.
pub(super) fn merged_annotations(
    entry: &Entry,
    old: &Entry,
    findings: &mut Vec<Diagnostic>,
) -> Vec<Located<Annotation>> {
    let mut merged = old.annotations.clone();
    for own in &entry.annotations {
        let (wanted, replacement) = match own.value.request() {
            Some(Request::NewGlyph) => continue,
            Some(Request::Remove(wanted)) => (wanted, None),
            Some(Request::Replace(wanted, text)) => (wanted, Some(text)),
            None => {
                if !merged.iter().any(|known| is_repeated(&own.value, &known.value, entry.code)) {
                    let place = merged.iter().rposition(|known| rank(&known.value) <= rank(&own.value));
                    merged.insert(place.map_or(0, |index| index + 1), own.clone());
                }
                continue;
            }
        };
        let outcome = find(wanted, &merged, entry.code).and_then(|index| {
            refuse_if_stable(&merged[index].value, entry.code)?;
            match new_text(&merged[index].value, wanted, replacement)? {
                Some(text) => merged[index] = replaced(&merged[index].value, &text, &own.location)?,
                None => _ = merged.remove(index),
            }
            Ok(())
        });
        findings.extend(outcome.err().map(|(rule, message)| Diagnostic::new(rule, &own.location, message)));
    }
    merged
}

type Refusal = (Rule, String);

/// The place of a kind of annotation in a published entry.
fn rank(annotation: &Annotation) -> u8 {
    match annotation {
        Annotation::FormalAlias(_) => 0,
        Annotation::Alias(_) => 1,
        Annotation::CrossReference { .. } | Annotation::FreeCrossReference(_) => 3,
        Annotation::Variation(_) => 4,
        Annotation::Decomposition(_) | Annotation::Compatibility(_) => 5,
        _ => 2,
    }
}

/// Whether `own` says nothing that `known` does not. A line of UnicodeData spells some things in another way.
fn is_repeated(own: &Annotation, known: &Annotation, code: CodePoint) -> bool {
    use Annotation::*;
    match (own, known) {
        (CrossReference { target, .. }, CrossReference { target: other, .. }) => target == other,
        (Decomposition(own), Decomposition(known)) | (Compatibility(own), Compatibility(known)) => {
            own.parts().0 == known.parts().0 && own.tag == known.tag
        }
        (Alias(_), Alias(_)) if code.is_control() => true,
        _ => own == known,
    }
}

/// The marker and the text of an annotation, as a names list has them.
fn spelt(annotation: &Annotation) -> (&'static str, String) {
    match annotation {
        Annotation::Alias(text) => ("= ", text.clone()),
        Annotation::FormalAlias(text) => ("% ", text.clone()),
        Annotation::Comment { bulleted, text } | Annotation::Notice { bulleted, text } => {
            (if *bulleted { "* " } else { "" }, text.clone())
        }
        Annotation::CrossReference { target, name: Some(name) } => ("x ", format!("({name} - {target})")),
        Annotation::CrossReference { target, name: None } => ("x ", target.to_string()),
        Annotation::FreeCrossReference(text) => ("x ", text.clone()),
        Annotation::Decomposition(mapping) => (": ", mapping.text.clone()),
        Annotation::Compatibility(mapping) => ("# ", mapping.text.clone()),
        Annotation::Variation(own) => ("~ ", format!("{} {}", own.printed_codes(), own.description())),
        Annotation::Sidebar(text) | Annotation::Unreadable(text) => ("", text.clone()),
    }
}

fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty() && *word != "U");
    words.map(name_key).collect()
}

fn has_marker(text: &str) -> bool {
    ["= ", "% ", "* ", "x ", "~ ", "# "].iter().any(|marker| text.starts_with(marker))
}

/// What is to stand in the place of `old`, if anything. The words that a request does not mention are not lost.
fn new_text(old: &Annotation, wanted: &str, replacement: Option<&str>) -> Result<Option<String>, Refusal> {
    let (text, sought) = (spelt(old).1, words(wanted));
    let is_prose = matches!(old, Annotation::Alias(_) | Annotation::Comment { .. } | Annotation::Notice { .. });
    let kept = [sought.clone(), words(replacement.unwrap_or_default())].concat();
    let is_whole = replacement.is_some_and(|new| new.is_empty() || has_marker(new));
    if !is_prose || is_whole || words(&text).iter().all(|word| kept.contains(word)) {
        return Ok(replacement.map(Into::into));
    }
    let Some(new) = replacement else {
        // One item of a list, such as a language or an alias, goes alone.
        let others = Vec::from_iter(text.split(", ").filter(|item| words(item) != sought));
        return Ok(Some(others.join(", ")).filter(|rest| *rest != text));
    };
    let wanted = wanted.trim_start_matches(['*', '=', ' ']).trim_matches(['"', '“', '”']).to_ascii_lowercase();
    let lower = text.to_ascii_lowercase();
    let is_alone = |(at, found): &(usize, &str)| {
        !lower[..*at].ends_with(char::is_alphanumeric) && !lower[at + found.len()..].starts_with(char::is_alphanumeric)
    };
    match Vec::from_iter(lower.match_indices(&wanted).filter(is_alone))[..] {
        [(at, found)] => Ok(Some(format!("{}{new}{}", &text[..at], &text[at + found.len()..]))),
        _ => Err((
            Rule::UnknownAnnotation,
            format!("`{wanted}` is not at one place in `{text}`; copy the whole annotation"),
        )),
    }
}

/// The index of the annotation that is `wanted`: as a whole, or else by some of its words.
fn find(wanted: &str, annotations: &[Located<Annotation>], code: CodePoint) -> Result<usize, Refusal> {
    let sought = words(wanted.strip_prefix("x ").unwrap_or(wanted));
    let lines = Vec::from_iter(annotations.iter().map(|own| spelt(&own.value)));
    let matching = |test: &dyn Fn(&[String]) -> bool| {
        Vec::from_iter((0..lines.len()).filter(|index| !sought.is_empty() && test(&words(&lines[*index].1))))
    };
    let whole = matching(&|own| own == sought);
    let found = if whole.is_empty() { matching(&|own| sought.iter().all(|word| own.contains(word))) } else { whole };
    let quoted = |indices: Vec<usize>| {
        Vec::from_iter(indices.into_iter().map(|index| format!("`{}{}`", lines[index].0, lines[index].1))).join(", ")
    };
    let message = match found[..] {
        [index] => return Ok(index),
        [] if lines.is_empty() => format!("{code} has no annotations in the base; remove this line"),
        [] => format!("{code} has no annotation `{wanted}`; copy one of these: {}", quoted((0..lines.len()).collect())),
        _ => format!("`{wanted}` fits several annotations of {code}; copy one of them whole: {}", quoted(found)),
    };
    Err((Rule::UnknownAnnotation, message))
}

fn refuse_if_stable(annotation: &Annotation, code: CodePoint) -> Result<(), Refusal> {
    let (what, policy) = match annotation {
        Annotation::FormalAlias(_) => ("a formal alias", "Formal Name Alias Stability Policy"),
        Annotation::Decomposition(mapping) | Annotation::Compatibility(mapping)
            if Property::Decomposition.built_in(code) == Some(Sequence(mapping.parts().0).to_string()) =>
        {
            ("the decomposition", "Normalization Stability Policy")
        }
        _ => return Ok(()),
    };
    Err((Rule::Stability, format!("this would change {what} of {code}, which the {policy} forbids; remove this line")))
}

/// An annotation with `text`, and of the same kind as `old` unless the text starts with a marker.
fn replaced(old: &Annotation, text: &str, location: &SourceLocation) -> Result<Located<Annotation>, Refusal> {
    let has_marker = has_marker(text);
    let line = format!("\t{}{text}", if has_marker { "" } else { spelt(old).0 });
    let new = match old {
        _ if text.is_empty() => None,
        Annotation::Comment { bulleted, .. } if !has_marker => {
            Some(Annotation::Comment { bulleted: *bulleted, text: text.into() })
        }
        Annotation::Notice { bulleted, .. } if !has_marker => {
            Some(Annotation::Notice { bulleted: *bulleted, text: text.into() })
        }
        _ => ListLine::parse((location.clone(), &line)).annotation().cloned(),
    };
    let advice = "the new text is missing or cannot be read; write `replace: OLD TEXT with: NEW TEXT`";
    new.map(|new| Located::new(new, location)).ok_or((Rule::UnknownAnnotation, advice.into()))
}
