//! Where in an input something was written.

use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
};

/// The line of a file that something came from.
#[derive(Clone, Default)]
pub(crate) struct SourceLocation {
    pub file: Arc<str>,
    /// The line, counted from 1. It is 0 if the location is the whole file.
    pub line: u32,
}

impl SourceLocation {
    pub fn whole_file(name: &str) -> Self {
        Self { file: name.into(), line: 0 }
    }
}

/// All locations are equal, so that documents are compared only by their content.
impl PartialEq for SourceLocation {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for SourceLocation {}

impl Hash for SourceLocation {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl fmt::Debug for SourceLocation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for SourceLocation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Located<T> {
    pub value: T,
    pub location: SourceLocation,
}
