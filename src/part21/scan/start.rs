//! Finds where the exchange structure begins, or refuses the file.

use super::boundary::{begins_line, next_head};
use crate::diagnostic::{DiagnosticCode, Finding, Findings, Severity};
use crate::error::Error;
use crate::input::{self, UTF8_MARK};
use crate::part21::lexer::Lexer;

/// How much other text may stand before the file.
const REACH: usize = 1 << 20;

pub(super) fn find(bytes: &[u8], findings: &mut Findings) -> Result<usize, Error> {
    let mut lexer = Lexer::new(bytes, if bytes.starts_with(UTF8_MARK) { UTF8_MARK.len() } else { 0 });
    lexer.peek();
    let first = lexer.at;
    let opening = &bytes[..bytes.len().min(first + REACH)];
    let marker = |word: &[u8], then: u8| {
        let initials = memchr::memchr2_iter(word[0], word[0].to_ascii_lowercase(), &opening[first..]);
        initials.map(|found| first + found).find(|&at| {
            let mut lexer = Lexer::new(opening, at);
            !opening[..at].ends_with(b"END-") && lexer.eat_word(word) && lexer.skip_space() == Some(then)
        })
    };
    let without_first_line = || {
        let record =
            next_head(opening, first, opening.len()).filter(|&head| head == first || begins_line(opening, head));
        let entries =
            [marker(b"FILE_DESCRIPTION", b'('), marker(b"FILE_NAME", b'('), marker(b"FILE_SCHEMA", b'('), record];
        // "header;" and "data;" are too common in other text to count by themselves.
        let entry = entries.into_iter().flatten().min()?;
        [marker(b"HEADER", b';'), marker(b"DATA", b';'), Some(entry)].into_iter().flatten().min()
    };
    let start = if lexer.eat_word(b"ISO-10303-21") && !lexer.skip_space().is_some_and(|next| next.is_ascii_lowercase())
    {
        Some(first)
    } else {
        marker(b"ISO-10303-21", b';').or_else(without_first_line).filter(|_| !input::is_markup(bytes))
    };
    let start = start.ok_or_else(|| input::refusal(bytes))?;
    if start > first {
        let message =
            "Text stands before the start of the STEP data. It was passed over, but other readers may refuse it.";
        findings.add(Finding::new(
            Severity::Warning,
            DiagnosticCode::ExtraText,
            first,
            "Text before the file",
            message.into(),
        ));
    }
    Ok(start)
}
