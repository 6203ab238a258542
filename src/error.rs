use std::{fmt::Display, path::Path};

/// Why a job could not be done at all. The message names the file and says what to do.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into() }
    }

    /// Says where the thing that failed was asked for, if that is in a file.
    pub(crate) fn at(self, place: Option<&impl Display>) -> Self {
        place.map_or(self.clone(), |place| Self::new(format!("{place}: {self}")))
    }

    pub(crate) fn in_file(path: &Path, problem: impl Display) -> Self {
        Self::new(format!("{}: {problem}", path.display()))
    }
}
