//! The value of one property, with its reason.

use std::borrow::Cow;

use crate::unicode::CodePoint;

/// A value, and why the character has it.
#[derive(Debug, Clone)]
pub(crate) struct Derived {
    pub value: Cow<'static, str>,
    pub reason: Cow<'static, str>,
    /// The encoded character that the reason names.
    pub model: Option<CodePoint>,
    /// Whether the author should confirm the value.
    pub is_doubtful: bool,
    /// Whether the value is doubtful because of a comment or notice that the rules may have misread.
    pub is_disputed: bool,
    /// Whether the author gave the value, in a data file or in the project.
    pub is_stated: bool,
    /// Whether it is the default by the author's word or data, where the rules would give another value.
    pub defies_rules: bool,
    /// Whether the other properties of the character leave no choice.
    pub is_required: bool,
}

pub(super) fn sure(value: impl Into<Cow<'static, str>>, reason: impl Into<Cow<'static, str>>) -> Derived {
    Derived {
        value: value.into(),
        reason: reason.into(),
        is_doubtful: false,
        is_disputed: false,
        is_stated: false,
        defies_rules: false,
        is_required: false,
        model: None,
    }
}

pub(super) fn doubtful(value: impl Into<Cow<'static, str>>, reason: impl Into<Cow<'static, str>>) -> Derived {
    Derived { is_doubtful: true, ..sure(value, reason) }
}

/// A value that is taken from the encoded character `model`.
pub(super) fn like(value: impl Into<Cow<'static, str>>, model: CodePoint) -> Derived {
    let reason = format!("like U+{model} {}", model.standard_name().unwrap_or_default());
    Derived { model: Some(model), ..sure(value, reason) }
}
