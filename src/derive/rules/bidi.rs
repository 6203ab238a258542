//! The bidi class, and mirroring.

use super::ink::is_symmetric;
use crate::{
    derive::{
        derived::{Derived, doubtful, like, sure},
        kin::Closeness,
        remarks::{Remarks, sentences},
        script::ProposedScript,
        subject::{Decider, Subject, has_words},
    },
    unicode::{CodePoint, Properties, Property, area_direction},
};

const STRONG: [&str; 3] = ["L", "R", "AL"];

pub(super) fn bidi_class<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    let letters = direction(script);
    Box::new(move |subject: &Subject| {
        let code = subject.code();
        // A placeholder or a private-use code lies in no area, and only its kin know its direction.
        let area = Some(area_direction(code)).filter(|_| !code.is_placeholder() && !code.is_private_use());
        let fits = |class: &str| !STRONG.contains(&class) || area.is_none_or(|area| area == class);
        let as_kin = || {
            subject.as_kin(Closeness::Place, Property::BidiClass, |own| {
                let class = own.get(Property::BidiClass);
                // A letter runs as its script does, also at a code that is badly chosen.
                let is_misplaced = script.encoded.is_some()
                    && subject.is_letter()
                    && own.has_same_script
                    && own.get(Property::Script) == subject.get(Property::Script)
                    && (area == Some("L")) != (class == "L");
                (own.is_in_block || own.has_same_script) && (fits(&class) || is_misplaced)
            })
        };
        let first_part = subject
            .entry
            .decomposition()
            .filter(|own| own.tag.is_none())
            .and_then(|own| own.parts().0.first().copied());
        let as_first_part = first_part.filter(|part| script.precedents.knows(*part) && script.find(*part).is_none());
        let as_first_part = as_first_part.and_then(|part| Some(like(Property::BidiClass.built_in(part)?, part)));
        Some(match subject.category() {
            "Mn" | "Me" => sure("NSM", "it is a nonspacing mark"),
            "Ps" | "Pe" | "Pi" | "Pf" => sure("ON", "a bracket or quotation mark has no direction"),
            category => {
                as_first_part.filter(|own| own.value != "NSM").or_else(as_kin).unwrap_or_else(|| match category {
                    "Pd" => sure("ON", "a dash has no direction"),
                    "Sc" => sure("ET", "it is a currency sign"),
                    "Zs" => sure("WS", "it is a space"),
                    _ if script.is_common && !subject.is_letter() => {
                        sure("ON", "a symbol of no script has no direction")
                    }
                    "Nd" if letters.value != "L" => {
                        let other =
                            "it runs as the letters do; give AN if the highest digit of a number is on the left";
                        Remarks::in_comments(subject, &[("left to right", "AN")])
                            .weighed_with(|| doubtful(letters.value.clone(), other))
                    }
                    _ => area
                        .filter(|_| subject.kin.is_some())
                        .map_or(letters.clone(), |area| sure(area, "its code is in an area of this direction")),
                })
            }
        })
    })
}

/// The class of the script's letters.
fn direction(script: &ProposedScript) -> Derived {
    let is_right_to_left = |class: &str| ["R", "AL"].contains(&class);
    let mut stated =
        script.subjects.iter().filter(|subject| subject.is_letter()).map(|letter| letter.get(Property::BidiClass));
    if let Some(class) = stated.find(|class| *class == "L" || is_right_to_left(class)) {
        return sure(class.to_owned(), "you gave this class to another letter of the script");
    }
    let first = script.subjects.first();
    let of_area = first.map(|first| area_direction(first.code())).filter(|class| is_right_to_left(class));
    // What a sentence says from a word such as "numbers" on is not about the letters.
    let about_letters = sentences(&script.notices).map(|sentence| {
        let digits = ["number", "numbers", "digits", "numerals"].into_iter().filter(|word| has_words(sentence, word));
        &sentence[..digits.filter_map(|word| sentence.find(word)).min().unwrap_or(sentence.len())]
    });
    let phrases = [("right to left", of_area.unwrap_or("R")), ("left to right", "L")];
    let remarks = Remarks::of("notice", about_letters, &phrases, first.map_or("", |first| &first.entry.name));
    match of_area {
        Some(class) => match remarks.weighed_with(|| sure(class, "its code is in a right-to-left area")) {
            said if said.value == "L" => {
                doubtful("L", format!("{}, though its code is in a right-to-left area", said.reason))
            }
            derived => derived,
        },
        None => {
            // Many drafts have no final codes yet, so here any notice counts for more than the area.
            let derived = remarks.weighed_with(|| doubtful("L", "its code is outside the right-to-left areas"));
            Derived { is_doubtful: derived.is_disputed, ..derived }
        }
    }
}

