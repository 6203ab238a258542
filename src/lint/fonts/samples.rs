//! Reports what is wrong in a sample word.

use std::sync::Arc;

use icu_properties::{
    CodePointMapData,
    props::{NamedEnumeratedProperty, Script},
};
use rustc_hash::FxHashMap;

use super::font_rules::{has_doubled_glyph, unused_rules};
use crate::{
    document::{Diagnostic, Rule, SourceLocation},
    font::{GivenFont, SampleText},
    unicode::{CodePoint, Sequence, encoded_script},
};

pub(crate) fn sample_findings(sample: &SampleText, location: &SourceLocation) -> Vec<Diagnostic> {
    let runs = sample.runs(0..sample.text.len());
    let mistake = [mistyped_codes, typed_keys, missing_glyph, foreign_letter].iter().find_map(|find| find(sample));
    let undrawn = mistake.map(|message| (Rule::MissingGlyph, message));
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
    let mixed = sample.cut_off_marks().into_iter().take(1).map(|mark| {
        let message = format!(
            "{mark} and its letter come from two fonts, so its place is only estimated; put both into one font"
        );
        (Rule::MixedFonts, message)
    });
    let faults = undrawn.into_iter().chain(broken).chain(mixed).chain(unknown);
    let shaped = || runs.iter().filter_map(|run| Some((run.face.as_ref()?, &run.glyphs)));
    let doubled = shaped().find(|(face, glyphs)| has_doubled_glyph(face, sample.text, glyphs)).map(|(face, _)| {
        let message = format!(
            "{} has a contextual rule that codechart cannot run rightly, so one glyph of this sample may be doubled and \
             another lost; compare the sample with a browser",
            face.origin
        );
        (Rule::UnusedRules, message)
    });
    // The user's own fonts are reported once for the whole chart.
    let is_given = |face| sample.fonts.given.iter().any(|font| Arc::ptr_eq(&font.face, face));
    let others = shaped().filter(|(face, _)| !is_given(face));
    let unused = others.filter_map(|(face, _)| unused_rules(face, sample.properties, location)).take(1);
    faults.chain(doubled).map(|(rule, message)| Diagnostic::new(rule, location, message)).chain(unused).collect()
}

fn mistyped_codes(sample: &SampleText) -> Option<String> {
    let text = sample.text;
    let is_proposed = |word: &str| {
        let code = CodePoint::from_standard_hex(&word.to_uppercase());
        code.is_some_and(|code| sample.properties.draft_names.contains_key(&code))
    };
    let has_proposed_code = text.split(|c: char| !c.is_ascii_alphanumeric()).any(is_proposed);
    let is_like_code =
        |word: &str| (3..=8).contains(&word.len()) && word.is_ascii() && word.contains(|c: char| c.is_ascii_digit());
    let is_like_codes =
        text.split_whitespace().all(is_like_code) && text.split_whitespace().any(|word| word.len() >= 4);
    let problem = text.parse::<Sequence>().err().filter(|_| is_like_codes || has_proposed_code)?;
    Some(format!("this sample is printed as it is typed, since {problem}"))
}

/// The keys of a font are encoded characters too, so they are not taken for the proposed ones that have their glyphs.
fn typed_keys(sample: &SampleText) -> Option<String> {
    let (drafts, text) = (&sample.properties.draft_names, sample.text.trim());
    if text.is_empty() || text.chars().any(|c| drafts.contains_key(&c.into())) {
        return None;
    }
    let keys_of = |font: &GivenFont| font.keys(drafts.keys().copied(), |key| drafts.contains_key(&key));
    let keys = FxHashMap::from_iter(sample.fonts.given.iter().rev().flat_map(keys_of));
    let meant = |key: CodePoint| if key == ' '.into() { Some(key) } else { keys.get(&key).copied() };
    let codes = Sequence(text.chars().map(|key| meant(key.into())).collect::<Option<_>>()?);
    Some(format!("this sample has the keys of your font, and not your characters; write `{codes}`"))
}

fn missing_glyph(sample: &SampleText) -> Option<String> {
    let mut codes = sample.text.chars().map(CodePoint::from);
    let code =
        codes.find(|code| !sample.properties.is_invisible(*code) && sample.fonts.plain_glyph(*code).is_none())?;
    Some(format!("no font has a glyph for {code} in this sample; correct the code, or add the glyph to your font"))
}

/// Finds a letter of an encoded script inside a word of a new script. A code that lost a digit gives such a letter.
fn foreign_letter(sample: &SampleText) -> Option<String> {
    let properties = sample.properties;
    let is_of_new_script = |c: char| {
        let script = properties.value("sc", c.into()).filter(|_| properties.draft_names.contains_key(&c.into()));
        script.is_some_and(|name| !["Common", "Inherited"].contains(&name.as_str()) && encoded_script(&name).is_none())
    };
    let foreign = |c: char| {
        let script = CodePointMapData::<Script>::new().get(c);
        let is_own = c.is_ascii() || properties.is_draft(c.into()) || sample.fonts.is_given(c.into());
        (!is_own && c.is_alphabetic() && ![Script::Common, Script::Inherited].contains(&script)).then_some((c, script))
    };
    let words = sample.text.split_whitespace().filter(|word| word.chars().any(is_of_new_script));
    let (letter, script) = words.flat_map(str::chars).find_map(foreign)?;
    let (code, script) = (CodePoint::from(letter), script.long_name());
    Some(format!(
        "{code} is a letter of the script {script}, in a word of your script; check its code for a lost digit"
    ))
}
