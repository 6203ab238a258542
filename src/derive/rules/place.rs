//! The properties that mostly follow from a character's block: its width, its orientation and the scripts that use it.

use icu_properties::props::{BinaryProperty, EmojiPresentation};

use crate::{
    derive::{
        derived::{Derived, doubtful, sure},
        kin::Closeness,
        script::ProposedScript,
        subject::Subject,
    },
    unicode::{CodePoint, Property},
};

/// The vote of its block, in which those of its own category count first.
fn as_in_block(subject: &Subject, property: Property) -> Option<Derived> {
    let in_block = || subject.kin.as_ref()?.vote(Closeness::Place, property, |own| own.is_in_block);
    let in_script = || subject.as_kin(Closeness::Place, property, |own| own.has_same_script);
    let of_kind = subject.as_kin(Closeness::Place, property, |own| own.is_in_block);
    // Mathematical signs are set alike wherever they are.
    let of_operators = || subject.as_kin(Closeness::Name, property, |own| own.has_same_script);
    (subject.category() == "Sm").then(of_operators).flatten().or(of_kind).or_else(in_block).or_else(in_script)
}

fn is_ideograph(subject: &Subject) -> bool {
    subject.says(&["IDEOGRAPH"]).is_some()
}

pub(super) fn width(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    // An emoji is wide in any block, and only its name shows what it is.
    let by_name = subject.as_kin(Closeness::Name, Property::Width, |own| own.has_same_noun && own.has_same_script);
    let as_emoji =
        by_name.filter(|vote| vote.model.and_then(CodePoint::to_char).is_some_and(EmojiPresentation::for_char));
    Some(match as_in_block(subject, Property::Width) {
        Some(vote) if vote.value == "N" && as_emoji.is_some() => Derived { is_doubtful: true, ..as_emoji? },
        // Only the characters of old character sets have these widths.
        Some(vote) if ["A", "Na", "H", "F"].contains(&&*vote.value) => {
            let is_newer = |width: String| ["N", "W"].contains(&width.as_str());
            let newer = subject
                .as_kin(Closeness::Place, Property::Width, |own| own.is_in_block && is_newer(own.get(Property::Width)));
            newer.unwrap_or(sure("N", "it is in no East Asian character set"))
        }
        Some(vote) => vote,
        None if is_ideograph(subject) => doubtful("W", "ideographs are wide"),
        None => sure("N", "it is in no East Asian character set"),
    })
}

pub(super) fn orientation(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    as_in_block(subject, Property::Orientation).or_else(|| {
        Some(match is_ideograph(subject) {
            true => doubtful("U", "ideographs stay upright in a vertical line"),
            false => sure("R", "most scripts are turned in a vertical line"),
        })
    })
}

pub(super) fn script_extensions(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let voters = subject.kin.as_ref().filter(|_| script.is_common)?.closest(Closeness::Place, |own| own.is_in_block);
    let scripts = voters.first()?.get(Property::ScriptExtensions);
    // Which scripts use a character is a fact that only the author knows, unless its whole block serves them.
    let is_shared = voters.iter().all(|own| own.get(Property::ScriptExtensions) == scripts);
    (is_shared && !["Zyyy", "Zinh"].contains(&scripts.as_str())).then_some(())?;
    as_in_block(subject, Property::ScriptExtensions)
}

/// Of the characters that belong to no script, the nonspacing marks are Inherited, and the others are Common.
pub(super) fn reconcile_script(subject: &mut Subject) {
    // The script was chosen before the category was known. Symbols are often Common among the letters of a script.
    let as_kind = subject.as_kin(Closeness::Place, Property::Script, |own| own.is_in_block && own.has_same_script);
    let is_symbol = subject.category().starts_with('S');
    if let Some((script, vote)) = subject.derived_mut(Property::Script).filter(|own| !own.is_stated).zip(as_kind)
        && vote.value == "Common"
        && is_symbol
        && (script.model.is_some() || !vote.is_doubtful)
    {
        *script = vote;
    }
    let (wrong, right) = match subject.category() {
        "Mn" | "Me" => ("Common", sure("Inherited", "it is a nonspacing mark that names no script")),
        _ => ("Inherited", sure("Common", "it names no script, and is not a nonspacing mark")),
    };
    if let Some(script) = subject.derived_mut(Property::Script).filter(|own| !own.is_stated && own.value == wrong) {
        *script = Derived { is_doubtful: script.is_doubtful, ..right };
    }
}