/// The character that the name describes as the mirror image, or the other bracket of a pair.
fn partner(script: &ProposedScript, subject: &Subject) -> Option<(CodePoint, &'static str)> {
    #[rustfmt::skip]
    const OPPOSITES: [[&str; 2]; 6] = [
        ["LEFT", "RIGHT"], ["OPENING", "CLOSING"], ["LESS", "GREATER"], ["SUBSET", "SUPERSET"], ["PRECEDES", "SUCCEEDS"],
        ["BEGIN", "END"],
    ];
    let (wanted, step) = match subject.category() {
        "Ps" => ("Pe", 1),
        "Pe" => ("Ps", -1),
        category => (category, 0),
    };
    let image_of = |own: &Subject| {
        let opposite =
            |word| OPPOSITES.iter().find_map(|pair| Some(pair[1 - pair.iter().position(|own| *own == word)?]));
        let words = own.entry.name.split_inclusive([' ', '-']).map(|piece| {
            let word = piece.trim_end_matches([' ', '-']);
            opposite(word).unwrap_or(word).to_owned() + &piece[word.len()..]
        });
        let (name, swapped) = (&own.entry.name, String::from_iter(words));
        let unreversed = name.strip_prefix("REVERSED ").map_or_else(|| format!("REVERSED {name}"), Into::into);
        [swapped, unreversed].into_iter().filter(|other| other != name).find_map(|name| {
            let proposed = script.near(own).iter().find(|other| other.entry.name == name).map(Subject::code);
            let is_free = |code: &CodePoint| {
                Property::Mirrored.built_in(*code).is_some_and(|own| own == "Y")
                    && Property::MirroringGlyph.built_in(*code).is_none()
            };
            proposed.or_else(|| script.precedents.named(&name).filter(|_| step == 0).filter(is_free))
        })
    };
    let is_stated = |other: &&Subject| other.get(Property::MirroringGlyph) == subject.code().to_string();
    let fits = |code: &CodePoint| script.find(*code).is_none_or(|other| other.category() == wanted);
    let beside = script
        .find(subject.code().step(step))
        .filter(|other| step != 0 && other.category() == wanted && image_of(other).is_none());
    (script.near(subject).iter().find(is_stated).map(|other| (other.code(), "you gave it as the mirror image of that")))
        .or_else(|| Some((image_of(subject).filter(fits)?, "the two names are opposites")))
        .or_else(|| Some((beside?.code(), "that is the bracket beside it")))
}

pub(super) fn mirrored(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let by_kin = || subject.as_kin(Closeness::Name, Property::Mirrored, |_| true);
    let points = ["ARROW", "ARROWS", "HARPOON"].iter().any(|word| has_words(&subject.entry.name, word));
    Some(match (subject.category(), &subject.glyph) {
        ("Ps" | "Pe", _) if partner(script, subject).is_some() => sure("Y", "it is a bracket"),
        ("Ps" | "Pe", _) => doubtful("N", "a bracket is mirrored only if it has a partner"),
        ("Sm", _) if points => sure("N", "an arrow is not mirrored"),
        ("Sm", Some(glyph)) if is_symmetric(glyph) => sure("N", "its glyph is symmetric"),
        ("Sm", Some(_)) => {
            let is_doubtful = by_kin().is_none_or(|vote| vote.value == "N");
            Derived { is_doubtful, ..sure("Y", "it is a mathematical sign whose glyph is not symmetric") }
        }
        ("Sm", None) => by_kin().unwrap_or(doubtful("N", "no glyph shows whether it is symmetric")),
        _ => sure("N", "it is not a bracket or a mathematical sign"),
    })
}

pub(super) fn mirroring_glyph(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    (subject.get(Property::Mirrored) == "Y").then_some(())?;
    let is_mirrored =
        |(code, _): &(CodePoint, _)| script.find(*code).is_none_or(|other| other.get(Property::Mirrored) == "Y");
    let (other, reason) = partner(script, subject).filter(is_mirrored)?;
    Some(sure(other.to_string(), reason))
}

/// A character whose mirror image the author gives is mirrored.
pub(super) fn reconcile_mirrored(subject: &mut Subject) {
    let has_image =
        subject.derived(Property::MirroringGlyph).is_some_and(|own| CodePoint::from_hex(&own.value).is_some());
    if let Some(mirrored) =
        subject.derived_mut(Property::Mirrored).filter(|own| has_image && !own.is_stated && own.value == "N")
    {
        *mirrored = sure("Y", "you gave its mirror image");
    }
}

pub(super) fn paired_bracket(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let other = CodePoint::from_hex(subject.get(Property::MirroringGlyph))?;
    ["Ps", "Pe"].contains(&subject.category()).then(|| sure(other.to_string(), "that is its mirror image"))
}

pub(super) fn bracket_type(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    CodePoint::from_hex(subject.get(Property::PairedBracket))?;
    Some(if subject.category() == "Pe" { sure("c", "it closes") } else { sure("o", "it opens") })
}
