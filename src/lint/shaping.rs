//! Reports what is wrong or guessed in the shaping of samples and signs.

use crate::{
    derive::{Derivation, Derived},
    document::{Diagnostic, Rule, SourceLocation},
    font::SampleText,
    unicode::{CodePoint, Sequence},
};

pub(crate) fn sample_findings(sample: &SampleText, location: &SourceLocation) -> Vec<Diagnostic> {
    let (text, runs) = (sample.text, sample.runs(0..sample.text.len()));
    let undrawn = mistyped_codes(text).or_else(|| missing_glyph(sample)).map(|message| (Rule::MissingGlyph, message));
    let broken = sample.stray_mark().map(CodePoint::from).map(|mark| {
        let message = format!(
            "{mark} cannot stand at this place in a syllable, so other programs will draw a dotted circle; type the consonant, \
             any nukta, the vowel sign and other signs in this order, or correct its `InSC` and `InPC`"
        );
        (Rule::BrokenSyllable, message)
    });
    let tags = Vec::from_iter(
        runs.iter().filter_map(|run| run.face.as_ref()).flat_map(|face| face.shaper().rules().feature_tags()),
    );
    let unknown = sample.features.iter().filter(|(tag, _)| !tags.contains(tag) && tag != b"kern").map(|(tag, _)| {
        let [tag, known] = [&[*tag][..], &tags]
            .map(|tags| Vec::from_iter(tags.iter().map(|tag| String::from_utf8_lossy(tag))).join(", "));
        let known = if known.is_empty() { "none".into() } else { known };
        (Rule::UnknownFeature, format!("the font has no feature `{tag}`, so this setting does nothing; it has {known}"))
    });
    undrawn
        .into_iter()
        .chain(broken)
        .chain(unknown)
        .map(|(rule, message)| Diagnostic::new(rule, location, message))
        .collect()
}

fn mistyped_codes(text: &str) -> Option<String> {
    let is_like_code =
        |word: &str| (3..=8).contains(&word.len()) && word.is_ascii() && word.contains(|c: char| c.is_ascii_digit());
    let is_like_codes =
        text.split_whitespace().all(is_like_code) && text.split_whitespace().any(|word| word.len() >= 4);
    let problem = text.parse::<Sequence>().err().filter(|_| is_like_codes)?;
    Some(format!("this sample is printed as it is typed, since {problem}"))
}

fn missing_glyph(sample: &SampleText) -> Option<String> {
    let mut codes = sample.text.chars().map(CodePoint::from);
    let code =
        codes.find(|code| !sample.properties.is_invisible(*code) && sample.fonts.plain_glyph(*code).is_none())?;
    Some(format!("no font has a glyph for {code} in this sample; write it with the proposed codes"))
}

/// Reports a spacing sign that is drawn on one side of its circle by a guess.
pub(crate) fn guessed_side(sign: &Derivation, position: &Derived) -> Option<Diagnostic> {
    let Derived { value, reason, .. } = position;
    let message = format!(
        "{} is drawn as a sign of the position {value}, which is a guess ({reason}); confirm or correct it in the \
         project, with `InPC = \"{value}\"` under `[[properties]]`",
        sign.code
    );
    position.is_doubtful.then(|| Diagnostic::new(Rule::GuessedSide, &sign.location, message))
}
