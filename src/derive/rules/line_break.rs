//! The line break class.

use icu_properties::props::Script;

use crate::{
    derive::{
        derived::{Derived, doubtful, sure},
        kin::{Closeness, Relative},
        precedents::{Likeness, Precedent},
        required::line_break_classes,
        script::ProposedScript,
        subject::Subject,
    },
    unicode::Property,
};

/// Classes that hold only for scripts which break lines in their own way.
const OF_SOME_SCRIPTS: [&str; 7] = ["SA", "AK", "AP", "AS", "VF", "VI", "ID"];

pub(super) fn line_break(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let category = subject.category();
    if ["233", "234"].contains(&subject.get(Property::CombiningClass)) {
        return Some(sure("GL", "it spans two letters, so a line must not break after it"));
    }
    let is_voter = |own: &Precedent| {
        own.get(Property::Category) == category
            && own.script != Script::Common
            && !OF_SOME_SCRIPTS.contains(&own.get(Property::LineBreak))
    };
    let vote = || script.precedents.vote(subject, Property::LineBreak, is_voter);
    let is_close = |own: Relative| {
        let class = own.get(Property::LineBreak);
        // AI is for the characters of old East Asian character sets.
        let is_possible =
            class != "AI" && line_break_classes(category).is_none_or(|classes| classes.contains(&class.as_str()));
        is_possible && (own.is_in_block || own.has_same_script || (category.starts_with('P') && own.has_same_noun))
    };
    // What a punctuation mark does shows in its name.
    let by = if category.starts_with('P') { Closeness::Name } else { Closeness::Place };
    let is_foreign = |model| Property::Script.built_in(model).is_some_and(|own| own != subject.get(Property::Script));
    // The standard gives ID to the free codes among its pictographs, and has often left it at that.
    let may_be_pictograph =
        |class: &str| category == "So" && class != "ID" && (0x1F000..=0x1FAFF).contains(&subject.code().value());
    let is_wide = subject.get(Property::Width) == "W";
    let of_kin = subject.as_kin(by, Property::LineBreak, is_close).map(|vote| {
        if is_wide && vote.value == "AL" && may_be_pictograph("AL") {
            return doubtful("ID", "a line may break beside a wide pictograph");
        }
        // Each script has its own habit for the marks that end a text.
        let is_own = |own: Relative| is_close(own) && own.has_same_script;
        if category == "Po"
            && script.encoded.is_some()
            && vote.model.is_some_and(is_foreign)
            && let Some(own) = subject.as_kin(Closeness::Place, Property::LineBreak, is_own)
        {
            return Derived { is_doubtful: true, ..own };
        }
        let is_open = (category == "Po" && vote.model.is_some_and(is_foreign)) || may_be_pictograph(&vote.value);
        Derived { is_doubtful: vote.is_doubtful || is_open, ..vote }
    });
    Some(of_kin.unwrap_or_else(|| match category {
        "Mn" | "Mc" | "Me" => sure("CM", "it is a combining mark"),
        "Nd" => sure("NU", "it is a decimal digit"),
        "Ps" => sure("OP", "it is an opening bracket"),
        "Pe" => sure("CL", "it is a closing bracket"),
        "Pi" | "Pf" => sure("QU", "it is a quotation mark"),
        "Sc" => doubtful("PR", "most currency signs stand before the number"),
        "Pd" | "Zs" => sure("BA", "a line may break after a dash or a space"),
        "Po" | "Cf" => match vote() {
            Some(vote) if vote.is_clear() && vote.likeness < Likeness::FirstWord => vote.derived(),
            Some(vote) if vote.likeness <= Likeness::LastTwoWords && ["AL", "BA", "BB"].contains(&vote.value) => {
                vote.derived()
            }
            _ => doubtful("BA", "a line may break after most punctuation"),
        },
        _ if subject.says(&["IDEOGRAPH"]).is_some() => sure("ID", "a line may break between ideographs"),
        _ => sure("AL", "a line does not break inside a run of letters, numbers or symbols"),
    }))
}
