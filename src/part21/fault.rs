//! What can be wrong inside one record, in plain words.

use super::space::without_breaks;
use crate::diagnostic::{DiagnosticCode, Finding, Severity};
use crate::input::Charset;
use crate::limits::{MAX_ID, MAX_NESTING};
use crate::words::shorten;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FaultKind {
    MissingEquals,
    MissingName,
    MissingOpen,
    MissingClose,
    MissingComma,
    MissingSemicolon,
    MissingQuote,
    UnescapedQuote,
    UnclosedComment,
    EmptyValue,
    BadNumber,
    BadValue,
    TypedValueCount,
    IdTooLarge,
    TooDeep,
    TextAfterRecord,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    pub kind: FaultKind,
    pub start: usize,
    pub end: usize,
}

impl Fault {
    /// `subject` names the record, such as "#12" or "FILE_NAME".
    pub fn finding(&self, bytes: &[u8], charset: &Charset, subject: &str) -> Finding {
        use FaultKind::*;
        let raw = without_breaks(&bytes[self.start..self.end.min(self.start + 512)]);
        let text = shorten(charset.decode(&raw).trim());
        let (cause, sentence) = match self.kind {
            MissingEquals => ("Missing equals sign", "lacks the \"=\" after its id.".into()),
            MissingName => ("Missing entity name", "lacks an entity name here.".into()),
            MissingOpen => ("Missing parenthesis", format!("lacks the \"(\" after {text}.")),
            MissingClose => ("Missing parenthesis", "lacks a closing parenthesis.".into()),
            MissingComma => ("Missing comma", "lacks a comma between two values.".into()),
            MissingSemicolon => ("Missing semicolon", "lacks the semicolon at its end.".into()),
            MissingQuote => ("Missing quote", format!("has a string that lacks a quote: {text}")),
            UnescapedQuote => {
                ("Unescaped quote", format!("has a string with a quote inside that is not doubled: {text}"))
            }
            UnclosedComment => ("Unclosed comment", "has a comment that is never closed with \"*/\".".into()),
            EmptyValue => ("Empty value", "has nothing where a value belongs. An unset value is written \"$\".".into()),
            BadNumber => ("Bad number", format!("has \"{text}\", which is not a number that Part 21 allows.")),
            BadValue => ("Unreadable value", format!("has \"{text}\", which is not a value that Part 21 allows.")),
            TypedValueCount => {
                ("Unreadable value", format!("has the typed value {text}, which must hold exactly one value."))
            }
            IdTooLarge => ("Id too large", format!("has the id {text}, which is above the limit of {MAX_ID}.")),
            TooDeep => (
                "Nesting too deep",
                format!("nests values deeper than the limit of {MAX_NESTING}; those are not read."),
            ),
            TextAfterRecord => {
                ("Text after a record", format!("goes on after its closing parenthesis with \"{text}\"."))
            }
        };
        let code = if self.kind == TooDeep { DiagnosticCode::TooDeep } else { DiagnosticCode::Syntax };
        Finding::new(Severity::Error, code, self.start, cause, format!("{subject} {sentence}"))
    }
}
