//! The reasons for which a whole input is refused.

use crate::limits::MAX_FILE_BYTES;
use serde::Serialize;
use std::fmt;

/// Why a file could not be opened. Damage inside a file is never an error: it is a [`crate::Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Error {
    /// The kind of refusal, for programs.
    pub code: ErrorCode,
    /// The cause and what to do about it, for people.
    pub message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorCode {
    /// The input holds nothing, or only white space.
    Empty,
    /// The input is not a Part 21 file.
    NotStep,
    /// The input is past one of the [`crate::limits`].
    TooLarge,
    /// The archive is damaged, encrypted or lacks the member asked for.
    BadArchive,
    /// The encoding asked for is unknown.
    BadEncoding,
    /// The supplied EXPRESS schema cannot be read.
    BadSchema,
    /// The machine has too little memory for the file.
    OutOfMemory,
}

impl Error {
    pub(crate) fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }

    pub(crate) fn file_too_large() -> Self {
        let limit = MAX_FILE_BYTES as f64 / 1e9;
        Self::new(ErrorCode::TooLarge, format!("The file is larger than the limit of {limit} GB after unpacking."))
    }
}

impl From<std::collections::TryReserveError> for Error {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::new(ErrorCode::OutOfMemory, "There is not enough memory for this file. Close other files and try again.")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
