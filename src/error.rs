//! The error of a job that could not be done.

use std::{fmt::Display, path::Path};

use crate::advice::{Advice, Message, Place};

/// Why a job could not be done at all. The message names the file and says what to do.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{}", message.worded(Advice::in_settings))]
#[non_exhaustive]
pub struct Error {
    kind: ErrorKind,
    pub(crate) message: Message,
}

/// What an [`Error`] is about. Match on this and not on the message, whose wording may change.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or folder cannot be read or written.
    Io,
    /// A list, a data file or a PDF cannot be used.
    Input,
    /// A font cannot be found or used.
    Font,
    /// A template cannot be found or used.
    Template,
    /// A setting or a project file is wrong, or asks for something that the inputs lack.
    Settings,
    /// An input or a result is larger than the limit.
    Limit,
    /// A PDF or a picture cannot be made.
    Output,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn io(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Io, message)
    }

    pub(crate) fn input(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn font(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Font, message)
    }

    pub(crate) fn template(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Template, message)
    }

    pub(crate) fn settings(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Settings, message)
    }

    pub(crate) fn limit(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// `message` is often the error of a library that writes the output.
    pub(crate) fn output(message: impl Display) -> Self {
        Self::new(ErrorKind::Output, message.to_string())
    }

    /// Starts the message with the place that asked for the failed thing, if there is such a place.
    pub(crate) fn at(self, place: Option<impl Into<Place>>) -> Self {
        match place {
            Some(place) => Self::new(self.kind, self.message.at(place)),
            None => self,
        }
    }

    /// Starts the message with a file and a line of it.
    pub(crate) fn on_line(self, file: impl Into<String>, line: u32) -> Self {
        self.at(Some(Place { name: file.into(), line: Some(line) }))
    }

    /// Starts the message with the file's path.
    pub(crate) fn in_file(self, path: &Path) -> Self {
        self.at(Some(path.to_string_lossy()))
    }
}
