//! The line break class.

use icu_properties::props::Script;

use crate::{
    derive::{
        precedents::{Likeness, Precedent},
        script::ProposedScript,
        subject::{Derived, Subject, doubtful, sure},
    },
    unicode::Property,
};

/// Classes that hold only for scripts which break lines in their own way.
const OF_SOME_SCRIPTS: [&str; 7] = ["SA", "AK", "AP", "AS", "VF", "VI", "ID"];

pub(super) fn line_break(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let category = subject.category();
    let is_voter = |own: &Precedent| {
        own.get(Property::Category) == category
            && own.script != Script::Common
            && !OF_SOME_SCRIPTS.contains(&own.get(Property::LineBreak))
    };
    let vote = || script.precedents.vote(subject, Property::LineBreak, is_voter);
    let in_script = script.as_in_script(subject, Property::LineBreak).filter(|_| !category.starts_with('P'));
    Some(in_script.unwrap_or_else(|| match category {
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
