//! The form of a rule.

use crate::{
    derive::{
        script::ProposedScript,
        subject::{Derived, Subject},
    },
    unicode::Properties,
};

/// Gives one character its value, or `None` if the property does not apply to it.
pub(crate) type Decider<'a> = Box<dyn Fn(&Subject) -> Option<Derived> + 'a>;

/// A rule first looks at the whole script, and then decides for each character.
pub(crate) type Rule = for<'a> fn(&'a ProposedScript, &'a Properties) -> Decider<'a>;
